"""Resistances of the cross-section: bending (6.1.4), shear (6.1.5) and web crippling (6.1.7.2)."""

from zcalc.calc import Term, all_of, choose, equals, is_blank, largest, negate, smallest, sqrt
from zcalc.design.purlin import effective, rolled, section
from zcalc.design.purlin.part import Part, given_or, yes


def cross_section(p: Part) -> None:
    """Every step of one side that needs no span and no load."""
    section.common(p)
    with p.when(p.cold):
        section.cold_formed(p)
        for flange in ("top", "bottom"):
            p.known[flange] = effective.bending(p, flange)
    with p.when(p.rolled):
        p.known["beam"] = rolled.section(p)
    p.topic("Resistances of the cross-section")
    _bending(p)
    with p.when(p.cold):
        _shear(p)
    p.step(
        "V_b_Rd",
        "V_b,Rd",
        "Shear resistance",
        "kN",
        "(6.8)",
        choose(p.cold, p.h_m * p.t * p.f_bv / p.gamma_M0 / 1000, p.beam.V_Rd),
    )
    p.flag("bears", all_of(p.cold, negate(yes(p.cleat))))
    with p.when(p.bears):
        _crippling(p)


def _bending(p: Part) -> None:
    """A manufacturer's modulus is for gravity. It serves in hogging too only if the flanges are alike."""
    given, computed = p.W_eff_given, is_blank(p.W_eff_given)
    with p.when(p.cold):
        for key, symbol, text, own in (
            ("W_top_sag", "W_t,sag", "Top flange in sagging", p.top.W_c),
            ("W_free_sag", "W_f,sag", "Free flange in sagging", p.top.W_t),
        ):
            p.step(key, symbol, text, "mm³", "", given_or(given, own))
        for key, symbol, text, own in (
            ("W_top_hog", "W_t,hog", "Top flange in hogging", p.bottom.W_t),
            ("W_free_hog", "W_f,hog", "Free flange in hogging", p.bottom.W_c),
        ):
            modulus = choose(computed, own, equals(p.b, p.b_free), given, smallest(given, own))
            p.step(key, symbol, text, "mm³", "", modulus)
    sagging = choose(p.cold, smallest(p.W_top_sag, p.W_free_sag), given_or(given, p.beam.W_y))
    p.step("W_eff", "W_eff", "Modulus under gravity (sagging)", "mm³", "6.1.4", sagging)
    hogging = choose(p.cold, smallest(p.W_top_hog, p.W_free_hog), p.W_eff)
    p.step("W_eff_hog", "W_eff,hog", "Modulus in hogging", "mm³", "6.1.4", hogging)
    for suffix, mark, text, modulus in (
        ("", "", "sagging", p.W_eff),
        ("_hog", ",hog", "hogging", p.W_eff_hog),
    ):
        moment = modulus * p.f_y / p.gamma_M0 / 1e6
        p.step(f"M_c_Rd{suffix}", f"M_c,Rd{mark}", f"Bending resistance, {text}", "kNm", "(6.4)", moment)
    gross = p.work("W_gross", choose(p.cold, p.W_el, p.beam.W_pl), "W_gross")
    inertia = p.work("I_gross", choose(p.cold, p.I_y, p.beam.I_y), "I_gross")
    p.flag("overridden", negate(all_of(computed, is_blank(p.I_eff_given), is_blank(p.M_b_Rd_given))))
    with p.when(p.overridden):
        shares = (
            given_or(given, 0) / gross,
            given_or(p.I_eff_given, 0) / inertia,
            given_or(p.M_b_Rd_given, 0) * 1e6 / (gross * p.f_y),
        )
        p.scope.require(
            "given", "Manufacturer's values are at most 1.25 × gross", "", largest(*shares) <= 1.25
        )


def _shear(p: Part) -> None:
    slender = p.step(
        "lambda_w",
        "λ_w",
        "Web slenderness in shear",
        "",
        "(6.10a)",
        0.346 * (p.h_m / p.t) * sqrt(p.f_y / p.E),
    )
    unstiffened = all_of(slender >= 1.4, negate(yes(p.cleat)))
    strength = choose(
        slender <= 0.83, 0.58 * p.f_y, unstiffened, 0.67 * p.f_y / slender**2, 0.48 * p.f_y / slender
    )
    p.step("f_bv", "f_bv", "Shear strength", "MPa", "Table 6.1", strength)


def _crippling(p: Part) -> None:
    p.topic("Web crippling, with no cleat")
    H = p.step("web_ratio", "H", "Web slenderness", "", "6.1.7.2", p.h_m / p.t)
    p.scope.require(
        "crippling", "For crippling, h_p/t ≤ 200 and r/t ≤ 6", "6.1.7.2(1)", all_of(H <= 200, p.r / p.t <= 6)
    )
    n = p.step("bearing_ratio", "n_s", "Bearing length over thickness", "", "6.1.7.2", p.bearing / p.t)
    k = p.step("k_steel", "k", "Strength ratio", "", "6.1.7.2(3)", p.f_y / 228)

    def factor(key: str, symbol: str, expr: Term, unconfirmed: bool = False) -> Term:
        return p.step(key, symbol, "Factor", "", "6.1.7.2", expr, unconfirmed=unconfirmed)

    free = p.flag("free_web", equals(p.web_rotation, "free"), "free to rotate")
    with p.when(free):
        k1 = factor("k_1", "k_1", 1.33 - 0.33 * k)
        k2 = factor("k_2", "k_2", largest(0.5, smallest(1, 1.15 - 0.15 * p.r / p.t)))
        k4 = factor("k_4", "k_4", 1.22 - 0.22 * k)
        k5 = factor("k_5", "k_5", smallest(1, 1.06 - 0.06 * p.r / p.t))
    with p.when(negate(free)):
        k5_held = factor("k_5_held", "k_5*", largest(0.6, 1.49 - 0.53 * k))
        k6 = factor("k_6", "k_6", 0.88 - 0.12 * p.t / 1.9)
        # The sources differ on whether k7 rests on the bearing length or on the depth.
        k7 = factor("k_7", "k_7", smallest(1.2, 1 + smallest(n, H) / 750), True)
    with p.when(all_of(free, p.lips < 2)):
        plain = (5.92 - H / 132) * choose(n <= 60, 1 + 0.01 * n, 0.71 + 0.015 * n)
        p.step(
            "C_plain",
            "C_plain",
            "End factor for a flange with no lip",
            "",
            "(6.15b, c)",
            plain,
            unconfirmed=True,
        )
    end = k1 * k2 * choose(p.lips < 2, p.C_plain, (9.04 - H / 60) * (1 + 0.01 * n))
    inner = k4 * k5 * (14.7 - H / 49.5) * choose(n <= 60, 1 + 0.007 * n, 0.75 + 0.011 * n)
    _reaction(p, "end", "at an end support", choose(free, end, k7 * (8.8 + 1.1 * sqrt(n))))
    _reaction(p, "inner", "at an inner support", choose(free, inner, k5_held * k6 * (13.2 + 2.87 * sqrt(n))))


def opposed_forces(p: Part) -> None:
    """Crippling between two opposed forces closer than 1.5 h_p, with the web free to rotate."""
    H, n = p.web_ratio, p.bearing_ratio
    with p.when(p.bears), p.when(p.free_web):
        _reaction(p, "end_opposed", "at an end", p.k_1 * p.k_2 * (6.66 - H / 64) * (1 + 0.01 * n))
        _reaction(p, "inner_opposed", "inside", p.k_4 * p.k_5 * (21 - H / 16.3) * (1 + 0.0013 * n))


def _reaction(p: Part, key: str, place: str, factor: Term) -> None:
    C = p.step(f"C_{key}", "C", f"Factor {place}", "", "Fig. 6.7", largest(0, factor))
    force = C * p.t**2 * p.f_y / p.gamma_M1 / 1000
    p.step(f"R_w_Rd_{key}", f"R_w,{key}", f"Crippling resistance {place}", "kN", "6.1.7.2", force)
