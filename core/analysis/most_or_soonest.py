"""The same question solved for both goals: so many hours sooner, for so many tonnes."""

from dataclasses import dataclass, replace

from ..case.clock import Goal
from ..case.model import Case
from ..jobs.batch import fans_out, run_each
from ..optimize.request import Request
from ..optimize.results import Plan
from ..optimize.solve import solve
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from .comparison import for_approach
from .timed_solves import as_one_of_many

GOALS: tuple[Goal, ...] = ("food", "time")


@dataclass(frozen=True, eq=False)
class Trade:
    """`plans` has the one that feeds the most, then the one that feeds soonest. If stopped, it has fewer.

    `current` is one of them, unless the trade had to be put to the scenarios.
    """

    case: Case
    current: Plan
    plans: tuple[Plan, ...]


def trade_question(case: Case, request: Request) -> Request:
    """The question as it is, unless it cannot see the hours.

    The published SB has no goal `time`. CC's strikes close no route, so they would hide what a closure costs.
    """
    closures = any(
        disruption.closed_hours
        for scenario in case.scenarios
        if scenario.id in case.probabilities
        for disruption in scenario.disruptions
    )
    if (request.approach == "sb" and not request.adaptive) or (request.approach == "cc" and closures):
        return replace(for_approach(replace(request, goal="time"), "sb"), goal=request.goal)
    return request


@fans_out
def weigh_goals(case: Case, request: Request, current: Plan, watch: Watch = UNWATCHED) -> Trade:
    """`current` is the plan for `request`, so that its figures here are those of the Plan page."""
    question = trade_question(case, request)
    found = {request.goal: current} if question == request else {}
    missing, asked = [goal for goal in GOALS if goal not in found], as_one_of_many(question)
    questions = [(case, replace(asked, goal=goal)) for goal in missing]
    solved = run_each(
        Text("Solving for the most and for the soonest"), solve, questions, watch, asked.time_limit
    )
    found |= zip(missing, solved, strict=False)
    return Trade(case, current, tuple(found[goal] for goal in GOALS if goal in found))
