"""Benders cuts: lower limits on one outcome's transport cost, linear in the plan and in how well it serves.

For any rent u[i] ≥ 0 on stock, worth w ≥ 0 of a tonne delivered, and price v[j] at each place,

    transport ≥ Σ v[j] r[j] − Σ u[i] a[i] x[i] − Σ y[i] Σ_j d[j] max(0, v[j] − c[i,j] − u[i])

where r[j], what j receives, lies between floor × d[j] and d[j]. A small program over bundled places suggests
u and w. The cut is then worked out over every place and lane, so it holds however rough the bundles are.

Under the goal `time`, the worth at j is w plus the price of its floor, and c[i,j] gains that worth times the
lane's delay.
"""

from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats
from ..aggregation import clustered, priced
from ..highs.assembly import Assembly
from ..highs.program import Program
from .recourse import Recourse, bundled

_BUNDLES = 40
# The cost of a tonne that no center can send, in loads on the dearest lane.
_FROM_NOWHERE = 10.0


@dataclass(frozen=True, eq=False)
class Service:
    """A plan, whose centers may be partly open, and what it is asked to do in one outcome.

    `served` is None where only the floor is asked for.
    """

    opened: Floats
    stock: Floats
    floor: float
    served: float | None


@dataclass(frozen=True, eq=False)
class Cut:
    """money × transport ≥ constant + per_tonne × served + per_share × floor − by_center @ y − by_stock @ x"""

    money: float
    constant: float
    per_tonne: float
    per_share: float
    by_center: Floats
    by_stock: Floats

    def at(self, service: Service) -> float:
        asked = self.per_tonne * (service.served or 0.0) + self.per_share * service.floor
        return float(self.constant + asked - self.by_center @ service.opened - self.by_stock @ service.stock)


class CutGenerator:
    def __init__(self, recourse: Recourse, money_unit: float, capacity: Floats, best_share: float) -> None:
        self._recourse, self._unit, self._best_share = recourse, money_unit, best_share
        self._room = capacity * recourse.usable
        self._place_bundle = clustered(recourse.demand[0], recourse.cost, _BUNDLES)
        merged = bundled(recourse, self._place_bundle)
        self._size = merged.demand[0]
        self._center, self._bundle = lanes = np.nonzero(np.isfinite(merged.cost))
        self._lane_cost = merged.cost[lanes] / money_unit

        rules = Assembly()
        flows, from_nowhere = rules.columns(len(self._center)), rules.columns(len(self._size))
        met, leaves, served = rules.rows(len(self._size)), rules.rows(len(capacity)), rules.rows(1)
        worth = 1.0 if merged.delay is None else 1 - merged.delay[lanes]
        rules.put(met[self._bundle], flows, worth)
        rules.put(met, from_nowhere)
        rules.put(leaves[self._center], flows)
        rules.put(served, flows, worth)
        rules.put(served, from_nowhere)
        if merged.delay is not None:
            rules.put(rules.rows(len(self._size), upper=self._size)[self._bundle], flows)
        lower, upper = rules.row_limits()
        self._program = Program(rules.matrix(), lower, upper, 0.0, np.inf, presolve=False)

    def cut(self, service: Service, money: float) -> Cut:
        """With `money` 0, the cut says only what missing or slow lanes make impossible."""
        (demand,), delay = self._recourse.demand, self._recourse.delay
        floor_only = service.served is None and delay is None
        most = self._best_share if floor_only else 1.0
        rents, per_tonne, floor_prices = self._suggest(service, money, most)
        cost = priced(self._recourse.cost, money / self._unit)
        worth = np.full(len(demand), per_tonne)
        if delay is not None:
            worth += floor_prices[self._place_bundle]
            cost += worth * delay

        in_use = service.opened > 1e-9
        offers = np.vstack([cost[in_use] + rents[in_use, None], np.full(len(demand), _FROM_NOWHERE)])
        order = np.argsort(offers, axis=0)
        supplied = np.cumsum(np.append(most * service.opened[in_use], np.inf)[order], axis=0)

        def price_of(share: float) -> Floats:
            places = np.arange(len(demand))
            return np.asarray(offers[order[(supplied >= share - 1e-7).argmax(axis=0), places], places])

        price = np.minimum(worth, price_of(1.0)) if not floor_only else np.zeros(len(demand))
        if service.floor > 0 and delay is None:
            price = np.maximum(price, price_of(service.floor))
        profit = np.maximum(price - cost, 0.0)
        rents[~in_use] = _rents_when_full(profit[~in_use], most * demand, self._room[~in_use])
        return Cut(
            money,
            constant=-float(np.maximum(worth - price, 0.0) @ demand),
            per_tonne=per_tonne,
            per_share=float((np.maximum(price, worth) - per_tonne) @ demand),
            by_center=most * np.maximum(profit - rents[:, None], 0.0) @ demand,
            by_stock=rents * self._recourse.usable,
        )

    def _suggest(self, service: Service, money: float, most: float) -> tuple[Floats, float, Floats]:
        """Each center's rent, the worth of a tonne, and the price of each bundle's floor."""
        program, size = self._program, self._size
        limits = most * size[self._bundle] * np.maximum(service.opened, 0.0)[self._center]
        program.bound_columns(np.arange(len(limits)), 0.0, limits)
        supply = np.maximum(service.stock, 0.0) * self._recourse.usable
        served = min(service.served or 0.0, size.sum())
        lower = np.concatenate([min(service.floor, 1.0) * size, np.full(len(supply), -np.inf), [served]])
        most_met = size if self._recourse.delay is None else np.full(len(size), np.inf)
        program.bound_rows(np.arange(len(lower)), lower, np.concatenate([most_met, supply, [np.inf]]))
        program.optimum(np.append(money * self._lane_cost, np.full(len(size), _FROM_NOWHERE)))
        floors, rents, (worth,) = np.split(program.row_duals()[: len(lower)], [len(size), -1])
        per_tonne = 0.0 if service.served is None else max(float(worth), 0.0)
        return np.maximum(-rents, 0.0), per_tonne, np.maximum(floors, 0.0)


def _rents_when_full(profit: Floats, size: Floats, room: Floats) -> Floats:
    """For each center, the least profit that it would still have room for."""
    rents = np.zeros(len(room))
    for center in np.flatnonzero((profit > 0) @ size > room).tolist():
        (places,) = np.nonzero(profit[center])
        places = places[np.argsort(-profit[center, places])]
        rents[center] = profit[
            center, places[min(np.searchsorted(np.cumsum(size[places]), room[center]), len(places) - 1)]
        ]
    return rents
