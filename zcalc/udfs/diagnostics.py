"""The cell function that explains errors."""

from zcalc.udfs.registry import FAILURES, cell_function

# One longer text in an array from VBA makes the whole array an error.
_LONGEST_TEXT = 255


@cell_function("=ZC_ERRORS()", True)
def ZC_ERRORS() -> list[list[str]]:
    """The latest failed ZC_ calls, newest first, each with its reason.

    The list is a history of the last 20, so it keeps calls that have since been mended. Recalculate to bring
    it up to date: F9 in Excel, Ctrl+Shift+F9 in LibreOffice.
    """
    rows = [[text[:_LONGEST_TEXT] for text in failure] for failure in reversed(FAILURES)]
    return rows or [["No call has failed", ""]]
