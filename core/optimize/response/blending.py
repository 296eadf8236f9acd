"""Giving every place a set level of service, by Dantzig-Wolfe decomposition over bundles of places.

A place's level is the mean worth of its need. At given prices, the cheapest way to a level blends two sources at
most. A `Recipe` names such a pair for every place, and a small program lets each bundle mix the recipes. Its prices
give the next recipe, and show which bundles to split.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Floats, Indices
from ..aggregation import refined
from .mixing import Options, best_mix
from .supplies import Supplies, charges, picked, totals

# Prices add up to 1, or are in units of the dearest lane.
UNPRICED = 1e-10
_OVERRUN_SCALE = 1e3
# Every recipe is worked out again for each place at each level.
_RECIPES_KEPT = 8


class Recipe(NamedTuple):
    """Each place takes all that its level allows from `main`, and the rest from `other`. A row for each recipe."""

    main: Indices
    other: Indices


@dataclass(frozen=True, eq=False)
class Quote:
    """The cheapest way to some levels at some prices.

    slope: by place, what a higher level would add for each tonne.
    regret: sources × places, what a tonne loses against the recipe.
    excess: the price of all that the recipe uses, less that of the limits.
    """

    recipe: Recipe
    slope: Floats
    regret: Floats
    excess: float


def quote_at(prices: Floats, supplies: Supplies, levels: Floats) -> Quote:
    """From its cheapest source, each place walks the lower hull of (worth, charge) until it passes its level."""
    offers, worth = np.where(supplies.open, charges(prices, supplies.cost), np.inf), supplies.worth
    main = offers.argmin(axis=0)
    other, slope = main.copy(), np.zeros(len(levels))
    way = np.sign(levels - picked(worth, main))
    walking = np.flatnonzero(way)
    while len(walking):
        at = main[walking] = other[walking]
        gain = (worth.take(walking, axis=1) - worth[at, walking]) * way[walking]
        extra = offers.take(walking, axis=1) - offers[at, walking]
        with np.errstate(divide="ignore", invalid="ignore"):
            slopes = np.where(gain > 0, extra / gain, np.inf)
        step = other[walking] = slopes.argmin(axis=0)
        slope[walking] = picked(slopes, step) * way[walking]
        walking = walking[(levels[walking] - worth[step, walking]) * way[walking] > 0]
    offers -= slope * (worth - levels)
    lowest = picked(offers, main)
    excess = float(lowest @ supplies.need - prices @ supplies.limits)
    return Quote(Recipe(main[None], other[None]), slope, offers - lowest, excess)


def blend(recipe: Recipe, supplies: Supplies, levels: Floats) -> tuple[Indices, Floats]:
    """The two sources, and their tonnes: each 2 × recipes × places. A pair that cannot give the level is mended."""
    main_worth = picked(supplies.worth, recipe.main)
    lacking = levels - main_worth
    serves = (picked(supplies.worth, recipe.other) - levels) * lacking >= 0
    other = np.where(serves, recipe.other, np.where(lacking > 0, supplies.quickest, supplies.slowest))
    gain = picked(supplies.worth, other) - main_worth
    rest = supplies.need * np.divide(lacking, gain, out=np.zeros_like(gain), where=gain != 0)
    return np.stack([recipe.main, other]), np.stack([supplies.need - rest, rest])


def on_lanes(sources: Indices, tonnes: Floats, supplies: Supplies) -> Floats:
    """Sources × places, from the blends."""
    lanes = sources * len(supplies.need) + np.arange(len(supplies.need))
    return totals(lanes, tonnes, supplies.open.size).reshape(supplies.open.shape)


class Blending:
    """The small program, and the `tonnes` of its last solution. It starts with each source as everyone's main one."""

    def __init__(self, supplies: Supplies) -> None:
        self._supplies = supplies
        each = np.where(supplies.open, np.arange(len(supplies.open))[:, None], supplies.slowest)
        self._recipes = Recipe(each, each)
        self._bundle = supplies.first_bundles()
        self._prices = np.zeros(len(supplies.limits))
        self.tonnes, self._liking = np.zeros(supplies.open.shape), np.zeros((0, 0))

    def least_overrun(self, levels: Floats) -> tuple[float, Quote]:
        """By how much every limit must grow to allow these levels, as far as the bundles and recipes know."""
        menu = _Menu(self._recipes, self._bundle, self._supplies, levels)
        # One more bundle chooses between nothing and adding to every limit, by more than any can lack.
        most, growth = 2 * menu.size.sum(), np.tile([0.0, -1.0], (len(menu.uses), 1))
        options = Options(
            np.append(menu.bundle, [len(menu.size)] * 2),
            np.hstack([menu.uses, growth]),
            np.append(np.zeros(len(menu.bundle)), [0.0, 1.0]),
        )
        # A guess that made growth look free would start the solver at `most`, and cost it precision.
        self._prices *= 0.99
        shares = self._mix(options, np.append(menu.size, most), _OVERRUN_SCALE)
        self.tonnes, self._liking = menu.tonnes(shares[:-2]), menu.liking(shares[:-2], self._prices)
        return float(shares[-1] * most), quote_at(self._prices, self._supplies, levels)

    def least_cost(self, levels: Floats) -> Quote:
        """For levels that the last solution gives, with no more overrun than a rounding error."""
        self._supplies = self._supplies.narrowed(self._supplies.open, self.tonnes)
        menu = _Menu(self._recipes, self._bundle, self._supplies, levels)
        options = Options(menu.bundle, menu.uses, menu.uses[-1])
        self.tonnes = menu.tonnes(self._mix(options, menu.size, self._supplies.dearest))
        return quote_at(np.append(self._prices[:-1], self._prices[-1] + 1), self._supplies, levels)

    def forget(self) -> None:
        """After `least_overrun`, each bundle keeps the recipes that it used, and the next best few."""
        count = max(_RECIPES_KEPT, np.isposinf(self._liking).sum(axis=1).max())
        kept = np.argsort(-self._liking, axis=1, kind="stable").T[:count].take(self._bundle, axis=1)
        self._recipes = Recipe(*(picked(sources, kept) for sources in self._recipes))

    def learn(self, quote: Quote) -> bool:
        """Take up the quote's recipe, and split the bundles that disagree on it. False if that changes nothing."""
        regretful = ((self.tonnes > 0) & (quote.regret > UNPRICED)).any(axis=0)
        if not regretful.any():
            return False
        torn, before = np.bincount(self._bundle, regretful)[self._bundle] > 0, self._bundle.max()
        for (sources,) in quote.recipe:
            self._bundle = refined(self._bundle, torn * sources)
        alike = (self._recipes.main == quote.recipe.main) & (self._recipes.other == quote.recipe.other)
        is_new = not alike.all(axis=1).any()
        if is_new:
            self._recipes = Recipe(*map(np.vstack, zip(self._recipes, quote.recipe, strict=True)))
        return is_new or bool(self._bundle.max() > before)

    def _mix(self, options: Options, size: Floats, scale: float) -> Floats:
        """The loss is multiplied by `scale`, since the solver's tolerance on prices is absolute."""
        scaled = replace(options, loss=options.loss * scale)
        shares, prices = best_mix(scaled, size, self._supplies.limits, self._prices * scale)
        self._prices = np.maximum(prices, 0.0) / scale
        return shares


class _Menu:
    """What each recipe would use of the limits in each bundle."""

    def __init__(self, recipes: Recipe, bundle: Indices, supplies: Supplies, levels: Floats) -> None:
        self._supplies, self.size = supplies, totals(bundle, supplies.need)
        self._sources, self._tonnes = blend(recipes, supplies, levels)
        shape = len(supplies.limits), len(self.size), len(recipes.main)
        self._column, columns = bundle * shape[2] + np.arange(shape[2])[:, None], shape[1] * shape[2]
        cells = self._sources * columns + self._column
        uses = totals(cells, self._tonnes, shape[0] * columns).reshape(shape)
        spent = (self._tonnes * picked(supplies.cost, self._sources)).sum(axis=0)
        uses[-1].flat = totals(self._column, spent)
        # Recipes that differ somewhere often agree within a bundle. Unrelated weights tell them apart in one figure.
        mark = np.tensordot(np.exp(np.linspace(0, 1, shape[0])), uses, axes=1)
        self._distinct = (mark[:, :, None] == mark[:, None]).argmax(axis=2) == np.arange(shape[2])
        self.bundle = np.nonzero(self._distinct)[0]
        self.uses = uses[:, self._distinct] / self.size[self.bundle]

    def tonnes(self, shares: Floats) -> Floats:
        mix = np.zeros(self._distinct.shape)
        mix[self._distinct] = shares
        return on_lanes(self._sources, self._tonnes * mix.take(self._column), self._supplies)

    def liking(self, shares: Floats, prices: Floats) -> Floats:
        """Bundles × recipes: infinite for those in use, and then the cheaper the higher."""
        liking = np.full(self._distinct.shape, -np.inf)
        liking[self._distinct] = np.where(shares > 0, np.inf, -prices @ self.uses)
        return liking
