"""Solves that keep their time limits, in the watch's pool if it has one."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, takewhile

from ..case.model import Case
from ..jobs.batch import cores_of, run_as_ready, run_each, run_one
from ..optimize.request import Method, Request
from ..optimize.request_checks import pose
from ..optimize.results import Plan
from ..optimize.solve import choose_stock, resume, solve
from ..optimize.time_to_respond import slow_to_respond
from ..optimize.whole_plan import plan_with, responding
from ..runtime.progress import UNWATCHED, Progress, Watch
from ..wording.i18n import Text
from ..wording.problems import NoPlanError, StoppedError
from .scoring import score

Question = tuple[Case, Request]
Plans = list[Plan | None]

_PATIENCE_SECONDS = 30.0
# Beyond this many lanes, a whole sweep or advice gets SERIES_SECONDS, and each of its plans a wider gap.
_LARGE_FROM_LANES = 20_000
SERIES_SECONDS, _LEAST_SECONDS, _ROUGH_GAP = 55.0, 3.0, 0.01
_LEAST_TO_RESUME = 5.0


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
    """Slow responses are shared among the pool's processes, since threads would mostly wait for each other."""
    checked, cores = pose(case, request), cores_of(watch)
    if cores == 1 or not slow_to_respond(checked):
        return run_one(partial(solve, method=method), (case, request), watch, request.time_limit)
    search = partial(choose_stock, method=method, responders=cores)
    decision = run_one(search, (case, request), watch, request.time_limit)
    # A plan is not whole without them.
    to_the_end = replace(
        watch,
        report=lambda progress: watch.report(responding(decision, progress.fraction)),
        cancelled=UNWATCHED.cancelled,
        deadline=math.inf,
    )
    trials = [(decision.stock, outcome, request.priorities) for outcome in checked.outcomes]
    return plan_with(checked, decision, score(case, trials, to_the_end))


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

    Most need far less than their share, so the unproven ones then go on with what is left. Progress carries
    `so_far` of the plans. If `chained`, each question is a neighbour of the one before, and starts from the
    nearest plan for the same priorities.
    """
    if not questions or not is_large(questions[0][0]):
        return solve_each(stage, [(case, as_one_of_many(asked)) for case, asked in questions], watch, like)
    series = _Series(questions, watch, deadline, so_far)
    try:
        series.try_each(stage, like, chained)
        series.resume_unproven()
    except StoppedError:
        if not series.plans:
            raise
    return series.plans


class _Series:
    """The pool waits longer than each solve's limit, since one may overrun so short a limit before it has any plan."""

    def __init__(
        self, questions: Sequence[Question], watch: Watch, deadline: float, so_far: Callable[[Plans], object]
    ) -> None:
        self._questions, self._watch, self._deadline, self._so_far = questions, watch, deadline, so_far
        self._found: dict[int, Plan | None] = {}

    @property
    def plans(self) -> Plans:
        """Up to the first question that has no answer yet."""
        return [self._found[at] for at in takewhile(self._found.__contains__, count())]

    def try_each(self, stage: Text, like: Plan | None, chained: bool) -> None:
        total = len(self._questions)

        def calls() -> Iterator[Sequence[object]]:
            for at, (_case, asked) in enumerate(self._questions):
                self._report(stage, len(self._found) / total)
                earlier = (self._found.get(before) for before in reversed(range(at)) if chained)
                similar = next(
                    (plan for plan in earlier if plan and plan.request.priorities == asked.priorities), like
                )
                yield *self._with_its_share(at, total - at), tuple(similar.stock) if similar else ()

        run_as_ready(_solve_if_possible, calls(), self._found.__setitem__, self._watch, _PATIENCE_SECONDS)

    def resume_unproven(self) -> None:
        """Where the time is too short for all, the first get enough to make a difference."""
        unproven = [(at, plan) for at, plan in enumerate(self.plans) if plan and plan.status != "optimal"]

        def calls() -> Iterator[Sequence[object]]:
            for turn, (at, plan) in enumerate(unproven):
                affordable = cores_of(self._watch) * int(
                    (self._deadline - time.monotonic()) / _LEAST_TO_RESUME
                )
                if affordable < 1:
                    return
                self._report(Text("Going on with the plans that are not proven yet"), turn / len(unproven))
                yield *self._with_its_share(at, min(len(unproven) - turn, affordable)), plan.decision

        def keep_the_better(turn: int, plan: Plan) -> None:
            at, earlier = unproven[turn]
            self._found[at] = min(plan, earlier, key=_distance_from_proof)

        run_as_ready(resume, calls(), keep_the_better, self._watch, _PATIENCE_SECONDS)

    def _with_its_share(self, at: int, among: int) -> Question:
        case, asked = self._questions[at]
        share = (self._deadline - time.monotonic()) / math.ceil(among / cores_of(self._watch))
        limit = min(asked.time_limit or _PATIENCE_SECONDS, max(share, _LEAST_SECONDS))
        return case, replace(roughly(case, asked), time_limit=limit)

    def _report(self, stage: Text, fraction: float) -> None:
        self._watch.report(Progress(stage, fraction, so_far=self._so_far(self.plans) if self.plans else None))


def _distance_from_proof(plan: Plan) -> tuple[bool, bool, float]:
    """A worst case that is only the worst found so far may be far worse."""
    unsure = plan.decision.guarantee is not None and not plan.guaranteed
    return plan.status != "optimal", unsure, round(plan.objective, 6)


def _solve_if_possible(case: Case, request: Request, start: Sequence[str], watch: Watch) -> Plan | None:
    try:
        return solve(case, request, watch, start)
    except NoPlanError:
        return None
