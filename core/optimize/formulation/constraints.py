"""The Pyomo blocks that every formulation is built from. docs/models.md numbers the same equations.

i  center     y[i]    1 if open        K  capacity     F  opening cost    h  handling cost
j  place      x[i]    tonnes stocked   D  donations    B  budget          c  lane cost
              f[i,j]  tonnes shipped   d  demand       a  usable share    ρ  number of centers
              u[j]    tonnes unmet     w  worst unmet share           t  hour of arrival    P  period
"""

from collections import defaultdict
from typing import Any

import numpy as np
import pyomo.environ as pyo

from ...case.clock import Goal, lanes_in, reachable
from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome
from ..openings import center_range

Block = Any


def stock_model(case: Case) -> Block:
    """What is decided before landfall.

    (1) x[i] ≤ K[i] y[i]
    (2) Σ x[i] ≤ D
    (3) Σ y[i] ≤ ρ, or = ρ
    (4) y[i] = 1 or 0 where the center's status says so
    """
    network = network_of(case)
    model = pyo.ConcreteModel()
    model.centers = pyo.Set(initialize=range(len(case.centers)))
    model.open = pyo.Var(model.centers, within=pyo.Binary)
    model.stock = pyo.Var(model.centers, within=pyo.NonNegativeReals)

    @model.Constraint(model.centers)
    def stock_within_capacity(model: Block, i: int) -> Any:
        """Only an open center holds stock, and no more than fits."""
        # A huge capacity would let a center that is "closed" to within the solver's tolerance hold stock.
        return model.stock[i] <= min(case.centers[i].capacity, case.settings.donations) * model.open[i]

    @model.Constraint()
    def stock_within_donations(model: Block) -> Any:
        """All centers together hold no more than was donated."""
        return pyo.quicksum(model.stock.values()) <= case.settings.donations

    @model.Constraint()
    def number_of_centers(model: Block) -> Any:
        """At most, or exactly, ρ centers open."""
        fewest, most = center_range(case)
        return fewest, pyo.quicksum(model.open.values()), most

    @model.Constraint(model.centers)
    def status_is_kept(model: Block, i: int) -> Any:
        """A center forced open or closed stays so."""
        return int(network.must_open[i]), model.open[i], int(network.may_open[i])

    model.fixed_cost = pyo.Expression(
        expr=pyo.quicksum(
            center.opening_cost * model.open[i] + center.handling_cost * model.stock[i]
            for i, center in enumerate(case.centers)
        )
    )
    return model


def add_flows(block: Block, case: Case, outcome: Outcome, goal: Goal) -> None:
    """One set of flows, along the lanes that `outcome` leaves open.

    (5) Σ_j f[i,j] ≤ a[i] x[i]
    (6) Σ_i f[i,j] ≤ d[j]
    (7) Σ F[i] y[i] + Σ h[i] x[i] + Σ c[i,j] f[i,j] ≤ B
    """
    model, network = block.model(), network_of(case)
    lanes = lanes_in(case, outcome, goal)
    useful = lanes.open & network.may_open[:, None] & (outcome.demand > 0)
    block.lanes = pyo.Set(initialize=[(i, j) for i, j in np.argwhere(useful).tolist()], dimen=2)
    block.flow = pyo.Var(block.lanes, within=pyo.NonNegativeReals)

    leaving, arriving, counting = defaultdict(list), defaultdict(list), defaultdict(list)
    for (i, j), flow in block.flow.items():
        leaving[i].append(flow)
        arriving[j].append(flow)
        counting[j].append(flow if lanes.delay is None else float(1 - lanes.delay[i, j]) * flow)
    block.counted = {j: pyo.quicksum(terms) for j, terms in counting.items()}
    transport = pyo.quicksum(float(network.cost[lane]) * flow for lane, flow in block.flow.items())
    block.cost = pyo.Expression(expr=model.fixed_cost + transport)

    @block.Constraint(list(leaving))
    def ships_within_stock(block: Block, i: int) -> Any:
        """A center ships no more than what is left of its stock."""
        return pyo.quicksum(leaving[i]) <= float(outcome.usable[i]) * model.stock[i]

    @block.Constraint(list(arriving))
    def delivers_within_need(block: Block, j: int) -> Any:
        """No place is sent more than it could use."""
        return pyo.quicksum(arriving[j]) <= float(outcome.demand[j])

    @block.Constraint()
    def cost_within_budget(block: Block) -> Any:
        """Opening, handling and transport together fit the budget."""
        return pyo.Constraint.Skip if case.settings.budget is None else block.cost <= case.settings.budget


def add_shortfall(block: Block, case: Case, outcome: Outcome, flows: Block, equity: bool, goal: Goal) -> None:
    """What the block `flows` leaves unmet in `outcome`.

    (8) u[j] ≥ d[j] − Σ_i f[i,j]
    (9) u[j] ≤ w d[j]      with equity, where a center could reach j

    With the goal `time`, f[i,j] counts in (8) as (1 − t[i,j] / P) f[i,j]. Then P u[j] is the waiting at j
    in tonne-hours, and P w is the longest mean wait of a place.
    """
    demand, can_be_reached = outcome.demand.tolist(), reachable(case, outcome, goal)
    block.places = pyo.Set(initialize=np.flatnonzero(outcome.demand).tolist())
    block.unmet = pyo.Var(block.places, within=pyo.NonNegativeReals)
    block.worst_share = pyo.Var(within=pyo.UnitInterval)
    block.total_unmet = pyo.Expression(expr=pyo.quicksum(block.unmet.values()))

    @block.Constraint(block.places)
    def unmet_is_counted(block: Block, j: int) -> Any:
        """Need that is not delivered is unmet. A surplus in one place hides nothing in another."""
        return block.unmet[j] + flows.counted.get(j, 0) >= demand[j]

    @block.Constraint([j for j in block.places if equity and can_be_reached[j]])
    def worst_share_covers_all(block: Block, j: int) -> Any:
        """No reachable place lacks more of its need than the worst share."""
        return block.unmet[j] <= demand[j] * block.worst_share
