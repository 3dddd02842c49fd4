"""Calculating every formula of a workbook, each after those that it needs."""

import math
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

from zcalc.xlsx import Package
from zcalc.xlsx.markup import damaged, is_true
from zcalc.xlsx.recalc.calls import call
from zcalc.xlsx.recalc.cell_functions import CellFunctions, is_volatile
from zcalc.xlsx.recalc.evaluator import Calculation, Prepare, Scope
from zcalc.xlsx.recalc.forms import FORMS
from zcalc.xlsx.recalc.grid import Grid, Job, Waiting, find_jobs
from zcalc.xlsx.recalc.library import Library
from zcalc.xlsx.recalc.links import find_links
from zcalc.xlsx.recalc.number_format import as_displayed
from zcalc.xlsx.recalc.signatures import REFUSED, SIGNATURES
from zcalc.xlsx.recalc.syntax import Node, parse
from zcalc.xlsx.recalc.tables import find_tables
from zcalc.xlsx.recalc.values import Fault, Unknown, Value, as_rows, shape_of

_CIRCULAR = "circular reference"


def calculate(package: Package, recording: bool, path: Path | None, prepare: Prepare = None) -> Calculation:
    """A formula that spills further than before fills cells that others took for blank: start again."""
    # ZC_ERRORS comes last, so that it lists every failure.
    jobs = sorted(find_jobs(package), key=lambda job: is_volatile(job.source))
    tables, functions = find_tables(package), CellFunctions()
    links, linked_names = find_links(package)
    names = {(name.scope, name.name.lower()): name for name in (*package.all_names, *linked_names)}
    while True:
        grid = Grid(package, jobs, [table.ref for table in tables.values()], links)
        library = Library(grid)
        builtin = cache(partial(_builtin, library))
        calculation = Calculation(
            package,
            grid,
            tables,
            library,
            builtin,
            functions,
            names,
            recording=recording,
            path=path,
            prepare=prepare,
        )
        for job in jobs:
            _settle(calculation, job)
        if is_true(package.calculation.get("iterate")):
            _iterate(calculation)
        if not grid.outgrown:
            return calculation


def _builtin(library: Library, name: str) -> Callable[[Scope, Node], Value] | None:
    if name in FORMS:
        return FORMS[name]
    return call if name in SIGNATURES or (name not in REFUSED and library.has(name)) else None


def _settle(calculation: Calculation, first: Job) -> None:
    """A depth-first walk with a stack of its own, because a chain of formulas can be any length."""
    grid, stack, begun = calculation.grid, [first], set()
    while stack:
        job = stack[-1]
        if grid.is_settled(job):
            stack.pop()
            continue
        begun.add(job)
        try:
            result = _result(calculation, job)
        except Waiting as waiting:
            loop = next((other for other in waiting.jobs if other in begun), None)
            if loop is None:
                stack.extend(reversed(waiting.jobs))
                continue
            through = "" if loop is job else f" through {loop.address}"
            result = Unknown(f"{_CIRCULAR}{through}; iteration is not switched on", "#REF!").fault
        grid.settle(job, result)


def _iterate(calculation: Calculation) -> None:
    """Sweep the circles and what rests on them as Excel does: row by row, from their saved values.

    Excel stops at the workbook's greatest change. Going on brings the values nearer to their limit.
    """
    grid, options = calculation.grid, calculation.package.calculation

    def values(job: Job) -> list[Value]:
        return [grid.values[job.sheet][position] for position in job.filled.positions()]

    faults = ((job, values(job)[0]) for job in grid.jobs.values())
    jobs = [job for job, v in faults if isinstance(v, Fault) and v.reason.startswith(_CIRCULAR)]
    for job in jobs:
        cell = calculation.package.sheet(job.sheet).get(job.row, job.column)
        grid.settle(job, cell.value if cell and isinstance(cell.value, float | str | bool) else 0.0)
    try:
        count, limit = (
            min(int(options.get("iterateCount", 100)), 32_767),
            float(options.get("iterateDelta", 0.001)),
        )
    except ValueError:
        raise damaged("its settings for iteration are not numbers") from None
    change = math.inf
    for _ in range(count):
        change = 0.0
        for job in jobs:
            calculation.library.lines.clear()
            before = values(job)
            grid.settle(job, _result(calculation, job))
            change = max(change, *map(_distance, before, values(job)))
        if not change:
            break
    for job in jobs if change > limit else ():
        grid.settle(job, Unknown(f"a {_CIRCULAR} does not settle in {count} iterations", "#NUM!").fault)


def _distance(old: Value, new: Value) -> float:
    if type(old) is type(new) is float:
        return 0.0 if math.isclose(old, new, rel_tol=1e-14) else abs(new - old)
    return 0.0 if old == new else math.inf


def _result(calculation: Calculation, job: Job) -> Value:
    try:
        if job.kind == "dataTable":
            raise Unknown("zcalc cannot calculate a what-if data table")
        scope = Scope(calculation, job, job, parse(job.source), job.kind != "plain", job.offset)
        if calculation.prepare:
            calculation.prepare(scope)
        result = scope.value(scope.tree)
        if calculation.package.calculation.get("fullPrecision") in ("0", "false"):
            style = calculation.package.sheet(job.sheet).style(job.row, job.column)
            result = as_displayed(result, *calculation.package.number_formats.get(style or "0", (0, None)))
    except Unknown as unknown:
        return unknown.fault
    except RecursionError:
        return Fault("#NUM!", "the formula nests too deeply, or a name in it refers to itself", unknown=True)
    height, width = shape_of(as_rows(result))
    if job.kind != "spill" and (height > job.saved.shape[0] or width > job.saved.shape[1]):
        scope.note(f"the result has {height} × {width} values, of which only {job.saved.size} can be shown")
    return result
