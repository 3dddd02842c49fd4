"""The checks of one section, each under its own worst combination."""

from collections.abc import Sequence
from typing import NamedTuple

from zcalc.calc import (
    Const,
    Expr,
    Num,
    Step,
    Words,
    choose,
    equals,
    given_or,
    is_blank,
    largest,
    max_of,
    peak,
    pick,
    smallest,
    sqrt,
    tidy,
)
from zcalc.checks.beam import Strengths, strengths
from zcalc.checks.context import BEAM, CROSS_SECTION, DEFLECTION, SCOPE, SECTION
from zcalc.checks.eurocode.buckling import can_tip
from zcalc.checks.eurocode.slender import THIN_WEB, web_is_too_thin
from zcalc.design.beam import statics
from zcalc.design.beam.analysis import Analysis, Found, Measure
from zcalc.design.beam.buckling import Pairs, Worst
from zcalc.design.beam.forces import Bearings, reactions
from zcalc.design.beam.statics import MOMENT, SHEAR, Peak
from zcalc.standards import OWN
from zcalc.standards.en1993_1_1.cross_section import shear_loss
from zcalc.standards.en1993_1_5 import transverse

WEB, RATIOS = "Web under a force", "Utilisations"
_REFERENCES = {
    "EN": {
        "bending": "EC3-1-1 6.2.5",
        "shear": "EC3-1-1 6.2.6",
        "buckling": "EC3-1-1 6.3.2",
        "web": "EC3-1-5 6",
        "seat": "",
    },
    "AISC": {
        "bending": "AISC F",
        "shear": "AISC G",
        "buckling": "AISC F",
        "web": "AISC J10",
        "seat": "",
    },
}


class Case(NamedTuple):
    """A line of the table of governing cases."""

    u: Step
    found: Found
    combination: Step
    x: Num
    effect: Step
    limit: Num


class Sag(NamedTuple):
    """A deflection, for the diagram and for trying other sections."""

    found: Found
    peak: Peak
    camber: Num
    allowed: Step


@OWN.clause("rule", "Frequency from the deflection under G and a tenth of Q", confirmed="steelsnakes")
def _frequency(deflection_mm: Num) -> Expr:
    return 18 / sqrt(deflection_mm)


class Side:
    def __init__(self, index: int, a: Analysis, pairs: Pairs, bearings: Bearings) -> None:
        self.a, self.code, self.s = a, a.given.steel.code, a.given.steel.sides[index]
        s, units = self.s, self.code.units
        self.cases: dict[str, Case] = {}
        self.sags: dict[str, Sag] = {}
        s.topic(SECTION)
        self.steel, self.p, self.grade = a.given.steel.side(index)
        weight = a.given.steel.weight(self.p.mass)
        self.weight = s.let(
            weight, "weight", "g_s", "Self-weight added", self.code.system.label["line"], printed=False
        )
        self.strengths = strengths(s, self.steel, units, self.p)
        self._cross_sections(self.strengths)
        self.worst = self._buckling(pairs)
        self.reactions = reactions(s, a, self.weight)
        self.bearings = bearings.of_section(s, self.p.depth)
        self._web(self.bearings)
        self.flexibility = s.work("flexibility", self.flexibility_of(self.p.E, self.p.I_y))
        self._deflections()
        s.topic(SCOPE)
        p, is_en = self.p, self.code.name == "EN"
        advice = choose(
            abs(a.given.eccentricity) > 0,
            "an eccentric load twists the beam; check it on the member sheet",
            is_en & web_is_too_thin(p, self.steel.fy),
            THIN_WEB,
            p.is_closed & bearings.are_asked,
            "a tube's walls under a force; check them apart, and clear bearing and load_bearing",
            self.tips & ~pairs.fits,
            "so many combinations need a longer workbook; save this, and run  zcalc fill  on it",
            "",
        )
        advice = s.work("beyond", advice)
        with s.when(~equals(advice, "")):
            s.covers(Const(0), "scope", "The beam is within this sheet's scope", advice)

    def flexibility_of(self, E: Num, I_y: Num) -> Num:
        """What turns EI times a deflection into the deflection."""
        return self.code.units.per_force * self.code.units.per_span**3 / (E * I_y)

    def _effect(self, value: Num, key: str, symbol: str, words: str, unit: Words) -> Step:
        return self.s.let(self.s.work(f"{key}_found", value, symbol), key, symbol, words, unit, printed=False)

    def _verify(self, key: str, words: str, ref: str, found: Found, x: Num, effect: Step, limit: Num) -> None:
        s = self.s
        s.topic(RATIOS)
        name = s.let(found.name, f"combination_{key}", printed=False)
        u = s.verify(effect, limit, key, words, ref=_REFERENCES[self.code.name].get(ref, ref))
        self.cases[key] = Case(u, found, name, x, effect, limit)

    def _cross_sections(self, r: Strengths) -> None:
        s, a, units = self.s, self.a, self.code.units
        for key, order, name, limit, unit in (
            ("bending", MOMENT, "M_Ed", r.M_c_Rd, units.moment),
            ("shear", SHEAR, "V_Ed", r.V_Rd, units.force),
        ):
            found, most = a.greatest(s, key, order, self.weight)
            effect = self._effect(
                most.size, name, name, f"Greatest {'moment' if order == MOMENT else key}", unit
            )
            self._verify(key, key.capitalize(), key, found, most.x, effect, limit)
        if r.kept is None:
            return
        with s.when(self.cases["shear"].u > 0.5):
            whole = s.work("unsheared", r.kept(0))
            lost = s.work("web_share", whole - r.kept(1))

            def reduced(factors: Sequence[Num]) -> Expr:
                v = 2 * abs(a.along(SHEAR, factors, self.weight)) / r.V_Rd - 1
                return abs(a.along(MOMENT, factors, self.weight) * (v > 0) / (whole - lost * v**2))

            found = a.search(s, "sheared", a.strength, a.row, reduced)
            M, V = (
                abs(tidy(a.along(order, found.factors, self.weight, found.row))) for order in (MOMENT, SHEAR)
            )
            s.topic(CROSS_SECTION)
            M, V = self._effect(M, "M_sheared", "M_Ed", "", units.moment), s.work("V_sheared", V, "V_Ed")
            rho = s.let(
                shear_loss(V / r.V_Rd), "rho_V", "ρ", "Loss of the web's strength", digits=3, minor=True
            )
            M_V = s.let(
                smallest(1, r.kept(rho)) * r.M_c_Rd,
                "M_V_Rd",
                "M_V,Rd",
                "Bending resistance with shear",
                units.moment,
            )
            self._verify(
                "bending_with_shear",
                "Bending with shear",
                "EC3-1-1 6.2.8",
                found,
                pick(a.x, found.row),
                M,
                M_V,
            )

    def _buckling(self, pairs: Pairs) -> Worst:
        s = self.s
        self.tips = s.flag(pairs.can_buckle & can_tip(self.p), "tips")
        with s.when(self.tips):
            row, buckles = pairs.worst_pair(s, self.weight, self.strengths)
        self.buckles = self.tips & buckles
        # A beam that cannot buckle still has an M_b,Rd.
        inner = s.part(names={"M_b_Rd": "M_b_segment"})
        with s.when(self.buckles):
            s.topic(BEAM)
            worst = pairs.worked(inner, row, self.weight, self.strengths)
            assert isinstance(worst.bay.M_max, Step)
            self._verify(
                "buckling",
                "Lateral-torsional buckling",
                "buckling",
                worst.found,
                worst.x,
                worst.bay.M_max,
                worst.resistance.M_b_Rd,
            )
        M_b_Rd = choose(self.buckles, worst.resistance.M_b_Rd, self.strengths.M_c_Rd)
        self.M_b_Rd = s.let(
            M_b_Rd, "M_b_Rd", "M_b,Rd", "Design strength in bending", self.code.units.moment, printed=False
        )
        return worst

    def _web(self, b: Bearings) -> None:
        s, a, given, units, weight = self.s, self.a, self.a.given, self.code.units, self.weight
        F_Rd, is_open = b.resistances(s, self.steel, self.p), ~self.p.is_closed

        def worst(key: str, measure: Measure) -> Found:
            return a.search(s, key, a.strength, b.row, measure)

        # A support that is pulled up does not bear, but an upward load may push on the bottom flange.
        for key, counts, size, words in (
            ("support", b.is_support, lambda F: F, "at a support"),
            ("load", b.is_load, abs, "under a load"),
        ):
            with s.when(is_open & (max_of(counts) > 0)):
                found = worst(key, lambda f: counts * size(b.force(f, weight)) / F_Rd - 1e6 * (1 - counts))  # noqa: B023
                s.topic(WEB)
                F = largest(0, tidy(size(b.force(found.factors, weight, found.row))))
                F = self._effect(F, f"F_Ed_{key}", "F_Ed", "", units.force)
                limit = b.resistance(s.part(key, about=words), self.steel, self.p, found.row)
                self._verify(f"web_{key}", f"Web {words}", "web", found, pick(b.x, found.row), F, limit)
        with s.when(is_open & (max_of(b.with_bending) > 0) & (self.code.name == "EN")):

            def together(factors: Sequence[Num], row: Num | None = None) -> Num:
                F, M = abs(b.force(factors, weight, row)), b.moment(factors, weight, row)
                return transverse.with_bending(
                    F, F_Rd if row is None else pick(F_Rd, row), M, self.strengths.M_c_Rd
                )

            if self.code.name == "EN":
                found = worst("pressed", lambda factors: b.with_bending * together(factors))
                both = self._effect(together(found.factors, found.row), "web_sum", "η_2+0.8η_1", "", "")
                both.unconfirmed = True
                self._verify(
                    "web_with_bending",
                    "Web: force with bending",
                    "EC3-1-5 7.2",
                    found,
                    pick(b.x, found.row),
                    both,
                    transverse.WITH_BENDING,
                )
        with s.when(~is_blank(given.bearing_strength)):
            found = worst("seat", lambda f: (b.row <= 2) * b.force(f, weight))
            s.topic(WEB)
            length = s.work("seat_length", given_or(given.plate_length, given.bearing), "l_s")
            width = s.work("seat_width", given_or(given.plate_width, self.p.width), "b_s")
            stress = largest(0, self.reactions.greatest) * units.per_force / (length * width)
            stress = s.let(stress, "bearing_stress", "σ_b", "Stress on the seat", units.stress)
            self._verify(
                "seat",
                "Stress on the seat",
                "seat",
                found,
                pick(b.x, found.row),
                stress,
                given.bearing_strength,
            )

    def _deflections(self) -> None:
        s, a, given, units = self.s, self.a, self.a.given, self.code.units
        L, is_cantilever = a.statics.span, given.stands("cantilever")
        for kind, limit in (("imposed", given.limit_imposed), ("total", given.limit_total)):
            camber = given.camber if kind == "total" else 0
            self._deflection(
                f"deflection_{kind}",
                f"Deflection, {kind}",
                limit,
                (0, L),
                choose(is_cantilever, 2, 1) * given.span,
                camber,
            )
            with s.when(given.overhang > 0):
                self._deflection(
                    f"deflection_{kind}_overhang",
                    f"Overhang's deflection, {kind}",
                    limit,
                    (L, given.length),
                    2 * given.overhang,
                    0,
                )
        s.topic(DEFLECTION)
        moving = peak(a.points, abs(a.along(statics.DEFLECTION, [1, 0.1], self.weight)))
        moving = s.work("moving", units.in_mm(tidy(moving) * self.flexibility), "δ_mm")
        with s.when(moving > 0):
            self.frequency = s.let(
                _frequency(moving),
                "frequency",
                "f_1",
                "Frequency, an estimate",
                "Hz",
                digits=1,
                printed=False,
            )

    def _deflection(
        self, key: str, words: str, limit: Step, within: tuple[Num, Num], length: Num, camber: Num
    ) -> None:
        """Camber comes off a downward deflection only."""
        s, a, units, is_total = self.s, self.a, self.code.units, "total" in key

        def acting(factors: Sequence[Num]) -> list[Num]:
            return [factors[0] if is_total else 0, *factors[1:]]

        def measure(factors: Sequence[Num]) -> Expr:
            sag = a.along(statics.DEFLECTION, acting(factors), self.weight) * self.flexibility
            # With a camber it is raised above 0, which is what the points outside have.
            net = abs(sag) + (sag < -1e-9) * camber if isinstance(camber, Expr) else abs(sag)
            return (a.x >= within[0]) * (a.x <= within[1]) * net

        found = a.search(s, key, a.service, a.row, measure)
        found = Found(acting(found.factors), found.row, a.service.name(acting(found.factors)))
        most = a.exactly(s, key, statics.DEFLECTION, found, self.weight, within)
        camber = choose(most.sign > 0, camber, 0) if isinstance(camber, Expr) else 0
        delta = self._effect(largest(0, most.size * self.flexibility - camber), key, "δ", words, units.length)
        with s.when(~is_blank(limit)):
            s.topic(DEFLECTION)
            allowed = s.let(
                length * units.per_span / limit,
                f"{key}_allowed",
                "δ_lim",
                f"{words}: limit",
                units.length,
                minor=True,
            )
            self._verify(key, words, "", found, most.x, delta, allowed)
        self.sags[key] = Sag(found, most, camber, allowed)
