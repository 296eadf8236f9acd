"""Which inputs hold a plan back, read from what it has used up."""

from typing import Literal

import numpy as np

from ..case.clock import lanes_in
from ..case.model import Case
from ..case.network import network_of
from ..optimize.results import Plan

Limit = Literal["donations", "capacity", "max_centers", "budget", "lanes"]

_ROUNDING = 1e-4


def limits_of(case: Case, plan: Plan) -> tuple[Limit, ...]:
    """Empty when all need is met."""
    if plan.unmet <= _ROUNDING:
        return ()
    settings, network = case.settings, network_of(case)
    opened = np.array([center.place in plan.stock for center in case.centers])
    stock = np.array([plan.stock.get(center.place, 0.0) for center in case.centers])

    # A center could help if it has a lane to a place that goes short.
    helpful = np.zeros(len(stock), dtype=bool)
    for response in plan.responses:
        helpful |= (
            lanes_in(case, response.outcome, plan.request.goal).open[:, response.shortfall > 0].any(axis=1)
        )
    helpful &= network.may_open
    candidates = helpful & ~opened & (network.capacity > 0)
    full = _used_up(stock, network.capacity)[helpful & opened]

    dearest = plan.dearest.cost.total
    budget = np.inf if settings.budget is None else settings.budget
    limits: dict[Limit, bool] = {"donations": bool(_used_up(stock.sum(), settings.donations))}
    food_left = not limits["donations"]
    limits["capacity"] = food_left and full.size > 0 and bool(full.all())
    needs_a_center = food_left and bool(full.all() and candidates.any())
    at_most = settings.max_centers
    limits["max_centers"] = needs_a_center and at_most is not None and opened.sum() >= at_most
    cannot_afford = needs_a_center and dearest + network.opening_cost[candidates].min() >= budget
    limits["budget"] = bool(_used_up(dearest, budget) or cannot_afford)
    limits["lanes"] = any(response.unreachable.any() for response in plan.responses)
    return tuple(limit for limit, binds in limits.items() if binds)


def _used_up(used: float | np.ndarray, available: float | np.ndarray) -> np.ndarray:
    return np.asarray(used >= available * (1 - 1e-6) - _ROUNDING)
