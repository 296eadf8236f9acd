"""Needs as the adversary sees them."""

from dataclasses import dataclass

import numpy as np

from ...runtime.arrays import Floats, Indices
from ..aggregation import clustered, mean_by_bundle, priced


@dataclass(frozen=True, eq=False)
class Needs:
    """`cost` is stocked centers × needs, in the unit of the money, and infinite where there is no lane."""

    tonnes: Floats
    cost: Floats
    delay: Floats | None

    @property
    def hardship(self) -> Floats:
        """The costs, and under them any delays."""
        return (
            self.cost if self.delay is None else np.vstack([self.cost, priced(self.cost, 0.0) + self.delay])
        )

    def at(self, places: Indices, tonnes: Floats) -> "Needs":
        """These places, needing their entries of `tonnes`."""
        return Needs(
            tonnes[places], self.cost[:, places], None if self.delay is None else self.delay[:, places]
        )

    def joined(self, other: "Needs") -> "Needs":
        delay = None if self.delay is None or other.delay is None else np.hstack([self.delay, other.delay])
        return Needs(np.append(self.tonnes, other.tonnes), np.hstack([self.cost, other.cost]), delay)

    def clusters(self, count: int) -> Indices:
        return clustered(self.tonnes, self.hardship, count)

    def bundled(self, bundle: Indices) -> "Needs":
        """A bundle is served in the same proportions throughout, which can only overstate a shortfall."""
        size, cost = mean_by_bundle(self.tonnes, self.cost, bundle)
        return Needs(
            size, cost, None if self.delay is None else mean_by_bundle(self.tonnes, self.delay, bundle)[1]
        )
