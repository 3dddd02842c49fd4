"""Fully plastic bending of a solid outline, in mm."""

from collections.abc import Sequence

import numpy as np

from zcalc.sections.polygon import Array, edges, moments


def plastic_modulus(polygons: Sequence[Array], angle: float, restrained: bool) -> tuple[float, float]:
    """The plastic modulus with N = 0 about an axis at `angle` (radians) from y towards z, and the
    distance of the neutral axis from the centroid, to the left of that direction.

    With u along the axis and v across it, the modulus is the least ∫|v − a − k u| dA. Its slope in a is N
    and its slope in k is the moment about v, so the least value has both zero. Restraint keeps k at zero.
    """
    area, yc, zc, *_ = moments(*polygons)
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    turned = [(polygon - (yc, zc)) @ turn for polygon in polygons]
    *_, Ivv, Iuu, Iuv = moments(*turned)
    # Shear the elastic neutral axis flat and give both directions unit spread: a = k = 0 then starts well.
    slope = 0.0 if restrained else Iuv / Iuu
    width, depth = np.sqrt(Iuu / area), np.sqrt((Ivv - slope * Iuv) / area)
    start, end = (p @ [[1 / width, -slope / depth], [0, 1 / depth]] for p in edges(turned))
    free = 1 if restrained else 2
    size = area / (width * depth)

    line = np.zeros(2)
    value, gradient, curvature = _cut(start, end, line, size)
    for _ in range(200):
        step = np.zeros(2)
        step[:free] = np.linalg.solve(curvature[:free, :free] + 1e-9 * np.eye(free), -gradient[:free])
        step /= max(1.0, np.abs(step).max())
        gain = -gradient @ step
        if gain < 1e-14:
            line += step
            break
        while (trial := _cut(start, end, line + step, size))[0] > value - gain / 4 and gain > 1e-14:
            step, gain = step / 2, gain / 2
        line += step
        value, gradient, curvature = trial
    return float(value * area * depth), float(line[0] * depth)


def _cut(start: Array, end: Array, line: Array, area: float) -> tuple[float, Array, Array]:
    """The mean of |v − a − k u| over a centred outline, with its gradient and curvature in (a, k).

    Green's theorem gives the part above the line from the edges alone: each integrand vanishes on the line.
    """
    a, k = line
    u0, u1 = start[:, 0], end[:, 0]
    d0, d1 = start[:, 1] - a - k * u0, end[:, 1] - a - k * u1
    up0, up1 = d0 > 0, d1 > 0
    sense = up1.astype(float) - up0
    at = u0 + (u1 - u0) * np.divide(d0, d0 - d1, out=np.zeros_like(d0), where=sense != 0)
    u0, u1, d0, d1 = np.where(up0, u0, at), np.where(up1, u1, at), d0 * up0, d1 * up1
    run = (u0 - u1) / area
    above = run @ (d0 + d1) / 2
    first = run @ (u0 * (2 * d0 + d1) + u1 * (d0 + 2 * d1)) / 6
    lever = run @ (d0 * d0 + d0 * d1 + d1 * d1) / 6
    cut = [2 * (sense @ at**power) / (power * area) for power in (1, 2, 3)]
    return 2 * lever + a, np.array([1 - 2 * above, -2 * first]), np.array([cut[:2], cut[1:]])
