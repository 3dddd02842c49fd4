"""What a cell can hold, and writing it with XlsxWriter so that text stays text."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from xlsxwriter.utility import quote_sheetname, xl_col_to_name

from zcalc.workbook.styles import FONT, properties
from zcalc.workbook.text import runs

_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class Label(str):
    """zcalc's own words, in which `M_c,Rd` gets its subscript. A plain str is written as it is."""


@dataclass(frozen=True)
class Formula:
    """A formula, with no "=", and its saved value. With `rows`, an array formula over so many rows."""

    text: str
    value: Any
    rows: int = 0


@dataclass(frozen=True)
class Link:
    """A text that leads to the top of a worksheet."""

    text: str
    sheet: str


#: NaN is the error value #N/A.
Content = str | float | Formula | Link | None


class Spot(NamedTuple):
    """A cell, counted from zero."""

    sheet: str
    row: int
    column: int

    @property
    def before_row(self) -> str:
        return f"{quote_sheetname(self.sheet)}!${xl_col_to_name(self.column)}$"

    def moved(self, down: int, right: int = 0) -> "Spot":
        return Spot(self.sheet, self.row + down, self.column + right)

    def address(self, rows: int = 0, columns: int = 1) -> str:
        """Of this cell, or of the block of so many rows that starts here."""
        first = f"{self.before_row}{self.row + 1}"
        return f"{first}:${xl_col_to_name(self.column + columns - 1)}${self.row + rows}" if rows else first


class Pen:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self._formats: dict[tuple[str, str], Any] = {}

    def format(self, style: str, use: str = "cell") -> Any:
        """`use` is "cell", "condition", or "run" and "subscript" for the pieces of a label."""
        if (style, use) not in self._formats:
            found = properties(style)
            if use == "cell":
                found = {**FONT, "valign": "vcenter", **found}
            elif use != "condition":
                font = {key: value for key, value in found.items() if key.startswith(("font", "bold"))}
                found = FONT | font
                if use == "subscript":  # which programs shrink to about 0.6 of its size
                    found |= {"font_script": 2, "font_size": found["font_size"] + 2}
            self._formats[style, use] = self.workbook.add_format(found)
        return self._formats[style, use]

    def write(self, sheet: Any, row: int, column: int, content: Content, style: str | None = None) -> None:
        look = None if style is None else self.format(style)
        if isinstance(content, str):
            self._write_text(sheet, row, column, content, style or "", look)
        elif isinstance(content, Formula):
            value = _saved(content.value)
            if content.rows:
                last = row + content.rows - 1
                sheet.write_array_formula(row, column, last, column, content.text, look, value)
            else:
                sheet.write_formula(row, column, content.text, look, value)
        elif isinstance(content, Link):
            sheet.write_url(row, column, f"internal:{quote_sheetname(content.sheet)}!A1", look)
            self._write_text(sheet, row, column, content.text, style or "", look)
        elif content is None:
            sheet.write_blank(row, column, None, look)
        elif content != content:
            sheet.write_formula(row, column, "NA()", look, "#N/A")
        else:
            sheet.write_number(row, column, content + 0.0, look)

    def _write_text(self, sheet: Any, row: int, column: int, text: str, style: str, look: Any) -> None:
        pieces = runs(text) if isinstance(text, Label) and "_" in text else []
        text = text.encode(errors="replace").decode()
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for its own XML
            pieces = [(text[:1], False), (text[1:], False)]
        if len(pieces) > 1:
            marked = [
                x for piece, low in pieces for x in (self.format(style, "subscript" if low else "run"), piece)
            ]
            sheet.write_rich_string(row, column, *marked, *([look] if look else []))
        elif text:
            sheet.write_string(row, column, text, look)
        else:
            sheet.write_blank(row, column, None, look)


def _saved(value: Any) -> Any:
    if value is None or isinstance(value, str):
        return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", value or " ")
    return "#N/A" if value != value else float(value) + 0.0
