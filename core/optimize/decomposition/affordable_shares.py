"""The node model for published SB with equity on a large case, when the budget binds."""

import heapq
import math
from collections.abc import Iterator

import numpy as np

from ...case.clock import reachable
from ...runtime.arrays import Flags, Floats
from ...runtime.progress import Watch
from ..formulation.instance import Instance
from .facility_location import FacilityLocation
from .goal_rows import goal_scales
from .ideal_deliveries import Ideal, most_food
from .lagrangian_relaxation import centers_of
from .linear_model import LinearModel
from .node_model import Candidate, Estimate, margin
from .opening_rules import Choices, OpeningRules
from .share_cuts import Box, ShareCuts, Sharing

# The boxes end here. Beyond it, no share is above 1 / z.
_LARGEST_Z = 1e4
# Of a bound's way to the target, these shares may be left to missing cuts, and to the size of its box.
_PRECISION, _SLIP = 0.15, 0.3


class AffordableShares:
    def __init__(self, instance: Instance, watch: Watch) -> None:
        case, first = instance.case, instance.outcomes[0]
        self._instance, self._watch, self._rules = instance, watch, OpeningRules(case)
        self._cuts, self._exact = ShareCuts(instance, watch), LinearModel(instance, watch)
        self._scales, self._weights = goal_scales(instance), np.array(instance.weights)
        self._need = np.array([each.demand for each in instance.outcomes])
        self._demand = self._need * reachable(case, first, "food")
        self._food, self._centers = most_food(case, first), centers_of(instance, np.arange(0))
        self._best: Candidate | None = None
        self._explored: Candidate | None = None

    def value(self, opened: Flags, rival: Candidate | None, rank: int, exactly: bool) -> Candidate | None:
        """The linear program takes seconds, so a plan made from the relaxation's shares stands in for it."""
        target = 0.0 if rival is None else self._share(rival.goals[0] + margin(rival.goals[0]))
        sharing = self._fairest(opened, target)
        if sharing is None or max(sharing.bound, 1 / _LARGEST_Z) < target:
            return None
        is_leader = rival is not None and bool((rival.opened == opened).all())
        candidate = None if exactly or is_leader else self._scaled_to_the_budget(opened, sharing.shares)
        candidate = candidate or self._exact.value(opened, rival, rank, exactly)
        if candidate is not None and (rival is None or candidate.beats(rival)):
            self._best = candidate
        return candidate

    def estimate(
        self, choices: Choices, caps: Floats, cutoff: float, start: Floats | None
    ) -> Estimate | None:
        """Of a later goal, it knows only whether any plan here can match the first."""
        target = self._share(caps[0] + margin(caps[0]) if len(caps) else cutoff)
        if start is None:
            boxes = [(-1.0, Box(1.0, _LARGEST_Z, 0.0, self._rules.budget))]
        else:
            boxes = [(row[0], Box(*row[1:])) for row in start.tolist()]
        if (sharing := self._highest(choices, boxes, target)) is None:
            return None
        bound, no_prices = max(-boxes[0][0], 1 / _LARGEST_Z), np.zeros(len(sharing.opened))
        later_goal = math.inf if bound <= target else 0.0
        return Estimate(
            later_goal if len(caps) else self._scales[0] * (1 - bound),
            sharing.opened,
            no_prices,
            self._promising(sharing.opened),
            np.array([(rank, *box) for rank, box in boxes]),
        )

    def _highest(self, choices: Choices, boxes: list[tuple[float, Box]], target: float) -> Sharing | None:
        """Bound and halve the box on top of the heap, until it is below the target or small enough. None if stopped."""
        fresh: dict[Box, Sharing] = {}
        while (bound := -boxes[0][0]) > target:
            if (sharing := fresh.get(box := boxes[0][1])) is None:
                if (sharing := self._cuts.best(choices, box, target, _PRECISION)) is None:
                    return None
                fresh[box] = sharing
                heapq.heapreplace(boxes, (-min(sharing.bound, bound), box))
            elif sharing.slip > _SLIP * (bound - target):
                heapq.heappop(boxes)
                for half in self._halves(box):
                    heapq.heappush(boxes, (-bound, half))
            else:
                return sharing
        return Sharing(bound, choices.must_open.astype(float), np.zeros(len(self._weights)))

    def _halves(self, box: Box) -> tuple[Box, Box]:
        if box.z_to / box.z_from - 1 > 2 * (box.opening_to - box.opening_from) / self._rules.budget:
            middle = math.sqrt(box.z_from * box.z_to)
            return box._replace(z_to=middle), box._replace(z_from=middle)
        middle = (box.opening_from + box.opening_to) / 2
        return box._replace(opening_to=middle), box._replace(opening_from=middle)

    def _fairest(self, opened: Flags, target: float) -> Sharing | None:
        """With the centers known, no box is too large. The target follows the share up (Dinkelbach's method)."""
        opening = float(self._centers.opening_cost @ opened)
        box, whole = Box(1.0, _LARGEST_Z, opening, opening), Choices(opened, opened)
        sharing = self._cuts.best(whole, box, target, _PRECISION)
        while sharing is not None and (share := float(self._weights @ sharing.shares)) > 1.02 * target:
            target = share * 0.99
            sharing = self._cuts.best(whole, box, target, _PRECISION)
        return sharing

    def _share(self, first_goal: float) -> float:
        return max(1 - float(first_goal) / self._scales[0], 0.0)

    def _promising(self, opened: Floats) -> Iterator[Flags]:
        """The nearest whole set, and then the best one's neighbours for as long as one of them is better."""
        yield self._rules.rounded(opened)
        while (best := self._best) is not None and best is not self._explored:
            self._explored = best
            for neighbour in self._rules.neighbours(best.opened):
                if self._best is best and not self._watch.stopped:
                    yield neighbour

    def _scaled_to_the_budget(self, opened: Flags, shares: Floats) -> Candidate | None:
        """None unless money is what runs out. Cost is convex in the tonnes, so a blend of two plans fits it."""
        tonnes, budget = (shares[:, None] * self._demand).max(axis=0), self._rules.budget * (1 - 1e-9)
        opening = float(self._centers.opening_cost @ opened)
        room = min(float(self._centers.capacity @ opened), self._food)
        if not tonnes.any() or room <= 0 or opening >= budget:
            return None
        tonnes *= min(1.0, room / tonnes.sum())
        if (over := self._shipped(opened, tonnes)) is None or over.goals[0] <= budget:
            return None
        if (under := self._shipped(opened, tonnes * (budget - opening) / (over.goals[0] - opening))) is None:
            return None
        assert over.flows is not None and under.flows is not None
        part = max(budget - under.goals[0], 0.0) / (over.goals[0] - under.goals[0])
        flows, stock = (
            low + part * (high - low) for low, high in ((under.flows, over.flows), (under.stock, over.stock))
        )

        received = flows.sum(axis=0)
        met = np.divide(received, self._demand, out=np.ones_like(self._demand), where=self._demand > received)
        unmet = np.maximum(self._need - received, 0.0).sum(axis=1)
        goals = np.array([1 - self._weights @ met.min(axis=1), self._weights @ unmet, budget])
        return Candidate(opened, stock, goals * self._scales, flows, rough=True)

    def _shipped(self, opened: Flags, tonnes: Floats) -> Candidate | None:
        deliveries = Ideal(tonnes, tonnes, float(tonnes.sum()), 0.0)
        return FacilityLocation(self._instance, deliveries, self._watch).value(opened, None, 0, True)
