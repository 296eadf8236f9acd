"""The transportation problem with few sources."""

import numpy as np

from ....runtime.arrays import Flags, Floats
from .compiling import inner

_NOTHING, _TIE = 1e-9, 1e-13
_MOST_PATHS = 20


@inner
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
        start = sources - 1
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


@inner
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


@inner
def _price_handovers(giver: int, cost: Floats, open_cost: Floats, flows: Floats, handover: Floats) -> None:
    for taker in range(len(handover)):
        handover[giver, taker] = np.inf
    for sink in range(len(cost)):
        if flows[giver, sink] > _NOTHING:
            saved = cost[sink, giver]
            for taker in range(len(handover)):
                handover[giver, taker] = min(handover[giver, taker], open_cost[sink, taker] - saved)


@inner
def _cheapest_handover(giver: int, taker: int, cost: Floats, open_cost: Floats, flows: Floats) -> int:
    best, lowest = 0, np.inf
    for sink in range(len(cost)):
        if flows[giver, sink] > _NOTHING and open_cost[sink, taker] - cost[sink, giver] < lowest:
            best, lowest = sink, open_cost[sink, taker] - cost[sink, giver]
    return best


@inner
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
