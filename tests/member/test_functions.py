"""The codes' own strengths as cell functions, against the codes' tables and against the member sheet."""

import numpy as np
import pytest

from zcalc import udfs as f
from zcalc.design import load_sheet
from zcalc.errors import InputError
from zcalc.sections import names

#: AISC Design Examples v15 and the Manual's tables; SCI P364 for the web.
PUBLISHED = [
    ("F.1-2", f.ZC_AISC_MN, ("W18X50", 50, 11.67, 1.01), 305),
    ("F.1-2 ASD", f.ZC_AISC_MN, ("W18X50", 50, 11.67, 1.01, "ASD"), 203),
    ("F.1-2 nominal", f.ZC_AISC_MN, ("W18X50", 50, 11.67, 1.01, "nominal"), 339),
    ("F.1-3", f.ZC_AISC_MN, ("W18X50", 50, 17.5, 1.30), 288),
    ("F.3", f.ZC_AISC_MN, ("W21X48", 50, 0), 398),
    ("F.5", f.ZC_AISC_MN, ("W12X58", 50, 0, None, None, "y"), 122),
    ("E.1A", f.ZC_AISC_PN, ("W14X132", 50, 30), 893),
    ("E.1B", f.ZC_AISC_PN, ("W14X90", 50, 30, 15), 927),
    ("G.1", f.ZC_AISC_VN, ("W24X62", 50), 306),
    ("G.1 ASD", f.ZC_AISC_VN, ("W24X62", 50, "ASD"), 204),
    ("G.1 nominal", f.ZC_AISC_VN, ("W24X62", 50, "nominal"), 306),
    ("G.2 nominal", f.ZC_AISC_VN, ("C15X33.9", 36, "nominal"), 130),
    ("H.1B", f.ZC_AISC_H1, ("W14X99", 50, -400, 250, 80, 14), 0.928),
    ("Table 9-4", f.ZC_AISC_RN, ("W18X50", 50, 3.25), 73.0),
    ("P364 2", f.ZC_EN_WEB, ("UB533x210x92", "S275", 50, "end", "UK"), 324),
    ("P364 2 bending", f.ZC_EN_MB, ("UB533x210x92", "S275", 0, None, "UK"), 649),
]


@pytest.mark.parametrize(
    ("function", "given", "expected"), [pytest.param(*r[1:], id=r[0]) for r in PUBLISHED]
)
def test_published_strengths(function, given, expected):
    assert function(*given) == pytest.approx(expected, rel=0.005)


def test_shear_by_hand():
    """(6.18) on the area of 6.2.6(3), with A = 5381 mm²."""
    area = 5381 - 2 * 150 * 10.7 + (7.1 + 2 * 15) * 10.7
    assert f.ZC_EN_V("IPE300", "S355") == pytest.approx(area * 0.355 / 3**0.5, rel=5e-4)


def test_a_web_inside_the_span_by_hand():
    """J10-4 for a W18X50 under 6 in of bearing, which is less than J10-2."""
    crippling = 0.8 * 0.355**2 * (1 + 3 * 6 / 18 * (0.355 / 0.57) ** 1.5) * (29000 * 50 * 0.57 / 0.355) ** 0.5
    assert f.ZC_AISC_RN("W18X50", 50, 6, "inner") == pytest.approx(0.75 * crippling, rel=1e-4)
    assert f.ZC_AISC_RN("W18X50", 50, 6, "inner", "ASD") == pytest.approx(crippling / 2, rel=1e-4)


@pytest.mark.parametrize("section", ["IPE300", "HEB200", "HFRHS200x100x6.3", "CHS168.3x5"])
@pytest.mark.parametrize(
    ("code", "bending", "compression"),
    [("EN", f.ZC_EN_MB, f.ZC_EN_NB), ("AISC", f.ZC_AISC_MN, f.ZC_AISC_PN)],
)
def test_the_member_sheet_is_fully_used_at_a_function_s_strength(section, code, bending, compression):
    given = {"left_section": section, "code": code, "fy": 355, "span": 4, "extras": "no"}
    M, N = bending(section, 355, 4), compression(section, 355, 4)
    for forces in ({"M_start": M, "M_end": M}, {"N": -N}):
        assert load_sheet("member").evaluate(given | forces).outcome().utilisation == pytest.approx(
            1, abs=0.002
        )


@pytest.mark.parametrize("annex", ["recommended", "UK"])
def test_a_loaded_length_with_fixed_ends_is_as_on_the_beam_sheet(annex):
    given = {"section": "IPE300", "fy": 355, "span": 6, "C1": 2.5, "annex": annex, "supports": "fixed"}
    given |= {"restraint": "none", "load_height": "centre"}
    M = load_sheet("beam").evaluate(given | {"loads": [{"type": "G", "kind": "udl", "value": 9}]})[
        "left_M_b_Rd"
    ]
    unloaded = f.ZC_EN_MB("IPE300", 355, 6, 2.5, annex)
    assert f.ZC_EN_MB("IPE300", 355, 6, 2.5, annex, None, [0, None]) == pytest.approx([M, unloaded])
    assert f.ZC_EN_NM("IPE300", 355, 0, M, 0, 6, C1=2.5, annex=annex, height="centre") == pytest.approx(1)


def test_a_column_of_sections_and_a_row_of_lengths_make_a_table():
    sections, lengths = ["IPE200", "UPE200", "SHS100x100x5", "IPE200"], [0, 2.5, 6]
    for function in (f.ZC_EN_MB, f.ZC_EN_NB, f.ZC_AISC_MN, f.ZC_AISC_PN):
        table = function([[each] for each in sections], "S355", [lengths])
        one_by_one = [[function(each, "S355", length) for length in lengths] for each in sections]
        assert np.array(table) == pytest.approx(np.array(one_by_one), rel=1e-9)


@pytest.mark.parametrize("section", ["IPE400", "UPE200", "W18X50", "C10X30", "WT5X6", "HSS8X4X1/4"])
def test_no_strength_rises_with_the_length(section):
    lengths, fy = np.linspace(0, 14, 57)[:, None].tolist(), "S355"
    for function in (f.ZC_EN_MB, f.ZC_EN_NB, f.ZC_AISC_MN, f.ZC_AISC_PN):
        found = np.ravel(function(section, fy, lengths))
        assert np.all(np.diff(found) <= 1e-9 * found[0])
        assert found[-1] > 0


@pytest.mark.parametrize("function", [f.ZC_EN_WEB, f.ZC_AISC_RN])
@pytest.mark.parametrize("section", ["W18X50", "IPE300"])
def test_a_web_is_as_strong_in_either_system_of_units(function, section):
    in_kip = function(section, 50, 3, units="US")
    assert function(section, 344.74, 76.2, units="SI") == pytest.approx(4.4482 * in_kip, rel=2e-3)


@pytest.mark.parametrize(("upright", "flat"), [("HSS20X4X1/4", "HSS4X20X1/4"), ("FL6x0.5in", "FL0.5x6in")])
def test_a_section_that_lies_flat_still_buckles_about_its_strong_axis(upright, flat):
    assert f.ZC_AISC_MN(flat, 36, 100, axis="y") == pytest.approx(f.ZC_AISC_MN(upright, 36, 100))


def test_a_blank_cell_in_a_range_is_a_blank_argument():
    rows = [
        (-100, 50, None, 6, 3, None, 1.5),
        (None, 20, 5, 4, None, 2, ""),
        (-300, None, "", 5, "", None, 1),
    ]
    for function in (f.ZC_EN_NM, f.ZC_AISC_H1):
        together = function("HEA200", 355, *map(list, zip(*rows, strict=True)))
        assert together == pytest.approx([function("HEA200", 355, *row) for row in rows])
        assert function("HEA200", 355, None, None, None, 4) == 0
    assert f.ZC_LIGHTEST("IPE", 355, 215, [None, 600]) == ["IPE300", "IPE330"]


def test_the_lightest_is_the_bold_line_of_table_3_2():
    assert f.ZC_LIGHTEST("W", 50, 280) == "W18X40"
    assert f.ZC_LIGHTEST("W", 50, 266, None, 746, None, None, None, 18) == "W18X50"


def test_nothing_lighter_than_the_lightest_has_the_strength():
    found = f.ZC_LIGHTEST("IPE", "S355", 215, 100, None, 5)
    strong = [name for name in names("IPE") if f.ZC_EN_MB(name, "S355", 5) >= 215]
    assert found == min(strong, key=lambda name: f.ZC_PROP(name, "mass"))


@pytest.mark.parametrize(
    ("function", "given", "cause"),
    [
        (f.ZC_EN_MB, ("IPE300", 355, -1), "L = -1 must be from 0"),
        (f.ZC_EN_MB, ("IPE300", 355, None), "L is blank"),
        (f.ZC_EN_MB, ("IPE300", 355, 4, 0), "C1 = 0 must be"),
        (f.ZC_EN_MB, ("IPE300", 50, 4), "ksi"),
        (f.ZC_EN_MB, ("IPE300", 355, [[1], [2]], [[1], [1], [1]]), "one shape"),
        (f.ZC_EN_MB, ("IPE300", 355, [[1], [None]]), "cell 2. is blank"),
        (f.ZC_EN_NM, ("IPE300", 355, -9, 9, 0, 4, 4, 4, 1, None, 0.3), "Cm_y = 0.3 must be from 0.4"),
        (f.ZC_EN_WEB, ("IPE300", 800, 50), "700 MPa"),
        (f.ZC_AISC_RN, ("SHS100x100x5", 50, 3), "only the web of an I"),
        (f.ZC_AISC_MN, ("C200x75x20x2", 50, 4), "cold-formed"),
        (f.ZC_LIGHTEST, ("IPE", 50, 1e4), "ksi"),
        (f.ZC_LIGHTEST, ("IPE", 235, [1, 2], [1, 2, 3]), "one shape"),
        (f.ZC_EN_NB, ("CHS508x3", 355, 4), "a shell"),
        (f.ZC_EN_WEB, ("SHS100x100x5", 355, 50), "only the web of an I"),
        (f.ZC_AISC_MN, ("8ZS2.25x059", 55, 4), "cold-formed"),
        (f.ZC_AISC_MN, ("W18X50", 50, 4, 1, "LSD"), "LRFD"),
        (f.ZC_AISC_H1, ("W18X50", 50, -1, 1, 1, 4, None, None, None, "nominal"), "no utilisation"),
        (f.ZC_LIGHTEST, ("IPE", 235, 1e5), "no section of the family"),
    ],
)
def test_what_no_clause_covers_is_an_error_with_its_cause(function, given, cause):
    with pytest.raises(InputError, match=cause):
        function(*given)


@pytest.mark.parametrize(("family", "fy"), [("W", 355), ("IPE", 50), ("IPE", 900)])
def test_the_lightest_section_has_no_units_to_set(family, fy):
    with pytest.raises(InputError, match="^fy = [^;]*; the units are those of the family$"):
        f.ZC_LIGHTEST(family, fy, 100)
