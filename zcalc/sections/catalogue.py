"""The catalogues of rolled sections. Their sources are in data/README.md."""

import csv
from functools import cache
from importlib.resources import files
from types import MappingProxyType

from zcalc.errors import InputError
from zcalc.sections.section import Section
from zcalc.units import INCH

#: The file and the shape of each family.
FAMILIES = {
    "W": ("aisc_w.csv", "I"),
    "IPE": ("eu_i.csv", "I"),
    "HEA": ("eu_i.csv", "I"),
    "HEB": ("eu_i.csv", "I"),
    "HEM": ("eu_i.csv", "I"),
    "UPE": ("eu_upe.csv", "U"),
    "UPN": ("eu_upn.csv", "U"),
    "Z": ("din1027_z.csv", "Z"),
}


@cache
def _rows(family: str) -> dict[str, dict[str, str]]:
    text = (files("zcalc.sections") / "data" / FAMILIES[family][0]).read_text(encoding="utf-8")
    rows = {row.pop("name"): row for row in csv.DictReader(text.splitlines())}
    return {name: row for name, row in rows.items() if name.startswith(family)}


def names(family: str) -> list[str]:
    """The sections of one catalogue, in its own order."""
    if family.upper() not in FAMILIES:
        raise InputError(f"family = {family!r} must be one of {', '.join(FAMILIES)}")
    return list(_rows(family.upper()))


@cache
def section(family: str, name: str, chords: int) -> Section:
    row = {key: float(value) for key, value in _rows(family)[name].items()}
    published = {}
    if family == "W":
        published = row
        inches = {
            "h": row["d"],
            "b": row["bf"],
            "tw": row["tw"],
            "tf": row["tf"],
            "r": row["kdes"] - row["tf"],
        }
        row = {key: value * INCH for key, value in inches.items()}
    elif family == "UPE":
        row["r2"] = 0.0
    shape, units = FAMILIES[family][1], "US" if published else "SI"
    return Section(name, shape, family, units, MappingProxyType(row), MappingProxyType(published), (), chords)
