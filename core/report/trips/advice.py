"""What to do about trips, in words: the budget, the trucks needed, late loads, and loads not worth a truck."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from ...analysis.trips_advice import DearLoad, ExtraTruck, LateLoad, TrucksNeeded
from ...analysis.trips_budget import cost_with_trips, over_budget
from ...analysis.trips_review import TripsReview
from ...case.model import Case
from ...optimize.results import NEGLIGIBLE_T, Flow, Response
from ...trips.results import Schedule
from ...wording.i18n import _, ngettext
from ...wording.units import hours, listing, tonnes
from ..costs import cost_figure
from ..local_time import clock
from .sentences import truck_count

MOST_LISTED = 6


def with_trucks(case: Case, response: Response, review: TripsReview | None, headline: str) -> str:
    """The headline, and whatever in the trips makes it untrue."""
    if review is None:
        return headline
    said = [headline]
    if excess := over_budget(case, response, review.schedule):
        said.append(_("Whole trucks go {amount} over budget.", amount=cost_figure(case, excess)))
    if missed := sum(load.tonnes for load in review.late if load.after_period):
        said.append(_("The trucks bring {load} too late for the period.", load=tonnes(missed)))
    if left_out := sum(flow.tonnes for flow in review.schedule.left_out):
        said.append(_("You left {load} off the trucks.", load=tonnes(left_out)))
    return " ".join(said)


def budget_warning(case: Case, response: Response, schedule: Schedule) -> str:
    """Blank if the trips fit."""
    if not over_budget(case, response, schedule):
        return ""
    return _(
        "With whole trucks the cost is {cost}, above the budget of {budget}. The plan's {estimate} pays for "
        "weight alone, as if every truck were full.",
        cost=cost_figure(case, cost_with_trips(response, schedule).total),
        budget=cost_figure(case, case.settings.budget or 0.0),
        estimate=cost_figure(case, response.cost.total),
    )


def trucks_lines(case: Case, needed: Sequence[TrucksNeeded]) -> Iterator[str]:
    for each in needed:
        values = {
            "center": case.name_of(each.center),
            "trips": ngettext("{n:,} trip", "{n:,} trips", each.trips),
            "used": truck_count(each.used),
        }
        if each.has is not None:
            yield _("{center} uses {used} of its {has:,}, for {trips}.", has=each.has, **values)
        elif each.fewest < each.used:
            yield _(
                "{center} needs {used} for {trips}, or as few as {fewest:,} if trucks come back and go again.",
                fewest=each.fewest,
                **values,
            )
        else:
            yield _("{center} needs {used} for {trips}.", **values)
    if any(each.has is None for each in needed):
        yield _(
            "Where no fleet is listed, a truck carries {load}. List your own trucks on the Data page.",
            load=tonnes(case.settings.truck_t),
        )


def late_summary(late: Sequence[LateLoad]) -> str:
    if not late:
        return ""
    return ngettext(
        "{n:,} delivery of {load} is late.",
        "{n:,} deliveries, {load} in all, are late.",
        len(late),
        load=tonnes(sum(load.tonnes for load in late)),
    )


def late_lines(case: Case, late: Sequence[LateLoad], start: datetime | None) -> Iterator[str]:
    ranked = sorted(late, key=lambda load: (not load.after_period, -load.tonnes))
    for load in ranked[:MOST_LISTED]:
        values = {"load": _load(case, load), "time": clock(case, start, load.arrives)}
        if load.after_period:
            yield _("{load} does not arrive within the period ({time}).", **values)
        else:
            yield _("{load} arrives {hours} late ({time}).", hours=hours(load.arrives - load.due), **values)
    if rest := ranked[MOST_LISTED:]:
        places = list(dict.fromkeys(case.name_of(load.place) for load in rest))
        yield _("More is late for {places}.", places=listing(places))


def extra_truck_lines(case: Case, extras: Sequence[ExtraTruck]) -> Iterator[str]:
    """`extras` come best first."""
    if not extras:
        yield _("One more truck, at any center, was not found to make anything less late.")
    for each in extras[:MOST_LISTED]:
        values = {"size": tonnes(each.tonnes), "center": case.name_of(each.center)}
        if each.late_before - each.late_after > NEGLIGIBLE_T:
            gain = _(
                "One more truck of {size} in {center} cuts what is late from {before} to {after}.",
                before=tonnes(each.late_before),
                after=tonnes(each.late_after),
                **values,
            )
        elif each.hours_sooner <= 0:
            gain = _(
                "One more truck of {size} in {center} shortens the delays, but as much is late.", **values
            )
        else:
            gain = _(
                "One more truck of {size} in {center} ends its deliveries {hours} sooner.",
                hours=hours(each.hours_sooner),
                **values,
            )
        yield f"{gain} {_change_in_cost(case, each.extra_cost)}".strip()


def _change_in_cost(case: Case, change: float) -> str:
    if abs(change) < 0.5:
        return ""
    amount = cost_figure(case, abs(change))
    if change > 0:
        return _("Transport rises by {amount}.", amount=amount)
    return _("Transport falls by {amount}.", amount=amount)


def dear_line(case: Case, load: DearLoad) -> str:
    return _(
        "{load}: leaving it out saves about {amount}.",
        load=_load(case, load),
        amount=cost_figure(case, load.saving),
    )


def left_out_line(case: Case, flow: Flow) -> str:
    return _("{load} is left out. The figures for need met still count it.", load=_load(case, flow))


def _load(case: Case, load: LateLoad | DearLoad | Flow) -> str:
    return _(
        "{load} from {center} to {place}",
        load=tonnes(load.tonnes),
        center=case.name_of(load.center),
        place=case.name_of(load.place),
    )
