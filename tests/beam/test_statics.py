"""The beam sheet's effects against numerical integration, and its buckling against beam elements."""

from itertools import product

import numpy as np
import pytest

from tests.support.beams import diagram, eurocode_factors, seeded
from zcalc.design import load_sheet
from zcalc.design.beam.selection import Beams

PATTERNS = ((1, 1), (1, 0), (0, 1))


@pytest.mark.parametrize("seed", range(12))
def test_the_peaks_are_those_of_every_combination_and_pattern(seed):
    given = seeded("beam", seed)
    results, moment, shear = load_sheet("beam").evaluate(given), 0, 0
    for factors, pattern in product(eurocode_factors(given), PATTERNS if given["overhang"] else PATTERNS[:1]):
        x, M, _ = diagram(given, factors, results["left_weight"], pattern, 3000)
        moment, shear = max(moment, abs(M).max()), max(shear, abs(np.diff(M) / np.diff(x)).max())
    assert results["left_M_Ed"] == pytest.approx(moment, rel=1e-5)
    assert results["left_V_Ed"] == pytest.approx(
        shear, rel=1e-3
    )  # a difference of moments misses half a step


@pytest.mark.parametrize("seed", range(12))
def test_deflections_are_the_greatest_under_any_pattern(seed):
    given = seeded("beam-aisc", seed, types=2)
    results = load_sheet("beam-aisc").evaluate(given)
    for kind, dead in (("imposed", 0), ("total", 1)):
        cases = [
            diagram(given, {"D": dead, "L": L}, results["left_weight"], p, 3000)
            for p in PATTERNS
            for L in (0, 1)
        ]
        cases = cases if given["overhang"] else cases[:2]
        most = max(abs(sag[x <= given["span"]]).max() for x, _, sag in cases)
        assert results[f"left_deflection_{kind}"] == pytest.approx(
            most * 1728 / (29000 * results["left_I_y"]), rel=1e-4
        )


def over_the_member_sheet(name, seed):
    """The strength in bending of a seeded beam on this sheet, over that on the member sheet."""
    rng, is_us = np.random.default_rng(seed), name != "beam"
    far, line, force, factor = (3.3, 0.07, 0.22, 1) if is_us else (1, 1, 1, 1.5)
    supports = str(rng.choice(["simple", "simple", "cantilever", "propped", "fixed"]))
    span = round(far * rng.uniform(*((1.5, 4) if supports == "cantilever" else (3, 12))), 1)
    overhang = round(rng.uniform(0.1, 0.5) * span, 1) if supports == "simple" and rng.random() < 0.3 else 0
    udl = line * rng.uniform(0, 10) * rng.choice([1, 1, -1, 0])
    load = force * rng.uniform(0, 30) * rng.choice([1, 1, 1, -1])
    at = round((span + overhang) * rng.uniform(0.1, 0.99), 2)
    sections = "W10X22 W16X31 W8X31 W21X44" if is_us else "IPE240 IPE400 HEA200 UB457x152x52"
    shared = {
        "left_section": str(rng.choice(sections.split())),
        **{"fy": 50 if is_us else 355, "span": span, "overhang": overhang},
        "load_height": str(rng.choice(["top", "centre", "bottom"])),
        "restraint": str(rng.choice(["none", "none", "top"])),
        "braces": 0 if supports == "cantilever" else int(rng.integers(3)),
    }
    shared |= {} if is_us else {"annex": str(rng.choice(["UK", "recommended"]))}
    loads = [
        {"type": "W", "kind": "udl", "value": udl / factor},
        {"type": "W", "kind": "point", "value": load / factor, "start": at},
    ]
    beam = load_sheet(name).evaluate(shared | {"supports": supports, "self_weight": "no", "loads": loads})
    shared |= {"supports": supports.replace("propped", "fixed-fork"), "extras": "no"}
    member = load_sheet("member").evaluate(shared | {"udl": udl, "load": load, "load_at": at})
    closed = max(beam["left_u_bending"], beam.flat()["left_u_buckling"] or 0)
    return member["left_My_Ed"] / member["left_M_b_Rd"] / closed


#: In these the greatest moment is not in the segment that buckles, or compresses a flange that is held.
APART = (15, 23, 41, 84, 128, 138, 292, 308)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "seed"), list(product(["beam", "beam-aisc"], [*range(15), *APART])))
def test_no_strength_is_over_five_percent_above_the_member_sheets(name, seed):
    assert over_the_member_sheet(name, seed) <= 1.05


@pytest.mark.parametrize("seed", [23, 635, 648, 1280])
def test_a_held_flange_with_no_c_b_in_the_commentary_gives_no_more_than_on_the_member_sheet(seed):
    assert 0.9 < over_the_member_sheet("beam-aisc", seed) <= 1.001


def under_wind(name, section, span, udl, load, at, **more):
    loads = [
        {"type": "W", "kind": "udl", "value": udl},
        {"type": "W", "kind": "point", "value": load, "start": at},
    ]
    given = {"section": section, "fy": 355 if name == "beam" else 50, "span": span, "self_weight": "no"}
    return load_sheet(name).evaluate(given | {"loads": loads, "load_height": "centre", **more})


def test_uplift_at_the_centre_stays_there_where_the_commentary_has_no_c_b():
    beam = under_wind("beam-aisc", "W21X44", 25, -0.8, -9, 11, restraint="top")
    given = {"left_section": "W21X44", "fy": 50, "span": 25, "udl": -0.8, "load": -9, "load_at": 11}
    member = load_sheet("member").evaluate(
        given | {"restraint": "top", "load_height": "centre", "extras": "no"}
    )
    assert beam["left_verdict"] == member["left_verdict"] == "FAIL"
    assert beam["left_M_b_Rd"] <= 1.001 * member["left_M_b_Rd"]


@pytest.mark.parametrize(
    ("name", "beam", "height", "result"),
    [
        ("beam-aisc", ("W16X31", 30, 1, -1, 15), "centre", "left_M_b_Rd"),
        ("beam-aisc", ("W16X31", 30, 0, 32, 27), "centre", "left_M_b_Rd"),
        ("beam-aisc", ("W16X31", 21, -0.8, -9, 10.5), "bottom", "left_M_b_Rd"),
        ("beam", ("IPE400", 9, -5, -20, 4), "centre", "left_M_cr"),
    ],
)
def test_holding_the_top_flange_does_not_weaken_a_beam(name, beam, height, result):
    held, free = (
        under_wind(name, *beam, supports="fixed", load_height=height, restraint=restraint)
        for restraint in ("top", "none")
    )
    assert held["left_M_segment"] / held[result] <= 1.001 * free["left_M_segment"] / free[result]


def test_the_length_of_equal_critical_moment_buckles_under_that_moment():
    loads = [{"type": "W", "kind": "point", "value": -3, "start": 19}]
    given = {"section": "W16X31", "fy": 50, "span": 22, "restraint": "top", "load_height": "top"}
    given["self_weight"] = "no"
    found = load_sheet("beam-aisc").evaluate(given | {"loads": loads})
    L, E, G, I_z, I_t, I_w = (found[f"left_{key}"] for key in ("L_equal", "E", "G", "I_z", "I_t", "I_w"))
    between_forks = np.pi / L * np.sqrt(E * I_z * (G * I_t + (np.pi / L) ** 2 * E * I_w))
    assert 12 * found["left_M_cr"] == pytest.approx(between_forks)
    assert L < 22 * 12


@pytest.mark.parametrize(("name", "section", "span"), [("beam", "IPE300", 5), ("beam-aisc", "W12X26", 15)])
def test_a_moment_on_a_free_end_buckles_it_as_a_span_of_twice_the_length(name, section, span):
    def critical(span, supports, value):
        loads = [{"type": "W", "kind": "moment", "value": value, "value_end": -10}]
        given = {"section": section, "fy": 100, "self_weight": "no", "load_height": "centre", "loads": loads}
        return load_sheet(name).evaluate(given | {"span": span, "supports": supports})["left_M_cr"]

    # The root stops warping too, which adds up to a fifth here.
    assert 0.8 < critical(span, "cantilever", 0) / critical(2 * span, "simple", -10) < 1.2


@pytest.mark.parametrize("restraint", ["none", "top"])
@pytest.mark.parametrize(("span", "braces"), [(3, 0), (3, 2), (6, 2)])
def test_a_back_span_stiffens_a_short_overhang(span, braces, restraint):
    shared = {"left_section": "UB406x140x39", "fy": 355, "span": span, "overhang": 1.2, "braces": braces}
    shared |= {"load_height": "top", "restraint": restraint}
    loads = [{"type": "W", "kind": "point", "value": 40, "start": span + 1.2}]
    beam = load_sheet("beam").evaluate(shared | {"self_weight": "no", "loads": loads})
    member = load_sheet("member").evaluate(shared | {"load": 60, "load_at": span + 1.2, "extras": "no"})
    assert beam["left_M_cr"] < member["left_M_cr"]
    assert beam["left_verdict"] == member["left_verdict"] == "PASS"


@pytest.mark.parametrize(
    ("section", "span", "overhang", "braces"),
    [
        ("UB914x305x201", 6, 4.5, 0),
        ("I(h=1200,b=300,tw=10,tf=15)", 7, 5.5, 0),
        ("UB610x229x101", 7.5, 2.5, 2),
    ],
)
def test_an_overhang_buckles_together_with_a_back_span_of_like_length(section, span, overhang, braces):
    shared = {"left_section": section, "fy": 355, "span": span, "overhang": overhang, "braces": braces}
    shared |= {"load_height": "centre"}
    loads = [{"type": "W", "kind": "point", "value": 40, "start": span + overhang}]
    beam = load_sheet("beam").evaluate(shared | {"self_weight": "no", "loads": loads})
    member = load_sheet("member").evaluate(shared | {"load": 60, "load_at": span + overhang, "extras": "no"})
    assert 0.85 < beam["left_M_cr"] / member["left_M_cr"] < 1
    assert 0.9 < beam["left_M_b_Rd"] / member["left_M_b_Rd"] < 1


@pytest.mark.parametrize(
    ("span", "overhang", "load", "design"),
    [
        (6.5, 5.4, {"kind": "point", "value": 20, "start": 11.9}, {"load": 30, "load_at": 11.9}),
        (4.2, 2.5, {"kind": "udl", "value": 4}, {"udl": 6}),
    ],
)
def test_an_overhangs_restraint_follows_both_moment_diagrams(span, overhang, load, design):
    """The back span is in uniform bending under the point load, and the uniform load needs little of it."""
    shared = {"left_section": "I(h=1200,b=300,tw=10,tf=15)", "fy": 355, "span": span, "overhang": overhang}
    shared |= {"load_height": "centre", "annex": "UK"}
    hogging = -20 * overhang * (load["kind"] == "point")
    loads = [load | {"type": "W"}, {"type": "W", "kind": "moment", "value": hogging}]
    beam = load_sheet("beam").evaluate(shared | {"self_weight": "no", "loads": loads})
    member = load_sheet("member").evaluate(shared | design | {"M_start": 1.5 * hogging, "extras": "no"})
    assert 0.9 < beam["left_M_b_Rd"] / member["left_M_b_Rd"] < 1.02


def under_one_load(section, span, udl, **shared):
    """The results of this sheet and of the member sheet, from a design load."""
    is_us = section.startswith(("W", "HSS", "Pipe"))
    shared |= {"left_section": section, "fy": 50 if is_us else 355, "span": span}
    loads = [{"type": "W", "kind": "udl", "value": udl / (1 if is_us else 1.5)}]
    beam = load_sheet("beam-aisc" if is_us else "beam").evaluate(
        shared | {"self_weight": "no", "loads": loads}
    )
    return beam, load_sheet("member").evaluate(shared | {"udl": udl, "extras": "no"})


@pytest.mark.parametrize(
    ("section", "span", "height"),
    [("IPE270", 9, "bottom"), ("IPE270", 9, "centre"), ("IPE500", 6, "bottom"), ("W18X35", 30, "bottom")],
)
def test_uplift_below_a_held_flange_lowers_the_critical_moment(section, span, height):
    beam, member = under_one_load(section, span, -1, restraint="top", load_height=height)
    assert 0.55 < beam["left_M_cr"] / member["left_M_cr"] <= 1


@pytest.mark.parametrize(
    ("section", "span", "udl", "more"),
    [
        ("HFRHS200x100x5", 4, 20, {}),
        ("RHS400x100x6", 15, 5, {}),
        ("SHS250x250x4", 5, 20, {"annex": "DE"}),
        ("CHS219.1x4", 2, 20, {"supports": "cantilever"}),
        ("RHS200x100x5", 2, 20, {"supports": "cantilever"}),
        ("HSS12X12X3/16", 20, 1, {}),
        ("HSS16X4X1/4", 50, 0.3, {}),
        ("Pipe6STD", 10, 1, {}),
    ],
)
def test_a_tube_has_the_member_sheets_utilisation(section, span, udl, more):
    beam, member = under_one_load(section, span, udl, load_height="centre", **more)
    assert beam["left_utilisation"] == pytest.approx(member["left_utilisation"], rel=0.01)


def test_uplift_below_a_held_flange_buckles_a_cantilever_that_sags():
    beam, member = under_one_load(
        "IPE500", 8, -5, supports="cantilever", restraint="top", load_height="bottom"
    )
    assert beam["left_u_buckling"] >= member["left_u_buckling"] > beam["left_u_bending"]


def test_a_slender_web_in_high_shear_has_the_member_sheets_resistance():
    girder = "I(h=900,b=250,tw=6,tf=14)"
    beam, member = under_one_load(girder, 3, 150, supports="cantilever", restraint="full")
    assert beam["left_u_bending_with_shear"] == pytest.approx(member["left_by_clauses"])


def suggested_and_selected(name, seed):
    sheet, given = load_sheet(name), seeded(name, seed, types=3)
    selected = Beams(name, given).report(lambda _: None, 1, None).values["section"]
    return sheet.evaluate(given)["lightest"], next(iter(selected), "none passes")


@pytest.mark.slow
@pytest.mark.parametrize(("name", "seed"), list(product(["beam", "beam-aisc"], range(3))))
def test_lightest_is_what_select_finds(name, seed):
    suggested, selected = suggested_and_selected(name, seed)
    assert suggested == selected
