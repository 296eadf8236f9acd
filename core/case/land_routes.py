"""The routes behind estimates `by land`: roads that go round the sea, and journeys through crossings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse

from ..geo.overland import Overland, direct_km, overland
from ..runtime.arrays import Floats
from .model import Case, Crossing


@dataclass(frozen=True, eq=False)
class Roads:
    """The ways by land alone, from the starts and from every port."""

    rows: Mapping[int, int]
    land: Overland

    def km(self, starts: Sequence[int]) -> Floats:
        """Before the road factor."""
        return self.land.km[[self.rows[start] for start in starts]]

    def km_between(self, start: int, end: int) -> float:
        return float(self.land.km[self.rows[start], end])

    def bends(self, start: int, end: int) -> Floats:
        """The latitudes and longitudes at which the way turns."""
        return self.land.bends(self.rows[start], end)


def positions(case: Case) -> Floats:
    return np.array([(place.lat, place.lon) for place in case.places], dtype=float)


def roads_from(case: Case, starts: Sequence[int]) -> Roads:
    """The slow part, which is remembered for as long as no place moves."""
    origins, points = sorted({*starts, *_ports(case)}), positions(case)
    return Roads({place: row for row, place in enumerate(origins)}, overland(points[origins], points))


@dataclass(frozen=True, slots=True)
class Journey:
    """From a start to the far side of its last crossing."""

    crossings: tuple[tuple[int, int], ...]
    hours: float
    road_km: float
    sea_km: float
    fares: float
    rated_km: float


def _ports(case: Case) -> list[int]:
    return sorted({case.place_index[port] for each in case.crossings for port in (each.start, each.end)})


def journeys(case: Case, starts: Sequence[int], roads: Roads) -> Iterator[tuple[int, list[int], Journey]]:
    """For each start's row, the places that a journey through crossings reaches sooner than any road."""
    if not (ports := _ports(case)):
        return
    settings, points, nodes = case.settings, positions(case), list(roads.rows)
    land_hours = roads.land.km * (settings.road_factor / settings.speed_kmh)
    steps = land_hours[:, nodes]
    quickest: dict[tuple[int, int], Crossing] = {}
    for crossing in case.crossings:
        ends = case.place_index[crossing.start], case.place_index[crossing.end]
        for one, other in (ends, ends[::-1]):
            if crossing.hours < steps[roads.rows[one], roads.rows[other]]:
                steps[roads.rows[one], roads.rows[other]], quickest[one, other] = crossing.hours, crossing
    rows = [roads.rows[start] for start in starts]
    graph = sparse.csgraph.csgraph_from_dense(steps, np.inf)
    reached, previous = sparse.csgraph.dijkstra(graph, indices=rows, return_predecessors=True)

    def journey(row: int, port: int) -> Journey:
        stops = [port]
        while previous[row, stops[-1]] >= 0:
            stops.append(previous[row, stops[-1]])
        crossings, road_km, sea_km, fares, rated_km = [], 0.0, 0.0, 0.0, 0.0
        for one, other in pairwise(nodes[stop] for stop in reversed(stops)):
            if (crossing := quickest.get((one, other))) is None:
                road_km += settings.road_factor * roads.km_between(one, other)
                continue
            km = direct_km(points[[one]], points[[other]]).item() if crossing.km is None else crossing.km
            crossings.append((one, other))
            sea_km, fares = sea_km + km, fares + (crossing.cost or 0.0)
            rated_km += km if crossing.cost is None else 0.0
        return Journey(tuple(crossings), reached[row, port], road_km, sea_km, fares, rated_km + road_km)

    for row, origin in enumerate(rows):
        landings = [
            node
            for node in map(roads.rows.__getitem__, ports)
            if previous[row, node] >= 0 and (nodes[previous[row, node]], nodes[node]) in quickest
        ]
        if not landings:
            continue
        totals = reached[row, landings, None] + land_hours[landings]
        sooner = (totals.min(axis=0) < land_hours[origin]) & ~roads.land.straight[origin]
        best = totals.argmin(axis=0)
        for choice in np.unique(best[sooner]):
            yield row, np.flatnonzero(sooner & (best == choice)).tolist(), journey(row, landings[choice])
