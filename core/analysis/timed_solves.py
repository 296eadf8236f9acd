"""Solves that keep their time limits, in the watch's pool if it has one."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from ..case.model import Case
from ..jobs.batch import PooledWatch, run_each, run_one
from ..optimize.request import Method, Priorities, Request
from ..optimize.results import Plan
from ..optimize.solve import solve
from ..runtime.progress import Progress, Watch
from ..wording.i18n import Text
from ..wording.problems import NoPlanError, StoppedError

Question = tuple[Case, Request]
Plans = list[Plan | None]

_PATIENCE_SECONDS = 30.0
# Beyond this many lanes, a whole sweep or advice gets SERIES_SECONDS, and each of its plans a wider gap.
_LARGE_FROM_LANES = 20_000
SERIES_SECONDS, _LEAST_SECONDS, _ROUGH_GAP = 55.0, 3.0, 0.01


def as_one_of_many(request: Request) -> Request:
    """One hard solve must not hold up the rest. What it has by the limit is shown as unproven."""
    return replace(request, time_limit=_PATIENCE_SECONDS) if request.time_limit is None else request


def is_large(case: Case) -> bool:
    return len(case.centers) * len(case.places) > _LARGE_FROM_LANES


def roughly(case: Case, request: Request) -> Request:
    """For the plan that a series starts from. On a large case: a wider gap, and a quarter of the series' time."""
    if not is_large(case):
        return request
    seconds = min(request.time_limit or math.inf, SERIES_SECONDS / 4)
    return replace(request, gap=max(request.gap, _ROUGH_GAP), time_limit=seconds)


def solve_one(case: Case, request: Request, watch: Watch, method: Method = "search") -> Plan:
    return run_one(partial(solve, method=method), (case, request), watch, request.time_limit)


def solve_each(stage: Text, questions: Sequence[Question], watch: Watch, like: Plan | None = None) -> Plans:
    """None where the inputs allow no plan. If stopped, only the first ones. Each starts from the centers of `like`."""
    start = tuple(like.stock) if like else ()
    limits = [request.time_limit for _case, request in questions if request.time_limit is not None]
    longest = max(limits, default=None) if len(limits) == len(questions) else None
    return run_each(stage, _solve_if_possible, [(*each, start) for each in questions], watch, longest)


def solve_series(
    stage: Text,
    questions: Sequence[Question],
    watch: Watch,
    deadline: float,
    so_far: Callable[[Plans], object],
    like: Plan | None = None,
    *,
    chained: bool = False,
) -> Plans:
    """`solve_each`, except on a large case. There the solves share the time until `deadline`, one to a core.

    After each round, progress carries `so_far` of the plans. If `chained`, each question is a neighbour of the one
    before, and starts from the last plan for the same priorities.
    """
    if not questions or not is_large(questions[0][0]):
        return solve_each(stage, [(case, as_one_of_many(asked)) for case, asked in questions], watch, like)
    cores = watch.pool.policy.cores if isinstance(watch, PooledWatch) else 1
    plans: Plans = []
    starts: dict[Priorities, Plan] = {}
    while len(plans) < len(questions) and not watch.stopped:
        watch.report(Progress(stage, len(plans) / len(questions), so_far=so_far(plans) if plans else None))
        rounds = math.ceil((len(questions) - len(plans)) / cores)
        seconds = max((deadline - time.monotonic()) / rounds, _LEAST_SECONDS)
        calls = []
        for case, asked in questions[len(plans) : len(plans) + cores]:
            limit = min(asked.time_limit or _PATIENCE_SECONDS, seconds)
            similar = starts.get(asked.priorities, like)
            rough = replace(roughly(case, asked), time_limit=limit)
            calls.append((case, rough, tuple(similar.stock) if similar else ()))
        try:
            # A solve may overrun so short a limit before it has any plan. Later rounds make up the time.
            plans += run_each(stage, _solve_if_possible, calls, watch.silent(), _PATIENCE_SECONDS)
        except StoppedError:
            if not plans:
                raise
            break
        starts = {plan.request.priorities: plan for plan in plans if plan and chained}
    return plans


def _solve_if_possible(case: Case, request: Request, start: Sequence[str], watch: Watch) -> Plan | None:
    try:
        return solve(case, request, watch, start)
    except NoPlanError:
        return None
