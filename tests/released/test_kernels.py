"""Each released kernel answers as an old live workbook calls it, whether or not a sheet still does."""

import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import pytest

from zcalc.errors import InputError
from zcalc.udfs import ZC_KERNEL

#: By kernel and number of arguments.
OUTPUTS = defaultdict(set)
for line in (Path(__file__).parent / "names.txt").read_text("utf-8").splitlines():
    if "." in line:
        name, count, output = line.split()
        OUTPUTS[name, int(count)].add(output)

Z, FORMED, FLOOR_Z, US_Z = "Z200", "Z200x70x20x2", "16ZS4.5/7x0.25", "8ZS2.25x070"
FORCES, SHEARS = (0, 30, -8, 0.4), (0, 0, 0, 0)
LAYOUT = (5, None, 0, "fork", 0, None, "full", "none", 0, 0, 0, "top", -30, 19, 0, "top", "shear centre")
LAYOUT += (0, 0, 0, 0, 0, 0, None, 0, None, 0, None)
LOADING = ("fork-fork", 4, 5, *[None] * 10)
TOPICS = ("profile", "forces", "column", "lateral", "joint", "slenderness", "stresses", "plastic", "elastic")
TOPICS += ("gradients", "amplified", "plates", "segment_1", "bows", "cuts", "extent", "braced")
DRAWN = ("reactions", "outline", "along", "bowed", "lengths")
LINE = (5, 3, "5 6 5", 0, 0, None, 0.6, None, -0.8, None)
KINDS = "I, channel, tube, round tube, angle, double angle, double channel"
SHAPES = ("IPE300", "UPE200", "SHS100x100x5", "L100x65x8", "2L100x100x10x12")
COMBINATION = (0.36, 0, 2.7, 0)


def envelope(combinations):
    """A later kernel takes the text that an earlier one gave."""
    return (lambda: ZC_KERNEL("purlin.beam", "text", *LINE), 0, 1, 1, 0.36, 1.5, *COMBINATION * combinations)


def loaded():
    beam, *others = envelope(1)
    return ZC_KERNEL("purlin.envelope", "text", beam(), *others)


CALLS = {
    "aisi.formed": [(US_Z,)],
    "aisi.rolled": [("W8X10",)],
    "aisi.shape": [(US_Z,)],
    "catalogue.family": [("IPE", "SI", "EN", 289)],
    "checks.profile": [(name, "SI", code, KINDS) for name in SHAPES for code in ("EN", "AISC")],
    "floor.formed": [(FLOOR_Z,)],
    "floor.pair": [(FLOOR_Z, "flange")],
    "floor.rolled": [("W16X26",)],
    "floor.section": [("W21X50",)],
    "member.sketch": [LAYOUT],
    "member.study": [(topic, "IPE300", "SI", "EN", *LAYOUT) for topic in (*TOPICS, *DRAWN)],
    "plastic.block": [(Z, "SI", *FORCES)],
    "plastic.cases": [(Z, "SI", *FORCES, *SHEARS)],
    "plastic.catalogue": [(Z,), ("UPN200",)],
    "plastic.chart": [(Z, "SI", 0, *FORCES)],
    "plastic.drawing": [(Z,)],
    "plastic.effective": [("SHS200x200x4", "SI", 355, 1, -100, 20, 0, 0, *SHEARS)],
    "plastic.formula": [(Z, "SI", *FORCES[1:])],
    "plastic.kind": [(Z,)],
    "plastic.known": [(Z, "SI", *FORCES)],
    "plastic.member": [("IPE300", "SI", *LOADING)],
    "plastic.parts": [(Z, "SI", *FORCES)],
    "plastic.section": [(Z, "SI")],
    "plastic.signs": [(Z, "SI", *FORCES, *SHEARS)],
    "plastic.stability": [(topic, "IPE300", "SI", "EN", "none", "top", *LOADING) for topic in TOPICS],
    "purlin.beam": [LINE],
    "purlin.beyond": [(loaded, 0.5)],
    "purlin.diagram": [(1,)],
    "purlin.envelope": [envelope(combinations) for combinations in (1, 2, 3, 6)],
    "purlin.flange": [(loaded, 1, 1, "no", 1, 0.1492, 0.01753, 176500, 4466, 26.67, 38930, 350, 0, 0, 1)],
    "purlin.formed": [(FORMED,)],
    "purlin.positions": [(1, 0)],
    "purlin.reactions": [(1,)],
    "purlin.rolled": [("IPE140",)],
    "purlin.shape": [(FORMED,)],
    "purlin.stations": [(1, 1)],
    "purlin.supports": [(1,)],
    "steel.beyond": [("S355", 12)],
    "steel.grade": [("S355",)],
    "steel.section": [("HSS6X6X1/4", "A1085")],
    "steel.thickness": [(Z,)],
    "steel.ultimate": [("S355",)],
    "thin.cases": [("IPE300", "SI", "EN", 0, 0, 0, 0, 10, 0, 0)],
    "thin.plates": [(FORMED, "SI", "EN")],
    "thin.signature": [(FORMED, "SI", "EN", 0, 0, "My"), (FORMED, "SI", "EN", 0, 0, 0, 25, -8, 0.3)],
    "thin.single": [(Z, "SI", "EN", 0, 0, "N")],
}


@pytest.mark.parametrize(("kernel", "count"), OUTPUTS)
def test_a_released_kernel_gives_each_released_output(kernel, count):
    missing = dict.fromkeys(OUTPUTS[kernel, count], "not called")
    for call in (call for call in CALLS[kernel] if len(call) == count):
        arguments = [argument() if callable(argument) else argument for argument in call]
        for output in list(missing):
            try:
                ZC_KERNEL(kernel, output, *arguments)  # which refuses an output that has no value
                del missing[output]
            except InputError as error:
                missing[output] = str(error)
    assert not missing


def test_a_new_process_finds_each_released_kernel():
    """Here other tests may have imported a module that no sheet imports."""
    program = "import sys, zcalc.design; list(map(zcalc.design.load_kernel, sys.argv[1:]))"
    subprocess.run([sys.executable, "-c", program, *CALLS], check=True)


def test_a_family_that_is_shorter_than_its_column_has_dashes_in_the_spare_rows():
    found = ZC_KERNEL("catalogue.family", "section", "IPE", "SI", "EN", 142)
    assert (found[0], found[17], found[18:]) == (["IPE80"], ["IPE600"], [["–"]] * 124)
