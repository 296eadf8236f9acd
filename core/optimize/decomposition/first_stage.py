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
    cost: Indices


def write_first_stage(rules: Assembly, case: Case, centers: Flags, groups: int) -> FirstStage:
    """Rules (1) to (4) for these centers, and (7) for each group's whole cost."""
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
    budget = np.inf if settings.budget is None else settings.budget / network.dearest_lane
    return FirstStage(opened, stock, int(fixed_cost[0]), rules.columns(groups, 0, budget))
