"""Adaptive CC by column-and-constraint generation.

The main problem plans for the strikes found so far, which bounds the best guarantee from below. The
true worst case of its plan bounds it from above, and joins the strikes. When the bounds meet, the later
goals break ties over those strikes, and the plan that they choose has its guarantee checked in turn. It
stands once its own worst strike is among them.

With a gap wider than the default, ties are only tidied: for a few short rounds, until a plan keeps the guarantee
that was planned for.
"""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace

from ...case.outcome import Outcome, largest_surges
from ...runtime.progress import Progress, Watch
from ...wording.i18n import Text
from ..formulation.instance import Instance
from ..methods import decide
from ..request import DEFAULT_GAP, Method, Request
from ..request_checks import CheckedRequest
from ..results import Decision, Guarantee, Proof, Strike
from ..rounding import relative_gap
from .worst_strike import WorstCase, find_worst_case

_TIDYING_ROUNDS = 3
_LAST_CHECK_SECONDS = 2.0


@dataclass(frozen=True, eq=False)
class _Standing:
    """What is known after a round, which is all that a stopped search needs to go on.

    cut_short: the main problem and its frontier, if that round's search was stopped.
    """

    strikes: Mapping[Strike, Outcome]
    best: WorstCase | None = None
    lower: float = 0.0
    upper: float = math.inf
    rounds: tuple[tuple[float, float], ...] = ()
    breaking_ties: bool = False
    tie_rounds: int = 0
    finished: bool = False
    cut_short: tuple[Instance, object] | None = None

    @property
    def gap(self) -> float | None:
        return relative_gap(self.upper, self.lower) if self.upper < math.inf else None

    def decision(self) -> Decision:
        assert self.best is not None
        worst = _strike(self.best.response.outcome)
        strikes = worst, *(each for each in self.strikes if each != worst)
        return Decision(
            self.best.response.stock,
            Proof(self.finished, min(self.lower, self.upper), self.gap),
            guarantee=Guarantee(strikes, self.best.proven, self.rounds),
            frontier=None if self.finished else self,
        )


def best_guarantee(
    checked: CheckedRequest,
    watch: Watch,
    start: Collection[str],
    on_better: Callable[[Decision], None],
    frontier: object = None,
    method: Method = "search",
) -> Decision:
    """`frontier` is that of an earlier decision for this same request, to go on from."""
    case, request = checked.case, checked.request
    gamma = request.gamma or 0
    if isinstance(frontier, _Standing):
        # A round that was stopped has not tidied much.
        standing = replace(frontier, tie_rounds=0)
        on_better(standing.decision())
    else:
        standing = _Standing({_strike(outcome := largest_surges(case, gamma)): outcome})
    # A plan whose worst strike there was no time to find would guarantee nothing.
    planning = watch.silent().limited_to(
        max(watch.seconds_left - _LAST_CHECK_SECONDS, 0.8 * watch.seconds_left)
    )
    while True:
        stage = Text(
            "Trying the plan against the worst strikes (round {round})", round=len(standing.rounds) + 1
        )
        watch.report(Progress(stage, gap=standing.gap))
        main, tree = standing.cut_short or (_main_problem(checked, standing), None)
        # Once some strike has surprised the main problem, half the gap is left for others.
        main_gap = request.gap if len(main.outcomes) == 1 else request.gap / 2
        decision = decide(main, main_gap, planning, start, frontier=tree, method=method)
        start, found = decision.stock, standing.best
        if not (found and found.proven and found.response.stock == decision.stock):
            found = find_worst_case(case, decision.stock, gamma, request.outages, request.priorities, watch)
        standing = _after_a_round(standing, request, main, decision, found, planning.stopped)
        if standing.finished or planning.stopped:
            return standing.decision()
        on_better(standing.decision())


def _main_problem(checked: CheckedRequest, standing: _Standing) -> Instance:
    request = checked.request
    return Instance(
        checked.case,
        tuple(standing.strikes.values()),
        None,
        request.equity,
        request.goal,
        outages=request.outages,
        first_goal_only=not standing.breaking_ties,
        tidy_only=_only_tidies(request),
    )


def _after_a_round(
    before: _Standing, request: Request, main: Instance, decision: Decision, found: WorstCase, stopped: bool
) -> _Standing:
    """`found` is the worst case of the main problem's plan."""
    value, strike = found.response.first_goal(request.priorities), _strike(found.response.outcome)
    lower, is_known = max(before.lower, decision.proof.bound), strike in map(_strike, main.outcomes)
    broke_ties = not main.first_goal_only
    # A strike that the main problem already knew can only seem worse by rounding.
    holds = found.proven and (relative_gap(value, lower) <= request.gap or is_known)
    # A tidied plan that gave up some of the gap to a new strike is worth another round.
    is_final = is_known or (_only_tidies(request) and relative_gap(value, lower) <= DEFAULT_GAP)
    finished = broke_ties and holds and is_final and decision.proof.finished

    best, upper = before.best, before.upper
    if best is None or finished or (found.proven and value < upper):
        best, upper = found, value if found.proven else math.inf
    bounds_meet = best.proven and relative_gap(upper, lower) <= request.gap
    tie_rounds = before.tie_rounds + broke_ties
    has_tidied = _only_tidies(request) and (tie_rounds >= _TIDYING_ROUNDS or (tie_rounds > 1 and stopped))
    return _Standing(
        {**before.strikes, strike: found.response.outcome},
        best,
        lower,
        upper,
        (*before.rounds, (min(lower, upper), upper)) if best.proven else before.rounds,
        breaking_ties=before.breaking_ties or bounds_meet or (holds and not stopped),
        tie_rounds=tie_rounds,
        finished=finished or (has_tidied and bounds_meet),
        cut_short=(main, decision.frontier) if stopped and decision.frontier else None,
    )


def _only_tidies(request: Request) -> bool:
    return request.gap > DEFAULT_GAP


def _strike(outcome: Outcome) -> Strike:
    return Strike(outcome.hit, outcome.lost)
