"""A beam's resistances in closed form: those of its section once, and then of any segment."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from zcalc.calc import (
    PI,
    Const,
    Expr,
    Num,
    Scope,
    Step,
    choose,
    equals,
    given_or,
    is_blank,
    join,
    largest,
    smallest,
)
from zcalc.checks import aisc
from zcalc.checks.aisc.beams import segment_bending, segment_strength
from zcalc.checks.analysis_results import Lateral, forces_of, unbraced_length
from zcalc.checks.closed_forms import critical_moment, free_end
from zcalc.checks.context import BEAM, CROSS_SECTION, SCOPE, SHEAR, Member, Steel
from zcalc.checks.eurocode import cross_section as sections
from zcalc.checks.eurocode.buckling import lateral_curve
from zcalc.checks.eurocode.classes import classify
from zcalc.checks.eurocode.slender import reductions
from zcalc.checks.profile import Profile
from zcalc.standards import OWN, segments
from zcalc.standards.aisc360 import flexure, shear
from zcalc.standards.en1993_1_1 import buckling, critical, cross_section
from zcalc.standards.segments import Moments
from zcalc.standards.units import Units

#: The keys of a segment's steps that a long table should keep as columns: see `calc.folded`.
KEPT = ("C_1_used", "M_cr", "M_centred", "M_alone", "M_backed", "L_equal", "drop")
# A share of the greatest moment that counts as none.
_NIL = 1e-7


class Back(NamedTuple):
    """The segment behind a free end, with fields as in `Bay`. Where there is none, `M_max` is 0."""

    length: Expr
    M_max: Expr
    M_f: Expr
    #: At its middle.
    M_B: Expr


class Bay(NamedTuple):
    """A length between points where sway and twist are stopped, or beyond the last, in one combination."""

    length: Expr
    #: The greatest moment, above 0; the greatest hogging if the top flange is held.
    M_max: Expr
    M: Moments
    #: Of the loads that tip it: at mid-length if it were simply supported, or at the root of a free end.
    M_f: Expr
    is_loaded: Expr
    #: Whether its only load is uniform from end to end.
    is_uniform: Expr
    is_free: Expr
    is_built_in: Expr
    is_held: Expr
    #: Whether the loads act on a flange, and not at the shear centre.
    is_high: Expr
    #: How far below the top they act, over the depth. It counts for uplift under a held flange.
    drop: Num
    #: The user's C_1, which may be blank.
    C_1: Expr
    back: Back

    @property
    def is_lifted(self) -> Expr:
        """By a uniform load, with neither end hogging."""
        return self.is_uniform & (smallest(self.M.start, self.M.end) >= -_NIL * self.M_max) & (self.M.B < 0)

    @property
    def M_lifting(self) -> Expr:
        """As `M_f`, of the upward loads under a held flange."""
        return self.M_f - (self.M.B - (self.M.start + self.M.end) / 2)

    @property
    def is_lifted_below(self) -> Expr:
        return self.is_held & ~self.is_free & (self.drop * self.M_lifting > _NIL * self.M_max)


class Buckling(NamedTuple):
    M_b_Rd: Step
    M_cr: Step
    C_1: Step
    #: The critical moment between forks, in uniform bending.
    uniform: Step


class Strengths(NamedTuple):
    M_c_Rd: Step
    V_Rd: Step
    buckling: Callable[[Scope, Bay], Buckling]
    #: Whether the rules cover the section. If not, the verdict's scope says why.
    is_covered: Expr
    #: To EN: the share of M_c,Rd that a shear leaves, from 6.2.8's ρ; and whether the web buckles in shear.
    kept: Callable[[Num], Expr] | None = None
    web_buckles: Num = 0


def _back_nearness(s: Scope, p: Profile, units: Units, bay: Bay) -> Expr:
    """The back span's moment over its critical one, with no gain for the shape of its diagram."""
    back, own = bay.back, s.part("back", hidden=True)
    lever = choose(bay.is_high, segments.height_factor(1, back.M_f, back.M_max, 0) * p.depth / 2, 0)
    forks = critical_moment(own, p, units, back.length, 1, lever)
    M_cr = choose(bay.is_held, _held_moment(p, units, back.length, 1), forks)
    return back.M_max / s.let(M_cr, "M_back", "M_cr,b", "The back span's least critical moment", units.moment)


def _free_end(s: Scope, p: Profile, units: Units, bay: Bay, uniform: Num, z_g: Num) -> Expr:
    """`uniform` is the critical moment between forks."""
    with s.when(leans := ~bay.is_built_in & ~bay.is_high & ~bay.is_held):
        warping = PI**2 * p.E * p.I_w / (p.G * p.I_t * (bay.length * units.per_span) ** 2)
        warping = s.let(warping, "k_warping", "k_ω", "Its stiffness in warping over that in twist")
        full = s.let(segments.fullness(bay.back.M_B, bay.M_max), "k_full", "n_b", "The back span's diagram")
        gain = s.let(segments.hollowness(bay.M.B, bay.M_max), "k_hollow", "k_h", "The free end's diagram")
        left = segments.leaning(warping, bay.length, bay.back.length, full, gain)
        left = s.let(left, "k_leaning", "k_b", "Share of M_cr,0 that the back span leaves")
    a, M_c, u = free_end(s, p, units, bay.length, z_g, bay.is_built_in, choose(leans, left, 1) * uniform)
    root = segments.enclosing(bay.M_max, bay.M, choose(z_g > 0, bay.M_f, 0))
    shape = choose(
        bay.is_built_in & bay.is_uniform & (abs(bay.M.end) <= _NIL * bay.M_max),
        segments.UNDER_UNIFORM_LOAD,
        bay.M_max / root,
    )
    shape = s.let(shape, "k_shape", "k_M", "Factor for the shape of the diagram")
    alone = s.let(
        shape * segments.with_height(M_c, u), "M_alone", "M_cr,f", "The free end by itself", units.moment
    )
    with s.when(has_back := (z_g > 0) & (bay.back.M_max > 0)):
        k = segments.backed_stiffness(a, bay.length * units.per_span, bay.back.length * units.per_span)
        GI_t = s.let(k, "k_backed", "k_T,b", "Stiffness in twist, with the back span") * p.G * p.I_t
        M_c = segments.built_in(p.E * p.I_z, GI_t, 0, bay.length * units.per_span) / units.per_moment
        M_c = s.let(M_c, "M_tip_backed", "M_cr,cb", "With that stiffness, at the shear centre", units.moment)
        u = s.let(M_c * units.per_moment * z_g / (2 * GI_t), "u_backed", "u_gb", "Effect of the height")
        backed = shape * segments.with_height(M_c, u)
        backed = s.let(backed, "M_backed", "M_cr,r", "With an unloaded back span", units.moment)
        backed = segments.with_back_span(alone, backed, _back_nearness(s, p, units, bay) / bay.M_max)
    return choose(has_back, backed, alone)


def _held_moment(p: Profile, units: Units, length: Num, gradient: Num) -> Expr:
    L = length * units.per_span
    return segments.held_moment(p.E, p.G * p.I_t, p.I_w, p.I_z, p.depth, L, gradient) / units.per_moment


def _held(s: Scope, p: Profile, units: Units, bay: Bay) -> Expr:
    gradient = s.let(segments.held_gradient(bay.M_max, bay.M), "C_held", "C_h", "Gradient factor on warping")
    return _held_moment(p, units, bay.length, gradient)


#: A code's factor for the shape of a diagram, from its greatest moment and those at its quarter points.
Gradient = Callable[[Num, Num, Num, Num], Num]


def _unheld(s: Scope, bay: Bay, gradient: Gradient) -> tuple[Expr, Num]:
    """The greatest moment of either sign, and the diagram's factor, as if the top flange were not held."""
    sizes = [abs(M) for M in bay.M]
    most = s.work("M_unheld", largest(bay.M_max, *sizes))
    return most, gradient(most, *sizes[1:4])


@OWN.clause("rule", "Holding the top flange cannot lower the critical moment", confirmed="beam elements")
def _without_restraint(s: Scope, p: Profile, units: Units, bay: Bay, gradient: Gradient) -> Expr:
    """The greatest hogging when the segment would buckle between forks."""
    most, C1 = _unheld(s, bay, gradient)
    tipping = choose(~bay.is_high, 0, bay.drop > 0, largest(0, bay.M_lifting), bay.M_f)
    lever = segments.height_factor(C1, tipping, most, bay.is_uniform) * p.depth / 2
    return critical_moment(s, p, units, bay.length, C1, lever) * bay.M_max / most


def _critical(
    s: Scope, p: Profile, units: Units, bay: Bay, C1: Num, uniform: Num, gradient: Gradient
) -> Expr:
    """M_cr of a free end, of a length whose top flange is held, or between forks."""
    minor, tips = s.part(minor=True), bay.is_held | (bay.is_high & (bay.M_f > _NIL * bay.M_max))
    z_g = minor.let(choose(tips, p.depth / 2, 0), "z_g", "z_g", "Height of the load", units.length)
    with s.when(bay.is_free):
        free = _free_end(minor, p, units, bay, uniform, z_g)
    with s.when(~bay.is_free & bay.is_held):
        held = _held(minor, p, units, bay)
        held = choose(bay.is_lifted, largest(held, 2 * uniform), held)
        held = s.let(held, "M_held", "M_cr,t", "Critical moment, loaded on the held flange", units.moment)
        unheld = _without_restraint(s.part("unheld", hidden=True), p, units, bay, gradient)
        unheld = minor.let(unheld, "M_forks", "M_cr,u", "The same, with that flange not held", units.moment)
    with s.when(is_below := s.flag(bay.is_lifted_below, "is_lifted_below")):
        share = minor.let(bay.drop * bay.M_lifting / bay.M_max, "k_drop", "k_u", "Share of uplift below it")
        lower = segments.lifted_below(held, _held_moment(p, units, bay.length, 1), share)
    with s.when(~bay.is_free & ~bay.is_held):
        C2 = segments.height_factor(C1, bay.M_f, bay.M_max, bay.is_uniform)
        C2 = minor.let(C2, "C_2", "C_2", "Factor on the load's height", digits=3)
        forks = critical_moment(minor, p, units, bay.length, C1, C2 * z_g)
    return choose(bay.is_free, free, bay.is_held, largest(choose(is_below, lower, held), unheld), forks)


def _uniform(s: Scope, p: Profile, units: Units, bay: Bay) -> Step:
    M_cr = critical_moment(s.part("uniform", hidden=True), p, units, bay.length, 1, 0)
    return s.let(M_cr, "M_centred", "M_cr,0", "Critical moment in uniform bending", units.moment, minor=True)


def _by_eurocode(s: Scope, m: Member, is_brief: bool) -> Strengths:
    p, steel, units = m.profile, m.steel, m.units
    c = classify(s, m)
    rho = 1 if is_brief else reductions(s.part(minor=True), m, c).rho_y
    s.topic(CROSS_SECTION)
    W_y = cross_section.modulus(c.bending, p.W_pl_y, p.W_el_y, rho * p.W_el_y)
    W_y = s.let(W_y, "W_y", "W_y", "Modulus for the class", units.of("modulus"), minor=True)
    M_c_Rd = cross_section.moment_resistance(W_y, steel.fy, steel.gamma_M0, units)
    M_c_Rd = s.let(M_c_Rd, "M_c_Rd", "M_c,Rd", "Bending resistance", units.moment)
    web = sections.shear_resistance(s, m, c.epsilon, "z")
    V_Rd = s.let(web.V_Rd, "V_Rd", "V_Rd", "Shear resistance", units.force, printed=False)
    kept = sections.kept_in_bending(s.part(minor=True), m, c, W_y, web.buckles)
    s.topic(BEAM)
    curve = lateral_curve(s.part(minor=True), m, W_y)

    def segment(t: Scope, bay: Bay) -> Buckling:
        computed = critical.gradient_factor(bay.M_max, bay.M.A, bay.M.B, bay.M.C)
        C1 = choose(bay.is_free | bay.is_held, 1, given_or(bay.C_1, computed))
        C1 = t.let(C1, "C_1_used", "C_1", "Factor for the moment diagram", digits=3)
        uniform = _uniform(t, p, units, bay)
        M_cr = _critical(t, p, units, bay, C1, uniform, critical.gradient_factor)
        M_cr = t.let(M_cr, "M_cr", "M_cr", "Critical moment", units.moment)
        is_fixed = bay.is_loaded & (largest(abs(bay.M.start), abs(bay.M.end)) > _NIL * bay.M_max)
        least = choose(is_fixed & equals(steel.annex.k_c_from_C1, 0), buckling.K_C_LOADED, 0)
        k_c = t.let(buckling.correction_from(C1, least), "k_c", "k_c", "Correction", digits=3, minor=True)
        chi = curve.modified(t, curve.reduction(t, M_cr), k_c)
        M_b_Rd = buckling.buckling_resistance(chi, curve.M_Rk, steel.gamma_M1)
        return Buckling(
            t.let(M_b_Rd, "M_b_Rd", "M_b,Rd", "Buckling resistance", units.moment), M_cr, C1, uniform
        )

    is_covered = c.bending <= 3 if is_brief else Const(1)
    return Strengths(M_c_Rd, V_Rd, segment, is_covered, kept, web.buckles)


def _is_under_gravity(bay: Bay) -> Expr:
    return (smallest(bay.M.start, bay.M.end) < -_NIL * bay.M_max) & (bay.M_lifting <= _NIL * bay.M_max)


def _held_factor(s: Scope, units: Units, bay: Bay) -> Expr:
    """The Commentary's C_b with the top flange held, under gravity load or under a uniform uplift."""
    M, nil = bay.M, _NIL * bay.M_max
    M_a = s.let(smallest(M.start, M.end), "M_lesser", "M_0", "Lesser end moment", units.moment)
    M_b = s.let(largest(M.start, M.end), "M_greater", "M_1", "The other", units.moment)
    is_gravity = s.flag(_is_under_gravity(bay), "is_gravity", "gravity load")
    gravity = segments.held_under_gravity(M_a, M_b, M.B) * choose(
        M_b < -nil, segments.both_ends_hog(bay.is_uniform), 1
    )
    return choose(is_gravity, gravity, segments.held_under_uplift(M_a, M_b, M.B))


def _by_aisc(s: Scope, m: Member) -> Strengths:
    p, steel, units = m.profile, m.steel, m.units
    s.topic(SCOPE)
    is_covered = aisc.in_scope(s, m)
    s.topic(CROSS_SECTION)
    phi = s.let(steel.phi, "phi", "φ", "Resistance factor, or 1/Ω", ref="AISC F1", digits=3, minor=True)
    side = segment_bending(s, m, unbraced_length(p, 0, 1))
    M_local = s.work("M_local", side.M_local, "M_n,s")
    M_c_Rd = s.let(
        phi * side.M_local, "M_c_Rd", "M_c,Rd", "Strength if fully braced", units.moment, ref="AISC F1"
    )
    s.topic(SHEAR)
    V_Rd = shear.available(aisc.web_shear(s, p, steel.fy, units), steel.is_asd)
    V_Rd = s.let(V_Rd, "V_Rd", "V_Rd", "Available strength", units.force)

    def segment(t: Scope, bay: Bay) -> Buckling:
        uniform, minor = _uniform(t, p, units, bay), t.part(minor=True)
        is_held, is_typed = bay.is_held & ~bay.is_free, ~is_blank(bay.C_1)
        with t.when(is_listed := is_held & (_is_under_gravity(bay) | bay.is_lifted)):
            held = _held_factor(minor, units, bay)
        computed = flexure.gradient_factor(bay.M_max, abs(bay.M.A), abs(bay.M.B), abs(bay.M.C))
        # zcalc's reduction of the Commentary's C_b stops at (F1-1), unless the loads are on top.
        is_reduced = (largest(bay.M.start, bay.M.end) < -_NIL * bay.M_max) & (~bay.is_high | (bay.drop > 0))
        most, unheld = _unheld(t.part(hidden=True), bay, flexure.gradient_factor)
        unheld = choose(is_listed & ~is_reduced, 1, unheld * bay.M_max / most)
        held = largest(1, choose(is_listed, held, 1), t.work("C_unheld", unheld, "C_b,u"))
        C_b = choose(is_typed, bay.C_1, bay.is_free, 1, bay.is_held, held, computed)
        C_b = t.let(C_b, "C_1_used", "C_1", "Moment gradient factor", ref="AISC F1", digits=3)
        is_high = bay.is_high & (bay.is_free | ~bay.is_held) & (bay.M_f > _NIL * bay.M_max)
        # A C_b of 1 is for forces on a free end: under a moment there it can give twice the critical moment.
        has_couple = bay.is_free & (abs(bay.M.end) > _NIL * bay.M_max)
        # Where the Commentary has no C_b, a held flange counts through M_cr, as it does on the member sheet.
        by_length = t.flag(is_held & ~is_typed & ~is_listed, "by_length", "the Commentary has no C_b for it")
        is_high = t.flag(by_length | is_high | bay.is_lifted_below | has_couple, "is_lowered")
        with t.when(is_high):
            # Only the Commentary's C_b takes the loads at the centre to act on the held flange.
            drop = t.work("drop", choose(by_length & ~bay.is_high, 0.5, bay.drop))
            high = _critical(minor, p, units, bay._replace(drop=drop), C_b, uniform, flexure.gradient_factor)
        centred = C_b * uniform
        M_cr = t.let(
            choose(is_high, high, centred), "M_cr", "M_cr", "Critical moment", units.moment, minor=True
        )
        length = t.work("L_b_used", bay.length * units.per_span, "L_b")
        unbraced = unbraced_length(p, length, C_b, t.work("k_height", M_cr / centred, "k_h"))
        lateral, _ = segment_strength(t, replace(m, lateral=Lateral(is_high, M_cr)), unbraced, side)
        with t.when(by_length):
            L_e = segments.equal_length(p.E * p.I_z, p.G * p.I_t, p.E * p.I_w, M_cr * units.per_moment)
            L_e = minor.let(L_e, "L_equal", "L_e", "Length between forks of equal M_cr", units.length)
            words = join("M_n with C_b = 1 over ", L_e, " ", units.length, ", the length of equal M_cr")
            equal = minor.let(side.nominal(L_e, 1), "M_equal", "M_n,e", words, units.moment)
        M_n = smallest(M_local, largest(lateral, choose(by_length, equal, 0)))
        M_b_Rd = t.let(phi * M_n, "M_b_Rd", "M_b,Rd", "Available strength", units.moment)
        return Buckling(M_b_Rd, M_cr, C_b, uniform)

    return Strengths(M_c_Rd, V_Rd, segment, is_covered)


def strengths(s: Scope, steel: Steel, units: Units, p: Profile, is_brief: bool = False) -> Strengths:
    """Of an I with equal flanges, a channel or a tube. If `is_brief`, class 4 is not covered."""
    m = Member(steel, units, p, forces_of(My=1, Vz=1))
    return _by_eurocode(s, m, is_brief) if steel.code == "EN" else _by_aisc(s, m)
