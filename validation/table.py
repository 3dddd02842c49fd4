"""Every area's rows, and the page that shows them."""

from functools import cache
from importlib import import_module

from validation import Row

AREAS = ("sections", "plastic", "formulae", "floor", "purlin")

_OPENING = """\
# Validation

`python -m validation` prints this page, and the tests assert every row. The difference is computed less
expected, as a share of the expected value, or in its own unit where that is how the tolerance is set.
"""


@cache
def all_rows() -> dict[str, list[Row]]:
    modules = [import_module(f"validation.{area}") for area in AREAS]
    return {module.TITLE: list(module.rows()) for module in modules}


def _line(row: Row) -> str:
    difference = row.computed - row.expected
    if row.rel * abs(row.expected) > row.abs:
        shown = [f"{round(100 * difference / abs(row.expected), 4) + 0:+.4f} %", f"{100 * row.rel:.2g} %"]
    else:
        shown = [f"{round(difference, 6) + 0:+.2g}", f"{row.abs:.2g}"]
    shown[1] += "" if row.holds else " **exceeded**"
    cells = [row.case, row.quantity, row.source, f"{row.expected:.7g}", f"{row.computed:.6g}", *shown]
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def markdown() -> str:
    lines = [_OPENING, "| Area | Comparisons | Within tolerance |", "|---|--:|--:|"]
    lines += [
        f"| {title} | {len(rows)} | {sum(r.holds for r in rows)} |" for title, rows in all_rows().items()
    ]
    for title, rows in all_rows().items():
        lines += [
            "",
            f"## {title}",
            "",
            "| Case | Quantity | Source | Expected | Computed | Difference | Tolerance |",
        ]
        lines += ["|---|---|---|--:|--:|--:|--:|", *map(_line, rows)]
    return "\n".join(lines) + "\n"
