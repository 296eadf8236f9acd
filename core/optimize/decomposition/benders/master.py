"""The Benders master problem. It has no flows: cuts tie each outcome's service and transport cost to the plan."""

import math
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ....runtime.arrays import Flags, Floats
from ....runtime.progress import Watch
from ...formulation.instance import Instance
from ..goal_rows import Optimum
from ..node_model import Candidate, margin
from ..opening_rules import Choices, OpeningRules
from ..pseudo_costs import fractional
from .cut_rows import CutRows, FewCuts
from .cuts import Aim, Service
from .master_rules import MasterRules
from .pool import BROKEN, ROUGHLY_BROKEN, Pool
from .separation import Separation, has_exact_cuts

_STEP, _BARELY_OPEN, _SAME = 0.3, 0.03, 1e-9


@dataclass(frozen=True)
class Effort:
    """Cuts go on while `patience` rounds raise the bound by the share `gain`, or go the share `stride` of its way
    to the cutoff. Where every center is open or closed, a tenth of the way is always enough."""

    patience: int
    gain: float = math.inf
    stride: float = 0.1
    exactly: bool = False


class Master:
    def __init__(self, instance: Instance, best_shares: Floats, watch: Watch) -> None:
        self._instance, self._watch, self._rank = instance, watch, 0
        self.rules = rules = MasterRules(instance, best_shares)
        self.plan, self.goal_count, self._pool = rules.plan, len(rules.costs), Pool(rules)
        self._separation = Separation(instance, rules.servable, watch)
        # For each outcome, the least and the most that its floor is in any plan of interest.
        most = best_shares if instance.weights else np.full_like(best_shares, best_shares.min())
        self.floors = np.outer(most, [0, 1])
        # For each outcome, the last question that broke no exact cut.
        self._confirmed = self._questions(np.full(rules.rules.column_count, np.nan))
        self.rows: CutRows[Any]
        if has_exact_cuts(instance):
            from .many_cuts import ManyCuts

            self.rows = ManyCuts(rules, self._pool, OpeningRules(instance.case).districts)
        else:
            self.rows = FewCuts(rules, self._pool, self._at_most_transport)

    def pose(self, choices: Choices, caps: Floats, stock: Floats | None = None) -> None:
        """From now on, minimise the goal after `caps`. With `stock`, that is fixed too."""
        if len(caps) != self._rank:
            self._separation.wake_all()
        self._rank = len(caps)
        self.rules.pose(self.rows.goals.program, choices, stock, self._aim)
        self.rows.count(choices)
        self.rows.goals.cap(caps + margin(caps) / 10, firm=False)

    def bound(self, cutoff: float) -> Optimum | None:
        """From the cuts already found. None if stopped."""
        if self._watch.stopped:
            return None
        return self.rows.bound(self._rank, cutoff, self._watch)

    def refine(self, cutoff: float, *efforts: Effort) -> Optimum | None:
        """Add cuts until the bound reaches `cutoff`, or no effort gets further. A stop keeps the last bound."""
        optimum = None
        for effort in efforts:
            optimum = self._refine(cutoff, effort) or optimum
            if optimum is None or optimum.objective >= cutoff:
                break
        return optimum

    def _refine(self, cutoff: float, effort: Effort) -> Optimum | None:
        optimum, bounds = None, deque([-math.inf], maxlen=effort.patience)
        while (latest := self.bound(cutoff)) is not None:
            optimum, bound = latest, latest.objective
            stride = effort.stride if fractional(latest.values[self.plan.open]).any() else Effort.stride
            pace = min(stride * (cutoff - bound), effort.gain * max(bound, 1e-9))
            stalled = bool(pace) and len(bounds) == effort.patience and bound - bounds[0] < pace
            bounds.append(bound)
            if (
                bound >= cutoff
                or stalled
                or not self._separate(optimum.values, optimum.values, effort.exactly)
            ):
                break
        return optimum

    def warm_up(self, likely: Candidate, rounds: int) -> None:
        """With few cuts the optimum jumps about, so the first are sought on the way to it from a good plan (in-out)."""
        core: Floats | None = None
        for _round in range(rounds):
            if (optimum := self.bound(math.inf)) is None:
                return
            if core is None:
                core = optimum.values.copy()
                core[self.plan.open], core[self.plan.stock] = likely.opened, likely.stock
            else:
                core += _STEP * (optimum.values - core)
            self._separate(self._without_traces(core), optimum.values, exactly=False)

    def hold_floors(self) -> None:
        """After `floors` has been narrowed."""
        whole = self.rules.whole_share
        self.rows.goals.program.bound_columns(
            self.rules.claims[:, -1], whole * (1 - self.floors[:, 1]), whole
        )
        self._separation.wake_all()

    def _without_traces(self, values: Floats) -> Floats:
        """Every center that is barely open slows the cuts down. Its stock goes to the others."""
        values, kept = values.copy(), values[self.plan.open] > _BARELY_OPEN
        stock = values[self.plan.stock]
        values[self.plan.open] *= kept
        values[self.plan.stock] *= kept * stock.sum() / max(stock @ kept, 1e-9)
        return values

    def _separate(self, point: Floats, values: Floats, exactly: bool) -> bool:
        """Seek cuts that touch at `point`, and write those that `values` break. Resting outcomes come last."""
        due, claims = self._separation.due(), self._at_most_transport(values)
        in_doubt = ~self._is_confirmed(claims) if exactly else True
        for groups in due & in_doubt, ~due & in_doubt:
            service = self._services(self._at_most_transport(point))
            owners, found = self._separation.cuts(groups, service, self._aim, exactly=exactly)
            cuts = self._pool.add(owners, found)
            excess = self._pool.excess(cuts, claims)
            broken = excess > (BROKEN if exactly else ROUGHLY_BROKEN)
            by_outcome = np.bincount(owners, excess * broken, len(groups)).astype(float)
            self._separation.learn(groups, by_outcome)
            if exactly and not self._watch.stopped:
                kept = groups & (by_outcome == 0)
                self._confirmed[kept] = self._questions(claims)[kept]
            if self.rows.write(cuts[broken]):
                return True
        return False

    def _is_confirmed(self, values: Floats) -> Flags:
        """Exact cuts are slow, and the last rounds move the claims of only one or two outcomes."""
        return np.asarray((np.abs(self._questions(values) - self._confirmed) < _SAME).all(axis=1))

    def _questions(self, values: Floats) -> Floats:
        """For each outcome, all that its cuts depend on: its claims, the plan and the goal."""
        claims, plan = values[self.rules.claims], np.append(values[: self.plan.fixed_cost + 1], self._rank)
        return np.hstack([claims, np.tile(plan, (len(claims), 1))])

    @property
    def _aim(self) -> Aim:
        goals_left = self.goal_count - self._rank
        if goals_left == 1:
            return "transport"
        return "floor" if self._instance.equity and goals_left > 2 else "served"

    def _at_most_transport(self, values: Floats) -> Floats:
        """With each outcome's transport as high as it could be at no loss."""
        if self._instance.weights is None:
            values = values.copy()
            values[self.rules.cost] = values[self.rules.cost].max()
        return values

    def _services(self, values: Floats) -> Callable[[int], Service]:
        opened, stock = np.maximum(values[self.plan.open], 0.0), np.maximum(values[self.plan.stock], 0.0)
        cost, unmet, *worst_share = values[self.rules.claims.T]
        floor = np.clip(1 - worst_share[0] / self.rules.whole_share, 0.0, 1.0) if worst_share else 0 * cost
        transport = np.maximum(cost - values[self.plan.fixed_cost], 0.0)
        if self._instance.case.settings.budget is None and self._aim != "transport":
            transport[:] = math.inf
        floors, served, spent = floor.tolist(), (self.rules.need - unmet).tolist(), transport.tolist()
        ranges = self.floors.tolist()
        return lambda group: Service(opened, stock, floors[group], served[group], spent[group], ranges[group])
