"""What is decided before landfall, as the first columns and rows of a linear program."""

from dataclasses import dataclass

import numpy as np

from ...case.model import Case
from ...case.network import network_of
from ...runtime.arrays import Flags, Indices
from ..highs.assembly import Assembly
from ..openings import center_range


@dataclass(frozen=True, eq=False)
class FirstStage:
    """Columns. Money is counted in loads on the dearest lane, so that one set of tolerances suits every row."""

    open: Indices
    stock: Indices
    fixed_cost: int


def write_first_stage(rules: Assembly, case: Case, centers: Flags) -> FirstStage:
    """Rules (1) to (4) for these centers."""
    network, count, settings = network_of(case), int(np.count_nonzero(centers)), case.settings
    opened, stock = (
        rules.columns(count, network.must_open[centers], network.may_open[centers]),
        rules.columns(count),
    )
    within_capacity = rules.rows(count, upper=0)
    rules.put(within_capacity, stock)
    rules.put(within_capacity, opened, -np.minimum(network.capacity[centers], settings.donations))
    rules.put(rules.rows(1, upper=settings.donations), stock)
    rules.put(rules.rows(1, *center_range(case)), opened)

    fixed_cost, adds_up = rules.columns(1), rules.rows(1, 0, 0)
    rules.put(adds_up, fixed_cost, -1)
    rules.put(adds_up, opened, network.opening_cost[centers] / network.dearest_lane)
    rules.put(adds_up, stock, network.handling_cost[centers] / network.dearest_lane)
    return FirstStage(opened, stock, int(fixed_cost[0]))


def write_transport(rules: Assembly, case: Case, plan: FirstStage, groups: int) -> Indices:
    """A column for each group's transport, and rule (7)."""
    transport = rules.columns(groups)
    if case.settings.budget is not None:
        within_budget = rules.rows(groups, upper=case.settings.budget / network_of(case).dearest_lane)
        rules.put(within_budget, transport)
        rules.put(within_budget, plan.fixed_cost)
    return transport
