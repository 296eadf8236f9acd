"""Which plan holds up best: the best worst outcome, then the best average. Cost is told apart."""

from collections.abc import Sequence
from statistics import fmean

from ...analysis.stress_test import StressTest
from ...optimize.request import Priorities
from ...wording.i18n import _
from ...wording.units import listing, percent, tonnes
from ..briefing.worst_case import goal_figure
from ..costs import cost_figure

_MOST_NAMED = 4


def bare_figure(value: float, priorities: Priorities) -> str:
    """For a sentence in which `goal_figure` has already said what is measured."""
    return percent(1 - value) if priorities.equity else tonnes(value)


def tied(one: float, other: float, priorities: Priorities) -> bool:
    """Figures that read the same are a tie, and so are those that only the solver's rounding parts."""
    return bare_figure(one, priorities) == bare_figure(other, priorities) or abs(one - other) <= 1e-5


def verdict(test: StressTest) -> list[str]:
    """The answer in one sentence and then, if it is a tie, which of the tied plans costs least."""
    priorities, everyone = test.priorities, range(len(test.contenders))
    goals = [[score.first_goal(priorities) for score in test.of(at)] for at in everyone]
    worst, mean = [max(row) for row in goals], [fmean(row) for row in goals]
    safest = _best(everyone, worst, priorities)
    best = _best(safest, mean, priorities)
    words = {
        "plans": _names(test, best),
        "worst": goal_figure(worst[best[0]], priorities),
        "mean": bare_figure(mean[best[0]], priorities),
    }
    if len(everyone) == 1:
        return [_("At worst, {plans} gives {worst}, and on average {mean}.", **words)]
    if len(best) == len(everyone):
        tie = _(
            "The plans hold up equally well: at worst each gives {worst}, and on average {mean}.", **words
        )
        return [tie, _cheapest(test, best)]
    if len(best) > 1:
        tie = _(
            "{plans} tie for holding up best: at worst each gives {worst}, and on average {mean}.", **words
        )
        return [tie, _cheapest(test, best)]
    if len(safest) == 1:
        words["rival"] = bare_figure(min(worst[at] for at in everyone if at not in best), priorities)
        return [
            _("{plans} holds up best: at worst it gives {worst}, and the next best plan {rival}.", **words)
        ]
    rivals = [at for at in safest if at not in best]
    words |= {
        "others": _names(test, rivals),
        "rival": bare_figure(min(mean[at] for at in rivals), priorities),
    }
    return [
        _(
            "{plans} holds up best: at worst it gives {worst}, as with {others}, but on average {mean} "
            "against {rival}.",
            **words,
        )
    ]


def _best(among: Sequence[int], values: Sequence[float], priorities: Priorities) -> list[int]:
    least = min(values[at] for at in among)
    return [at for at in among if tied(values[at], least, priorities)]


def _cheapest(test: StressTest, among: Sequence[int]) -> str:
    means = {at: fmean(score.cost for score in test.of(at)) for at in among}
    case = test.case
    low, high = cost_figure(case, min(means.values())), cost_figure(case, max(means.values()))
    if low == high and case.counts_money:
        return _("The tied plans also cost the same: {cost} on average.", cost=low)
    if low == high:
        return _("The tied plans also take the same transport: {amount} on average.", amount=low)
    least = _names(test, [at for at in among if cost_figure(case, means[at]) == low])
    words = {"low": low, "high": high, "plans": least}
    if case.counts_money:
        return _("Among the tied plans, the average cost runs from {low} ({plans}) to {high}.", **words)
    return _("Among the tied plans, the average transport runs from {low} ({plans}) to {high}.", **words)


def _names(test: StressTest, chosen: Sequence[int]) -> str:
    return listing([f"“{test.contenders[at].name}”" for at in chosen], _MOST_NAMED)
