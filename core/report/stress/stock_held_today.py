"""The report on the stock held today: how it compares with the plan, and the transfers between them."""

import math
from collections.abc import Iterator

from ...analysis.scoring import mean_arrival, overall_need_met
from ...analysis.stock_held_today import Review
from ...analysis.transfers import Transfers
from ...case.network import lane_between
from ...case.outcome import find_scenario
from ...wording.i18n import _, ngettext
from ...wording.units import listing, percent, tonnes
from ..briefing import exposure_sentence
from ..compare.plan_labels import arrival_figure, inputs_line, table
from ..compare.report import Listing, Report
from ..costs import cost_column, cost_figure
from ..goals import goal_figure
from ..tables import flows_table, with_truckloads
from .heat_maps import heat_maps
from .stress_test import (
    coverage,
    cut_off,
    method_notes,
    planned_figures,
    scores_listing,
    stock_warnings,
    stopped,
)
from .verdict import bare_figure, tied


def held_report(review: Review) -> Report:
    test, case = review.test, review.test.case
    worst_cases = [
        f"{contender.name}: {exposure_sentence(case, exposure)}"
        for contender, exposure in zip(test.contenders, review.exposures, strict=False)
    ]
    listings = [*_moves(review.transfers), *_centers(review)]
    return Report(
        "held-today",
        _("Stock held today"),
        case,
        " ".join([_headline(review), *cut_off(test)]),
        planned=planned_figures(test),
        context=inputs_line(case, review.request),
        findings=[" ".join((*_gap(review.transfers), *_no_gain(review))), *_overall(review), *worst_cases],
        warnings=[*stock_warnings(case, test.contenders), *stopped(test)],
        heat_maps=list(heat_maps(test, {})) if test.scores else [],
        listings=[*listings, *([scores_listing(test, {})] if test.scores else [])],
        leading=len(listings),
        notes=[*coverage(test), *method_notes(test)],
    )


def _headline(review: Review) -> str:
    if not review.goals:
        return _("The comparison was stopped before it was complete.")
    (held, planned), priorities = review.goals, review.request.priorities
    words = {
        "where": _where(review),
        "held": goal_figure(held, priorities),
        "plan": bare_figure(planned, priorities),
    }
    if tied(held, planned, priorities):
        return _("{where}, your stock does as well as the plan: {held}.", **words)
    return _("{where}, your stock gives {held}, and the plan {plan}.", **words)


def _where(review: Review) -> str:
    request = review.request
    if request.approach == "known":
        return _("In “{scenario}”", scenario=find_scenario(review.test.case, request.scenario or "").label)
    if request.approach == "sb" and request.caution:
        return _("Over the scenarios, weighted with caution")
    if request.approach == "sb":
        return _("Re-routed in each scenario, and on average")
    if request.adaptive:
        return _("In the worst strike found for each")
    return _("With the worst places hit at once (Γ = {gamma})", gamma=request.gamma)


def _overall(review: Review) -> Iterator[str]:
    if review.test.scores:
        held, plan = review.test.of(0), review.test.of(1)
        yield _(
            "Over all the outcomes tested, your stock meets {held_met} of the need and its food arrives after "
            "{held_hours}. The plan meets {plan_met}, after {plan_hours}.",
            held_met=percent(overall_need_met(held)),
            held_hours=arrival_figure(mean_arrival(held)),
            plan_met=percent(overall_need_met(plan)),
            plan_hours=arrival_figure(mean_arrival(plan)),
        )


def _no_gain(review: Review) -> Iterator[str]:
    if review.goals and review.transfers.moves.flows:
        held, planned = review.goals
        if held < planned or tied(held, planned, review.request.priorities):
            yield _("By this measure the transfers gain nothing, so think twice before you move any stock.")


def _gap(transfers: Transfers) -> Iterator[str]:
    case, moves = transfers.roads, transfers.moves
    if not (moves.flows or transfers.to_add or transfers.left_over):
        yield _("Your stock already matches the plan, so nothing needs to move.")
    if moves.flows:
        cost = cost_figure(case, moves.cost.transport)
        estimated = any(lane_between(case, flow.center, flow.place).estimated for flow in moves.flows)
        yield ngettext(
            "To match the plan, move {moved} in {n} transfer, for {cost}.",
            "To match the plan, move {moved} in {n} transfers, for {cost}.",
            len(moves.flows),
            moved=tonnes(moves.delivered),
            cost=_("an estimated {cost}", cost=cost)
            if estimated or case.settings.costs_are_estimates
            else cost,
        )
    if added := transfers.to_add:
        names = listing([case.name_of(center) for center in added], 6)
        yield _("The plan needs {more} more, in {centers}.", more=tonnes(sum(added.values())), centers=names)
    if left := transfers.left_over:
        names = listing([case.name_of(center) for center in left], 6)
        yield _("{left} is left over, in {centers}.", left=tonnes(sum(left.values())), centers=names)


def _moves(transfers: Transfers) -> Iterator[Listing]:
    if not transfers.moves.flows:
        return
    names = {"center": "from", "place": "to", "center_name": "from_name", "place_name": "to_name"}
    moves = with_truckloads(transfers.roads, flows_table(transfers.roads, transfers.moves))
    moves = moves.rename(columns=names)
    moves["route"] = [_("Estimated lane") if each else _("Listed lane") for each in moves["estimated"]]
    shown = ["from_name", "to_name", "tonnes", "truckloads", "km", cost_column(transfers.roads), "route"]
    codes = "from", "to", "estimated"
    note = _("The cheapest direct moves between centers. Their cost is not taken from the budget.")
    if not transfers.roads.counts_money:
        note = _("The direct moves between centers with least transport.")
    yield Listing("transfers", _("Transfers"), moves[[*shown, *codes]], note, (*codes, "truckloads"))


def _centers(review: Review) -> Iterator[Listing]:
    case, transfers = review.test.case, review.transfers
    held, planned = (dict(each.stock) for each in review.test.contenders)
    columns = {"stock_held": held, "stock_planned": planned}
    columns |= {"stock_added": dict(transfers.to_add)} if transfers.to_add else {}
    columns |= {"stock_left_over": dict(transfers.left_over)} if transfers.left_over else {}
    rows = [
        {
            "center": center,
            "center_name": case.name_of(center),
            **{name: round(amounts.get(center, math.nan), 6) for name, amounts in columns.items()},
        }
        for center in case.center_index
        if center in held or center in planned
    ]
    if rows:
        yield Listing("held-centers", _("Centers and stock"), table(rows), csv_only=("center",))
