"""Evaluating a sheet's steps for one set of inputs, by the rules that a spreadsheet would follow."""

from __future__ import annotations

import copy
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from zcalc.calc.expr import Choice, Const, Expr, Listed, Op, OverColumn, RowNumber, Step, in_order
from zcalc.calc.inputs import Input
from zcalc.calc.kernel import Call, Output
from zcalc.calc.operators import ERROR, is_error, where
from zcalc.errors import InputError

if TYPE_CHECKING:
    from zcalc.calc.scope import Table
    from zcalc.calc.sheet import Sheet

NOT_APPLICABLE = "–"
#: What a formula shows for nothing. An empty text would read as a formula with no saved value.
SPACE = " "
_REDUCERS: dict[str, tuple[Any, float]] = {
    "max": (np.max, -np.inf),
    "min": (np.min, np.inf),
    "sum": (np.sum, 0),
}


class Results:
    """`results["left_Mn"]` is a number, a text, a list of them, or None where there is no value."""

    def __init__(
        self, sheet: Sheet, single: Mapping[Step, Any], columns: Mapping[Input, Any], defaulted: list[str]
    ) -> None:
        self.sheet, self._defaulted = sheet, defaulted
        self._given = {step: _typed(value) for step, value in single.items()}
        self.case_count = _case_count(columns)
        self._given |= {step: _column(step, given, self.case_count) for step, given in columns.items()}
        self._reset()

    def _reset(self) -> None:
        self._values: dict[Step, Any] = dict(self._given)
        self._calls: dict[Call, Any] = {}
        self._shown: dict[Step, Any] = {}

    def with_spare_rows(self, count: int) -> Results:
        """The same results with empty rows after the load cases, as a workbook has them."""
        other = copy.copy(self)
        other.case_count += count
        other._given = {
            step: np.concatenate([value, np.full(count, None if step.rule.is_text else ERROR)])
            if isinstance(step, Input) and step.table is not None
            else value
            for step, value in self._given.items()
        }
        other._reset()
        return other

    def sweep(self, name: str, **varied: Any) -> Any:
        """One step's values for equal-length arrays of inputs, which are not checked. NaN is no value."""
        other = copy.copy(self)
        arrays = {self.sheet.inputs[key]: _typed(values)[:, None] for key, values in varied.items()}
        other._given = self._given | arrays
        other._reset()
        other._values |= {
            step: self.value(step) for step in in_order(self.sheet.ready) if not isinstance(step, Input)
        }
        count = len(next(iter(arrays.values())))
        return np.broadcast_to(other.value(self.sheet.steps[name.casefold()]), (count, 1))[:, 0]

    def __getitem__(self, name: str) -> Any:
        value = self.value(self.sheet.steps[name.casefold()])
        if isinstance(value, np.ndarray):
            return [None if item != item else item for item in value.tolist()]
        return None if is_error(value) else float(value) if isinstance(value, float) else value

    @property
    def passed(self) -> bool:
        return all(self.value(verdict) == "PASS" for verdict in self.sheet.verdicts)

    def defaults_used(self) -> list[str]:
        """The inputs that were not given, and took their defaults."""
        return self._defaulted

    def flat(self) -> dict[str, Any]:
        """Every input and result by name, but for the columns of fixed tables."""
        return {
            step.name: self[step.name]
            for step in self.sheet.steps.values()
            if not step.internal and step.table in (None, self.sheet.cases)
        }

    def rows(self, table: Table) -> int:
        return self.case_count if table.rows is None else table.rows

    def value(self, expr: Expr) -> Any:
        """A number, a text or an array of them. NaN is an error, or a step that does not apply."""
        if isinstance(expr, Step) and expr in self._values:
            return self._values[expr]
        with np.errstate(all="ignore"):
            for target in expr.steps():
                for step in in_order(target, self._values):
                    self._values[step] = self._step(step)
            return self._evaluate(expr)

    def shown(self, step: Step) -> Any:
        """What the step's cell holds: as `value`, but a dash where it does not apply and None for a blank."""
        if step not in self._shown:
            value = self.value(step)
            if isinstance(step, Input) and step.table is not None:
                value = where(is_error(value), None, value)
            elif step.gate is not None:
                value = where(self.value(step.gate), value, self.value(self.sheet.idle))[()]
                if step.table is not None and step.table is self.sheet.cases:
                    assert self.sheet.cases.used is not None
                    value = where(self.value(self.sheet.cases.used), value, SPACE)
            self._shown[step] = value
        return self._shown[step]

    def _step(self, step: Step) -> Any:
        assert step.expr is not None
        gate = 1.0 if step.gate is None else self._values[step.gate]
        if isinstance(gate, np.ndarray):
            value = where(gate, self._evaluate(step.expr), ERROR) if (gate == 1).any() else ERROR
        elif step.table is not None and isinstance(step.expr, RowNumber):
            value = np.arange(1.0, self.rows(step.table) + 1)
        else:
            value = self._evaluate(step.expr) if gate == 1 else ERROR
        if step.table is not None:
            value = np.asarray(value, dtype=object if isinstance(value, str) else None)
            return np.broadcast_to(value, np.broadcast_shapes(value.shape, (self.rows(step.table),)))
        if isinstance(value, np.ndarray) and value.ndim == 1:
            raise TypeError(f"{step.name} uses a column outside its table: use max_of, pick or the like")
        return value

    def _evaluate(self, expr: Expr) -> Any:
        if isinstance(expr, Step):
            value = self._values[expr]
            return ERROR if value is None else value
        if isinstance(expr, Const):
            return expr.value
        if isinstance(expr, Op):
            if expr.name in ("blank", "brief", "operand") and isinstance(expr.args[0], Step):
                step = expr.args[0]
                if expr.name == "blank" and step.table is not None and self._values[step].dtype != object:
                    return is_error(self._values[step]) + 0.0
                return expr.operator.compute(self.shown(step))
            return expr.operator.compute(*map(self._evaluate, expr.args))
        if isinstance(expr, Choice):
            return self._choice(expr.args)
        if isinstance(expr, OverColumn):
            return self._over_column(expr)
        if isinstance(expr, Listed):
            return expr.values
        assert isinstance(expr, Output)
        return self._output(expr)

    def _choice(self, args: tuple[Expr, ...]) -> Any:
        while len(args) > 1:
            condition = self._evaluate(args[0])
            if isinstance(condition, np.ndarray):
                return where(condition, self._evaluate(args[1]), self._choice(args[2:]))
            if is_error(condition):
                return ERROR
            if condition:
                return self._evaluate(args[1])
            args = args[2:]
        return self._evaluate(args[0])

    def _over_column(self, expr: OverColumn) -> Any:
        column = self._values[expr.column]
        if expr.name in ("pick", "find", "bracket"):
            return _search(expr.name, column, self._evaluate(expr.args[1]))
        gate = 1.0 if expr.column.gate is None else self._values[expr.column.gate]
        column, applies = np.broadcast_arrays(column.astype(float), gate != 0)
        reducer, neutral = _REDUCERS[expr.name]
        result = reducer(column, axis=-1, where=applies, initial=neutral, keepdims=column.ndim > 1)
        return np.where(np.isinf(result), 0, result)[()]

    def arguments(self, call: Call) -> list[Any]:
        """A call's arguments as the kernel gets them: None for a blank."""
        values = [self.value(arg) for arg in call.args]
        return [float(value) if isinstance(value, float) else value for value in values]

    def _output(self, output: Output) -> Any:
        call = output.call
        if call not in self._calls:
            self._calls[call] = self._run(call)
        applies, answer = self._calls[call]
        if applies is None:
            value = None if answer is None else _typed(answer[output.name])
            return ERROR if value is None else value
        if isinstance(answer, list):
            values = _typed([row[output.name] for row in answer])
        else:
            values = _typed(answer[output.name])
        values = np.asarray(ERROR if values is None else values, dtype=getattr(values, "dtype", object))
        if values.ndim == 2:  # a column for each point of a sweep
            whole = np.full((len(applies), values.shape[1]), ERROR, dtype=values.dtype)
            whole[applies[:, 0]] = values
        else:
            whole = np.full(applies.shape, ERROR, dtype=values.dtype)
            whole[applies] = values
        return whole

    def _run(self, call: Call) -> tuple[Any, Any]:
        """Run a kernel where its gate holds. With arrays, also return the mask of those places."""
        args, gate = self.arguments(call), self._values[call.gate]
        arrays = [x for x in (gate, *args) if isinstance(x, np.ndarray)]
        if not arrays:
            usable = gate == 1 and not any(map(is_error, args))
            return None, call.kernel(*args) if usable else None
        applies = np.broadcast_to(gate == 1, np.broadcast_shapes(*(a.shape for a in arrays))).copy()
        for arg in args:
            applies &= np.logical_not(is_error(arg))
        if not applies.any():
            return None, None
        args = [np.broadcast_to(a, applies.shape)[applies] if isinstance(a, np.ndarray) else a for a in args]
        if call.kernel.vectorised:
            return applies, call.kernel.function(*args)
        lists = [a.tolist() if isinstance(a, np.ndarray) else [a] * int(applies.sum()) for a in args]
        return applies, [call.kernel(*row) for row in zip(*lists, strict=True)]


def constant_value(expr: Expr) -> Any:
    """The value of an expression that names no step."""
    with np.errstate(all="ignore"):
        return object.__new__(Results)._evaluate(expr)


def _typed(value: Any) -> Any:
    """Numbers as NumPy's, which give NaN where Python's would raise; sequences as arrays."""
    if value is None or isinstance(value, str):
        return value
    try:
        if isinstance(value, list | tuple | np.ndarray) and np.asarray(value).dtype.kind in "OU":
            items = np.array(value, dtype=object)
            if any(isinstance(item, str) for item in items.flat):
                return np.where(np.equal(items, np.array(None)), ERROR, items)
        result = np.asarray(value, dtype=float)
    except ValueError as error:
        raise TypeError(f"a kernel's output must be a number, a text or a flat list: {error}") from None
    return np.where(np.isinf(result), ERROR, result)[()]


def _search(name: str, column: Any, key: Any) -> Any:
    """INDEX and MATCH. `key` may be one value or an array; `column` has two dimensions in a sweep."""
    wanted = np.asarray(key, dtype=float)
    if column.ndim == 2:
        wanted = np.broadcast_to(wanted, np.broadcast_shapes(wanted.shape, (len(column), 1)))
    if name == "pick":
        valid = (wanted >= 1) & (wanted < column.shape[-1] + 1)
        index = np.where(valid, wanted, 1).astype(int) - 1
        picked = column[index] if column.ndim == 1 else np.take_along_axis(column, index, axis=1)
        return where(valid + 0.0, picked, ERROR)[()]
    rows = column.astype(float) if column.ndim == 1 else column.astype(float)[:, None, :]
    if name == "find":
        hits = rows == wanted[..., None]
        return np.where(hits.any(-1), hits.argmax(-1) + 1.0, ERROR)[()]
    count = (rows <= wanted[..., None]).sum(-1)
    return np.where(count > 0, count, ERROR)[()]


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple | np.ndarray)


def _case_count(columns: Mapping[Input, Any]) -> int:
    lengths = {s.name: len(v) if _is_list(v) else 1 for s, v in columns.items() if v is not None}
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise InputError(f"every force needs one value for each load case, but {counts}")
    return next(iter(lengths.values()), 0)


def _column(step: Input, given: Any, count: int) -> Any:
    """A load-case input as an array. Blanks and absent columns take the default."""
    dtype = object if step.rule.is_text else float
    if given is None:
        return np.full(count, step.accept(None) if count else None, dtype=dtype)
    items = given if _is_list(given) else [given]
    if dtype is float and (getattr(items, "dtype", None) == np.float64 or set(map(type, items)) <= {float}):
        array = np.array(items, dtype=float)
        if np.all(np.abs(array) < 1e15) and np.all(step.rule.bounds_hold(array)):
            return array
    accepted = []
    for number, item in enumerate(items, 1):
        try:
            accepted.append(step.accept(item))
        except InputError as error:
            raise InputError(f"load case {number}: {error}") from None
    return np.array(accepted, dtype=dtype)
