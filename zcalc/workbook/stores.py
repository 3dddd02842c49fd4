"""The kernels' answers as a standalone workbook stores them, and the formulas that look them up.

A store is a block with a caption at the left of each row. It has a column for each combination of the
dropdowns' choices. Its rows hold the other arguments, the column's number, the choices and the answers.
A lookup whose arguments are not there gives #N/A, so a stale answer is never shown.
Constant arguments are there too, so that any later zcalc can repeat the call: see formats.py.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np

from zcalc.calc import Results
from zcalc.calc.expr import Const, Expr, Step, in_order
from zcalc.calc.inputs import Input
from zcalc.calc.kernel import Call, Output
from zcalc.calc.operators import is_error
from zcalc.errors import InputError
from zcalc.workbook.cells import Spot

# Spreadsheets keep fifteen digits, and round a computed argument differently.
_SAME = 'IF(ISNUMBER({0}),IF(ISNUMBER({1}),ABS({0}-{1})<=1E-12*ABS({1}),FALSE),{0}&""={1}&"")'
#: A longer dropdown is first searched with MATCH, which is tens of times quicker than comparing every choice.
_SHORT_LIST = 50


def _is_column(expr: Expr) -> bool:
    return any(step.table is not None for step in expr.steps())


def by_row(call: Call) -> bool:
    """Whether the kernel answers for each row of a table, rather than once."""
    return any(map(_is_column, (call.gate, *call.args)))


def stores(results: Results) -> dict[Call, "Store"]:
    """The store of each call. Calls that differ only in their dropdowns, as two sides do, share one."""
    shared: dict[Any, Store] = {}
    found = {}
    for step in results.sheet.steps.values():
        if isinstance(step.expr, Output):
            call = step.expr.call
            fixed = (
                a.value if isinstance(a, Const) else a for i, a in enumerate(call.args) if i not in call.over
            )
            key = (call.kernel, tuple(call.over.items()), tuple(fixed), by_row(call) and call.table)
            if key not in shared:
                name = f"zc_store_{call.name}"
                taken = sum(store.name.startswith(name) for store in shared.values())
                shared[key] = Store(results, call, f"{name}_{taken}" if taken else name)
            found[call] = shared[key]
            found[call].use(step)
    return found


class Store:
    def __init__(self, results: Results, call: Call, name: str) -> None:
        self.results, self.call, self.name = results, call, name
        self.calls: list[Call] = []
        self.fixed = [i for i, a in enumerate(call.args) if i not in call.over and not isinstance(a, Const)]
        #: The first row of each argument (by position) and each answer (by name and length).
        self.first_row: dict[int | tuple[str, int], int] = {}
        self.captions: list[str] = []
        self.constants = [i for i, a in enumerate(call.args) if isinstance(a, Const)]
        self.count = results.rows(call.table) if call.table is not None and by_row(call) else 1
        for i in (*self.fixed, *self.constants):
            self._add(i, f"argument {i + 1}", self.count if _is_column(call.args[i]) else 1)
        self.number_row = len(self.captions)
        self.captions.append(call.kernel.name)
        for i in call.over:
            self._add(i, f"argument {i + 1}", 1)
        self._listed: list[tuple[Any, ...] | None] = list(product(*call.over.values()))
        if call.family is not None and (current := self._current(call)):
            self._listed = [(choice,) for choice in call.family(*current)]

    def fit(self, width: int) -> None:
        """Where only a family is stored, use the columns that a workbook has, for all if there is room."""
        if self.call.family is not None and (room := width - 1 - len(self.calls)) >= 0:
            every = list(product(*self.call.over.values()))
            self._listed = [*(every if room >= len(every) else self._listed), *[None] * room][:room]

    def _add(self, key: int | tuple[str, int], caption: str, count: int) -> None:
        if key not in self.first_row:
            self.first_row[key] = len(self.captions)
            self.captions += [caption] if count == 1 else [f"{caption} {n + 1}" for n in range(count)]

    def _answer(self, step: Step) -> tuple[str, int]:
        assert isinstance(step.expr, Output)
        return step.expr.name, 1 if step.table is None else self.results.rows(step.table)

    def use(self, step: Step) -> None:
        assert isinstance(step.expr, Output)
        self._add(self._answer(step), *self._answer(step))
        if step.expr.call not in self.calls:
            self.calls.append(step.expr.call)

    @property
    def width(self) -> int:
        """With a spare column for each call, which holds a value that is not in its dropdown."""
        return 1 + len(self._listed) + (len(self.calls) if self.call.over else 0)

    def _choices(self) -> Iterator[tuple[Any, ...] | None]:
        """What each column is for; None for one that stays empty."""
        if not self.call.over:
            wanted = any(map(self._applies, self.calls))
            yield () if wanted or self._is_constant() else None
            return
        seen: set[tuple[Any, ...]] = set()
        for choice in [*self._listed, *map(self._current, self.calls)]:
            folded = _folded(choice or ())
            yield None if choice is None or folded in seen else choice
            seen.add(folded)

    def _is_constant(self) -> bool:
        """Arguments that rest on no input are known even in a blank template."""
        return not any(
            isinstance(s, Input) for arg in self.call.args for step in arg.steps() for s in in_order(step)
        )

    def _applies(self, call: Call) -> bool:
        return bool(np.any(self.results.value(call.gate) == 1))

    def _current(self, call: Call) -> tuple[Any, ...] | None:
        args = self.results.arguments(call)
        return tuple(args[i] for i in call.over) if self._applies(call) else None

    def rows(self) -> list[list[Any]]:
        table = np.full((len(self.captions), self.width), None, dtype=object)
        table[:, 0] = self.captions
        args = self.results.arguments(self.call)
        for i in (*self.fixed, *self.constants):
            values = as_cells(args[i])
            table[self.first_row[i] : self.first_row[i] + len(values), 1] = values
        outputs = [(*key, first) for key, first in self.first_row.items() if isinstance(key, tuple)]
        for column, choice in enumerate(self._choices(), 1):
            if choice is None:
                continue
            for i, value in zip(self.call.over, choice, strict=True):
                args[i] = table[self.first_row[i], column] = value
            if (answer := self._run(args)) is not None:
                table[self.number_row, column] = column
                for name, count, first in outputs:
                    if type(value := answer(name)) is float and count == 1 and math.isfinite(value):
                        table[first, column] = value  # most answers, for which this is much quicker
                    else:
                        table[first : first + count, column] = as_cells(value)
        rows: list[list[Any]] = table.tolist()
        return rows

    def _run(self, args: list[Any]) -> Callable[[str], Any] | None:
        call = self.call
        if call.table is not None and call.table is self.results.sheet.cases:
            return lambda name: self.results.value(call[name])
        if not by_row(call):
            answer = self._once(args)
            return None if answer is None else answer.get
        lists = [arg.tolist() if isinstance(arg, np.ndarray) else [arg] * self.count for arg in args]
        answers = [self._once(row) or {} for row in zip(*lists, strict=True)]
        return lambda name: [answer.get(name) for answer in answers]

    def _once(self, args: Sequence[Any]) -> Mapping[str, Any] | None:
        for expr, value in zip(self.call.args, args, strict=True):
            if is_error(value) or (value is None and isinstance(expr, Input) and expr.rule.required):
                return None
        try:
            return self.call.kernel(*args)
        except InputError:  # choosing this combination then asks for `zcalc fill`, which gives the reason
            return None

    def column_for(self, call: Call) -> float:
        """The value of the formula from `finder`, while the call's gate holds."""
        if not self._applies(call):
            return np.nan
        wanted = _folded(self._current(call) or ())
        numbers = (
            n
            for n, choice in enumerate(self._choices(), 1)
            if choice is not None and _folded(choice) == wanted
        )
        return float(next(numbers, np.nan))

    def finder(
        self, call: Call, corner: Spot, write: Callable[[Expr], str], row: Callable[[Spot], str]
    ) -> str:
        """A formula for the number of the call's column. `row` addresses a cell in the row being written."""

        def across(index: int) -> str:
            return corner.moved(index, 1).address(1, self.width - 1)

        numbers = across(self.number_row)
        tests = "".join(f'*({across(self.first_row[i])}&""={write(call.args[i])}&"")' for i in call.over)
        found = f"MATCH(SUMPRODUCT({numbers}{tests}),{numbers},0)"
        if len(call.over) == 1 and self.width > _SHORT_LIST:
            # MATCH may take a part of a name, or a * in it, for a pattern, so what it finds is compared.
            (i,) = call.over
            choices, wanted = across(self.first_row[i]), write(call.args[i])
            match = f"MATCH({wanted},{choices},0)"
            found = f"IF(IFERROR(INDEX({choices},{match})={wanted},FALSE),{match},{found})"
        guards = []
        for i in self.fixed:
            key = corner.moved(self.first_row[i], 1)
            guards.append(
                _SAME.format(write(call.args[i]), row(key) if _is_column(call.args[i]) else key.address())
            )
        return f"IF(AND({','.join(guards)}),{found},NA())" if guards else found

    def held(self, step: Step, column: str, counting: Callable[[int], str]) -> str:
        """The cell with the step's answer. `counting` gives a number that rises by one in each row."""
        first = self.first_row[self._answer(step)] + 1
        return f"INDEX({self.name},{first if step.table is None else counting(first)},{column}+1)"

    def lookup(self, step: Step, column: str, counting: Callable[[int], str]) -> str:
        """A formula for the step's answer, which is #N/A if there is none."""
        cell = self.held(step, column, counting)
        return f"IF(ISBLANK({cell}),NA(),{cell})"


def _folded(choice: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(value.casefold() if isinstance(value, str) else value for value in choice)


def as_cells(value: Any) -> list[Any]:
    """As cells. No value is an empty cell, and an empty text a space."""
    items = value.tolist() if isinstance(value, np.ndarray | np.generic) else value
    return [
        (item or " ")
        if isinstance(item, str)
        else float(item)
        if item is not None and abs(item) < np.inf
        else None
        for item in (items if isinstance(items, list | tuple) else [items])
    ]
