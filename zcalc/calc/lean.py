"""A whole check in every row of a table, in as few cells as it can have."""

import copy
from collections import Counter

from zcalc.calc.direct import Direct
from zcalc.calc.expr import Choice, Const, Expr, Num, Op, Stacked, Step, as_expr, in_order
from zcalc.calc.functions import NO_VALUE, choose
from zcalc.calc.scope import READY, Scope, Table

#: A formula of up to so many parts is written out wherever it is used, and one of more than so many never.
_SHORT, _LONG = 14, 120
_MAY_FAIL = ("/", "^", "sqrt", "ln", "error", "pick")


class Lean(Direct):
    """Write steps here, from a table's columns and from single values; then ask for one `column`.

    Only what that column needs gets cells. A step that is the same in every row gets one cell in `host`,
    and one that is used once is written out in its place. A step that does not apply holds 0.
    """

    def __init__(self, host: Scope, table: Table) -> None:
        super().__init__()
        self._host, self._table = host, table
        self._varies: dict[Expr, bool] = {}
        self._written: dict[Step, Expr] = {self.gate: Const(1), self.never: Const(0)}
        self._uses: Counter[Step] = Counter()

    def column(self, key: str, formula: Num) -> Step:
        last = self.work(key, formula)
        self._uses[last] = 1
        order = [step for step in in_order(last) if self._is_own(step)]
        for step in order:
            self._varies[step] = self._differs(_formula(step))
        for step in reversed(order):
            uses, expr = self._uses[step], _formula(step)
            is_kept = uses > 1 and _size(expr) > _SHORT
            is_guarded = is_kept and self._varies[step]
            for used in (*expr.steps(), *([step.gate] if is_guarded and step.gate is not None else [])):
                self._uses[used] += 1 if is_kept else uses
        return self._table.work(key, self._write(last))

    def _is_own(self, step: Step) -> bool:
        return isinstance(step.scope, Scope) and step.scope.sheet is self

    def _differs(self, expr: Expr) -> bool:
        return any(self._varies.get(step, step.table is self._table) for step in expr.steps())

    def _loosened(self, condition: Expr) -> Expr:
        """What is left of a condition without the parts that differ from row to row."""
        condition = _bare(condition)
        if not self._differs(condition):
            return self._write(condition, is_test=True)
        if isinstance(condition, Step) and self._is_own(condition) and condition.expr is not None:
            return self._loosened(condition.expr)
        if isinstance(condition, Choice) and len(condition.args) == 3 and _is(condition.args[2], 0):
            return self._loosened(condition.args[0]) & self._loosened(condition.args[1])
        if isinstance(condition, Op) and condition.name in ("and", "or") and len(condition.args) == 2:
            first, second = map(self._loosened, condition.args)
            return first & second if condition.name == "and" else first | second
        return Const(1)

    def _write(self, expr: Expr, *, is_test: bool = False) -> Expr:
        if isinstance(expr, Step):
            if self._is_own(expr) and expr not in self._written:
                self._written[expr] = self._place(expr)
            found = self._written.get(expr, expr)
        elif isinstance(expr, Choice):
            tests = range(0, len(expr.args) - 1, 2)
            found = as_expr(choose(*(self._write(a, is_test=i in tests) for i, a in enumerate(expr.args))))
        else:
            found, is_logic = copy.copy(expr), getattr(expr, "name", "") in ("and", "or", "not")
            found.args = tuple(self._write(arg, is_test=is_logic) for arg in expr.args)
        return _bare(found) if is_test else found

    def _place(self, step: Step) -> Expr:
        if step.gate is self.never or step.expr is None:
            return Const(0)
        body, varies = self._write(step.expr), self._varies[step]
        size = _size(body)
        if size <= (_SHORT if varies else 1) or (varies and self._uses[step] <= 1 and size <= _LONG):
            return body
        if step.gate is not None and any(map(self._may_fail, body.parts())):
            body = choose(
                self._write(step.gate, is_test=True) if varies else self._loosened(step.gate), body, 0
            )
        key = f"{self._host.side}_{step.key[:40]}_{len(self._written)}"
        return self._table.work(key, body) if varies else self._host.work(f"{self._table.prefix}{key}", body)

    def _may_fail(self, part: Expr) -> bool:
        if isinstance(part, Step):
            is_sure = part.gate is None or part.gate is self._host.gate or part.gate.name == READY
            return isinstance(part.expr, Stacked) or not (is_sure or part.table is self._table)
        return isinstance(part, Op) and part.name in _MAY_FAIL


def _formula(step: Step) -> Expr:
    return NO_VALUE if step.expr is None else step.expr


def _size(expr: Expr) -> int:
    return sum(1 for _ in expr.parts())


def _is(expr: Expr, value: float) -> bool:
    return isinstance(expr, Const) and expr.value == value


def _bare(test: Expr) -> Expr:
    """A flag's condition, without its 1 and 0."""
    while isinstance(test, Choice) and len(test.args) == 3 and _is(test.args[1], 1) and _is(test.args[2], 0):
        test = test.args[0]
    return test
