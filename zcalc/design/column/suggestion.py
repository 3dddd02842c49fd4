"""Other sections of the family, under the combination that governs the left one."""

from zcalc.calc import (
    Expr,
    Num,
    Scope,
    Sheet,
    Step,
    Table,
    choose,
    contains,
    equals,
    largest,
    max_of,
    min_of,
    smallest,
    sqrt,
)
from zcalc.calc.folded import Folded
from zcalc.checks.context import Steel
from zcalc.checks.profile import Profile
from zcalc.design.column.actions import Effects
from zcalc.design.column.inputs import Inputs
from zcalc.design.column.side import Side, severity
from zcalc.design.lightest import Shortlist, Sizes, lightest
from zcalc.standards.aisc360 import combined, compression, flexure
from zcalc.standards.en1993_1_1 import buckling, critical

#: What the quick test allows for its rounded properties.
_MOST = 1.002
# What stands for a length of 0, in m or ft.
_BRACED = 0.01
#: More would take a template past 700 kB.
_TRIED = 10


def _may_pass(given: Inputs, left: Side, N: Step, z: Sizes, fy: Num) -> Expr:
    """The main checks on the gross section, with the best curves that the family can have."""
    s, table, units = z.common, z.table, given.steel.code.units
    a, p, steel = left.actions, left.profile, left.steel
    family, shape = s["family_used"], a.found.member.gradients
    is_tube = s.flag(contains(family, "HS") | contains(family, "Pipe"), "quick_is_tube")
    is_hot = contains(family, "HF")
    phi = 1 / steel.gamma_M1 if given.by_en else choose(steel.is_asd, 1 / flexure.OMEGA, flexure.PHI)
    # An angle's least second moment is less than those listed, but its connection may restrain it.
    is_angle = (equals(family, "L") | equals(family, "L US")) & equals(steel.connection.connection, "none")
    stress = s.work("quick_stress", phi * fy / units.per_force)

    def length(key: str, K: Num) -> Step:
        return s.work(f"quick_{key}", largest(K * given.span, _BRACED) * units.per_span)

    def axial(axis: str, I: Num, K: Num, alpha: float) -> tuple[Step, Step]:
        euler = critical.euler_load(p.E, choose(is_angle, 0.65, 1), length(axis, K), units)
        slender = sqrt(z.area / I / s.work(f"quick_euler_{axis}", euler * units.per_force / fy))
        slender = table.work(f"lambda_{axis}", slender)
        if given.by_en:
            best = s.work(
                f"quick_alpha_{axis}", choose(is_tube & ~is_hot, 0.49, fy >= 460, 0.13, is_hot, 0.21, alpha)
            )
            chi: Num = buckling.reduction(Folded(table, axis), slender, best).chi
        else:
            chi = compression.critical_stress(1, 1 / slender**2)
        return slender, table.work(f"N_{axis}", chi * z.area * stress)

    (_, N_y), (slender, N_z) = axial("y", z.I_y, given.K.y, 0.21), axial("z", z.I_z, given.K.z, 0.34)
    # The reactions' moments grow with the section, and are taken at half the left one's.
    M_y, M_z = (
        s.work(f"quick_M_{axis}", bent.M * choose(equals(R, 0), 1, 0.5) * units.per_span / stress)
        for axis, bent, R in (("y", a.y, left.effects.R_y), ("z", a.z, left.effects.R_z))
    )
    C_1 = s.work("quick_C_1", choose(a.y.M > 0, a.found.member.segments[0].C_b, 1))
    N_LT = s.work("quick_N_LT", critical.euler_load(p.E, 1, length("LT", given.K.lateral), units)) * z.I_z
    M_cr = C_1 * critical.critical_moment(N_LT, z.I_z, z.I_w, p.G * z.I_t, None, units)
    square = table.work("lambda_LT_squared", z.W_pl_y * fy / units.per_moment / M_cr)
    kept = smallest(1, 1.05 / square, sqrt(C_1) * 1.2 / (1 + square / 2))
    m_y, m_z = table.work("m_y", M_y / (z.W_pl_y * choose(is_tube, 1, kept))), M_z / z.W_pl_z
    force = s.work("quick_force", left.effects.N)
    n = table.work("n", choose(force > 0, force / smallest(N_y, N_z), -force / (z.area * stress)))
    if given.by_en:
        is_stocky = is_tube | (slender < 0.4) | equals(given.K.lateral, 0)
        k_zy = choose(is_stocky, 0.6 * shape.C_my, 1 - 0.1 * n / (shape.C_mLT - 0.25))
        about_y = force / N_y + shape.C_my * m_y + 0.6 * shape.C_mz * m_z
        about_z = force / N_z + k_zy * m_y + shape.C_mz * (1 + smallest(slender - 0.3, 0.8) * n) * m_z
        u: Num = largest(m_y, m_z, choose(force > 0, largest(about_y, about_z), n + 0.65 * M_y / z.W_pl_y))
    else:
        u = combined.interaction(n, m_y + m_z)
    greatest, least = s.work("quick_greatest", max_of(N)), s.work("quick_least", min_of(N))
    return (greatest <= _MOST * smallest(N_y, N_z)) & (u <= _MOST) & (-least <= 1.15 * z.area * stress)


def suggest(sheet: Sheet, given: Inputs, left: Side, table: Table, effects: Effects) -> Step:
    def may_pass(sizes: Sizes, fy: Num) -> Expr:
        assert isinstance(effects.N, Step)
        return _may_pass(given, left, effects.N, sizes, fy)

    def passes(each: Shortlist) -> Expr:
        steel = left.steel._replace(section=each.steel.section, fy=each.steel.fy)
        return severity(sheet, each.table, given, steel, each.profile, left.effects) <= 1

    def confirms(s: Scope, found: Steel, p: Profile) -> Expr:
        """Another combination may govern a lighter section, as when a stout tie becomes a slender strut."""
        steel = left.steel._replace(section=found.section, fy=found.fy)
        with table.when(s.gate):
            return max_of(severity(s, table, given, steel, p, effects, "found_u")) <= 1

    return lightest(sheet, given.steel, left.grade, may_pass, passes, _TRIED, confirms=confirms)
