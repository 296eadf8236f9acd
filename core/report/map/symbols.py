"""The map's symbols as circles and polygons, in pixels around a point, for any renderer to draw."""

from dataclasses import dataclass
from math import sqrt

from .. import palette

PLACE_RADIUS = 6.0


@dataclass(frozen=True, slots=True)
class Shape:
    """`text`, or else the polygon through `points`, or else a circle. Each reaches `radius` from the middle."""

    radius: float
    fill: str | None = None
    stroke: str | None = None
    width: float = 1.0
    points: tuple[tuple[float, float], ...] = ()
    dashed: bool = False
    text: str = ""


# Drawn first to last.
Symbol = tuple[Shape, ...]


def reach(symbol: Symbol) -> float:
    return max((shape.radius for shape in symbol), default=0.0)


def disc(colour: str) -> Symbol:
    return (Shape(PLACE_RADIUS + 1, palette.WHITE), Shape(PLACE_RADIUS - 0.4, colour, palette.TEXT, 0.7))


def share_disc(band: palette.ShareClass) -> Symbol:
    if not band.crossed:
        return disc(band.colour)
    arms = (Shape(3, stroke=palette.WHITE, width=1.2, points=((-2.4, -y), (2.4, y))) for y in (2.4, -2.4))
    return (*disc(band.colour), *arms)


def square(half: float, fill: str | None, stroke: str, *, width: float = 1.2, dashed: bool = False) -> Symbol:
    half = round(half, 1)
    corners = (-half, -half), (half, -half), (half, half), (-half, half)
    return (Shape(half + 1, fill, stroke, width, corners, dashed),)


def stocked_square(share_of_largest: float) -> Symbol:
    """Large enough to show around a place's disc, with an area that grows in step with the stock."""
    return square(sqrt(80 + 110 * share_of_largest), palette.CENTER, palette.WHITE)


def tag(digits: str, *, dark: bool = False) -> Symbol:
    """A stop's number on a plate that fits it."""
    ground, ink = (palette.CENTER, palette.WHITE) if dark else (palette.WHITE, palette.TEXT)
    half = max(9.0, 4.0 + 3.0 * len(digits))
    corners = ((-half, -8), (half, -8), (half, 8), (-half, 8)) if len(digits) > 1 else ()
    return Shape(half, ground, palette.TEXT, 1.2, corners), Shape(half, ink, text=digits)


def triangle(colour: str, *, up: bool) -> Symbol:
    tip = -10 if up else 10
    return (Shape(10, colour, palette.WHITE, points=((0, tip), (10, -0.7 * tip), (-10, -0.7 * tip))),)


def haloed(symbol: Symbol) -> Symbol:
    """The symbol of a place that is hit: a violet rim follows its outline."""
    outline = symbol[0]
    if outline.points:
        return square(outline.radius + 2, palette.STORM_LIGHT, palette.STORM, width=1.5) + symbol
    return (Shape(outline.radius + 2.5, palette.STORM_LIGHT, palette.STORM, 1.5), *symbol)


def arrow(width: float) -> Symbol:
    head = 3 + 0.7 * width
    return (
        Shape(14, stroke=palette.FLOW, width=width, points=((-14, 0), (14 - 1.5 * head, 0))),
        Shape(14, palette.FLOW, points=((14, 0), (14 - 1.8 * head, -head), (14 - 1.8 * head, head))),
    )


BY_SEA: Symbol = tuple(
    Shape(14, stroke=palette.BY_SEA, width=3, points=((x, 0), (x + 7, 0))) for x in (-14, -3.5, 7)
)
DOT: Symbol = (Shape(2.8, palette.MUTED, palette.WHITE, 0.8),)
UNUSED_CENTER = square(7.5, palette.WHITE, palette.MUTED)
CLOSED_CENTER = square(7.5, palette.GRID, palette.MUTED, dashed=True)
CUT_OFF: Symbol = (Shape(12.5, stroke=palette.ALERT, width=1.8, dashed=True),)
UNREACHABLE: Symbol = (
    Shape(11, stroke=palette.TEXT, width=1.4, points=((0, -11), (11, 0), (0, 11), (-11, 0))),
)
STOCK_LOST: Symbol = (
    Shape(13, palette.UNMET, palette.TEXT, 0.8, points=((9, -14), (15.5, -3), (2.5, -3))),
    Shape(13, stroke=palette.TEXT, width=1.4, points=((9, -10), (9, -5))),
)
