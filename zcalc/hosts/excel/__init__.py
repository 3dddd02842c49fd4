"""The cell functions in Excel on Windows, through xlwings: an add-in, or a workbook that carries them."""

from zcalc.hosts.excel.project import build_addin, refreshed, with_wrappers

__all__ = ["build_addin", "refreshed", "with_wrappers"]
