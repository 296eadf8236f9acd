"""Lower limits on what it costs to bring each cluster its shares, with a rent on the centers that are full.

Any rents give a true limit, so they are sought roughly, on a sample of the places.
"""

from typing import NamedTuple

import numpy as np

from ....runtime.arrays import Floats, Indices
from ...aggregation import clustered
from ...highs.assembly import spans
from ..compiled.layers import Places, add_layers, add_loads, move_rents
from .listed_demand import ListedDemand

_CLUSTERS, _SAMPLE, _STEPS = 80, 300, 6
# Rents on centers that are less open than this make the program larger, and its bound hardly better.
_MOSTLY_OPEN = 0.5
# While transport is this many times the money, the next optimum will be far away, and the old rents will do.
_FAR_OVER = 1.1


class Limits(NamedTuple):
    """For each cluster: transport + `charged` @ its tonnes from each center + `slopes` @ (y, r) ≥ 0.

    `tonnes` is what all the places receive at the point where this is tight.
    """

    slopes: Floats
    charged: Floats
    tonnes: float


class TransportCuts:
    def __init__(self, needs: ListedDemand, cost: Floats) -> None:
        """`cost` is centers × listed places."""
        self.cluster, by_place = clustered(needs.mean, cost, _CLUSTERS), cost.T.copy()
        self.clusters = int(self.cluster.max()) + 1
        lanes = np.argsort(by_place, axis=1), np.sort(by_place, axis=1)
        self._places = Places(*lanes, needs.starts, needs.demand, needs.outcome, self.cluster)
        self._sample = _sample_of(self._places)

    def rents(self, opened: Floats, shares: Floats, room: Floats, money: float, start: Floats) -> Floats:
        """About those at which no center sends more than its `room`."""
        may_rent = opened > _MOSTLY_OPEN
        rents, (loads, sampled) = start * may_rent, np.zeros((2, len(room)))
        if add_loads(self._places, opened, shares, rents, loads) - rents @ room < _FAR_OVER * money:
            # The room is put out by as much as the sample is.
            add_loads(self._sample, opened, shares, rents, sampled)
            room = np.where(may_rent, room + sampled - loads, 2 * sampled.sum())
            move_rents(self._sample, opened, shares, room, rents, _STEPS)
        return rents

    def limits(self, opened: Floats, shares: Floats, rents: Floats) -> Limits:
        slopes, charged = (np.zeros((self.clusters, len(opened) + more)) for more in (len(shares), 0))
        return Limits(slopes, charged, add_layers(self._places, opened, shares, rents, slopes, charged))


def _sample_of(places: Places) -> Places:
    """At even steps through the tonnes, cluster by cluster. A small place stands for a whole step."""
    size = np.maximum.reduceat(places.demand, places.starts[:-1])
    step, order = size.sum() / _SAMPLE, np.lexsort((places.cost[:, 0], places.cluster))
    steps = np.cumsum(np.minimum(size, step)[order] / step).round()
    picked: Indices = np.sort(order[np.diff(steps, prepend=0) > 0])
    owner, listed = spans(np.repeat(np.arange(len(size)), np.diff(places.starts)), picked)
    return Places(
        places.nearest[picked],
        places.cost[picked],
        owner.searchsorted(np.arange(len(picked) + 1)),
        places.demand[listed] * np.maximum(step / size[picked], 1.0)[owner],
        places.outcome[listed],
        places.cluster[picked],
    )
