"""The subproblem at a leaf: the exact value of one set of open centers.

Places that prefer the same center start out bundled, and a bundle is split when the program's prices show
that its places disagree. Every round's plan is a real one, so a stop loses nothing.
"""

import math

import numpy as np

from ...runtime.arrays import Flags, Floats, Indices
from ...runtime.progress import Watch
from ..aggregation import FEW_SINKS, first_bundles, priced, refined, upper_half
from ..formulation.instance import Instance
from ..highs.program import SolverError
from .compact_model import CompactModel
from .goal_rows import Optimum
from .node_model import Candidate, margin
from .recourse import Recourse, bundled, group_count, recourse_of
from .restricted_master import NOISE, RestrictedMaster

# Refining past this share of the goal takes most of the rounds, and seldom changes which plan is better.
_SETTLED, _ROUGHLY_SETTLED = 1e-3, 6e-3
# A first plan is wanted soon, and will not be the last.
_FIRST_SETTLED = 0.1
_ROUNDING_OFF_SECONDS = 1.0


class Subproblem:
    def __init__(self, instance: Instance, opened: Flags, best_shares: Floats, watch: Watch) -> None:
        self._instance, self._best_shares, self._watch = instance, best_shares, watch
        self.opened = opened
        self._recourses, self._places = zip(
            *(recourse_of(instance, group, opened) for group in range(group_count(instance))), strict=True
        )
        self._bundles = [
            first_bundles(recourse.demand[0], recourse.cost)
            if len(recourse.demand) == 1 and recourse.sinks > FEW_SINKS
            else None
            for recourse in self._recourses
        ]
        self._finer: list[Indices | None] | None = None
        self._lanes = self._program()
        self._proven: list[float] = []
        self.candidate: Candidate | None = None

    def is_exact(self, rank: int) -> bool:
        return len(self._proven) > rank

    def can_match(self, rival: Candidate | None, rank: int, exactly: bool, roughly: bool) -> bool:
        """Optimise the goals up to `rank`, unless one shows first that `rival` is better."""
        rough_share = _FIRST_SETTLED if rival is None else _ROUGHLY_SETTLED
        for goal in range(rank + 1):
            cutoff = math.inf if rival is None else float(rival.goals[goal] + margin(rival.goals[goal]))
            if goal == len(self._proven):
                settled_at = rough_share if roughly else _SETTLED if goal == rank else None
                bound = self._optimise(goal, cutoff, None if exactly else settled_at)
                if goal == len(self._proven):
                    return bound <= cutoff
            if self._proven[goal] > cutoff:
                return False
            if rival is not None and self._proven[goal] < rival.goals[goal] - margin(rival.goals[goal]) / 2:
                rival = None
        return True

    def round_off(self, rank: int, *, briefly: bool) -> None:
        """Do what the present bundles allow for the goals after `rank`, so that a stop leaves a sensible plan."""
        watch = Watch().limited_to(_ROUNDING_OFF_SECONDS) if self._watch.stopped else self._watch
        watch = watch.limited_to(_ROUNDING_OFF_SECONDS if briefly else None)
        rank = min(rank, len(self._proven))
        while self.candidate is not None and (rank := rank + 1) < len(self.candidate.goals):
            self._lanes.cap(self.candidate.goals[:rank], firm=True)
            try:
                optimum = self._lanes.minimise(rank, watch)
            except SolverError:
                # The plan in hand is a real one, only less tidy.
                return
            if optimum is None:
                return
            self._keep(optimum, self._lanes.flows(optimum))

    def _program(self) -> RestrictedMaster:
        recourses = [
            recourse if by is None else bundled(recourse, by)
            for recourse, by in zip(self._recourses, self._bundles, strict=True)
        ]
        lanes = RestrictedMaster(CompactModel(self._instance, recourses, self.opened, self._best_shares))
        lanes.program.bound_columns(lanes.model.plan.open, 1.0, 1.0)
        lanes.list_lanes(*np.nonzero(lanes.unlisted))
        return lanes

    def _optimise(self, goal: int, cutoff: float, settled_at: float | None) -> float:
        """Returns a bound on the goal, which joins those proven if it was reached.

        Unless `settled_at` is None, it also ends once a round gains less than that share.
        """
        before = math.inf
        while True:
            if self._finer is not None:
                self._bundles, self._finer = self._finer, None
                self._lanes = self._program()
            lanes = self._lanes
            lanes.cap(np.array(self._proven), firm=True)
            optimum = lanes.minimise(goal, self._watch)
            if optimum is None:
                return -math.inf
            flows = lanes.flows(optimum)
            self._keep(optimum, flows)
            regret = self._split_bundles(optimum, flows)
            if self._finer is None or regret <= margin(optimum.objective) / 10:
                self._proven.append(optimum.objective)
                return optimum.objective
            # Where many prices are optimal, the regret stays high long after the plan has stopped improving.
            gain = min(regret, before - optimum.objective)
            if optimum.objective - regret > cutoff or (settled_at and gain <= settled_at * optimum.objective):
                return optimum.objective - regret
            before = optimum.objective

    def _keep(self, optimum: Optimum, flows: Floats) -> None:
        model, instance = self._lanes.model, self._instance
        stock, by_place = np.zeros(len(self.opened)), None
        stock[self.opened] = optimum.values[model.plan.stock]
        if instance.shared_flows:
            (recourse,), (bundle,) = self._recourses, self._bundles
            if bundle is not None:
                flows = (flows / np.bincount(bundle, recourse.demand[0]))[:, bundle] * recourse.demand[0]
            by_place = np.zeros((len(self.opened), len(instance.case.places)))
            by_place[np.ix_(self.opened, self._places[0])] = flows
        goals = np.maximum(model.goals @ optimum.values[: model.goals.shape[1]], 0.0)
        self.candidate = Candidate(self.opened, stock, goals, by_place)

    def _split_bundles(self, optimum: Optimum, flows: Floats) -> float:
        """Get finer bundles ready for the next round, and return the most that they could gain."""
        model, regret = self._lanes.model, 0.0
        for group, (recourse, bundle) in enumerate(zip(self._recourses, self._bundles, strict=True)):
            if bundle is None or not len(flows):
                continue
            lost, label = _regrets(model, optimum, group, recourse, bundle, flows[:, model.group == group])
            # That is at the present floor. One that comes cheaper may also rise, as far as the best share.
            floor = model.floor(optimum.values, group)
            regret += float(lost @ recourse.demand[0]) * (
                self._best_shares[group] / floor if floor > 0 else 1.0
            )
            finer = refined(bundle, label * (np.bincount(bundle, lost > NOISE / 100) > 0)[bundle])
            if finer.max() > bundle.max():
                self._finer = self._finer or list(self._bundles)
                self._finer[group] = finer
        return regret


def _regrets(
    model: CompactModel, optimum: Optimum, group: int, recourse: Recourse, bundle: Indices, flows: Floats
) -> tuple[Floats, Indices]:
    """What each place loses, for each tonne of its need, by being served like its bundle; and what it would prefer."""
    duals, sinks, places = optimum.duals, model.group == group, len(bundle)
    shares = (flows / np.bincount(bundle, recourse.demand[0]))[:, bundle]
    offered = priced(recourse.cost, -duals[model.transport_rows[group]] / model.money_unit)
    offered -= duals[model.supply_rows[group], None]
    worth = np.full(places, duals[model.unmet_rows[group]])
    held_up, halves = np.zeros(places), np.zeros(places, dtype=bool)
    if recourse.delay is not None:
        if model.floor_rows is not None and model.longest_delay is not None:
            # A bundle meets its floor as if every place in it were as far away as its farthest.
            floor_price = duals[model.floor_rows[sinks]][bundle]
            lag = (shares * (model.longest_delay[:, sinks][:, bundle] - recourse.delay)).sum(axis=0)
            worth, held_up = worth + floor_price, floor_price * lag
            halves = upper_half(lag, bundle) & (np.bincount(bundle, held_up) > 0)[bundle]
        offered += worth * recourse.delay
    has_lane = np.isfinite(recourse.cost)
    lowest = np.where(has_lane.any(axis=0), offered.min(axis=0), worth)
    best = (lowest - worth) * np.where(lowest < worth, 1.0, model.floor(optimum.values, group))
    paid = (shares * np.where(has_lane, offered - worth, 0.0)).sum(axis=0) + held_up
    return paid - best, 4 * offered.argmin(axis=0) + 2 * (lowest < worth) + halves
