"""A namespace of steps, so that one function serves both flanges, both loads and every trial."""

from __future__ import annotations

from typing import Any

from zcalc.calc import Input, Term, choose, equals, is_blank


class Part:
    """Writes steps into a scope under `key + suffix`, and reads them back as attributes.

    A name that it lacks is sought among the scope's inputs, then in `outer`. The steps of a
    `hidden` part are private and unprinted. On a `Direct` scope it computes plain numbers.
    """

    def __init__(
        self, scope: Any, suffix: str = "", outer: Part | None = None, hidden: bool = False, **known: Term
    ) -> None:
        self.scope, self.suffix, self.outer, self.hidden, self.known = scope, suffix, outer, hidden, known

    def __getattr__(self, key: str) -> Any:
        if key in self.known:
            return self.known[key]
        if isinstance(step := self.scope.by_key.get(key), Input):
            return step
        if self.outer is None:
            raise AttributeError(key)
        return getattr(self.outer, key)

    def part(self, name: str, hidden: bool = False, **known: Term) -> Part:
        return Part(self.scope, f"{self.suffix}_{name}", self, hidden or self.hidden, **known)

    def table(self, name: str, rows: int, hidden: bool = True, **known: Term) -> Part:
        return Part(self.scope.table(name + self.suffix, rows), "", self, hidden or self.hidden, **known)

    def topic(self, title: str) -> None:
        self.scope.topic(title)

    def when(self, condition: Term) -> Any:
        return self.scope.when(condition)

    def step(
        self, key: str, symbol: str, text: Term, unit: Term, ref: str, expr: Term, **options: Any
    ) -> Any:
        if self.hidden:
            return self.work(key, expr, symbol)
        self.known[key] = self.scope.step(key + self.suffix, symbol, text, unit, ref, expr, **options)
        return self.known[key]

    def work(self, key: str, expr: Term, symbol: str = "") -> Any:
        """A private step, with the symbol by which printed formulas name it."""
        step = self.known[key] = self.scope.work(key + self.suffix, expr)
        step.symbol = symbol
        return step

    def flag(self, key: str, condition: Term, symbol: str = "") -> Any:
        return self.work(key, choose(condition, 1, 0), symbol or key)


def yes(switch: Term) -> Term:
    return equals(switch, "yes")


def given_or(given: Term, otherwise: Term) -> Term:
    """An optional input, or what stands for it when it is blank."""
    return choose(is_blank(given), otherwise, given)
