"""The reactions, and the web where a reaction or a point load bears on a flange."""

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

from zcalc.calc import (
    Expr,
    Num,
    Scope,
    Sheet,
    Step,
    choose,
    given_or,
    is_blank,
    largest,
    max_of,
    pick,
    smallest,
    tidy,
    total,
)
from zcalc.checks.context import Steel
from zcalc.checks.profile import Profile
from zcalc.checks.web import web_resistance
from zcalc.design.beam.analysis import Analysis
from zcalc.design.beam.statics import MOMENT, Loading, combined
from zcalc.design.combinations import PATTERNED
from zcalc.standards import OWN, en1990

#: The types of load in the names of results, which are the same under both codes.
TYPES = ("permanent", "imposed", "roof", "snow", "wind")
#: In depths of the section: the gap at which two loads together are no worse than each alone.
_SPREAD = {"EN": 2, "AISC": 1.2}


class Reactions(NamedTuple):
    #: For the forces at the start and the end, and then the moments: by type, the greatest and the least.
    rows: list[list[Step]]
    greatest: Step
    least: Step
    #: To EN, with an overhang: the least reaction at x = 0 in the combinations for equilibrium.
    for_lifting: Step
    lifts: Expr


def reactions(s: Scope, a: Analysis, weight: Num) -> Reactions:
    given, parts, units = a.given, a.statics.parts, a.given.steel.code.units
    rows = []
    for key, effects, unit in (
        ("reaction_start", [part.R_start for part in parts], units.force),
        ("reaction_end", [part.R_end for part in parts], units.force),
        ("moment_start", [part.M_start for part in parts], units.moment),
        ("moment_end", a.statics.M_far, units.moment),
    ):
        values = [
            effects[0] + weight * effects[-1],
            *effects[1:5],
            *a.extremes(effects, weight),
            *effects[5:7],
        ]
        names = [*TYPES, "max", "min", *(f"{TYPES[kind]}_overhang" for kind in PATTERNED)]
        steps = [
            s.let(tidy(v), f"{key}_{name}", "", "", unit, printed=False)
            for v, name in zip(values, names, strict=True)
        ]
        rows.append(steps[:7])
    (*_, start_max, start_min), (*_, end_max, end_min), is_single = *rows[:2], given.stands("cantilever")
    greatest = choose(is_single, start_max, largest(start_max, end_max))
    least = choose(is_single, start_min, smallest(start_min, end_min))
    greatest = s.let(greatest, "reaction_max", "R_max", "Greatest reaction", units.force, printed=False)
    least = s.let(least, "reaction_min", "R_min", "Least reaction", units.force, printed=False)
    with s.when((given.overhang > 0) & (given.steel.code.name == "EN")):
        equ = s.let(
            _equilibrium(s, a, weight),
            "reaction_equ",
            "R_EQU",
            "At x = 0, for lift-off",
            units.force,
            ref="EN 1990 Table A1.2(A)",
            printed=False,
        )
    return Reactions(
        rows,
        greatest,
        least,
        equ,
        (least < 0) | ((given.overhang > 0) & (given.steel.code.name == "EN") & (equ < 0)),
    )


def _equilibrium(s: Scope, a: Analysis, weight: Num) -> Expr:
    """The least reaction at x = 0, with the permanent load on the overhang increased and the rest reduced."""
    statics, parts, given = a.statics, a.statics.parts, a.given
    over = statics.solve(
        s.part("equ"), Loading([(given.loads.of_type[0] * statics.overhangs, statics.over)])
    ).R_start
    over = s.work("equ_over", over - weight * given.overhang**2 / (2 * given.span))
    on_span = parts[0].R_start + weight * parts[-1].R_start - over
    factored = [smallest(en1990.EQU_LIFTING * R, en1990.EQU_HOLDING * R) for R in (on_span, over)]
    return factored[0] + factored[1] + a.extremes([0, *(part.R_start for part in parts[1:-1]), 0], 0)[1]


@OWN.clause("rule", "Point loads that are close together bear on the same part of the web", confirmed=None)
def _neighbour(gap: Expr, spread: Num, is_alike: Expr) -> Expr:
    """The share that counts of a load that is a `gap` away. One that acts the other way must have none."""
    return (gap <= 0) + (gap > 0) * (gap < spread) * is_alike * (1 - gap / spread) ** 2


class Bearings:
    """A row for each support, and then one for each load. A row counts if its stiff length is given."""

    def __init__(self, sheet: Sheet, a: Analysis) -> None:
        given, statics, per_span = a.given, a.statics, a.given.steel.code.units.per_span
        self.analysis, loads = a, given.loads.table
        self.table = table = sheet.table("bears", loads.FEWEST + 2, hidden=True)
        table.needed = sheet.private(sheet, "bearings_needed", a.load_rows + 2)
        self.row = row = table.counter()
        self.x = x = table.work("x", choose(row <= 1, 0, row <= 2, statics.span, pick(statics.a, row - 2)))
        self.is_support = table.flag(
            (row <= choose(given.stands("cantilever"), 1, 2)) & ~is_blank(given.bearing), "is_support"
        )
        self.is_load = table.flag(
            (row > 2) & ~is_blank(given.load_bearing) & pick(statics.is_point, row - 2), "is_load"
        )
        self.are_asked = max_of(self.is_support) + max_of(self.is_load) > 0
        self.length = table.work(
            "length", choose(self.is_support, given.bearing, self.is_load, given.load_bearing, 1)
        )
        self.from_end = table.work("from_end", smallest(x, given.length - x) * per_span)
        self.with_bending = table.work("with_bending", self.is_load + self.is_support * (self.from_end > 0))
        # A point load over a support bears right through.
        reach = sheet.work(
            "overlap", (given_or(given.bearing, 0) + given_or(given.load_bearing, 0)) / 2 / per_span
        )
        over_support = (x <= reach) | (~given.stands("cantilever") & (abs(x - statics.span) <= reach))
        under_load = total(loads, statics.is_point * (abs(statics.a - x) <= reach)) > 0
        self.passes = table.flag(choose(row <= 2, under_load, over_support), "passes")
        self._own = table.work("own", choose(self.is_load, pick(statics.whole.P, row - 2), 0))
        self._F: list[Step] = []
        self._M = statics.columns(table, "M", statics.sampled(MOMENT, x))

    def of_section(self, s: Scope, depth: Num) -> "Bearings":
        """With the forces on a web of this depth, on which point loads that are close act together."""
        a, row, found = self.analysis, self.row, copy(self)
        statics, code = a.statics, a.given.steel.code
        # EN takes a group's length between the centres of its outer loads, and AISC over their whole lengths.
        gap = abs(statics.a - self.x) * code.units.per_span - (self.length if code.name == "EN" else 0)
        share = _neighbour(gap, _SPREAD[code.name] * depth, self._own * statics.whole.P > 0)
        forces: list[Num] = [
            choose(self.is_load, total(a.given.loads.table, mask * share * lines.P), 0)
            for mask, lines in statics.weighted(statics.whole, statics.over)
        ]
        either = zip(statics.parts, [*forces, 0], strict=True)
        formulas = [choose(row <= 1, p.R_start, row <= 2, p.R_end, F) for p, F in either]
        with self.table.when(s.gate):
            found._F = statics.columns(self.table, f"F_{s.side}", formulas)
        return found

    def force(self, factors: Sequence[Num], weight: Num, row: Num | None = None) -> Expr:
        return combined(factors, self._F if row is None else [pick(F, row) for F in self._F], weight)

    def moment(self, factors: Sequence[Num], weight: Num, row: Num | None = None) -> Expr:
        return abs(combined(factors, self._M if row is None else [pick(M, row) for M in self._M], weight))

    def resistances(self, s: Scope, steel: Steel, p: Profile) -> Step:
        """A column, which is 1 in the rows that do not count."""
        with self.table.when(s.gate & ~p.is_closed & (self.is_support | self.is_load)):
            part = self.table.part(s.side)
            F_Rd = web_resistance(part, steel, p, self.length, self.from_end, self.passes)
        return part.work("resists", self.table.applied(F_Rd, 1))

    def resistance(self, s: Scope, steel: Steel, p: Profile, row: Num) -> Step:
        length = s.work("l_b", pick(self.length, row), "l_b")
        return web_resistance(
            s,
            steel,
            p,
            length,
            pick(self.from_end, row),
            s.flag(pick(self.passes, row), "passes", "through both flanges"),
        )
