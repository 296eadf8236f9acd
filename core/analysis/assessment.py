"""A plan with what a planner needs to judge it."""

from dataclasses import dataclass

from ..case.model import Case
from ..case.outcome import scenario_outcome
from ..jobs.batch import fans_out
from ..optimize.results import Plan, Response
from ..runtime.progress import UNWATCHED, Watch
from .adaptive_gains import Gains, measure_gains
from .bottlenecks import Limit, limits_of
from .scoring import score
from .worst_case_of_stock import Exposure, exposure_of

_ROUNDING = {"unmet": 1e-3, "worst_share": 1e-6, "waiting": 0.1, "worst_wait": 1e-3}


@dataclass(frozen=True, eq=False)
class Assessment:
    """The later fields take more work, and are empty where they do not apply or the work was stopped.

    in_scenarios: the same stock's response to each scenario, re-routed after landfall.
    exposure: the stock's true worst case, for a plan that has no guarantee of its own.
    gains: for adaptive SB, what it gains over the published plan.
    """

    case: Case
    plan: Plan
    limits: tuple[Limit, ...]
    in_scenarios: tuple[Response, ...] = ()
    exposure: Exposure | None = None
    gains: Gains | None = None

    @property
    def claim_fails(self) -> bool:
        """Whether a published CC plan does worse in some other strike than in the one that it solved."""
        request = self.plan.request
        if request.approach != "cc" or self.exposure is None:
            return False
        excess = self.exposure.response.first_goal(request.priorities) - self.plan.objective
        return excess > (_ROUNDING[request.priorities.measure])


def at_a_glance(case: Case, plan: Plan) -> Assessment:
    return Assessment(case, plan, limits_of(case, plan))


@fans_out
def assess(case: Case, plan: Plan, watch: Watch = UNWATCHED) -> Assessment:
    request = plan.request
    adaptive_sb = request.adaptive and request.approach == "sb"
    known = {each.outcome.scenario: each for each in plan.responses} if adaptive_sb else {}
    others = [scenario_outcome(case, each.id) for each in case.scenarios if each.id not in known]
    for response in score(case, [(plan.stock, outcome, request.priorities) for outcome in others], watch):
        known[response.outcome.scenario] = response
    # A range over only some scenarios would mislead.
    in_scenarios = (
        tuple(known[each.id] for each in case.scenarios) if len(known) == len(case.scenarios) else ()
    )

    gamma = case.settings.gamma if request.gamma is None else request.gamma
    exposure = None
    if gamma is not None and plan.decision.guarantee is None:
        exposure = exposure_of(case, tuple(plan.stock.items()), gamma, 0, request.priorities, watch)
    gains = measure_gains(case, plan, watch) if adaptive_sb else None
    return Assessment(case, plan, limits_of(case, plan), in_scenarios, exposure, gains)
