"""The one list of cell functions. Every host adapter and the function reference are made from it."""

import functools
import inspect
import math
import sys
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ParamSpec, TypeVar, cast

from zcalc.errors import InputError
from zcalc.udfs.arguments import InheritedError, cells_of, refuse_error_values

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
                result = function(*args, **kwargs)
                if not _is_finite(result):
                    # xlwings would show NaN as an empty text, which a spreadsheet ranks above every number.
                    raise InputError(f"{function.__name__} has no finite result for these arguments")
                return result
            except Exception as error:
                remember_failure(function.__name__, (*args, *kwargs.values()), error)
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
        # xlwings is loaded before it imports a module of functions; nobody else pays for loading it.
        # xlwings Lite, which runs on Emscripten, gets a module of its own.
        if sys.modules.get("xlwings") and sys.platform != "emscripten":
            offer_to_xlwings(entry, sys.modules["xlwings"].func, sys.modules["xlwings"].arg)
        return cast(Callable[P, R], call)

    return register


def _is_finite(result: Any) -> bool:
    if isinstance(result, list | tuple):
        cells = cells_of(result)
        return all(map(math.isfinite if set(map(type, cells)) == {float} else _is_finite, cells))
    return not isinstance(result, float) or math.isfinite(result)


def remember_failure(name: str, args: tuple[Any, ...], error: Exception) -> None:
    """Repeats are listed once, or the cells that inherit an error would crowd out its cause."""
    call = f"{name}(…)" if isinstance(error, InheritedError) else _describe(name, args)
    reason = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    if (call, reason) in FAILURES:
        FAILURES.remove((call, reason))
    FAILURES.append((call, reason))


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


def offer_to_xlwings(entry: CellFunction, func: Callable[..., Any], arg: Callable[..., Any]) -> None:
    """Mark a function with xlwings' two decorators."""
    for argument in entry.arguments:
        # Without these options a row looks like a column, and an error value like a blank.
        arg(argument.name, doc=argument.help, ndim=2, err_to_str=True)(entry.call)
    # This comes last, because `arg` resets both settings.
    func(category=CATEGORY, volatile=entry.volatile)(entry.call)
