"""The innermost loops of the cuts, compiled by Numba. They let go of the interpreter, so two threads can run them.

Numba takes a few seconds to compile them once, and keeps the result. Plain loops compile soonest.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit

from ...runtime.arrays import Flags, Floats, Indices

_NOTHING, _TIE = 1e-9, 1e-13
_MOST_PATHS = 20
# Places are priced in blocks that stay in the processor's cache.
_BLOCK = 128

Loop = TypeVar("Loop", bound=Callable[..., Any])


def _compiled(loop: Loop, **options: Any) -> Loop:
    # Numba files what it keeps under this name. Once installed, this module has two, and each needs its own file.
    loop.__qualname__ = f"{__name__}.{loop.__name__}"
    try:
        return cast(Loop, njit(loop, cache=True, nogil=True, **options))
    except RuntimeError:
        # There is no folder that it may write in.
        return cast(Loop, njit(loop, nogil=True, **options))


@_compiled
def ship(cost: Floats, limit: Floats, size: Floats, excess: Floats, prices: Floats, flows: Floats) -> bool:
    """A balanced transportation problem with few sources, by successive shortest paths between the sources.

    `cost` and `limit` are sinks × sources. `excess` starts as each supply below zero, and `flows`, sources ×
    sinks, as zeros. Any `prices` will do to start from, and near ones save most of the work. All three are changed.

    False if it gave up, which a rounding error could force.
    """
    sinks, sources = cost.shape
    # The cost of each lane that has room left.
    open_cost = np.empty((sinks, sources))
    for sink in range(sinks):
        for source in range(sources):
            open_cost[sink, source] = cost[sink, source] if limit[sink, source] > _NOTHING else np.inf
        _fill(sink, size[sink], open_cost, limit, prices, excess, flows)

    # What it costs at the least for one source to hand a tonne of its deliveries over to another.
    handover, stale = np.empty((sources, sources)), np.empty(sources, np.bool_)
    distance, settled = np.empty(sources), np.empty(sources)
    before, through = np.empty(sources, np.int64), np.empty(sources, np.int64)
    for source in range(sources):
        stale[source] = True
    for _path in range(_MOST_PATHS * (sinks + sources)):
        start = 0
        for source in range(sources):
            distance[source], settled[source] = np.inf, 0.0
            start = source if excess[source] > excess[start] else start
        if excess[start] < 2 * sources * _NOTHING:
            return True

        # Dijkstra's search, from the most overdrawn source to the nearest that has tonnes to spare.
        distance[start], end = 0.0, start
        while excess[end] > -_NOTHING:
            if stale[end]:
                _price_handovers(end, cost, open_cost, flows, handover)
            last, settled[end], stale[end], nearest = end, np.inf, False, np.inf
            for source in range(sources):
                way = (
                    distance[last] - prices[last] + handover[last, source] + prices[source] + settled[source]
                )
                # Of ways that tie, the one with the fewest handovers is kept.
                is_shorter = way < distance[source] - _TIE
                before[source] = last if is_shorter else before[source]
                distance[source] = way if is_shorter else distance[source]
                end = source if distance[source] + settled[source] < nearest else end
                nearest = min(distance[source] + settled[source], nearest)
            if end == last:
                return False
        for source in range(sources):
            if settled[source]:
                prices[source] += distance[end] - distance[source]

        tonnes, taker = min(excess[start], -excess[end]), end
        while taker != start:
            giver = before[taker]
            through[taker] = sink = _cheapest_handover(giver, taker, cost, open_cost, flows)
            tonnes, taker = min(tonnes, flows[giver, sink], limit[sink, taker] - flows[taker, sink]), giver
        excess[start] -= tonnes
        excess[end] += tonnes
        while end != start:
            _hand_over(through[end], before[end], end, tonnes, cost, limit, open_cost, flows, stale)
            end = before[end]
    return False


@njit(inline="always")
def _fill(
    sink: int, tonnes: float, open_cost: Floats, limit: Floats, prices: Floats, excess: Floats, flows: Floats
) -> None:
    """From the sources that are cheapest at these prices, whatever they hold."""
    while tonnes > _NOTHING:
        best, lowest = 0, np.inf
        for source in range(len(prices)):
            if open_cost[sink, source] + prices[source] < lowest:
                best, lowest = source, open_cost[sink, source] + prices[source]
        flows[best, sink] = sent = min(tonnes, limit[sink, best])
        excess[best] += sent
        tonnes -= sent
        if sent >= limit[sink, best] - _NOTHING:
            open_cost[sink, best] = np.inf


@njit(inline="always")
def _price_handovers(giver: int, cost: Floats, open_cost: Floats, flows: Floats, handover: Floats) -> None:
    for taker in range(len(handover)):
        handover[giver, taker] = np.inf
    for sink in range(len(cost)):
        if flows[giver, sink] > _NOTHING:
            saved = cost[sink, giver]
            for taker in range(len(handover)):
                handover[giver, taker] = min(handover[giver, taker], open_cost[sink, taker] - saved)


@njit(inline="always")
def _cheapest_handover(giver: int, taker: int, cost: Floats, open_cost: Floats, flows: Floats) -> int:
    best, lowest = 0, np.inf
    for sink in range(len(cost)):
        if flows[giver, sink] > _NOTHING and open_cost[sink, taker] - cost[sink, giver] < lowest:
            best, lowest = sink, open_cost[sink, taker] - cost[sink, giver]
    return best


@njit(inline="always")
def _hand_over(
    sink: int,
    giver: int,
    taker: int,
    tonnes: float,
    cost: Floats,
    limit: Floats,
    open_cost: Floats,
    flows: Floats,
    stale: Flags,
) -> None:
    stale[taker] |= flows[taker, sink] <= _NOTHING
    flows[giver, sink] -= tonnes
    flows[taker, sink] += tonnes
    stale[giver] |= flows[giver, sink] <= _NOTHING
    is_full = flows[taker, sink] >= limit[sink, taker] - _NOTHING
    if is_full or open_cost[sink, giver] == np.inf:
        open_cost[sink, giver] = cost[sink, giver]
        open_cost[sink, taker] = np.inf if is_full else cost[sink, taker]
        for source in range(len(stale)):
            stale[source] |= flows[source, sink] > _NOTHING


@_compiled
def last_prices(cost: Floats, centers: Indices, offers: Floats, shares: Floats, prices: Floats) -> None:
    """Sets `prices` to what each place pays for its last tonne, if it takes each source's share, cheapest first.

    `offers` and `shares` run over `centers`, whose lanes in `cost` are added, and then over sources with no lanes.
    The offers must differ, and the last share be whole.
    """
    taken, cheapest, share, no_lanes = np.empty(_BLOCK), np.empty(_BLOCK), np.empty(_BLOCK), np.zeros(_BLOCK)
    for first in range(0, len(prices), _BLOCK):
        paid = prices[first : first + _BLOCK]
        short = count = len(paid)
        for place in range(count):
            paid[place], taken[place] = -1.0, 0.0
        while short:
            for place in range(count):
                cheapest[place], share[place] = offers[-1], 1.0
            for source in range(len(offers) - 1):
                lanes = cost[centers[source], first : first + count] if source < len(centers) else no_lanes
                rent, its_share = offers[source], shares[source]
                for place in range(count):
                    offer = lanes[place] + rent
                    is_next = (offer > paid[place]) & (offer < cheapest[place])
                    cheapest[place] = offer if is_next else cheapest[place]
                    share[place] = its_share if is_next else share[place]
            short = 0
            for place in range(count):
                paid[place] = cheapest[place] if taken[place] < 1 - _NOTHING else paid[place]
                taken[place] += share[place]
                short += taken[place] < 1 - _NOTHING


@partial(_compiled, fastmath={"reassoc"})
def profits(cost: Floats, prices: Floats, rents: Floats, demand: Floats, by_center: Floats) -> None:
    """Sets `by_center` to Σ_j d[j] max(0, v[j] − c[i,j] − u[i])."""
    for center in range(len(rents)):
        total, lanes, rent = 0.0, cost[center], rents[center]
        for place in range(len(prices)):
            profit = prices[place] - lanes[place] - rent
            total += demand[place] * (profit if profit > 0 else 0.0)
        by_center[center] = total


@_compiled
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


@_compiled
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
