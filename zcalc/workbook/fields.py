"""The cells that pages are made of: words, a step's value, an input with its rule."""

from typing import Any

from zcalc.calc.expr import Choice, Const, Expr, Op, OverColumn, Step, Term
from zcalc.calc.functions import all_of, choose, equals, is_number, negate
from zcalc.calc.inputs import Input
from zcalc.calc.results import SPACE
from zcalc.workbook.binding import Binding
from zcalc.workbook.flow import Cell, label
from zcalc.workbook.styles import number_style
from zcalc.workbook.text import longest

#: The claim of the cell that shows how a step is worked out, which wins over one in a summary.
WORKED = 2


class Fields:
    def __init__(self, binding: Binding) -> None:
        self.binding = binding
        self._entered: set[tuple[Step, int]] = set()
        self._ratios = {
            check.step for scope in (binding.sheet, *binding.sheet.sides) for check in scope.checks
        }

    def words(self, start: int, end: int, term: Term, style: str = "", gate: Step | None = None) -> Cell:
        """A text, or an expression that gives one."""
        if not isinstance(term, Expr) or isinstance(term, Const):
            return label(start, end, longest(term), style)
        content, value = self.binding.derived(term, term.gate if isinstance(term, Step) else gate)
        if self.binding.record and isinstance(value, str) and not _is_users(term):
            return label(start, end, value, style)
        sample = max(str(value), longest(term), key=len)
        return Cell(start, end, content, f"wrap {style}", sample)

    def value(self, start: int, end: int, step: Step, style: str = "", claim: int = 1, row: int = 0) -> Cell:
        shown = self.binding.value(step, row)
        cell = Cell(start, end, sample=shown if isinstance(shown, str) else "")
        if isinstance(step, Input) and (step, row) in self._entered:
            cell.style, claim = f"{'left' if step.rule.text else 'centre'} {style} shrink", 0
        elif isinstance(step, Input):
            self._entered.add((step, row))
            rule = step.rule
            look = "dropdown" if rule.choices else "input"
            cell.style = f"{style} {look} {'typed left' if rule.text else 'centre'} shrink"
            if isinstance(shown, float) and float(f"{shown:.7g}") != shown:  # converted from another unit
                cell.style += f" {number_style(shown)}"
            if not self.binding.record:
                cell.validation = self._validation(step)
        elif step.key.endswith("verdict"):
            cell.style = f"{style} verdict judged shrink"
        else:
            ratio = step in self._ratios or step.key == "utilisation" or step.key.startswith("u_")
            cell.style = (
                f"centre {style} {number_style(shown, step.digits)} {'ratio judged' if ratio else ''}"
            )
            if "wrap" not in style:
                cell.style += " shrink"
            elif not self.binding.record:
                cell.sample = max(cell.sample, longest(step), key=len)
        return self.binding.show(cell, step, claim, row)

    def default_mark(self, start: int, step: Step, style: str = "") -> Cell:
        """An asterisk while an input has its default value."""
        if not isinstance(step, Input) or step.rule.default is None:
            return Cell(start, start + 1, None, style)
        content, _ = self.binding.derived(choose(equals(step, step.rule.default), "*", SPACE))
        return Cell(start, start + 1, content, style)

    def difference(self, start: int, end: int, left: Step, right: Step, style: str = "") -> Cell:
        """How much greater the right value is than the left, in percent."""
        exact = 100 * (right - left) / abs(left)
        percent = choose(abs(exact) < 0.05, 0, exact)  # or it would print as -0.0
        numbers = all_of(is_number(left), is_number(right))
        content, _ = self.binding.derived(choose(negate(numbers), SPACE, is_number(percent), percent, SPACE))
        return Cell(start, end, content, f"{style} percent right shrink")

    def _validation(self, step: Input) -> dict[str, Any] | None:
        rule = step.rule
        refusal = {"error_title": "zcalc", "error_message": f"{step.name} must be {step.allowed}."[:255]}
        if rule.choices:
            return {
                "validate": "list",
                "source": f"={self.binding.dropdown(step)}",
                "show_error": rule.closed,
                **refusal,
            }
        if rule.is_text:
            return None
        least = next((bound for bound in (rule.low, rule.above) if bound is not None), -1e15)
        bounds = {
            "criteria": "between",
            "minimum": least,
            "maximum": 1e15 if rule.high is None else rule.high,
        }
        return {"validate": "integer" if rule.whole else "decimal", **bounds, **refusal}


def _is_users(expr: Expr) -> bool:
    """Whether a text may hold what the user typed, in which an underscore is no subscript."""
    if isinstance(expr, Input):
        return expr.rule.text
    if isinstance(expr, Step):
        return expr.expr is not None and _is_users(expr.expr)
    if isinstance(expr, Choice):
        return any(map(_is_users, (*expr.args[1::2], expr.args[-1])))
    passes_text = isinstance(expr, OverColumn) or (isinstance(expr, Op) and expr.operator.gives == "text")
    return passes_text and any(map(_is_users, expr.args))
