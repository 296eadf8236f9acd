"""A relaxation of published SB with equity that stays tight when the budget binds.

Outcome s gets the share q[s] everywhere. With a tight budget the shares are small, so in the plain relaxation a
center that is barely open delivers them all. Here they are counted against the largest, 1 / z: r[s] = z q[s].
A center then brings a place no more than y of any outcome's need, however small the shares are.

    maximise  Σ p[s] r[s] / z    subject to    transport(y, r) + z × opening ≤ z × budget,    tonnes(r) ≤ z × food

Transport and tonnes are convex, and cuts stand for them in each cluster of places. A center's capacity is left out.
The one product, z × opening, gets McCormick's lower limits, which are close within a small box.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...case.clock import reachable
from ...case.network import network_of
from ...runtime.arrays import Floats, Indices
from ...runtime.progress import Watch
from ..aggregation import clustered
from ..formulation.instance import Instance
from ..highs.assembly import Assembly
from ..highs.program import InfeasibleError, Program
from .compiled.share_pricing import add_profits, dearest_needs
from .ideal_deliveries import most_food
from .lagrangian_relaxation import centers_of
from .opening_rules import Choices, OpeningRules

_CLUSTERS = 80
# In loads on the dearest lane.
_BROKEN, _SLACK = 1e-4, 0.02


class Box(NamedTuple):
    """A range of z, and one of the opening cost in money."""

    z_from: float
    z_to: float
    opening_from: float
    opening_to: float


@dataclass(frozen=True, eq=False)
class Sharing:
    """No plan in the box has a mean share above `bound`. The rest is the relaxation's own.

    slip: about how much of the bound is due to the size of the box.
    """

    bound: float
    opened: Floats
    shares: Floats
    slip: float = 0.0


class ShareCuts:
    """For a case with every lane."""

    def __init__(self, instance: Instance, watch: Watch) -> None:
        case, first = instance.case, instance.outcomes[0]
        network, rules, self._watch = network_of(case), OpeningRules(case), watch
        demand = np.array([each.demand for each in instance.outcomes]) * reachable(case, first, "food")
        (places,) = np.nonzero(demand.any(axis=0))
        demand, self._unit = demand[:, places], network.dearest_lane
        cost = centers_of(instance, places).cost / self._unit
        self._nearest, self._cost = np.argsort(cost.T.copy(), axis=1), np.sort(cost.T.copy(), axis=1)
        self._ones = np.ones_like(self._cost)
        self._opening_cost, self._budget = network.opening_cost / self._unit, rules.budget / self._unit
        self._weights, self._food = np.array(instance.weights), most_food(case, first)

        # Some outcome has r = 1, so a place's least demand is one more outcome, which stands for all that equal it.
        least = demand.min(axis=0)
        listed = np.vstack([demand > least, np.ones(len(places), dtype=bool)])
        place, self._outcome = np.nonzero(listed.T)
        self._starts = np.searchsorted(place, np.arange(len(places) + 1))
        self._demand = np.vstack([demand, least])[self._outcome, place]
        self._cluster = clustered(demand.mean(axis=0), cost, _CLUSTERS)
        self._program = self._write(rules, len(demand))
        self._first_cut, self._cuts = self._program.rows, np.zeros((0, self._program.columns))

    def best(self, choices: Choices, box: Box, target: float, precision: float) -> Sharing | None:
        """None if stopped. Any bound of `target` or less will do.

        Cuts go on until those that are missing account for under the share `precision` of the bound's way there.
        """
        program = self._program
        self._pose(choices, box)
        costs = np.zeros(program.columns)
        costs[self._r[:-1]], costs[self._z] = -self._weights, target
        found = None
        while not self._watch.stopped:
            try:
                values = program.optimum(len(self._weights) * costs)
            except InfeasibleError:
                return Sharing(0.0, choices.must_open.astype(float), np.zeros(len(self._weights)))
            (z,), (opening,), beyond = values[self._z], values[self._opening], float(-costs @ values)
            bound = target + beyond / (box.z_from if beyond > 0 else box.z_to)
            transport = max(values[self._transport].sum(), _BROKEN)
            overspent = max(1 - z * (self._budget - opening) / transport, 0.0)
            slip = bound * overspent + bound - (target + beyond / z)
            found = Sharing(bound, values[self._open], values[self._r[:-1]] / z, slip)
            if bound <= target or bound * self._add_cuts(values) / transport <= precision * beyond / z:
                break
        return found

    def _pose(self, choices: Choices, box: Box) -> None:
        program, z, opening = self._program, np.array(box[:2]), np.array(box[2:]) / self._unit
        program.bound_columns(self._open, choices.must_open, choices.may_open)
        program.bound_columns(self._z, *z)
        program.bound_columns(self._opening, *opening)
        program.set_entries(self._in_budget, self._opening, z)
        program.set_entries(self._in_budget, self._z, opening - self._budget)
        program.bound_rows(self._in_budget, -np.inf, z * opening)

    def _write(self, opening_rules: OpeningRules, outcomes: int) -> Program:
        """The centers come first, so that a center's number is its column."""
        rules, clusters = Assembly(), int(self._cluster.max()) + 1
        self._open, self._opening = rules.columns(len(self._opening_cost)), rules.columns(1)
        self._r, self._z = (
            rules.columns(outcomes + 1, np.arange(outcomes + 1) == outcomes, 1.0),
            rules.columns(1),
        )
        self._transport, self._tonnes = rules.columns(clusters), rules.columns(clusters)
        rules.put(rules.rows(1, max(opening_rules.fewest, 1), opening_rules.most), self._open)
        rules.put(rules.rows(1, 0, 0), [*self._open, *self._opening], [*self._opening_cost, -1])
        rules.put(rules.rows(1, upper=0), [*self._tonnes, *self._z], [*np.ones(clusters), -self._food])
        self._in_budget = rules.rows(2)
        rules.put(self._in_budget[:, None], self._transport)
        return Program(
            rules.matrix(), *rules.row_limits(), *rules.column_limits(), presolve=False, scale=False
        )

    def _add_cuts(self, values: Floats) -> float:
        """Returns how far they are broken in all."""
        wanted = values[self._r][self._outcome]
        cuts = self._cuts_on(self._transport, self._cost, values[self._open], wanted)
        # Tonnes are the transport of a world in which every lane costs 1.
        tonnes = self._cuts_on(self._tonnes, self._ones, np.ones(len(self._open)), wanted)
        if (values[self._tonnes] - tonnes @ values).sum() > self._food * values[self._z[0]] + _BROKEN:
            cuts = np.vstack([cuts, tonnes])
        cuts = cuts[cuts @ values < -_BROKEN]
        if len(self._cuts) > 5 * len(self._transport):
            idle = self._cuts @ values > _SLACK
            self._program.delete_rows(self._first_cut + np.flatnonzero(idle))
            self._cuts = self._cuts[~idle]
        self._program.add_rows(cuts, 0.0, np.inf)
        self._cuts = np.vstack([self._cuts, cuts])
        return float(-(cuts @ values).sum())

    def _cuts_on(self, columns: Indices, cost: Floats, opened: Floats, wanted: Floats) -> Floats:
        """For each cluster, as a row ≥ 0: its places cost at least what the dearest outcome at each does."""
        dearest, prices = dearest_needs(self._nearest, cost, opened, self._starts, self._demand, wanted)
        cuts, demand = np.zeros((len(columns), self._program.columns)), self._demand[dearest]
        add_profits(self._nearest, cost, prices, demand, self._cluster, cuts)
        cuts[np.arange(len(columns)), columns] = 1.0
        np.subtract.at(cuts, (self._cluster, self._r[self._outcome[dearest]]), prices * demand)
        return cuts
