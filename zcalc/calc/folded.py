"""A clause in a long table, with no column for each of its steps."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from zcalc.calc.expr import Const, Expr, Num, Term, as_expr
from zcalc.calc.functions import choose
from zcalc.calc.scope import Scope


class Folded(Scope):
    """Its steps are only formulas, written out in the steps that use them; but those with a key in `kept`.

    A kept step holds 0 where it does not apply.
    """

    def __init__(self, s: Scope, key: str, kept: Collection[str] = ()) -> None:
        super().__init__(s.sheet, s.prefix, s.gate)
        self._host, self._kept = s.part(key), kept
        self._applies: Expr = Const(1)

    def work(self, key: str, expr: Term, symbol: str = "") -> Any:
        return self._host.work(key, choose(self._applies, expr, 0)) if key in self._kept else as_expr(expr)

    def let(self, expr: Term, key: str, *words: Any, **options: Any) -> Any:
        return self.work(key, expr)

    def flag(self, condition: Num, key: str, yes: str = "", no: str = "") -> Any:
        return self.work(key, condition)

    @contextmanager
    def when(self, condition: Num) -> Iterator[None]:
        outer, self._applies = self._applies, self._applies & condition
        try:
            yield
        finally:
            self._applies = outer

    def _view(self, **changes: Any) -> Scope:
        return self
