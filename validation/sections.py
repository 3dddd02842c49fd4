"""Section properties against finite elements, the Z paper and Barreto & Seek."""

import csv
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from validation import Row
from zcalc.mechanics.properties import property_value
from zcalc.sections import parse
from zcalc.units import INCH

TITLE = "Section properties"

_FE = "sectionproperties 3.10.2"
_PAPER = "Agüero et al. 2023, Table "

# Table 3, in cm³ as printed: Wel,y and Wel,z of DIN 1027, then of the paper's formulae.
_TABLE_3 = """
Z30 3.97 3.80 1.47 2.28
Z40 6.75 4.66 2.57 2.89
Z50 10.5 5.88 4.13 3.76
Z60 14.9 7.09 5.87 4.55
Z80 27.3 10.1 11.3 6.74
Z100 44.4 14.0 18.7 9.46
Z120 67.0 18.8 28.5 12.8
Z140 96.6 24.3 42.4 16.9
Z160 132 31.0 58.4 21.7
Z180 178 38.4 80.1 27.4
Z200 230 47.6 103.9 33.9
"""
# Table 4, Z200: the printed value and the size of its unit in mm.
_TABLE_4 = {
    "A": ("38.20", 1e2),
    "Wel_y": ("103.86", 1e3),
    "Wel_z": ("33.88", 1e3),
    "Wel_w": ("377.71", 1e4),
    "Wpl_y": ("162.94", 1e3),
    "Wpl_y_max": ("269.75", 1e3),
    "Wpl_z": ("63.22", 1e3),
    "Wpl_z_max": ("73.125", 1e3),
    "Wpl_w_max": ("758.48", 1e4),
}


def rows() -> Iterator[Row]:
    yield from _finite_elements()
    yield from _rolled_torsion()
    yield from _z_paper()
    yield from _zs()


def _table(name: str) -> Iterator[tuple[str, str, float]]:
    """Section, property and value for each filled cell of a data file."""
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            section = row.pop("section")
            yield from ((section, key, float(value)) for key, value in row.items() if value)


def _printed(case: str, quantity: str, source: str, printed: str, computed: float) -> Row:
    digits = len(printed.partition(".")[2])
    return Row(case, quantity, source, float(printed), computed, abs=0.5 * 10**-digits)


def _finite_elements() -> Iterator[Row]:
    for text, name, expected in _table("sections_fe.csv"):
        section = parse(text)
        if name == "Iw" and not section.midline.warps:
            continue  # thin-walled theory gives an angle or a tee no Iw; see docs/sections.md
        rel, absolute = 1e-3, 1e-3
        if name in ("It", "Iw"):
            rel = 0.03
        elif name in ("ys", "zs"):  # thin-walled theory places the shear centre to 1 % of the depth
            absolute = 0.01 * np.ptp(section.outline[:, 1])
        yield Row(text, name, _FE, expected, property_value(section, name), rel, absolute)


def _rolled_torsion() -> Iterator[Row]:
    """Each outline with 8 or 16 chords an arc, on elements of at most 1/500 of its area."""
    for text, name, expected in _table("sections_torsion.csv"):
        if name == "It" or parse(text).midline.warps:
            # Thin-walled Iw is further out for stocky shapes and for the fillets of a rolled Z.
            rel = (
                0.06 if name == "Iw" and text in ("HEM100", "UPE80", "UPN50", "Z30", "Z100", "Z200") else 0.03
            )
            yield Row(text, name, _FE, expected, property_value(text, name), rel)


def _z_paper() -> Iterator[Row]:
    for text, *values in map(str.split, _TABLE_3.strip().splitlines()):
        for axis, catalogue, free in zip("yz", values[:2], values[2:], strict=True):
            name = f"Wel_{axis}_restrained"
            yield Row(
                text,
                f"{name}, cm³",
                _PAPER + "3 (DIN)",
                float(catalogue),
                property_value(text, name) / 1e3,
                0.007,
            )
            computed = property_value(text, f"Wel_{axis}", model="midline") / 1e3
            yield _printed(text, f"Wel_{axis}, mid-line, cm³", _PAPER + "3", free, computed)

    def z200(name: str) -> float:
        return property_value("Z200", name, model="midline")

    for name, (printed, unit) in _TABLE_4.items():
        label = f"{name}, mid-line, cm{'²³⁴'[round(np.log10(unit)) - 2]}"
        yield _printed("Z200", label, _PAPER + "4", printed, z200(name) / unit)
    corrected = "closed form; the paper's Table 4 misprints "
    yield _printed("Z200", "alpha_fw", corrected + "0.5215", "0.5214", z200("alpha_fw"))
    yield _printed("Z200", "Wpl_w, cm⁴", corrected + "687.47", "683.14", z200("Wpl_w") / 1e4)

    line, fy = parse("Z200").midline, 235
    # With the greatest bimoment every fibre yields with the sign of its ω, which leaves an axial force.
    axial = fy * float(line.area @ (line.omega.sum(axis=1) / np.abs(line.omega).sum(axis=1)))
    for quantity, printed, computed in (
        ("B_pl,max, kNm²", "1.782", z200("Wpl_w_max") * fy / 1e9),
        ("B_pl, kNm²", "1.605", z200("Wpl_w") * fy / 1e9),
        ("N with B_pl,max, kN", "215.12", axial / 1e3),
        ("N_pl, kN", "897.70", z200("A") * fy / 1e3),
        ("N/N_pl", "0.24", axial / (z200("A") * fy)),
        ("B_pl,max/B_pl", "1.11", z200("Wpl_w_max") / z200("Wpl_w")),
    ):
        yield _printed("Z200, 235 MPa", quantity, _PAPER + "5", printed, computed)


def _zs_value(text: str, name: str) -> float:
    section = parse(text)
    if name == "xc_from_tip":
        return property_value(section, "xc") - float(section.outline[:, 0].min()) / INCH
    if name == "flat_width":
        return float(section.midline.length.sum()) / INCH
    return property_value(section, name)


def _zs() -> Iterator[Row]:
    for text, name, expected in _table("zs_published.csv"):
        absolute = {"J": 0.01, "xs": 0.006, "ys": 0.025}.get(name, 0.0)
        yield Row(text, name, "Barreto & Seek", expected, _zs_value(text, name), 0.006, absolute)
        if name in ("A", "Ix", "Iy", "Sx_top", "Sx_bot"):  # their outline has four chords a bend
            computed = property_value(parse(text, chords=4), name)
            yield Row(
                text, f"{name}, 4 chords", "Barreto & Seek", expected, computed, 1e-4, 0.005 * (name != "Ix")
            )
    for text, name, expected in _table("zs_arcs.csv"):
        source = "an independent program, true arcs"
        yield Row(text, name, source, expected, _zs_value(text, name), 1e-3, 0.002 * (name == "xs"))
