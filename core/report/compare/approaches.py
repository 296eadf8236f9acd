"""The four approaches side by side."""

import math
from collections.abc import Iterator

from ...analysis.comparison import APPROACHES, Comparison
from ...analysis.scoring import Score
from ...analysis.stocks_to_test import plan_name
from ...case.model import Case
from ...case.outcome import describe, largest_surges
from ...optimize.request import Request
from ...optimize.results import Plan, Response
from ...wording.i18n import _
from ...wording.units import hours, percent, tonnes
from ..briefing import approach_name
from ..costs import cost_figure
from ..goals import goal_name
from .plan_labels import (
    estimates,
    extras,
    meanings,
    means_line,
    out_of_reach,
    plan_row,
    planned_line,
    proof_name,
    results,
    results_listing,
    table,
    unproven,
)
from .report import Bars, Listing, Report, Series

_MOST_CHARTED = 8
_CODES = "approach", "equity"


def approaches_report(comparison: Comparison) -> Report:
    case, plans = comparison.case, comparison.plans
    prices = list(_prices_of_fairness(comparison)) or [_("Too few plans were solved to compare them.")]
    left_out = [
        _("{approach} is left out. {reason}", approach=approach_name(Request(approach=name)), reason=problem)
        for name, problem in comparison.left_out
    ]
    stopped = [] if comparison.scores else [_("The comparison was stopped before it was complete.")]
    cut_off = out_of_reach(Score.of(each) for row in comparison.scores for each in row)
    return Report(
        "approaches",
        _("Approaches side by side"),
        case,
        headline=prices[0],
        context=" · ".join(_context(comparison)),
        findings=[*prices[1:], *estimates(case, plans)],
        warnings=[*left_out, *stopped, *cut_off, *unproven(plans)],
        charts=list(_charts(comparison)),
        listings=list(_listings(comparison)),
        leading=2,
        planned=_planned(comparison),
        notes=meanings(case),
    )


def _planned(comparison: Comparison) -> str:
    current = comparison.plan(comparison.request.approach, comparison.request.equity)
    return planned_line(Score.as_planned(current)) if current else ""


def _context(comparison: Comparison) -> Iterator[str]:
    yield goal_name(comparison.request.priorities)
    if comparison.request.adaptive:
        yield _("Deliveries decided after landfall")
    for plan in comparison.plans:
        yield from [] if plan.request.equity else extras(plan.request)
    yield means_line(comparison.case)


def _name(plan: Plan) -> str:
    return str(plan_name(plan.request))


def _codes(plan: Plan) -> dict[str, object]:
    return {"plan_name": _name(plan), "approach": plan.request.approach, "equity": plan.request.equity}


def _outcome_name(comparison: Comparison, response: Response) -> str:
    outcome = response.outcome
    largest = largest_surges(comparison.case, len(outcome.hit))
    if outcome.kind == "strike" and not outcome.lost and outcome.hit == largest.hit:
        return _("Worst places hit at once (Γ = {gamma})", gamma=len(outcome.hit))
    return describe(comparison.case, outcome)


def _prices_of_fairness(comparison: Comparison) -> Iterator[str]:
    """The current plan's approach comes first."""
    for approach in sorted(APPROACHES, key=lambda each: each != comparison.request.approach):
        plain, fair = comparison.plan(approach, False), comparison.plan(approach, True)
        if plain and fair and plain.proven and fair.proven:
            yield " ".join(_price(comparison.case, plain, fair))
        elif plain and fair:
            yield _("The price of sharing fairly is not known yet for “{plan}”.", plan=_name(plain))


def _price(case: Case, plain: Plan, fair: Plan) -> Iterator[str]:
    old, new = Score.as_planned(plain), Score.as_planned(fair)
    if plain.request.goal == "time":
        yield _(
            "Sharing fairly takes the average wait at the place that waits longest from {before} to "
            "{after}, in “{plan}”.",
            before=hours(old.worst_wait),
            after=hours(new.worst_wait),
            plan=_name(plain),
        )
    else:
        yield _(
            "Sharing fairly takes the worst-served place from {before} to {after} of its need, in “{plan}”.",
            before=percent(1 - old.worst_share),
            after=percent(1 - new.worst_share),
            plan=_name(plain),
        )
    lost, extra = round(new.unmet - old.unmet, 3), round(new.cost - old.cost, 2)
    if lost > 0:
        yield _("It leaves {food} more unmet.", food=tonnes(lost))
    elif lost < 0:
        yield _("It delivers {food} more.", food=tonnes(-lost))
    else:
        yield _("It delivers as much food.")
    if extra and not case.counts_money:
        yield _(
            "Transport goes from {old} to {new}.",
            old=cost_figure(case, old.cost),
            new=cost_figure(case, new.cost),
        )
    elif extra > 0:
        yield _("It costs {money} more.", money=cost_figure(case, extra))
    elif extra < 0:
        yield _("It costs {money} less.", money=cost_figure(case, -extra))


def _listings(comparison: Comparison) -> Iterator[Listing]:
    case, plans = comparison.case, comparison.plans
    if not plans:
        return
    own = (
        {**_codes(plan), "planned_for": _outcome_name(comparison, plan.response), **plan_row(case, plan)}
        for plan in plans
    )
    note = _(
        "These are the Plan page's figures. Plans for the worst places (CC) and for the scenarios (SB) are "
        "made for different storms, so rank them on the same outcomes, not by this table."
    )
    timed = comparison.request.goal == "time"
    yield results_listing("approaches", _("Each plan, as planned"), own, note, _CODES, timed=timed)

    columns = {f"stock_{p.request.approach}{'_equity' * p.request.equity}": p.stock for p in plans}
    stocks = [
        {
            "center": center.place,
            "center_name": case.name_of(center.place),
            **{name: round(stock.get(center.place, float("nan")), 6) for name, stock in columns.items()},
        }
        for center in case.centers
        if any(center.place in stock for stock in columns.values())
    ]
    if stocks:
        note = _("A center with no figure stays closed in that plan.")
        yield Listing("approaches-stock", _("Centers and stock"), table(stocks), note, ("center",))

    scored = [
        {
            "outcome": _outcome_name(comparison, each),
            **_codes(plan),
            **results(case, Score.of(each)),
            "proof": proof_name(plan),
        }
        for responses in zip(*comparison.scores, strict=True)
        for plan, each in zip(plans, responses, strict=True)
    ]
    if scored:
        note = _(
            "Each plan keeps its stock, and deliveries are re-routed after landfall by its own goals. So these "
            "figures can differ from the plan's own, even on average."
        )
        title = _("All plans re-routed in the same outcomes")
        yield results_listing("same-outcomes", title, scored, note, _CODES, timed=timed)


def _charts(comparison: Comparison) -> Iterator[Bars]:
    if not comparison.scores:
        return
    shown = [row[:_MOST_CHARTED] for row in comparison.scores]
    labels = [_outcome_name(comparison, each) for each in shown[0]]
    figures = [[results(comparison.case, Score.of(each)) for each in row] for row in shown]
    for title, column, scale in (
        (_("Need met, re-routed (%)"), "need_met", 100),
        (_("Worst-served place, re-routed (%)"), "worst_share_met", 100),
        (_("Food arrives after, re-routed (h)"), "mean_arrival", 1),
    ):
        series = [
            Series(
                _name(plan),
                [None if math.isnan(each[column]) else scale * each[column] for each in row],
                [plan.proven] * len(row),
            )
            for plan, row in zip(comparison.plans, figures, strict=True)
        ]
        yield Bars(title, labels, series)
