"""Finding cuts for the outcomes that are most likely to need them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib.util import find_spec

import numpy as np

from ....case.network import network_of
from ....runtime.arrays import Flags, Floats, Indices
from ....runtime.progress import Watch
from ....runtime.threads import side_by_side
from ...aggregation import along_the_map
from ...formulation.instance import Instance
from ...openings import center_range
from ..recourse import Recourse, recourse_of
from .cuts import Aim, Cut, CutGenerator, Service
from .program_cuts import ProgramCuts

# With more flows than this over all scenarios, compiled loops repay the time that they take to load.
MANY_FLOWS = 300_000
# Numba has no build for Intel Macs.
CAN_COMPILE = find_spec("numba") is not None
# An outcome whose cut is broken by less than this share of the round's mean sits out some rounds.
_SLIGHT, _LONGEST_REST = 0.8, 8


def has_exact_cuts(instance: Instance) -> bool:
    flows = len(instance.outcomes) * network_of(instance.case).cost.size
    has_scenarios = instance.weights is not None and not instance.shared_flows
    return has_scenarios and flows > MANY_FLOWS and instance.goal == "food" and CAN_COMPILE


class Separation:
    def __init__(self, instance: Instance, servable: Floats, watch: Watch) -> None:
        self._instance, self._watch = instance, watch
        self._has_need, self._generators = servable > 0, dict[int, CutGenerator]()
        self._rest, self._rounds_to_wait = np.zeros((2, len(servable)), dtype=int)
        self._lanes: Recourse | None = None
        self._position = np.argsort(along_the_map(network_of(instance.case).cost))

    def due(self) -> Flags:
        """Begins a round."""
        self._rounds_to_wait -= 1
        return np.asarray(self._rounds_to_wait < 0)

    def wake_all(self) -> None:
        self._rest[:] = self._rounds_to_wait[:] = 0

    def cuts(
        self, groups: Flags, service: Callable[[int], Service], aim: Aim, *, exactly: bool
    ) -> tuple[Indices, Sequence[Cut]]:
        """With the outcome of each."""

        def cuts_for(group: int) -> list[Cut]:
            stopped = self._watch.stopped
            return [] if stopped else self._generator(group).cuts(service(group), aim, exactly=exactly)

        (looked_at,) = np.nonzero(groups & self._has_need)
        found = side_by_side(cuts_for, looked_at.tolist())
        return looked_at.repeat([len(each) for each in found]), [cut for each in found for cut in each]

    def learn(self, groups: Flags, excess: Floats) -> None:
        """`excess` is how far each outcome's claim broke its new cuts."""
        slight = excess <= _SLIGHT * excess.sum() / max(np.count_nonzero(excess), 1)
        longest = np.where(excess > 0, _LONGEST_REST // 2, _LONGEST_REST)
        self._rest[groups] = (slight * np.minimum(2 * self._rest + 1, longest))[groups]
        self._rounds_to_wait[groups] = self._rest[groups]

    def _generator(self, group: int) -> CutGenerator:
        if group not in self._generators:
            recourse, capacity = self._recourse(group), network_of(self._instance.case).capacity
            if has_exact_cuts(self._instance):
                from .flow_cuts import FlowCuts

                self._generators[group] = FlowCuts(recourse, capacity, center_range(self._instance.case)[1])
            else:
                self._generators[group] = ProgramCuts(recourse, capacity, self._instance.equity)
        return self._generators[group]

    def _recourse(self, group: int) -> Recourse:
        """Neighbours stand side by side, and so take as long to price. Outcomes with the same lanes share a copy."""
        network, last = network_of(self._instance.case), self._lanes
        recourse, places = recourse_of(self._instance, group, np.ones_like(network.may_open))
        order = np.argsort(self._position[places])
        cost = recourse.cost.take(order, axis=1) / network.dearest_lane
        delay = None if recourse.delay is None else recourse.delay.take(order, axis=1)
        if (
            last
            and np.array_equal(last.cost, cost)
            and np.array_equal(np.asarray(last.delay), np.asarray(delay))
        ):
            cost, delay = last.cost, last.delay
        demand = recourse.demand.take(order, axis=1)
        self._lanes = mine = replace(recourse, demand=demand, cost=cost, delay=delay, longest_delay=delay)
        return mine
