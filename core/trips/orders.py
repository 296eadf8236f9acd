"""A response as one order for each center: what to deliver, by when, and with which trucks."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from ..case.clock import Goal
from ..case.model import Case, Trucks
from ..optimize.results import NEGLIGIBLE_T, Flow, Response
from ..wording import units
from ..wording.i18n import Text
from ..wording.problems import InputError
from .roads import District, districts

MOST_TRIPS = 20_000
# The search's effort is counted, never timed, so that the same input gives the same trips.
_ITERATIONS_PER_STOP = 100
_ITERATIONS_IN_ALL = 15_000
# With fewer stops than this, each needs less effort too.
_EASY_STOPS = 20


@dataclass(frozen=True)
class Order:
    """`due` has an hour for each flow. With no `own_fleet`, the center has as many trucks as it needs."""

    center: str
    flows: tuple[Flow, ...]
    due: tuple[float, ...]
    fleet: tuple[Trucks, ...]
    own_fleet: bool
    ready: float
    stop_hours: float
    district: District
    iterations: int


def to_drive(response: Response) -> list[Flow]:
    """Food for a center's own place needs no truck."""
    return [flow for flow in response.flows if flow.center != flow.place and flow.tonnes > NEGLIGIBLE_T]


def orders_for(
    case: Case, response: Response, goal: Goal, leave_out: Collection[tuple[str, str]] = ()
) -> list[Order]:
    """In the order of the case's centers. Raises InputError where the trucks cannot do the work."""
    flows, unwanted = to_drive(response), set(leave_out)
    sent = defaultdict(list)
    for flow in sorted(
        flows, key=lambda each: (case.center_index[each.center], case.place_index[each.place])
    ):
        if (flow.center, flow.place) not in unwanted:
            sent[flow.center].append(flow)
    fleets = {center: _fleet(case, center, loads) for center, loads in sent.items()}
    if sum(_fewest_trips(sent[center], fleets[center]) for center in sent) > MOST_TRIPS:
        raise _too_many_trips(case, max(sent, key=lambda each: _fewest_trips(sent[each], fleets[each])))

    visits = {center: [flow.place for flow in loads] for center, loads in sent.items()}
    per_stop = min(_ITERATIONS_PER_STOP, _ITERATIONS_IN_ALL / max(len(flows), 1))
    return [
        Order(
            center,
            tuple(loads),
            tuple(_due(case, flow, goal) for flow in loads),
            fleets[center],
            own_fleet=any(row.center == center for row in case.fleet),
            ready=case.centers[case.center_index[center]].ready_hours,
            stop_hours=case.settings.stop_hours,
            district=district,
            iterations=math.ceil(per_stop * len(loads) * min(1.0, len(loads) / _EASY_STOPS)),
        )
        for (center, loads), district in zip(
            sent.items(), districts(case, visits, response.outcome.closed), strict=True
        )
    ]


def _due(case: Case, flow: Flow, goal: Goal) -> float:
    settings = case.settings
    limit = math.inf if settings.max_hours is None else settings.max_hours
    detour = flow.arrives + settings.detour_hours if goal == "time" else math.inf
    return min(settings.period_hours, limit, detour)


def _fleet(case: Case, center: str, flows: Sequence[Flow]) -> tuple[Trucks, ...]:
    """Largest first."""
    rows = [row for row in case.fleet if row.center == center]
    rows = [row for row in rows or [Trucks(center, MOST_TRIPS, case.settings.truck_t)] if row.trucks]
    if not rows:
        message = Text(
            "{center} has food to send, but the fleet table gives it no trucks. Give it a truck, "
            "or delete its rows to see how many it needs.",
            center=case.name_of(center),
        )
        raise InputError([message])
    rows.sort(key=lambda row: -row.tonnes)
    # Beside a real truck, one too small to matter would only multiply the trips.
    useful = [row for row in rows if _fewest_trips(flows, [row]) <= MOST_TRIPS] or rows[:1]
    # In a case that counts no money, a price cannot be added to the other trucks' tonne-kilometres.
    return tuple(row if case.counts_money else replace(row, cost_per_km=None) for row in useful)


def _fewest_trips(flows: Sequence[Flow], fleet: Sequence[Trucks]) -> float:
    return sum(flow.tonnes for flow in flows) / fleet[0].tonnes


def _too_many_trips(case: Case, busiest: str) -> InputError:
    message = Text(
        "These loads would need more than {most} trips, the largest number of them from {center}. Check what "
        "a truck carries, in the fleet table and the settings, and that the need is not in a smaller unit.",
        most=units.number(MOST_TRIPS, 0),
        center=case.name_of(busiest),
    )
    return InputError([message])
