"""An instance as a compact linear program with no lanes yet. With exact recourses it equals `formulation.models`.

Each set of flows is a *group*. What one of its sinks receives is the sum of the sink's *parts*:

- a step for each distinct demand that the sink has, worth the chance of needing it, so that scenarios which
  agree about a place cost nothing extra;
- with equity, the group's *floor*: the share of its least demand that every sink is sure to get.

Under the goal `time`, each lane takes its delay off what is met. A floor is then no part, but a row at each sink.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...case.network import network_of
from ...runtime.arrays import Flags, Floats, Indices
from ..formulation.instance import Instance
from ..highs.assembly import Assembly, spans
from .first_stage import write_first_stage, write_transport
from .goal_rows import whole_share, write_goals, write_worst_shares
from .ideal_deliveries import steps
from .recourse import Recourse


@dataclass(frozen=True, eq=False)
class Parts:
    """Sorted by sink. A part is `scale` times its column. A floor's column is `shared` between sinks."""

    sink: Indices
    column: Indices
    scale: Floats
    shared: Flags


class CompactModel:
    """`rules` must hold from the start. The rows of `held_back` seldom bind, and are added when broken.

    Sinks are numbered through all groups.
    """

    def __init__(
        self, instance: Instance, recourses: Sequence[Recourse], centers: Flags, best_shares: Floats
    ) -> None:
        """The recourses have a row for each of `centers`. `best_shares` bounds the worst share met in each outcome."""
        self._instance, network = instance, network_of(instance.case)
        self.rules, self.held_back = Assembly(), Assembly()
        self.money_unit = network.dearest_lane
        self.lane_cost = np.hstack([recourse.cost for recourse in recourses]) / self.money_unit
        self.lane_delay = _side_by_side([recourse.delay for recourse in recourses])
        self.longest_delay = _side_by_side([recourse.longest_delay for recourse in recourses])
        self.floor_rows: Indices | None = None
        self.group = np.repeat(np.arange(len(recourses)), [recourse.sinks for recourse in recourses])
        self._parts: list[tuple[Indices, Indices, Floats, Flags]] = []
        self._floors: Indices | None = None
        self.plan = write_first_stage(self.rules, instance.case, centers)
        self._transport = write_transport(self.rules, instance.case, self.plan, len(recourses))
        self._add_groups(recourses)
        worst_shares = self._add_floors(recourses, best_shares) if instance.equity else None
        sink, *others = (np.concatenate(each) for each in zip(*self._parts, strict=True))
        order = np.argsort(sink, kind="stable")
        self.parts = Parts(sink[order], *(each[order] for each in others))
        self.goals = write_goals(self.rules, instance, self.plan, worst_shares, self._unmet, self._transport)
        self.goals[-1, self.plan.fixed_cost] = 1.0

    def lane_entries(self, centers: Indices, sinks: Indices) -> list[tuple[Indices, Floats | float]]:
        """The rows that a tonne on each of these lanes enters, with its coefficients."""
        groups = self.group[sinks]
        entries: list[tuple[Indices, Floats | float]] = [
            (self.sink_rows[sinks], 1.0),
            (self.supply_rows[groups, centers], 1.0),
            (self.transport_rows[groups], self.lane_cost[centers, sinks]),
        ]
        if self.lane_delay is not None:
            entries.append((self.unmet_rows[groups], -self.lane_delay[centers, sinks]))
        if self.floor_rows is not None and self.longest_delay is not None:
            entries.append((self.floor_rows[sinks], 1 - self.longest_delay[centers, sinks]))
        return entries

    def floor(self, values: Floats, group: int) -> float:
        return 0.0 if self._floors is None else float(values[self._floors[group]])

    def _add_groups(self, recourses: Sequence[Recourse]) -> None:
        """Rules (5) to (8)."""
        rules, instance, groups, stock = self.rules, self._instance, len(recourses), self.plan.stock
        weights = np.array(instance.weights) if instance.shared_flows else np.ones(1)
        self.sink_rows = rules.rows(len(self.group), 0, 0)
        self.supply_rows = rules.rows(groups * len(stock), upper=0).reshape(groups, len(stock))
        rules.put(self.supply_rows, stock, [-recourse.usable for recourse in recourses])

        need = [weights @ recourse.need for recourse in recourses]
        self._unmet = rules.columns(groups)
        self.unmet_rows, self.transport_rows = rules.rows(groups, need, need), rules.rows(groups, 0, 0)
        rules.put(self.unmet_rows, self._unmet)
        rules.put(self.transport_rows, self._transport, -1)

        self._demand = np.hstack([recourse.demand for recourse in recourses])
        self._step_sinks, self._step_tops, heights, chance = steps(self._demand, weights)
        self._steps = rules.columns(len(heights), 0, heights)
        self._add_parts(self._step_sinks, self._steps, np.ones(len(heights)), chance, shared=False)

    def _add_parts(
        self, sinks: Indices, columns: Indices, scale: Floats, chance: Floats | float, *, shared: bool
    ) -> None:
        self.rules.put(self.sink_rows[sinks], columns, -scale)
        self.rules.put(self.unmet_rows[self.group[sinks]], columns, chance * scale)
        self._parts.append((sinks, columns, scale, np.full(len(sinks), shared)))

    def _add_floors(self, recourses: Sequence[Recourse], best_shares: Floats) -> Indices:
        """Rule (9). Returns the columns of the worst unmet share in each outcome."""
        rules, instance, least = self.rules, self._instance, self._demand.min(axis=0)
        worst_shares, whole = write_worst_shares(rules, instance, best_shares), whole_share(instance)
        shares_met = rules.columns(len(worst_shares), 0, 1 - rules.column_limits()[0, worst_shares] / whole)
        complement = rules.rows(len(worst_shares), whole, whole)
        rules.put(complement, worst_shares)
        rules.put(complement, shares_met, whole)
        floors = (
            np.broadcast_to(shares_met, len(recourses))
            if len(self._demand) == 1
            else self._add_floor_above(shares_met, best_shares)
        )
        if self.lane_delay is not None:
            self.floor_rows = rules.rows(len(least), lower=0)
            rules.put(self.floor_rows, floors[self.group], -least)
            return worst_shares
        self._floors = floors

        sinks = np.flatnonzero(least)
        self._add_parts(sinks, floors[self.group[sinks]], least[sinks], 1.0, shared=True)
        within_need = self.held_back.rows(len(sinks), upper=least[sinks])
        self.held_back.put(within_need, self._steps[np.searchsorted(self._step_sinks, sinks)])
        self.held_back.put(within_need, floors[self.group[sinks]], least[sinks])
        return worst_shares

    def _add_floor_above(self, shares_met: Indices, best_shares: Floats) -> Indices:
        """One floor for outcomes that share their flows. A demand above its sink's least needs a row of its own."""
        rules, held_back, demand = self.rules, self.held_back, self._demand
        floor, below_floor = rules.columns(1, 0, best_shares.max()), rules.rows(len(shares_met), upper=0)
        rules.put(below_floor, shares_met)
        rules.put(below_floor, floor, -1)

        least = demand.min(axis=0)
        outcome, sink = np.nonzero(demand > least)
        covered = held_back.rows(len(sink), upper=0)
        held_back.put(covered, shares_met[outcome], demand[outcome, sink])
        held_back.put(covered, floor, -least[sink])
        row, step = spans(self._step_sinks, sink)
        needed = self._step_tops[step] <= demand[outcome, sink][row]
        held_back.put(covered[row[needed]], self._steps[step[needed]], -1)
        return floor


def _side_by_side(delays: Sequence[Floats | None]) -> Floats | None:
    known = [each for each in delays if each is not None]
    return np.hstack(known) if known else None
