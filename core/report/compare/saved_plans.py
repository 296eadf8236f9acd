"""Saved plans: the list, and what differs between two."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...analysis.plan_difference import Difference, NamedPlan, same_stock
from ...analysis.scoring import Score
from ...case.model import Case
from ...wording.i18n import _, ngettext
from ...wording.units import listing, percent, tonnes
from ..costs import cost_figure
from ..map.case_scenes import difference_scene
from .changed_inputs import change_row
from .plan_labels import (
    arrival_figure,
    cautions,
    estimates,
    inputs_line,
    meanings,
    plan_row,
    results_listing,
    stock_line,
    table,
)
from .report import Listing, Report


def saved_report(plans: Sequence[NamedPlan], count: int) -> Report:
    """`count` plans are saved, of which `plans` are at hand."""
    return Report(
        "saved-plans",
        _("Saved plans"),
        _common_case(plans),
        headline=ngettext("{n} plan is saved.", "{n} plans are saved.", count),
        warnings=cautions([each.plan for each in plans]),
        listings=[_results("saved-plans", _("Inputs and results"), plans)],
        notes=meanings(plans[-1].case),
    )


def difference_report(difference: Difference) -> Report:
    before, after = pair = difference.before, difference.after
    changes = [change_row(difference, change) for change in difference.inputs]
    listings = [
        _results("difference-results", _("Results"), pair),
        Listing("difference-stock", _("Centers and stock"), table(stock_rows(difference)), None, ("center",)),
        Listing("difference-inputs", _("Inputs that differ"), table(changes)),
    ]
    inputs = ngettext("{n} input differs.", "{n} inputs differ.", len(changes))
    return Report(
        "difference",
        _("Two plans compared"),
        _common_case(pair),
        headline=" ".join(stock_sentences(difference)),
        context=_("Before: {before}. After: {after}.", before=before.name, after=after.name),
        findings=[
            results_sentence(before, after),
            inputs if changes else _("The inputs are the same."),
            *max((estimates(each.case, [each.plan]) for each in pair), key=len),
        ],
        warnings=[*_other_storms(before, after), *cautions([before.plan, after.plan])],
        listings=[each for each in listings if not each.frame.empty],
        notes=meanings(after.case),
        timeline={
            _("Before: {plan}", plan=before.name): before.plan.response,
            _("After: {plan}", plan=after.name): after.plan.response,
        },
        scene=difference_scene(difference.ground, difference.stock_before, difference.stock_after),
    )


def _common_case(plans: Sequence[NamedPlan]) -> Case:
    """A report's name and currency must be true of every plan in it."""
    case = plans[-1].case
    name, currency = case.settings.name, case.settings.currency
    settings = replace(
        case.settings,
        name=name if all(each.case.settings.name == name for each in plans) else "",
        currency=currency if all(each.case.settings.currency == currency for each in plans) else "",
    )
    return replace(case, settings=settings)


def _results(name: str, title: str, plans: Sequence[NamedPlan]) -> Listing:
    rows = (
        {
            "plan_name": each.name,
            **plan_row(each.case, each.plan),
            "currency": each.case.settings.currency if each.case.counts_money else "",
            "inputs": inputs_line(each.case, each.plan.request),
            "stocks": stock_line(each.case, each.plan),
        }
        for each in plans
    )
    one_currency = len({each.case.settings.currency for each in plans}) == 1
    note = _("Each plan's figures are for the outcome that it was made for.")
    codes = ("stocks", "currency") if one_currency else ("stocks",)
    timed = any(each.plan.request.goal == "time" for each in plans)
    return results_listing(name, title, rows, note, codes, timed=timed)


def stock_rows(difference: Difference) -> Iterator[dict[str, object]]:
    before, after = difference.stock_before, difference.stock_after
    for center in {**before, **after}:
        yield {
            "center": center,
            "center_name": difference.ground.name_of(center),
            "stock_before": round(before.get(center, float("nan")), 6),
            "stock_after": round(after.get(center, float("nan")), 6),
            "stock_change": round(after.get(center, 0.0) - before.get(center, 0.0), 6) + 0.0,
        }


def stock_sentences(difference: Difference) -> Iterator[str]:
    before, after, name = difference.stock_before, difference.stock_after, difference.after.name
    if same_stock(before, after):
        yield _("Both plans open the same centers, with the same stock.")
    elif before.keys() == after.keys():
        yield _("Both plans open the same centers, with different stock.")
    if opened := [difference.ground.name_of(center) for center in after if center not in before]:
        yield _("Only “{plan}” opens {centers}.", plan=name, centers=listing(opened, 6))
    if closed := [difference.ground.name_of(center) for center in before if center not in after]:
        yield _("Only “{plan}” opens {centers}.", plan=difference.before.name, centers=listing(closed, 6))


def results_sentence(before: NamedPlan, after: NamedPlan) -> str:
    old, new = Score.as_planned(before.plan), Score.as_planned(after.plan)
    for_people = _(
        "Need met goes from {met_before} to {met_after}, unmet from {unmet_before} to {unmet_after}, and the "
        "worst-served place from {share_before} to {share_after}. Food arrives after {hours_after} in place of "
        "{hours_before}.",
        met_before=percent(old.need_met),
        met_after=percent(new.need_met),
        unmet_before=tonnes(old.unmet),
        unmet_after=tonnes(new.unmet),
        share_before=percent(1 - old.worst_share),
        share_after=percent(1 - new.worst_share),
        hours_before=arrival_figure(old.arrival),
        hours_after=arrival_figure(new.arrival),
    )
    costs = {"old": cost_figure(before.case, old.cost), "new": cost_figure(after.case, new.cost)}
    if before.case.counts_money != after.case.counts_money:
        cost = _("Only one of the plans counts money.")
    elif after.case.counts_money:
        cost = _("The cost goes from {old} to {new}.", **costs)
    else:
        cost = _("Transport goes from {old} to {new}.", **costs)
    return f"{for_people} {cost}"


def _other_storms(before: NamedPlan, after: NamedPlan) -> Iterator[str]:
    old, new = (
        {
            place.id: need
            for place, need in zip(each.case.places, each.plan.response.need, strict=True)
            if need
        }
        for each in (before, after)
    )
    if not same_stock(old, new):
        yield _(
            "These plans were made for different needs ({before} and {after} in all), so their results do not "
            "show which is better. The Stress test page scores plans on the same outcomes.",
            before=tonnes(sum(old.values())),
            after=tonnes(sum(new.values())),
        )
