"""Names beside their markers, clear of each other and of the markers, and off the flows where possible."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats
from .projection import Size

FONT_SIZE = 12.0
LINE_HEIGHT = 13.0
# Sides of a marker, best first: right, left, above, below, then the corners.
SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1)] * 4, dtype=float)
DIRECTIONS = SIDES / np.linalg.norm(SIDES, axis=1, keepdims=True)
# Each side is tried next to the marker, and then at the end of ever longer leader lines.
NEAR = 3.0
GAPS = np.repeat([NEAR, 18.0, 32.0, 46.0], 8)
PREFERENCE = 0.1 * np.arange(len(SIDES)) + np.repeat([0.0, 6.0, 20.0, 30.0], 8)
MOST_RETRIED = 4


@dataclass(frozen=True, slots=True)
class Label:
    """The middle of the text, and the end of its leader line if it has one, in pixels from the marker."""

    offset: tuple[float, float]
    leader: tuple[float, float] | None


def place_labels(
    widths: Mapping[int, float], points: Floats, radii: Floats, obstacles: Floats, lines: Floats, size: Size
) -> dict[int, Label]:
    """Place each label of `widths` in turn, leaving out those with no room.

    `obstacles` are rows of x, y, half width and half height. `lines` are points along the flows.
    """
    labels = _in_turn(widths, points, radii, obstacles, lines, size)
    left_out = {marker: width for marker, width in widths.items() if marker not in labels}
    if not 0 < len(left_out) <= MOST_RETRIED:
        return labels
    # A hemmed-in marker may have had room before its neighbours' labels took it.
    again = _in_turn({**left_out, **widths}, points, radii, obstacles, lines, size)
    return again if again.keys() > labels.keys() else labels


def _in_turn(
    widths: Mapping[int, float], points: Floats, radii: Floats, obstacles: Floats, lines: Floats, size: Size
) -> dict[int, Label]:
    labels = {}
    for marker, width in widths.items():
        half = np.array([width, LINE_HEIGHT]) / 2
        ends = DIRECTIONS * (1.08 * radii[marker] + GAPS[:, None])
        offsets = ends + SIDES * half
        middles = points[marker] + offsets
        free = ((middles >= half) & (middles <= size - half)).all(axis=1)
        free &= _covered(middles, half + obstacles[:, 2:], obstacles[:, :2]) == 0
        if free.any():
            cost = PREFERENCE + np.minimum(_covered(middles, half[None] + 1, lines), 7)
            # A name that brushes another marker could be read as that one's.
            others = obstacles[(obstacles[:, :2] != points[marker]).any(axis=1)]
            cost += 1.5 * _covered(middles, half + others[:, 2:] + 2, others[:, :2])
            best = int(np.where(free, cost, np.inf).argmin())
            leader = _pair(ends[best]) if GAPS[best] > NEAR else None
            labels[marker] = Label(_pair(offsets[best]), leader)
            obstacles = np.vstack([obstacles, [*middles[best], half[0] + 2, half[1]]])
    return labels


def _covered(middles: Floats, reach: Floats, points: Floats) -> Floats:
    """How many of the points are within reach of each middle, both across and down."""
    across = np.abs(middles[:, :1] - points[:, 0]) < reach[:, 0]
    down = np.abs(middles[:, 1:] - points[:, 1]) < reach[:, 1]
    return np.asarray((across & down).sum(axis=1))


def _pair(point: Floats) -> tuple[float, float]:
    return round(float(point[0]), 1), round(float(point[1]), 1)
