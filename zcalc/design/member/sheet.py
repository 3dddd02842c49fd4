"""The member sheet: one member in two sections side by side, with its buckling."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from zcalc.calc import (
    Call,
    Expr,
    Num,
    Scope,
    Sheet,
    Step,
    any_of,
    choose,
    equals,
    given_or,
    is_blank,
    join,
    yes,
)
from zcalc.calc.report import (
    Block,
    Chart,
    Checks,
    Compare,
    Figures,
    Heading,
    Notes,
    Only,
    Ribbons,
    Steps,
    Tab,
    Text,
    Values,
)
from zcalc.checks import context
from zcalc.checks.elements import member_of, with_bays
from zcalc.checks.member import Checked, check_deflection, check_member, check_twist
from zcalc.checks.notation import speak
from zcalc.checks.steel import (
    ROLLED_GRADES,
    TUBE_GRADES,
    US_GRADES,
    graded_for_any,
    in_S460,
    section_in_grade,
)
from zcalc.design.figures import signature
from zcalc.design.member import figures, kernels, notes
from zcalc.design.member.inputs import Inputs, add_inputs
from zcalc.standards.national_annexes import annex_of

# The most that service load can be over design load, under EN 1990's (6.10a) and (6.10b), which reach 0.796,
# and under ASCE 7's gravity combinations.
_SERVICE = 0.8


class _Side(NamedTuple):
    found: Checked
    factors: list[Step]
    results: list[Step]
    drawing: Chart
    summary: Block
    working: list[Block]
    words: Expr
    remarks: Expr
    reactions: Expr


def _side(side: Scope, section: Step, given: Inputs) -> _Side:
    made = section_in_grade(side, section, given.fy)

    def ask(s: Scope, topic: str) -> Call:
        return s.call(topic, kernels.study, topic, made, given.system, given.code, *given.layout.values())

    grades = (*ROLLED_GRADES, *US_GRADES, *TUBE_GRADES)
    strength, at = graded_for_any(side, given.fy, [section], grades, given.is_us, sets_wall=True)
    annex = annex_of(given.annex)
    side.topic(context.SECTION)
    factors = [
        side.let(
            given_or(typed, own), f"{typed.key}_used", typed.symbol, f"Partial factor {words}", minor=True
        )
        for typed, own, words in (
            (given.gamma_M0, annex.gamma_M0, "for cross-sections"),
            (given.gamma_M1, annex.gamma_M1, "for buckling"),
        )
    ]
    steel = context.Steel(
        made,
        given.system,
        given.code,
        strength.fy,
        factors[0],
        factors[1],
        given.design_method,
        equals(given.ltb_method, "rolled"),
        informs := side.flag(yes(given.extras), "informs"),
        annex,
        equals(given.second_order, "always"),
        is_S460=in_S460(side, at, given.is_us),
    )
    m, layout = with_bays(side, member_of(side, steel, ask)), given.layout
    # An angle's own rule is for one span whose ends are both held in position.
    is_span = ~equals(layout["supports"], "cantilever") & is_blank(layout["further_spans"])
    length = side.work(
        "system_length", choose(is_span & equals(layout["overhang"], 0), layout["span"], 0), "L"
    )
    steel = given.connection.applied(side, steel, given.fy, m.profile.t_f, length)
    found = check_member(side, replace(m, steel=steel))
    m, f = found.member, found.member.forces
    # With no load there is no verdict, and the strengths are all that a page can say.
    side.sheet.informing[informs] = informs & ~(f.axial | f.bent)
    p = m.profile
    for used in (
        p.E,
        p.depth,
        p.width,
        p.t_f,
        p.t_w,
        p.area,
        p.I_y,
        p.I_z,
        p.I_t,
        p.I_w,
        m.lateral.C_1,
    ):
        if isinstance(used, Step):
            used.minor = False  # A checker needs them for M_cr, though no printed formula may.
    is_limited = ~is_blank(given.deflection_limit)
    side.topic(context.DEFLECTION)
    share = given_or(
        given.service_share, choose(side.flag(steel.is_asd, "in_service", "by ASD"), 1, _SERVICE)
    )
    with side.when((f.delta > 0) | f.twisted):
        share = side.let(share, "service_share", "k_s", "Service over design load", digits=2)
    deflection = check_deflection(side, found, share, given.deflection_limit, is_limited)
    twist = check_twist(side, found, share, given.twist_limit)
    unlimited = (f.delta > 0) & ~is_limited
    ends = side.work("ends_caveat", found.caveat)
    between = choose(equals(ends, ""), "", "; ")
    side.conclude(join(ends, choose(unlimited, join(between, "deflection not checked"), "")))
    supports = ask(side, "reactions")
    reactions = [
        side.let(supports[key], f"reaction_{key}", f"R_{key}", words, m.units.force, printed=False)
        for key, words in (("max", "Greatest reaction, upwards"), ("min", "Least reaction"))
    ]
    listed = side.let(supports["words"], "reactions", "", "Reactions", printed=False)

    drawn = figures.outline(side, ask(side, "outline"))
    summary, working = figures.diagrams(side, found, section)
    working.append(signature.of_member(side, found, section))
    through = join(
        "The loads act through the shear centre, ",
        drawn.offset,
        " ",
        m.units.length,
        " from the web; on the web they would twist it. ",
    )
    off_web = (
        (drawn.offset > 0)
        & f.sheared_z
        & equals(given.layout["load_ecc"], "shear centre")
        & ~m.profile.twist_is_held
    )
    concentric = m.profile.is_angle & f.compressed & ~f.bent & equals(steel.connection.connection, "none")
    words = join(found.remarks, choose(off_web, through, ""), choose(concentric, notes.CONCENTRIC, ""))
    remarks = side.let(words, "remarks", "", "Remarks", printed=False)
    results = [
        *(m.profile.mass, f.My_Ed, m.lateral.M_cr, m.lateral.C_1, m.lateral.L_cr),
        *(side.by_key["L_b_aisc"], side.by_key["C_b_aisc"], found.M_b_Rd),
        *(m.column.N_cr, found.N_b_Rd, m.joint.alpha_cr, found.second_order.factor),
        *(side.by_key["N_u_Rd"], share, deflection, twist, *reactions),
    ]
    return _Side(
        found,
        factors,
        [step for step in results if isinstance(step, Step)],
        drawn.chart,
        summary,
        working,
        choose(side.present, join(drawn.words, ". ", strength.note, " "), ""),
        choose(
            side.present, choose(equals(remarks, ""), "", join(side.side.capitalize(), ": ", remarks)), ""
        ),
        choose(side.present, join("Design reactions, ", section, ": ", listed, ". "), ""),
    )


def _on_either(scopes: Sequence[Scope], conditions: Sequence[Num]) -> Expr:
    return any_of(*(choose(scope.present, holds, 0) for scope, holds in zip(scopes, conditions, strict=True)))


def _speak(sheet: Sheet, scopes: Sequence[Scope], sides: Sequence[_Side], given: Inputs) -> Expr:
    """Word the pages for the code in use, and give its name."""
    rolled, formed = (
        _on_either(scopes, by) for by in ([s.found.by.aisc for s in sides], [s.found.by.aisi for s in sides])
    )
    american = choose(~formed, "AISC 360-16", rolled, "AISC 360-16 and AISI S100-16", "AISI S100-16")
    code = choose(
        equals(given.code, "EN"),
        join("EN 1993-1-1:2005, with ", annex_of(given.annex).title),
        join(american, ", by ", given.design_method),
    )
    european: list[Step] = [given.annex, given.gamma_M0, given.gamma_M1, given.ltb_method]
    european += [step for side in sides for step in side.factors]
    speak(
        sheet,
        given.code,
        given.design_method,
        heading=code,
        only={"EN": european, "AISC": [given.design_method, sheet["truss"]]},
        us_defaults={given.layout["supports"]: "simple"},
    )
    return code


def build() -> Sheet:
    sheet = Sheet("member", "Member with buckling", "EN 1993-1-1:2005, or AISC 360-16 and AISI S100-16")
    scopes = sheet.both_sides()
    given = add_inputs(sheet, scopes)
    left, right = (
        _side(scope, section, given) for scope, section in zip(scopes, given.sections, strict=True)
    )
    forces = [side.found.member.forces for side in (left, right)]
    unloaded = [~(f.compressed | f.stretched | f.bent_y | f.bent_z) for f in forces]
    shown: dict[str, Num] = {
        context.COLUMN: _on_either(
            scopes,
            [f.compressed | f.stretched | none for f, none in zip(forces, unloaded, strict=True)],
        ),
        context.BEAM: _on_either(
            scopes, [f.bent_y | f.bent_z | none for f, none in zip(forces, unloaded, strict=True)]
        ),
    }
    code = _speak(sheet, scopes, (left, right), given)
    ends = choose(equals(given.layout["supports"], "cantilever"), notes.ROOT, "")
    held = choose(equals(given.layout["restraint"], "none"), "", notes.HELD)
    words = join("To ", code, ". ", ends, held, left.remarks, right.remarks)
    remarks = sheet.let(words, "remarks", "", "Remarks", printed=False)
    analysed = _on_either(scopes, [side.found.has_second_order for side in (left, right)])
    joints, pairs = given.connection, [side.found.member.profile.is_pair for side in (left, right)]
    charts: list[Block] = [left.summary, Only(scopes[1].present, [right.summary])]
    sheet.needs_python = (
        "This workbook cannot calculate by itself: after each change, save it and run  zcalc fill member  "
        "on it. The beam, beam-aisc, column and column-aisc sheets do calculate by themselves."
    )
    return sheet.finish(
        [
            Ribbons(),
            Figures([left.drawing, right.drawing], 100),
            Text(sheet.work("descriptions", join(left.words, right.words))),
            Figures([figures.sketch(sheet, given.layout, given.is_us)], 95),
            Values("Member and design loads", given.main),
            Checks(),
            Text(remarks, strong=True),
            Compare("Results", left.results),
            Text(sheet.work("reactions", join(left.reactions, right.reactions))),
            # A workbook lists every check and input, so its charts go with the other diagrams.
            Only(1, charts, in_workbook=False),
            Values("Further inputs", given.further),
            Only(~equals(joints.ends[0], "none"), [Values("Connection", joints.ends)]),
            Only(_on_either(scopes, pairs), [Values("Connectors", joints.pair)]),
            Tab("Working"),
            *(
                Only(shown[topic], [Steps([topic])]) if topic in shown else Steps([topic])
                for topic in context.HEADINGS
            ),
            Tab("Diagrams"),
            Heading("Diagrams"),
            Only(0, charts),
            *left.working,
            Only(scopes[1].present, right.working),
            Notes("Assumptions", [*notes.ASSUMPTIONS, choose(analysed, notes.SECOND_ORDER, " ")]),
            Notes("Checks not made", notes.NOT_CHECKED),
        ]
    )
