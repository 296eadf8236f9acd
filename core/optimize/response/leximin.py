"""Fairness in a response: the worst-served place first, then the next worst, and so on (leximin).

Both functions take the program of `best_flows.py`, and leave it allowing only the fairest flows.
"""

import numpy as np
from scipy import sparse

from ...runtime.arrays import Floats, Indices
from ..highs.program import Program


def even_out_shares(program: Program, rising: Indices, need: Floats) -> None:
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


def even_out_waits(program: Program, rising: Indices, need: Floats, places: Indices, worth: Floats) -> None:
    """The same where a tonne counts as its lane's `worth`. `places` has each lane's place.

    Every place now has a ceiling of its own, set by its quickest lane. So that each does not take a round,
    places are asked for the common level or their ceiling, whichever is less. While that is too much, the
    duals give a limit that no flows can pass, and the level falls to it (Newton's method).
    """
    lanes = np.arange(len(worth))
    counted = sparse.csr_array((worth, (places, lanes)), (len(need), program.columns))
    rows = program.add_rows(counted, -np.inf, np.inf)
    while len(rising):
        ceilings = np.zeros(len(need))
        np.maximum.at(ceilings, places[lanes], worth[lanes])
        ceilings, size = ceilings[rising], need[rising]
        entries = size / size.sum(), (rows[rising], np.zeros_like(rising))
        slack = program.add_columns(sparse.csc_array(entries, (program.rows, 1)), 0.0, np.inf)
        costs = np.zeros(program.columns)
        costs[slack] = 1.0

        level, duals, lane_prices = float(ceilings.max()), np.zeros(len(rising)), np.zeros(program.columns)
        while True:
            asked = size * np.minimum(ceilings, level)
            program.bound_rows(rows[rising], asked, np.inf)
            lacking = max(program.optimum(costs)[slack[0]], 0.0)
            if lacking <= 1e-9:
                break
            duals, lane_prices = program.row_duals()[rows[rising]], program.column_duals()
            lower = level_at(float(duals @ asked) - lacking, duals * size, ceilings)
            if lower >= level - 1e-13:
                break
            level = lower
        program.bound_columns(slack, lacking, lacking)
        # The last limit is now met exactly. Its places can gain nothing, and its priced lanes carry nothing.
        lanes = lanes[lane_prices[lanes] < 1e-6]
        rising = rising[(duals < min(1e-7, duals.max())) & (ceilings > level)]


def level_at(total: float, weights: Floats, ceilings: Floats) -> float:
    """The level at which Σ weight × min(level, ceiling) is `total`."""
    (weighed,) = np.nonzero(weights > 0)
    order = weighed[np.argsort(ceilings[weighed])]
    weights, knots = weights[order], ceilings[order]
    reached = np.cumsum(weights * knots) + knots * (weights.sum() - np.cumsum(weights))
    return float(np.interp(total, np.append(0.0, reached), np.append(0.0, knots)))
