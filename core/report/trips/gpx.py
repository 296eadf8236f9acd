"""Trips as GPX 1.1, for a phone's map: a waypoint for each place, and a route for each trip.

The schema fixes the order of elements: metadata, wpt, rte; and in a point, time, name, desc, type.
"""

from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ...case.model import Case, Place
from ...trips.results import Schedule
from ...wording.i18n import _
from ..local_time import moment
from ..waybill.itinerary import Waybill, names_on_one_line, one_line, times_note, waybills_of
from ..waybill.parcels import parcel_note

_NAMESPACE = "http://www.topografix.com/GPX/1/1"


def trips_gpx(
    case: Case, schedule: Schedule, start: datetime | None = None, only: int | None = None
) -> bytes:
    """All the trips, or `only` the one with that number. Points have times if there is a `start`."""
    waybills = waybills_of(case, schedule, start, None if only is None else [only])
    names = names_on_one_line(case)
    root = Element("gpx", version="1.1", creator="Acopio", xmlns=_NAMESPACE)
    caution = _("Points mark the towns, not the doors or the roads.")
    _fill(
        SubElement(root, "metadata"),
        name=one_line(case.settings.label),
        desc=f"{caution} {times_note(case, start)} {parcel_note(case)}",
    )
    # Some phone maps show waypoints and ignore routes.
    for place in dict.fromkeys(call.place for each in waybills for call in (each.back, *each.stops)):
        _point(root, "wpt", place, name=names[place.id])
    for waybill in waybills:
        root.append(_route(case, names, waybill, start))
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True))


def _route(case: Case, names: dict[str, str], waybill: Waybill, start: datetime | None) -> Element:
    def time(after: float) -> str:
        return f"{moment(case, start, after).astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}" if start else ""

    route, trip, back = Element("rte"), waybill.trip, waybill.back
    _fill(route, name=waybill.title, desc=waybill.summary, number=str(waybill.number))
    leave = _("Leave: {time}", time=waybill.leaves)
    _point(route, "rtept", back.place, time=time(trip.leaves), name=back.name, desc=leave)
    labels = [
        (f"{position}. {stop.name}", f"{stop.arrives}: {load}")
        for position, (stop, load) in enumerate(zip(waybill.stops, waybill.loads, strict=True), 1)
    ]
    labels.append((back.name, _("Back in {center}: {time}", center=back.name, time=back.arrives)))
    for leg, call, (name, task) in zip(trip.legs, (*waybill.stops, back), labels, strict=True):
        for passed in leg.via:
            _point(route, "rtept", case.place(passed), name=names[passed])
        desc = " ".join((*call.on_the_way, task))
        _point(route, "rtept", call.place, time=time(leg.arrives), name=name, desc=desc)
    return route


def _point(parent: Element, tag: str, place: Place, **children: str) -> None:
    # The schema's longitudes run from -180 up to, but not including, 180.
    lon = (round(place.lon, 6) + 180) % 360 - 180
    _fill(SubElement(parent, tag, lat=f"{place.lat:.6f}", lon=f"{lon:.6f}"), **children)


def _fill(parent: Element, **children: str) -> None:
    for tag, text in children.items():
        if text:
            SubElement(parent, tag).text = text
