"""A hidden worksheet, for working or for data."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from zcalc.pages.model import Formula
from zcalc.workbook.cells import Plain, Spot, saved
from zcalc.xlsx import Package
from zcalc.xlsx.address import column_letters
from zcalc.xlsx.markup import escape
from zcalc.xlsx.worksheet import plain_cell

_SHEET_ROWS = 1_048_576

#: Rows of a block, or a function that gives them when the file is written.
Rows = Sequence[Sequence[Plain]] | Callable[[], Sequence[Sequence[Plain]]]


class Hidden:
    """Blocks are stacked down the worksheet, each to the right of its caption, or else stand in a table."""

    def __init__(self, name: str) -> None:
        self.name = name
        #: Each with the place of its caption last.
        self.blocks: list[tuple[Spot, str, Rows, Spot]] = []
        self._beside: dict[object, Spot] = {}
        self._next = Spot(name, 0, 1)
        self._widest = 1

    def place(self, caption: str, height: int, rows: Rows, width: int = 1) -> Spot:
        spot = self._take(height, width)
        self.blocks.append((spot, caption, rows, spot.moved(0, -1)))
        return spot

    def place_in(self, table: object, caption: str, height: int, rows: Rows) -> Spot:
        """A column under its caption, beside the others of its table. That makes a file smaller."""
        spot = self._beside.get(table) or self._take(height + 1, 1).moved(1)
        self._beside[table] = spot.moved(0, 1)
        self._widest = max(self._widest, spot.column - self._next.column + 1)
        self.blocks.append((spot, caption, rows, spot.moved(-1)))
        return spot

    def _take(self, height: int, width: int) -> Spot:
        if self._next.row + height > _SHEET_ROWS:
            self._next, self._widest = Spot(self.name, 0, self._next.column + self._widest + 1), 1
        spot, self._next = self._next, self._next.moved(height)
        self._widest = max(self._widest, width)
        return spot

    def create(self, workbook: Any, numbers_only: bool) -> None:
        """Add the worksheet to an openpyxl workbook: with its columns of numbers, or else empty."""
        sheet = workbook.create_sheet(self.name)
        sheet.sheet_state, sheet.protection.sheet = "hidden", True
        sheet.column_dimensions["A"].width = sheet.column_dimensions["B"].width = 30
        lines: list[list[Any]] = []
        for spot, _, rows, _ in self.blocks if numbers_only else ():
            for row, (number,) in enumerate(rows() if callable(rows) else rows, spot.row):
                lines += [[] for _ in range(row + 1 - len(lines))]
                lines[row] += [
                    *[None] * (spot.column - len(lines[row])),
                    number if number == number else "#N/A",
                ]
        for line in lines:
            sheet.append(line)

    def fill(self, package: Package) -> None:
        """These cells have no layout, so they are patched in with their values in one go."""
        lines: dict[int, list[str]] = defaultdict(list)
        shared, width, own = -1, 1, f"{self.name}!$"  # a worksheet's own name is needless in its formulas
        for spot, caption, rows, label in self.blocks:
            block = rows() if callable(rows) else rows
            last = spot.column + max(map(len, block), default=0)
            letters = list(map(column_letters, range(spot.column + 1, last + 1)))
            width = max(width, last)
            lines[label.row + 1].append(plain_cell(label.local, caption))
            for row, contents in enumerate(block, spot.row + 1):
                for letter, content in zip(letters, contents, strict=False):
                    if isinstance(content, Formula):
                        shared += bool(content.shared_by)
                        formula = _element(content, letter, row, shared).replace(own, "$")
                        lines[row].append(plain_cell(f"{letter}{row}", saved(content.value), formula))
                    elif content is not None:
                        lines[row].append(plain_cell(f"{letter}{row}", saved(content)))
        sheet = package.sheet(self.name)
        package.archive.write(sheet.part, sheet.filled_with(lines, width))


def _element(formula: Formula, column: str, row: int, shared: int) -> str:
    """`shared` counts the formulas that columns have shared so far."""
    if not formula.text:
        return f'<f t="shared" si="{shared}"/>'
    kind = f' t="shared" si="{shared}"' if formula.shared_by else ' t="array"' if formula.rows else ""
    count = formula.rows or formula.shared_by
    last = f":{column}{row + count - 1}" if count > 1 else ""
    area = f' ref="{column}{row}{last}"' if count else ""
    return f"<f{kind}{area}>{escape(formula.text)}</f>"
