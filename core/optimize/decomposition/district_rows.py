"""The counts of districts in a dense program whose first columns are the centers' openings."""

import numpy as np

from ...runtime.arrays import Floats
from ..highs.assembly import Assembly
from .dense_program import DenseProgram
from .districts import Districts
from .node_model import Probe
from .opening_rules import Choices
from .pseudo_costs import fractional


class DistrictRows:
    def __init__(self, rules: Assembly, districts: Districts) -> None:
        self._districts, self._centers = districts, districts.members.shape[1]
        self._members, self._rows = districts.members[self._centers :], rules.rows(len(districts.halves))
        district, center = np.nonzero(self._members)
        rules.put(self._rows[district], center)

    def hold(self, program: DenseProgram, choices: Choices) -> None:
        fewest, most = choices.limits(self._districts)
        program.bound_rows(self._rows, fewest[self._centers :], most[self._centers :])

    def probe(self, program: DenseProgram, choices: Choices, opened: Floats, pivots: int) -> Probe:
        """For the program's latest optimum."""
        matters = fractional(self._members @ opened)
        matters[[count.district - self._centers for count in choices.counts]] = True
        rise = program.probe(self._rows[matters], pivots)
        variable = [*range(self._centers), *(program.columns + self._rows).tolist()]
        return lambda count: rise(variable[count.district], count.fewest, count.most)
