"""The one list of cell functions. Every host adapter and the function reference are made from it."""

import functools
import inspect
import sys
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar, cast

from zcalc.errors import InputError
from zcalc.udfs.arguments import refuse_error_values

P = ParamSpec("P")
R = TypeVar("R")

CATEGORY = "zcalc"


@dataclass(frozen=True)
class Argument:
    name: str
    help: str
    optional: bool
    repeated: bool


@dataclass(frozen=True)
class CellFunction:
    """`help` is the first paragraph of the docstring, which Excel shows; `details` is the rest."""

    name: str
    help: str
    details: str
    arguments: tuple[Argument, ...]
    example: str
    volatile: bool
    call: Callable[..., Any]


FUNCTIONS: dict[str, CellFunction] = {}

#: The latest failed calls as (call, reason), oldest first.
FAILURES: deque[tuple[str, str]] = deque(maxlen=20)


def cell_function(
    example: str, volatile: bool = False, /, **helps: str
) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Add a function to the list, with an example formula and the help of each argument.

    A host passes None for a blank or omitted argument, a list of rows for a range, and text such as
    "#N/A" for an error value, which is refused here for every function.
    """

    def register(function: Callable[P, R]) -> Callable[P, R]:
        signature = inspect.signature(function)
        arguments = tuple(
            Argument(p.name, helps[p.name], p.default is not p.empty, p.kind is p.VAR_POSITIONAL)
            for p in signature.parameters.values()
        )

        def call(*args: Any, **kwargs: Any) -> Any:
            try:
                try:
                    bound = signature.bind(*args, **kwargs)
                except TypeError as error:
                    raise InputError(f"{function.__name__}: {error}") from None
                for name, value in bound.arguments.items():
                    refuse_error_values(name, value)
                return function(*args, **kwargs)
            except Exception as error:
                FAILURES.append((_describe(function.__name__, (*args, *kwargs.values())), str(error)))
                raise

        functools.update_wrapper(call, function, assigned=("__module__", "__name__", "__qualname__"))
        # xlwings reads type hints as converters and crashes on most, so the wrapper shows none.
        call.__annotations__ = {}
        summary, _, details = inspect.cleandoc(function.__doc__ or "").partition("\n\n")
        entry = CellFunction(
            function.__name__, " ".join(summary.split()), details, arguments, example, volatile, call
        )
        call.__doc__ = entry.help
        FUNCTIONS[entry.name] = entry
        _offer_to_xlwings(entry)
        return cast(Callable[P, R], call)

    return register


def _describe(name: str, args: tuple[Any, ...]) -> str:
    def brief(value: Any) -> str:
        while isinstance(value, list | tuple) and len(value) == 1:
            value = value[0]
        if isinstance(value, str):
            return f'"{value[:60]}"'
        if isinstance(value, float):
            return f"{value:g}"
        return "" if value is None else "range" if hasattr(value, "__len__") else str(value)[:60]

    return f"{name}({', '.join(map(brief, args)).rstrip(', ')})"


def _offer_to_xlwings(entry: CellFunction) -> None:
    """xlwings is loaded before it imports a module of functions; nobody else pays for loading it."""
    xlwings = sys.modules.get("xlwings")
    if xlwings is None:
        return
    xlwings.func(category=CATEGORY, volatile=entry.volatile)(entry.call)
    for argument in entry.arguments:
        # Without these options a row looks like a column, and an error value like a blank.
        xlwings.arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)(entry.call)
