"""A trip as a short text, to paste into a chat with its driver."""

from datetime import datetime

from ...case.model import Case
from ...trips.results import Schedule
from ...wording.i18n import _
from ..waybill.itinerary import Waybill, times_note, waybills_of
from ..waybill.parcels import parcel_note


def chat_text(case: Case, schedule: Schedule, number: int, start: datetime | None = None) -> str:
    """Trips are numbered from 1, in the schedule's order."""
    (waybill,) = waybills_of(case, schedule, start, [number])
    return _message(case, waybill, start)


def all_chat_texts(case: Case, schedule: Schedule, start: datetime | None = None) -> str:
    """Each can be copied and sent by itself."""
    return "\n\n".join(_message(case, each, start) for each in waybills_of(case, schedule, start)) + "\n"


def _message(case: Case, waybill: Waybill, start: datetime | None) -> str:
    lines = [waybill.title, waybill.summary, _("Leave: {time}", time=waybill.leaves)]
    for position, (stop, load) in enumerate(zip(waybill.stops, waybill.loads, strict=True), 1):
        lines += [*stop.on_the_way, f"{position}) {stop.name}, {stop.arrives}: {load}"]
    back = waybill.back
    lines += [*back.on_the_way, _("Back in {center}: {time}", center=back.name, time=back.arrives)]
    return "\n".join([*lines, f"{times_note(case, start)} {parcel_note(case)}"])
