"""The share of need met against hours since landfall, in print."""

from collections.abc import Mapping, Sequence

from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing, Line, String
from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable

from ...optimize.results import Response
from ...wording.i18n import _
from ...wording.units import number, percent
from .. import palette
from ..timeline import Curve, curves, tick_hours
from .document import section
from .style import FONT, WIDTH, wrap

_LEFT, _BOTTOM, _HEIGHT, _ROW, _SIZE = 34, 28, 110, 12, 7.5
_DASHES = None, (5, 3), (1.5, 2), (5, 2, 1.5, 2)


def timeline_section(named: Mapping[str, Response], note: str | None = None) -> list[Flowable]:
    drawn = curves(named)
    return section(_("Need met, hour by hour"), [_drawing(drawn)], note) if drawn else []


def _drawing(drawn: Sequence[Curve]) -> Drawing:
    plot, named = _plot(drawn), len(drawn) > 1
    top = _BOTTOM + _HEIGHT + 8 + (_ROW * len(drawn) if named else 0)
    drawing = Drawing(WIDTH, top, plot, _text(WIDTH / 2, 3, _("Hours since landfall"), "middle"))
    for position, curve in enumerate(drawn):
        look = {
            "strokeColor": HexColor(palette.SERIES[position % len(palette.SERIES)]),
            "strokeDashArray": _DASHES[position % len(_DASHES)],
            "strokeWidth": 1.6,
        }
        for name, value in look.items():
            setattr(plot.lines[position], name, value)
        if named:
            y = top - _ROW * (position + 0.7)
            drawing.add(Line(_LEFT, y + 2.5, _LEFT + 22, y + 2.5, **look))
            drawing.add(_text(_LEFT + 28, y, wrap(curve.name, FONT, _SIZE, WIDTH - 2 * _LEFT, most=1)[0]))
    return drawing


def _plot(drawn: Sequence[Curve]) -> LinePlot:
    plot, end = LinePlot(), drawn[0].hours[-1]
    plot.x, plot.y, plot.width, plot.height = _LEFT, _BOTTOM, WIDTH - _LEFT - 10, _HEIGHT
    plot.data = [_corners(curve) for curve in drawn]
    for axis, most, step, write in (
        (plot.xValueAxis, end, tick_hours(end), number),
        (plot.yValueAxis, 1, 0.25, percent),
    ):
        axis.valueMin, axis.valueMax, axis.valueStep, axis.labelTextFormat = 0, most, step, write
        axis.labels.fontName, axis.labels.fontSize = FONT, _SIZE
        axis.visibleGrid, axis.gridStrokeColor = True, HexColor(palette.GRID)
        axis.strokeColor, axis.strokeWidth = HexColor(palette.MUTED), 0.5
    return plot


def _corners(curve: Curve) -> list[tuple[float, float]]:
    steps = zip(curve.hours, curve.hours[1:], curve.shares, strict=False)
    return [(hour, share) for start, end, share in steps for hour in (start, end)]


def _text(x: float, y: float, text: str, anchor: str = "start") -> String:
    colour = HexColor(palette.TEXT)
    return String(x, y, text, fontName=FONT, fontSize=_SIZE, fillColor=colour, textAnchor=anchor)
