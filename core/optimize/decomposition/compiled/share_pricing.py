"""The loops of `share_cuts.py`."""

import numpy as np

from ....runtime.arrays import Floats, Indices
from .compiling import compiled

_NOTHING = 1e-9


@compiled
def dearest_needs(
    nearest: Indices, cost: Floats, opened: Floats, starts: Indices, demand: Floats, wanted: Floats
) -> tuple[Indices, Floats]:
    """For each place, which of its demands costs most to meet the share `wanted` of, and its last tonne's price.

    Each center supplies up to its share `opened`. `nearest` and `cost` are places × centers, cheapest first.
    """
    dearest, prices = np.empty(len(nearest), np.int64), np.empty(len(nearest))
    for place in range(len(nearest)):
        highest = -1.0
        for listed in range(starts[place], starts[place + 1]):
            left, paid, price = wanted[listed], 0.0, 0.0
            for rank in range(nearest.shape[1]):
                price, share = cost[place, rank], min(left, opened[nearest[place, rank]])
                left, paid = left - share, paid + share * price
                if left < 100 * _NOTHING:
                    break
            if demand[listed] * paid > highest:
                highest, dearest[place], prices[place] = demand[listed] * paid, listed, price
    return dearest, prices


@compiled
def add_profits(
    nearest: Indices, cost: Floats, prices: Floats, demand: Floats, cluster: Indices, by_center: Floats
) -> None:
    """Adds Σ d[j] max(0, v[j] − c[i,j]) over each cluster's places to `by_center`, clusters × centers."""
    for place in range(len(nearest)):
        for rank in range(nearest.shape[1]):
            if cost[place, rank] >= prices[place]:
                break
            by_center[cluster[place], nearest[place, rank]] += demand[place] * (
                prices[place] - cost[place, rank]
            )
