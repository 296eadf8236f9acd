"""What a set of trips says about the fleet: how many trucks it takes, what is late, and what is not worth one."""

import heapq
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..case.clock import Goal
from ..case.model import Case
from ..jobs.batch import fans_out
from ..optimize.results import Response
from ..runtime.progress import UNWATCHED, Watch
from ..trips.dispatch import merit
from ..trips.orders import Order, orders_for
from ..trips.results import Schedule, Trip
from ..trips.rounds import Round, Yard
from .trips import route_each

# A load is not worth a truck if a tonne of it costs this many times the trips' average.
DEAR = 5.0


@dataclass(frozen=True, slots=True)
class LateLoad:
    """The part of a flow that one trip brings after it is `due`."""

    center: str
    place: str
    tonnes: float
    arrives: float
    due: float
    after_period: bool


@dataclass(frozen=True, slots=True)
class TrucksNeeded:
    """`has` is None for a center with no fleet row.

    `fewest` trucks, each able to take any of these trips, were found enough to keep them on time by going again.
    """

    center: str
    trips: int
    used: int
    fewest: int
    has: int | None


@dataclass(frozen=True, slots=True)
class ExtraTruck:
    """One more truck of `tonnes`: the center's late tonnes without it and with it, and its last delivery's gain."""

    center: str
    tonnes: float
    late_before: float
    late_after: float
    hours_sooner: float
    extra_cost: float


@dataclass(frozen=True, slots=True)
class DearLoad:
    """`saving` is what the same trips cost less without this flow. The savings of two loads need not add up."""

    center: str
    place: str
    tonnes: float
    saving: float


def late_loads(case: Case, schedule: Schedule) -> tuple[LateLoad, ...]:
    """The latest first."""
    period = case.settings.period_hours
    late = (
        LateLoad(trip.center, stop.place, stop.tonnes, stop.arrives, stop.due, stop.arrives > period)
        for trip in schedule.trips
        for stop in trip.stops
        if stop.late
    )
    return tuple(sorted(late, key=lambda load: load.due - load.arrives))


def trucks_needed(case: Case, response: Response, goal: Goal, schedule: Schedule) -> tuple[TrucksNeeded, ...]:
    used = schedule.trucks

    def needed(order: Order, trips: Sequence[Trip]) -> TrucksNeeded:
        fewest = _fewest_trucks(Yard(order), trips)
        if not any(stop.late for trip in trips for stop in trip.stops):
            fewest = min(fewest, used[order.center])
        has = sum(row.trucks for row in case.fleet if row.center == order.center) if order.own_fleet else None
        return TrucksNeeded(order.center, len(trips), used[order.center], fewest, has)

    return tuple(needed(*each) for each in _by_center(case, response, goal, schedule))


def _fewest_trucks(yard: Yard, trips: Sequence[Trip]) -> int:
    ready = yard.order.ready
    queue = sorted(
        map(yard.round_driven, trips),
        key=lambda each: yard.times(each, ready)[0][0] + yard.slack(each, ready),
    )

    def enough(trucks: int) -> bool:
        free = [ready] * trucks
        for round_ in queue:
            if yard.slack(round_, free[0]) < 0:
                return False
            heapq.heapreplace(free, yard.times(round_, free[0])[-1][1])
        return True

    return 1 + bisect_left(range(1, len(queue)), True, key=enough)


@fans_out
def one_more_truck(
    case: Case, response: Response, goal: Goal, schedule: Schedule, watch: Watch = UNWATCHED
) -> tuple[ExtraTruck, ...]:
    """For each center whose own fleet is late, the size that helps most, if any does. The most help comes first."""
    trials = [
        (_with_one_more(order, size), row.tonnes, trips)
        for order, trips in _by_center(case, response, goal, schedule)
        if order.own_fleet and merit(trips).late_tonnes
        for size, row in enumerate(order.fleet)
    ]
    found = []
    for (order, tonnes, trips), routed in zip(
        trials, route_each([each[0] for each in trials], watch), strict=True
    ):
        before, after = merit(trips), merit(routed.trips)
        if after.lateness < before.lateness:
            sooner = _last_delivery(trips) - _last_delivery(routed.trips)
            found.append(
                ExtraTruck(
                    order.center,
                    tonnes,
                    before.late_tonnes,
                    after.late_tonnes,
                    sooner,
                    after.cost - before.cost,
                )
            )
    found.sort(key=lambda each: (each.late_after - each.late_before, -each.hours_sooner, each.extra_cost))
    best: dict[str, ExtraTruck] = {}
    for each in found:
        best.setdefault(each.center, each)
    return tuple(best.values())


def _with_one_more(order: Order, size: int) -> Order:
    fleet = (replace(row, trucks=row.trucks + (each == size)) for each, row in enumerate(order.fleet))
    return replace(order, fleet=tuple(fleet))


def _last_delivery(trips: Sequence[Trip]) -> float:
    return max(trip.stops[-1].arrives for trip in trips)


def not_worth_a_truck(case: Case, response: Response, goal: Goal, schedule: Schedule) -> tuple[DearLoad, ...]:
    """Loads of under half a truck that are `DEAR` to deliver, the dearest for a tonne first."""
    if not schedule.trips:
        return ()
    limit = DEAR * schedule.cost / sum(trip.tonnes for trip in schedule.trips)
    loads = []
    for order, trips in _by_center(case, response, goal, schedule):
        savings = _savings(Yard(order), trips)
        loads += [
            DearLoad(flow.center, flow.place, flow.tonnes, savings[place])
            for place, flow in enumerate(order.flows, 1)
            if flow.tonnes < order.fleet[0].tonnes / 2 and savings[place] > limit * flow.tonnes
        ]
    return tuple(sorted(loads, key=lambda load: -load.saving / load.tonnes))


def _savings(yard: Yard, trips: Sequence[Trip]) -> dict[int, float]:
    savings: dict[int, float] = defaultdict(float)
    for round_ in map(yard.round_driven, trips):
        cost = yard.cost(round_)
        for place in {drop.place for drop in round_.drops}:
            shorter = Round(round_.size, tuple(drop for drop in round_.drops if drop.place != place))
            if not shorter.drops or yard.drivable(shorter):
                savings[place] += cost - yard.cost(shorter)
    return savings


def _by_center(
    case: Case, response: Response, goal: Goal, schedule: Schedule
) -> Iterator[tuple[Order, list[Trip]]]:
    for order in orders_for(case, response, goal, [(flow.center, flow.place) for flow in schedule.left_out]):
        yield order, [trip for trip in schedule.trips if trip.center == order.center]
