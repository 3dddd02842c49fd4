"""The example bay of the floor sheet, with changes."""

from validation.floor import EXAMPLE
from zcalc.design import load_sheet


def bay(**changes):
    return load_sheet("floor").evaluate(EXAMPLE | changes)
