"""The same question put to two advisories, so that only the storm differs."""

from collections.abc import Sequence
from dataclasses import replace

from ..case.model import Case
from ..jobs.batch import fans_out, run_each
from ..optimize.request import Request
from ..optimize.solve import solve
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from .plan_difference import NamedPlan


@fans_out
def plans_for(cases: Sequence[Case], request: Request, watch: Watch = UNWATCHED) -> list[NamedPlan]:
    """A plan for each case with a forecast in it. If stopped, only the first ones."""
    questions = [(case, _asked_of(case, request)) for case in cases]
    plans = run_each(Text("Planning for each advisory"), solve, questions, watch, request.time_limit)
    return [NamedPlan(case.settings.advisory, case, plan) for case, plan in zip(cases, plans, strict=False)]


def _asked_of(case: Case, request: Request) -> Request:
    if request.approach == "known" and request.scenario not in {each.id for each in case.scenarios}:
        return replace(request, scenario=case.scenarios[0].id)
    return request
