"""Groups of neighbouring centers. Closing one center often just opens its neighbour, so that the bound hardly
moves. Deciding how many open in a district moves it more."""

from dataclasses import dataclass

import numpy as np

from ...case.model import Case
from ...case.network import network_of
from ...runtime.arrays import Floats


@dataclass(frozen=True, eq=False)
class Districts:
    """`members` is districts × centers. Each center is the district of its number, and each later one joins two."""

    members: Floats
    halves: list[tuple[int, int]]

    def can_hold(self, fewest: list[float], most: list[float]) -> bool:
        """Whether some set of centers has a count within both limits in every district."""
        for district, (one, other) in enumerate(self.halves, self.members.shape[1]):
            fewest[district] = max(fewest[district], fewest[one] + fewest[other])
            most[district] = min(most[district], most[one] + most[other])
        return all(low <= high for low, high in zip(fewest, most, strict=True))


def districts_of(case: Case) -> Districts:
    """By the cost of the lanes between them. The last district is the whole case."""
    from scipy.cluster.hierarchy import linkage

    network = network_of(case)
    apart = np.minimum(network.cost[:, network.home], 2 * network.dearest_lane)
    members, halves = list(np.eye(len(apart))), []
    if len(apart) > 1:
        joins = linkage((apart + apart.T)[np.triu_indices(len(apart), 1)], "average")
        halves = [(int(one), int(other)) for one, other in joins[:, :2]]
    for one, other in halves:
        members.append(members[one] + members[other])
    return Districts(np.array(members), halves)
