"""Where steps are written: the sheet itself, one of its sides, or a table with a value for each row."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from zcalc.calc.expr import Expr, Listed, Op, RowNumber, Step, Term, as_expr
from zcalc.calc.functions import any_of, choose, equals, is_blank, is_number, largest, negate
from zcalc.calc.inputs import Input, Rule
from zcalc.calc.kernel import Call, Kernel, Output
from zcalc.calc.results import constant_value

if TYPE_CHECKING:
    from zcalc.calc.sheet import Sheet

PASS, FAIL, NO_RESULT = "PASS", "FAIL", "NO RESULT"
MET, NOT_MET = "OK", "NOT MET"


@dataclass(frozen=True)
class Check:
    """A line of the summary: a utilisation that must not pass 1, or a requirement that must be met."""

    step: Step
    is_requirement: bool
    #: Where this does not hold, the utilisation is only a lower bound, and so is never marked OK.
    conclusive: Term = 1


class Scope:
    def __init__(self, sheet: Sheet, prefix: str, gate: Step | None, side: str = "") -> None:
        self.sheet = sheet
        self.prefix = prefix
        self.side = side
        self.gate = gate
        self.current_topic = ""
        self.by_key: dict[str, Step] = {}
        self.checks: list[Check] = []

    @property
    def as_table(self) -> Table | None:
        return None

    def __getitem__(self, key: str) -> Step:
        return self.by_key[key]

    def topic(self, title: str) -> None:
        """Print the steps that follow under this heading. Both sides share a heading of the same title."""
        self.current_topic = title

    def input(self, key: str, symbol: str, description: str, unit: Term = "", **rule: Any) -> Input:
        """Add an input; the keywords are those of `Rule`."""
        step = Input(self, key, symbol, description, unit, Rule(**rule))
        self._add(step)
        return step

    def step(
        self,
        key: str,
        symbol: str,
        description: Term,
        unit: Term,
        ref: str,
        expr: Term,
        *,
        digits: int | None = None,
        unconfirmed: bool = False,
        printed: bool = True,
    ) -> Step:
        """Add a step. In a symbol or a text, `M_c,Rd` prints with a subscript.

        A condition is stored as 1 or 0. `digits` fixes the decimals shown, which otherwise follow the
        value. `unconfirmed` marks a rule that has not been checked against the standard's text.
        """
        expr = as_expr(expr)
        if any(isinstance(part, Output) for part in _parts(expr)[1:]):
            raise TypeError(f"{key}: a kernel's output must be a step of its own")
        step = Step(self, key, symbol, description, unit, ref, expr)
        step.gate, step.digits, step.unconfirmed, step.printed = self.gate, digits, unconfirmed, printed
        if isinstance(expr, Op) and expr.operator.gives == "condition":
            step.digits = 0
        return self._add(step)

    def work(self, key: str, expr: Term) -> Step:
        """Add a step that is not printed and whose name is private: a flag, a chart's point, a message."""
        step = self.sheet.private(self, key, as_expr(expr))
        step.gate = self.gate
        self.by_key[key] = step
        return step

    @contextmanager
    def when(self, condition: Term) -> Iterator[None]:
        """Steps, checks and calls in this block apply only where the condition holds; else they show "–".

        Using such a step where it does not apply is an error, unless `choose` avoids it.
        """
        outer = self.gate
        self.gate = self._flag(choose(outer, choose(condition, 1, 0), 0))
        try:
            yield
        finally:
            self.gate = outer

    def call(
        self, key: str, kernel: Kernel, *args: Term, over: Mapping[Step, Sequence[Any]] | None = None
    ) -> Call:
        """Call a kernel. A standalone workbook holds its answers for these arguments and no others.

        `over` lists further values of some arguments, whose every combination is then tabulated so that
        their dropdowns work with no add-in. Put the section first, and pass such a kernel only inputs.
        """
        assert self.gate is not None
        call = Call(self.prefix + key, kernel, args, over or {}, self.as_table, self.gate)
        self.sheet.calls.append(call)
        return call

    def table(self, key: str, rows: int, title: str = "") -> Table:
        """A table of so many rows, whose columns are named `key_column`. It inherits any `when`."""
        table = Table(self.sheet, f"{self.prefix}{key}_", self.gate, self.side, rows)
        table.topic(title or self.current_topic)
        return table

    def check(
        self,
        key: str,
        description: str,
        ref: str,
        utilisation: Term,
        *,
        unconfirmed: bool = False,
        conclusive: Term = 1,
    ) -> Step:
        """Add the step `u_key`, which fails above 1."""
        step = self.step(
            f"u_{key}", "u", description, "", ref, utilisation, digits=3, unconfirmed=unconfirmed
        )
        self.checks.append(Check(step, False, conclusive))
        return step

    def require(
        self, key: str, description: str, ref: str, condition: Term, *, unconfirmed: bool = False
    ) -> Step:
        """Add the step `ok_key`: a limit of scope or a detailing rule, without which the verdict is FAIL."""
        expr = choose(condition, MET, NOT_MET)
        step = self.step(f"ok_{key}", "", description, "", ref, expr, unconfirmed=unconfirmed)
        self.checks.append(Check(step, True))
        return step

    def conclude(self) -> None:
        """Add `utilisation`, `governing` and `verdict` from this scope's checks and requirements."""
        ratios = [check.step for check in self.checks if not check.is_requirement]
        rules = [check.step for check in self.checks if check.is_requirement]

        def applied(step: Step, otherwise: Term) -> Term:
            return step if step.gate is self.gate else choose(step.gate, step, otherwise)

        def result(key: str, description: str, expr: Term, digits: int | None = None) -> Step:
            return self.step(key, "", description, "", "", expr, digits=digits, printed=False)

        u = result("utilisation", "Largest utilisation", largest(*(applied(s, 0) for s in ratios)), 3)
        # Counted one by one, so that a broken rule is reported even where others cannot be evaluated.
        met = [self.work(f"met_{s.key}", choose(equals(applied(s, MET), MET), 1, 0)) for s in rules]
        unmet: list[Term] = []
        for step, flag in zip(rules, met, strict=True):
            unmet += [choose(is_number(flag), equals(flag, 0), 0), f"Not met: {step.description}"]
        worst = [term for s in ratios for term in (equals(applied(s, -1), u), s.description)]
        broken = self.work("broken", _first(unmet, MET, self, "unmet"))
        highest = self.work("highest", _first(worst, "No check applies", self, "worst"))
        result("governing", "Governing check", choose(equals(broken, MET), highest, broken))
        known = self.work("known", sum(met, u))
        applies = any_of(*(step.gate for step in ratios))
        verdict = choose(
            *(negate(equals(broken, MET)), FAIL),
            *(negate(is_number(known)), NO_RESULT),
            *(negate(applies), NO_RESULT),
            *(u <= 1, PASS),
            FAIL,
        )
        step = result("verdict", "Verdict", choose(self.gate, verdict, NO_RESULT))
        step.gate = None
        self.sheet.verdicts.append(step)

    def _flag(self, expr: Expr) -> Step:
        return self.sheet.private(self, f"if_{len(self.sheet.steps)}", expr)

    def _add(self, step: Step) -> Step:
        self.sheet.register(step)
        self.by_key[step.key] = step
        return step


def _parts(expr: Expr) -> list[Expr]:
    return [expr, *(part for arg in expr.args for part in _parts(arg))]


def _first(pairs: list[Term], otherwise: Term, scope: Scope, key: str) -> Term:
    """A long choice, in pieces that stay within a spreadsheet's limit on nesting."""
    if len(pairs) > 40:
        otherwise = scope.work(f"{key}_more", _first(pairs[40:], otherwise, scope, f"{key}_more"))
    return choose(*pairs[:40], otherwise) if pairs else otherwise


class Table(Scope):
    """Each step is a column. It may use columns of the same table, row by row, and any single value."""

    def __init__(self, sheet: Sheet, prefix: str, gate: Step | None, side: str, rows: int | None) -> None:
        super().__init__(sheet, prefix, gate, side)
        self.rows = rows

    @property
    def as_table(self) -> Table:
        return self

    def listed(
        self, key: str, symbol: str, description: str, unit: Term, values: Sequence[Any], **options: Any
    ) -> Step:
        """A column of given numbers or texts."""
        if len(values) != self.rows:
            raise ValueError(f"{key} has {len(values)} values for {self.rows} rows")
        step = self.step(key, symbol, description, unit, "", Listed(values), **options)
        step.gate = None
        return step


class CaseTable(Table):
    """The user's load cases: as many rows as are given. Add its inputs, call `start`, then add steps."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet, "", sheet.gate, "", None)
        self.used: Step | None = None
        #: A condition on the inputs under which the sheet needs no load case.
        self.optional_if: Term = 0

    def start(self) -> None:
        inputs = [step for step in self.by_key.values() if isinstance(step, Input)]
        self.used = self._flag(choose(any_of(*(negate(is_blank(step)) for step in inputs)), 1, 0))
        self.gate = self._flag(choose(self.gate, self.used, 0))

    def numbers(self) -> Step:
        """A column that counts the rows in use."""
        counter = self.sheet.private(self, "row", RowNumber())
        return self.step("case_number", "No.", "", "", "", counter, digits=0, printed=False)


class Direct:
    """A stand-in for a scope, so that a function written as steps also works on plain numbers and arrays."""

    def __init__(self) -> None:
        self.values: dict[str, Any] = {}

    def step(
        self, key: str, symbol: str, description: Term, unit: Term, ref: str, expr: Term, **_: Any
    ) -> Any:
        if isinstance(expr, Expr):  # such as π times a number
            expr = constant_value(expr)
        self.values[key] = expr
        return expr

    def topic(self, title: str) -> None:
        """Nothing is printed, so headings are dropped."""
