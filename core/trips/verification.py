"""Every set of trips is checked against the rules by plain arithmetic, with no help from the router."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..case.clock import Goal
from ..case.lane_estimates import Ways, ways_from
from ..case.model import Case
from ..case.network import freight_rate, lane_between
from ..optimize.results import NEGLIGIBLE_T, Response
from ..optimize.verification import BrokenRuleError
from .results import Leg, Schedule, Trip

# Of tonnes, hours, km or money.
_ROUNDING = 1e-5
_PLACES_AT_ONCE = 30


class _Way(NamedTuple):
    """`cost` is that of a tonne."""

    km: float
    hours: float
    cost: float
    via: tuple[str, ...]


def check_trips(case: Case, response: Response, goal: Goal, schedule: Schedule) -> None:
    """Raises `BrokenRuleError`. That the trips cost the least cannot be checked, and is never claimed."""
    if breaches := list(_breaches(case, response, goal, schedule)):
        raise BrokenRuleError("; ".join(breaches[:20]))


def _breaches(case: Case, response: Response, goal: Goal, schedule: Schedule) -> Iterator[str]:
    if misshapen := [trip for trip in schedule.trips if not _is_a_round(case, trip)]:
        yield from (f"{_name(trip)} is no round from a center through its stops" for trip in misshapen)
        return
    roads = _Roads(case, response, schedule.trips)
    yield from _deliveries(response, schedule)
    yield from _trucks(case, schedule.trips)
    for trip in schedule.trips:
        yield from _hours(case, trip)
        for leg in trip.legs:
            yield from _driving(case, roads, trip, leg)
    yield from _arrivals(case, response, goal, roads, schedule.trips)


class _Roads:
    def __init__(self, case: Case, response: Response, trips: Sequence[Trip]) -> None:
        self._case, self._rate = case, freight_rate(case)
        self._listed = {(lane.center, lane.place) for lane in case.lanes or ()}
        self._closed = {case.places[place].id: hours for place, hours in response.outcome.closed.items()}
        # Estimates among thousands of places would take minutes, so each is made among those of a few trips.
        self._near: dict[tuple[str, str], set[str]] = {}
        places: set[str] = set()
        for trip in trips:
            places = places if len(places) < _PLACES_AT_ONCE else set()
            places |= {leg.start for leg in trip.legs}
            self._near |= {
                (start, leg.end): places for leg in trip.legs for start in (leg.start, trip.center)
            }
        self._estimates: dict[tuple[frozenset[str], bool], tuple[Case, Ways]] = {}

    def ways(self, start: str, end: str) -> list[_Way]:
        """The lanes listed between two places, in either direction, or else the estimate by land."""
        case = self._case
        lanes = [lane_between(case, *pair) for pair in ((start, end), (end, start)) if pair in self._listed]
        if lanes:
            return [_Way(lane.km or 0.0, lane.hours or 0.0, lane.cost or 0.0, lane.via) for lane in lanes]
        way = self._estimate(start, end, every_port=True)
        if math.isinf(self.opens(start, end, *way.via)):
            way = self._estimate(start, end, every_port=False)
        return [way]

    def _estimate(self, start: str, end: str, every_port: bool) -> _Way:
        key, rate = (frozenset(self._near[start, end]), every_port), self._rate
        if key not in self._estimates:
            self._estimates[key] = self._by_land(*key)
        area, ways = self._estimates[key]
        pair = area.place_index[start], area.place_index[end]
        via = tuple(area.places[port].id for port in ways.ports(pair, pair[0]))
        km = ways.road_km[pair] + ways.sea_km[pair]
        cost = km if rate is None else ways.fares[pair] + rate * ways.rated_km[pair]
        return _Way(km, ways.hours[pair], cost, via)

    def _by_land(self, places: frozenset[str], every_port: bool) -> tuple[Case, Ways]:
        case = self._case
        running = tuple(
            each for each in case.crossings if every_port or math.isfinite(self.opens(each.start, each.end))
        )
        ids = sorted(places.union(*((each.start, each.end) for each in running)))
        area = Case(case.settings, tuple(map(case.place, ids)), (), crossings=running)
        return area, ways_from(area, range(len(ids)))

    def opens(self, *places: str) -> float:
        return max(self._closed.get(place, 0.0) for place in places)


def _is_a_round(case: Case, trip: Trip) -> bool:
    places = [trip.center, *(stop.place for stop in trip.stops), trip.center]
    return (
        trip.center in case.center_index
        and bool(trip.stops)
        and all(place in case.place_index for place in places)
        and [(leg.start, leg.end) for leg in trip.legs] == list(pairwise(places))
    )


def _deliveries(response: Response, schedule: Schedule) -> Iterator[str]:
    due = {(flow.center, flow.place): flow.tonnes for flow in response.flows if flow.center != flow.place}
    accounted: defaultdict[tuple[str, str], float] = defaultdict(float)
    for flow in schedule.left_out:
        accounted[flow.center, flow.place] += flow.tonnes
    for trip in schedule.trips:
        for stop in trip.stops:
            accounted[trip.center, stop.place] += stop.tonnes
            if not stop.tonnes > 0:
                yield f"{_name(trip)} unloads nothing at {stop.place}"
    for center, place in sorted(due.keys() | accounted.keys()):
        sent, planned = accounted[center, place], due.get((center, place), 0.0)
        if not math.isclose(sent, planned, rel_tol=1e-9, abs_tol=10 * NEGLIGIBLE_T):
            yield f"{center} delivers {sent} t to {place}, where the flow is {planned} t"


def _trucks(case: Case, trips: Sequence[Trip]) -> Iterator[str]:
    rounds: defaultdict[tuple[str, int], list[Trip]] = defaultdict(list)
    for trip in sorted(trips, key=lambda trip: (trip.leaves, trip.returns)):
        rounds[trip.center, trip.truck].append(trip)
        if _exceeds(trip.tonnes, trip.capacity):
            yield f"{_name(trip)} is overloaded, with {trip.tonnes} t"
    for earlier, later in (pair for each in rounds.values() for pair in pairwise(each)):
        if _exceeds(earlier.returns, later.leaves):
            yield f"{_name(later)} leaves before it is back"
        if earlier.capacity != later.capacity:
            yield f"{_name(later)} changes its size"
    used = Counter((each[0].center, each[0].capacity) for each in rounds.values())
    for (center, size), count in used.items():
        if rows := [row for row in case.fleet if row.center == center]:
            available: float = sum(row.trucks for row in rows if row.tonnes == size)
        else:
            available = math.inf if size == case.settings.truck_t else 0
        if count > available:
            yield f"{center} uses {count} trucks of {size} t, and has {available}"


def _hours(case: Case, trip: Trip) -> Iterator[str]:
    if _exceeds(case.centers[case.center_index[trip.center]].ready_hours, trip.leaves):
        yield f"{_name(trip)} leaves before its center is ready"
    for stop, (there, onward) in zip(trip.stops, pairwise(trip.legs), strict=True):
        if not _same(stop.arrives, there.arrives):
            yield f"{_name(trip)} has two hours of arrival at {stop.place}"
        if _exceeds(there.arrives + case.settings.stop_hours, onward.leaves):
            yield f"{_name(trip)} has no time to unload at {stop.place}"


def _driving(case: Case, roads: _Roads, trip: Trip, leg: Leg) -> Iterator[str]:
    name = f"{_name(trip)}, from {leg.start} to {leg.end},"
    ways = [
        way
        for way in roads.ways(leg.start, leg.end)
        if _same(way.km, leg.km)
        and _same(leg.leaves + way.hours, leg.arrives)
        and set(way.via) == set(leg.via)
    ]
    if not ways or not math.isfinite(leg.arrives):
        yield f"{name} follows neither a listed lane nor the estimate by land"
        return
    if _exceeds(roads.opens(leg.start, leg.end, *leg.via), leg.leaves):
        yield f"{name} starts while a place on it is closed"
    rates = [
        row.cost_per_km if case.counts_money else None
        for row in case.fleet
        if (row.center, row.tonnes) == (trip.center, trip.capacity) and row.trucks
    ]
    costs = (
        way.cost * trip.capacity / 2 if rate is None else rate * way.km
        for way in ways
        for rate in rates or [None]
    )
    if not any(_same(cost, leg.cost) for cost in costs):
        yield f"{name} does not cost {leg.cost}"


def _arrivals(
    case: Case, response: Response, goal: Goal, roads: _Roads, trips: Sequence[Trip]
) -> Iterator[str]:
    """With as many trucks as it needs, a center may be late only where a truck that went straight would be."""
    settings, limited = case.settings, {row.center for row in case.fleet}
    planned = {(flow.center, flow.place): flow.arrives for flow in response.flows}
    for trip in trips:
        ready = case.centers[case.center_index[trip.center]].ready_hours
        for stop in trip.stops:
            if not _same(stop.planned, planned.get((trip.center, stop.place), stop.planned)):
                yield f"{_name(trip)} misquotes the plan's hour at {stop.place}"
            deadline = min(
                stop.planned + settings.detour_hours if goal == "time" else math.inf,
                math.inf if settings.max_hours is None else settings.max_hours,
            )
            if trip.center in limited or not _exceeds(stop.arrives, deadline):
                continue
            way = roads.ways(trip.center, stop.place)[0]
            if _exceeds(stop.arrives, max(ready, roads.opens(trip.center, stop.place, *way.via)) + way.hours):
                yield f"{_name(trip)} is needlessly late at {stop.place}"


def _name(trip: Trip) -> str:
    return f"truck {trip.truck} of {trip.center}"


def _same(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-9, abs_tol=_ROUNDING)


def _exceeds(value: float, limit: float) -> bool:
    return value > limit and not _same(value, limit)
