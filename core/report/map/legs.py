"""Flows as legs between places. Flows that share a leg, such as a ferry crossing, are drawn as one."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...case.model import Case
from ...case.network import network_of
from ...geo.sphere import lon_near
from ...optimize.results import Flow
from ...wording.i18n import _, ngettext
from ...wording.units import tonnes
from .projection import LatLon
from .scene import MOST_PLACES_IN_FULL, Leg, case_bounds

MOST_FLOWS_LISTED = 12
WIDEST = 7.0


class Stretch(NamedTuple):
    start: int
    end: int
    by_sea: bool
    bends: tuple[LatLon, ...] = ()


def merged_legs(case: Case, flows: Iterable[Flow]) -> tuple[Leg, ...]:
    """Widest first, so that thin legs are drawn on top."""
    carried: defaultdict[Stretch, list[Flow]] = defaultdict(list)
    stretches = [(flow, stretch) for flow in flows for stretch in _stretches(case, flow)]
    for flow, stretch in (
        _round_the_sea(case, stretches) if case.settings.estimates == "by land" else stretches
    ):
        carried[stretch].append(flow)

    totals = {pair: sum(flow.tonnes for flow in each) for pair, each in carried.items()}
    largest = max(totals.values(), default=0.0)
    thinnest = 0.4 if len(case.places) > MOST_PLACES_IN_FULL else 1.1
    legs = []
    for stretch, total in sorted(totals.items(), key=lambda item: -item[1]):
        start, end, by_sea, bends = stretch
        heading = _route(case.places[start].name, case.places[end].name, total)
        lines = flow_lines(case, carried[stretch])
        tooltip = heading, *([_("By sea")] if by_sea else []), *([] if lines == [heading] else lines)
        width = round(thinnest + (WIDEST - thinnest) * total / largest, 1)
        legs.append(Leg(start, end, total, width, tooltip, bends, by_sea))
    return tuple(legs)


def _stretches(case: Case, flow: Flow) -> list[Stretch]:
    network, index = network_of(case), case.place_index
    lane = case.center_index[flow.center], index[flow.place]
    stops = index[flow.center], *network.via.get(lane, ()), lane[1]
    pairs = [pair for pair in pairwise(stops) if pair[0] != pair[1]]
    crossed = at_sea(case, pairs) if network.by_sea[lane] else []
    return [Stretch(*pair, by_sea=pair in crossed) for pair in pairs]


def at_sea(case: Case, pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Of a lane by sea, the legs that are crossings. If the case names none, those that leave the land."""
    from ...case.land_routes import positions
    from ...geo.overland import stays_on_land

    if len(pairs) == 1:
        return pairs
    crossings = [{case.place_index[each.start], case.place_index[each.end]} for each in case.crossings]
    if named := [pair for pair in pairs if set(pair) in crossings]:
        return named
    points = positions(case)
    return [(start, end) for start, end in pairs if not stays_on_land(points[[start]], points[[end]]).item()]


def _round_the_sea(case: Case, stretches: list[tuple[Flow, Stretch]]) -> Iterator[tuple[Flow, Stretch]]:
    km, (south_west, north_east) = network_of(case).km, case_bounds(case)
    measured = [
        (stretch, float(km[case.center_index[flow.center], case.place_index[flow.place]]))
        for flow, stretch in stretches
    ]
    turns = bends_by_land(case, measured, (south_west[1] + north_east[1]) / 2)
    for (flow, stretch), bends in zip(stretches, turns, strict=True):
        yield flow, stretch._replace(bends=bends)


def bends_by_land(
    case: Case, stretches: Sequence[tuple[Stretch, float]], middle: float
) -> Iterator[tuple[LatLon, ...]]:
    """Where each stretch turns to stay on land, near the longitude `middle`. Each comes with its lane's km."""
    from ...case.land_routes import roads_from

    roads = roads_from(case, [*network_of(case).home.tolist(), *(each.start for each, _km in stretches)])
    for stretch, lane_km in stretches:
        # A listed lane that is shorter than the way round cannot be taking it.
        if stretch.by_sea or roads.km_between(stretch.start, stretch.end) > lane_km + 1:
            yield ()
            continue
        lat, lon = roads.bends(stretch.start, stretch.end).T
        yield tuple(zip(lat.round(3).tolist(), lon_near(lon, middle).round(3).tolist(), strict=True))


def flow_lines(case: Case, flows: Sequence[Flow]) -> list[str]:
    """Who sends what to whom, largest first."""
    ranked = sorted(flows, key=lambda flow: -flow.tonnes)
    listed, rest = ranked[:MOST_FLOWS_LISTED], ranked[MOST_FLOWS_LISTED:]
    lines = [_route(case.name_of(flow.center), case.name_of(flow.place), flow.tonnes) for flow in listed]
    if rest:
        amount = tonnes(sum(flow.tonnes for flow in rest))
        lines.append(
            ngettext("{n} more flow: {tonnes}", "{n} more flows: {tonnes}", len(rest), tonnes=amount)
        )
    return lines


def _route(start: str, end: str, amount: float) -> str:
    return f"{start} → {end}: {tonnes(amount)}"
