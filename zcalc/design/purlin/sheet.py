"""The purlin sheet: two sections side by side, to EN 1993-1-3:2006 or, if rolled, EN 1993-1-1:2005."""

from zcalc.calc import Sheet
from zcalc.design.purlin import actions, checks, free_flange, inputs, pages, resistance, section, sheeting
from zcalc.design.purlin.part import Part


def build() -> Sheet:
    sheet = Sheet("purlin", "Roof purlin", "EN 1993-1-3:2006, EN 1993-1-1:2005")
    scopes = sheet.both_sides()
    for scope in scopes:
        inputs.section(scope)
    for group in (inputs.steel, inputs.roof, inputs.loads, inputs.sheeting):
        group(sheet)

    roof = Part(sheet)
    for shared in (section.constants, actions.roof, sheeting.roof, free_flange.coefficients):
        shared(roof)
    sides = [Part(scope, outer=roof) for scope in scopes]
    for side in sides:
        resistance.cross_section(side)
        actions.dead_load(side)
        side.known |= {"gravity": actions.gravity(side), "uplift": actions.uplift(side)}
        sheeting.shear_stiffness(side)
        for step in (checks.stability, checks.strength, checks.deflection, checks.rods):
            step(side)
        side.scope.conclude()
    return sheet.finish(pages.blocks(roof, sides))
