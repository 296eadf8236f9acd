"""The node model that suits any instance: linear programs bound it and value it."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from ...case.network import network_of
from ...runtime.arrays import Flags, Floats
from ...runtime.progress import Watch
from ..formulation.instance import Instance
from .benders.search import BendersSearch
from .benders.separation import has_exact_cuts
from .column_generation import ColumnGeneration
from .compact_model import CompactModel
from .compiled.ahead import wait_for_compiling
from .ideal_deliveries import best_share
from .node_model import Candidate, Estimate
from .opening_rules import Choices
from .recourse import group_count, recourse_of
from .subproblem import Subproblem

# Up to this many sinks, a relaxation with flows in it is quicker than one with cuts.
FEW_SINKS = 250


class LinearModel:
    leaves_at_once = 1

    def __init__(self, instance: Instance, watch: Watch, *, roughly: bool = False) -> None:
        """`roughly`: a goal need not be at its exact optimum before the next is looked at."""
        self._instance, self._watch, self._roughly = instance, watch, roughly
        self._benders: BendersSearch | None = None
        self._best_shares = np.array(
            [
                best_share(instance.case, each, instance.goal) if instance.equity else 1.0
                for each in instance.outcomes
            ]
        )
        self._leader: Subproblem | None = None

    def value(self, opened: Flags, rival: Candidate | None, rank: int, exactly: bool) -> Candidate | None:
        """Exact cuts give a rough plan soonest, unless a subproblem has already settled its first goal."""
        leader = self._leader
        subproblem = leader if leader is not None and (leader.opened == opened).all() else None
        is_settled = subproblem is not None and subproblem.is_exact(0)
        if self._benders is not None and has_exact_cuts(self._instance) and not exactly and not is_settled:
            return self._benders.value(opened, rival)
        return self._by_subproblem(subproblem, opened, rival, rank, exactly)

    def estimate(self, choices: Choices, caps: Floats, cutoff: float, start: Any) -> Estimate | None:
        if has_exact_cuts(self._instance) and not wait_for_compiling(self._watch):
            return None
        return self._relaxation.estimate(choices, caps, cutoff, start)

    def _by_subproblem(
        self, subproblem: Subproblem | None, opened: Flags, rival: Candidate | None, rank: int, exactly: bool
    ) -> Candidate | None:
        """Goes on with `subproblem`, if these centers have one."""
        if subproblem is None:
            if rival is not None and self._benders is not None and self._benders.rules_out(opened, rival):
                return None
            subproblem = Subproblem(self._instance, opened, self._best_shares, self._watch)
        elif self._roughly and not exactly and subproblem.candidate is not None:
            return replace(subproblem.candidate, rough=True)
        # Where cuts will value plans far sooner, the first need only be quick.
        roughly = self._roughly or has_exact_cuts(self._instance)
        if not subproblem.can_match(rival, rank, exactly, roughly) or subproblem.candidate is None:
            return None
        if rival is None or subproblem.candidate.beats(rival):
            self._leader = subproblem
            subproblem.round_off(rank, briefly=rival is None)
        return replace(subproblem.candidate, rough=not subproblem.is_exact(rank))

    @cached_property
    def _relaxation(self) -> ColumnGeneration | BendersSearch:
        instance, groups = self._instance, group_count(self._instance)
        if not instance.shared_flows and groups * len(instance.case.places) > FEW_SINKS:
            best = None if self._leader is None else self._leader.candidate
            self._benders = BendersSearch(instance, self._best_shares, best, self._watch)
            return self._benders
        may_open = network_of(instance.case).may_open
        centers = np.ones_like(may_open)
        recourses = [recourse_of(instance, group, centers)[0] for group in range(groups)]
        likely = may_open if self._leader is None else self._leader.opened
        return ColumnGeneration(
            CompactModel(instance, recourses, centers, self._best_shares), likely, self._watch
        )
