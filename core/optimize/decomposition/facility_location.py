"""The cheapest centers for deliveries that are already settled: a capacitated facility location problem.

With a price at each sink in place of the rule that it be filled, the centers no longer interact. That
Lagrangian bound holds over all lanes at any prices, and the volume algorithm (Barahona and Anbil) raises it.
"""

import math

import numpy as np

from ...case.clock import lanes_in
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats
from ...runtime.progress import Watch
from ..aggregation import first_bundles
from ..formulation.instance import Instance
from ..response.transportation import cheapest_shipment
from .ideal_deliveries import Ideal
from .lagrangian_relaxation import LagrangianRelaxation, LagrangianSolution, Sources
from .node_model import Candidate, Estimate
from .opening_rules import Choices, OpeningRules

# The weight of the latest solution in the running averages.
_FRESHNESS = 0.15
_MOST_STEPS, _STEPS_BETWEEN_REVIEWS = 300, 10
_ROOT_PATIENCE, _NODE_PATIENCE = 300, 8


class FacilityLocation:
    """Tonnes that a place may or may not get are a sink of their own, and the last source takes those left out."""

    def __init__(self, instance: Instance, ideal: Ideal, watch: Watch) -> None:
        network, outcome = network_of(instance.case), instance.outcomes[0]
        self._rules, self._watch, self._total = OpeningRules(instance.case), watch, ideal.total
        self._usable, self._places = float(outcome.usable.max()), len(ideal.least)
        sizes = np.concatenate([ideal.least, ideal.most - ideal.least])
        (real,) = np.nonzero(sizes > 0)
        self._size, self._place = sizes[real], real % self._places

        per_tonne = network.cost + network.handling_cost[:, None] / self._usable
        per_tonne = np.where(lanes_in(instance.case, outcome, instance.goal).open, per_tonne, np.inf)[
            :, self._place
        ]
        self._sources = Sources(
            cost=np.vstack([per_tonne, np.where(real < self._places, np.inf, 0.0)]),
            capacity=np.append(network.capacity * self._usable, max(self._size.sum() - ideal.total, 0.0)),
            opening_cost=np.append(network.opening_cost, 0.0),
            rents=np.zeros(len(per_tonne) + 1),
        )

    def value(self, opened: Flags, rival: Candidate | None, rank: int, exactly: bool) -> Candidate | None:
        if not self._has_room(Choices(opened, opened)):
            return None
        sources, present = self._sources, np.flatnonzero(np.append(opened, True))
        cost, fixed = sources.cost[present], sources.opening_cost[present].sum()
        bundle = first_bundles(self._size, cost + sources.rents[present, None])
        cutoff = math.inf if rival is None else rival.goals[0] - fixed
        shipment = cheapest_shipment(cost, sources.capacity[present], self._size, bundle, cutoff)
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
        relaxation = LagrangianRelaxation(self._sources, self._size, self._rules, choices)
        first = relaxation.solve(self._first_prices(choices) if start is None else start)
        best, opened = self._ascend(
            relaxation, first, cutoff, _ROOT_PATIENCE if start is None else _NODE_PATIENCE
        )
        promising = best.opened, self._rules.rounded(opened)
        return Estimate(best.bound, opened, relaxation.opening_prices(best.prices), promising, best.prices)

    def _ascend(
        self, relaxation: LagrangianRelaxation, best: LagrangianSolution, cutoff: float, patience: float
    ) -> tuple[LagrangianSolution, Floats]:
        """The best prices found, and how often each center opened of late.

        It gives up when `patience` more reviews at the latest pace would not reach the cutoff.
        """
        opened, unfilled = best.opened.astype(float), best.unfilled
        stride, failures, reviewed = 0.3, 0, -math.inf
        for step in range(1, _MOST_STEPS):
            slope = unfilled**2 @ self._size
            if best.bound >= cutoff or slope < 1e-12 or self._watch.stopped:
                break
            # Aiming past the cutoff keeps the steps from dwindling as the bound nears it.
            solution = relaxation.solve(
                best.prices + stride * (1.01 * cutoff - best.bound) / slope * unfilled
            )
            opened += _FRESHNESS * (solution.opened - opened)
            unfilled = unfilled + _FRESHNESS * (solution.unfilled - unfilled)
            if solution.bound > best.bound:
                best, failures, stride = solution, 0, min(1.2 * stride, 2.0)
            elif (failures := failures + 1) % 2 == 0:
                stride *= 0.66
            if step % _STEPS_BETWEEN_REVIEWS == 0:
                if patience * (best.bound - reviewed) < cutoff - best.bound:
                    break
                reviewed = best.bound
        return best, opened

    def _has_room(self, choices: Choices) -> bool:
        return self._rules.largest(self._sources.capacity[:-1], choices) >= self._total * (1 - 1e-12)

    def _first_prices(self, choices: Choices) -> Floats:
        """What a tonne costs from about as far as the open centers will be apart."""
        cost, spare = self._sources.cost, self._sources.capacity[-1]
        ranked = np.sort(cost[:-1][choices.may_open], axis=0)
        usual = ranked[len(ranked) // (2 * self._rules.most)]
        prices: Floats = np.where(np.isfinite(usual), usual, ranked[0])
        (optional,) = np.nonzero(np.isfinite(cost[-1]))
        if len(optional):
            dearest_first = optional[np.argsort(-prices[optional])]
            left_out = dearest_first[: np.searchsorted(np.cumsum(self._size[dearest_first]), spare) + 1]
            prices[left_out] = prices[left_out[-1]]
        return prices
