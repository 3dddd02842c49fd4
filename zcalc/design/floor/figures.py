"""The drawings of the two composite sections, and the chart of strength against composite action."""

from collections.abc import Callable, Sequence

from zcalc.calc import Call, Scope, Step, Table, Term, choose, equals, join, largest
from zcalc.calc.report import Chart, Series
from zcalc.design.floor import composite
from zcalc.design.floor.shapes import POINTS
from zcalc.design.floor.steel import Levels, steel_of

# A W-shape's corners, as multiples of bf/2 and tw/2 across, and of d and tf up.
_HALF = [(1, 0, 0, 0), (1, 0, 0, 1), (0, 1, 0, 1), (0, 1, 1, -1), (1, 0, 1, -1), (1, 0, 1, 0)]
_W_CORNERS = [*_HALF, *((-b, -w, d, f) for b, w, d, f in reversed(_HALF))]
_W_CORNERS += _W_CORNERS[:1] * (POINTS - len(_W_CORNERS))
#: Half the width of slab that is drawn, where the drawing is 2 high.
_SLAB = 1.0
_PERCENTS = range(0, 101, 5)

Place = Callable[[Step], Term]


def _column(table: Table, key: str, values: Sequence[float]) -> Step:
    return table.listed(key, "", "", "", values, printed=False)


def drawing_scale(bay: Scope, sides: Sequence[Scope]) -> Step:
    """One scale for both drawings, so that they can be compared."""
    height = largest(*(side["d"] for side in sides)) + bay["deck_depth"] + bay["cover"]
    return bay.work("scale", 1.84 / height)


def drawing(side: Scope, bay: Scope, outline: Call, scale: Step) -> Chart:
    """The beam under a strip of its slab, with a stud and both neutral axes. The two slabs are level."""
    d, hr, tc, is_Z = side["d"], bay["deck_depth"], bay["cover"], side["is_Z"]
    base = side.work("base", 0.92 - scale * (d + hr + tc))

    steel = side.table("outline", POINTS)
    with steel.when(is_Z):
        x_Z, y_Z = (steel.work(f"{axis}_Z", outline[axis]) for axis in "xy")
    flange, web, top, inner = (
        _column(steel, key, values)
        for key, values in zip(("bf", "tw", "d", "tf"), zip(*_W_CORNERS, strict=True), strict=True)
    )
    x = steel.work("x", scale * choose(is_Z, x_Z, (flange * side["bf"] + web * side["tw"]) / 2))
    y = steel.work("y", base + scale * choose(is_Z, y_Z, top * d + inner * side["tf"]))

    def line(key: str, across: Sequence[float], x: Place, up: Sequence[float], y: Place) -> tuple[Step, Step]:
        """Points whose x and height in inches are functions of two listed numbers."""
        table = side.table(key, len(across))
        u, v = _column(table, "u", across), _column(table, "v", up)
        return table.work("x", x(u)), table.work("y", base + scale * y(v))

    def axis(key: str, height: Step, end: float) -> tuple[Step, Step]:
        return line(key, (end, -end), lambda u: 1.05 * _SLAB * u, (1, 1), lambda v: v * height)

    slab = line("slab", (-1, 1, 1, -1, -1), lambda u: _SLAB * u, (0, 0, 1, 1, 0), lambda v: d + hr + v * tc)
    ribs = line("ribs", (-1, -1, 1, 1), lambda u: _SLAB * u, (1, 0, 0, 1), lambda v: d + v * hr)
    middle = is_Z * (side["bf"] - side["tw"]) / 2
    stud = line(
        "stud",
        (0, 0, -1, 1),
        lambda u: scale * (middle + u * side["stud_diameter"]),
        (0, 1, 1, 1),
        lambda v: d + v * side["stud_length"],
    )
    plastic = side.work("pna_label", join("PNA at ", bay["composite"], " %"))
    return Chart(
        "",
        [
            Series(*slab, colour="grey"),
            Series(*ribs, line="thin", colour="grey"),
            Series(*stud),
            Series(x, y, colour="blue" if side.side == "left" else "green"),
            Series(*axis("pna", side["y_pna"], 1), line="dash", colour="red", labels=[plastic]),
            Series(
                *axis("ena", side["y_tr"], -1), line="dashdot", labels=["Elastic NA"], label_position="left"
            ),
        ],
        drawing=True,
    )


def strength_curve(side: Scope, bay: Scope, levels: Levels) -> list[Series]:
    """With no studs the beam is bare steel, which for a Z is well below its plastic moment."""
    left = side.side == "left"
    table = side.table("curve", len(_PERCENTS))
    percent = table.listed("percent", "p", "Composite action", "%", _PERCENTS, digits=0, printed=False)
    step = composite.writer(table)
    C = composite.force_asked(step, percent, side["Cf"])
    _, Mn = composite.strength(step, steel_of(side), levels, C, bay)
    with table.when(side["web_plastic"]):
        phi_Mn = choose(equals(percent, 0), side["phi_Mn_wet"], composite.PHI * Mn)
        phi_Mn = step("phi_Mn", "φM_n", "Design strength", "kip-ft", "", phi_Mn)
    point = side.table("design", 1)
    with point.when(side["web_plastic"]):
        strength = point.work("y", side["phi_Mn"])
    colour = "blue" if left else "green"
    return [
        Series(percent, phi_Mn, side["section"], "solid" if left else "dash", colour=colour),
        Series(
            point.work("x", side["composite_provided"]),
            strength,
            "",
            "",
            "circle" if left else "square",
            colour,
        ),
    ]


def strength_chart(bay: Scope, sides: Sequence[Scope], curves: Sequence[Series]) -> Chart:
    table = bay.table("limits", 2)
    end = _column(table, "end", (0, 1))
    Mu = largest(*(side["Mu"] for side in sides))
    top = largest(*(choose(side["web_plastic"], side["phi_Mn_full"], Mu) for side in sides))
    required = Series(
        table.work("Mu_x", 100 * end), table.work("Mu_y", Mu), "Required moment", "dashdot", colour="red"
    )
    least = Series(
        table.work("least_x", bay["least_composite"]),
        table.work("least_y", end * top),
        "Least composite action",
        "dot",
    )
    return Chart(
        "Design strength against composite action; a marker shows the studs provided",
        [*curves, required, least],
        "Composite action, %",
        "φMn, kip-ft",
        x_range=(0, 100),
        y_range=(0, None),
    )
