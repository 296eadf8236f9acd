"""Plain arithmetic: from stock and flows to what each place gets, when, and what it costs."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..case.clock import Goal, lanes_in, reachable
from ..case.model import Case
from ..case.network import network_of
from ..case.outcome import Outcome
from ..runtime.arrays import Floats, Indices
from .flows import Flows
from .results import NEGLIGIBLE_T, Cost, Flow, Response, Timing


def stock_vector(case: Case, stock: Mapping[str, float]) -> Floats:
    return np.array([stock.get(center.place, 0.0) for center in case.centers], dtype=float)


def usable_stock(case: Case, response: Response) -> dict[str, float]:
    """What the outcome leaves of each open center's stock."""
    usable = response.outcome.usable
    return {
        center: held * float(usable[case.center_index[center]]) for center, held in response.stock.items()
    }


def fixed_cost(case: Case, stock: Mapping[str, float]) -> Cost:
    """Opening and handling, charged for every center listed. Money is never added to tonne-kilometres."""
    if not case.counts_money:
        return Cost(0.0, 0.0, 0.0)
    listed = [center for center in case.centers if center.place in stock]
    opening = sum(center.opening_cost for center in listed)
    return Cost(
        float(opening), float(sum(center.handling_cost * stock[center.place] for center in listed)), 0.0
    )


def tally(
    case: Case,
    stock: Mapping[str, float],
    flows: Sequence[Flow],
    outcome: Outcome,
    goal: Goal = "food",
    waiting_in: Outcome | None = None,
) -> Response:
    """`waiting_in` is an outcome whose closures the waiting sees, though the other figures do not."""
    sent = Flows.of(case, flows)
    centers, places, tonnes = sent.centers, sent.places, sent.tonnes

    need = outcome.demand
    received = np.bincount(places, tonnes, len(need)).astype(float)
    received = np.where(np.abs(received - need) <= NEGLIGIBLE_T, need, received)
    met = np.minimum(received, need)
    can_be_reached = reachable(case, outcome, goal)
    counted = can_be_reached & (need > 0)
    fixed = fixed_cost(case, stock)

    lanes = lanes_in(case, outcome, goal)
    sent = replace(sent, arrives=lanes.arrives[centers, places].round(6))
    if waiting_in is not None:
        lanes = lanes_in(case, waiting_in, goal)
    real = lanes.open[centers, places]
    hours = lanes.arrives[centers[real], places[real]]
    timing = _timing(need, places[real], tonnes[real], hours, case.settings.period_hours)
    return Response(
        outcome=outcome,
        stock=dict(stock),
        flows=sent,
        met=met,
        surplus=received - met,
        unreachable=~can_be_reached & (need > 0),
        worst_share=round(float(np.max(1 - met[counted] / need[counted], initial=0.0)), 9),
        cost=Cost(fixed.opening, fixed.handling, float(network_of(case).cost[centers, places] @ tonnes)),
        worst_wait=round(float(np.max(timing.waits[counted] / need[counted], initial=0.0)), 7),
        timing=timing,
    )


def _timing(need: Floats, places: Indices, tonnes: Floats, hours: Floats, period: float) -> Timing:
    """Where more is sent than a place needs, the first tonnes to arrive are those that count."""
    order = np.lexsort((hours, places))
    places, tonnes, hours = places[order], tonnes[order], hours[order]
    before = np.cumsum(tonnes) - tonnes
    before -= before[np.searchsorted(places, places)]
    needed = np.clip(need[places] - before, 0.0, tonnes)

    def by_place(values: Floats) -> Floats:
        return np.bincount(places, values, len(need)).astype(float)

    arrived = by_place(needed)
    never = np.where(need - arrived > NEGLIGIBLE_T, need - arrived, 0.0)
    waits = by_place(needed * np.minimum(hours, period)) + never * period
    return Timing(period, waits, arrived, by_place(needed * hours), *_timeline(hours, needed))


def _timeline(hours: Floats, tonnes: Floats) -> tuple[Floats, Floats]:
    distinct, which = np.unique(hours.round(1), return_inverse=True)
    return distinct, np.bincount(which, tonnes, len(distinct)).astype(float)


def average(case: Case, responses: Sequence[Response], weights: Sequence[float]) -> Response:
    """The probability-weighted response. A place is unreachable only if it is whenever it has need."""

    def mean(values: Sequence[Floats] | Sequence[float]) -> Floats:
        return np.asarray(np.average(values, axis=0, weights=weights))

    need, first = mean([each.need for each in responses]), responses[0]
    timings = [each.timing for each in responses]
    hours = np.concatenate([each.hours for each in timings])
    tonnes = np.concatenate([each.tonnes * weight for each, weight in zip(timings, weights, strict=True)])
    return Response(
        outcome=Outcome("average", need, np.ones_like(first.outcome.usable)),
        stock=first.stock,
        flows=_mean_flows(case, responses, weights),
        met=mean([each.met for each in responses]),
        surplus=mean([each.surplus for each in responses]),
        unreachable=np.all([each.unreachable | (each.need == 0) for each in responses], axis=0) & (need > 0),
        worst_share=round(float(mean([each.worst_share for each in responses])), 9),
        cost=Cost(
            first.cost.opening, first.cost.handling, float(mean([r.cost.transport for r in responses]))
        ),
        worst_wait=round(float(mean([each.worst_wait for each in responses])), 7),
        timing=Timing(
            first.timing.period,
            mean([each.waits for each in timings]),
            mean([each.arrived for each in timings]),
            mean([each.arrived_hours for each in timings]),
            *_timeline(hours, tonnes / sum(weights)),
        ),
    )


def _mean_flows(case: Case, responses: Sequence[Response], weights: Sequence[float]) -> Flows:
    shipped, tonne_hours = np.zeros((2, len(case.centers), len(case.places)))
    for response, weight in zip(responses, weights, strict=True):
        sent = Flows.of(case, response.flows)
        np.add.at(shipped, (sent.centers, sent.places), weight * sent.tonnes)
        np.add.at(tonne_hours, (sent.centers, sent.places), weight * sent.tonnes * sent.arrives)
    centers, places = lanes = np.nonzero(shipped)
    mean = Flows.along(case, centers, places, shipped[lanes].round(9))
    return replace(mean, arrives=(tonne_hours[lanes] / shipped[lanes]).round(6))
