"""A request checked against its case, with its defaults and the outcomes that it plans for."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import get_args

from ..case.clock import Goal
from ..case.model import Case
from ..case.outcome import Outcome, largest_surges, places_at_risk, scenario_outcome, strike_outcome
from ..wording.i18n import Text
from ..wording.problems import InputError
from .formulation.instance import Instance
from .openings import center_range
from .request import Approach, Request
from .results import Decision

_MOST_FLOWS = 2_000_000


@dataclass(frozen=True, eq=False)
class CheckedRequest:
    """A checked request, with its defaults filled in. `notes` say where it was read generously."""

    case: Case
    request: Request
    outcomes: tuple[Outcome, ...]
    weights: tuple[float, ...]
    notes: tuple[Text, ...]


def pose(case: Case, request: Request) -> CheckedRequest:
    if request.approach == "cc" and request.gamma is None:
        request = replace(request, gamma=case.settings.gamma)
    if request.approach == "known" and request.scenario is None and len(case.scenarios) == 1:
        request = replace(request, scenario=case.scenarios[0].id)
    if problems := list(_problems(case, request)):
        raise InputError(problems)
    notes, request = tuple(_notes(case, request)), _without_what_does_not_apply(request)

    weights: tuple[float, ...] = (1.0,)
    outcomes: tuple[Outcome, ...]
    if request.approach == "cc":
        outcomes = (largest_surges(case, request.gamma or 0),)
    elif request.approach == "known":
        outcomes = (scenario_outcome(case, request.scenario or ""),)
    else:
        outcomes = tuple(scenario_outcome(case, scenario) for scenario in case.probabilities)
        if not request.adaptive:
            outcomes = tuple(outcome.undisrupted() for outcome in outcomes)
        weights = tuple(case.probabilities.values())
    return CheckedRequest(case, request, outcomes, weights, notes)


def instance_of(checked: CheckedRequest) -> Instance:
    """For every approach but adaptive CC, whose outcomes are too many to write out."""
    request = checked.request
    shared_flows = request.approach == "sb" and not request.adaptive
    return Instance(
        checked.case,
        checked.outcomes,
        checked.weights,
        request.equity,
        request.goal,
        shared_flows,
        request.caution,
    )


def outcomes_of(checked: CheckedRequest, decision: Decision) -> tuple[Outcome, ...]:
    """Those that a plan answers: for adaptive CC, the strikes that its search found."""
    if decision.guarantee is None:
        return checked.outcomes
    case = checked.case
    return tuple(
        strike_outcome(case, map(case.place_index.__getitem__, hit), map(case.center_index.__getitem__, lost))
        for hit, lost in decision.guarantee.strikes
    )


def main_problem_of(checked: CheckedRequest, decision: Decision) -> Instance:
    """Adaptive CC over the strikes found for `decision`."""
    request, strikes = checked.request, outcomes_of(checked, decision)
    # Rule (12) takes the need of the first outcome, and is tightest with the largest.
    strikes = tuple(sorted(strikes, key=lambda strike: -strike.demand.sum()))
    return Instance(checked.case, strikes, None, request.equity, request.goal, outages=request.outages)


def require_writable(checked: CheckedRequest) -> None:
    """Pyomo takes about a kilobyte for each flow, so the largest formulations would fill the memory."""
    case, sets = checked.case, len(checked.outcomes) if checked.request.adaptive else 1
    if (flows := sets * len(case.centers) * len(case.places)) > _MOST_FLOWS:
        message = Text(
            "Written out in full, this model has up to {flows} flows, and the limit is {most}. Use fewer "
            "scenarios or places, or leave out --method formulation and --write-model.",
            flows=flows,
            most=_MOST_FLOWS,
        )
        raise InputError([message])


def _without_what_does_not_apply(request: Request) -> Request:
    adaptive = request.adaptive and request.approach != "known"
    return replace(
        request,
        adaptive=adaptive,
        gamma=int(request.gamma or 0) if request.approach == "cc" else None,
        outages=int(request.outages) if adaptive and request.approach == "cc" else 0,
        caution=request.caution if adaptive and request.approach == "sb" else 0.0,
    )


def _problems(case: Case, request: Request) -> Iterator[Text]:
    if request.approach not in get_args(Approach):
        yield Text("There is no approach “{name}”. Choose cc, sb or known.", name=request.approach)
    if request.goal not in get_args(Goal):
        yield Text("There is no goal “{name}”. Choose food or time.", name=request.goal)
    if request.goal == "time" and request.approach == "sb" and not request.adaptive:
        yield Text(
            "The published SB fixes one set of deliveries for every scenario, so it cannot plan for the soonest "
            "arrival. Ask for an adaptive plan (--adaptive), or for the goal “food”."
        )
    if request.approach == "cc" and request.gamma is None:
        yield Text(
            "The number of places hit at once (Γ) is not set. Give it, or add “gamma” to the settings."
        )
    if request.gamma is not None and not _is_count(request.gamma):
        yield Text("Places hit at once (Γ) is {value}. Use a whole number, 0 or more.", value=request.gamma)
    if not _is_count(request.outages):
        yield Text("The number of outages is {value}. Use a whole number, 0 or more.", value=request.outages)
    if not 0 <= request.caution <= 1:
        yield Text("The caution is {value}. Use a weight from 0 to 1.", value=request.caution)
    if not request.adaptive and {"cc": request.outages, "sb": request.caution}.get(request.approach):
        yield Text("Outages and caution need deliveries decided after landfall. Ask for an adaptive plan.")
    if request.approach == "sb" and not case.probabilities:
        yield Text("No scenario has a probability above 0. Add one, or plan for the worst places hit (CC).")
    if request.approach == "known" and request.scenario is None and case.scenarios:
        known = ", ".join(scenario.id for scenario in case.scenarios[:30])
        yield Text("No scenario was chosen. Choose one of: {known}.", known=known)
    if request.time_limit is not None and not request.time_limit > 0:
        yield Text("The time limit is {value}. Use a number of seconds above 0.", value=request.time_limit)
    if not 0 <= request.gap < 1:
        yield Text("The gap is {value}. Use a fraction from 0 to below 1: 0.01 is 1%.", value=request.gap)


def _is_count(value: float) -> bool:
    return math.isfinite(value) and value >= 0 and value == int(value)


def _notes(case: Case, request: Request) -> Iterator[Text]:
    at_risk = len(places_at_risk(case))
    if request.approach == "cc" and (request.gamma or 0) > at_risk:
        yield Text(
            "Γ is {gamma}, more than the number of places that can be hit ({count}), so all of them are.",
            gamma=request.gamma,
            count=at_risk,
        )
    limit, available = case.settings.max_centers, center_range(case)[1]
    if limit is not None and limit > available:
        yield Text(
            "ρ is {limit}, more than the number of centers available ({count}), so it counts as {count}.",
            limit=limit,
            count=available,
        )
