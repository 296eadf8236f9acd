"""The trade between the two goals, in a sentence and a picture."""

from collections.abc import Iterator

from ...analysis.most_or_soonest import GOALS, Trade
from ...analysis.scoring import Score
from ...optimize.results import Plan
from ...wording.i18n import _
from ...wording.units import hours, tonnes
from ..briefing import approach_name
from ..goals import goal_name
from .plan_labels import (
    cautions,
    equity_name,
    estimates,
    extras,
    meanings,
    means_line,
    plan_row,
    planned_line,
    results_listing,
    stock_line,
    table,
)
from .report import Listing, Report


def trade_report(trade: Trade) -> Report:
    case, request = trade.case, (trade.plans or (trade.current,))[0].request
    both = {goal_name(plan.request.priorities): plan for plan in trade.plans}
    named = both if trade.current in trade.plans else {_("Current plan"): trade.current, **both}
    plans = list(named.values())
    rows = (
        {"plan_name": name, "goal": plan.request.goal, **plan_row(case, plan)} for name, plan in named.items()
    )
    stocks = ({"plan_name": name, "stocks": stock_line(case, plan)} for name, plan in named.items())
    note = _("Each plan's figures are for the outcome that it was made for.")
    return Report(
        "most-or-soonest",
        _("Most or soonest?"),
        case,
        trade_sentence(*trade.plans)
        if len(both) == len(GOALS)
        else _("The comparison was stopped before it was complete."),
        planned=" ".join([planned_line(Score.as_planned(trade.current)), *_other_question(trade)]),
        context=" · ".join(
            [approach_name(request), equity_name(request.equity), *extras(request), means_line(case)]
        ),
        timeline={name: plan.response for name, plan in both.items()},
        findings=[*_fairness(trade), *estimates(case, plans)],
        warnings=cautions(plans),
        listings=[
            results_listing("most-or-soonest", _("Results"), rows, note, ["goal"], timed=True),
            Listing("most-or-soonest-stock", _("Centers and stock"), table(stocks)),
        ],
        notes=meanings(case),
    )


def trade_sentence(most: Plan, soonest: Plan) -> str:
    slow, quick = most.response.timing.mean_arrival, soonest.response.timing.mean_arrival
    if slow is None:
        return _("No food arrives under either goal.")
    if quick is None:
        return _("No food can arrive before the period ends, so planning for the soonest sends none.")
    lost = round(most.response.delivered - soonest.response.delivered, 3)
    words = {
        "quick": hours(quick),
        "slow": hours(slow),
        "change": tonnes(abs(lost)),
        "all": tonnes(most.response.delivered),
    }
    if words["quick"] == words["slow"] and not lost:
        return _("There is nothing to trade: either goal delivers {all}, after {slow} on average.", **words)
    if lost > 0:
        return _(
            "Feeding them soonest gets food there after {quick} in place of {slow}, on average, and gives up "
            "{change} of {all}.",
            **words,
        )
    if lost < 0:
        return _(
            "Feeding them soonest gets food there after {quick} in place of {slow}, on average, and delivers "
            "{change} more than {all}.",
            **words,
        )
    return _(
        "Feeding them soonest gets food there after {quick} in place of {slow}, on average, and delivers "
        "the same {all}.",
        **words,
    )


def _other_question(trade: Trade) -> Iterator[str]:
    if trade.plans and trade.current not in trade.plans:
        yield _(
            "The current plan is made without looking at closed routes. The two plans in the chart are made for "
            "the scenarios, with deliveries decided after landfall, so their figures are not comparable with its own."
        )


def _fairness(trade: Trade) -> Iterator[str]:
    """With equity the hours are won for the worst-served place, and the average may not show it."""
    if len(trade.plans) == len(GOALS) and trade.current.request.equity:
        slow, quick = (hours(plan.response.worst_wait) for plan in trade.plans)
        if slow != quick:
            yield _(
                "The average wait at the place that waits longest goes from {slow} to {quick}.",
                slow=slow,
                quick=quick,
            )
