"""A design sheet's results as a file, in the edition that its ending asks for."""

from pathlib import Path

from zcalc.calc.results import Results
from zcalc.errors import InputError
from zcalc.files import write_atomic
from zcalc.workbook.book import LIVE, RECORD, STANDALONE, Book
from zcalc.workbook.pages import SPARE_ROWS, add_pages

SUFFIXES = (".xlsx", ".xlsm", ".pdf")

_FEWEST_ROWS, _TEMPLATE_ROWS = 8, 12


def render(results: Results, suffix: str = ".xlsx", live: bool = False) -> bytes:
    suffix = suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError(f"the output's ending {suffix!r} must be one of {', '.join(SUFFIXES)}")
    sheet = results.sheet
    edition = RECORD if suffix == ".pdf" and results.value(sheet.ready) else STANDALONE
    if suffix == ".xlsm" or (live and suffix == ".xlsx"):
        edition = LIVE
    if sheet.cases is not None and edition != RECORD:
        fewest = _FEWEST_ROWS if results.case_count else _TEMPLATE_ROWS
        results = results.with_spare_rows(max(SPARE_ROWS, fewest - results.case_count))
    book = Book(sheet.title, results["paper"], edition)
    book.properties["zcalc_sheet"] = sheet.name
    add_pages(book, results, sheet.name.capitalize())
    data = book.to_bytes()
    if suffix == ".pdf":
        from zcalc.workbook.pdf import to_pdf

        return to_pdf(data)
    if suffix == ".xlsm":
        from zcalc.hosts.excel import with_wrappers

        return with_wrappers(data)
    return data


def write(results: Results, path: Path, live: bool = False) -> None:
    write_atomic(Path(path), render(results, Path(path).suffix, live))
