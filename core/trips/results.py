"""Trips as plain results. Hours count from landfall, and places and centers go by their ids."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..optimize.results import Flow

# What sums of hours may be off by.
LEEWAY_HOURS = 1e-7


@dataclass(frozen=True, slots=True)
class Leg:
    """A drive between two places. `via` has the places on the way, and `by_sea` marks a crossing or a boat."""

    start: str
    end: str
    leaves: float
    arrives: float
    km: float
    cost: float
    via: tuple[str, ...] = ()
    by_sea: bool = False
    estimated: bool = False


@dataclass(frozen=True, slots=True)
class Stop:
    """`planned` is the hour at which the plan has this food arrive, on a truck of its own.

    It is `due` by the end of the period, by `max_hours`, and under the goal `time` within `detour_hours` of that.
    """

    place: str
    tonnes: float
    arrives: float
    planned: float
    due: float = math.inf

    @property
    def late(self) -> bool:
        return self.arrives > self.due + LEEWAY_HOURS


@dataclass(frozen=True, slots=True)
class Trip:
    """One truck's round. Trucks are numbered from 1 at each center. There is a leg to each stop, and one back."""

    center: str
    truck: int
    capacity: float
    stops: tuple[Stop, ...]
    legs: tuple[Leg, ...]

    @property
    def leaves(self) -> float:
        return self.legs[0].leaves

    @property
    def returns(self) -> float:
        return self.legs[-1].arrives

    @property
    def tonnes(self) -> float:
        return sum(stop.tonnes for stop in self.stops)

    @property
    def km(self) -> float:
        return sum(leg.km for leg in self.legs)

    @property
    def cost(self) -> float:
        """In the unit of the plan's transport: money, or tonne-kilometres in a case that counts none."""
        return sum(leg.cost for leg in self.legs)


@dataclass(frozen=True)
class Schedule:
    """The trips that carry out one response, by center and then by hour of leaving. Never proven optimal.

    left_out: flows that the planner chose not to send.
    cut_short: the search was stopped early, so the trips are whole but may be dearer than they need be.
    """

    trips: tuple[Trip, ...]
    left_out: tuple[Flow, ...] = ()
    cut_short: bool = False

    @property
    def km(self) -> float:
        return sum(trip.km for trip in self.trips)

    @property
    def cost(self) -> float:
        return sum(trip.cost for trip in self.trips)

    @property
    def trucks(self) -> Mapping[str, int]:
        """How many each center uses."""
        centers = dict.fromkeys(trip.center for trip in self.trips)
        return {each: len({trip.truck for trip in self.trips if trip.center == each}) for each in centers}
