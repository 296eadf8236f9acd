"""Each place's demands, with all the outcomes that spare it counted as one."""

import numpy as np

from ....case.clock import reachable
from ....runtime.arrays import Floats, Indices
from ...formulation.instance import Instance


class ListedDemand:
    """The list runs place by place, from `starts`. It has only the `places` that can be served.

    One more outcome comes last. It has each place's least demand, and the largest of the shares.
    """

    def __init__(self, instance: Instance) -> None:
        demand = np.array([each.demand for each in instance.outcomes])
        demand *= reachable(instance.case, instance.outcomes[0], "food")
        (self.places,) = np.nonzero(demand.any(axis=0))
        demand = demand[:, self.places]
        least, self.mean = demand.min(axis=0), demand.mean(axis=0)
        self._place, outcome = np.nonzero(np.vstack([demand > least, np.ones_like(least, dtype=bool)]).T)
        self.outcome, self.starts = outcome.copy(), np.searchsorted(self._place, np.arange(len(least) + 1))
        self.demand, self._outcomes = np.vstack([demand, least])[outcome, self._place], len(demand) + 1

    def touching(self, shares: Floats, bundle: Indices, price: Floats | float = 1.0) -> Floats:
        """Bundles × outcomes. Times any shares, it is at most Σ price × tonnes received; times these, it is that."""
        tonnes, firsts = self.demand * shares[self.outcome], self.starts[:-1]
        is_most = tonnes == np.maximum.reduceat(tonnes, firsts)[self._place]
        most = np.maximum.reduceat(np.arange(len(tonnes)) * is_most, firsts)
        cells, size = bundle * self._outcomes + self.outcome[most], (bundle.max() + 1) * self._outcomes
        return np.bincount(cells, price * self.demand[most], size).reshape(-1, self._outcomes).astype(float)
