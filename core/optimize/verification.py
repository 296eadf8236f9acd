"""Every result is checked against the rules by plain arithmetic, with no help from the solver."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..case.model import Case
from ..case.network import network_of
from ..case.outcome import Outcome
from ..runtime.arrays import Floats
from ..wording.i18n import Text
from ..wording.units import money, tonnes
from .flows import Flows
from .results import Response
from .tally import fixed_cost


class BrokenRuleError(RuntimeError):
    """A computed result breaks a rule. That is a fault in Acopio or the solver, never in the input."""


def check_stock(case: Case, stock: Mapping[str, float]) -> None:
    _raise_any([str(breach) for breach in stock_breaches(case, stock)])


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
    flows, longest = Flows.of(case, response.flows), case.settings.max_hours
    lanes = flows.centers, flows.places
    arrives = _departures(case, outcome, flows) + network.hours[lanes]
    in_time = np.isfinite(arrives)
    if longest is not None:
        in_time &= (arrives <= longest) | (network.home[flows.centers] == flows.places)
    is_open = network.has_lane[lanes] & in_time & (flows.tonnes > 0)
    for at in np.flatnonzero(~is_open).tolist():
        yield f"{flows[at]} is not a shipment along an open lane"
    for at in np.flatnonzero(is_open & ~np.isclose(flows.arrives, arrives, rtol=0, atol=1e-5)).tolist():
        yield f"{flows[at]} arrives at hour {arrives[at]}"
    shipped = np.bincount(flows.centers, flows.tonnes, len(case.centers))
    for center, total, usable in zip(case.center_index, shipped, outcome.usable, strict=True):
        if _exceeds(total, response.stock.get(center, 0.0) * usable):
            yield f"center {center} ships {total} t, more than its usable stock"
    transport = float(flows.tonnes @ network.cost[lanes])
    fixed = fixed_cost(case, response.stock).total
    if case.settings.budget is not None and _exceeds(fixed + transport, max(case.settings.budget, fixed)):
        yield f"the cost of {fixed + transport} is above the budget"
    if _exceeds(abs(fixed + transport - response.cost.total) + transport, transport):
        yield f"the cost is {fixed + transport}, not {response.cost.total}"


def _departures(case: Case, outcome: Outcome, flows: Flows) -> Floats:
    """A load leaves once its center is ready and every place on its way has reopened."""
    network, closed = network_of(case), outcome.closed
    reopens = np.zeros(len(case.places))
    reopens[list(closed)] = list(closed.values())
    homes = network.home[flows.centers]
    clear = np.maximum(reopens[homes], reopens[flows.places])
    if closed and network.via:
        for at, lane in enumerate(zip(flows.centers.tolist(), flows.places.tolist(), strict=True)):
            for stop in network.via.get(lane, ()):
                clear[at] = max(clear[at], reopens[stop])
    ready = np.array([center.ready_hours for center in case.centers])
    clear[homes == flows.places] = 0.0
    return np.asarray(np.maximum(ready[flows.centers], clear))


def _exceeds(value: float, limit: float) -> bool:
    return not value <= limit * (1 + 1e-6) + 1e-4


def _raise_any(breaches: list[str]) -> None:
    if breaches:
        raise BrokenRuleError("; ".join(breaches))
