"""The names of tubes and bars, and what they say of how a tube was made.

A tube whose name does not say is taken as cold-formed to EN 10219, which is the weaker as a strut.
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from types import MappingProxyType

from zcalc.errors import InputError
from zcalc.sections import catalogue, rings, spelling
from zcalc.sections.section import Section
from zcalc.units import INCH

#: The share of its nominal thickness with which AISC 360 designs a tube, unless it is to A1085.
DESIGN_SHARE = 0.93
_DEEPEST_HSS = 40  # inches
_PREFIXES = {"": "", "EN 10210": "HF", "EN 10219": "CF"}

_MARKS = {
    "EN 10210": r"HF|HOT(?:-?FINISHED|-?ROLLED)?|CELSIUS(?:355(?=.HS))?|EN10210(?:-[12])?|WARMGEFERTIGT",
    "EN 10219": r"CF|COLD(?:-?FORMED)?|HYBOX(?:355(?=.HS))?|EN10219(?:-[12])?|KALTGEFERTIGT",
    "AS/NZS 1163": r"(?<!TRE)C[234]50(?:L0)?",
    "A500": r"A500|A53|A501|A847",
    "A1085": r"A1085|A1065",
}
#: The letters that say how a tube was made.
_TRADE = {"VKR": "EN 10210", "MSH": "EN 10210", "KKR": "EN 10219"}
# What two sizes mean after each of these letters. Three are a rectangle.
_SQUARE = ("SHS", "RHS", "QRO", "RRO", "QR", "RR", "VKR", "KKR", "TCAR", "TREC", "□")
_ROUND = ("CHS", "RO", "ROHR", "TRON", "TUBOD", "PIPE", "HSSP", "Ø", "⌀")
_EITHER = ("MSH", "TUBO", "TUBE", "")
_HSS = ("HSS", "HSST", "HSSP", "TS")
_FLATS, _RODS = ("FL", "FLAT", "FB", "PL"), ("RD", "ROUND", "ROD", "Ø", "⌀")

_NAME = re.compile(rf"([A-WYZ□Ø⌀]*)({spelling.SIZES})([A-WYZ]*)")
_PIPE = re.compile(rf'PIPE-?({spelling.SIZE})"?(STD|XX?-?S)(?:TRONG|\.)?')
_STAAD_PIPE = re.compile(r"PIP([SXD])([0-9]{1,3})")
_WEIGHTS = {"S": "STD", "X": "XS", "D": "XXS"}


def read(key: str, suffix: str, chords: int) -> Section | None:
    """The tube or bar that a plain text names, its size not yet checked; None if it has no such form."""
    said = {standard: found[0] for standard, mark in _MARKS.items() if (found := re.search(mark, key))}
    for word in said.values():
        key = key.replace(word, "")
    key = _listed_name(re.sub(r"(?<![0-9])[-,]|[-,](?![0-9])|[()]", "", key) if said else key)
    if key.startswith("Pipe"):
        if said.keys() - {"A500"} or suffix == "MM":
            raise InputError("a listed pipe is in inches and to A53; give any other as CHS168.3x7.1")
        return _from_table(key, key, "US", chords)
    key = re.sub(r"(?<=[A-Z□Ø⌀])[-_]|[-_](?=[A-Z])|\"", "", key)
    is_by_inch = suffix == "IN" or key.startswith((*_HSS, *_FLATS, *_RODS[:3]))
    if not (match := _NAME.fullmatch(key if is_by_inch else key.replace("/", "X"))):
        return None
    letters, sizes = match[1] + match[3], [spelling.number(size) for size in match[2].split("X")]
    if not said and len(sizes) == (2 if letters in _FLATS else 1 if letters in _RODS else 0):
        return _bar(sizes, suffix == "IN" or ("/" in key and not suffix), chords)
    if letters not in (*_SQUARE, *_ROUND, *_EITHER, *_HSS) or not (letters or said):
        return None
    if len(standards := {*said, _TRADE.get(letters, "")} - {""}) > 1:
        raise InputError(f"the name says both {' and '.join(sorted(standards))}; give one")
    standard, sizes = "".join(standards), _sides(letters, sizes)
    is_us = suffix == "IN" or (letters in _HSS and not suffix and max(sizes) <= _DEEPEST_HSS)
    if letters in _HSS or is_us:
        if standard not in ("", *rings.AMERICAN):
            raise InputError(f"an HSS, or a tube in inches, is to A500 or A1085, and not to {standard}")
        return _hss(sizes, standard or "A500", "US" if is_us else "SI", suffix, chords)
    letters = "CHS" if len(sizes) == 2 else "SHS" if sizes[0] == sizes[1] else "RHS"
    family = _PREFIXES.get(standard, "") + letters
    name = family + _spelt(sizes) + ("" if standard in _PREFIXES else f" {said[standard]}")
    return _tube(name, family, "SI", standard, sizes, chords)


def _listed_name(key: str) -> str:
    """The catalogue's name for a pipe, or for STAAD's name of a tube. Any other text is left as it is."""
    if not key.startswith(("PIP", "TUB")):
        return key
    pipes = {name: re.split("(?=STD|X)", name[4:], maxsplit=1) for name in catalogue.names("Pipe")}
    listed = {(spelling.number(size), weight): name for name, (size, weight) in pipes.items()}
    if match := _PIPE.fullmatch(key):
        weight = match[2].replace("-", "")
        found = [name for each, name in listed.items() if each == (spelling.number(match[1]), weight)]
    elif match := _STAAD_PIPE.fullmatch(key):
        wanted = int(match[2]), _WEIGHTS[match[1]]
        found = [name for (size, weight), name in listed.items() if (int(10 * size), weight) == wanted]
    elif re.fullmatch(r"TUB[0-9.]+|PIP[0-9.]+[A-Z]?", key):
        if len(found := _staad_tubes().get(key, [])) != 1:
            raise InputError(
                "this name does not fix the thickness; write it like RHS120x80x6.3 or CHS114.3x5"
            )
    else:
        return key
    if not found:
        raise InputError("not in the catalogue; ZC_SECTIONS lists Pipe, or give it like HSS6.625x0.280")
    return found[0]


@cache
def _staad_tubes() -> dict[str, list[str]]:
    """TUB120806 runs the sides together with the thickness, which may be cut short: it is 6.3."""
    found: dict[str, list[str]] = {}
    for name in (*catalogue.names("HFSHS"), *catalogue.names("HFRHS")):
        h, b, t = name[5:].split("x")
        for digits in (f"{int(float(t))}", f"{float(t):.1f}"):
            found.setdefault(f"TUB{h}{b}{digits}", []).append(name[2:].upper())
    return found


def _sides(letters: str, sizes: list[float]) -> list[float]:
    """h, b and t of a rectangle, or D and t of a round tube."""
    if len(sizes) == 2 and letters not in _EITHER:
        return sizes[:1] + sizes if letters in _SQUARE else sizes
    if len(sizes) == 3 and letters not in _ROUND:
        return sizes
    raise InputError(
        "give depth x width x thickness, like RHS200x100x6.3 or HSS6x4x1/4, "
        "or a round tube's diameter x thickness, like CHS168.3x5"
    )


def _spelt(sizes: Sequence[float]) -> str:
    return "x".join(f"{size:.6f}".rstrip("0").rstrip(".") for size in sizes)


def _hss(sizes: list[float], standard: str, units: str, suffix: str, chords: int) -> Section:
    """A listed size is known by its rounded numbers too, as HSS6x6x.313 and HSS152x152x13 are."""
    family, scale = "HSS" if len(sizes) == 3 else "HSS round", INCH if units == "SI" else 1.0
    slack = (0.006, 0.0011) if units == "US" else (0.51, 0.07 if sizes[-1] < 10 else 0.45)
    sides, is_turned = sorted(sizes[:-1], reverse=True), len(sizes) == 3 and sizes[0] < sizes[1]
    grade = " A1085" * (standard == "A1085")
    name = f"HSS{_spelt(sizes)}{grade}" + (
        "in" if units == "US" else "mm" * (max(sizes) <= _DEEPEST_HSS and suffix == "MM")
    )
    near = [
        (abs(row["t_nom"] * scale - sizes[-1]), listed)
        for listed, row in catalogue.hollow().items()
        if abs(row["h"] * scale - sides[0]) <= slack[0]
        if listed.count("X") == len(sides) and listed.startswith("HSS")
        if len(sides) == 1 or abs(row["b"] * scale - sides[1]) <= slack[0]
    ]
    if not near or min(near)[0] > slack[1]:
        return _tube(name, family, units, standard, [size * INCH / scale for size in sizes], chords)
    listed = min(near)[1]
    if units == "US":
        spelt = listed[3:].split("X")
        name = "HSS" + "X".join([spelt[1], spelt[0], spelt[2]] if is_turned else spelt) + grade
    return _from_table(name, listed, units, chords, standard, is_turned)


def _from_table(
    name: str, listed: str, units: str, chords: int, standard: str = "A500", is_turned: bool = False
) -> Section:
    row = dict(catalogue.hollow()[listed])
    h, b, nominal, t = (row.pop(key) * INCH for key in ("h", "b", "t_nom", "t"))
    family = "Pipe" if listed.startswith("Pipe") else "HSS" if listed.count("X") == 2 else "HSS round"
    sizes = [h, nominal] if family != "HSS" else [b, h, nominal] if is_turned else [h, b, nominal]
    if standard == "A1085":  # the table is for the design thickness of A500
        return _tube(name, family, units, standard, sizes, chords, {"W": row["W"]})
    if is_turned:
        row = {key.translate(str.maketrans("xy", "yx")): value for key, value in row.items()}
    row.setdefault("C", 2 * row["J"] * INCH / h)
    return _tube(name, family, units, standard, sizes, chords, row, t)


def _tube(
    name: str,
    family: str,
    units: str,
    standard: str,
    sizes: Sequence[float],
    chords: int,
    published: Mapping[str, float] = MappingProxyType({}),
    t: float = 0.0,
) -> Section:
    """`sizes` are in mm, and end with the nominal thickness."""
    dims = {"h": sizes[0], "b": sizes[-2], "t": sizes[-1]}
    if standard == "A500":
        design = DESIGN_SHARE * sizes[-1]
        t = t or (round(design / INCH, 3) * INCH if units == "US" else design)
        dims |= {"t": t, "t_nom": sizes[-1]}
    shape = "CHS" if len(sizes) == 2 else "RHS"
    if shape == "RHS":
        dims |= rings.corners(standard, dims["t"], min(sizes[:2]))
    frozen = MappingProxyType(dims), MappingProxyType(published)
    return Section(name, shape, family, units, *frozen, (), chords, standard)


def _bar(sizes: list[float], is_us: bool, chords: int) -> Section:
    family, shape = ("FL", "FLAT") if len(sizes) == 2 else ("RD", "ROUND")
    h, b = (size * (INCH if is_us else 1) for size in (sizes[0], sizes[-1]))
    frozen = MappingProxyType({"h": h, "b": b, "t": min(h, b)}), MappingProxyType[str, float]({})
    name = family + _spelt(sizes) + "in" * is_us
    return Section(name, shape, family, "US" if is_us else "SI", *frozen, (), chords)
