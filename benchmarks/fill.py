"""`zcalc fill floor` as a whole process, beside importing NumPy, SciPy's optimiser and openpyxl."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

ROUNDS, TARGET = 9, 3.0


def main() -> int:
    inputs = Path(__file__).parents[1] / "workbooks" / "floor.toml"
    with tempfile.TemporaryDirectory() as folder:
        commands = {
            "imports": ["-c", "import numpy, scipy.optimize, openpyxl"],
            "zcalc fill floor": ["-m", "zcalc", "fill", "floor", str(inputs), "-o", f"{folder}/floor.xlsx"],
        }
        times: dict[str, list[float]] = {name: [] for name in commands}
        for _ in range(ROUNDS):
            for name, command in commands.items():
                start = perf_counter()
                done = subprocess.run([sys.executable, *command], capture_output=True, text=True, check=False)
                times[name].append(perf_counter() - start)
                if done.returncode > 1 or "Traceback" in done.stderr:  # 1 is a beam that fails
                    raise SystemExit(done.stderr)
    peer, ours = map(median, times.values())
    print(f"imports {peer:.2f} s, zcalc fill floor {ours:.2f} s: {ours / peer:.2f} times; target {TARGET:g}")
    return int(ours / peer > TARGET)


if __name__ == "__main__":
    sys.exit(main())
