"""Functions that choose what to evaluate, or that work on references rather than on values."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from zcalc.xlsx import Area
from zcalc.xlsx.address import LAST_COLUMN, LAST_ROW
from zcalc.xlsx.recalc.calls import compute
from zcalc.xlsx.recalc.evaluator import Lambda, Scope
from zcalc.xlsx.recalc.syntax import Node, parse
from zcalc.xlsx.recalc.values import (
    OPERATORS,
    VARIES,
    Cut,
    Fault,
    Ref,
    Refs,
    Unknown,
    Value,
    as_long_as,
    as_rows,
    checked,
    each,
    fail,
    flat,
    part_of,
    shape_of,
    shown,
    to_bool,
    to_number,
    to_text,
    whole,
)

_OMITTED = Node("omitted", None, 0, 0)


@dataclass(frozen=True)
class Form:
    function: Callable[..., Value]
    fewest: int
    most: int

    def __call__(self, scope: Scope, node: Node) -> Value:
        if not self.fewest <= len(node.children) <= self.most:
            raise Unknown(
                f"zcalc cannot calculate {node.value} with {len(node.children)} arguments", "#VALUE!"
            )
        return self.function(scope, *node.children)


def _pick(scope: Scope, key: Value, choose: Callable[[Value], Node | Value]) -> Value:
    """Evaluate only the branches that `key` chooses, one for each of its items."""
    if not isinstance(key, list):
        branch = choose(key)
        return _branch(scope, branch) if isinstance(branch, Node) else branch
    choices = each(choose, [key])
    nodes = list(dict.fromkeys(choice for choice in flat(choices) if isinstance(choice, Node)))
    branches = [scope.as_array().contents(_branch(scope.as_array(), node)) for node in nodes]
    return each(lambda c, *v: v[nodes.index(c)] if isinstance(c, Node) else c, [choices, *branches])


def _branch(scope: Scope, node: Node) -> Value:
    return 0.0 if node.kind == "omitted" else scope.evaluate(node)


def _if(scope: Scope, test: Node, yes: Node, no: Node | bool = False) -> Value:
    key, is_plain = scope.value(test), scope.owner is scope.job and scope.job.kind == "plain"
    if isinstance(key, list) and is_plain and any(node.kind in ("area", "table") for node in test.walk()):
        # Even within SUMPRODUCT, Excel gives IF one cell of a range.
        raise Unknown("IF tests a range; enter the formula as an array formula", "#VALUE!")
    return _pick(scope, key, lambda value: yes if to_bool(value) else no)


def _ifs(scope: Scope, *nodes: Node) -> Value:
    rest = Node("call", "IFS", 0, 0, nodes[2:]) if nodes[2:] else Fault("#N/A", "no test of IFS is true")
    return _pick(scope, scope.value(nodes[0]), lambda value: nodes[1] if to_bool(value) else rest)


def _if_error(only: str | None, scope: Scope, tried: Node, otherwise: Node) -> Value:
    def choose(value: Value) -> Value:
        return (
            otherwise
            if isinstance(value, Fault) and only in (None, value.code) and not value.unknown
            else value
        )

    return _pick(scope, scope.value(tried), choose)


def _choose(scope: Scope, index: Node, *options: Node) -> Value:
    def choose(value: Value) -> Node:
        if not 1 <= _whole(value) <= len(options):
            raise fail("#VALUE!", f"CHOOSE has no option {to_text(value)}")
        return options[_whole(value) - 1]

    return _pick(scope, scope.value(index), choose)


def _switch(scope: Scope, key: Node, *cases: Node) -> Value:
    def choose(value: Value) -> Node:
        for label, result in zip(cases[::2], cases[1::2], strict=False):
            if OPERATORS["="](value, _single(scope, label)):
                return result
        if len(cases) % 2:
            return cases[-1]
        raise fail("#N/A", f"SWITCH has no case for {to_text(value)!r}")

    return _pick(scope, scope.value(key), choose)


def _parameter(node: Node) -> str:
    if node.kind != "name":
        raise Unknown("LET and LAMBDA need plain names for their variables", "#NAME?")
    return str(node.value).lower()


def _let(scope: Scope, *nodes: Node) -> Value:
    for name, value in zip(nodes[:-1:2], nodes[1::2], strict=False):
        scope = scope.binding({_parameter(name): scope.as_array().evaluate(value)})
    return scope.evaluate(nodes[-1])


def _lambda(scope: Scope, *nodes: Node) -> Lambda:
    return Lambda(scope.as_array(), tuple(map(_parameter, nodes[:-1])), nodes[-1])


def _applied(scope: Scope, node: Node) -> Callable[..., Value]:
    function = checked(scope.evaluate(node))
    if not isinstance(function, Lambda):
        raise fail("#VALUE!", "the last argument must be a LAMBDA")

    def apply(*arguments: Value) -> Value:
        if any(VARIES in flat(argument) for argument in arguments):
            raise Unknown(VARIES.reason)
        first, *more = flat(scope.contents(function(*arguments)))
        return Fault("#CALC!", "the LAMBDA gives an array where one value is needed") if more else first

    return apply


def _map(scope: Scope, *nodes: Node) -> Value:
    return each(_applied(scope, nodes[-1]), [scope.as_array().value(node) for node in nodes[:-1]])


def _by_row(scope: Scope, array: Node, function: Node) -> Value:
    apply, rows = _applied(scope, function), as_rows(scope.as_array().value(array))
    return as_long_as(rows, [[apply([row])] for row in rows])


def _by_column(scope: Scope, array: Node, function: Node) -> Value:
    apply, rows = _applied(scope, function), as_rows(scope.as_array().value(array))
    return [[apply(as_long_as(rows, [[value] for value in column])) for column in zip(*rows, strict=True)]]


def _whole(value: Value) -> int:
    return int(shown(to_number(value)))


def _single(scope: Scope, node: Node) -> Value:
    first, *more = flat(scope.value(node))
    if more:
        raise Unknown("zcalc cannot use an array as an argument of OFFSET, INDIRECT, SWITCH or SUBTOTAL")
    return first


def _index(scope: Scope, source: Node, down: Node, across: Node | None = None) -> Value:
    table = scope.as_array().evaluate(source)
    height, width = shape_of(table)

    def part(first: Value, second: Value) -> Value:
        row, column = _whole(first), _whole(second)
        if across is None and height == 1:
            row, column = 0, row
        if not (0 <= row <= height and 0 <= column <= width):
            code = "#VALUE!" if min(row, column) < 0 else "#REF!"
            raise fail(code, f"INDEX asks for row {row}, column {column} of {height} × {width} cells")
        top, bottom = (row - 1, row - 1) if row else (0, height - 1)
        left, right = (column - 1, column - 1) if column else (0, width - 1)
        return part_of(table, Area(top, left, bottom, right))

    indices = [scope.value(down), scope.value(across or _OMITTED)]
    if any(isinstance(index, list) for index in indices):
        if isinstance(table, Ref):
            scope.grid.require(table)
        return each(lambda *pair: scope.contents(part(*pair)), indices)
    return part(*indices)


def _offset(scope: Scope, start: Node, *nodes: Node) -> Ref:
    ref = scope.reference(start)
    down, across, height, width = (
        default if node.kind == "omitted" else _whole(_single(scope, node))
        for node, default in zip((*nodes, _OMITTED, _OMITTED), (0, 0, *ref.area.shape), strict=False)
    )
    if min(height, width) < 0 or any(0 < abs(to_number(_single(scope, size))) < 1 for size in nodes[2:]):
        raise Unknown("zcalc cannot calculate OFFSET with a size that is negative or below 1", "#REF!")
    top, left = ref.area.top + down, ref.area.left + across
    area = Area(top, left, top + height - 1, left + width - 1)
    if min(top, left, height, width) < 1 or area.bottom > LAST_ROW or area.right > LAST_COLUMN:
        raise fail("#REF!", "OFFSET points outside the sheet, or at no cell")
    return Ref(ref.sheet, area)


def _indirect(scope: Scope, source: Node, style: Node | None = None) -> Value:
    text = to_text(_single(scope, source))
    if style and not to_bool(_single(scope, style)):
        raise Unknown("zcalc cannot calculate INDIRECT with an R1C1 address", "#REF!")
    if re.search(r"\[.*\].*!|\.xl\w+'?!", text, re.IGNORECASE):
        raise Unknown(f"INDIRECT needs another workbook to be open for {text[:60]!r}", "#REF!")
    try:
        node, unmoved = parse(text), replace(scope, offset=(0, 0))
        target = unmoved.evaluate(node) if node.kind in ("area", "name", "table") else None
    except Unknown as unknown:
        if unknown.fault.origin or not re.search(
            "not defined|has no (sheet|table)|be read", unknown.fault.reason
        ):
            raise
        target = None
    return target if isinstance(target, Ref) else Fault("#REF!", f"INDIRECT finds no cells at {text[:60]!r}")


def _place(vertical: bool, scope: Scope, node: Node | None = None) -> Value:
    area = scope.reference(node).area if node else scope.job.saved if scope.job.kind == "array" else None
    area = area or scope.job.cell
    if not scope.arrays or area.shape[not vertical] == 1:
        return float(area.top if vertical else area.left)
    if not vertical:
        return [[float(number) for number in range(area.left, area.right + 1)]]
    rows = [[float(number)] for number in range(area.top, scope.grid.trimmed(area).bottom + 1)]
    return rows if len(rows) == area.shape[0] else Cut([*rows[:-1], [VARIES]], area.shape[0])


def _implicit(scope: Scope, node: Node) -> Value:
    value = scope.evaluate(node)
    return scope.intersect(value) if isinstance(value, Ref) else next(flat(value))


def _spilled(scope: Scope, node: Node) -> Ref:
    ref = scope.reference(node)
    job = scope.grid.jobs.get((ref.sheet, ref.area.top, ref.area.left))
    if job is None or job.kind == "plain":
        raise fail("#REF!", f"nothing spills from {ref.area}")
    scope.grid.require(Ref(ref.sheet, job.cell))
    return Ref(ref.sheet, job.filled)


def _cell(scope: Scope, what: Node, node: Node | None = None) -> Value:
    """Title blocks take the name of the file and of the sheet from CELL("filename")."""
    kind, path = to_text(_single(scope, what)).lower(), scope.calculation.path
    ref = scope.reference(node) if node else Ref(scope.job.sheet, scope.job.cell)
    if kind == "filename" and path:
        return f"{str(path).removesuffix(path.name)}[{path.name}]{ref.sheet}"
    if kind in ("row", "col") and node:
        return float(ref.area.top if kind == "row" else ref.area.left)
    raise Unknown(f"zcalc cannot calculate the function CELL for {kind!r}", "#VALUE!")


def _one_cell(scope: Scope, node: Node) -> Ref:
    if (ref := scope.reference(node)).area.size > 1 and scope.arrays:
        raise Unknown("zcalc can calculate ISFORMULA and FORMULATEXT for one cell only")
    return ref


def _formula_text(scope: Scope, node: Node) -> str:
    """Calculation sheets print a formula beside its result."""
    ref = _one_cell(scope, node)
    job = scope.grid.jobs.get((ref.sheet, *ref.area[:2]))
    if job is None:
        raise fail("#N/A", f"{ref.area} holds no formula")
    text = "=" + re.sub(r"_xl(?:fn|ws|pm|udf)\.|\[[0-9]+\]!(?=ZC_)", "", job.text.removeprefix("="))
    return f"{{{text}}}" if job.kind == "array" else text


def _type(scope: Scope, node: Node) -> float:
    kind = type(scope.as_array().value(node))
    return {str: 2.0, bool: 4.0, Fault: 16.0, list: 64.0, Cut: 64.0}.get(kind, 1.0)


def _is_formula(scope: Scope, node: Node) -> bool:
    ref = _one_cell(scope, node)
    return scope.grid.is_calculated(ref.sheet, *ref.area[:2])


_TOTALS = ("AVERAGE", "COUNT", "COUNTA", "MAX", "MIN", "PRODUCT", "STDEV", "STDEVP", "SUM", "VAR", "VARP")
_TOTALS_OF_AGGREGATE = (*_TOTALS, "MEDIAN", "MODE", "LARGE", "SMALL")


def _subtotal(scope: Scope, which: Node, *nodes: Node) -> Value:
    number = _whole(_single(scope, which))
    if number // 100 not in (0, 1) or not 1 <= number % 100 <= len(_TOTALS):
        raise fail("#VALUE!", f"SUBTOTAL has no function {number}")
    values = _visible(scope, nodes, skip_totals=True, skip_hidden=True if number > 100 else None)
    return compute(scope.calculation.library, _TOTALS[number % 100 - 1], [[values]])


def _aggregate(scope: Scope, which: Node, how: Node, *nodes: Node) -> Value:
    number, option = _whole(_single(scope, which)), _whole(_single(scope, how))
    if not (1 <= number <= len(_TOTALS_OF_AGGREGATE) and 0 <= option <= 7):
        raise Unknown(f"zcalc cannot calculate AGGREGATE({number}, {option}, …)")
    ranked = number >= 14
    values = _visible(scope.as_array(), nodes[:1] if ranked else nodes, option < 4, bool(option & 1))
    kept = [None if option & 2 and isinstance(value, Fault) else value for value in values]
    rank = [to_number(_single(scope, node)) for node in nodes[1:] if ranked]
    return compute(scope.calculation.library, _TOTALS_OF_AGGREGATE[number - 1], [[kept], *rank])


def _visible(scope: Scope, nodes: Sequence[Node], skip_totals: bool, skip_hidden: bool | None) -> list[Value]:
    """With `skip_hidden` None, filtered rows are left out but rows hidden by hand count."""
    values: list[Value] = [None]
    sources = (v.parts if isinstance(v, Refs) else [v] for v in map(scope.evaluate, nodes))
    for source in chain.from_iterable(sources):
        if not isinstance(source, Ref):
            rows = scope.contents(source)
            # Unused rows that hold no number need not be written out.
            no_numbers = isinstance(rows, Cut) and float not in map(type, rows[-1])
            values += flat(whole(rows, len(rows) if no_numbers else None))
            continue
        contents = flat(scope.grid.read(scope.local(source)))
        hidden = set(scope.calculation.package.sheet(source.sheet).hidden_rows())
        for (row, column), value in zip(scope.grid.trimmed(source.area).positions(), contents, strict=False):
            if row in hidden and skip_hidden is None:
                raise Unknown("the file does not tell whether the rows under SUBTOTAL are filtered or hidden")
            job = scope.grid.jobs.get((source.sheet, row, column))
            is_total = job and re.search(r"(SUBTOTAL|AGGREGATE)\(", job.source, re.IGNORECASE)
            if not (skip_totals and is_total) and not (skip_hidden and row in hidden):
                values.append(value)
    return values


FORMS = {
    "IF": Form(_if, 2, 3),
    "IFS": Form(_ifs, 2, 254),
    "IFERROR": Form(partial(_if_error, None), 2, 2),
    "IFNA": Form(partial(_if_error, "#N/A"), 2, 2),
    "CHOOSE": Form(_choose, 2, 255),
    "SWITCH": Form(_switch, 3, 254),
    "LET": Form(_let, 3, 253),
    "LAMBDA": Form(_lambda, 1, 254),
    "MAP": Form(_map, 2, 254),
    "BYROW": Form(_by_row, 2, 2),
    "BYCOL": Form(_by_column, 2, 2),
    "INDEX": Form(_index, 2, 3),
    "OFFSET": Form(_offset, 3, 5),
    "INDIRECT": Form(_indirect, 1, 2),
    "ROW": Form(partial(_place, True), 0, 1),
    "COLUMN": Form(partial(_place, False), 0, 1),
    "ROWS": Form(lambda scope, node: float(shape_of(scope.as_array().evaluate(node))[0]), 1, 1),
    "COLUMNS": Form(lambda scope, node: float(shape_of(scope.as_array().evaluate(node))[1]), 1, 1),
    "SINGLE": Form(_implicit, 1, 1),
    "ANCHORARRAY": Form(_spilled, 1, 1),
    "ISREF": Form(lambda scope, node: isinstance(scope.evaluate(node), Ref | Refs), 1, 1),
    "ISFORMULA": Form(_is_formula, 1, 1),
    "FORMULATEXT": Form(_formula_text, 1, 1),
    "TYPE": Form(_type, 1, 1),
    "CELL": Form(_cell, 1, 2),
    "SUBTOTAL": Form(_subtotal, 2, 255),
    "AGGREGATE": Form(_aggregate, 3, 255),
}
