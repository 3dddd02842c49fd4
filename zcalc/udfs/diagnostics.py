"""The cell function that explains errors."""

from zcalc.udfs.registry import FAILURES, cell_function


@cell_function("=ZC_ERRORS()", True)
def ZC_ERRORS() -> list[list[str]]:
    """The latest failed ZC_ calls, newest first, each with its reason."""
    return [list(failure) for failure in reversed(FAILURES)] or [["No call has failed", ""]]
