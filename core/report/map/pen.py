"""ReportLab shapes in the map's pixels, where y runs down the page."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from reportlab.graphics.shapes import Circle, Group, Path, Polygon, PolyLine, String
from reportlab.lib.colors import Color, HexColor

from .. import palette
from .labels import FONT_SIZE, LINE_HEIGHT
from .symbols import Symbol


def paint(fill: str | None = None, stroke: str | None = None, width: float = 1.0) -> dict[str, object]:
    return {
        "fillColor": _colour(fill),
        "strokeColor": _colour(stroke),
        "strokeWidth": width,
        "strokeLineJoin": 1,
    }


def moved(shape: Group, to: ArrayLike, scale: float = 1.0) -> Group:
    return Group(shape, transform=(scale, 0, 0, scale, *_flat(to)))


def line(
    points: ArrayLike, colour: str, width: float, opacity: float = 1.0, dashes: Sequence[float] | None = None
) -> PolyLine:
    return PolyLine(
        _flat(points),
        strokeColor=_colour(colour),
        strokeWidth=width,
        strokeLineJoin=1,
        strokeOpacity=opacity,
        strokeDashArray=dashes,
    )


def polygon(points: ArrayLike, **style: object) -> Polygon:
    return Polygon(_flat(points), **style)


def path_of(lines: Sequence[ArrayLike], style: dict[str, object], *, closed: bool = True) -> Path:
    """Many lines as one shape. A closed line inside another is a hole."""
    path = Path(**style)
    for points in lines:
        first, *rest = np.asarray(points).tolist()
        path.moveTo(*first)
        for point in rest:
            path.lineTo(*point)
        if closed:
            path.closePath()
    return path


def box(low: ArrayLike, high: ArrayLike, fill: str | None = None, stroke: str | None = None) -> Path:
    (left, top), (right, bottom) = _flat(low), _flat(high)
    return path_of([[(left, top), (right, top), (right, bottom), (left, bottom)]], paint(fill, stroke))


def plate(middle: ArrayLike, width: float) -> Path:
    """A blank ground for a line of text."""
    half = np.array([width, LINE_HEIGHT]) / 2
    return box(np.subtract(middle, half), np.add(middle, half), fill=palette.WHITE)


def symbol(shapes: Symbol) -> Group:
    group = Group()
    for shape in shapes:
        if shape.text:
            ink = shape.fill or palette.TEXT
            group.add(text(shape.text, (0, 0), "Helvetica", colour=ink, anchor="middle", bold=True))
            continue
        style = paint(shape.fill, shape.stroke, shape.width)
        style["strokeDashArray"] = (3, 2) if shape.dashed else None
        group.add(polygon(shape.points, **style) if shape.points else Circle(0, 0, shape.radius, **style))
    return group


def text(
    words: str,
    at: ArrayLike,
    font: str,
    *,
    colour: str = palette.TEXT,
    anchor: str = "start",
    bold: bool = False,
    halo: bool = False,
) -> Group:
    """Text centred vertically on `at`. It is made bold by its outline, so that any one font will do."""
    style = {"fontName": font, "fontSize": FONT_SIZE, "textAnchor": anchor}
    group = Group(transform=(1, 0, 0, -1, *_flat(at)))
    if halo:
        group.add(_string(words, palette.WHITE, 2.6, style))
    group.add(_string(words, colour, 0.4 if bold else 0.0, style))
    return group


def _string(words: str, colour: str, outline: float, style: dict[str, object]) -> String:
    string = String(0, -0.35 * FONT_SIZE, words, fillColor=_colour(colour), **style)
    if outline:
        # String's list of attributes omits these, though the PDF renderer honours them.
        vars(string).update(paint(colour, colour, outline), textRenderMode=2)
    return string


def _colour(code: str | None) -> Color | None:
    return HexColor(code) if code else None


def _flat(points: ArrayLike) -> list[float]:
    return list(np.asarray(points, dtype=float).ravel().tolist())
