"""A design sheet: its inputs, steps, checks and pages."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from zcalc.calc.expr import Const, Expr, Step, Term, as_expr
from zcalc.calc.functions import NO_VALUE, all_of, any_of, choose, equals, is_blank, negate, sum_of
from zcalc.calc.inputs import Input
from zcalc.calc.kernel import Call
from zcalc.calc.results import NOT_APPLICABLE, Results
from zcalc.calc.scope import MET, CaseTable, Scope
from zcalc.errors import InputError, suggest

if TYPE_CHECKING:
    from zcalc.calc.report import Block

TITLE_FIELDS = ("project", "subject", "by", "checked", "date", "revision")
_CELL_LIKE = re.compile(r"[a-z]{1,3}\d+|r\d*c?\d*|c\d*|true|false")


class Sheet(Scope):
    """Build one by adding inputs and steps, then call `finish` with the blocks of its pages."""

    def __init__(self, name: str, title: str, standard: str, paper: str = "A4") -> None:
        super().__init__(self, "", None)
        self.name, self.title, self.standard = name, title, standard
        self.steps: dict[str, Step] = {}
        self.calls: list[Call] = []
        self.verdicts: list[Step] = []
        self.sides: list[Scope] = []
        self.cases: CaseTable | None = None
        self.blocks: Sequence[Block] = ()
        #: Other spellings of inputs' names.
        self.aliases: dict[str, str] = {}
        self._refusals: list[tuple[Term, Term]] = []
        self.problem = self.private(self, "problem", Const(MET))
        self.gate = self.ready = self.private(self, "ready", choose(equals(self.problem, MET), 1, 0))
        self.idle = self.private(self, "idle", Const(NOT_APPLICABLE))
        for key in TITLE_FIELDS:
            self.input(key, "", key.capitalize(), text=True, optional=True)
        self.input("paper", "", "Paper size", choices=("A4", "Letter"), default=paper)

    @property
    def inputs(self) -> dict[str, Input]:
        return {step.name: step for step in self.steps.values() if isinstance(step, Input)}

    def both_sides(self) -> tuple[Scope, Scope]:
        """The scopes whose names start with `left_` and `right_`. Give both the same steps."""
        self.sides = [Scope(self, f"{side}_", self.ready, side) for side in ("left", "right")]
        return self.sides[0], self.sides[1]

    def load_cases(self) -> CaseTable:
        self.cases = CaseTable(self)
        return self.cases

    def refuse(self, condition: Term, message: Term) -> None:
        """Refuse a combination of inputs (and of inputs only): an InputError, or a stopped sheet."""
        self._refusals.append((condition, message))

    def finish(self, blocks: Sequence[Block]) -> Sheet:
        self.blocks = blocks
        single = [step for step in self.inputs.values() if step.table is None]
        missing = [is_blank(step) for step in single if step.rule.required]
        refusals: list[tuple[Term, Term]] = [
            (step.looks_like(factor), f"{step.name} must be {step.allowed}; it looks like {unit}")
            for step in single
            for unit, factor in step.rule.mistakes.items()
        ]
        refusals += [
            (step.is_refused(), f"{step.name} ({step.description}) must be {step.allowed}")
            if step.rule.parse is None
            else (step.is_refused(), f"{step.name} ({step.description}) is missing")
            for step in single
            if not (step.rule.optional and step.rule.is_text and not step.rule.closed)
        ]
        if self.cases is not None:
            assert self.cases.used is not None
            missing.append(all_of(equals(sum_of(self.cases.used), 0), negate(self.cases.optional_if)))
            refusals.append((missing[-1], "the load cases are missing: give at least one"))
        problem: Expr = Const(MET)
        for number, (condition, message) in enumerate([*refusals, *self._refusals]):
            test = choose(negate(equals(problem, MET)), problem, condition, message, MET)
            problem = self.private(self, f"problem_{number}", test)
        self.problem.expr = problem
        # An unfinished sheet shows dashes; one with a refused value shows errors, which spread.
        self.idle.expr = choose(any_of(self.ready, *missing), NOT_APPLICABLE, NO_VALUE)
        return self

    def evaluate(self, given: Mapping[str, Any], *, partial: bool = False) -> Results:
        """Check the inputs and return the results, each computed when first asked for.

        A load-case input is a list with a value for each case. With `partial`, required inputs may be
        missing, as in a blank template, and then nothing is computed.
        """
        inputs = self.inputs
        values = {}
        for key, value in given.items():
            name = self.input_name(key)
            if name in values:
                raise InputError(f"{name} is given twice, once as {key}")
            values[name] = value
        accepted: dict[Step, Any] = {}
        for name, step in inputs.items():
            if step.table is None:
                absent = partial and step.rule.required and values.get(name) in (None, "")
                accepted[step] = None if absent else step.accept(values.get(name))
        columns = {step: values.get(name) for name, step in inputs.items() if step.table is not None}
        defaulted = [s.name for s in accepted if accepted[s] is not None and values.get(s.name) in (None, "")]
        results = Results(self, accepted, columns, defaulted)
        if not partial and not results.value(self.ready):
            raise InputError(results.value(self.problem))
        return results

    def input_name(self, key: str) -> str:
        """The input that a key names, whatever its letter case."""
        inputs = self.inputs
        spellings = {
            **{a.casefold(): n for a, n in self.aliases.items()},
            **{n.casefold(): n for n in inputs},
        }
        name = key if key in inputs else spellings.get(key.strip().casefold())
        if name is None:
            kind = "a result, not an input," if key.casefold() in self.steps else "not an input"
            raise InputError(f"{key[:60]!r} is {kind} of the {self.name} sheet{suggest(key, inputs)}")
        return name

    def private(self, scope: Scope, key: str, expr: Term) -> Step:
        step = Step(scope, key, "", "", "", "", as_expr(expr))
        step.name, step.printed = f"zc_{step.name}", False
        self.register(step)
        return step

    def register(self, step: Step) -> None:
        """Spreadsheets ignore letter case in names, and refuse those that look like a cell's address."""
        key = step.name.casefold()
        if key in self.steps:
            raise ValueError(f"{step.name} clashes with {self.steps[key].name}")
        if _CELL_LIKE.fullmatch(key) or not re.fullmatch(r"[a-z][a-z0-9_]*", key):
            raise ValueError(f"{step.name} cannot be the name of a cell")
        self.steps[key] = step
