"""The formats of zcalc's workbooks, and renewing the stored kernel results of an older one.

An old workbook needs no help from today's sheet. Each call has a cell that finds its column in a store (see
stores.py), and that cell's formula names the call's arguments. The store's captions name the kernel and its
outputs. So a recalculation can fill each store just before it reaches such a cell.
"""

from __future__ import annotations

import re
import tomllib
from collections.abc import Mapping
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from zcalc.design import load_kernel
from zcalc.errors import InputError
from zcalc.workbook.stores import as_cells
from zcalc.xlsx import Package

if TYPE_CHECKING:
    from zcalc.calc import Sheet
    from zcalc.xlsx.recalc.evaluator import Scope
    from zcalc.xlsx.recalc.syntax import Node

#: Raise this with each release that changes a sheet's formulas, names or stores. Format n is zcalc 0.n's.
FORMAT_VERSION = 4
STORE = "zc_store_"
_CAPTION = re.compile(r"(?:argument )?([\w.]+)(?: (\d+))?")


def older_release(package: Package) -> str:
    """Such as "0.2", or "" for today's. Some programs drop a file's properties, but not its title block."""
    number = package.properties.get("zcalc_format")
    if number is None:
        pages = (package.sheet(title) for title in package.sheet_names if title not in package.hidden_sheets)
        stamps = (re.fullmatch(r"zcalc 0\.(\d+)\.\d+", str(c.value)) for p in pages for _, c in p.cells())
        number = next((stamp[1] for stamp in stamps if stamp), FORMAT_VERSION)
    return f"0.{float(number):.0f}" if float(number) < FORMAT_VERSION else ""


def is_preset(package: Package, sheet: Sheet, name: str) -> bool:
    """Plastic workbooks with no `code` hold 1 for a γM0 that was not given, so their 1 cannot forgo φ."""
    return (sheet.name, name) == ("plastic", "gamma_M0") and "code" not in package.names


class Rearranged(Exception):
    """A store is not laid out as zcalc left it."""


class Renewal:
    """Call it with each formula before that is calculated."""

    def __init__(self, package: Package, sheet: str) -> None:
        listed = files(__package__).joinpath("constants.toml").read_text("utf-8")
        constants = tomllib.loads(listed).get(sheet, {}) if older_release(package) in ("0.1", "0.2") else {}
        self._stores: dict[tuple[str, int], _OldStore] = {}
        for name in (name for name in package.names if name.startswith(STORE)):
            key = re.sub(f"^{STORE}(left_|right_)?", "", name)
            store = _OldStore(package, name, constants.get(key, {}))
            self._stores |= dict.fromkeys(((store.page.name, row[0][0]) for row in store.places), store)

    def __call__(self, scope: Scope) -> None:
        if "SUMPRODUCT(" not in scope.job.source or "MATCH(" not in scope.job.source:
            return
        found = {node: store for node in scope.tree.walk() if (store := self._store_at(node))}
        if not found or scope.value(scope.tree.children[0]) != 1:  # IF(the call applies, its column, a dash)
            return
        store, given = next(iter(found.values())), {}
        for test in (node for node in scope.tree.walk() if (node.kind, node.value) == ("operator", "=")):
            # Each argument is compared as a text with its row of the store: argument&""=row&"".
            sides = [side.children[0] for side in test.children if side.value == "&"]
            for held, argument in zip(sides, reversed(sides), strict=True):
                if held in found:
                    given[held.value.top - store.places[0][0][0]] = scope.value(argument)
        if all(isinstance(value, str | float | None) for value in given.values()):
            for (row, column), value in store.renew(given).items():
                scope.put(store.page.name, store.places[row][column], value)

    def _store_at(self, node: Node) -> _OldStore | None:
        return self._stores.get((node.prefix or "", node.value.top)) if node.kind == "area" else None


class _OldStore:
    """Rows and columns count from 0, and column 0 holds the captions, such as "argument 3 2" or "xi 2"."""

    def __init__(self, package: Package, name: str, constants: Mapping[str, Any]) -> None:
        self.page, self.places = package.locate(name)
        old = package.read(name)
        matches = [match for row in old if (match := _CAPTION.fullmatch(str(row[0] or "")))]
        #: What each row holds, and its place in a list, if any.
        self._captions = [(match[1], int(match[2] or 0)) for match in matches]
        kernels = [row for row, (key, _) in enumerate(self._captions) if "." in key]
        if len(matches) != len(old) or len(kernels) != 1:
            raise Rearranged
        self._number_row = kernels[0]
        self._kernel = load_kernel(self._captions[self._number_row][0])
        self._arguments = {row: int(key) for row, (key, _) in enumerate(self._captions) if key.isdecimal()}
        self._constants = {int(place): value for place, value in constants.items()}
        self._constants |= {place: old[row][1] for row, place in self._arguments.items()}
        self._dropdowns = [row for row in self._arguments if row > self._number_row]
        self._outputs = range(self._number_row + len(self._dropdowns) + 1, len(old))
        self._choices = {n: [old[row][n] for row in self._dropdowns] for n in range(1, len(old[0]))}
        self._used: set[int] = set()

    def renew(self, given: Mapping[int, Any]) -> dict[tuple[int, int], Any]:
        """The cells to change for one call, or for one load case of it. `given` is by the store's rows."""
        cells: dict[tuple[int, int], Any] = {}
        choice = [given[row] for row in self._dropdowns]
        same = (n for n, other in self._choices.items() if repr(other).casefold() == repr(choice).casefold())
        # The last columns are spare: one for each call, for a value that is not in its dropdown.
        own = next(same, None) or max(self._choices.keys() - self._used)
        self._choices[own], columns = choice, [own]
        if not self._used:
            cells = {(row, n): None for row in (self._number_row, *self._outputs) for n in self._choices}
            columns = [n for n, held in self._choices.items() if n == own or any(c is not None for c in held)]
        self._used.add(own)
        fixed = {row: value for row, value in given.items() if row < self._number_row}
        case = max((self._captions[row][1] for row in fixed), default=0)
        cells |= {(row, 1): value for row, value in fixed.items()}
        for column in columns:
            chosen = dict(zip(self._dropdowns, self._choices[column], strict=True))
            cells |= {(row, column): value for row, value in chosen.items()}
            if answer := self._answer(fixed | chosen):
                cells[self._number_row, column] = float(column)
                for row in self._outputs:
                    output, place = self._captions[row]
                    if case in (0, place):
                        items = answer[output]
                        cells[row, column] = items[0] if len(items) == 1 else items[place - 1]
        return cells

    def _answer(self, given: Mapping[int, Any]) -> dict[str, list[Any]]:
        """Where there is none, a formula that needs it shows #N/A."""
        args = self._constants | {self._arguments[row]: value for row, value in given.items()}
        try:
            answer = self._kernel(*(args[place] for place in sorted(args)))
        except (InputError, TypeError, AttributeError, LookupError, ArithmeticError):
            return {}  # such as a rolled section's data for a cold-formed one, which no formula asks for
        return {key: as_cells(answer.get(key)) for key in {self._captions[row][0] for row in self._outputs}}
