"""The transportation problem with few sources, by successive shortest paths between the sources."""

from typing import NamedTuple

import numpy as np

from ....runtime.arrays import Floats, Indices
from .compiling import inlined, inner

_NOTHING, _TIE = 1e-9, 1e-13
_MOST_PATHS = 20


class _Shipment(NamedTuple):
    """The first four are sinks × sources. `open_cost` is infinite on a lane that is full.

    served: for each source, the sinks that it sends to. The first `served_count` of them stand.
    handover: the least that it costs one source to hand a tonne over to another, which is at the sink `through`.
    """

    cost: Floats
    limit: Floats
    open_cost: Floats
    flows: Floats
    served: Indices
    served_count: Indices
    handover: Floats
    through: Indices


@inner
def ship(cost: Floats, limit: Floats, size: Floats, excess: Floats, prices: Floats, flows: Floats) -> bool:
    """Supply and need must balance. False if it gave up, which a rounding error could force.

    `cost`, `limit` and `flows` are sinks × sources. `excess` starts as each supply below zero, and `flows` as
    zeros. Any `prices` will do to start from, and near ones save most of the work. All three are changed.
    """
    sinks, sources = cost.shape
    open_cost, served = np.empty((sinks, sources)), np.empty((sources, sinks), np.intp)
    handover, through = np.empty((sources, sources)), np.empty((sources, sources), np.intp)
    served_count, before = np.empty(sources, np.intp), np.empty(sources, np.intp)
    distance, settled, sink_before = np.empty(sources), np.empty(sources), np.empty(sources, np.intp)
    shipment = _Shipment(cost, limit, open_cost, flows, served, served_count, handover, through)
    for giver in range(sources):
        served_count[giver] = 0
        for taker in range(sources):
            handover[giver, taker], through[giver, taker] = np.inf, -1
    for sink in range(sinks):
        _fill(shipment, sink, size[sink], prices, excess)

    for _path in range(_MOST_PATHS * (sinks + sources)):
        start = sources - 1
        for source in range(sources):
            start = source if excess[source] > excess[start] else start
        if excess[start] < 2 * sources * _NOTHING:
            return True
        end = _nearest_with_tonnes_to_spare(start, handover, excess, prices, distance, settled, before)
        if end < 0:
            return False
        tonnes, taker = min(excess[start], -excess[end]), end
        while taker != start:
            giver = before[taker]
            sink_before[taker] = sink = through[giver, taker]
            tonnes, taker = min(tonnes, flows[sink, giver], limit[sink, taker] - flows[sink, taker]), giver
        excess[start] -= tonnes
        excess[end] += tonnes
        while end != start:
            _hand_over(shipment, sink_before[end], before[end], end, tonnes)
            end = before[end]
    return False


@inlined
def _nearest_with_tonnes_to_spare(
    start: int,
    handover: Floats,
    excess: Floats,
    prices: Floats,
    distance: Floats,
    settled: Floats,
    before: Indices,
) -> int:
    """Dijkstra's search, or −1. It sets the source `before` each, and raises `prices` until the way costs nothing."""
    sources = len(prices)
    for source in range(sources):
        distance[source], settled[source] = np.inf, 0.0
    distance[start], end = 0.0, start
    while excess[end] > -_NOTHING:
        last, settled[end], nearest, so_far = end, np.inf, np.inf, distance[end] - prices[end]
        for source in range(sources):
            way = so_far + handover[last, source] + prices[source] + settled[source]
            # Of ways that tie, the one with the fewest handovers is kept.
            if way < distance[source] - _TIE:
                distance[source], before[source] = way, last
        for source in range(sources):
            end = source if distance[source] + settled[source] < nearest else end
            nearest = min(distance[source] + settled[source], nearest)
        if end == last:
            return -1
    for source in range(sources):
        prices[source] += distance[end] - distance[source] if settled[source] else 0.0
    return end


@inner
def _fill(shipment: _Shipment, sink: int, tonnes: float, prices: Floats, excess: Floats) -> None:
    """From the sources that are cheapest at these prices, whatever they hold."""
    cost, limit, open_cost, flows = shipment.cost, shipment.limit, shipment.open_cost, shipment.flows
    for source in range(len(prices)):
        open_cost[sink, source] = cost[sink, source] if limit[sink, source] > _NOTHING else np.inf
    while tonnes > _NOTHING:
        best, lowest = 0, np.inf
        for source in range(len(prices)):
            best = source if open_cost[sink, source] + prices[source] < lowest else best
            lowest = min(open_cost[sink, source] + prices[source], lowest)
        flows[sink, best] = sent = min(tonnes, limit[sink, best])
        excess[best] += sent
        tonnes -= sent
        if sent >= limit[sink, best] - _NOTHING:
            open_cost[sink, best] = np.inf
    for source in range(len(prices)):
        if flows[sink, source] > _NOTHING:
            _begin_serving(shipment, source, sink)


@inner
def _hand_over(shipment: _Shipment, sink: int, giver: int, taker: int, tonnes: float) -> None:
    cost, limit, open_cost, flows, served, served_count, handover, through = shipment
    is_new, sources = flows[sink, taker] <= _NOTHING, len(handover)
    flows[sink, giver] -= tonnes
    flows[sink, taker] += tonnes
    if flows[sink, giver] <= _NOTHING:
        served_count[giver] -= 1
        for at in range(served_count[giver]):
            if served[giver, at] == sink:
                served[giver, at] = served[giver, served_count[giver]]
                break
        for other in range(sources):
            if through[giver, other] == sink:
                _seek_handover(shipment, giver, other)
    if open_cost[sink, giver] == np.inf:
        open_cost[sink, giver] = cost[sink, giver]
        for other in range(sources):
            extra = cost[sink, giver] - cost[sink, other]
            if flows[sink, other] > _NOTHING and extra < handover[other, giver]:
                handover[other, giver], through[other, giver] = extra, sink
    if flows[sink, taker] >= limit[sink, taker] - _NOTHING:
        open_cost[sink, taker] = np.inf
        for other in range(sources):
            if through[other, taker] == sink:
                _seek_handover(shipment, other, taker)
    if is_new and flows[sink, taker] > _NOTHING:
        _begin_serving(shipment, taker, sink)


@inner
def _begin_serving(shipment: _Shipment, giver: int, sink: int) -> None:
    cost, _limit, open_cost, _flows, served, served_count, handover, through = shipment
    served[giver, served_count[giver]], saved = sink, cost[sink, giver]
    served_count[giver] += 1
    for taker in range(len(handover)):
        if open_cost[sink, taker] - saved < handover[giver, taker]:
            handover[giver, taker], through[giver, taker] = open_cost[sink, taker] - saved, sink


@inner
def _seek_handover(shipment: _Shipment, giver: int, taker: int) -> None:
    best, least = -1, np.inf
    for at in range(shipment.served_count[giver]):
        sink = shipment.served[giver, at]
        extra = shipment.open_cost[sink, taker] - shipment.cost[sink, giver]
        best, least = sink if extra < least else best, min(extra, least)
    shipment.handover[giver, taker], shipment.through[giver, taker] = least, best
