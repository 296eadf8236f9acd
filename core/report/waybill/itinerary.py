"""A trip as its driver is told it. The sheet, the chat text and the GPX file all say what is here."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime

from ...case.display_names import place_labels
from ...case.model import Case, Place
from ...trips.results import Leg, Schedule, Trip
from ...wording.i18n import _
from ...wording.units import measure, tonnes
from ..local_time import clock, start_note
from .directions import directions
from .parcels import Load, loads_of

# A shorter wait is lost in the estimate.
_LEAST_WAIT_HOURS = 0.1


@dataclass(frozen=True, slots=True)
class Call:
    """A place that the truck drives to. `on_the_way` tells of waits, crossings and places passed before it."""

    place: Place
    name: str
    arrives: str
    distance: str
    on_the_way: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Waybill:
    """There is one of `loads` for each of `stops`."""

    number: int
    trip: Trip
    leaves: str
    stops: tuple[Call, ...]
    loads: tuple[Load, ...]
    back: Call

    @property
    def title(self) -> str:
        return _(
            "Trip {trip}: truck {truck} of {center}",
            trip=self.number,
            truck=self.trip.truck,
            center=self.back.name,
        )

    @property
    def load(self) -> Load:
        return sum(self.loads, Load())

    @property
    def summary(self) -> str:
        return _(
            "{load} on a truck of {capacity}. {distance} there and back.",
            load=self.load,
            capacity=tonnes(self.trip.capacity),
            distance=measure(self.trip.km, "km"),
        )


def waybills_of(
    case: Case, schedule: Schedule, start: datetime | None, numbers: Iterable[int] | None = None
) -> list[Waybill]:
    """Of all the trips, or of those with these numbers, which run from 1 in the schedule's order."""
    names, trips = names_on_one_line(case), dict(enumerate(schedule.trips, 1))
    chosen = {each: trips[each] for each in numbers or trips}
    ways = directions(case, names, [leg for trip in chosen.values() for leg in trip.legs])
    return [_waybill(case, names, ways, number, trip, start) for number, trip in chosen.items()]


def names_on_one_line(case: Case) -> dict[str, str]:
    return {place: one_line(label) for place, label in place_labels(case).items()}


def one_line(text: str) -> str:
    """Without line breaks, and without the control characters that XML forbids."""
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def times_note(case: Case, start: datetime | None) -> str:
    return f"{start_note(case, start)} {_('Times and distances are estimates.')}"


def _waybill(
    case: Case,
    names: Mapping[str, str],
    ways: Mapping[Leg, list[str]],
    number: int,
    trip: Trip,
    start: datetime | None,
) -> Waybill:
    free_from = [math.inf, *(stop.arrives + case.settings.stop_hours for stop in trip.stops)]
    *stops, back = (
        Call(
            case.place(leg.end),
            names[leg.end],
            clock(case, start, leg.arrives),
            measure(leg.km, "km"),
            (*_wait(case, names, leg, free, start), *ways[leg]),
        )
        for leg, free in zip(trip.legs, free_from, strict=True)
    )
    loads = loads_of(case, [stop.tonnes for stop in trip.stops])
    return Waybill(number, trip, clock(case, start, trip.leaves), tuple(stops), loads, back)


def _wait(case: Case, names: Mapping[str, str], leg: Leg, free: float, start: datetime | None) -> list[str]:
    if leg.leaves - free < _LEAST_WAIT_HOURS:
        return []
    until = clock(case, start, leg.leaves)
    return [_("Wait in {place} until {time}: the way on is closed.", place=names[leg.start], time=until)]
