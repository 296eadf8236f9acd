"""The master problem before it has any cuts: the plan, and what it claims for each outcome."""

import numpy as np

from ....case.clock import reachable
from ....case.model import Case
from ....case.network import network_of
from ....runtime.arrays import Floats
from ...formulation.instance import Instance
from ...highs.assembly import Assembly
from ...highs.program import LinearProgram
from ..first_stage import write_first_stage
from ..goal_rows import whole_share, write_goals, write_worst_shares
from ..opening_rules import Choices
from .cuts import Aim


class MasterRules:
    """Each outcome's row of `claims` has the columns of its cost, unmet tonnes and, with equity, worst share."""

    def __init__(self, instance: Instance, best_shares: Floats) -> None:
        case, outcomes, network = instance.case, instance.outcomes, network_of(instance.case)
        self.rules = rules = Assembly()
        self.plan = plan = write_first_stage(rules, case, np.ones_like(network.may_open))
        self._most_cost = _most_cost(case)
        self.cost = rules.columns(len(outcomes), 0, self._most_cost)
        self.need = need = np.array([outcome.demand.sum() for outcome in outcomes])
        self.servable = np.array([each.demand @ reachable(case, each, instance.goal) for each in outcomes])
        self.whole_share, self._out_of_reach = whole_share(instance), np.clip(need - self.servable, 0, need)
        self._capacity, self.equity = np.minimum(network.capacity, case.settings.donations), instance.equity

        covers_fixed_cost = rules.rows(len(need), lower=0)
        rules.put(covers_fixed_cost, self.cost)
        rules.put(covers_fixed_cost, plan.fixed_cost, -1)
        losses, loss_in = np.unique([outcome.usable for outcome in outcomes], axis=0, return_inverse=True)
        stock_left, adds_up = rules.columns(len(losses)), rules.rows(len(losses), 0, 0)
        rules.put(adds_up, stock_left, -1)
        rules.put(adds_up[:, None], plan.stock, losses)
        self._unmet = rules.columns(len(need), self._out_of_reach, need)
        rules.put(rules.rows(len(need), lower=need), [self._unmet, stock_left[loss_in]])

        claims, worst_shares = [self.cost, self._unmet], None
        self._floor_is_served = rules.rows(len(need) * instance.equity)
        if instance.equity:
            worst_shares = write_worst_shares(rules, instance, best_shares)
            claims.append(np.broadcast_to(worst_shares, len(need)))
            floor_is_stocked = rules.rows(len(need), lower=self.servable)
            rules.put([floor_is_stocked, self._floor_is_served], claims[-1], self.servable / self.whole_share)
            rules.put(floor_is_stocked, stock_left[loss_in])
            rules.put(self._floor_is_served, self._unmet, -1)
        self.claims = np.column_stack(claims)
        self.costs = write_goals(rules, instance, plan, worst_shares, self._unmet, self.cost)

    def pose(self, program: LinearProgram, choices: Choices, stock: Floats | None, aim: Aim) -> None:
        """What only later goals care about is held at its worst, which keeps it out of the basis."""
        plan, room = self.plan, self._capacity * choices.may_open
        program.bound_columns(plan.open, choices.must_open, choices.may_open)
        program.bound_columns(plan.stock, *((0.0, room) if stock is None else (stock, stock)))
        program.bound_columns(self.cost, 0.0 if aim == "transport" else self._most_cost, self._most_cost)
        program.bound_columns(self._unmet, self.need if aim == "floor" else self._out_of_reach, self.need)
        if self.equity:
            program.bound_rows(
                self._floor_is_served, -np.inf if aim == "floor" else -self._out_of_reach, np.inf
            )


def _most_cost(case: Case) -> float:
    """That any plan may have, in loads on the dearest lane."""
    network, settings = network_of(case), case.settings
    tonnes = min(settings.donations, float(network.capacity.sum()))
    dearest = network.opening_cost.sum() + tonnes * (network.handling_cost.max() + network.dearest_lane)
    return float(dearest if settings.budget is None else settings.budget) / network.dearest_lane
