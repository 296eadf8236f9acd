"""The limits that can keep food from a place, and a problem with some of them lifted."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ...case.model import Case, Disruption, Lane, Scenario
from ...case.network import network_of
from ...case.outcome import Outcome, scenario_outcome, strike_outcome
from ...optimize.request import Request
from ...optimize.response.best_flows import respond
from ...optimize.results import Plan, Response, Strike

# `foresight`: the plan was not made for this outcome alone. `goal`: it feeds soonest, not most.
Limit = Literal[
    "donations",
    "budget",
    "capacity",
    "max_centers",
    "stock_lost",
    "cut_off",
    "max_hours",
    "lanes",
    "marked_closed",
    "goal",
    "foresight",
]
# A scenario's id, a strike, or None for the average over the scenarios.
Shown = str | Strike | None

# Food and space without limit are this many times the greatest need, which leaves room for lost stock.
_PLENTY = 20


@dataclass(frozen=True)
class Problem:
    """A request, and the outcome in which its plan is looked at."""

    case: Case
    request: Request
    shown: Shown

    def response_of(self, plan: Plan) -> Response:
        if self.shown is None:
            return plan.response
        for response in plan.responses:
            if shown_as(response.outcome) == self.shown:
                return response
        return respond(self.case, plan.stock, self._outcome(self.shown), self.request.priorities)

    def limits(self, plan: Plan, short: Sequence[int]) -> tuple[Limit, ...]:
        """Those that this problem has at all, for the places that are `short`. A tie goes to the earlier one."""
        case, settings, request = self.case, self.case.settings, self.request
        seen = plan.responses if self.shown is None else (self.response_of(plan),)
        outcomes = [response.outcome for response in seen]
        its_only_outcome = not request.adaptive and shown_as(plan.response.outcome) == self.shown
        has: dict[Limit, bool] = {
            "donations": True,
            "budget": settings.budget is not None,
            "capacity": True,
            "max_centers": settings.max_centers is not None,
            "stock_lost": any((outcome.usable < 1).any() for outcome in outcomes),
            "cut_off": any(outcome.closed for outcome in outcomes),
            "max_hours": settings.max_hours is not None,
            "lanes": bool(_missing_lanes(case, short)),
            "marked_closed": not network_of(case).may_open.all(),
            "goal": request.goal == "time",
            "foresight": self.shown is not None and not its_only_outcome,
        }
        return tuple(limit for limit, present in has.items() if present)

    def without(self, limits: Collection[Limit], short: Sequence[int]) -> "Problem":
        case, request, shown = _lifted(self.case, limits, short), self.request, self.shown
        if "goal" in limits:
            request = replace(request, goal="food")
        if "stock_lost" in limits:
            request = replace(request, outages=0)
            shown = shown._replace(lost=()) if isinstance(shown, Strike) else shown
        problem = Problem(case, request, shown)
        return problem._known_in_advance() if "foresight" in limits else problem

    def _known_in_advance(self) -> "Problem":
        case, shown = self.case, self.shown
        if isinstance(shown, Strike):
            demand = dict(zip(case.place_index, self._outcome(shown).demand.tolist(), strict=True))
            lost = tuple(Disruption(center, stock_lost=1.0) for center in shown.lost)
            shown = "strike"
            case = replace(case, scenarios=(Scenario(shown, 1.0, demand=demand, disruptions=lost),))
        known = replace(
            self.request, approach="known", scenario=shown, adaptive=False, outages=0, caution=0.0
        )
        return Problem(case, known, shown)

    def _outcome(self, shown: str | Strike) -> Outcome:
        case = self.case
        if isinstance(shown, str):
            return scenario_outcome(case, shown)
        hit, lost = [case.place_index[p] for p in shown.hit], [case.center_index[c] for c in shown.lost]
        return strike_outcome(case, hit, lost)


def shown_as(outcome: Outcome) -> Shown:
    """The outcome in a form that can key a cache."""
    return Strike(outcome.hit, outcome.lost) if outcome.kind == "strike" else outcome.scenario


def _lifted(case: Case, limits: Collection[Limit], short: Sequence[int]) -> Case:
    settings, centers, lanes, scenarios = case.settings, case.centers, case.lanes, case.scenarios
    plenty = _PLENTY * _greatest_need(case)
    if "donations" in limits:
        settings = replace(settings, donations=max(settings.donations, plenty))
    if "budget" in limits:
        settings = replace(settings, budget=None)
    if "max_centers" in limits:
        settings = replace(settings, max_centers=None, center_rule="at most")
    if "max_hours" in limits:
        settings = replace(settings, max_hours=None)
    if "capacity" in limits:
        centers = tuple(replace(each, capacity=max(each.capacity, plenty)) for each in centers)
    if "marked_closed" in limits:
        # An exact ρ that counted as fewer must not now force open more centers than the budget pays for.
        if (settings.max_centers or 0) > network_of(case).may_open.sum():
            settings = replace(settings, center_rule="at most")
        centers = tuple(replace(each, status="free") if each.status == "closed" else each for each in centers)
    if "lanes" in limits:
        lanes = (*(lanes or ()), *_missing_lanes(case, short))
    if "cut_off" in limits:
        scenarios = tuple(map(_with_roads_open, scenarios))
    if "stock_lost" in limits:
        scenarios = tuple(map(_with_stock_safe, scenarios))
    return replace(case, settings=settings, centers=centers, lanes=lanes, scenarios=scenarios)


def _greatest_need(case: Case) -> float:
    """Every place at its neediest at once, which is what one set of flows for all scenarios must carry."""
    network = network_of(case)
    needs = [scenario_outcome(case, each.id).demand for each in case.scenarios]
    return float(np.max([network.baseline + network.surge, *needs], axis=0).sum())


def _missing_lanes(case: Case, short: Sequence[int]) -> list[Lane]:
    if case.lanes is None:
        return []
    listed = {(lane.center, lane.place) for lane in case.lanes}
    pairs = ((center.place, case.places[place].id) for center in case.centers for place in short)
    return [
        Lane(center, place) for center, place in pairs if center != place and (center, place) not in listed
    ]


def _with_roads_open(scenario: Scenario) -> Scenario:
    opened = (replace(each, cut_off=False, closed_hours=None) for each in scenario.disruptions)
    return replace(scenario, disruptions=tuple(opened))


def _with_stock_safe(scenario: Scenario) -> Scenario:
    safe = (replace(each, stock_lost=0.0) for each in scenario.disruptions)
    return replace(scenario, donations_share=1.0, disruptions=tuple(safe))
