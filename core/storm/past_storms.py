"""Scenarios and a suggested Γ from the storms that really passed a case's places."""

from dataclasses import replace

import numpy as np
import scipy
from babel.dates import format_date

from ..case.model import Case, Scenario
from ..case.network import network_of
from ..geo.sphere import EARTH_RADIUS_NMI, vectors
from ..runtime.arrays import Floats
from ..wording.i18n import Text, _, current_language, ngettext
from ..wording.units import number
from .best_track_archive import SEASONS, STORM_ID, Passage, passages
from .closures import closing_of, with_closing
from .impact import Impact
from .outlook import drafts_of, extra_need, usual_most
from .scenario_reduction import Bands
from .track import THRESHOLDS_KT
from .wind_radii import typical_radii

_IMPACT = Impact()
# The worst storms are each a scenario. The next worst, then the rest, are grouped into as many again.
_PER_BAND = 4
_NEXT_WORST_SHARE = 1 / 3
# A dozen storms can miss whole stretches of a long coast, so this many more may be added.
_SPARE = 6
# Where no storm is on record, Γ is sized for one of this wind.
_SUPPOSED_KT = 100


def with_past_storms(case: Case) -> Case:
    """Earlier past storms are replaced, and the planner's own scenarios stay for stress tests.

    A forecast in use stays in use: the storms wait, set aside, until it is taken out.
    Names are in the current language.
    """
    case = with_closing(case, closing_of(case))
    storms = passages(_positions(case))
    past, gamma = _scenarios(case, storms), _gamma(case, storms)
    others = [each for each in case.scenarios if not is_past_storm(each)]
    if past:
        others = [
            each if each.from_forecast else replace(each, probability=0.0, set_aside=None) for each in others
        ]
    settings = replace(case.settings, past_storms=len(storms))
    if not settings.advisory:
        return replace(case, settings=replace(settings, gamma=gamma), scenarios=(*past, *others))
    waiting = (replace(each, probability=0.0, set_aside=each.probability) for each in past)
    return replace(case, settings=replace(settings, gamma_set_aside=gamma), scenarios=(*others, *waiting))


def is_past_storm(scenario: Scenario) -> bool:
    return bool(STORM_ID.fullmatch(scenario.id))


def needs_by_storm(case: Case) -> dict[str, Floats]:
    """Each place's whole need in every storm that passed, by the storm's id."""
    baseline = network_of(case).baseline
    return {
        each.id: baseline + extra_need(case, each.wind_kt, _IMPACT) for each in passages(_positions(case))
    }


def history_note(case: Case) -> Text:
    """How the probabilities and Γ come about, or why there are no scenarios. For a case with past storms."""
    storms = passages(_positions(case))
    years = {"first": SEASONS[0], "last": SEASONS[-1]}
    if not storms:
        count = Text(
            "No tropical cyclone brought winds of 34 kt (63 km/h) to these places from {first} to {last}, "
            "so there are no scenarios from past storms. You can still plan for a number of places hit (CC).",
            **years,
        )
    elif len(storms) == 1:
        count = Text(
            "One storm brought winds of 34 kt (63 km/h) or more to these places from {first} to {last}. "
            "It is the only scenario, and the next storm may be quite unlike it.",
            **years,
        )
    else:
        count = Text(
            "{n} storms brought winds of 34 kt (63 km/h) or more to these places from {first} to {last}. "
            "Each scenario is one of them, with its need and damage estimated from its wind. Its probability "
            "is the share of the {n} that it stands for: the chance if a storm comes, not the chance in a year.",
            n=len(storms),
            **years,
        )
    if _hits(case, storms):
        reason = Text(
            "They suggest Γ = {gamma}: of the storms that hit a place with 50 kt (93 km/h), at least nine in "
            "ten hit no more places than that.",
            gamma=_gamma(case, storms),
        )
    else:
        reason = Text(
            "With no hit on record, Γ = {gamma} is an assumption: the places that a major hurricane of "
            "ordinary size would hit at once.",
            gamma=_gamma(case, storms),
        )
    return Text("{count} {reason}", count=count, reason=reason)


def _positions(case: Case) -> Floats:
    return vectors([place.lat for place in case.places], [place.lon for place in case.places])


def _scenarios(case: Case, storms: tuple[Passage, ...]) -> list[Scenario]:
    if not storms:
        return []
    winds = np.array([each.wind_kt for each in storms])
    drafts = drafts_of(case, winds, Impact(closing=closing_of(case)), _bands(len(storms)), _SPARE)
    return [
        Scenario(
            storms[at].id,
            draft.probability,
            _name(storms[at], round(draft.probability * len(storms)) - 1),
            demand=draft.demand(case),
            disruptions=draft.disruptions,
        )
        for at, draft in drafts.items()
    ]


def _bands(storms: int) -> Bands:
    worst = _PER_BAND / storms
    return (worst, _PER_BAND), (max(2 * worst, _NEXT_WORST_SHARE), _PER_BAND), (1.0, _PER_BAND)


def _name(storm: Passage, alike: int) -> str:
    wind = number(np.floor(storm.wind_kt.max()), 0)
    if storm.name:
        name = _("{name} {year}, {wind} kt", name=storm.name, year=storm.day.year, wind=wind)
    else:
        day = format_date(storm.day, "d MMM y", current_language())
        name = _("Storm of {day}, {wind} kt", day=day, wind=wind)
    if not alike:
        return name
    return ngettext("{name}, and {n} like it", "{name}, and {n} like it", alike, name=name)


def _hits(case: Case, storms: tuple[Passage, ...]) -> list[int]:
    """How many places with a surge each storm hit, for the storms that hit any."""
    at_risk = network_of(case).surge > 0
    return [hit for each in storms if (hit := int((each.wind_kt[at_risk] >= _IMPACT.hit_kt).sum()))]


def _gamma(case: Case, storms: tuple[Passage, ...]) -> int:
    if hits := _hits(case, storms):
        return usual_most(hits)
    at_risk = _positions(case)[network_of(case).surge > 0]
    radius = typical_radii(_SUPPOSED_KT)[THRESHOLDS_KT.index(int(_IMPACT.hit_kt))] / EARTH_RADIUS_NMI
    return (
        usual_most(scipy.spatial.KDTree(at_risk).query_ball_point(at_risk, radius, return_length=True))
        if len(at_risk)
        else 0
    )
