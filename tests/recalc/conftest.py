import pytest

from zcalc import InputError
from zcalc.udfs.registry import FUNCTIONS, cell_function


@pytest.fixture
def probes():
    """Cell functions added to the one list for a test; gives the arguments that ZC_SEE received."""
    seen = []

    @cell_function("=ZC_SEE()", values="anything")
    def ZC_SEE(*values):
        seen.append(values)
        return len(values)

    @cell_function("=ZC_COUNT(2)", n="how many")
    def ZC_COUNT(n):
        if n < 1:
            raise InputError(f"n = {n:g} must be 1 or more")
        return [[i + 1] for i in range(int(n))]

    yield seen
    del FUNCTIONS["ZC_SEE"], FUNCTIONS["ZC_COUNT"]
