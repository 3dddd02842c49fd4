"""An expression as the text of a spreadsheet formula."""

from typing import NamedTuple, Protocol

from zcalc.calc.expr import Choice, Const, Expr, Op, OverColumn, OverRows, Rows, Step
from zcalc.calc.operators import ATOM, COMPARISON, JOIN, POWER, SUM
from zcalc.calc.scope import READY

_OVER_COLUMN = {
    "max": "MAX({0})",
    "min": "MIN({0})",
    "sum": "SUM({0})",
    "nth": "SMALL({0},{1})",
    "find": "MATCH({1},{0},0)",
    "bracket": "MATCH({1},{0},1)",
}
_LONGEST_LITERAL = 250  # Excel refuses more than 255 characters between quotes


class Cells(Protocol):
    def cell(self, step: Step) -> str:
        """The name or address of a step; for a column, of its cell in the row being written."""

    def column(self, step: Step) -> str:
        """The name or address of a whole column."""

    def picked(self, step: Step, row: str) -> str:
        """A formula for a column's cell in the row that another formula gives."""


class _Whole(NamedTuple):
    """Writes one table's columns as ranges."""

    cells: Cells
    table: Rows

    def cell(self, step: Step) -> str:
        return self.column(step) if step.table is self.table else self.cells.cell(step)

    def column(self, step: Step) -> str:
        return self.cells.column(step)

    def picked(self, step: Step, row: str) -> str:
        return self.cells.picked(step, row)


def cell_formula(expr: Expr, cells: Cells, gate: Step | None = None, least: int = 0) -> str:
    """The formula, with no "=". Steps under the same `gate` are known to hold values, not dashes."""
    if isinstance(expr, Step):
        return cells.cell(expr)
    text, binds = _constant(expr) if isinstance(expr, Const) else _write(expr, cells, gate)
    return text if binds >= least else f"({text})"


def stored(expr: Expr) -> Expr:
    """The expression as a step's cell holds it: a condition as 1 or 0, since TRUE does not equal 1."""
    if isinstance(expr, Choice):
        last = len(expr.args) - 1
        return Choice(*(stored(arg) if i % 2 or i == last else arg for i, arg in enumerate(expr.args)))
    return Choice(expr, 1, 0) if isinstance(expr, Op) and expr.operator.gives == "condition" else expr


def _write(expr: Expr, cells: Cells, gate: Step | None) -> tuple[str, int]:
    def inner(arg: Expr, least: int = 0) -> str:
        return cell_formula(arg, cells, gate, least)

    if isinstance(expr, Op):
        return _operation(expr, cells, gate)
    if isinstance(expr, Choice):
        opened = "".join(f"IF({inner(test)},{inner(value)}," for test, value in expr.branches)
        return opened + inner(expr.args[-1]) + ")" * len(expr.branches), ATOM
    if isinstance(expr, OverColumn) and expr.name == "pick":
        return cells.picked(expr.column, inner(expr.args[1])), ATOM
    if isinstance(expr, OverColumn):
        template = _OVER_COLUMN[expr.name]
        return template.format(cells.column(expr.column), *map(inner, expr.args[1:])), ATOM
    assert isinstance(expr, OverRows)
    text = cell_formula(expr.args[0], _Whole(cells, expr.table), gate)
    return f"SUMPRODUCT({text})" if expr.name == "sum" else f"SUMPRODUCT(MAX({text}))", ATOM


def _operation(expr: Op, cells: Cells, gate: Step | None) -> tuple[str, int]:
    operator = expr.operator

    def operand(arg: Expr, least: int) -> str:
        if operator.lenient and _may_be_text(arg, gate):
            return f"1*{cell_formula(arg, cells, gate, ATOM)}"
        return cell_formula(arg, cells, gate, least)

    if "(" in operator.cell or expr.name == "neg":
        # A spreadsheet reads -x^2 as (-x)^2, and some templates put their operand beside an operator.
        least = ATOM if expr.name in ("neg", "brief", "operand") else 0
        args = [operand(arg, least) for arg in expr.args]
        return operator.cell.format(*args, all=",".join(args)), SUM if expr.name == "neg" else ATOM
    first = operator.binds + (operator.binds in (POWER, COMPARISON))
    args = [operand(arg, operator.binds + 1 if i else first) for i, arg in enumerate(expr.args)]
    return operator.cell.join(args), operator.binds


def _may_be_text(expr: Expr, gate: Step | None) -> bool:
    if isinstance(expr, Step):
        return expr.gate is not None and expr.gate is not gate and expr.gate.name != READY
    if isinstance(expr, Choice):
        return any(_may_be_text(value, gate) for value in expr.values)
    return isinstance(expr, OverColumn) and expr.name == "pick" and _may_be_text(expr.column, gate)


def _constant(const: Const) -> tuple[str, int]:
    value = const.value
    if isinstance(value, str):
        pieces = [value[i : i + _LONGEST_LITERAL] for i in range(0, len(value), _LONGEST_LITERAL)] or [""]
        return "&".join('"' + p.replace('"', '""') + '"' for p in pieces), JOIN if len(pieces) > 1 else ATOM
    if const.label == "π":
        return "PI()", ATOM
    return repr(float(value)).removesuffix(".0").upper(), SUM if value < 0 else ATOM
