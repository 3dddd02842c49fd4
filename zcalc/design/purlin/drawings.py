"""The sheet's figures: each section, its effective parts, and the moments against the resistances."""

from collections.abc import Sequence
from typing import Any

from zcalc.calc import Term, all_of, choose, cos, equals, is_number, join, largest, radians, sin, smallest
from zcalc.calc.expr import Listed
from zcalc.calc.report import Chart, Series
from zcalc.design.purlin import actions, stations
from zcalc.design.purlin.geometry import OUTLINE_POINTS
from zcalc.design.purlin.part import Part

_COLOURS = {"left": "blue", "right": "green"}


def _line(p: Part, stem: str, points: Sequence[tuple[Term, Term]], **look: Any) -> Series:
    table = p.table(stem, len(points))
    number = table.work("number", Listed(range(1, len(points) + 1)))
    axes = [
        table.work(
            key,
            choose(*(t for i, v in enumerate(values[:-1], 1) for t in (equals(number, i), v)), values[-1]),
        )
        for key, values in zip("xy", zip(*points, strict=True), strict=True)
    ]
    return Series(axes[0], axes[1], **look)


def outline(p: Part) -> Chart:
    table = p.table("outline", OUTLINE_POINTS)
    y, z = (table.work(axis, p.shape[axis]) for axis in "yz")
    return Chart("", [Series(y, z, colour=_COLOURS[p.scope.side])], drawing=True)


def effective(side: Part, flange: str) -> Chart:
    """On the mid-line, with sharp corners. Call it where the side is cold-formed."""
    p, other = getattr(side, flange), side.bottom if flange == "top" else side.top
    up = 1 if flange == "top" else -1
    zed = choose(equals(p.form, "Z"), -1, 1)
    near, far = (1, zed) if flange == "top" else (zed, 1)
    run, rise = cos(radians(p.angle)), sin(radians(p.angle))
    scale = p.work("scale", 1.8 / largest(p.h_m, 1.5 * (p.b + p.b_free)))

    def at(towards: Term, across: Term, depth: Term) -> tuple[Term, Term]:
        """A point so far from the web, and so deep below the compressed flange."""
        return scale * towards * across, up * scale * (p.h_m / 2 - depth)

    def lip(length: Term) -> tuple[Term, Term]:
        return at(near, p.b_m + length * run, length * rise)

    tension = [
        at(far, other.b_m + other.c_m * run, p.h_m - other.c_m * rise),
        at(far, other.b_m, p.h_m),
        at(1, 0, p.h_m),
    ]
    offset, colour = choose(p.lipped, p.g_l, 0), _COLOURS[side.scope.side]
    web = [at(1, 0, p.z_gap + p.l_gap / 2), at(1, 0, p.z_gap - p.l_gap / 2)]
    flat = [at(near, p.g_w + p.b_e1, 0), at(near, p.b_m - offset - p.b_e2, 0)]
    tip = [lip(offset + p.c_e), lip(p.c_m)]
    series = [
        _line(p, "tension", [*tension, web[0]], line="thick", colour=colour),
        _line(p, "corner", [web[1], at(1, 0, 0), flat[0]], line="thick", colour=colour),
        _line(p, "stiffener", [flat[1], at(near, p.b_m, 0), tip[0]], colour="red"),
        *(_line(p, f"lost_{i}", ends, line="dot", colour="grey") for i, ends in enumerate((web, flat, tip))),
        _line(p, "axis", [at(-0.7, p.b, p.z_c), at(0.7, p.b, p.z_c)], line="dashdot"),
    ]
    name = f"{side.scope.side.capitalize()}, {'sagging' if flange == 'top' else 'hogging'}"
    return Chart(p.work("caption", name), series, drawing=True)


def diagram(roof: Part) -> Part:
    points = roof.table("diagram", stations.CHART_POINTS)
    call = points.scope.call("points", stations.diagram, roof.spans, over={roof.spans: stations.SPANS})
    for key in stations.diagram(1):
        points.work(key, call[key])
    points.work("distance", points.x * roof.span)
    return points


def _resistances(p: Part) -> list[Series]:
    """M_c,Rd in sagging and hogging, with a step over each effective lap."""
    outline = ((-1, 0), (-1, 1), (1, 1), (1, 0))
    corners = [(support, *corner) for support in range(max(stations.SPANS) + 1) for corner in outline]
    table = p.table("resistance", len(corners))
    support, towards, raised = (
        table.work(key, Listed(values))
        for key, values in zip(("support", "towards", "raised"), zip(*corners, strict=True), strict=True)
    )
    place = support * p.span + towards * choose(p.doubled, p.a_lap, 0)
    x = table.work("x", largest(0, smallest(p.spans * p.span, place)))
    count = table.work("count", choose(all_of(raised, support > 0, support < p.spans), p.n_lap, 1))
    return [
        Series(x, table.work(key, count * level), name, "thick", colour="black")
        for key, name, level in (("sagging", "Mc,Rd", p.M_c_Rd), ("hogging", "", -p.M_c_Rd_hog))
    ]


def envelope(p: Part, points: Part) -> Chart:
    table, colour = p.table("envelope", stations.CHART_POINTS), _COLOURS[p.scope.side]
    series = []
    for name, load, sign, line in (("Gravity", p.gravity, 1, "solid"), ("Uplift", p.uplift, -1, "dash")):
        for bound, joint in (("most", p.k_soft), ("least", p.k_stiff)):
            own, arranged = getattr(points, f"{bound}_own"), getattr(points, bound)
            moment = sign * actions.moment(load, joint, points.simple, points.all, own, arranged)
            column = table.work(f"{name.lower()}_{bound}", moment)
            series.append(Series(points.distance, column, name * (bound == "most"), line, colour=colour))
    limit = -choose(is_number(p.M_uplift_limit), p.M_uplift_limit, p.M_c_Rd_hog)
    ends = [(0, limit), (p.spans * p.span, limit)]
    series += [
        *_resistances(p),
        _line(p, "lifting", ends, name="Limit in uplift", line="dot", colour="black"),
    ]
    title = p.work("envelope_title", join(p.scope.side.capitalize(), ": ", p.section))
    return Chart(title, series, "Along the purlin, m", "kNm, sagging positive", x_range=(0, None))
