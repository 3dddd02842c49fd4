"""The composite section: plastic strength and second moments, by AISC 360 chapter I and its Commentary.

Each function serves a side of the sheet, a table of many cases, and the cell functions.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from zcalc.calc import Scope, Step, Term, bracket, choose, largest, pick, smallest, sqrt
from zcalc.design.floor.shapes import LEVELS
from zcalc.design.floor.steel import Levels, Steel

PHI = 0.9
#: Added to an area that is looked up, so that rounding cannot choose the row when it falls on one.
TIE = 1e-9
_PLASTIC, _COMMENTARY = "AISC I3.2a", "AISC Comm. I3.2"

#: Adds a step from its key, symbol, description, unit, reference and expression.
Writer = Callable[..., Step]


class Force(NamedTuple):
    """The slab's force, the depth of its stress block, and its height above the steel."""

    C: Step
    a: Step
    Y2: Step


def writer(scope: Scope, ending: str = "", mark: str = "") -> Writer:
    """Lets one set of steps stand several times in a scope, with an ending to each key and symbol."""

    def step(
        key: str, symbol: str, description: str, unit: str, ref: str, expr: Term, **options: Any
    ) -> Step:
        if mark:
            symbol += f",{mark}" if "_" in symbol else f"_{mark}"
        printed = scope.as_table is None
        return scope.step(key + ending, symbol, description, unit, ref, expr, printed=printed, **options)

    return step


def full_force(step: Writer, steel: Steel, bay: Scope) -> Step:
    concrete = bay["b_eff"] * (bay["cover"] + bay["rib_share"] * bay["deck_depth"])
    force = smallest(bay["fy"] * steel.A, 0.85 * bay["fc"] * concrete)
    return step("Cf", "C_f", "Slab force at full composite action", "kip", "AISC I3.2d", force)


def slab_force(step: Writer, C: Step, bay: Scope) -> Force:
    """The stress block fills the cover first, then any ribs that run along the beam."""
    b, tc, hr, share = bay["b_eff"], bay["cover"], bay["deck_depth"], bay["rib_share"]
    even = C / (0.85 * bay["fc"] * b)
    a = choose(share * (even - tc) > 0, tc + (even - tc) / share, even)
    a = step("a_block", "a", "Depth of the stress block", "in", _COMMENTARY, a)
    stepped = (tc**2 + share * (a**2 - tc**2)) / (2 * (tc + share * (a - tc)))
    Y2 = hr + tc - choose(share * (a - tc) > 0, stepped, a / 2)
    return Force(C, a, step("Y2", "Y_2", "Slab force above the steel", "in", _COMMENTARY, Y2))


def own_level(levels: Levels) -> Callable[[Step], Term]:
    """Finds the row above the neutral axis in one section's table."""
    return lambda area: smallest(bracket(area + TIE, levels.area), LEVELS - 1)


def plastic_axis(
    step: Writer, steel: Steel, levels: Levels, force: Force, bay: Scope, level: Callable[[Step], Term]
) -> tuple[Step, Step]:
    """The area of steel in compression, and its moment about the top of the steel.

    Between two rows of the table the steel is taken to have one width.
    """
    Fy = bay["fy"]
    Asc = largest(0, Fy * steel.A - force.C) / (2 * Fy)
    Asc = step("Asc", "A_sc", "Steel in compression", "in²", _PLASTIC, Asc)
    i = step("level_row", "i", "Row of the table of area by depth", "", "", level(Asc), digits=0)
    z0, z1, A0, A1 = (pick(column, row) for column in levels[:2] for row in (i, i + 1))
    z = step(
        "z_pna", "z_p", "Depth of steel in compression", "in", "", z0 + (z1 - z0) * (Asc - A0) / (A1 - A0)
    )
    height = choose(Asc > 0, steel.d - z, steel.d + bay["deck_depth"] + bay["cover"] - force.a)
    step("y_pna", "y_pna", "Plastic neutral axis above the bottom face", "in", "", height)
    Qsc = pick(levels.moment, i) + (Asc - A0) * (z0 + z) / 2
    return Asc, step("Qsc", "Q_sc", "Moment of A_sc about the top", "in³", "", Qsc)


def plastic_moment(steel: Steel, force: Force, compressed: tuple[Step, Step], bay: Scope) -> Term:
    """In kip-ft, about the steel's centroid: the slab's force, and twice the yield force of A_sc."""
    (Asc, Qsc), (d, _, _, yc) = compressed, steel
    return (force.C * (d + force.Y2 - yc) + 2 * bay["fy"] * (Asc * (d - yc) - Qsc)) / 12


def strength(step: Writer, steel: Steel, levels: Levels, C: Step, bay: Scope) -> tuple[Force, Term]:
    """The steps from a slab force to the nominal moment, whose expression is returned."""
    force = slab_force(step, C, bay)
    return force, plastic_moment(
        steel, force, plastic_axis(step, steel, levels, force, bay, own_level(levels)), bay
    )


def force_asked(step: Writer, percent: Step, Cf: Step) -> Step:
    return step("C_slab", "C", "Slab force", "kip", "AISC I3.2d", percent / 100 * Cf)


def transformed(
    step: Writer, steel: Steel, width: Step, share: Term, depths: tuple[Term, Term], bay: Scope, ref: str
) -> Step:
    """The second moment with concrete of a transformed `width`, and ribs over a `share` of it.

    `depths` are how much of the cover and of the ribs counts, each from its top.
    """
    (d, A, Ix, yc), (t1, t2), hr, tc = steel, depths, bay["deck_depth"], bay["cover"]
    A1 = step("A_cover", "A_1", "Transformed area of the cover", "in²", ref, width * t1)
    y1 = step("y_cover", "y_1", "Its height", "in", "", d + hr + (tc / 2 if t1 is tc else tc - t1 / 2))
    parts = [(A1, y1, t1)]
    if share is not None:
        A2 = step("A_ribs", "A_2", "Transformed area of the ribs", "in²", ref, share * width * t2)
        parts.append((A2, step("y_ribs", "y_2", "Its height", "in", "", d + hr - t2 / 2), t2))
    axis = sum((area * y for area, y, _ in parts), A * yc) / sum((area for area, _, _ in parts), A)
    axis = step("y_tr", "y_tr", "Elastic neutral axis above the bottom face", "in", "", axis)
    inertia = sum((area * (t**2 / 12 + (y - axis) ** 2) for area, y, t in parts), Ix + A * (axis - yc) ** 2)
    return step("I_tr", "I_tr", "Transformed second moment", "in⁴", ref, inertia)


def cracked(step: Writer, steel: Steel, bay: Scope) -> Step:
    """The transformed second moment at full composite action, with no concrete below the neutral axis."""
    (d, A, _, yc), hr, tc, share = steel, bay["deck_depth"], bay["cover"], bay["rib_share"]
    width = step("b_tr", "b_tr", "Transformed width", "in", _COMMENTARY, bay["b_eff"] / bay["modular_ratio"])
    t1 = smallest(tc, A / width * (sqrt(1 + 2 * width * (d + hr + tc - yc) / A) - 1))
    t1 = step("t_cover", "t_1", "Cover in compression", "in", "", t1)
    rest = largest(0, A * (d + hr - yc) - width * tc**2 / 2)
    rest = step("Q_rest", "Q_r", "Moment of area that the cover leaves", "in³", "", rest)
    area = A + width * tc
    t2 = smallest(hr, 2 * rest / (area + sqrt(area**2 + 2 * share * width * rest)))
    t2 = step("t_ribs", "t_2", "Depth of the ribs above the neutral axis", "in", "", t2)
    return transformed(step, steel, width, share, (t1, t2), bay, _COMMENTARY)


def partial_inertias(step: Writer, steel: Steel, force: Force, Cf: Step, I_tr: Step, bay: Scope) -> None:
    """The Commentary prints d/2 for the steel's centroid, which does not hold for a Z."""
    d, A, Ix, yc = steel
    Aq = step("Aq", "A_q", "Steel area equal to the slab force", "in²", _COMMENTARY, force.C / bay["fy"])
    lower = Ix + A * Aq / (A + Aq) * (d + force.Y2 - yc) ** 2
    step("I_LB", "I_LB", "Lower-bound second moment", "in⁴", _COMMENTARY, lower)
    step(
        *("I_equiv", "I_equiv", "Equivalent second moment: not used, and not for less than 25 %", "in⁴"),
        *(_COMMENTARY, Ix + sqrt(force.C / Cf) * (I_tr - Ix)),
        unconfirmed=True,
    )
