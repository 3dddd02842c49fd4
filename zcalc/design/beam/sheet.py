"""The beam sheet: one span under characteristic loads, in one section or two."""

from collections.abc import Callable, Sequence

from zcalc.calc import Expr, Num, Sheet, Step, Words, any_of, choose, equals, is_blank, join, max_of, total
from zcalc.calc.report import (
    Checks,
    Compare,
    Figures,
    Full,
    Grid,
    Notes,
    Only,
    Ribbons,
    Steps,
    Tab,
    Text,
    Values,
)
from zcalc.checks import context
from zcalc.design.beam import figures
from zcalc.design.beam.analysis import Analysis
from zcalc.design.beam.buckling import Pairs
from zcalc.design.beam.forces import Bearings
from zcalc.design.beam.inputs import Inputs, add_inputs
from zcalc.design.beam.side import RATIOS, WEB, Side
from zcalc.design.beam.suggestion import suggest

_TITLES = {
    "EN": ("beam", "Steel beam", "EN 1990:2002, EN 1993-1-1:2005 and EN 1993-1-5:2006", "A4"),
    "AISC": ("beam-aisc", "Steel beam", "AISC 360-16 and ASCE 7", "Letter"),
}
#: The endings of the keys of AISC's steps for tubes, which would give a workbook a fourth page.
_WALLS, _OF_WALLS = "Walls of a tube", ("_tube", "_round", "_walls", "_leg", "Fcr_shear")
ASSUMPTIONS = (
    "Supports and braces stop both sway and twist, and a fixed end stops warping too. A flange that takes a "
    "force is held sideways there. The analysis is elastic, with no shear deformation.",
)
NOT_CHECKED = (
    "Torsion, axial force and bending about the weak axis, which need the member sheet. Holes, notches, "
    "connections, the braces, a bearing plate's thickness, web sidesway, a tube's walls under a force, "
    "vibration, fatigue and fire.",
)


def _listed(*parts: tuple[Expr, Words]) -> Expr:
    return join(*(choose(holds, words, "") for holds, words in parts))


def _conclude(side: Side, given: Inputs) -> Expr:
    """Gives what a reader must know of this side's section."""
    s, p = side.s, side.p
    no_limit = is_blank(given.limit_imposed) & is_blank(given.limit_total)
    no_web = is_blank(given.bearing) | (is_blank(given.load_bearing) & (max_of(side.a.statics.is_point) > 0))
    skipped = choose(no_limit & no_web, "deflection and web", no_limit, "deflection", "web bearing")
    statics = side.a.statics
    is_patch = statics.is_line * ((statics.b - statics.a) * side.code.units.per_span < 2 * p.depth)
    has_patch = total(given.loads.table, is_patch * (statics.b - statics.a < given.length)) > 0
    patch = choose(has_patch, "web not checked under a short udl", "")
    s.conclude(choose(no_limit | no_web, join(skipped, " not checked"), patch))
    is_cold, made = (
        (~p.is_hot & ~p.is_box, "the tube is cold-formed, since its name does not start with HF. ")
        if side.code.name == "EN"
        else (p.is_thinned, "as for A500, the wall is taken as 0.93 of its nominal thickness. ")
    )
    shape = choose(
        p.is_channel & ~equals(given.restraint, "full"),
        "load the channel through its shear centre; loads on its web need the member sheet. ",
        *(p.is_closed & equals(given.steel.fy, "A992"), "A992 is no grade of a tube or a pipe. "),
        *(p.is_closed & is_cold, made, ""),
    )
    needs_posts = side.strengths.web_buckles & (side.cases["shear"].u > 0)
    posts = choose(needs_posts, "the slender web needs a stiffener or an end plate at each support. ", "")
    words, name = s.work("remarks", join(shape, posts)), given.steel.sections[s.side == "right"]
    return choose(s.present, choose(equals(words, ""), "", join(name, ": ", words)), "")


def _remarks(sheet: Sheet, sides: Sequence[Side], pairs: Pairs, given: Inputs) -> Step:
    own = [_conclude(side, given) for side in sides]
    sheet.topic("")

    def either(holds: Callable[[Side], Expr]) -> Expr:
        return any_of(*(choose(side.s.present, holds(side), 0) for side in sides))

    height = choose(
        pairs.is_released,
        "The top flange's restraint is not counted, since uplift below it can twist a free end. ",
        pairs.can_buckle & ~pairs.is_high & ~pairs.is_held,
        "The loads are taken at the shear centre: if they stand on a flange that is free to sway, "
        "set their height to top. ",
        pairs.is_held & ~pairs.is_high & equals(pairs.drop, 0) & pairs.has_uplift,
        "Uplift is taken on the held flange: if it acts lower, set the loads' height to bottom. ",
        "",
    )
    assumed = _listed(
        (
            given.camber > 0,
            join("A camber of ", given.camber, f" {given.camber.unit} is taken off the total deflection. "),
        ),
        (
            ~given.stands("simple") & ~(is_blank(given.bearing) & is_blank(given.bearing_strength)),
            "At a fixed end, the web and the seat are checked for the reaction, but not for the moment. ",
        ),
        (pairs.can_buckle & given.stands("cantilever"), "The root is built in, and cannot twist or warp. "),
        (either(lambda side: side.reactions.lifts), "A support lifts, and must be held down. "),
        (
            either(lambda side: side.s.applied(side.cases["buckling"].u) > 1),
            "The formulas for buckling can be cautious, and the member sheet may give more. ",
        ),
    )
    return sheet.let(join(height, assumed, *own), "remarks", "", "Remarks", printed=False)


def _cases(sheet: Sheet, sides: Sequence[Side]) -> Grid:
    """Each check with its own worst combination, where that acts, and the two values compared."""
    first = list(sides[0].cases.values())
    columns, table = [], sheet.table("governs", len(first))
    for side in sides:
        own, cases = side.s.table("governs", len(first)), list(side.cases.values())
        with own.when(own.stacked("applies", [1 if case.u.gate is None else case.u.gate for case in cases])):
            for key, words, values in (
                ("combination", "Combination", [case.combination for case in cases]),
                ("x", f"x, {side.a.given.span.unit}", [case.x for case in cases]),
                ("effect", "Effect", [case.effect for case in cases]),
                ("limit", "Limit", [case.limit for case in cases]),
            ):
                columns.append(own.stacked(key, values))
                columns[-1].description = words
    names = [", ".join(filter(None, (str(case.u.description), str(case.effect.unit)))) for case in first]
    label = table.listed("check", "", "Check", "", names, printed=False)
    groups: list[tuple[Words, int]] = [
        ("", 1),
        *((join(section), 4) for section in sides[0].a.given.steel.sections),
    ]
    return Grid("Governing cases", [label, *columns], [11, *[9, 3, 3.25, 3.25] * 2], groups)


def _reactions(sheet: Sheet, sides: Sequence[Side], given: Inputs) -> Grid:
    units, types = given.steel.code.units, given.loads.types
    places = [
        f"{what} {where}, {unit}"
        for what, unit in (("Force", units.force), ("Moment", units.moment))
        for where in ("at x = 0", "at x = L")
    ]
    columns = [sheet.table("support", 4).listed("name", "", "Upwards; sagging", "", places, printed=False)]
    applies: list[Num] = [1, ~given.stands("cantilever"), ~given.stands("simple"), given.stands("fixed")]
    for side, shown in zip(sides, (range(7), (0, 5, 6)), strict=True):
        table = side.s.table("support", 4)
        with table.when(table.stacked("applies", applies)):
            for i in shown:
                columns.append(table.stacked(f"column_{i}", [row[i] for row in side.reactions.rows]))
                columns[-1].description = [*types, "Greatest", "Least"][i]
    groups: list[tuple[Words, int]] = [("", 1), *zip(map(join, given.steel.sections), (7, 3), strict=True)]
    return Grid(
        "Reactions: unfactored by type, and the greatest and least factored", columns, [8, *[4] * 10], groups
    )


def build(code: str = "EN") -> Sheet:
    sheet = Sheet(*_TITLES[code])
    sheet.is_compact = True
    given = add_inputs(sheet, code)
    steel, analysis = given.steel, Analysis(sheet, given)
    pairs, bearings = Pairs(sheet, analysis), Bearings(sheet, analysis)
    sides = left, right = [Side(index, analysis, pairs, bearings) for index in (0, 1)]
    remarks, lightest = _remarks(sheet, sides, pairs, given), suggest(sheet, left)
    for step in sheet.steps.values():
        if step.topic in (context.CROSS_SECTION, context.SHEAR) and step.key.endswith(_OF_WALLS):
            step.topic = _WALLS
        step.minor |= step.topic == context.BEAM and step.key.endswith(_OF_WALLS)
    grades = (choose(side.s.present, join(side.grade.note, " "), "") for side in sides)
    main: list[Step] = [
        *(
            steel.families[0],
            steel.fy,
            given.span,
            given.supports,
            given.overhang,
            given.restraint,
            given.braces,
            given.brace_positions,
            given.load_height,
        ),
        *(
            lightest,
            *steel.code.choices,
            steel.self_weight,
            given.limit_imposed,
            given.limit_total,
            given.bearing,
            given.load_bearing,
        ),
    ]
    further = [
        steel.families[1],
        given.C_1,
        given.camber,
        given.eccentricity,
        given.bearing_strength,
        given.plate_length,
        given.plate_width,
        *steel.code.factors,
    ]
    steel.families[0].description, steel.families[1].description = (
        "Family, for the list of sizes",
        "Family of the right section",
    )
    p = left.p
    sizes = (p.depth, p.width, p.t_w, p.t_f, p.I_y, p.W_pl_y, p.I_z, p.I_t, p.I_w)
    listed = [step for step in sizes if isinstance(step, Step)]
    results = [
        left.weight,
        left.frequency,
        *([left.s["class"], left.reactions.for_lifting] if code == "EN" else []),
    ]
    return sheet.finish(
        [
            Ribbons(),
            # On a screen the verdict is in the frozen rows, so its block can make room for the checks.
            Only(1, [Checks(rows=False)], in_workbook=False),
            Values("Beam", main),
            given.loads.grid,
            Figures([figures.sketch(sheet, analysis)], 72),
            Only(1, [Checks(verdict=False), Text(remarks, strong=True)], in_workbook=False),
            Only(0, [Checks(), Text(choose(equals(remarks, ""), "No remarks.", remarks), strong=True)]),
            Text(sheet.work("basis", join(steel.code.words, *grades))),
            Figures(figures.diagrams(sheet, analysis, left), 100),
            _reactions(sheet, sides, given),
            _cases(sheet, sides),
            Values("Further inputs", further),
            Compare("Further results", results, difference=False),
            Notes(
                "Assumptions, and checks not made",
                [*ASSUMPTIONS, *(f"Not checked: {text[0].lower()}{text[1:]}" for text in NOT_CHECKED)],
            ),
            Only(0, [Tab("Working")]),  # a PDF runs on, with no new page
            Only(
                1,
                [Compare("Section", listed), Steps([context.CLASS, context.LOCAL, _WALLS])],
                in_workbook=False,
            ),
            Steps([context.CROSS_SECTION, context.SHEAR, context.BEAM]),
            Only(1, [Steps([WEB])], in_workbook=False),
            Full([Steps([context.SECTION, context.DEFLECTION, RATIOS, context.SCOPE])]),
        ]
    )
