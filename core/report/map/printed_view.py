"""One framed view of a scene on paper: the counterpart of data/map/draw.js and ground.js."""

from collections.abc import Iterator

import numpy as np
from reportlab.graphics.shapes import Group, Shape

from ...runtime.arrays import Floats
from .. import palette
from . import pen
from .basemap import basemap_around
from .placement import FAINT, HAIRLINE, SMALLEST, Arranger, label_text, point_on_leg
from .projection import Frame
from .scene import Leg, Scene
from .symbols import reach


def draw_view(scene: Scene, arranger: Arranger, frame: Frame, font: str, extra_left: float = 0.0) -> Group:
    """The frame, with `extra_left` pixels more of the map beside it, clipped to its edges."""
    low = np.array([-extra_left, 0.0])
    clip = pen.box(low, frame.size)
    clip.isClipPath = True
    view = Group(clip, pen.box(low, frame.size, fill=palette.SEA))
    for shape in (*_ground(scene, frame, low), *_figures(scene, arranger, frame, font)):
        view.add(shape)
    return pen.moved(view, -low)


def _ground(scene: Scene, frame: Frame, low: Floats) -> Iterator[Shape]:
    def in_view(lines: list[Floats]) -> list[Floats]:
        if not lines:
            return []
        points = frame.pixels(np.concatenate(lines))
        edges = np.cumsum([0, *map(len, lines)])
        least, most = np.minimum.reduceat(points, edges[:-1]), np.maximum.reduceat(points, edges[:-1])
        seen = ((most > low) & (least < frame.size)).all(axis=1)
        return [points[edges[line] : edges[line + 1]] for line in np.flatnonzero(seen)]

    basemap = basemap_around(scene.bounds)
    yield pen.path_of(in_view(basemap.land), pen.paint(palette.LAND, palette.COAST, 0.8))
    yield pen.path_of(in_view(basemap.states), pen.paint(None, palette.BORDER, 0.8), closed=False)
    yield pen.path_of(in_view(basemap.countries), pen.paint(None, palette.COAST), closed=False)
    for overlay in scene.overlays:
        points = frame.pixels(overlay.points)
        if overlay.filled:
            yield pen.polygon(points, **pen.paint(overlay.colour, overlay.colour), fillOpacity=0.15)
        else:
            yield pen.line(points, overlay.colour, 2.0)


def _figures(scene: Scene, arranger: Arranger, frame: Frame, font: str) -> Iterator[Shape]:
    layout = arranger.layout(frame)
    true = frame.pixels([marker.at for marker in scene.markers])
    points = true.copy()
    for row, move in layout.moves.items():
        points[row] += move
    scales = np.where(arranger.minor, layout.shrink, 1.0)
    scales[list(layout.crowded)] = SMALLEST

    for leg in scene.legs:
        yield from _arrow(leg, _course(points[leg.start], frame.pixels(leg.bends), points[leg.end]))
    drawn = {symbol: pen.symbol(symbol) for symbol in {marker.symbol for marker in scene.markers}}

    def symbols(major: bool) -> Iterator[Shape]:
        for row, marker in enumerate(scene.markers):
            if marker.major == major:
                yield pen.moved(drawn[marker.symbol], points[row], scales[row])

    # Thousands of small markers would bury the lines to true positions.
    yield from symbols(major=False) if scene.dense else ()
    for row, move in layout.moves.items():
        if np.hypot(*move) > reach(scene.markers[row].symbol):
            yield pen.line([true[row], points[row]], palette.TEXT, 0.7)
    for row, label in layout.labels.items():
        if label.leader and not scene.dense:
            yield pen.line([points[row], points[row] + label.leader], palette.TEXT, 0.7)
    yield from () if scene.dense else symbols(major=False)
    yield from symbols(major=True)
    for row, label in layout.labels.items():
        if label.leader and scene.dense:
            # Over the other markers, or a name could be read as a neighbour's.
            yield pen.line([points[row], points[row] + label.leader], palette.WHITE, 2.6)
            yield pen.line([points[row], points[row] + label.leader], palette.TEXT, 1.0)
    for row, label in layout.labels.items():
        marker = scene.markers[row]
        at = points[row] + label.offset
        if scene.dense:
            yield pen.plate(at, arranger.widths[row])
        yield pen.text(label_text(marker), at, font, anchor="middle", bold=marker.major, halo=True)


def _course(start: Floats, bends: Floats, end: Floats) -> Floats:
    if len(bends):
        return np.vstack([start, bends, end])
    count = 3 + min(int(np.linalg.norm(end - start) / 8), 20)
    return point_on_leg(start, end, np.linspace(0, 1, count)[:, None])


def _arrow(leg: Leg, course: Floats) -> Iterator[Shape]:
    width, colour = leg.width, palette.BY_SEA if leg.by_sea else palette.FLOW
    dashes = (5 + width, 3 + width / 2) if leg.by_sea else None
    yield pen.line(course, colour, width, FAINT if width < HAIRLINE else 1.0, dashes)
    steps = np.diff(course, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    length, head = float(lengths.sum()), 2.4 + 0.8 * width
    if width >= HAIRLINE and length > 22 + 2 * head:
        beyond = lengths.cumsum() - max(0.55 * length, length - 42)
        step = int((beyond > 0).argmax())
        heading = steps[step] / lengths[step]
        middle, ahead = course[step + 1] - beyond[step] * heading, head * heading
        side = ahead[::-1] * (1, -1)
        corners = [middle + 1.4 * ahead, middle - ahead + side, middle - ahead - side]
        yield pen.polygon(corners, **pen.paint(colour))
