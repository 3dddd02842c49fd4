"""The sections of a member at which AISC's sums of forces may be greatest, whatever the yield strength."""

import numpy as np

from zcalc.checks.profile import Profile
from zcalc.mechanics.plate_coordinates import Array
from zcalc.mechanics.stability.statics import MY, MZ, TT, VY, VZ

CUTS = 16


def worst_sections(p: Profile, rows: Array) -> Array:
    """The fields of a `Cut` for each. A sum has two terms, and each section is worst for one mix of them."""
    forces = rows[:, [MY, MZ, VZ, VY, TT]]
    if p.is_angle:
        cos, sin = np.sqrt(np.array([p.I_y - p.I_minor, p.I_z - p.I_minor]))
        terms = forces[:, :2] @ np.array([[cos, sin], [sin, -cos]]) / np.array([p.S_w_long, p.S_v])
        mixes = np.linspace(0, 2 * np.pi, CUTS, endpoint=False)
    else:
        # An open section has no W_t, and H3.2 does not count its torque.
        sizes = np.array([p.W_pl_y, p.W_pl_z, p.A_web, p.A_flanges, p.W_t or np.inf])
        My, Mz, Vz, Vy, T = (np.abs(forces) / sizes).T
        terms = np.column_stack(
            [My + Mz, ((np.hypot(Vz, Vy) if p.is_round else np.maximum(Vz, Vy)) + T) ** 2]
        )
        terms /= np.maximum(terms.max(axis=0), 1e-300)
        mixes = np.linspace(0.01, np.pi / 2 - 0.01, CUTS)
    return forces[(terms @ np.array([np.cos(mixes), np.sin(mixes)])).argmax(axis=0)]
