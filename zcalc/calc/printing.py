"""A step's formula as a page prints it: in symbols, and with the numbers put in."""

from collections.abc import Callable

from zcalc.calc.expr import Choice, Const, Expr, Op, OverColumn, Step, Term
from zcalc.calc.functions import choose
from zcalc.calc.kernel import Output
from zcalc.calc.operators import ATOM, CHOICE, POWER, PRODUCT, SUM
from zcalc.calc.scope import MET

#: Texts, and expressions that give text.
Pieces = list[Term]

_RAISED = {2: "²", 3: "³", 4: "⁴"}


def formula(step: Step) -> str:
    """For instance `M_u = w_u·L²/8`. A kernel's output or a constant prints its symbol alone."""
    expr = _printed_part(step)
    if expr is None or isinstance(expr, Output | Const):
        return step.symbol
    text = "".join(_Printer(lambda leaf: leaf.symbol or leaf.key, False).write(expr)[0])
    return f"{step.symbol} = {text}" if step.symbol else text


def substitution(step: Step, number: Callable[[Step], Expr]) -> Expr | None:
    """The formula with `number(step)` for each symbol, and only the branch taken; None if it adds nothing."""
    expr = _printed_part(step)
    if expr is None or not _has_arithmetic(expr):
        return None
    pieces = _Printer(number, True).write(expr)[0]
    return _joined(pieces if expr is not step.expr else ["= ", *pieces])


def _printed_part(step: Step) -> Expr | None:
    """A requirement prints its condition alone."""
    expr = step.expr
    if isinstance(expr, Choice) and isinstance(expr.args[1], Const) and str(expr.args[1].value) == MET:
        return expr.args[0] if len(expr.args) == 3 else expr
    return expr


def _has_arithmetic(expr: Expr) -> bool:
    if isinstance(expr, Choice):
        return any(map(_has_arithmetic, (*expr.args[1::2], expr.args[-1])))
    return isinstance(expr, Op) and expr.operator.gives != "text" and any(True for _ in expr.steps())


def _joined(pieces: Pieces) -> Expr:
    merged: Pieces = []
    for piece in pieces:
        if isinstance(piece, str) and merged and isinstance(merged[-1], str):
            merged[-1] += piece
        else:
            merged.append(piece)
    return Op("&", *merged)


class _Printer:
    def __init__(self, leaf: Callable[[Step], Term], substituting: bool) -> None:
        self.leaf = leaf
        self.substituting = substituting

    def write(self, expr: Expr) -> tuple[Pieces, int]:
        """The pieces, and how strongly they hold together."""
        if isinstance(expr, Step):
            compound = not self.substituting and any(
                sign in expr.symbol.partition("(")[0] for sign in "/·+− "
            )
            return [self.leaf(expr)], SUM if compound else ATOM
        if isinstance(expr, Const):
            if isinstance(expr.value, str) or expr.label:
                return [expr.label or expr.value], ATOM
            text = f"{expr.value:.6g}".replace("e+0", "e").replace("e-0", "e-").replace("e+", "e")
            return [text.replace("-", "−")], SUM if expr.value < 0 else ATOM
        if isinstance(expr, Choice):
            return self._choice(expr)
        if isinstance(expr, OverColumn):
            return self._over_column(expr), ATOM
        if not isinstance(expr, Op):
            return ["listed"], ATOM
        if expr.name == "^":
            return self._power(*expr.args), POWER
        template, binds = expr.operator.printed, expr.operator.binds
        if expr.name == "error":
            return [template], ATOM
        if "{" in template:
            before, _, rest = template.partition("{")
            least = {"neg": PRODUCT, "radians": ATOM}.get(expr.name, CHOICE + 1)
            return [before, *self._listed(expr.args, ", ", least, least), rest.partition("}")[2]], binds
        if expr.name == "*":
            # a/b·c is easily misread, so a quotient that is then multiplied keeps its brackets.
            first = expr.args[0]
            least = POWER if isinstance(first, Op) and first.name == "/" else binds
            return self._listed(expr.args, " × " if self._spaced(expr) else template, least, POWER), binds
        if expr.name == "/" and isinstance(expr.args[0], Op) and expr.args[0].name == "neg":
            return self._listed(expr.args, template, SUM, POWER), SUM
        loose = expr.name in ("and", "or")
        return self._listed(expr.args, template, binds + loose, binds + 1), binds

    def _spaced(self, product: Op) -> bool:
        return self.substituting or all(isinstance(arg, Const) and not arg.label for arg in product.args)

    def _within(self, expr: Expr, least: int) -> Pieces:
        if self.substituting and isinstance(expr, Choice):
            return [self._taken(expr, least)]
        pieces, binds = self.write(expr)
        return pieces if binds >= least else ["(", *pieces, ")"]

    def _listed(self, args: tuple[Expr, ...], between: str, first: int, others: int) -> Pieces:
        pieces = self._within(args[0], first)
        for arg in args[1:]:
            pieces = [*pieces, between, *self._within(arg, others)]
        return pieces

    def _power(self, base: Expr, exponent: Expr) -> Pieces:
        if isinstance(exponent, Const) and exponent.value in _RAISED:
            return [*self._within(base, ATOM), _RAISED[int(exponent.value)]]
        return self._listed((base, exponent), "^", ATOM, ATOM)

    def _choice(self, expr: Choice) -> tuple[Pieces, int]:
        if self.substituting:
            return [self._taken(expr, CHOICE)], CHOICE
        pieces: Pieces = []
        for condition, value in expr.branches:
            pieces += [*self._within(value, CHOICE + 1), " if ", *self._within(condition, CHOICE + 1), ";  "]
        last = expr.args[-1]
        if isinstance(last, Op) and last.name == "error":
            return pieces[:-1], CHOICE
        return [*pieces, "else ", *self.write(last)[0]], CHOICE

    def _taken(self, expr: Choice, least: int) -> Expr:
        terms = [t for test, value in expr.branches for t in (test, _joined(self._within(value, least)))]
        return choose(*terms, _joined(self._within(expr.args[-1], least)))

    def _over_column(self, expr: OverColumn) -> Pieces:
        if self.substituting:
            return [Op("operand", expr)]
        symbol = expr.column.symbol or expr.column.key
        if expr.name == "pick":
            return [symbol, "[", *self.write(expr.args[1])[0], "]"]
        if expr.name in ("find", "bracket"):
            words = f"row where {symbol} = " if expr.name == "find" else f"last row with {symbol} ≤ "
            return [words, *self._within(expr.args[1], SUM)]
        return [f"Σ({symbol})" if expr.name == "sum" else f"{expr.name}({symbol})"]
