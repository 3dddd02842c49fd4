"""Braces that each have their own type."""

import re
from math import pi, prod, sqrt

import pytest

from tests.support.once import rendered
from tests.support.printed import pages_of
from tests.support.sheets import assert_matches_libreoffice
from zcalc import InputError
from zcalc.cli import main
from zcalc.design import load_sheet
from zcalc.design.member.kernels import sketch
from zcalc.design.member.layout import Layout
from zcalc.udfs import ZC_AISC_MN, ZC_PROP

SHEET = load_sheet("member")
RAFTER = {"left_section": "IPE400", "fy": 355, "span": 9, "M_start": -150, "M_end": -150}


def rafter(**given):
    return SHEET.evaluate(RAFTER | given)


def outcome(**given):
    found = rafter(**given)
    return [found[f"left_{key}"] for key in ("M_cr", "N_cr", "M_b_Rd", "utilisation")]


def rigidities(length):
    """Euler's force, and the resistance to twist, in one half-wave of this length in mm."""
    Iz, It, Iw = (ZC_PROP("IPE400", name) for name in ("Iz", "It", "Iw"))
    return pi**2 * 210e3 * Iz / length**2, 81e3 * It + pi**2 * 210e3 * Iw / length**2


@pytest.mark.parametrize("code", ["EN", "AISC"])
@pytest.mark.parametrize(
    "given",
    [
        {"brace_positions": "3 top, 3 bottom, 6 full", "brace_type": "top"},
        {"brace_positions": [[6, "bottom"], [3, "Bottom"]], "braces": 2, "brace_type": "top"},
        {"brace_positions": [3, 3, 6], "brace_type": ["top", "bottom", "full"]},
    ],
)
def test_a_top_and_a_bottom_brace_at_one_place_are_a_full_brace(given, code):
    assert outcome(code=code, N=-50, **given) == pytest.approx(outcome(code=code, N=-50, braces=2))


def test_full_braces_give_the_closed_form_of_one_bay():
    euler, twist = rigidities(3000)
    found = rafter(braces=2, brace_type="top", brace_positions="3 bottom, 6 bottom")
    assert found["left_M_cr"] == pytest.approx(sqrt(euler * twist) / 1e6, rel=2e-3)


@pytest.mark.parametrize(
    "purlins", [{"restraint": "top"}, {"braces": 29, "brace_type": "top"}], ids=["all along", "close"]
)
def test_purlins_on_the_tension_flange_and_stays_turn_it_about_their_line(purlins):
    """Timoshenko and Gere's enforced axis, a above the shear centre: M = (P·a² + GJ + π²EIw/L²)/2a."""
    (euler, twist), a = rigidities(3000), 200
    found = rafter(brace_positions="3 bottom, 6 bottom", **purlins)
    assert found["left_M_cr"] == pytest.approx((euler * a**2 + twist) / (2 * a) / 1e6, rel=2e-3)


def test_a_list_of_types_runs_along_the_member():
    words = outcome(brace_positions="2 top, 4.5 bottom, 8 top", M_end=60)
    assert outcome(brace_positions=[8, 2], braces=1, brace_type="top bottom top", M_end=60) == words
    assert outcome(brace_positions="2, 4.5 bottom, 8", brace_type="top", M_end=60) == words
    assert outcome(brace_positions="2, 4.5, 8", brace_type="top", M_end=60)[0] < 0.8 * words[0]


def test_the_sketch_shows_each_type():
    found = rafter(braces=2, brace_type="top", brace_positions="3 bottom, 8 bottom")
    drawn = sketch(*(found[key] for key in Layout._fields))
    assert [(drawn[kind][0], drawn[f"{kind}_count"]) for kind in ("full", "top", "bottom")] == [
        (3, 1),
        (6, 1),
        (8, 1),
    ]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"braces": 3, "brace_type": "top, full"}, "2 words for 3 brace"),
        ({"brace_type": "top, botom"}, "'botom' must be one of"),
        ({"brace_type": ","}, "must be one of"),
        ({"brace_positions": "top 3"}, "each followed by"),
        ({"brace_positions": "3 top bottom"}, "at most one"),
        ({"brace_positions": "3 ft"}, "no units"),
        ({"brace_positions": "1,8 bottom"}, "decimal comma"),
        ({"brace_positions": "10 top"}, "outside the member"),
    ],
)
def test_bad_braces_are_named(given, message):
    with pytest.raises(InputError, match=message):
        outcome(**given)


@pytest.mark.parametrize(("unit", "refused"), [("m", True), ("ft", False)])
def test_positions_are_never_read_in_another_unit_than_their_columns(tmp_path, capsys, unit, refused):
    path = tmp_path / "beams.csv"
    path.write_text(f"mark,section,span [ft],udl [kip/ft],brace_positions [{unit}]\nB1,W18X50,30,1,6 full\n")
    assert bool(main(["schedule", "member", str(path), "--set", "fy=50"])) == refused
    assert ("must be given in ft" in "".join(capsys.readouterr())) == refused


@pytest.mark.parametrize("fy", [36, 50, 70])
@pytest.mark.parametrize("braces", [(6, 14, 24, 36), (4, 9, 15, 22, 30, 39, 49), (20, 30, 44, 52)])
def test_to_aisc_each_of_several_unequal_bays_has_its_own_strength(fy, braces):
    """F2 bay by bay, under a moment that falls to 0 along 60 ft."""
    strengths = []
    for a, b in zip((0, *braces), (*braces, 60), strict=True):
        peak, M_A, M_B, M_C = (1 - (a + (b - a) * i / 4) / 60 for i in range(4))
        C_b = 12.5 * peak / (2.5 * peak + 3 * M_A + 4 * M_B + 3 * M_C)
        strengths.append(ZC_AISC_MN("W18X50", fy, b - a, C_b) / peak)
    given = {"left_section": "W18X50", "fy": fy, "span": 60, "M_start": 100}
    found = load_sheet("member").evaluate(given | {"brace_positions": ", ".join(map(str, braces))})
    assert found["left_M_b_Rd"] == pytest.approx(min(strengths))


@pytest.mark.office
@pytest.mark.slow
def test_a_standalone_workbook_finds_the_governing_bay_again(tmp_path):
    given = {"left_section": "W18X50", "fy": 36, "span": 60, "udl": 0.5, "brace_positions": "20, 30, 44, 52"}
    assert_matches_libreoffice(load_sheet("member"), given, [{"fy": 100}], tmp_path)


def test_a_long_bay_with_little_moment_lends_no_gradient_to_the_bay_that_has_most():
    given = {"left_section": "IPE400", "fy": 355, "span": 12, "M_end": -440, "brace_positions": "4, 9, 9.6"}
    found, M_pl = SHEET.evaluate(given), ZC_PROP("IPE400", "Wpl_y") * 355 / 1e6
    # 6.3.2.3 on curve c for the last bay, in which ψ = 0.8, with the better of its own M_cr and the member's.
    euler, twist = rigidities(2400)
    k_c = 1 / (1.33 - 0.33 * 0.8)
    slender = sqrt(M_pl / max(found["left_M_cr"], sqrt(euler * twist) / k_c**2 / 1e6))
    Phi = (1 + 0.49 * (slender - 0.4) + 0.75 * slender**2) / 2
    f = 1 - (1 - k_c) * (1 - 2 * (slender - 0.8) ** 2) / 2
    by_hand = M_pl / (Phi + sqrt(Phi**2 - 0.75 * slender**2)) / f
    assert found["left_M_b_Rd"] == pytest.approx(by_hand, rel=0.02)
    assert found["left_verdict"] == "FAIL"


def test_C_mLT_is_no_less_than_that_of_the_bay_nearest_to_buckling():
    # The moment is 25 kNm all along the long bay, and falls to -62 kNm in the short one.
    given = {"span": 12, "brace_positions": 11, "M_start": 25, "M_end": -62, "load": 87, "load_at": 11}
    found = rafter(left_section="IPE300", N=-90, **given)
    assert found["left_C_mLT"] == pytest.approx(1)
    assert found["left_k_zy"] == pytest.approx(1 - 0.1 * found["left_n_z"] / 0.75)


def by_hand(N, M, N_cr, M_cr, k_c, C_mLT):
    """(6.62) for an IPE400 in S235, which is in class 1 or 2 here. Forces are in N and mm."""
    N_Rk, M_Rk = (ZC_PROP("IPE400", name) * 235 for name in ("A", "Wpl_y"))
    z, lateral = sqrt(N_Rk / N_cr), sqrt(M_Rk / M_cr)
    Phi = (1 + 0.34 * (z - 0.2) + z**2) / 2
    n = N / N_Rk * (Phi + sqrt(Phi**2 - z**2))
    Phi = (1 + 0.49 * (lateral - 0.4) + 0.75 * lateral**2) / 2
    f = min(1, 1 - (1 - k_c) * (1 - 2 * (lateral - 0.8) ** 2) / 2)
    chi = min(1, 1 / lateral**2, 1 / (Phi + sqrt(Phi**2 - 0.75 * lateral**2)) / f)
    return n + (1 - 0.1 * min(z, 1) * n / (C_mLT - 0.25)) * M / (chi * M_Rk)


def as_one_bay(found):
    """(6.62) with the worst of each term."""
    n = found["left_n_z"]
    return n + (1 - 0.1 * n / (found["left_C_mLT"] - 0.25)) * found["left_m_y"]


def two_bays(long, short, level, end, N):
    """The moment is `level` all along the long bay, and falls to -`end` in the short one."""
    given = {"fy": 235, "span": long + short, "brace_positions": long, "M_start": level, "M_end": -end}
    return given | {"load": (level + end) / short, "load_at": long, "N": -N, "extras": "no"}


def test_the_greatest_moment_is_not_paired_with_another_bays_C_mLT():
    found = rafter(**two_bays(6, 3, 100, 200, 380))
    N_cr, factor = found["left_N_cr"] * 1e3, found["left_M_cr"] / 200
    long = by_hand(380e3, 100e6, N_cr, 100e6 * factor, 1, 1)
    short = by_hand(380e3, 200e6, N_cr, 2.3 * sqrt(prod(rigidities(3000))), 2.3**-0.5, 0.4)
    assert found["left_u_interaction_z"] == pytest.approx(max(long, short), rel=1e-3)
    assert as_one_bay(found) > 1
    assert found["left_verdict"] == "PASS"


def test_bays_that_pass_between_forks_pass_together():
    found = rafter(**two_bays(5, 1.5, 10, 270, 350))
    euler, twist = rigidities(1500)
    long = by_hand(350e3, 10e6, rigidities(5000)[0], sqrt(prod(rigidities(5000))), 1, 1)
    psi = -10 / 270
    short = by_hand(350e3, 270e6, euler, 1.8 * sqrt(euler * twist), 1.8**-0.5, 0.6 + 0.4 * psi)
    assert found["left_u_interaction_z"] == pytest.approx(max(long, short), rel=1e-3)
    assert as_one_bay(found) > 1


def test_a_bay_between_forks_has_its_own_k_zz():
    found = rafter(**two_bays(5, 0.7, 10, 145, 450), Mz_start=25)
    N_cr, N_Rk = rigidities(5000)[0], ZC_PROP("IPE400", "A") * 235
    n = by_hand(450e3, 0, N_cr, 1e9, 1, 1)
    k_zz = found["left_C_mz"] * (1 + min(2 * sqrt(N_Rk / N_cr) - 0.6, 1.4) * n)
    long = by_hand(450e3, 10e6, N_cr, sqrt(prod(rigidities(5000))), 1, 1) + k_zz * found["left_m_z"]
    assert k_zz > 1.1 * found["left_k_zz"]
    assert found["left_u_interaction_z"] == pytest.approx(long, rel=1e-3)


@pytest.mark.outside
@pytest.mark.parametrize(("level", "end", "length"), [(10, 270, "1.50"), (100, 120, "5.00")])
def test_the_page_says_which_bay_governs(level, end, length):
    words = "".join(pages_of(rendered(rafter(**two_bays(5, 1.5, level, end, 350)), ".pdf")))
    assert re.search(rf"Length, worst bay\D*{length}", words)


@pytest.mark.office
def test_a_standalone_workbook_checks_each_bay_again_to_en(tmp_path):
    given = RAFTER | two_bays(5, 1.5, 10, 270, 350) | {"Mz_start": 5}
    assert_matches_libreoffice(SHEET, given, [{"fy": 460}, {"fy": 150}], tmp_path)
