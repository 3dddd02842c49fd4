"""Each available strength, by the clause for the member's shape, and the checks that combine them."""

from typing import NamedTuple

from zcalc.calc import Expr, Num, Scope, Step, choose, join, smallest, sqrt
from zcalc.checks import connection
from zcalc.checks.aisc import angle, beams, interaction
from zcalc.checks.aisc.columns import Moments, axial_strength, critical_force, with_connectors
from zcalc.checks.context import BEAM, COLUMN, COMBINED, SCOPE, SECTION, SHEAR, Member, Resistances
from zcalc.checks.profile import Profile
from zcalc.standards.aisc360 import combined, flexure, shear, tubes
from zcalc.standards.units import Units

_LOWERED = "The height of the load lowers Chapter F's strength to the elastic critical moment. "
_THINNED = "As for an A500 tube, the wall is taken as 0.93 of its nominal thickness. "


class Available(NamedTuple):
    """Available strengths for the checks that AISC 360 and AISI S100 share."""

    resistances: Resistances
    tension: Num
    Vz: Num
    Vy: Num
    #: Whether My is checked against M_b,Rd, and not only as part of a sum in which Mz may relieve it.
    checks_flexure: Num = 1
    #: To AISC 360, its φ and H1's m, each of which applies only where it is used.
    phi_and_m: tuple[Step, Step] | None = None


def _tube_shear(s: Scope, p: Profile, Fy: Num, units: Units, area: Num, ratio: Num, length: Num) -> Expr:
    """The nominal strength of a tube, by G4 or G5."""
    return s.branch(
        p.is_round,
        lambda: shear.round_tube(s, p.E, Fy, p.area, p.web_ratio, p.depth, length, units),
        lambda: shear.walls(s, p.E, Fy, area, ratio, units),
    )


def web_shear(s: Scope, p: Profile, Fy: Num, units: Units, length: Num = 0) -> shear.Shear:
    """G2 to G5, along z. A thin round tube gains from a known `length`, which is at least its L_v."""

    def of_web() -> shear.Shear:
        sizes = {"d": p.depth, "tw": choose(p.is_pair, 2 * p.t_w, p.t_w), "h_tw": p.web_ratio}
        return shear.web(s, E=p.E, Fy=Fy, is_rolled_I=p.is_I & p.is_rolled, units=units, **sizes)

    def of_others() -> shear.Shear:
        Vn = s.branch(
            p.is_closed,
            lambda: _tube_shear(s, p, Fy, units, p.web_area, p.web_ratio, length),
            lambda: shear.leg(s, p.E, Fy, p.web_area, p.web_ratio, units),
        )
        return shear.Shear(flexure.PHI, Vn)

    return s.branch(p.is_closed | p.has_stem | p.is_angle | p.is_bar, of_others, of_web)


def _shears(s: Scope, m: Member, phi: Num) -> tuple[Num, Num]:
    """The available strengths along z and along y."""
    p, f, Fy, units, length = m.profile, m.forces, m.steel.fy, m.units, m.extent.L_member
    with s.when(f.sheared_z):
        Vz = shear.available(web_shear(s, p, Fy, units, length), m.steel.is_asd)
        Vz = s.let(Vz, "Vc", "V_c", "Available strength", units.force)
    with s.when(f.sheared_y):
        Vy = s.branch(
            p.is_closed,
            lambda: _tube_shear(
                s.part("y", about="along y"), p, Fy, units, p.flange_area, p.flange_ratio, length
            ),
            lambda: shear.flanges(s, p.E, Fy, p.flange_area, p.flange_ratio, units),
        )
    with s.when(p.is_round & f.sheared_z & f.sheared_y):
        s.verify(sqrt(f.Vz_Ed**2 + f.Vy_Ed**2), Vz, "G_5", "Resultant shear", ref="AISC G5")
    return Vz, phi * Vy


def in_scope(s: Scope, m: Member) -> Step:
    """Whether Chapters F and G cover the section."""
    p, f, Fy = m.profile, m.forces, m.steel.fy
    covered = s.flag(beams.covers_bending(p, Fy), "in_chapter_F")
    with s.when(f.bent):
        advice = "F2 to F11 leave out this section in bending; choose another, or design to EN"
        s.covers(covered, "shape", "Chapter F covers the section", advice, ref="AISC F1")
    with s.when(p.is_round & (f.compressed | f.bent)):
        words, advice = "D/t is below 0.45 E/F_y", "E7 and F8 need a thicker wall for this diameter"
        s.covers(p.web_ratio < tubes.thinnest_round(p.E, Fy), "round_wall", words, advice, ref="AISC F8")
    return covered


def strengths(s: Scope, m: Member, moments: Moments) -> Available:
    p, f, Fy, units = m.profile, m.forces, m.steel.fy, m.units
    s.topic(SECTION)
    phi = s.let(m.steel.phi, "phi", "φ", "Resistance factor, or 1/Ω", ref="AISC D2, E1, F1", digits=3)
    s.topic(COLUMN)
    with s.when(f.stretched):
        Tc = phi * Fy * p.area / units.per_force
        Tc = s.let(Tc, "Tc", "T_c", "Yield of the gross section", units.force, ref="AISC D2")
    with s.when(m.as_column):
        critical = critical_force(s, m)
        N_cr = connection.critical_force(s, m, critical.N_cr)
        Pc = phi * axial_strength(s, p, Fy, N_cr, units)
        Pc = s.let(Pc, "Pc", "P_c", "Available strength", units.force, ref="AISC E1")

    s.topic(SCOPE)
    covered = in_scope(s, m)
    with s.when(covered):
        s.topic(BEAM)
        with s.when(p.is_angle & (m.as_beam | f.bent_z)):
            axes = angle.axes_of(s, m)
            of_angle, principal, is_low = angle.bending(s, m, axes, angle.unbraced_of(s, m))
        with s.when(m.as_beam):
            with s.when(~p.is_angle):
                Mn, side, is_lowered = beams.bending(s, m)
            Mc = phi * choose(p.is_angle, of_angle, Mn)
            Mc = s.let(Mc, "Mc", "M_c", "Available strength", units.moment, ref="AISC F1")
        s.topic(SHEAR)
        Vz, Vy = _shears(s, m, phi)
        s.topic(COMBINED)
        is_sideways = f.bent_z | (f.twisted & ~p.is_closed & ~p.is_angle)
        is_combined = is_sideways | (f.axial & f.bent_y)
        by_points = p.is_angle & (f.bent_y | f.bent_z) & ~axes.is_geometric
        with s.when(has_torque := p.is_closed & f.twisted):
            T_c = interaction.torque(s, m, phi)
        is_twisted = has_torque & (f.T_Ed > combined.SLIGHT_TORQUE * T_c)
        with s.when(p.is_angle):
            restrained = s.work("N_restrained", choose(connection.decides_alone(m), N_cr, 0), "P_e,eff")
            stands = angle.stands(s, m, restrained)
        with s.when(choose(p.is_angle, stands, moments.stands) & (is_combined | by_points | is_twisted)):
            with s.when(is_sideways & ~p.is_angle):
                Mz = phi * beams.minor_bending(s, m)
                Mz = s.let(Mz, "Mc_minor", "M_c,z", "Available strength about z", units.moment, ref="AISC F1")
            ratio = choose(f.axial, f.N_Ed / choose(f.compressed, Pc, connection.with_rupture(m, Tc)), 0)
            ratio = s.let(ratio, "p_axial", "p", "Axial force over its available strength", digits=3)
            available = interaction.Strengths(Mc, Mz, Vz, Vy)
            with s.when(is_combined & ~p.is_angle):
                total = interaction.moment_sum(s, m, moments, available, phi * Fy)
                s.verify(combined.interaction(ratio, total), 1, "H1_1", "Combined forces")
            with s.when(p.is_angle & ~by_points):
                s.verify(ratio + moments.y / Mc, 1, "H2_own", "Combined stresses", ref="AISC H2")
            with s.when(by_points):
                angle.at_points(s, m, axes, principal, choose(f.stretched, -ratio, ratio), phi, restrained)
            with s.when(is_twisted):
                interaction.with_torque(s, m, moments, available, ratio, T_c)

    def force_at(t: Scope, N_cr_y: Num, N_cr_z: Num) -> Num:
        of_pair, flexural = with_connectors(m, N_cr_z, critical.added), N_cr_y * p.I_minor / p.I_major
        least = smallest(N_cr_y, choose(p.is_pair, of_pair, critical.is_stocky, flexural, N_cr_z))
        other = connection.between_forks(m, N_cr_y, N_cr_z)
        return phi * axial_strength(t, p, Fy, connection.critical_force(t, other, least), units)

    def moment_at(t: Scope, _: Num, length: Num) -> Num:
        return phi * t.branch(
            p.is_angle,
            lambda: angle.bending(t, m, axes, angle.Unbraced(length))[0],
            lambda: side.nominal(length, 1),
        )

    remarks = join(
        choose(covered & f.bent_y & choose(p.is_angle, is_low, is_lowered), _LOWERED, ""),
        choose(f.compressed, critical.remarks, ""),
        choose(p.is_closed & p.is_thinned, _THINNED, ""),
    )
    resistances = Resistances(Pc, Mc, covered, 1, force_at, moment_at, s.work("said", remarks))
    return Available(resistances, Tc, Vz, Vy, ~by_points, (phi, total))
