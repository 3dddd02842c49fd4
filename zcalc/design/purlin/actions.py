"""Loads, their combinations (EN 1990) and the moments and forces of the continuous beam. kN and m.

Each combination has a part `w_u` on every span and a part `w_p` placed span by span, both positive in the
direction of its variable load. A `direct` moment has the sign that this load gives a simple span.
"""

from zcalc.calc import Term, all_of, choose, cos, equals, largest, max_of, negate, radians, sin, smallest
from zcalc.design.purlin import stations
from zcalc.design.purlin.part import Part, given_or, yes
from zcalc.design.purlin.stations import ROWS, SPANS, STATIONS, SUPPORT

GRAVITY = 9.81
LOADS = "Variable loads on one purlin, normal to the roof"
COEFFICIENTS = "Continuous beam: coefficients"


def roof(p: Part) -> None:
    """What both sides share: the variable loads, and the beam's coefficients."""
    p.topic(LOADS)
    normal = p.work("normal", cos(radians(p.slope)), "cos α")
    snow = p.step("q_snow", "q_s", "Snow", "kN/m", "Statics", p.snow * p.spacing * normal**2)
    people = p.step(
        "q_maintenance", "q_m", "Maintenance", "kN/m", "Statics", p.maintenance * p.spacing * normal**2
    )
    wind = p.step("q_pressure", "q_wp", "Wind pressure", "kN/m", "", p.wind_pressure * p.spacing)
    p.step("q_suction", "q_w", "Wind suction", "kN/m", "", abs(p.wind_uplift) * p.spacing)
    leading = largest(snow + p.psi_0_wind * wind, wind + p.psi_0_snow * snow, people)
    p.step(
        "q_variable",
        "q_Q",
        "Worst gravity load; maintenance acts alone",
        "kN/m",
        "EN 1990, 6.10",
        leading,
        unconfirmed=True,
    )
    frequent = largest(p.psi_1_snow * snow, p.psi_1_wind * wind + p.psi_2_snow * snow)
    p.step("q_frequent", "q_Q,freq", "Its frequent value", "kN/m", "EN 1990, 6.15", frequent)
    p.step(
        "P_Ed",
        "P_Ed",
        "Design point load, acting alone",
        "kN",
        "EN 1990, 6.10",
        p.gamma_Q * p.maintenance_point * normal,
        unconfirmed=True,
    )

    p.flag("continuous", p.spans > 1)
    p.step(
        "L_a",
        "L_a",
        "Length between supports of the free flange",
        "mm",
        "10.1.4.1",
        1000 * p.span / (p.anti_sag_rows + 1),
    )
    p.topic(COEFFICIENTS)
    beam = p.scope.call("supports", stations.supports, p.spans, over={p.spans: SPANS})
    for key, symbol, text in (
        ("all", "c_u", "First inner support: M/qL², all spans loaded"),
        ("alternate", "c_p", "The same, alternate spans loaded"),
        ("reaction_all", "r_u", "Its reaction: R/qL − 1, all spans loaded"),
        ("reaction_most", "r_p", "The same, worst arrangement"),
        ("point_span", "p_s", "Point load: greatest M/PL in the end span"),
        ("point_support", "p_h", "Point load: greatest M/PL at the support"),
        ("point_reaction", "p_r", "Point load: greatest R/P"),
    ):
        p.step(f"beam_{key}", symbol, text, "", "Three moments", beam[key])
    at = p.known["at"] = p.table("station", STATIONS)
    over = {p.spans: SPANS, p.anti_sag_rows: ROWS}
    call = at.scope.call("at", stations.stations, p.spans, p.anti_sag_rows, over=over)
    for key in stations.stations(1, 0):
        at.work(key, call[key])
    at.name.symbol = "Position"


def by_station(p: Part, name: str) -> Part:
    """A table with a row for each station. Write its steps under `when(rows.used)`."""
    rows = p.table(name, STATIONS, hidden=False)
    rows.known |= p.at.known | {"used": p.at.kind > 0, "at_support": equals(p.at.kind, SUPPORT)}
    return rows


def dead_load(p: Part) -> None:
    p.topic("Dead load and joints")
    own = p.step("g_own", "g_p", "Weight of the purlin", "kN/m", "", GRAVITY * p.mass / 1000)
    included = p.flag("included", yes(p.dead_includes_purlin))
    roof_load = p.dead * p.spacing
    p.step(
        "g",
        "g",
        "Dead load; at least the purlin's weight",
        "kN/m",
        "",
        choose(included, largest(roof_load, own), roof_load + own),
    )
    least = given_or(p.dead_min, p.dead) * p.spacing + choose(included, 0, own)
    p.step("g_n", "g_n", "Its part normal to the roof", "kN/m", "Statics", p.g * p.normal)
    p.step("g_inf", "g_n,inf", "The least of it, against uplift", "kN/m", "Statics", least * p.normal)
    down = p.gamma_G * p.g + p.gamma_Q * largest(p.snow, p.maintenance) * p.spacing * p.normal
    p.step(
        "q_slope",
        "q_slope",
        "Design load down the slope, for the sheeting to carry",
        "kN/m",
        "Statics",
        down * sin(radians(p.slope)),
    )
    lapped = p.flag("lapped", all_of(p.continuous, negate(equals(p.lap, "no"))))
    doubled = p.flag("doubled", all_of(p.continuous, equals(p.lap, "effective")), "lap effective")
    with p.when(lapped):
        p.scope.require("lap", "Only a cold-formed Z is lapped", "10.1.3.4", equals(p.form, "Z"))
        p.step(
            "a_lap",
            "a_lap",
            "Support to the end of the lap",
            "m",
            "",
            given_or(p.lap_length, 0.1 * p.span) / 2,
        )
    soft, stiff = choose(lapped, p.lap_fixity, 1), choose(lapped, 1 + 1.5 * p.a_lap / p.span, 1)
    p.step("k_soft", "k_s", "Factor on continuity, for the spans", "", "10.1.3.4", soft)
    p.step("k_stiff", "k_r", "Factor on continuity, for the supports", "", "10.1.3.4", stiff)
    p.step(
        "n_lap", "n_lap", "Sections counted over a support", "", "10.1.3.4", choose(doubled, 2, 1), digits=0
    )


def split(p: Part, text: str, net: Term, variable: Term, share: Term, ref: str) -> None:
    """A net load `q` and its two parts: a `share` of the variable load, and the rest."""
    q = p.step("q", "q", text, "kN/m", ref, net)
    p.step(
        "w_p",
        "q_p",
        "Part placed span by span",
        "kN/m",
        "",
        choose(all_of(p.continuous, q > 0), share * variable, 0),
    )
    p.step("w_u", "q_u", "Part on every span", "kN/m", "", q - p.w_p)


def moment(p: Part, joint: Term, simple: Term, uniform: Term, own: Term, arranged: Term) -> Term:
    """The moment from its coefficients: the simple span's, and continuity's under each part of the load."""
    return p.span**2 * ((p.w_u + own * p.w_p) * simple + joint * (p.w_u * uniform + p.w_p * arranged))


def end_moment(p: Part) -> Term:
    """The moment over L² at the first inner support when the end span bends most."""
    return p.k_soft * (p.w_u * p.beam_all + p.w_p * p.beam_alternate)


def gravity(side: Part) -> Part:
    p = side.part("gravity", M_c_span=side.M_c_Rd, M_c_support=side.M_c_Rd_hog)
    p.topic("Gravity: design actions")
    variable = p.gamma_Q * p.q_variable
    split(p, "Design load", p.gamma_G * p.g_n + variable, variable, p.uneven, "EN 1990, 6.10")
    L, P = p.span, p.P_Ed
    g = p.step("g_d", "g_d", "Design dead load, with the point load", "kN/m", "", p.gamma_G * p.g_n)
    peak = g * L**2 * (0.5 - p.k_soft * p.beam_all) ** 2 / 2
    point = P * L * (p.k_soft * p.beam_point_span + (1 - p.k_soft) / 4)
    p.step("M_point", "M_P", "Span moment with the point load", "kNm", "Statics", peak + point)
    hogging = p.k_stiff * (g * L**2 * p.beam_all + P * L * p.beam_point_support)
    p.step("M_point_support", "M_P,sup", "Support moment with the point load", "kNm", "Statics", hogging)
    _forces(p, True)
    with p.when(all_of(p.continuous, p.bears)):
        spread = L * (p.q + p.k_stiff * (p.w_u * p.beam_reaction_all + p.w_p * p.beam_reaction_most))
        point = g * L * (1 + p.k_stiff * p.beam_reaction_all) + P * p.beam_point_reaction
        p.step("F_support", "F_sup", "Reaction at an inner support", "kN", "Statics", largest(spread, point))
    return p


def uplift(side: Part) -> Part:
    p = side.part("uplift", M_c_span=side.M_c_Rd_hog, M_c_support=side.M_c_Rd)
    p.topic("Uplift: design actions")
    variable = p.gamma_W * p.q_suction
    net = largest(0, variable - p.gamma_G_inf * p.g_inf)
    split(p, "Net design uplift", net, variable, p.uneven_wind, "EN 1990, 6.10")
    _forces(p, False)
    return p


def _forces(p: Part, gravity: bool) -> None:
    L, q = p.span, p.q

    def worst(spread: Term, point: Term) -> Term:
        return largest(spread, point()) if gravity else spread

    def column(key: str, sagging: bool, expr: Term) -> None:
        name, text = ("sag", "sagging moment") if sagging else ("hog", "hogging moment")
        text = f"greatest {text} on one section"
        p.known[name] = r.step(key, f"M_{name}", text, "kNm", "", expr, digits=2, printed=False)

    p.step("M_simple", "M_0", "Moment of a simple span", "kNm", "Statics", q * L**2 / 8)
    r = p.known["rows"] = by_station(p, "moments")
    with r.when(r.used):
        rise, tilt = r.all_right - r.all_left, r.most_right - r.most_left
        peak = choose(q > 0, 0.5 + p.k_soft * (p.w_u * rise + p.w_p * tilt) / q, 0.5)
        x = r.work("x", smallest(r.end, largest(r.start, peak)))
        direct = moment(p, p.k_soft, x * (1 - x) / 2, r.all_left + rise * x, 1, r.most_left + tilt * x)
        column("direct", gravity, largest(0, direct))
        x = (r.start + r.end) / 2
        reverse = -moment(p, p.k_stiff, x * (1 - x) / 2, r.all_left + rise * x, r.least_own, r.least)
        reverse = r.work("reverse", largest(0, reverse))
        r.work("support", choose(r.at_support, reverse, 0), "M_sup")
        # An effective lap halves the moment on one section, but leaves a single section at its ends.
        one = choose(p.doubled, largest(reverse / 2, at_lap_end(p, reverse)), reverse)
        column("single", not gravity, choose(r.at_support, worst(one, lambda: p.M_point_support), reverse))
    p.step(
        "M_span",
        "M_Ed",
        f"Greatest {'sagging' if gravity else 'hogging'} moment",
        "kNm",
        "Envelope",
        worst(max_of(r.direct), lambda: p.M_point),
    )
    moments = worst(max_of(r.support), lambda: p.M_point_support)
    p.step("M_support", "M_Ed,sup", "Greatest opposite moment, at a support", "kNm", "Envelope", moments)
    p.step(
        "V_spread", "V_q", "End shear from the distributed load", "kN", "Statics", L * (q / 2 - end_moment(p))
    )
    shear = worst(p.V_spread, lambda: p.g_d * L * (0.5 - p.k_soft * p.beam_all) + p.P_Ed)
    p.step("V_end", "V_end", "Shear and reaction at an end support", "kN", "Statics", shear)
    shear = worst(
        q * L / 2 + max_of(r.support) / L, lambda: p.g_d * L * (0.5 + p.k_stiff * p.beam_all) + p.P_Ed
    )
    p.step("V_support", "V_sup", "Shear at an inner support", "kN", "Statics", choose(p.continuous, shear, 0))
    with p.when(p.lapped):
        moments = worst(largest(0, at_lap_end(p, max_of(r.support))), lambda: p.M_point_support)
        p.step("M_lap", "M_lap", "Moment at the end of a lap", "kNm", "10.1.3.4", moments)


def at_lap_end(p: Part, at_support: Term) -> Term:
    """On the side of the support where the moment falls more slowly."""
    return at_support - p.q * p.a_lap * (p.span - p.a_lap) / 2
