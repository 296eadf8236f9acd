"""`solve(case, request) -> Plan`: the whole interface of the optimiser."""

import time
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial

from ..case.model import Case
from ..case.outcome import scenario_outcome, strike_outcome
from ..runtime.progress import UNWATCHED, Progress, Watch
from ..wording.i18n import Text
from .methods import decide
from .openings import require_a_plan
from .request import Request
from .request_checks import CheckedRequest, instance_of, pose
from .response.best_flows import respond
from .results import Decision, Plan, Response
from .tally import average, tally
from .verification import check_plan
from .worst_case.column_and_constraint import best_guarantee


def solve(case: Case, request: Request, watch: Watch = UNWATCHED, start: Collection[str] = ()) -> Plan:
    """The best plan for `request`, checked against the rules. `start` names the centers of a similar plan.

    Raises InputError for a request that makes no sense, and NoPlanError where inputs conflict.
    """
    started = time.monotonic()
    checked = pose(case, request)
    require_a_plan(case)

    def timed(decision: Decision) -> Decision:
        return replace(decision, proof=replace(decision.proof, seconds=time.monotonic() - started))

    def checkpoint(decision: Decision) -> None:
        watch.checkpoint(partial(plan_from, case, request, timed(decision)))

    limited = watch.limited_to(request.time_limit)
    if request.approach == "cc" and request.adaptive:
        decision = best_guarantee(checked, limited, start, checkpoint)
    else:
        decision = decide(instance_of(checked), request.gap, limited, start, checkpoint)
    return _plan(checked, timed(decision), watch)


def plan_from(case: Case, request: Request, decision: Decision, watch: Watch = UNWATCHED) -> Plan:
    """The whole plan that follows from a saved decision."""
    return _plan(pose(case, request), decision, watch)


def _plan(checked: CheckedRequest, decision: Decision, watch: Watch) -> Plan:
    responses = tuple(_responses(checked, decision, watch))
    headline = average(responses, checked.weights) if checked.request.approach == "sb" else responses[0]
    plan = Plan(checked.request, headline, responses, checked.weights, decision, checked.notes)
    check_plan(checked.case, plan)
    return plan


def _responses(checked: CheckedRequest, decision: Decision, watch: Watch) -> Iterator[Response]:
    """They run to the end even when stopped, since a plan is not whole without them."""
    case, outcomes = checked.case, checked.outcomes
    if decision.guarantee is not None:
        outcomes = tuple(
            strike_outcome(
                case, map(case.place_index.__getitem__, hit), map(case.center_index.__getitem__, lost)
            )
            for hit, lost in decision.guarantee.strikes
        )
    for done, outcome in enumerate(outcomes):
        watch.report(Progress(Text("Working out the deliveries"), done / len(outcomes), winding_up=True))
        if decision.flows is None:
            yield respond(case, decision.stock, outcome, checked.request.priorities)
        else:
            as_it_is = outcome if outcome.scenario is None else scenario_outcome(case, outcome.scenario)
            yield tally(case, decision.stock, decision.flows, outcome, waiting_in=as_it_is)
