"""H1 and H3: combined forces, and the section at which they are worst."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from zcalc.calc import Expr, Num, Scope, Step, choose, largest, sqrt
from zcalc.calc.expr import as_expr, settled
from zcalc.checks.aisc.columns import Moments
from zcalc.checks.analysis_results import Cut
from zcalc.checks.context import Member
from zcalc.standards import OWN
from zcalc.standards.aisc360 import combined, tubes

_CUT_SYMBOLS = {"My": "M_s,y", "Mz": "M_s,z", "Vz": "V_s,z", "Vy": "V_s,y", "T": "T_s"}


class Strengths(NamedTuple):
    """Available ones. Each applies only where its force acts."""

    My: Num
    Mz: Num
    Vz: Num
    Vy: Num


def cuts_of(m: Member) -> Sequence[Cut]:
    """Where no analysis gives sections, the greatest forces act together, with each sign that they take."""
    f = m.forces

    def signed(size: Num, is_positive: Expr, reverses: Expr) -> list[Num]:
        first = choose(is_positive, size, -size)
        return [first] if settled(reverses) is False else [first, choose(reverses, -first, first)]

    return m.cuts or [
        Cut(My, Mz, f.Vz_Ed, f.Vy_Ed, f.T_Ed)
        for My in signed(f.My_Ed, f.sags, f.reverses_y)
        for Mz in signed(f.Mz_Ed, f.pulls_right, f.reverses_z)
    ]


def worst_cut(
    s: Scope, m: Member, key: str, measure: Callable[[Cut, str], Num], forces: Sequence[str] = Cut._fields
) -> Cut:
    """These `forces` at the section whose `measure` is greatest. That is given a key for its own steps."""
    *others, last = cuts = cuts_of(m)
    if not others:
        return last
    sums = [s.work(f"cut_{key}_{i}", measure(cut, f"cut_{key}_{i}")) for i, cut in enumerate(cuts)]
    most, found = s.work(f"cut_{key}_most", largest(*sums)), {}
    for name in forces:
        pairs = (
            term for u, cut in zip(sums, others, strict=False) for term in (u >= most, getattr(cut, name))
        )
        force = s.work(f"cut_{key}_{name}", choose(*pairs, getattr(last, name)), _CUT_SYMBOLS[name])
        unit = m.units.force if name.startswith("V") else m.units.moment
        found[name] = s.let(force, f"{name}_at_{key}", force.symbol, "At the worst section", unit, minor=True)
    return Cut(**found)


@OWN.clause(
    "H1", "The warping stress and the M_z of twist join H1's sum, after Design Guide 9", confirmed=None
)
def with_torsion(m: Member, M_z: Num, strength: Num) -> Num:
    """`M_z` and `strength` are the available moment about z and the available stress."""
    p, f = m.profile, m.forces
    return f.My_Ed * f.twist / M_z + choose(p.warps, f.B_Ed * m.units.per_bimoment / (strength * p.W_el_w), 0)


def moment_sum(s: Scope, m: Member, moments: Moments, of: Strengths, stress: Num) -> Step:
    """H1's m, from the greatest moments. `stress` is the available one."""
    f = m.forces
    total = choose(f.bent_y, moments.y / of.My, 0) + choose(f.bent_z, moments.z / of.Mz, 0)
    total += choose(f.twisted & ~m.profile.is_closed, with_torsion(m, of.Mz, stress), 0)
    return s.let(total, "m_total", "m", "Moments over their available strengths", digits=3)


def torque(s: Scope, m: Member, phi: Num) -> Expr:
    """H3.1: a tube's available strength in torsion, and its check."""
    p, Fy, units = m.profile, m.steel.fy, m.units
    ratio = largest(p.web_ratio, p.flange_ratio)
    with s.when(p.is_tube):
        words, advice = "H3.1 covers the walls", "H3.1 needs thicker walls for a torque"
        s.covers(ratio <= tubes.THINNEST_IN_TORSION, "torsion_walls", words, advice, ref="AISC H3.1")
    of_round = tubes.round_torsion(p.E, Fy, p.web_ratio, p.depth, m.extent.L_member)
    Fcr = choose(p.is_round, of_round, tubes.rectangular_torsion(p.E, Fy, ratio))
    Fcr = s.let(Fcr, "Fcr_torsion", "F_cr", "Critical stress in torsion", units.stress, ref="AISC H3.1")
    Tc = phi * Fcr * p.W_t / units.per_moment
    Tc = s.let(Tc, "T_torsion", "T_c,t", "Available strength in torsion", units.moment, ref="AISC H3.1")
    s.verify(m.forces.T_Ed, Tc, "H3_1", "Torsion", ref="AISC H3.1")
    return Tc


def with_torque(s: Scope, m: Member, moments: Moments, of: Strengths, axial: Num, Tc: Num) -> None:
    """H3.2. A rectangle's two shears load different walls, and a round tube's have a resultant."""
    f = m.forces

    def ratios(cut: Cut) -> tuple[Num, Num, Num]:
        My, Mz, Vz, Vy, T = (abs(as_expr(force)) for force in cut)
        about_y = choose(f.bent_y, moments.y / f.My_Ed * My / of.My, 0)
        about_z = choose(f.bent_z, moments.z / f.Mz_Ed * Mz / of.Mz, 0)
        z, y = choose(f.sheared_z, Vz / of.Vz, 0), choose(f.sheared_y, Vy / of.Vy, 0)
        return (
            about_y + about_z,
            choose(m.profile.is_round, sqrt(z**2 + y**2), largest(z, y)),
            T / Tc,
        )

    bent, sheared, twisted = ratios(worst_cut(s, m, "H3", lambda c, _: combined.with_torque(0, *ratios(c))))
    bent = s.let(bent, "m_section", "m_s", "Moments there, over their available strengths", digits=3)
    sheared = s.let(sheared, "v_section", "v", "Shear there, over its available strength", digits=3)
    s.verify(combined.with_torque(axial, bent, sheared, twisted), 1, "H3_2", "Torsion with the other forces")
