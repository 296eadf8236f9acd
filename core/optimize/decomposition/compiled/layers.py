"""The loops of `shares/transport_cuts.py`.

A place draws on its centers in turn, cheapest first. Tonnes that those so far cannot bring pay the step in cost to
the next: at least d[s] (r[s] − Σ y) of them, for whichever outcome makes that most. Each such step is a *layer*.
A center's *rent* is a price on its room, and counts as part of the cost of every tonne that it sends.
"""

from typing import NamedTuple

import numpy as np

from ....runtime.arrays import Floats, Indices
from .compiling import compiled, inner

_NOISE = 1e-9
# In loads on the dearest lane. Where the open centers cannot hold the tonnes, rents would rise for ever.
_FIRST_STEP, _HIGHEST_RENT = 0.01, 0.3


class Places(NamedTuple):
    """`nearest` and `cost` are places × centers, cheapest first. The demands are a `ListedDemand`'s."""

    nearest: Indices
    cost: Floats
    starts: Indices
    demand: Floats
    outcome: Indices
    cluster: Indices


class _Layers(NamedTuple):
    """For each: the center that it reaches, its cost with rent, and the listed demand and tonnes that pay it."""

    center: Indices
    level: Floats
    listed: Indices
    tonnes: Floats


@compiled
def add_loads(places: Places, opened: Floats, shares: Floats, rent: Floats, loads: Floats) -> float:
    """Adds what each center sends to `loads`, and returns the cost of it all, with rent."""
    layers, total = _no_layers(len(opened)), 0.0
    for place in range(len(places.cluster)):
        later = 0.0
        for layer in range(_stack(places, place, opened, shares, rent, layers) - 1, -1, -1):
            sent, later = layers.tonnes[layer] - later, layers.tonnes[layer]
            loads[layers.center[layer]] += sent
            total += sent * layers.level[layer]
    return total


@compiled
def add_layers(
    places: Places, opened: Floats, shares: Floats, rent: Floats, cuts: Floats, charged: Floats
) -> float:
    """Takes from each cluster's row of `cuts` a lower limit on its transport and rent, which is tight here.

    The rows run over the openings and then the shares. `charged` gets the rents that each cluster needs to pay for
    that to hold: none to a center that is too far away even without. Returns all the tonnes.
    """
    centers = len(opened)
    layers, tonnes = _no_layers(centers), 0.0
    for place in range(len(places.cluster)):
        row, count = places.cluster[place], _stack(places, place, opened, shares, rent, layers)
        before, tonnes = 0.0, tonnes + (layers.tonnes[0] if count else 0.0)
        for layer in range(count):
            listed, step = layers.listed[layer], layers.level[layer] - before
            cuts[row, centers + places.outcome[listed]] -= places.demand[listed] * step
            before = layers.level[layer]
        for at in range(centers):
            center, cost = places.nearest[place, at], places.cost[place, at]
            if cost >= before:
                break
            charged[row, center] = max(charged[row, center], min(rent[center], before - cost))
            cost += rent[center]
            for layer in range(count - 1, -1, -1):
                if layers.level[layer] <= cost:
                    break
                below = max(layers.level[layer - 1], cost) if layer else cost
                cuts[row, center] += places.demand[layers.listed[layer]] * (layers.level[layer] - below)
    return tonnes


@compiled
def move_rents(
    places: Places, opened: Floats, shares: Floats, room: Floats, rent: Floats, steps: int
) -> None:
    """Raises each center's rent while it sends more than its room, and lowers it while it sends less.

    A step grows while it keeps its direction and halves when it turns (Rprop). The best rents on the way stay.
    """
    centers, best = len(rent), -np.inf
    trial, loads, step = np.empty(centers), np.empty(centers), np.zeros(centers)
    for center in range(centers):
        trial[center] = rent[center]
    for _step in range(steps):
        for center in range(centers):
            loads[center] = 0.0
        value, moves = add_loads(places, opened, shares, trial, loads), False
        for center in range(centers):
            value -= trial[center] * room[center]
        for center in range(centers):
            rent[center] = trial[center] if value > best else rent[center]
            way = 1.0 if loads[center] > room[center] else -1.0
            if way < 0 and trial[center] == 0:
                continue
            if step[center] == 0:
                step[center] = way * max(trial[center] / 4, _FIRST_STEP)
            else:
                step[center] *= 1.5 if way * step[center] > 0 else -0.5
            trial[center], moves = min(max(trial[center] + step[center], 0.0), _HIGHEST_RENT), True
        best = max(best, value)
        if not moves:
            return


@inner
def _no_layers(centers: int) -> _Layers:
    return _Layers(
        np.empty(centers, np.intp), np.empty(centers), np.empty(centers, np.intp), np.empty(centers)
    )


@inner
def _stack(places: Places, place: int, opened: Floats, shares: Floats, rent: Floats, layers: _Layers) -> int:
    """Fills `layers`, and returns how many there are. Those after them wait their turn, in order."""
    center, level = layers.center, layers.level
    count, waiting, seen, brought = 0, 0, 0, 0.0
    while True:
        most, worst = _NOISE, -1
        for listed in range(places.starts[place], places.starts[place + 1]):
            tonnes = places.demand[listed] * (shares[places.outcome[listed]] - brought)
            if tonnes > most:
                most, worst = tonnes, listed
        if worst < 0:
            return count
        while seen < len(opened) and (waiting == count or places.cost[place, seen] < level[count]):
            other = places.nearest[place, seen]
            if opened[other] > _NOISE:
                at, cost = waiting, places.cost[place, seen] + rent[other]
                while at > count and level[at - 1] > cost:
                    center[at], level[at], at = center[at - 1], level[at - 1], at - 1
                center[at], level[at], waiting = other, cost, waiting + 1
            seen += 1
        if waiting == count:
            return count
        layers.listed[count], layers.tonnes[count] = worst, most
        brought, count = brought + opened[center[count]], count + 1
