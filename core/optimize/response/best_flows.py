"""The response: the best flows for one stock in one outcome.

This is rules (5) to (7) of `formulation.constraints` with the stock fixed. A stress test solves it hundreds of times,
so it is written straight as a matrix, and tested against the Pyomo formulation.
"""

from collections.abc import Mapping

import numpy as np

from ...case.clock import lanes_in, reachable
from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome
from ...runtime.arrays import Flags, Floats
from ..aggregation import mean_by_bundle
from ..highs.program import Program
from ..request import Priorities
from ..results import Response
from ..rounding import real_flows
from ..tally import fixed_cost, stock_vector, tally
from ..verification import check_response
from .leximin import even_out_shares, even_out_waits
from .screening import screen, screen_by_delay
from .transportation import transport_program

# Up to this many lanes, screening them costs more than it saves.
FEW_LANES = 500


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
    is_large = np.isfinite(cost).sum() > FEW_LANES
    if is_large and delay is not None and not sharing.any():
        return _soonest_flows(cost, delay, supply, need, money)
    if is_large and delay is None and sharing.all() == sharing.any():
        screened = screen(cost, supply, need, money, bool(sharing.all()))
        if screened is not None:
            useful, bundle = screened
            size, mean_cost = mean_by_bundle(need, useful, bundle)
            return (_solve(mean_cost, None, supply, size, money, sharing[: len(size)]) / size)[
                :, bundle
            ] * need
    return _solve(cost, delay, supply, need, money, sharing)


def _soonest_flows(cost: Floats, delay: Floats, supply: Floats, need: Floats, money: float) -> Floats:
    """Most places have one useful lane and must be served in full. Only the others are left to the solver."""
    useful, served = screen_by_delay(cost, delay, supply, need, money)
    lanes = np.isfinite(useful)
    settled = lanes & served & (lanes.sum(axis=0) == 1)
    tonnes: Floats = settled * need
    left, unspent = supply - tonnes.sum(axis=1), money - cost[settled] @ tonnes[settled]
    nobody = np.zeros(len(need), dtype=bool)
    if min(left.min(), unspent) < -1e-9:
        # The prices were off by a rounding error.
        return _solve(useful, delay, supply, need, money, nobody)
    others = np.where(settled, np.inf, useful)
    return tonnes + _solve(others, delay, np.maximum(left, 0.0), need, max(unspent, 0.0), nobody)


def _solve(
    cost: Floats, delay: Floats | None, supply: Floats, need: Floats, money: float, sharing: Flags
) -> Floats:
    tonnes, lanes = np.zeros(cost.shape), np.nonzero(np.isfinite(cost))
    centers, places = lanes
    if len(places):
        program = transport_program(centers, places, cost[lanes], supply, need, money)
        if delay is None:
            worth = np.ones(len(places))
            even_out_shares(program, np.flatnonzero(sharing), need)
        else:
            worth = 1 - delay[lanes]
            even_out_waits(program, np.flatnonzero(sharing), need, places, worth)
        tonnes[lanes] = _most_worth_at_least_cost(program, cost[lanes], worth * ~sharing[places])
    return tonnes


def _most_worth_at_least_cost(program: Program, lane_costs: Floats, worth: Floats) -> Floats:
    """`worth` is what a tonne counts on each lane, and 0 into places that fairness has already settled."""

    def over_columns(per_lane: Floats) -> Floats:
        return np.pad(per_lane, (0, program.columns - len(per_lane)))

    if worth.any():
        delivered = over_columns(worth)
        program.add_rows(delivered[None], delivered @ program.optimum(-delivered), np.inf)
    return program.optimum(over_columns(lane_costs))[: len(lane_costs)]
