"""Where a truck can be: the land, widened all round so that narrow water closes. Lakes count as land.

The file holds a JSON list for each tile with land. An item is the number of a land mass, and the rings of
one piece of it as steps in longitude and latitude. Here x is longitude, which may run past 180, and y latitude.
"""

import json
import zipfile
from functools import cache, lru_cache
from itertools import product

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Geometry, Polygon

from ..runtime.arrays import Flags, Floats, Indices
from ..runtime.resources import DATA
from .sphere import KM_PER_DEGREE

FILE = DATA / "geo" / "land.zip"
PER_DEGREE = 1000
TILE_DEGREES = 5
BRIDGED_KM = 3.0
# The widening covers the first half of a bridge from the shore.
_ASHORE_DEGREES = BRIDGED_KM / 2 / KM_PER_DEGREE
_INLAND_DEGREES = 1e-4
_CELLS_PER_DEGREE = 10


def locate(points: Floats) -> tuple[Indices, Floats]:
    """The land mass of each point, and the point, moved ashore if it lies just off the coast.

    A point with no land near it is taken to be on an islet of its own, with a negative number.
    """
    masses = -1 - np.unique(points, axis=0, return_inverse=True)[1].ravel()
    ashore, spots = points.copy(), shapely.points(points)
    numbers, pieces = _pieces(shapely.buffer(shapely.multipoints(spots).envelope, _ASHORE_DEGREES), spots)
    piece, inside = shapely.STRtree(spots).query(pieces, predicate="contains_properly")
    masses[inside] = numbers[piece]
    rest = np.flatnonzero(masses < 0)
    found = shapely.STRtree(pieces).query_nearest(spots[rest], _ASHORE_DEGREES, all_matches=False)
    for row, nearest in zip(rest[found[0]], found[1], strict=True):
        near = pieces[nearest].intersection(spots[row].buffer(2 * _ASHORE_DEGREES)).buffer(-_INLAND_DEGREES)
        if not near.is_empty:
            masses[row], ashore[row] = numbers[nearest], shapely.shortest_line(near, spots[row]).coords[0]
    return masses, ashore


def land_within(mass: int, area: Geometry) -> list[Polygon]:
    """What lies in the area of one land mass, as parts that do not join there."""
    numbers, pieces = _pieces(area, np.array([area]))
    parts = shapely.get_parts(shapely.union_all(pieces[numbers == mass]).intersection(area))
    return [part for part in parts if isinstance(part, Polygon)]


def is_land(lat: Floats, lon: Floats) -> Flags:
    """To a tenth of a degree, which is quick for many thousands of points."""
    side = TILE_DEGREES * _CELLS_PER_DEGREE
    (tile_x, x), (tile_y, y) = (
        np.divmod(np.floor(degrees * _CELLS_PER_DEGREE).astype(np.intp), side) for degrees in (lon, lat)
    )
    # A complex number makes one key of the two.
    tiles, which = np.unique(TILE_DEGREES * (tile_x + 1j * tile_y), return_inverse=True)
    grids = np.array([_cells(int(tile.real), int(tile.imag)) for tile in tiles])
    return np.asarray(grids[which.reshape(x.shape), x, y])


@cache
def _cells(west: int, south: int) -> Flags:
    middles = (np.arange(TILE_DEGREES * _CELLS_PER_DEGREE) + 0.5) / _CELLS_PER_DEGREE
    cells = np.zeros((len(middles), len(middles)), bool)
    for _mass, piece in _tile(west, south):
        cells |= shapely.contains_xy(piece, west + middles[:, None], south + middles)
    return cells


def _pieces(area: Geometry, near: NDArray[np.object_]) -> tuple[Indices, NDArray[np.object_]]:
    """The land in those tiles of the area that are near one of the shapes."""
    west, south, east, north = (int(edge // TILE_DEGREES) * TILE_DEGREES for edge in area.bounds)
    corners = np.array(
        list(product(range(west, east + 1, TILE_DEGREES), range(south, north + 1, TILE_DEGREES)))
    )
    boxes = shapely.box(*(corners - _ASHORE_DEGREES).T, *(corners + TILE_DEGREES + _ASHORE_DEGREES).T)
    wanted = np.unique(shapely.STRtree(boxes).query(near, predicate="intersects")[1])
    found = [piece for corner in corners[wanted].tolist() for piece in _tile(*corner)]
    return np.array([mass for mass, _ in found], dtype=np.intp), np.array(
        [shape for _, shape in found], object
    )


@lru_cache(maxsize=256)
def _tile(west: int, south: int) -> list[tuple[int, Polygon]]:
    stored = (west + 180) % 360 - 180
    name = f"{stored} {south}"
    if name not in _archive().NameToInfo:
        return []
    turn = (west - stored) * PER_DEGREE, 0
    pieces = []
    for mass, rings in json.loads(_archive().read(name)):
        shell, *holes = ((np.reshape(ring, (-1, 2)).cumsum(axis=0) + turn) / PER_DEGREE for ring in rings)
        piece = Polygon(shell, holes)
        # Where two rings touch, the division can make them cross.
        parts = [piece] if piece.is_valid else shapely.get_parts(piece.buffer(0))
        pieces += [(mass, part) for part in parts]
    return pieces


@cache
def _archive() -> zipfile.ZipFile:
    return zipfile.ZipFile(FILE)
