"""Trips on paper: a list of them all, a loading list for each warehouse, and a sheet for each driver."""

from collections.abc import Sequence
from datetime import datetime

from reportlab.platypus import Flowable, PageBreak

from ...case.model import Case
from ...case.outcome import describe
from ...optimize.results import Response
from ...trips.results import Schedule
from ...wording.i18n import _
from ...wording.units import listing, number
from ..map.trip_sketch import Sketcher
from ..waybill.itinerary import Call, Waybill, names_on_one_line, times_note, waybills_of
from ..waybill.parcels import Load, parcel_note
from . import form
from .document import FirstThatFits, render
from .form import Column, Row
from .loading_list import loading_list
from .style import FONT, WIDTH, paragraph

# The map shrinks to keep a trip on one sheet.
_MAP_HEIGHTS = range(270, 109, -20)
_SIGNATURE_HEIGHT = 32


def waybills_pdf(
    case: Case,
    response: Response,
    schedule: Schedule,
    start: datetime | None = None,
    now: datetime | None = None,
) -> bytes:
    """`schedule` carries out `response`. `start` is the moment of landfall, if known."""
    waybills, names = waybills_of(case, schedule, start), names_on_one_line(case)
    outcome = _("Outcome: {outcome}.", outcome=describe(case, response.outcome))
    notes = f"{times_note(case, start)} {parcel_note(case)}"
    story = [paragraph(outcome, form.STRONG), paragraph(notes, form.TEXT), *_overview(waybills)]
    for center in dict.fromkeys([*schedule.trucks, *(flow.center for flow in response.flows)]):
        own = [each for each in waybills if each.trip.center == center]
        left_out = [flow for flow in schedule.left_out if flow.center == center]
        page = loading_list(case, response, center, own, left_out, names, f"{outcome} {notes}")
        story += [PageBreak(), *page]
    sketcher = Sketcher(case, schedule.trips, FONT)
    for waybill in waybills:
        story += [PageBreak(), *_sheet(waybill, notes, sketcher)]
    return render(case, _("Waybills"), story, now)


def _overview(waybills: Sequence[Waybill]) -> list[Flowable]:
    if not waybills:
        return [paragraph(_("No truck has to leave a center."), form.TEXT)]
    columns = (
        Column(_("Trip"), 36, "CENTER"),
        Column(_("Center"), 88),
        Column(_("Truck"), 46, "CENTER"),
        Column(_("Leaves"), 70),
        Column(_("Stops")),
        Column(_("Parcels"), 62, "RIGHT"),
        Column(_("Weight"), 80, "RIGHT"),
    )
    rows = [
        Row(
            [
                str(each.number),
                each.back.name,
                str(each.trip.truck),
                each.leaves,
                listing([stop.name for stop in each.stops], most=4),
                *_figures(each.load),
            ]
        )
        for each in waybills
    ]
    total = sum((each.load for each in waybills), Load())
    rows.append(Row(["", _("Total"), "", "", "", *_figures(total)], bold=True))
    how = _(
        "Give each warehouse its loading list, and each driver the sheet with the trip's number. "
        "Parcels are whole, so their count can differ from a weight by one parcel a stop."
    )
    return [paragraph(how, form.TEXT), form.ruled_table(_("All trips"), columns, rows)]


def _sheet(waybill: Waybill, notes: str, sketcher: Sketcher) -> list[Flowable]:
    caution = _("Check that the roads are open before you leave. The map is a sketch, and shows no roads.")
    maps = [[sketcher.sketch(waybill.trip, (WIDTH, height))] for height in _MAP_HEIGHTS]
    return [
        form.title(waybill.title),
        paragraph(waybill.summary, form.STRONG),
        paragraph(f"{notes} {caution}", form.SMALL),
        form.blanks(_("Driver"), _("Phone"), _("Plate"), _("Driver's signature")),
        _stops(waybill),
        FirstThatFits(maps, [PageBreak(), form.title(waybill.title), *maps[0]]),
    ]


def _stops(waybill: Waybill) -> Flowable:
    columns = (
        Column("#", 28, "CENTER"),
        Column(_("Place")),
        Column(_("Time (est.)"), 76),
        Column(_("Parcels"), 62, "RIGHT"),
        Column(_("Weight"), 70, "RIGHT"),
        Column(_("Received by (name, signature)"), 156),
    )
    back = waybill.back
    rows = [Row(["■", _("Leave {center}", center=back.name), waybill.leaves, "", "", ""])]
    for position, (stop, load) in enumerate(zip(waybill.stops, waybill.loads, strict=True), 1):
        cells = [str(position), _with_distance(stop.name, stop), stop.arrives, *_figures(load), ""]
        rows += [*_on_the_way(stop), Row(cells, least_height=_SIGNATURE_HEIGHT)]
    home = _with_distance(_("Back to {center}", center=back.name), back)
    rows += [
        *_on_the_way(back),
        Row(["■", home, back.arrives, "", "", ""]),
        Row(["", _("Total"), "", *_figures(waybill.load), ""], bold=True),
    ]
    return form.ruled_table(_("Stops of trip {trip}, in order", trip=waybill.number), columns, rows)


def _with_distance(text: str, call: Call) -> str:
    return f"{text}\n{call.distance}"


def _on_the_way(call: Call) -> list[Row]:
    return [Row([f"▼ {' '.join(call.on_the_way)}"], bold=True)] if call.on_the_way else []


def _figures(load: Load) -> tuple[str, str]:
    return number(load.parcels, 0), load.weight
