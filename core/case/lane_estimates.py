"""The km, hours and cost of an estimated lane: straight, or by road, through crossings or by boat."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..geo.sphere import great_circle_km
from ..runtime.arrays import Flags, Floats, Indices
from .model import Case

BOAT_KMH = 20.0
PORT_HOURS = 6.0


class Estimates(NamedTuple):
    """Matrices are centers × places. `via` has the ports that a pair's way passes through."""

    km: Floats
    hours: Floats
    cost: Floats
    by_sea: Flags
    via: dict[tuple[int, int], tuple[int, ...]]


@dataclass(frozen=True, eq=False)
class Ways:
    """Estimates `by land`. Matrices are starts × places. Places are numbered in the case's order."""

    road_km: Floats
    # On crossings or the boat.
    sea_km: Floats
    hours: Floats
    # For a tonne: what the crossings with a cost charge, and the km that the freight rate applies to.
    fares: Floats
    rated_km: Floats
    by_boat: Flags
    # The crossings taken, in order, each as the place left and the place reached.
    crossings: Mapping[tuple[int, int], tuple[tuple[int, int], ...]]

    @property
    def km(self) -> Floats:
        return self.road_km + self.sea_km

    @property
    def by_sea(self) -> Flags:
        marks = self.by_boat.copy()
        for pair in self.crossings:
            marks[pair] = True
        return marks

    def cost(self, rate: float | None) -> Floats:
        """Of a tonne. With no rate, in tonne-kilometres."""
        return self.km if rate is None else self.fares + rate * self.rated_km

    def ports(self, pair: tuple[int, int], start: int) -> tuple[int, ...]:
        """The places passed through. `start` is the place that the pair's row stands for."""
        stops = dict.fromkeys(port for crossing in self.crossings.get(pair, ()) for port in crossing)
        return tuple(stop for stop in stops if stop not in (start, pair[1]))


def estimate_lanes(case: Case, home: Indices) -> Estimates:
    """From each center's place, in `home`, to every place, by the rule that the case has chosen."""
    settings = case.settings
    rate = (settings.cost_per_t_km or 0.0) if case.counts_money else None
    if settings.estimates == "by land" and (
        case.lanes is None or any(lane.km is None for lane in case.lanes)
    ):
        starts = home.tolist()
        ways = ways_from(case, starts)
        via = {pair: ports for pair in ways.crossings if (ports := ways.ports(pair, starts[pair[0]]))}
        return Estimates(ways.km, ways.hours, ways.cost(rate), ways.by_sea, via)
    lat, lon = np.array([(place.lat, place.lon) for place in case.places]).T
    km = settings.road_factor * great_circle_km(lat[home, None], lon[home, None], lat, lon)
    hours, cost = km / settings.speed_kmh, km * (1.0 if rate is None else rate)
    return Estimates(km, hours, cost, np.zeros(km.shape, bool), {})


def boat_hours(km: Floats) -> Floats:
    return km / BOAT_KMH + PORT_HOURS


def ways_from(case: Case, starts: Sequence[int]) -> Ways:
    """Whatever the case's `estimates`, and with no regard to its listed lanes."""
    # These are slow to import, and a case with straight estimates never needs them.
    from ..geo.overland import direct_km
    from .land_routes import journeys, positions, roads_from

    settings, points, roads = case.settings, positions(case), roads_from(case, starts)
    direct = direct_km(points[list(starts)], points)
    road_km = settings.road_factor * roads.km(starts)
    hours, rated_km = road_km / settings.speed_kmh, road_km.copy()
    sea_km, fares = np.zeros_like(road_km), np.zeros_like(road_km)
    taken: dict[tuple[int, int], tuple[tuple[int, int], ...]] = {}
    for row, ends, journey in journeys(case, starts, roads):
        last_km = settings.road_factor * roads.km([journey.crossings[-1][1]])[0, ends]
        road_km[row, ends], sea_km[row, ends] = journey.road_km + last_km, journey.sea_km
        fares[row, ends], rated_km[row, ends] = journey.fares, journey.rated_km + last_km
        hours[row, ends] = journey.hours + last_km / settings.speed_kmh
        taken |= {(row, end): journey.crossings for end in ends}
    by_boat = np.isinf(hours)
    road_km[by_boat], hours[by_boat] = 0.0, boat_hours(direct[by_boat])
    sea_km[by_boat] = rated_km[by_boat] = direct[by_boat]
    return Ways(road_km, sea_km, hours, fares, rated_km, by_boat, taken)
