"""Camber, and deflection under wet concrete, live load and all load."""

from zcalc.calc import Scope, Term, choose, floor, is_blank, largest, smallest

_GUIDE = "AISC DG3"


def sag(w: Term, L: Term, E: Term, I: Term) -> Term:
    """Mid-span deflection in inches under w in kip/ft, on a span in ft."""
    return 5 * (w / 12) * (12 * L) ** 4 / (384 * E * I)


def deflections(side: Scope, bay: Scope) -> None:
    L, E, width, I_LB, given = bay["span"], bay["Es"], bay["tributary"], side["I_LB"], side["camber_given"]

    def step(
        key: str, symbol: str, description: str, expr: Term, ref: str = "", unconfirmed: bool = False
    ) -> Term:
        return side.step(key, symbol, description, "in", ref, expr, digits=3, unconfirmed=unconfirmed)

    side.topic("Deflection and camber")
    wet = step(
        "delta_wet", "Δ_w", "Deflection of the bare beam, wet concrete", sag(side["wD_wet"], L, E, side["Ix"])
    )
    usual = step(
        "camber_usual", "c_80", "80 % of it, down to a quarter inch", 0.25 * floor(0.8 * wet / 0.25), _GUIDE
    )
    # Nobody has shown that a Z can be cambered, so it gets none unless the user says so.
    camber = choose(is_blank(given), choose(side["is_Z"], 0, usual >= 0.75, usual, 0), given)
    camber = step("camber", "c_0", "Camber", camber, _GUIDE, True)
    limit = step(
        "wet_allowed", "Δ_w,max", "Allowed, net of camber", smallest(12 * L / bay["wet_limit"], 1), _GUIDE
    )
    side.check("wet_deflection", "Deflection under wet concrete", _GUIDE, abs(wet - camber) / limit)

    live = step(
        "delta_live",
        "Δ_L",
        "Deflection under unreduced live load",
        sag(bay["live"] * width / 1000, L, E, I_LB),
    )
    limit = smallest(12 * L / bay["live_limit"], 2)
    limit = step("live_allowed", "Δ_L,max", "Allowed; also 1 in under half the load", limit, _GUIDE)
    side.check("live_deflection", "Deflection under live load", _GUIDE, live / limit)

    later = sag(bay["superimposed_dead"] * width / 1000, L, E, I_LB)
    later = step("delta_superimposed", "Δ_SD", "Deflection under superimposed dead load", later)
    total = step(
        "delta_total", "Δ_T", "Total deflection, net of camber", largest(0, wet - camber) + later + live
    )
    limit = step("total_allowed", "Δ_T,max", "Allowed", 12 * L / bay["total_limit"])
    side.check("total_deflection", "Total deflection", "Chosen limit", total / limit)
