"""The master's cuts on a large case: thousands at a time, in a program that sifts them."""

from functools import partial

import numpy as np

from ....runtime.arrays import Indices
from ....runtime.progress import Watch
from ...highs.program import InfeasibleError
from ..dense_program import DenseProgram
from ..districts import Districts
from ..goal_rows import GoalProgram, Optimum
from ..node_model import Probe
from ..opening_rules import Choices
from ..pseudo_costs import fractional
from .cut_rows import CutRows
from .master_rules import MasterRules
from .pool import Pool

# Beyond the first figure, only the second stay: those that were last needed.
_MOST_ROWS, _ROWS_SPARED = 3500, 2500


class ManyCuts(CutRows[DenseProgram]):
    def __init__(self, master: MasterRules, pool: Pool, districts: Districts) -> None:
        # The centers come first, so that a center's number is its column. The other districts get rows.
        self._districts, self._centers = districts, len(master.plan.open)
        self._counts = master.rules.rows(len(districts.halves))
        district, center = np.nonzero(districts.members[self._centers :])
        master.rules.put(self._counts[district], center)
        program = partial(DenseProgram, dense=master.plan.fixed_cost + 1)
        super().__init__(GoalProgram(master.rules, master.costs, program), pool)

    def count(self, choices: Choices) -> None:
        fewest, most = choices.limits(self._districts)
        self._is_held = np.isin(
            self._centers + np.arange(len(self._counts)), [each.district for each in choices.counts]
        )
        self.goals.program.bound_rows(self._counts, fewest[self._centers :], most[self._centers :])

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
            self.goals.program.start_from(loose, np.flatnonzero(np.isin(self._names(), names)))

    def probe(self, optimum: Optimum) -> Probe:
        program, counts = (
            self.goals.program,
            self._districts.members[self._centers :] @ optimum.values[: self._centers],
        )
        rise = program.probe(self._counts[fractional(counts) | self._is_held])
        variable = [*range(self._centers), *(program.columns + self._counts).tolist()]
        return lambda count: rise(variable[count.district], count.fewest, count.most)

    def _names(self) -> Indices:
        return np.append(np.arange(self._first_cut), self._first_cut + self._written)
