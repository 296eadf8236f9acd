"""Needs as the adversary sees them."""

from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats


@dataclass(frozen=True, eq=False)
class Needs:
    """`cost` is stocked centers × needs, in the unit of the money, and infinite where there is no lane."""

    tonnes: Floats
    cost: Floats
    delay: Floats | None

    @property
    def lanes(self) -> list[tuple[int, int]]:
        return [(i, j) for i, j in np.argwhere(np.isfinite(self.cost)).tolist()]

    def worth(self, center: int, need: int) -> float:
        return 1.0 if self.delay is None else float(1 - self.delay[center, need])
