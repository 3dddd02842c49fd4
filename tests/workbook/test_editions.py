"""The renderer, on the small demonstration sheet."""

import io
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.support.demo_sheet import INPUTS, build
from tests.support.libreoffice import named_values, recalculate, set_named
from tests.support.sheets import assert_matches_libreoffice, formulas, is_error, saved_values
from zcalc import InputError
from zcalc.output import render, write
from zcalc.pages.text import line_count, runs
from zcalc.xlsx import Package

SHEET = build()


def workbook(live=False, **changes):
    return render(SHEET.evaluate({**INPUTS, **changes}), ".xlsx", live)


@pytest.mark.office
def test_standalone_follows_its_inputs_and_dropdowns(tmp_path):
    changes = [{"load": 3, "left_section": "75x225", "cap": 5}, {"stiffness": "no", "span": 5}]
    assert_matches_libreoffice(SHEET, INPUTS, changes, tmp_path)


@pytest.mark.office
def test_a_blank_template_comes_to_life(tmp_path):
    assert_matches_libreoffice(
        SHEET, {}, [{**INPUTS, "right_section": "50x150", "stiffness": "no"}], tmp_path
    )


@pytest.mark.office
def test_no_stale_or_refused_input_shows_a_number(tmp_path):
    changes = [
        {"span": 4.5},
        {"right_section": "60x241"},
        {"span": 4000},
        {"load": "two"},
        {"strength": None},
    ]
    files = recalculate([set_named(workbook(), change) for change in changes], tmp_path)
    for file, warning in zip(files, ["zcalc fill"] * 2 + ["looks like mm", "load", "strength"], strict=True):
        values = named_values(file)
        assert is_error(values["right_delta"])
        assert values["right_verdict"] == "NO RESULT"
        assert warning in saved_values(file)["Demo!A4"]


def test_only_the_live_edition_calls_zcalc():
    assert not any("ZC_" in text for text in formulas(workbook()).values())
    assert any("ZC_KERNEL(" in text for text in formulas(workbook(live=True)).values())


@pytest.mark.parametrize("live", [False, True])
def test_every_formula_has_its_value_and_every_result_its_name(live):
    data = workbook(live)
    assert formulas(data).keys() <= saved_values(data).keys()
    named = named_values(data)
    for name, value in SHEET.evaluate(INPUTS).flat().items():
        assert named[name] == pytest.approx(value)


def test_the_workbook_is_stamped_and_set_up_for_printing():
    data = workbook(paper="Letter")
    properties = Package(data).properties
    assert (properties["zcalc_sheet"], properties["zcalc_format"]) == ("demo", 4)
    page = openpyxl.load_workbook(io.BytesIO(data))["Demo"]
    assert (page.sheet_properties.pageSetUpPr.fitToPage, page.page_setup.scale) == (None, 96)
    assert (page.page_setup.paperSize, page.print_title_rows) == (1, "$1:$5")
    assert "Sheet &P of &N" in page.oddFooter.right.text


@pytest.mark.slow
@pytest.mark.parametrize("text", ["=1+1", "@x", "A&B <C>", "{=1}", "<r>x</r>", "http://a.b", "007", "M_Ed"])
def test_users_text_stays_text(text):
    data = workbook(project=text)
    cell = openpyxl.load_workbook(io.BytesIO(data))["Demo"]["B2"]
    assert named_values(data)["project"] == text
    assert cell.data_type != "f"


def test_control_characters_leave_the_file_sound():
    with zipfile.ZipFile(io.BytesIO(workbook(project="a\x01b\ud800"))) as archive:
        parsed = [ElementTree.fromstring(archive.read(name)) for name in archive.namelist()]
    assert len(parsed) > 10


def test_an_unknown_ending_writes_nothing(tmp_path):
    with pytest.raises(InputError, match="xlsx, .xlsm, .pdf"):
        write(SHEET.evaluate(INPUTS), tmp_path / "a.xls")
    assert not list(tmp_path.iterdir())


def test_subscripts_and_wrapping():
    assert runs("M_c,Rd/L_b²") == [("M", False), ("c,Rd", True), ("/L", False), ("b", True), ("²", False)]
    assert runs("min(f_y, wind_uplift)") == [("min(f", False), ("y", True), (", wind_uplift)", False)]
    # Ten of Arial's digits are 5.56 em wide: 44.5 points at size 8.
    assert [line_count("0123456789 0123456789", width, 8) for width in (110, 60)] == [1, 2]


def test_a_read_only_file_is_kept(tmp_path):
    issued = tmp_path / "issued.xlsx"
    issued.write_bytes(b"signed")
    issued.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        write(SHEET.evaluate(INPUTS), issued)
    assert issued.read_bytes() == b"signed"
