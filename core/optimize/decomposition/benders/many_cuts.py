"""The master's cuts on a large case: thousands at a time, in a program that sifts them."""

from functools import partial

import numpy as np

from ....runtime.arrays import Indices
from ....runtime.progress import Watch
from ...highs.program import InfeasibleError
from ..dense_program import DenseProgram
from ..district_rows import DistrictRows
from ..districts import Districts
from ..goal_rows import GoalProgram, Optimum
from ..node_model import Probe
from ..opening_rules import Choices
from .cut_rows import CutRows
from .master_rules import MasterRules
from .pool import Pool

# Beyond the first figure, only the second stay: those that were last needed.
_MOST_ROWS, _ROWS_SPARED = 3500, 2500
_PROBING_PIVOTS = 50


class ManyCuts(CutRows[DenseProgram]):
    def __init__(self, master: MasterRules, pool: Pool, districts: Districts) -> None:
        self._districts, self._open = DistrictRows(master.rules, districts), master.plan.open
        program = partial(DenseProgram, dense=master.plan.fixed_cost + 1)
        super().__init__(GoalProgram(master.rules, master.costs, program), pool)

    def count(self, choices: Choices) -> None:
        self._districts.hold(self.goals.program, choices)

    def bound(self, rank: int, cutoff: float, watch: Watch) -> Optimum | None:
        program = self.goals.program
        if len(self._written) > _MOST_ROWS:
            self._drop(
                program.idle_rows(self._first_cut, len(self._written) - _ROWS_SPARED) - self._first_cut
            )
        program.cutoff = cutoff
        try:
            return self.goals.minimise(rank, watch)
        except InfeasibleError:
            # The districts' counts cost more than the budget, or no plan here has its floors in range.
            return Optimum(
                np.zeros(program.columns), np.inf, np.zeros(program.columns), np.zeros(program.rows)
            )

    def mark(self, optimum: Optimum) -> Indices:
        """The basis. Its rows move, so a cut goes by its number in the pool, counted on from the rules."""
        loose, binding = self.goals.program.basis()
        return np.array([loose, self._names()[binding]])

    def recall(self, mark: Indices) -> None:
        loose, names = mark
        cuts = names[names >= self._first_cut] - self._first_cut
        if len(self._pool.still_kept(cuts)) == len(cuts):
            self.write(cuts)
            (binding,) = np.nonzero(np.isin(self._names(), names, kind="table"))
            self.goals.program.start_from(loose, binding)

    def probe(self, choices: Choices, optimum: Optimum) -> Probe:
        opened = optimum.values[self._open]
        return self._districts.probe(self.goals.program, choices, opened, _PROBING_PIVOTS)

    def _names(self) -> Indices:
        return np.append(np.arange(self._first_cut), self._first_cut + self._written)
