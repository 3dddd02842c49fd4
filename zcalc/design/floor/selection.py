"""The lightest W-shapes and ZS sections that pass every check of the floor sheet."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from zcalc.calc import PASS, Results
from zcalc.design import load_sheet
from zcalc.design.floor.shapes import W_SHAPES, Z_SHAPES, section_data


class Candidate(NamedTuple):
    section: str
    weight: float
    depth: float
    utilisation: float | None
    governing: str
    studs: float
    stud_diameter: float
    camber: float
    slip_adequate: bool
    passes: bool


def evaluate_bay(given: Mapping[str, Any]) -> Results:
    """The floor sheet for inputs that need name no sections."""
    sheet = load_sheet("floor")
    values = {sheet.input_name(key): value for key, value in given.items() if value not in (None, "")}
    return sheet.evaluate({"left_section": W_SHAPES[0], "right_section": Z_SHAPES[0]} | values)


def candidates(results: Results, max_depth: float | None = None) -> dict[str, list[Candidate]]:
    """Every W and every listed ZS no deeper than `max_depth`, lightest first and then shallowest.

    A family takes the braces, connection, studs and camber of the side that holds one of its sections:
    by default the left for W-shapes and the right for Zs. A ZS of the user's own size joins the nine.
    """
    held = {side: results[f"{side}_section"] for side in ("left", "right")}
    own = [name for name in held.values() if name not in W_SHAPES]
    found = {}
    for family, names, sides in (
        ("W", W_SHAPES, ("left", "right")),
        ("ZS", tuple(dict.fromkeys([*Z_SHAPES, *own])), ("right", "left")),
    ):
        side = next((side for side in sides if held[side] in names), sides[0])
        sizes = sorted((section_data(name)["weight"], section_data(name)["d"], name) for name in names)
        sizes = [size for size in sizes if max_depth is None or size[1] <= max_depth]
        found[family] = _tried(results, side, sizes) if sizes else []
    return found


def _tried(results: Results, side: str, sizes: list[tuple[float, float, str]]) -> list[Candidate]:
    keys = ("utilisation", "governing", "studs", "stud_diameter", "camber", "slip_adequate", "verdict")
    varied = {f"{side}_section": [name for *_, name in sizes]}
    rows = zip(*(results.sweep(f"{side}_{key}", **varied).tolist() for key in keys), strict=True)
    return [
        Candidate(
            name, weight, depth, u if u == u else None, check, studs, ds, camber, slip == 1, verdict == PASS
        )
        for (weight, depth, name), (u, check, studs, ds, camber, slip, verdict) in zip(
            sizes, rows, strict=True
        )
    ]
