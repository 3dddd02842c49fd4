"""The effective section: local buckling (EN 1993-1-5, 4.4) and distortional buckling (EN 1993-1-3, 5.5.3.2).

It is found by taking the ineffective steel from the gross section. Depths are measured from the mid-line of
the compressed flange.
"""

from zcalc.calc import Term, choose, cos, fraction, largest, radians, sin, smallest, sqrt
from zcalc.design.purlin.part import Part, yes

#: Passes after the first. Five settle χ_d to four figures.
ITERATIONS = 5
TOPICS = {
    "top": "Effective section, top flange compressed (sagging)",
    "bottom": "Effective section, bottom flange compressed (hogging)",
}
_PLATE = "1-5, 4.4"


def _slenderness(p: Part, width: Term, k_sigma: Term) -> Term:
    return width / p.t / (28.4 * p.epsilon * sqrt(k_sigma))


def rho_internal(slenderness: Term, psi: Term = None) -> Term:
    """Both edges held; in uniform compression unless the stress ratio ψ is given."""
    limit, shift = (0.673, 0.22) if psi is None else (0.5 + sqrt(0.085 - 0.055 * psi), 0.055 * (3 + psi))
    return choose(slenderness <= limit, 1, smallest(1, (slenderness - shift) / slenderness**2))


def rho_outstand(slenderness: Term) -> Term:
    return choose(slenderness <= 0.748, 1, smallest(1, (slenderness - 0.188) / slenderness**2))


def bending(side: Part, flange: str) -> Part:
    """The section with its "top" or "bottom" flange compressed."""
    p = side.part(flange, **{key: getattr(side, f"{key}_{flange}") for key in ("b_m", "c_m", "lipped")})
    p.topic(TOPICS[flange])
    p.step("b_p", "b_p", "Notional flange width", "mm", "5.1", p.b_m - p.g_w - choose(p.lipped, p.g_l, 0))
    p.step("c_p", "c_p", "Notional lip length", "mm", "5.1", choose(p.lipped, p.c_m - p.g_l, 0))
    p.step("k_flange", "k_σ", "Flange buckling factor", "", _PLATE, choose(p.lipped, 4, 0.43))
    slender = p.step(
        "lambda_flange", "λ_b", "Flange slenderness", "", _PLATE, _slenderness(p, p.b_p, p.k_flange)
    )
    rho = choose(p.lipped, rho_internal(slender), rho_outstand(slender))
    rho = p.step("rho_flange", "ρ_b", "Flange reduction", "", _PLATE, rho)
    p.step(
        "b_e1",
        "b_e1",
        "Effective flange beside the web",
        "mm",
        _PLATE,
        choose(p.lipped, 0.5, 1) * rho * p.b_p,
    )
    with p.when(p.lipped):
        ratio = p.c_p / p.b_p
        k_lip = choose(ratio <= 0.35, 0.5, 0.5 + 0.83 * (smallest(ratio, 0.6) - 0.35) ** fraction(2, 3))
        p.step("k_lip", "k_σ,c", "Lip buckling factor", "", "5.5.3.2(5)", k_lip)
        p.step("lambda_lip", "λ_c", "Lip slenderness", "", _PLATE, _slenderness(p, p.c_p, p.k_lip))
        first = p.known["first"] = p.part("first")
        _stiffener(first, rho, p.lambda_lip)
        arm = p.b_m - (first.b_e2**2 - first.c_e**2 * cos(radians(p.angle))) / (2 * (first.b_e2 + first.c_e))
        p.step("b_1", "b_1", "Web to the stiffener's centroid", "mm", "5.5.3.1", arm)
    _distortion(p, first)
    _web(p, p.z_0 if flange == "top" else p.h_m - p.z_0)
    return p


def _stiffener(p: Part, rho_flange: Term, lambda_lip: Term) -> None:
    b = p.step("b_e2", "b_e2", "Effective flange beside the lip", "mm", _PLATE, 0.5 * rho_flange * p.b_p)
    c = p.step("c_e", "c_e", "Effective lip", "mm", "5.5.3.2(5)", rho_outstand(lambda_lip) * p.c_p)
    p.step("A_s", "A_s", "Stiffener area", "mm²", "5.5.3.2(6)", p.t * (b + c))
    rise = c * sin(radians(p.angle))
    e = p.step("e_s", "e", "Its centroid, from the flange", "mm", "", c * rise / (2 * (b + c)))
    inertia = b * p.t * (p.t**2 / 12 + e**2) + c * p.t * (rise**2 / 12 + (rise / 2 - e) ** 2)
    p.step("I_s", "I_s", "Its second moment", "mm⁴", "5.5.3.2(6)", inertia)


def _buckling(p: Part) -> None:
    stress = 2 * sqrt(p.K_d * p.E * p.I_s) / p.A_s
    p.step("sigma_cr", "σ_cr,s", "Critical stress of the stiffener", "MPa", "(5.15)", stress)
    slender = p.step("lambda_d", "λ_d", "Distortional slenderness", "", "(5.12d)", sqrt(p.f_y / p.sigma_cr))
    chi = choose(slender <= 0.65, 1, slender < 1.38, smallest(1, 1.47 - 0.723 * slender), 0.66 / slender)
    p.step("chi_d", "χ_d", "Distortional reduction", "", "(5.12)", chi)


def _distortion(p: Part, first: Part, other_flange: Term = None) -> None:
    """χ_d and the steel that flange and lip lose. The iteration leaves b_e1 and the spring as they were."""
    with p.when(p.lipped):
        lever = p.b_1**2 * p.h_m + p.b_1**3
        lever = lever if other_flange is None else lever + other_flange
        spring = p.E * p.t**3 / (4 * (1 - p.nu**2)) / lever
        p.step("K_d", "K_d", "Spring stiffness", "N/mm²", "(5.10b)", spring)
        _buckling(first)
        last = first
        with p.when(yes(p.iterate)):
            for number in range(1, ITERATIONS + 1):
                chi = last.chi_d
                last = p.part("last") if number == ITERATIONS else p.part(f"pass{number}", hidden=True)
                if number == ITERATIONS:
                    chi.symbol = f"χ_d of pass {ITERATIONS}"
                    text = "Iteration: the last pass starts from"
                    chi = last.step("chi_in", "χ_d,n", text, "", "5.5.3.2(10)", chi)
                flange, lip = (
                    last.step(f"lambda_red_{key}", f"λ_{key},red", text, "", "(5.16)", slender * sqrt(chi))
                    for key, text, slender in (
                        ("b", "Reduced flange slenderness", p.lambda_flange),
                        ("c", "Reduced lip slenderness", p.lambda_lip),
                    )
                )
                _stiffener(last, rho_internal(flange), lip)
                _buckling(last)
    for key, symbol, text, unit, absent in (
        ("b_e2", "b_e2", "Effective flange beside the lip, adopted", "mm", 0),
        ("c_e", "c_e", "Effective lip, adopted", "mm", 0),
        ("chi_d", "χ_d", "Stiffener thickness over t, adopted", "", 1),
    ):
        passes = choose(yes(p.iterate), getattr(last, key), getattr(first, key))
        adopted = p.work(f"adopted_{key}", choose(p.lipped, passes, absent), "last pass")
        p.step(key, symbol, text, unit, "5.5.3.2", adopted)
    kept = p.b_e1 + p.chi_d * (p.b_e2 + p.c_e)
    p.step(
        "dA",
        "ΔA",
        "Area lost from flange and lip",
        "mm²",
        "",
        p.t * (p.b_p + p.c_p - kept + (1 - p.chi_d) * p.l_bend),
    )


def _web(p: Part, centroid: Term) -> None:
    t, rise = p.t, sin(radians(p.angle))
    z_g = p.step("z_g", "z_g", "Gross centroid, from the compressed flange", "mm", "", centroid)
    lost = t * rise * (p.c_p**2 - p.chi_d * p.c_e**2) / 2
    p.step("dS", "ΔS", "First moment of the lost area", "mm³", "", lost)
    p.step("dI", "ΔI", "Its second moment", "mm⁴", "", t * rise**2 * (p.c_p**3 - p.chi_d * p.c_e**3) / 3)
    A_1 = p.step("A_1", "A_1", "Area with the whole web", "mm²", "", t * p.l_0 - p.dA)
    z_1 = p.step("z_1", "z_1", "Its centroid", "mm", "", (t * p.l_0 * z_g - p.dS) / A_1)
    h_p = p.step("h_p", "h_p", "Notional web depth", "mm", "5.1", p.h_m - 2 * p.g_w)
    h_c = p.step("h_c", "h_c", "Compressed depth", "mm", "", z_1 - p.g_w)
    psi = p.step("psi", "ψ", "Stress ratio of the web", "", _PLATE, largest(-3, (h_c - h_p) / h_c))
    k_sigma = choose(psi > -1, 7.81 - 6.29 * psi + 9.78 * psi**2, 5.98 * (1 - psi) ** 2)
    p.step("k_web", "k_σ,w", "Web buckling factor", "", "1-5, Table 4.1", k_sigma)
    p.step("lambda_web", "λ_h", "Web slenderness", "", _PLATE, _slenderness(p, h_p, p.k_web))
    p.step("rho_web", "ρ_h", "Web reduction", "", _PLATE, rho_internal(p.lambda_web, psi))
    h_e = p.step("h_e", "h_e", "Effective compressed depth", "mm", "1-5, Table 4.1", p.rho_web * h_c)
    gap = p.step("l_gap", "l_w", "Ineffective length of web", "mm", "", h_c - h_e)
    z_w = p.step("z_gap", "z_w", "Depth to its middle", "mm", "1-5, Table 4.1", p.g_w + 0.4 * h_e + gap / 2)
    A_2 = p.step("A_2", "A_2", "Area with the effective web", "mm²", "", A_1 - t * gap)
    z_c = p.step("z_c", "z_c", "Effective centroid", "mm", "", (A_1 * z_1 - t * gap * z_w) / A_2)
    inertia = t * (p.J_y + p.l_0 * z_g**2 - gap * (z_w**2 + gap**2 / 12)) - p.dI - A_2 * z_c**2
    p.step("A_eff", "A_eff", "Effective area in bending", "mm²", "5.1", (1 - p.delta) * A_2)
    p.step("I_eff", "I_eff", "Effective second moment", "mm⁴", "5.1", (1 - 2 * p.delta) * inertia)
    p.step("W_c", "W_c", "Modulus to the compressed flange", "mm³", "6.1.4", p.I_eff / z_c)
    p.step("W_t", "W_t", "Modulus to the flange in tension", "mm³", "6.1.4", p.I_eff / (p.h_m - z_c))


def compression(side: Part, top: Part, bottom: Part) -> Term:
    """The effective area in uniform compression, where each stiffener softens the other's spring."""
    lost = []
    for own, other in ((top, bottom), (bottom, top)):
        p = own.part("axial", hidden=True)
        first = p.part("first", **{key: getattr(own.first, key) for key in ("b_e2", "c_e", "A_s", "I_s")})
        k_f = other.first.A_s / own.first.A_s
        _distortion(p, first, choose(other.lipped, 0.5 * own.b_1 * other.b_1 * p.h_m * k_f, 0))
        lost.append(p.dA)
    rho = rho_internal(side.work("lambda_axial", _slenderness(side, top.h_p, 4)))
    area = (1 - side.delta) * (side.t * (side.l_0 - (1 - rho) * top.h_p) - lost[0] - lost[1])
    return side.step("A_eff_axial", "A_eff", "Effective area in compression", "mm²", "6.1.3", area)
