"""What the tree gets from the master problem: bounds, good sets of centers, and their plans."""

import math
from dataclasses import replace

import numpy as np

from ....case.network import network_of
from ....runtime.arrays import Flags, Floats, Indices
from ....runtime.progress import Watch
from ...formulation.instance import Instance
from ..node_model import Candidate, Estimate, margin
from ..opening_rules import Choices, OpeningRules
from ..pseudo_costs import fractional
from .floor_ranges import narrow_floors
from .master import Effort, Master
from .separation import has_exact_cuts

_ROOT, _NODE, _DIVE = Effort(4, gain=5e-4), Effort(2), Effort(2)
_QUICK_NODE = Effort(1, stride=0.5)
_LEAF, _EXACT_LEAF = Effort(3, gain=1e-4), Effort(2, gain=1e-4, exactly=True)
# A leaf that is given up has its flows written out, which can take a minute. While an earlier goal has slack,
# the bound may stand still for some rounds.
_PATIENT_LEAF = Effort(12, gain=1e-5, exactly=True)
_TO_THE_END = Effort(1, gain=0.0, exactly=True)
_WARMING_ROUNDS = 12
# On a smaller case, the tree finds good plans as soon as swaps would.
SWAPS_FROM_FLOWS = 100_000
_FIRST_GOAL = np.zeros(0)


class BendersSearch:
    def __init__(
        self, instance: Instance, best_shares: Floats, likely: Candidate | None, watch: Watch
    ) -> None:
        self._master, self._watch, self._likely = Master(instance, best_shares, watch), watch, likely
        self._rules = OpeningRules(instance.case)
        self._swaps_pay = network_of(instance.case).cost.size * len(instance.outcomes) > SWAPS_FROM_FLOWS
        # With thousands of cuts at hand, one more round seldom does what a good branch would.
        self._at_a_node = _QUICK_NODE if has_exact_cuts(instance) else _NODE
        self._at_a_leaf = [_LEAF, _PATIENT_LEAF] if has_exact_cuts(instance) else [_LEAF]
        self._floors_are_loose = instance.equity and has_exact_cuts(instance)
        self._valued: Candidate | None = None
        self._estimates = [0] * self._master.goal_count
        # For each goal, the sets of centers that were tried on it.
        self._tried: list[set[bytes]] = [set() for _goal in self._estimates]

    def estimate(
        self, choices: Choices, caps: Floats, cutoff: float, start: Indices | None
    ) -> Estimate | None:
        master, rank = self._master, len(caps)
        at_root = self._estimates[rank] == 0
        self._estimates[rank] += 1
        if self._floors_are_loose and self._valued is not None:
            self._floors_are_loose = False
            master.pose(self._rules.start, _FIRST_GOAL)
            narrow_floors(master, float(self._valued.goals[0]))
            master.refine(math.inf, _ROOT)
        master.pose(choices, caps)
        if at_root and self._likely is not None and choices.undecided.any():
            master.warm_up(self._likely, _WARMING_ROUNDS)
        if start is not None:
            master.rows.recall(start)
        efforts = [_ROOT if at_root else self._at_a_node] if choices.undecided.any() else self._at_a_leaf
        if (optimum := master.refine(cutoff, *efforts)) is None:
            return None
        opened, prices = optimum.values[master.plan.open], optimum.prices[master.plan.open]
        probe = master.rows.probe(choices, optimum) if optimum.objective < cutoff else None
        estimate = Estimate(
            optimum.objective,
            opened,
            prices,
            (),
            master.rows.mark(optimum),
            probe,
            holds_counts=probe is not None,
        )
        # A dive is tried often at first, and ever more seldom.
        is_due = math.log(self._estimates[rank], 4).is_integer() or not fractional(opened).any()
        if not is_due or optimum.objective >= cutoff or not choices.undecided.any():
            return estimate
        promising = self._dive(choices, caps, opened)
        if self._swaps_pay:
            # Centers that hold the first goal more cheaply are often near some that would better it.
            promising = self._improved(self._improved(promising, caps), _FIRST_GOAL)
        return estimate if self._watch.stopped else replace(estimate, promising=(promising,))

    def rules_out(self, opened: Flags, rival: Candidate) -> bool:
        """Whether these centers cannot match the rival's first goal."""
        to_match = float(rival.goals[0] + margin(rival.goals[0]))
        return self._bound(opened, _FIRST_GOAL, to_match) >= to_match

    def value(self, opened: Flags, rival: Candidate | None) -> Candidate | None:
        """Nearly the best stock for these centers, with its true goals. It needs exact cuts. None if it loses."""
        if self._valued is not None and (self._valued.opened == opened).all():
            return self._valued
        to_match = math.inf if rival is None else float(rival.goals[0] + margin(rival.goals[0]))
        stock = self._best_stock(Choices(opened, opened), to_match)
        if stock is None or (goals := self._true_goals(Choices(opened, opened), stock)) is None:
            return None
        candidate = Candidate(opened, stock, goals, rough=True)
        if rival is None or candidate.beats(rival):
            self._likely = self._valued = candidate
        return candidate

    def _best_stock(self, whole: Choices, to_match: float) -> Floats | None:
        master = self._master
        master.pose(whole, _FIRST_GOAL)
        optimum = master.refine(to_match, _LEAF, _EXACT_LEAF)
        if optimum is None or optimum.objective >= to_match:
            return None
        caps = _FIRST_GOAL
        while optimum is not None and len(caps) + 1 < master.goal_count:
            master.pose(whole, caps := np.append(caps, optimum.objective))
            optimum = master.refine(math.inf, _LEAF)
        return None if optimum is None else np.maximum(optimum.values[master.plan.stock], 0.0)

    def _true_goals(self, whole: Choices, stock: Floats) -> Floats | None:
        goals = _FIRST_GOAL
        for _rank in range(self._master.goal_count):
            self._master.pose(whole, goals, stock)
            if (optimum := self._master.refine(math.inf, _TO_THE_END)) is None or self._watch.stopped:
                return None
            goals = np.append(goals, max(optimum.objective, 0.0))
        return goals

    def _bound(self, opened: Flags, caps: Floats, cutoff: float) -> float:
        self._master.pose(Choices(opened, opened), caps)
        optimum = self._master.refine(cutoff, _LEAF)
        return -math.inf if optimum is None else optimum.objective

    def _dive(self, choices: Choices, caps: Floats, opened: Floats) -> Flags:
        """Open the partly open center that is nearest to open, again and again."""
        while (partly := opened * (fractional(opened) & choices.undecided)).sum() > 0.3:
            choices = Choices(choices.must_open | (opened > 1 - 1e-6), choices.may_open)
            choices = choices.fixing(int(partly.argmax()), True)
            if not self._rules.allow(choices):
                break
            self._master.pose(choices, caps)
            if (optimum := self._master.refine(math.inf, _DIVE)) is None:
                break
            opened = optimum.values[self._master.plan.open]
        return self._rules.rounded(opened)

    def _improved(self, opened: Flags, caps: Floats) -> Flags:
        """Open, close or swap one center at a time, while that helps. Known cuts rule most moves out at once."""
        tried = self._tried[len(caps)]
        if opened.tobytes() in tried:
            return opened
        tried.add(opened.tobytes())
        value = self._bound(opened, caps, math.inf)
        while not self._watch.stopped:
            cutoff = value * (1 - _LEAF.gain)
            moves = [each for each in self._rules.neighbours(opened) if each.tobytes() not in tried]
            bounds = [self._known_bound(each, caps, cutoff) for each in moves]
            for bound, move in sorted(zip(bounds, moves, strict=True), key=lambda pair: pair[0]):
                tried.add(move.tobytes())
                if bound < cutoff and (bound := self._bound(move, caps, cutoff)) < cutoff:
                    opened, value = move, bound
                    break
            else:
                break
        return opened

    def _known_bound(self, opened: Flags, caps: Floats, cutoff: float) -> float:
        self._master.pose(Choices(opened, opened), caps)
        optimum = self._master.bound(cutoff)
        return math.inf if optimum is None else optimum.objective
