"""The tour of the cell functions: `python -m zcalc.workbook.tour workbooks/functions.xlsx`."""

import argparse
import io
import textwrap
from datetime import datetime
from pathlib import Path
from typing import Any

from zcalc.files import write_atomic
from zcalc.udfs.registry import FUNCTIONS, CellFunction
from zcalc.workbook.package import Package
from zcalc.workbook.recalc import recalculate

FORMAT_VERSION = 1

_ROWS_SHOWN = 4
_COLUMNS = 7
_CHARACTERS = 100  # that fit on a line, with room to spare
_LINE = 12.5  # points
_PAGE = 715  # points of height that fit on both A4 and Letter
_INTRODUCTION = (
    "Each green cell holds the formula printed above it, with its saved result. To calculate them, run "
    '"zcalc install excel" or "zcalc install libreoffice"; without that, a spreadsheet program shows #NAME? '
    "as soon as it recalculates. Arguments in [brackets] may be left out. Units are mm, MPa, kN and kNm; for "
    "a US section they are in, ksi, kip and kip-ft."
)


def build_tour() -> bytes:
    import xlsxwriter

    results = _example_results()
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        # A fixed date keeps the file the same from one run to the next.
        book.set_properties({"title": "zcalc cell functions", "created": datetime(2000, 1, 1)})
        book.set_custom_property("zcalc_format", FORMAT_VERSION)
        page = _Page(book)
        page.line("zcalc cell functions", "title", 30)
        page.paragraph(_INTRODUCTION, "text")
        for function in FUNCTIONS.values():
            page.describe(function, results[function.name])
        page.finish()
    return _calculated(stream.getvalue())


def _calculated(data: bytes) -> bytes:
    result = recalculate(data)
    if result.errors:
        raise RuntimeError(f"an example fails: {result.errors[0]}")
    return result.data


def _example_results() -> dict[str, list[list[Any]]]:
    """Each example spills on a sheet of its own, which tells how much room it needs."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        for name, function in FUNCTIONS.items():
            book.add_worksheet(name).write_dynamic_array_formula("A1", function.example)
    package = Package(_calculated(stream.getvalue()))
    return {name: package.read_sheet(name) for name in FUNCTIONS}


def _signature(function: CellFunction) -> str:
    names = (
        f"{a.name}…" if a.repeated else f"[{a.name}]" if a.optional else a.name for a in function.arguments
    )
    return f"{function.name}({', '.join(names)})"


def _height(text: str, characters: int = _CHARACTERS) -> float:
    return _LINE * len(textwrap.wrap(text, characters)) + 4


class _Page:
    def __init__(self, book: Any) -> None:
        self.sheet = book.add_worksheet("Functions")
        self.row, self.used = 0, 0.0
        self.breaks: list[int] = []
        base = {"font_name": "Arial", "font_size": 9, "valign": "vcenter"}
        wide = base | {"text_wrap": True}
        result = base | {"bg_color": "#E2EFDA", "border": 1, "border_color": "#A9C79A"}
        styles = {
            "title": wide | {"font_size": 16, "bold": True, "font_color": "white", "bg_color": "#1F4E79"},
            "name": wide | {"bold": True, "font_color": "#1F4E79", "bg_color": "#DDEBF7", "top": 1},
            "text": wide,
            "formula": wide | {"font_name": "Courier New"},
            "remark": wide | {"italic": True, "font_color": "#595959", "font_size": 8},
            "word": result | {"text_wrap": True},
            "number": result | {"num_format": "0.000"},
            "whole": result | {"num_format": "0"},
            "power": result | {"num_format": "0.000E+00"},
        }
        self.styles = {name: book.add_format(style) for name, style in styles.items()}
        self.sheet.set_column(0, _COLUMNS - 1, 12)

    def line(self, text: str, style: str, height: float) -> None:
        self.sheet.merge_range(self.row, 0, self.row, _COLUMNS - 1, "", self.styles[style])
        self.sheet.write_string(self.row, 0, text, self.styles[style])
        self.advance(height)

    def paragraph(self, text: str, style: str) -> None:
        self.line(text, style, _height(text, _CHARACTERS if style == "text" else 84))

    def advance(self, height: float) -> None:
        self.sheet.set_row(self.row, height)
        self.row, self.used = self.row + 1, self.used + height

    def describe(self, function: CellFunction, result: list[list[Any]]) -> None:
        self.advance(8)
        first, before = self.row, self.used
        self.paragraph(_signature(function), "name")
        self.paragraph(function.help, "text")
        self.paragraph(function.example, "formula")
        rows = [row[:_COLUMNS] for row in result[:_ROWS_SHOWN]]
        if len(rows) == len(rows[0]) == 1:
            self.single(function.example, rows[0][0])
        else:
            self.block(function.example, rows)
        if rows != result:
            part = f"{len(rows)} × {len(rows[0])} of {len(result)} × {len(result[0])}"
            self.paragraph(f"The first {part} values (rows × columns).", "remark")
        if self.used > _PAGE:
            self.breaks.append(first)
            self.used -= before

    def single(self, formula: str, value: Any) -> None:
        if isinstance(value, str):
            self.sheet.merge_range(self.row, 0, self.row, _COLUMNS - 1, "", self.style_of(value))
        self.sheet.write_formula(self.row, 0, formula, self.style_of(value))
        self.advance(_height(str(value)))

    def block(self, formula: str, rows: list[list[Any]]) -> None:
        corner = (self.row + len(rows) - 1, len(rows[0]) - 1)
        self.sheet.write_array_formula(self.row, 0, *corner, formula, self.style_of(rows[0][0]))
        for index, row in enumerate(rows):
            for column, value in enumerate(row):
                if index or column:
                    self.sheet.write_blank(self.row, column, None, self.style_of(value))
            self.advance(
                max(_height(value if isinstance(value, str) and value else "0", 14) for value in row)
            )

    def style_of(self, value: Any) -> Any:
        if not isinstance(value, float):
            return self.styles["word"]
        value = abs(round(value, 9))
        if value and not 0.01 <= value < 1e5:
            return self.styles["power"]
        return self.styles["whole" if value.is_integer() else "number"]

    def finish(self) -> None:
        sheet = self.sheet
        sheet.hide_gridlines(2)
        sheet.set_paper(9)
        sheet.set_margins(0.7, 0.7, 0.4, 0.6)
        sheet.fit_to_pages(1, 0)
        sheet.set_h_pagebreaks(self.breaks)
        sheet.set_footer("&L&8zcalc cell functions&R&8Sheet &P of &N")
        sheet.print_area(0, 0, self.row - 1, _COLUMNS - 1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write the tour of zcalc's cell functions.")
    parser.add_argument("file", type=Path)
    write_atomic(parser.parse_args().file, build_tour())
