"""Fully plastic bending of a solid outline, in mm."""

import cmath
import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from zcalc.sections.polygon import Array, edges, moments


class Solid:
    """Polygons with their moments, to be cut by any neutral axis. Points are y + iz from the centroid."""

    def __init__(self, polygons: Sequence[Array]) -> None:
        self.moments = moments(*polygons)
        self._edges = (np.stack(edges(polygons)) - (self.moments.yc, self.moments.zc)) @ [1, 1j]
        start, end = self._edges
        # The area and first moment of the triangle between each edge and the centroid.
        area = (start.conj() * end).imag / 2
        self._fan = np.array([area, area * (start + end) / 3])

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
        cut = partial(self._cut, turn / width, turn * complex(-slope, -1) / depth, area / (width * depth))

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

    def _cut(self, U: complex, V: complex, size: float, a: float, k: float) -> tuple[float, ...]:
        """The mean of |v − a − k u| over the outline, its two slopes and its three curvatures in (a, k).

        At a point p, u and v are the real parts of U p and V p. `size` is the area in u and v.
        """
        normal = V - k * U
        height = (self._edges * normal).real
        up = height > a
        # The part above the line is the fan of the edges that start above it, mended at each crossing.
        area, moment = (self._fan @ up[0]).tolist()
        foot, haa, hak, hkk = a / normal, 0.0, 0.0, 0.0
        for i in (up[0] != up[1]).nonzero()[0].tolist():
            (start, end), (h0, h1) = self._edges[:, i].tolist(), height[:, i].tolist()
            point, sense = start + (end - start) * (a - h0) / (h1 - h0), math.copysign(1, h1 - h0)
            for p, q in ((foot, point), (point, end)):
                triangle = sense * (p.conjugate() * q).imag / 2
                area, moment = area + triangle, moment + triangle * (p + q) / 3
            u, weight = (U * point).real, 2 * sense / size
            haa, hak, hkk = haa + weight * u, hak + weight * u**2 / 2, hkk + weight * u**3 / 3
        above, moment = area.real / self.moments.A, moment / self.moments.A
        lever = (normal * moment).real - a * above
        return 2 * lever + a, 1 - 2 * above, -2 * (U * moment).real, haa, hak, hkk
