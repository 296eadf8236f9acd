"""The one module that talks to PyVRP, which counts in whole numbers. Rounding always errs on the safe side."""

import math
import warnings
from collections.abc import Sequence
from itertools import count
from typing import Any

import numpy as np
import pyvrp
from pyvrp.exceptions import PenaltyBoundWarning
from pyvrp.search import NeighbourhoodParams

from ..runtime.arrays import Floats, Indices
from ..runtime.progress import Watch
from .rounds import Drop, Round, Yard

_TICKS_PER_HOUR = 3600
_DEAREST_LEG = 200_000
_SEED = 1
# PyVRP's own settings suit runs of minutes. These runs take seconds.
_PENALTIES = pyvrp.PenaltyParams(solutions_between_updates=20, penalty_decrease=0.7, max_penalty=1e6)
_NEIGHBOURS = NeighbourhoodParams(num_neighbours=20)
_SPARE_TRUCKS = 3
# The search asks this often whether to stop, and so takes this many steps even if stopped.
FEW_STEPS = 16


def cheaper_rounds(yard: Yard, start: Sequence[Round], iterations: int, watch: Watch) -> list[Round]:
    """The drops of `start`, regrouped and on time, given any number of trucks of each size."""
    drops = [drop for round_ in start for drop in round_.drops]
    if len(drops) < 2:
        return list(start)
    model = _Model(yard, drops)
    data = model.data([len(start) + _SPARE_TRUCKS] * len(yard.fleet), reloading=False)
    numbers = count()
    routes = [pyvrp.Route(data, [next(numbers) for _drop in each.drops], each.size) for each in start]
    best = _search(data, pyvrp.Solution(data, routes), iterations, watch)
    if not best.is_feasible():
        return list(start)
    found = [round_ for route in best.routes() for round_ in model.rounds(route)]
    # Rounded up, a truck that a split filled to the brim looks overloaded, and the search gives it up.
    return min(found, list(start), key=lambda rounds: sum(map(yard.cost, rounds)))


def most_on_time(
    yard: Yard, drops: Sequence[Drop], iterations: int, watch: Watch
) -> tuple[list[list[Round]], list[Drop]]:
    """Each truck's rounds, one after another, with the fleet as it is; and the drops that they cannot make."""
    model = _Model(yard, drops)
    data = model.data([min(row.trucks, len(drops)) for row in yard.fleet], reloading=True)
    routes = _search(data, pyvrp.Solution(data, []), iterations, watch).routes()
    made = {visit.idx for route in routes for visit in route if visit.is_client()}
    return [[each.merged for each in model.rounds(route)] for route in routes], [
        drop for number, drop in enumerate(drops) if number not in made
    ]


def _search(data: pyvrp.ProblemData, start: pyvrp.Solution, iterations: int, watch: Watch) -> pyvrp.Solution:
    steps = count(1)

    def stop(best_cost: int) -> bool:
        step = next(steps)
        return step > iterations or (step % FEW_STEPS == 0 and watch.stopped)

    # A search accepts what is no worse than it had this long ago. A short one must settle down sooner.
    memory = pyvrp.IteratedLocalSearchParams(history_length=1 + iterations // data.num_clients)
    params = pyvrp.SolveParams(ils=memory, penalty=_PENALTIES, neighbourhood=_NEIGHBOURS)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", PenaltyBoundWarning)
        return pyvrp.solve(data, stop, _SEED, collect_stats=False, params=params, initial_solution=start).best


def _ticks(hours: Floats) -> Indices:
    return np.ceil(hours * _TICKS_PER_HOUR).astype(np.int64)


class _Model:
    def __init__(self, yard: Yard, drops: Sequence[Drop]) -> None:
        self._yard, self._drops = yard, drops
        # A power of ten, so that loads which fill a truck exactly still do.
        self._load_unit = 10.0 ** (math.floor(math.log10(yard.fleet[0].tonnes)) - 4)

    def rounds(self, route: pyvrp.Route) -> list[Round]:
        loads: list[list[Drop]] = []
        for visit in route:
            if visit.is_depot():
                loads.append([])
            else:
                loads[-1].append(self._drops[visit.idx])
        return [Round(route.vehicle_type(), tuple(drops)) for drops in loads if drops]

    def data(self, trucks: Sequence[int], reloading: bool) -> pyvrp.ProblemData:
        """With `reloading`, trucks go again, and a drop may be left for later at a price above any trip's."""
        yard = self._yard
        ready = math.ceil(yard.order.ready * _TICKS_PER_HOUR)
        # PyVRP's stubs give its matrices a type that no array has.
        durations: Any = self._durations()
        early = np.maximum(_ticks(yard.earliest), ready + durations[0])
        late = np.maximum(np.floor(yard.deadline * _TICKS_PER_HOUR).astype(np.int64), early)
        clients = [
            pyvrp.Client(
                place,
                delivery=[min(math.ceil(tonnes / self._load_unit - 1e-7), self._room(tonnes))],
                tw_early=int(early[place]),
                tw_late=int(late[place]),
                prize=round(_DEAREST_LEG * (4 + 40 * tonnes / yard.fleet[0].tonnes)) if reloading else 0,
                required=not reloading,
            )
            for place, tonnes in self._drops
        ]
        vehicles = [
            pyvrp.VehicleType(
                number,
                [self._capacity(row.tonnes)],
                tw_early=ready,
                profile=size,
                reload_depots=[0] if reloading else [],
            )
            for size, (row, number) in enumerate(zip(yard.fleet, trucks, strict=True))
        ]
        scale = _DEAREST_LEG / (max(costs.max() for costs in yard.leg_costs) or 1.0)
        # A trace of km settles ties, as where lanes cost nothing.
        trace = 20 * yard.roads.km / (yard.roads.km.max() or 1.0)
        costs = [np.rint(each * scale + trace).astype(np.int64) for each in yard.leg_costs]
        # PyVRP uses positions only for its plots.
        locations = [pyvrp.Location(0, 0) for _place in yard.roads.places]
        return pyvrp.ProblemData(
            locations, clients, [pyvrp.Depot(0)], vehicles, costs, [durations] * len(costs)
        )

    def _capacity(self, tonnes: float) -> int:
        return math.floor(tonnes / self._load_unit + 1e-7)

    def _room(self, tonnes: float) -> int:
        """Of the smallest truck that takes this drop, which rounding must not make too small for it."""
        sizes = [row.tonnes for row in self._yard.fleet]
        return self._capacity(min((size for size in sizes if size >= tonnes), default=sizes[0]))

    def _durations(self) -> Indices:
        """PyVRP has windows for places, not for legs. Where a leg opens too late for the window at its end to
        cover the wait, it is lengthened by the longest that a truck could have to wait for it."""
        yard = self._yard
        roads, stop_hours = yard.roads, yard.order.stop_hours
        waits = np.maximum(roads.opens - (yard.earliest + stop_hours)[:, None], 0.0)
        waits[roads.opens + roads.hours <= yard.earliest] = 0.0
        hours = roads.hours + waits + stop_hours
        hours[0] = roads.hours[0]
        hours[np.isinf(hours)] = yard.deadline.max() + 1
        # Drops at one place share a stop.
        np.fill_diagonal(hours, 0.0)
        return _ticks(hours)
