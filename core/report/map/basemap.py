"""Coasts and borders: in detail near the case and ever coarser away from it, so that the map stays light.

Each vertex has a weight: the error, in degrees, of leaving it out. The file holds a layer's heavy vertices in
one array for the world, and the rest in one for each tile. An array's rows are the vertex's number, its
latitude and its longitude, each as steps from the one before, and the grade of its weight.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np

from ...geo.sphere import lon_near
from ...runtime.arrays import Floats
from ...runtime.resources import DATA
from .projection import Bounds

FILE = DATA / "geo" / "basemap.npz"
PER_DEGREE = 1000
GRADES_PER_DOUBLING = 2
TILE_DEGREES = 10

# Errors allowed, in degrees.
ERROR_PER_DEGREE_SHOWN = 1 / 4000
WORLD_ERROR = 0.0625
LARGEST_ERROR = 0.7
# The error grows with the square of the distance from the case, and is 1 this many degrees away.
FADING_DEGREES = 40
MOST_VERTICES = 24_000


@dataclass(frozen=True, eq=False)
class Basemap:
    """Each line is rows of latitude and longitude."""

    land: list[Floats]
    countries: list[Floats]
    states: list[Floats]


@lru_cache(maxsize=8)
def basemap_around(bounds: Bounds) -> Basemap:
    with np.load(FILE) as arrays:
        return Basemap(
            land=_thinned(arrays, "land", bounds, least_points=4),
            countries=_thinned(arrays, "countries", bounds, least_points=2),
            states=_thinned(arrays, "states", bounds, least_points=2),
        )


def _thinned(arrays: Mapping[str, Floats], layer: str, bounds: Bounds, least_points: int) -> list[Floats]:
    lines, points, weights = _vertices(arrays, layer, bounds)
    middle = np.mean(bounds, axis=0)[1]
    nearest = np.column_stack([points[:, 0], lon_near(points[:, 1], middle)])
    away = np.linalg.norm(nearest - nearest.clip(*bounds), axis=1)
    error = ERROR_PER_DEGREE_SHOWN * np.ptp(bounds, axis=0).max() + (away / FADING_DEGREES) ** 2
    worth = weights / np.minimum(error, LARGEST_ERROR)
    kept = worth > max(1.0, np.sort(worth)[-MOST_VERTICES] if len(worth) > MOST_VERTICES else 0.0)
    cuts = np.flatnonzero(np.diff(lines[kept])) + 1
    drawn = []
    for line, turned, gap in zip(
        *(np.split(each[kept], cuts) for each in (points, nearest, away)), strict=True
    ):
        if len(line) >= least_points:
            # A line moves round the globe as a whole, to the side where it passes closest to the case.
            drawn.append(line + (turned - line)[gap.argmin()])
    return drawn


def _vertices(arrays: Mapping[str, Floats], layer: str, bounds: Bounds) -> tuple[Floats, Floats, Floats]:
    """The line, position and weight of every vertex that could matter, in order."""
    reach = FADING_DEGREES * WORLD_ERROR**0.5
    low, high = ((np.add(bounds, (0, 180)) + np.array([[-reach], [reach]])) // TILE_DEGREES).astype(int)
    columns = {column % (360 // TILE_DEGREES) for column in range(low[1], high[1] + 1)}
    tiles = (f"{layer} {row} {column}" for row, column in product(range(low[0], high[0] + 1), columns))
    parts = [arrays[name] for name in (f"{layer} world", *tiles) if name in arrays]
    table = np.hstack([np.vstack([part[:3].cumsum(axis=1), part[3:]]) for part in parts])
    numbers, lat, lon, grades = table[:, table[0].argsort()]
    lines = np.searchsorted(arrays[f"{layer} lengths"].cumsum(), numbers, side="right").astype(float)
    return lines, np.column_stack([lat, lon]) / PER_DEGREE, 2.0 ** (grades / GRADES_PER_DOUBLING)
