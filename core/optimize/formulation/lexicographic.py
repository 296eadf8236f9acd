"""Goals in strict order: each is optimised among the solutions that are best for those before it."""

from collections.abc import Sequence

import numpy as np

from ...runtime.arrays import Floats
from ...runtime.progress import Progress, Watch
from ..highs.program import InfeasibleError
from ..highs.pyomo_matrix import Matrix
from ..results import Proof
from ..rounding import relative_gap
from .goals import Objective

# What a later goal may cost an earlier one while other centers are tried. The polish takes it back.
_ROUNDING = 1e-7


def minimise_in_order(
    matrix: Matrix, goals: Sequence[Objective], gap: float, watch: Watch
) -> tuple[Floats | None, Proof]:
    """The best solution found, which is None only if the search was stopped before it found one."""
    costs = matrix.goals * np.array([[goal.scale] for goal in goals])
    program = matrix.program()
    program.require_integers(matrix.integers)
    best: Floats | None = None
    bounds: list[float] = []
    for rank, goal in enumerate(goals):
        watch.report(Progress(goal.label, rank / len(goals)))
        solution = program.minimise(costs[rank], watch, gap, start=best)
        bounds.append(max(solution.bound, 0.0))
        if solution.values is not None:
            try:
                polished = _polish(matrix, costs, solution.values, 0.0, watch)
            except InfeasibleError:
                # Several goals held at their exact optima can contradict each other by a rounding error.
                polished = _polish(matrix, costs, solution.values, _ROUNDING, watch)
            best = polished if best is None else _better(costs, best, polished)
        if best is None or not solution.finished:
            break
        reached = costs[rank] @ best
        program.add_rows(costs[[rank]], -np.inf, reached + _ROUNDING * max(reached, 1.0))
    every_goal_begun = best is not None and len(bounds) == len(goals)
    largest_gap = max(map(relative_gap, costs @ best, bounds)) if every_goal_begun else None
    return best, Proof(solution.finished, bounds[0] / goals[0].scale, largest_gap)


def _polish(matrix: Matrix, costs: Floats, values: Floats, slack: float, watch: Watch) -> Floats:
    """The exact optimum of every goal for the centers that `values` opens.

    A MILP solution may lean on the solver's tolerances, and a goal held at such a value would shut
    out plans that are really as good.
    """
    program = matrix.program()
    opened = values[matrix.integers].round()
    program.bound_columns(matrix.integers, opened, opened)
    for rank, goal in enumerate(costs):
        solution = program.minimise(goal, watch)
        if solution.values is None or not solution.finished:
            break
        values = solution.values
        program.add_rows(costs[[rank]], -np.inf, solution.objective + slack * max(solution.objective, 1.0))
    return values


def _better(costs: Floats, held: Floats, new: Floats) -> Floats:
    for before, after in zip(costs @ held, costs @ new, strict=True):
        if abs(after - before) > 10 * _ROUNDING * max(before, 1.0):
            return new if after < before else held
    return held
