"""A worksheet of printed pages: rows follow one another, and pages break between groups of them.

A page is 48 units wide. A cell runs from one unit to another, and every unit at which some cell starts or
ends becomes the edge of a real column.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlsxwriter.utility import xl_range

from zcalc import __version__
from zcalc.calc.sheet import TITLE_FIELDS
from zcalc.workbook.cells import Content, Label, Pen, Spot
from zcalc.workbook.styles import CONDITIONS, FONT, properties
from zcalc.workbook.text import line_count

WIDTH = 48
UNIT_PIXELS = 15
POINTS_PER_PIXEL = 0.75
LINE = 11.25  # points; heights are whole pixels, so that pictures keep their scale

# XlsxWriter's number for the paper, and the points of height that fit once it is scaled to the width.
_PAPERS = {"A4": (9, 778.0), "Letter": (1, 716.0)}
_TALLEST_ROW = 405.0


@dataclass(eq=False)
class Cell:
    """`content` may be a function, called when the file is written. `sample` then stands in for its size."""

    start: int
    end: int
    content: Content | Callable[[], Content] = None
    style: str = ""
    sample: str = ""
    #: XlsxWriter's options for data validation.
    validation: Mapping[str, Any] | None = None
    flow: Flow = field(init=False, repr=False)
    row: int = field(init=False)

    @property
    def spot(self) -> Spot:
        """Known once the worksheet has all its rows."""
        return Spot(self.flow.name, self.row, self.flow.column(self.start))

    @property
    def height(self) -> float:
        if "wrap" not in self.style:
            return 0 if self.content is None and self.style.endswith(("bar", "ribbon")) else LINE
        text = self.content if isinstance(self.content, str) else self.sample
        look = FONT | properties(self.style)
        size = look["font_size"] * (1.07 if "bold" in look else 1)
        lines = line_count(text, (self.end - self.start) * UNIT_PIXELS * POINTS_PER_PIXEL, size)
        return min(LINE * lines, _TALLEST_ROW)


def label(start: int, end: int, text: str, style: str = "") -> Cell:
    """zcalc's own words, wrapped and with subscripts."""
    return Cell(start, end, Label(text), f"wrap {style}")


class Row:
    """As high as its wrapped texts need, and at least `height` points."""

    def __init__(self, *cells: Cell, height: float = 0) -> None:
        self.cells = cells
        self.height = max([height, *(cell.height for cell in cells)])


def heading_rows(text: str) -> tuple[Row, Row]:
    # A border would lose to the lighter one of the row below.
    return Row(label(0, WIDTH, text, "heading"), height=14.25), Row(Cell(0, WIDTH, None, "bar"), height=1.5)


class Flow:
    def __init__(self, name: str, paper: str, footer: str) -> None:
        self.name, self.paper, self.footer = name, paper, footer
        self.rows: list[Row] = []
        #: Makes the rows that open each further page of the table being written.
        self.header: Callable[[], Sequence[Row]] | None = None
        #: Each takes the XlsxWriter workbook, and returns a chart to go at its cell.
        self.charts: list[tuple[Cell, Callable[[Any], Any]]] = []
        self._held: list[Row] = []
        self._breaks: list[int] = []
        self._repeated = 0
        self._page = _PAPERS[paper][1]
        self._used = 0.0
        self._columns: dict[int, int] = {}

    @property
    def pages(self) -> int:
        return len(self._breaks) + 1

    def title_block(self, title: str, fields: Mapping[str, Cell | str | None], note: Cell | str = "") -> None:
        """Open every page with the title, the project's particulars and a line beneath them."""

        def pair(key: str, start: int, end: int) -> tuple[Cell, Cell]:
            given = fields.get(key)
            cell = given if isinstance(given, Cell) else Cell(0, 0, given, "box left")
            cell.start, cell.end = start + 4, end
            cell.style += " wrap"
            if cell.height > 4 * LINE:
                cell.style = cell.style.replace("wrap", "shrink")
            return Cell(start, start + 4, key.capitalize(), "head box"), cell

        project, subject, by, checked, date, revision = TITLE_FIELDS
        version = Cell(41, WIDTH, f"zcalc {__version__}", "right faint")
        self.repeat(
            Row(Cell(0, 41, title, "title shrink"), version, height=16.5),
            Row(*pair(project, 0, 27), *pair(by, 27, 37), *pair(date, 37, WIDTH)),
            Row(*pair(subject, 0, 27), *pair(checked, 27, 37), *pair(revision, 37, WIDTH)),
            Row(note if isinstance(note, Cell) else Cell(0, WIDTH, note, "faint shrink")),
        )

    def repeat(self, *rows: Row) -> None:
        """Add rows at the top of the worksheet, which print on every page."""
        self._append(rows)
        self._repeated = len(self.rows)
        self._page -= self._used
        self._used = 0

    def heading(self, text: str) -> None:
        if text:
            self.hold(*heading_rows(text))

    def hold(self, *rows: Row) -> None:
        """Add rows that stay on one page with the next ones."""
        self._held += rows

    def add(self, *rows: Row) -> None:
        """Add rows that stay on one page, if any page can hold them all."""
        group, self._held = [*self._held, *rows], []
        if self._used + sum(row.height for row in group) > self._page:
            self.new_page()
            if self.header is not None:
                self._append(self.header())
        for row in group:
            if self._used + row.height > self._page:
                self.new_page()
            self._append([row])

    def new_page(self) -> None:
        if self._used:
            self._breaks.append(len(self.rows))
            self._used = 0

    def _append(self, rows: Sequence[Row]) -> None:
        for row in rows:
            for cell in row.cells:
                cell.flow, cell.row = self, len(self.rows)
            self.rows.append(row)
            self._used += row.height

    def column(self, unit: int) -> int:
        if not self._columns:
            edges = {edge for row in self.rows for cell in row.cells for edge in (cell.start, cell.end)}
            self._columns = {edge: index for index, edge in enumerate(sorted(edges | {0, WIDTH}))}
        return self._columns[unit]

    def write(self, sheet: Any, pen: Pen) -> None:
        last = self.column(WIDTH) - 1
        edges = list(self._columns)
        for index in range(last + 1):
            sheet.set_column_pixels(index, index, (edges[index + 1] - edges[index]) * UNIT_PIXELS)
        conditional: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for number, row in enumerate(self.rows):
            sheet.set_row(number, row.height)
            for cell in row.cells:
                first, end = self._columns[cell.start], self._columns[cell.end] - 1
                if end > first:
                    sheet.merge_range(number, first, number, end, "", pen.format(cell.style))
                content = cell.content() if callable(cell.content) else cell.content
                pen.write(sheet, number, first, content, cell.style)
                if cell.validation:
                    sheet.data_validation(number, first, number, first, dict(cell.validation))
                for word in CONDITIONS.keys() & cell.style.split():
                    conditional[word].append((first, number))
        for word, rules in CONDITIONS.items():
            for rule in rules if (ranges := _ranges(conditional[word])) else ():
                look = pen.format(rule["format"], "condition")
                sheet.conditional_format(ranges[0], rule | {"format": look, "multi_range": " ".join(ranges)})
        for cell, make in self.charts:
            sheet.insert_chart(cell.row, self._columns[cell.start], make(pen.workbook))
        self._set_up_printing(sheet, last)

    def _set_up_printing(self, sheet: Any, last_column: int) -> None:
        sheet.hide_gridlines(2)
        sheet.set_zoom(130)
        sheet.set_paper(_PAPERS[self.paper][0])
        sheet.set_portrait()
        sheet.set_margins(left=0.6, right=0.35, top=0.4, bottom=0.55)
        sheet.fit_to_pages(1, 0)
        sheet.print_area(0, 0, max(len(self.rows) - 1, 0), last_column)
        sheet.set_h_pagebreaks(self._breaks)
        if self._repeated:
            sheet.repeat_rows(0, self._repeated - 1)
            sheet.freeze_panes(self._repeated, 0)
        font = '&"Arial,Regular"&8 '
        sheet.set_header("", {"margin": 0.2})
        sheet.set_footer(f"&L{font}{self.footer}&R{font}Sheet &P of &N", {"margin": 0.3})


def _ranges(cells: list[tuple[int, int]]) -> list[str]:
    """Cells (column, row) as runs down their columns."""
    found: list[list[int]] = []
    for column, row in sorted(cells):
        if found and found[-1][1:3] == [column, row - 1]:
            found[-1][2] = row
        else:
            found.append([row, column, row, column])
    return [xl_range(*corners) for corners in found]
