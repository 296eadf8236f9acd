"""Benders cuts: lower limits on one outcome's transport cost, linear in the plan and in how well it serves.

For any rent u[i] ≥ 0 on stock, worth w ≥ 0 of a tonne delivered, and price v[j] at each place,

    transport ≥ Σ v[j] r[j] − Σ u[i] a[i] x[i] − Σ y[i] Σ_j d[j] max(0, v[j] − c[i,j] − u[i])

where r[j], what j receives, lies between floor × d[j] and d[j]. A small program over bundled places suggests
u and w. The cut is then worked out over every place and lane, so it holds however rough the bundles are.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...runtime.arrays import Floats
from ..aggregation import clustered, mean_by_bundle, priced
from ..highs.program import Program
from .recourse import Recourse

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
        self._size, cost = mean_by_bundle(
            recourse.demand[0],
            recourse.cost,
            clustered(recourse.demand[0], recourse.cost, _BUNDLES),
        )
        self._center, self._bundle = np.nonzero(np.isfinite(cost))
        self._lane_cost = cost[self._center, self._bundle] / money_unit
        lanes, bundles, centers = len(self._center), len(self._size), len(capacity)
        columns = np.arange(lanes + bundles)
        arrives = sparse.csr_array(
            (np.ones(len(columns)), (np.append(self._bundle, np.arange(bundles)), columns))
        )
        leaves = sparse.csr_array((np.ones(lanes), (self._center, columns[:lanes])), (centers, len(columns)))
        rows = sparse.vstack([arrives, leaves, np.ones((1, len(columns)))])
        self._program = Program(rows, -np.inf, np.inf, 0.0, np.inf, presolve=False)

    def cut(self, service: Service, money: float) -> Cut:
        """With `money` 0, the cut says only what the lanes make impossible."""
        (demand,), floor_only = self._recourse.demand, service.served is None
        most = self._best_share if floor_only else 1.0
        rents, worth = self._suggest(service, money, most)
        cost = priced(self._recourse.cost, money / self._unit)

        in_use = service.opened > 1e-9
        offers = np.vstack([cost[in_use] + rents[in_use, None], np.full(len(demand), _FROM_NOWHERE)])
        order = np.argsort(offers, axis=0)
        supplied = np.cumsum(np.append(most * service.opened[in_use], np.inf)[order], axis=0)

        def price_of(share: float) -> Floats:
            places = np.arange(len(demand))
            return np.asarray(offers[order[(supplied >= share - 1e-7).argmax(axis=0), places], places])

        price = np.minimum(worth, price_of(1.0)) if not floor_only else np.zeros(len(demand))
        if service.floor > 0:
            price = np.maximum(price, price_of(service.floor))
        profit = np.maximum(price - cost, 0.0)
        rents[~in_use] = _rents_when_full(profit[~in_use], most * demand, self._room[~in_use])
        return Cut(
            money,
            constant=-float(np.maximum(worth - price, 0.0) @ demand),
            per_tonne=worth,
            per_share=float(np.maximum(price - worth, 0.0) @ demand),
            by_center=most * np.maximum(profit - rents[:, None], 0.0) @ demand,
            by_stock=rents * self._recourse.usable,
        )

    def _suggest(self, service: Service, money: float, most: float) -> tuple[Floats, float]:
        program, size = self._program, self._size
        limits = most * size[self._bundle] * np.maximum(service.opened, 0.0)[self._center]
        program.bound_columns(np.arange(len(limits)), 0.0, limits)
        supply = np.maximum(service.stock, 0.0) * self._recourse.usable
        served = min(service.served or 0.0, size.sum())
        lower = np.concatenate([min(service.floor, 1.0) * size, np.full(len(supply), -np.inf), [served]])
        program.bound_rows(np.arange(len(lower)), lower, np.concatenate([size, supply, [np.inf]]))
        program.optimum(np.append(money * self._lane_cost, np.full(len(size), _FROM_NOWHERE)))
        duals = program.row_duals()
        return np.maximum(-duals[len(size) : -1], 0.0), 0.0 if service.served is None else max(
            float(duals[-1]), 0.0
        )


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
