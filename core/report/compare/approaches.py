"""The four approaches side by side."""

from collections.abc import Iterator

from ...analysis.comparison import APPROACHES, Comparison
from ...case.model import Case
from ...case.outcome import describe, largest_surges
from ...optimize.request import Request
from ...optimize.results import Plan, Response
from ...wording.i18n import _
from ...wording.units import percent, tonnes
from ..briefing import approach_name
from ..costs import cost_figure
from .plan_labels import cautions, estimates, extras, means_line, plan_row, proof_name, results, table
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
    return Report(
        "approaches",
        _("Approaches side by side"),
        case,
        headline=prices[0],
        context=" · ".join(_context(comparison)),
        findings=[*prices[1:], *estimates(case, plans)],
        warnings=[*left_out, *stopped, *cautions(plans)],
        charts=list(_charts(comparison)),
        listings=list(_listings(comparison)),
        leading=2,
    )


def _context(comparison: Comparison) -> Iterator[str]:
    requests = [plan.request for plan in comparison.plans if not plan.request.equity]
    if any(request.adaptive for request in requests):
        yield _("Deliveries decided after landfall")
    for request in requests:
        yield from extras(request)
    yield means_line(comparison.case)


def _name(plan: Plan) -> str:
    approach = plan.request.approach.upper()
    return _("{approach} with equity", approach=approach) if plan.request.equity else approach


def _codes(plan: Plan) -> dict[str, object]:
    return {"plan_name": _name(plan), "approach": plan.request.approach, "equity": plan.request.equity}


def _outcome_name(comparison: Comparison, response: Response) -> str:
    outcome = response.outcome
    largest = largest_surges(comparison.case, len(outcome.hit))
    if outcome.kind == "strike" and not outcome.lost and outcome.hit == largest.hit:
        return _("Worst places hit at once (Γ = {gamma})", gamma=len(outcome.hit))
    return describe(comparison.case, outcome)


def _prices_of_fairness(comparison: Comparison) -> Iterator[str]:
    for approach in APPROACHES:
        plain, fair = comparison.plan(approach, False), comparison.plan(approach, True)
        if plain and fair and plain.proven and fair.proven:
            yield _price(comparison.case, plain, fair)
        elif plain and fair:
            yield _("In {approach}, the price of fairness is not known yet.", approach=_name(plain))


def _price(case: Case, plain: Plan, fair: Plan) -> str:
    extra = fair.cost.total - plain.cost.total
    words = {
        "approach": _name(plain),
        "before": percent(1 - plain.worst_share),
        "after": percent(1 - fair.worst_share),
        "food": tonnes(max(round(fair.unmet - plain.unmet, 3), 0.0)),
        "money": cost_figure(case, abs(extra)),
    }
    if words["before"] == words["after"] and words["food"] == tonnes(0) and abs(extra) < 0.005:
        return _(
            "In {approach}, equity changes nothing: the worst-served place gets {after} of its need.", **words
        )
    if not case.counts_money:
        return _(
            "In {approach}, equity takes the worst-served place from {before} to {after} of its need. "
            "It leaves {food} more unmet, and transport goes from {old} to {new}.",
            old=cost_figure(case, plain.cost.total),
            new=cost_figure(case, fair.cost.total),
            **words,
        )
    if extra < 0:
        return _(
            "In {approach}, equity takes the worst-served place from {before} to {after} of its need. "
            "It leaves {food} more unmet, and costs {money} less.",
            **words,
        )
    if words["food"] == tonnes(0):
        return _(
            "In {approach}, equity takes the worst-served place from {before} to {after} of its need. "
            "It delivers as much food, and costs {money} more.",
            **words,
        )
    return _(
        "In {approach}, equity takes the worst-served place from {before} to {after} of its need. "
        "It leaves {food} more unmet, and costs {money} more.",
        **words,
    )


def _listings(comparison: Comparison) -> Iterator[Listing]:
    case, plans = comparison.case, comparison.plans
    if not plans:
        return
    own = (
        {**_codes(plan), "planned_for": _outcome_name(comparison, plan.response), **plan_row(case, plan)}
        for plan in plans
    )
    note = _(
        "CC plans for the worst places hit at once, and SB for weighted scenarios. Their own figures "
        "describe different storms, so do not rank CC against SB by this table: use the same outcomes."
    )
    yield Listing("approaches", _("Each plan, by its own measure"), table(own), note, _CODES)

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
            **results(case, each),
            "proof": proof_name(plan),
        }
        for responses in zip(*comparison.scores, strict=True)
        for plan, each in zip(plans, responses, strict=True)
    ]
    if scored:
        note = _(
            "Each plan keeps its stock, and deliveries are re-routed after landfall, with or without equity "
            "as in the plan. The worst share leaves out the places that cannot be reached."
        )
        yield Listing("same-outcomes", _("All plans on the same outcomes"), table(scored), note, _CODES)


def _charts(comparison: Comparison) -> Iterator[Bars]:
    if not comparison.scores:
        return
    shown = [row[:_MOST_CHARTED] for row in comparison.scores]
    labels = [_outcome_name(comparison, each) for each in shown[0]]
    for title, column, scale in (
        (_("Unmet on the same outcomes (t)"), "unmet", 1),
        (_("Worst share met on the same outcomes (%)"), "worst_share_met", 100),
    ):
        series = [
            Series(
                _name(plan),
                [scale * results(comparison.case, each)[column] for each in row],
                [plan.proven] * len(row),
            )
            for plan, row in zip(comparison.plans, shown, strict=True)
        ]
        yield Bars(title, labels, series).in_units()
