"""Checking filled cells against the template's own dropdowns and limits.

A template's formulas often rely on them: IF(grade="S235",235,355) is only right for the grades in its list.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from xml.etree.ElementTree import Element

from zcalc.xlsx import Area, address
from zcalc.xlsx.markup import is_true
from zcalc.xlsx.recalc.evaluator import Calculation, Scope
from zcalc.xlsx.recalc.grid import Job
from zcalc.xlsx.recalc.syntax import parse
from zcalc.xlsx.recalc.values import OPERATORS, Failed, Unknown, Value, flat, to_number, to_text

#: The name that set each cell, by sheet, row and column.
Filled = Mapping[tuple[str, int, int], str]

_SIGNS = {"equal": "=", "notEqual": "<>", "lessThan": "<", "lessThanOrEqual": "<="}
_SIGNS |= {"greaterThan": ">", "greaterThanOrEqual": ">="}
_CHOICES_SHOWN = 12


def breaches(calculation: Calculation, filled: Filled) -> Iterator[str]:
    """A note for each name that was given a value which the template would refuse if it were typed."""
    rules = {sheet: list(_rules(calculation, sheet)) for sheet in {place[0] for place in filled}}
    reported = set()
    for (sheet, row, column), name in filled.items():
        value = calculation.grid.values[sheet].get((row, column))
        for areas, rule in rules[sheet]:
            if value is None or name in reported or not any(area.holds(row, column) for area in areas):
                continue
            with suppress(Failed, Unknown, RecursionError):  # a rule that has no value refuses nothing
                operands = _operands(calculation, rule, areas[0], Job.at(sheet, row, column))
                if wanted := _unmet(rule, value, operands):
                    reported.add(name)
                    where = address(sheet, row, column)
                    yield f"{name} = {to_text(value)[:60]}, but the template asks for {wanted} in {where}"


def _rules(calculation: Calculation, sheet: str) -> Iterator[tuple[list[Area], Element]]:
    archive, part = calculation.package.archive, calculation.package.sheet(sheet).part
    for rule in archive.tree(part).iter("dataValidation") if "dataValidation" in archive.text(part) else ():
        # Excel saves a rule that reads another sheet in an extension, with its cells in an element.
        places = rule.get("sqref") or rule.findtext("sqref", "")
        if is_true(rule.get("showErrorMessage")) and rule.get("errorStyle") != "information":
            yield [area for text in places.split() if (area := Area.parse(text))], rule


def _operands(calculation: Calculation, rule: Element, first: Area, job: Job) -> list[Value]:
    """A rule's formulas are saved as seen from its first cell."""
    texts = ("".join(child.itertext()).strip() for child in rule if child.tag in ("formula1", "formula2"))
    trees, offset = [parse(text) for text in texts if text], (job.row - first.top, job.column - first.left)
    values = [Scope(calculation, job, job, tree, True, offset).value(tree) for tree in trees]
    if rule.get("type") == "list" and trees and trees[0].kind == "constant":
        return [[[choice.strip() for choice in to_text(next(flat(values[0]))).split(",")]]]
    return values


def _unmet(rule: Element, value: Value, operands: list[Value]) -> str | None:
    """What the rule asks for, if the value is something else."""
    kind = rule.get("type")
    if kind == "list" and operands:
        choices = [to_text(choice) for choice in flat(operands[0]) if choice not in (None, "")]
        if any(_is_choice(value, choice) for choice in choices):
            return None
        return f"one of {', '.join(choices[:_CHOICES_SHOWN])}{', …' * (len(choices) > _CHOICES_SHOWN)}"
    if kind not in ("decimal", "whole") or not operands:
        return None
    low, high = (next(flat(operand)) for operand in (operands[0], operands[-1]))
    test = rule.get("operator", "between")
    if test in _SIGNS:
        met, wanted = OPERATORS[_SIGNS[test]](value, low), f"{_SIGNS[test]} {to_text(low)}"
    else:
        met = (OPERATORS[">="](value, low) and OPERATORS["<="](value, high)) == (test == "between")
        wanted = f"{'from' if test == 'between' else 'outside'} {to_text(low)} to {to_text(high)}"
    if met and isinstance(value, float) and (kind == "decimal" or value.is_integer()):
        return None
    return f"a {'whole ' * (kind == 'whole')}number {wanted}"


def _is_choice(value: Value, choice: str) -> bool:
    with suppress(Failed, Unknown):
        if isinstance(value, float):
            return bool(OPERATORS["="](value, to_number(choice)))
    return to_text(value).lower() == choice.lower()
