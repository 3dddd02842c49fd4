"""The loaded span, and its diagrams."""

from zcalc.calc import (
    Num,
    Scope,
    Sheet,
    Step,
    Table,
    choose,
    equals,
    find,
    given_or,
    is_blank,
    join,
    largest,
    nth,
    peak,
    pick,
    smallest,
    sum_of,
    tidy,
    total,
)
from zcalc.calc.report import Chart, Series
from zcalc.design.beam.analysis import Analysis
from zcalc.design.beam.inputs import MOST_BRACES
from zcalc.design.beam.side import Side
from zcalc.design.beam.statics import DEFLECTION, MOMENT, SHEAR
from zcalc.design.combinations import factored
from zcalc.design.figures.span import Places, Sketch, evenly

_REACH, _BEAM, _ROOM = 5.2, -0.5, 1.35
#: The height of a line of text.
_LEGIBLE = 0.2
#: The combinations that an envelope takes one by one, which is quicker than going through their whole table.
_FEW = 3
#: The path of one load: along it from 0 to 1; on the beam, at its base or at its top; and an arrowhead.
_PATH = (
    (0, 0, 0, 0),
    (0, 2, 0, 0),
    (1, 2, 0, 0),
    (1, 1, 0, 0),
    (0, 1, 0, 0),
    (0, 0, 0, 0),
    (0, 0, -1, 1),
    (0, 0, 1, 1),
    (0, 0, 0, 0),
)


def _drawn(table: Table, key: str, value: Num) -> Step:
    """A column that is 0 where another would hold a dash, so that a chart needs no copy of it."""
    return table.sheet.private(table, key, choose(table.gate, value, 0))


def _loads(sketch: Sketch, a: Analysis) -> None:
    """Each line load has a band of its own, and point loads stand above those."""
    s, statics, loads = sketch.s, a.statics, a.given.loads
    table, cell, lines, count = loads.table, loads.given, statics.whole, loads.table.FEWEST
    has_band = table.work("has_band", table.used - statics.is_point)
    drawn = s.table("drawn_load", count, hidden=True)
    n = drawn.counter()
    start, end, is_point = (drawn.work(c.key, pick(c, n)) for c in (lines.a, lines.b, statics.is_point))
    earlier, near = table.number < n, abs(lines.a - start) < 0.25 * a.given.length
    level = choose(
        is_point,
        sum_of(has_band) + total(table, earlier * near * statics.is_point),
        total(table, earlier * has_band),
    )
    level = drawn.work("level", pick(table.used, n) * level)
    pitch = s.work("pitch", smallest(0.36, _ROOM / (peak(drawn, 1 * level) + 1)))
    w1, w2 = abs(pick(lines.w1, n)), abs(pick(lines.w2, n))
    most, is_line = largest(w1, w2, 1e-9), pick(statics.is_line, n)
    base = drawn.work("base", choose(is_line, level * pitch + 0.03, 0))
    first, last = (
        drawn.work(
            f"top_{i}", choose(is_point, (level + 0.9) * pitch, is_line, base + 0.9 * pitch * w / most, 0)
        )
        for i, w in enumerate((w1, w2))
    )
    head = drawn.work("head", choose(is_point, choose(pick(lines.P, n) < 0, -1, 1), 0))
    path, (load, along, lift, across, up) = sketch.table([(i + 1, *p) for i in range(count) for p in _PATH])
    x = sketch.at(choose(along, pick(end, load), pick(start, load))) + 0.04 * across * pick(head, load)
    height = choose(lift > 1, choose(along, pick(last, load), pick(first, load)), lift * pick(base, load))
    y = _BEAM + height + 0.1 * up * pick(head, load)
    sketch.plot((_drawn(path, "x", x), _drawn(path, "y", y)), line="thin", colour="blue")
    unit = a.given.steel.code.system.label
    value = choose(statics.is_line, lines.w1, given_or(cell["value"], 0))
    other = choose(statics.is_line, lines.w2, statics.is_point, value, statics.M_end)
    value, other = table.work("drawn_value", value), table.work("drawn_other", other)
    kind = choose(
        statics.is_line, unit["line"], statics.is_point, unit["force"], f"{unit['moment']} at the ends"
    )
    words = join(
        choose(is_blank(cell["type"]), "", cell["type"]),
        " ",
        value,
        choose(equals(value, other), "", join(" to ", other)),
        " ",
        kind,
        choose(
            *(statics.is_point, join(" at ", lines.a, f" {unit['span']}")),
            (lines.a > 0) | (lines.b < a.given.length),
            join(", from ", lines.a, " to ", lines.b, f" {unit['span']}"),
            "",
        ),
    )
    text = table.work("drawn_text", choose(table.used & (pitch >= _LEGIBLE), words, " "))
    at = drawn.work("label_x", sketch.at(start)), drawn.work("label_y", _BEAM + (level + 0.55) * pitch)
    sketch.plot(at, *(pick(text, i + 1) for i in range(count)), line="")


def sketch(sheet: Sheet, a: Analysis) -> Chart:
    given, unit = a.given, f" {a.given.span.unit}"
    drawing = Sketch(sheet, "sketch", given.length, _REACH, _BEAM)
    pins = choose(given.stands("simple"), 2, given.stands("propped"), 1, 0)
    walls = choose(given.stands("simple"), 0, given.stands("fixed"), 2, 1)
    drawing.supports(
        evenly(given.span, -given.span, drawing.held(pins), 2), evenly(0, given.span, drawing.held(walls), 2)
    )
    count = a.segments.brace_count
    drawing.braces(Places(lambda i: nth(a.segments.braces, MOST_BRACES - i), count, MOST_BRACES))
    _loads(drawing, a)
    beyond = choose(given.overhang > 0, join(given.overhang, unit), " ")
    drawing.lengths(-0.95, join(given.span, unit), beyond, between=[given.span])
    return drawing.chart()


def diagrams(sheet: Scope, a: Analysis, side: Side) -> list[Chart]:
    """Of the left section: the envelopes of moment and shear, and the deflections that govern in the span."""
    units, among = side.code.units, a.strength
    table = sheet.table("diagram", a.points.rows or 0, hidden=True)
    table.needed = a.points.needed
    row = table.work("point", find(nth(a.beside, table.counter()), a.beside))
    x, span = _drawn(table, "x", pick(a.x, row)), f"x, {a.given.span.unit}"
    count, charts = sum_of(among.active), []
    are_many = sheet.flag(a.statics.has_more | (count > _FEW), "many_are_drawn")
    few = [among.at(sheet, f"drawn_{n}", nth(among.number, smallest(n + 1, count)), 2) for n in range(_FEW)]
    for order, sign, title in (
        (MOMENT, 1, f"Moment envelope, {units.moment}, hogging up"),
        (SHEAR, -1, f"Shear envelope, {units.force}"),
    ):
        permanent = table.work(f"permanent_{order}", a.along(order, [1], side.weight, row))
        imposed = table.work(f"imposed_{order}", pick(a.effects[order][1], row))
        each = [factored(factors, [permanent, imposed]) for factors in few]
        every = among.active * a.along(order, among.factors, side.weight, row)
        most = choose(are_many, peak(among.table, every), largest(0, *each))
        least = choose(are_many, -peak(among.table, -every), smallest(0, *each))
        sides = [_drawn(table, f"y_{order}_{i}", sign * tidy(y)) for i, y in enumerate((most, least))]
        charts.append(Chart(title, [Series(x, y, colour="blue") for y in sides], span))
    sags = []
    for kind, line in (("total", "solid"), ("imposed", "dash")):
        factors = side.sags[f"deflection_{kind}"].found.factors
        sag = a.statics.briefly(lambda acting: a.along(DEFLECTION, acting, side.weight, row), factors)
        sags.append(Series(x, _drawn(table, kind, -tidy(sag * side.flexibility)), line=line, colour="blue"))
    return [*charts, Chart(f"Deflection, {units.length}; imposed dashed", sags, span)]
