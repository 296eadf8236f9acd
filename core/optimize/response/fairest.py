"""The response with equity among many places: `leximin.py`'s answer, with no row for each place.

The common level falls by Newton's method, as there, but the prices come from `blending.py`. Any prices give a
limit that no flows can pass, so the level falls while the bundles are still being split.
"""

from dataclasses import replace

import numpy as np

from ...runtime.arrays import Flags, Floats
from ..highs.program import SolverError
from ..results import NEGLIGIBLE_T
from .blending import UNPRICED, Blending, Recipe, blend, on_lanes
from .leximin import level_at
from .most_worth import least_loss
from .supplies import Supplies, totals

_ROUNDING_T, _CLEARLY_T = 1e-9, 1e-3
_HALVINGS = 10
# Between lanes whose worth is closer than this, a level says too little about the tonnes.
_DISTINCT_WORTH = 1e-4


def fairest(supplies: Supplies) -> Floats:
    """Sources × places: leximin in the mean worth of each place's need, then least cost."""
    tonnes, places = np.zeros(supplies.open.shape), np.arange(len(supplies.need))
    levels, rising = np.zeros(len(places)), np.ones(len(places), dtype=bool)
    while rising.any():
        is_plain = not levels.any() and supplies.open.all() and (supplies.worth[:-1] == 1).all()
        supplies, levels, rising = _raised_evenly(supplies) if is_plain else _raised(supplies, levels, rising)
        # Two sources give a level in one way only, so most places now leave the program.
        sources, spread = supplies.open.sum(axis=0), supplies.ceilings - supplies.floors
        settled = ~rising & ((sources == 1) | ((sources == 2) & (spread > _DISTINCT_WORTH)))
        only_way = Recipe(supplies.slowest, supplies.quickest)
        tonnes[:, places] = on_lanes(*blend(only_way, supplies, levels), supplies)
        supplies = supplies.without(settled, tonnes[:, places])
        places, levels, rising = places[~settled], levels[~settled], rising[~settled]
    if len(places):
        tonnes[:, places] = _cheapest(supplies, levels)
    return tonnes


def _raised(supplies: Supplies, levels: Floats, rising: Flags) -> tuple[Supplies, Floats, Flags]:
    """Raise these places together as far as they go. Returns the lanes that allow it, and who can go further."""
    blending, ceilings = Blending(supplies), supplies.ceilings
    levels, limit = _first_levels(supplies, levels, rising), None
    while True:
        overrun, quote = blending.least_overrun(levels)
        if overrun <= _ROUNDING_T:
            break
        weights = quote.slope * supplies.need * rising
        is_too_high = quote.excess > _ROUNDING_T / 2 and weights.max() > _ROUNDING_T
        level = level_at(float(weights @ levels) - quote.excess, weights, ceilings) if is_too_high else np.inf
        if level < levels[rising].max():
            levels, limit = np.where(rising, np.minimum(ceilings, level), levels), quote
            # Only after a step forward, or the same recipes could come and go for ever.
            blending.forget()
            blending.learn(quote)
        elif not blending.learn(quote):
            if overrun > NEGLIGIBLE_T:
                raise SolverError("The prices neither lower the level nor improve the flows")
            break
    useful = supplies.open & ((levels < ceilings) | (supplies.worth == ceilings))
    if limit is not None:
        # The last limit is met exactly. Its places can gain nothing, and the lanes that it regrets carry nothing.
        useful &= limit.regret <= UNPRICED
        rising = rising & (limit.slope < min(UNPRICED, limit.slope[rising].max()))
    supplies = supplies.narrowed(useful, blending.tonnes)
    return supplies, levels.clip(supplies.floors, supplies.ceilings), rising & (levels < supplies.ceilings)


def _first_levels(supplies: Supplies, levels: Floats, rising: Flags) -> Floats:
    """Levels to fall from. Some must be too high, unless all are at their ceilings.

    What a place asks beyond its second-best lane can only come from its quickest center. The level at which
    that overdraws a center is found by bisection, which saves over a quarter of the programs.
    """
    ceilings, quickest = supplies.ceilings, supplies.quickest
    others = supplies.open & (np.arange(len(supplies.open))[:, None] != quickest)
    second_best = np.where(others, supplies.worth, 0.0).max(axis=0)
    lead = ceilings - second_best
    tonnes_per_level = np.divide(supplies.need, lead, out=np.zeros_like(lead), where=lead > _DISTINCT_WORTH)

    def at(level: float) -> Floats:
        return np.where(rising, np.minimum(ceilings, level), levels)

    low, high = levels.max(), ceilings.max()
    for _halving in range(_HALVINGS):
        middle = (low + high) / 2
        drawn = totals(quickest, tonnes_per_level * np.maximum(at(middle) - second_best, 0.0), len(others))
        is_overdrawn = (drawn - supplies.limits)[:-1].max() > _CLEARLY_T
        low, high = (low, middle) if is_overdrawn else (middle, high)
    return at(high)


def _raised_evenly(supplies: Supplies) -> tuple[Supplies, Floats, Flags]:
    """The same, where all lanes exist and count in full. Only the food's total or the cheapest shipment can stop it."""
    need, stock, money = supplies.need, supplies.limits[:-1], supplies.limits[-1] * supplies.dearest
    level, cutoff = min(stock.sum() / need.sum(), 1.0), money * (1 + 1e-12) + _ROUNDING_T * supplies.dearest
    unbudgeted, cost = np.append(stock, 2 * need.sum()), supplies.cost * supplies.dearest
    cost[-1] = np.inf
    shipment, limit, rising = None, None, np.zeros(len(need), dtype=bool)
    while True:
        shipment = least_loss(
            replace(supplies, need=need * level, limits=unbudgeted), cost, shipment, cutoff=cutoff
        )
        if shipment.bound <= cutoff:
            break
        # At fixed prices the bound is linear in the level, so this step never goes too far.
        level -= (shipment.bound - money) / (shipment.lowest @ need)
        limit, rising = shipment, shipment.lowest < min(UNPRICED, shipment.lowest.max())
    useful = (limit or shipment).regret <= UNPRICED
    useful[-1] = True
    return supplies.narrowed(useful, shipment.tonnes), np.full(len(need), level), rising


def _cheapest(supplies: Supplies, levels: Floats) -> Floats:
    blending = Blending(supplies)
    while True:
        overrun, quote = blending.least_overrun(levels)
        if overrun <= _ROUNDING_T or not blending.learn(quote):
            break
    while blending.learn(blending.least_cost(levels)):
        pass
    return blending.tonnes
