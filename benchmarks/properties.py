"""The properties of a new lipped Z: zcalc beside sectionproperties at its fastest mesh within 0.5 %.

Run as `python -m benchmarks.properties`, with the `bench` extra installed. Exits with 1 below the target.
"""

import sys
from functools import partial
from itertools import count, product

import numpy as np
from sectionproperties.analysis import Section
from sectionproperties.pre.library import zed_section

from benchmarks.timing import best_seconds
from zcalc.mechanics.properties import property_value

TARGET, ACCURACY = 10, 0.005
H, B, LIP, T, R = 200.0, 70.0, 20.0, 2.0, 3.0
NAMES = ("A", "Iy", "Iz", "Iyz", "Wpl_y_max", "Wpl_z_max", "Wpl_1_max", "Wpl_2_max", "It", "Iw", "ys", "zs")
_serial = count(1)


def ours() -> list[float]:
    """A depth never seen before, so that no cache helps. The peer has no unrestrained moduli to match."""
    text = f"ZED(h={H + next(_serial) * 1e-9!r},b={B},c={LIP},t={T},r={R})"
    for name in ("Wpl_y", "Wpl_z"):
        property_value(text, name)
    return [property_value(text, name) for name in NAMES]


def peer(points: int, area: float, coarse: bool) -> list[float]:
    """With `points` on each arc and elements up to `area` (0: any); `coarse` allows slivers."""
    geometry = zed_section(d=H, b_l=B, b_r=B, l=LIP, t=T, r_out=R + T, n_r=points)
    section = Section(geometry.create_mesh(area, coarse=coarse))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    section.calculate_plastic_properties()
    Iy, Iz, Iyz = section.get_ic()
    bending = Iy, Iz, abs(Iyz), *section.get_s(), *section.get_sp()
    # Its Z is the mirror image of ours, which changes nothing here but the sign of Iyz.
    return [section.get_area(), *bending, section.get_j(), section.get_gamma(), *section.get_sc_t()]


def error(values: list[float], exact: list[float]) -> float:
    """The largest relative error; that of the shear centre is over the depth."""
    return float((np.abs(np.subtract(values, exact)) / np.abs([*exact[:-2], H, H])).max())


def main() -> int:
    exact = peer(24, 1.0, False)
    meshes = list(product((2, 3, 4, 5, 6), (0.0,), (True, False)))
    errors = {mesh: error(peer(*mesh), exact) for mesh in meshes}
    accurate = {mesh: partial(peer, *mesh) for mesh in meshes if errors[mesh] <= ACCURACY}
    times = best_seconds({"ours": ours, **accurate})
    time, missed = times.pop("ours"), error(ours(), exact)
    mesh = min(times, key=times.__getitem__)
    label = f"{mesh[0]} points an arc, {'coarse' if mesh[2] else 'quality'} mesh"
    print(f"sectionproperties  {times[mesh] * 1e3:7.1f} ms  error {errors[mesh]:.2%}  ({label})")
    print(f"zcalc              {time * 1e3:7.1f} ms  error {missed:.2%}")
    print(f"ratio              {times[mesh] / time:7.1f}     target {TARGET}")
    return int(times[mesh] / time < TARGET or missed > ACCURACY)


if __name__ == "__main__":
    sys.exit(main())
