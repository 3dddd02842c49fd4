"""Expression trees. Ordinary Python arithmetic on a step builds one instead of computing."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from zcalc.calc.operators import OPERATORS


@dataclass(frozen=True)
class Citation:
    """Where a rule comes from, as a page prints it: `source` and then `number`."""

    source: str
    number: str
    unconfirmed: bool


class Owner(Protocol):
    """What a step knows of the scope that it was written in."""

    prefix: str
    side: str

    def __getitem__(self, key: str) -> Step: ...


class Rows(Protocol):
    """What a column knows of its table. The load cases have as many rows as are given, so None."""

    rows: int | None
    #: The rows that these inputs call for, if that may be more.
    needed: Step | None


class Expr:
    args: tuple[Expr, ...] = ()
    #: The clause whose formula this is.
    citation: Citation | None = None
    __array_ufunc__ = None  # so that a NumPy number on the left defers to the methods below

    def __add__(self, other: Num) -> Expr:
        return Op("+", self, other)

    def __radd__(self, other: Num) -> Expr:
        return Op("+", other, self)

    def __sub__(self, other: Num) -> Expr:
        return Op("-", self, other)

    def __rsub__(self, other: Num) -> Expr:
        return Op("-", other, self)

    def __mul__(self, other: Num) -> Expr:
        return Op("*", self, other)

    def __rmul__(self, other: Num) -> Expr:
        return Op("*", other, self)

    def __truediv__(self, other: Num) -> Expr:
        return Op("/", self, other)

    def __rtruediv__(self, other: Num) -> Expr:
        return Op("/", other, self)

    def __pow__(self, other: Num) -> Expr:
        return Op("^", self, other)

    def __rpow__(self, other: Num) -> Expr:
        return Op("^", other, self)

    def __neg__(self) -> Expr:
        return Op("neg", self)

    def __abs__(self) -> Expr:
        return Op("abs", self)

    def __lt__(self, other: Num) -> Expr:
        return Op("<", self, other)

    def __le__(self, other: Num) -> Expr:
        return Op("<=", self, other)

    def __gt__(self, other: Num) -> Expr:
        return Op(">", self, other)

    def __ge__(self, other: Num) -> Expr:
        return Op(">=", self, other)

    def __and__(self, other: Num) -> Expr:
        """Like Python's `and`, it looks at `other` only where this holds, so `other` may rest on that."""
        return _connected("and then", self, other)

    def __rand__(self, other: Num) -> Expr:
        return _connected("and then", other, self)

    def __or__(self, other: Num) -> Expr:
        return _connected("or else", self, other)

    def __ror__(self, other: Num) -> Expr:
        return _connected("or else", other, self)

    def __invert__(self) -> Expr:
        return Op("not", self) if (known := settled(self)) is None else Const(not known)

    def __bool__(self) -> bool:
        raise TypeError("an expression has no truth value: use &, |, ~, choose, smallest or largest")

    def steps(self) -> Iterator[Step]:
        """The steps that this expression names."""
        waiting = list(self.args[::-1])
        while waiting:  # which is quicker than generators within generators
            part = waiting.pop()
            if isinstance(part, Step):
                yield part
            elif isinstance(part, (Op, Choice, OverColumn)):
                waiting += part.args[::-1]
            elif not isinstance(part, Const):
                yield from part.steps()

    def parts(self) -> Iterator[Expr]:
        """This expression and all within it, down to the steps that it names."""
        waiting = [self]
        while waiting:
            yield (part := waiting.pop())
            waiting += part.args[::-1]


#: A quantity or a condition: an expression or a plain number.
Num: TypeAlias = Expr | float
#: A text, or an expression that gives one.
Words: TypeAlias = Expr | str
#: Either of them.
Term: TypeAlias = Expr | float | str


class Const(Expr):
    """A number or a text. With a label, such as π or 2/3, it prints as that label.

    In a `Direct` scope it may be an array.
    """

    def __init__(self, value: ArrayLike, label: str = "") -> None:
        self.value: Any = value if isinstance(value, str) else np.asarray(value, dtype=float)[()]
        self.label = label


class Op(Expr):
    def __init__(self, name: str, *args: Term) -> None:
        #: "and then" and "or else" are "and" and "or" to all but their operators.
        self.name = name.partition(" ")[0]
        self.operator = OPERATORS[name]
        self.args = tuple(map(as_expr, args))


class Choice(Expr):
    """Condition, value, condition, value … and last the value to take when none holds."""

    def __init__(self, *args: Term) -> None:
        if len(args) < 3 or len(args) % 2 == 0:
            raise TypeError("a choice takes pairs of condition and value, then one more value")
        self.args = tuple(map(as_expr, args))

    @property
    def branches(self) -> list[tuple[Expr, Expr]]:
        return list(zip(self.args[:-1:2], self.args[1::2], strict=True))

    @property
    def values(self) -> tuple[Expr, ...]:
        return (*self.args[1::2], self.args[-1])


class OverColumn(Expr):
    """A function of a whole column of a table: max, min, sum, nth, pick, find or bracket."""

    def __init__(self, name: str, column: Step, *args: Term) -> None:
        if not isinstance(column, Step) or column.table is None:
            raise TypeError(f"{name} needs a column of a table")
        self.name = name
        self.column = column
        self.args = (column, *map(as_expr, args))


class OverRows(Expr):
    """The "sum" or the "max" of a formula over all rows of a table. Other tables' columns keep their row."""

    def __init__(self, name: str, table: Rows, formula: Expr) -> None:
        self.name, self.table, self.args = name, table, (formula,)
        for part in formula.parts():
            # A cell evaluates these element by element only in an array formula.
            is_whole = isinstance(part, (Choice, OverRows)) or getattr(part, "name", "") in _NOT_BY_ELEMENT
            if is_whole and not isinstance(part, Step) and any(s.table is table for s in part.steps()):
                raise TypeError(
                    f"the {name} over a table takes only arithmetic and comparisons of its columns"
                )


_NOT_BY_ELEMENT = ("min", "max", "and", "or", "not")


class Stacked(Expr):
    """A formula of its own for each row of a table. It must be the whole expression of its step."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self.args = tuple(map(as_expr, terms))


class Listed(Expr):
    """One given value for each row of a table."""

    def __init__(self, values: Any) -> None:
        self.values = np.array(values, dtype=object if any(isinstance(v, str) for v in values) else float)


class RowNumber(Expr):
    """1, 2, 3 … down a table. It must be the whole expression of its step."""


class Step(Expr):
    """A named quantity with one expression. It has a value only where its `gate` holds."""

    def __init__(
        self,
        scope: Owner,
        key: str,
        symbol: str,
        description: Words,
        unit: Words,
        ref: str,
        expr: Expr | None,
    ) -> None:
        self.scope = scope
        self.key = key
        self.name = scope.prefix + key
        self.symbol = symbol
        self.description = description
        self.unit = unit
        self.ref = ref
        self.expr = expr
        self.table: Rows | None = None
        self.gate: Step | None = None
        self.topic = ""
        self.printed = True
        #: Worked out only on pages of full detail.
        self.minor = False
        self.unconfirmed = False
        self.digits: int | None = None
        #: For a flag, what a page says where it holds and where it does not.
        self.meanings: tuple[str, str] | None = None
        #: For a flag that no input can change, whether it holds.
        self.fixed: bool | None = None
        #: Left out of the names that its sheet publishes. It prints, and Python reads it, like any other.
        self.unlisted = False

    @property
    def internal(self) -> bool:
        """Whether this is the sheet's own bookkeeping, whose name is no part of the interface."""
        return self.name.startswith("zc_")

    @property
    def public(self) -> bool:
        """Whether workbooks, JSON and the cell functions offer it by name, which is then kept for good."""
        return not (self.internal or self.unlisted)

    @property
    def cell_name(self) -> str:
        return f"zc__{self.name}" if self.unlisted else self.name

    def steps(self) -> Iterator[Step]:
        yield self

    def needs(self) -> Iterator[Step]:
        """The steps that must be evaluated before this one."""
        if self.gate is not None:
            yield self.gate
        if self.expr is not None:
            yield from self.expr.steps()

    def __repr__(self) -> str:
        return f"<step {self.name}>"


def settled(condition: Term) -> bool | None:
    """Whether a condition holds, if that is known when it is written."""
    if isinstance(condition, Step):
        return condition.fixed
    if isinstance(condition, Op) and condition.args and all(isinstance(a, Const) for a in condition.args):
        value = condition.operator.compute(*(arg.value for arg in condition.args if isinstance(arg, Const)))
    else:
        value = condition.value if isinstance(condition, Const) else condition
    return bool(value) if isinstance(value, int | float | np.bool_) and value == value else None


def _connected(name: str, first: Num, second: Num) -> Expr:
    """What is already settled drops out, and with it the steps that only it would have switched on."""
    decisive, known = name == "or else", (settled(first), settled(second))
    if decisive in known:
        return Const(decisive)
    if known == (None, None):
        return Op(name, first, second)
    return as_expr(first if known[0] is None else second)


def in_order(target: Step, known: Container[Step] = ()) -> list[Step]:
    """The steps that `target` rests on, each after those it needs, then itself; but none that is `known`."""
    order, seen, stack = [], {target}, [] if target in known else [(target, target.needs())]
    while stack:
        step, needs = stack[-1]
        need = next((need for need in needs if need not in seen and need not in known), None)
        if need is None:
            order.append(step)
            stack.pop()
        else:
            seen.add(need)
            stack.append((need, need.needs()))
    return order


def as_expr(term: Term) -> Expr:
    return term if isinstance(term, Expr) else Const(term)
