"""Limits on a girder's proportions. That for AISC 360 F13.2 has a web 40 by 0.5 in, under a flange 5.5 by
0.375 and over one 8 by 0.75."""

import pytest

from zcalc import InputError
from zcalc.design import load_sheet
from zcalc.udfs import ZC_EN_MB

GIRDER = (
    "PLATES(-101.6,9.525,101.6,9.525,19.05;0,19.05,0,1035.05,12.7;-69.85,1039.8125,69.85,1039.8125,9.525)"
)


def run(**given):
    return load_sheet("member").evaluate(
        {"left_section": GIRDER, "fy": 345, "span": 3, "code": "AISC", **given}
    )


def test_a_w_takes_twice_the_compressed_web():
    r = run(udl=20)
    assert r["left_a_w_aisc_girder"] == pytest.approx(11.09, abs=0.005)  # the whole web gives 9.70
    assert (r["left_verdict"], r["left_ok_web_share_aisc"]) == ("NO RESULT", "NOT MET")
    assert "F13.2" in r["left_governing"]


def test_the_same_girder_passes_with_its_large_flange_compressed():
    assert run(udl=-20)["left_verdict"] == "PASS"


def test_a_lesser_moment_that_compresses_the_small_flange_counts():
    assert "F13.2" in run(udl=-20, supports="fixed-fork")["left_governing"]


@pytest.mark.parametrize(("tw", "is_covered"), [(5, False), (6, True)])
def test_a_flange_may_not_buckle_into_the_web(tw, is_covered):
    """EN 1993-1-5 8 allows h_w/t_w of 0.55 E/fy √(A_w/A_fc): 321 where it is 390, and 352 where it is 325."""
    girder = f"I(h=2000,b=400,tw={tw},tf=25)"
    given = {"left_section": girder, "fy": 355, "span": 10, "udl": 5, "restraint": "full"}
    assert load_sheet("member").evaluate(given)["left_verdict"] == ("PASS" if is_covered else "NO RESULT")
    if not is_covered:
        with pytest.raises(InputError, match="so slender a web"):
            ZC_EN_MB(girder, 355, 0)


UNEQUAL = "PLATES(-100,10,100,10,20;0,20,0,1970,5.5;-300,1985,300,1985,30)"


@pytest.mark.parametrize(
    ("girder", "given", "is_covered"),
    [
        (UNEQUAL, {"udl": 5}, False),  # 355, where the top flange allows 251
        (UNEQUAL, {"udl": -5}, True),  # and the bottom one 533
        (UNEQUAL, {"udl": 5, "supports": "fixed"}, False),
        ("BOX(h=2000,b=800,tw=5,tf=25)", {"udl": 5}, False),  # each web has half of the flange, as above
        ("BOX(h=2000,b=800,tw=6,tf=25)", {"udl": 5}, True),
    ],
)
def test_nor_may_the_compressed_one_of_unequal_flanges_or_that_of_a_box(girder, given, is_covered):
    shared = {"left_section": girder, "fy": 355, "span": 10, "restraint": "full", "extras": "no"}
    found = load_sheet("member").evaluate(shared | given)
    assert found["left_verdict"] == ("PASS" if is_covered else "NO RESULT")
