"""The map, and the chart of need against delivery."""

import pandas as pd
from reportlab.graphics.shapes import Drawing, Line, Rect, String
from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Flowable

from ...case.clock import Goal
from ...case.model import Case
from ...optimize.results import Response
from ...wording.i18n import _
from ...wording.units import number, tonnes
from .. import palette
from ..map.printed import plan_drawing
from ..tables import places_table
from .document import section
from .style import FONT, WIDTH, wrap

_MAP_HEIGHT = 400
_MOST_BARS = 16
_ROW, _BAR, _SIZE, _GAP = 12.5, 8.5, 7.5, 6
_LEGEND_HEIGHT = 16


def plan_map(case: Case, response: Response, goal: Goal) -> list[Flowable]:
    drawing = plan_drawing(case, response, WIDTH, _MAP_HEIGHT, FONT, by_arrival=goal == "time")
    return section(_("Where the food goes"), [drawing])


def need_chart(case: Case, response: Response) -> list[Flowable]:
    places = places_table(case, response)
    in_need = places[places["need"] > 0].sort_values("need", ascending=False, kind="stable")
    if in_need.empty:
        return []
    note = None
    if len(in_need) > _MOST_BARS:
        note = _(
            "The {shown} places with the largest need, out of {places}.",
            shown=_MOST_BARS,
            places=number(len(in_need), 0),
        )
    average = response.outcome.kind == "average"
    title = _("Need against delivery, on average") if average else _("Need against delivery")
    return section(title, [_bars(in_need.head(_MOST_BARS))], note)


def _bars(places: pd.DataFrame) -> Drawing:
    """One bar a place, as long as its need. Each is labelled with its figures, so no axis is needed."""
    names = [wrap(name, FONT, _SIZE, WIDTH / 3, most=1)[0] for name in places["place_name"]]
    needs, deliveries = places["need"].tolist(), places["delivered"].tolist()
    labels = [
        _("{delivered} of {need}", delivered=tonnes(delivered), need=tonnes(need))
        for delivered, need in zip(deliveries, needs, strict=True)
    ]
    left = max(map(_width, names)) + _GAP
    scale = (WIDTH - left - max(map(_width, labels)) - _GAP) / max(needs)

    top = _ROW * len(names)
    drawing = Drawing(WIDTH, top + _LEGEND_HEIGHT)
    for row, (name, label, need, delivered) in enumerate(
        zip(names, labels, needs, deliveries, strict=True), 1
    ):
        y = top - row * _ROW + (_ROW - _BAR) / 2
        drawing.add(_text(left - _GAP, y, name, anchor="end"))
        drawing.add(_box(left, y, scale * delivered, palette.DELIVERED))
        drawing.add(_box(left + scale * delivered, y, scale * (need - delivered), palette.UNMET))
        drawing.add(_text(left + scale * need + _GAP, y, label))
    drawing.add(Line(left, 0, left, top, strokeColor=HexColor(palette.MUTED), strokeWidth=0.5))

    x = left
    for label, colour in ((_("Delivered"), palette.DELIVERED), (_("Unmet"), palette.UNMET)):
        drawing.add(_box(x, top + 5, _BAR, colour))
        drawing.add(_text(x + _BAR + 4, top + 5, label))
        x += _BAR + _width(label) + 3 * _GAP
    return drawing


def _width(text: str) -> float:
    return float(stringWidth(text, FONT, _SIZE))


def _box(x: float, y: float, width: float, colour: str) -> Rect:
    return Rect(x, y, width, _BAR, fillColor=HexColor(colour), strokeColor=None)


def _text(x: float, y: float, text: str, anchor: str = "start") -> String:
    colour = HexColor(palette.TEXT)
    return String(x, y + 1.5, text, fontName=FONT, fontSize=_SIZE, fillColor=colour, textAnchor=anchor)
