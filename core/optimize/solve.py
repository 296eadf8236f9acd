"""`solve(case, request) -> Plan`: the whole interface of the optimiser."""

import math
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
from .openings import center_range, require_a_plan
from .request import Method, Request
from .request_checks import CheckedRequest, instance_of, outcomes_of, pose, require_writable
from .response.best_flows import respond
from .results import Decision, Plan, Response
from .tally import average, fixed_cost, tally
from .verification import check_response, check_stock
from .worst_case.column_and_constraint import best_guarantee

# Up to this many lanes in all outcomes together, the responses take no time worth setting aside.
_INSTANT_UP_TO_LANES = 500_000
_SAMPLES, _SAMPLING_SECONDS = 3, 1.0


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
    limited = _leaving_time_to_respond(checked, limited)

    def timed(decision: Decision) -> Decision:
        return replace(decision, proof=replace(decision.proof, seconds=time.monotonic() - started))

    def checkpoint(decision: Decision) -> None:
        watch.checkpoint(partial(plan_from, case, request, timed(decision)))

    if request.approach == "cc" and request.adaptive:
        decision = best_guarantee(checked, limited, start, checkpoint, method)
    else:
        frontier = earlier.frontier if earlier else None
        decision = decide(instance_of(checked), request.gap, limited, start, checkpoint, frontier, method)
    return _plan(checked, timed(decision), watch)


def _leaving_time_to_respond(checked: CheckedRequest, watch: Watch) -> Watch:
    """Times a few responses of a made-up stock. The search keeps at least a fifth of its time."""
    case, outcomes = checked.case, checked.outcomes
    if not _slow_to_respond(checked) or watch.deadline == math.inf or watch.stopped:
        return watch
    stock = _sample_stock(case)
    began, timed = time.monotonic(), 0
    while timed < _SAMPLES and time.monotonic() - began < _SAMPLING_SECONDS:
        respond(case, stock, outcomes[timed * len(outcomes) // _SAMPLES], checked.request.priorities)
        timed += 1
    needed = (time.monotonic() - began) * len(outcomes) / max(timed, 1)
    return watch.limited_to(max(watch.seconds_left - needed, watch.seconds_left / 5))


def _sample_stock(case: Case) -> dict[str, float]:
    """The largest centers, as many as leave half the budget for transport."""
    largest = sorted(case.centers, key=lambda center: -center.capacity)[: center_range(case)[1]]
    stock = {each.place: min(each.capacity, case.settings.donations / len(largest)) for each in largest}
    budget = case.settings.budget
    while budget is not None and len(stock) > 1 and fixed_cost(case, stock).total > budget / 2:
        stock.popitem()
    return stock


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
        side_by_side(response_to, outcomes) if _slow_to_respond(checked) else list(map(response_to, outcomes))
    )


def _slow_to_respond(checked: CheckedRequest) -> bool:
    case, outcomes = checked.case, len(checked.outcomes)
    many = outcomes > _SAMPLES and outcomes * len(case.centers) * len(case.places) > _INSTANT_UP_TO_LANES
    return many and checked.request.adaptive
