"""The scene of trips: where each truck drives, and its stops in order."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from itertools import pairwise

from ...case.model import Case
from ...geo.sphere import unbroken
from ...trips.results import Leg as Drive
from ...trips.results import Trip
from ...wording.i18n import _, ngettext
from ...wording.units import tonnes
from .. import palette
from ..local_time import clock
from . import symbols
from .legs import MOST_FLOWS_LISTED, Stretch, at_sea, bends_by_land
from .projection import bounds_of
from .scene import MOST_PLACES_IN_FULL, Leg, LegendGroup, Marker, Scene

_LOADED, _EMPTY, _CROWDED = 2.6, 1.0, 0.9
_CENTER = symbols.stocked_square(0)
_STOP = symbols.disc(palette.WHITE)
# With more trips, the numbers would push the places off their positions.
_MOST_NUMBERED = 8
# A trip's number, and a stop's position on it, from 1.
_Visit = tuple[int, int]


def trip_scene(case: Case, trips: Mapping[int, Trip], start: datetime | None = None) -> Scene:
    """`trips` go by their numbers, and there is at least one. Among several, “2.1” is trip 2's first stop."""
    visits: defaultdict[str, list[_Visit]] = defaultdict(list)
    for number, trip in trips.items():
        for position, stop in enumerate(trip.stops, 1):
            visits[stop.place].append((number, position))
    drives = [leg for trip in trips.values() for leg in trip.legs]
    ids = list(dict.fromkeys(place for leg in drives for place in (leg.start, *leg.via, leg.end)))
    lon = unbroken([case.place(place).lon for place in ids])
    points = [(case.place(place).lat, float(x)) for place, x in zip(ids, lon, strict=True)]
    markers = tuple(_marker(case, place, trips, visits[place], start) for place in ids)
    legs = tuple(_legs(case, trips, ids, (min(lon) + max(lon)) / 2))
    bounds = bounds_of([*points, *(at for leg in legs for at in leg.bends)])
    return Scene(bounds, markers, legs, legend=_legend(len(trips), legs))


def _marker(
    case: Case, place_id: str, trips: Mapping[int, Trip], visits: Sequence[_Visit], start: datetime | None
) -> Marker:
    place = case.place(place_id)
    leaving = sum(trip.center == place_id for trip in trips.values())
    lines = [ngettext("{n} trip leaves from here.", "{n} trips leave from here.", leaving)] if leaving else []
    for number, position in visits[:MOST_FLOWS_LISTED]:
        stop = trips[number].stops[position - 1]
        lines.append(
            _(
                "Trip {trip}, stop {stop}: {tonnes}, {time}",
                trip=number,
                stop=position,
                tonnes=tonnes(stop.tonnes),
                time=clock(case, start, stop.arrives),
            )
        )
    symbol = _CENTER if leaving else symbols.DOT
    if visits and len(trips) > _MOST_NUMBERED:
        symbol = (*_CENTER, *_STOP) if leaving else _STOP
    elif visits:
        tags = [f"{number}.{position}" if len(trips) > 1 else str(position) for number, position in visits]
        more = "…" if len(tags) > 2 else ""
        symbol = symbols.tag(", ".join(tags[:2]) + more, dark=bool(leaving))
    return Marker(
        (place.lat, place.lon),
        symbol,
        place.name,
        (place.name, *lines),
        major=bool(leaving),
        importance=sum(trips[number].stops[position - 1].tonnes for number, position in visits),
    )


def _legs(case: Case, trips: Mapping[int, Trip], ids: Sequence[str], middle: float) -> Iterator[Leg]:
    """A stretch that several trips drive is drawn once."""
    from ...case.land_routes import positions
    from ...geo.overland import stays_on_land

    points = positions(case)
    numbers: defaultdict[Stretch, dict[int, None]] = defaultdict(dict)
    longest: defaultdict[Stretch, float] = defaultdict(float)
    aboard: defaultdict[Stretch, float] = defaultdict(float)
    for number, trip in trips.items():
        for done, drive in enumerate(trip.legs):
            for stretch in stretches_of(case, drive):
                numbers[stretch][number] = None
                longest[stretch] = max(longest[stretch], drive.km)
                aboard[stretch] += sum(stop.tonnes for stop in trip.stops[done:])
    rows = {case.place_index[place]: row for row, place in enumerate(ids)}
    loaded = _CROWDED if len(ids) > MOST_PLACES_IN_FULL else _LOADED
    for stretch, bends in zip(longest, bends_by_land(case, list(longest.items()), middle), strict=True):
        # A listed lane may cross the sea without saying so.
        ends = points[[stretch.start]], points[[stretch.end]]
        by_sea = stretch.by_sea or not (bends or stays_on_land(*ends).item())
        heading = f"{case.places[stretch.start].name} → {case.places[stretch.end].name}"
        lines = [_("Trip {n}", n=number) for number in list(numbers[stretch])[:MOST_FLOWS_LISTED]]
        tooltip = heading, *([_("By sea")] if by_sea else []), *lines
        width = loaded if aboard[stretch] else loaded * _EMPTY / _LOADED
        yield Leg(rows[stretch.start], rows[stretch.end], aboard[stretch], width, tooltip, bends, by_sea)


def stretches_of(case: Case, drive: Drive) -> list[Stretch]:
    stops = (case.place_index[place] for place in (drive.start, *drive.via, drive.end))
    pairs = [pair for pair in pairwise(stops) if pair[0] != pair[1]]
    crossed = at_sea(case, pairs) if drive.by_sea else []
    return [Stretch(*pair, by_sea=pair in crossed) for pair in pairs]


def _legend(trips: int, legs: Sequence[Leg]) -> tuple[LegendGroup, ...]:
    if trips == 1:
        stop = symbols.tag("1"), _("Stops, in order")
    elif trips <= _MOST_NUMBERED:
        stop = symbols.tag("2.1"), _("Trip 2, stop 1")
    else:
        stop = _STOP, _("Stop on a trip")
    entries = (
        (_CENTER, _("Center")),
        stop,
        (symbols.arrow(_LOADED), _("Loaded")),
        (symbols.arrow(_EMPTY), _("Back empty")),
        *([(symbols.BY_SEA, _("By sea"))] if any(leg.by_sea for leg in legs) else []),
    )
    return (LegendGroup(_("Trips"), entries),)
