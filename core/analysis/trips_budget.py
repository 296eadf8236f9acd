"""Whole trucks cost more than the plan's tonnes. Do they fit the budget, and which plan's would?"""

from collections.abc import Collection
from dataclasses import dataclass, replace

from ..case.model import Case
from ..jobs.batch import fans_out, run_one
from ..optimize.request import Request
from ..optimize.results import Cost, Plan, Response
from ..runtime.progress import UNWATCHED, Watch
from ..trips.results import Schedule
from ..wording.problems import NoPlanError, StoppedError
from .response_to_carry_out import response_to_carry_out
from .timed_solves import as_one_of_many, solve_one
from .trips import trips_for

_MOST_TRIES = 9
# Budgets closer than this share of the real one are not told apart.
_CLOSE = 0.005


@dataclass(frozen=True, eq=False)
class Fitted:
    """The `plan` for this lower `budget` has trips that fit the real one. A better such plan may exist."""

    budget: float
    plan: Plan
    schedule: Schedule


def cost_with_trips(response: Response, schedule: Schedule) -> Cost:
    return replace(response.cost, transport=schedule.cost)


def over_budget(case: Case, response: Response, schedule: Schedule) -> float:
    """By how much whole trucks break the budget; 0 if they do not, or there is none."""
    if case.settings.budget is None:
        return 0.0
    return max(round(cost_with_trips(response, schedule).total - case.settings.budget, 2), 0.0)


@fans_out
def plan_within_budget(
    case: Case,
    request: Request,
    watch: Watch = UNWATCHED,
    scenario: str | None = None,
    leave_out: Collection[tuple[str, str]] = (),
) -> Fitted | None:
    """Plans with less to spend, by bisection, until the trips fit. None if no plan tried feeds anyone and fits.

    The trips are those of `response_to_carry_out`.
    """
    if (real := case.settings.budget) is None:
        raise ValueError("The case has no budget to fit.")
    low, high, budget = 0.0, real, real
    fitting = []
    for _try in range(_MOST_TRIES):
        tighter = replace(case, settings=replace(case.settings, budget=budget))
        try:
            plan = solve_one(tighter, as_one_of_many(request), watch)
        except NoPlanError:
            low = budget
        else:
            response = run_one(_response, (tighter, plan, scenario), watch)
            schedule = trips_for(case, response, request.goal, watch, leave_out)
            if watch.stopped:
                break
            if over_budget(case, response, schedule):
                # A budget above all that this plan spends would only give it again.
                high = min(budget, max(plan.dearest.cost.total, response.cost.total))
            else:
                low = budget
                if response.delivered > 0:
                    fitting.append(Fitted(budget, plan, schedule))
        if high - low <= _CLOSE * real:
            break
        budget = round((low + high) / 2, 0 if high - low > 10 else 2)
    if watch.stopped and not fitting:
        raise StoppedError(by_time_limit=False)
    return min(fitting, key=lambda each: (round(each.plan.objective, 6), -each.budget), default=None)


def _response(case: Case, plan: Plan, scenario: str | None, _watch: Watch) -> Response:
    return response_to_carry_out(case, plan, scenario)
