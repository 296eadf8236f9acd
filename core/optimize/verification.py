"""Every result is checked against the rules by plain arithmetic, with no help from the solver."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

from ..case.model import Case
from ..case.network import network_of
from ..wording.i18n import Text
from ..wording.units import money, tonnes
from .results import Plan, Response
from .tally import fixed_cost


class BrokenRuleError(RuntimeError):
    """A computed result breaks a rule. That is a fault in Acopio or the solver, never in the input."""


def check_plan(case: Case, plan: Plan) -> None:
    _raise_any([str(breach) for breach in stock_breaches(case, plan.stock)])
    for response in plan.responses:
        check_response(case, response)


def check_response(case: Case, response: Response) -> None:
    _raise_any(list(_flow_breaches(case, response)))


def stock_breaches(case: Case, stock: Mapping[str, float]) -> Iterator[Text]:
    """Each rule that this stock breaks. For stock that a user typed in, these are only warnings."""
    settings = case.settings
    for center in case.centers:
        name, held = case.name_of(center.place), stock.get(center.place)
        if held is None and center.status == "open":
            yield Text("{center} is forced open, but is not in this stock.", center=name)
        if held is not None and center.status == "closed":
            yield Text("{center} is marked closed, but is in this stock.", center=name)
        if held is not None and _exceeds(held, center.capacity):
            yield Text(
                "{center} holds {stock}, above its capacity of {capacity}.",
                center=name,
                stock=tonnes(held),
                capacity=tonnes(center.capacity),
            )
    if _exceeds(sum(stock.values()), settings.donations):
        yield Text(
            "The stock totals {stock}, above the donations of {donations}.",
            stock=tonnes(sum(stock.values())),
            donations=tonnes(settings.donations),
        )
    if (limit := settings.max_centers) is not None:
        available = sum(center.status != "closed" for center in case.centers)
        if len(stock) > limit:
            yield Text(
                "More centers are open ({count}) than the plan may open ({limit}, ρ).",
                count=len(stock),
                limit=limit,
            )
        elif settings.center_rule == "exactly" and len(stock) < min(limit, available):
            yield Text(
                "Fewer centers are open ({count}) than the plan must open ({limit}, ρ).",
                count=len(stock),
                limit=limit,
            )
    if settings.budget is not None and _exceeds(fixed_cost(case, stock).total, settings.budget):
        yield Text(
            "Opening and handling cost {cost}, above the budget of {budget}. Nothing is left for transport.",
            cost=money(fixed_cost(case, stock).total, settings.currency),
            budget=money(settings.budget, settings.currency),
        )


def _flow_breaches(case: Case, response: Response) -> Iterator[str]:
    network, outcome = network_of(case), response.outcome
    closed, longest = outcome.closed, case.settings.max_hours
    shipped: defaultdict[str, float] = defaultdict(float)
    transport = 0.0
    for flow in response.flows:
        lane = case.center_index[flow.center], case.place_index[flow.place]
        home = int(network.home[lane[0]])
        passed = (home, lane[1], *network.via.get(lane, ())) if closed and home != lane[1] else ()
        leaves = max([case.centers[lane[0]].ready_hours, *(closed.get(place, 0.0) for place in passed)])
        arrives = leaves + float(network.hours[lane])
        too_late = math.isinf(arrives) or (longest is not None and home != lane[1] and arrives > longest)
        if not network.has_lane[lane] or too_late or not flow.tonnes > 0:
            yield f"{flow} is not a shipment along an open lane"
        elif abs(flow.arrives - arrives) > 1e-5:
            yield f"{flow} arrives at hour {arrives}"
        shipped[flow.center] += flow.tonnes
        transport += flow.tonnes * network.cost[lane]
    for center, total in shipped.items():
        if _exceeds(total, response.stock.get(center, 0.0) * outcome.usable[case.center_index[center]]):
            yield f"center {center} ships {total} t, more than its usable stock"
    fixed = fixed_cost(case, response.stock).total
    if case.settings.budget is not None and _exceeds(fixed + transport, max(case.settings.budget, fixed)):
        yield f"the cost of {fixed + transport} is above the budget"
    if _exceeds(abs(fixed + transport - response.cost.total) + transport, transport):
        yield f"the cost is {fixed + transport}, not {response.cost.total}"


def _exceeds(value: float, limit: float) -> bool:
    return not value <= limit * (1 + 1e-6) + 1e-4


def _raise_any(breaches: list[str]) -> None:
    if breaches:
        raise BrokenRuleError("; ".join(breaches))
