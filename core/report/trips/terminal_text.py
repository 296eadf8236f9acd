"""Trips as plain text, for a terminal."""

from collections.abc import Iterator, Sequence

from ...analysis.trips_advice import ExtraTruck
from ...analysis.trips_review import TripsReview
from ...case.model import Case
from ...case.outcome import describe
from ...optimize.results import Plan, Response
from ...wording.i18n import _
from ...wording.units import tonnes
from .advice import (
    MOST_LISTED,
    budget_warning,
    dear_line,
    extra_truck_lines,
    late_lines,
    late_summary,
    trucks_lines,
)
from .sentences import trip_figures, trip_name, trip_notes, trips_headline

_MOST_TRIPS = 12


def trips_summary(
    case: Case, plan: Plan, response: Response, review: TripsReview, extras: Sequence[ExtraTruck]
) -> str:
    schedule = review.schedule
    if not schedule.trips:
        return trips_headline(schedule)
    figures = (
        f"{each.label}: {each.value} ({each.detail})" for each in trip_figures(case, response, schedule)
    )
    trips = [
        f"{tonnes(trip.tonnes):>10}  {trip_name(case, number, trip, None)}"
        for number, trip in enumerate(schedule.trips[:_MOST_TRIPS], 1)
    ]
    if len(schedule.trips) > _MOST_TRIPS:
        trips.append(_("--out and --json give all the trips."))
    notes = [
        *trips_cautions(case, plan, response, review),
        *late_lines(case, review.late, None),
        *(extra_truck_lines(case, extras) if extras else ()),
        *trucks_lines(case, review.needed),
        *(dear_line(case, load) for load in review.dear[:MOST_LISTED]),
        *trip_notes(case, response),
    ]
    return "\n\n".join([trips_headline(schedule), *map("\n".join, (figures, trips, notes))])


def trips_cautions(case: Case, plan: Plan, response: Response, review: TripsReview) -> list[str]:
    """What is said even where the output is JSON."""
    cautions = [*_choice(case, plan, response), budget_warning(case, response, review.schedule)]
    if review.schedule.cut_short:
        cautions.append(_("The time limit cut short the search for trips. They still deliver everything."))
    return list(filter(None, [*cautions, late_summary(review.late)]))


def _choice(case: Case, plan: Plan, response: Response) -> Iterator[str]:
    if response is not plan.response:
        yield _(
            "These trips are for “{outcome}”. Choose another scenario with --scenario.",
            outcome=describe(case, response.outcome),
        )
    fixed_flows = plan.request.approach == "sb" and not plan.request.adaptive
    closes = any(each.cut_off for scenario in case.scenarios for each in scenario.disruptions)
    if fixed_flows and closes and response is plan.response:
        yield _(
            "The published SB sees no closures, and neither do its trips. For trips that do, give --scenario."
        )
