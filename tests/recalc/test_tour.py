from pathlib import Path

import pytest

from tests.support.packages import cells_of
from zcalc import udfs
from zcalc.workbook.package import Package
from zcalc.workbook.tour import build_tour

SHIPPED = Path(__file__).parents[2] / "workbooks" / "functions.xlsx"


def test_the_shipped_tour_is_current():
    shipped, built = SHIPPED.read_bytes(), build_tour()
    advice = "run: python -m zcalc.workbook.tour workbooks/functions.xlsx"
    assert cells_of(shipped, formulas=True).keys() == cells_of(built, formulas=True).keys(), advice
    assert cells_of(shipped) == pytest.approx(cells_of(built), rel=1e-6, abs=1e-9), advice
    assert Package(shipped).properties == {"zcalc_format": 1}


def test_each_function_is_used_once_and_explained():
    data = SHIPPED.read_bytes()
    formulas = [cell.formula.text for _, cell in Package(data).sheet("Functions").cells() if cell.formula]
    assert formulas == [function.example[1:] for function in udfs.FUNCTIONS.values()]
    values = list(cells_of(data).values())
    assert all(function.help in values for function in udfs.FUNCTIONS.values())
    assert pytest.approx(udfs.ZC_PROP("IPE300", "Iy")) in values
