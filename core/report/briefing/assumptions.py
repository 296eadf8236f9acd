"""What a plan takes for granted where the planner gave no figure."""

import math
from collections.abc import Iterator

from ...case.model import Case
from ...wording.i18n import _
from ...wording.units import GRAMS_IN_A_TONNE, number, percent


def need_notes(case: Case) -> Iterator[str]:
    """The assumptions are quoted only where they still give the surge, since either can be edited."""
    settings = case.settings
    if settings.share_affected is None:
        return
    a_head = settings.share_affected * settings.period_days * settings.ration_g / GRAMS_IN_A_TONNE
    follows = [
        math.isclose(place.surge, a_head * place.population, rel_tol=0.01, abs_tol=1e-3)
        for place in case.places
        if place.population and (place.surge or place.id not in case.center_index)
    ]
    if not any(follows):
        yield _("The need is an assumption, estimated from population.")
        return
    yield _(
        "The need is an assumption, estimated from population: where a place is hit, {share} of its people "
        "need {ration} g of food a day for {days} days.",
        share=percent(settings.share_affected),
        ration=number(settings.ration_g),
        days=number(settings.period_days),
    )
    if not all(follows):
        yield _("Some places have figures of their own.")
    people = sum(place.population or 0.0 for place in case.places if place.surge)
    yield _("It counts only the {people} people of the places in this case.", people=number(people, 0))


def money_notes(case: Case) -> Iterator[str]:
    if not case.counts_money:
        yield _(
            "No money is counted: the plan keeps weight × distance low. Give a freight rate to see costs."
        )


def money_warnings(case: Case) -> Iterator[str]:
    if not case.counts_money and any(center.opening_cost or center.handling_cost for center in case.centers):
        yield _(
            "The centers' opening and handling costs are left out, because transport has no price to weigh "
            "them against. Give a freight rate to count them."
        )
