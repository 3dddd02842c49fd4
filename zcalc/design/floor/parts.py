"""Parts of the floor sheet as small sheets of their own, with the same steps, for the cell functions."""

from functools import cache

from zcalc.calc import Sheet
from zcalc.design.floor import composite, inputs, loads, steel, studs


def _sheet(*keys: str) -> Sheet:
    bay = Sheet("floor", "", "")
    known = inputs.SHARED | inputs.SIDE | inputs.PARTS
    inputs.add_inputs(bay, {key: known[key] for key in keys})
    return bay


@cache
def section_sheet() -> Sheet:
    """One composite section under a slab of given width. Its results are named as the sheet's left side."""
    bay = _sheet("section", "fy", "fc", "wc", "b_eff", "cover", "deck_depth", "composite", "deck", "rib_fill")
    side, _ = bay.both_sides()
    loads.modular_ratio(bay)
    loads.counted_ribs(bay)
    levels, _ = steel.properties(side, bay["section"], bay)
    loads.material_limits(side, bay, lightweight=False)
    section, step = steel.steel_of(side), composite.writer(side)
    Cf = composite.full_force(step, section, bay)
    force, Mn = composite.strength(
        step, section, levels, composite.force_asked(step, bay["composite"], Cf), bay
    )
    side.step("phi_Mn", "", "", "", "", composite.PHI * side.step("Mn", "", "", "", "", Mn))
    composite.partial_inertias(step, section, force, Cf, composite.cracked(step, section, bay), bay)
    return bay.finish([])


@cache
def stud_sheet() -> Sheet:
    bay = _sheet("diameter", "fc", "wc", "Rg", "Rp", "stud_fu")
    loads.concrete_modulus(bay)
    bay.step(
        "Qn",
        "",
        "",
        "",
        "",
        studs.stud_strength(studs.shank_area(bay["diameter"]), bay["Rg"], bay["Rp"], bay),
    )
    return bay.finish([])
