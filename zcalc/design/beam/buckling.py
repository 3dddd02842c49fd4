"""Lateral-torsional buckling: every segment in every combination, and then the worst of them worked out."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, cast

from zcalc.calc import (
    Expr,
    Num,
    Scope,
    Sheet,
    Step,
    choose,
    equals,
    floor,
    largest,
    max_of,
    nth,
    pick,
    sum_of,
    tidy,
    total,
)
from zcalc.calc.folded import Folded
from zcalc.checks.beam import KEPT, Back, Bay, Buckling, Strengths
from zcalc.design.beam.analysis import Analysis, Found
from zcalc.design.beam.statics import BESIDE, MOMENT, Loading, combined
from zcalc.design.combinations import worst_row
from zcalc.standards.segments import Moments

#: The pairs of a combination and a segment that a blank workbook has rows for.
PAIRS = 96
_PLACES = ("start", "quarter point", "middle", "three-quarter point", "end")


class Worst(NamedTuple):
    found: Found
    segment: Step
    bay: Bay
    x: Step
    resistance: Buckling


class Pairs:
    """A row for each combination that can govern, with each segment."""

    def __init__(self, sheet: Sheet, analysis: Analysis) -> None:
        self.analysis, given, segments = analysis, analysis.given, analysis.segments
        self.can_buckle = sheet.flag(~equals(given.restraint, "full"), "can_buckle")
        self.is_high = sheet.flag(~equals(given.load_height, "centre"), "is_high")
        is_top, is_low = equals(given.restraint, "top"), equals(given.load_height, "bottom")
        # To AISC the centre is only a convention: its C_b for uplift has the load on the held flange.
        centre = 0.5 if given.steel.code.name == "EN" else 0
        self.drop = sheet.work("drop", choose(~self.is_high, centre, is_low, 1, 0))
        self.has_uplift = sheet.flag(max_of(analysis.statics.lifts) > 0, "has_uplift")
        #: Uplift below a held flange twists a free end even where it sags, which no formula here covers.
        self.is_released = sheet.flag(
            is_top & self.has_uplift & (self.drop > 0) & (max_of(segments.is_free) > 0), "is_released"
        )
        self.is_held = sheet.flag(is_top & ~self.is_released, "is_held", "the top flange is held")
        #: 1 where downward loads tip the beam, and −1 where upward ones do.
        self.sense = sheet.work("tipping", choose(is_low & ~self.is_held, -1, 1))
        self._segment_loads()
        self.table = table = sheet.table("pair", PAIRS, hidden=True)
        table.needed = needed = sheet.work(
            "pairs_needed", self.can_buckle * sum_of(analysis.strength.active) * segments.number
        )
        self.row = row = table.counter()
        #: For each side, the columns of M_max, M_f and the moment at the middle.
        self._columns: dict[str, tuple[Step, ...]] = {}
        self.fits = max_of(row) >= needed
        table.gate = sheet.private(table, "in_use", choose(sheet.gate & (row <= needed), 1, 0))
        self.combination = table.work(
            "combination", nth(analysis.strength.number, floor((row - 1) / segments.number) + 1)
        )
        self.segment = table.work("segment", row - segments.number * floor((row - 1) / segments.number))

    def _segment_loads(self) -> None:
        """For each part: the load that is uniform over a segment; how many others it has; and their M_f."""
        statics, segments, loads = (
            self.analysis.statics,
            self.analysis.segments,
            self.analysis.given.loads.table,
        )
        start, end, whole = segments.start, segments.end, statics.whole
        w1, w2, P = (
            loads.work(f"tips_{key}", largest(0, self.sense * getattr(whole, key)))
            for key in ("w1", "w2", "P")
        )
        tipping = statics.weighted(*statics.lines("tips", w1, w2, P))
        is_level = loads.flag(statics.is_line & equals(whole.slope, 0), "is_level")
        acts = loads.flag(abs(whole.w1) + abs(whole.w2) + abs(whole.P) > 0, "acts")
        uniform, others, moments = list[Num](), list[Num](), list[Num]()
        for (mask, lines), (_, tips) in zip(statics.weighted(whole, statics.over), tipping, strict=True):
            covers = is_level * (lines.a <= start) * (lines.b >= end)
            inside = (lines.a < end + BESIDE * (2 * segments.is_free - 1)) * (lines.b > start)
            uniform.append(total(loads, mask * covers * lines.w1))
            others.append(total(loads, mask * acts * inside * (1 - covers)))
            F = Loading([(mask * (1 - covers), tips)]).integral
            at_root = (end - start) * F(1, end, end + BESIDE) - F(2, end) + F(2, start)
            moments.append(
                choose(segments.is_free, at_root, (F(2, start) + F(2, end)) / 2 - F(2, (start + end) / 2))
            )
        self._uniform, self._others = (
            statics.columns(segments.table, key, [*(choose(segments.is_used, f, 0) for f in formulas), own])
            for key, formulas, own in (("uniform", uniform, 1), ("others", others, 0))
        )
        moments = [choose(count > 0, M, 0) for count, M in zip(self._others, moments, strict=False)]
        self._moments = statics.columns(segments.table, "tipping", [*moments, 0])

    def measure(self, weight: Num, segment: Num, is_held: bool, factors: Sequence[Num]) -> Expr:
        """Over the points: the moment that can buckle a segment."""
        a = self.analysis
        hogging = a.along(MOMENT, factors, weight)
        within = (a.x >= pick(a.segments.start, segment)) * (a.x <= pick(a.segments.end, segment))
        return within * (hogging if is_held else abs(hogging))

    def sampled(self, factors: Sequence[Num], weight: Num, segment: Num) -> Expr:
        a = self.analysis
        held, free = (
            a.peak(a.row, partial(self.measure, weight, segment, x), factors) for x in (True, False)
        )
        return tidy(largest(0, choose(self.is_held, held, free)))

    def _back(self, s: Scope, side: str, row: Num, segment: Num, is_free: Expr) -> Back:
        """The row above has the segment before, in the same combination."""
        segments, (M_max, M_f, M_B) = self.analysis.segments, self._columns[side]
        before = largest(1, segment - 1)
        length = s.work("back_length", pick(segments.end, before) - pick(segments.start, before), "L_b")
        most = s.work("back_most", choose(is_free & (segment > 1), pick(M_max, row - 1), 0), "M_max,b")
        tipping = s.work("back_tipping", choose(most > 0, pick(M_f, row - 1), 0), "M_f,b")
        middle = s.work("back_middle", choose(most > 0, pick(M_B, row - 1), 0), "M_B,b")
        return Back(length, most, tipping, middle)

    def bay(
        self, s: Scope, side: str, row: Num, factors: Sequence[Num], weight: Num, segment: Num, M_max: Expr
    ) -> Bay:
        a, given, unit = self.analysis, self.analysis.given, self.analysis.given.steel.code.units.moment
        segments, first = a.segments, (segment - 1) * a.steps + 1

        def of(columns: Sequence[Step], place: Num = segment) -> Expr:
            effects = [pick(column, place) for column in columns]
            return tidy(a.statics.briefly(lambda acting: combined(acting, effects, weight), factors))

        def shown(value: Expr, key: str, symbol: str, words: str) -> Step:
            return s.let(s.work(f"{key}_found", value, symbol), key, symbol, words, unit, minor=True)

        start = s.work("segment_start", pick(segments.start, segment), "x_1")
        end = s.work("segment_end", pick(segments.end, segment), "x_2")
        length = s.let(end - start, "L_segment", "L_LT", "Length of the segment", given.span.unit)
        M = Moments._make(
            shown(
                -of(a.effects[MOMENT], first + i * a.steps / 4),
                f"M_at_{i}",
                f"M_{'0ABCL'[i]}",
                f"Moment at its {place}",
            )
            for i, place in enumerate(_PLACES)
        )
        is_free = s.flag(pick(segments.is_free, segment), "is_free", "a free end")
        uniform, is_uniform = (
            s.work("uniform", of(self._uniform)),
            s.flag(of(self._others) <= 0, "is_uniform"),
        )
        M_f = largest(0, self.sense * uniform) * length**2 / choose(is_free, 2, 8) + largest(
            0, of(self._moments)
        )
        M_f = shown(M_f, "M_tipping", "M_f", "Free moment of the loads that tip it")
        self._columns.setdefault(side, cast(tuple[Step, ...], (M_max, M_f, M.B)))
        is_built_in = given.stands("cantilever") & equals(segments.number, 1)
        is_loaded = ~is_uniform | (abs(uniform) > 0)
        return Bay(
            length,
            M_max,
            M,
            M_f,
            is_loaded,
            is_uniform,
            is_free,
            is_built_in,
            self.is_held,
            self.is_high,
            self.drop,
            given.C_1,
            self._back(s, side, row, segment, is_free),
        )

    def worst_pair(self, s: Scope, weight: Num, strengths: Strengths) -> tuple[Step, Step]:
        """Its row, and whether any moment can buckle the beam."""
        table, side = self.table, self.table.part(s.side)
        factors = [pick(column, self.combination) for column in self.analysis.strength.factors]
        M_max = side.work("M_max", choose(s.gate, self.sampled(factors, weight, self.segment), 0))
        with table.when(M_max > 0):
            kept = (*KEPT, "M_tipping", "is_uniform", "back_most", *(f"M_at_{i}" for i in range(5)))
            folded = Folded(table, s.side, kept)
            bay = self.bay(folded, s.side, self.row, factors, weight, self.segment, M_max)
            M_b_Rd = strengths.buckling(folded, bay).M_b_Rd
            u = side.work("u", tidy(M_max / M_b_Rd))
        buckles = s.flag(max_of(M_max) > 0, "buckles_laterally")
        with s.when(buckles):
            return worst_row(s, "pair", u), buckles

    def worked(self, s: Scope, row: Step, weight: Num, strengths: Strengths) -> Worst:
        a, units = self.analysis, self.analysis.given.steel.code.units
        segment, factors = (
            s.work("segment", pick(self.segment, row)),
            a.strength.at(s, "pair", pick(self.combination, row)),
        )

        def measure(acting: Sequence[Num]) -> Expr:
            hogging, either = (self.measure(weight, segment, held, acting) for held in (True, False))
            return self.is_held * hogging + (1 - self.is_held) * either

        place = a.place(s, "pair", a.row, measure, factors, pick(self._columns[s.side][0], row))
        found = Found(factors, place, a.strength.name(factors))
        exact = a.exactly(
            s, "pair", MOMENT, found, weight, (pick(a.segments.start, segment), pick(a.segments.end, segment))
        )
        exact.size.symbol = "M_max"
        M_max = s.let(
            exact.size, "M_segment", "M_max", "Greatest moment in the segment", units.moment, minor=True
        )
        bay = self.bay(s, s.side, row, factors, weight, segment, M_max)
        return Worst(found, segment, bay, exact.x, strengths.buckling(s, bay))
