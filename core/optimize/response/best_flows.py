"""The response: the best flows for one stock in one outcome.

This is rules (5) to (7) of `formulation.constraints` with the stock fixed. A stress test solves it hundreds of times,
so it is written straight as a matrix, and tested against the Pyomo formulation.
"""

import logging
from collections.abc import Mapping

import numpy as np

from ...case.clock import lanes_in, reachable
from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome
from ...runtime.arrays import Flags, Floats, Indices
from ..highs.program import Program, SolverError, sparse_columns
from ..request import Priorities
from ..results import Response
from ..rounding import real_flows
from ..tally import fixed_cost, stock_vector, tally
from ..verification import check_response
from .fairest import fairest
from .leximin import even_out_shares, even_out_waits
from .most_worth import most_worth
from .supplies import Supplies

# Up to this many lanes, bundling the places costs more than it saves.
BUNDLED_FROM_LANES = 500


def respond(case: Case, stock: Mapping[str, float], outcome: Outcome, priorities: Priorities) -> Response:
    """With equity: leximin over the places, then the least unmet or waiting, then least cost. Without: the last two."""
    network = network_of(case)
    supply = stock_vector(case, stock) * outcome.usable
    money = transport_budget(case, stock)
    lanes = lanes_in(case, outcome, priorities.goal)
    usable = lanes.open & (supply > 0)[:, None] & (outcome.demand > 0)
    if money == 0:
        usable &= network.cost == 0
    (centers,), (places,) = np.nonzero(usable.any(axis=1)), np.nonzero(usable.any(axis=0))
    cost = np.where(usable, network.cost, np.inf)[np.ix_(centers, places)]
    delay = None if lanes.delay is None else lanes.delay[np.ix_(centers, places)]
    sharing = reachable(case, outcome, priorities.goal)[places] & priorities.equity
    tonnes = _best_flows(cost, delay, supply[centers], outcome.demand[places], money, sharing)
    rows, columns = np.nonzero(tonnes)
    response = tally(
        case,
        stock,
        real_flows(case, centers[rows], places[columns], tonnes[rows, columns]),
        outcome,
        priorities.goal,
    )
    check_response(case, response)
    return response


def transport_budget(case: Case, stock: Mapping[str, float]) -> float:
    """What opening and handling leave of the budget."""
    budget = case.settings.budget
    return np.inf if budget is None else max(budget - fixed_cost(case, stock).total, 0.0)


def _best_flows(
    cost: Floats, delay: Floats | None, supply: Floats, need: Floats, money: float, sharing: Flags
) -> Floats:
    """Centers × places. Fairness is owed to the places that are `sharing`."""
    if np.isfinite(cost).sum() > BUNDLED_FROM_LANES and sharing.all() == sharing.any():
        supplies = Supplies.of(cost, np.ones(cost.shape) if delay is None else 1 - delay, supply, need, money)
        try:
            return (fairest if sharing.any() else most_worth)(supplies)[:-1]
        except SolverError:
            # Figures of very different sizes can trip one of the many small programs.
            logging.getLogger(__name__).warning("Solving the whole response instead", exc_info=True)
    return _solve(cost, delay, supply, need, money, sharing)


def _solve(
    cost: Floats, delay: Floats | None, supply: Floats, need: Floats, money: float, sharing: Flags
) -> Floats:
    tonnes, lanes = np.zeros(cost.shape), np.nonzero(np.isfinite(cost))
    centers, places = lanes
    if len(places):
        program = _program(centers, places, cost[lanes], supply, need, money)
        if delay is None:
            worth = np.ones(len(places))
            even_out_shares(program, np.flatnonzero(sharing), need)
        else:
            worth = 1 - delay[lanes]
            even_out_waits(program, np.flatnonzero(sharing), need, places, worth)
        tonnes[lanes] = _most_worth_at_least_cost(program, cost[lanes], worth * ~sharing[places])
    return tonnes


def _program(
    centers: Indices, places: Indices, costs: Floats, supply: Floats, need: Floats, money: float
) -> Program:
    """A column for each lane; a row for each place, then for each center, then for the budget."""
    dearest, last = max(costs.max(), 1.0), len(need) + len(supply)
    spent = np.full(len(costs), last), costs / dearest
    matrix = sparse_columns(last + 1, (places, 1.0), (len(need) + centers, 1.0), spent)
    return Program(matrix, -np.inf, np.concatenate([need, supply, [money / dearest]]), 0.0, np.inf)


def _most_worth_at_least_cost(program: Program, lane_costs: Floats, worth: Floats) -> Floats:
    """`worth` is what a tonne counts on each lane, and 0 into places that fairness has already settled."""

    def over_columns(per_lane: Floats) -> Floats:
        return np.pad(per_lane, (0, program.columns - len(per_lane)))

    if worth.any():
        delivered = over_columns(worth)
        program.add_rows(delivered[None], delivered @ program.optimum(-delivered), np.inf)
    return program.optimum(over_columns(lane_costs))[: len(lane_costs)]
