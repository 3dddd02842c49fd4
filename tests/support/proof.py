"""Awkward load cases, and a check of Method B's proof in N and mm that shares no code with the solver."""

import numpy as np


def _plate_arms(midline):
    g = np.array([np.ones_like(midline.y), -midline.z, midline.y, midline.omega])
    return (g[..., 0] + g[..., 1]) / 2, (g[..., 1] - g[..., 0]) / 2


def carried(midline, fy, n, m):
    mid, half = _plate_arms(midline)
    return fy * ((n * midline.area) @ mid.T + (m * midline.area) @ half.T / 2)


def sizes(midline, fy):
    """The order of size of each resistance; 0 for B where the section does not warp."""
    mid, half = _plate_arms(midline)
    return fy * (np.abs(mid) + np.abs(half) / 2) @ midline.area


def awkward_loads(midline, fy, count, rng):
    """A third each: random; with forces left out; and on or near the corners and edges of the limit."""
    third, plates = count // 3, len(midline.t)
    loads = rng.normal(size=(count, 4)) * sizes(midline, fy)
    kept = rng.random((third, 4)) < 0.4
    kept[np.arange(third), rng.integers(3, size=third)] = True
    loads[:third] *= kept
    blocks = np.sign(np.arange(plates) + 0.5 - rng.integers(plates, size=(third, 1)))
    n = np.where(
        rng.random((third, plates)) < 1.2 / plates, rng.choice([-1, 0, 0.3], (third, plates)), blocks
    )
    n[~n.any(axis=1), 0] = 1
    m = (1 - n * n) * rng.choice([-1, 0, 1], (third, plates))
    nudge = rng.choice([0, 1e-13, 1e-10, 1e-7, 1e-5, 1e-3], (third, 1))
    loads[-third:] = carried(midline, fy, n, m) + nudge * loads[-third:]
    return loads * 10 ** rng.uniform(-6, 6, (count, 1))


def eight_force_loads(midline, fy, count, rng):
    """Random loads with forces left out, from those that shear hardly weakens to those that it governs."""
    web = fy / np.sqrt(3) * midline.area.mean()
    torque = fy / np.sqrt(3) * midline.area @ midline.t / 2
    warping = web * np.ptp(midline.z) * midline.warps
    kept = rng.random((count, 8)) < 0.6
    kept[np.arange(count), rng.integers(4, 7, count)] = True
    loads = rng.normal(size=(count, 8)) * kept * [*sizes(midline, fy), web, web, torque, warping]
    loads[:, 4:] *= 10 ** rng.uniform(-1, 0.5, (count, 1))
    return loads


def errors(midline, fy, loads, solution):
    """The worst gap between the bounds, equilibrium residual and excess over yield, each relative."""
    mid, half = _plate_arms(midline)
    p, q = np.abs(solution.mechanism @ mid), np.abs(solution.mechanism @ half)
    work = np.divide(p * p + q * q, 2 * q, out=p.copy(), where=q > p)
    upper = fy * work @ midline.area / (solution.mechanism * loads).sum(axis=1)
    gap = np.abs(np.array([upper, solution.upper]) / solution.lower - 1).max()
    size = sizes(midline, fy)
    drift = carried(midline, fy, solution.n, solution.m) - solution.lower[:, None] * loads
    residual = np.abs(drift[:, size > 0] / size[size > 0]).max()
    return gap, residual, (solution.n**2 + np.abs(solution.m)).max() - 1
