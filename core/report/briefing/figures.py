"""The four figures by which a response is judged."""

from dataclasses import dataclass

from ...case.model import Case
from ...optimize.results import NEGLIGIBLE_T, Response
from ...wording.i18n import _, ngettext
from ...wording.units import GRAMS_IN_A_TONNE, listing, money, number, percent, tonnes
from ..costs import cost_figure, cost_name
from .warnings import names_by_need

# Shares this close read as the same percentage.
_TIED = 5e-4


@dataclass(frozen=True, slots=True)
class Figure:
    """`detail` is a short line under the value; `help` says what the figure means."""

    label: str
    value: str
    detail: str
    help: str


def key_figures(case: Case, response: Response) -> tuple[Figure, ...]:
    """Tonnes delivered, tonnes unmet, the worst-served place, and cost."""
    return (
        _delivered(case, response),
        _unmet(case, response),
        _worst_served(case, response),
        _cost(case, response),
    )


def _delivered(case: Case, response: Response) -> Figure:
    settings = case.settings
    person_days = response.delivered * GRAMS_IN_A_TONNE / settings.ration_g
    trucks = response.delivered / settings.truck_t
    truckloads = number(trucks, 1 if trucks >= 1 else 3)
    detail = ngettext(
        "About {person_days} person-days of food, or {truckloads} truckload",
        "About {person_days} person-days of food, or {truckloads} truckloads",
        1 if truckloads == "1" else 2,
        person_days=number(float(f"{person_days:.3g}"), 0),
        truckloads=truckloads,
    )
    return Figure(
        _("Delivered on average") if _is_average(response) else _("Delivered"),
        tonnes(response.delivered),
        detail if response.delivered else _("No food reaches a place in need"),
        _(
            "Food that meets a need. A person-day is {ration} g, and a truckload is {truck}.",
            ration=number(settings.ration_g),
            truck=tonnes(settings.truck_t),
        ),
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


def _worst_served(case: Case, response: Response) -> Figure:
    label = _("Worst-served place")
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
        return Figure(label, value, _("Average of each scenario's worst-served place"), meaning)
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
        detail,
        _(
            "Opening {opening}, handling {handling} and transport {transport}.",
            opening=money(cost.opening, settings.currency),
            handling=money(cost.handling, settings.currency),
            transport=money(cost.transport, settings.currency),
        ),
    )


def _is_average(response: Response) -> bool:
    return response.outcome.kind == "average"
