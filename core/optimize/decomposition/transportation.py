"""The transportation problem with few sources and many sinks.

Sinks that prefer the same source are bundled into one. The small program's prices show which bundles
disagree within themselves; those are split, until every sink is served from a source that is best for it.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats, Indices
from ..aggregation import mean_by_bundle, refined
from ..highs.program import InfeasibleError, Program, sparse_columns


@dataclass(frozen=True, eq=False)
class Shipment:
    """
    shares: sources × sinks, the part of each sink that a source fills.
    prices: what one more tonne at each source would save.
    bound: no shipment costs less. If `cheapest`, this one costs that.
    bundle: the bundling that a cheaper shipment would need.
    """

    shares: Floats
    prices: Floats
    bound: float
    cheapest: bool
    bundle: Indices


def cheapest_shipment(
    cost: Floats, supply: Floats, size: Floats, bundle: Indices, cutoff: float = math.inf
) -> Shipment | None:
    """None if the sinks cannot be filled for less than `cutoff`."""
    while (shipment := bundled_shipment(cost, supply, size, bundle)) is not None and shipment.bound < cutoff:
        if shipment.cheapest:
            return shipment
        bundle = shipment.bundle
    return None


def bundled_shipment(cost: Floats, supply: Floats, size: Floats, bundle: Indices) -> Shipment | None:
    """Fill every sink, or None. `cost` is infinite for a missing lane, and a bundle's sinks have the same lanes."""
    bundle_size, mean_cost = mean_by_bundle(size, cost, bundle)
    if not np.isfinite(mean_cost).any(axis=0).all():
        return None
    try:
        tonnes, prices = _solve(mean_cost, supply, bundle_size)
    except InfeasibleError:
        return None
    priced = cost + prices[:, None]
    preferred, shares = priced.argmin(axis=0), (tonnes / bundle_size)[:, bundle]
    lowest = priced[preferred, np.arange(len(size))]
    source, sink = np.nonzero(shares)
    regret = shares[source, sink] * (priced[source, sink] - lowest[sink])
    torn = np.bincount(bundle[sink], regret > 1e-9 * (1 + lowest[sink])) > 0
    finer = refined(bundle, np.where(torn[bundle], preferred, 0))
    return Shipment(
        shares, prices, float(lowest @ size - prices @ supply), finer.max() == bundle.max(), finer
    )


def _solve(cost: Floats, supply: Floats, size: Floats) -> tuple[Floats, Floats]:
    source, sink = np.nonzero(np.isfinite(cost))
    matrix = sparse_columns(len(supply) + len(size), (source, 1.0), (len(supply) + sink, 1.0))
    lower, upper = np.concatenate([np.full(len(supply), -np.inf), size]), np.concatenate([supply, size])
    program = Program(matrix, lower, upper, 0.0, np.inf, presolve=False)
    tonnes = np.zeros(cost.shape)
    tonnes[source, sink] = np.maximum(program.optimum(cost[source, sink]), 0.0)
    return tonnes, np.maximum(-program.row_duals()[: len(supply)], 0.0)
