"""The lightest section of a family that passes, in cell formulas.

A quick test of a few properties rules out what cannot pass. The lightest that are left get the real checks.
"""

from collections.abc import Callable
from dataclasses import fields
from typing import NamedTuple

from zcalc.calc import (
    Expr,
    Num,
    Scope,
    Sheet,
    Step,
    Table,
    choose,
    contains,
    equals,
    given_or,
    join,
    kernel,
    largest,
    nth,
    pick,
    total,
)
from zcalc.calc.kernel import Output, Outputs
from zcalc.checks.context import Steel
from zcalc.checks.profile import KINDS, Profile, listed
from zcalc.design.families import stocked
from zcalc.design.selection import lightest_first
from zcalc.design.steel_inputs import Grade, SteelInputs

NONE, UNSURE = "none passes", "see zcalc select"
_PROPERTIES = ("area", "W_pl_y", "W_pl_z", "I_y", "I_z", "I_t", "I_w", "A_web", "t_w")
#: The sections that get the quick test at a time. Heavier ones get it only while too few are left.
_BATCH = 75
#: One of the first so many hopefuls mostly passes, and the others are checked only if none does.
_LIKELY = 2


class Sizes(NamedTuple):
    """A batch of sections for the quick test, with properties named as in a `Profile`."""

    area: Expr
    W_pl_y: Expr
    W_pl_z: Expr
    I_y: Expr
    I_z: Expr
    I_t: Expr
    I_w: Expr
    A_web: Expr
    t_w: Expr
    #: For the test's steps that differ from section to section, and for those that do not.
    table: Table
    common: Scope


class Shortlist(NamedTuple):
    """A table with a row for each section that is left, lightest first."""

    table: Table
    steel: Steel
    profile: Profile


@kernel("catalogue.family")
def _by_mass(family: str, system: str, code: str, rows: float) -> Outputs:
    """In the order of `zcalc select`. Four figures are enough to screen by, and keep a workbook small."""
    ordered = sorted(lightest_first(stocked(family), system), key=lambda c: (round(c.mass, 6), c.depth))
    profiles = [listed(each.section, system, code, ", ".join(KINDS)) for each in ordered]
    spare = [None] * (int(rows) - len(ordered))
    found = {key: [*(float(f"{p[key]:.4g}") for p in profiles), *spare] for key in _PROPERTIES}
    return {**found, "section": [*(each.section for each in ordered), *spare], "count": len(ordered)}


def family_of(sheet: Sheet, given: SteelInputs) -> Step:
    """The left family; if that is blank, the left section's own, or else the first."""
    if "family_used" in sheet.by_key:
        return sheet["family_used"]
    families, name = given.families[0].rule.choices, join("<", given.sections[0])

    def is_of(family: str) -> Expr:
        """A cold-formed tube's name may start with CF, and only a round HSS has a decimal point."""
        starts = contains(name, family if family.endswith("HS") else f"<{family.split()[0]}")
        return starts & contains(name, ".") if family == "HSS round" else starts

    cases = [term for f in sorted(families, key=len, reverse=True) for term in (is_of(f), f)]
    return sheet.work("family_used", given_or(given.families[0], choose(*cases, families[0])))


def _stacked(table: Table, profiles: list[Profile]) -> Profile:
    columns = {}
    for key in (each.name for each in fields(Profile)):
        terms = [getattr(profile, key) for profile in profiles]
        columns[key] = table.stacked(key, terms) if isinstance(terms[0], Step) else terms[0]
        table.sheet.looked_up.update(x for x in terms if isinstance(x, Step) and isinstance(x.expr, Output))
    table.sheet.dispensable.update(column for column in columns.values() if isinstance(column, Step))
    return Profile(**columns)


def _hopefuls(
    s: Scope, columns: list[Step], count: Step, rows: int, wanted: int, may_pass: Callable[[Sizes], Expr]
) -> Callable[[Num], Expr]:
    """Gives the place of the nth lightest section that may pass, up to the `wanted`; else `rows` + 1."""
    batches: list[tuple[Step, Num, Step]] = []
    before: Num = 0
    for first in range(0, rows, _BATCH):
        part = s.part(f"from_{first + 1}")
        with s.when((count > first) & (before < wanted)):
            table = part.table("screened", min(_BATCH, rows - first))
            place = table.counter() + first
            with table.when(place <= count):
                is_hopeful = may_pass(Sizes._make([*(pick(c, place) for c in columns), table, part]))
            places = table.work("place", choose((place <= count) & is_hopeful, place, rows + 1))
            found = part.work("found", total(table, 1 * (places <= rows)))
        after = part.work("hopefuls", before + s.applied(found))
        batches.append((places, before, after))
        before = after

    def nth_place(n: Num) -> Expr:
        cases = (x for places, before, after in batches for x in (n <= after, nth(places, n - before)))
        return choose(*cases, rows + 1)

    return nth_place


def lightest(
    sheet: Sheet,
    given: SteelInputs,
    strength: Grade,
    may_pass: Callable[[Sizes, Num], Expr],
    passes: Callable[[Shortlist], Expr],
    tried: int = 12,
    is_known: Num = 1,
    confirms: Callable[[Scope, Steel, Profile], Expr] | None = None,
) -> Step:
    """`may_pass` gets the greatest yield strength, and must hold for every section that `passes`.

    Where `passes` is not the whole check, `confirms` makes that on the one section that is found.
    """
    code, family, s = given.code, family_of(sheet, given), sheet.part(hidden=True)
    families = given.families[0].rule.choices
    rows = max(len(stocked(each)) for each in families)
    call = s.call("family", _by_mass, family, code.system.name, code.name, rows, over={family: families})
    strongest, count = s.work("strongest", strength.at(0)), s.work("family_count", call["count"])
    catalogue = s.table("catalogue", rows)
    section, *columns = stored = [catalogue.work(key, call[key]) for key in ("section", *_PROPERTIES)]
    sheet.dispensable.update(columns)
    sheet.looked_up.update(stored)
    nth_place = _hopefuls(s, columns, count, rows, tried + 1, lambda sizes: may_pass(sizes, strongest))

    def steel_of(scope: Scope, name: Step, p: Profile) -> Steel:
        fy = scope.work("fy", strength.at(code.units.in_mm(largest(p.t_f, p.t_w)), p.is_round))
        return code.steel._replace(section=name, fy=fy)

    def first_to_pass(numbers: range) -> Step:
        """The place of the lightest that passes, among these of the hopefuls; or 0."""
        table, sections, profiles = s.table(f"shortlist_from_{numbers[0]}", len(numbers)), [], []
        places, earlier = table.work("place", nth_place(table.counter() + (numbers[0] - 1))), len(sheet.calls)
        for row, number in enumerate(numbers, 1):
            part: Scope = s.part(f"tried_{number}")
            with s.when(pick(places, row) <= rows):
                sections.append(part.work("section", pick(section, pick(places, row))))
                profiles.append(given.profile(part, sections[-1]))
        for each in sheet.calls[earlier:]:  # these sections are all stored, and serve only the suggestion
            each.is_watched = False
        with table.when(places <= rows):
            name, p = table.stacked("section", sections), _stacked(table, profiles)
            is_good = table.flag(passes(Shortlist(table, steel_of(table, name, p), p)), "passes")
        # Asked one by one, LibreOffice checks no section beyond the first that passes.
        works = table.work("works", table.applied(is_good))
        cases = (pick(column, row + 1) for row in range(len(numbers)) for column in (works, places))
        return s.work(f"first_good_from_{numbers[0]}", choose(*cases, 0))

    first: Expr = first_to_pass(range(1, min(tried, _LIKELY) + 1))
    if tried > _LIKELY:
        with s.when(equals(first, 0)):
            later = first_to_pass(range(_LIKELY + 1, tried + 1))
        first = s.work("first_good", s.applied(later, first))
    is_found, is_more = s.flag(first > 0, "is_found"), nth_place(tried + 1) <= rows
    best = pick(section, first)
    if confirms:
        with s.when(is_found):
            part = s.part("found")
            named = part.work("section", best)
            own = given.profile(part, named)
            best = choose(confirms(part, steel_of(part, named, own), own), named, UNSURE)
    found = choose(is_known, choose(is_found, best, is_more, UNSURE, NONE), UNSURE)
    return sheet.let(found, "lightest", "", "Lightest of the family", printed=False)
