"""One set of flows, when the budget keeps the ideal deliveries out of reach.

Every goal then asks one question: what does a given service cost at the least? A goal cannot pass a value that
costs more than the budget, so the Lagrangian bound on cost bounds them all.
"""

import numpy as np

from ...case.clock import reachable
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats
from ...runtime.progress import Watch
from ..formulation.instance import Instance
from .goal_rows import goal_scales
from .ideal_deliveries import most_food, steps
from .lagrangian_relaxation import Centers, LagrangianRelaxation, Sinks, centers_of
from .linear_model import LinearModel
from .node_model import Candidate, Estimate, margin
from .opening_rules import Choices, OpeningRules


class TightBudget:
    """With equity there is one outcome, and a place is two sinks: its floor and the rest. Without, each step is one."""

    leaves_at_once = 1

    def __init__(self, instance: Instance, watch: Watch) -> None:
        case, first = instance.case, instance.outcomes[0]
        self._equity, self._watch, self._rules = instance.equity, watch, OpeningRules(case)
        self._exact, self._scales = LinearModel(instance, watch), goal_scales(instance)
        self._food = most_food(case, first)
        self._dearest_opening = float(np.sort(network_of(case).opening_cost)[::-1][: self._rules.most].sum())

        weights, demand = (
            np.array(instance.weights or [1.0]),
            np.array([each.demand for each in instance.outcomes]),
        )
        self._need = float(weights @ demand.sum(axis=1))
        place, _top, self._size, self._chance = steps(demand * reachable(case, first, "food"), weights)
        self._once = centers_of(instance, place)
        self._twice = centers_of(instance, np.tile(place, 2)) if instance.equity else self._once
        self._prices: Floats | None = None

    def value(self, opened: Flags, rival: Candidate | None, rank: int, exactly: bool) -> Candidate | None:
        """Prices rule out most sets of centers far sooner than their linear program would."""
        if rival is not None and (rival.opened != opened).any():
            to_match = float(rival.goals[0] + margin(rival.goals[0]))
            if self._estimate(Choices(opened, opened), np.zeros(0), to_match, self._prices).bound >= to_match:
                return None
        return self._exact.value(opened, rival, rank, exactly)

    def estimate(self, choices: Choices, caps: Floats, cutoff: float, start: Floats | None) -> Estimate:
        estimate = self._estimate(choices, caps + margin(caps), cutoff, start)
        self._prices = estimate.start
        return estimate

    def _estimate(self, choices: Choices, caps: Floats, cutoff: float, start: Floats | None) -> Estimate:
        rank, budget = len(caps), self._rules.budget
        centers, sinks = self._service(np.append(caps, cutoff))
        if self._rules.largest(centers.capacity, choices) < sinks.least_tonnes * (1 - 1e-9):
            return Estimate(
                cutoff, choices.must_open.astype(float), np.zeros(len(centers.capacity)), start=start
            )
        if start is not None:
            start = np.append(np.resize(start[:-1], len(sinks.size)), start[-1])
        on_cost = rank == len(self._scales) - 1
        relaxation = LagrangianRelaxation(centers, sinks, self._rules, choices)
        best, opened = relaxation.ascend(start, cutoff / self._scales[-1] if on_cost else budget, self._watch)
        prices = relaxation.opening_prices(best)

        if on_cost:
            bound, prices = best.bound * self._scales[-1], prices * self._scales[-1]
        elif rank == self._equity and best.marginal > 0:
            bound, prices = cutoff + (best.bound - budget) / best.marginal, prices / best.marginal
        else:
            bound = self._bound_near_cutoff(best.bound, cutoff, is_floor=rank < self._equity)
            rules_out = np.abs(prices) + best.bound > budget
            prices = np.sign(prices) * rules_out * (cutoff - bound)
        promising = best.opened, self._rules.rounded(opened)
        return Estimate(max(bound, 0.0), opened, prices, promising, best.prices)

    def _bound_near_cutoff(self, least_cost: float, cutoff: float, *, is_floor: bool) -> float:
        """A floor that is higher by some share costs that share more in all but opening. Nothing more is known."""
        spare, running = self._rules.budget - least_cost, least_cost - self._dearest_opening
        if spare < 0:
            return cutoff
        if not (is_floor and running > 0 and cutoff < self._scales[0]):
            return 0.0
        return max(cutoff - (spare + 1e-9) * float(self._scales[0] - cutoff) / running, 0.0)

    def _service(self, goals: Floats) -> tuple[Centers, Sinks]:
        """What must be delivered for the first goals to be no worse than these."""
        floor = max(1 - goals[0] / self._scales[0], 0.0) if self._equity else 0.0
        wanted = self._need - goals[int(self._equity)] if len(goals) > self._equity else 0.0
        size, places = self._size, len(self._size)
        if not floor:
            return self._once, Sinks(size, 0, self._chance, wanted, self._food)
        wanted -= floor * size.sum()
        if wanted <= 0 or floor == 1:
            return self._once, Sinks(floor * size, places, np.zeros(0), 0.0, self._food)
        parts = np.concatenate([floor * size, (1 - floor) * size])
        return self._twice, Sinks(parts, places, self._chance, wanted, self._food)
