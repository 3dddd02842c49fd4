"""How long LibreOffice takes to recalculate the beam and column workbooks, beside the floor's."""

import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from time import perf_counter, sleep
from typing import Any

from tests.support.libreoffice import running_calc
from tests.support.sheets import example
from zcalc.design import load_sheet
from zcalc.output import write

SHEETS = ("beam", "beam-aisc", "floor", "column", "column-aisc")
ROUNDS = 7
#: The jobs that must take no longer than the floor's.
TARGETS = ("open the template", "recalculate the example")


def _seconds(job: Callable[[int], object], repeats: int = 9, pause: float = 0.05) -> float:
    """The pause lets LibreOffice finish drawing."""
    times = []
    for number in range(1, repeats + 1):
        sleep(pause)
        start = perf_counter()
        job(number)
        times.append(perf_counter() - start)
    return median(times)


def _timed(calc: Any, folder: Path, name: str) -> Iterator[tuple[str, float]]:
    span = example(name)["span"]

    def retype(number: int) -> None:
        calc.write("span", [[span * (1 + number / 1000)]])
        calc.read("left_utilisation")

    def open_blank(_: int) -> None:
        calc.open((folder / f"{name}-blank.xlsx").as_uri())
        calc.recalculate()

    yield "open the template", _seconds(open_blank, 3)
    yield "recalculate the template", _seconds(lambda _: calc.recalculate())
    calc.open((folder / f"{name}.xlsx").as_uri())
    yield "recalculate the example", _seconds(lambda _: calc.recalculate())
    yield "type a new span", _seconds(retype, pause=0)


def main() -> int:
    times: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    with tempfile.TemporaryDirectory() as folder, running_calc(Path(folder, "profile")) as calc:
        for name in SHEETS:
            write(load_sheet(name).evaluate({}, partial=True), Path(folder, f"{name}-blank.xlsx"))
            write(load_sheet(name).evaluate(example(name)), Path(folder, f"{name}.xlsx"))
        for name in SHEETS * ROUNDS:
            for job, seconds in _timed(calc, Path(folder), name):
                times[job][name].append(seconds)
    ratios = {}
    for job, each in times.items():
        for name, seconds in each.items():
            ratio = ratios[job, name] = median(a / b for a, b in zip(seconds, each["floor"], strict=True))
            print(f"{job:26}{name:12}{1000 * median(seconds):5.0f} ms {ratio:5.2f} times the floor's")
    return int(any(ratio > 1 for (job, _), ratio in ratios.items() if job in TARGETS))


if __name__ == "__main__":
    sys.exit(main())
