"""Nearly the best shares for one set of centers, within their capacities, and a true limit on their mean.

Each place is served from its cheapest center. Tonnes may move to another, at the least extra cost of any place in
their bundle. Cuts stand for each bundle's tonnes, and for their cost from that cheapest center.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ....runtime.arrays import Flags, Floats, Indices
from ....runtime.progress import Watch
from ...aggregation import largest_by_bundle, refined
from ...highs.assembly import Assembly
from ...highs.program import Program
from .listed_demand import ListedDemand

# In loads on the dearest lane: extra costs below the first are alike, and above it those within a ratio of the second.
_NO_DETOUR, _ALIKE = 0.002, 1.25
# The share of the money, or of the tonnes, that missing cuts may account for.
_PRECISION = 2e-4


@dataclass(frozen=True, eq=False)
class Means:
    """Money is in loads on the dearest lane. `cost` is centers × listed places."""

    cost: Floats
    capacity: Floats
    opening_cost: Floats
    budget: float
    food: float


def best_shares(
    needs: ListedDemand, weights: Floats, means: Means, opened: Flags, target: float, watch: Watch
) -> Floats | None:
    """No plan has a higher mean. It ends early once that is below `target`. None if stopped."""
    cost, money = means.cost[opened], means.budget - float(means.opening_cost @ opened)
    if not len(cost) or money < 0:
        return np.zeros(len(weights))
    price, home = cost.min(axis=0), cost.argmin(axis=0)
    bundle = _by_detour(cost - price, home)
    bundles, rules = int(bundle.max()) + 1, Assembly()
    shares = rules.columns(len(weights) + 1, 0, 1)
    tonnes, spent = rules.columns(2 * bundles).reshape(2, bundles)
    flows = rules.columns(len(cost) * bundles).reshape(len(cost), bundles)
    below_largest, all_sent = rules.rows(len(weights), upper=0), rules.rows(bundles, 0, 0)
    in_budget = rules.rows(1, upper=money)
    rules.put(below_largest, shares[:-1])
    rules.put(below_largest, shares[-1], -1)
    rules.put(all_sent, flows)
    rules.put(all_sent, tonnes, -1)
    rules.put(rules.rows(len(cost), upper=means.capacity[opened])[:, None], flows)
    rules.put(rules.rows(1, upper=means.food), tonnes)
    rules.put(in_budget, spent)
    rules.put(in_budget, flows, -largest_by_bundle(price - cost, bundle))
    program = Program(rules.matrix(), *rules.row_limits(), *rules.column_limits(), presolve=False)

    gains, values = np.zeros(program.columns), np.zeros(program.columns)
    gains[shares[:-1]], values[shares] = weights * len(weights), 1.0
    while not watch.stopped:
        added = False
        for columns, each in (tonnes, 1.0), (spent, price):
            cuts = needs.touching(values[shares], bundle, each)
            missing = cuts @ values[shares] - values[columns]
            if missing.sum() > _PRECISION * values[columns].sum() + 1e-5 * bundles:
                (broken,) = np.nonzero(missing > np.maximum(missing, 0).mean() / 4)
                program.add_rows(_rows(cuts[broken], columns[broken], program.columns), -np.inf, 0.0)
                added = True
        if added:
            values = program.optimum(-gains)
        if not added or weights @ values[shares[:-1]] < target:
            return values[shares[:-1]]
    return None


def _by_detour(extra: Floats, home: Indices) -> Indices:
    """Places are bundled if they have the same two cheapest centers, and the second costs about as much more."""
    if len(extra) == 1:
        return home
    others = np.where(np.arange(len(extra))[:, None] == home, np.inf, extra)
    step = np.log1p(others.min(axis=0) / _NO_DETOUR) / np.log(_ALIKE)
    return refined(refined(home, others.argmin(axis=0)), step.astype(np.intp))


def _rows(on_shares: Floats, columns: Indices, width: int) -> sparse.csr_array:
    """The shares are the first columns."""
    row, share = np.nonzero(on_shares)
    entries = np.append(on_shares[row, share], -np.ones(len(columns)))
    at = np.append(row, np.arange(len(columns))), np.append(share, columns)
    return sparse.csr_array((entries, at), (len(columns), width))
