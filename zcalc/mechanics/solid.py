"""Fully plastic bending of a solid outline, in mm."""

import cmath
import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from zcalc.sections.polygon import Array, edges, moments


class Solid:
    """Polygons with their moments, ready to be cut by any neutral axis."""

    def __init__(self, polygons: Sequence[Array]) -> None:
        self.moments = moments(*polygons)
        self._edges = (np.stack(edges(polygons)) - (self.moments.yc, self.moments.zc)) @ [1, 1j]

    def plastic_modulus(self, angle: float, restrained: bool) -> tuple[float, float]:
        """The plastic modulus with N = 0 about an axis at `angle` (radians) from y towards z, and the
        distance of the neutral axis from the centroid, to the left of that direction.

        With u along the axis and v across it, the modulus is the least ∫|v − a − k u| dA. Its slope in a is
        N and its slope in k the moment about v, so the least value has both zero. Restraint keeps k at zero.
        """
        area, _, _, Iy, Iz, Iyz = self.moments
        turn = cmath.rect(1, -angle)
        skew = complex((Iz - Iy) / 2, Iyz) * turn**2
        Iuu, Ivv, Iuv = (Iy + Iz) / 2 + skew.real, (Iy + Iz) / 2 - skew.real, skew.imag
        # Shear the elastic neutral axis flat and give both directions unit spread, so that a = k = 0 is near.
        slope = 0.0 if restrained else Iuv / Iuu
        noise = 1e-15 * (Iy + Iz)
        width, depth = (math.sqrt(max(I, noise) / area) for I in (Iuu, Ivv - slope * Iuv))
        turned = self._edges * turn
        cut = partial(
            _cut, turned.real / width, (turned.imag - slope * turned.real) / depth, area / (width * depth)
        )

        a = k = 0.0
        state = cut(a, k)
        for _ in range(200):  # Newton's method, damped; the function is convex
            value, ga, gk, haa, hak, hkk = state
            gk, hak = (0.0, 0.0) if restrained else (gk, hak)
            haa, hkk = (h + 1e-9 * (1 + haa + hkk) for h in (haa, hkk))
            da, dk = hak * gk - hkk * ga, hak * ga - haa * gk
            scale = max(haa * hkk - hak**2, abs(da), abs(dk))
            da, dk = da / scale, dk / scale
            gain = -(ga * da + gk * dk)
            while gain > 1e-14 and (state := cut(a + da, k + dk))[0] > value - gain / 4:
                da, dk, gain = da / 2, dk / 2, gain / 2
            a, k = a + da, k + dk
            if gain <= 1e-14:
                break
        return value * area * depth, a * depth


def _cut(u: Array, v: Array, area: float, a: float, k: float) -> tuple[float, ...]:
    """The mean of |v − a − k u| over a centred outline, its two slopes and its three curvatures in (a, k).

    u and v hold the first and the last point of each edge. Green's theorem gives the part above the line
    from the edges alone, as each integrand vanishes on the line.
    """
    d = v - a - k * u
    up = d > 0
    crossing = np.flatnonzero(up[0] != up[1])
    (u0, u1), (d0, d1) = u[:, crossing], d[:, crossing]
    at, sense = u0 + (u1 - u0) * d0 / (d0 - d1), np.sign(d1 - d0)
    u, d = u.copy(), d * up
    u[up[0, crossing].astype(int), crossing] = at
    (u0, u1), (d0, d1) = u, d
    run, height = (u0 - u1) / area, d0 + d1
    above = float(run @ height) / 2
    first = float(run @ (u0 * (height + d0) + u1 * (height + d1))) / 6
    lever = float(run @ (height * height - d0 * d1)) / 6
    curvature = (2 * float(sense @ at**power) / (power * area) for power in (1, 2, 3))
    return 2 * lever + a, 1 - 2 * above, -2 * first, *curvature
