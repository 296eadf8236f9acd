"""The second-stage data of one set of flows: its sinks, their demand and their lanes."""

from dataclasses import dataclass, replace

import numpy as np

from ...case.clock import lanes_in, reachable
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats, Indices
from ..aggregation import largest_by_bundle, mean_by_bundle
from ..formulation.instance import Instance


@dataclass(frozen=True, eq=False)
class Recourse:
    """
    demand: outcomes × sinks, for the outcomes that share these flows. Unreachable need is left out.
    cost: centers × sinks, infinite where there is no lane.
    need: each outcome's whole need.
    usable: the share of each center's stock that is left to ship.
    delay: centers × sinks, under the goal `time`. `longest_delay` is that of a sink's worst place.
    """

    demand: Floats
    cost: Floats
    need: Floats
    usable: Floats
    delay: Floats | None = None
    longest_delay: Floats | None = None

    @property
    def sinks(self) -> int:
        return int(self.cost.shape[1])


def group_count(instance: Instance) -> int:
    return 1 if instance.shared_flows else len(instance.outcomes)


def recourse_of(instance: Instance, group: int, centers: Flags) -> tuple[Recourse, Indices]:
    """A sink for each place that could be served, with lanes from these centers; and those places."""
    network = network_of(instance.case)
    outcomes = instance.outcomes if instance.shared_flows else instance.outcomes[group : group + 1]
    demand, first = np.array([outcome.demand for outcome in outcomes]), outcomes[0]
    places = np.flatnonzero(reachable(instance.case, first, instance.goal) & demand.any(axis=0))
    lanes = lanes_in(instance.case, first, instance.goal)
    usable = lanes.open[centers] & (first.usable[centers] > 0)[:, None]
    cost = np.where(usable, network.cost[centers], np.inf)[:, places]
    delay = None if lanes.delay is None else lanes.delay[centers][:, places]
    return Recourse(demand[:, places], cost, demand.sum(axis=1), first.usable[centers], delay, delay), places


def bundled(recourse: Recourse, bundle: Indices) -> Recourse:
    """A restriction: the places of a bundle get the same share, from the same centers."""
    demand, cost = mean_by_bundle(recourse.demand[0], recourse.cost, bundle)
    merged = Recourse(demand[None], cost, recourse.need, recourse.usable)
    if (delay := recourse.delay) is None:
        return merged
    mean_delay = mean_by_bundle(recourse.demand[0], delay, bundle)[1]
    return replace(merged, delay=mean_delay, longest_delay=largest_by_bundle(delay, bundle))
