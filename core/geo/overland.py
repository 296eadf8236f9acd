"""The shortest ways that keep to the land, from any points to any points.

Such a way is straight except at corners of the shore, so it is a shortest path among the corners that see
each other. Points are rows of latitude and longitude.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import sparse

from ..runtime.arrays import Flags, Floats, Indices
from ..runtime.cache import Memory
from .land import BRIDGED_KM, land_within, locate
from .line_of_sight import Shore
from .sphere import great_circle_km, lon_near, unbroken

# How far from the points, in degrees, to look for a way. The first margin that joins them all is used.
_MARGINS = 0.5, 1, 2, 4, 6, 9, 14, 21, 32


@dataclass(frozen=True, eq=False)
class Overland:
    """Matrices are starts × ends. `km` is along great circles, and infinite where no land joins the two."""

    km: Floats
    straight: Flags
    # The corners of the shore, the last that each way passes, and for each start the corner before each corner.
    corners: Floats
    last: NDArray[np.int32]
    before: NDArray[np.int32]

    def bends(self, start: int, end: int) -> Floats:
        """The points between the two at which the way turns."""
        passed = []
        corner = self.last[start, end]
        while corner >= 0:
            passed.append(corner)
            corner = self.before[start, corner]
        return self.corners[passed[::-1]]


@dataclass(frozen=True, eq=False)
class _Part:
    """One connected stretch of land, with the numbers of the starts and ends on it, and their x and y."""

    shore: Shore
    starts: Indices
    ends: Indices
    start_points: Floats
    end_points: Floats


_ways: Memory[Overland] = Memory(96, lambda ways: 13 * ways.km.size + ways.before.nbytes)
_lines: Memory[Flags] = Memory(16, lambda straight: straight.size)
_masses: Memory[Indices] = Memory(4, lambda masses: 3 * masses.nbytes)


def overland(starts: Floats, ends: Floats) -> Overland:
    return _ways.recall((starts.tobytes(), ends.tobytes()), lambda: _overland(starts, ends))


def stays_on_land(starts: Floats, ends: Floats) -> Flags:
    """Whether each straight line does. Far quicker than finding the ways round."""
    key = starts.tobytes(), ends.tobytes()
    return _lines.recall(key, lambda: _straight(starts, ends, list(_parts(starts, ends, _MARGINS[:1]))))


def land_masses(points: Floats) -> Indices:
    """The same number for points that land joins."""
    return _masses.recall(points.tobytes(), lambda: locate(_flat(points))[0])


def direct_km(starts: Floats, ends: Floats) -> Floats:
    return great_circle_km(starts[:, :1], starts[:, 1:], ends[:, 0], ends[:, 1])


def _overland(starts: Floats, ends: Floats) -> Overland:
    parts = list(_parts(starts, ends, _MARGINS))
    straight, direct = _straight(starts, ends, parts), direct_km(starts, ends)
    km, last = np.where(straight, direct, np.inf), np.full(straight.shape, -1, dtype=np.int32)
    corners, before = np.empty((0, 2)), np.empty((len(starts), 0), dtype=np.int32)
    for part in parts:
        hidden = ~straight[np.ix_(part.starts, part.ends)]
        if not hidden.any():
            continue
        rows, columns = hidden.any(axis=1), hidden.any(axis=0)
        lengths, previous = _round_corners(part.shore, part.start_points[rows], part.end_points[columns])
        count, block = len(part.shore.corners), np.ix_(part.starts[rows], part.ends[columns])
        previous = np.where((previous >= 0) & (previous < count), previous + len(corners), -1)
        # A point that was moved ashore must not bring its lanes below the straight line.
        km[block] = np.where(straight[block], direct[block], np.maximum(lengths[:, count:], direct[block]))
        last[block] = np.where(straight[block], -1, previous[:, count:])
        before = np.pad(before, ((0, 0), (0, count)), constant_values=-1)
        before[part.starts[rows], len(corners) :] = previous[:, :count]
        corners = np.vstack([corners, part.shore.corners[:, ::-1]])
    corners[:, 1] = lon_near(corners[:, 1], 0)
    return Overland(km, straight, corners, last, before)


def _straight(starts: Floats, ends: Floats, parts: list[_Part]) -> Flags:
    straight = direct_km(starts, ends) < BRIDGED_KM / 2
    for part in parts:
        for start, point in zip(part.starts, part.start_points, strict=True):
            straight[start, part.ends] |= part.shore.sees(point, part.end_points)
    return straight


def _flat(points: Floats) -> Floats:
    return np.column_stack([unbroken(points[:, 1]), points[:, 0]])


def _parts(starts: Floats, ends: Floats, margins: tuple[float, ...]) -> Iterator[_Part]:
    masses, points = locate(_flat(np.vstack([starts, ends])))
    for mass in np.intersect1d(masses[: len(starts)], masses[len(starts) :]):
        members = np.flatnonzero((masses == mass) & (mass >= 0))
        if not members.size:
            continue
        hull = shapely.multipoints(points[members]).convex_hull
        for margin in margins:
            lands = land_within(mass, hull.buffer(margin, quad_segs=2))
            held = [members[shapely.contains_xy(land, points[members])] for land in lands]
            if sum(each.size > 0 for each in held) <= 1:
                break
        for land, inside in zip(lands, held, strict=True):
            first, second = inside[inside < len(starts)], inside[inside >= len(starts)]
            if first.size and second.size:
                yield _Part(Shore(land), first, second - len(starts), points[first], points[second])


def _round_corners(shore: Shore, starts: Floats, ends: Floats) -> tuple[Floats, NDArray[np.int32]]:
    """From each start to each corner and then each end: the km, and the point passed just before."""
    count = len(shore.corners)
    points = np.vstack([shore.corners, ends, starts])
    first_start = count + len(ends)
    links = [np.empty((2, 0), dtype=np.intp)]
    for corner, origin in enumerate(shore.corners):
        later = slice(corner + 1, None)
        useful = shore.grazes(corner, points[later])
        useful[: count - corner - 1] &= shore.grazes(later, origin)
        others = corner + 1 + np.flatnonzero(useful)
        others = others[shore.sees(origin, points[others])]
        # A way leaves a start, passes corners in either direction, and stops at an end.
        out, back = others[others < first_start], others[(others < count) | (others >= first_start)]
        links += [np.stack([np.full(len(out), corner), out]), np.stack([back, np.full(len(back), corner)])]
    one, other = np.hstack(links)
    km = great_circle_km(points[one, 1], points[one, 0], points[other, 1], points[other, 0])
    graph = sparse.csr_array((km, (one, other)), shape=(len(points), len(points)))
    lengths, previous = sparse.csgraph.dijkstra(
        graph, indices=np.arange(first_start, len(points)), return_predecessors=True
    )
    return lengths[:, :first_start], previous[:, :first_start]
