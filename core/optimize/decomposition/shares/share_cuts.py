"""A relaxation that stays tight when the budget binds.

The shares are then small, so in the plain relaxation a center that is barely open delivers them all. Here they are
counted against the largest, 1 / z: r[s] = z q[s]. A center then brings a place no more than y of any outcome's need.

    maximise  Σ p[s] r[s] / z    subject to    transport(y, r) + Σ F[i] z y[i] ≤ z × budget,    tonnes(r) ≤ z × food

Cuts stand for the tonnes, and for the transport to each cluster of places. A center's capacity is left out.
Each product z y[i] gets McCormick's lower limits, which are close within a narrow span of z.
"""

from copy import copy, deepcopy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....runtime.arrays import Flags, Floats, Indices
from ....runtime.progress import Watch
from ...aggregation import clustered
from ...highs.assembly import Assembly
from ...highs.program import InfeasibleError
from ..compiled.layers import add_layers
from ..dense_program import DenseProgram
from ..district_rows import DistrictRows
from ..node_model import Probe
from ..opening_rules import Choices, OpeningRules, Span
from ..pseudo_costs import fractional
from .listed_demand import ListedDemand
from .one_set import Means

_CLUSTERS = 80
# In loads on the dearest lane.
_BROKEN = 1e-4
_MOST_ROUNDS, _PROBING_PIVOTS = 30, 25
# The search ends here. Beyond it, no share is above 1 / z.
LARGEST_Z = 1e4


@dataclass(frozen=True, eq=False)
class Sharing:
    """The relaxation's optimum.

    beyond: no plan has a mean share above the target + this / its z.
    prices: how much `beyond` falls if a center changes.
    slip: about how much of `beyond` is due to the width of the span.
    """

    beyond: float
    opened: Floats
    z: float
    prices: Floats
    slip: float


class Mark(NamedTuple):
    """A basis: its loose columns, and the rules and cuts that bind."""

    loose: Indices
    rules: Indices
    cuts: sparse.csr_array
    least: Floats


class ShareCuts:
    def __init__(
        self, needs: ListedDemand, weights: Floats, means: Means, rules: OpeningRules, watch: Watch
    ) -> None:
        self._needs, self._weights, self._means, self._watch = needs, weights, means, watch
        self._cluster, by_place = clustered(needs.mean, means.cost, _CLUSTERS), means.cost.T.copy()
        self._lanes = np.argsort(by_place, axis=1), np.sort(by_place, axis=1)
        self._program = self._write(rules)
        self._first_cut, self._span, self._costs = self._program.rows, Span(), np.zeros(self._program.columns)

    def posed(self, choices: Choices, span: Span, target: float, mark: Mark | None) -> "ShareCuts":
        """A copy for one leaf, so that leaves can be worked on side by side. It starts with the mark's cuts alone."""
        leaf, outcomes = copy(self), len(self._weights)
        leaf._program, leaf._districts, leaf._costs = (
            deepcopy(self._program),
            copy(self._districts),
            self._costs.copy(),
        )
        leaf._span, program = span, leaf._program
        leaf._costs[self._r[:-1]], leaf._costs[self._z] = -outcomes * self._weights, outcomes * target
        program.bound_columns(self._open, choices.must_open, choices.may_open)
        program.bound_columns(self._products, 0.0, span.high * choices.may_open)
        program.bound_columns(self._z, *span)
        leaf._districts.hold(program, choices)
        program.set_entries(self._mccormick, self._open, -np.array(span)[:, None])
        program.bound_rows(self._mccormick, [[0.0], [-span.high]], span.high)
        if mark is not None:
            program.start_from(mark.loose, np.append(mark.rules, leaf._add(mark.cuts.toarray(), mark.least)))
        return leaf

    def mark(self) -> Mark:
        loose, binding = self._program.basis()
        cuts, least = self._program.written(binding[binding >= self._first_cut])
        return Mark(loose, binding[binding < self._first_cut], sparse.csr_array(cuts), least)

    def probe(self, sharing: Sharing, scale: float) -> Probe:
        """Of `beyond`, times `scale`."""
        return self._districts.probe(
            self._program, sharing.opened, _PROBING_PIVOTS, scale / len(self._weights)
        )

    def exclude(self, opened: Flags) -> None:
        """From now on, leave out this one set of centers."""
        row = np.zeros((1, self._program.columns))
        row[0, self._open] = np.where(opened, -1.0, 1.0)
        self._add(row, 1.0 - np.count_nonzero(opened))

    def best(self, stride: float) -> Sharing | None:
        """None if stopped. Cuts go on while a round takes the share `stride` off `beyond`, or the centers are whole."""
        found = None
        for _round in range(_MOST_ROUNDS):
            if self._watch.stopped:
                break
            # New cuts gain more than a second look at the old. But a whole set must be one that is not excluded.
            self._program.hasty = found is None or bool(fractional(found.opened).any())
            try:
                values = self._program.minimise(self._costs).values
            except InfeasibleError:
                return Sharing(
                    -np.inf, np.zeros(len(self._open)), self._span.low, np.zeros(len(self._open)), 0.0
                )
            assert values is not None
            before, found = found, self._sharing(values)
            gain = np.inf if before is None else before.beyond - found.beyond
            if found.beyond <= 0 or (gain < stride * found.beyond and fractional(found.opened).any()):
                break
            if not self._add_cuts(values) and gain <= 0:
                break
        return found

    def _sharing(self, values: Floats) -> Sharing:
        (z,), opened, (low, high), outcomes = (
            values[self._z],
            values[self._open],
            self._span,
            len(self._weights),
        )
        unpaid = self._means.opening_cost @ (z * opened - np.maximum(low * opened, z - high * (1 - opened)))
        slip = unpaid / max(values[self._transport].sum(), _BROKEN) * (self._weights @ values[self._r[:-1]])
        prices = self._program.column_duals()[self._open] / outcomes
        return Sharing(float(-self._costs @ values) / outcomes, opened, float(z), prices, float(slip))

    def _write(self, opening: OpeningRules) -> DenseProgram:
        rules, means, clusters = Assembly(), self._means, int(self._cluster.max()) + 1
        centers, outcomes = len(means.cost), len(self._weights)
        self._open = rules.columns(centers)
        # Some outcome has the largest share.
        self._r = rules.columns(outcomes + 1, np.arange(outcomes + 1) == outcomes, 1.0)
        self._z, self._products = rules.columns(1), rules.columns(centers)
        all_tonnes = self._needs.touching(np.ones(outcomes + 1), self._cluster).sum(axis=1)
        self._transport = rules.columns(clusters, 0, all_tonnes * means.cost.max())
        self._tonnes = rules.columns(1, 0, all_tonnes.sum())
        self._largest = np.nan_to_num(rules.column_limits()[1], posinf=1.0)
        rules.put(rules.rows(1, opening.fewest, opening.most), self._open)
        self._mccormick = rules.rows(2 * centers, lower=0).reshape(2, centers)
        rules.put(self._mccormick, self._products)
        rules.put(self._mccormick[1], self._z, -1)
        in_budget, in_stock = rules.rows(2, -LARGEST_Z * np.array([means.budget, means.food]), 0)
        rules.put(in_budget, self._transport)
        rules.put(in_budget, self._products, means.opening_cost)
        rules.put(in_stock, self._tonnes)
        rules.put([in_budget, in_stock], self._z, [-means.budget, -means.food])
        self._districts = DistrictRows(rules, opening.districts)
        program = DenseProgram(rules, dense=int(self._z[0]))
        program.cutoff, program.lately = 0.0, 1
        return program

    def _add_cuts(self, values: Floats) -> bool:
        needs, clusters, (z,) = self._needs, len(self._transport), values[self._z]
        transport, tonnes = np.split(np.zeros((clusters + 1, self._program.columns)), [clusters])
        add_layers(*self._lanes, needs.starts, needs.demand, needs.outcome, self._cluster, values, transport)
        tonnes[:, self._r] = -needs.touching(values[self._r], 0 * self._cluster)
        money = z * self._means.budget - self._means.opening_cost @ values[self._products]
        added = False
        for cuts, columns, limit in (
            (transport, self._transport, money),
            (tonnes, self._tonnes, z * self._means.food),
        ):
            if (used := -cuts @ values).sum() > limit + clusters * _BROKEN:
                cuts[np.arange(len(cuts)), columns], missing = 1.0, used - values[columns]
                self._add(cuts[missing > max(missing.mean() / 5, _BROKEN)], 0.0)
                added = True
        return added

    def _add(self, rows: Floats, least: Floats | float) -> Indices:
        """With both limits finite, a basis can be used again after the costs have changed."""
        return self._program.add_rows(rows, least, np.maximum(rows, 0.0) @ self._largest + 1)
