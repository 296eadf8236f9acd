"""One cut of `benders/flow_cuts.py`, from the claim to its terms, in a single call."""

from typing import NamedTuple

import numpy as np

from ....runtime.arrays import Floats, Indices
from .compiling import compiled, inlined
from .links import Floor, linearise, most_brought
from .pricing import at_price, last_prices, profits, rent_when_full
from .shipping import ship

POSSIBLE, IMPOSSIBLE, UNSETTLED = range(3)
# In tonnes.
_ROUNDING = 1e-6


class Needs(NamedTuple):
    """An outcome's places, and the same in bundles. Costs are centers × sinks. `span` is for `pricing`."""

    demand: Floats
    cost: Floats
    span: Floats
    bundle_of: Indices
    bundle_demand: Floats
    bundle_cost: Floats
    usable: Floats
    capacity: Floats


class Claim(NamedTuple):
    """Each place gets `floor` of its need, but for `unmet` tonnes in all and up to `unmet_share` of its own.

    Centers that are opened by less than `closed` leave their part to the others.
    """

    floor: Floor
    unmet: float
    unmet_share: float
    closed: float


@compiled
def flow_cut(
    needs: Needs,
    opened: Floats,
    stock: Floats,
    claim: Claim,
    money: float,
    exactly: bool,
    rents: Floats,
    by_center: Floats,
) -> tuple[int, float, float, float]:
    """Sets `by_center`, and `rents` from where they stand; their last two are for nothing and elsewhere.

    Returns whether the claim is possible, and the cut's `constant`, `per_tonne` and `per_share`.
    """
    floor, count, total, held, kept = claim.floor, len(opened), 0.0, 0.0, 0.0
    centers, sources = np.empty(count + 2, np.int64), 0
    supply, shares, prices = np.empty(count + 2), np.empty(count + 2), np.empty(count + 2)
    for bundle in range(len(needs.bundle_demand)):
        total += needs.bundle_demand[bundle]
    for center in range(count):
        supply[sources], shares[sources] = (
            stock[center] * needs.usable[center],
            most_brought(floor, opened[center]) / floor.share,
        )
        held += supply[sources]
        if shares[sources] > claim.closed and supply[sources] > 0:
            centers[sources], kept, sources = center, kept + supply[sources], sources + 1
    for source in range(sources):
        supply[source] *= held / kept
    centers[sources], supply[sources], shares[sources] = count, claim.unmet, claim.unmet_share
    centers[sources + 1], supply[sources + 1], shares[sources + 1] = count + 1, total + 1, 1.0
    nothing, elsewhere = sources, sources + 1
    in_use, prices = centers[:sources], prices[: sources + 2]
    for source in range(len(prices)):
        prices[source] = money * rents[centers[source]]

    # Dearer than the longest chain of handovers between the centers.
    penalty, short = 1.0 + money * sources, 0.0
    for by_place in range(1 + exactly):
        lanes = needs.cost if by_place else needs.bundle_cost
        demand = needs.demand if by_place else needs.bundle_demand
        short = _short(lanes, money, penalty, demand, floor.share, in_use, supply, shares, prices)
    state = UNSETTLED if short < 0 else IMPOSSIBLE if short > _ROUNDING else POSSIBLE
    if not money and state == POSSIBLE:
        return state, 0.0, 0.0, 0.0
    # Where supply just meets need, prices may all move together. The lowest give the best cut.
    level = prices[elsewhere] if state == IMPOSSIBLE else np.inf
    for source in range(0 if state == IMPOSSIBLE else elsewhere):
        level = min(level, prices[source])
    for source in range(elsewhere):
        prices[source] = max(prices[source] - level, 0.0)
    prices[elsewhere] = penalty

    paid, spent = np.empty(len(needs.demand)), np.zeros(len(needs.bundle_demand))
    last_prices(needs.cost, needs.span, money, in_use, prices, shares[: len(prices)], paid)
    highest = all_spent = above = 0.0
    for place in range(len(paid)):
        highest = max(highest, paid[place])
        spent[needs.bundle_of[place]] += paid[place] * needs.demand[place]
    worth = min(prices[nothing], highest) if claim.unmet_share > 0 else 0.0
    for place in range(len(paid)):
        all_spent += needs.demand[place] * paid[place]
        above += needs.demand[place] * (paid[place] - worth if paid[place] > worth else 0.0)

    source, profit = 0, np.empty(len(spent))
    for center in range(count):
        room = needs.usable[center] * (
            stock[center] / opened[center] if opened[center] > 1e-7 else needs.capacity[center]
        )
        if centers[source] == center:
            rents[center], source = prices[source], source + 1
        elif room <= 0:
            rents[center] = highest
        else:
            for bundle in range(len(spent)):
                profit[bundle] = spent[bundle] / needs.bundle_demand[bundle] - at_price(
                    needs.bundle_cost[center, bundle], money
                )
            rents[center] = rent_when_full(profit, needs.bundle_demand, room / floor.most)
    rents[count], rents[count + 1] = worth, 0.0
    profits(needs.cost, needs.span, money, paid, rents, needs.demand, by_center)
    constant, per_share = linearise(floor, opened, by_center)
    return state, all_spent - above - worth * total - constant, worth, above - per_share


@inlined
def _short(
    lanes: Floats,
    money: float,
    penalty: float,
    demand: Floats,
    scale: float,
    centers: Indices,
    supply: Floats,
    shares: Floats,
    prices: Floats,
) -> float:
    """Ship at the least cost, which sets `prices`. Returns the tonnes from elsewhere, or −1 if it gave up."""
    sinks, sources = len(demand) + 1, len(prices)
    cost, limit, flows = np.zeros((sinks, sources)), np.empty((sinks, sources)), np.zeros((sources, sinks))
    size, excess = np.zeros(sinks), np.empty(sources)
    for source in range(sources):
        excess[source], limit[-1, source] = -supply[source], np.inf
        size[-1] += supply[source]
    for sink in range(len(demand)):
        size[sink], cost[sink, -1] = scale * demand[sink], penalty
        size[-1] -= size[sink]
        for source in range(sources):
            limit[sink, source] = size[sink] * shares[source]
        for source in range(len(centers)):
            cost[sink, source] = at_price(lanes[centers[source], sink], money)
    if not ship(cost, limit, size, excess, prices, flows):
        return -1.0
    short = 0.0
    for sink in range(len(demand)):
        short += flows[-1, sink]
    return short
