"""What local buckling leaves of a class 4 section: by effective widths, or else by the finite strips."""

from collections.abc import Callable
from typing import NamedTuple

from zcalc.calc import Expr, Num, Scope, Step, Words, choose, largest, smallest
from zcalc.calc.expr import as_expr
from zcalc.calc.scope import either
from zcalc.checks.analysis_results import Stresses
from zcalc.checks.cold_formed import elastic, reduced
from zcalc.checks.context import CROSS_SECTION, LOCAL, Member
from zcalc.checks.eurocode.classes import Classes, flange_ratio
from zcalc.checks.profile import Profile
from zcalc.checks.quantities import NO, YES
from zcalc.standards import OWN
from zcalc.standards.en1993_1_1 import tubes
from zcalc.standards.en1993_1_1.table_5_2 import epsilon_of
from zcalc.standards.en1993_1_5 import effective, transverse
from zcalc.standards.en1993_1_5.effective import Bent, Wall
from zcalc.standards.units import Units

# A standalone workbook keeps the strips' answers if a yield strength up to this, in MPa, would need them.
_FOLLOWED = 460
THIN_WEB = "the flange can buckle into so slender a web (EN 1993-1-5 8); thicken the web"


class Slender(NamedTuple):
    #: The shares of A, W_el,y and W_el,z that count, each where its class is 4.
    rho_N: Num
    rho_y: Num
    rho_z: Num
    #: The share of the yield stress that counts under all the forces, in class 4.
    rho: Num
    #: The bending stress from the shift of the effective centroid, over the axial stress.
    shift: Num
    #: Whether the strips are run: in class 4, or for a workbook to follow a stronger steel.
    has_strips: Num
    stresses: Stresses
    #: The partial factor on the cross-section in bending: the reduced stress method takes γ_M1.
    gamma: Num


def _walls(p: Profile) -> tuple[Wall, Wall, Wall]:
    """The web, and the top and bottom flanges."""
    top = Wall(p.c_f / choose(p.is_uneven, p.t_top, p.t_f), p.A_cf, p.flange_is_internal)
    bottom = Wall(p.c_bottom / p.t_bottom, p.A_cb, p.flange_is_internal)
    return Wall(p.c_w / p.t_w, p.A_cw, p.web_is_internal), top, either(p.is_uneven, bottom, top)


def _effective_area(s: Scope, m: Member, epsilon: Num) -> tuple[Expr, Num]:
    """A_eff over A, and the stress of N·e_N over that of N."""
    p, (web, top, bottom), unit = m.profile, _walls(m.profile), m.units.of("area")

    def lost(wall: Wall, key: str, mark: str, about: str) -> Expr:
        return (1 - effective.compressed(s.part(key, mark=mark, about=about), wall, epsilon)) * wall.area

    from_web, from_top = lost(web, "N_web", "w", "web"), lost(top, "N_flange", "f", "flange")
    with s.when(p.is_uneven):
        from_bottom = lost(bottom, "N_bottom", "b", "bottom flange")
    A_eff = p.area - from_web - choose(p.is_uneven, from_top + from_bottom, 2 * from_top)
    A_eff = s.let(A_eff, "A_eff", "A_eff", "Effective area", unit, ref="EC3-1-5 4.3(3)")
    # A stem and a channel's flange lose a strip at the tip, whose middle lies half its width inside.
    k_web = p.k_web + choose(p.is_tee, from_web / (2 * p.t_w) * p.area / p.W_el_y, 0)
    k_top = p.k_flange - choose(p.is_channel, from_top / (2 * p.t_f) * p.area / p.W_el_z, 0)
    flanges = choose(p.is_uneven, from_top * k_top + from_bottom * p.k_bottom, 2 * from_top * k_top)

    shift, shifts = (
        abs(from_web * k_web + flanges) / A_eff,
        p.is_channel | p.is_tee | (p.has_flanges & p.is_uneven),
    )
    with s.when(shifts):
        shift = s.let(shift, "shift_N", "k_e", "Stress of N·e_N over that of N", ref="EC3-1-1 6.2.2.5(4)")
    return A_eff / p.area, choose(shifts, shift, 0)


def _effective_modulus(s: Scope, p: Profile, units: Units, epsilon: Num, sags: Expr) -> Expr:
    """W_eff,y over W_el,y."""
    web, top, bottom = _walls(p)
    z_face = choose(p.is_uneven, choose(sags, p.z_top, p.depth - p.z_top), p.depth / 2)
    t_f = choose(p.is_uneven, choose(sags, p.t_top, p.t_bottom), p.t_f)
    flange, z_web = either(p.is_uneven & ~sags, bottom, top), z_face - t_f - (p.h_w - p.c_w) / 2
    bent = Bent(p.area, p.I_y, z_face, p.depth, flange, t_f, web, p.c_w, z_web)
    W_eff = smallest(p.W_el_y, effective.modulus(s, bent, epsilon, units.length, units.of("area")))
    return (
        s.let(W_eff, "W_eff", "W_eff", "Effective modulus", units.of("modulus"), ref="EC3-1-5 4.3(4)")
        / p.W_el_y
    )


@OWN.clause(
    "4.4", "Other bending takes the least ρ of the parts, as if in uniform compression", confirmed=None
)
def _least_share(s: Scope, m: Member, epsilon: Num, with_web: Expr) -> Expr:
    p, (web, top, _) = m.profile, _walls(m.profile)
    flange = effective.compressed(
        s.part("flange", mark="f", about="flange"), top._replace(ratio=flange_ratio(p)), epsilon
    )
    with s.when(with_web):
        in_web = effective.compressed(s.part("web", mark="w", about="web"), web, epsilon)
    return choose(with_web, smallest(flange, in_web), flange)


def _by_widths(s: Scope, m: Member, c: Classes, bends: Expr) -> tuple[Num, Num, Num, Num]:
    """ρ_N, ρ_y, ρ_z and the shift. `bends` says whether the two moments are taken this way too."""
    p, f = m.profile, m.forces
    with s.when(p.has_walls & m.as_column & c.slender_column):
        rho_N, shift = _effective_area(s, m, c.epsilon)

    def both_signs() -> Expr:
        first, reverses = (
            _effective_modulus(s.part("widths"), p, m.units, c.epsilon, f.sags),
            m.actions("y")[2],
        )
        with s.when(reverses):
            part = s.part("reversed", about="reversed moment")
            second = _effective_modulus(part, p, m.units, c.epsilon, ~f.sags)
        return choose(reverses, smallest(first, second), first)

    def about_z() -> Expr:
        return _effective_modulus(s.part("about_z", about="about z"), p.turned(), m.units, c.epsilon, YES)

    def least(key: str, with_web: Expr) -> Callable[[], Expr]:
        return lambda: _least_share(s.part(key), m, c.epsilon, with_web)

    with s.when(bends & p.has_walls & m.as_beam & (c.bending > 3)):
        rho_y = s.branch(p.is_flanged | p.is_tube, both_signs, least("y_least", YES))
    with s.when(bends & p.has_walls & f.bent_z & (c.own > 3)):
        rho_z = s.branch(p.is_tube, about_z, least("z_least", ~p.has_flanges))
    with s.when(p.is_round & (c.own > 3)):
        ratio = p.depth / p.t_w
        in_area = s.let(tubes.effective_area(ratio, c.epsilon), "rho_area", "ρ_A", "A_eff over A", digits=3)
        bent = s.let(
            tubes.effective_modulus(ratio, c.epsilon), "rho_modulus", "ρ_W", "W_eff over W_el", digits=3
        )
    rho_N, rho_y, rho_z = (
        choose(p.is_round, *pair) for pair in ((in_area, rho_N), (bent, rho_y), (bent, rho_z))
    )
    return rho_N, rho_y, rho_z, choose(p.has_walls & c.slender_column, shift, 0)


def _by_strips(s: Scope, m: Member, c: Classes, peak: Stresses) -> tuple[Num, Num, Num, Num, Expr]:
    """ρ_N, ρ_y, ρ_z, and ρ of a cold-formed section under several forces; and whether the strips are run."""
    p, f, fy, subject, needs = m.profile, m.forces, m.steel.fy, m.subject("EN"), c.needs

    def may_need(now: Expr, least_epsilon: Num) -> Expr:
        return now | (m.informs & (least_epsilon > epsilon_of(_FOLLOWED)))

    def reduction(part: Scope, modes: elastic.Elastic) -> Step:
        for name, mode in (("local", modes.local), ("distortional", modes.distortional)):
            part.let(mode.how, f"{name}_mode", "", f"The {name} mode", ref=elastic.STRIPS)
        return reduced.reduction(part, modes, fy)

    def single(key: str, about: str, action: Words, acts: Expr, now: Expr, least_epsilon: Num) -> Step:
        part = s.part(key, mark=key.partition("_")[0], about=about)
        with s.when(acts & may_need(now, least_epsilon)):
            found = elastic.single(part.part(minor=True), subject, action)
            with s.when(now):
                return reduction(part, found.elastic)

    def moment(axis: str, acts: Expr, now: Expr, least_epsilon: Num) -> Expr:
        action, reverse, reverses = m.actions(axis)
        first = single(f"M{axis}", f"under M_{axis}", action, acts, now, least_epsilon)
        about = f"under reversed M_{axis}"
        second = single(f"M{axis}_reversed", about, reverse, acts & reverses, now, least_epsilon)
        return choose(reverses, smallest(first, second), first)

    rho_N = single("N", "in compression", "N", ~p.is_angle & m.as_column, c.slender_column, needs.epsilon_N)
    rho_y = moment("y", m.as_beam, c.bending > 3, needs.epsilon_M_3)
    rho_z = moment("z", f.bent_z, c.own > 3, needs.epsilon_3)
    has_strips = may_need(c.own > 3, needs.epsilon_3) & (~p.has_walls | f.bent_y | f.bent_z)
    part = s.part("mixed", mark="x", about="under all forces")
    with s.when(_is_mixed(m) & has_strips):
        forces = (peak.N_peak, peak.My_peak, peak.Mz_peak, peak.B_peak)
        found = elastic.mixed(part.part(minor=True), subject, forces, fy, m.count)
        with s.when(c.own > 3):
            mixed = reduction(part, found.elastic)
    # Elsewhere along the member the other flange may be the compressed one.
    return rho_N, rho_y, rho_z, choose(m.actions("y")[2], smallest(mixed, rho_y), mixed), has_strips


def _is_mixed(m: Member) -> Expr:
    f = m.forces
    return ~m.profile.has_walls & (f.compressed + f.stretched + f.bent_y + f.bent_z + f.twisted > 1)


def reductions(s: Scope, m: Member, c: Classes) -> Slender:
    p, f = m.profile, m.forces
    s.topic(CROSS_SECTION)
    peak = Stresses(sheared_share=1) if m.ask is None else m.learn(s, Stresses, "stresses")
    s.topic(LOCAL)
    by_strips = s.flag(
        NO if m.ask is None else ~(p.is_flanged | p.is_closed | p.is_pair | p.is_bar), "by_strips"
    )
    *widths, shift = _by_widths(s, m, c, ~by_strips)
    with s.when(by_strips):
        *strips, mixed, has_strips = (1, 1, 1, 1, NO) if m.ask is None else _by_strips(s, m, c, peak)
    # Either method is allowed, and the strips give more where effective widths move the centroid far.
    prefers_strips = (
        by_strips & c.slender_column & ~p.is_angle & (~p.has_walls | (strips[0] > widths[0] / (1 + shift)))
    )
    rho_N, shift = (
        choose(prefers_strips, strips[0], c.slender_column, widths[0], 1),
        choose(prefers_strips, 0, shift),
    )
    rho_y, rho_z = (choose(by_strips, strips[i], widths[i]) for i in (1, 2))
    singly = (
        choose(f.compressed, rho_N / (1 + shift), 1),
        choose(f.bent_y, rho_y, 1),
        choose(f.bent_z, rho_z, 1),
    )
    with s.when(c.own > 3):
        rho = s.work("rho_all", choose(by_strips & _is_mixed(m), mixed, smallest(*singly)), "ρ")
    gamma = choose(by_strips & (c.own > 3), m.steel.gamma_M1, m.steel.gamma_M0)
    return Slender(rho_N, rho_y, rho_z, rho, shift, by_strips & has_strips, peak, gamma)


def web_is_too_thin(p: Profile, fy: Num, sags: Num = 1, hogs: Num = 1) -> Expr:
    """For the compression flange of an I, a channel or a box in bending about y."""
    top, bottom = p.A_cf + p.t_w * p.t_top, p.A_cb + p.t_w * p.t_bottom
    A_fc = choose(p.is_uneven, largest(choose(sags, top, 0), choose(hogs, bottom, 0)), p.width * p.t_f)
    most = transverse.flange_induced(p.E, fy, choose(p.is_tube, 2, 1) * p.h_w * p.t_w, A_fc)
    return as_expr(p.is_flanged | p.is_tube) & (p.h_w / p.t_w > most)
