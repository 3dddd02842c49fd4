"""One span by Macaulay's brackets. Down and sagging are positive, and a fixed end is at x = 0.

The loads fall into parts, each of which is solved once: the five types, what the two patterned ones have on
the overhang, and a self-weight of 1. A combination is a factor on each.
"""

from collections.abc import Callable, Sequence
from math import factorial
from typing import NamedTuple

from zcalc.calc import (
    Const,
    Expr,
    Num,
    Scope,
    Step,
    Table,
    any_of,
    choose,
    equals,
    given_or,
    is_blank,
    largest,
    peak,
    smallest,
    sqrt,
    tidy,
    total,
)
from zcalc.design.beam.inputs import Inputs
from zcalc.design.combinations import PATTERNED, factored

#: Places are rounded to nine decimals, so this tells one side of a point load from the other.
BESIDE = 2e-10
#: The orders of derivatives of EI times the deflection. Moment and shear are the negatives of theirs.
DEFLECTION, MOMENT, SHEAR = 0, 2, 3


class Lines(NamedTuple):
    """Columns of the load table. Each row runs from `w1` at `a` to `w2` at `b`, or is a force `P` at `a`."""

    table: Table
    a: Step
    b: Step
    w1: Step
    w2: Step
    slope: Step
    P: Step
    #: Where this does not hold, no weight on these loads is other than 0.
    exist: Num = 1

    def integral(self, weight: Num, n: int, x: Num, beside: Num) -> Expr:
        """The load integrated n times up to x; −1 gives its slope. `beside` is x, or just next to it."""

        def term(at: Step, *sizes: Step | None) -> Expr:
            terms = [
                (size, power) for power, size in enumerate(sizes, n - 1) if size is not None and power >= 0
            ]
            *lower, found = (size / factorial(power) if power > 1 else size for size, power in terms)
            for share in reversed(lower):
                found = share + (x - at) * found
            return (beside > at) * _raised(found, x - at, terms[0][1])

        both = term(self.a, self.P, self.w1, self.slope) - term(self.b, None, self.w2, self.slope)
        return choose(self.exist, total(self.table, weight * both), 0)


class Points(NamedTuple):
    """Point loads alone, of which a cell has far less to add up. Their weights are their forces."""

    table: Table
    a: Step

    def integral(self, weight: Num, n: int, x: Num, beside: Num) -> Num:
        if n < 1:
            return 0
        found = total(self.table, _raised(weight * (beside > self.a), x - self.a, n - 1))
        return found / factorial(n - 1) if n > 2 else found


class Grouped(NamedTuple):
    """Point loads from `first` to `last`, which a cell need add up only between those places."""

    points: Points
    first: Step
    last: Step
    #: Their first four integrals, just past the last.
    at_last: Sequence[Step]

    def integral(self, weight: Num, n: int, x: Num, beside: Num) -> Expr:
        beyond = _series(self.at_last[:n][::-1], x - self.last)
        return choose(
            beside <= self.first, 0, beside > self.last, beyond, self.points.integral(weight, n, x, beside)
        )


def _raised(factor: Num, base: Num, power: int) -> Num:
    """A cell gives an error for 0^0."""
    return factor if power == 0 else factor * base if power == 1 else factor * base**power


def _series(derivatives: Sequence[Num], x: Num) -> Num:
    """The polynomial that has this value and these derivatives at 0, written nested."""
    found = derivatives[-1] if derivatives else 0
    for power in range(len(derivatives) - 1, 0, -1):
        found = derivatives[power - 1] + (x / power if power > 1 else x) * found
    return found


class Loading(NamedTuple):
    """Loads, each times its weight; and a uniform load all along."""

    terms: Sequence[tuple[Num, Lines | Points | Grouped]]
    uniform: Num | None = None

    def integral(self, n: int, x: Num, beside: Num | None = None) -> Num:
        beside = x if beside is None else beside
        found: list[Num] = [lines.integral(weight, n, x, beside) for weight, lines in self.terms]
        found += [_raised(self.uniform / factorial(n), x, n)] if self.uniform is not None and n >= 0 else []
        return sum(found[1:], found[0]) if found else 0


class Solved(NamedTuple):
    loading: Loading
    span: Num
    R_start: Num
    R_end: Num
    M_start: Num
    #: EI times the slope at x = 0.
    slope: Num
    #: A condition, and the same loads in the simpler form that they have where it holds.
    plain: tuple[Expr, Loading] | None = None

    def along(self, order: int, x: Num, beside: Num | None = None) -> Num:
        """That derivative of EI times the deflection."""

        def under(loading: Loading) -> Num:
            at_start = [0, self.slope, -self.M_start, -self.R_start]
            at_start += [] if loading.uniform is None else [loading.uniform]
            return Loading(loading.terms).integral(4 - order, x, beside) + _series(at_start[order:], x)

        found = under(self.loading)
        if self.plain is not None:
            found = choose(self.plain[0], under(self.plain[1]), found)
        if order > 3:
            return found
        beyond = _raised(self.R_end / factorial(3 - order), x - self.span, 3 - order)
        return found - choose((x if beside is None else beside) > self.span, beyond, 0)


class Peak(NamedTuple):
    #: Its magnitude, and the sign of `Solved.along` there.
    size: Step
    sign: Step
    x: Step


def refined(s: Scope, beam: Solved, order: int, x: Step, sampled: Num, within: tuple[Num, Num]) -> Peak:
    """The true peak next to a sample. No load starts or ends between samples, so a cubic gives its place."""
    sampled = s.work("sampled", tidy(sampled))
    sign = s.work("sign", choose(sampled < 0, -1, 1))
    beside = s.work(
        "beside", x + choose(tidy(sign * beam.along(order + 1, x, x + BESIDE)) > 0, BESIDE, -BESIDE)
    )
    d1, d2, d3 = (
        s.work(f"rate_{n}", tidy(beam.along(order + n, x, beside))) if order + n <= 5 else 0
        for n in (1, 2, 3)
    )
    bend = s.work("bend", sqrt(largest(0, d2**2 - 2 * d1 * d3)) - sign * d2)
    near = x + choose(bend > 1e-7, 2 * sign * d1 / bend, 0)
    near = s.work("near", tidy(smallest(largest(near, within[0] + 1e-9), within[1])))
    there = s.work("there", tidy(sign * beam.along(order, near, near - BESIDE)))
    size = s.work("size", largest(abs(sampled), there))
    return Peak(size, sign, s.work("x", choose(there > abs(sampled) + 1e-8, near, x)))


class Statics:
    """`parts` are solved in the order of a combination's factors, with the self-weight last."""

    def __init__(self, s: Scope, given: Inputs) -> None:
        self.given, loads = given, given.loads
        table, cell, system = loads.table, loads.given, given.steel.code.system
        self.span = s.work("span_used", tidy(given.span))
        self.is_line, self.is_point = (table.flag(loads.is_kind(k), f"is_{k}") for k in ("udl", "point"))
        per_width = system.size["pressure"] * system.span / system.size["line"]
        width = choose(is_blank(cell["width"]), 1, cell["width"] * float(f"{per_width:.9g}"))
        w1 = table.work("w_a", choose(self.is_line, cell["value"] * width, 0))
        w2 = table.work("w_b", choose(self.is_line, given_or(cell["value_end"], cell["value"]) * width, 0))
        P = table.work("force", choose(self.is_point, cell["value"], 0))
        self.a = table.work("from", tidy(given_or(cell["start"], 0)))
        self.b = table.work("to", choose(self.is_point, self.a, tidy(given_or(cell["end"], given.length))))
        self.M_start = table.work("M_start", choose(loads.is_kind("moment"), cell["value"], 0))
        self.M_end = table.work("M_end", choose(loads.is_kind("moment"), given_or(cell["value_end"], 0), 0))
        self._a_over = table.work("from_over", largest(self.a, self.span))
        self.overhangs = table.flag(self.b > self.span, "overhangs")
        self.lifts = table.flag(smallest(w1, w2, P) < 0, "lifts")
        self.has_overhang = s.flag(given.overhang > 0, "has_overhang")
        self.whole, self.over = self.lines("all", w1, w2, P)
        #: Whether a load is other than uniform all along.
        self.is_partial = table.flag(
            (self.a > 0) | (self.b < given.length) | ~equals(self.whole.slope, 0), "is_partial"
        )
        self._are_plain = s.flag(equals(total(table, self.is_line * self.is_partial), 0), "are_plain")
        self._masks_over = [table.work(f"over_{k}", loads.of_type[k] * self.overhangs) for k in PATTERNED]
        self.present: list[Expr] = [
            *loads.present,
            *(s.flag(loads.present[k] & self.has_overhang, f"patterns_{k}") for k in PATTERNED),
        ]
        parts = [Loading([term]) for term in self.weighted(self.whole, self.over)]
        pairs = enumerate(zip([*parts, Loading([], 1)], [*self.present, Const(1)], strict=True))
        self.parts = [self.solve(s.part(f"part_{i}"), loading, present) for i, (loading, present) in pairs]
        self.has_more = s.flag(any_of(*self.present[2:]), "has_more_parts")
        self._uniform = [s.work(f"uniform_{k}", w) for k, w in enumerate(loads.by_type(w1))]
        for k, mask in enumerate(loads.of_type):
            forces = table.work(f"force_{k}", mask * P)
            plain = Loading([(forces, self._grouped(s.part(f"part_{k}"), forces))], self._uniform[k])
            self.parts[k] = self.parts[k]._replace(plain=(self._are_plain, plain))
        #: Each part's sagging moment at the far support.
        self.M_far = self.columns(s, "M_at_span", [-M for M in self.sampled(MOMENT, self.span)])

    def _grouped(self, s: Scope, forces: Step) -> Grouped:
        points, far = Points(self.given.loads.table, self.a), self.given.length + 1
        first = s.work("first_force", tidy(far - peak(points.table, (abs(forces) > 0) * (far - self.a))))
        last = s.work("last_force", peak(points.table, (abs(forces) > 0) * self.a))
        sums = [choose(first <= last, points.integral(forces, n, last, far), 0) for n in range(1, 5)]
        return Grouped(points, first, last, [s.work(f"F_{n}_past", F) for n, F in enumerate(sums, 1)])

    def lines(self, key: str, w1: Step, w2: Step, P: Step) -> tuple[Lines, Lines]:
        """Such loads whole, and cut off at the overhang's root."""
        table, a, b = self.given.loads.table, self.a, self.b
        slope = table.work(f"{key}_slope", choose(self.is_line, (w2 - w1) / (b - a), 0))
        at_root = table.work(f"{key}_at_root", w1 + slope * (self._a_over - a))
        return Lines(table, a, b, w1, w2, slope, P), Lines(table, self._a_over, b, at_root, w2, slope, P)

    def weighted(self, whole: Lines, over: Lines) -> list[tuple[Step, Lines]]:
        """Each part but the self-weight."""
        return [
            *((mask, whole) for mask in self.given.loads.of_type),
            *((mask, over) for mask in self._masks_over),
        ]

    def solve(self, s: Scope, loading: Loading, present: Num = 1) -> Solved:
        given, L, table = self.given, self.span, self.given.loads.table
        M_A = sum(
            (total(table, w * self.M_start) for w, lines in loading.terms if lines is self.whole), Const(0)
        )
        M_B = s.work("M_far", sum((total(table, w * self.M_end) for w, _ in loading.terms), Const(0)))
        places = [(given.length, given.length + BESIDE)] * 2 + [(L, L)] * 2
        F1, F2, F3, F4 = (
            s.work(f"F_{n}", choose(present, loading.integral(n, *at), 0)) for n, at in enumerate(places, 1)
        )
        is_simple, is_fixed = given.stands("simple"), given.stands("fixed")
        R = choose(
            *(is_simple, (F2 - given.overhang * F1 + M_B - M_A) / L),
            *(given.stands("cantilever"), F1),
            *(is_fixed, (6 * F3 * L - 12 * F4) / L**3),
            3 * ((F2 + M_B) * L**2 / 2 - F4) / L**3,
        )
        R = s.work("R_start", R)
        M = s.work("M_start", choose(is_simple, M_A, is_fixed, F3 / L - R * L / 2, F2 + M_B - R * L))
        slope = s.work("slope", choose(is_simple, (M * L**2 / 2 + R * L**3 / 6 - F4) / L, 0))
        return Solved(loading, L, R, s.work("R_end", F1 - R), M, slope)

    def sampled(self, order: int, x: Step, beside: Step | None = None) -> list[Num]:
        """Each part's deflection, moment or shear, at a column of places on the beam."""
        return [part.along(order, x, beside) for part in self.parts]

    def briefly(self, formula: Callable[[Sequence[Num]], Num], factors: Sequence[Num]) -> Expr:
        """A formula of a combination's factors. Most beams need only the first two parts."""
        return choose(self.has_more, formula(factors), formula(factors[:2]))

    def columns(self, s: Scope, key: str, formulas: Sequence[Num]) -> list[Step]:
        """A column or a value for each part, which is not worked out for a part that has no load."""
        pairs = enumerate(zip([*self.present, Const(1)], formulas, strict=True))
        return [s.work(f"{key}_{i}", choose(present, formula, 0)) for i, (present, formula) in pairs]

    def combination(self, s: Scope, key: str, factors: Sequence[Num], weight: Num) -> Solved:
        loads = self.given.loads
        each = loads.table.work(f"factor_{s.side}_{key}", choose(s.gate, loads.factor(factors[:5]), 0))
        terms = [
            (each, self.whole),
            (factored(factors[5:], self._masks_over), self.over._replace(exist=self.has_overhang)),
        ]
        R_start, R_end, M_start, slope = (
            s.work(f"sum_{name}", combined(factors, [getattr(part, name) for part in self.parts], weight))
            for name in ("R_start", "R_end", "M_start", "slope")
        )
        uniform = s.work("sum_uniform", combined(factors[:5], [*self._uniform, 1], weight))
        plain = Loading([(each * self.whole.P, Points(loads.table, self.a))], uniform)
        loading, is_plain = Loading(terms, factors[0] * weight), self._are_plain & ~self.has_overhang
        return Solved(loading, self.span, R_start, R_end, M_start, slope, (is_plain, plain))

    def is_one_way(self, s: Scope) -> tuple[Step, Step]:
        """Whether no load can help in one place and harm in another; and whether wind lifts.

        Unless all loads are uniform, uplift adds to the shear beside a load, and a fixed end turns signs too.
        """
        given, lines, table = self.given, self.whole, self.given.loads.table
        presses = table.flag(largest(lines.w1, lines.w2, lines.P) > 0, "presses")
        wind = given.loads.of_type[-1]
        wind_lifts = s.flag(total(table, wind * self.lifts) > 0, "wind_lifts")
        is_local = table.flag(self.is_partial & (wind_lifts | given.stands("propped", "fixed")), "is_local")
        opposes = (1 - wind) * self.lifts + wind * wind_lifts * presses
        mixed = total(table, opposes + is_local + abs(self.M_start) + abs(self.M_end))
        return s.flag(equals(mixed + given.overhang, 0), "is_one_way"), wind_lifts


def combined(factors: Sequence[Num], effects: Sequence[Num], weight: Num) -> Expr:
    """From the effect of each part. The self-weight goes with the permanent load.

    Parts beyond the last factor are left out.
    """
    return factored(factors, [effects[0] + weight * effects[-1], *effects[1 : len(factors)]])
