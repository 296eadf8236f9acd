"""Plain arithmetic: from stock and flows to what each place gets, and what it costs."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ..case.model import Case
from ..case.network import network_of
from ..case.outcome import Outcome, reachable
from ..runtime.arrays import Floats
from .results import NEGLIGIBLE_T, Cost, Flow, Response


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


def tally(case: Case, stock: Mapping[str, float], flows: Sequence[Flow], outcome: Outcome) -> Response:
    centers = np.array([case.center_index[flow.center] for flow in flows], dtype=np.intp)
    places = np.array([case.place_index[flow.place] for flow in flows], dtype=np.intp)
    tonnes = np.array([flow.tonnes for flow in flows], dtype=float)

    need = outcome.demand
    received = np.bincount(places, tonnes, len(need)).astype(float)
    received = np.where(np.abs(received - need) <= NEGLIGIBLE_T, need, received)
    met = np.minimum(received, need)
    can_be_reached = reachable(case, outcome)
    counted = can_be_reached & (need > 0)
    fixed = fixed_cost(case, stock)
    return Response(
        outcome=outcome,
        stock=dict(stock),
        flows=tuple(flows),
        met=met,
        surplus=received - met,
        unreachable=~can_be_reached & (need > 0),
        worst_share=round(float(np.max(1 - met[counted] / need[counted], initial=0.0)), 9),
        cost=Cost(fixed.opening, fixed.handling, float(network_of(case).cost[centers, places] @ tonnes)),
    )


def average(responses: Sequence[Response], weights: Sequence[float]) -> Response:
    """The probability-weighted response. A place is unreachable only if it is whenever it has need."""

    def mean(values: Sequence[Floats] | Sequence[float]) -> Floats:
        return np.asarray(np.average(values, axis=0, weights=weights))

    shipped: defaultdict[tuple[str, str], float] = defaultdict(float)
    for response, weight in zip(responses, weights, strict=True):
        for flow in response.flows:
            shipped[flow.center, flow.place] += weight * flow.tonnes
    need, first = mean([each.need for each in responses]), responses[0]
    return Response(
        outcome=Outcome("average", need, np.ones_like(first.outcome.usable)),
        stock=first.stock,
        flows=tuple(Flow(*lane, round(tonnes, 9)) for lane, tonnes in shipped.items()),
        met=mean([each.met for each in responses]),
        surplus=mean([each.surplus for each in responses]),
        unreachable=np.all([each.unreachable | (each.need == 0) for each in responses], axis=0) & (need > 0),
        worst_share=round(float(mean([each.worst_share for each in responses])), 9),
        cost=Cost(
            first.cost.opening, first.cost.handling, float(mean([r.cost.transport for r in responses]))
        ),
    )
