"""The figures by which a response is judged."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...analysis.assessment import Assessment
from ...case.model import Case
from ...optimize.request import Priorities
from ...optimize.results import NEGLIGIBLE_T, Response
from ...wording.i18n import _
from ...wording.units import GRAMS_IN_A_TONNE, hours, listing, money, number, percent, tonne_hours, tonnes
from ..costs import cost_figure, cost_name
from .forecast import scenarios_in_range
from .reach import out_of_reach
from .warnings import estimated_lanes, names_by_need

# Shares this close read as the same percentage.
_TIED = 5e-4


@dataclass(frozen=True, slots=True)
class Figure:
    """`detail` is a short line under the value; `help` says what the figure means.

    `aside` is the same figure by another count.
    """

    label: str
    value: str
    detail: str
    help: str
    aside: str = ""


def key_figures(case: Case, response: Response, assessment: Assessment | None = None) -> tuple[Figure, ...]:
    """Need met, tonnes unmet, the worst-served place, arrival and cost.

    The `assessment` of the plan adds its goal, and how far arrival and cost range over the scenarios.
    """
    plan, scenarios = (assessment.plan, scenarios_in_range(assessment)) if assessment else (None, ())
    arrivals = [each.timing.mean_arrival for each in scenarios]
    return (
        _need_met(case, response),
        _unmet(case, response),
        _worst_served(case, response, out_of_reach(case, response, plan.responses if plan else ())),
        _with(
            _arrival(case, response),
            _wait(response, plan.request.priorities) if plan else "",
            _range([hour for hour in arrivals if hour is not None], hours),
        ),
        _with(
            _cost(case, response), _range([each.cost.total for each in scenarios], partial(cost_figure, case))
        ),
    )


def _with(figure: Figure, *sentences: str) -> Figure:
    more = " ".join(filter(None, sentences))
    return replace(figure, detail=f"{figure.detail}. {more}") if more else figure


def _range(values: Sequence[float], write: Callable[[float], str]) -> str:
    if not values:
        return ""
    low, high = write(min(values)), write(max(values))
    if low == high:
        return _("Re-routed in the scenarios: {amount}.", amount=low)
    return _("Re-routed in the scenarios: {low} to {high}.", low=low, high=high)


def _need_met(case: Case, response: Response) -> Figure:
    settings, need = case.settings, float(response.need.sum())
    person_days = response.delivered * GRAMS_IN_A_TONNE / settings.ration_g
    detail = _(
        "{delivered} delivered: about {person_days} person-days of food",
        delivered=tonnes(response.delivered),
        person_days=number(float(f"{person_days:.3g}"), 0),
    )
    return Figure(
        _("Need met, on average") if _is_average(response) else _("Need met"),
        percent(response.delivered / need) if need > NEGLIGIBLE_T else "–",
        detail if response.delivered else _("No food reaches a place in need"),
        _("Food delivered, over food needed. A person-day is {ration} g.", ration=number(settings.ration_g)),
    )


def _arrival(case: Case, response: Response) -> Figure:
    arrival = response.timing.mean_arrival
    if estimated_lanes(case, [response]):
        detail = _("Estimated average, from landfall")
    else:
        detail = _("On average, from landfall")
    return Figure(
        _("Food arrives after"),
        "–" if arrival is None else hours(arrival),
        _("No food reaches a place in need") if arrival is None else detail,
        _(
            "The average over the food that arrives. The average wait also counts need that gets no food, as "
            "waiting the whole {period}.",
            period=hours(response.timing.period),
        ),
    )


def _wait(response: Response, priorities: Priorities) -> str:
    need = float(response.need.sum())
    if priorities.goal != "time" or need <= NEGLIGIBLE_T:
        return ""
    if priorities.equity and _is_average(response):
        return _(
            "Each scenario's longest wait, unmet need included: {hours} on average.",
            hours=hours(response.worst_wait),
        )
    if priorities.equity:
        return _(
            "Longest average wait of a place, unmet need included: {hours}.", hours=hours(response.worst_wait)
        )
    return _(
        "Average wait, unmet need included: {hours} ({waiting}).",
        hours=hours(response.waiting / need),
        waiting=tonne_hours(response.waiting),
    )


def _unmet(case: Case, response: Response) -> Figure:
    need = float(response.need.sum())
    if need > NEGLIGIBLE_T and case.settings.share_affected is not None:
        detail = _(
            "{share} of an assumed need of {need}", share=percent(response.unmet / need), need=tonnes(need)
        )
    elif need > NEGLIGIBLE_T:
        detail = _("{share} of the {need} needed", share=percent(response.unmet / need), need=tonnes(need))
    else:
        detail = _("No place needs food")
    return Figure(
        _("Unmet on average") if _is_average(response) else _("Unmet"),
        tonnes(response.unmet),
        detail,
        _("Need that no delivery covers, added up over all places."),
    )


def _worst_served(case: Case, response: Response, unreached: str) -> Figure:
    label = _("Worst-served place within reach") if unreached else _("Worst-served place")
    return _with(_worst_within_reach(case, response, label), unreached)


def _worst_within_reach(case: Case, response: Response, label: str) -> Figure:
    meaning = _("The smallest share of need met, among the places that need food and can be reached.")
    counted = (response.need > NEGLIGIBLE_T) & ~response.unreachable
    if not counted.any():
        return Figure(label, "–", _("No place within reach needs food"), meaning)

    value = _("{share} met", share=percent(1 - response.worst_share))
    if _is_average(response):
        meaning = _(
            "The worst share met in each scenario, weighted by its probability. It can be above the share of "
            "all need met, in which the severe scenarios weigh more."
        )
        figure = Figure(label, value, _("Average of each scenario's worst-served place"), meaning)
        above = response.worst_share < response.unmet / float(response.need.sum()) - _TIED
        return _with(figure, _("Mild storms lift it above the need met.") if above else "")
    if response.worst_share <= NEGLIGIBLE_T:
        return Figure(label, value, _("Every place within reach gets all it needs"), meaning)
    names = names_by_need(case, response, counted & (response.unmet_shares >= response.worst_share - _TIED))
    if len(names) <= 2:
        return Figure(label, value, listing(names), meaning)
    detail = _(
        "{tied} of {places} places tie at this share",
        tied=number(len(names), 0),
        places=number(int(counted.sum()), 0),
    )
    return Figure(label, value, detail, meaning)


def _cost(case: Case, response: Response) -> Figure:
    settings, cost = case.settings, response.cost
    if not case.counts_money:
        return Figure(
            cost_name(case),
            cost_figure(case, cost.total),
            _("Weight × distance. Costs need a freight rate"),
            _("Each load times the distance that it travels, added up."),
        )
    if _is_average(response):
        covers = _("Opening, handling and transport, on average.")
    else:
        covers = _("Opening, handling and transport in this outcome.")
    if settings.budget is None:
        detail = _("No budget is set")
    elif settings.budget == 0:
        detail = _("The budget is {budget}", budget=money(0, settings.currency))
    else:
        detail = _(
            "{share} of the budget of {budget}",
            share=percent(cost.total / settings.budget),
            budget=money(settings.budget, settings.currency),
        )
    return Figure(
        cost_name(case),
        money(cost.total, settings.currency),
        f"{covers} {detail}",
        _(
            "Opening {opening}, handling {handling} and transport {transport}.",
            opening=money(cost.opening, settings.currency),
            handling=money(cost.handling, settings.currency),
            transport=money(cost.transport, settings.currency),
        ),
    )


def _is_average(response: Response) -> bool:
    return response.outcome.kind == "average"
