"""A relaxation that stays tight when the budget binds.

The shares are then small, so in the plain relaxation a center that is barely open delivers them all. Here they are
counted against the largest, 1 / z: r[s] = z q[s]. A center then brings a place no more than y of any outcome's need.

    maximise    Σ p[s] r[s] / z
    subject to  transport(y, r, sent) + Σ F[i] z y[i] ≤ z × budget,    tonnes(r) ≤ z × food,
                Σ_k sent[k, i] ≤ capacity[i] z y[i]

Cuts stand for the tonnes, and for the transport to each cluster k of places. Each product z y[i] is written as
low × y[i] + excess[i], and gets McCormick's limits, which are close within a narrow span (low, high) of z.
"""

from copy import copy, deepcopy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ....runtime.arrays import Flags, Floats, Indices
from ....runtime.progress import Watch
from ...highs.assembly import Assembly
from ...highs.program import InfeasibleError
from ..dense_program import DenseProgram
from ..dense_rows import DenseRows
from ..district_rows import DistrictRows
from ..opening_rules import Choices, OpeningRules, Span
from ..pseudo_costs import fractional
from .listed_demand import ListedDemand
from .one_set import Means
from .transport_cuts import Limits, TransportCuts

# In loads on the dearest lane.
_BROKEN = 1e-4
# After a branch the optimum first moves among alternatives that are nearly as good, so one round says little.
_MOST_ROUNDS, _ROUNDS_JUDGED = 30, 3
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
    """A basis: its loose columns, and the rules and cuts that bind. Then the latest rents."""

    loose: Indices
    rules: Indices
    cuts: tuple[sparse.csr_array, Floats, Floats]
    rents: Floats


class ShareCuts:
    def __init__(
        self, needs: ListedDemand, weights: Floats, means: Means, rules: OpeningRules, watch: Watch
    ) -> None:
        self._needs, self._weights, self._means, self._watch = needs, weights, means, watch
        self._transport_cuts, self._rents = TransportCuts(needs, means.cost), np.zeros(len(means.cost))
        self._program = self._write(rules)
        self._first_cut, self._span, self._costs = self._program.rows, Span(), np.zeros(self._program.columns)

    def posed(self, choices: Choices, span: Span, target: float, mark: Mark | None) -> "ShareCuts":
        """A copy for one leaf, so that leaves can be worked on side by side. It starts with the mark's cuts alone."""
        leaf, outcomes, (low, high) = copy(self), len(self._weights), span
        leaf._program, leaf._costs = deepcopy(self._program), self._costs.copy()
        leaf._span, program = span, leaf._program
        leaf._costs[self._r[:-1]], leaf._costs[self._z] = -outcomes * self._weights, outcomes * target
        program.bound_columns(self._open, choices.must_open, choices.may_open)
        program.bound_columns(self._excess, 0.0, (high - low) * choices.may_open)
        program.bound_columns(self._z, low, high)
        self._districts.hold(program, choices)
        program.set_entries(self._mccormick[:2], self._open, np.array(low - high))
        program.bound_rows(self._mccormick, -high, [[0.0], [0.0], [-low]])
        program.set_entries(self._in_budget, self._open, low * self._means.opening_cost)
        program.set_entries(self._in_room, self._open, -low * self._means.capacity)
        if mark is not None:
            leaf._rents = mark.rents
            leaf._release(mark.cuts[0].indices)
            program.start_from(mark.loose, np.append(mark.rules, program.add_rows(*mark.cuts)))
        return leaf

    def mark(self) -> Mark:
        loose, binding = self._program.basis()
        cuts = self._program.written(binding[binding >= self._first_cut])
        return Mark(loose, binding[binding < self._first_cut], cuts, self._rents)

    def exclude(self, opened: Flags) -> None:
        """From now on, leave out this one set of centers."""
        row = np.zeros((1, self._program.columns))
        row[0, self._open] = np.where(opened, -1.0, 1.0)
        self._program.add_rows(row, 1.0 - np.count_nonzero(opened), len(opened))

    def best(self, stride: float) -> Sharing | None:
        """None if stopped. Cuts go on while rounds take the share `stride` off `beyond`, or the centers are whole."""
        found, so_far = None, [np.inf] * _ROUNDS_JUDGED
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
            found = self._sharing(values)
            gain = (so_far[-_ROUNDS_JUDGED] - found.beyond) / _ROUNDS_JUDGED
            so_far.append(found.beyond)
            if found.beyond <= 0 or (gain < stride * found.beyond and fractional(found.opened).any()):
                break
            if not self._add_cuts(values) and found.beyond >= so_far[-2]:
                break
        return found

    def _sharing(self, values: Floats) -> Sharing:
        (z,), opened, outcomes = values[self._z], values[self._open], len(self._weights)
        low, high = self._span
        unpaid = self._means.opening_cost @ (z * opened - np.maximum(low * opened, z - high * (1 - opened)))
        slip = unpaid / max(values[self._transport].sum(), _BROKEN) * (self._weights @ values[self._r[:-1]])
        prices = self._program.column_duals()[self._open] / outcomes
        return Sharing(float(-self._costs @ values) / outcomes, opened, float(z), prices, float(slip))

    def _write(self, opening: OpeningRules) -> DenseProgram:
        """Every limit is finite, so that a basis can be used again after the costs have changed."""
        rules, means, clusters = Assembly(), self._means, self._transport_cuts.clusters
        centers, outcomes = len(means.cost), len(self._weights)
        all_tonnes = self._needs.touching(np.ones(outcomes + 1), self._transport_cuts.cluster).sum(axis=1)
        self._open = rules.columns(centers)
        # Some outcome has the largest share.
        self._r = rules.columns(outcomes + 1, np.arange(outcomes + 1) == outcomes, 1.0)
        self._z, self._excess = rules.columns(1), rules.columns(centers)
        self._sent = rules.columns(clusters * centers, 0, 0).reshape(clusters, centers)
        self._transport = rules.columns(clusters, 0, all_tonnes * means.cost.max())
        self._tonnes = rules.columns(1, 0, all_tonnes.sum())
        self._largest = np.nan_to_num(rules.column_limits()[1], posinf=1.0)
        self._largest[self._sent] = all_tonnes[:, None]

        # A plan with no center shares out nothing, and is no better than any other.
        rules.put(rules.rows(1, max(opening.fewest, 1), opening.most), self._open)
        self._mccormick = rules.rows(3 * centers).reshape(3, centers)
        rules.put(self._mccormick, self._excess)
        rules.put(self._mccormick[1:], self._z, -1)
        self._in_budget, in_stock = rules.rows(2, -LARGEST_Z * np.array([means.budget, means.food]), 0)
        rules.put(self._in_budget, self._transport)
        rules.put(self._in_budget, self._excess, means.opening_cost)
        rules.put(in_stock, self._tonnes)
        rules.put([self._in_budget, in_stock], self._z, [-means.budget, -means.food])
        self._in_room = rules.rows(centers, -LARGEST_Z * means.capacity, 0)
        rules.put(self._in_room, self._sent)
        rules.put(self._in_room, self._excess, -means.capacity)
        self._districts = DistrictRows(rules, opening.districts)
        program = DenseProgram(rules, dense=int(self._z[0]))
        program.cutoff, program.lately = 0.0, 1
        return program

    def _add_cuts(self, values: Floats) -> bool:
        means, (z,), opened, shares = self._means, values[self._z], values[self._open], values[self._r]
        products, noise = self._span.low * opened + values[self._excess], len(self._transport) * _BROKEN
        room, money = means.capacity * products, z * means.budget - means.opening_cost @ products
        self._rents = self._transport_cuts.rents(opened, shares, room, money, self._rents)
        limits = self._transport_cuts.limits(opened, shares, self._rents)
        spent = -limits.slopes @ np.append(opened, shares)
        if over_budget := spent.sum() - self._rents @ room > money + noise:
            missing = spent - values[self._transport] - (limits.charged * values[self._sent]).sum(axis=1)
            self._cut_transport(limits, missing > max(np.maximum(missing, 0).mean() / 5, _BROKEN))
        if over_stock := limits.tonnes > z * means.food + noise:
            row = np.zeros((1, self._program.columns))
            row[:, self._r] = -self._needs.touching(shares, 0 * self._transport_cuts.cluster)
            row[:, self._tonnes] = 1.0
            self._program.add_rows(row, 0.0, self._largest[self._tonnes] + 1)
        return bool(over_budget or over_stock)

    def _cut_transport(self, limits: Limits, broken: Flags) -> None:
        columns = np.column_stack([self._sent, self._transport])[broken]
        entries = np.column_stack([limits.charged, np.ones(len(broken))])[broken]
        at = np.nonzero(entries)
        cuts = DenseRows(limits.slopes[broken], at[0].copy(), columns[at], entries[at])
        self._release(cuts.columns)
        self._program.add_rows(cuts, 0.0, cuts.highest(self._largest) + 1)

    def _release(self, columns: Indices) -> None:
        """Tonnes sent are held at 0, and so cost no time, until some cut charges for them."""
        sent = columns[(columns >= self._sent[0, 0]) & (columns <= self._sent[-1, -1])]
        self._program.bound_columns(sent, 0.0, self._largest[sent])
