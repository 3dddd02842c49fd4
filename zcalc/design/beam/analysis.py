"""The beam's segments, the points at which it is sampled, and the search for each check's worst case."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from zcalc.calc import (
    Expr,
    Num,
    Scope,
    Sheet,
    Step,
    Table,
    choose,
    equals,
    find,
    floor,
    largest,
    max_of,
    nth,
    peak,
    pick,
    smallest,
    sum_of,
    tidy,
    total,
)
from zcalc.design.beam.inputs import MOST_BRACES, Inputs
from zcalc.design.beam.statics import BESIDE, DEFLECTION, MOMENT, SHEAR, Peak, Statics, combined, refined
from zcalc.design.combinations import Combinations, Signs, combinations, worst_row

#: With an overhang; each is sampled at its quarter points at least.
_MOST_SEGMENTS = MOST_BRACES + 2
_GRID = 4 * _MOST_SEGMENTS + 1


class Segments(NamedTuple):
    """Between the supports, the braces and a free end. Rows beyond the last repeat it."""

    table: Table
    number: Step
    is_used: Step
    start: Step
    end: Step
    is_free: Step
    braces: Step
    brace_count: Step


def _segments(s: Scope, given: Inputs, L: Step) -> Segments:
    braces = s.table("brace", MOST_BRACES, hidden=True)
    n, typed = braces.counter(), given.typed_braces
    brace = braces.work(
        "x", choose(n <= given.braces, tidy(n * L / (given.braces + 1)), pick(typed, n - given.braces))
    )
    nodes = s.table("node", MOST_BRACES + 3, hidden=True)
    n = nodes.counter()
    node = nodes.work("x", choose(n <= 1, 0, n <= 2, L, n <= 3, given.length, pick(brace, n - 3)))
    is_new = nodes.flag(equals(find(node, node), n), "is_new")
    distinct = nodes.work("distinct", choose(is_new, node, given.length))
    count = s.work("segment_count", sum_of(is_new) - 1)
    table = s.table("segment", _MOST_SEGMENTS, hidden=True)
    row = table.counter()
    place, is_used = smallest(row, count), table.flag(row <= count, "is_used")
    start, end = table.work("start", nth(distinct, place)), table.work("end", nth(distinct, place + 1))
    has_tip = given.stands("cantilever") | (given.overhang > 0)
    is_free = table.flag(has_tip & equals(place, count) & (max_of(brace) < given.length), "is_free")
    brace_count = s.work("brace_count", total(braces, 1 * (brace > 0)))
    return Segments(table, count, is_used, start, end, is_free, brace, brace_count)


class Found(NamedTuple):
    """Where something is worst: the factors of the combination, and the row of the table searched."""

    factors: Sequence[Num]
    row: Step
    name: Expr


#: A formula over a table, from a combination's factors or from the first of them.
Measure = Callable[[Sequence[Num]], Expr]


class Analysis:
    """What both sections share. `effects` has, for each order of `Solved.along`, a column for each part."""

    def __init__(self, sheet: Sheet, given: Inputs) -> None:
        self.given, loads, code = given, given.loads, given.steel.code
        self.statics = statics = Statics(sheet, given)
        one_way, wind_lifts = statics.is_one_way(sheet)
        signs = Signs(one_way, wind_lifts, statics.has_overhang)
        self.strength = combinations(sheet, "strength", code.strength, loads, signs)
        self.service = combinations(sheet, "service", code.service, loads, signs._replace(one_way=None))
        self.segments = segments = _segments(sheet, given, statics.span)
        #: The steps that divide each segment. The first points are these, segment after segment.
        self.steps = steps = sheet.work("steps", 4 * floor(_MOST_SEGMENTS / segments.number))
        self.load_rows = sheet.private(sheet, "load_rows", max_of(loads.table.number))

        # Then come points just past the supports and the tip, before each load's start, and past its end.
        self.points = points = sheet.table("point", _GRID + 3 + 2 * loads.table.FEWEST, hidden=True)
        points.needed = sheet.private(sheet, "points_needed", _GRID + 3 + 2 * self.load_rows)
        self.row = row = points.counter()
        within = points.work("segment", smallest(floor((row - 1) / steps) + 1, segments.number))
        share, load = smallest(1, (row - 1) / steps - within + 1), row - _GRID - 3
        # A load that runs all along needs no points of its own, and those at 0 cost least.
        ends = loads.table.work("end_sampled", statics.is_partial * statics.b)
        x = choose(
            *(
                row <= _GRID,
                tidy((1 - share) * pick(segments.start, within) + share * pick(segments.end, within)),
            ),
            *(load <= 0, choose(load <= -2, 0, load <= -1, statics.span, given.length)),
            *(load <= self.load_rows, pick(statics.a, load)),
            pick(ends, load - self.load_rows),
        )
        self.x = points.work("x", x)
        is_before = (row <= _GRID) | ((load > 0) & (load <= self.load_rows))
        self.beside = points.work("beside", self.x + choose(is_before, -BESIDE, BESIDE))
        on_beam = (self.beside > 0) * (self.beside < given.length)
        shears = [choose(on_beam, V, 0) for V in statics.sampled(SHEAR, self.x, self.beside)]
        self.effects = {
            DEFLECTION: statics.columns(points, "sag", statics.sampled(DEFLECTION, self.x)),
            MOMENT: statics.columns(points, "hog", statics.sampled(MOMENT, self.x)),
            SHEAR: statics.columns(points, "shear", shears),
        }

    def along(self, order: int, factors: Sequence[Num], weight: Num, row: Num | None = None) -> Expr:
        """In one row of the points, or in each."""
        columns = self.effects[order]
        return combined(
            factors, columns if row is None else [pick(column, row) for column in columns], weight
        )

    def peak(self, rows: Step, measure: Measure, factors: Sequence[Num]) -> Expr:
        """Over the table that `rows` counts."""
        table = rows.table
        assert table is not None
        return self.statics.briefly(lambda acting: peak(table, measure(acting)), factors)

    def search(self, s: Scope, key: str, among: Combinations, rows: Step, measure: Measure) -> Found:
        most = tidy(self.peak(rows, measure, among.factors))
        column = among.table.work(f"{s.prefix}{key}", choose(s.gate, most, 0))
        factors = among.at(s, key, worst_row(s, key, column))
        row = self.place(s, key, rows, measure, factors, max_of(column))
        return Found(factors, row, among.name(factors))

    def place(
        self, s: Scope, key: str, rows: Step, measure: Measure, factors: Sequence[Num], most: Expr
    ) -> Step:
        """The last row in which a measure reaches its greatest value."""
        most = s.work(f"{key}_most", most)
        last = self.peak(rows, lambda f: rows * (measure(f) >= most - 1e-8 - 1e-12 * abs(most)), factors)
        return s.work(f"{key}_place", largest(1, last))

    def exactly(
        self, s: Scope, key: str, order: int, found: Found, weight: Num, within: tuple[Num, Num]
    ) -> Peak:
        part = s.part(key)
        beam = self.statics.combination(part, key, found.factors, weight)
        x = part.work("sampled_at", pick(self.x, found.row))
        return refined(part, beam, order, x, self.along(order, found.factors, weight, found.row), within)

    def greatest(self, s: Scope, key: str, order: int, weight: Num) -> tuple[Found, Peak]:
        """The moment or the shear of greatest magnitude."""
        found = self.search(
            s, key, self.strength, self.row, lambda factors: abs(self.along(order, factors, weight))
        )
        return found, self.exactly(s, key, order, found, weight, (0, self.given.length))

    def extremes(self, effects: Sequence[Num], weight: Num) -> tuple[Expr, Expr]:
        """The greatest and the least factored value of one effect."""
        among = self.strength
        idle = 1e15 * (1 - among.active)
        most = self.peak(among.active, lambda f: combined(f, effects, weight) - idle, among.factors)
        least = self.peak(among.active, lambda f: -combined(f, effects, weight) - idle, among.factors)
        return tidy(most), -tidy(least)
