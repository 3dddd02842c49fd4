"""The beam sheets' rules, scope and commands."""

import json
from pathlib import Path

import pytest

from tests.support.sheets import example
from zcalc import InputError
from zcalc.checks.eurocode.slender import THIN_WEB
from zcalc.cli import main
from zcalc.design import load_sheet

WORKBOOKS = Path(__file__).parents[2] / "workbooks"


def udl(kind, value, **more):
    return {"type": kind, "kind": "udl", "value": value, **more}


def point(kind, value, start):
    return {"type": kind, "kind": "point", "value": value, "start": start}


def beam(section, fy, span, *loads, **more):
    given = {"section": section, "fy": fy, "span": span, "self_weight": "no", "loads": list(loads)}
    return load_sheet("beam-aisc" if section.startswith(("W", "HSS", "Pipe")) else "beam").evaluate(
        given | more
    )


#: Worked apart from zcalc by the formulas of docs/beam.md, with the catalogues' properties.
SEPARATE = [
    (
        ("W18X35", 50, 30, udl("D", 0.2), udl("S", 0.5), udl("W", -0.96)),
        {"asce": "7-22", "restraint": "top"},
        {"M_b_Rd": 78.449, "C_1_used": 2, "reaction_min": -11.7, "deflection_total": 0.67774},
    ),
    (
        ("W16X31", 50, 24, udl("D", 0.5), udl("L", 0.8), point("D", 2, 31), point("L", 4, 31)),
        {"design_method": "ASD", "restraint": "top", "overhang": 7, "self_weight": "yes"},
        {"M_Ed": 82.803, "C_1_used": 3.0331, "M_b_Rd": 86.409, "deflection_imposed_overhang": 0.53437},
    ),
    (
        ("W18X50", 50, 20, udl("D", 0.5), point("D", 20, 10), point("L", 35, 10)),
        {"restraint": "full", "bearing": 3.25, "load_bearing": 6},
        {"F_Rd_support": 73.046, "F_Rd_load": 172.08, "u_web_load": 0.46489},
    ),
    (
        ("IPE400", 235, 8, udl("G", 6), udl("Q", 4, value_end=16, start=2), point("Q", 30, 5), udl("S", 3)),
        {"annex": "DE", "supports": "propped", "brace_positions": [5], "self_weight": "yes"},
        {"M_Ed": 231.53, "M_cr": 583.18, "M_b_Rd": 274.03, "deflection_total": 10.81},
    ),
    (
        ("IPE270", 355, 9, udl("G", 1.8), udl("Qr", 2.4), udl("S", 3), udl("W", -4.6)),
        {"restraint": "top"},
        {"M_Ed": 70.166, "M_segment": 51.638, "M_cr": 79.447, "M_b_Rd": 75.621},
    ),
    (
        ("IPE300", 355, 3, point("G", 8, 3), point("Q", 10, 3)),
        {"supports": "cantilever", "limit_imposed": 360},
        {"M_cr": 158.05, "M_b_Rd": 130.76, "u_deflection_imposed": 0.30771},
    ),
    (
        ("UB406x140x39", 355, 2.4, point("G", 120, 0.6), point("Q", 170, 0.6)),
        {"annex": "UK", "restraint": "full", "bearing": 150, "load_bearing": 200},
        {"u_bending_with_shear": 0.7495, "u_web_support": 1.2129, "u_web_with_bending": 1.1717},
    ),
]


@pytest.mark.parametrize(("given", "more", "expected"), SEPARATE)
def test_against_a_separate_calculation(given, more, expected):
    results = beam(*given, **more)
    assert {key: results[f"left_{key}"] for key in expected} == pytest.approx(expected, rel=0.002)


def test_an_eccentric_load_names_the_member_sheet():
    results = beam("IPE300", 355, 4, udl("G", 5), eccentricity=75)
    assert results.outcome().verdict == "NO RESULT"
    assert "member sheet" in results.outcome().governing
    assert results["lightest"] == "none passes"


def test_uplift_adds_to_the_shear_beside_a_downward_load():
    results = beam("IPE300", 355, 2, point("G", 100, 1.1), point("W", -100, 0.9))
    assert results["left_V_Ed"] == pytest.approx((1.35 + 1.5) * 45)


def test_a_force_that_lifts_meets_the_moment_of_gravity_in_the_web():
    loads = udl("G", 20), point("W", -10, 0.5)
    results = beam("IPE300", 355, 3, *loads, supports="cantilever", load_bearing=50)
    assert results["left_combination_web_with_bending"] == "1.35 G + 1.5 W"


def test_live_load_and_snow_deflect_a_beam_together():
    both, one = (beam("W18X35", 50, 20, udl("L", 1), udl("S", snow)) for snow in (1, 0))
    assert both["left_deflection_total"] == pytest.approx(1.5 * one["left_deflection_total"])


def test_a_failure_in_buckling_points_to_the_member_sheet():
    assert "member sheet" in beam("IPE300", 355, 9, udl("G", 20))["remarks"]


def test_a_tube_under_a_stiff_bearing_is_out_of_scope():
    results = beam("RHS200x100x5", 355, 4, udl("G", 5), bearing=100)
    assert results.outcome().verdict == "NO RESULT"
    assert "tube's walls" in results.outcome().governing
    assert "cold-formed" in results["remarks"]


def test_a_tube_does_not_suggest_an_open_section():
    assert beam("SHS200x200x5", 355, 8, udl("G", 5), family="IPE")["lightest"] == "see zcalc select"


@pytest.mark.parametrize(("section", "fy"), [("CHS1000x2", 355), ("HSS30.000X0.100", 50)])
def test_a_round_tube_that_is_too_thin_has_no_result(section, fy):
    assert beam(section, fy, 4, udl("W", 0.1)).outcome().verdict == "NO RESULT"


@pytest.mark.parametrize("section", ["I(h=2000,b=800,tw=5,tf=25)", "BOX(h=2000,b=800,tw=5,tf=25)"])
def test_a_web_that_its_flange_can_buckle_into_has_no_result(section):
    """h_w/t_w = 390, and EN 1993-1-5 (8.1) allows 0.55·(E/f_y)·√(A_w/A_fc): 227 in the I, 321 in the box."""
    outcome = beam(section, 355, 10, udl("G", 5), restraint="full").outcome()
    assert outcome.verdict == "NO RESULT"
    assert THIN_WEB in outcome.governing


def test_a_camber_that_takes_up_all_the_sag_does_not_bring_in_the_overhangs():
    loads = [*[udl("G", 1)] * 11, point("G", 1, 8)]
    results = beam("IPE300", 355, 6, *loads, overhang=2, camber=30, limit_total=500, restraint="full")
    assert results["left_deflection_total"] == 0
    assert results["left_deflection_total_overhang"] > 4


def test_camber_a_width_and_a_seat():
    more = {"camber": 5, "bearing_strength": 3, "plate_length": 200, "plate_width": 300}
    results = beam("IPE300", 355, 6, udl("G", 4, width=2.5), **more)
    sag = 5 * 10 * 6000**4 / (384 * 210_000 * results["left_I_y"])
    assert results["left_deflection_total"] == pytest.approx(sag - 5)
    assert results["left_frequency"] == pytest.approx(18 / sag**0.5)
    assert results["left_u_seat"] == pytest.approx(1.35 * 30_000 / 60_000 / 3)
    assert "camber of 5 mm" in results["remarks"]
    assert beam("W18X50", 50, 20, udl("D", 50, width=10))["left_reaction_start_permanent"] == pytest.approx(5)


def test_lift_off_takes_two_factors_on_the_permanent_load():
    results = beam("IPE300", 355, 4, udl("G", 2), udl("Q", 3), overhang=2)
    assert results["left_reaction_equ"] == pytest.approx(0.9 * 4 - 1.1 * 1 - 1.5 * 1.5)
    assert results["left_reaction_start_imposed_overhang"] == pytest.approx(-1.5)


def test_tables_grow_with_the_loads_and_their_combinations():
    loads = [point(kind, 1, 0.25 * i) for i, kind in enumerate(["G", "Q", "Qr", "S", "W"] * 5, 1)]
    results = beam("IPE300", 355, 6, *loads, overhang=1, braces=3, combination="6.10ab")
    assert results["zc_pairs_needed"] > 400
    assert results.outcome().verdict == "PASS"


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"loads": [point("G", 1, 8)]}, "load 1: it is off the beam"),
        ({"loads": [udl("G", 1), udl("G", 1, start=3, end=2)]}, "load 2: end must be beyond start"),
        ({"loads": [udl("D", 1)]}, "load 1: load_type = 'D' must be one of G"),
        ({"loads": []}, "the loads are missing"),
        ({"overhang": 1, "supports": "fixed"}, "an overhang needs simple supports"),
        ({"brace_positions": [9]}, "brace_positions must be distances along the beam"),
        ({"annex": "DE", "combination": "6.10ab"}, "combination must be 6.10"),
        ({"left_section": "L100x100x10"}, "member sheet"),
        ({"left_section": "2UPN200x10"}, "member sheet"),
        ({"left_section": "FL100x10"}, "member sheet"),
        ({"left_section": "C200x70x20x2"}, "member sheet"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(InputError, match=message):
        load_sheet("beam").evaluate(example("beam") | change)


def test_a_schedule_has_a_row_for_each_load(capsys):
    main(["schedule", "beam", str(WORKBOOKS / "beams.csv"), "--set", "fy=355", "--json"])
    found = json.loads(capsys.readouterr().out)
    alone = beam(
        "IPE400", 355, 7.5, udl("G", 4), point("G", 20, 3.75), point("Q", 16, 3.75), self_weight="yes"
    )
    assert found["member"] == ["B1", "B2"]
    assert found["utilisation"][1] == pytest.approx(alone["left_utilisation"])


def test_a_value_takes_the_unit_of_its_kind(tmp_path, capsys):
    loads = [udl("G", "2000 N/m"), udl("G", "500 Pa", width="200 cm"), point("G", "4000 N", "0 m")]
    given = {"section": "IPE300", "fy": 355, "span": 4, "self_weight": False, "loads": loads}
    (tmp_path / "b.json").write_text(json.dumps(given))
    main(["fill", "beam", str(tmp_path / "b.json"), "--json"])
    assert json.loads(capsys.readouterr().out)["left_reaction_start_permanent"] == pytest.approx(10)


@pytest.mark.parametrize("apart", [110, 200, 350, 560])
def test_close_point_loads_are_no_better_than_their_sum_over_the_distance_between_them(apart):
    """EN 1993-1-5 6.3(2)."""
    two = beam("IPE600", 355, 4, point("G", 300, 2), point("G", 300, 2 + apart / 1000), load_bearing=100)
    one = beam("IPE600", 355, 4, point("G", 600, 2), load_bearing=apart)
    assert 1 <= two["left_u_web_load"] / one["left_u_web_load"] < 1.1


@pytest.mark.parametrize("apart", [2, 5, 10, 15])
def test_to_aisc_they_are_no_better_than_their_sum_over_their_whole_length(apart):
    two = beam("W18X50", 50, 14, point("D", 40, 6), point("D", 40, 6 + apart / 12), load_bearing=4)
    one, alone = (
        beam("W18X50", 50, 14, point("D", P, 6), load_bearing=n) for P, n in ((80, 4 + apart), (40, 4))
    )
    assert 1 <= two["left_u_web_load"] / max(one["left_u_web_load"], alone["left_u_web_load"]) < 1.1


def test_a_distant_or_opposite_load_leaves_the_web_alone():
    alone, *others = (
        beam("IPE600", 355, 4, point("G", 300, 2), point("G", P, x), load_bearing=100)["left_u_web_load"]
        for P, x in ((0, 3.5), (300, 3.4), (-200, 2.2))
    )
    assert others == pytest.approx([alone, alone])


def test_a_short_line_load_qualifies_the_verdict():
    more = {"bearing": 400, "load_bearing": 100, "limit_total": 250}
    short, long = (beam("IPE600", 355, 4, udl("G", 100, start=1, end=end), **more) for end in (1.2, 3))
    assert (short["left_caveat"], long["left_caveat"]) == ("web not checked under a short udl", "")


def test_a_flange_can_buckle_into_a_very_slender_web():
    """The limit on h_w/t_w is 0.55 × 210,000/355 × √(A_w/10,000): 321 and 380, against 390 and 279."""
    thin, thick = (
        beam(f"I(h=2000,b=400,tw={t},tf=25)", 355, 10, udl("G", 20), restraint="full") for t in (5, 7)
    )
    assert (thin.outcome().verdict, thick.outcome().verdict) == ("NO RESULT", "PASS")
