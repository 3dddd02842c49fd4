"""The standalone workbook, recalculated by LibreOffice."""

import io

import openpyxl
import pytest

from tests.support.sheets import assert_matches_libreoffice
from validation.purlin import EXAMPLE, purlin
from zcalc.design import load_sheet
from zcalc.workbook.output import render


def test_everything_recalculates_with_no_add_in(tmp_path):
    changes = [
        {"span": 7.5, "spacing": 1.5, "slope": 12, "spans": 8, "anti_sag_rows": 4, "snow": 1.1, "cleat": "no"}
        | {"left_lap": "effective", "roof_width": 12, "right_section": "C250x75x20x2.5", "fyb": 450},
        {"left_section": "W8X10", "right_section": "Z160x60x20x1.5", "corners": "arc", "iterate": "no"}
        | {"spans": 2, "anti_sag_rows": 0, "C_D": 0, "wind_uplift": 0, "right_W_eff_given": 20000},
        {
            "sheet_laid": "negative",
            "cleat": "no",
            "web_rotation": "prevented",
            "coating": 0,
            "corners": "sharp",
        },
    ]
    assert_matches_libreoffice(load_sheet("purlin"), EXAMPLE, changes, tmp_path)


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_page_one_holds_the_verdicts_and_the_warning(paper):
    book = openpyxl.load_workbook(io.BytesIO(render(purlin(paper=paper))), data_only=True)
    page = book.worksheets[0]
    first = [
        str(v) for row in page.iter_rows(max_row=page.row_breaks.brk[0].id, values_only=True) for v in row
    ]
    assert first.count("PASS") == 2
    assert any(text.startswith("Assumed: the sheeting") for text in first)
