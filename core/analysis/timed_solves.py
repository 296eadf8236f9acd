"""Solves that keep their time limits, in the watch's pool if it has one."""

from collections.abc import Sequence
from dataclasses import replace

from ..case.model import Case
from ..jobs.batch import run_each, run_one
from ..optimize.request import Request
from ..optimize.results import Plan
from ..optimize.solve import solve
from ..runtime.progress import Watch
from ..wording.i18n import Text
from ..wording.problems import NoPlanError

_PATIENCE_SECONDS = 30.0


def as_one_of_many(request: Request) -> Request:
    """One hard solve must not hold up the rest. What it has by the limit is shown as unproven."""
    return replace(request, time_limit=_PATIENCE_SECONDS) if request.time_limit is None else request


def solve_one(case: Case, request: Request, watch: Watch) -> Plan:
    return run_one(solve, (case, request), watch, request.time_limit)


def solve_each(
    stage: Text, questions: Sequence[tuple[Case, Request]], watch: Watch, like: Plan | None = None
) -> list[Plan | None]:
    """None where the inputs allow no plan. If stopped, only the first ones.

    Each search starts from the centers of `like`. Starting each from the one before would leave cores idle.
    """
    limits = [request.time_limit for _case, request in questions if request.time_limit is not None]
    longest = max(limits, default=None) if len(limits) == len(questions) else None
    start = tuple(like.stock) if like else ()
    return run_each(stage, _solve_if_possible, [(*each, start) for each in questions], watch, longest)


def _solve_if_possible(case: Case, request: Request, start: Sequence[str], watch: Watch) -> Plan | None:
    try:
        return solve(case, request, watch, start)
    except NoPlanError:
        return None
