"""Native scatter charts, and drawings to scale."""

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import ScatterChart
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import (
    AxDataSource,
    NumData,
    NumDataSource,
    NumRef,
    NumVal,
    StrData,
    StrRef,
    StrVal,
)
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import Legend, LegendEntry
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel, XYSeries
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Font,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
    RichTextProperties,
)

from zcalc.calc.expr import Step
from zcalc.calc.report import Chart, Series
from zcalc.pages.model import Curve, Derived, Plot
from zcalc.pages.styles import COLOURS, LINES
from zcalc.pages.text import flattened, longest
from zcalc.workbook.binding import Binding
from zcalc.workbook.cells import FONT, Spot
from zcalc.workbook.flow import UNIT_PIXELS
from zcalc.workbook.hidden import Hidden
from zcalc.xlsx.values import encode_text

_DASHES = {"dash": "dash", "dot": "sysDot", "dashdot": "dashDot"}
_POSITIONS = {"right": "r", "left": "l", "above": "t", "below": "b", "center": "ctr"}
_OUT_OF_FRAME = 9
_MARGIN = 4  # pixels around a drawing
_CM_PER_PIXEL, _EMU_PER_POINT = 2.54 / 96, 12700


class Charts:
    """Makes charts, whose points and changing texts are on the worksheet `work`."""

    def __init__(self, work: Hidden, binding: Binding | None) -> None:
        self._work, self._binding = work, binding
        self._columns: dict[tuple[Step, int], Spot] = {}

    def make(self, plot: Plot, height: int) -> Any:
        width, height = (plot.end - plot.start) * UNIT_PIXELS - 2, height - 2
        made = ScatterChart(scatterStyle="lineMarker", varyColors=False)
        made.width, made.height = width * _CM_PER_PIXEL, height * _CM_PER_PIXEL
        made.roundedCorners, made.visible_cells_only = False, False
        made.graphical_properties = GraphicalProperties(noFill=True, ln=LineProperties(noFill=True))
        unlisted = []
        for curve in plot.curves:
            for series, listed in self._series(curve, plot.chart):
                unlisted += [] if listed else [LegendEntry(len(made.series), delete=True)]
                series.idx = series.order = len(made.series)
                made.series.append(series)
        below = _legend_height([curve.series.name for curve in plot.curves], width)
        place = _layout(width, height, (2, height - below - 2, 2, 2))
        made.legend = Legend("b", unlisted, place, False, txPr=_lettering(7)) if below else None
        if plot.chart.drawing:
            across, up = width - 2 * _MARGIN, height - 2 * _MARGIN - below
            made.layout = _layout(width, height, (_MARGIN, _MARGIN, _MARGIN, _MARGIN + below), "inner")
            made.plot_area.spPr = GraphicalProperties(noFill=True)
            for axis, reach in ((made.x_axis, across / up), (made.y_axis, 1)):
                axis.delete, axis.majorGridlines, axis.scaling.min, axis.scaling.max = (
                    True,
                    None,
                    -reach,
                    reach,
                )
        else:
            made.layout = _layout(width, height, (54, 6, 14, 38 + below), "inner")
            made.plot_area.spPr = GraphicalProperties(ln=_line("A6A6A6", 0.5))
            left = 0.5 + (20 - 2.3 * len(longest(plot.chart.x_title))) / width
            spot = Layout(ManualLayout(None, "edge", "edge", x=left, y=1 - (below + 20) / height))
            _axis(made.x_axis, self._title(plot.x_title, 0, spot), plot.chart.x_range)
            made.x_axis.scaling.logBase = 10 if plot.chart.x_log else None
            _axis(made.y_axis, self._title(plot.y_title, -90, None), plot.chart.y_range)
        made.x_axis.axPos = "b"
        return made

    def _series(self, curve: Curve, chart: Chart) -> list[tuple[Any, bool]]:
        """With whether each is in the legend."""
        series = curve.series
        # A dash is plotted as 0, but as 1 on a logarithmic axis, where Excel raises a dialog about a zero.
        # In a drawing it goes out of the frame.
        dash, away = int(chart.x_log), _OUT_OF_FRAME * chart.drawing
        across = [value or float(dash) for value in curve.x]
        up = curve.y
        if self._binding is not None:
            up = [
                away if isinstance(value, str) else value for value in self._binding.results.shown(series.y)
            ]
        x, y = self._column(series.x, across, dash), self._column(series.y, up, away)

        def made(rows: range, name: str | Derived, **look: Any) -> Any:
            xs, ys = (_numbers(top, values, rows) for top, values in ((x, across), (y, up)))
            title = SeriesLabel(self._cell(name)) if isinstance(name, Derived) else SeriesLabel(v=_text(name))
            return XYSeries(tx=title, xVal=AxDataSource(xs), yVal=NumDataSource(ys), smooth=False, **look)

        found = [(made(range(len(curve.x)), curve.name, **_look(series)), series.name != "")]
        if not (series.line or series.marker):
            found = []
        # LibreOffice ignores a label that refers to a cell, but shows the name of a one-point series.
        for row, words in enumerate(curve.labels):
            hides = series.label_position == "center"
            labels = DataLabelList(
                spPr=GraphicalProperties(solidFill="FFFFFF") if hides else None,
                txPr=_lettering(8, COLOURS[series.colour]),
                dLblPos=_POSITIONS[series.label_position],
                showSerName=True,
                **dict.fromkeys(
                    ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False
                ),
            )
            unseen = {"spPr": GraphicalProperties(ln=LineProperties(noFill=True)), "marker": Marker("none")}
            found.append((made(range(row, row + 1), words, dLbls=labels, **unseen), False))
        return found

    def _column(self, step: Step, values: Sequence[float], dash: int) -> Spot:
        key = step, dash
        if key not in self._columns:
            self._columns[key] = (
                self._work.place(f"chart: {step.name}", len(values), [[value] for value in values])
                if self._binding is None
                else self._binding.plotted(step, values, dash)
            )
        return self._columns[key]

    def _cell(self, text: Derived) -> Any:
        assert self._binding is not None
        spot = self._work.place("chart: text", 1, [[self._binding.derived(text)]])
        return StrRef(spot.address(), StrData(1, [StrVal(0, _text(text.value))]))

    def _title(self, text: str | Derived, degrees: int, place: Any) -> Any:
        lettering = _lettering(8, degrees=degrees)
        if isinstance(text, Derived):
            return Title(Text(self._cell(text)), place, False, txPr=lettering)
        lettering.p[0].r = [RegularTextRun(t=_text(text))]
        return Title(Text(rich=lettering), place, False) if text else None


def _text(words: Any) -> str:
    return encode_text(flattened(words)) or " " if isinstance(words, str) else " "


def _numbers(top: Spot, values: Sequence[float], rows: range) -> Any:
    """A column's cells, with their values for programs that do not recalculate."""
    points = [NumVal(i, v=f"{values[row]:.7g}") for i, row in enumerate(rows) if values[row] == values[row]]
    return NumRef(top.moved(rows[0]).address(len(rows)), NumData("General", len(rows), points))


def _lettering(size: int, colour: str = COLOURS["black"], degrees: int | None = None) -> Any:
    font = CharacterProperties(sz=100 * size, b=False, solidFill=colour, latin=Font(FONT))
    body = RichTextProperties(rot=None if degrees is None else 60000 * degrees)
    vars(body)["wrap"] = "none"  # openpyxl's setter takes this word for None, and writes nothing
    return RichText(body, p=[Paragraph(ParagraphProperties(defRPr=font), CharacterProperties(), [])])


def _line(colour: str, points: float, dash: str | None = None) -> Any:
    return LineProperties(round(points * _EMU_PER_POINT), solidFill=colour, prstDash=dash)


def _legend_height(names: list[str | Step], width: int) -> int:
    """In pixels. Entries stand in columns as wide as the widest."""
    widths = [48 + 4.6 * len(text) for name in names if (text := longest(name))]
    if not widths:
        return 0
    across = len(widths) if sum(widths) < width - 20 else max(1, int((width - 20) // max(widths)))
    return 4 + 14 * -(-len(widths) // across)


def _layout(width: int, height: int, margins: tuple[int, int, int, int], target: str | None = None) -> Any:
    left, top, right, bottom = margins
    size = {"w": 1 - (left + right) / width, "h": 1 - (top + bottom) / height}
    return Layout(ManualLayout(target, "edge", "edge", x=left / width, y=top / height, **size))


def _look(series: Series) -> dict[str, Any]:
    colour = COLOURS[series.colour]
    fill = {"noFill": True} if series.marker in ("plus", "x") else {"solidFill": colour}
    marker = (
        Marker(series.marker, 6, GraphicalProperties(ln=_line(colour, 0.75), **fill))
        if series.marker
        else None
    )
    line = (
        _line(colour, LINES[series.line], _DASHES.get(series.line))
        if series.line
        else LineProperties(noFill=True)
    )
    return {"spPr": GraphicalProperties(ln=line), "marker": marker or Marker("none")}


def _axis(axis: Any, title: Any, limits: tuple[float | None, float | None]) -> None:
    axis.title, axis.delete, axis.txPr, axis.number_format = title, False, _lettering(7), "General"
    axis.scaling.min, axis.scaling.max = limits
    axis.tickLblPos, axis.majorTickMark, axis.minorTickMark = "low", "none", "none"
    axis.crosses, axis.crossBetween = "autoZero", "midCat"
    axis.spPr = GraphicalProperties(ln=_line("595959", 0.5))
    axis.majorGridlines = ChartLines(GraphicalProperties(ln=_line("E0E0E0", 0.25)))
