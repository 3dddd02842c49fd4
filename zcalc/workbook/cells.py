"""Addresses, and writing cells with openpyxl so that text stays text."""

from copy import deepcopy
from functools import cache, lru_cache
from typing import Any, NamedTuple

from openpyxl import styles
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, PatternFill, Protection, Side
from openpyxl.utils import get_column_letter
from openpyxl.xml.functions import Element, SubElement, whitespace

from zcalc.pages.model import Formula, Label
from zcalc.pages.styles import look
from zcalc.pages.text import runs
from zcalc.xlsx import CellError, Package
from zcalc.xlsx.values import encode_text

FONT = "Arial"
#: What a cell can be given. NaN is the error value #N/A.
Plain = str | float | Formula | None

#: A formula in the General format inherits another from its operands. LibreOffice 7.4 crashes if that happens
#: while it is drawing a conditional format, so formulas take this one, which looks the same.
_AS_GENERAL = "General;-General"
_NO_VALUE = "#N/A"


class Font(styles.Font):
    """Writes its properties in Excel's order. Microsoft's validator rejects openpyxl's own."""

    __nested__ = styles.Font.__nested__
    __elements__ = ("b", "i", "u", "vertAlign", "sz", "color", "name")


class _RunFont(InlineFont):
    __nested__ = InlineFont.__nested__
    __elements__ = ("b", "vertAlign", "sz", "color", "rFont")


class Spot(NamedTuple):
    """A cell, counted from zero."""

    sheet: str
    row: int
    column: int

    @property
    def local(self) -> str:
        return f"{get_column_letter(self.column + 1)}{self.row + 1}"

    @property
    def before_row(self) -> str:
        return _before_row(self.sheet, self.column)

    def moved(self, down: int, right: int = 0) -> "Spot":
        return Spot(self.sheet, self.row + down, self.column + right)

    def address(self, rows: int = 0, columns: int = 1) -> str:
        """Of this cell, or of the block of so many rows that starts here."""
        return _address(self, rows, columns)


@lru_cache(maxsize=4096)
def _address(top: Spot, rows: int, columns: int) -> str:
    first = f"{top.before_row}{top.row + 1}"
    return f"{first}:${get_column_letter(top.column + columns)}${top.row + rows}" if rows else first


@lru_cache(maxsize=1024)
def _before_row(sheet: str, column: int) -> str:
    return f"{quoted(sheet)}!${get_column_letter(column + 1)}$"


def quoted(sheet: str) -> str:
    """A short word might be read as a column, and so is quoted too. No sheet's name has an apostrophe."""
    return sheet if sheet.isascii() and sheet.isalpha() and len(sheet) > 3 else f"'{sheet}'"


def side(colour: str) -> Any:
    return Side("thin", f"FF{colour}") if colour else Side()


@cache
def _run_font(style: str, low: bool) -> Any:
    """Programs shrink a subscript to about 0.6 of its size, so it is given a little more."""
    found = look(style)
    raised = {"vertAlign": "subscript"} if low else {}
    font = _RunFont(rFont=FONT, sz=found.size + 1.5 * low, b=found.bold or None, **raised)
    font.color = f"FF{found.colour}"
    return font, font.to_tree("rPr")


class _Run(TextBlock):
    """A piece of a label. openpyxl would serialise its font anew for each piece, which takes longest."""

    def __init__(self, text: str, style: str, low: bool) -> None:
        font, self._properties = _run_font(style, low)
        super().__init__(font, text)

    def to_tree(self) -> Any:
        run = Element("r")
        run.append(deepcopy(self._properties))
        text = SubElement(run, "t")
        text.text = self.text
        whitespace(text)
        return run


class Pen:
    """Makes a write-only workbook's cells, and keeps the formulas' values, which openpyxl cannot write."""

    def __init__(self) -> None:
        self._styles: dict[tuple[str, bool], Any] = {}
        self._saved: list[tuple[Spot, Any]] = []

    def cell(self, sheet: Any, spot: Spot, content: Plain, style: str | None = None) -> Any:
        cell = WriteOnlyCell(sheet)
        if style is not None:
            key = style, isinstance(content, Formula)
            cell._style = self._styles.get(key) or self._style(cell, *key)
        if isinstance(content, Formula):
            self._saved.append((spot, content.value))
            cell.value = f"={content.text}"
        elif isinstance(content, Label) and len(pieces := runs(content)) > 1:
            cell.value = CellRichText([_Run(encode_text(text), style or "", low) for text, low in pieces])
        elif isinstance(content, str):
            cell.value = encode_text(content.encode(errors="replace").decode()) or None
            cell.data_type = "s"
        elif content is not None:
            cell.value = _NO_VALUE if content != content else float(content) + 0.0
        if cell.value is None:  # any other type is written as t="n", which some readers take for a zero
            cell.data_type = "f"
        return cell

    def _style(self, cell: Any, style: str, is_formula: bool) -> Any:
        found = look(style)
        name, underline = "Courier New" if found.monospace else FONT, "single" if found.underline else None
        cell.font = Font(name, found.size, found.bold or None, color=f"FF{found.colour}", u=underline)
        if found.fill:
            cell.fill = PatternFill("solid", f"FF{found.fill}")
        box = side(found.box)
        cell.border = Border(box, box, side(found.box or found.rule), box)
        cell.alignment = Alignment(
            found.align or None,
            found.valign,
            wrap_text=found.wrap,
            shrink_to_fit=found.shrink and not found.wrap,
        )
        cell.number_format = _AS_GENERAL if is_formula and found.number == "General" else found.number
        cell.protection = Protection(locked=not found.editable)
        self._styles[style, is_formula] = cell._style
        return cell._style

    def save_values(self, package: Package) -> None:
        """Put each formula's value beside it in the saved workbook."""
        for (title, row, column), value in self._saved:
            sheet = package.sheet(title)
            cell = sheet.get(row + 1, column + 1)
            assert cell is not None
            sheet.put(row + 1, column + 1, saved(value), cell.formula)


def saved(value: Any) -> Any:
    """An empty text would read as no value, and so is a space."""
    if value is None or isinstance(value, str):
        return str(value or " ")
    return CellError(_NO_VALUE) if value != value else float(value)
