"""The plate method beside two von Mises element models: `python -m benchmarks.eight_forces`."""

import numpy as np

from tests.support.proof import eight_force_loads
from tests.support.von_mises import elastic_shear, free_shear
from zcalc.mechanics import shear
from zcalc.sections import parse

FY, EACH = 235.0, 200
SECTIONS = ("Z200", "IPE300", "HEB200", "UPE240", "T(h=150,b=150,tw=7,tf=10)", "L(h=150,b=90,t=10)")
BANDS = ((0.0, 0.25), (0.25, 0.5), (0.5, 0.9), (0.9, 1.0))


def main() -> None:
    rng, found = np.random.default_rng(8), []
    for name in SECTIONS:
        line = parse(name).midline
        loads = eight_force_loads(line, FY, EACH, rng)
        plates = shear.solve(line, FY, loads)
        for case, xi, r in zip(loads, plates.xi, plates.r.max(axis=1), strict=True):
            found.append([r, xi / free_shear(line, FY, case) - 1, xi / elastic_shear(line, FY, case) - 1])
    r, *excesses = np.array(found).T
    print("ξ of the plate method over that of the elements, less 1: least, median, greatest")
    print(f"{'largest r':14}{'cases':>6}{'free shear':>27}{'elastic shear':>27}")
    for low, high in BANDS:
        band = (low < r) & (r <= high)
        spread = (f"{x:+9.1%}" for excess in excesses for x in np.quantile(excess[band], (0, 0.5, 1)))
        print(f"{low:4.2f} to {high:4.2f}  {band.sum():6}{''.join(spread)}")


if __name__ == "__main__":
    main()
