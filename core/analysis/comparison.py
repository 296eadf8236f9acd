"""Several plans solved together, and the four approaches scored on the same outcomes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..case.model import Case
from ..case.outcome import Outcome, largest_surges, scenario_outcome
from ..jobs.batch import fans_out, run_each
from ..optimize.request import Approach, Request
from ..optimize.request_checks import pose
from ..optimize.results import Plan, Response
from ..optimize.solve import solve
from ..optimize.tally import average
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from .scoring import score, summed_up

APPROACHES: tuple[Approach, ...] = ("cc", "sb")


@dataclass(frozen=True, eq=False)
class Comparison:
    """`scores` has, for each plan, its best response to the same outcomes: the Γ largest surges, the
    average over the scenarios, then each scenario, all without flows. It is empty if the work was stopped.
    `left_out` says why an approach cannot be solved for this case.
    """

    case: Case
    request: Request
    plans: tuple[Plan, ...]
    scores: tuple[tuple[Response, ...], ...]
    left_out: tuple[tuple[Approach, Problem], ...]

    def plan(self, approach: Approach, equity: bool) -> Plan | None:
        wanted = approach, equity
        return next((p for p in self.plans if (p.request.approach, p.request.equity) == wanted), None)


def for_approach(request: Request, approach: Approach) -> Request:
    """The published SB has no goal `time`, so with that goal SB's deliveries are decided after landfall."""
    adaptive = request.adaptive or (approach == "sb" and request.goal == "time")
    return replace(request, approach=approach, scenario=None, adaptive=adaptive)


@fans_out
def compare_approaches(case: Case, request: Request, watch: Watch = UNWATCHED) -> Comparison:
    """CC and SB, each without and with equity. Everything else is as in `request`."""
    requests: list[Request] = []
    left_out: list[tuple[Approach, Problem]] = []
    for approach in APPROACHES:
        try:
            posed = pose(case, for_approach(request, approach)).request
        except InputError as error:
            left_out += [(approach, problem) for problem in error.problems]
        else:
            requests += [replace(posed, equity=equity) for equity in (False, True)]
    if not requests:
        raise InputError(dict.fromkeys(problem for _approach, problem in left_out))
    questions = [(case, each) for each in requests]
    plans = run_each(Text("Solving each approach"), solve, questions, watch, request.time_limit)
    gamma = next((each.gamma for each in requests if each.approach == "cc"), None)
    strikes = [] if gamma is None else [largest_surges(case, gamma)]
    return Comparison(case, request, tuple(plans), _scores(case, plans, strikes, watch), tuple(left_out))


def _scores(
    case: Case, plans: Sequence[Plan], strikes: Sequence[Outcome], watch: Watch
) -> tuple[tuple[Response, ...], ...]:
    outcomes = [*strikes, *(scenario_outcome(case, scenario.id) for scenario in case.scenarios)]
    trials = [(plan.stock, outcome, plan.request.priorities) for plan in plans for outcome in outcomes]
    responses = score(case, trials, watch, flows=False)
    if len(responses) < len(trials):
        return ()
    by_plan = (responses[start : start + len(outcomes)] for start in range(0, len(trials), len(outcomes)))
    return tuple((*row[: len(strikes)], *_average(case, row), *row[len(strikes) :]) for row in by_plan)


def _average(case: Case, responses: Sequence[Response]) -> list[Response]:
    counted = [each for each in responses if each.outcome.scenario in case.probabilities]
    return [summed_up(average(case, counted, list(case.probabilities.values())), counted)] if counted else []
