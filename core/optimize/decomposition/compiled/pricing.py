"""What each place pays for its last tonne, and what each center would earn at those prices."""

import numpy as np

from ....runtime.arrays import Floats, Indices
from .compiling import inner

_NOTHING = 1e-9
_HALVINGS = 12
# At this price of money, a lane costs nothing that a sum would notice, and a missing one stays infinite.
_NEARLY_FREE = 1e-100
# Places that stand side by side are priced together, and most centers are too far from the whole block to matter.
BLOCK = 48


@inner
def last_prices(
    cost: Floats, span: Floats, money: float, centers: Indices, offers: Floats, shares: Floats, prices: Floats
) -> None:
    """Sets `prices` to what each place pays for its last tonne, if it takes each source's share, cheapest first.

    `offers` and `shares` run over `centers`, whose lanes count `money` times, and then over sources with no lanes.
    The last share must be whole. `span` is each center's cheapest and dearest lane to each block.
    """
    sources = len(offers)
    asked, supplied, share = np.zeros((sources, BLOCK)), np.empty(BLOCK), np.empty(sources)
    lowest, highest = np.empty(sources), np.empty(sources)
    for block in range(span.shape[1]):
        paid = prices[block * BLOCK : (block + 1) * BLOCK]
        for source in range(sources):
            lowest[source] = highest[source] = offers[source]
            if source < len(centers):
                lowest[source] += at_price(span[0, block, centers[source]], money)
                highest[source] += at_price(span[1, block, centers[source]], money)
        ceiling, near, count = _completing(highest, shares), 0, len(paid)
        for place in range(count):
            paid[place] = ceiling
        for source in range(sources):
            if lowest[source] >= ceiling:
                continue
            offer, share[near] = offers[source], shares[source]
            if source < len(centers):
                lanes = cost[centers[source], block * BLOCK :]
                for place in range(count):
                    asked[near, place] = offer + at_price(lanes[place], money)
            else:
                for place in range(count):
                    asked[near, place] = offer
            if shares[source] < 1 - _NOTHING:
                near += 1
            else:
                for place in range(count):
                    paid[place] = min(asked[near, place], paid[place])
        for source in range(near):
            for place in range(BLOCK):
                supplied[place] = 0.0
            for other in range(near):
                its_share = share[other]
                for place in range(BLOCK):
                    supplied[place] += its_share if asked[other, place] <= asked[source, place] else 0.0
            for place in range(count):
                lacking = 0.0 if supplied[place] >= 1 - _NOTHING else np.inf
                paid[place] = min(asked[source, place] + lacking, paid[place])


@inner
def _completing(offers: Floats, shares: Floats) -> float:
    """The lowest offer up to which the shares make a whole."""
    lowest: float = offers[-1]
    for source in range(len(offers)):
        offer, supplied = offers[source], 0.0
        if offer < lowest:
            for other in range(len(offers)):
                supplied += shares[other] if offers[other] <= offer else 0.0
            lowest = offer if supplied >= 1 - _NOTHING else lowest
    return lowest


@inner
def rent_when_full(profit: Floats, size: Floats, room: float) -> float:
    """About the least profit that a center would still have room for."""
    low = high = rent = 0.0
    for sink in range(len(size)):
        high = max(high, profit[sink])
    for _halving in range(_HALVINGS):
        wanted = 0.0
        for sink in range(len(size)):
            wanted += size[sink] if profit[sink] > rent else 0.0
        low, high = (rent, high) if wanted > room else (low, rent)
        rent = (low + high) / 2
        if rent == 0:
            break
    return rent


@inner
def profits(
    cost: Floats, span: Floats, money: float, prices: Floats, rents: Floats, demand: Floats, by_center: Floats
) -> None:
    """Adds Σ_j d[j] max(0, v[j] − m c[i,j] − u[i]) to `by_center`."""
    for block in range(span.shape[1]):
        paid, needed, highest = prices[block * BLOCK : (block + 1) * BLOCK], demand[block * BLOCK :], 0.0
        for place in range(len(paid)):
            highest = max(highest, paid[place])
        for center in range(len(by_center)):
            total, rent = 0.0, rents[center]
            if at_price(span[0, block, center], money) + rent < highest:
                lanes = cost[center, block * BLOCK :]
                for place in range(len(paid)):
                    profit = paid[place] - at_price(lanes[place], money) - rent
                    total += needed[place] * (profit if profit > 0 else 0.0)
                by_center[center] += total


@inner
def at_price(cost: float, money: float) -> float:
    return cost * max(money, _NEARLY_FREE)
