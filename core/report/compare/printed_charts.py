"""A comparison's charts, for print."""

from reportlab.graphics.charts.barcharts import HorizontalBarChart
from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing, Line, Rect, String
from reportlab.graphics.widgets.markers import makeMarker
from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth

from ...wording.units import number
from .. import palette
from ..pdf.style import FONT, WIDTH, wrap
from .charts import axis_lines, figure_labels
from .report import Bars, Lines

_SIZE, _ROW = 7.5, 9
_COLOURS = [HexColor(colour) for colour in palette.SERIES]


def chart_drawing(chart: Lines | Bars) -> Drawing:
    drawing = _lines(chart) if isinstance(chart, Lines) else _bars(chart)
    x, y = 0.0, drawing.height - _ROW
    for series, colour in zip(chart.series if len(chart.series) > 1 else (), _COLOURS, strict=False):
        width = stringWidth(series.name, FONT, _SIZE) + 28
        if x + width > WIDTH:
            x, y = 0.0, y - _ROW
        drawing.add(Rect(x, y, _SIZE, _SIZE, fillColor=colour, strokeColor=None))
        drawing.add(_text(x + 11, y + 1, series.name, "start"))
        x += width
    return drawing


def _lines(chart: Lines) -> Drawing:
    drawing, plot = Drawing(WIDTH, 150), LinePlot()
    plot.x, plot.y, plot.width, plot.height = 55, 28, WIDTH - 110, 100
    points = [
        [
            point
            for point in zip(chart.positions, each.figures, each.proven, strict=False)
            if point[1] is not None
        ]
        for each in chart.series
    ]
    drawn = [(row, colour) for row, colour in zip(points, _COLOURS, strict=False) if row]
    if not drawn:
        return drawing
    plot.data = [[point[:2] for point in row] for row, _colour in drawn]
    for at, (_row, colour) in enumerate(drawn):
        plot.lines[at].strokeColor, plot.lines[at].strokeDashArray = colour, [3, 3] if at else None
        plot.lines[at].symbol = makeMarker("FilledCircle", size=3, fillColor=colour, strokeColor=None)
    for axis in (plot.xValueAxis, plot.yValueAxis):
        axis.labels.fontName, axis.labels.fontSize = FONT, _SIZE
        axis.labelTextFormat = lambda value: number(value, 3)
    plot.yValueAxis.valueMin = 0
    plot.yValueAxis.valueMax = chart.top
    plot.xValueAxis.valueMin, plot.xValueAxis.valueMax = (
        chart.positions[0],
        max(chart.positions[-1], chart.positions[0] + 1),
    )
    if chart.stepped:
        plot.xValueAxis.valueSteps = chart.positions
        plot.xValueAxis.labelTextFormat = lambda at: number(chart.values[round(at)], 0)
    drawing.add(plot)
    # Drawing is what sets the scales that the marks need.
    plot.draw()
    for row, (value, label) in enumerate(chart.marks):
        x, top = plot.xValueAxis.scale(chart.position(value)), plot.y + plot.height
        drawing.add(Line(x, plot.y, x, top, strokeColor=HexColor(palette.MUTED), strokeDashArray=[2, 2]))
        drawing.add(_text(x + 3, top - _ROW * (row + 1), label, "start"))
    for value, figure, proven in (point for each in points for point in each):
        if not proven:
            drawing.add(_text(plot.xValueAxis.scale(value), plot.yValueAxis.scale(figure) - 3, "✖"))
    drawing.add(_text(WIDTH / 2, 2, " · ".join(axis_lines(chart))))
    return drawing


def _bars(chart: Bars) -> Drawing:
    height = len(chart.labels) * (_ROW * len(chart.series) + 5)
    drawing, plot = Drawing(WIDTH, height + 3 * _ROW), HorizontalBarChart()
    plot.x, plot.y, plot.width, plot.height = 0.4 * WIDTH, 0, 0.45 * WIDTH, height
    # reportlab stacks a group's bars from the bottom up.
    upwards = chart.series[::-1]
    plot.data = [list(series.figures) for series in upwards]
    plot.barLabelArray, plot.barLabelFormat = [figure_labels(series) for series in upwards], "values"
    plot.barLabels.boxAnchor, plot.barLabels.dx = "w", 3
    plot.categoryAxis.categoryNames = [
        wrap(each, FONT, _SIZE, plot.x - 10, most=1)[0] for each in chart.labels
    ]
    plot.categoryAxis.reverseDirection, plot.categoryAxis.labelAxisMode = True, "low"
    plot.valueAxis.visible, plot.valueAxis.forceZero = False, True
    for labels in (plot.barLabels, plot.categoryAxis.labels):
        labels.fontName, labels.fontSize = FONT, _SIZE
    for at, colour in enumerate(reversed(_COLOURS[: len(upwards)])):
        plot.bars[at].fillColor, plot.bars[at].strokeColor = colour, None
    drawing.add(plot)
    return drawing


def _text(x: float, y: float, text: str, anchor: str = "middle") -> String:
    return String(
        x, y, text, fontName=FONT, fontSize=_SIZE, fillColor=HexColor(palette.TEXT), textAnchor=anchor
    )
