"""The purlin cell functions give the sheet's numbers, and refuse what is out of scope."""

import pytest

from validation.purlin import purlin
from zcalc import InputError
from zcalc.udfs import ZC_EFFECTIVE, ZC_PURLIN, ZC_PURLIN_MB, ZC_PURLIN_MC, ZC_PURLIN_RW, ZC_PURLIN_VB

Z = "Z200x70x20x2"
SX022 = "CEE(h=200,b=74,c=20.8,t=2,r=3,b2=66)"
ROOF = (350, 6, 1.8, 0.15, 0.6, -0.8, 1)


def test_the_published_effective_section():
    assert ZC_EFFECTIVE(SX022, 350, None, None, "sharp") == pytest.approx(40460, rel=1e-3)
    table = {row[0]: row[1] for row in ZC_EFFECTIVE([[SX022]], [[350]], "all", "top", "sharp", True)}
    assert (table["I_eff"], table["chi_d"], table["A_eff_axial"]) == pytest.approx(
        (4140e3, 0.737, 436.7), rel=3e-3
    )
    assert ZC_EFFECTIVE(SX022, 350, "chi_d", None, "sharp", 0.0) == pytest.approx(0.753, rel=1e-3)
    assert ZC_EFFECTIVE(SX022, 350, "W_eff", "bottom") != pytest.approx(ZC_EFFECTIVE(SX022, 350))


def test_resistances():
    r = purlin()
    assert ZC_PURLIN_MC(Z, 350, "bottom", 1.1) == pytest.approx(r["left_M_c_Rd"] / 1.1)
    assert ZC_PURLIN_MC("IPE140", 350) == r["right_M_c_Rd"]
    assert (ZC_PURLIN_VB(Z, 350), ZC_PURLIN_VB(Z, 350, False)) == pytest.approx((45.69, 44.69), abs=0.01)
    assert ZC_PURLIN_MB(Z, 350, 6, 1.8, 1) == pytest.approx(r["left_M_uplift_limit"])
    assert ZC_PURLIN_RW(Z, 350, 100) == pytest.approx(11.32, abs=0.01)
    assert ZC_PURLIN_RW(Z, 350, 100, "inner", "prevented") == pytest.approx(23.18, abs=0.01)
    ratio = (6.66 - 198 / 1.96 / 64) / (9.04 - 198 / 1.96 / 60)
    assert ZC_PURLIN_RW(Z, 350, 100, "end opposed") == pytest.approx(ratio * ZC_PURLIN_RW(Z, 350, 100))


def test_the_limits_on_crippling_do_not_refuse_a_shear_resistance():
    slender, t = "Z300x60x20x1.2", 1.16
    strength = 0.67 * 210000 / (0.346 * 298.8 / t) ** 2
    assert ZC_PURLIN_VB(slender, 350, "no") == pytest.approx(298.8 * t * strength / 1000)
    with pytest.raises(InputError, match="For crippling"):
        ZC_PURLIN_RW(slender, 350, 100)


def test_any_result_of_the_sheet():
    assert ZC_PURLIN(Z, *ROOF, "L_a") == 3000
    assert ZC_PURLIN(Z, *ROOF, "left_verdict") == "PASS"
    assert ZC_PURLIN(Z, *ROOF) == purlin()["left_utilisation"]
    settings = [["spans", 3.0], ["LAP", "effective"], [None, ""], ["cleat", 0.0]]
    expected = purlin(spans=3, left_lap="effective", cleat="no")["left_u_crippling"]
    assert ZC_PURLIN(Z, *ROOF, "u_crippling", settings) == expected
    assert ZC_PURLIN("Z200x125x30x2", *ROOF, "verdict", [[None]]) == "FAIL"


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (ZC_EFFECTIVE, ("Z200x125x30x2", 350), "outside the method's scope.*b/t"),
        (ZC_EFFECTIVE, ("IPE140", 350), "must be a cold-formed"),
        (ZC_EFFECTIVE, (Z, None), "fyb is blank"),
        (ZC_EFFECTIVE, (Z, 350, "Wpl"), "result = 'Wpl'"),
        (ZC_PURLIN_MC, ("UPN200", 350), "^section = 'UPN200' must be"),
        (ZC_PURLIN_RW, (Z, 350, 100, "end opposed", "prevented"), "free to rotate"),
        (ZC_PURLIN_MB, ("Z360x80x20x1.5", 350, 6, 1.8), "chapter 10"),
        (ZC_PURLIN, ("Z200x125x30x2", *ROOF), "outside the method's scope"),
        (ZC_PURLIN, (Z, *ROOF, "u_crippling"), "does not apply"),
        (ZC_PURLIN, (Z, *ROOF, "u_uplft"), "did you mean u_uplift"),
        (ZC_PURLIN, (Z, *ROOF, None, [["span", 5]]), "given twice"),
        (ZC_PURLIN, (Z, *ROOF, None, [["spans"], [2]]), "two columns"),
    ],
)
def test_refusals(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)
