"""The stress test: every stock in every outcome, and the best that foresight could have done there."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from heapq import nlargest

from ..case.model import Case
from ..case.outcome import Outcome, largest_surges, places_at_risk, scenario_outcome
from ..jobs.batch import fans_out, run_each
from ..optimize.request import DEFAULT_GAP, Priorities, Request
from ..optimize.response.best_flows import respond
from ..optimize.results import Plan
from ..optimize.solve import solve
from ..runtime.progress import UNWATCHED, Watch, nothing
from ..wording.i18n import Text
from ..wording.problems import NoPlanError
from ..workspace.contents import Amounts
from .scoring import Score
from .stocks_to_test import MOST_GAMMAS, Contender

# A scenario's id, or a number Γ for the Γ largest surges. Ordinary need is Γ = 0.
OutcomeKey = str | int

# One hard outcome must not hold up the rest. What it has by then is shown as unproven.
_PATIENCE_SECONDS = 20.0
# Lanes times scenarios that one stock is tried on without being asked.
_QUICK_LANES, _FEWEST_SCENARIOS = 30_000_000, 5


@dataclass(frozen=True)
class Foresight:
    """The best plan for one outcome, had it been known in advance."""

    score: Score
    proven: bool

    @classmethod
    def of(cls, plan: Plan) -> "Foresight":
        return cls(Score.of(plan.response), plan.proven)

    def regret(self, score: Score, priorities: Priorities) -> float:
        """Negative only for a stock that breaks a rule, or where this plan is not proven."""
        best = self.score.first_goal(priorities)
        excess = score.first_goal(priorities) - best
        return 0.0 if -DEFAULT_GAP * best - 1e-6 <= excess <= 1e-6 else excess


@dataclass(frozen=True, eq=False)
class StressTest:
    """`scores` has a score for each contender under each outcome. If stopped, it has fewer than `asked`."""

    case: Case
    contenders: tuple[Contender, ...]
    priorities: Priorities
    scores: dict[OutcomeKey, tuple[Score, ...]]
    asked: int

    def of(self, contender: int) -> list[Score]:
        return [row[contender] for row in self.scores.values()]


def usual_outcomes(case: Case) -> tuple[OutcomeKey, ...]:
    """The scenarios, the Γ largest surges, and ordinary need. A huge case keeps its neediest scenarios."""
    most = max(_FEWEST_SCENARIOS, _QUICK_LANES // max(len(case.centers) * len(case.places), 1))
    ids = [scenario.id for scenario in case.scenarios]
    kept = set(nlargest(most, ids, key=lambda each: scenario_outcome(case, each).demand.sum()))
    gamma = min(case.settings.gamma or 0, len(places_at_risk(case)))
    return *(each for each in ids if each in kept), *dict.fromkeys((gamma, 0))


def outcomes_on_offer(case: Case) -> list[OutcomeKey]:
    gammas = range(1, min(len(places_at_risk(case)), MOST_GAMMAS) + 1)
    return list(dict.fromkeys((*(each.id for each in case.scenarios), *usual_outcomes(case), *gammas)))


def outcome_of(case: Case, key: OutcomeKey) -> Outcome:
    return scenario_outcome(case, key) if isinstance(key, str) else largest_surges(case, key)


@fans_out
def stress_test(
    case: Case,
    contenders: tuple[Contender, ...],
    outcomes: Sequence[OutcomeKey],
    priorities: Priorities,
    watch: Watch = UNWATCHED,
) -> StressTest:
    """All stocks are shared out by the same goals, so that only the stock differs between them."""
    stocks = list(dict.fromkeys(contender.stock for contender in contenders))
    trials = [(stock, key) for key in outcomes for stock in stocks]
    calls = [(case, *trial, priorities) for trial in trials]
    results = run_each(Text("Trying the stock in each outcome"), _score, calls, watch)
    found = dict(zip(trials, results, strict=False))
    scores = {
        key: tuple(found[contender.stock, key] for contender in contenders)
        for key in outcomes
        if all((stock, key) in found for stock in stocks)
    }
    return StressTest(case, contenders, priorities, scores, len(outcomes))


def _score(case: Case, stock: Amounts, key: OutcomeKey, priorities: Priorities, watch: Watch) -> Score:
    return Score.of(respond(case, dict(stock), outcome_of(case, key), priorities))


@fans_out
def foresee(
    case: Case, outcomes: Sequence[OutcomeKey], priorities: Priorities, watch: Watch = UNWATCHED
) -> dict[OutcomeKey, Foresight]:
    """Perfect information for each outcome. Empty if the inputs allow no plan, and short if stopped."""
    stage = Text("Solving each outcome as if it were known, to measure regret")
    found = run_each(stage, _foresee, [(case, key, priorities) for key in outcomes], watch, _PATIENCE_SECONDS)
    return {key: each for key, each in zip(outcomes, found, strict=False) if each}


def _foresee(case: Case, key: OutcomeKey, priorities: Priorities, watch: Watch) -> Foresight | None:
    # Published CC plans for the Γ largest surges and nothing else, so it is perfect information for them.
    asked = Request(approach="known", scenario=key) if isinstance(key, str) else Request(gamma=key)
    request = replace(asked, goal=priorities.goal, equity=priorities.equity, time_limit=_PATIENCE_SECONDS)
    watch.checkpoint(nothing)
    try:
        return Foresight.of(solve(case, request, watch.converting(Foresight.of)))
    except NoPlanError:
        return None
