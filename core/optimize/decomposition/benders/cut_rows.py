"""Which of the pool's cuts stand in the master's program."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Generic

import numpy as np

from ....runtime.arrays import Floats, Indices
from ....runtime.progress import Watch
from ...highs.program import Program
from ..goal_rows import GoalProgram, Kind, Optimum, sparse_program
from ..node_model import Probe
from ..opening_rules import Choices
from .master_rules import MasterRules
from .pool import ROUGHLY_BROKEN, Pool

# Beyond this many rows for each outcome, the cuts that have slack leave a program in HiGHS.
_ROWS_AN_OUTCOME, _FEW_ROWS, _SLACK = 2, 100, 0.02
_LOOKS_IN_THE_POOL = 2


class CutRows(ABC, Generic[Kind]):
    def __init__(self, goals: GoalProgram[Kind], pool: Pool) -> None:
        self.goals, self._pool = goals, pool
        self._first_cut, self._written = goals.program.rows, np.zeros(0, dtype=np.intp)

    def count(self, choices: Choices) -> None:
        """Hold the choices' counts of districts, if this kind can."""

    def write(self, cuts: Indices) -> bool:
        """Whether any was new."""
        new, program = cuts[~np.isin(cuts, self._written, kind="table")], self.goals.program
        if len(new):
            program.add_rows(*self._pool.rows(new, program.columns), np.inf)
            self._written = np.append(self._written, new)
        return len(new) > 0

    @abstractmethod
    def bound(self, rank: int, cutoff: float, watch: Watch) -> Optimum | None:
        """From the cuts already found. Any bound of `cutoff` or more will do. None if stopped."""

    @abstractmethod
    def mark(self, optimum: Optimum) -> Indices:
        """What `recall` needs, to start near the latest optimum again."""

    @abstractmethod
    def recall(self, mark: Indices) -> None: ...

    def probe(self, choices: Choices, optimum: Optimum) -> Probe | None:
        """For the latest optimum, if the program is quick enough."""
        return None

    def _drop(self, positions: Indices) -> None:
        self.goals.program.delete_rows(self._first_cut + positions)
        self._written = np.delete(self._written, positions)


class FewCuts(CutRows[Program]):
    """HiGHS slows with every row, so it holds little more than those that bind."""

    def __init__(self, master: MasterRules, pool: Pool, claims: Callable[[Floats], Floats]) -> None:
        """`claims` gives the values that the pool's cuts are tried on."""
        super().__init__(GoalProgram(master.rules, master.costs, sparse_program), pool)
        self._claims, self._most_rows = claims, _FEW_ROWS + _ROWS_AN_OUTCOME * len(master.need)

    def bound(self, rank: int, cutoff: float, watch: Watch) -> Optimum | None:
        # Each solve is so short that a Stop can wait for its end.
        watch = Watch(deadline=watch.deadline)
        optimum = self._minimise(rank, watch)
        for _look in range(_LOOKS_IN_THE_POOL):
            if optimum is None or optimum.objective >= cutoff:
                break
            cuts, excess = self._pool.most_broken(self._claims(optimum.values))
            if not self.write(cuts[excess > ROUGHLY_BROKEN]):
                break
            optimum = self._minimise(rank, watch)
        return optimum

    def mark(self, optimum: Optimum) -> Indices:
        cuts = self._pool.still_kept(self._written)
        return cuts[self._pool.excess(cuts, optimum.values) >= -_SLACK]

    def recall(self, mark: Indices) -> None:
        self.write(self._pool.still_kept(mark))

    def _minimise(self, rank: int, watch: Watch) -> Optimum | None:
        optimum = self.goals.minimise(rank, watch)
        if optimum is not None and len(self._written) > self._most_rows:
            self._drop(np.flatnonzero(~np.isin(self._written, self.mark(optimum))))
        return optimum
