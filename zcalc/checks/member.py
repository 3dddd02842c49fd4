"""The one check of a member, for any sheet and for arrays of members.

`check_member` writes the steps and checks into a scope. It takes the forces and the critical loads from its
caller: `elements.member_of` has them from beam elements, and a closed form may give them instead.
"""

from dataclasses import replace
from typing import Any, NamedTuple

from zcalc.calc import PI, Expr, Num, Scope, Step, choose, join, smallest
from zcalc.calc.expr import as_expr, settled
from zcalc.checks import aisc, aisi, connection, second_order
from zcalc.checks.context import (
    BEAM,
    COLUMN,
    COMBINED,
    CRITICAL,
    DEFLECTION,
    ELEMENTS,
    SCOPE,
    SECOND_ORDER,
    SHEAR,
    Member,
    Resistances,
)
from zcalc.checks.eurocode import buckling, cross_section
from zcalc.checks.eurocode.buckling import with_slight_forces
from zcalc.checks.eurocode.classes import Classes, classify
from zcalc.checks.eurocode.slender import THIN_WEB, Slender, reductions, web_is_too_thin
from zcalc.checks.quantities import YES
from zcalc.standards.aisc360 import combined
from zcalc.standards.aisi_s100 import factors
from zcalc.standards.en1993_1_1 import tubes

#: The strongest steel that the rules cover, in MPa.
STRONGEST = 700
#: The twist, in radians, beyond which the second-order analysis was not compared with shell elements.
LARGE_TWIST = 0.2


class Codes(NamedTuple):
    """Which of EN 1993, AISC 360 and AISI S100 decides."""

    en: Step
    aisc: Step
    aisi: Step


class Terms(NamedTuple):
    """What AISC's H3 takes from the other checks. A utilisation applies only where its force acts."""

    phi: Step
    compression: Step
    moments: Step
    shears: tuple[Step, Step]


class Checked(NamedTuple):
    member: Member
    by: Codes
    #: It applies to EN 1993, and wherever the second-order analysis is made.
    classes: Classes
    slender: Slender
    N_b_Rd: Step
    M_b_Rd: Step
    #: Each code's resistances, with the condition under which it decides.
    codes: list[tuple[Step, Resistances]]
    #: Whether the second-order analysis is one of the checks, and whether it is made at all.
    second_order_decides: Expr
    has_second_order: Expr
    second_order: second_order.SecondOrder
    #: What a reader must know of this verdict; it may be empty.
    remarks: Expr
    #: There are none where the code is settled as EN 1993.
    terms: Terms | None

    @property
    def caveat(self) -> Expr:
        """What the verdict assumes of the member's ends, for its line; it may be empty."""
        return connection.caveat(self.member)


def _american(s: Scope, m: Member, by: Codes) -> tuple[list[tuple[Step, Resistances]], Terms]:
    """The two specifications share their chapters' letters, and these checks."""
    f = m.forces
    s.topic(COMBINED)
    moments = aisc.amplified(s, m)
    with s.when(by.aisc):
        rolled = aisc.strengths(s.part("aisc"), m, moments)
    with s.when(by.aisi):
        formed = aisi.strengths(s.part("aisi"), m, moments)
    hot, cold = rolled.resistances, formed.resistances
    covered, u = ~by.aisc | hot.covers_bending, {}
    for topic, acts, demand, strengths, key, words in (
        (COLUMN, f.stretched, f.N_Ed, (rolled.tension, formed.tension), "D", "Tension"),
        (COLUMN, f.compressed, f.N_Ed, (hot.N_b_Rd, cold.N_b_Rd), "E", "Compression"),
        (
            BEAM,
            covered & f.bent_y & (~by.aisc | rolled.checks_flexure),
            f.My_Ed,
            (hot.M_b_Rd, cold.M_b_Rd),
            "F",
            "Flexure",
        ),
        (SHEAR, covered & f.sheared_z, f.Vz_Ed, (rolled.Vz, formed.Vz), "G_z", "Shear in the web"),
        (SHEAR, covered & f.sheared_y, f.Vy_Ed, (rolled.Vy, formed.Vy), "G_y", "Shear in the flanges"),
    ):
        s.topic(topic)
        with s.when(acts):
            u[key] = s.verify(demand, choose(by.aisc, *strengths), key, words, ref=f"Chapter {key[0]}")
    assert rolled.phi_and_m is not None
    phi, bent = rolled.phi_and_m
    return [(by.aisc, hot), (by.aisi, cold)], Terms(phi, u["E"], bent, (u["G_z"], u["G_y"]))


def _beyond_clauses(m: Member, by: Codes, c: Classes, N_b_Rd: Num) -> Expr:
    """The utilisation, alone, of the forces without which a clause would cover the member; 0 if one does."""
    p, f, fy, units = m.profile, m.forces, m.steel.fy, m.units
    torsion = choose(f.twisted, f.sigma_torsion / fy, 0)
    minor = choose(f.bent_z, f.Mz_Ed * units.per_moment / (p.W_el_z * fy), 0)
    inclined = choose(f.bent_y & p.is_inclined, f.My_Ed * units.per_moment / (p.W_el_y * fy), 0)
    # EN 1993-6 Annex A covers an I or a channel under torsion, but has no term for compression.
    outside_annex_a = choose(p.is_I, torsion, torsion + minor)
    either_goes = choose(
        c.own > 3, outside_annex_a, f.compressed, smallest(outside_annex_a, f.N_Ed / N_b_Rd), 0
    )
    return choose(
        # No clause has a tube buckle laterally about z, as it can when it lies flat.
        *(p.is_closed, choose(by.en & (p.I_z > 1.001 * p.I_y), minor, 0)),
        *(by.aisc, torsion),
        *(by.en & (p.is_I | p.is_channel), either_goes),
        torsion + minor + inclined,
    )


def _own_check(s: Scope, m: Member, beyond: Num, by_analysis: Num | None) -> None:
    """Where no clause covers the member. The bound keeps its strength from jumping at a trace of force."""
    always = as_expr(m.steel.always_second_order)
    by_code = s.work("by_code", s.greatest(), "u_code")
    with s.when(~always):
        words = "The code's utilisation, with the forces beyond it"
        bound = s.let(with_slight_forces(by_code, beyond), "slight_bound", "u_s", words, digits=3)
    if by_analysis is None:
        advice = "these forces on this section need a second-order analysis; use the member sheet"
        s.covers(bound <= 1, "clauses", "Forces beyond the code's clauses are slight", advice)
        with s.when(bound <= 1):
            s.verify(bound, 1, "second_order", "With forces beyond the code's clauses", ref="zcalc rule")
    else:
        ratio = choose(always, by_analysis, smallest(by_analysis, bound))
        s.verify(ratio, 1, "second_order", "Second order, with an imperfection", ref="zcalc rule")


def check_member(s: Scope, m: Member, *, sections_only: bool = False) -> Checked:
    """Every check but those in service. With `sections_only`, nothing is checked that depends on a length."""
    p, f, steel, units = m.profile, m.forces, m.steel, m.units
    by_en = s.flag(steel.by_en, "by_en")
    by = Codes(by_en, s.flag(~by_en & ~p.is_formed, "by_aisc"), s.flag(~by_en & p.is_formed, "by_aisi"))
    is_analysed = m.ask is not None and not sections_only
    net_strength, ends = connection.check(s, m)
    m = replace(m, net_strength=net_strength)
    # Any member whose verdict or results may rest on the second-order analysis needs its class for that.
    is_wanted = m.joint.buckles & (
        as_expr(steel.always_second_order) | (m.informs & (by.en | (by.aisc & ~p.is_I)))
    )
    with s.when(by.en | (is_analysed & (is_wanted | f.twisted | (by.aisi & (f.bent_z | p.is_inclined))))):
        classes = classify(s, m)
        slender = reductions(s, m, classes)
    with s.when(by.en):
        sizes, torsion = cross_section.check(s, m, classes, slender)
        with s.when(not sections_only):
            codes = [(by.en, buckling.check(s, m, classes, slender, sizes, torsion))]
    terms = None
    if not settled(by.en):
        with s.when(~by.en):
            american, terms = _american(s, m, by)
        codes += american
    if not sections_only:
        connection.between_connectors(s, m)
    with s.when(m.as_column):
        N_b_Rd = of_code([(holds, found.N_b_Rd) for holds, found in codes])
        N_b_Rd = s.let(
            N_b_Rd, "N_b_Rd", "N_b,Rd", "Design strength in compression", units.force, printed=False
        )
    with s.when(m.as_beam & of_code([(holds, found.covers_bending) for holds, found in codes])):
        M_b_Rd = of_code([(holds, found.M_b_Rd) for holds, found in codes])
        M_b_Rd = s.let(M_b_Rd, "M_b_Rd", "M_b,Rd", "Design strength in bending", units.moment, printed=False)

    s.topic(CRITICAL)
    is_between_pins = ~connection.decides_alone(m)
    with s.when(m.joint.buckles & (m.joint.alpha_cr <= 1) & is_between_pins):
        s.verify(1, m.joint.alpha_cr, "critical", "Elastic buckling under all the loads", ref=ELEMENTS)
    s.topic(SECOND_ORDER)
    may_be_beyond = (not sections_only) & (
        (f.twisted & ~(by.aisc & p.is_closed)) | (~by.aisc & ((f.bent_z & ~p.is_I) | p.is_inclined))
    )
    with s.when(may_be_beyond):
        beyond = s.work("beyond_clauses", _beyond_clauses(m, by, classes, N_b_Rd), "u_x")
    is_own = s.flag(is_between_pins & may_be_beyond & (beyond > 0), "no_clause_covers")
    can_grow = (m.joint.buckles | f.twisted) if is_analysed else YES
    decides = s.flag(
        can_grow & (is_own | (is_analysed & as_expr(steel.always_second_order))), "own_check_decides"
    )
    has_second_order = s.flag(is_analysed & (decides | is_wanted), "has_second_order")
    level = choose(by.en, 1, aisc.load_level(m))
    rational = factors.strength_factor(factors.RATIONAL, steel.method)
    with s.when(has_second_order):
        phi = choose(by.aisi, rational, steel.phi)
        strength = choose(
            by.en, steel.fy / steel.gamma_M1, level * s.work("phi_second_order", phi) * steel.fy
        )
        analysed = (
            second_order.load_factor(s, m, classes, slender.rho, strength)
            if is_analysed
            else second_order.NONE
        )
    with s.when(decides):
        _own_check(s, m, beyond, level / analysed.factor if is_analysed else None)
    s.topic(SCOPE)
    is_too_thin = web_is_too_thin(p, steel.fy, f.sags | f.reverses_y, ~f.sags | f.reverses_y)
    with s.when(by.en & f.bent_y & is_too_thin):
        s.covers(0, "thin_web", "The web holds the compression flange", THIN_WEB, ref="EC3-1-5 8")
    with s.when(m.fy_MPa > STRONGEST):
        most = f"{STRONGEST} MPa (101 ksi)"
        s.covers(
            m.fy_MPa <= STRONGEST,
            "grade",
            f"The yield strength is at most {most}",
            f"give fy as at most {most}",
        )

    own = "No clause covers this loading on this section, so the check is zcalc's own. "
    large = join(
        "It twists by about ",
        analysed.twist,
        f" rad at failure; above {LARGE_TWIST} the analysis is untested. ",
    )
    remarks = join(
        ends,
        of_code([(holds, found.remarks) for holds, found in codes]),
        choose(decides & is_own, own, ""),
        choose(decides & is_analysed & (analysed.twist > LARGE_TWIST), large, ""),
        choose(is_analysed & ~m.joint.buckles & (f.axial | f.bent), "These loads cannot buckle it. ", ""),
    )
    return Checked(
        m, by, classes, slender, N_b_Rd, M_b_Rd, codes, decides, has_second_order, analysed, remarks, terms
    )


def add_torque(s: Scope, found: Checked, share: Num) -> None:
    """For a tube in compression that was checked without its torque, which is this `share` of first yield."""
    m, untwisted = found.member, s.work("without_torque", s.greatest(), "u_code")
    T_Ed = share * tubes.torsion_resistance(m.profile.W_t, m.steel.fy, 1, m.units)
    T_Ed = s.let(T_Ed, "T_greatest", "T_Ed", "Greatest torque", m.units.moment)
    m = replace(m, forces=replace(m.forces, T_Ed=T_Ed))
    with s.when(found.by.en):
        torsion = cross_section.torque(s, m, found.classes.epsilon)
        buckling.with_torque(s, m, found.codes[0][1], untwisted, torsion)
    if (terms := found.terms) is None:
        return
    with s.when(~found.by.en):
        torsion_aisc = T_Ed / aisc.torque(s, m, s.applied(terms.phi))
    with s.when(~found.by.en & (torsion_aisc > combined.SLIGHT_TORQUE)):
        sheared = s.applied(terms.shears[0]) + s.applied(terms.shears[1])
        u = combined.with_torque(
            s.applied(terms.compression), s.applied(terms.moments), sheared, torsion_aisc
        )
        u = s.let(u, "H3_bound", "u_s", "H3.2 under the greatest forces at once", digits=3)
        advice = "H3.2 needs the forces that act together with this torque; use the member sheet"
        s.covers(u <= 1, "H3_bound", "The greatest forces pass H3.2 together", advice)
        with s.when(u <= 1):
            s.verify(u, 1, "H3_bound", "Torsion with the other forces")


def of_code(values: list[tuple[Step, Any]]) -> Any:
    """The value for the code that decides."""
    pairs = [term for pair in values[:-1] for term in pair]
    return choose(*pairs, values[-1][1]) if pairs else values[0][1]


def check_deflection(s: Scope, found: Checked, share: Num, limit: Num, is_limited: Num) -> Step:
    """Under `share` of the design loads, against the span over `limit` where it `is_limited`."""
    m, f = found.member, found.member.forces
    s.topic(DEFLECTION)
    stiffness = of_code([(holds, code.stiffness) for holds, code in found.codes])
    N_cr = choose(f.bent_z | m.profile.is_inclined, m.column.N_cr, m.column.N_cr_y)
    softening = choose(f.compressed & (share * f.N_Ed < N_cr), 1 - share * f.N_Ed / N_cr, 1)
    with s.when(f.delta > 0):
        delta = share * f.delta / (stiffness * softening)
        delta = s.let(delta, "deflection", "δ", "Deflection in service", m.units.length)
        with s.when(is_limited):
            allowed = s.let(f.L_delta / limit, "deflection_allowed", "δ_lim", "Its limit", m.units.length)
            s.verify(delta, allowed, "deflection", "Deflection")
    return delta


def check_twist(s: Scope, found: Checked, share: Num, limit: Num) -> Step:
    """Under `share` of the design loads, against `limit` in degrees."""
    f = found.member.forces
    s.topic(DEFLECTION)
    with s.when(f.twisted):
        twist = s.let(share * f.twist * 180 / PI, "twist_service", "θ_s", "Twist in service", "°", digits=2)
        s.verify(twist, limit, "twist", "Twist")
    return twist
