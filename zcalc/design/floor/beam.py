"""One side of the floor sheet: every step of one beam, in the order of the calculation."""

from zcalc.calc import Call, Scope, Step, Term, choose, equals, negate, smallest
from zcalc.calc.scope import MET
from zcalc.design.floor import composite, deflection, formed, loads, pair, rolled, steel, studs, vibration
from zcalc.design.floor.steel import Levels

EXTRAPOLATION = (
    "Applying AISC 360 chapter I to a cold-formed Z is an extrapolation: "
    "no standard covers it and no tests support it."
)
SLIP = "stud slip is not deemed adequate; check it, or use 50 %."


def design(side: Scope, bay: Scope) -> tuple[Levels, Call]:
    """Returns what the figures need: the table of area by depth, and the call with the outline of a Z."""
    levels, outline = steel.properties(side, side["section"], bay)
    is_Z = side["is_Z"]
    loads.limits_of_use(side, bay)
    loads.stages(side, bay)
    steel.unbraced_lengths(side, bay)
    with side.when(negate(is_Z)):
        rolled.bending(side, bay)
        rolled.shear(side, bay)
    with side.when(is_Z):
        formed.range_of_use(side, bay)
        formed.local_buckling(side, bay)
        formed.distortional_buckling(side, bay)
        formed.global_buckling(side, bay)
        formed.bending(side, bay)
        formed.shear(side, bay)
        pair.braced_pair(side, bay)
    steel.bare_checks(side)
    _composite(side, bay, levels)
    deflection.deflections(side, bay)
    vibration.walking(side, bay)
    side.conclude()
    basis = choose(is_Z, EXTRAPOLATION, "AISC 360 covers a composite W-shape.")
    side.step("basis", "", "Basis", "", "", basis, printed=False)
    return levels, outline


def _composite(side: Scope, bay: Scope, levels: Levels) -> None:
    """Three degrees of composite action: full, as asked for, and as whole studs provide it."""
    section = steel.steel_of(side)
    plastic = side.work("web_plastic", equals(side["ok_web"], MET))

    def moment(key: str, symbol: str, description: str, expr: Term) -> Step:
        return side.step(key, symbol, description, "kip-ft", "AISC I3.2a", expr, digits=1)

    side.topic("Full composite action")
    Cf = composite.full_force(composite.writer(side), section, bay)
    _, Mn = composite.strength(composite.writer(side, "_full", "f"), section, levels, Cf, bay)
    with side.when(plastic):
        Mn = moment("Mn_full", "M_n,f", "Nominal strength", Mn)
        moment("phi_Mn_full", "φM_n,f", "Design strength, fully composite", composite.PHI * Mn)

    side.topic("Composite action asked for")
    step = composite.writer(side)
    C = composite.force_asked(step, bay["composite"], Cf)
    _, Mn = composite.strength(step, section, levels, C, bay)
    with side.when(plastic):
        moment("Mn", "M_n", "Nominal strength at the percent asked for", Mn)

    studs.size(side, bay)
    total = studs.layout(side, bay, C)

    side.topic("Composite action of the studs provided")
    step = composite.writer(side, "_provided", "s")
    C = step("C_slab", "C", "Slab force", "kip", "AISC I3.2d", smallest(total, Cf))
    step("composite", "p", "Composite action of the studs provided", "%", "", 100 * C / Cf, digits=1)
    studs.least_action(side, bay)
    force, Mn = composite.strength(step, section, levels, C, bay)
    with side.when(plastic):
        Mn = moment("Mn_provided", "M_n,s", "Nominal strength", Mn)
        phi_Mn = moment("phi_Mn", "φM_n", "Design strength with the studs provided", composite.PHI * Mn)
        side.check("bending", "Occupancy: composite bending", "AISC I3.2a", side["Mu"] / phi_Mn)

    side.topic("Composite stiffness")
    step = composite.writer(side)
    composite.partial_inertias(step, section, force, Cf, composite.cracked(step, section, bay), bay)
