"""`solve(case, request) -> Plan`: the whole interface of the optimiser."""

import time
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial

from ..case.model import Case
from ..runtime.progress import UNWATCHED, Watch
from .methods import decide
from .openings import require_a_plan
from .request import Method, Request
from .request_checks import instance_of, pose, require_writable
from .results import Decision, Plan
from .time_to_respond import TimeToRespond
from .whole_plan import whole_plan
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
    to_plan = partial(plan_from, case, request)
    return to_plan(choose_stock(case, request, watch.converting(to_plan), start, method=method), watch)


def resume(case: Case, request: Request, earlier: Decision, watch: Watch = UNWATCHED) -> Plan:
    """`solve`, going on from a decision for the same case and request: from its frontier, or else its centers."""
    to_plan = partial(plan_from, case, request)
    return to_plan(choose_stock(case, request, watch.converting(to_plan), earlier.stock, earlier), watch)


def plan_from(case: Case, request: Request, decision: Decision, watch: Watch = UNWATCHED) -> Plan:
    """The whole plan that follows from a decision."""
    return whole_plan(pose(case, request), decision, watch)


def choose_stock(
    case: Case,
    request: Request,
    watch: Watch,
    start: Collection[str] = (),
    earlier: Decision | None = None,
    *,
    method: Method = "search",
    responders: int = 1,
) -> Decision:
    """The search alone. It leaves enough of the time limit for that many processes to find the responses."""
    started = time.monotonic() - (earlier.proof.seconds if earlier else 0.0)
    limited = watch.limited_to(request.time_limit)
    checked = pose(case, request)
    require_a_plan(case)
    if method == "formulation":
        require_writable(checked)
    time_to_respond = TimeToRespond(checked, limited, responders)
    searching = time_to_respond.searching

    def timed(decision: Decision) -> Callable[[], Decision]:
        return partial(replace, decision, proof=replace(decision.proof, seconds=time.monotonic() - started))

    def checkpoint(decision: Decision) -> None:
        watch.checkpoint(timed(decision))
        time_to_respond.learn_from(decision.stock)

    frontier = earlier.frontier if earlier else None
    if request.approach == "cc" and request.adaptive:
        decision = best_guarantee(checked, searching, start, checkpoint, frontier, method)
    else:
        decision = decide(instance_of(checked), request.gap, searching, start, checkpoint, frontier, method)
    return timed(decision)()
