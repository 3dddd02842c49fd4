"""Formulas as a file holds them, parsed into trees that remember their place in the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from zcalc.xlsx.address import LAST_COLUMN, LAST_ROW, Area, column_letters, column_number
from zcalc.xlsx.recalc.values import Fault, Unknown

_CELL = r"\$?[A-Z]{1,3}\$?[0-9]+"
_WORD = r"(?:[^\W\d]|\\)[\w.?\\]*"
_IN_BRACKETS = r"(?:'.|[^\[\]'])"
_TOKEN = re.compile(
    rf"""(?P<space>\s+)
    | (?P<text>"(?:[^"]|"")*+")
    | (?P<prefix>(?:'(?:[^']|'')++'|(?!{_CELL}:)(?:\[[^\[\]]*\])?(?:[\w.]+(?::[\w.]+)?)?)!)?
      (?: (?P<error>\#(?:N/A|GETTING_DATA|[A-Z][A-Z/0]*[!?]))
        | (?P<area>{_CELL}(?::{_CELL})?|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?[0-9]+:\$?[0-9]+)(?![\w.(\[!?])
        | (?P<call>{_WORD})\(
        | (?P<table>(?:{_WORD})?\[(?:{_IN_BRACKETS}|\[{_IN_BRACKETS}*+\])*+\])
        | (?P<name>{_WORD}) )
    | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[+-]?[0-9]+)?)
    | (?P<sign><>|<=|>=|[-+*/^&=<>%:,;(){{}}@~\#])""",
    re.VERBOSE | re.IGNORECASE,
)
_COORDINATE = re.compile(r"(\$?)([A-Za-z]+|[0-9]+)")
_FILE_PREFIXES = re.compile(r"^(?:_XLFN\.|_XLWS\.|_XLUDF\.|_XLL\.)+")
_BINDING = {"=": 1, "<>": 1, "<": 1, "<=": 1, ">": 1, ">=": 1, "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_BINDING |= {"%": 6, "~": 7, " ": 8, ":": 9, "#": 10}
_PREFIX_BINDING = 7

_area = lru_cache(maxsize=4096)(Area.parse)


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    """`kind` is constant, omitted, area, name, table, call, operator or group.

    `prefix` is what stood before a "!", unquoted: a sheet, a run of sheets or another workbook.
    """

    kind: str
    value: Any
    start: int
    end: int
    children: tuple["Node", ...] = ()
    prefix: str | None = None
    #: An area as it is written, if a copy of the formula would move it.
    relative: str = ""

    def area_from(self, offset: tuple[int, int]) -> Area:
        """The area that this is in a copy of the formula, so many rows and columns away."""
        moved = _area(shift(self.relative, *offset)) if self.relative and any(offset) else None
        return moved or self.value

    def walk(self) -> Iterator["Node"]:
        stack = [self]
        while stack:
            yield (node := stack.pop())
            stack.extend(reversed(node.children))


def shift(formula: str, rows: int, columns: int) -> str:
    """The formula as it reads when copied that far. A reference wraps around the edge of the sheet."""

    def move(match: re.Match[str]) -> str:
        if match[1]:
            return match[0]
        if match[2].isdigit():
            return str((int(match[2]) + rows - 1) % LAST_ROW + 1)
        return column_letters((column_number(match[2]) + columns - 1) % LAST_COLUMN + 1)

    pieces = _split_at_areas(formula)
    return "".join(_COORDINATE.sub(move, piece) if i % 2 else piece for i, piece in enumerate(pieces))


@lru_cache(maxsize=4096)
def _split_at_areas(formula: str) -> tuple[str, ...]:
    spans = [token.span("area") for token in _TOKEN.finditer(formula) if _area(token["area"] or "")]
    cuts = [0, *(edge for span in spans for edge in span), len(formula)]
    return tuple(formula[start:end] for start, end in zip(cuts, cuts[1:], strict=False))


@lru_cache(maxsize=4096)
def parse(formula: str) -> Node:
    parser = _Parser(formula)
    parser.accept("=")
    tree = parser.expression()
    if parser.tokens:
        raise parser.unreadable()
    return tree


class _Parser:
    def __init__(self, formula: str) -> None:
        self.formula, self.end = formula, 0
        self.tokens: list[re.Match[str]] = []  # last first
        position = 0
        while position < len(formula):
            token = _TOKEN.match(formula, position)
            if token is None:
                self.end = position
                raise self.unreadable()
            if token.lastgroup != "space":
                self.tokens.append(token)
            position = token.end()
        self.tokens.reverse()

    def unreadable(self) -> Unknown:
        where = repr(self.formula[self.end :][:20]) if self.formula[self.end :].strip() else "its end"
        return Unknown(f"the formula cannot be read at {where}", "#NAME?")

    def take(self) -> re.Match[str]:
        if not self.tokens:
            raise self.unreadable()
        self.end = self.tokens[-1].end()
        return self.tokens.pop()

    def sees(self, *signs: str) -> bool:
        return bool(self.tokens) and self.tokens[-1]["sign"] in signs

    def accept(self, sign: str) -> bool:
        return self.sees(sign) and bool(self.take())

    def expect(self, sign: str) -> None:
        if not self.accept(sign):
            raise self.unreadable()

    def expression(self, above: int = 0) -> Node:
        node = self.operand()
        while self.tokens:
            sign = self.tokens[-1]["sign"]
            if sign == "(" and self.tokens[-1].start() == self.end:
                self.take()  # a LAMBDA that is called where it stands
                arguments = self.arguments()
                node = Node("call", "", node.start, self.end, (node, *arguments))
                continue
            if sign in (None, "(") and self.tokens[-1].start() > self.end:
                sign = " "
            if _BINDING.get(sign, 0) <= above:
                break
            if sign != " ":
                self.take()
            if sign == "#":
                node = Node("call", "ANCHORARRAY", node.start, self.end, (node,))
            elif sign == "~":  # LibreOffice saves a union with its own sign
                parts = (*node.children,) if node.value == "~" and node.kind == "group" else (node,)
                parts += (self.expression(_BINDING[sign]),)
                node = Node("group", sign, node.start, self.end, parts)
            else:
                operands = (node,) if sign == "%" else (node, self.expression(_BINDING[sign]))
                node = Node("operator", sign, node.start, self.end, operands)
        return node

    def operand(self) -> Node:
        token = self.take()
        kind, start = token.lastgroup or "", token.start()
        text, prefix = token[kind], token["prefix"]
        if prefix:
            prefix = prefix[1:-2].replace("''", "'") if prefix[0] == "'" else prefix[:-1]
        if kind == "sign":
            return self.after_sign(text, start)
        if kind == "call":
            arguments = self.arguments()
            return Node(kind, _FILE_PREFIXES.sub("", text.upper()), start, self.end, arguments, prefix)
        if kind == "area":
            area, is_fixed = _area(text), all(sign for sign, _ in _COORDINATE.findall(text))
            relative = "" if is_fixed else text
            return Node("area" if area else "name", area or text, start, self.end, (), prefix, relative)
        if kind == "table" or (kind == "name" and text.upper() not in ("TRUE", "FALSE")):
            return Node(kind, text, start, self.end, (), prefix)
        if kind == "error" and text.upper() == "#REF!" and self.tokens and self.tokens[-1]["area"]:
            self.take()  # #REF!B7, a cell of a deleted sheet
        return Node("constant", _constant(kind, text), start, self.end)

    def after_sign(self, sign: str, start: int) -> Node:
        if sign in "+-@":
            inner = (self.expression(_PREFIX_BINDING),)
            kind, value = {"+": ("group", "+"), "-": ("operator", "negate"), "@": ("call", "SINGLE")}[sign]
            return Node(kind, value, start, self.end, inner)
        if sign == "(":
            parts = self.arguments()
            if parts and all(part.kind != "omitted" for part in parts):
                return Node("group", None, start, self.end, parts)
        if sign == "{":
            rows = [[self.array_item()]]
            while self.sees(",", ";"):
                if self.take()["sign"] == ";":
                    rows.append([])
                rows[-1].append(self.array_item())
            self.expect("}")
            if len(set(map(len, rows))) == 1:
                return Node("constant", rows, start, self.end)
        self.end = start
        raise self.unreadable()

    def array_item(self) -> Any:
        negative = self.accept("-")
        node = self.operand()
        if node.kind != "constant" or isinstance(node.value, list):
            raise self.unreadable()
        if negative and not isinstance(node.value, float):
            raise self.unreadable()
        return -node.value if negative else node.value

    def arguments(self) -> tuple[Node, ...]:
        found: list[Node] = []
        while not (self.sees(")") and not found):
            found.append(
                Node("omitted", None, self.end, self.end) if self.sees(",", ")") else self.expression()
            )
            if not self.accept(","):
                break
        self.expect(")")
        return tuple(found)


def _constant(kind: str, text: str) -> Any:
    if kind == "number":
        return number if (number := float(text)) < float("inf") else Fault("#NUM!", f"{text} is too large")
    if kind == "text":
        return text[1:-1].replace('""', '"')
    if kind == "error":
        return Fault(text.upper(), f"the formula holds {text.upper()}")
    return text.upper() == "TRUE"
