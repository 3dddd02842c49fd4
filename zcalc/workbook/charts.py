"""Native scatter charts, and drawings to scale."""

from collections.abc import Callable
from typing import Any

from zcalc.calc.expr import Step
from zcalc.calc.report import Chart, Series
from zcalc.workbook.binding import Binding
from zcalc.workbook.styles import COLOURS
from zcalc.workbook.text import flattened, longest

_LINES: dict[str, dict[str, Any]] = {
    "solid": {"width": 1.0},
    "thick": {"width": 2.0},
    "thin": {"width": 0.5},
    "dash": {"width": 0.75, "dash_type": "dash"},
    "dot": {"width": 1.0, "dash_type": "round_dot"},
    "dashdot": {"width": 0.5, "dash_type": "dash_dot"},
    # XlsxWriter draws no arrowheads, so an arrow's series must include its own.
    "arrow": {"width": 0.75},
}
_FONT = {"name": "Arial", "size": 7, "bold": False}
_NO_LINE = {"none": True}
_MARGIN = 4  # pixels around a drawing


def chart_maker(chart: Chart, binding: Binding, width: int, height: int) -> Callable[[Any], Any]:
    """Reserve the chart's cells now; the function returned adds it to an XlsxWriter workbook."""

    def text(term: str | Step, gate: Step | None = None) -> str:
        if isinstance(term, Step):
            return f"={binding.caption(term, term.gate)}"
        single = gate is not None and gate.table is None
        return f"={binding.caption(flattened(term), gate)}" if single and term else flattened(term)

    plotted: list[dict[str, Any]] = []
    unlisted = []
    for series in chart.series:
        if not (binding.applies(series.x) and binding.applies(series.y)):
            continue
        assert series.x.table is not None
        x, y, count = (
            binding.plotted(series.x),
            binding.plotted(series.y),
            binding.results.rows(series.x.table),
        )
        if isinstance(series.name, str) and not series.name:
            unlisted.append(len(plotted))
        cells = {"categories": f"={x.address(count)}", "values": f"={y.address(count)}"}
        plotted.append(cells | {"name": text(series.name), **_look(series)})
        # LibreOffice ignores a label that refers to a cell, but shows the name of a one-point series.
        for row, words in enumerate(series.labels):
            unlisted.append(len(plotted))
            font = _FONT | {"size": 8, "color": COLOURS[series.colour]}
            plotted.append(
                {
                    "categories": f"={x.moved(row).address(1)}",
                    "values": f"={y.moved(row).address(1)}",
                    "name": text(words, series.x.gate) or " ",
                    "line": _NO_LINE,
                    "marker": {"type": "none"},
                    "data_labels": {"series_name": True, "position": series.label_position, "font": font}
                    | ({"fill": {"color": "#FFFFFF"}} if series.label_position == "center" else {}),
                }
            )
    axes = [_axis(text(chart.x_title), chart.x_range), _axis(text(chart.y_title), chart.y_range)]
    below = _legend_height([s.name for s in chart.series if binding.applies(s.x)], width)
    axes[0]["name_layout"] = {
        "x": 0.5 - 2.3 * len(longest(chart.x_title)) / width + 20 / width,
        "y": 1 - (below + 20) / height,
    }

    def make(workbook: Any) -> Any:
        made = workbook.add_chart({"type": "scatter", "subtype": "straight"})
        for options in plotted:
            made.add_series(options)
        made.set_size({"width": width, "height": height})
        made.set_title({"none": True})
        made.set_chartarea({"border": _NO_LINE, "fill": {"none": True}})
        place = _layout(width, height, (2, height - below - 2, 2, 2))
        legend = {"position": "bottom", "font": _FONT, "delete_series": unlisted, "layout": place}
        made.set_legend(legend if below else {"none": True})
        if chart.drawing:
            _to_scale(made, width, height, below)
        else:
            made.set_x_axis(axes[0])
            made.set_y_axis(axes[1])
            layout = _layout(width, height, (54, 6, 14, 38 + below))
            made.set_plotarea({"border": {"color": "#A6A6A6", "width": 0.5}, "layout": layout})
        return made

    return make


def _legend_height(names: list[str | Step], width: int) -> int:
    """In pixels. Entries stand in columns as wide as the widest."""
    widths = [48 + 4.6 * len(text) for name in names if (text := longest(name))]
    if not widths:
        return 0
    across = len(widths) if sum(widths) < width - 20 else max(1, int((width - 20) // max(widths)))
    return 4 + 14 * -(-len(widths) // across)


def _layout(width: int, height: int, margins: tuple[int, int, int, int]) -> dict[str, float]:
    left, top, right, bottom = margins
    return {
        "x": left / width,
        "y": top / height,
        "width": 1 - (left + right) / width,
        "height": 1 - (top + bottom) / height,
    }


def _look(series: Series) -> dict[str, Any]:
    colour = COLOURS[series.colour]
    marker = {"type": series.marker, "size": 6, "border": {"color": colour}, "fill": {"color": colour}}
    if series.marker in ("plus", "x"):
        marker["fill"] = {"none": True}
    return {
        "line": _LINES[series.line] | {"color": colour} if series.line else _NO_LINE,
        "marker": marker if series.marker else {"type": "none"},
    }


def _axis(title: str, limits: tuple[float | None, float | None]) -> dict[str, Any]:
    return {
        "name": title,
        "name_font": _FONT | {"size": 8},
        "num_font": _FONT,
        "num_format": "General",
        "label_position": "low",
        "min": limits[0],
        "max": limits[1],
        "line": {"color": "#595959", "width": 0.5},
        "major_tick_mark": "none",
        "major_gridlines": {"visible": True, "line": {"color": "#E0E0E0", "width": 0.25}},
    }


def _to_scale(made: Any, width: int, height: int, legend: int) -> None:
    across, up = width - 2 * _MARGIN, height - 2 * _MARGIN - legend
    layout = _layout(width, height, (_MARGIN, _MARGIN, _MARGIN, _MARGIN + legend))
    made.set_plotarea({"layout": layout, "fill": {"none": True}})
    hidden = {"visible": False, "major_gridlines": {"visible": False}}
    made.set_x_axis(hidden | {"min": -across / up, "max": across / up})
    made.set_y_axis(hidden | {"min": -1, "max": 1})
