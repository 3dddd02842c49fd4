"""Tables with a row for each load case or point."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise

import numpy as np

from zcalc.calc.expr import Step
from zcalc.calc.report import Grid
from zcalc.workbook.fields import WORKED, Fields
from zcalc.workbook.flow import WIDTH, Cell, Flow, Row, heading_rows, label

#: A longer table of load cases goes on a worksheet of its own, under a header that repeats.
MOST_CASES_IN_LINE = 24


def add_grid(flow: Flow, fields: Fields, block: Grid, appendix: Callable[[str], Flow]) -> None:
    binding = fields.binding
    table = block.columns[0].table
    assert table is not None
    gates = {step.gate for step in block.columns if step.gate is not None}
    count, edges = binding.results.rows(table), _edges(block)
    shown: Sequence[int] = range(count)
    if binding.record and gates and table is not binding.sheet.cases:
        # A row goes when nothing in it applies, leaving aside columns that apply to all rows or none.
        gates = {gate for gate in gates if gate.table is not None} or gates
        applying = sum(np.broadcast_to(binding.results.value(gate) != 0, count) for gate in gates)
        shown = np.flatnonzero(applying).tolist()
    if not shown:
        return

    def body(claim: int) -> list[Row]:
        return [
            Row(
                *(
                    _cell(fields, step, *edge, claim, row)
                    for step, edge in zip(block.columns, edges, strict=True)
                )
            )
            for row in shown
        ]

    flow.heading(block.title)
    key = _key(block)
    if table is binding.sheet.cases and count > MOST_CASES_IN_LINE:
        own = appendix(block.title)
        flow.add(Row(Cell(0, WIDTH, f'This table is on the worksheet "{own.name}", printed at the end.')))
        own.repeat(*heading_rows(block.title), *_header(fields, block))
        for row in (*body(WORKED), *key):
            own.add(row)
    elif count <= 2 * MOST_CASES_IN_LINE:
        flow.add(*_header(fields, block), *body(WORKED), *key)
    else:
        # A header in mid-table would break a column's range, so these cells only copy their steps.
        flow.hold(*_header(fields, block))
        for row in (*body(0), *key):
            flow.add(row)
            flow.header = lambda: _header(fields, block)
        flow.header = None


def _cell(fields: Fields, step: Step, start: int, end: int, claim: int, row: int) -> Cell:
    return fields.value(start, end, step, "grid" if step.gate is None else "grid result", claim, row)


def _edges(block: Grid) -> list[tuple[int, int]]:
    widths = block.widths or [1] * len(block.columns)
    cuts = [0]
    for reach in accumulate(widths):
        cuts.append(max(cuts[-1] + 1, round(WIDTH * reach / sum(widths))))
    return list(pairwise(cuts))


def _header(fields: Fields, block: Grid) -> list[Row]:
    edges, style = _edges(block), "head centre grid"
    columns = list(zip(block.columns, edges, strict=True))
    rows = [Row(*(fields.words(*edge, step.symbol or step.description, style) for step, edge in columns))]
    if any(not isinstance(step.unit, str) or step.unit for step in block.columns):
        rows.append(Row(*(fields.words(*edge, step.unit, "centre grid small") for step, edge in columns)))
    groups, first = [], 0
    for title, count in block.groups:
        sides = {step.scope.side for step in block.columns[first : first + count]}
        look = f"{side}_ribbon" if len(sides) == 1 and (side := sides.pop()) else style
        groups.append(fields.words(edges[first][0], edges[first + count - 1][1], title, look))
        first += count
    return [Row(*groups), *rows] if groups else rows


def _key(block: Grid) -> list[Row]:
    meanings = {
        step.symbol: step.description + " †" * step.unconfirmed
        for step in block.columns
        if step.symbol and step.description and isinstance(step.description, str)
    }
    text = ";  ".join(f"{symbol}: {meaning}" for symbol, meaning in meanings.items())
    return [Row(label(0, WIDTH, text, "small faint top"))] if text else []
