"""When food arrives, and the places in need that none can reach."""

from collections.abc import Sequence

import numpy as np

from ...case.model import Case
from ...optimize.results import NEGLIGIBLE_T, Plan, Response
from ...wording.i18n import _, ngettext
from ...wording.units import hours, listing, tonnes
from .warnings import names_by_need

_MOST_NAMED = 3


def out_of_reach(case: Case, response: Response, averaged: Sequence[Response] = ()) -> str:
    """Blank if there is none. An average hides a place cut off in only some of the `averaged` responses."""
    always = (response.need > NEGLIGIBLE_T) & response.unreachable
    sometimes = np.zeros_like(always)
    for each in averaged if response.outcome.kind == "average" else ():
        sometimes |= (each.need > NEGLIGIBLE_T) & each.unreachable & ~always
    sentences = []
    if names := names_by_need(case, response, always):
        sentences.append(
            ngettext(
                "{places} cannot be reached, and lacks {need}.",
                "{places} cannot be reached, and lack {need}.",
                len(names),
                places=listing(names, _MOST_NAMED),
                need=tonnes(float(response.need[always].sum())),
            )
        )
    if names := names_by_need(case, response, sometimes):
        sentences.append(
            _("In some scenarios, no food can reach {places}.", places=listing(names, _MOST_NAMED))
        )
    return " ".join(sentences)


def closes_places(case: Case) -> bool:
    return any(each.cut_off for scenario in case.scenarios for each in scenario.disruptions)


def with_arrival(case: Case, response: Response, lead: str, plan: Plan | None = None) -> str:
    """A headline: the `lead`, when the food arrives, and where none can."""
    arrival = response.timing.mean_arrival
    if arrival is None:
        when = ""
    elif arrival == 0:
        when = _("That food is already in place at landfall.")
    elif plan and plan.request.approach == "cc" and response.outcome.scenario is None and closes_places(case):
        when = _("If no route closes, food arrives after {hours} on average.", hours=hours(arrival))
    else:
        when = _("Food arrives after {hours} on average.", hours=hours(arrival))
    return " ".join(filter(None, (lead, when, out_of_reach(case, response, plan.responses if plan else ()))))
