"""What holds a plan back, with the figures and the remedy."""

import math
from collections.abc import Iterator, Sequence
from typing import assert_never

from ...analysis.bottlenecks import Limit
from ...case.model import Case
from ...optimize.results import Plan
from ...wording.i18n import _, ngettext
from ...wording.units import listing, money, tonnes


def limit_sentences(case: Case, plan: Plan, limits: Sequence[Limit]) -> Iterator[str]:
    """Where money runs out as well as food, more food alone is no remedy."""
    settings = case.settings
    for limit in sorted(limits, key=lambda limit: limit != "budget"):
        if limit == "donations" and "budget" in limits and settings.donations:
            yield _(
                "All {donations} of donations are in stock too, but more food alone may help little.",
                donations=tonnes(settings.donations),
            )
        else:
            yield _sentence(case, plan, limit)
        if limit == "budget" and settings.center_rule == "exactly" and (settings.max_centers or 0) > 1:
            yield _("Allowing fewer centers (ρ) may leave more money for transport.")


def _sentence(case: Case, plan: Plan, limit: Limit) -> str:
    match limit:
        case "donations":
            return _donations(case)
        case "capacity":
            return _capacity(case, plan)
        case "max_centers":
            return ngettext(
                "The limit of {n} center (ρ) is reached, with donations left over. Allow more centers.",
                "The limit of {n} centers (ρ) is reached, with donations left over. Allow more centers.",
                case.settings.max_centers or 0,
            )
        case "budget":
            return _budget(case, plan)
        case "lanes":
            return _("Some places cannot be reached from any center. Add a lane, or a center among them.")
        case _:
            assert_never(limit)


def _donations(case: Case) -> str:
    if case.settings.donations == 0:
        return _("There are no donations to stock. Enter the food available.")
    return _(
        "Donations limit the plan: all {donations} are in stock. Meeting more need takes more food.",
        donations=tonnes(case.settings.donations),
    )


def _capacity(case: Case, plan: Plan) -> str:
    full = [
        case.name_of(center.place)
        for center in case.centers
        if center.place in plan.stock and _reaches(plan.stock[center.place], center.capacity)
    ]
    return ngettext(
        "Capacity limits the plan: {centers} is full, with {left} of donations left over. Find more space.",
        "Capacity limits the plan: {centers} are full, with {left} of donations left over. Find more space.",
        len(full),
        centers=listing(full),
        left=tonnes(case.settings.donations - sum(plan.stock.values())),
    )


def _budget(case: Case, plan: Plan) -> str:
    currency = case.settings.currency
    dearest = plan.dearest.cost.total
    spent, budget = money(dearest, currency), money(case.settings.budget or 0.0, currency)
    if _reaches(dearest, case.settings.budget or 0.0):
        if len(plan.responses) > 1 and plan.request.adaptive:
            return _(
                "The budget limits the plan: all {budget} is spent in the dearest outcome. Raise it to deliver "
                "more there.",
                budget=budget,
            )
        return _(
            "The budget limits the plan: all {budget} is spent. Raise it to deliver more.", budget=budget
        )
    return _(
        "The budget limits the plan: {spent} of {budget} is spent, and the rest cannot open a center. "
        "Raise it to deliver more.",
        spent=spent,
        budget=budget,
    )


def _reaches(used: float, available: float) -> bool:
    return math.isclose(used, available, rel_tol=1e-5, abs_tol=1e-3)
