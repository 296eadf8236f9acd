"""Rounds: trips that have their stops and a size of truck, but no truck or hour yet."""

from collections.abc import Iterator
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from ..runtime.arrays import Floats
from .orders import Order
from .results import LEEWAY_HOURS, Leg, Stop, Trip
from .roads import roads_in

# What sums of tonnes may be off by.
CRUMB_T = 1e-7


class Drop(NamedTuple):
    """`place` numbers the roads' places."""

    place: int
    tonnes: float


class Round(NamedTuple):
    """`size` numbers the rows of the order's fleet."""

    size: int
    drops: tuple[Drop, ...]

    @property
    def tonnes(self) -> float:
        return sum(drop.tonnes for drop in self.drops)

    @property
    def merged(self) -> "Round":
        """Drops in a row at one place are one stop."""
        stops = groupby(self.drops, key=lambda drop: drop.place)
        return Round(self.size, tuple(Drop(at, sum(drop.tonnes for drop in same)) for at, same in stops))

    @property
    def legs(self) -> Iterator[tuple[int, int]]:
        return pairwise([0, *(drop.place for drop in self.drops), 0])


class Yard:
    """An order with its roads: what any round of this center costs, and when it gets where."""

    def __init__(self, order: Order) -> None:
        self.order, self.fleet = order, order.fleet
        self.roads = roads = roads_in(order.district)
        self.drops = [Drop(place, flow.tonnes) for place, flow in enumerate(order.flows, 1)]
        # For each size of truck, loaded or not.
        self.leg_costs = [
            roads.cost * row.tonnes / 2 if row.cost_per_km is None else roads.km * row.cost_per_km
            for row in order.fleet
        ]

    @cached_property
    def earliest(self) -> Floats:
        """When a truck of its own would reach each place."""
        return np.asarray(np.maximum(self.order.ready, self.roads.opens[0]) + self.roads.hours[0])

    @cached_property
    def deadline(self) -> Floats:
        """When each place is due, or as soon after as any truck can be there."""
        return np.asarray(np.maximum([0.0, *self.order.due], self.earliest))

    def cost(self, round_: Round) -> float:
        costs = self.leg_costs[round_.size]
        return float(sum(costs[leg] for leg in round_.legs))

    def times(self, round_: Round, free: float) -> list[tuple[float, float]]:
        """When each leg starts and ends, for a truck that is free from this hour."""
        times = []
        for leg in round_.legs:
            leaves = max(free, float(self.roads.opens[leg]))
            arrives = leaves + float(self.roads.hours[leg])
            times.append((leaves, arrives))
            free = arrives + self.order.stop_hours
        return times

    def arrivals(self, round_: Round, free: float) -> Iterator[tuple[Drop, float]]:
        return zip(round_.drops, (arrives for _leaves, arrives in self.times(round_, free)), strict=False)

    def slack(self, round_: Round, free: float) -> float:
        """The hours to spare at the tightest stop; below zero if it is late."""
        spare = (self.deadline[drop.place] - arrives for drop, arrives in self.arrivals(round_, free))
        return float(min(spare)) + LEEWAY_HOURS

    def waiting(self, round_: Round, free: float) -> float:
        return sum(drop.tonnes * arrives for drop, arrives in self.arrivals(round_, free))

    def drivable(self, round_: Round) -> bool:
        """On open legs and on time, if a truck is there for it from the start."""
        is_open = all(np.isfinite(self.roads.opens[leg]) for leg in round_.legs)
        return is_open and self.slack(round_, self.order.ready) >= 0

    def round_driven(self, trip: Trip) -> Round:
        drops = tuple(Drop(self.roads.places.index(stop.place), stop.tonnes) for stop in trip.stops)
        rounds = [Round(size, drops) for size, row in enumerate(self.fleet) if row.tonnes == trip.capacity]
        # Own and hired trucks may be of one size.
        return min(rounds, key=lambda each: abs(self.cost(each) - trip.cost))

    def trip(self, round_: Round, truck: int, free: float) -> Trip:
        order, roads, costs = self.order, self.roads, self.leg_costs[round_.size]
        legs = tuple(
            Leg(
                roads.places[leg[0]],
                roads.places[leg[1]],
                leaves,
                arrives,
                float(roads.km[leg]),
                float(costs[leg]),
                roads.via.get(leg, ()),
                bool(roads.by_sea[leg]),
                bool(roads.estimated[leg]),
            )
            for leg, (leaves, arrives) in zip(round_.legs, self.times(round_, free), strict=True)
        )
        stops = tuple(
            Stop(leg.end, tonnes, leg.arrives, order.flows[place - 1].arrives, order.due[place - 1])
            for (place, tonnes), leg in zip(round_.drops, legs, strict=False)
        )
        return Trip(order.center, truck, self.fleet[round_.size].tonnes, stops, legs)
