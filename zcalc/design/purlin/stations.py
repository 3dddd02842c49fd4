"""Kernels for the continuous beam: dimensionless moments, and the positions at which it is checked.

A moment is that of the simple span plus a part due to continuity, so that steps can soften or stiffen the
joints. The latter is given for the load on `all` spans, and for the arrangements of whole spans that make
the moment `most` and `least` sagging.
"""

from typing import Any

import numpy as np

from zcalc.calc import kernel
from zcalc.errors import InputError
from zcalc.mechanics import beams

SPANS, ROWS = tuple(range(1, 9)), tuple(range(5))
#: The beam is symmetric, so half of it is enough: four spans, each with five bays, four rods and a support.
STATIONS = 40
CHART_POINTS = 73
UNUSED, BAY, ROD, SUPPORT = range(4)

#: Table 10.1: m, α and β.
SIDEWAYS = {
    "pinned–pinned, middle": (1 / 8, -0.0225, 1.013),
    "pinned–fixed, in the bay": (9 / 128, -0.0141, 0.416),
    "pinned–fixed, fixed end": (1 / 8, 0.0314, 0.396),
    "fixed–fixed, middle": (1 / 24, -0.0125, 0.198),
    "fixed–fixed, end": (1 / 12, 0.0178, 0.191),
}
#: Tables 10.2a and 10.2b: η1 to η4. Set U is the prestandard's, for uniform compression.
BUCKLING = {
    "A": (0.414, 1.72, 1.11, -0.178),
    "B": (0.657, 8.17, 2.22, -0.107),
    "C": (0.515, 1.26, 0.868, -0.242),
    "D": (0.596, 2.33, 1.15, -0.192),
    "E": (0.694, 5.45, 1.27, -0.168),
    "F": (0.306, 0.232, 0.742, -0.279),
    "G": (0.800, 6.75, 1.49, -0.155),
    "H": (0.902, 8.55, 2.18, -0.111),
    "U": (1.000, 30.4, 2.28, -0.108),
}
#: The set for 0 to 4 anti-sag rows.
SETS = {
    ("gravity", "single"): "UUUUU",  # never used: the free flange is in tension
    ("gravity", "end"): "ACDEE",
    ("gravity", "inner"): "BDDEE",
    ("uplift", "single"): "EGHHH",
    ("uplift", "end"): "CGGHH",
    ("uplift", "inner"): "FCGGG",
}


def set_number(letter: str) -> int:
    return list(BUCKLING).index(letter) + 1


def _count(name: str, value: float, allowed: tuple[int, ...]) -> int:
    if value not in allowed:
        raise InputError(f"{name} = {value!r} must be a whole number from {allowed[0]} to {allowed[-1]}")
    return int(value)


def _arranged(spans: int, span: int, position: float, sign: int) -> tuple[float, float, float]:
    """For the most (1) or least (−1) sagging: whether this span is loaded, and its two end moments."""
    loaded = sign * beams.moments(spans, span, position) > 0
    ends = beams.support_moments(spans)[span : span + 2] @ loaded
    return float(loaded[span]), float(ends[0]), float(ends[1])


def _continuity(spans: int, span: int, position: float, sign: int) -> tuple[float, float]:
    own, left, right = _arranged(spans, span, position, sign)
    return own, left + (right - left) * position


def _columns(rows: list[dict[str, Any]], count: int, spare: dict[str, Any]) -> dict[str, list[Any]]:
    rows = rows + [rows[-1] | spare] * (count - len(rows))
    return {key: [row[key] for row in rows] for key in rows[0]}


@kernel("purlin.supports")
def supports(count: float) -> dict[str, float]:
    """Hogging at the first inner support and what continuity adds to its reaction; a point load's worst."""
    spans = _count("spans", count, SPANS)
    uniform, x = beams.support_moments(spans), np.linspace(0, 1, 1001)
    point = [beams.point_support_moments(spans, span, x) for span in range(min(spans, 2))]
    result = {
        "all": 0.0 - uniform[1].sum(),
        "alternate": 0.0 - uniform[1, ::2].sum(),
        "point_span": (x * (1 - x + point[0][1])).max(),
        "point_support": 0.0 - point[0][1].min(),
        "reaction_all": 0.0,
        "reaction_most": 0.0,
        "point_reaction": 1.0,
    }
    if spans > 1:
        added = beams.added_reaction(uniform, 1)
        shares = zip((x, 1 - x), point, strict=True)
        result |= {
            "reaction_all": added.sum(),
            "reaction_most": added[:2].sum() + np.maximum(added[2:], 0).sum(),
            "point_reaction": max((share + beams.added_reaction(m, 1)).max() for share, m in shares),
        }
    return {key: float(value) for key, value in result.items()}


@kernel("purlin.stations")
def stations(count: float, rods: float) -> dict[str, list[Any]]:
    """Every bay, rod and inner support up to the middle of the beam.

    A bay runs from `start` to `end` of its span. `row_a` and `row_b` are rows of `SIDEWAYS`, and the other
    numbers sets of `BUCKLING`; they differ where unlike bays or spans meet. `row_single` is the row
    that the station would have in a single span.
    """
    spans, bays = _count("spans", count, SPANS), _count("anti_sag_rows", rods, ROWS) + 1
    uniform = beams.support_moments(spans).sum(axis=1)

    def pins(bay: int) -> int:
        return (bay == 0) + (bay == spans * bays - 1)

    def buckling(load: str, span: int) -> int:
        place = "single" if spans == 1 else "end" if span in (0, spans - 1) else "inner"
        return set_number(SETS[load, place][bays - 1])

    def station(kind: int, name: str, span: int, start: float, end: float, *sideways: int) -> dict[str, Any]:
        _, left, right = _arranged(spans, span, min(max(0.5, start), end), 1)
        own, least = _continuity(spans, span, (start + end) / 2, -1)
        outer = round(end * bays) in (1, bays - 1)
        alone = (4, 2, 1)[(start == 0) + (end == 1)] if kind == BAY else 3 if outer else 5
        return {
            "kind": kind,
            "name": name,
            "start": start,
            "end": end,
            "all_left": float(uniform[span]),
            "all_right": float(uniform[span + 1]),
            "most_left": left,
            "most_right": right,
            "least": least,
            "least_own": own,
            "row_a": sideways[0],
            "row_b": sideways[-1],
            "row_single": sideways[0] if kind == SUPPORT else alone,
            "gravity_a": buckling("gravity", span),
            "gravity_b": buckling("gravity", span + (kind == SUPPORT)),
            "uplift": buckling("uplift", span),
        }

    rows = []
    for bay in range((spans * bays + 1) // 2):
        span, i = divmod(bay, bays)
        name = f"span {span + 1}" + f", bay {i + 1}" * (bays > 1)
        end = (i + 1) / bays
        rows.append(station(BAY, name, span, i / bays, end, (4, 2, 1)[pins(bay)]))
        if 2 * (bay + 1) <= spans * bays:
            kind, name = (
                (ROD, f"span {span + 1}, rod {i + 1}") if end < 1 else (SUPPORT, f"support {span + 2}")
            )
            rows.append(station(kind, name, span, end, end, *(3 if pins(b) else 5 for b in (bay, bay + 1))))
    return _columns(rows, STATIONS, {"kind": UNUSED, "name": "–"})


@kernel("purlin.diagram")
def diagram(count: float) -> dict[str, list[Any]]:
    """Evenly spaced points along the whole beam, for the chart."""
    spans = _count("spans", count, SPANS)
    uniform = beams.support_moments(spans).sum(axis=1)
    divisions = (CHART_POINTS - 1) // spans
    rows = []
    for point in range(divisions * spans + 1):
        span = min(point // divisions, spans - 1)
        x = point / divisions - span
        row = {
            "x": span + x,
            "simple": x * (1 - x) / 2,
            "all": (1 - x) * uniform[span] + x * uniform[span + 1],
        }
        row["most_own"], row["most"] = _continuity(spans, span, x, 1)
        row["least_own"], row["least"] = _continuity(spans, span, x, -1)
        rows.append({key: round(float(value), 6) for key, value in row.items()})
    return _columns(rows, CHART_POINTS, {})
