"""Whole trucks cost more than the plan's tonnes. Do they fit the budget, and which plan's would?"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from ..case.model import Case, Disruption
from ..jobs.batch import fans_out, run_one
from ..optimize.request import Priorities, Request
from ..optimize.results import Cost, Plan, Response
from ..runtime.progress import UNWATCHED, Watch
from ..trips.orders import to_drive
from ..trips.results import Schedule
from ..wording.problems import NoPlanError, StoppedError
from ..workspace.contents import Amounts
from .landfall import dispatch
from .response_to_carry_out import response_to_carry_out
from .timed_solves import as_one_of_many, solve_one
from .trips import trips_for

_HALVINGS = 8
_PROBES = 5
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
    """None if no plan tried feeds anyone and fits. The trips are those of `response_to_carry_out`."""
    fitting = []

    def attempt(budget: float) -> float | None:
        tighter = with_budget(case, budget)
        try:
            plan = solve_one(tighter, as_one_of_many(request), watch)
        except NoPlanError:
            return None
        response = run_one(_response, (tighter, plan, scenario), watch)
        schedule = trips_for(case, response, request.goal, watch, leave_out)
        if over_budget(case, response, schedule):
            return max(plan.dearest.cost.total, response.cost.total)
        if response.delivered > 0 and not watch.stopped:
            fitting.append(Fitted(budget, plan, schedule))
        return None

    _try_budgets(case, attempt, watch)
    if watch.stopped and not fitting:
        raise StoppedError(by_time_limit=False)
    return min(fitting, key=lambda each: (round(each.plan.objective, 6), -each.budget), default=None)


@fans_out
def dispatch_within_budget(
    case: Case,
    stock: Amounts,
    observed: Amounts,
    damage: tuple[Disruption, ...],
    priorities: Priorities,
    watch: Watch = UNWATCHED,
) -> float | None:
    """The highest budget tried whose `dispatch` feeds someone and has trips that fit the case's own."""
    fitting = []

    def attempt(budget: float) -> float | None:
        response = run_one(dispatch, (with_budget(case, budget), stock, observed, damage, priorities), watch)
        if over_budget(case, response, trips_for(case, response, priorities.goal, watch)):
            return response.cost.total if to_drive(response) else None
        if response.delivered > 0 and not watch.stopped:
            fitting.append(budget)
        return None

    _try_budgets(case, attempt, watch)
    if watch.stopped and not fitting:
        raise StoppedError(by_time_limit=False)
    return max(fitting, default=None)


def with_budget(case: Case, budget: float) -> Case:
    return replace(case, settings=replace(case.settings, budget=budget))


def _try_budgets(case: Case, attempt: Callable[[float], float | None], watch: Watch) -> None:
    """`attempt` returns what its plan spends by weight if the trips cost too much, and else None."""
    if (real := case.settings.budget) is None:
        raise ValueError("The case has no budget to fit.")
    if (spent := attempt(real)) is None:
        return
    # A budget above all that a plan spends would only give that plan again.
    top = min(real, spent)

    def narrow(low: float, high: float, halvings: int) -> float:
        for _halving in range(halvings):
            if high - low <= _CLOSE * real or watch.stopped:
                break
            budget = round((low + high) / 2, 0 if high - low > 10 else 2)
            if (spent := attempt(budget)) is None:
                low = budget
            else:
                high = min(budget, spent)
        return low

    low = narrow(0.0, top, _HALVINGS)
    # More to spend can mean other centers and cheaper trips, so a budget may fit above one that does not.
    step = (top - low) / (_PROBES + 1)
    for probe in range(_PROBES, 0, -1):
        if step <= _CLOSE * real or watch.stopped:
            break
        if attempt(budget := round(low + probe * step, 0 if step > 10 else 2)) is None:
            narrow(budget, budget + step, _HALVINGS // 2)
            break


def _response(case: Case, plan: Plan, scenario: str | None, _watch: Watch) -> Response:
    return response_to_carry_out(case, plan, scenario)
