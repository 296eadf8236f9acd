"""The cheapest centers for deliveries that are already settled: a capacitated facility location problem."""

import math

import numpy as np

from ...runtime.arrays import Flags, Floats, Indices
from ...runtime.progress import Watch
from ..aggregation import first_bundles
from ..formulation.instance import Instance
from .ideal_deliveries import Ideal
from .lagrangian_relaxation import LagrangianRelaxation, Sinks, centers_of
from .node_model import Candidate, Estimate
from .opening_rules import Choices, OpeningRules
from .transportation import cheapest_shipment


class FacilityLocation:
    """Tonnes that a place may or may not get are a sink of their own."""

    leaves_at_once = 1

    def __init__(self, instance: Instance, ideal: Ideal, watch: Watch) -> None:
        self._rules, self._watch, self._total = OpeningRules(instance.case), watch, ideal.total
        self._usable, self._places = float(instance.outcomes[0].usable.max()), len(ideal.least)
        sizes = np.concatenate([ideal.least, ideal.most - ideal.least])
        (real,) = np.nonzero(sizes > 0)
        self._size, self._place = sizes[real], real % self._places
        required = int(np.count_nonzero(real < self._places))
        wanted = ideal.total - float(ideal.least.sum())
        self._sinks = Sinks(self._size, required, np.ones(len(real) - required), wanted)
        self._centers = centers_of(instance, self._place)

    def value(self, opened: Flags, rival: Candidate | None, rank: int, exactly: bool) -> Candidate | None:
        if not self._has_room(Choices(opened, opened)):
            return None
        centers, present = self._centers, np.flatnonzero(opened)
        # One more source takes the tonnes that are left out.
        cost = np.vstack(
            [centers.cost[present], np.where(np.arange(len(self._size)) < self._sinks.required, np.inf, 0.0)]
        )
        supply = np.append(centers.capacity[present], max(self._size.sum() - self._total, 0.0))
        fixed = centers.opening_cost[present].sum()
        cutoff = math.inf if rival is None else rival.goals[0] - fixed
        shipment = cheapest_shipment(cost, supply, self._size, self._first_bundles(cost, present), cutoff)
        if shipment is None:
            return None
        flows = np.zeros((len(opened), self._places))
        source, sink = np.nonzero(shipment.shares[:-1])
        tonnes = shipment.shares[source, sink] * self._size[sink]
        # Tonnes that cost nothing to send may have been sent beyond the total.
        if (excess := tonnes.sum() - self._total) > 1e-9 * self._total:
            optional = np.isfinite(cost[-1, sink])
            tonnes[optional] *= 1 - excess / tonnes[optional].sum()
        np.add.at(flows, (present[source], self._place[sink]), tonnes)
        total_cost = fixed + cost[source, sink] @ tonnes
        return Candidate(opened, flows.sum(axis=1) / self._usable, np.array([total_cost]), flows)

    def estimate(self, choices: Choices, caps: Floats, cutoff: float, start: Floats | None) -> Estimate:
        if not self._has_room(choices):
            return Estimate(math.inf, choices.must_open.astype(float), np.zeros(len(choices.must_open)))
        relaxation = LagrangianRelaxation(self._centers, self._sinks, self._rules, choices)
        best, opened = relaxation.ascend(start, cutoff, self._watch)
        promising = best.opened, self._rules.rounded(opened)
        return Estimate(best.bound, opened, relaxation.opening_prices(best), promising, best.prices)

    def _first_bundles(self, cost: Floats, present: Indices) -> Indices:
        return first_bundles(self._size, cost + np.append(self._centers.rents[present], 0.0)[:, None])

    def _has_room(self, choices: Choices) -> bool:
        return self._rules.largest(self._centers.capacity, choices) >= self._total * (1 - 1e-12)
