"""A relaxation that stays tight when the budget binds.

The shares are then small, so in the plain relaxation a center that is barely open delivers them all. Here they are
counted against the largest, 1 / z: r[s] = z q[s]. A center then brings a place no more than y of any outcome's need.

    maximise  Σ p[s] r[s] / z    subject to    transport(y, r) + Σ F[i] z y[i] ≤ z × budget,    tonnes(r) ≤ z × food

Cuts stand for the tonnes, and for the transport to each cluster of places. A center's capacity is left out.
Each product z y[i] gets McCormick's lower limits, which are close within a narrow span of z.
"""

from dataclasses import dataclass

import numpy as np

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
# Beyond the first figure, only the second stay: the cuts that were last needed.
_MOST_CUTS, _CUTS_SPARED = 5000, 3500
_MOST_ROUNDS = 30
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


class ShareCuts:
    def __init__(
        self, needs: ListedDemand, weights: Floats, means: Means, rules: OpeningRules, watch: Watch
    ) -> None:
        self._needs, self._weights, self._means, self._watch = needs, weights, means, watch
        self._cluster, by_place = clustered(needs.mean, means.cost, _CLUSTERS), means.cost.T.copy()
        self._lanes = np.argsort(by_place, axis=1), np.sort(by_place, axis=1)
        self._program = self._write(rules)
        # Each row's name stays when others go.
        self._first_cut, self._names = self._program.rows, np.arange(self._program.rows)
        self._next_name, self._lasting = self._first_cut, np.zeros(0, dtype=np.intp)
        self._span, self._costs = Span(1.0, 1.0), np.zeros(self._program.columns)

    def pose(self, choices: Choices, span: Span, target: float, mark: Indices | None) -> None:
        program = self._program
        if program.rows > self._first_cut + _MOST_CUTS:
            idle = program.idle_rows(self._first_cut, program.rows - self._first_cut - _CUTS_SPARED)
            idle = idle[~np.isin(self._names[idle], self._lasting)]
            program.delete_rows(idle)
            self._names = np.delete(self._names, idle)
        program.bound_columns(self._open, choices.must_open, choices.may_open)
        program.bound_columns(self._products, 0.0, span.high * choices.may_open)
        program.bound_columns(self._z, *span)
        self._districts.hold(program, choices)
        program.set_entries(self._mccormick, self._open, -np.array(span)[:, None])
        program.bound_rows(self._mccormick, [[0.0], [-span.high]], span.high)
        self._span, outcomes = span, len(self._weights)
        self._costs[self._r[:-1]], self._costs[self._z] = -outcomes * self._weights, outcomes * target
        if mark is None or not np.isin(mark[1], self._names).all():
            mark = self.mark()
        program.start_from(mark[0], self._names.searchsorted(mark[1]))

    def mark(self) -> Indices:
        """The latest basis, for `pose`."""
        loose, binding = self._program.basis()
        return np.array([loose, self._names[binding]])

    def probe(self, sharing: Sharing, scale: float) -> Probe:
        """Of `beyond`, times `scale`."""
        return self._districts.probe(self._program, sharing.opened, scale / len(self._weights))

    def exclude(self, opened: Flags) -> None:
        """From now on, leave out this one set of centers."""
        row = np.zeros((1, self._program.columns))
        row[0, self._open] = np.where(opened, -1.0, 1.0)
        self._lasting = np.append(self._lasting, self._next_name)
        self._add(row, 1.0 - np.count_nonzero(opened))

    def best(self, stride: float) -> Sharing | None:
        """None if stopped. Cuts go on while a round takes the share `stride` off `beyond`, or the centers are whole."""
        found = None
        for _round in range(_MOST_ROUNDS):
            if self._watch.stopped:
                break
            # New cuts cost less than the pivots that the old ones would take. But a whole set must not be excluded.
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

    def _add(self, rows: Floats, least: float) -> None:
        # With both limits finite, a basis can be used again after the costs have changed.
        self._program.add_rows(rows, least, np.maximum(rows, 0.0) @ self._largest + 1)
        self._names = np.append(self._names, self._next_name + np.arange(len(rows)))
        self._next_name += len(rows)
