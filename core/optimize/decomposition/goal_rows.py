"""The goals of `formulation.models`, as rows over the columns of a compact model."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from ...case.clock import reachable
from ...case.network import network_of
from ...runtime.arrays import Floats, Indices
from ...runtime.progress import Watch
from ..cvar import TAIL
from ..formulation.goals import goals_of
from ..formulation.instance import Instance
from ..highs.assembly import Assembly
from ..highs.program import InfeasibleError, LinearProgram, Program
from ..openings import center_range
from .first_stage import FirstStage
from .node_model import margin

_OVERRUN_PRICE = 1e3

Kind = TypeVar("Kind", bound=LinearProgram)


@dataclass(frozen=True, eq=False)
class Optimum:
    """Of a program as it stands. `prices` are the columns' reduced costs, and `duals` the rows'."""

    values: Floats
    objective: float
    prices: Floats
    duals: Floats


def sparse_program(rules: Assembly) -> Program:
    return Program(rules.matrix(), *rules.row_limits(), *rules.column_limits(), presolve=False)


class GoalProgram(Generic[Kind]):
    """A program that minimises one goal while the earlier ones are capped."""

    def __init__(self, rules: Assembly, costs: Floats, program_of: Callable[[Assembly], Kind]) -> None:
        """Adds the caps to `rules`."""
        self.costs, self._caps = costs, np.zeros(0)
        self._cap_rows, self._overruns = rules.rows(len(costs)), rules.columns(len(costs))
        goal, column = np.nonzero(costs)
        rules.put(self._cap_rows[goal], column, costs[goal, column])
        rules.put(self._cap_rows, self._overruns, -1)
        self.program = program_of(rules)

    def cap(self, caps: Floats, *, firm: bool) -> None:
        """Unless `firm`, a goal may pass its cap at a price, so that the program is never infeasible."""
        self._caps = caps
        limits = np.append(caps, np.full(len(self.costs) - len(caps), np.inf))
        self.program.bound_rows(self._cap_rows, -np.inf, limits)
        self.program.bound_columns(self._overruns, 0.0, 0.0 if firm else np.inf)

    def minimise(self, rank: int, watch: Watch) -> Optimum | None:
        """None if stopped."""
        costs = np.zeros(self.program.columns)
        costs[: self.costs.shape[1]], costs[self._overruns] = self.costs[rank], _OVERRUN_PRICE
        try:
            solution = self.program.minimise(costs, watch)
        except InfeasibleError:
            # Several goals held at their exact optima can contradict each other by a rounding error.
            self.cap(self._caps + margin(self._caps) / 10, firm=True)
            solution = self.program.minimise(costs, watch)
        if solution.values is None or not solution.finished:
            return None
        return Optimum(
            solution.values, solution.objective, self.program.column_duals(), self.program.row_duals()
        )


def goal_scales(instance: Instance) -> Floats:
    """What brings each goal to the order of tonnes."""
    *earlier, _cost = goals_of(replace(instance, first_goal_only=False))
    return np.array([*(goal.scale for goal in earlier), 1 / network_of(instance.case).dearest_lane])


def whole_share(instance: Instance) -> float:
    """A worst share of 100%, in the units of `goal_scales`."""
    return float(goal_scales(instance)[0] * instance.unit)


def write_worst_shares(rules: Assembly, instance: Instance, best_shares: Floats) -> Indices:
    """Columns for the worst unmet share: one for each outcome, or one for all where only the worst counts."""
    met = best_shares.min(keepdims=True) if instance.weights is None else best_shares
    return rules.columns(len(met), whole_share(instance) * (1 - met), whole_share(instance))


def write_goals(
    rules: Assembly,
    instance: Instance,
    plan: FirstStage,
    worst_shares: Indices | None,
    unmet: Indices,
    cost: Indices,
) -> Floats:
    """A row of costs for each goal, in the units of `goal_scales`."""
    measures = [unmet, cost] if worst_shares is None else [worst_shares, unmet, cost]
    if instance.weights is None:
        measures = [_largest(rules, columns) for columns in measures]
    if instance.outages:
        _write_outages(rules, instance, plan, worst_shares, measures[-2])
    weights = np.array(instance.weights or [1.0])
    tail = _tail(rules, measures[0]) if instance.caution else None

    goals = np.zeros((len(measures), rules.column_count))
    for goal, columns in zip(goals, measures, strict=True):
        goal[columns] = weights if len(columns) > 1 else 1.0
    if tail is None:
        return goals
    cautious = (1 - instance.caution) * goals[0]
    cautious[tail] = instance.caution * np.append(1.0, weights / TAIL)
    return np.vstack([cautious, goals])


def _largest(rules: Assembly, columns: Indices) -> Indices:
    """Rule (10)."""
    largest, covers_all = rules.columns(1), rules.rows(len(columns), upper=0)
    rules.put(covers_all, columns)
    rules.put(covers_all, largest, -1)
    return largest


def _write_outages(
    rules: Assembly, instance: Instance, plan: FirstStage, worst_shares: Indices | None, unmet: Indices
) -> None:
    """Rule (12). As at most ρ centers count, a relaxation gains nothing by spreading the stock over more."""
    case, outcome, centers = instance.case, instance.outcomes[0], len(plan.stock)
    level, left, counted = rules.columns(1), rules.columns(1), rules.columns(centers)
    for limit in plan.stock, level:
        within_limit = rules.rows(centers, upper=0)
        rules.put(within_limit, counted)
        rules.put(within_limit, limit, -1)
    at_most_rho, adds_up = rules.rows(1, upper=0), rules.rows(1, 0, 0)
    rules.put(at_most_rho, counted)
    rules.put(at_most_rho, level, -center_range(case)[1])
    rules.put(adds_up, counted)
    rules.put(adds_up, [*level, *left], [-instance.outages, -1])
    rules.put(rules.rows(1, lower=outcome.demand.sum()), [*unmet, *left])
    if worst_shares is not None:
        servable = float(outcome.demand @ reachable(case, outcome, instance.goal))
        rules.put(
            rules.rows(1, lower=servable), [*worst_shares, *left], [servable / whole_share(instance), 1]
        )


def _tail(rules: Assembly, columns: Indices) -> Indices:
    """Rule (11). Returns the threshold, and each outcome's excess over it."""
    threshold, excess = rules.columns(1), rules.columns(len(columns))
    counted = rules.rows(len(columns), upper=0)
    rules.put(counted, columns)
    rules.put(counted, threshold, -1)
    rules.put(counted, excess, -1)
    return np.concatenate([threshold, excess])
