"""Ties a sheet's steps to cells: where each lives, its formula and its saved value.

A step lives in the field of the pages that has the highest claim to it, or else on a hidden worksheet. A
formula on a page refers to a hidden cell by a name, so that a checker can read it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from zcalc.calc.cell_formula import cell_formula, stored
from zcalc.calc.expr import Const, Expr, Listed, RowNumber, Stacked, Step, Words, as_expr, in_order
from zcalc.calc.inputs import Input
from zcalc.calc.kernel import Call, Output
from zcalc.calc.operators import ATOM, is_error, where
from zcalc.calc.scope import MET, NOT_APPLICABLE, SPACE
from zcalc.calc.sheet import Results
from zcalc.pages.model import Derived, Formula, Shown, Status
from zcalc.workbook.cells import Plain, Spot
from zcalc.workbook.flow import Flow
from zcalc.workbook.hidden import Hidden, Rows
from zcalc.workbook.stores import by_row, stores

_COUNTER = "\0"  # brackets a number that rises by one in each row of a column
_STALE = "! OUT OF DATE: an input has changed. Save this workbook and run  zcalc fill  on it."
_FAILED = "! A zcalc function failed:  zcalc recalc  gives the reason, and  zcalc doctor  tests the add-in."
_FAILURES = "zc_failed_calls"
#: With more load cases than this, the cells that stand in for kernels would make a workbook slow.
MOST_CASES_IN_CELLS = 60
#: A longer hidden column is referred to by its addresses, since each INDEX would depend on all of it.
_LONGEST_NAMED = 64


class Binding:
    """`names` gains each name as a formula needs it. If `live`, kernels are called, and else looked up."""

    def __init__(
        self,
        results: Results,
        flows: Sequence[Flow],
        work: Hidden,
        data: Hidden,
        names: dict[str, str],
        live: bool,
    ) -> None:
        self.results, self.sheet = results, results.sheet
        self._work, self._data, self._names, self._is_live = work, data, names, live
        self._homes: dict[Step, Spot] = {}
        self._templates: dict[Step, list[str]] = {}
        self._lists: dict[tuple[Any, ...], str] = {}
        self._sources: dict[Call | Step, Spot] = {}
        self._stores = {} if live else stores(results)
        stands_in = self._stores and results.case_count <= MOST_CASES_IN_CELLS
        self._left_out = set() if stands_in else self.sheet.spare
        self._steps = [step for step in self.sheet.steps.values() if step not in self._left_out]
        #: Whether the formula being written stands on a page.
        self._on_page = False
        claims: dict[Step, int] = {}
        steps = dict.fromkeys(self._steps)
        for content, spot in _contents(flows):
            if (
                isinstance(content, Shown)
                and content.row == 0
                and content.claim > claims.get(content.step, 0)
            ):
                claims[content.step], self._homes[content.step] = content.claim, spot
            elif isinstance(content, Derived):  # which may name steps that only serve the pages
                for step in content.expr.steps():
                    steps |= dict.fromkeys(in_order(step, steps))
        for step in steps:
            if step not in self._homes and step not in self.sheet.looked_up:
                self._homes[step] = self._place(step, step.name, self._rows_of(step))
            grows = isinstance(step.expr, RowNumber) and step.table and step.table.needed is not None
            if grows or step.public or step in (self.sheet.ready, self.sheet.idle, self.sheet.problem):
                names[step.name] = self._homes[step].address(self._count(step))
        self._place_kernels()

    def _place(self, step: Step, caption: str, rows: Rows) -> Spot:
        """Hidden cells for a step, or for a copy of it."""
        if self.sheet.is_compact and step.table is not None:
            return self._work.place_in(step.table, caption, self._count(step), rows)
        return self._work.place(caption, self._count(step) or 1, rows)

    def _place_kernels(self) -> None:
        corners = {}
        for store in dict.fromkeys(self._stores[call] for call in self._outputs() if call in self._stores):
            height = len(store.captions)
            corners[store] = self._data.place(store.name, height, store.rows, store.width)
            self._names[store.name] = corners[store].address(height, store.width)
        counts = [[Formula("0", 0)]]
        for call, steps in self._outputs().items():
            if call in self._stores:
                self._place_finder(call, corners[self._stores[call]])
            else:
                for step in steps:
                    if step.table is not None and not by_row(call):
                        self._place_array(step)
            if call.is_watched and (steps := [step for step in steps if step not in self.sheet.looked_up]):
                text = "+".join(f"SUMPRODUCT(1*ISERROR({self.column(step)}))" for step in steps)
                counts.append([Formula(text, self._error_count(steps))])
        counts = counts[1:] or counts
        self._has_failures = any(count.value for (count,) in counts)
        self._names[_FAILURES] = self._work.place("errors of calls", len(counts), counts).address(len(counts))

    def content(self, content: Shown | Derived | Status, spot: Spot, status: str) -> Plain:
        """What a field of a page holds. `status` is a template for the normal text of a status line."""
        self._on_page = True
        try:
            if isinstance(content, Status):
                return self._status(content.normal, status)
            if isinstance(content, Derived):
                return self.derived(content)
            step, row = content.step, content.row
            return self._own(step, row) if spot == self._homes[step].moved(row) else self._copy(step, row)
        finally:
            self._on_page = False

    def derived(self, derived: Derived) -> Formula:
        text, gate = cell_formula(derived.expr, self, derived.gate), derived.gate
        return Formula(text if gate is None else f'IF({self.cell(gate)},{text},"{SPACE}")', derived.value)

    def _status(self, normal: Words, template: str) -> Formula:
        warning = _FAILED if self._is_live else _STALE
        problem, name = self.results.value(self.sheet.problem), self.sheet.problem.name
        messages = (
            f"{cell_formula(Const(warning), self)},{template.format(cell_formula(as_expr(normal), self))}"
        )
        text = f'IF({name}<>"{MET}","! No results: "&{name},IF(SUM({_FAILURES})>0,{messages}))'
        if problem != MET:
            return Formula(text, f"! No results: {problem}")
        return Formula(text, warning if self._has_failures else self.results.value(as_expr(normal)))

    def plotted(self, step: Step, values: Sequence[float], dash: int) -> Spot:
        """A column for a chart: a hidden one that always applies, or a copy that has `dash` for a dash."""
        home = self._homes[step]
        if step.gate is None and home.sheet == self._work.name:
            return home
        cells = ((home.moved(row).address(), value) for row, value in enumerate(values))
        rows = [[Formula(f"IF(ISTEXT({cell}),{dash},{cell})", value)] for cell, value in cells]
        return self._place(step, f"chart: {step.name}", rows)

    def dropdown(self, step: Input) -> str:
        listed = self._list(step, tuple(step.rule.choices))
        if step.narrowed_by is None:
            return listed
        key, groups = self._homes[step.narrowed_by[0]].address(), self._list(step, tuple(step.narrowed_by[1]))
        count = f"COUNTIF({groups},{key})"
        first, length = f"IF({count}>0,MATCH({key},{groups},0)-1,0)", f"IF({count}>0,{count},ROWS({groups}))"
        return f"OFFSET({listed.partition(':')[0]},{first},0,{length},1)"

    def _list(self, step: Input, choices: tuple[Any, ...]) -> str:
        if choices not in self._lists:
            spot = self._work.place(f"choices: {step.name}", len(choices), [[c] for c in choices])
            self._lists[choices] = spot.address(len(choices))
        return self._lists[choices]

    def second_side(self) -> str:
        """The name of the cell that is 0 while the sheet is for one section; "" if it never is."""
        present = self.sheet.sides[-1].present if self.sheet.sides else 1
        if not isinstance(present, Step):
            return ""
        self._names[present.name] = self._homes[present].address()
        return present.name

    def cell(self, step: Step) -> str:
        if step in self.sheet.looked_up:
            return self._formula(step, step.expr)
        home = self._homes[step]
        return (
            self._single(home, step.cell_name)
            if step.table is None
            else self._in_row(home, step.cell_name, self._count(step))
        )

    def column(self, step: Step) -> str:
        return self._single(self._homes[step], step.cell_name, self._count(step))

    def picked(self, step: Step, row: str) -> str:
        if step not in self.sheet.looked_up:
            return f"INDEX({self.column(step)},{row})"
        if step in self._sources:
            return f"INDEX({self._sources[step].address(self._count(step))},{row})"
        assert isinstance(step.expr, Output)
        call = step.expr.call
        column = self._single(self._sources[call], f"zc_column_{call.name}")
        return self._stores[call].held(step, column, lambda first: f"{row}+{first - 1}")

    def _single(self, top: Spot, name: str, rows: int = 0) -> str:
        if self._on_page and name not in self._names:
            self._names[name] = top.address(rows)
        return name if name in self._names else top.address(rows)

    def _in_row(self, top: Spot, name: str, rows: int) -> str:
        if self._on_page and top.sheet in (self._work.name, self._data.name) and rows <= _LONGEST_NAMED:
            return f"INDEX({self._single(top, name, rows)},{_counting(1)})"
        return _in_row(top)

    def _value(self, step: Step, row: int) -> Any:
        shown = self.results.shown(step)
        return shown if step.table is None else shown[row]

    def _count(self, step: Step) -> int:
        return 0 if step.table is None else self.results.rows(step.table)

    def _rows_of(self, step: Step) -> Callable[[], list[list[Plain]]]:
        def shared() -> list[list[Plain]]:
            """One formula for the whole column, which makes a long table a fraction of the size."""
            first, *others = self.results.shown(step).tolist()
            text = _relative(self._formula(step, step.expr), self._homes[step].row)
            cells = [Formula(text, first, shared_by=1 + len(others)), *(Formula("", x) for x in others)]
            return [[cell] for cell in cells]

        is_plain = isinstance(step, Input) or isinstance(step.expr, Listed | RowNumber | Stacked)
        if self.sheet.is_compact and self._count(step) > 1 and not is_plain:
            return shared
        return lambda: [[self._own(step, row)] for row in range(self._count(step) or 1)]

    def _outputs(self) -> dict[Call, list[Step]]:
        found: dict[Call, list[Step]] = {}
        for step in self._steps:
            if isinstance(step.expr, Output):
                found.setdefault(step.expr.call, []).append(step)
        return found

    def _error_count(self, steps: list[Step]) -> float:
        return float(sum(np.sum(is_error(self.results.shown(step))) for step in steps))

    def _copy(self, step: Step, row: int) -> Plain:
        source = _at_row(self.cell(step).split(_COUNTER), row)
        text = f'IF(ISBLANK({source}),"{SPACE}",{source})' if isinstance(step, Input) else source
        return Formula(text, self._value(step, row))

    def _own(self, step: Step, row: int) -> Plain:
        value = self._value(step, row)
        if isinstance(step.expr, Listed):  # a constant must be there once its gate opens
            return step.expr.values.item(row)
        if isinstance(step, Input) or isinstance(step.expr, RowNumber):
            return value
        if isinstance(step.expr, Stacked):
            term = step.expr.args[row]
            if isinstance(term, Const) and step.gate is self.sheet.ready:
                return term.value
            return Formula(_at_row(self._formula(step, term).split(_COUNTER), row), value)
        if step not in self._templates:
            self._templates[step] = self._formula(step, step.expr).split(_COUNTER)
        return Formula(_at_row(self._templates[step], row), value)

    def _formula(self, step: Step, expr: Expr | None) -> str:
        assert expr is not None
        if isinstance(expr, Output):
            text = self._kernel(step, expr)
        else:
            text = cell_formula(stored(expr), self, step.gate)
        if step.gate is None:
            return text
        text = f"IF({self.cell(step.gate)},{text},{cell_formula(self.sheet.idle_of(step), self)})"
        cases = self.sheet.cases
        if cases is not None and step.table is cases:
            assert cases.used is not None
            return f'IF({self.cell(cases.used)},{text},"{SPACE}")'
        return text

    def _kernel(self, step: Step, output: Output) -> str:
        call = output.call
        if call in self._stores:
            finder = self._sources[call]
            name = f"zc_column_{call.name}"
            column = (
                self._in_row(finder, name, self._stores[call].count)
                if by_row(call)
                else self._single(finder, name)
            )
            text, other = self._stores[call].lookup(step, column, _counting), call.otherwise.get(output.name)
            if other is None or not self._left_out.isdisjoint(as_expr(other).steps()):
                return text
            return f"IFERROR({text},{cell_formula(stored(as_expr(other)), self, step.gate)})"
        if step in self._sources:
            text = self._in_row(self._sources[step], f"zc_call_{step.name}", self._count(step))
        else:
            text = self._live(output)
        return text if step.gate is call.gate else f"IF({self.cell(call.gate)},{text},NA())"

    def _live(self, output: Output) -> str:
        call = output.call
        args = (Const(call.kernel.name), Const(output.name), *call.args)
        return f"ZC_KERNEL({','.join(cell_formula(stored(arg), self) for arg in args)})"

    def _place_array(self, step: Step) -> None:
        """A live column comes from one array formula, which cannot sit in a page's merged cells."""
        assert isinstance(step.expr, Output)
        output, count = step.expr, self._count(step)
        gate = step.gate if step.gate is not None and step.gate.table is None else output.call.gate
        holds = self.results.value(gate) == 1
        values = np.broadcast_to(self.results.value(output) if holds else NOT_APPLICABLE, count).tolist()
        text = f'IF({self.cell(gate)},{self._live(output)},"{NOT_APPLICABLE}")'
        rows = [[Formula(text, values[0], count)], *([value] for value in values[1:])]
        self._sources[step] = self._data.place(step.name, count, rows)

    def _place_finder(self, call: Call, corner: Spot) -> None:
        store = self._stores[call]
        found = store.finder(call, corner, lambda arg: cell_formula(stored(arg), self, least=ATOM), _in_row)
        template = f'IF({self.cell(call.gate)},{found},"{NOT_APPLICABLE}")'.split(_COUNTER)
        number = where(self.results.value(call.gate), store.column_for(call), NOT_APPLICABLE)
        rows = [
            [Formula(_at_row(template, row), value)]
            for row, value in enumerate(np.broadcast_to(number, store.count))
        ]
        self._sources[call] = self._work.place(f"column: {call.name}", store.count, rows)


def _counting(first: int) -> str:
    return f"{_COUNTER}{first}{_COUNTER}"


def _in_row(top: Spot) -> str:
    return top.before_row + _counting(top.row + 1)


def _relative(template: str, top: int) -> str:
    """The formula of a column's first cell, below so many rows, in the form that is filled down."""
    addressed = re.sub(rf"\${_COUNTER}(\d+){_COUNTER}", r"\1", template)
    return re.sub(rf"{_COUNTER}(\d+){_COUNTER}", lambda n: f"ROW(){int(n[1]) - top - 1:+d}", addressed)


def _at_row(template: list[str], row: int) -> str:
    return "".join(str(int(part) + row) if index % 2 else part for index, part in enumerate(template))


def _contents(flows: Sequence[Flow]) -> Iterator[tuple[Any, Spot]]:
    for flow in flows:
        for number, (row, _) in enumerate(flow.rows):
            for field in row.fields:
                yield field.content, Spot(flow.name, number, flow.columns[field.start])
