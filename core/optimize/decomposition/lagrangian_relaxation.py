"""The Lagrangian relaxation of facility location: a price at each sink replaces the rule that it be filled.

Each source then fills its capacity with the sinks that pay most above its cost, and the best ρ open. A source's
*rent* is the least profit on a tonne for which it has room. Any rent gives a lower limit on its net cost, so only
the sources that come out best need theirs worked out again.
"""

from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Flags, Floats, Indices
from .opening_rules import Choices, OpeningRules


@dataclass(frozen=True, eq=False)
class Sources:
    """The centers, and last a source that is always open. `cost` is sources × sinks, infinite with no lane.

    `rents` are kept up to date from one node to the next.
    """

    cost: Floats
    capacity: Floats
    opening_cost: Floats
    rents: Floats


@dataclass(frozen=True, eq=False)
class LagrangianSolution:
    """`unfilled` is the share of each sink that the centers `opened` leave empty; below 0 if they overfill it."""

    prices: Floats
    bound: float
    opened: Flags
    unfilled: Floats


class LagrangianRelaxation:
    def __init__(self, sources: Sources, size: Floats, rules: OpeningRules, choices: Choices) -> None:
        self._rents, self._size = sources.rents, size
        self._sources = present = np.flatnonzero(np.append(choices.may_open, True))
        self._cost, self._capacity = sources.cost[present], sources.capacity[present]
        self._opening_cost = sources.opening_cost[present]
        self._with_rent, self._scratch = self._cost + self._rents[present, None], np.empty_like(self._cost)
        self._forced = np.append(choices.must_open, True)[present]
        already = int(np.count_nonzero(choices.must_open))
        self._fewest, self._most = max(rules.fewest - already, 0), rules.most - already

    def solve(self, prices: Floats) -> LagrangianSolution:
        paid = prices @ self._size
        profit = paid - np.minimum(self._with_rent, prices, out=self._scratch) @ self._size
        net = self._opening_cost - profit - self._rents[self._sources] * self._capacity
        served: dict[int, tuple[Indices, Floats]] = {}
        while True:
            chosen = np.flatnonzero(self._choose(net)).tolist()
            stale = [source for source in chosen if source not in served]
            if not stale:
                break
            for source in stale:
                net[source], served[source] = self._knapsack(source, prices)
        filled = np.zeros(len(prices))
        for sinks, tonnes in map(served.__getitem__, chosen):
            filled[sinks] += tonnes
        opened = np.zeros(len(self._rents), dtype=bool)
        opened[self._sources[chosen]] = True
        return LagrangianSolution(
            prices, float(paid + net[chosen].sum()), opened[:-1], 1 - filled / self._size
        )

    def opening_prices(self, prices: Floats) -> Floats:
        """How much the bound rises if each center is forced the other way; negative for those that open."""
        net = np.array([self._knapsack(source, prices)[0] for source in range(len(self._sources))])
        chosen = self._choose(net)
        inside, outside = net[chosen & ~self._forced], net[~chosen]
        worst_in, best_out = inside.max(initial=-np.inf), outside.min(initial=np.inf)
        displaced = worst_in if len(inside) == self._most else max(worst_in, 0.0)
        replacing = best_out if len(inside) == self._fewest else min(best_out, 0.0)
        by_source = np.zeros(len(self._rents))
        by_source[self._sources] = np.where(chosen, net - replacing, net - displaced)
        return by_source[:-1]

    def _choose(self, net: Floats) -> Flags:
        (free,) = np.nonzero(~self._forced)
        best = free[net[free].argsort()[: self._most]]
        chosen = self._forced.copy()
        chosen[best[: max(self._fewest, int(np.count_nonzero(net[best] < 0)))]] = True
        return chosen

    def _knapsack(self, source: int, prices: Floats) -> tuple[float, tuple[Indices, Floats]]:
        """The source's exact net cost, and the sinks that it serves with their tonnes."""
        cost, capacity = self._cost[source], self._capacity[source]
        (sinks,) = (cost < prices).nonzero()
        profit, tonnes, rent = prices[sinks] - cost[sinks], self._size[sinks], 0.0
        if tonnes.sum() > capacity:
            order = (-profit).argsort()
            running = tonnes[order].cumsum()
            last = min(int(running.searchsorted(capacity)), len(order) - 1)
            order = order[: last + 1]
            sinks, profit, tonnes = sinks[order], profit[order], tonnes[order]
            tonnes[-1] -= running[last] - capacity
            rent = profit[-1]
        if rent != self._rents[self._sources[source]]:
            self._rents[self._sources[source]], self._with_rent[source] = rent, cost + rent
        return float(self._opening_cost[source] - profit @ tonnes), (sinks, tonnes)
