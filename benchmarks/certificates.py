"""A million load factors, each proof checked afresh: `python -m benchmarks.certificates`. Not for Windows."""

import resource
import sys
import time

import numpy as np

from tests.support.proof import awkward_loads, errors
from zcalc.mechanics.plastic import load_factors, solve
from zcalc.sections import parse

FY = 235.0
SECTIONS = (
    "Z200",
    "Z(h=300,b=60,tw=12,tf=6)",
    "IPE300",
    "I(h=1500,b=500,tw=2,tf=60)",
    "UPE240",
    "T(h=150,b=150,tw=7,tf=10)",
    "L(h=150,b=90,t=10)",
    "W16X26",
    "Z200x70x20x2",
    "C200x70x20x2",
)
EACH, AT_ONCE = 100_000, 25_000


def main() -> int:
    rng = np.random.default_rng(7)
    worst = np.zeros(3)
    print(f"{'section':30}{'gap':>10}{'residual':>10}{'overstress':>12}{'µs a case':>11}")
    for name in SECTIONS:
        midline, found, seconds = parse(name).midline, np.zeros(3), 0.0
        for _ in range(EACH // AT_ONCE):
            loads = awkward_loads(midline, FY, AT_ONCE, rng)
            start = time.process_time()
            solution = solve(midline, FY, loads)
            seconds += time.process_time() - start
            found = np.maximum(found, errors(midline, FY, loads, solution))
        print(f"{name:30}{found[0]:10.1e}{found[1]:10.1e}{found[2]:12.1e}{seconds / EACH * 1e6:11.1f}")
        worst = np.maximum(worst, found)
    midline = parse(SECTIONS[0]).midline
    together = load_factors(midline, FY, awkward_loads(midline, FY, 1_000_000, rng))
    peak = (
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    )
    print(f"{len(SECTIONS) * EACH:,} proofs checked, then {len(together):,} cases in one call")
    print(f"peak memory {peak:.0f} MB")
    return 0 if (worst <= (1e-6, 1e-9, 1e-12)).all() and peak < 500 else 1


if __name__ == "__main__":
    sys.exit(main())
