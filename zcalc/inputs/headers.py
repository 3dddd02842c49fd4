"""What the headers of a load table mean."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from zcalc.errors import InputError, suggest
from zcalc.inputs.numbers import is_number
from zcalc.inputs.table import HEADER_ROWS, Row, Table, title
from zcalc.inputs.text import Options, listed, shown
from zcalc.inputs.units import BIMOMENT, FORCE, MOMENT, Kind, parse_unit

FORCES: dict[str, Kind] = {
    **{"N": FORCE, "My": MOMENT, "Mz": MOMENT, "B": BIMOMENT},
    **{"Vy": FORCE, "Vz": FORCE, "Tt": MOMENT, "Tw": MOMENT},
}
IGNORE = "ignore"

_DESIGN = "(?:ed|sd|d|u)?"
_M, _V = f"(?:(?:bending)?moment(?:about)?m?|bendingm?|m){_DESIGN}", f"(?:shear(?:force)?v?|v|q){_DESIGN}"
# The names after Tw depend on the other columns. "ù" is the ω of the Greek code page, read as Western,
# and "γ" is the subscript in Mᵧ.
_SPELLINGS = {
    "N": "(?:axial|normal)(?:force|load)?(?:n|p|fx)?|nx?|p|fx|normalkraft",
    "My": f"{_M}(?:f?y|yy|γ|major|strong|33?)(?:axis)?|(?:major|strong)(?:axis)?{_M}",
    "Mz": f"{_M}(?:f?z|zz|minor|weak|22?)(?:axis)?|(?:minor|weak)(?:axis)?{_M}",
    "B": "(?:bimoment|warping(?:bi)?moment)(?:b[wω]?|m[wω])?|b|[bm](?:[wωù]|omega)",
    "Vy": f"{_V}(?:y|3)",
    "Vz": f"{_V}(?:z|2)|fz",
    "Tt": "tt|tsv|m[tx]pri?|mxp|(?:st|saint)venant(?:torque|torsion)(?:tt)?",
    "Tw": "t[wω]|m[tx]sec|mxs|warping(?:torque|torsion)(?:t[wω])?",
    "T": "(?:torque|torsion(?:al)?(?:moment)?)(?:t|mt|mx)?|tx?|mt",
    "Mx": f"{_M}xx?",
    "Vx": f"{_V}x",
    "Fy": "fy",
    "unclear": f"{_M}[1uvηζ?\ufffd]?|{_V}[1uv]?|[bt][?\ufffd]|compression|tension|force|n[ct]|mb",
}
_PATTERNS = {name: re.compile(f"(?:design)?(?:{spelling}){_DESIGN}") for name, spelling in _SPELLINGS.items()}
# In order of preference.
_CASE_NAMES = (
    re.compile(
        "(?:load|output)?(?:case|[ck]omb(?:o|ination)?)s?(?:name|id|n[or°]|number)?|l[cfk]|co|lastfall"
        "|(?:bar|member)(?:node|point)case"
    ),
    re.compile("name|label|load|loading|id|description"),
)
_NOT_A_LOAD = re.compile(
    r"[mnvbt]?[yz]?(?:pl|el|b|c)?(?:rd|rk|pl|el|cr)|(?:φ|phi)\w*|[mpv]n[xy]?|resistance|capacity|strength"
    r"|ratio|util(?:i[sz]ation)?|unit|check|area|arm|inertia|cent(?:re|er)|reactions?|weight"
)
# Words that show a force but not which, and the forces that they may be. Programs differ on axes.
_HINTS = {
    re.compile("moment|bending|flector"): ("My", "Mz"),
    re.compile("shear|querkraft|tranchant|cortante|taglio"): ("Vy", "Vz"),
    re.compile("axial|axil|assiale"): ("N",),
}
_QUALIFIERS = {"max", "min", "abs", "start", "end", "mid", "top", "bot", "bottom", "left", "right", "i", "j"}
_OF_KIND = {FORCE: ("N",), MOMENT: ("My", "Mz"), BIMOMENT: ("B",)}
# Cyrillic and Greek letters that look like those of the symbols.
_LOOKALIKES = str.maketrans("\u041c\u0412\u0422\u0443\u0445\u039c\u039d\u0392\u03a4", "MBTyxMNBT")
_BRACKETS = re.compile(r"[\[({]([^\[\]{}()]*)[\])}]")
_SEPARATORS = re.compile(r"[\s_,.:;*'\"/\\()\[\]{}$\-–]+")


@dataclass(frozen=True)
class Column:
    index: int
    header: str
    #: A force, "case" or IGNORE.
    name: str
    unit: str = ""


def split_unit(header: str) -> tuple[str, str]:
    """A header's name and unit, as in "My [kNm]", "My / kNm", "My in kNm" and "My_kNm"."""
    header = " ".join(header.split())
    if brackets := list(_BRACKETS.finditer(header)):
        last = next((found for found in brackets if parse_unit(found[1])), brackets[-1])
        if name := f"{header[: last.start()]} {header[last.end() :]}".strip():
            return name, last[1].strip()
    for gap in re.finditer(r" in |[ _,/:-]+(?!(?<=,)[mM]$)", header):
        unit = header[gap.end() :]
        name = header[: gap.start()]
        # After words, N is the force's symbol, and k is a subscript.
        is_symbol = unit in ("k", "K") or (
            unit in ("n", "N") and (len(name) > 5 or not _symbol(_words(name)))
        )
        if name and parse_unit(unit) and not is_symbol:
            return name, unit
    return header, ""


def _words(name: str) -> list[str]:
    text = unicodedata.normalize("NFKC", name).translate(_LOOKALIKES).casefold()
    return [word for word in _SEPARATORS.split(text) if word]


def _option_for(header: str, options: Options) -> str | None:
    """The HEADER of the `--column` that applies. It need not repeat the column's unit."""
    keys = {tuple(key.casefold().split()): key for key in options.columns}
    spellings = (header, split_unit(header[:200])[0]) if keys else ()
    return next(filter(None, (keys.get(tuple(text.casefold().split())) for text in spellings)), None)


def meaning(header: str, options: Options) -> str | None:
    """What `--column` says that a header means."""
    key = _option_for(header, options)
    return None if key is None else options.columns[key]


def refuse_unused(table: Table, row: Row, options: Options, matters: Callable[[str], bool]) -> None:
    """A `--column` that fits no header would leave in force the very reading that it is meant to change."""
    headers = [title(row.cells[index]) for index in row.filled]
    used = {_option_for(header, options) for header in headers}
    for key, name in options.columns.items():
        if key not in used and matters(name.casefold()):
            raise InputError(
                f"--column: {table.source} has no column headed {shown(key)}; row {row.number} holds "
                f"{listed([shown(header) for header in headers], 20)}"
            )


def is_force_name(name: str) -> bool:
    return name.casefold() in (*map(str.casefold, FORCES), "bw")


def _symbol(words: list[str]) -> str | None:
    text = "".join(words)
    return next((name for name, pattern in _PATTERNS.items() if pattern.fullmatch(text)), None)


@lru_cache(maxsize=4096)
def recognise(header: str) -> tuple[str | None, str]:
    """The symbol that a header names, if any, and its unit."""
    if len(header) > 100:
        return None, ""
    name, unit = split_unit(header)
    if unit and not parse_unit(unit) and (whole := _symbol(_words(header))) not in (None, "unclear"):
        return whole, ""  # "Bimoment (B)", "M(y)"
    symbol, parsed = _symbol(_words(name)), parse_unit(unit)
    is_other_quantity = parsed is not None and (parsed.kind[0] == 0 or parsed.kind[1] < 0)
    if is_other_quantity and name.casefold() in ("b", "t", "tw", "t_w", "fy", "f_y", "p", "q", "v", "m"):
        return None, unit  # a width, a thickness, a strength or a pressure
    if parsed is not None and parsed.kind in FORCES.values() and name.casefold() in ("load", "loading"):
        return "unclear", unit
    return symbol, unit


def is_force(header: str) -> bool:
    return recognise(header)[0] not in (None, "Fy", "unclear")


def case_rank(header: str) -> int | None:
    text = "".join(_words(split_unit(header[:100])[0]))
    return next((rank for rank, pattern in enumerate(_CASE_NAMES) if pattern.fullmatch(text)), None)


def read_header(table: Table, row: Row, system: str, options: Options, notes: list[str]) -> list[Column]:
    """The meaning of every column that has a header. Whatever may be a force but is unclear is refused."""
    headers = {index: title(row.cells[index]) for index in row.filled}
    chosen = {i: _chosen(name) for i, text in headers.items() if (name := meaning(text, options))}
    symbols = {index: recognise(text)[0] for index, text in headers.items() if index not in chosen}
    present = {*symbols.values(), *chosen.values()}
    renamed = _axes(present, system)
    names, forces = dict(chosen), {renamed.get(symbol or "", symbol) for symbol in present}
    has_f_names = any(re.match(r"f[ _]?[xz]", text, re.IGNORECASE) for text in headers.values())
    for index, symbol in symbols.items():
        header, place = headers[index], table.place(row, index, headers[index])
        if symbol == "Fy" and not recognise(header)[1] and not has_f_names:
            symbol = "unclear" if "Vz" in present and "Vy" not in present and header[0] == "F" else None
            if symbol is None:  # the yield strength
                continue
        name = renamed.get(symbol or "", symbol)
        if name in FORCES or name == IGNORE:
            names[index] = name
            if remark := _remark(header, symbol, name, system, present):
                notes.append(f"{table.source}: {shown(header)} {remark}")
        elif name is not None or _resembles_force(header, forces, _has_numbers(table, row, index)):
            raise InputError(
                f"{place}: it is ambiguous which force this is; head it {', '.join(FORCES)} (y is the major "
                f'axis), or give --column "{header}=NAME" or --column "{header}={IGNORE}"'
            )
    if "case" not in names.values():
        ranks = {i: case_rank(text) for i, text in headers.items() if i not in names}
        if ranked := [(rank, index) for index, rank in ranks.items() if rank is not None]:
            names[min(ranked)[1]] = "case"
    columns = [Column(i, text, names.get(i, IGNORE), recognise(text)[1]) for i, text in headers.items()]
    first: dict[str, Column] = {}
    for column in columns:
        if column.name != IGNORE and (other := first.setdefault(column.name, column)) is not column:
            earlier = table.place(row, other.index, other.header).removeprefix(f"{table.source}, ")
            raise InputError(
                f"{table.place(row, column.index, column.header)}: two columns give {column.name}, this one "
                f"and {earlier}; remove or rename one"
            )
    return columns


def _chosen(name: str) -> str:
    known = {key.casefold(): key for key in (*FORCES, "case", IGNORE)} | {"bw": "B"}
    if name.casefold() not in known:
        choices = ", ".join([*FORCES, "case", IGNORE])
        raise InputError(f"--column: {shown(name)} must be one of {choices}{suggest(name, known.values())}")
    return known[name.casefold()]


def _axes(present: set[str | None], system: str) -> dict[str, str]:
    """The forces meant by symbols that depend on the table's axes."""
    names = {"Fy": "Vy", "T": IGNORE if {"Tt", "Tw"} <= present else "Tt"}
    if {"Mx", "My", "Mz"} <= present:
        names["Mx"] = names["T"]
    elif "Mx" in present and "Mz" not in present and system == "US":
        names |= {"Mx": "My", "My": "Mz", "Vy": "Vz", "Vx": "Vy", "Fy": "unclear"}
    return names


def _remark(header: str, symbol: str | None, name: str, system: str, present: set[str | None]) -> str:
    if name == IGNORE:
        return "is the total torque, whose two parts were read instead"
    if name == "Tt" and symbol != "Tt":
        return "was taken as St Venant torque; give any warping torque as Tw"
    if name in ("My", "Mz") and (symbol != name or re.search("[23]", split_unit(header)[0])):
        return f"was taken as the {'major' if name == 'My' else 'minor'}-axis moment, {name}"
    if name == "My" and system == "US" and "Mz" not in present:
        return "was taken as the major-axis moment; for AISC's axes, give both Mx and My"
    if name == "N" and header[:1] in "pPfF":
        return "was taken as N, which is positive in tension"
    return ""


def _has_numbers(table: Table, header: Row, column: int) -> bool:
    below = (row for row in table.rows[: 2 * HEADER_ROWS] if row.number > header.number)
    return any(is_number(row.at(column)) for row in below)


def _resembles_force(header: str, present: set[str | None], has_numbers: bool) -> bool:
    """Whether this is a force with a qualifier, such as My,max, that must not be passed over."""
    name, unit = split_unit(header[:100])
    words, parsed = _words(name), parse_unit(unit)
    if any(map(_NOT_A_LOAD.fullmatch, words)) or (parsed and parsed.kind not in FORCES.values()):
        return False
    hinted = [names for hint, names in _HINTS.items() if hint.search("".join(words))]
    if not hinted and parsed:
        hinted = [_OF_KIND[parsed.kind]]
    if has_numbers and any(name not in present for names in hinted for name in names):
        return True
    words = re.findall(r"max|min|\d+|(?:(?!max|min)\D)+", " ".join(words))
    words = " ".join(words).split()
    core = [word for word in words if word not in _QUALIFIERS and not word.isdigit()]
    if _symbol(core) in FORCES:
        return True
    parts = (words[start:end] for start in range(len(words)) for end in (start + 1, start + 2))
    # A lone letter further on is too common in other headers.
    found = {_symbol(part) for part in parts if part in (words[: len(part)], ["n"]) or len("".join(part)) > 1}
    return any(name in FORCES and name not in present for name in found)
