"""The plain way: every outcome written out as one Pyomo MILP, and each goal handed to HiGHS in turn."""

import time
from dataclasses import dataclass

import pyomo.environ as pyo
from pyomo.contrib.appsi.base import TerminationCondition
from pyomo.contrib.appsi.solvers import Highs

from core.case.model import Case
from core.optimize.formulation.models import formulate
from core.optimize.request import Request
from core.optimize.request_checks import instance_of, pose
from core.optimize.rounding import relative_gap


@dataclass(frozen=True)
class Answer:
    """`objective` is the first goal. `gap` is the largest over the goals, and None unless all were begun."""

    finished: bool = False
    objective: float | None = None
    cost: float | None = None
    first_gap: float | None = None
    gap: float | None = None


def solve_plainly(case: Case, request: Request) -> Answer:
    deadline = time.monotonic() + (request.time_limit or 1e9)
    model = formulate(instance_of(pose(case, request)))
    model.goals.deactivate()
    model.held = pyo.ConstraintList()
    solver = Highs()
    solver.config.mip_gap, solver.config.load_solution = request.gap, False
    goals, gaps, finished = list(model.goals.values()), [], False
    for goal in goals:
        goal.activate()
        solver.config.time_limit = max(deadline - time.monotonic(), 0.0)
        results = solver.solve(model)
        finished = results.termination_condition == TerminationCondition.optimal
        if (reached := results.best_feasible_objective) is None:
            break
        results.solution_loader.load_vars()
        gaps.append(relative_gap(reached, max(results.best_objective_bound, 0.0)))
        if not finished:
            break
        goal.deactivate()
        model.held.add(goal.expr <= reached + 1e-7 * max(reached, 1.0))
    if not gaps:
        return Answer()
    largest = max(gaps) if len(gaps) == len(goals) else None
    return Answer(finished, pyo.value(goals[0]), pyo.value(goals[-1]), gaps[0], largest)
