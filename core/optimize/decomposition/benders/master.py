"""The Benders master problem. It has no flows: cuts tie each outcome's service and transport cost to the plan."""

import math
from collections import deque
from dataclasses import dataclass
from functools import partial

import numpy as np

from ....case.clock import reachable
from ....case.network import network_of
from ....runtime.arrays import Floats, Indices
from ....runtime.progress import Watch
from ...formulation.instance import Instance
from ...highs.assembly import Assembly
from ..first_stage import write_first_stage
from ..goal_rows import GoalProgram, Optimum, write_goals, write_shares
from ..node_model import Candidate, margin
from ..opening_rules import Choices, OpeningRules
from .cuts import Aim, Service
from .pool import Columns, Pool
from .separation import Separation

# Beyond this many rows for each outcome, the cuts that have slack leave the program.
_ROWS_AN_OUTCOME, _FEW_ROWS, _SLACK = 2, 100, 0.02
_LOOKS_IN_THE_POOL = 2
# Stands for money without limit, since a cut that ignores money would multiply infinity by 0.
_NO_LIMIT = 1e30
_STEP, _BARELY_OPEN = 0.3, 0.03
# A cut is broken if its excess passes this, in loads on the dearest lane.
_ROUGHLY_BROKEN, _BROKEN = 1e-4, 1e-6


@dataclass(frozen=True)
class Effort:
    """Cuts go on while `patience` rounds raise the bound by the share `gain`, or a tenth of the way to the cutoff."""

    patience: int
    gain: float = math.inf
    exactly: bool = False


class Master:
    def __init__(self, instance: Instance, best_shares: Floats, watch: Watch) -> None:
        self._instance, self._watch = instance, watch
        case, outcomes, rules = instance.case, instance.outcomes, Assembly()
        network = network_of(case)
        self.plan = plan = write_first_stage(rules, case, np.ones_like(network.may_open), len(outcomes))
        self._budget = OpeningRules(case).budget / network.dearest_lane
        self._need = need = np.array([outcome.demand.sum() for outcome in outcomes])
        servable = np.array(
            [outcome.demand @ reachable(case, outcome, instance.goal) for outcome in outcomes]
        )

        losses, loss_in = np.unique([outcome.usable for outcome in outcomes], axis=0, return_inverse=True)
        stock_left, adds_up = rules.columns(len(losses)), rules.rows(len(losses), 0, 0)
        rules.put(adds_up, stock_left, -1)
        rules.put(adds_up[:, None], plan.stock, losses)
        self._unmet = rules.columns(len(need), np.minimum(need - servable, need), need)
        rules.put(rules.rows(len(need), lower=need), [self._unmet, stock_left[loss_in]])
        shares_met = write_shares(rules, instance, best_shares) if instance.equity else None
        self._floors = None if shares_met is None else np.broadcast_to(shares_met, len(need))
        claims = [plan.transport, self._unmet]
        if self._floors is not None:
            claims.append(self._floors)
            floor_is_served = rules.rows(len(need), upper=need)
            rules.put(floor_is_served, self._floors, servable)
            rules.put(floor_is_served, self._unmet)
        self._goals = GoalProgram(rules, write_goals(rules, instance, plan, shares_met, self._unmet))
        self._first_cut, self._written = self._goals.program.rows, np.zeros(0, dtype=np.intp)
        self._pool = Pool(Columns(np.append(plan.open, plan.stock), np.column_stack(claims)), need)
        self._separation = Separation(instance, best_shares, servable, watch)
        self._rank = 0

    @property
    def goal_count(self) -> int:
        return len(self._goals.costs)

    def pose(self, choices: Choices, caps: Floats, stock: Floats | None = None) -> None:
        """From now on, minimise the goal after `caps`. With `stock`, that is fixed too."""
        program = self._goals.program
        program.bound_columns(self.plan.open, choices.must_open, choices.may_open)
        program.bound_columns(self.plan.stock, *((0.0, np.inf) if stock is None else (stock, stock)))
        self._goals.cap(caps + margin(caps) / 10, firm=False)
        if len(caps) != self._rank:
            self._separation.wake_all()
        self._rank = len(caps)

    def tight_cuts(self, optimum: Optimum) -> Indices:
        """Those that shape it, for `recall`."""
        cuts = self._pool.still_kept(self._written)
        return cuts[self._pool.excess(cuts, optimum.values) >= -_SLACK]

    def recall(self, cuts: Indices) -> None:
        self._write(self._pool.still_kept(cuts))

    def bound(self, cutoff: float) -> Optimum | None:
        """From the cuts already found. None if stopped."""
        optimum = self._minimise()
        for _look in range(_LOOKS_IN_THE_POOL):
            if optimum is None or optimum.objective >= cutoff:
                break
            cuts, excess = self._pool.most_broken(self._at_most_transport(optimum.values))
            if not self._write(cuts[excess > _ROUGHLY_BROKEN]):
                break
            optimum = self._minimise()
        return optimum

    def refine(self, cutoff: float, effort: Effort) -> Optimum | None:
        """Add cuts until none is broken, the bound reaches `cutoff`, or it stalls. A stop keeps the last bound."""
        optimum, bounds = None, deque([-math.inf], maxlen=effort.patience)
        while (latest := self.bound(cutoff)) is not None:
            optimum, bound = latest, latest.objective
            pace = min((cutoff - bound) / 10, effort.gain * max(bound, 1e-9))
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
            if (optimum := self._minimise()) is None:
                return
            if core is None:
                core = optimum.values.copy()
                core[self.plan.open], core[self.plan.stock] = likely.opened, likely.stock
            else:
                core += _STEP * (optimum.values - core)
            self._separate(self._without_traces(core), optimum.values, exactly=False)

    def _without_traces(self, values: Floats) -> Floats:
        """Every center that is barely open slows the cuts down. Its stock goes to the others."""
        values, kept = values.copy(), values[self.plan.open] > _BARELY_OPEN
        stock = values[self.plan.stock]
        values[self.plan.open] *= kept
        values[self.plan.stock] *= kept * stock.sum() / max(stock @ kept, 1e-9)
        return values

    def _minimise(self) -> Optimum | None:
        """Each solve is so short that a Stop can wait for its end."""
        if self._watch.stopped:
            return None
        optimum = self._goals.minimise(self._rank, Watch(deadline=self._watch.deadline))
        if optimum is not None and len(self._written) > _FEW_ROWS + _ROWS_AN_OUTCOME * len(self._need):
            (idle,) = np.nonzero(~np.isin(self._written, self.tight_cuts(optimum)))
            self._goals.program.delete_rows(self._first_cut + idle)
            self._written = np.delete(self._written, idle)
        return optimum

    def _separate(self, point: Floats, values: Floats, exactly: bool) -> bool:
        """Seek cuts that touch at `point`, and write those that `values` break. Resting outcomes come last."""
        due, claims = self._separation.due(), self._at_most_transport(values)
        for groups in due, ~due:
            service = partial(self._service, self._at_most_transport(point))
            owners, found = self._separation.cuts(groups, service, self._aim, exactly=exactly)
            cuts = self._pool.add(owners, found)
            excess = self._pool.excess(cuts, claims)
            broken = excess > (_BROKEN if exactly else _ROUGHLY_BROKEN)
            self._separation.learn(groups, np.bincount(owners, excess * broken, len(groups)).astype(float))
            if self._write(cuts[broken]):
                return True
        return False

    def _write(self, cuts: Indices) -> bool:
        new, program = np.setdiff1d(cuts, self._written), self._goals.program
        if len(new):
            program.add_rows(*self._pool.rows(new, program.columns), np.inf)
            self._written = np.append(self._written, new)
        return len(new) > 0

    @property
    def _aim(self) -> Aim:
        goals_left = self.goal_count - self._rank
        if goals_left == 1:
            return "transport"
        return "floor" if self._instance.equity and goals_left > 2 else "served"

    def _at_most_transport(self, values: Floats) -> Floats:
        """With each outcome's transport as high as it could be at no loss."""
        values, plan = values.copy(), self.plan
        if self._aim != "transport":
            values[plan.transport] = min(max(self._budget - values[plan.fixed_cost], 0.0), _NO_LIMIT)
        elif self._instance.weights is None:
            values[plan.transport] = values[plan.transport].max()
        return values

    def _service(self, values: Floats, group: int) -> Service:
        transport = float(values[self.plan.transport[group]])
        return Service(
            np.maximum(values[self.plan.open], 0.0),
            np.maximum(values[self.plan.stock], 0.0),
            floor=0.0 if self._floors is None else float(np.clip(values[self._floors[group]], 0.0, 1.0)),
            served=float(self._need[group] - values[self._unmet[group]]),
            transport=math.inf if transport >= _NO_LIMIT else transport,
        )
