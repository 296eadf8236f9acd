"""Cuts from the cheapest way to make the deliveries that a plan claims: a transportation problem.

Beside the centers it has two sources. *Nothing* fills the need that the claim leaves unmet, at no cost, and its
price is the worth of a tonne. *Elsewhere* fills any need at a penalty, and is used only if the claim is impossible.
One more sink takes whatever is left over.

This is several times as quick as `program_cuts.py`, but knows nothing of the goal `time`.
"""

from dataclasses import dataclass

import numpy as np

from ....runtime.arrays import Floats, Indices
from ...aggregation import clustered, mean_by_bundle, priced
from ...highs.program import SolverError
from .. import kernels
from ..recourse import Recourse
from .cuts import CLOSED, Aim, Cut, Service, rents_when_full

_BUNDLES = 100
_NOTHING, _ELSEWHERE = -2, -1
# In tonnes.
_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False)
class _Claim:
    """Each place gets `scale` of its need. `supply` and `shares` run over the `centers` in use, then the two others.

    A source fills no more than its share of a place.
    """

    scale: float
    centers: Indices
    supply: Floats
    shares: Floats


class FlowCuts:
    def __init__(self, recourse: Recourse, capacity: Floats, best_share: float | None) -> None:
        """Costs are in loads on the dearest lane. `best_share` bounds the floor, and is None without equity."""
        self._cost, (self._demand,), self._usable = recourse.cost, recourse.demand, recourse.usable
        self._room, self._best_share = capacity * recourse.usable, best_share or 0.0
        self._bundle_of = clustered(self._demand, self._cost, _BUNDLES)
        self._size, self._bundle_cost = mean_by_bundle(self._demand, self._cost, self._bundle_of)
        self._total = float(self._demand.sum())
        # Each problem starts from the prices of the last.
        self._prices = np.zeros(len(capacity) + 2)

    def cuts(self, service: Service, aim: Aim, *, exactly: bool) -> list[Cut]:
        if aim == "floor":
            return (
                self._cuts(service, self._floor_alone(service), self._best_share, exactly)
                if service.floor
                else []
            )
        found = self._cuts(service, self._whole(service), None, exactly)
        if 0 < service.floor < self._best_share < 1 and (service.opened % 1 > CLOSED).any():
            # A partly open center may fill less of the floor alone than of the whole need.
            found += self.cuts(service, "floor", exactly=exactly)
        return found

    def _whole(self, service: Service) -> _Claim:
        unmet = max(self._total - service.served, 0.0)
        return self._claim(service, 1.0, 1.0, unmet, max(1 - service.floor, 0.0))

    def _floor_alone(self, service: Service) -> _Claim:
        return self._claim(service, service.floor, self._best_share / service.floor, 0.0, 0.0)

    def _claim(
        self, service: Service, scale: float, reach: float, unmet: float, unmet_share: float
    ) -> _Claim:
        stock = service.stock * self._usable
        (centers,) = np.nonzero((service.opened > CLOSED) & (stock > 0))
        supply = np.append(stock[centers], [unmet, self._total + 1])
        return _Claim(scale, centers, supply, np.append(reach * service.opened[centers], [unmet_share, 1.0]))

    def _cuts(self, service: Service, claim: _Claim, floor_limit: float | None, exactly: bool) -> list[Cut]:
        found, impossible = [], True
        if service.transport < np.inf:
            prices, impossible = self._ship(claim, 1.0, self._size, self._bundle_cost)
            if exactly:
                prices, impossible = self._ship(claim, 1.0, self._demand, self._cost)
            found.append(self._cut(service, claim, 1.0, prices, floor_limit))
        if impossible:
            # The penalty only makes such a claim dear. With money free, the cut forbids it.
            sinks = (self._demand, self._cost) if exactly else (self._size, self._bundle_cost)
            prices, impossible = self._ship(claim, 0.0, *sinks)
            found += [self._cut(service, claim, 0.0, prices, floor_limit)] if impossible else []
        return found

    def _ship(self, claim: _Claim, money: float, size: Floats, lane_cost: Floats) -> tuple[Floats, bool]:
        """The price at each source, and whether any tonne had to come from elsewhere."""
        sources, size = np.append(claim.centers, [_NOTHING, _ELSEWHERE]), claim.scale * size
        cost = np.zeros((len(size) + 1, len(sources)))
        cost[:-1, :_NOTHING] = _at_price(lane_cost[claim.centers], money).T
        cost[:-1, _ELSEWHERE] = _penalty(claim, money)
        size = np.append(size, claim.supply.sum() - size.sum())
        limit = np.outer(size, claim.shares)
        limit[-1] = np.inf

        prices, flows = money * self._prices[sources], np.zeros(cost.shape[::-1])
        # Any prices give a true cut. Only the best ones show that a claim which breaks none is true.
        if not kernels.ship(cost, limit, size, -claim.supply, prices, flows) and lane_cost is self._cost:
            raise SolverError("A transportation problem did not settle")
        impossible = bool(flows[_ELSEWHERE, :-1].sum() > _ROUNDING)
        # Where supply just meets need, prices may all move together. The lowest give the best cut.
        prices = np.maximum(prices - (prices[_ELSEWHERE] if impossible else prices[:_ELSEWHERE].min()), 0.0)
        prices[_ELSEWHERE] = 0.0
        if money:
            self._prices[sources] = prices
        return prices, impossible

    def _cut(
        self, service: Service, claim: _Claim, money: float, prices: Floats, floor_limit: float | None
    ) -> Cut:
        demand, cost, most = self._demand, _at_price(self._cost, money), floor_limit or 1.0
        # No two offers may be equal.
        offers = prices + 1e-12 * np.arange(len(prices))
        offers[_ELSEWHERE] = _penalty(claim, money)
        price = np.empty(len(demand))
        kernels.last_prices(cost, claim.centers, offers, claim.shares, price)

        bundle_price = np.bincount(self._bundle_of, price * demand) / self._size
        rents = rents_when_full(
            bundle_price - _at_price(self._bundle_cost, money), most * self._size, self._room
        )
        rents[claim.centers] = prices[:_NOTHING]
        if (is_empty := (service.opened > CLOSED) & (service.stock * self._usable <= 0)).any():
            rents[is_empty] = (price - cost[is_empty]).max(axis=1, initial=0.0)
        by_center = np.empty(len(rents))
        kernels.profits(cost, price, rents, demand, by_center)

        worth = 0.0 if floor_limit else min(float(prices[_NOTHING]), float(price.max()))
        above = float(np.maximum(price - worth, 0.0) @ demand)
        constant = float(price @ demand) - above - worth * self._total
        return Cut(money, constant, worth, above, most * by_center, rents * self._usable)


def _at_price(cost: Floats, money: float) -> Floats:
    return cost if money == 1 else priced(cost, money)


def _penalty(claim: _Claim, money: float) -> float:
    """Dearer than the longest chain of handovers between the centers."""
    return 1.0 + money * len(claim.centers)
