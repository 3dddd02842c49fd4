"""Recalculating a workbook with no office program, and filling its named cells.

zcalc orders the formulas and works out references, operators, lookups and ZC_ calls itself, so that it
knows the reason for each error. formualizer supplies most of the other spreadsheet functions.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from zcalc.errors import InputError
from zcalc.xlsx import CellError, Package, address, read_workbook
from zcalc.xlsx.recalc.calculate import calculate
from zcalc.xlsx.recalc.evaluator import Calculation, Prepare
from zcalc.xlsx.recalc.freeze import finish_freezing, freeze_calls
from zcalc.xlsx.recalc.grid import Job, is_shared
from zcalc.xlsx.recalc.validations import Filled, breaches
from zcalc.xlsx.recalc.values import CLASSIC_ERRORS, Fault
from zcalc.xlsx.worksheet import Formula

__all__ = ["ErrorCell", "Recalculation", "fill_named", "recalculate"]


@dataclass(frozen=True)
class ErrorCell:
    """A cell that shows an error. `origin` is the cell where the error arose, which may be this one."""

    address: str
    code: str
    reason: str
    origin: str
    #: zcalc could not calculate the cell; a spreadsheet program may have a value there.
    unknown: bool = False

    def __str__(self) -> str:
        source = "" if self.origin == self.address else f"from {self.origin}: "
        return f"{self.address}: {self.code} {source}{self.reason}"


@dataclass(frozen=True)
class Recalculation:
    """The new file, its error cells (causes first) and what else its user should know."""

    data: bytes
    errors: list[ErrorCell]
    notes: list[str]
    formulas: int

    def refuse_loss(self, source: Path, output: Path) -> None:
        """Call before saving: the source may be the only copy of values that zcalc cannot calculate."""
        unknown = {error.address: error for error in self.errors if error.unknown}
        if not (unknown and output.exists() and output.samefile(source)):
            return
        package = Package(read_workbook(source))
        lost = [
            unknown[place]
            for sheet in map(package.sheet, package.sheet_names)
            for position, cell in sheet.cells()
            if isinstance(cell.value, float | str | bool) and not (sheet.only_zeros and cell.value == 0)
            if (place := address(sheet.name, *position)) in unknown
        ]
        if lost:
            raise InputError(
                f"{source} is left as it was: it holds the values of {len(lost):,} cell(s) that zcalc cannot "
                f"calculate, such as {lost[0].address} ({lost[0].reason}). Give -o another file"
            )


def recalculate(data: bytes, freeze: bool = False, path: Path | None = None) -> Recalculation:
    """Save the value of every formula in an .xlsx or .xlsm file; with `freeze`, take out the ZC_ calls.

    `path` is where the result will be saved, which CELL("filename") shows.
    """
    return _recalculate(Package(data), {}, freeze, path)


def fill_named(
    data: bytes | Package,
    values: Mapping[str, Any],
    freeze: bool = False,
    path: Path | None = None,
    around_formulas: bool = False,
    prepare: Prepare = None,
) -> Recalculation:
    """Set named cells, each to a value, a list or a list of rows, and recalculate.

    A cell that holds a formula is refused, or with `around_formulas` left as it is. A `Package` is
    changed in place, so that the results can be read without parsing the file again. `prepare` sees each
    formula before it is calculated.
    """
    package = data if isinstance(data, Package) else Package(data)
    taken: dict[tuple[str, int, int], str] = {}
    for name, value in values.items():
        sheet, places = package.locate(name)
        for position in (position for row in places for position in row):
            if (other := taken.setdefault((sheet.name, *position), name)) != name:
                raise InputError(f"{other} and {name} both set {address(sheet.name, *position)}; give one")
        package.write(name, _as_rows(name, value, len(places), len(places[0])), around_formulas)
    return _recalculate(package, taken, freeze, path, prepare)


def _as_rows(name: str, value: Any, height: int, width: int) -> list[list[Any]]:
    value = value.tolist() if hasattr(value, "tolist") else value
    if not isinstance(value, list | tuple):
        return [[value]]
    if all(isinstance(row, list | tuple) for row in value):
        return [list(row) for row in value]
    if height > 1 and width > 1:
        raise InputError(f"{name} is a block of {height} × {width} cells; give a list of rows")
    return [list(value)] if height == 1 else [[item] for item in value]


def _recalculate(
    package: Package, filled: Filled, freeze: bool, path: Path | None, prepare: Prepare = None
) -> Recalculation:
    calculation = calculate(package, freeze, path and path.absolute(), prepare)
    calculation.notes |= dict.fromkeys(breaches(calculation, filled))
    changes = freeze_calls(calculation) if freeze else {}
    _save(calculation, changes)
    notes = list(calculation.notes)
    if freeze:
        notes += finish_freezing(package)
    grid = calculation.grid
    errors = [
        ErrorCell(address(sheet, *position), value.code, value.reason, value.origin or "", value.unknown)
        for sheet in package.sheet_names
        for position, value in sorted(
            item for item in grid.values[sheet].items() if isinstance(item[1], Fault)
        )
        if grid.is_calculated(sheet, *position) or position not in package.sheet(sheet).pictures
    ]
    errors.sort(key=lambda error: error.origin != error.address)
    return Recalculation(package.to_bytes(), errors, notes, len(grid.jobs))


def _save(calculation: Calculation, changes: dict[Job, str | None]) -> None:
    package, grid = calculation.package, calculation.grid
    saved = {job: package.sheet(job.sheet).get(job.row, job.column) for job in grid.jobs.values()}
    formulas = {job: cell.formula for job, cell in saved.items() if cell and cell.formula}
    groups = {job: (job.sheet, f.attributes.get("si")) for job, f in formulas.items() if is_shared(f)}
    broken = {groups[job] for job in changes if job in groups}
    for job, formula in formulas.items():
        sheet, cell = package.sheet(job.sheet), saved[job]
        text = changes.get(job, job.source)
        if groups.get(job) in broken:
            formula = Formula(changes.get(job, job.text) or "")
        elif job in changes:
            formula = replace(formula, text=text or "")
        if job.kind == "spill":
            formula = replace(formula, attributes=formula.attributes | {"ref": str(job.filled)})
        if grid.is_unknown(job):
            # Asks the spreadsheet program, which may know better, to calculate this cell.
            formula = replace(formula, attributes=formula.attributes | {"ca": "1"})
        for position in {*job.saved.positions(), *job.filled.positions()}:
            value = grid.values[job.sheet].get(position)
            if isinstance(value, Fault):
                # Excel too saves its newer errors, such as #SPILL!, as #VALUE!.
                value = CellError(value.code if value.code in CLASSIC_ERRORS else "#VALUE!")
            if position == (job.row, job.column) and text is not None:
                sheet.put(*position, value, formula, cell.dynamic if cell else None)
            elif (job.sheet, *position) not in grid.jobs or position == (job.row, job.column):
                sheet.put(*position, value)
    if None in changes.values() or any(job.filled != job.saved for job in formulas):
        # Excel calls a file damaged if this index lists a cell with no formula, and rebuilds a missing one.
        for link, part in package.archive.related(package.archive.main, "calcChain").items():
            package.archive.remove(package.archive.main, link, part)
