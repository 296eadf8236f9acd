"""The legs that a center's trucks can drive: listed lanes in either direction, or else estimates by land."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..case.lane_estimates import ways_from
from ..case.model import Case, Lane, Place
from ..case.network import freight_rate, lane_between
from ..runtime.arrays import Flags, Floats

# The work of estimating legs by land grows with the square of the places.
_MOST_NEIGHBOURS = 120
# Finding the ways round a coast takes far longer than routing so few places, so their centers find them once.
_MOST_SHARED = 30


@dataclass(frozen=True)
class District:
    """What it takes to work out one center's roads, small enough to send to a worker.

    area: a case with only the `places` to visit, the center first, and then the ports.
    rate: of a tonne for a km; None in a case that counts no money.
    closed: the hours for which places are closed; infinite if they stay so.
    """

    places: tuple[str, ...]
    area: Case
    lanes: tuple[Lane, ...]
    rate: float | None
    closed: Mapping[str, float]
    # All centers' places and the ports, where they are few.
    shared: tuple[Place, ...] = ()


@dataclass(frozen=True, eq=False)
class Roads:
    """Matrices are from × to, over `places`, with the center at 0.

    `cost` is of a tonne. `opens` is the first hour at which the leg may start; infinite if it never may.
    """

    places: tuple[str, ...]
    km: Floats
    hours: Floats
    cost: Floats
    opens: Floats
    by_sea: Flags
    estimated: Flags
    via: dict[tuple[int, int], tuple[str, ...]]


def districts(case: Case, visits: Mapping[str, Sequence[str]], closed: Mapping[int, float]) -> list[District]:
    """One for each center in `visits`, which has the places that it sends to."""
    ports = [port for crossing in case.crossings for port in (crossing.start, crossing.end)]
    hours = {case.places[place].id: until for place, until in closed.items()}
    listed = {(lane.center, lane.place) for lane in case.lanes or () if lane.center != lane.place}
    rate = freight_rate(case)

    everywhere = {*ports, *visits, *(place for places in visits.values() for place in places)}
    shared = tuple(map(case.place, sorted(everywhere))) if len(everywhere) <= _MOST_SHARED else ()

    def district(places: tuple[str, ...]) -> District:
        area = tuple(map(case.place, dict.fromkeys([*places, *ports])))
        starts = [place for place in places if place in case.center_index]
        lanes = [
            lane_between(case, start, end) for start in starts for end in places if (start, end) in listed
        ]
        return District(
            places, Case(case.settings, area, (), crossings=case.crossings), tuple(lanes), rate, hours, shared
        )

    return [district((center, *places)) for center, places in visits.items()]


def roads_in(district: District) -> Roads:
    roads = _roads(district, district.area)
    if np.isfinite(roads.opens[0]).all():
        return roads
    # A plan with straight estimates knows nothing of a port that stays closed. Its food goes another way.
    shut = {place for place, hours in district.closed.items() if np.isinf(hours)}
    running = tuple(each for each in district.area.crossings if not {each.start, each.end} & shut)
    return _roads(district, replace(district.area, crossings=running))


def _roads(district: District, area: Case) -> Roads:
    places, count = district.places, len(district.places)
    km, hours, cost = np.zeros((3, count, count))
    known, by_sea = np.zeros((2, count, count), dtype=bool)
    estimated = np.ones((count, count), dtype=bool)
    via: dict[tuple[int, int], tuple[str, ...]] = {}
    ports = [area.place(port) for crossing in area.crossings for port in (crossing.start, crossing.end)]
    for neighbours in _neighbourhoods(area, list(range(1, count))):
        rows = [0, *neighbours]
        own = tuple(dict.fromkeys([*(area.places[row] for row in rows), *ports]))
        part = replace(area, places=district.shared or own)
        ways = ways_from(part, range(len(district.shared or rows)))
        row_of = {part.place_index[places[row]]: row for row in rows}
        block, theirs = np.ix_(rows, rows), np.ix_(list(row_of), list(row_of))
        km[block], hours[block], by_sea[block] = ways.km[theirs], ways.hours[theirs], ways.by_sea[theirs]
        cost[block], known[block] = ways.cost(district.rate)[theirs], True
        via |= {
            (row_of[start], row_of[end]): tuple(
                part.places[port].id for port in ways.ports((start, end), start)
            )
            for start, end in ways.crossings
            if start in row_of and end in row_of
        }
    # So that the search does not take places with no leg between them for neighbours.
    km[~known], cost[~known] = km.max(), cost.max()

    def follow(lane: Lane, backwards: bool) -> None:
        start, end = area.place_index[lane.center], area.place_index[lane.place]
        pair = (end, start) if backwards else (start, end)
        km[pair], hours[pair], cost[pair] = lane.km, lane.hours, lane.cost
        by_sea[pair], estimated[pair], known[pair] = lane.by_sea, lane.estimated, True
        via[pair] = lane.via[::-1] if backwards else lane.via

    for backwards in (True, False):
        for lane in district.lanes:
            follow(lane, backwards)
    # Trucks come home by their own center's lane, so that a full one costs what the plan says.
    for lane in district.lanes:
        if lane.center == places[0]:
            follow(lane, backwards=True)

    closed = np.array([district.closed.get(place, 0.0) for place in places])
    opens = np.where(known, np.maximum(closed[:, None], closed), np.inf)
    for pair, passed in via.items():
        opens[pair] = max([opens[pair], *(district.closed.get(place, 0.0) for place in passed)])
    for matrix in (km, hours, cost, opens):
        np.fill_diagonal(matrix, 0.0)
    return Roads(places, km, hours, cost, opens, by_sea, estimated, via)


def _neighbourhoods(area: Case, rows: list[int]) -> list[list[int]]:
    """Many places are halved across their longer side, again and again. Legs are estimated within each part."""
    if len(rows) <= _MOST_NEIGHBOURS:
        return [rows]
    points = np.array([(area.places[row].lat, area.places[row].lon) for row in rows])
    along = np.argsort(points[:, np.ptp(points, axis=0).argmax()], kind="stable")
    halves = np.array_split(np.array(rows)[along], 2)
    return [part for half in halves for part in _neighbourhoods(area, half.tolist())]
