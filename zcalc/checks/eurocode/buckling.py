"""A member's buckling to EN 1993-1-1 6.3, and with torsion to EN 1993-6 Annex A."""

from dataclasses import replace
from typing import NamedTuple

from zcalc.calc import PI, Expr, Num, Scope, Step, choose, find, largest, max_of, pick, smallest, tidy
from zcalc.calc.expr import as_expr
from zcalc.checks import connection
from zcalc.checks.analysis_results import BAYS, Braced, Column
from zcalc.checks.context import BEAM, COLUMN, COMBINED, ELEMENTS, GENERAL, Member, Resistances
from zcalc.checks.eurocode.classes import Classes
from zcalc.checks.eurocode.cross_section import Sizes, left_by_torque
from zcalc.checks.eurocode.slender import Slender
from zcalc.checks.profile import Profile
from zcalc.checks.quantities import NO, YES
from zcalc.standards import OWN, en1993_6, sn048
from zcalc.standards.en1993_1_1 import buckling, cross_section, interaction, tubes
from zcalc.standards.en1993_1_1.critical import coupled_load
from zcalc.standards.grades import S460
from zcalc.standards.units import Units

_ANNEX_B = "EC3-1-1 6.3.3"
# A tube or a bar that is round or square, or lies flat, never buckles laterally.
_SQUARE, _NEVER = 1.001, 1000


class Mode(NamedTuple):
    slenderness: Num
    chi: Num


class Strut(NamedTuple):
    N_Rk: Step
    alphas: list[Step]
    y: Mode
    #: Flexural about z or with twist, whichever is lower; 0 and 1 if neither can occur.
    z: Mode
    N_b_Rd: Step


class LateralCurve(NamedTuple):
    """What 6.3.2 needs of a section, whatever its length."""

    M_Rk: Step
    alpha: Step
    is_rolled: Step
    #: The slenderness up to which a tube needs no check; 0 for an open section.
    plateau: Num = 0

    def reduction(self, s: Scope, M_cr: Num) -> Mode:
        slender = buckling.slenderness(self.M_Rk, M_cr)
        slender = s.let(slender, "lambda_LT", "λ_LT", "Slenderness", ref="EC3-1-1 6.3.2.2", digits=3)
        chi = s.branch(
            self.is_rolled,
            lambda: buckling.rolled_reduction(s.part("rolled"), slender, self.alpha).chi,
            lambda: buckling.general_reduction(s.part("general"), slender, self.alpha).chi,
        )
        is_waived = (as_expr(self.plateau) > 0) & (slender <= self.plateau)
        return Mode(
            slender,
            s.let(choose(is_waived, 1, chi), "chi_LT", "χ_LT", "Buckling reduction", printed=False, digits=3),
        )

    def modified(self, s: Scope, mode: Mode, k_c: Num) -> Num:
        """χ_LT with the factor f, where 6.3.2.3 allows it."""
        allowed = s.flag(self.is_rolled & (k_c < 1), "is_modified")
        return s.branch(
            allowed, lambda: buckling.modified_reduction(s, mode.chi, mode.slenderness, k_c), lambda: mode.chi
        )


class _Beam(NamedTuple):
    curve: LateralCurve
    #: Without the factor f.
    chi: Num
    M_b_Rd: Step


def column_curve(p: Profile, axis: str, t_f: Num, is_S460: Num) -> Expr:
    """t_f is in mm. A section that Table 6.2 does not list takes c."""
    return choose(
        *(p.is_I & p.is_rolled, buckling.rolled_curve(axis, p.depth / p.width, t_f, is_S460)),
        *(p.has_flanges, buckling.welded_curve(axis, t_f)),
        *(
            p.is_closed,
            tubes.column_curve(p.is_hot, p.is_box, largest(p.width / p.t_f, p.depth / p.t_w), is_S460),
        ),
        buckling.other_curve(p.is_angle | (p.is_pair & p.is_uneven)),
    )


def _general_curve(p: Profile, is_covered: Expr = YES) -> Expr:
    """Curve d for anything but an I under loading that a clause covers."""
    return choose(
        p.has_flanges & is_covered, buckling.general_lateral_curve(p.depth / p.width, p.is_rolled), "d"
    )


@OWN.clause("6.3.3", "N·e_N of a class 4 strut, with the greatest factor of Table B.1", confirmed=None)
def _with_shift(chi: Num, slender: Num, shift: Num) -> Num:
    return chi / (1 + (1 + 0.6 * smallest(slender, 1)) * chi * shift)


def _column_mode(s: Scope, axis: str, N_Rk: Num, N_cr: Num, alpha: Num, shift: Num = 0) -> Mode:
    part = s.part(axis, mark=axis)
    slender = part.let(buckling.slenderness(N_Rk, N_cr), "lambda", "λ", f"Slenderness about {axis}", digits=3)
    chi, shifts = buckling.reduction(part, slender, alpha).chi, as_expr(shift) > 0
    with s.when(shifts):
        lower = part.let(
            _with_shift(chi, slender, shift), "chi_e", "χ_e", "With the centroid's shift", digits=3
        )
    return Mode(slender, choose(shifts, lower, chi))


@OWN.clause("6.4.4", "Packs beyond 15 i_min add their flexibility to a pair", confirmed=None)
def _between_packs(N_cr: Num, p: Profile, spacing: Num, units: Units) -> Num:
    return 1 / (1 / N_cr + spacing**2 * units.per_force / (PI**2 * p.E * p.area * p.i_part**2))


def _with_packs(s: Scope, m: Member) -> Column:
    """A pair's critical forces. Flexural-torsional buckling is about the axis between its parts too."""
    p, c, spacing = m.profile, m.column, m.steel.spacing
    with s.when(is_loose := m.is_loose):
        between = _between_packs(choose(c.sways, c.N_cr_z, 1e15), p, spacing, m.units)
        between = s.let(
            between, "N_cr_packs", "N_cr,z", "Critical force, with the packs' spacing", m.units.force
        )
    offset = p.z_0**2 / ((p.I_y + p.I_z) / p.area + p.z_0**2)
    # The torsional load that gave N_cr,TF is coupled again, with the lower flexural one.
    N_T = c.N_cr_T * (c.N_cr_z - (1 - offset) * c.N_cr_T) / (c.N_cr_z - c.N_cr_T)
    couples = is_loose & c.sways & c.twists & p.is_uneven
    twisting = choose(couples, coupled_load(between, N_T, offset), c.N_cr_T)
    return replace(c, sways=c.sways | is_loose, N_cr_z=choose(is_loose, between, c.N_cr_z), N_cr_T=twisting)


def _modes(s: Scope, m: Member, N_Rk: Num, alphas: list[Step], shift: Num = 0) -> tuple[Mode, Mode]:
    critical = _with_packs(s, m)
    y = _column_mode(s, "y", N_Rk, critical.N_cr_y, alphas[0], shift)
    N_cr = choose(
        *(critical.sways & critical.twists, smallest(critical.N_cr_z, critical.N_cr_T)),
        *(critical.sways, critical.N_cr_z),
        critical.N_cr_T,
    )
    is_free = s.flag(critical.sways | critical.twists, "column_is_free", "", "sway and twist are held")
    z = s.branch(is_free, lambda: _column_mode(s, "z", N_Rk, N_cr, alphas[1], shift), lambda: Mode(0, 1))
    return y, Mode(s.work("slender_z_or_0", z.slenderness, "λ_z"), s.work("chi_z_or_1", z.chi, "χ_z"))


def strut(s: Scope, m: Member, A: Num, shift: Num) -> Strut:
    """6.3.1, under N alone and with the class of that."""
    p, steel, units = m.profile, m.steel, m.units
    s.topic(COLUMN)
    N_Rk = cross_section.axial_resistance(A, steel.fy, units=units)
    N_Rk = s.let(N_Rk, "N_Rk", "N_Rk", "Characteristic resistance", units.force)
    alphas = []
    for axis in "yz":
        curve = column_curve(p, axis, units.in_mm(p.t_f), (m.fy_MPa > S460) | steel.is_S460)
        alpha = buckling.imperfection(s.let(curve, f"curve_{axis}", "", f"Buckling curve about {axis}"))
        alphas.append(s.let(alpha, f"alpha_{axis}", f"α_{axis}", "Imperfection factor", minor=True))
    y, z = _modes(s, m, N_Rk, alphas, shift)
    chi = connection.strut_reduction(s, m, N_Rk, alphas[1], smallest(y.chi, z.chi))
    N_b_Rd = buckling.buckling_resistance(chi, N_Rk, steel.gamma_M1)
    N_b_Rd = s.let(N_b_Rd, "N_b_Rd_en", "N_b,Rd", "Buckling resistance", units.force)
    with s.when(m.forces.compressed):
        s.verify(m.forces.N_Ed, N_b_Rd, "compression", "Buckling in compression", ref="EC3-1-1 6.3.1")
    return Strut(N_Rk, alphas, y, z, N_b_Rd)


def with_moments(s: Scope, m: Member, c: Classes, alone: Strut) -> Strut:
    """A section that is class 4 only under N alone has its gross area when moments act too."""

    def gross() -> Strut:
        part, units = s.part("gross", about="on the gross area", minor=True), m.units
        N_Rk = cross_section.axial_resistance(m.profile.area, m.steel.fy, units=units)
        N_Rk = part.let(N_Rk, "N_Rk", "N_Rk", "Characteristic resistance", units.force)
        y, z = _modes(part, m, N_Rk, alone.alphas)
        return alone._replace(N_Rk=N_Rk, y=y, z=z)

    return s.branch(m.forces.compressed & c.slender_column & (c.own <= 3), gross, lambda: alone)


def can_tip(p: Profile) -> Expr:
    return ~(p.is_closed | p.is_bar) | (p.I_y > _SQUARE * p.I_z)


def lateral_curve(s: Scope, m: Member, W_y: Num) -> LateralCurve:
    p, annex = m.profile, m.steel.annex
    M_Rk = cross_section.moment_resistance(W_y, m.steel.fy, units=m.units)
    M_Rk = s.let(M_Rk, "M_Rk", "M_y,Rk", "Characteristic resistance", m.units.moment)
    is_rolled = p.is_I & m.steel.as_rolled & (p.is_rolled | ~as_expr(annex.has_curve_d))
    is_rolled = s.flag(is_rolled, "by_6_3_2_3", "by 6.3.2.3", "by 6.3.2.2")
    curve = choose(
        is_rolled,
        buckling.rolled_lateral_curve(p.depth / p.width, p.is_rolled, annex.has_curve_d),
        _general_curve(p),
    )
    alpha = buckling.imperfection(s.let(curve, "curve_LT", "", "Buckling curve"))
    alpha = s.let(alpha, "alpha_LT", "α_LT", "Imperfection factor", minor=True)
    plateau = choose(~can_tip(p), _NEVER, p.is_closed, tubes.plateau(m.steel.as_rolled), 0)
    return LateralCurve(M_Rk, alpha, is_rolled, plateau)


def _beam(s: Scope, m: Member, W_y: Num) -> _Beam:
    """6.3.2."""
    s.topic(BEAM)
    p, curve = m.profile, lateral_curve(s, m, W_y)
    buckles = m.lateral.tips & can_tip(p)
    with s.when(buckles):
        mode = curve.reduction(s, m.lateral.M_cr)
        shape = m.gradients
        by_C1 = (as_expr(shape.k_c_C1) > 0) & m.steel.annex.k_c_from_C1
        chi = curve.modified(s, mode, choose(by_C1, shape.k_c_C1, shape.k_c))
    M_b_Rd = buckling.buckling_resistance(choose(buckles, chi, 1), curve.M_Rk, m.steel.gamma_M1)
    M_b_Rd = s.let(M_b_Rd, "M_b_Rd_en", "M_b,Rd", "Buckling resistance", m.units.moment)
    with s.when(m.forces.bent_y & buckles):
        s.verify(m.forces.My_Ed, M_b_Rd, "buckling", "Lateral-torsional buckling", ref="EC3-1-1 6.3.2")
    return _Beam(curve, choose(buckles, mode.chi, 1), M_b_Rd)


class _Bay(NamedTuple):
    """What (6.62) takes from one bay."""

    n_z: Num
    slender_z: Num
    m_y: Num
    C_mLT: Num
    #: Whether `n_z` and `slender_z` are the bay's own, between forks.
    is_own: Num = NO


def _bay_part(s: Scope) -> Scope:
    return s.part("bay", mark="b", about="worst bay")


def _worst_bay(
    s: Scope, m: Member, c: Classes, column: Strut, curve: LateralCurve, z: interaction.Axis, whole: _Bay
) -> _Bay:
    """Which bay governs, and which way is the better, depend on the yield strength and the compression."""
    if m.braced is None:
        return whole
    (has_bays, call), f, steel, unit = m.braced, m.forces, m.steel, m.units.moment

    def checked(t: Scope, is_apart: Num, M_Ed: Num, M_cr: Num, N_cr: Num, k_c: Num, C_mLT: Num) -> _Bay:
        with t.when(is_own := f.compressed & is_apart):
            mode = _column_mode(t, "z", column.N_Rk, N_cr, column.alphas[1])
            N_b_Rd = buckling.buckling_resistance(mode.chi, column.N_Rk, steel.gamma_M1)
            n = t.let(f.N_Ed / N_b_Rd, "n_z", "n_z", "N_Ed over N_b,z,Rd", ref=_ANNEX_B, digits=3)
        chi = curve.modified(t, curve.reduction(t, M_cr), k_c)
        M_b_Rd = buckling.buckling_resistance(chi, curve.M_Rk, steel.gamma_M1)
        m_y = M_Ed / t.let(M_b_Rd, "M_b_Rd", "M_b,Rd", "Buckling resistance", unit)
        m_y = choose(is_apart, m_y, smallest(m_y, whole.m_y))
        m_y = t.let(m_y, "m_y", "m_y", "M_y,Ed over its resistance", ref=_ANNEX_B, digits=3)
        slender = choose(is_own, mode.slenderness, z.slender)
        return _Bay(choose(is_own, n, z.n), slender, m_y, C_mLT, is_own)

    with s.when(has_bays):
        table = s.table("braced", BAYS, hidden=True)
        share, k_c, k_c_C1, C_mLT, L, M_joined, M_own, N_own = (
            table.work(k, call[k]) for k in Braced._fields
        )
        M_Ed = table.work("M_Ed", share * f.My_Ed)
        k_c = table.work("k_c_used", choose(steel.annex.k_c_from_C1, k_c_C1, k_c))

        def sums(key: str, is_apart: Expr, M_cr: Num) -> Step:
            bay = checked(table.part(key), is_apart, M_Ed, M_cr, N_own, k_c, C_mLT)
            own = z._replace(n=bay.n_z, slender=bay.slender_z)
            k_zy = interaction.free_to_twist(own, C_mLT, c.is_plastic)
            k_zz = interaction.sideways(own, c.is_plastic)
            return table.work(f"sum_{key}", tidy(own.n + k_zy * bay.m_y + k_zz * z.m))

        joined, can_part = sums("joined", NO, M_joined), s.work("bays_can_part", call["can_part"])
        with table.when(can_part):
            apart = sums("apart", YES, M_own)
        is_apart = can_part & (max_of(apart) < max_of(joined))
        is_apart = s.flag(is_apart, "bays_are_apart", "each bay between forks", "the bays act together")
        row = s.work("braced_row", choose(is_apart, find(max_of(apart), apart), find(max_of(joined), joined)))
        part = _bay_part(s)
        part.let(pick(L, row), "L", "L", "Length", m.units.of("span"))
        M_bay = part.let(pick(M_Ed, row), "M_Ed", "M_y,Ed", "Greatest moment", unit, ref=ELEMENTS)
        M_cr = s.work("bay_critical", choose(is_apart, pick(M_own, row), pick(M_joined, row)))
        with s.when(f.compressed & is_apart):
            N_cr = part.let(pick(N_own, row), "N_cr", "N_cr", "Critical force between forks", m.units.force)
        worst = checked(
            part,
            is_apart,
            M_bay,
            part.let(M_cr, "M_cr", "M_cr", "Critical moment", unit, ref="zcalc rule"),
            N_cr,
            part.let(pick(k_c, row), "k_c", "k_c", "Diagram correction", ref="EC3-1-1", minor=True),
            part.let(pick(C_mLT, row), "C_mLT", "C_mLT", "Moment factor", ref="EC3-1-1", minor=True),
        )
    return _Bay._make(choose(has_bays, *pair) for pair in zip(worst, whole, strict=True))


def _annex_b(s: Scope, m: Member, c: Classes, column: Strut, beam: _Beam, M_z: Num) -> Expr:
    """6.3.3, whose utilisation it gives; or SN048 where that is wanted and within its limits of use."""
    f, shape, column = m.forces, m.gradients, with_moments(s, m, c, column)

    def axis(name: str, mode: Mode, moment: Num, C_m: Num) -> interaction.Axis:
        n = choose(f.compressed, f.N_Ed / (mode.chi * column.N_Rk / m.steel.gamma_M1), 0)
        n = s.let(n, f"n_{name}", f"n_{name}", f"N_Ed over N_b,{name},Rd", ref=_ANNEX_B, digits=3)
        words = f"M_{name},Ed over its resistance"
        ratio = s.let(moment, f"m_{name}", f"m_{name}", words, ref=_ANNEX_B, digits=3)
        return interaction.Axis(n, ratio, choose(f.compressed, mode.slenderness, 1), C_m)

    y = axis("y", column.y, choose(f.bent_y, f.My_Ed / beam.M_b_Rd, 0), shape.C_my)
    z = axis("z", column.z, choose(f.bent_z, f.Mz_Ed / M_z, 0), shape.C_mz)
    is_held = m.profile.twist_is_held | (m.profile.is_closed & (~f.bent_y | (as_expr(beam.chi) >= 1)))
    is_rolled = m.profile.is_I & m.profile.is_rolled & (c.own <= 3)
    is_simple = as_expr(m.frame.is_simple) & is_rolled & sn048.is_allowed(m.frame.psi, y.n)
    with s.when(is_simple):
        s.verify(sn048.interaction(y.n, z.n, y.m, z.m), 1, "simple", "Simple construction")
    with s.when(~is_simple):
        bay = _worst_bay(s, m, c, column, beam.curve, z, _Bay(z.n, z.slender, y.m, shape.C_mLT))
        in_bay = z._replace(n=bay.n_z, slender=bay.slender_z)
        k = interaction.factors(s, y, z, bay.C_mLT, c.is_plastic, is_held, m.profile.is_closed, in_bay)
        u_y = s.verify(interaction.about_y(y, z, k), 1, "interaction_y", "Bending with compression, about y")
        with s.when(is_own := f.bent_z & bay.is_own):
            k_zz = interaction.sideways(in_bay, c.is_plastic)
            k_zz = _bay_part(s).let(k_zz, "k_zz", "k_zz", "Interaction factor", ref=_ANNEX_B, digits=3)
        k = k._replace(k_zz=choose(is_own, k_zz, k.k_zz))
        about_z = interaction.about_z(y._replace(m=bay.m_y), in_bay, k)
        u_z = s.verify(about_z, 1, "interaction_z", "Bending with compression, about z")
    return largest(u_y, u_z)


@OWN.clause("6.3.1", "A tube buckles in compression with the strength that its torque leaves", confirmed=None)
def with_torque(s: Scope, m: Member, found: Resistances, untwisted: Num, torsion: Num) -> None:
    """What the strut loses adds to the `untwisted` utilisation. The moments meet the torque in 6.2."""
    part, N_Ed = s.part("twisted", mark="T", about="with the torque"), m.forces.N_Ed
    left = part.let(left_by_torque(torsion), "left", "k", "Share of the yield strength", digits=3)
    N_cr = m.column.N_cr / left
    N_b_Rd = left * found.force_at(part.part(minor=True), N_cr, N_cr)
    N_b_Rd = part.let(N_b_Rd, "N_b_Rd", "N_b,Rd", "Buckling resistance", m.units.force)
    u = untwisted + N_Ed / N_b_Rd - N_Ed / found.N_b_Rd
    s.verify(u, 1, "twisted_strut", "Buckling in compression, with the torque")


@OWN.clause("rule", "Slight forces beyond the clauses add ten times their utilisation", confirmed=None)
def with_slight_forces(by_code: Num, beyond: Num) -> Num:
    """No code lets a member come so near its critical load that a force is amplified more."""
    return by_code + 10 * beyond


@OWN.clause("6.4.4", "With packs beyond 15 i_min, compression and the moments add linearly", confirmed=None)
def _loose_pair(s: Scope, m: Member, column: Strut, M_b_Rd: Num) -> None:
    """6.3.4 and the second-order analysis know nothing of the packs."""
    p, f, steel = m.profile, m.forces, m.steel
    M_z = cross_section.moment_resistance(p.W_el_z, steel.fy, steel.gamma_M1, m.units)
    total = f.N_Ed / column.N_b_Rd
    for acts, M_Ed, M_Rd, mode in ((f.bent_y, f.My_Ed, M_b_Rd, column.y), (f.bent_z, f.Mz_Ed, M_z, column.z)):
        total += choose(acts, M_Ed / M_Rd / (1 - f.N_Ed * mode.slenderness**2 / column.N_Rk), 0)
    s.verify(total, 1, "loose_pair", "Bending with compression, with the packs' spacing")


def _annex_a(s: Scope, m: Member, c: Classes, beam: _Beam, M_z: Num) -> None:
    """Of EN 1993-6."""
    p, f, steel, units = m.profile, m.forces, m.steel, m.units
    with s.when(f.twisted):
        B_Rd = choose(c.is_plastic, p.W_pl_w, p.W_el_w) * steel.fy / steel.gamma_M1 / units.per_bimoment
        B_Rd = s.let(B_Rd, "B_Rd", "B_Rd", "Resistance to the bimoment", units.bimoment)

    def let(ratio: Num, key: str, words: str) -> Step:
        return s.part("torsion").let(ratio, key, key, words, ref="EC3-6 A.2", digits=3)

    M_b = buckling.buckling_resistance(beam.chi, beam.curve.M_Rk, steel.gamma_M1)
    m_y = let(choose(f.bent_y, f.My_Ed / M_b, 0), "m_y", "M_y,Ed over its resistance, with no f")
    m_z = let((f.Mz_Ed + f.My_Ed * f.twist) / M_z, "m_z", "M_z,Ed, with what twist adds, over its resistance")
    b = let(choose(f.twisted, f.B_Ed / B_Rd, 0), "b", "B_Ed over its resistance")
    near = let(choose(f.bent_y & m.lateral.tips, f.My_Ed / m.lateral.M_cr, 0), "m_cr", "M_y,Ed over M_cr")
    worst, C_mz = largest(m_z, b, near), choose(f.twisted, 1, m.gradients.C_mz)
    total = s.branch(
        worst < 1, lambda: en1993_6.bending_with_torsion(s, m_y, m_z, b, C_mz, near), lambda: m_y + worst
    )
    s.verify(total, 1, "torsion", "Bending with torsion", ref="EC3-6 A.2")


@OWN.clause("6.3.4", "α_ult,k from a linear sum, with the in-plane imperfection amplified", confirmed=None)
def _in_plane(N_Ed: Num, My_Ed: Num, N_Rk: Num, M_Rk: Num, chi_y: Num, N_cr_y: Num) -> Num:
    return 1 / (N_Ed / (chi_y * N_Rk) + My_Ed / (M_Rk * (1 - N_Ed / N_cr_y)))


def _general(s: Scope, m: Member, column: Strut, beam: _Beam) -> None:
    """6.3.4. It decides for any section but a doubly symmetric I, where it is for information."""
    f, gamma, joint = m.forces, m.steel.gamma_M1, m.joint
    ultimate = _in_plane(f.N_Ed, f.My_Ed, column.N_Rk, beam.curve.M_Rk, column.y.chi, m.column.N_cr_y)
    ultimate = s.let(ultimate, "alpha_ult", "α_ult,k", "Load factor in the plane")

    def out_of_plane() -> Num:
        curve = _general_curve(m.profile, m.profile.is_I | ~f.sideways)
        alpha_LT = s.work("alpha_LT_op", buckling.imperfection(curve), "α_LT")
        return buckling.general_method(s, ultimate, joint.alpha_op, column.alphas[1], alpha_LT, gamma)

    resisted = s.branch(joint.leaves_plane, out_of_plane, lambda: ultimate / gamma)
    with s.when(~m.profile.is_I):
        # Even with a trace of one force, the method gives less than 6.3.1 or 6.3.2 gives under the other.
        alone = f.N_Ed / column.N_b_Rd, f.My_Ed / beam.M_b_Rd
        bound = with_slight_forces(largest(*alone), smallest(*alone))
        bound = s.let(bound, "general_bound", "u_1", "Limit where N or the moment is slight", digits=3)
        words = "Bending with compression, general method"
        s.verify(smallest(1 / resisted, bound), 1, "general", words, ref="EC3-1-1 6.3.4")


def check(s: Scope, m: Member, c: Classes, slender: Slender, sizes: Sizes, torsion: Num) -> Resistances:
    """`torsion` is the utilisation by that alone."""
    p, f, steel = m.profile, m.forces, m.steel
    with s.when(m.as_column):
        column = strut(s, m, sizes.A, slender.shift)
    with s.when(m.as_beam):
        beam = _beam(s, m, sizes.W_y)

    s.topic(COMBINED)
    # With no compression, only a member that can buckle laterally has more to check than its cross-sections.
    tips = f.bent_y & m.lateral.tips & (p.is_I | (as_expr(beam.chi) < 1))
    by_annex_b = (p.is_I | p.is_closed) & ((f.compressed & f.bent) | (f.bent_z & tips))
    by_annex_a = (c.own <= 3) & ((p.is_I & f.twisted) | (p.is_channel & f.sideways))
    with s.when(by_annex_a | (by_annex_b & f.bent_z)):
        M_z = cross_section.moment_resistance(sizes.W_z, steel.fy, steel.gamma_M1, m.units)
        M_z = s.let(M_z, "M_z_Rd", "M_z,Rd", "Resistance about z", m.units.moment)
    with s.when(by_annex_b):
        by_6_3_3 = _annex_b(s, m, c, column, beam, M_z)
    n = f.N_Ed / column.N_b_Rd
    with s.when(m.is_loose & f.compressed & (f.bent_y | f.bent_z) & (n < 1)):
        _loose_pair(s, m, column, beam.M_b_Rd)
    with s.when(by_annex_a):
        _annex_a(s, m, c, beam, M_z)
    s.topic(GENERAL)
    by_general = ~p.is_closed & (~p.is_I | m.informs) & ~connection.decides_alone(m)
    with s.when(f.compressed & f.bent_y & by_general & (f.N_Ed < m.column.N_cr_y)):
        _general(s, m, column, beam)

    def force_at(t: Scope, N_cr_y: Num, N_cr_z: Num) -> Num:
        N_cr_z = choose(m.is_loose, _between_packs(N_cr_z, p, steel.spacing, m.units), N_cr_z)
        modes = zip("yz", (N_cr_y, N_cr_z), column.alphas, strict=True)
        chi = smallest(
            *(
                _column_mode(t, axis, column.N_Rk, N_cr, alpha, slender.shift).chi
                for axis, N_cr, alpha in modes
            )
        )
        other = connection.between_forks(m, N_cr_y, N_cr_z)
        least = connection.strut_reduction(t, other, column.N_Rk, column.alphas[1], chi)
        return buckling.buckling_resistance(least, column.N_Rk, steel.gamma_M1)

    def moment_at(t: Scope, M_cr: Num, _: Num) -> Num:
        return buckling.buckling_resistance(
            beam.curve.reduction(t, M_cr).chi, beam.curve.M_Rk, steel.gamma_M1
        )

    found = Resistances(column.N_b_Rd, beam.M_b_Rd, 1, choose(c.own > 3, slender.rho, 1), force_at, moment_at)
    s.topic(COMBINED)
    with s.when(p.is_closed & f.twisted & f.compressed):
        with_torque(s, m, found, largest(n, by_6_3_3), torsion)
    return found
