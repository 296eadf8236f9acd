"""The response: the best flows for one stock in one outcome.

This is rules (5) to (7) of `formulation.constraints` with the stock fixed. A stress test solves it hundreds of times,
so it is written straight as a matrix, and tested against the Pyomo formulation.
"""

from collections.abc import Mapping

import numpy as np
from scipy import sparse

from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome, reachable
from ...runtime.arrays import Flags, Floats, Indices
from ..aggregation import mean_by_bundle
from ..highs.program import Program, sparse_columns
from ..results import Response
from ..rounding import as_flows
from ..tally import fixed_cost, stock_vector, tally
from ..verification import check_response
from .screening import screen

# Up to this many lanes, screening them costs more than it saves.
FEW_LANES = 500


def respond(case: Case, stock: Mapping[str, float], outcome: Outcome, *, equity: bool) -> Response:
    """With equity: leximin over unmet shares, then most tonnes, then least cost. Without: the last two."""
    network = network_of(case)
    supply = stock_vector(case, stock) * outcome.usable
    money = transport_budget(case, stock)
    usable = network.open_lanes(outcome.cut_off) & (supply > 0)[:, None] & (outcome.demand > 0)
    if money == 0:
        usable &= network.cost == 0
    (centers,), (places,) = np.nonzero(usable.any(axis=1)), np.nonzero(usable.any(axis=0))
    cost = np.where(usable, network.cost, np.inf)[np.ix_(centers, places)]
    sharing = reachable(case, outcome)[places] & equity
    tonnes = _best_flows(cost, supply[centers], outcome.demand[places], money, sharing)
    rows, columns = np.nonzero(tonnes)
    response = tally(
        case, stock, as_flows(case, centers[rows], places[columns], tonnes[rows, columns]), outcome
    )
    check_response(case, response)
    return response


def transport_budget(case: Case, stock: Mapping[str, float]) -> float:
    """What opening and handling leave of the budget."""
    budget = case.settings.budget
    return np.inf if budget is None else max(budget - fixed_cost(case, stock).total, 0.0)


def _best_flows(cost: Floats, supply: Floats, need: Floats, money: float, sharing: Flags) -> Floats:
    """Centers × places. Fairness is owed to the places that are `sharing`."""
    if np.isfinite(cost).sum() > FEW_LANES and sharing.all() == sharing.any():
        screened = screen(cost, supply, need, money, bool(sharing.all()))
        if screened is not None:
            useful, bundle = screened
            size, mean_cost = mean_by_bundle(need, useful, bundle)
            return (_solve(mean_cost, supply, size, money, sharing[: len(size)]) / size)[:, bundle] * need
    return _solve(cost, supply, need, money, sharing)


def _solve(cost: Floats, supply: Floats, need: Floats, money: float, sharing: Flags) -> Floats:
    tonnes, lanes = np.zeros(cost.shape), np.nonzero(np.isfinite(cost))
    if len(lanes[0]):
        program = _transport_program(lanes[0], lanes[1], cost[lanes], supply, need, money)
        _share_fairly(program, np.flatnonzero(sharing), need)
        tonnes[lanes] = _most_tonnes_at_least_cost(program, cost[lanes], ~sharing[lanes[1]])
    return tonnes


def _transport_program(
    centers: Indices, places: Indices, costs: Floats, supply: Floats, need: Floats, money: float
) -> Program:
    """A column for each lane; a row for each place, then for each center, then for the budget."""
    dearest, last = max(costs.max(), 1.0), len(need) + len(supply)
    spent = np.full(len(costs), last), costs / dearest
    matrix = sparse_columns(last + 1, (places, 1.0), (len(need) + centers, 1.0), spent)
    return Program(matrix, -np.inf, np.concatenate([need, supply, [money / dearest]]), 0.0, np.inf)


def _share_fairly(program: Program, rising: Indices, need: Floats) -> None:
    """Raise the share met in all these places together, leaving each behind when it can get no more.

    Every round adds a column for its step. A place whose row has a positive dual could only gain at
    the others' expense, so it takes no part in later steps.
    """
    program.bound_rows(rising, 0.0, 0.0)
    share_met = 0.0
    while len(rising) and share_met < 1 - 1e-9:
        # The step is counted in tonnes over all rising places, so that the duals average 1.
        total = need[rising].sum()
        entries = -need[rising] / total, (rising, np.zeros_like(rising))
        step = program.add_columns(sparse.csc_array(entries, (program.rows, 1)), 0.0, (1 - share_met) * total)
        costs = np.zeros(program.columns)
        costs[step] = -1.0
        gained = max(program.optimum(costs)[step[0]], 0.0)
        duals = program.row_duals()[rising]
        program.bound_columns(step, gained, gained)
        share_met += gained / total
        rising = rising[duals < min(1e-7, duals.max())]


def _most_tonnes_at_least_cost(program: Program, lane_costs: Floats, undecided: Flags) -> Floats:
    """`undecided` marks the lanes into places whose tonnes fairness has not already settled."""

    def over_columns(per_lane: Floats | Flags) -> Floats:
        return np.pad(per_lane.astype(float), (0, program.columns - len(per_lane)))

    if undecided.any():
        delivered = over_columns(undecided)
        program.add_rows(delivered[None], delivered @ program.optimum(-delivered), np.inf)
    return program.optimum(over_columns(lane_costs))[: len(lane_costs)]
