"""The Benders master problem. It has no flows: cuts tie each outcome's service and transport cost to the plan."""

import math
from collections import deque

import numpy as np
from scipy import sparse

from ...case.clock import reachable
from ...case.network import network_of
from ...runtime.arrays import Floats
from ...runtime.progress import Watch
from ..formulation.instance import Instance
from ..highs.assembly import Assembly
from .benders_cuts import Cut, CutGenerator, Service
from .first_stage import write_first_stage
from .goal_rows import GoalProgram, write_goals, write_shares
from .node_model import Estimate, margin
from .opening_rules import Choices, OpeningRules
from .pseudo_costs import fractional
from .recourse import recourse_of

# Over this many rounds of cuts, the bound must close a tenth of its way to the cutoff.
_ROOT_PATIENCE, _NODE_PATIENCE = 8, 1
_ROUNDS_BETWEEN_SWEEPS = 10


class BendersMaster:
    """Most rounds look only at the *tight* outcomes: those that have needed a cut before."""

    def __init__(self, instance: Instance, best_shares: Floats, watch: Watch) -> None:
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
        self._generators: dict[int, tuple[CutGenerator, bool]] = {}
        self._tight = np.zeros(len(need), dtype=bool)
        self._rounds = self._estimates = 0

    def estimate(self, choices: Choices, caps: Floats, cutoff: float) -> Estimate | None:
        """Refining ends once the bound reaches `cutoff`, or closes little of the way to it."""
        goals, plan = self._goals, self._plan
        goals.program.bound_columns(plan.open, choices.must_open, choices.may_open)
        goals.cap(caps + margin(caps) / 10, firm=False)
        at_root = bool((choices.undecided == self._rules.start.undecided).all())
        bounds = deque([-math.inf], maxlen=_ROOT_PATIENCE if at_root else _NODE_PATIENCE)
        while (optimum := goals.minimise(len(caps), self._watch)) is not None:
            bound, opened = optimum.objective, optimum.values[plan.open]
            stalled = len(bounds) == bounds.maxlen and bound - bounds[0] < (cutoff - bound) / 10
            bounds.append(bound)
            if bound >= cutoff or stalled or not self._add_cuts(optimum.values, len(caps), sweep=at_root):
                self._estimates += 1
                # Rounding is tried often at first, and ever more seldom.
                is_due = math.isqrt(self._estimates) ** 2 == self._estimates
                worth_valuing = at_root or is_due or not fractional(opened).any()
                promising = (self._rules.rounded(opened),) if worth_valuing else ()
                return Estimate(bound, opened, optimum.prices[plan.open], promising)
        return None

    def _add_cuts(self, values: Floats, rank: int, sweep: bool) -> bool:
        self._rounds += 1
        first_look = self._tight | (sweep or self._rounds % _ROUNDS_BETWEEN_SWEEPS == 0)
        for groups in first_look, ~first_look:
            cuts = [
                (group, cut)
                for group in np.flatnonzero(groups).tolist()
                for cut in self._broken_cuts(values, rank, group)
            ]
            if cuts:
                self._tight[[group for group, _cut in cuts]] = True
                rows, limits = zip(*(self._row(group, cut) for group, cut in cuts), strict=True)
                self._goals.program.add_rows(sparse.csr_array(np.array(rows)), limits, np.inf)
                return True
        return False

    def _broken_cuts(self, values: Floats, rank: int, group: int) -> list[Cut]:
        plan, instance, goals_left = self._plan, self._instance, len(self._goals.costs) - rank
        if self._watch.stopped or not self._servable[group]:
            return []
        service = Service(
            values[plan.open],
            values[plan.stock],
            floor=0.0 if self._floors is None else float(values[self._floors[group]]),
            served=None
            if instance.equity and goals_left > 2
            else float(self._need[group] - values[self._unmet[group]]),
        )
        budget = instance.case.settings.budget
        if goals_left > 1:
            allowed = (
                math.inf if budget is None else budget / self._network.dearest_lane - values[plan.fixed_cost]
            )
        else:
            allowed = (
                values[plan.transport].max() if instance.weights is None else values[plan.transport[group]]
            )
        generator, lanes_bind = self._generator(group)
        limits = [(1.0, allowed)] * bool(allowed < math.inf) + [(0.0, 0.0)] * lanes_bind
        cuts = ((generator.cut(service, money), limit) for money, limit in limits)
        return [cut for cut, limit in cuts if cut.at(service) > limit + 1e-6 * max(limit, 1.0)]

    def _generator(self, group: int) -> tuple[CutGenerator, bool]:
        if group not in self._generators:
            network = self._network
            recourse, _places = recourse_of(self._instance, group, np.ones_like(network.may_open))
            best_share = (
                self._best_shares.min() if self._instance.weights is None else self._best_shares[group]
            )
            lanes_bind = recourse.delay is not None or bool(
                np.isinf(recourse.cost[network.may_open & (recourse.usable > 0)]).any()
            )
            self._generators[group] = (
                CutGenerator(recourse, network.dearest_lane, network.capacity, best_share),
                lanes_bind,
            )
        return self._generators[group]

    def _row(self, group: int, cut: Cut) -> tuple[Floats, float]:
        plan, row = self._plan, np.zeros(self._goals.program.columns)
        row[plan.open], row[plan.stock] = cut.by_center, cut.by_stock
        row[plan.transport[group]], row[self._unmet[group]] = cut.money, cut.per_tonne
        if self._floors is not None:
            row[self._floors[group]] = -cut.per_share
        return row, cut.constant + cut.per_tonne * self._need[group]
