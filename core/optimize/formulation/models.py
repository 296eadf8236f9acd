"""Every model, put together from the shared blocks. s is an outcome, and p[s] its probability."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyomo.environ as pyo

from ...case.clock import reachable
from ..cvar import TAIL
from .constraints import Block, add_flows, add_shortfall, stock_model
from .instance import Instance


def formulate(instance: Instance) -> Block:
    """Rules (1) to (4) once, (8) and (9) for each s, and (5) to (7) for each set of flows.

        minimise, in turn:  w[s] (with equity),  Σ_j u[s,j],  the left side of (7)

    each weighted by p[s], or at its largest over s. With the goal `time`, w and u count P times. With one
    outcome this is `known` or the published
    CC. With shared flows it is the published SB, and with flows for each outcome the adaptive SB, or
    the main problem of the adaptive CC.
    """
    case, outcomes = instance.case, instance.outcomes
    model = stock_model(case)
    if instance.shared_flows:
        # Such outcomes differ only in demand, and (6) takes each place's largest.
        largest_need = np.max([outcome.demand for outcome in outcomes], axis=0)
        routed = [replace(outcomes[0], demand=largest_need)]
    else:
        routed = list(outcomes)
    model.deliveries = pyo.Block(range(len(routed)))
    for block, outcome in zip(model.deliveries.values(), routed, strict=True):
        add_flows(block, case, outcome, instance.goal)

    flows = [model.deliveries[0 if instance.shared_flows else s] for s in range(len(outcomes))]
    model.outcome = pyo.Block(range(len(outcomes)))
    for s, outcome in enumerate(outcomes):
        add_shortfall(model.outcome[s], case, outcome, flows[s], instance.equity, instance.goal)

    measures = [[block.total_unmet for block in model.outcome.values()], [block.cost for block in flows]]
    if instance.equity:
        measures.insert(0, [block.worst_share for block in model.outcome.values()])
    if instance.outages:
        _add_outages(model, instance, measures)
    measures[:-1] = [[instance.unit * value for value in values] for values in measures[:-1]]
    _add_goals(model, instance, measures)
    return model


def _add_outages(model: Block, instance: Instance, measures: Sequence[list[Any]]) -> None:
    """One more outcome, with no lanes: the first one's need, against the stock that outlasts k outages.

    (12) m[i] ≤ x[i],  m[i] ≤ t,  Σ m[i] − k t is left
    """
    outcome = instance.outcomes[0]
    model.level = pyo.Var(within=pyo.NonNegativeReals)
    model.counted = pyo.Var(model.centers, within=pyo.NonNegativeReals)
    left = pyo.quicksum(model.counted.values()) - instance.outages * model.level

    @model.Constraint(model.centers, range(2))
    def counted_up_to_the_level(model: Block, i: int, limit: int) -> Any:
        """With the level at the k-th fullest center's stock, what is left is all but the k fullest."""
        return model.counted[i] <= (model.stock[i], model.level)[limit]

    measures[-2].append(float(outcome.demand.sum()) - left)
    if instance.equity and (
        servable := float(outcome.demand @ reachable(instance.case, outcome, instance.goal))
    ):
        measures[0].append(1 - left / servable)


def _add_goals(model: Block, instance: Instance, measures: Sequence[Sequence[Any]]) -> None:
    """The goals, most important first. They are never blended into one."""
    if instance.weights is None:
        goals = _largest(model, measures)
    else:
        goals = [pyo.sum_product(instance.weights, values, index=model.outcome) for values in measures]
        if instance.caution:
            tail_mean = _tail_mean(model, measures[0], instance.weights)
            goals.insert(0, (1 - instance.caution) * goals[0] + instance.caution * tail_mean)
    model.goals = pyo.ObjectiveList()
    for goal in goals[:1] if instance.first_goal_only else goals:
        model.goals.add(goal)


def _largest(model: Block, measures: Sequence[Sequence[Any]]) -> list[Any]:
    """(10) θ[g] ≥ goal g in outcome s"""
    model.largest = pyo.Var(range(len(measures)), within=pyo.NonNegativeReals)

    @model.Constraint([(goal, s) for goal, values in enumerate(measures) for s in range(len(values))])
    def largest_covers_all(model: Block, goal: int, s: int) -> Any:
        """A goal counts at its worst over the outcomes."""
        return model.largest[goal] >= measures[goal][s]

    return list(model.largest.values())


def _tail_mean(model: Block, values: Sequence[Any], weights: Sequence[float]) -> Any:
    """CVaR in Rockafellar and Uryasev's linear form: η + Σ p[s] e[s] / TAIL.

    (11) e[s] ≥ the first goal in outcome s − η
    """
    model.threshold = pyo.Var(within=pyo.NonNegativeReals)
    model.excess = pyo.Var(range(len(values)), within=pyo.NonNegativeReals)

    @model.Constraint(range(len(values)))
    def excess_is_counted(model: Block, s: int) -> Any:
        """An outcome is in the tail by as much as it passes the threshold."""
        return model.excess[s] >= values[s] - model.threshold

    return model.threshold + pyo.quicksum(p * model.excess[s] for s, p in enumerate(weights)) / TAIL
