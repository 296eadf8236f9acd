"""Demand aggregation: many sinks as a few bundles. Bundles are numbered from 0, with no gaps."""

import numpy as np
from scipy import sparse

from ..runtime.arrays import Flags, Floats, Indices

# Bundling fewer sinks than this saves less than its rounds cost.
FEW_SINKS = 40


def first_bundles(size: Floats, cost: Floats) -> Indices:
    """Sinks with the same lanes and the same cheapest source are bundled, unless they are large."""
    if len(size) <= FEW_SINKS or not len(cost):
        return np.arange(len(size))
    is_large = size > size.sum() / FEW_SINKS
    return refined(by_lanes(cost.argmin(axis=0), cost), is_large * np.cumsum(is_large))


def refined(bundle: Indices, label: Indices) -> Indices:
    """Split each bundle by its sinks' labels."""
    pairs = bundle * (label.max() + 1) + label
    return np.asarray(np.cumsum(np.bincount(pairs) > 0)[pairs] - 1)


def mean_by_bundle(size: Floats, cost: Floats, bundle: Indices) -> tuple[Floats, Floats]:
    """Each bundle's size, and its mean cost from each source: infinite if any of its sinks has no lane."""
    members = sparse.csr_array(
        (size, (bundle, np.arange(len(size)))), (bundle.max(initial=-1) + 1, len(size))
    )
    total = members.sum(axis=1)
    return total, (members @ cost.T).T / total


def clustered(size: Floats, cost: Floats, count: int) -> Indices:
    """About `count` bundles of sinks with like costs. The widest in tonnes × radius is split first."""
    if len(size) <= count:
        return np.arange(len(size))
    position = _positions(cost)
    bundle, distance = np.zeros(len(size), dtype=np.intp), np.full(len(size), np.inf)
    seed = int(size.argmax())
    for number in range(count):
        to_seed = np.abs(position - position[:, [seed]]).max(axis=0, initial=0.0)
        bundle[to_seed < distance] = number
        distance = np.minimum(distance, to_seed)
        seed = int((np.bincount(bundle, size)[bundle] * distance).argmax())
    return by_lanes(bundle, cost)


def along_the_map(cost: Floats) -> Indices:
    """The sinks in an order that keeps neighbours together: that of a k-d tree's leaves."""
    from scipy.spatial import KDTree

    return np.asarray(KDTree(_positions(cost).T, leafsize=8).indices)


def _positions(cost: Floats) -> Floats:
    """The costs from a dozen sources place each sink."""
    return np.nan_to_num(
        cost[:: max(len(cost) // 12, 1)], posinf=2 * cost[np.isfinite(cost)].max(initial=1.0)
    )


def by_lanes(bundle: Indices, cost: Floats) -> Indices:
    """Sinks stay together only if they have the same lanes, so that bundling makes nothing unreachable."""
    bundle = np.unique(bundle, return_inverse=True)[1]
    for has_lane in np.isfinite(cost):
        if has_lane.any() and not has_lane.all():
            bundle = refined(bundle, has_lane.astype(np.intp))
    return bundle


def priced(cost: Floats, price: float) -> Floats:
    """Each lane's cost at this price of money. A missing lane stays infinite, even at a price of 0."""
    return cost * price if price > 0 else np.where(np.isfinite(cost), 0.0, np.inf)


def largest_by_bundle(values: Floats, bundle: Indices) -> Floats:
    """Sources × bundles, from sources × sinks."""
    order = np.argsort(bundle, kind="stable")
    starts = np.searchsorted(bundle[order], np.arange(bundle.max() + 1))
    return np.maximum.reduceat(values[:, order], starts, axis=1)


def upper_half(values: Floats, bundle: Indices) -> Flags:
    """The half of each bundle's sinks with the larger values. Ties are split too."""
    order, counts = np.lexsort((values, bundle)), np.bincount(bundle)
    rank = np.empty_like(bundle)
    rank[order] = np.arange(len(bundle)) - (np.cumsum(counts) - counts)[bundle[order]]
    return np.asarray(2 * rank >= counts[bundle])
