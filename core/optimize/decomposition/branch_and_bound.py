"""Branch and bound over which centers open, for all the goals in one tree.

Every leaf keeps a bound for each goal. A leaf that cannot match the best plan on an earlier goal is never
looked at for a later one, so where the first goal has few optima the others cost almost nothing.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Flags, Floats
from ...runtime.progress import Progress, Watch
from ...runtime.threads import side_by_side
from ...wording.i18n import Text
from ..rounding import relative_gap
from .leaves import Agenda, Leaf
from .node_model import Candidate, Estimate, NodeModel, margin
from .opening_rules import Choices, OpeningRules
from .pseudo_costs import Branching, Part

_LOST = math.inf, True
# From this gap on, a bound is worth trying before a set of centers is valued exactly.
_WIDE_GAP = 1e-3
# Once a goal is this near to its gap, finishing the proof matters more than narrowing the bound.
_DIVING_GAP = 0.01


@dataclass(frozen=True)
class Aim:
    """A goal counts as proven once no plan can be better by more than the share `gap`.

    It is left as it is, unproven, once `most_nodes` have been spent on it.

    Where the goals are `steep`, a hair's slack in the first buys much of the next. So a leaf that might hold a
    better first goal is split on that one, whatever its gap, until it has lost or has one set of centers.

    Where the model `dives`, a nearly proven goal's leaves are taken depth first. It must find good plans early.
    """

    label: Text
    gap: float
    most_nodes: float = math.inf
    steep: bool = False
    dives: bool = False


class _Task(NamedTuple):
    """To raise the leaf's bound on one goal as far as `cutoff`."""

    leaf: Leaf
    rank: int
    cutoff: float


@dataclass(frozen=True, eq=False)
class _Frontier:
    """A search where it stopped, leaf by leaf. The bounds on later goals hold only beside `best`."""

    model: type
    best: Candidate
    choices: list[Choices]
    bounds: Floats


class BranchAndBound:
    def __init__(
        self,
        model: NodeModel,
        rules: OpeningRules,
        aims: Sequence[Aim],
        watch: Watch,
        announce: Callable[["BranchAndBound"], None],
        floor: float = 0.0,
    ) -> None:
        """`announce` is called with each better plan. `floor` is a bound already known for the first goal."""
        self._model, self._rules, self._aims = model, rules, aims
        self._watch, self._announce = watch, announce
        self._leaves = {Leaf(rules.start, np.pad([floor], (0, len(aims) - 1)))}
        self._branching = [Branching(rules) for _aim in aims]
        # The last goal on which each set of centers was valued, and whether exactly.
        self._valued: dict[bytes, tuple[float, bool]] = {}
        self._nodes = [0] * len(aims)
        self.best: Candidate | None = None

    def search(self, give_up_above: float = math.inf) -> None:
        """Go on until every goal is proven, or the first is known to be above `give_up_above`."""
        while not self._watch.stopped and self.bound(0) <= give_up_above:
            if (rank := self._unproven_goal()) is None:
                break
            if self.best is not None and self.offer(self.best.opened, rank):
                continue
            self._prove(rank, give_up_above)

    def frontier(self) -> object:
        """What `resume` needs. None if there is nothing to go on with."""
        if self.best is None or self.finished:
            return None
        choices, bounds = zip(*((leaf.choices, leaf.bounds) for leaf in self._leaves), strict=True)
        return _Frontier(type(self._model), self.best, list(choices), np.array(bounds))

    def resume(self, frontier: object) -> bool:
        """Start where an earlier search of the same instance stopped, if it used this kind of model."""
        if not isinstance(frontier, _Frontier) or frontier.model is not type(self._model):
            return False
        self._leaves = {Leaf(*each) for each in zip(frontier.choices, frontier.bounds.copy(), strict=True)}
        self.best, self._valued[frontier.best.opened.tobytes()] = frontier.best, (0, False)
        self._announce(self)
        # A model starts its estimates from the best plan that it has valued itself.
        self._model.value(self.best.opened, None, 0, False)
        return True

    @property
    def finished(self) -> bool:
        return self.best is not None and self._unproven_goal() is None

    @property
    def gap(self) -> float | None:
        """The largest over the goals. None while some goal has no bound above 0."""
        if self.best is None:
            return None
        gap = max(relative_gap(self.best.goals[rank], self.bound(rank)) for rank in range(len(self._aims)))
        return gap if gap < 1 else None

    def bound(self, rank: int) -> float:
        reached = math.inf if self.best is None else self.best.goals[rank]
        return float(min([reached, *(leaf.bounds[rank] for leaf in self._contenders(rank))]))

    def offer(self, opened: Flags, rank: int = 0, *, exactly: bool = False) -> bool:
        """Value this set of centers, and keep it if it is the best so far."""
        known = self._valued.get(opened.tobytes(), (-1, False))
        if known >= (rank, exactly) or not self._rules.allow(Choices(opened, opened)):
            return False
        candidate = self._model.value(opened, self.best, rank, exactly)
        if not self._watch.stopped:
            self._valued[opened.tobytes()] = _LOST if candidate is None else (rank, not candidate.rough)
        if candidate is None or (self.best is not None and not candidate.beats(self.best)):
            return False
        if self.best is not None:
            # A bound that was proven under a cap says nothing once that cap is raised.
            raised = np.flatnonzero(candidate.goals > self.best.goals + margin(self.best.goals))
            for leaf in self._leaves if len(raised) else ():
                leaf.bounds[raised[0] + 1 :] = 0.0
        self.best = candidate
        self._announce(self)
        return True

    def _contenders(self, rank: int) -> list[Leaf]:
        """The leaves that may hold a plan as good as the best on every goal before `rank`."""
        leaves = list(self._leaves)
        if self.best is None or rank == 0 or not leaves:
            return leaves
        caps = self.best.goals[:rank] + margin(self.best.goals[:rank])
        fits = (np.array([leaf.bounds[:rank] for leaf in leaves]) <= caps).all(axis=1)
        return [leaves[index] for index in np.flatnonzero(fits)]

    def _cutoff(self, rank: int) -> float:
        if self.best is None:
            return math.inf
        reached = self.best.goals[rank]
        return float(reached - max(self._aims[rank].gap * reached * (1 - 1e-9), 0.9 * float(margin(reached))))

    def _unproven_goal(self) -> int | None:
        open_goals = (rank for rank, aim in enumerate(self._aims) if self._nodes[rank] < aim.most_nodes)
        return next((rank for rank in open_goals if self.bound(rank) < self._cutoff(rank)), None)

    def _prove(self, rank: int, give_up_above: float) -> None:
        """Split leaves until the goal is proven, or a better plan changes what must be proved."""
        aim, best, cutoff = self._aims[rank], self.best, self._cutoff(rank)
        agenda = Agenda((leaf for leaf in self._contenders(rank) if leaf.bounds[rank] < cutoff), rank)
        while agenda and self.best is best and not self._watch.stopped and self._nodes[rank] < aim.most_nodes:
            leaves, weakest = agenda.take(self._model.leaves_at_once), agenda.weakest
            if rank == 0 and weakest > give_up_above:
                return
            gap = relative_gap(best.goals[rank], weakest) if best and weakest > 0 else None
            self._watch.report(Progress(aim.label, rank / len(self._aims), gap))
            self._nodes[rank] += len(leaves)
            tasks = [self._task(leaf, rank, cutoff) for leaf in leaves]
            for task in filter(self._needs_exact_value, tasks):
                self._settle(task.leaf, task.rank)
            tasks = [task for task in tasks if not self._needs_exact_value(task)]
            is_near = gap is not None and gap <= aim.gap + _DIVING_GAP
            for task, estimate in zip(tasks, side_by_side(self._estimate, tasks, 2), strict=True):
                for child in self._split(task, estimate) if estimate and self.best is best else ():
                    agenda.add(child, diving=aim.dives and (is_near or task.rank < rank))

    def _task(self, leaf: Leaf, rank: int, cutoff: float) -> _Task:
        if self._aims[rank].steep and self.best is not None and leaf.choices.undecided.any():
            first, tie = self.best.goals[0], float(margin(self.best.goals[0]))
            if leaf.bounds[0] < first - tie:
                return _Task(leaf, 0, first + 2 * tie)
        return _Task(leaf, rank, cutoff)

    def _needs_exact_value(self, task: _Task) -> bool:
        return not task.leaf.choices.undecided.any() and self._aims[task.rank].gap < _WIDE_GAP

    def _estimate(self, task: _Task) -> Estimate | None:
        """None if stopped."""
        leaf, rank, cutoff = task
        caps = np.zeros(0) if self.best is None else self.best.goals[:rank]
        return self._model.estimate(leaf.choices, caps, cutoff, leaf.start)

    def _split(self, task: _Task, estimate: Estimate) -> list[Leaf]:
        """Bound the leaf, and return the leaves that replace it and still need work."""
        leaf, rank, cutoff = task
        if leaf.branch is not None:
            self._branching[rank].learn(leaf.branch, min(estimate.bound, cutoff) - leaf.bounds[rank])
        leaf.bounds[rank] = max(leaf.bounds[rank], estimate.bound)
        # An estimate that was cut short has a true bound, but its probe would look at a half-solved program.
        if leaf.bounds[rank] >= cutoff or self._watch.stopped:
            return []
        if not leaf.choices.undecided.any():
            self._settle(leaf, rank)
            return []
        best = self.best
        for opened in estimate.promising:
            self.offer(opened, rank)
        if self.best is not best and (rank > 0 or leaf.bounds[0] >= self._cutoff(0)):
            return []

        self._leaves.remove(leaf)
        choices = self._fix_by_price(leaf, rank, estimate, cutoff)
        if estimate.spans:
            parts = [Part(replace(choices, span=span)) for span in estimate.spans]
        else:
            parts = self._branching[rank].parts(choices, estimate, cutoff)
        children = []
        for part in parts:
            if self._rules.allow(part.choices):
                children.append(child := Leaf(part.choices, leaf.bounds.copy(), estimate.start, part.branch))
                if part.reaches_cutoff:
                    child.bounds[rank] = cutoff
        self._leaves.update(children)
        return [child for child in children if child.bounds[rank] < cutoff]

    def _settle(self, leaf: Leaf, rank: int) -> None:
        """A leaf with one set of centers has lost once that is valued, or is no better than the best."""
        if not self._watch.stopped:
            self.offer(leaf.choices.must_open, rank, exactly=True)
        if self._watch.stopped:
            return
        if self.best is None or self._valued[leaf.choices.must_open.tobytes()] == _LOST:
            self._leaves.remove(leaf)
        else:
            leaf.bounds[rank] = self.best.goals[rank]

    def _fix_by_price(self, leaf: Leaf, rank: int, estimate: Estimate, cutoff: float) -> Choices:
        """Set aside, each as its own leaf, the choices that their price alone rules out."""
        choices, if_flipped = leaf.choices, estimate.bound + np.abs(estimate.prices)
        for center in np.flatnonzero(choices.undecided & (if_flipped >= cutoff)).tolist():
            stays_open = bool(estimate.prices[center] < 0)
            other = Leaf(choices.fixing(center, not stays_open), leaf.bounds.copy(), estimate.start)
            other.bounds[rank] = if_flipped[center]
            if self._rules.allow(other.choices):
                self._leaves.add(other)
            choices = choices.fixing(center, stays_open)
        return choices
