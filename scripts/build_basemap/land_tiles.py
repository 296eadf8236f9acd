"""Shores to the tiles that core/geo/land.py reads."""

import json
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from shapely import Polygon
from shapely.affinity import translate

from core.geo.land import BRIDGED_KM, FILE, PER_DEGREE, TILE_DEGREES
from core.geo.sphere import KM_PER_DEGREE
from core.runtime.arrays import Floats

ERROR_KM = 0.25
# Beyond 60°, where no cyclone reaches.
POLAR_ERROR_KM = 1.5
# More than the widening, in degrees, so that a tile sees the shores just outside it.
OVERLAP = 0.2


def write_land(shores: Iterable[Floats]) -> None:
    islands = shapely.make_valid([Polygon(ring) for ring in shores], method="structure", keep_collapsed=False)
    tree = shapely.STRtree(islands)
    corners = product(range(-180, 180, TILE_DEGREES), range(-60, 85, TILE_DEGREES))
    pieces = [(corner, piece) for corner in corners for piece in _widened(tree, *corner)]
    tiles = defaultdict(list)
    for (corner, piece), mass in zip(pieces, _masses([piece for _, piece in pieces]), strict=True):
        rings = (shapely.get_coordinates(ring).astype(int) for ring in shapely.get_rings(piece))
        tiles[corner].append([mass, [np.diff(ring, axis=0, prepend=0).ravel().tolist() for ring in rings]])
    with zipfile.ZipFile(FILE, "w") as archive:
        for (west, south), tile in tiles.items():
            text = json.dumps(tile, separators=(",", ":"))
            archive.writestr(zipfile.ZipInfo(f"{west} {south}"), text, zipfile.ZIP_DEFLATED, 9)


def _widened(tree: shapely.STRtree, west: int, south: int) -> Iterator[Polygon]:
    """The land of one tile, in whole units of 1 / PER_DEGREE."""
    tile = shapely.box(west, south, west + TILE_DEGREES, south + TILE_DEGREES)
    near = []
    for turn in (-360, 0, 360):
        window = translate(tile.buffer(OVERLAP, join_style="mitre"), turn)
        cut = shapely.clip_by_rect(tree.geometries[tree.query(window)], *window.bounds)
        near += [translate(part, -turn) for part in shapely.get_parts(cut) if not part.is_empty]
    if not near:
        return
    km = KM_PER_DEGREE * np.array([np.cos(np.radians(south + TILE_DEGREES / 2)), 1])
    wide = shapely.union_all(
        shapely.buffer(shapely.transform(near, lambda xy: xy * km), BRIDGED_KM / 2, quad_segs=4)
    )
    plain = wide.simplify(ERROR_KM if south < 60 else POLAR_ERROR_KM)
    land = shapely.make_valid(shapely.transform(plain, lambda xy: xy / km * PER_DEGREE), method="structure")
    inside = shapely.intersection(land, shapely.transform(tile, lambda xy: xy * PER_DEGREE), grid_size=1)
    yield from (part for part in shapely.get_parts(inside) if isinstance(part, Polygon) and part.area)


def _masses(pieces: list[Polygon]) -> list[int]:
    """The same number for pieces that share a stretch of a tile's edge, across 180° too."""
    tree, joins = shapely.STRtree(pieces), []
    for turn in (0, 360 * PER_DEGREE):
        moved = np.array([translate(piece, turn) for piece in pieces])
        pairs = tree.query(moved, predicate="intersects")
        pairs = pairs[:, pairs[0] != pairs[1]]
        joins.append(
            pairs[:, shapely.length(shapely.intersection(moved[pairs[0]], tree.geometries[pairs[1]])) > 0]
        )
    one, other = np.hstack(joins)
    graph = coo_array((np.ones(len(one)), (one, other)), shape=(len(pieces), len(pieces)))
    return list(connected_components(graph, directed=False)[1].tolist())
