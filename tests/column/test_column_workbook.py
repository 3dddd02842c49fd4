"""The column sheets' blank templates, with inputs typed into them in LibreOffice."""

import pytest

from tests.support.columns import as_cells, seeded_column
from tests.support.libreoffice import named_values, typed_in
from tests.support.printed import pages_of
from tests.support.sheets import differences, is_error, template_file
from zcalc.design import load_sheet
from zcalc.output import render

BRACES = {"column": ("L", "2L"), "column-aisc": ("L US", "2L US")}


@pytest.mark.office
@pytest.mark.slow
@pytest.mark.parametrize("name", BRACES)
def test_typed_inputs_give_what_python_does(name, tmp_path):
    sheet, template = load_sheet(name), template_file(name)
    assert len(template) <= 700_000
    columns = [seeded_column(name, seed) for seed in range(4)]
    columns[0]["right_section"] = columns[1]["left_section"]
    grade = "S275" if name == "column" else "A36"
    columns.append(seeded_column(name, 4, BRACES[name]) | {"connection": "bolted", "bolts": 3, "fy": grade})
    found = typed_in(template, list(map(as_cells, columns)), tmp_path)
    for given, cells in zip(columns, found, strict=True):
        assert not {address: value for address, value in cells.items() if is_error(value)}
        theirs = named_values(template, cells)
        flat = sheet.evaluate(given).flat()
        ours = {key: value for key, value in flat.items() if key not in sheet.inputs and value is not None}
        assert not differences(ours, {key: theirs[key] for key in ours})


@pytest.mark.slow
@pytest.mark.outside
def test_buckling_that_governs_under_a_high_shear_is_worked_out():
    loads = [{"type": "G", "kind": "moment_y", "value": 700, "value_end": -700}]
    results = load_sheet("column").evaluate(
        {"section": "IPE600", "fy": 355, "span": 2, "K_b": 2, "self_weight": "no", "loads": loads}
    )
    assert results.outcome().governing == "Lateral-torsional buckling"
    assert "Bending and lateral-torsional buckling" in " ".join(pages_of(render(results, ".pdf")))


def stub_under_high_shear():
    sizes = {"axial": (60, None), "moment_y": (20, -10), "moment_z": (2, -1)}
    loads = [
        {"type": type_, "kind": kind, "value": top, "value_end": foot}
        for type_ in ("G", "Q", "S", "W")
        for kind, (top, foot) in sizes.items()
    ]
    return {"section": "HEB120", "fy": "S355", "span": 1, "loads": loads}


@pytest.mark.slow
@pytest.mark.outside
@pytest.mark.parametrize(
    "given", [*(seeded_column("column", n) for n in (26, 51, 53)), stub_under_high_shear()]
)
def test_the_longest_working_prints_on_three_pages(given):
    """The seeded ones are bent both ways, and in class 4 under their axial force alone."""
    assert len(pages_of(render(load_sheet("column").evaluate(given), ".pdf"))) <= 3
