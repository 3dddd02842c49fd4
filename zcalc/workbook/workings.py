"""The calculation pages: reference, description, formula, substitution, result and unit."""

from collections.abc import Iterable, Sequence
from functools import cache

from zcalc.calc import printing
from zcalc.calc.expr import Const, Expr, Listed, Op, Step
from zcalc.calc.inputs import Input
from zcalc.calc.kernel import Output
from zcalc.calc.sheet import Sheet
from zcalc.workbook.binding import operand
from zcalc.workbook.fields import WORKED, Fields
from zcalc.workbook.flow import WIDTH, Cell, Flow, Row, heading_rows, label

_DESCRIPTION, _FORMULA, _RESULT, _UNIT = 6, 18, 35, 44
_SIDE_EDGES = {"left": (_RESULT - 1, 39), "right": (39, _UNIT)}
_SUBSTITUTION_EDGES = {"left": (_DESCRIPTION, 27), "right": (27, WIDTH), "": (_FORMULA, WIDTH)}

#: One step, or the same step of both sides.
Line = list[Step]


@cache
def topics(sheet: Sheet) -> dict[str, list[Line]]:
    """The printed steps under each heading."""
    found: dict[str, dict[tuple[bool, str], Line]] = {}
    for step in sheet.steps.values():
        if step.printed and not isinstance(step, Input) and _is_worked(step):
            key = (bool(step.scope.side), step.name.removeprefix(f"{step.scope.side}_"))
            found.setdefault(step.topic, {}).setdefault(key, []).append(step)
    return {topic: list(lines.values()) for topic, lines in found.items()}


def _is_worked(step: Step) -> bool:
    """A column is listed among the workings only for its formula."""
    return step.table is None or not isinstance(step.expr, Listed | Output | Const)


@cache
def _formula(step: Step) -> str:
    return printing.formula(step)


@cache
def _substitution(step: Step) -> Expr | None:
    text = None if step.table is not None else printing.substitution(step, operand)
    side = step.scope.side
    return Op("&", f"{side.capitalize()}:  ", text) if side and text is not None else text


def add_workings(flow: Flow, fields: Fields, titles: Iterable[str]) -> None:
    sheet, applies = fields.binding.sheet, fields.binding.applies
    for title in titles:
        lines = [line for line in topics(sheet).get(title, ()) if any(map(applies, line))]
        sided = any(line[0].scope.side for line in lines)
        if lines:
            flow.heading(title)
            flow.hold(_header(sided))
        for line in lines:
            flow.add(*_rows(fields, line))
            flow.header = lambda: _continued(title, sided)  # noqa: B023 (dropped before the loop goes on)
        flow.header = None


def _continued(title: str, sided: bool) -> Sequence[Row]:
    return *heading_rows(f"{title} (continued)"), _header(sided)


def _header(sided: bool) -> Row:
    results = [Cell(*edges, side.capitalize(), f"{side}_ribbon") for side, edges in _SIDE_EDGES.items()]
    return Row(
        Cell(0, _DESCRIPTION, "Reference", "head"),
        Cell(_DESCRIPTION, _FORMULA, "Description", "head"),
        Cell(_FORMULA, _RESULT - 1, "Formula and substitution", "head"),
        *(results if sided else [Cell(_RESULT - 1, _UNIT, "Result", "head centre")]),
        Cell(_UNIT, WIDTH, "Unit", "head"),
    )


def _rows(fields: Fields, line: Line) -> list[Row]:
    step = line[0]
    note = " (unconfirmed)" if any(s.unconfirmed for s in line) else ""
    description = (
        step.description + note if isinstance(step.description, str) else Op("&", step.description, note)
    )
    formulas = dict.fromkeys(map(_formula, line))
    cells = [
        label(0, _DESCRIPTION, step.ref, "ruled small faint"),
        fields.words(_DESCRIPTION, _FORMULA, description, "ruled"),
        label(_FORMULA, _RESULT - 1, "\n".join(formulas), "ruled"),
        fields.words(_UNIT, WIDTH, step.unit, "ruled"),
    ]
    if step.table is not None:
        return [
            Row(*cells, Cell(_RESULT - 1, _UNIT, "for each row of its table", "ruled small faint centre"))
        ]
    substitutions = []
    for each in line:
        side = each.scope.side
        wordy = isinstance(shown := fields.binding.value(each), str) and len(shown) > 12
        edges = _SIDE_EDGES.get(side, (_RESULT - 1, _UNIT))
        cells.append(fields.value(*edges, each, "ruled result" + " wrap" * wordy, WORKED))
        if (text := _substitution(each)) is not None and fields.binding.applies(each):
            ink = f"{side}_ink" if side else "faint"
            substitutions.append(
                fields.words(*_SUBSTITUTION_EDGES[side], text, f"small top {ink}", each.gate)
            )
    return [Row(*cells), Row(*substitutions)] if substitutions else [Row(*cells)]
