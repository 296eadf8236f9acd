"""The case as arrays, with every rule about which lanes exist applied once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..runtime.arrays import Flags, Floats, Indices
from ..runtime.cache import MEGABYTE, Memory
from .lane_estimates import estimate_lanes
from .model import Case, Lane


@dataclass(frozen=True, eq=False)
class Network:
    """Vectors run over centers or places in the case's order; matrices are centers × places."""

    home: Indices
    capacity: Floats
    opening_cost: Floats
    handling_cost: Floats
    may_open: Flags
    must_open: Flags
    ready_hours: Floats
    baseline: Floats
    surge: Floats
    has_lane: Flags
    cost: Floats
    km: Floats
    hours: Floats
    estimated: Flags
    by_sea: Flags
    via: Mapping[tuple[int, int], tuple[int, ...]]

    @cached_property
    def dearest_lane(self) -> float:
        """The cost of a tonne on it, and at least 1. Counted in this unit, money is of the order of tonnes."""
        return float(np.max(self.cost, where=self.has_lane, initial=1.0))

    @cached_property
    def arrives(self) -> Floats:
        """Hours after landfall, when nothing is closed."""
        return self.ready_hours[:, None] + self.hours

    @cached_property
    def _passing(self) -> dict[int, Indices]:
        """The lanes via each place, as positions in a flattened matrix."""
        lanes = defaultdict(list)
        for (center, place), stops in self.via.items():
            for stop in stops:
                lanes[stop].append(center * self.cost.shape[1] + place)
        return {stop: np.array(each, dtype=np.intp) for stop, each in lanes.items()}

    def reopening(self, closed: Mapping[int, float]) -> Floats:
        """The hour at which each lane opens, given those of some places. A center's own lane is never closed."""
        by_place = np.zeros(self.cost.shape[1])
        by_place[list(closed)] = list(closed.values())
        hours = np.maximum(by_place[self.home, None], by_place)
        for stop in closed.keys() & self._passing.keys():
            hours.flat[self._passing[stop]] = np.maximum(hours.flat[self._passing[stop]], closed[stop])
        hours[np.arange(len(self.home)), self.home] = 0.0
        return hours


def _weight(network: Network) -> int:
    """35 bytes a lane. A huge network counts as most of the memory, and so is kept: a solve asks for it often."""
    return min(35 * network.cost.size + 200 * len(network.via), 48 * MEGABYTE)


_networks: Memory[Network] = Memory(64, _weight)


def network_of(case: Case) -> Network:
    # Not keyed on the case itself: comparing two equal cases reads every row of both.
    return _networks.recall(case.fingerprint, lambda: _network(case))


def _network(case: Case) -> Network:
    settings, index = case.settings, case.place_index
    home = np.array([index[center.place] for center in case.centers], dtype=np.intp)
    own = (np.arange(len(home)), home)
    rate = settings.cost_per_t_km if case.counts_money else 1.0
    money = 1.0 if case.counts_money else 0.0

    km, hours, cost, by_sea, guessed_via = estimate_lanes(case, home)
    has_lane = np.full(km.shape, case.lanes is None)
    estimated = has_lane.copy()
    estimated[own] = False
    via = guessed_via if case.lanes is None else {}
    for lane in case.lanes or ():
        pair = case.center_index[lane.center], index[lane.place]
        has_lane[pair] = True
        estimated[pair] = lane.estimated or (lane.cost is None and (case.counts_money or lane.km is None))
        if lane.km is not None:
            km[pair], hours[pair], cost[pair] = lane.km, lane.km / settings.speed_kmh, lane.km * (rate or 0.0)
        if lane.hours is not None:
            hours[pair] = lane.hours
        if lane.cost is not None:
            cost[pair] = lane.cost
        # A lane with a length or a time of its own need not go the way that an estimate would.
        follows_estimate = lane.km is None and lane.hours is None
        by_sea[pair] = lane.by_sea or (follows_estimate and by_sea[pair])
        if lane.via:
            via[pair] = tuple(index[stop] for stop in lane.via)
        elif follows_estimate and pair in guessed_via:
            via[pair] = guessed_via[pair]
    ready_hours = np.array([center.ready_hours for center in case.centers], dtype=float)
    if settings.max_hours is not None:
        has_lane &= ready_hours[:, None] + hours <= settings.max_hours
    has_lane[own] = True

    return Network(
        home=home,
        capacity=np.array([center.capacity for center in case.centers], dtype=float),
        opening_cost=money * np.array([center.opening_cost for center in case.centers], dtype=float),
        handling_cost=money * np.array([center.handling_cost for center in case.centers], dtype=float),
        may_open=np.array([center.status != "closed" for center in case.centers], dtype=bool),
        must_open=np.array([center.status == "open" for center in case.centers], dtype=bool),
        ready_hours=ready_hours,
        baseline=np.array([place.baseline for place in case.places], dtype=float),
        surge=np.array([place.surge for place in case.places], dtype=float),
        has_lane=has_lane,
        cost=cost,
        km=km,
        hours=hours,
        estimated=estimated,
        by_sea=by_sea & has_lane,
        via=via,
    )


def lane_cost(case: Case, center: str, place: str) -> float:
    """Of a tonne: money or, in a case that counts none, km."""
    return float(network_of(case).cost[case.center_index[center], case.place_index[place]])


def lane_between(case: Case, center: str, place: str) -> Lane:
    """The lane with its km and hours filled in, whether it is listed or estimated."""
    network = network_of(case)
    pair = case.center_index[center], case.place_index[place]
    return Lane(
        center,
        place,
        cost=float(network.cost[pair]),
        km=float(network.km[pair]),
        hours=float(network.hours[pair]),
        via=tuple(case.places[stop].id for stop in network.via.get(pair, ())),
        estimated=bool(network.estimated[pair]),
        by_sea=bool(network.by_sea[pair]),
    )


def freight_rate(case: Case) -> float | None:
    """Of a tonne for a km: the setting, or else what the lanes usually cost. None in a case that counts no money."""
    if case.settings.cost_per_t_km is not None or not case.counts_money:
        return case.settings.cost_per_t_km
    network = network_of(case)
    priced = network.has_lane & (network.km > 0)
    return usual_rate(network.cost[priced] / network.km[priced]) or 0.0


def usual_rate(rates: Sequence[float] | Floats) -> float | None:
    """Of lanes' costs for a tonne and a km. The median, so that a ferry or a slip does not set it."""
    return float(np.median(rates)) if len(rates) else None
