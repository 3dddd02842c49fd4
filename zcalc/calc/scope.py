"""Where steps are written: the sheet itself, one of its sides, or a table with a value for each row."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any, TypeVar, Unpack

from zcalc.calc.expr import (
    Citation,
    Const,
    Expr,
    Listed,
    Num,
    Op,
    RowNumber,
    Stacked,
    Step,
    Term,
    Words,
    as_expr,
    settled,
)
from zcalc.calc.functions import any_of, choose, equals, is_blank, is_number, join, largest, negate
from zcalc.calc.inputs import Input, Rule, RuleOptions
from zcalc.calc.kernel import Call, Kernel, Output

PASS, FAIL, NO_RESULT = "PASS", "FAIL", "NO RESULT"
NO_CHECK = "No check applies"
MET, NOT_MET = "OK", "NOT MET"
NOT_APPLICABLE = "–"
#: What a formula shows for nothing. An empty text would read as a formula with no saved value.
SPACE = " "
#: The name of the flag that holds once a sheet's inputs are accepted.
READY = "zc_ready"

Value = TypeVar("Value")

_COMPARISONS = {"=": "is", "<": "below", "<=": "up to", ">": "above", ">=": "from"}
_CELL_LIKE = re.compile(r"[a-z]{1,3}\d+|r\d*c?\d*|c\d*|true|false")


@dataclass(frozen=True)
class Check:
    """A line of the summary: a utilisation that must not pass 1, or a requirement that must be met."""

    step: Step
    is_requirement: bool
    #: Where this does not hold, the utilisation is only a lower bound, and so is never marked OK.
    conclusive: Num = 1
    demand: Expr | None = None
    resistance: Expr | None = None
    #: For a limit of a method's scope, what to do outside it.
    advice: Words | None = None


@dataclass(frozen=True)
class Conclusion:
    utilisation: Step
    governing: Step
    verdict: Step
    #: What the verdict's line adds, such as "cross-section only".
    caveat: Step | None
    #: Whether every requirement is met. If not, `governing` names the first that is not.
    is_met: Step
    #: The greatest utilisation, even where a limit of scope leaves `utilisation` with no value.
    greatest: Step


class Ledger:
    """All the steps of a sheet, in the order in which they were written."""

    def __init__(self) -> None:
        self.steps: dict[str, Step] = {}
        self.calls: list[Call] = []
        self.all_verdicts: list[Step] = []
        self.refusals: list[tuple[Num, Words]] = []
        #: The steps that only `Call.otherwise` uses, and that other editions leave out.
        self.spare: set[Step] = set()
        #: The steps that a finished sheet keeps only if another step needs them.
        self.dispensable: set[Step] = set()
        #: Kernels' answers that get no cells: a formula that uses one looks it up.
        #: Such a column may be read only by `pick`, and only in rows that have an answer.
        self.looked_up: set[Step] = set()
        #: Flags for results that no verdict needs, each with its value on a PDF of less than full detail.
        self.informing: dict[Step, Expr] = {}
        #: The gate of steps that can never apply. They are not kept.
        self.never = Step(Scope(self, "", None), "zc_never", "", "", "", "", Const(0))
        self.never.fixed, self.never.printed = False, False

    @contextmanager
    def standing_in(self) -> Iterator[None]:
        """The steps of this block stand in for kernels in a standalone workbook, and are nowhere else."""
        first = len(self.steps)
        yield
        self.spare.update(list(self.steps.values())[first:])

    def private(self, scope: Scope, key: str, expr: Term) -> Step:
        step = Step(scope.whole, key, "", "", "", "", as_expr(expr))
        step.name, step.printed, step.table = f"zc_{step.name}", False, scope.as_table
        if scope.whole._gate is not self.never:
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


@dataclass(frozen=True)
class _Manner:
    """How a part of a scope names, words and cites its steps."""

    ending: str = ""
    names: Mapping[str, str] = field(default_factory=dict)
    symbols: Mapping[str, str] = field(default_factory=dict)
    mark: str = ""
    about: Words = ""
    hidden: bool = False
    minor: bool = False
    citation: Citation | None = None

    def key(self, key: str) -> str:
        return self.names.get(key, key + self.ending)

    def symbol(self, key: str, symbol: str) -> str:
        if key in self.symbols or not (self.mark and symbol):
            return self.symbols.get(key, symbol)
        return f"{symbol}{',' if '_' in symbol else '_'}{self.mark}"

    def description(self, text: Words) -> Words:
        if isinstance(self.about, str) and isinstance(text, str):
            return f"{text}, {self.about}" if text and self.about else text
        return text if isinstance(self.about, str) and not self.about else join(text, ", ", self.about)


class Scope:
    def __init__(self, sheet: Ledger, prefix: str, gate: Step | None, side: str = "") -> None:
        self.sheet = sheet
        self.prefix = prefix
        self.side = side
        #: The scope that this is a part of, or else itself.
        self.whole = self
        #: Whether the user has described this side or element. If not, none of its steps has a value.
        self.present: Num = 1
        self.by_key: dict[str, Step] = {}
        self.checks: list[Check] = []
        self.conclusion: Conclusion | None = None
        self._gate = gate
        self._topic, self._topic_is_minor = "", False
        self._manner = _Manner()

    @property
    def gate(self) -> Step:
        """The flag under which steps are now being written."""
        assert self.whole._gate is not None
        return self.whole._gate

    @gate.setter
    def gate(self, flag: Step) -> None:
        self.whole._gate = flag

    @property
    def current_topic(self) -> str:
        return self.whole._topic

    @property
    def as_table(self) -> Table | None:
        return self.whole if isinstance(self.whole, Table) else None

    def __getitem__(self, key: str) -> Step:
        """For code that serves any sheet. A sheet passes its steps as arguments, which mypy can check."""
        return self.by_key[key]

    def topic(self, title: str, *, minor: bool = False) -> None:
        """Print the steps that follow under this heading. Both sides share a heading of the same title."""
        self.whole._topic, self.whole._topic_is_minor = title, minor

    def part(
        self,
        ending: str = "",
        *,
        mark: str = "",
        about: Words = "",
        names: Mapping[str, str] | None = None,
        symbols: Mapping[str, str] | None = None,
        hidden: bool = False,
        minor: bool = False,
    ) -> Scope:
        """A view of this scope, so that one clause can stand in it several times.

        Its keys get `_ending`, its symbols the subscript `mark`, and its descriptions ", `about`". `names`
        and `symbols` give some of the clause's keys another whole name or symbol. The steps of a `hidden`
        part are private and unprinted.
        """
        old = self._manner
        return self._view(
            ending=f"{old.ending}_{ending}" if ending else old.ending,
            names={**({} if ending else old.names), **(names or {})},
            symbols={**({} if ending else old.symbols), **(symbols or {})},
            mark=",".join(filter(None, (old.mark, mark))),
            about=old.description(about) if isinstance(about, Expr) or about else old.about,
            hidden=old.hidden or hidden,
            minor=old.minor or minor,
        )

    def citing(self, citation: Citation) -> Scope:
        """A view whose steps come from this clause."""
        return self._view(citation=citation)

    def _view(self, **changes: Any) -> Scope:
        view = Scope(self.sheet, self.prefix, None, self.side)
        view.whole, view.by_key, view.checks = self.whole, self.by_key, self.checks
        view.present, view._manner = self.present, replace(self._manner, **changes)
        return view

    def input(
        self, key: str, symbol: str, description: str, unit: Words = "", **rule: Unpack[RuleOptions]
    ) -> Input:
        """Add an input; the keywords are those of `Rule`."""
        step = Input(self.whole, key, symbol, description, unit, Rule(**rule))
        step.table = self.as_table
        self._add(step)
        if step.name == "right_section" and step.rule.required:
            step.rule = replace(step.rule, optional=True)
            self.left_out_unless(negate(is_blank(step)))
        return step

    def refuse(self, condition: Num, message: Words) -> None:
        """Refuse a combination of inputs (and of inputs only): an InputError, or a stopped sheet."""
        present = self.present
        applied = choose(present, condition, 0) if isinstance(present, Expr) else condition
        self.sheet.refusals.append((applied, message))

    def left_out_unless(self, described: Num) -> None:
        """Steps written from now on apply only where this condition on the inputs holds."""
        if isinstance(described, Expr):
            self.present = self.sheet.private(self, "present", choose(described, 1, 0))
            self.gate = self.sheet.private(self, "active", choose(self.gate, self.present, 0))

    def let(
        self,
        expr: Term,
        key: str,
        symbol: str = "",
        description: Words = "",
        unit: Words = "",
        *,
        ref: str = "",
        minor: bool = False,
        digits: int | None = None,
        printed: bool = True,
        _prefix: str = "",
    ) -> Step:
        """Add a step. In a symbol or a text, `M_c,Rd` prints with a subscript.

        Within a clause, `ref` replaces the clause's number, as an equation's does. A `minor` step is worked
        out only on pages of full detail. `digits` fixes the decimals shown, which otherwise follow the value.
        """
        expr = as_expr(expr)
        manner, parts = self._manner, list(expr.parts())
        if any(isinstance(part, Output) for part in parts[1:]):
            raise TypeError(f"{key}: a kernel's output must be a step of its own")
        cited = [c for c in (manner.citation, *(part.citation for part in parts)) if c is not None]
        if cited and (manner.citation or not ref):
            ref = f"{cited[0].source} {ref or cited[0].number}".strip()
        symbol, description = manner.symbol(key, symbol), manner.description(description)
        step = Step(self.whole, _prefix + manner.key(key), symbol, description, unit, ref, expr)
        step.gate, step.table, step.topic = self.gate, self.as_table, self.current_topic
        step.minor = minor or manner.minor or self.whole._topic_is_minor
        step.digits = 0 if isinstance(expr, Op) and expr.operator.gives == "condition" else digits
        step.printed, step.unconfirmed = printed, any(citation.unconfirmed for citation in cited)
        if manner.hidden:
            step.name, step.printed = f"zc_{step.name}", False
        return self._add(step)

    def work(self, key: str, expr: Term, symbol: str = "") -> Step:
        """Add a step that is not printed and whose name is private: a chart's point, a message, a factor.

        A printed formula shows it by its `symbol`, or else writes its expression out in place.
        """
        step = self.sheet.private(self, self._manner.key(key), expr)
        step.gate, step.symbol = self.gate, self._manner.symbol(key, symbol)
        if self.gate is not self.sheet.never:
            self.by_key[step.key] = step
        return step

    def flag(self, condition: Num, key: str, yes: str = "", no: str = "") -> Step:
        """A private 1 or 0 to choose by. A page gives `yes` or `no`, if any, as a branch's reason."""
        step = self.work(key, choose(condition, 1, 0))
        step.meanings, step.fixed = (yes, no), self.gate is not self.sheet.never and settled(condition)
        return step

    @contextmanager
    def when(self, condition: Num) -> Iterator[None]:
        """Steps, checks and calls in this block apply only where the condition holds; else they show "–".

        Using such a step where it does not apply is an error, unless `choose` avoids it. If the condition is
        plainly false, as for a sheet that has no such force, the block leaves no trace.
        """
        outer = self.gate
        if settled(outer & condition) is False:
            self.gate = self.sheet.never
        elif not settled(condition):
            words = _in_words(condition, self.prefix)
            self.gate = self._gate_of(choose(outer, choose(condition, 1, 0), 0), words)
        try:
            yield
        finally:
            self.gate = outer

    def branch(self, condition: Num, holds: Callable[[], Value], otherwise: Callable[[], Value]) -> Value:
        """Write each function's steps where it applies, and give the value of the one that does.

        The values are quantities, or named tuples of them.
        """
        if (known := settled(condition)) is not None:
            return holds() if known else otherwise()
        with self.when(condition):
            first = holds()
        with self.when(~as_expr(condition)):
            second = otherwise()
        return either(condition, first, second)

    def call(
        self, key: str, kernel: Kernel, *args: Term, over: Mapping[Any, Sequence[Any]] | None = None
    ) -> Call:
        """Call a kernel. A standalone workbook holds its answers for these arguments and no others.

        `over` lists further values of some arguments, whose every combination is then tabulated so that
        their dropdowns work with no add-in. Put the section first, and pass such a kernel only inputs.
        """
        call = Call(self.prefix + self._manner.key(key), kernel, args, over or {}, self.as_table, self.gate)
        self.sheet.calls += [call] * (self.gate is not self.sheet.never)
        return call

    def table(self, key: str, rows: int, title: str = "", *, hidden: bool = False) -> Table:
        """A table of so many rows, whose columns are named `key_column`. It inherits any `when`."""
        manner = self._manner
        table = Table(self.sheet, f"{self.prefix}{manner.key(key)}_", self.gate, self.side, rows)
        table._manner = _Manner(hidden=hidden or manner.hidden, minor=manner.minor, citation=manner.citation)
        table.topic(title or self.current_topic, minor=self.whole._topic_is_minor)
        return table

    def verify(
        self, demand: Num, resistance: Num, key: str, description: str, *, ref: str = "", conclusive: Num = 1
    ) -> Step:
        """Add the step `u_key`, demand over resistance, which fails above 1. An interaction's limit is 1."""
        demand, resistance = as_expr(demand), as_expr(resistance)
        is_one = isinstance(resistance, Const) and resistance.value == 1
        step = self.let(
            demand if is_one else demand / resistance, key, "", description, ref=ref, _prefix="u_"
        )
        step.symbol, step.digits, step.minor = "u", 3, False
        return self._checked(Check(step, False, conclusive, demand, resistance))

    def insist(self, condition: Num, key: str, description: str, *, ref: str = "") -> Step:
        """Add the step `ok_key`: a rule without which the verdict is FAIL."""
        return self._requirement(condition, key, description, None, ref)

    def covers(self, condition: Num, key: str, description: str, advice: Words, *, ref: str = "") -> Step:
        """Add the step `ok_key`: a limit of scope. Outside it there is no result, unless a check fails."""
        return self._requirement(condition, key, description, advice, ref)

    def _requirement(
        self, condition: Num, key: str, description: str, advice: Words | None, ref: str
    ) -> Step:
        outcome = choose(as_expr(condition), MET, NOT_MET)
        step = self.let(outcome, key, "", description, ref=ref, _prefix="ok_")
        return self._checked(Check(step, True, advice=advice))

    def _checked(self, check: Check) -> Step:
        if self.gate is not self.sheet.never:
            self.checks.append(check)
        return check.step

    def applied(self, step: Step, otherwise: Term = 0) -> Expr:
        """A step's value where it applies, and `otherwise` elsewhere."""
        return step if step.gate is None or step.gate is self.gate else choose(step.gate, step, otherwise)

    def greatest(self) -> Expr:
        """Of the utilisations written so far."""
        return largest(*(self.applied(check.step) for check in self.checks if not check.is_requirement))

    def conclude(self, caveat: Words | None = None) -> Conclusion:
        """Add `utilisation`, `governing` and `verdict` from this scope's checks and requirements.

        The `caveat` is printed on the verdict's line, unless it is empty.
        """
        ratios = [check.step for check in self.checks if not check.is_requirement]
        rules = sorted((c for c in self.checks if c.is_requirement), key=lambda c: c.advice is not None)

        def result(expr: Term, key: str, description: str, digits: int | None = None) -> Step:
            return self.let(expr, key, "", description, digits=digits, printed=False)

        u = self.work("greatest", self.greatest())
        # Counted one by one, so that a broken rule is reported even where others cannot be evaluated.
        met, unmet, breaches, limits = list[Step](), list[Term](), list[Expr](), list[Expr]()
        for rule in rules:
            met.append(self.work(f"met_{rule.step.key}", equals(self.applied(rule.step, MET), MET)))
            breach, advice = is_number(met[-1]) & equals(met[-1], 0), rule.advice
            (breaches if advice is None else limits).append(breach)
            words = ("Not met: ", rule.step.description) if advice is None else ("Not covered: ", advice)
            unmet += [breach, join(*words)]
        worst = [term for s in ratios for term in (equals(self.applied(s, -1), u), s.description)]
        broken = self.work("broken", self._first(unmet, MET, "unmet"))
        highest = self.work("highest", self._first(worst, NO_CHECK, "worst"))
        is_met = self.flag(equals(broken, MET), "is_met")
        fails = any_of(is_number(u) & (u > 1), *breaches)
        is_withheld = self.flag(any_of(*limits) & ~fails if limits else 0, "is_withheld")
        with self.when(~is_withheld):
            utilisation = result(u, "utilisation", "Largest utilisation", 3)
        governing = result(choose(is_met, highest, broken), "governing", "Governing check")
        known = self.work("known", sum(met, u))
        applies = any_of(*(step.gate for step in ratios if step.gate is not None))
        outcome = choose(
            *(is_withheld, NO_RESULT),
            *(~is_met, FAIL),
            *(~is_number(known) | negate(applies), NO_RESULT),
            *(u <= 1, PASS),
            FAIL,
        )
        absent: list[Term] = [negate(self.present), NOT_APPLICABLE] if isinstance(self.present, Expr) else []
        verdict = result(choose(*absent, self.gate, outcome, NO_RESULT), "verdict", "Verdict")
        verdict.gate = None
        self.sheet.all_verdicts.append(verdict)
        limit = None if caveat is None else result(caveat, "caveat", "The verdict covers")
        self.whole.conclusion = Conclusion(utilisation, governing, verdict, limit, is_met, u)
        return self.whole.conclusion

    def _first(self, pairs: Sequence[Term], otherwise: Term, key: str) -> Term:
        """A long choice, in pieces that stay within a spreadsheet's limit on nesting."""
        if len(pairs) > 40:
            otherwise = self.work(f"{key}_more", self._first(pairs[40:], otherwise, f"{key}_more"))
        return choose(*pairs[:40], otherwise) if pairs else otherwise

    def _gate_of(self, expr: Expr, words: str) -> Step:
        """A flag whose name says what it tests, for whoever reads a cell's formula."""
        stem = f"if_{re.sub(r'[^A-Za-z0-9]+', '_', words)[:48]}".rstrip("_")
        keys = (stem if number == 1 else f"{stem}_no{number}" for number in count(1))
        key = next(key for key in keys if f"zc_{self.prefix}{key}".casefold() not in self.sheet.steps)
        return self.sheet.private(self, key, expr)

    def _add(self, step: Step) -> Step:
        if step.gate is not self.sheet.never:
            self.sheet.register(step)
            self.by_key[step.key] = step
        return step

    # The released spellings, in which the formula comes last.

    def step(
        self, key: str, symbol: str, description: Words, unit: Words, ref: str, expr: Term, **options: Any
    ) -> Step:
        unconfirmed = options.pop("unconfirmed", False)
        return _marked(self.let(expr, key, symbol, description, unit, ref=ref, **options), unconfirmed)

    def check(
        self,
        key: str,
        description: str,
        ref: str,
        utilisation: Num,
        *,
        unconfirmed: bool = False,
        conclusive: Num = 1,
    ) -> Step:
        return _marked(
            self.verify(utilisation, 1, key, description, ref=ref, conclusive=conclusive), unconfirmed
        )

    def require(
        self, key: str, description: str, ref: str, condition: Num, *, unconfirmed: bool = False
    ) -> Step:
        return _marked(self.insist(condition, key, description, ref=ref), unconfirmed)


def either(condition: Num, first: Value, second: Value) -> Value:
    """`choose` between two quantities, or field by field between two named tuples."""
    if first is not second and isinstance(first, tuple) and isinstance(second, tuple):
        return type(first)(*(either(condition, *pair) for pair in zip(first, second, strict=True)))
    return first if first is second else choose(condition, first, second)  # type: ignore[arg-type,return-value]


def _in_words(term: Term, prefix: str) -> str:
    if isinstance(term, Step):
        return term.name.removeprefix("zc_").removeprefix(prefix)
    if not isinstance(term, Expr) or isinstance(term, Const):
        value = term.value if isinstance(term, Const) else term
        return f"{value:g}" if isinstance(value, float) else value if isinstance(value, str) else ""
    parts = [_in_words(arg, prefix) for arg in term.args]
    name = term.name if isinstance(term, Op) else ""
    word = _COMPARISONS.get(name, name)
    return f"{word} {parts[0]}" if len(parts) == 1 else f" {word} ".join(parts)


def _marked(step: Step, unconfirmed: bool) -> Step:
    step.unconfirmed |= unconfirmed
    return step


class Table(Scope):
    """Each step is a column. It may use columns of the same table, row by row, and any single value."""

    def __init__(self, sheet: Ledger, prefix: str, gate: Step | None, side: str, rows: int | None) -> None:
        super().__init__(sheet, prefix, gate, side)
        self.rows = rows
        #: Where this is more than `rows`, the table is so long. A workbook keeps its first length.
        self.needed: Step | None = None

    @property
    def is_hidden(self) -> bool:
        return self._manner.hidden

    def counter(self) -> Step:
        """A private column of 1, 2, 3 and so on."""
        return self.sheet.private(self, "row", RowNumber())

    def stacked(self, key: str, terms: Sequence[Term]) -> Step:
        """A private column with a formula of its own in each row."""
        if len(terms) != self.rows:
            raise ValueError(f"{key} has {len(terms)} formulas for {self.rows} rows")
        return self.work(key, Stacked(terms))

    def listed(
        self, key: str, symbol: str, description: str, unit: Words, values: Sequence[Any], **options: Any
    ) -> Step:
        """A column of given numbers or texts."""
        if len(values) != self.rows:
            raise ValueError(f"{key} has {len(values)} values for {self.rows} rows")
        step = self.step(key, symbol, description, unit, "", Listed(values), **options)
        step.gate = None
        return step


class CaseTable(Table):
    """The user's load cases: as many rows as are given. Add its inputs, call `start`, then add steps."""

    def __init__(self, sheet: Ledger, gate: Step | None) -> None:
        super().__init__(sheet, "", gate, "", None)
        self.used: Step | None = None
        #: A condition on the inputs under which the sheet needs no load case.
        self.optional_if: Num = 0

    def start(self) -> None:
        inputs = [step for step in self.by_key.values() if isinstance(step, Input)]
        self.used = self._gate_of(
            choose(any_of(*(negate(is_blank(step)) for step in inputs)), 1, 0), "row_in_use"
        )
        self.gate = self._gate_of(choose(self.gate, self.used, 0), "row_ready")

    def numbers(self) -> Step:
        """A column that counts the rows in use."""
        return self.let(self.counter(), "case_number", "No.", digits=0, printed=False)
