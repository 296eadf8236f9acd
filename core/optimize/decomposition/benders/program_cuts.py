"""Cuts whose prices come from a linear program over bundled places. They suit every goal.

Under the goal `time`, the worth at j is w plus the price of its floor, and a lane is dearer by that worth times
its delay.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ....runtime.arrays import Flags, Floats
from ...aggregation import clustered, priced
from ...highs.assembly import Assembly
from ...highs.program import Program, sparse_columns
from ..recourse import Recourse, bundled
from .cuts import CLOSED, Aim, Cut, Service, rents_when_full

_BUNDLES = 40
# What a tonne missing from an earlier goal costs, in units of the goal at hand.
_PENALTY = 10.0
# A closed center's rent is set by this many of the largest places.
_LARGEST = 250


@dataclass(frozen=True, eq=False)
class _Prices:
    """The bundled program's duals. `floor` is the one that it reached, and `short` whether it broke a claim."""

    money: float
    rents: Floats
    per_tonne: float
    floor_prices: Floats
    floor: float
    short: bool


class ProgramCuts:
    def __init__(self, recourse: Recourse, capacity: Floats, equity: bool) -> None:
        """Costs are in loads on the dearest lane."""
        self._recourse = recourse
        self._room, (demand,) = capacity * recourse.usable, recourse.demand
        self._largest = np.argsort(-demand, kind="stable")[:_LARGEST]
        self._bundle_of = clustered(demand, recourse.cost, _BUNDLES)
        merged = bundled(recourse, self._bundle_of)
        self._merged, self._size = merged, merged.demand[0]

        rules = Assembly()
        self._slacks, size = rules.columns(2), self._size
        self._needs, self._supply = rules.rows(len(size), upper=size), rules.rows(len(capacity))
        self._served, self._money = rules.rows(1), rules.rows(1)
        self._floors = rules.rows(len(size) if equity else 0)
        rules.put(self._served, self._slacks[0])
        if len(self._floors):
            rules.put(self._floors, self._slacks[1], size / size.sum())
        lower, upper = rules.row_limits()
        self._program = Program(rules.matrix(), lower, upper, 0.0, np.inf, presolve=False)
        self._listed = np.zeros(len(capacity), dtype=bool)
        self._center = self._sink = np.zeros(0, dtype=np.intp)

    def cuts(self, service: Service, aim: Aim, *, exactly: bool) -> list[Cut]:
        most = service.floor_range[1] if aim == "floor" and self._recourse.delay is None else 1.0
        prices = self._suggest(service, aim, most)
        found = [self._cut(service, prices, most)] if prices.short or aim == "transport" else []
        if prices.short and aim == "transport":
            # The penalty only makes that claim dear. This one forbids it.
            found += self.cuts(replace(service, transport=np.inf), "served", exactly=exactly)
        return found

    def _list_lanes(self, centers: Flags) -> None:
        """A warm solve takes time for every column, so a center gets its lanes only once it is used."""
        merged = self._merged
        center, sink = lanes = np.nonzero(np.isfinite(merged.cost) & centers[:, None])
        worth, once = 1.0 if merged.delay is None else 1 - merged.delay[lanes], np.zeros_like(sink)
        entries = [
            (self._needs[sink], 1.0),
            (self._supply[center], 1.0),
            (self._served[once], worth),
            (self._money[once], merged.cost[lanes]),
            *([(self._floors[sink], worth)] if len(self._floors) else []),
        ]
        self._program.add_columns(sparse_columns(self._program.rows, *entries), 0.0, np.inf)
        self._center, self._sink = np.append(self._center, center), np.append(self._sink, sink)
        self._listed |= centers

    def _suggest(self, service: Service, aim: Aim, most: float) -> _Prices:
        program, size = self._program, self._size
        floor = service.floor_range[1] if aim == "floor" else min(service.floor, 1.0)
        served = {"floor": 0.0, "served": size.sum(), "transport": service.served}[aim]
        if (unlisted := (service.opened > CLOSED) & ~self._listed).any():
            self._list_lanes(unlisted)
        flows = np.arange(len(self._slacks), program.columns)
        program.bound_columns(flows, 0.0, most * size[self._sink] * service.opened[self._center])
        program.bound_rows(self._supply, -np.inf, service.stock * self._recourse.usable)
        program.bound_rows(self._served, served, np.inf)
        program.bound_rows(self._money, -np.inf, np.inf if aim == "transport" else service.transport)
        if len(self._floors):
            program.bound_rows(self._floors, floor * size, np.inf)
        penalties = {"floor": (0.0, 1.0), "served": (1.0, _PENALTY), "transport": (_PENALTY, _PENALTY)}[aim]
        lane_costs = self._merged.cost[self._center, self._sink] * (aim == "transport")
        slacks = program.optimum(np.append(penalties, lane_costs))[self._slacks]
        duals, floor_reached = program.row_duals(), floor - slacks[1] / size.sum()
        lacking = 0.0 if aim == "floor" else service.served - (served - slacks[0])
        return _Prices(
            money=1.0 if aim == "transport" else max(-float(duals[self._money[0]]), 0.0),
            rents=np.maximum(-duals[self._supply], 0.0),
            per_tonne=0.0 if aim == "floor" else max(float(duals[self._served[0]]), 0.0),
            floor_prices=np.maximum(duals[self._floors], 0.0),
            floor=floor_reached,
            short=bool(max(lacking, (service.floor - floor_reached) * size.sum()) > 1e-7),
        )

    def _cut(self, service: Service, prices: _Prices, most: float) -> Cut:
        (demand,), delay, rents = self._recourse.demand, self._recourse.delay, prices.rents
        cost = priced(self._recourse.cost, prices.money)
        worth: Floats | float = prices.per_tonne
        if len(prices.floor_prices):
            worth = worth + prices.floor_prices[self._bundle_of]
        if delay is not None:
            cost += worth * delay

        in_use = service.opened > CLOSED
        price_of = partial(_last_price, cost[in_use] + rents[in_use, None], most * service.opened[in_use])
        if delay is None and len(prices.floor_prices):
            price = np.clip(worth, price_of(prices.floor - 1e-7), price_of(prices.floor + 1e-7))
            price = np.where(np.isfinite(price) & (prices.floor > 0), price, worth)
            price = np.maximum(price, np.minimum(prices.per_tonne, price_of(1 - 1e-7)))
            worth = prices.per_tonne
        else:
            price = np.minimum(worth, price_of(1 - 1e-7))

        profit = np.subtract(price, cost, out=cost)
        largest = self._largest
        rents[~in_use] = rents_when_full(
            profit[:, largest][~in_use], most * demand[largest], self._room[~in_use]
        )
        profit -= rents[:, None]
        return Cut(
            prices.money,
            constant=-float(np.maximum(worth - price, 0.0) @ demand),
            per_tonne=prices.per_tonne,
            per_share=float((np.maximum(price, worth) - prices.per_tonne) @ demand),
            by_center=most * (np.maximum(profit, 0.0, out=profit) @ demand),
            by_stock=rents * self._recourse.usable,
        )


def _last_price(offers: Floats, shares: Floats, wanted: float) -> Floats:
    """What each place pays for the last tonne of the share `wanted`; infinite if it cannot get that much.

    Each center can meet its part in `shares`. Few are needed, so this is quicker than sorting.
    """
    price, places = np.full(offers.shape[1], np.inf), np.arange(offers.shape[1])
    supplied = np.zeros(len(places))
    while len(places):
        price[places] = lowest = offers.min(axis=0, initial=np.inf)
        taken = offers == lowest
        supplied += shares @ taken
        (short,) = np.nonzero((supplied < wanted) & (lowest < np.inf))
        offers = np.where(taken, np.inf, offers).take(short, axis=1)
        places, supplied = places[short], supplied[short]
    return price
