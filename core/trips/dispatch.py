"""Giving each round a truck and an hour."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from .results import LEEWAY_HOURS, Trip
from .rounds import CRUMB_T, Round, Yard


class Merit(NamedTuple):
    """Less is better, in this order."""

    late_tonnes: float
    late_tonne_hours: float
    cost: float
    waiting: float

    @property
    def lateness(self) -> tuple[float, float]:
        return self.late_tonnes, self.late_tonne_hours


def merit(trips: Sequence[Trip]) -> Merit:
    stops = [stop for trip in trips for stop in trip.stops]
    late = [stop for stop in stops if stop.late]
    return Merit(
        round(sum(stop.tonnes for stop in late), 6),
        round(sum(stop.tonnes * (stop.arrives - stop.due) for stop in late), 6),
        round(sum(trip.cost for trip in trips), 6),
        sum(stop.tonnes * stop.arrives for stop in stops),
    )


def dispatched(yard: Yard, rounds: Sequence[Round], booked: Sequence[Sequence[Round]] = ()) -> list[Trip]:
    """The best of a few queues. Each list in `booked` is one truck's work, which comes before the `rounds`."""
    ready = yard.order.ready

    def by_opening(round_: Round) -> tuple[float, float]:
        times = yard.times(round_, ready)
        return times[0][0], (times[-1][1] - times[0][0]) / round_.tonnes

    def by_urgency(round_: Round) -> float:
        return yard.times(round_, ready)[0][0] + yard.slack(round_, ready)

    def by_deadline(round_: Round) -> float:
        return yard.times(round_, ready)[-1][1] + yard.slack(round_, ready)

    queue = sorted(rounds, key=by_opening)
    queues = [queue]
    if yard.order.own_fleet:
        queues += [sorted(queue, key=by_urgency), sorted(queue, key=by_deadline)]
    return min((_Garage(yard).send(booked, each) for each in queues), key=merit)


@dataclass(order=True)
class _Truck:
    free: float
    size: int
    # Given when it first leaves.
    number: int = 0


class _Garage:
    def __init__(self, yard: Yard) -> None:
        self._yard = yard
        # For each size, a heap with the truck that is back first on top.
        self._used: list[list[_Truck]] = [[] for _row in yard.fleet]
        self._trips: list[Trip] = []

    def send(self, booked: Sequence[Sequence[Round]], queue: Sequence[Round]) -> list[Trip]:
        for rounds in booked:
            truck = _Truck(self._yard.order.ready, rounds[0].size)
            for round_ in rounds:
                self._drive(truck, round_)
            heapq.heappush(self._used[truck.size], truck)
        for round_ in queue:
            truck = self._best_truck(round_)
            if truck.number:
                heapq.heappop(self._used[truck.size])
            self._drive(truck, round_)
            heapq.heappush(self._used[truck.size], truck)
        return sorted(self._trips, key=lambda trip: (trip.leaves, trip.truck))

    def _best_truck(self, round_: Round) -> _Truck:
        yard = self._yard

        def rank(truck: _Truck) -> tuple[float, float, float]:
            its_round = Round(truck.size, round_.drops)
            return max(-yard.slack(its_round, truck.free), 0.0), yard.cost(its_round), truck.free

        sizes = [size for size, row in enumerate(yard.fleet) if row.tonnes >= round_.tonnes - 10 * CRUMB_T]
        leaves = yard.times(round_, yard.order.ready)[0][0]
        return min((self._next_free(size, leaves) for size in sizes or [round_.size]), key=rank)

    def _next_free(self, size: int, wanted: float) -> _Truck:
        """A truck that has been out goes again if that delays nothing, or if there is no other."""
        used = self._used[size]
        first = used[0] if used else None
        if first and (first.free <= wanted + LEEWAY_HOURS or len(used) == self._yard.fleet[size].trucks):
            return first
        return _Truck(self._yard.order.ready, size)

    def _drive(self, truck: _Truck, round_: Round) -> None:
        if not truck.number:
            truck.number = 1 + sum(map(len, self._used))
        self._trips.append(self._yard.trip(Round(truck.size, round_.drops), truck.number, truck.free))
        truck.free = self._trips[-1].returns
