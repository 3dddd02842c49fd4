"""A yield strength, as a number or a grade: the one guard on it, and the steps that read a grade."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from zcalc.calc import (
    Expr,
    Input,
    Num,
    Scope,
    Step,
    Term,
    Words,
    all_of,
    any_of,
    choose,
    equals,
    is_blank,
    is_number,
    join,
    kernel,
    largest,
    negate,
)
from zcalc.calc.kernel import Outputs
from zcalc.calc.scope import SPACE
from zcalc.errors import InputError
from zcalc.sections import parse
from zcalc.standards.grades import MOST_BANDS, S460, in_grade, known_grade
from zcalc.units import INCH, SYSTEMS, US, UnitSystem

#: Grades for dropdowns. Any other may be typed.
ROLLED_GRADES = ("S235", "S275", "S355", "S420", "S460")
SHEET_GRADES = ("S220GD", "S250GD", "S280GD", "S320GD", "S350GD", "S390GD", "S420GD", "S450GD", "S550GD")
US_GRADES = ("A992", "A36", "A572 Gr 50", "A913 Gr 65")
TUBE_GRADES = ("A500 Gr C", "A500 Gr B", "A1085", "A53 Gr B")
US_SHEET_GRADES = ("A653 Gr 33", "A653 Gr 50", "A653 Gr 55", "A1011 Gr 55")

#: No structural steel lies outside these, in MPa and in ksi.
WEAKEST = {"SI": 100, "US": 15}
STRONGEST = {"SI": 2000, "US": 165}
_LEAST_KSI = 24
_THIN_WALL = " An HSS keeps 0.93 of its nominal wall here, unless its name ends in A1085."


def strength_faults(fy: Num, is_us: Num, name: str = "fy", advice: str = "") -> list[tuple[Num, Words]]:
    """Each sign that fy is in another unit, with its message. A grade passes, and so does exactly 1.

    `advice` ends every message, in place of the advice to set `units`.
    """
    is_si, given = negate(is_us), (f"{name} = ", fy, " is read as ")
    weak = all_of(fy < choose(is_us, WEAKEST["US"], WEAKEST["SI"]), negate(equals(fy, 1)))
    to_si = advice or "; for MPa, kN and kNm set units to SI"
    to_us = advice or "; for ksi, kip and kip-ft set units to US"
    faults = [
        (all_of(is_us, fy > STRONGEST["US"]), f"ksi and must be at most {STRONGEST['US']}{to_si}"),
        (all_of(is_si, fy > STRONGEST["SI"]), f"MPa and must be at most {STRONGEST['SI']}{advice}"),
        (all_of(is_si, weak, fy >= _LEAST_KSI), f"MPa but looks like ksi{to_us}"),
        (all_of(is_si, weak), f"MPa and must be at least {WEAKEST['SI']}{advice}"),
        (all_of(is_us, weak), f"ksi and must be at least {WEAKEST['US']}{advice}"),
    ]
    return [(choose(is_number(fy), is_wrong, 0), join(*given, words)) for is_wrong, words in faults]


def in_MPa(fy: float, system: UnitSystem, name: str = "fy", advice: str = "") -> float:
    """A yield strength that has passed the guard."""
    weakest, strongest = WEAKEST[system.name], STRONGEST[system.name]
    if not weakest <= fy <= strongest:
        for is_wrong, message in strength_faults(fy, system.name == "US", name, advice):
            if is_wrong:
                raise InputError(message)
    return fy * system.stress


@kernel("steel.grade")
def grade_bands(text: str) -> Outputs:
    """Each band's greatest thickness in mm and its strength in both systems. The last band repeats."""
    grade = known_grade(text)
    found: dict[str, float | str] = {"title": f"{grade.name} ({grade.standard})"}
    found["round_share"] = grade.round_share
    for system in SYSTEMS.values():
        bands = grade.bands_in(system)
        for i in range(MOST_BANDS):
            limit, found[f"{system.name}_{i}"] = bands[min(i, len(bands) - 1)]
            found[f"limit_{i}"] = min(limit, 1e9)
    return found


@kernel("steel.thickness")
def thickest_part(section: str) -> Outputs:
    """In mm. A word such as "wall" is no steel."""
    if not any(map(str.isdigit, section)):
        return {"t": 0.0, "is_round": 0.0}
    return {"t": parse(section).thickness, "is_round": float(parse(section).shape == "CHS")}


@kernel("steel.beyond")
def beyond_the_bands(text: str, thickness: float) -> Outputs:
    """Raises the error that says why a grade gives no strength."""
    return {"fy": known_grade(text).strength(thickness)}


@kernel("steel.section")
def graded_name(section: str, text: str) -> Outputs:
    return {"name": in_grade(parse(section), text).name}


def section_in_grade(s: Scope, section: Step, fy: Step) -> Step:
    """The section to analyse: an HSS to A1085 has its nominal wall. No other grade calls a kernel."""
    with s.when(is_full := equals(fy, "A1085")):
        full = s.work("section_A1085", s.call("section_A1085", graded_name, section, fy)["name"])
    return s.work("section_graded", choose(is_full, full, section))


class Strength(NamedTuple):
    #: The number to calculate with. It has no value while an optional input is blank.
    fy: Step
    #: A sentence for the summary page on what a grade was taken to be; a space for a number.
    note: Step


#: The strength of a section whose thickest part is so many mm. Beyond a grade's table, it is the last.
#: A second argument says whether the section is a round tube, which is weaker in A500.
ByThickness = Callable[..., Expr]


def graded(
    s: Scope, given: Input, sections: Sequence[Step], grades: Sequence[str], is_us: Num = 0
) -> Strength:
    """Let the input of a yield strength hold a grade too, for the thickest part of any of these sections.

    `grades` join its dropdown. A workbook keeps the grade in the cell, and follows a change of section.
    Call it once for the sheet, or once for each side, and use the answer wherever fy is calculated with.
    """
    return graded_for_any(s, given, sections, grades, is_us)[0]


def in_S460(s: Scope, at: ByThickness, is_us: Num) -> Step:
    """For `Steel.is_S460`."""
    return s.flag(at(0) * choose(is_us, US.stress, 1) > S460, "is_S460", "S460")


def graded_for_any(
    s: Scope,
    given: Input,
    sections: Sequence[Step],
    grades: Sequence[str],
    is_us: Num,
    sets_wall: bool = False,
) -> tuple[Strength, ByThickness]:
    """As `graded`, and the same steel's strength in any other section.

    The caller `sets_wall` if it uses `section_in_grade`. Otherwise the note says that A1085 leaves the wall.
    """
    choices = tuple(dict.fromkeys((*given.rule.choices, *grades)))
    given.rule = replace(given.rule, choices=choices, word=lambda text: known_grade(text).name)
    key, symbol = given.key, given.symbol
    is_grade = s.flag(negate(any_of(is_number(given), is_blank(given))), f"{key}_is_grade")

    def either(us: Term, si: Term) -> Term:
        return choose(is_us, us, si) if isinstance(is_us, Expr) else us if is_us else si

    parts, rounds = zip(
        *(_thickness(s, f"{key}_thickness_{i}", section) for i, section in enumerate(sections)), strict=True
    )
    with s.when(is_grade):
        listed = [choice for choice in choices if isinstance(choice, str)]
        bands = s.call(f"{key}_grade", grade_bands, given, over={given: listed})

        def band(output: str) -> Step:
            return s.work(f"{key}_{output}", bands[output])

        t = s.work(f"{key}_thickness", largest(*parts) if len(parts) > 1 else parts[0])
        limits = [band(f"limit_{i}") for i in range(MOST_BANDS)]
        with s.when(t > limits[-1]):
            refused = s.work(f"{key}_beyond", s.call(f"{key}_beyond", beyond_the_bands, given, t)["fy"])
        strengths = [either(band(f"US_{i}"), band(f"SI_{i}")) for i in range(MOST_BANDS)]

        share = band("round_share")

        def banded(thickness: Num, is_round: Num, beyond: Term) -> Expr:
            pairs = zip(limits, strengths, strict=True)
            listed = choose(*(term for limit, fy in pairs for term in (thickness <= limit, fy)), beyond)
            return listed * choose(is_round, share, 1)

        found = s.work(f"{key}_graded", banded(t, any_of(*rounds), refused))
        whose = " of any section" if len(sections) > 1 else f" of the {s.side} section" if s.side else ""
        sentence = join(
            *(band("title"), f" is taken as {key} = ", found, either(" ksi", " MPa")),
            *(f", for the thickest part{whose}, ", either(t / INCH, t), either(" in.", " mm.")),
            choose(equals(given, "A1085"), _THIN_WALL, "") if "A1085" in grades and not sets_wall else "",
        )
        said = s.work(f"{key}_said", sentence)
    fy = s.work(f"{key}_used", choose(is_grade, found, given), symbol)
    note = s.let(choose(is_grade, said, SPACE), f"{key}_note", printed=False)
    given.readings.append((fy, note))
    return Strength(fy, note), lambda thickness, is_round=0: choose(
        is_grade, banded(thickness, is_round, strengths[-1]), given
    )


def _thickness(s: Scope, key: str, section: Step) -> tuple[Expr, Expr]:
    """And whether it is a round tube. Stored even while fy is a number, so a grade may be chosen later."""
    choices = section.rule.choices if isinstance(section, Input) else ()
    with s.when(negate(is_blank(section))):
        call = s.call(key, thickest_part, section, over={section: choices} if choices else {})
        t, is_round = s.work(key, call["t"]), s.work(f"{key}_is_round", call["is_round"])
    return choose(is_blank(section), 0, t), choose(is_blank(section), 0, is_round)
