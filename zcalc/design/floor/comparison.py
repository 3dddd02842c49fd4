"""Barreto & Seek's nine pairs (their Tables 1 and 4), fully composite with the user's slab."""

from zcalc.calc import Scope, Step, Table, Term, bracket, choose, smallest
from zcalc.calc.report import Grid
from zcalc.design.floor import composite
from zcalc.design.floor.shapes import LEVELS, PAIRS, section_data
from zcalc.design.floor.steel import COMMON, Levels, Steel, plastic_web_limit
from zcalc.mechanics.properties import property_value


def _family(
    table: Table, bay: Scope, family: str, sections: tuple[str, ...], number: Step
) -> dict[str, Step]:
    """The columns of the W-shapes or of the Zs."""
    data = [section_data(name) for name in sections]

    def listed(key: str, symbol: str, description: str, unit: str, values: list[Term]) -> Step:
        return table.listed(f"{key}_{family}", symbol, description, unit, values, printed=False)

    # One table holds the levels of all nine: its key is the pair's number plus the share of the area.
    stack = bay.table(f"pair_levels_{family}", LEVELS * len(data))
    levels = Levels(
        *(
            stack.listed(key, "", "", "", [x for row in data for x in row[key]], printed=False)
            for key in Levels._fields
        )
    )
    keys = [n + area / row["A"] for n, row in enumerate(data, 1) for area in row["area"]]
    key = stack.listed("key", "", "", "", keys, printed=False)

    steel = Steel(*(listed(name, *COMMON[name], [row[name] for row in data]) for name in Steel._fields))
    Iy, top, bottom = ([property_value(name, key) for name in sections] for key in ("Iy", "Sx_top", "Sx_bot"))
    columns = {
        "name": listed("section", family, "Section", "", list(sections)),
        "A": steel.A,
        "Ix": steel.Ix,
        "Iy": listed("Iy", "I_y", "Lateral second moment", "in⁴", Iy),
        "S_top": listed("S_top", "S_top", "Elastic modulus, top face", "in³", top),
        "S_bottom": listed("S_bottom", "S_bot", "Elastic modulus, bottom face", "in³", bottom),
    }
    web = listed("h_tw", *COMMON["h_tw"], [row["h_tw"] for row in data])

    step = composite.writer(table, f"_{family}")
    columns["I_tr"] = composite.cracked(step, steel, bay)
    force = composite.slab_force(step, composite.full_force(step, steel, bay), bay)
    compressed = composite.plastic_axis(
        step,
        steel,
        levels,
        force,
        bay,
        lambda area: smallest(bracket(number + area / steel.A + composite.TIE, key), LEVELS * number - 1),
    )
    with table.when(web <= plastic_web_limit(bay)):
        phi_Mn = composite.PHI * composite.plastic_moment(steel, force, compressed, bay)
        columns["phi_Mn"] = step("phi_Mn", "φM_n", "Design strength", "kip-ft", "", phi_Mn)
    return columns


def nine_pairs(bay: Scope) -> list[Grid]:
    table = bay.table("pair", len(PAIRS))
    number = table.listed("number", "", "Pair", "", range(1, len(PAIRS) + 1), digits=0, printed=False)
    W, Z = (
        _family(table, bay, family, sections, number)
        for family, sections in zip("WZ", zip(*PAIRS, strict=True), strict=True)
    )

    def difference(key: str) -> Step:
        change = 100 * (Z[key] / W[key] - 1)
        return table.step(
            f"{key}_difference",
            f"Δ{W[key].symbol}",
            f"change in {W[key].symbol}",
            "%",
            "",
            change,
            digits=1,
            printed=False,
        )

    with table.when(choose(W["phi_Mn"].gate, Z["phi_Mn"].gate, 0)):
        strength = difference("phi_Mn")
    area = difference("A")
    bare = [W[key] for key in ("name", "A", "Ix", "Iy", "S_top")]
    bare += [*(Z[key] for key in ("name", "A", "Ix", "Iy", "S_top", "S_bottom")), area, difference("Ix")]
    whole = [family[key] for family in (W, Z) for key in ("name", "I_tr", "phi_Mn")]
    return [
        Grid(
            "The nine pairs of Barreto & Seek: bare steel",
            bare,
            (5, 3, 3, 3, 3, 8, 3, 3, 3, 3, 3, 3, 3),
            (("W-shape", 5), ("Z", 6), ("Z over W", 2)),
        ),
        Grid(
            "The nine pairs, fully composite with this slab",
            [*whole, area, difference("I_tr"), strength],
            (5, 4, 4, 8, 4, 4, 4, 4, 4),
            (("W-shape", 3), ("Z", 3), ("Z over W", 3)),
        ),
    ]
