"""The Lagrangian relaxation of facility location: a price at each sink replaces the rule that it be filled.

The two sides then part. Each center fills its capacity with the sinks that pay most above its cost, and the best
ρ open. The sinks buy the least that they must, as cheaply as they can. What they pay, less the centers' profit,
is a lower limit on the cost at any prices, and the volume algorithm (Barahona and Anbil) raises it.

A center's *rent* is the least profit on a tonne for which it has room. Any rent gives an upper limit on its
profit, so only the centers that come out best need theirs worked out again.

The open centers must also have room for all the tonnes. Where ρ centers of the usual size have not, room gets
a price of its own. Elsewhere that price only slows the others down.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...case.clock import lanes_in
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats, Indices
from ...runtime.progress import Watch
from ..formulation.instance import Instance
from .opening_rules import Choices, OpeningRules

# The weight of the latest solution in the running averages.
_FRESHNESS = 0.15
_MOST_STEPS, _STEPS_BETWEEN_REVIEWS = 300, 10
_ROOT_PATIENCE, _NODE_PATIENCE = 300, 8


@dataclass(frozen=True, eq=False)
class Centers:
    """`cost` is centers × sinks, infinite with no lane. `rents` are kept up to date from one node to the next."""

    cost: Floats
    capacity: Floats
    opening_cost: Floats
    rents: Floats


@dataclass(frozen=True, eq=False)
class Sinks:
    """The first `required` must be filled. The others must get `wanted` tonnes, each counted by its `chance`.

    No more than `food` is delivered in all.
    """

    size: Floats
    required: int
    chance: Floats
    wanted: float
    food: float = math.inf

    @property
    def least_tonnes(self) -> float:
        return float(self.size[: self.required].sum()) + max(self.wanted, 0.0)

    def purchase(self, prices: Floats, food_price: float) -> tuple[Floats, float]:
        """The cheapest tonnes that will do, and what one more counted tonne would cost."""
        tonnes, size = self.size.copy(), self.size[self.required :]
        if not len(size):
            return tonnes, 0.0
        each = (prices[self.required :] + food_price) / self.chance
        order = np.argsort(each)
        counted = np.cumsum((size * self.chance)[order])
        last = min(int(np.searchsorted(counted, self.wanted)), len(order) - 1)
        optional = tonnes[self.required :]
        optional[order[last + 1 :]] = 0.0
        optional[order[last]] -= max(counted[last] - max(self.wanted, 0.0), 0.0) / self.chance[order[last]]
        return tonnes, float(each[order[last]]) * (self.wanted > 0)


@dataclass(frozen=True, eq=False)
class LagrangianSolution:
    """
    prices: at each sink, and last that of the food.
    unfilled: the share of each sink that is bought but not sent, or below 0 the reverse. Last, the food overdrawn.
    marginal: the bound rises by at least this for each further tonne wanted, and falls by at most this.
    """

    prices: Floats
    bound: float
    opened: Flags
    unfilled: Floats
    marginal: float
    room_price: float


class LagrangianRelaxation:
    def __init__(self, centers: Centers, sinks: Sinks, rules: OpeningRules, choices: Choices) -> None:
        self._rents, self._sinks, self._size = centers.rents, sinks, sinks.size
        self._present = present = np.flatnonzero(choices.may_open)
        self._cost, self._capacity = centers.cost[present], centers.capacity[present]
        self._opening_cost = centers.opening_cost[present]
        self._with_rent, self._scratch = self._cost + self._rents[present, None], np.empty_like(self._cost)
        self._forced = choices.must_open[present]
        already = int(np.count_nonzero(choices.must_open))
        self._fewest, self._most = max(rules.fewest - already, 0), rules.most - already
        usual_room = rules.most * float(centers.capacity[rules.start.may_open].mean())
        self._least_room = sinks.least_tonnes if sinks.least_tonnes > usual_room else 0.0
        self._spacing = 2 * max(rules.most, 1)

    def ascend(self, start: Floats | None, cutoff: float, watch: Watch) -> tuple[LagrangianSolution, Floats]:
        """The best prices found, and how often each center opened of late.

        It gives up when some more reviews at the latest pace would not reach the cutoff.
        """
        best = self._solve(self._first_prices() if start is None else start)
        patience = _ROOT_PATIENCE if start is None else _NODE_PATIENCE
        weights = np.append(self._size, min(self._sinks.food, self._size.sum()))
        opened, unfilled = best.opened.astype(float), best.unfilled
        stride, failures, reviewed = 0.3, 0, -math.inf
        for step in range(1, _MOST_STEPS):
            slope = unfilled**2 @ weights
            if best.bound >= cutoff or slope < 1e-12 or watch.stopped:
                break
            # Aiming past the cutoff keeps the steps from dwindling as the bound nears it.
            prices = best.prices + stride * (1.01 * cutoff - best.bound) / slope * unfilled
            solution = self._solve(np.maximum(prices, 0.0))
            opened += _FRESHNESS * (solution.opened - opened)
            unfilled = unfilled + _FRESHNESS * (solution.unfilled - unfilled)
            if solution.bound > best.bound:
                best, failures, stride = solution, 0, min(1.2 * stride, 2.0)
            elif (failures := failures + 1) % 2 == 0:
                stride *= 0.66
            if step % _STEPS_BETWEEN_REVIEWS == 0:
                if patience * (best.bound - reviewed) < cutoff - best.bound:
                    break
                reviewed = best.bound
        return best, opened

    def opening_prices(self, solution: LagrangianSolution) -> Floats:
        """How much the bound rises if each center is forced the other way; negative for those that open."""
        net = np.array(
            [self._knapsack(center, solution.prices[:-1])[0] for center in range(len(self._present))]
        )
        net -= solution.room_price * self._capacity
        chosen = self._choose(net)
        inside, outside = net[chosen & ~self._forced], net[~chosen]
        worst_in, best_out = inside.max(initial=-np.inf), outside.min(initial=np.inf)
        displaced = worst_in if len(inside) == self._most else max(worst_in, 0.0)
        replacing = best_out if len(inside) == self._fewest else min(best_out, 0.0)
        by_center = np.zeros(len(self._rents))
        by_center[self._present] = np.where(chosen, net - replacing, net - displaced)
        return by_center

    def _first_prices(self) -> Floats:
        """What a tonne costs from about as far as the open centers will be apart."""
        ranked = np.sort(np.vstack([self._cost, np.full(len(self._size), np.inf)]), axis=0)
        usual = ranked[len(self._cost) // self._spacing]
        prices = np.nan_to_num(np.where(np.isfinite(usual), usual, ranked[0]), posinf=0.0)
        optional = prices[self._sinks.required :]
        np.minimum(optional, self._sinks.purchase(prices, 0.0)[1] * self._sinks.chance, out=optional)
        return np.append(prices, 0.0)

    def _solve(self, all_prices: Floats) -> LagrangianSolution:
        prices, food_price, food = all_prices[:-1], float(all_prices[-1]), self._sinks.food
        profit = prices @ self._size - np.minimum(self._with_rent, prices, out=self._scratch) @ self._size
        net = self._opening_cost - profit - self._rents[self._present] * self._capacity
        served: dict[int, tuple[Indices, Floats]] = {}
        while True:
            room_price, roomy, share_open = self._choose_with_room(net)
            chosen = np.flatnonzero(share_open).tolist()
            stale = [center for center in chosen if center not in served]
            if not stale:
                break
            for center in stale:
                net[center], served[center] = self._knapsack(center, prices)
        lacking, marginal = self._sinks.purchase(prices, food_price)
        overdrawn = lacking.sum() / food - 1 if 0 < food < math.inf else 0.0
        bound = prices @ lacking + (food_price and food_price * (lacking.sum() - food))
        net -= room_price * self._capacity
        bound += net @ self._choose(net) + room_price * self._least_room
        for center in chosen:
            sinks, tonnes = served[center]
            lacking[sinks] -= share_open[center] * tonnes
        opened = np.zeros(len(self._rents), dtype=bool)
        opened[self._present[roomy]] = True
        unfilled = np.append(lacking / self._size, overdrawn if food_price else max(overdrawn, 0.0))
        return LagrangianSolution(
            all_prices, float(bound), opened, unfilled, marginal + room_price, room_price
        )

    def _choose_with_room(self, net: Floats) -> tuple[float, Flags, Floats]:
        """The price of room, the best centers at that price, and how far each is open if they have just enough."""
        capacity, short = self._capacity, self._choose(net)
        if capacity @ short >= self._least_room:
            return 0.0, short, short.astype(float)
        roomy = self._choose(-capacity)
        if capacity @ roomy < self._least_room:
            return 0.0, short, short.astype(float)
        while True:
            # At this price the two sets are equally good. A better one takes the place of one of them.
            price = float((net @ roomy - net @ short) / (capacity @ roomy - capacity @ short))
            priced = net - price * capacity
            if priced @ (better := self._choose(priced)) >= priced @ short - 1e-9 * (
                1 + np.abs(priced).max()
            ):
                part = (self._least_room - capacity @ short) / (capacity @ roomy - capacity @ short)
                return price, roomy, part * roomy + (1 - part) * short
            short, roomy = (short, better) if capacity @ better >= self._least_room else (better, roomy)

    def _choose(self, net: Floats) -> Flags:
        (free,) = np.nonzero(~self._forced)
        best = free[net[free].argsort()[: self._most]]
        chosen = self._forced.copy()
        chosen[best[: max(self._fewest, int(np.count_nonzero(net[best] < 0)))]] = True
        return chosen

    def _knapsack(self, center: int, prices: Floats) -> tuple[float, tuple[Indices, Floats]]:
        """The center's exact net cost, and the sinks that it serves with their tonnes."""
        cost, capacity = self._cost[center], self._capacity[center]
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
        if rent != self._rents[self._present[center]]:
            self._rents[self._present[center]], self._with_rent[center] = rent, cost + rent
        return float(self._opening_cost[center] - profit @ tonnes), (sinks, tonnes)


def centers_of(instance: Instance, places: Indices) -> Centers:
    """For one set of flows, with sinks at these places. Stock is counted in the tonnes that it leaves to ship."""
    network, outcome = network_of(instance.case), instance.outcomes[0]
    usable, lanes = float(outcome.usable.max()), lanes_in(instance.case, outcome, instance.goal)
    per_tonne = np.where(lanes.open, network.cost + network.handling_cost[:, None] / usable, np.inf)
    return Centers(
        per_tonne.take(places, axis=1),
        network.capacity * usable,
        network.opening_cost,
        np.zeros(len(per_tonne)),
    )
