import numpy as np
import pytest

from tests.support.demo_sheet import INPUTS, build
from zcalc import InputError
from zcalc.calc import Sheet, sqrt

SHEET = build()


def run(**changes):
    return SHEET.evaluate({**INPUTS, **changes})


def test_results_by_closed_form():
    results = run()
    assert (results["M_Ed"], results["x_peak"]) == (2 * 4**2 / 8, 2)
    assert results["left_u_bending"] == pytest.approx(4e6 / (50 * 200**2 / 6 * 24))
    assert (results["left_verdict"], results["left_governing"]) == ("FAIL", "Deflection")
    assert results["right_verdict"] == "PASS"
    assert not results.passed


def test_steps_that_do_not_apply_have_no_value_and_no_say():
    results = run(stiffness=False)
    assert results["left_delta"] is None
    assert (results["left_utilisation"], results.passed) == (pytest.approx(0.5), True)


def test_an_unmet_requirement_fails_whatever_the_utilisation():
    results = run(right_section="100x500")
    assert results["right_utilisation"] < 1
    assert (results["right_verdict"], results["right_governing"]) == (
        "FAIL",
        "Not met: Depth is at most 400 mm",
    )


def test_a_check_with_no_value_is_never_a_pass():
    sheet = Sheet("s", "", "")
    x = sheet.input("x", "", "")
    sheet.check("easy", "Easy", "", 0.1 * abs(x))
    sheet.check("root", "Root", "", sqrt(x))
    sheet.conclude()
    sheet.finish([])
    assert [sheet.evaluate({"x": x})["verdict"] for x in (-1, 1, 1.0001)] == ["NO RESULT", "PASS", "FAIL"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"span": 4000}, "span = 4000 must be a number above 0 up to 20 m; it looks like mm"),
        ({"span": None}, "span is missing and has no default"),
        ({"span": "four"}, "must be a number"),
        ({"span": True}, "must be a number"),
        ({"span": float("nan")}, "must be a number"),
        ({"span": [1, 2]}, "several values"),
        ({"spam": 1}, "did you mean span"),
        ({"M_Ed": 1}, "a result, not an input"),
        ({"SPAN": 3}, "given twice"),
        ({"stiffness": "maybe"}, "one of yes, no"),
        ({"left_section": "big"}, "left_section: 'big'"),
        ({"span": 10, "load": 60}, "600 kN must be at most 500"),
    ],
)
def test_bad_input_names_its_cause(changes, message):
    with pytest.raises(InputError, match=message):
        run(**changes)


def test_a_blank_sheet_has_no_verdict():
    assert SHEET.evaluate({}, partial=True)["left_verdict"] == "NO RESULT"


def test_a_sweep_equals_separate_runs():
    spans = np.array([2.0, 3.5, 6.0])
    assert run().sweep("left_utilisation", span=spans) == pytest.approx(
        [run(span=s)["left_utilisation"] for s in spans]
    )


def test_defaults_are_reported():
    assert "strength" in run().defaults_used()
    assert "strength" not in run(strength=30).defaults_used()
