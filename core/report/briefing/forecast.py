"""What a plan says about the forecast that it was made for."""

from collections.abc import Iterator

from ...analysis.assessment import Assessment
from ...case.departure_deadlines import dispatch_by, is_past
from ...case.model import LEAST_THREAT, Case, Place
from ...case.outcome import places_at_risk
from ...case.times import spoken
from ...optimize.request import Request
from ...optimize.results import Response
from ...wording.i18n import _, ngettext
from ...wording.units import listing, number, percent, tonnes


def caveat() -> str:
    return _(
        "This supports logistics and does not replace official warnings. Only wind is modelled: rain and "
        "storm surge are not."
    )


def no_bound() -> str:
    return _("No scenario is a limit: the storm can be stronger, or go elsewhere, than in any of them.")


def advisory_line(case: Case) -> str:
    """Blank for a case with no forecast."""
    name, issued = case.settings.advisory, case.settings.advisory_utc
    return " · ".join(filter(None, (name, issued and spoken(case, issued, year=True))))


def scenarios_in_range(assessment: Assessment) -> tuple[Response, ...]:
    """Beside a forecast, past storms of probability 0 say nothing of this storm, so no range includes them."""
    case = assessment.case
    if not (case.settings.advisory and case.probabilities):
        return assessment.in_scenarios
    return tuple(each for each in assessment.in_scenarios if each.outcome.scenario in case.probabilities)


def has_deadlines(case: Case, response: Response) -> bool:
    """After landfall, the winds have come and gone."""
    return bool(case.settings.advisory) and response.outcome.kind != "observed"


def zone_note(case: Case) -> str:
    if case.settings.timezone:
        return _("Times are local ({zone}).", zone=case.settings.timezone)
    return _("Times are in UTC, because the case has no time zone. Set one in its settings.")


def deadline_note(case: Case) -> str:
    return _(
        "“Dispatch by” is the last departure that stays ahead of the earliest likely 34 kt winds at the center, "
        "on the way and at the place. It is blank where they are not expected. {zone}",
        zone=zone_note(case),
    )


def forecast_facts(case: Case, request: Request, response: Response) -> Iterator[str]:
    if request.approach == "cc" and case.settings.threatened_only:
        yield _(
            "Only places that this storm threatens can count as hit: {count} of the {all} with extra need have a "
            "chance of {least} or more.",
            count=number(len(places_at_risk(case)), 0),
            all=number(sum(place.surge > 0 for place in case.places), 0),
            least=percent(LEAST_THREAT),
        )
    if not has_deadlines(case, response):
        return
    timed = ((dispatch_by(case, flow.center, flow.place), flow.center, flow.place) for flow in response.flows)
    if ahead := [(time, center, place) for time, center, place in timed if time and not is_past(case, time)]:
        time, center, place = min(ahead)
        yield _(
            "Next deadline ahead of the winds: dispatch from {center} to {place} by {time}.",
            center=case.name_of(center),
            place=case.name_of(place),
            time=spoken(case, time),
        )


def forecast_warnings(case: Case, response: Response) -> Iterator[str]:
    if not has_deadlines(case, response):
        return
    if late := [flow for flow in response.flows if is_past(case, dispatch_by(case, flow.center, flow.place))]:
        yield ngettext(
            "{count} load of {load} could meet the winds even if it had left when the advisory was issued. Ask "
            "civil protection before sending it, or hold it until the storm has passed.",
            "{count} loads, {load} in all, could meet the winds even if they had left when the advisory was "
            "issued. Ask civil protection before sending them, or hold them until the storm has passed.",
            len(late),
            count=number(len(late), 0),
            load=tonnes(sum(flow.tonnes for flow in late)),
        )
    served = {flow.place for flow in response.flows}
    if passed := [place.name for place in case.places if place.id in served and _has_passed(place)]:
        yield _(
            "The storm has already hit {places}, and no more winds are expected there. Ask civil protection "
            "which roads are open before you send.",
            places=listing(passed, 4),
        )
    if uncovered := [place.name for place in case.places if place.hit_chance is None]:
        yield _(
            "The forecast was accepted without {places}. Accept it again on the Storm page.",
            places=listing(uncovered),
        )


def _has_passed(place: Place) -> bool:
    return place.hit_chance == 1 and place.winds_from_utc is None


def odds_warnings(case: Case, request: Request) -> Iterator[str]:
    if case.settings.advisory and request.approach == "cc":
        yield _(
            "This plan does not weigh the forecast's odds: a place that is likely to be hit counts no more than "
            "one that is barely threatened. Plan for “Weighted scenarios (SB)” to use them."
        )


def forecast_notes(case: Case, request: Request, response: Response) -> Iterator[str]:
    if request.approach != "cc" and case.settings.threatened_only:
        yield _("Worst strikes count only the places that the forecast threatens.")
    if request.adaptive and has_deadlines(case, response):
        yield _("“Dispatch by” times hold only for loads that you choose to send ahead of the storm.")
    if case.settings.advisory:
        yield no_bound()
        yield caveat()
