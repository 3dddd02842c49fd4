"""A design sheet: its inputs, steps, checks and pages, and its results for one set of inputs."""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from zcalc.calc.evaluation import Evaluation, typed
from zcalc.calc.expr import Const, Expr, Num, Step, Words, as_expr, in_order
from zcalc.calc.functions import NO_VALUE, all_of, any_of, choose, equals, is_blank, negate, sum_of
from zcalc.calc.inputs import Input, case_column, count_cases
from zcalc.calc.load_table import LoadTable
from zcalc.calc.notation import Codes
from zcalc.calc.operators import ERROR, is_error, where
from zcalc.calc.report import Block
from zcalc.calc.scope import MET, NO_RESULT, NOT_APPLICABLE, PASS, SPACE, CaseTable, Ledger, Scope, Table
from zcalc.errors import InputError, suggest

TITLE_FIELDS = ("project", "subject", "by", "checked", "date", "revision")


class Sheet(Scope, Ledger):
    """Build one by adding inputs and steps, then call `finish` with the blocks of its pages."""

    def __init__(self, name: str, title: str, standard: str, paper: str = "A4") -> None:
        Ledger.__init__(self)
        Scope.__init__(self, self, "", None)
        self.name, self.title, self.standard = name, title, standard
        self.sides: list[Scope] = []
        self.elements: list[Scope] = []
        self.cases: CaseTable | None = None
        self.loads: LoadTable | None = None
        #: Whether a workbook has only a standard PDF's working, opens small, and shares a column's formula.
        self.is_compact = False
        self.blocks: Sequence[Block] = ()
        #: What opens a standalone workbook of a sheet that cannot calculate by itself.
        self.needs_python = ""
        #: Other spellings of inputs' names.
        self.aliases: dict[str, str] = {}
        #: For an input whose one text may state several: what gives their values, which then win.
        self.shorthands: dict[str, Callable[[str], Mapping[str, Any]]] = {}
        #: Set by `checks.notation.speak`, for pages in the notation of one code.
        self.codes: Codes | None = None
        self.problem = self.private(self, "problem", Const(MET))
        self.gate = self.ready = self.private(self, "ready", choose(equals(self.problem, MET), 1, 0))
        self.idle = self.private(self, "idle", Const(NOT_APPLICABLE))
        for key in TITLE_FIELDS:
            self.input(key, "", key.capitalize(), text=True, optional=True)
        self.input("paper", "", "Paper size", choices=("A4", "Letter"), default=paper)

    @property
    def inputs(self) -> dict[str, Input]:
        return {step.name: step for step in self.steps.values() if isinstance(step, Input)}

    @property
    def verdicts(self) -> list[Step]:
        """Those that every workbook of this sheet has, of any format: all but the further elements'."""
        return [step for step in self.all_verdicts if step.scope not in self.elements]

    def idle_of(self, step: Step) -> Expr:
        """What a step's cell holds where the step does not apply.

        A compact sheet has thousands of hidden cells, which recalculate sooner if they do not all name one.
        """
        is_unseen = self.is_compact and isinstance(step.table, Table) and step.table.is_hidden
        return Const(NOT_APPLICABLE) if is_unseen else self.idle

    def both_sides(self) -> tuple[Scope, Scope]:
        """The scopes whose names start with `left_` and `right_`. Give both the same steps.

        The right one is left out if its input `section` is blank: see `Scope.present`.
        """
        self.sides = [Scope(self, f"{side}_", self.ready, side) for side in ("left", "right")]
        return self.sides[0], self.sides[1]

    def element(self, name: str, present: Num = 1) -> Scope:
        """A further scope, such as a girder's, with names that start with `name_` and its own verdict."""
        scope = Scope(self, f"{name}_", self.ready)
        scope.left_out_unless(present)
        self.elements.append(scope)
        return scope

    def load_cases(self) -> CaseTable:
        self.cases = CaseTable(self, self.gate)
        return self.cases

    def load_table(self) -> LoadTable:
        """For a sheet that has no load cases."""
        self.loads = LoadTable(self, self.gate)
        return self.loads

    def finish(self, blocks: Sequence[Block]) -> Sheet:
        self.blocks = blocks
        single = [step for step in self.inputs.values() if step.table is None]
        required = [step for step in single if step.rule.required]
        missing = list(map(is_blank, required))
        refusals: list[tuple[Num, Words]] = [
            (
                blank,
                f"start by filling in {step.name} ({step.description}), and the other empty input cells",
            )
            for step, blank in zip(required, missing, strict=True)
        ]
        refusals += [
            (step.looks_like(factor), f"{step.name} must be {step.allowed}; it looks like {unit}")
            for step in single
            for unit, factor in step.rule.mistakes.items()
        ]
        refusals += [
            (step.is_refused(), f"{step.name} ({step.description}) must be {step.allowed}")
            for step in single
            if not (step.rule.optional and step.rule.is_text and not step.rule.closed)
        ]
        if self.cases is not None:
            assert self.cases.used is not None
            missing.append(all_of(equals(sum_of(self.cases.used), 0), negate(self.cases.optional_if)))
            refusals.append((missing[-1], "the load cases are missing: give at least one"))
        refusals += self.refusals
        if self.loads is not None:
            missing.append(equals(sum_of(self.loads.used), 0))
            refusals += [(missing[-1], "the loads are missing: give at least one"), self.loads.refusal()]
        problem: Expr = Const(MET)
        for number, (condition, message) in enumerate(refusals):
            test = choose(negate(equals(problem, MET)), problem, condition, message, MET)
            problem = self.private(self, f"problem_{number}", test)
        self.problem.expr = problem
        # An unfinished sheet shows dashes; one with a refused value shows errors, which spread.
        self.idle.expr = choose(any_of(self.ready, *missing), NOT_APPLICABLE, NO_VALUE)
        # A step that can never apply was not kept, but a branch that is never taken may still name it.
        named: dict[Step, None] = {}
        for step in reversed(self.steps.values()):
            if step in named or step not in self.dispensable:
                named |= dict.fromkeys(step.needs())
        self.steps = {k: s for k, s in self.steps.items() if s in named or s not in self.dispensable}
        for number, step in enumerate(step for step in reversed(named) if step.gate is self.never):
            step.name, step.expr, step.gate, step.printed = f"zc_nothing_{number}", NO_VALUE, None, False
            self.register(step)
        return self

    def publish(self, names: Collection[str]) -> Sheet:
        """Keep public only the inputs, each conclusion, and these results. `left_x` stands for both sides."""
        ends = [
            end
            for verdict in self.all_verdicts
            if isinstance(verdict.scope, Scope) and (end := verdict.scope.conclusion)
        ]
        always = {step for end in ends for step in (end.utilisation, end.governing, end.verdict, end.caveat)}
        for step in self.steps.values():
            name = step.name.replace("right_", "left_", 1) if step.scope.side == "right" else step.name
            step.unlisted = not (step.internal or isinstance(step, Input) or step in always or name in names)
        return self

    def evaluate(self, given: Mapping[str, Any], *, partial: bool = False) -> Results:
        """Check the inputs and return the results, each computed when first asked for.

        A load-case input is a list with a value for each case. With `partial`, required inputs may be
        missing, as in a blank template, and then nothing is computed.
        """
        inputs = self.inputs
        values = {}
        for key, value in (given if self.loads is None else self.loads.as_columns(given)).items():
            name = self.input_name(key)
            if name in values:
                raise InputError(f"{name} is given twice, once as {key}")
            values[name] = value
        for name in self.shorthands:
            values |= self.stated_by(name, values.get(name))
        accepted: dict[Step, Any] = {}
        for name, step in inputs.items():
            if step.table is None:
                absent = partial and step.rule.required and values.get(name) in (None, "")
                accepted[step] = None if absent else step.accept(values.get(name))
        columns = {step: values.get(name) for name, step in inputs.items() if step.table is not None}
        defaulted = [s.name for s in accepted if accepted[s] is not None and values.get(s.name) in (None, "")]
        results = Results(self, accepted, columns, defaulted)
        if self.codes is not None and (own := self.codes.defaults.get(results.code)):
            accepted |= {step: value for step, value in own.items() if step.name in defaulted}
            results = Results(self, accepted, columns, defaulted)
        if not partial and not results.value(self.ready):
            raise InputError(results.value(self.problem))
        return results

    def stated_by(self, name: str, value: Any) -> Mapping[str, Any]:
        """The inputs that a value gives: its own, or several if it is a shorthand."""
        is_shorthand = name in self.shorthands and isinstance(value, str) and value.strip()
        return self.shorthands[name](value) if is_shorthand else {name: value}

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


class Outcome(NamedTuple):
    """What a side, an element or a sheet comes to. `is_met` is False if `governing` is a requirement."""

    verdict: str
    utilisation: float | None
    governing: str
    is_met: bool

    @property
    def passes(self) -> bool:
        return self.verdict == PASS


class Results(Evaluation):
    """`results["left_Mn"]` is a number, a text, a list of them, or None where there is no value."""

    def __init__(
        self, sheet: Sheet, single: Mapping[Step, Any], columns: Mapping[Input, Any], defaulted: list[str]
    ) -> None:
        self.sheet, self._defaulted = sheet, defaulted
        self._given = {step: typed(value) for step, value in single.items()}
        self.case_count = count_cases(columns)
        row = "load case" if sheet.loads is None else "load"
        self._given |= {s: case_column(s, given, self.case_count, row) for s, given in columns.items()}
        if sheet.loads is not None:
            self._extend(max(0, LoadTable.FEWEST - self.case_count))
        self._reset()

    def _reset(self) -> None:
        super().__init__(self._given, self.case_count)
        self._shown: dict[Step, Any] = {}

    def with_spare_rows(self, count: int) -> Results:
        """The same results with empty rows after the load cases, as a workbook has them."""
        other = copy.copy(self)
        other._extend(count)
        other._reset()
        return other

    def _extend(self, count: int) -> None:
        self.case_count += count
        self._given = {
            step: np.concatenate([value, np.full(count, None if step.rule.is_text else ERROR)])
            if isinstance(step, Input) and step.table is not None
            else value
            for step, value in self._given.items()
        }

    def decisive(self) -> Results:
        """The same results without those that are only for information."""
        if not self.sheet.informing:
            return self
        other = copy.copy(self)
        other._given = self._given | {flag: self.value(kept) for flag, kept in self.sheet.informing.items()}
        other._reset()
        return other

    def sweep(self, name: str, **varied: Any) -> Any:
        """One step's values for equal-length arrays of inputs, which are not checked. NaN is no value."""
        other = copy.copy(self)
        arrays = {self.sheet.inputs[key]: typed(values)[:, None] for key, values in varied.items()}
        other._given = self._given | arrays
        other._reset()
        other._values |= {
            step: self.value(step) for step in in_order(self.sheet.ready) if not isinstance(step, Input)
        }
        count = len(next(iter(arrays.values())))
        return np.broadcast_to(other.value(self.sheet.steps[name.casefold()]), (count, 1))[:, 0]

    def __getitem__(self, name: str) -> Any:
        step = self.sheet.steps[name.casefold()]
        value = self.value(step)
        if isinstance(step, Input) and step.readings and isinstance(value, str):
            numbers = (self.value(number) for number, _ in step.readings)
            value = min((number for number in numbers if not is_error(number)), default=value)
        if isinstance(value, np.ndarray):
            return [None if item != item else item for item in value.tolist()]
        return None if is_error(value) else float(value) if isinstance(value, float) else value

    def outcome(self, scope: Scope | None = None) -> Outcome:
        """Of one scope; by default the left side, or the sheet if it has no sides."""
        end = (scope or next(iter(self.sheet.sides), self.sheet)).conclusion
        assert end is not None
        verdict, utilisation, governing = (
            self[s.name] for s in (end.verdict, end.utilisation, end.governing)
        )
        return Outcome(verdict or NO_RESULT, utilisation, governing or "", bool(self.value(end.is_met) != 0))

    @property
    def code(self) -> str:
        """The code in use, on a sheet that has `codes`; "" while that is not known."""
        codes = self.sheet.codes
        if codes is None or not (isinstance(codes.code, str) or self.value(self.sheet.ready)):
            return ""
        return found if isinstance(found := self.value(as_expr(codes.code)), str) else ""

    @property
    def standard(self) -> str:
        """The heading of the pages, for these inputs."""
        codes = self.sheet.codes
        if codes is None or codes.heading is None or not self.value(self.sheet.ready):
            return self.sheet.standard
        return str(self.value(as_expr(codes.heading)))

    @property
    def passed(self) -> bool:
        return all(self.value(verdict) == PASS for verdict in self.verdicts)

    @property
    def verdicts(self) -> list[Step]:
        """The sheet's verdicts, but for those of a side or an element that is left out."""
        return [step for step in self.sheet.all_verdicts if self.value(step) != NOT_APPLICABLE]

    def defaults_used(self) -> list[str]:
        """The inputs that were not given, and took their defaults."""
        return self._defaulted

    def readings(self) -> list[str]:
        """What each word that stands for a number, such as a grade for fy, was taken to be."""
        texts = (self.value(text) for step in self.sheet.inputs.values() for _, text in step.readings)
        return list(dict.fromkeys(text for text in texts if isinstance(text, str) and text.strip()))

    def flat(self) -> dict[str, Any]:
        """Every input and public result by name, but for the columns of fixed tables."""
        left_out = set(self.sheet.all_verdicts) - set(self.verdicts)
        return {
            step.name: None if step in left_out else self[step.name]
            for step in self.sheet.steps.values()
            if step.public and step.table in (None, self.sheet.cases, self.sheet.loads)
        }

    def shown(self, step: Step) -> Any:
        """What the step's cell holds: as `value`, but a dash where it does not apply and None for a blank."""
        if step not in self._shown:
            value = self.value(step)
            if isinstance(step, Input) and step.table is not None:
                value = where(is_error(value), None, value)
            elif step.gate is not None:
                value = where(self.value(step.gate), value, self.value(self.sheet.idle_of(step)))[()]
                if step.table is not None and step.table is self.sheet.cases:
                    assert self.sheet.cases.used is not None
                    value = where(self.value(self.sheet.cases.used), value, SPACE)
            self._shown[step] = value
        return self._shown[step]

    def _step(self, step: Step) -> Any:
        value = super()._step(step)
        if step.table is None and isinstance(value, np.ndarray) and value.ndim == 1:
            raise TypeError(f"{step.name} uses a column outside its table: use max_of, pick or the like")
        return value
