"""Adaptive CC by column-and-constraint generation.

The main problem plans for the strikes found so far, which bounds the best guarantee from below. The
true worst case of its plan bounds it from above, and joins the strikes. When the bounds meet, the later
goals break ties over those strikes, and the plan that they choose has its guarantee checked in turn. It
stands once its own worst strike is among them.

With a gap wider than the default, ties are only tidied: for a few short rounds, until a plan keeps the guarantee
that was planned for.
"""

import math
from collections.abc import Callable, Collection

from ...case.outcome import Outcome, largest_surges
from ...runtime.progress import Progress, Watch
from ...wording.i18n import Text
from ..formulation.instance import Instance
from ..methods import decide
from ..request import DEFAULT_GAP, Method
from ..request_checks import CheckedRequest
from ..results import Decision, Guarantee, Proof, Strike
from ..rounding import relative_gap
from .worst_strike import WorstCase, find_worst_case

_TIDYING_ROUNDS = 3
_LAST_CHECK_SECONDS = 2.0


def best_guarantee(
    checked: CheckedRequest,
    watch: Watch,
    start: Collection[str],
    on_better: Callable[[Decision], None],
    method: Method = "search",
) -> Decision:
    case, request = checked.case, checked.request
    gamma, priorities = request.gamma or 0, request.priorities
    strikes = {_strike(outcome := largest_surges(case, gamma)): outcome}
    # A plan whose worst strike there was no time to find would guarantee nothing.
    planning = watch.silent().limited_to(
        max(watch.seconds_left - _LAST_CHECK_SECONDS, 0.8 * watch.seconds_left)
    )
    tidy_only, breaking_ties, tie_rounds = request.gap > DEFAULT_GAP, False, 0
    lower, upper = 0.0, math.inf
    rounds: list[tuple[float, float]] = []
    best: WorstCase | None = None
    while True:
        stage = Text("Trying the plan against the worst strikes (round {round})", round=len(rounds) + 1)
        watch.report(Progress(stage, gap=relative_gap(upper, lower) if upper < math.inf else None))
        main = Instance(
            case,
            tuple(strikes.values()),
            None,
            request.equity,
            request.goal,
            outages=request.outages,
            first_goal_only=not breaking_ties,
            tidy_only=tidy_only,
        )
        # Once some strike has surprised the main problem, half the gap is left for others.
        main_gap = request.gap if len(strikes) == 1 else request.gap / 2
        decision = decide(main, main_gap, planning, start, method=method)
        start = decision.stock
        if best is not None and best.proven and best.response.stock == decision.stock:
            found = best
        else:
            found = find_worst_case(case, decision.stock, gamma, request.outages, priorities, watch)
        value, strike = found.response.first_goal(priorities), _strike(found.response.outcome)

        lower = max(lower, decision.proof.bound)
        # A strike that the main problem already knew can only seem worse by rounding.
        holds = found.proven and (relative_gap(value, lower) <= request.gap or strike in strikes)
        # A tidied plan that gave up some of the gap to a new strike is worth another round.
        is_final = strike in strikes or (tidy_only and relative_gap(value, lower) <= DEFAULT_GAP)
        finished = breaking_ties and holds and is_final and decision.proof.finished
        if best is None or finished or (found.proven and value < upper):
            best, upper = found, value if found.proven else math.inf
        tie_rounds += breaking_ties
        has_tidied = tie_rounds >= _TIDYING_ROUNDS or (tie_rounds > 1 and planning.stopped)
        if tidy_only and has_tidied and best.proven:
            finished = finished or relative_gap(upper, lower) <= request.gap
        strikes.setdefault(strike, found.response.outcome)
        if best.proven:
            rounds.append((min(lower, upper), upper))
        proof = Proof(finished, min(lower, upper), relative_gap(upper, lower) if best.proven else None)
        result = Decision(best.response.stock, proof, guarantee=_guarantee(best, list(strikes), rounds))
        if finished or planning.stopped:
            return result
        on_better(result)
        breaking_ties = breaking_ties or holds or relative_gap(upper, lower) <= request.gap


def _guarantee(best: WorstCase, strikes: list[Strike], rounds: list[tuple[float, float]]) -> Guarantee:
    worst = _strike(best.response.outcome)
    return Guarantee((worst, *(each for each in strikes if each != worst)), best.proven, tuple(rounds))


def _strike(outcome: Outcome) -> Strike:
    return Strike(outcome.hit, outcome.lost)
