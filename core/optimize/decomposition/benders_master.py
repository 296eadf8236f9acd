"""The Benders master problem. It has no flows: cuts tie each outcome's service and transport cost to the plan."""

import math
from collections import deque
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import sparse

from ...case.clock import reachable
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats
from ...runtime.progress import Watch
from ...runtime.threads import side_by_side
from ..formulation.instance import Instance
from ..highs.assembly import Assembly
from .benders_cuts import Aim, Cut, CutGenerator, Service
from .first_stage import write_first_stage
from .goal_rows import GoalProgram, Optimum, write_goals, write_shares
from .node_model import Candidate, Estimate, margin
from .opening_rules import Choices, OpeningRules
from .pseudo_costs import fractional
from .recourse import Recourse, recourse_of

# Over this many rounds of cuts, the bound must close a tenth of its way to the cutoff.
_ROOT_PATIENCE, _LEAF_PATIENCE, _NODE_PATIENCE, _DIVE_PATIENCE = 4, 2, 1, 2
_ROUNDS_BETWEEN_SWEEPS, _WARMING_ROUNDS = 8, 12
_STEP = 0.3


class BendersMaster:
    def __init__(
        self, instance: Instance, best_shares: Floats, likely: Candidate | None, watch: Watch
    ) -> None:
        self._instance, self._best_shares, self._watch = instance, best_shares, watch
        case, outcomes, rules = instance.case, instance.outcomes, Assembly()
        self._network = network = network_of(case)
        self._plan = plan = write_first_stage(rules, case, np.ones_like(network.may_open), len(outcomes))
        self._need = need = np.array([outcome.demand.sum() for outcome in outcomes])
        self._servable = servable = np.array(
            [outcome.demand @ reachable(case, outcome, instance.goal) for outcome in outcomes]
        )
        usable = np.array([outcome.usable for outcome in outcomes])

        self._unmet = rules.columns(len(need), np.minimum(need - servable, need), need)
        within_stock = rules.rows(len(need), lower=need)
        rules.put(within_stock, self._unmet)
        rules.put(within_stock[:, None], plan.stock, usable)
        shares_met = write_shares(rules, instance, best_shares) if instance.equity else None
        self._floors = None if shares_met is None else np.broadcast_to(shares_met, len(need))
        if self._floors is not None:
            floor_within_stock = rules.rows(len(need), lower=0)
            rules.put(floor_within_stock, self._floors, -servable)
            rules.put(floor_within_stock[:, None], plan.stock, usable)
        self._goals = GoalProgram(rules, write_goals(rules, instance, plan, shares_met, self._unmet))
        self._rules = OpeningRules(case)
        self._generators: dict[int, CutGenerator] = {}
        self._lanes: list[Recourse] = []
        self._tight = np.zeros(len(need), dtype=bool)
        self._estimates = self._rounds = 0
        self._likely = likely
        self._core: Floats | None = None

    def estimate(self, choices: Choices, caps: Floats, cutoff: float) -> Estimate | None:
        at_root = bool((choices.undecided == self._rules.start.undecided).all())
        optimum = self._refine(
            choices, caps, cutoff, _ROOT_PATIENCE if at_root else _NODE_PATIENCE, in_out=at_root
        )
        if optimum is None:
            return None
        opened = optimum.values[self._plan.open]
        self._estimates += 1
        # A dive is tried often at first, and ever more seldom.
        is_due = at_root or math.log(self._estimates, 8).is_integer() or not fractional(opened).any()
        promising = self._dive(choices, caps, opened) if is_due and optimum.objective < cutoff else ()
        prices = optimum.prices[self._plan.open]
        return Estimate(optimum.objective, opened, prices, () if self._watch.stopped else promising)

    def rules_out(self, opened: Flags, to_match: float) -> bool:
        """Whether these centers cannot bring the first goal down to this."""
        optimum = self._refine(Choices(opened, opened), np.zeros(0), to_match, _LEAF_PATIENCE)
        return optimum is not None and optimum.objective >= to_match

    def _dive(self, choices: Choices, caps: Floats, opened: Floats) -> tuple[Flags, ...]:
        """Open the partly open center that is nearest to open, again and again."""
        while (partly := opened * (fractional(opened) & choices.undecided)).sum() > 0.3:
            choices = Choices(choices.must_open | (opened > 1 - 1e-6), choices.may_open).fixing(
                int(partly.argmax()), True
            )
            optimum = (
                self._refine(choices, caps, math.inf, _DIVE_PATIENCE) if self._rules.allow(choices) else None
            )
            if optimum is None:
                break
            opened = optimum.values[self._plan.open]
        return (self._rules.rounded(opened),)

    def _refine(
        self, choices: Choices, caps: Floats, cutoff: float, patience: int, *, in_out: bool = False
    ) -> Optimum | None:
        """Add cuts until the bound reaches `cutoff`, or closes little of the way to it. A stop keeps the last bound."""
        goals = self._goals
        goals.program.bound_columns(self._plan.open, choices.must_open, choices.may_open)
        goals.cap(caps + margin(caps) / 10, firm=False)
        bounds = deque([-math.inf], maxlen=patience)
        # At first the master finds other plans with the same bound, until cuts hem it in.
        warm_until = self._rounds + _WARMING_ROUNDS * in_out
        optimum = None
        while (latest := goals.minimise(len(caps), self._watch)) is not None:
            optimum, bound = latest, latest.objective
            stalled = (
                self._rounds >= warm_until
                and len(bounds) == patience
                and bound - bounds[0] < (cutoff - bound) / 10
            )
            bounds.append(bound)
            if bound >= cutoff or stalled or not self._add_cuts(optimum.values, self._aim(len(caps)), in_out):
                break
        return optimum

    def _aim(self, rank: int) -> Aim:
        goals_left = len(self._goals.costs) - rank
        if goals_left == 1:
            return "transport"
        return "floor" if self._instance.equity and goals_left > 2 else "served"

    def _add_cuts(self, values: Floats, aim: Aim, in_out: bool) -> bool:
        """Most rounds look only at the *tight* outcomes: those that have needed a cut before."""
        self._rounds += 1
        first_look = self._tight | (aim == "transport" or self._rounds % _ROUNDS_BETWEEN_SWEEPS == 1)
        searches = [(self._step_towards(values), first_look)] if in_out else []
        for point, groups in *searches, (values, first_look), (values, ~first_look):
            looked_at = np.flatnonzero(groups & (self._servable > 0)).tolist()
            found = side_by_side(partial(self._broken_cuts, values, point, aim), looked_at)
            if cuts := [(group, cut) for group, each in zip(looked_at, found, strict=True) for cut in each]:
                self._tight[[group for group, _cut in cuts]] = True
                rows, limits = zip(*(self._row(group, cut) for group, cut in cuts), strict=True)
                self._goals.program.add_rows(sparse.csr_array(np.array(rows)), limits, np.inf)
                return True
        return False

    def _broken_cuts(self, values: Floats, point: Floats, aim: Aim, group: int) -> list[Cut]:
        """Those that touch at `point`, and that `values` break."""
        if self._watch.stopped:
            return []
        claim, tolerance = self._service(values, group, aim), 1e-6 * max(self._need[group], 1.0)
        cuts = self._generator(group).cuts(self._service(point, group, aim), aim)
        return [cut for cut in cuts if cut.excess(claim) > tolerance]

    def _step_towards(self, values: Floats) -> Floats:
        """The master's optimum jumps about, so cuts are sought on the way to it from a good plan (in-out)."""
        if self._core is not None:
            self._core = self._core + _STEP * (values - self._core)
        else:
            self._core = values.copy()
            if self._likely is not None:
                self._core[self._plan.open], self._core[self._plan.stock] = (
                    self._likely.opened,
                    self._likely.stock,
                )
        return self._core

    def _service(self, values: Floats, group: int, aim: Aim) -> Service:
        plan, budget = self._plan, self._rules.budget / self._network.dearest_lane
        if aim != "transport":
            transport = max(budget - values[plan.fixed_cost], 0.0)
        elif self._instance.weights is None:
            transport = values[plan.transport].max()
        else:
            transport = values[plan.transport[group]]
        return Service(
            np.maximum(values[plan.open], 0.0),
            np.maximum(values[plan.stock], 0.0),
            floor=0.0 if self._floors is None else float(values[self._floors[group]]),
            served=float(self._need[group] - values[self._unmet[group]]),
            transport=transport,
        )

    def _generator(self, group: int) -> CutGenerator:
        if group not in self._generators:
            network, shares = self._network, self._best_shares
            recourse, _places = recourse_of(self._instance, group, np.ones_like(network.may_open))
            best_share = shares.min() if self._instance.weights is None else shares[group]
            self._generators[group] = CutGenerator(
                self._sharing_lanes(recourse),
                network.dearest_lane,
                network.capacity,
                best_share if self._instance.equity else None,
            )
        return self._generators[group]

    def _sharing_lanes(self, recourse: Recourse) -> Recourse:
        """Most outcomes have the same lanes as the one before, and one copy is lighter and quicker."""
        for last in self._lanes[-1:]:
            if np.array_equal(last.cost, recourse.cost) and np.array_equal(
                np.asarray(last.delay), np.asarray(recourse.delay)
            ):
                return replace(recourse, cost=last.cost, delay=last.delay, longest_delay=last.delay)
        self._lanes = [recourse]
        return recourse

    def _row(self, group: int, cut: Cut) -> tuple[Floats, float]:
        plan, row = self._plan, np.zeros(self._goals.program.columns)
        row[plan.open], row[plan.stock] = cut.by_center, cut.by_stock
        row[plan.transport[group]], row[self._unmet[group]] = cut.money, cut.per_tonne
        if self._floors is not None:
            row[self._floors[group]] = -cut.per_share
        return row, cut.constant + cut.per_tonne * self._need[group]
