"""`solve(case, request) -> Plan`: the whole interface of the optimiser."""

import time
from collections.abc import Collection
from dataclasses import replace
from functools import partial
from itertools import count

from ..case.model import Case
from ..case.outcome import Outcome, scenario_outcome
from ..runtime.progress import UNWATCHED, Progress, Watch
from ..runtime.threads import side_by_side
from ..wording.i18n import Text
from .flows import Flows
from .methods import decide
from .openings import require_a_plan
from .request import Method, Request
from .request_checks import CheckedRequest, instance_of, outcomes_of, pose, require_writable
from .response.best_flows import respond
from .results import Decision, Plan, Response
from .tally import average, tally
from .time_to_respond import TimeToRespond, slow_to_respond
from .verification import check_response, check_stock
from .worst_case.column_and_constraint import best_guarantee


def solve(
    case: Case,
    request: Request,
    watch: Watch = UNWATCHED,
    start: Collection[str] = (),
    *,
    method: Method = "search",
) -> Plan:
    """The best plan for `request`, checked against the rules. `start` names the centers of a similar plan.

    Raises InputError for a request that makes no sense, and NoPlanError where inputs conflict.
    """
    return _solve(case, request, watch, start, None, method)


def resume(case: Case, request: Request, earlier: Decision, watch: Watch = UNWATCHED) -> Plan:
    """`solve`, going on from a decision for the same case and request: from its frontier, or else its centers."""
    return _solve(case, request, watch, earlier.stock, earlier, "search")


def plan_from(case: Case, request: Request, decision: Decision, watch: Watch = UNWATCHED) -> Plan:
    """The whole plan that follows from a saved decision."""
    return _plan(pose(case, request), decision, watch)


def _solve(
    case: Case,
    request: Request,
    watch: Watch,
    start: Collection[str],
    earlier: Decision | None,
    method: Method,
) -> Plan:
    started = time.monotonic() - (earlier.proof.seconds if earlier else 0.0)
    limited = watch.limited_to(request.time_limit)
    checked = pose(case, request)
    require_a_plan(case)
    if method == "formulation":
        require_writable(checked)
    time_to_respond = TimeToRespond(checked, limited)
    searching = time_to_respond.searching

    def timed(decision: Decision) -> Decision:
        return replace(decision, proof=replace(decision.proof, seconds=time.monotonic() - started))

    def checkpoint(decision: Decision) -> None:
        watch.checkpoint(partial(plan_from, case, request, timed(decision)))
        time_to_respond.learn_from(decision.stock)

    if request.approach == "cc" and request.adaptive:
        decision = best_guarantee(checked, searching, start, checkpoint, method)
    else:
        frontier = earlier.frontier if earlier else None
        decision = decide(instance_of(checked), request.gap, searching, start, checkpoint, frontier, method)
    return _plan(checked, timed(decision), watch)


def _plan(checked: CheckedRequest, decision: Decision, watch: Watch) -> Plan:
    case, responses = checked.case, tuple(_responses(checked, decision, watch))
    headline = average(case, responses, checked.weights) if checked.request.approach == "sb" else responses[0]
    check_stock(case, decision.stock)
    return Plan(checked.request, headline, responses, checked.weights, decision, checked.notes)


def _responses(checked: CheckedRequest, decision: Decision, watch: Watch) -> list[Response]:
    """Each is checked. They run to the end even when stopped, since a plan is not whole without them."""
    case, outcomes = checked.case, outcomes_of(checked, decision)
    fixed = None if decision.flows is None else Flows.of(case, decision.flows)
    stage, begun = Text("Working out the deliveries"), count()

    def response_to(outcome: Outcome) -> Response:
        watch.report(Progress(stage, next(begun) / len(outcomes), winding_up=True, so_far=decision.stock))
        if fixed is None:
            return respond(case, decision.stock, outcome, checked.request.priorities)
        as_it_is = outcome if outcome.scenario is None else scenario_outcome(case, outcome.scenario)
        response = tally(case, decision.stock, fixed, outcome, waiting_in=as_it_is)
        check_response(case, response)
        return response

    return (
        side_by_side(response_to, outcomes) if slow_to_respond(checked) else list(map(response_to, outcomes))
    )
