"""The stock held today beside a plan, judged by what that plan was made for."""

from dataclasses import dataclass

from ..case.model import Case
from ..case.outcome import places_at_risk
from ..jobs.batch import fans_out
from ..optimize.cvar import risk_weighted
from ..optimize.request import Request
from ..runtime.progress import UNWATCHED, Watch
from .stocks_to_test import Contender
from .stress_test import OutcomeKey, StressTest, stress_test, usual_outcomes
from .transfers import Transfers, transfers
from .worst_case_of_stock import Exposure, exposure_of


@dataclass(frozen=True, eq=False)
class Review:
    """`test` and `exposures` have the held stock first, then the plan. Without Γ there are no exposures."""

    request: Request
    test: StressTest
    exposures: tuple[Exposure, ...]
    transfers: Transfers

    @property
    def goals(self) -> tuple[float, ...]:
        """The plan's first goal for both stocks. Empty if the work was stopped before it was known."""
        request, scores, case = self.request, self.test.scores, self.test.case
        if request.approach == "cc" and request.adaptive:
            goals = tuple(each.response.first_goal(request.priorities) for each in self.exposures)
            return goals if len(goals) == 2 else ()
        weights = _weights(case, request)
        if not weights.keys() <= scores.keys():
            return ()
        return tuple(
            risk_weighted(
                [scores[key][side].first_goal(request.priorities) for key in weights],
                list(weights.values()),
                request.caution,
            )
            for side in (0, 1)
        )


@fans_out
def review(
    case: Case, held: Contender, plan: Contender, request: Request, watch: Watch = UNWATCHED
) -> Review:
    """`request` is the plan's own, with its defaults filled in."""
    moves = transfers(case, dict(held.stock), dict(plan.stock))
    outcomes = tuple(dict.fromkeys((*_weights(case, request), *usual_outcomes(case))))
    test = stress_test(case, (held, plan), outcomes, request.priorities, watch)
    gamma = case.settings.gamma if request.gamma is None else request.gamma
    exposures = []
    for each in (held, plan) if gamma is not None else ():
        if found := exposure_of(case, each.stock, gamma or 0, request.outages, request.priorities, watch):
            exposures.append(found)
    return Review(request, test, tuple(exposures), moves)


def _weights(case: Case, request: Request) -> dict[OutcomeKey, float]:
    if request.approach == "sb":
        return dict(case.probabilities.items())
    if request.approach == "known":
        return {request.scenario or "": 1.0}
    return {min(request.gamma or 0, len(places_at_risk(case))): 1.0}
