"""What to do with a stock that can no longer change, in words."""

from ...case.model import Case
from ...optimize.results import NEGLIGIBLE_T, Response
from ...optimize.tally import usable_stock
from ...wording.i18n import _, ngettext
from ...wording.units import money, percent, tonnes
from .warnings import places_without, sea_warnings

# A kilogram.
_NOTICEABLE_T = 1e-3


def dispatch_headline(response: Response) -> str:
    need = float(response.need.sum())
    if need <= NEGLIGIBLE_T:
        return _("No place needs food, so nothing is sent.")
    if not response.flows:
        return _("Nothing can be sent, so all of the {need} needed is unmet.", need=tonnes(need))
    return ngettext(
        "Send {sent} to {n:,} place, to meet {share} of the {need} needed.",
        "Send {sent} to {n:,} places, to meet {share} of the {need} needed.",
        len({flow.place for flow in response.flows}),
        sent=tonnes(response.delivered),
        share=percent(response.delivered / need),
        need=tonnes(need),
    )


def dispatch_warnings(case: Case, response: Response) -> list[str]:
    """Who gets nothing, why any stock is not sent, and what the sea makes doubtful."""
    warnings = list(places_without(case, response))
    stock, usable = sum(response.stock.values()), sum(usable_stock(case, response).values())
    if stock - usable > _NOTICEABLE_T:
        warnings.append(
            _(
                "Of the {stock} in stock, {lost} is lost or never arrived.",
                stock=tonnes(stock),
                lost=tonnes(stock - usable),
            )
        )
    if min(usable - response.delivered, response.unmet) > _NOTICEABLE_T:
        warnings.append(_stranded(case, response, tonnes(usable - response.delivered)))
    return [*warnings, *sea_warnings(case, response)]


def _stranded(case: Case, response: Response, left: str) -> str:
    budget = case.settings.budget
    if budget is not None and response.cost.total >= budget * (1 - 1e-6) - 0.01:
        return _(
            "{left} stays in the centers while places go short, and the budget of {budget} is spent. "
            "Check whether a higher budget delivers more.",
            left=left,
            budget=money(budget, case.settings.currency),
        )
    return _("{left} stays in the centers, with no open lane to a place that goes short.", left=left)
