"""Which straight lines stay inside a polygon, and the corners at which a shortest way can bend.

Shapely answers the first for one line at a time. A large case asks it millions of times, so here all the
lines from one point are answered together, by sorting them by their bearing.
"""

import numpy as np
import shapely

from ..runtime.arrays import Flags, Floats

# In degrees. Corners stand this far inland, so that no line runs exactly along a shore.
_NUDGE = 1e-7


class Shore:
    """The outline of a polygon. Points are rows of x and y, strictly inside it."""

    def __init__(self, land: shapely.Polygon) -> None:
        # With the land on the left of every edge.
        outline = shapely.get_rings(shapely.orient_polygons(shapely.remove_repeated_points(land)))
        rings = [shapely.get_coordinates(ring)[:-1] for ring in outline]
        self._points = np.concatenate(rings)
        numbers = np.split(np.arange(len(self._points)), np.cumsum([len(ring) for ring in rings])[:-1])
        self._next = np.concatenate([np.roll(ring, -1) for ring in numbers])
        self._edges = self._points[self._next] - self._points
        ahead = self._edges / np.linalg.norm(self._edges, axis=1, keepdims=True)
        behind = ahead[self._next.argsort()]
        bends = _cross(behind, ahead) < -1e-6
        self._ahead, self._behind = ahead[bends], behind[bends]
        inland = self._behind - self._ahead
        self.corners = self._points[bends] + _NUDGE * inland / np.linalg.norm(inland, axis=1, keepdims=True)

    def sees(self, origin: Floats, targets: Floats) -> Flags:
        rays, offsets = targets - origin, self._points - origin
        bearings, angles = np.arctan2(rays[:, 1], rays[:, 0]), np.arctan2(offsets[:, 1], offsets[:, 0])
        order = bearings.argsort()
        # A line that leaves the land does so through an edge that runs anticlockwise round its origin.
        turning = _cross(offsets, self._edges)
        exits = np.flatnonzero(turning > 0)
        ranks = np.searchsorted(bearings[order], angles)
        first, last = ranks[exits], ranks[self._next[exits]]
        counts = last - first + len(order) * (angles[self._next[exits]] < angles[exits] - 1)
        counts = counts.clip(min=0)
        # Each such edge, paired with every line whose bearing it spans.
        edge = np.repeat(exits, counts)
        line = order.take(
            np.arange(len(edge)) + np.repeat(first - counts.cumsum() + counts, counts), mode="wrap"
        )
        seen = np.ones(len(targets), dtype=bool)
        seen[line[_cross(rays[line], self._edges[edge]) > turning[edge]]] = False
        return seen

    def grazes(self, corners: int | slice, points: Floats) -> Flags:
        """Whether the lines to these corners pass them by, and do not end in the water behind them."""
        lines = points - self.corners[corners]
        return _cross(self._behind[corners], lines) * _cross(self._ahead[corners], lines) <= 1e-6


def _cross(one: Floats, other: Floats) -> Floats:
    return np.asarray(one[..., 0] * other[..., 1] - one[..., 1] * other[..., 0])
