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
    by_place: bool,
    rents: Floats,
    by_center: Floats,
) -> tuple[int, float, float, float]:
    """Sets `by_center`, and `rents` from where they stand; their last two are for nothing and elsewhere.

    Returns whether the claim is possible, and the cut's `constant`, `per_tonne` and `per_share`.
    """
    total = 0.0
    for bundle in range(len(needs.bundle_demand)):
        total += needs.bundle_demand[bundle]
    centers, supply, shares = _sources(needs, opened, stock, claim, total)
    prices, in_use = np.empty(len(centers)), centers[:-2]
    for source in range(len(prices)):
        prices[source] = money * rents[centers[source]]

    # Dearer than the longest chain of handovers between the centers.
    penalty, short = 1.0 + money * len(in_use), 0.0
    for unbundled in range(1 + by_place):
        lanes = needs.cost if unbundled else needs.bundle_cost
        demand = needs.demand if unbundled else needs.bundle_demand
        short = _short(lanes, money, penalty, demand, claim.floor.share, in_use, supply, shares, prices)
    state = UNSETTLED if short < 0 else IMPOSSIBLE if short > _ROUNDING else POSSIBLE
    if not money and state == POSSIBLE:
        return state, 0.0, 0.0, 0.0
    _level(prices, penalty, state == IMPOSSIBLE)

    paid, spent = np.empty(len(needs.demand)), np.zeros(len(needs.bundle_demand))
    last_prices(needs.cost, needs.span, money, in_use, prices, shares, paid)
    highest = all_spent = above = 0.0
    for place in range(len(paid)):
        highest = max(highest, paid[place])
        spent[needs.bundle_of[place]] += paid[place] * needs.demand[place]
    worth = min(prices[-2], highest) if claim.unmet_share > 0 else 0.0
    for place in range(len(paid)):
        all_spent += needs.demand[place] * paid[place]
        above += needs.demand[place] * (paid[place] - worth if paid[place] > worth else 0.0)

    source, profit = 0, np.empty(len(spent))
    for center in range(len(opened)):
        full = stock[center] / opened[center] if opened[center] > 1e-7 else needs.capacity[center]
        room = needs.usable[center] * full
        if centers[source] == center:
            rents[center], source = prices[source], source + 1
        elif room <= 0:
            rents[center] = highest
        else:
            for bundle in range(len(spent)):
                lane = at_price(needs.bundle_cost[center, bundle], money)
                profit[bundle] = spent[bundle] / needs.bundle_demand[bundle] - lane
            rents[center] = rent_when_full(profit, needs.bundle_demand, room / claim.floor.most)
    rents[-2], rents[-1] = worth, 0.0
    profits(needs.cost, needs.span, money, paid, rents, needs.demand, by_center)
    constant, per_share = linearise(claim.floor, opened, by_center)
    return state, all_spent - above - worth * total - constant, worth, above - per_share


@inlined
def _sources(
    needs: Needs, opened: Floats, stock: Floats, claim: Claim, total: float
) -> tuple[Indices, Floats, Floats]:
    """The centers in use, then nothing and elsewhere: their numbers, tonnes, and shares of a place's need."""
    count, used, held, kept = len(opened), 0, 0.0, 0.0
    centers, supply, shares = np.empty(count + 2, np.int64), np.empty(count + 2), np.empty(count + 2)
    for center in range(count):
        supply[used] = stock[center] * needs.usable[center]
        shares[used] = most_brought(claim.floor, opened[center]) / claim.floor.share
        held += supply[used]
        if shares[used] > claim.closed and supply[used] > 0:
            centers[used], kept, used = center, kept + supply[used], used + 1
    for source in range(used):
        supply[source] *= held / kept
    centers[used], supply[used], shares[used] = count, claim.unmet, claim.unmet_share
    centers[used + 1], supply[used + 1], shares[used + 1] = count + 1, total + 1, 1.0
    return centers[: used + 2], supply[: used + 2], shares[: used + 2]


@inlined
def _level(prices: Floats, penalty: float, draws_on_elsewhere: bool) -> None:
    """Where supply just meets need, prices may all move together. The lowest give the best cut."""
    level = prices[-1] if draws_on_elsewhere else np.inf
    for source in range(0 if draws_on_elsewhere else len(prices) - 1):
        level = min(level, prices[source])
    for source in range(len(prices)):
        prices[source] = max(prices[source] - level, 0.0)
    prices[-1] = penalty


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
    cost, limit, flows = np.zeros((sinks, sources)), np.empty((sinks, sources)), np.zeros((sinks, sources))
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
        short += flows[sink, -1]
    return short
