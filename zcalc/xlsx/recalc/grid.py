"""The cells of a workbook during one pass of calculation: which are known, and which wait for a formula."""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from zcalc.errors import InputError
from zcalc.xlsx import Area, CellError, Package, Unsaved, address
from zcalc.xlsx.address import LAST_COLUMN, LAST_ROW, Position
from zcalc.xlsx.recalc.links import Links
from zcalc.xlsx.recalc.syntax import shift
from zcalc.xlsx.recalc.values import (
    MAX_ARRAY,
    Cut,
    Fault,
    Ref,
    Rows,
    Unknown,
    Value,
    as_rows,
    item,
    refuse_size,
)
from zcalc.xlsx.worksheet import Formula, Worksheet

_MAX_GROWTHS = 10


@dataclass(eq=False, slots=True)
class Job:
    """One formula. `kind` is plain, array (fills a fixed block), spill or dataTable.

    `saved` is the block that it filled in the file, `reach` the cells that must wait for it, and
    `filled` the block that it fills now. Cells that share a formula have one `source`, which is read once,
    and each its own `offset` in rows and columns from the cell that holds it.
    """

    sheet: str
    row: int
    column: int
    source: str
    kind: str
    saved: Area
    reach: Area
    filled: Area
    offset: tuple[int, int] = (0, 0)
    growths: int = 0

    @classmethod
    def at(cls, sheet: str, row: int, column: int) -> "Job":
        cell = Area(row, column, row, column)
        return cls(sheet, row, column, "", "plain", cell, cell, cell)

    @property
    def text(self) -> str:
        return shift(self.source, *self.offset) if any(self.offset) else self.source

    @property
    def address(self) -> str:
        return address(self.sheet, self.row, self.column)

    @property
    def cell(self) -> Area:
        return Area(self.row, self.column, self.row, self.column)


class Waiting(Exception):
    """A formula needs others that have not been calculated yet."""

    def __init__(self, jobs: list[Job]) -> None:
        self.jobs = jobs


def find_jobs(package: Package) -> list[Job]:
    return [job for name in package.sheet_names for job in _jobs_of(package.sheet(name))]


def _jobs_of(sheet: Worksheet) -> Iterator[Job]:
    formulas = [(position, cell, cell.formula) for position, cell in sheet.cells() if cell.formula]
    masters = {
        formula.attributes.get("si"): (position, formula.text)
        for position, _, formula in formulas
        if is_shared(formula) and formula.text
    }
    for (row, column), cell, formula in formulas:
        text, kind, block, offset = formula.text, "plain", Area(row, column, row, column), (0, 0)
        if is_shared(formula) and not text and formula.attributes.get("si") in masters:
            (top, left), text = masters[formula.attributes.get("si")]
            offset = row - top, column - left
        elif formula.attributes.get("t") in ("array", "dataTable"):
            kind = "spill" if cell.dynamic else formula.attributes["t"]
            if formula.block and formula.block[:2] == (row, column):
                block = formula.block
        elif not text and not is_shared(formula):
            continue  # Excel marks the further cells of a volatile array with an empty formula
        if block.size > MAX_ARRAY:
            where = address(sheet.name, row, column)
            raise InputError(f"the formula in {where} fills {block.size:,} cells; the limit is {MAX_ARRAY:,}")
        yield Job(sheet.name, row, column, text, kind, block, block, block, offset)


def is_shared(formula: Formula) -> bool:
    return formula.attributes.get("t") == "shared"


class _Marks:
    """A set of cells that can be searched by area."""

    def __init__(self) -> None:
        self._rows: dict[str, dict[int, list[int]]] = defaultdict(dict)

    def add(self, sheet: str, row: int, column: int) -> None:
        insort(self._rows[sheet].setdefault(column, []), row)

    def clear(self, ref: Ref) -> None:
        for _, rows, span in self._spans(ref):
            del rows[span]

    def within(self, ref: Ref) -> Iterator[Position]:
        return ((row, column) for column, rows, span in self._spans(ref) for row in rows[span])

    def _spans(self, ref: Ref) -> Iterator[tuple[int, list[int], slice]]:
        columns, (top, left, bottom, right) = self._rows[ref.sheet], ref.area
        for column in range(left, right + 1) if right - left < len(columns) else sorted(columns):
            if left <= column <= right and (rows := columns.get(column)):
                yield column, rows, slice(bisect_left(rows, top), bisect_right(rows, bottom))


class Grid:
    def __init__(self, package: Package, jobs: list[Job], tables: list[Ref], links: Links) -> None:
        self.package, self._tables, self.links = package, tables, links
        self.values: dict[str, dict[Position, Value]] = {name: {} for name in (*package.sheet_names, *links)}
        self.jobs = {(job.sheet, job.row, job.column): job for job in jobs}
        #: Whether a formula has spilled beyond its reach, so that a cell may have been read too early.
        self.outgrown = False
        #: Values that the function library has not been told yet.
        self.news: dict[str, list[Position]] = defaultdict(list)
        self._owners: dict[tuple[str, int, int], list[Job]] = defaultdict(list)
        self._settled: set[Job] = set()
        self._waiting, self._faults, self._unknown = _Marks(), _Marks(), _Marks()
        results = {(job.sheet, *position) for job in jobs for position in job.saved.positions()}
        for job in jobs:
            for position in job.reach.positions():
                self._owners[job.sheet, *position].append(job)
                self._waiting.add(job.sheet, *position)
        for name in package.sheet_names:
            for position, cell in package.sheet(name).cells():
                if (name, *position) not in results and not isinstance(cell.value, Unsaved | None):
                    value = cell.value
                    if isinstance(value, CellError):
                        value = Fault(value.code, "the cell holds this error as a value")
                    if position in package.sheet(name).pictures:
                        value = Unknown("the cell holds a picture or linked data", "#VALUE!").fault
                    self.store(name, position, value)
        for name, cells in links.items():
            for position, value in cells.items():
                self.store(name, position, value)
        corners = [(1, 1), *(job.reach[2:] for job in jobs), *(p for v in self.values.values() for p in v)]
        self._last_row, self._last_column = (max(numbers) for numbers in zip(*corners, strict=True))

    def is_settled(self, job: Job) -> bool:
        return job in self._settled

    def is_unknown(self, job: Job) -> bool:
        return any(self._unknown.within(Ref(job.sheet, job.cell)))

    def is_calculated(self, sheet: str, row: int, column: int) -> bool:
        return any(job.saved.holds(row, column) for job in self._owners.get((sheet, row, column), ()))

    def require(self, ref: Ref) -> None:
        """Make sure that every cell of a reference has its value."""
        owners = (job for place in self._waiting.within(ref) for job in self._owners[ref.sheet, *place])
        if jobs := [job for job in dict.fromkeys(owners) if job not in self._settled]:
            raise Waiting(jobs)
        for position in self._unknown.within(ref):
            fault = self.values[ref.sheet][position]
            raise Unknown(fault.reason, fault.code, fault.origin)

    def faults(self, ref: Ref) -> Iterator[Fault]:
        return (self.values[ref.sheet][position] for position in self._faults.within(ref))

    def trimmed(self, area: Area) -> Area:
        """Whole columns and rows end just past the last cell that the workbook uses."""
        bottom = max(area.top, self._last_row + 1) if area.bottom == LAST_ROW else area.bottom
        right = max(area.left, self._last_column + 1) if area.right == LAST_COLUMN else area.right
        return Area(area.top, area.left, min(bottom, LAST_ROW), min(right, LAST_COLUMN))

    def read(self, ref: Ref, area: Area | None = None) -> Value:
        """The value of one cell, or the rows of several as far as they are used."""
        self.require(ref)
        values = self.values[ref.sheet]
        if ref.area.size == 1:
            return values.get(ref.area[:2])
        top, left, bottom, right = area = area or self.trimmed(ref.area)
        refuse_size(area.size)
        return [[values.get((r, c)) for c in range(left, right + 1)] for r in range(top, bottom + 1)]

    def array(self, ref: Ref) -> Value:
        """The same with the unused cells too, for calculating item by item."""
        area = ref.area._replace(bottom=self.trimmed(ref.area).bottom)
        return self.read(ref, area) if area == ref.area else Cut(self.read(ref, area), ref.area.shape[0])

    def settle(self, job: Job, result: Value) -> None:
        if job in self._settled:  # iteration gives it a new value
            for marks in (self._faults, self._unknown):
                marks.clear(Ref(job.sheet, job.filled))
            for position in job.filled.positions():
                del self.values[job.sheet][position]
                self.news[job.sheet].append(position)
        if job.kind == "spill" and isinstance(result, Cut):
            result = Unknown("the result fills a whole column; use a range").fault
        rows = as_rows(result)
        self._settled.add(job)
        # What would have spilled is unknown too, as far as the formula reached before.
        if job.kind == "spill" and not (isinstance(result, Fault) and result.unknown):
            rows = self._spill(job, rows)
        for row, column in job.filled.positions():
            value = item(rows, row - job.row, column - job.column)
            self.store(job.sheet, (row, column), 0.0 if value is None else value, job.address)
        self._waiting.clear(Ref(job.sheet, job.reach))
        for position in job.reach.positions():
            if any(other not in self._settled for other in self._owners[job.sheet, *position]):
                self._waiting.add(job.sheet, *position)

    def _spill(self, job: Job, rows: Rows) -> Rows:
        area = Area(job.row, job.column, job.row + len(rows) - 1, job.column + len(rows[0]) - 1)
        if obstacle := self._obstacle(job, area):
            job.filled = job.cell
            return [[Fault("#SPILL!", f"the {len(rows)} × {len(rows[0])} result cannot spill: {obstacle}")]]
        if job.reach.span(area) != job.reach:
            if job.growths == _MAX_GROWTHS:
                job.filled = job.saved
                return [[Unknown("the result spills further each time that it is calculated").fault]]
            job.reach, job.growths, self.outgrown = job.reach.span(area), job.growths + 1, True
        job.filled = area
        return rows

    def _obstacle(self, job: Job, area: Area) -> str | None:
        if area.size == 1:
            return None
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
            return "it would pass the edge of the sheet"
        for merged in self.package.sheet(job.sheet).merged:
            if merged.overlap(area):
                return f"{merged} is merged"
        if any(table.sheet == job.sheet and table.area.overlap(area) for table in self._tables):
            return "a table is in the way"
        for position in area.positions():
            others = [other for other in self._owners.get((job.sheet, *position), ()) if other is not job]
            fixed = any((o.cell if o.kind == "spill" else o.saved).holds(*position) for o in others)
            if fixed or position in self.values[job.sheet]:
                return f"{address(None, *position)} is not empty"
        return None

    def store(self, sheet: str, position: Position, value: Value, origin: str | None = None) -> None:
        if isinstance(value, Fault):
            value = replace(value, origin=value.origin or origin or address(sheet, *position))
            (self._unknown if value.unknown else self._faults).add(sheet, *position)
        self.values[sheet][position] = value
        self.news[sheet].append(position)
