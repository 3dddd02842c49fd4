"""Tubes, tees, angles and pairs to AISC 360. The published examples are in `validation.shapes_aisc`."""

import math

import numpy as np
import pytest

from tests.support.sheets import assert_matches_libreoffice
from validation.shapes_aisc import member
from zcalc.calc import Sheet
from zcalc.calc.report import Checks, Steps, Values
from zcalc.checks.analysis_results import forces_of
from zcalc.checks.arrays import check_sections
from zcalc.checks.closed_forms import Lengths, member_between
from zcalc.checks.context import Steel
from zcalc.checks.elements.cuts import worst_sections
from zcalc.checks.member import check_member
from zcalc.checks.profile import measured, profile_of, stiffness
from zcalc.design import load_sheet
from zcalc.sections import parse
from zcalc.standards.units import CUSTOMARY
from zcalc.udfs.codes import ZC_AISC_MN

E = 29000
WELDED = {"N": -1, "spacing": 32, "is_slip_free": 1}
#: AISC lists this for THIN, where two of its single angles give 10.18 and 6.88.
LISTED = {"listed": {"I_y": 10.2, "I_z": 6.86}}
LONG, THIN = "2L4x3-1/2x3/8x3/4LLBB", "2L5x3x1/4x3/4LLBB"


def sheet(section, span, fy=50, **given):
    return load_sheet("member").evaluate({"left_section": section, "fy": fy, "span": span, **given})


# From a separate calculation of the same clauses, on AISC's tabulated properties.
@pytest.mark.parametrize(
    ("section", "fy", "span", "given", "expected"),
    [
        (LONG, 50, 8, WELDED | {"My": 1, "Vz": 1}, {"Fe": 48.092, "Pc": 156.1, "Mc": 17.547, "Vc": 81.0}),
        (LONG, 50, 8, {"My": -1}, {"Mc": 14.871}),
        (THIN, 50, 8, WELDED | LISTED | {"My": 1}, {"Fe": 26.8, "Ae": 3.5797, "Pc": 73.779, "Mc": 17.284}),
        (THIN, 50, 8, {"My": -1}, {"Mc": 9.6547}),
        ("2C10x15.3x3/8", 36, 12, WELDED | {"spacing": 36}, {"Fe": 15.071, "Pc": 106.58}),
        ("WT7x34", 50, 20, {"N": -1}, {"Pc": 127.86}),
        (
            "WT7x15",
            50,
            20,
            {"N": -1, "My": 1, "Vz": 1},
            {"Fe": 10.469, "Pc": 36.525, "Mc": 18.317, "Vc": 50.447},
        ),
        ("WT7x15", 50, 20, {"My": -1}, {"Mc": 11.741}),
        ("WT5x6", 50, 0, {"My": -1}, {"Mc": 3.9986}),
        ("L4x4x1/4", 50, 6, {"My": 1, "Cb": 1.14}, {"Mc": 3.6941}),
        ("L4x4x1/4", 50, 6, {"My": -1, "Cb": 1.14}, {"Mc": 4.635}),
        (
            "L4x4x1/4",
            50,
            6,
            {"My": 1, "N": -1, "Cb": 1.14},
            {"Mn_long": 7.494 / 0.9, "Mn_toes": 4.1322 / 0.9},
        ),
        ("HSS12x10x3/8", 50, 16, {"N": -1}, {"Fe": 124.44, "Pc": 555.3}),
        ("HSS12x8x3/16", 50, 24, {"N": -1}, {"Ae": 5.7762, "Pc": 151.23}),
        ("Pipe10STD", 35, 30, {"N": -1, "L_z": 15}, {"Pc": 218.58}),
        ("HSS10x6x3/16", 50, 21, {"My": 1, "Mz": 1, "Cb": 1.14}, {"Mc": 59.747, "Mc_minor": 33.728}),
        ("HSS8x8x3/16", 50, 0, {"My": 1}, {"Mc": 46.28}),
        ("HSS12x2x3/16", 50, 0, {"My": 1}, {"Mc": 56.554}),
        ("HSS20.000x0.375", 46, 0, {"My": 1}, {"Mc": 441.69}),
        ("HSS6x4x3/8", 50, 0, {"Vz": 1, "Vy": 1}, {"Vc": 93.344, "u_G_y": 1 / 55.652}),
        ("HSS6x4x1/4", 50, 0, {"Vz": 11, "T": 5.517}, {"T_torsion": 22.725, "Vc": 66.697, "u_H3_2": 0.16622}),
        (
            *("HSS20.000x0.250", 50, 18, {"N": -1, "My": 1, "Vz": 1, "T": 1}),
            {"Ae": 13.297, "Pc": 558.11, "Mc": 301.89, "Vc": 194.4, "T_torsion": 317.25},
        ),
    ],
)
def test_strengths_agree_with_a_separate_calculation(section, fy, span, given, expected):
    found = member(section, fy, span, **given)
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-3)


def test_a_tube_as_a_beam_column_on_the_member_sheet():
    found = sheet("HSS8x4x1/4", 14, N=-35, udl=0.6, Mz_start=4, Mz_end=2, load_height="centre")
    expected = {"N_b_Rd": 111.28, "M_b_Rd": 49.875, "Mc_minor_aisc": 28.356, "B1_y": 1.0884, "B1_z": 1.0522}
    expected["u_H1_1_aisc"] = 0.7316
    assert {key: found[f"left_{key}"] for key in expected} == pytest.approx(expected, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    "section", ["WT7x15", "L4x4x1/4", "L6x4x3/8", LONG, "2C10x15.3x3/8", "HSS12x2x3/16", "Pipe4STD"]
)
@pytest.mark.parametrize(("N", "My", "Mz"), [(-5, 1, 0), (8, -1, 0), (-5, -1, 0.3), (0, 0, -0.5)])
def test_beam_elements_and_closed_forms_agree_under_uniform_forces(section, N, My, Mz):
    found = sheet(section, 10, N=N, M_start=My, M_end=My, Mz_start=Mz, Mz_end=Mz)
    assert found["left_utilisation"] == pytest.approx(
        member(section, 50, 10, N=N, My=My, Mz=Mz)["utilisation"], rel=5e-3
    )


@pytest.mark.parametrize("section", ["WT5x6", "L3x3x1/4", "L5x3x1/4", LONG])
def test_a_tie_passes_under_its_own_weight(section):
    assert sheet(section, 12, N=30, self_weight=1.2)["left_verdict"] == "PASS"


def test_a_tee_whose_stem_is_compressed_anywhere_buckles_as_if_all_along():
    found = sheet("WT7x15", 20, M_start=10, M_end=-1)
    first_yield = 0.9 * 50 * 3.55 / 12  # it has 18.3 with no reversal
    assert found["left_M_b_Rd"] == pytest.approx(first_yield)


@pytest.mark.parametrize("sign", [1, -1])
def test_an_equal_angle_about_each_principal_axis(sign):
    """The moments of Example F.11C's strengths, resolved along the legs."""
    part = sign / math.sqrt(2)
    assert member("L4x4x1/4", 50, 6, My=part, Mz=-part)["utilisation"] == pytest.approx(
        1 / (4.1322 if sign > 0 else 4.3762), rel=1e-3
    )
    major = member("L4x4x1/4", 50, 6, My=part, Mz=part)
    assert major["M_minor"] == pytest.approx(0, abs=1e-9)
    assert major["utilisation"] == pytest.approx(1 / (0.9 * major["Mn_long"]))


def test_an_unequal_angle_is_weaker_with_its_long_leg_compressed():
    """L6X4X3/8 has β_w = 3.14 in and r_z = 0.870 in."""
    for My, beta in ((1, -3.14), (-1, 3.14)):
        x = 4.4 * beta * 0.87 / (120 * 0.375)
        expected = 9 * E * 3.61 * 0.87 * 0.375 / (8 * 120) * (math.hypot(1, x) + x) / 12
        assert member("L6x4x3/8", 50, 10, My=My)["Mcr_w"] == pytest.approx(expected, rel=0.01)


def test_an_angle_that_is_held_all_along_has_its_whole_geometric_modulus():
    expected = 0.9 * 1.5 * 50 * 1.96 / 12
    assert member("L4x4x1/2", 50, My=1)["Mc"] == pytest.approx(expected)
    assert sheet("L4x4x1/2", 10, udl=0.1, restraint="full")["left_M_b_Rd"] == pytest.approx(expected)


def test_a_stocky_angle_does_not_twist_as_a_strut():
    assert member("L4x4x1/4", 50, 3, N=-1)["Fe"] == pytest.approx(
        math.pi**2 * E * 1.19 / 1.93 / 36**2, rel=1e-3
    )


def test_a_tube_that_lies_flat_buckles_laterally_about_z():
    upright, flat = member("HSS12x2x3/16", 50, 30, My=1), member("HSS2x12x3/16", 50, 30, Mz=1)
    assert flat["Mc_minor"] == pytest.approx(upright["Mc"])
    assert upright["Mc"] < 0.95 * 56.554


@pytest.mark.parametrize(
    ("upright", "flat"), [("HSS12X2X3/16", "HSS2X12X3/16"), ("FL4x0.25in", "FL0.25x4in")]
)
def test_the_cell_function_counts_the_unbraced_length_about_y_too(upright, flat):
    assert ZC_AISC_MN(flat, 50, 30, axis="y") == pytest.approx(ZC_AISC_MN(upright, 50, 30))


def test_a_wide_tee_buckles_laterally_about_z():
    """WT7X45 has Ix = 36.5, J = 2.03 and Sy = 25.0. F6 alone would give 136 kip-ft."""
    M_cr, M_y = math.pi / 300 * math.sqrt(E * 36.5 * 11200 * 2.03), 50 * 25.0
    expected = 0.9 * (1.92 - 1.17 * math.sqrt(M_y / M_cr)) * M_y / 12
    assert ZC_AISC_MN("WT7X45", 50, 25, axis="y") == pytest.approx(expected, rel=5e-3)
    found = sheet("WT7X45", 25, Mz_start=100, Mz_end=100)
    assert found["left_utilisation"] == pytest.approx(100 / expected, rel=5e-3)


def test_the_major_moment_relieves_an_unequal_heel_only_by_its_stress_there():
    """The heel of L4X3-1/2X1/2 has 0.15 of the long toe's stress."""
    tie = member("L4x3-1/2x1/2", 50, 1, N=126, My=-4, Mz=-6.2)
    n, w, z = -tie["p_axial"], tie["share_major"], tie["share_minor"]
    assert max(abs(n + z) + abs(w), abs(n - w - z)) < 1
    assert tie["u_H2"] == pytest.approx(abs(n - 0.15 * w - z), rel=0.01)
    assert tie["verdict"] == "FAIL"


def test_two_channels_bend_and_shear_as_two_single_ones():
    one, two = (member(name, 36, 12, My=1, Vz=1) for name in ("C10x15.3", "2C10x15.3x3/8"))
    assert (two["Mc"], two["Vc"]) == pytest.approx((2 * one["Mc"], 2 * one["Vc"]), rel=2e-3)


def test_a_box_with_slender_webs():
    found = member("BOX(h=1000,b=400,tw=6,tf=25)", 50, My=1)
    a_w = 2 * 950 * 6 / (388 * 25)
    R_pg = 1 - a_w / (1200 + 300 * a_w) * (950 / 6 - 5.7 * math.sqrt(E / 50))
    S = (400 * 1000**3 - 388 * 950**3) / 6000 / 25.4**3
    assert found["Mc"] == pytest.approx(0.9 * R_pg * 50 * S / 12)


def test_connectors_too_far_apart_fail_and_those_not_given_are_reported():
    assert member(LONG, 50, 8, N=-1, spacing=60)["verdict"] == "FAIL"
    found = member(LONG, 50, 8, N=-1)
    assert found["a_connectors"] == pytest.approx(0.75 * 96 / math.sqrt(8.3 / 5.36) * 0.719, rel=2e-3)
    assert "snug bolts, at most 41.6 in" in found["remarks"]


def test_torque_and_moment_combine_section_by_section():
    """Example H.5C: the torque and the shear peak at the supports, and the moment at mid-span."""
    found = sheet("HSS6x4x1/4", 8, udl=2.75, load_ecc=6, load_height="centre")
    M, V, T = found["left_M_b_Rd"], 66.697, 22.725
    assert found["left_u_H3_2_aisc"] == pytest.approx(max(22 / M, (11 / V + 5.5 / T) ** 2), rel=1e-3)
    assert found["left_utilisation"] == pytest.approx(22 / M, rel=1e-3)


def test_rows_of_forces_take_the_same_clauses():
    rows = np.zeros((3, 8))
    rows[0, [5, 6]], rows[1, 6], rows[2, [1, 6]] = (11, 5.517), 30, (16, 11.3625)
    found = check_sections(Steel("HSS6x4x1/4", "US", "AISC", 50), rows)
    assert found.utilisation == pytest.approx(
        [5.517 / 22.725, (30 / 22.725) ** 2, 16 / 31.9875 + 0.25], rel=1e-3
    )
    rows = np.zeros((2, 8))
    rows[:, 1] = 1, -1
    assert check_sections(Steel("WT5x6", "US", "AISC", 50), rows).utilisation == pytest.approx(
        [1 / 7.32, 1 / 3.9986], 1e-3
    )


def test_a_metric_tube_has_the_design_wall_and_says_so():
    found = sheet("HFSHS100x100x5", 3, 355, N=100, code="AISC")
    assert found["left_t_w"] == pytest.approx(4.65)
    assert "0.93" in found["left_remarks"]
    assert member("HFSHS100x100x5", 50, N=1)["t_w"] == pytest.approx(4.65 / 25.4)


@pytest.mark.parametrize(
    ("section", "given"),
    [
        ("CHS1000x3", {"N": -1}),
        ("CHS1000x3", {"My": 1}),
        ("SHS900x900x3", {"T": 1}),
        ("MC6X15.3", {"My": 0.1, "listed": {"flange_ratio": 12}}),
    ],
)
def test_what_the_clauses_leave_out_has_no_result(section, given):
    assert member(section, 50, 10, **given)["verdict"] == "NO RESULT"


def test_a_bar_is_a_tie():
    assert member("RD1in", 36, 10, N=10)["Tc"] == pytest.approx(0.9 * 36 * math.pi / 4, rel=1e-3)
    assert sheet("RD1in", 10, 36, N=10, self_weight=1.2)["left_verdict"] == "PASS"


def test_a_flat_bar_as_in_example_F12():
    """Recalled: a 5 × 3 in bar of 36 ksi, braced at 6 ft, has φM_n = 50.6 kip-ft."""
    assert member("FL5x3in", 36, 6, My=1)["Mc"] == pytest.approx(50.6, rel=1e-3)
    # A long thin one buckles at Prandtl's moment, π √(E I_z G J)/L, less 3 % for its J.
    prandtl = math.pi * math.sqrt(E * 11200 / 36) * 6 * 0.25**3 / 240 / 12
    assert member("FL0.25x6in", 36, 20, Mz=0.01)["Mc_minor"] == pytest.approx(0.9 * prandtl, rel=0.03)


def test_the_grade_A1085_gives_an_HSS_its_nominal_wall():
    assert sheet("HSS6x6x1/4", 10, "A1085", N=-10)["left_t_w"] == pytest.approx(0.25)
    assert sheet("HSS6x6x1/4", 10, "A500 Gr C", N=-10)["left_t_w"] == pytest.approx(0.233)


def closed_form_sheet(kinds, choices):
    s = Sheet("trial", "Trial", "AISC 360")
    section = s.input("section", "", "Section", choices=choices)
    N, My, Mz, Vz = (s.input(key, "", key, default=0) for key in ("axial", "major", "minor", "shear"))
    p = profile_of(s, section, "US", "AISC", kinds, choices=choices)
    forces, lengths = forces_of(N, My, Mz, Vz), Lengths(10, 10, 10, 10, 10)
    check_member(s, member_between(s, Steel(section, "US", "AISC", 50), CUSTOMARY, p, forces, lengths))
    s.conclude()
    return s.finish([Values("Inputs", [section, N, My, Mz, Vz]), Checks(), Steps()])


KINDS = {"I": "W8X31", "tube": "HSS12X2X3/16", "round tube": "Pipe4STD", "tee": "WT7X15", "angle": "L6X4X3/8"}
KINDS |= {"double angle": "2L4X4X1/4X3/8", "double channel": "2C10X15.3X3/8", "bar": "FL5x3in"}
LOADS = {"axial": -5, "major": 1, "minor": 0.3, "shear": 2}


@pytest.mark.parametrize(("kind", "section"), KINDS.items())
def test_a_sheet_for_one_kind_has_only_its_steps(kind, section):
    trial = closed_form_sheet([kind], [section])
    expected = member(section, 50, 10, N=-5, My=1, Mz=0.3, Vz=2)["utilisation"]
    assert trial.evaluate({"section": section, **LOADS}).outcome().utilisation == pytest.approx(expected)
    for key, owners in {"mp_aisc_tube": {"tube"}, "mn_toes_aisc": {"angle"}, "beta_w": {"angle"}}.items():
        assert (key in trial.steps) == (kind in owners)


@pytest.mark.office
def test_cell_formulas_follow_every_shape(tmp_path):
    trial, first = closed_form_sheet(list(KINDS), list(KINDS.values())), {"section": "L6X4X3/8", **LOADS}
    assert_matches_libreoffice(trial, first, [{"section": name} for name in KINDS.values()], tmp_path)


def test_the_worst_sections_of_an_open_shape_are_those_of_its_moment_and_its_shear():
    section, rows = parse("W12X26"), np.zeros((3, 8))
    rows[1, 1], rows[2, 5] = 1e6, 1e3
    cuts = worst_sections(measured(section, "US", stiffness(section, "AISC")), rows)
    assert (cuts[0, 0], cuts[-1, 2]) == (1e6, 1e3)
