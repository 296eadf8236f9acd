"""What a warehouse puts on each truck, and what it keeps."""

from collections.abc import Mapping, Sequence

from reportlab.platypus import Flowable, KeepTogether

from ...case.model import Case
from ...optimize.results import NEGLIGIBLE_T, Flow, Response
from ...optimize.tally import usable_stock
from ...wording.i18n import _, ngettext
from ...wording.units import number, tonnes
from ..waybill.itinerary import Waybill
from ..waybill.parcels import Load, loads_of
from . import form
from .form import Column, Row
from .style import paragraph


def loading_list(
    case: Case,
    response: Response,
    center: str,
    waybills: Sequence[Waybill],
    left_out: Sequence[Flow],
    names: Mapping[str, str],
    notes: str,
) -> list[Flowable]:
    """`waybills` and `left_out` are this center's."""
    heading = _("Loading list: {center}", center=names[center])
    story = [form.title(heading)]
    if waybills:
        sent = sum((each.load for each in waybills), Load())
        going = ngettext("{n} trip takes {load}.", "{n} trips take {load}.", len(waybills), load=sent)
        story.append(paragraph(going, form.STRONG))
    else:
        story.append(paragraph(_("No truck leaves this center."), form.STRONG))
    story += [paragraph(each, form.TEXT) for each in _staying(case, response, center, left_out, names)]
    story.append(paragraph(notes, form.SMALL))
    if waybills:
        order = _("Load each truck from the top of its list down: the last stop goes in first.")
        story.append(paragraph(order, form.STRONG))
    story += [KeepTogether([_truck(each)]) if at else _truck(each) for at, each in enumerate(waybills)]
    return [*story, form.blanks(_("Warehouse manager"), _("Signature"), _("Date and time"))]


def _staying(
    case: Case, response: Response, center: str, left_out: Sequence[Flow], names: Mapping[str, str]
) -> list[str]:
    flows = [flow for flow in response.flows if flow.center == center]
    lines = []
    if own := sum(flow.tonnes for flow in flows if flow.place == center):
        (load,) = loads_of(case, [own])
        lines.append(_("Keep for {place} itself: {load}.", place=names[center], load=load))
    for flow in left_out:
        (load,) = loads_of(case, [flow.tonnes])
        lines.append(
            _("Left out of the trips, do not load: {load} for {place}.", load=load, place=names[flow.place])
        )
    spare = usable_stock(case, response).get(center, 0.0) - sum(flow.tonnes for flow in flows)
    if spare > max(NEGLIGIBLE_T, 0.001):
        lines.append(_("Stock that the plan sends nowhere: {tonnes}.", tonnes=tonnes(spare)))
    return lines


def _truck(waybill: Waybill) -> Flowable:
    columns = (
        Column(_("Loaded ✓"), 62, "CENTER"),
        Column(_("Stop no."), 52, "CENTER"),
        Column(_("Place")),
        Column(_("Parcels"), 72, "RIGHT"),
        Column(_("Weight"), 80, "RIGHT"),
    )
    rows = [
        Row(["☐", str(position), stop.name, number(load.parcels, 0), load.weight])
        for position, (stop, load) in enumerate(zip(waybill.stops, waybill.loads, strict=True), 1)
    ]
    total = Row(["", "", _("Total"), number(waybill.load.parcels, 0), waybill.load.weight], bold=True)
    name = _(
        "{trip} ({capacity}). Leave: {time}",
        trip=waybill.title,
        capacity=tonnes(waybill.trip.capacity),
        time=waybill.leaves,
    )
    return form.ruled_table(name, columns, [*reversed(rows), total])
