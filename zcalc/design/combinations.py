"""Every combination of a member's loads that can govern, as the rows of a hidden table."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from zcalc.calc import Const, Expr, Num, Scope, Step, Table, choose, find, join, max_of, pick
from zcalc.calc.expr import Stacked, as_expr
from zcalc.design.load_table import Loads
from zcalc.standards.combinations import IMPOSED, PERMANENT, ROOF, WIND, Combination

#: Where imposed load stands: on the span, on the overhang, and the words for it.
_PATTERNS = ((1, 1, ""), (1, 0, ", imposed on the span only"), (0, 1, ", imposed on the overhang only"))
#: The types that are patterned.
PATTERNED = (IMPOSED, ROOF)


class Signs(NamedTuple):
    """What a beam knows of its loads. With these, the combinations that cannot govern are left out."""

    #: Whether every load adds to every effect, but for a wind that takes from them all.
    one_way: Expr | None
    wind_lifts: Expr
    has_overhang: Expr


class Combinations(NamedTuple):
    table: Table
    types: Sequence[str]
    #: A column that is 1 in the rows to be checked. Further columns of the table apply only there.
    active: Step
    number: Step
    #: A column for each type. With `Signs` two follow: what each patterned type has more on the overhang.
    factors: list[Step]

    def combined(self, effects: Sequence[Num]) -> Expr:
        """The factored sum in each row, from an effect for each of `factors`."""
        return factored(self.factors, effects)

    def at(self, s: Scope, key: str, row: Num, count: int | None = None) -> list[Step]:
        """The factors of one row, or the first so many."""
        columns = enumerate(self.factors[:count])
        return [s.work(f"{key}_factor_{i}", pick(column, row)) for i, column in columns]

    def name(self, factors: Sequence[Num]) -> Expr:
        """Such as "1.35 G + 1.5 Q", from the factors of one row."""
        more = dict(zip(PATTERNED, factors[len(self.types) :], strict=False))
        words = [choose(factors[PERMANENT] > 0, join(factors[PERMANENT], f" {self.types[PERMANENT]}"), "")]
        before = factors[PERMANENT]
        for kind in range(IMPOSED, len(self.types)):
            factor = choose(more[kind] > 0, more[kind], factors[kind]) if kind in more else factors[kind]
            words.append(
                choose(factor > 0, join(choose(before > 0, " + ", ""), factor, f" {self.types[kind]}"), "")
            )
            before = before + factor
        extra = sum(more.values(), Const(0))
        return join(
            *words, choose(extra < 0, _PATTERNS[1][2], extra > 0, _PATTERNS[2][2], "") if more else ""
        )


def worst_row(s: Scope, key: str, column: Step) -> Step:
    """The first row in which a column is greatest. Make the column `tidy`, so that equal rows are equal."""
    return s.work(f"{key}_row", find(max_of(column), column))


def factored(factors: Sequence[Num], effects: Sequence[Num]) -> Expr:
    first, *rest = (factor * effect for factor, effect in zip(factors, effects, strict=True))
    return as_expr(sum(rest, first))


def _subsets(line: Combination) -> Iterator[dict[int, Num]]:
    """A variable load that helps is absent."""
    for kept in product((True, False), repeat=len(line.variable)):
        acting = {kind: factor for (kind, factor), on in zip(line.variable.items(), kept, strict=True) if on}
        if line.leads is None or line.leads in acting:
            yield acting


def _can_govern(line: Combination, acting: dict[int, Num], present: Sequence[Expr], signs: Signs) -> Expr:
    """Where all loads act one way, the downward ones act together, and the uplift alone."""
    if signs.one_way is None:
        return Const(1)
    if line.resists:
        return ~signs.one_way | (signs.wind_lifts if set(acting) == {WIND} else not acting)
    whole = ~signs.wind_lifts if WIND in acting else Const(1)
    for kind in line.variable.keys() - acting.keys():
        whole &= ~present[kind] | (signs.wind_lifts if kind == WIND else 0)
    return ~signs.one_way | whole


def combinations(
    s: Scope, key: str, lines: Sequence[Combination], loads: Loads, signs: Signs | None = None
) -> Combinations:
    """Each line of the code, with each of its variable loads on and off."""
    rows: dict[tuple[Num, ...], Expr] = {}
    held: dict[Num, Num] = {}
    for line in lines:
        for factor in (line.permanent, *line.variable.values()):
            if factor not in held:
                held[factor] = (
                    s.work(f"{key}_factor_{len(held)}", factor) if isinstance(factor, Expr) else factor
                )
    negated = {factor: -factor for factor in held.values()}
    for line in lines:
        for acting in _subsets(line):
            applies = as_expr(line.applies)
            for kind in acting:
                applies &= loads.present[kind]
            applies &= _can_govern(line, acting, loads.present, signs) if signs else 1
            is_patterned = signs is not None and not acting.keys().isdisjoint(PATTERNED)
            for span, overhang, words in _PATTERNS if is_patterned else _PATTERNS[:1]:
                whole = [held[acting[k]] if k in acting else 0 for k in range(IMPOSED, WIND + 1)]
                more = [whole[k - 1] if words else 0 for k in PATTERNED] if signs else []
                factors = (
                    held[line.permanent],
                    *(0 if k in PATTERNED and not span else f for k, f in enumerate(whole, IMPOSED)),
                    *(f if overhang else negated.get(f, 0) for f in more),
                )
                here = applies & signs.has_overhang if signs and words else applies
                rows[factors] = rows[factors] | here if factors in rows else here
    table = s.table(key, len(rows), hidden=True)
    active = s.sheet.private(
        table, "active", Stacked(choose(s.gate & applies, 1, 0) for applies in rows.values())
    )
    columns = [table.stacked(f"on_{i}", column) for i, column in enumerate(zip(*rows, strict=True))]
    table.gate = active
    return Combinations(table, loads.types, active, table.work("number", table.counter()), columns)
