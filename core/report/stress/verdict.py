"""Which plan holds up best: the best worst outcome, the best average, then the later goals and the hours."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from statistics import fmean

from ...analysis.scoring import mean_arrival, overall_need_met
from ...analysis.stress_test import StressTest
from ...optimize.request import Priorities
from ...wording.i18n import _
from ...wording.units import hours, listing, percent
from ..costs import cost_figure
from ..goals import goal_amount, goal_figure

_MOST_NAMED = 4


def bare_figure(value: float, priorities: Priorities) -> str:
    """For a sentence in which `goal_figure` has already said what is measured."""
    return goal_amount(1 - value if priorities.measure == "worst_share" else value, priorities)


def tied(one: float, other: float, priorities: Priorities) -> bool:
    """Figures that read the same are a tie, and so are those that only the solver's rounding parts."""
    return bare_figure(one, priorities) == bare_figure(other, priorities) or abs(one - other) <= 1e-5


def verdict(test: StressTest) -> list[str]:
    """The answer, and then what bears on it: the hours, and the cost of plans that tie."""
    priorities, everyone = test.priorities, list(range(len(test.contenders)))
    worst, mean = _goals(test, priorities, max), _goals(test, priorities, fmean)
    safest = _best(everyone, worst, priorities)
    level = _best(safest, mean, priorities)
    best, reason = _break_tie(test, level)
    words = {
        "plans": _names(test, best),
        "worst": goal_figure(worst[best[0]], priorities),
        "mean": bare_figure(mean[best[0]], priorities),
    }
    if len(everyone) == 1:
        answer = _("At worst, {plans} gives {worst}, and on average {mean}.", **words)
    elif len(best) == len(everyone):
        answer = _(
            "The plans hold up equally well: at worst each gives {worst}, and on average {mean}.", **words
        )
    elif len(best) > 1:
        answer = _(
            "{plans} tie for holding up best: at worst each gives {worst}, and on average {mean}.", **words
        )
    elif reason:
        answer = _("{plans} holds up best: at worst it gives {worst}, and on average {mean}.", **words)
    elif len(safest) == 1:
        words["rival"] = bare_figure(min(worst[at] for at in everyone if at not in best), priorities)
        answer = _(
            "{plans} holds up best: at worst it gives {worst}, and the next best plan {rival}.", **words
        )
    else:
        rivals = [at for at in safest if at not in best]
        words |= {
            "others": _names(test, rivals),
            "rival": bare_figure(min(mean[at] for at in rivals), priorities),
        }
        answer = _(
            "{plans} holds up best: at worst it gives {worst}, as with {others}, but on average {mean} "
            "against {rival}.",
            **words,
        )
    cost = [_cheapest(test, best)] if len(best) > 1 else []
    return [f"{answer} {reason}".strip(), *_hours(test, best[0]), *cost]


def _goals(test: StressTest, priorities: Priorities, over: Callable[[list[float]], float]) -> list[float]:
    return [
        over([score.first_goal(priorities) for score in test.of(at)]) for at in range(len(test.contenders))
    ]


def _best(among: Sequence[int], values: Sequence[float], priorities: Priorities) -> list[int]:
    least = min(values[at] for at in among)
    return [at for at in among if tied(values[at], least, priorities)]


def _break_tie(test: StressTest, level: list[int]) -> tuple[list[int], str]:
    """By the total behind the worst-served place, then by the hours. With the reason, if any plan drops out."""
    total = replace(test.priorities, equity=False)
    means = _goals(test, total, fmean)
    best, reason = _best(level, means, total), ""
    if len(best) < len(level):
        reason = _(
            "The total breaks a tie: on average {figure}, against {rival}.",
            figure=goal_figure(means[best[0]], total),
            rival=bare_figure(min(means[at] for at in level if at not in best), total),
        )
    arrivals = {at: round(hour, 1) for at in best if (hour := mean_arrival(test.of(at))) is not None}
    if len(distinct := sorted(set(arrivals.values()))) > 1:
        best = [at for at, hour in arrivals.items() if hour == distinct[0]]
        reason = _(
            "Hours break a tie: food arrives after {soon}, against {later}.",
            soon=hours(distinct[0]),
            later=hours(distinct[1]),
        )
    return best, reason


def _hours(test: StressTest, best: int) -> Iterator[str]:
    """What the best plan does on average, and any other plan that is sooner."""
    everyone = range(len(test.contenders))
    arrivals = {at: round(hour, 1) for at in everyone if (hour := mean_arrival(test.of(at))) is not None}
    if best not in arrivals:
        return
    soonest = min(arrivals, key=arrivals.__getitem__)
    for at in (best, soonest) if arrivals[soonest] < arrivals[best] else (best,):
        yield _(
            "Over all the outcomes tested, {plan} meets {share} of the need, and its food arrives after {hours}.",
            plan=_names(test, [at]),
            share=percent(overall_need_met(test.of(at))),
            hours=hours(arrivals[at]),
        )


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
