"""Reading and patching a user's own workbook, so that every part that is not changed stays as it was.

A saved value is None (blank), a float, a str, a bool, a datetime, a `CellError` or an `Unsaved`.
"""

from zcalc.workbook.package.address import Area, address
from zcalc.workbook.package.archive import read_workbook
from zcalc.workbook.package.book import Package
from zcalc.workbook.package.names import Name
from zcalc.workbook.package.values import CellError, Unsaved

__all__ = ["Area", "CellError", "Name", "Package", "Unsaved", "address", "read_workbook"]
