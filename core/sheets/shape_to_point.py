"""One position for a shape: the point itself, or a point on the line or inside the polygon."""

from collections.abc import Callable
from typing import Any

from ..wording.i18n import Text
from .cell import Unreadable
from .coordinates import Stated
from .size_limits import MAX_DEPTH, nesting

# The cells for a latitude and a longitude.
Position = tuple[object, object]

_BROKEN = Unreadable(Text("This shape cannot be read. Draw it again, or give its latitude and longitude."))
_PROJECTED = Unreadable(
    Text("This position is not in degrees. Export the layer again in WGS 84 (EPSG:4326).")
)


def wkt_position(text: str) -> Position:
    if nesting(text, "(", ")") > MAX_DEPTH:
        return _BROKEN, _BROKEN
    return position_of(lambda shapely: shapely.from_wkt(text))


def position_of(build: Callable[[Any], Any]) -> Position:
    """`build` makes the shape with the shapely module, which is loaded only for files that need it."""
    import numpy as np
    import shapely

    try:
        with np.errstate(all="ignore"):
            shape = build(shapely)
            if shape.is_empty:
                return None, None
            if not (abs(shapely.get_coordinates(shape)) <= (360, 90)).all():
                return _PROJECTED, _PROJECTED
            point = shape.representative_point()
            # Some maps of the Pacific count longitudes from 0 to 360.
            return Stated(point.y), Stated(point.x - 360 if point.x > 180 else point.x)
    except (
        shapely.errors.ShapelyError,
        ArithmeticError,
        AttributeError,
        LookupError,
        NotImplementedError,
        TypeError,
        ValueError,
    ):
        return _BROKEN, _BROKEN
