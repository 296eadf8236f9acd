"""Which sets of centers the rules allow. Shipping nothing is always possible, so only these can conflict."""

import math

import numpy as np

from ..case.model import Case
from ..case.network import network_of
from ..runtime.arrays import Flags
from ..wording.i18n import Text
from ..wording.problems import NoPlanError
from ..wording.units import money


def center_range(case: Case) -> tuple[int, int]:
    """The fewest and the most centers that ρ allows. A ρ above the number available means all of them."""
    available = int(network_of(case).may_open.sum())
    limit = case.settings.max_centers
    if limit is None:
        return 0, available
    most = min(limit, available)
    return most if case.settings.center_rule == "exactly" else 0, most


def cheapest_opening(case: Case) -> Flags:
    """The centers forced open, and the cheapest others that ρ demands."""
    network = network_of(case)
    opened = network.must_open.copy()
    free = [
        i for i in np.argsort(network.opening_cost, kind="stable") if network.may_open[i] and not opened[i]
    ]
    opened[free[: max(center_range(case)[0] - int(opened.sum()), 0)]] = True
    return opened


def require_a_plan(case: Case) -> None:
    """Raise NoPlanError, naming each pair of inputs that conflict and a value that would do."""
    settings, network = case.settings, network_of(case)
    forced, opened = int(network.must_open.sum()), cheapest_opening(case)
    conflicts = []
    if settings.max_centers is not None and forced > settings.max_centers:
        conflicts.append(
            Text(
                "More centers are forced open ({forced}) than the number of centers (ρ) allows ({limit}). "
                "Raise ρ to {forced}, or set some of them to “free”.",
                forced=forced,
                limit=settings.max_centers,
            )
        )
    if settings.budget is not None and network.opening_cost[opened].sum() > settings.budget:
        conflicts.append(_budget_conflict(case, opened, settings.budget))
    if conflicts:
        raise NoPlanError(conflicts)


def _budget_conflict(case: Case, opened: Flags, budget: float) -> Text:
    network, currency = network_of(case), case.settings.currency
    figures = {
        "cost": money(math.ceil(network.opening_cost[opened].sum()), currency),
        "budget": money(budget, currency),
    }
    forced_cost = network.opening_cost[network.must_open].sum()
    if forced_cost > budget:
        return Text(
            "The centers that must open cost {cost}, above the budget of {budget}. "
            "Raise the budget to at least {cost}, or force fewer centers open.",
            **figures,
        )
    running_cost = forced_cost + np.sort(network.opening_cost[opened & ~network.must_open]).cumsum()
    return Text(
        "Opening exactly {count} centers costs at least {cost}, above the budget of {budget}. Raise the "
        "budget to at least {cost}, lower the number of centers (ρ) to {affordable}, or allow “at most” ρ.",
        count=int(opened.sum()),
        affordable=int(network.must_open.sum() + (running_cost <= budget).sum()),
        **figures,
    )
