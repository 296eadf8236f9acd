"""The need of places whose list gives only people."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from ..case.model import Place, Settings
from ..editing.need_from_population import assumed_surge, need_of, share_affected
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Record
from ..wording.i18n import Text
from ..wording.problems import Problem
from ..wording.units import Listing, number, percent
from .which_place import names_of

Need = Callable[[Place], Place]


def with_assumed_need(settings: Settings, place: Place) -> Place:
    return replace(place, surge=assumed_surge(place.population or 0, settings))


def completed(match: Match, records: Sequence[Record], need: Need, findings: Findings) -> list[Place]:
    places = []
    for record in records:
        position = {axis: record.values[axis] + 0.0 for axis in ("lat", "lon")}
        place = Place(**{"baseline": 0.0, "surge": 0.0, **record.values, **position})
        if "surge" not in record.values:
            place = need(place)
            place = replace(place, baseline=record.values.get("baseline", place.baseline))
        places.append(place)
    if unknown := [each for each in records if not each.values.keys() & {"surge", "population"}]:
        message = Text(
            "With no population and no surge given, these need 0 t even if hit: {names}. "
            "Type their surge under Places, or their population and fill the need from it under Demand.",
            names=Listing(names_of(unknown)),
        )
        findings.warnings.append(match.problem(message))
    return places


def need_notes(match: Match, records: Sequence[Record], settings: Settings) -> list[Problem]:
    assumed = [each for each in records if "surge" not in each.values and "population" in each.values]
    message = Text(
        "The surge of {names} is an assumption: {share} of the people, for {days} days, at {ration} g a day.",
        names=Listing(names_of(assumed), 5),
        share=percent(share_affected(settings)),
        days=number(settings.period_days),
        ration=number(settings.ration_g),
    )
    return [match.problem(message)] if assumed else []


def feed_the_affected(
    match: Match, records: Sequence[Record], settings: Settings, findings: Findings
) -> None:
    """A count of people affected, or of beds in a shelter, is no population: all of them need food."""
    counted = [
        (record.values, record.values.pop("affected")) for record in records if "affected" in record.values
    ]
    for values, people in counted:
        values.setdefault("surge", need_of(people, 1, settings.period_days, settings.ration_g))
    if counted and "surge" not in match.columns:
        message = Text(
            "The surge feeds everyone counted here for {days} days, at {ration} g a day.",
            days=number(settings.period_days),
            ration=number(settings.ration_g),
        )
        findings.warnings.append(match.problem(message, column="affected"))
