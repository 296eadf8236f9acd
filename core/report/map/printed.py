"""Scenes as vector drawings for the PDF. They are laid out in the web map's pixels and scaled to points."""

from collections.abc import Sequence

import numpy as np
from reportlab.graphics.shapes import Drawing, Group
from reportlab.pdfbase.pdfmetrics import stringWidth

from ...case.model import Case
from ...optimize.results import Response
from ...wording.i18n import _
from .. import palette
from . import pen
from .labels import FONT_SIZE
from .placement import INSET_SIZE, MARGIN, Arranger, find_inset
from .plan_scene import plan_scene
from .printed_view import draw_view
from .projection import Frame
from .scene import LegendGroup, Scene
from .symbols import reach

POINTS_PER_PIXEL = 0.62
# A smaller drawing is a reduction of one this size.
LEAST_SIZE = 720.0, 440.0
PAD = 8.0
ROW = 28.0


def plan_drawing(
    case: Case,
    response: Response,
    width: float,
    height: float,
    font: str = "Helvetica",
    *,
    by_arrival: bool = False,
) -> Drawing:
    return scene_drawing(plan_scene(case, response, by_arrival=by_arrival), width, height, font)


def scene_drawing(scene: Scene, width: float, height: float, font: str = "Helvetica") -> Drawing:
    scale = min(POINTS_PER_PIXEL, width / LEAST_SIZE[0], height / LEAST_SIZE[1])
    legend, legend_height = _legend(scene.legend, width / scale, font)
    size = width / scale, height / scale - legend_height
    page = Group(_map(scene, size, font), pen.moved(legend, (0, size[1])))
    page.transform = (scale, 0, 0, -scale, 0, height)
    return Drawing(width, height, page)


def _map(scene: Scene, size: tuple[float, float], font: str) -> Group:
    inset = find_inset(scene, Frame.fitting(scene.bounds, size, MARGIN))
    reserved = INSET_SIZE[0] + PAD if inset else 0.0
    frame = Frame.fitting(scene.bounds, (size[0] - reserved, size[1]), MARGIN)
    arranger = Arranger(scene, inset, font)
    drawing = Group(draw_view(scene, arranger, frame, font, extra_left=reserved))
    if inset:
        corners = frame.pixels(inset.frame.bounds) + np.array([reserved, 0])
        low, high = corners.min(axis=0) - PAD, corners.max(axis=0) + PAD
        drawing.add(pen.box(low, high, stroke=palette.TEXT))
        enlarged = Group(
            draw_view(scene, arranger, inset.frame, font),
            pen.box((0, 0), INSET_SIZE, stroke=palette.TEXT),
            pen.text(
                _("Boxed area, enlarged"), (PAD, INSET_SIZE[1] - 12), font, colour=palette.MUTED, halo=True
            ),
        )
        drawing.add(pen.moved(enlarged, (PAD, size[1] - INSET_SIZE[1] - PAD)))
    drawing.add(pen.box((0, 0), size, stroke=palette.COAST))
    return drawing


def _legend(groups: Sequence[LegendGroup], width: float, font: str) -> tuple[Group, float]:
    """The groups in rows, and the height that they take."""
    legend, x, y = Group(), 0.0, ROW / 2 + 4
    for group in groups:
        items = [(Group(pen.text(group.title, (0, 0), font, bold=True)), _width(group.title, font) + 10)]
        for symbol, text in group.entries:
            side = 2 * reach(symbol)
            sample = pen.moved(pen.symbol(symbol), np.array([side / 2, 0]))
            items.append((Group(sample, pen.text(text, (side + 4, 0), font)), side + _width(text, font) + 16))
        # Keep a group on one row if any row could hold it.
        needed = sum(item_width for _item, item_width in items)
        for item, item_width in items:
            if x and x + max(needed, item_width) > width:
                x, y = 0.0, y + ROW
            legend.add(pen.moved(item, (x, y)))
            x, needed = x + item_width, 0.0
        x += 14
    return legend, y + ROW / 2 if groups else 0.0


def _width(text: str, font: str) -> float:
    return float(stringWidth(text, font, FONT_SIZE))
