"""The column sheet's pages."""

from collections.abc import Collection, Sequence

from zcalc.calc import Expr, Scope, Sheet, Step, any_of, choose, equals, join, largest
from zcalc.calc.report import (
    Block,
    Chart,
    Checks,
    Compare,
    Figures,
    Full,
    Notes,
    Only,
    Ribbons,
    Steps,
    Tab,
    Text,
    Values,
)
from zcalc.checks import context
from zcalc.design.column import notes
from zcalc.design.column.actions import combined_effects, has_opposed_wind
from zcalc.design.column.inputs import Inputs, add_inputs
from zcalc.design.column.side import Side, side_of
from zcalc.design.column.suggestion import suggest
from zcalc.design.combinations import combinations
from zcalc.design.figures.column import Upright

_GROUPS = (
    ("axial", "Axial force alone", (context.COLUMN, context.CONNECTION)),
    ("bending", "Bending alone", (context.BEAM,)),
    ("combined", "Axial force with bending", (context.COMBINED, context.GENERAL, context.SECOND_ORDER)),
    ("section", "End sections, with shear", (context.CROSS_SECTION, context.SHEAR)),
)
#: Three pages have room for the working of only one of these.
_RIVALS = (context.CROSS_SECTION, context.SHEAR, context.COMBINED)


def _drawing(given: Inputs, side: Side) -> Chart:
    """Under the governing combination."""
    a, units = side.actions, given.steel.code.units
    drawn = Upright(side.scope, -2.5, join(given.span, " ", given.span.unit))
    drawn.axial(a.N, join(abs(a.N), " ", units.force, ", factored"))
    for x, bent, axis in zip((0.2, 2.3), (a.y, a.z), "yz" if given.by_en else "xy", strict=True):
        top, foot = (join(f"M{axis} = ", M, " ", units.moment) for M in (bent.top, bent.foot))
        drawn.moments(x, bent.top, bent.foot, top, foot)
    return drawn.chart()


def _results(side: Side) -> list[Step]:
    a = side.actions
    steps = (side.combination, side.profile.mass, a.N, a.found.N_b_Rd, a.y.M, a.found.M_b_Rd, a.z.M)
    return [step for step in steps if isinstance(step, Step)]


def _said(side: Side) -> Expr:
    s = side.scope
    own = choose(equals(side.remarks, ""), "", join(side.steel.section, ": ", side.remarks))
    return choose(
        s.present, join(choose(equals(side.grade.note, " "), "", join(side.grade.note, " ")), own), ""
    )


def _greatest(s: Scope, topics: Collection[str]) -> Expr:
    ratios = (check.step for check in s.checks if not check.is_requirement and check.step.topic in topics)
    return largest(0, *map(s.applied, ratios))


def _utilisations(s: Scope) -> list[Step]:
    return [
        s.let(_greatest(s, topics), f"greatest_{key}", "", words, digits=3, printed=False)
        for key, words, topics in _GROUPS
    ]


def _matters(s: Scope, topic: str) -> Expr:
    """Of the rival topics, the one with the greatest utilisation; and bending, if there is room for it."""
    if topic == context.BEAM:
        is_long = _matters(s, context.CROSS_SECTION) & (_greatest(s, [context.SHEAR]) > 0.5)
        return ~is_long | (_greatest(s, [topic]) > _greatest(s, _RIVALS))
    return _greatest(s, [topic]) >= _greatest(s, _RIVALS)


def _working(sides: Sequence[Scope]) -> list[Block]:
    """Short of full detail, a topic that does not matter has only its lines in the summary."""
    blocks: list[Block] = []
    for topic in context.HEADINGS:
        if topic in (*_RIVALS, context.BEAM):
            matters = any_of(*(s.present & _matters(s, topic) for s in sides))
            blocks += [Only(matters, [Steps([topic])]), Only(~matters, [Full([Steps([topic])])])]
        else:
            blocks.append(Full([Steps([topic])]) if topic == context.LOCAL else Steps([topic]))
    return blocks


def build(code: str = "EN") -> Sheet:
    name, standard = ("column", "EN 1993-1-1:2005") if code == "EN" else ("column-aisc", "AISC 360-16")
    sheet = Sheet(name, "Column", standard)
    sheet.is_compact = True
    given = add_inputs(sheet, code)
    steel, ends = given.steel, given.ends
    c = combinations(sheet, "uls", steel.code.strength, given.loads)
    effects = combined_effects(sheet, given, c)
    left, right = (side_of(index, given, c, effects) for index in (0, 1))
    lightest = suggest(sheet, given, left, c.table, effects)
    swaying = choose(given.sways[0] | given.sways[1], notes.SWAY, notes.HELD)
    opposed = choose(sheet.flag(has_opposed_wind(given.loads), "wind_is_opposed"), notes.OPPOSED, "")
    said = join(steel.code.words, swaying, opposed, _said(left), _said(right))
    remarks = sheet.let(said, "remarks", "", "Remarks", printed=False)
    is_paired = left.profile.is_pair | (right.scope.present & right.profile.is_pair)
    used = [_utilisations(side.scope) for side in (left, right)]
    steel.families[0].description, steel.families[1].description = "Family of sizes", "Family, right section"
    return sheet.finish(
        [
            Ribbons(),
            Values("", [steel.families[0], steel.fy, *given.main, *steel.code.choices, lightest]),
            given.loads.grid,
            Figures([_drawing(given, left), _drawing(given, right)], 80),
            # A workbook lists every check that any section may need, so it sums them up first.
            Only(0, [Compare("Utilisations", used[0], difference=False), Checks(rows=False)]),
            Only(1, [Checks()], in_workbook=False),
            Text(remarks, strong=True),
            Compare("Results of the governing combination", _results(left)),
            Values(
                "Further inputs", [*given.further, steel.self_weight, steel.families[1], *steel.code.factors]
            ),
            Only(~equals(ends.ends[0], "none"), [Values("Connection of a brace", ends.ends)]),
            Only(is_paired, [Values("Connectors of a pair", ends.pair)]),
            Only(0, [Checks(verdict=False)]),
            Notes("Assumptions, and checks not made", notes.ASSUMPTIONS),
            Tab("Working"),
            Only(0, [Compare("Main steps of the governing combination", notes.MAIN_STEPS[code].split())]),
            Only(1, _working([left.scope, right.scope]), in_workbook=False),
        ]
    )
