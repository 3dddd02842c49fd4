"""The value of one formula: references, names, operators and calls.

A formula that is not marked as an array formula reads a range as one cell, the one in its own row or
column, wherever one value is expected. Excel shows that as @.
"""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from zcalc.errors import suggest
from zcalc.xlsx import Area, Name, Package
from zcalc.xlsx.recalc.cell_functions import CellFunctions, own_name
from zcalc.xlsx.recalc.grid import Grid, Job
from zcalc.xlsx.recalc.library import Library
from zcalc.xlsx.recalc.syntax import Node, parse
from zcalc.xlsx.recalc.tables import Table
from zcalc.xlsx.recalc.values import (
    OPERATORS,
    Cut,
    Failed,
    Fault,
    Ref,
    Refs,
    Unknown,
    Value,
    checked,
    each,
    fail,
    whole,
)

#: Sees each formula before it is calculated, and may `put` values in cells that only it leads to.
Prepare = Callable[["Scope"], None] | None


@dataclass
class Calculation:
    """What the formulas of one pass share."""

    package: Package
    grid: Grid
    tables: dict[str, Table]
    library: Library
    #: Finds a spreadsheet function by its name.
    builtin: Callable[[str], Callable[["Scope", Node], Value] | None]
    functions: CellFunctions
    names: dict[tuple[str | None, str], Name]
    notes: dict[str, None] = field(default_factory=dict)
    #: The arguments and result of each ZC_ call, by the formula that holds it and its number there.
    #: None stands for a call with a whole column or row, of which only a part was read.
    calls: dict[tuple[Job | Name, int], list[tuple[list[Value], Value] | None]] = field(
        default_factory=lambda: defaultdict(list)
    )
    #: The cells whose formulas went through each defined name.
    users: dict[Name, set[Job]] = field(default_factory=lambda: defaultdict(set))
    recording: bool = False
    #: Where the workbook will be saved, if that is known.
    path: Path | None = None
    prepare: Prepare = None


@dataclass(frozen=True)
class Lambda:
    scope: "Scope"
    parameters: tuple[str, ...]
    body: Node

    def __call__(self, *arguments: Value) -> Value:
        if len(arguments) != len(self.parameters):
            raise Unknown(f"a LAMBDA of {len(self.parameters)} parameters gets {len(arguments)}", "#VALUE!")
        return self.scope.binding(dict(zip(self.parameters, arguments, strict=True))).evaluate(self.body)


@dataclass(frozen=True)
class Scope:
    """Where a part of a formula is evaluated: for which cell, within whose text, and whether as an array."""

    calculation: Calculation
    job: Job
    owner: Job | Name
    tree: Node
    arrays: bool
    #: How many rows and columns the cell is from where the tree was written.
    offset: tuple[int, int] = (0, 0)
    variables: dict[str, Value] = field(default_factory=dict)
    within: str | None = None  # the ZC_ function whose argument this is

    @property
    def grid(self) -> Grid:
        return self.calculation.grid

    def as_array(self) -> "Scope":
        return self if self.arrays else replace(self, arrays=True)

    def binding(self, variables: dict[str, Value]) -> "Scope":
        return replace(self, variables=self.variables | variables)

    def put(self, sheet: str, position: tuple[int, int], value: float | str | None) -> None:
        self.calculation.package.sheet(sheet).put(*position, value)
        self.grid.store(sheet, position, value)
        self.calculation.library.lines.clear()

    def note(self, text: str) -> None:
        self.calculation.notes[f"{self.job.address}: {text}"] = None

    def evaluate(self, node: Node) -> Value:
        """A scalar, an array, a reference or a LAMBDA."""
        if node.kind in ("constant", "omitted"):
            return node.value
        try:
            return getattr(self, f"_{node.kind}")(node)
        except Failed as failure:
            return failure.fault

    def value(self, node: Node) -> Value:
        """A scalar or an array, where one value is expected."""
        return self.narrowed(self.evaluate(node))

    def narrowed(self, value: Value) -> Value:
        if isinstance(value, Ref) and not self.arrays and value.area.size > 1:
            if self.within:
                self.note(f"{self.within} gets one cell of {value.area}, not all; make it an array formula")
            value = self.intersect(value)
        return self.contents(value)

    def contents(self, value: Value) -> Value:
        """A scalar or an array, with the whole of a range."""
        if isinstance(value, Ref):
            return self.grid.array(value)
        if isinstance(value, Refs | Lambda):
            raise Unknown("a value is needed where the formula has several areas or a LAMBDA", "#VALUE!")
        return value

    def intersect(self, ref: Ref) -> Ref | Fault:
        height, width = ref.area.shape
        row = ref.area.top if height == 1 else self.job.row
        column = ref.area.left if width == 1 else self.job.column
        if ref.area.holds(row, column):
            return Ref(ref.sheet, Area(row, column, row, column))
        reason = f"{ref.area} stands where one value is needed; for all its cells, enter an array formula"
        return Fault("#VALUE!", reason)

    def reference(self, node: Node) -> Ref:
        value = checked(self.evaluate(node))
        if isinstance(value, Refs):
            raise Unknown("zcalc cannot use a reference of several areas here")
        if not isinstance(value, Ref):
            raise fail("#VALUE!", "a reference is needed where the formula has a value")
        return self.local(value)

    def local(self, ref: Ref) -> Ref:
        if ref.sheet in self.grid.links:
            raise Unknown(f"it needs more of another workbook ({ref.sheet}) than its stored values", "#REF!")
        return ref

    def _sheet(self, prefix: str | None) -> str:
        if not prefix or prefix == "[0]":
            return self.job.sheet
        if sheet := self.calculation.package.find_sheet(prefix.removeprefix("[0]")):
            return sheet
        if "[" in prefix or ".xl" in prefix.lower():
            raise Unknown(f"it links to another workbook ({prefix}), and no value is stored for it", "#REF!")
        raise Unknown(f"the workbook has no sheet {prefix!r}", "#REF!")

    def _area(self, node: Node) -> Ref | Refs:
        area, stored = node.area_from(self.offset), self.grid.links.get((node.prefix or "").lower(), {})
        if stored and (area[:2] in stored or any(area.holds(*place) for place in stored)):
            note = "links to other workbooks have the values that were stored with them, which may be old"
            self.calculation.notes[note] = None
            return Ref((node.prefix or "").lower(), area)
        if node.prefix and ":" in node.prefix and "[" not in node.prefix:
            sheets = self.calculation.package.sheet_names
            ends = [sheets.index(self._sheet(title)) for title in node.prefix.split(":")]
            return Refs(tuple(Ref(sheet, area) for sheet in sheets[min(ends) : max(ends) + 1]))
        return Ref(self._sheet(node.prefix), area)

    def _group(self, node: Node) -> Value:
        if len(node.children) == 1:
            return self.evaluate(node.children[0])
        return Refs(tuple(map(self.reference, node.children)))

    def _table(self, node: Node) -> Ref:
        self._sheet(node.prefix)
        name, _, specifier = node.value[:-1].partition("[")
        for key, table in self.calculation.tables.items():
            around = table.ref.sheet == self.job.sheet and table.ref.area.overlap(self.job.cell)
            if key == name.lower() or (not name and around):
                return table.select(specifier, self.job.row)
        raise Unknown(f"the workbook has no table for {node.value}", "#NAME?")

    def _defined(self, word: str, prefix: str | None) -> Name | None:
        names = self.calculation.names
        if prefix and (linked := names.get((prefix.lower(), word.lower()))):
            return linked
        sheet = self._sheet(prefix)
        if not prefix and isinstance(self.owner, Name) and self.owner.scope:
            sheet = self.owner.scope
        own = None if prefix == "[0]" else names.get((sheet, word.lower()))
        return own or names.get((None, word.lower()))

    def _name(self, node: Node) -> Value:
        word = node.value.lower()
        if word in self.variables:
            return self.variables[word]
        if name := self._defined(word, node.prefix):
            return self.inside(name).result()
        if word in self.calculation.tables:
            return self.calculation.tables[word].select("", self.job.row)
        known = self.calculation.package.names
        raise Unknown(f"the name {node.value} is not defined{suggest(node.value, known)}", "#NAME?")

    def inside(self, name: Name) -> "Scope":
        """A name is saved as seen from A1, and is always calculated as an array."""
        self.calculation.users[name].add(self.job)
        offset = self.job.row - 1, self.job.column - 1
        return Scope(self.calculation, self.job, name, parse(name.formula), True, offset)

    def result(self) -> Value:
        return self.evaluate(self.tree)

    def _operator(self, node: Node) -> Value:
        if node.value in (":", " "):
            return self._combine(node.value, *map(self.reference, node.children))
        # A long sum leans to the left; following it in a loop keeps the stack shallow.
        chain = [node]
        while (first := chain[-1].children[0]).kind == "operator" and first.value in OPERATORS:
            chain.append(first)
        result = self.value(first)
        for link in reversed(chain):
            operands = [result, *map(self.value, link.children[1:])]
            result = each(OPERATORS[link.value], operands)
        if node is self.tree and node.value in "+-" and type(result) is type(operands[0]) is float:
            # When its last step cancels to rounding noise, a spreadsheet makes the result exactly 0.
            return 0.0 if abs(result) < abs(operands[0]) * 2**-50 else result
        return result

    def _combine(self, sign: str, first: Ref, second: Ref) -> Ref:
        if first.sheet != second.sheet:
            raise fail("#VALUE!", "the two ends of the range are on different sheets")
        area = first.area.span(second.area) if sign == ":" else first.area.overlap(second.area)
        if area is None:
            raise fail("#NULL!", f"{first.area} and {second.area} share no cell")
        return Ref(first.sheet, area)

    def _call(self, node: Node) -> Value:
        word = node.value.lower()
        if name := own_name(node):
            return self.call_own(name, node)
        is_plain = word and not node.prefix and word not in self.variables
        if is_plain and (function := self.calculation.builtin(node.value)):
            return function(self, node)
        if not word:
            target, arguments = self.evaluate(node.children[0]), node.children[1:]
        elif word in self.variables or self._defined(word, node.prefix):
            target, arguments = self._name(node), node.children
        else:
            raise Unknown(f"zcalc cannot calculate the function {node.value}", "#NAME?")
        if not isinstance(checked(target), Lambda):
            raise fail("#VALUE!", f"{node.value or 'what is called'} is not a function")
        return target(*map(self.evaluate, arguments))

    def call_own(self, name: str, node: Node) -> Value:
        inner = replace(self, within=name)
        sources = [inner.evaluate(child) for child in node.children]
        # A whole column or row arrives without its unused cells.
        read = [self.grid.read(s) if isinstance(s, Ref) else inner.contents(s) for s in sources]
        arguments = [whole(value, len(value)) if isinstance(value, Cut) else value for value in read]
        result = self.calculation.functions.call(name, arguments)
        if self.calculation.recording:
            number = [other for other in self.tree.walk() if own_name(other)].index(node)
            cut = any(isinstance(s, Ref) and self.grid.trimmed(s.area) != s.area for s in sources)
            cut = cut or any(isinstance(source, Cut) for source in sources)
            self.calculation.calls[self.owner, number].append(None if cut else (arguments, result))
        return result
