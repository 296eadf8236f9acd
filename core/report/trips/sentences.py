"""What trips come to, beside the plan's estimate. The plan counts weight, and trips count whole trucks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from ...analysis.trips_budget import cost_with_trips
from ...case.model import Case
from ...optimize.results import Response
from ...trips.results import Schedule, Trip
from ...wording.i18n import _, ngettext
from ...wording.units import hours, listing, measure, number, tonnes
from ..briefing import Figure
from ..briefing.forecast import has_deadlines
from ..costs import cost_figure
from ..local_time import WINDS_TO_LANDFALL_HOURS, clock, likeliest_hit


def trips_headline(schedule: Schedule) -> str:
    if not schedule.trips:
        return _("No truck has to leave.")
    trucks = sum(schedule.trucks.values())
    return ngettext(
        "{n:,} trip on {trucks} carries {load} to other places.",
        "{n:,} trips on {trucks} carry {load} to other places.",
        len(schedule.trips),
        trucks=truck_count(trucks),
        load=tonnes(sum(trip.tonnes for trip in schedule.trips)),
    )


def truck_count(count: int) -> str:
    return ngettext("{n:,} truck", "{n:,} trucks", count)


def trip_figures(case: Case, response: Response, schedule: Schedule) -> tuple[Figure, ...]:
    """There is at least one trip."""
    stops = [stop for trip in schedule.trips for stop in trip.stops]
    load = sum(stop.tonnes for stop in stops)
    driven = sum(stop.tonnes * stop.arrives for stop in stops) / load
    planned = sum(stop.tonnes * stop.planned for stop in stops) / load
    estimated = _("Estimates: nobody has driven these trips yet.")
    return (
        Figure(
            _("Transport in whole trucks"),
            cost_figure(case, schedule.cost),
            _("The plan's estimate, by weight: {amount}", amount=cost_figure(case, response.cost.transport)),
            _("A truck costs the same full or not, and it has to come back."),
        ),
        Figure(
            _("Trucked food arrives after"),
            hours(driven),
            _("On average. The plan's estimate for these loads: {hours}", hours=hours(planned)),
            _("The plan drives each load straight to its place. A truck may call elsewhere first."),
        ),
        Figure(
            _("Last delivery after"),
            hours(max(stop.arrives for stop in stops)),
            _("The plan's estimate: {amount}", amount=hours(max(stop.planned for stop in stops))),
            estimated,
        ),
        Figure(_("Distance"), measure(schedule.km, "km"), _("With the way back"), estimated),
    )


def beside_the_plan(
    case: Case, response: Response, schedule: Schedule | None, figures: Sequence[Figure]
) -> tuple[Figure, ...]:
    """The `key_figures`, whose last two, arrival and cost, gain their values in whole trucks."""
    if schedule is None or not schedule.trips:
        return tuple(figures)
    *others, arrival, cost = figures
    mean, total = _mean_arrival(case, response, schedule), cost_with_trips(response, schedule).total
    in_trucks = "–" if mean is None else hours(mean), cost_figure(case, total)
    return *others, *(
        replace(figure, aside=_("In whole trucks: {amount}", amount=amount))
        for figure, amount in zip((arrival, cost), in_trucks, strict=True)
    )


def _mean_arrival(case: Case, response: Response, schedule: Schedule) -> float | None:
    """As the plan counts it: with the food handed out at the centers themselves, and without any surplus."""
    sent: defaultdict[str, float] = defaultdict(float)
    for flow in response.flows:
        sent[flow.place] += flow.tonnes
    drops = [(stop.place, stop.tonnes, stop.arrives) for trip in schedule.trips for stop in trip.stops]
    drops += [(flow.place, flow.tonnes, flow.arrives) for flow in response.flows if flow.center == flow.place]
    needed = [
        (load * float(response.met[case.place_index[place]]) / sent[place], hour)
        for place, load, hour in drops
        if load
    ]
    total = sum(load for load, _hour in needed)
    return sum(load * hour for load, hour in needed) / total if total else None


def trip_name(case: Case, position: int, trip: Trip, start: datetime | None) -> str:
    return _(
        "Trip {n}: {center} to {places}, leaving {time}",
        n=position,
        center=case.name_of(trip.center),
        places=listing([case.name_of(stop.place) for stop in trip.stops], 3),
        time=clock(case, start, trip.leaves),
    )


def trip_notes(case: Case, response: Response) -> list[str]:
    notes = [
        _("Trips come from a quick search, so cheaper ones may exist. Their times and costs are estimates."),
        _("They run after landfall. Send no truck until civil protection says that its road is safe."),
    ]
    if has_deadlines(case, response):
        notes.append(
            _(
                "“Dispatch by”, under Flows, is another matter: it is for loads that you send ahead of the storm."
            )
        )
    return notes


def suggestion_note(case: Case) -> str:
    place = likeliest_hit(case)
    if place is None:
        return ""
    return _(
        "Landfall is a guess from the forecast: {hours} hours after storm winds may first reach {place}. "
        "Set the real time once you know it.",
        hours=number(WINDS_TO_LANDFALL_HOURS),
        place=place.name,
    )
