"""The best deliveries if distance and money were no object. No plan can do better on any goal but cost."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...case.clock import Goal, best_worth, reachable
from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome
from ...runtime.arrays import Floats, Indices
from ...runtime.progress import Watch
from ..cvar import risk_weighted
from ..formulation.instance import Instance
from .ideal_shares import fairest_shares
from .opening_rules import OpeningRules
from .set_cover import cover


@dataclass(frozen=True, eq=False)
class Ideal:
    """Deliveries are ideal exactly when each place gets from `least` to `most`, and `total` in all."""

    least: Floats
    most: Floats
    total: float
    first_goal: float


def most_food(case: Case, outcome: Outcome) -> float:
    rules = OpeningRules(case)
    room = rules.largest(outcome.usable * network_of(case).capacity, rules.start)
    return min(room, case.settings.donations * float(outcome.usable.max(initial=0.0)))


def best_share(case: Case, outcome: Outcome, goal: Goal) -> float:
    """No plan does better for every reachable place than all the food can, each tonne on its quickest lane."""
    if not cover(case, outcome, goal).possible:
        return 0.0
    worth, food = best_worth(case, outcome, goal), most_food(case, outcome)
    counted = (worth > 0) & (outcome.demand > 0)
    tonnes = float((outcome.demand[counted] / worth[counted]).sum())
    return min(food / tonnes if tonnes > food else 1.0, float(worth[counted].min(initial=1.0)))


def least_unmet(case: Case, outcome: Outcome, goal: Goal) -> float:
    """If all the food went where it counts most."""
    worth = best_worth(case, outcome, goal)
    order = np.argsort(-worth, kind="stable")
    served = np.diff(np.minimum(np.cumsum(outcome.demand[order]), most_food(case, outcome)), prepend=0.0)
    return max(float(outcome.demand.sum() - served @ worth[order]), 0.0)


def first_goal_bound(instance: Instance) -> float:
    """The first goal if every outcome had its own ideal deliveries."""
    case, outcomes, goal = instance.case, instance.outcomes, instance.goal
    values = [
        instance.unit
        * (1 - best_share(case, each, goal) if instance.equity else least_unmet(case, each, goal))
        for each in outcomes
    ]
    if instance.weights is None:
        return max(values)
    return risk_weighted(values, instance.weights, instance.caution)


def ideal_deliveries(instance: Instance, watch: Watch) -> Ideal | None:
    """For an instance with one set of flows and the goal `food`. None if stopped, or if it has no such form."""
    case, outcomes, weights = instance.case, instance.outcomes, np.array(instance.weights or [1.0])
    whole_demand = np.array([outcome.demand for outcome in outcomes])
    demand, food = whole_demand * reachable(case, outcomes[0], "food"), most_food(case, outcomes[0])
    if instance.equity:
        # Food is left over only once every share is whole, so the shares settle the tonnes too.
        shares = fairest_shares(demand, weights, food, watch)
        if shares is None:
            return None
        tonnes = (shares[:, None] * demand).max(axis=0)
        return Ideal(tonnes, tonnes, float(tonnes.sum()), float(1 - weights @ shares))

    place, _top, height, chance = steps(demand, weights)
    likeliest_first = np.argsort(-chance, kind="stable")
    served = np.diff(np.minimum(np.cumsum(height[likeliest_first]), food), prepend=0.0)
    left_short = likeliest_first[served < height[likeliest_first] - 1e-9]
    threshold = chance[left_short[0]] if len(left_short) else -1.0
    least, most = (
        np.bincount(place, height * (chance > threshold + tie), demand.shape[1]).astype(float)
        for tie in (1e-12, -1e-12)
    )
    unmet = weights @ whole_demand.sum(axis=1) - served @ chance[likeliest_first]
    return Ideal(least, most, float(served.sum()), max(float(unmet), 0.0))


def steps(demand: Floats, weights: Sequence[float] | Floats) -> tuple[Indices, Floats, Floats, Floats]:
    """A place's distinct demands over the outcomes cut its need into steps.

    For each step, by place and then upwards: its place, its top, its height and the chance that it is needed.
    """
    order = np.argsort(demand.T, axis=1)
    levels = np.take_along_axis(demand.T, order, axis=1)
    at_least = np.cumsum(np.take(weights, order)[:, ::-1], axis=1)[:, ::-1]
    heights = np.diff(levels, axis=1, prepend=0.0)
    real = heights > 0
    return np.nonzero(real)[0], levels[real], heights[real], at_least[real]
