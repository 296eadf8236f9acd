"""Cuts from the cheapest way to make the deliveries that a plan claims: a transportation problem.

Beside the centers it has two sources. *Nothing* fills the need that the claim leaves unmet, at no cost, and its
price is the worth of a tonne. *Elsewhere* fills any need at a penalty, and is used only if the claim is impossible.
One more sink takes whatever is left over.

This is several times as quick as `program_cuts.py`, but knows nothing of the goal `time`.
"""

from typing import Any

import numpy as np

from ....runtime.arrays import Floats
from ...aggregation import clustered, mean_by_bundle
from ...highs.program import SolverError
from ..compiled.flow_cut import POSSIBLE, UNSETTLED, Claim, Needs, flow_cut
from ..compiled.links import Floor
from ..compiled.pricing import BLOCK
from ..recourse import Recourse
from .cuts import CLOSED, Aim, Cut, Service

_BUNDLES = 100
# A center that is barely open takes as long to price as several others, and hardly moves their prices.
_BARELY_OPEN = 0.04


class FlowCuts:
    def __init__(self, recourse: Recourse, capacity: Floats, most_centers: int) -> None:
        """Costs are in loads on the dearest lane."""
        cost, (demand,) = recourse.cost, recourse.demand
        bundle_of, blocks = clustered(demand, cost, _BUNDLES), np.arange(0, len(demand), BLOCK)
        span = [each.reduceat(cost, blocks, axis=1).T for each in (np.minimum, np.maximum)]
        arrays: tuple[Any, ...] = (
            demand,
            cost,
            span,
            bundle_of,
            *mean_by_bundle(demand, cost, bundle_of),
            recourse.usable.copy(),
            capacity.copy(),
        )
        # With one layout for every array, the loops are compiled once.
        self._needs = Needs._make(map(np.ascontiguousarray, arrays))
        self._total, self._most_centers = float(demand.sum()), float(most_centers)
        # Each problem starts from the prices of the last.
        self._rents = np.zeros(len(capacity) + 2)

    def cuts(self, service: Service, aim: Aim, *, exactly: bool) -> list[Cut]:
        claims, floor, closed = [], service.floor, CLOSED if exactly else _BARELY_OPEN
        least, most = service.floor_range
        if aim != "floor":
            everything = Floor(1.0, 1.0, 1.0, self._most_centers)
            claims.append(Claim(everything, max(self._total - service.served, 0.0), 1 - floor, closed))
        # A partly open center may fill less of the floor alone than of the whole need.
        if floor and (aim == "floor" or (floor < 1 and (service.opened % 1 > CLOSED).any())):
            alone = Floor(floor, least if least <= floor else 0.0, max(most, floor), self._most_centers)
            claims.append(Claim(alone, 0.0, 0.0, closed))
        return [cut for claim in claims for cut in self._cuts(service, claim, exactly)]

    def _cuts(self, service: Service, claim: Claim, exactly: bool) -> list[Cut]:
        found, needs = [], self._needs
        # The penalty only makes an impossible claim dear. With money free, a second cut forbids it.
        for money in (1.0, 0.0) if service.transport < np.inf else (0.0,):
            rents, by_center = self._rents if money else self._rents.copy(), np.zeros(len(needs.usable))
            # With money free only the lanes count, and the places of a bundle all have the same.
            by_place = exactly and money > 0
            state, constant, per_tonne, per_share = flow_cut(
                needs, service.opened, service.stock, claim, money, by_place, rents, by_center
            )
            # Any prices give a true cut. Only the best ones show that a claim which breaks none is true.
            if exactly and state == UNSETTLED:
                raise SolverError("A transportation problem did not settle")
            if money or state != POSSIBLE:
                found.append(Cut(money, constant, per_tonne, per_share, by_center, rents[:-2] * needs.usable))
            if state == POSSIBLE:
                break
        return found
