"""Other sections of the family, under the cases that govern the left one, each with its own weight."""

from functools import reduce
from operator import and_

from zcalc.calc import (
    Const,
    Expr,
    Num,
    Sheet,
    Step,
    all_of,
    any_of,
    choose,
    equals,
    largest,
    pick,
    smallest,
    sqrt,
)
from zcalc.calc.folded import Folded
from zcalc.checks.beam import KEPT, strengths
from zcalc.checks.web import web_resistance
from zcalc.design.beam.side import Side
from zcalc.design.beam.statics import DEFLECTION, MOMENT, SHEAR
from zcalc.design.families import TUBES
from zcalc.design.lightest import Shortlist, Sizes, family_of, lightest
from zcalc.standards.aisc360 import flexure
from zcalc.standards.en1993_1_1 import critical
from zcalc.standards.en1993_1_1.cross_section import shear_loss
from zcalc.standards.en1993_1_5 import transverse


class _Trial:
    def __init__(self, sheet: Sheet, side: Side) -> None:
        self.side, self.bearings, self.units = side, side.bearings, side.code.units
        given, family = side.a.given, family_of(sheet, side.a.given.steel)
        of_tubes = any_of(*(equals(family, name) for name in TUBES.families[side.code.name]))
        self.of_tubes = sheet.flag(of_tubes, "of_tubes")
        in_scope = equals(given.eccentricity, 0) & ~(self.of_tubes & side.bearings.are_asked)
        self.in_scope = sheet.flag(in_scope, "can_suggest")
        orders = {"bending": MOMENT, "shear": SHEAR, "buckling": MOMENT} | dict.fromkeys(
            side.sags, DEFLECTION
        )
        #: Each effect on a beam that weighs nothing, and how much it grows with the self-weight.
        self._lines = {}
        for key, order in orders.items():
            (factors, row, _), a = side.cases[key].found, side.a
            sign = choose(a.along(order, factors, side.weight, row) < -1e-9, -1, 1)
            rate = sign * factors[0] * pick(a.effects[order][-1], row)
            rate = sheet.work(f"{key}_rate", self._if_checked(key, rate, 0))
            own = side.sags[key].peak.size if key in side.sags else side.cases[key].effect
            base = sheet.work(f"{key}_weightless", self._if_checked(key, own - rate * side.weight, 0))
            self._lines[key] = base, rate
        #: For each deflection, the I_y that a unit of its effect needs.
        self._stiffness = {}
        for key, sag in side.sags.items():
            needed = side.flexibility_of(side.p.E, 1) / (sag.allowed + sag.camber)
            self._stiffness[key] = sheet.work(f"{key}_stiffness", self._if_checked(key, needed, 0))

    def _if_checked(self, key: str, value: Num, otherwise: Num = 1) -> Expr:
        gate = self.side.cases[key].u.gate
        assert gate is not None
        return choose(gate, value, otherwise)

    def _effect(self, key: str, weight: Num) -> Expr:
        base, rate = self._lines[key]
        return base + rate * weight

    def _is_stiff(self, weight: Num, I_y: Num) -> list[Expr]:
        return [
            self._if_checked(key, self._effect(key, weight) * needed <= I_y)
            for key, needed in self._stiffness.items()
        ]

    def may_pass(self, z: Sizes, fy: Num, weight: Num) -> Expr:
        """Generous bounds: the depth is at most 2.45·I/W_pl, and no web is far better for its thickness."""
        side, units, p, steel = self.side, self.units, self.side.p, self.side.steel
        is_en, bay, lateral = side.code.name == "EN", side.worst.bay, side.worst.resistance

        def once(key: str, value: Num, check: str = "bending") -> Step:
            return z.common.work(f"quick_{key}", self._if_checked(check, value, 0))

        phi = 1.01 * (1 / steel.gamma_M0 if is_en else choose(steel.is_asd, 1 / flexure.OMEGA, flexure.PHI))
        M_p, depth = once("bending", phi * fy / units.per_moment) * z.W_pl_y, 2.45 * z.I_y / z.W_pl_y
        euler = once("euler", critical.euler_load(p.E, 1, bay.length * units.per_span, units), "buckling")
        gain = choose(bay.is_free | bay.is_held, 1.3 * lateral.M_cr / lateral.uniform, 0)
        gain = once("gain", phi * largest(lateral.C_1, gain), "buckling")
        M_cr = gain * critical.critical_moment(euler * z.I_z, 1, depth**2 / 4, p.G * z.I_t, None, units)
        M = self._effect("buckling", weight)
        stands = (M / M_p) ** 2 + (M / M_cr) ** 2 <= 0.85 + 0.25 * lateral.C_1 if is_en else M_cr >= M
        u_web = largest(*(self._if_checked(k, side.cases[k].u, 0) for k in ("web_support", "web_load")))
        thinnest = once("web", smallest(u_web / 1.3, sqrt(u_web / 1.3)) * p.t_w * steel.fy / fy)
        A_v = choose(self.of_tubes, z.area, (1.7 if is_en else 1.2) * depth * z.t_w)
        tests = (
            self._effect("bending", weight) <= M_p,
            *self._is_stiff(weight, 1.001 * z.I_y),
            z.t_w >= thinnest,
            self._effect("shear", weight) <= once("shear", phi * 0.6 * fy / units.per_force) * A_v,
            self._if_checked("buckling", stands),
        )
        return reduce(and_, tests, self.in_scope)  # a cell stops at the first that fails

    def passes(self, tried: Shortlist) -> Expr:
        side, b, (table, steel, p) = self.side, self.bearings, tried
        cases, weight = side.cases, table.work("weight", side.a.given.steel.weight(p.mass))
        r = strengths(table, steel, self.units, p, is_brief=True)
        tests = [
            r.is_covered,
            self._effect("bending", weight) <= r.M_c_Rd,
            self._effect("shear", weight) <= r.V_Rd,
        ]
        with table.when(side.buckles):
            # The weight changes the size of the moments, but hardly the shape of their diagram.
            M_b_Rd = r.buckling(Folded(table, "bay", KEPT), side.worst.bay).M_b_Rd
            stands = table.flag(self._effect("buckling", weight) <= M_b_Rd, "stands")
        tests += [self._if_checked("buckling", stands), *self._is_stiff(weight, p.I_y)]
        for key in (key for key in ("web_support", "web_load", "web_with_bending") if key in cases):
            factors, row, _ = cases[key].found
            with table.when(self._if_checked(key, 1, 0)):
                sizes = (pick(column, row) for column in (b.length, b.from_end, b.passes))
                F_Rd = web_resistance(
                    Folded(table, key, ("F_Rd", "F_cr", "m_2", "l_e", "k_F")), steel, p, *sizes
                )
                F = b.force(factors, weight, row)
                if key == "web_with_bending":
                    holds = (
                        transverse.with_bending(abs(F), F_Rd, b.moment(factors, weight, row), r.M_c_Rd)
                        <= transverse.WITH_BENDING
                    )
                else:
                    holds = (F if key == "web_support" else abs(F)) <= F_Rd
                tests.append(self._if_checked(key, table.flag(holds, f"holds_{key}")))
        if r.kept is not None:
            factors, row, _ = cases["bending"].found
            V = abs(side.a.along(SHEAR, factors, weight, row))
            left = r.kept(shear_loss(table.work("shear_ratio", V / r.V_Rd)))
            tests.append(self._effect("bending", weight) <= left * r.M_c_Rd)
        return all_of(Const(1), *tests)


def suggest(sheet: Sheet, side: Side) -> Step:
    trial, per_area = _Trial(sheet, side), sheet.work("weight_per_area", side.weight / side.p.area)
    return lightest(
        sheet,
        side.a.given.steel,
        side.grade,
        lambda z, fy: trial.may_pass(z, fy, per_area * z.area),
        trial.passes,
        # A tube's cases leave out the web and may leave out buckling.
        is_known=trial.of_tubes | ~side.p.is_closed,
    )
