"""Putting a forecast into a case, and taking it out again. Names are in the current language."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import count

import numpy as np

from ..case.model import Case, Scenario
from ..runtime.cache import Memory
from ..sheets.cell import fold
from ..sheets.read_cell import utc_text
from ..wording.i18n import _, ngettext
from ..wording.units import hours, listing, number
from .outlook import Draft, Outlook
from .past_track import merged, remembering
from .track import Storm
from .winds import GALE_KT

_MOST_NAMED = 2
# So that a scenario's name still fits a cell of the case.
_LONGEST_PLACE = 60

_without_forecasts: Memory[Case] = Memory(32, lambda case: case.footprint)


def with_forecast(case: Case, outlook: Outlook) -> Case:
    """An earlier forecast is replaced. The planner's own scenarios stay, at probability 0, for stress tests."""
    # A planner who has switched the filter off need not do so again for each advisory.
    threatened_only = case.settings.threatened_only or not case.settings.advisory
    past_track = merged(case.past_track, outlook.past_track)
    case, storm, odds = without_forecast(case), outlook.storm, outlook.odds
    settings = replace(
        case.settings,
        advisory=str(storm.title),
        advisory_utc=utc_text(storm.issued),
        threatened_only=threatened_only,
        gamma=outlook.gamma,
        gamma_set_aside=case.settings.gamma,
    )
    places = tuple(
        replace(place, hit_chance=float(chance), winds_from_utc=utc_text(arrival) if arrival else None)
        for place, chance, arrival in zip(case.places, odds.hit, outlook.winds_to_beat, strict=True)
    )
    own = (replace(each, probability=0.0, set_aside=each.probability or None) for each in case.scenarios)
    scenarios = *scenarios_of(case, outlook), *own
    return replace(case, settings=settings, places=places, scenarios=scenarios, past_track=past_track)


def ready_for(case: Case, *storms: Storm) -> Case:
    """The case less its forecast, but with its past track and these added. Accepting the last changes nothing in it."""
    return remembering(replace(without_forecast(case), past_track=case.past_track), *storms)


def without_forecast(case: Case) -> Case:
    """The planner's own probabilities and Γ come back. Edits made since then stay. The past track goes."""
    return _without_forecasts.recall(case.identity, lambda: _without_forecast(case))


def _without_forecast(case: Case) -> Case:
    settings = case.settings
    gamma = settings.gamma_set_aside if settings.advisory else settings.gamma
    return replace(
        case,
        settings=replace(
            settings, advisory="", advisory_utc=None, threatened_only=False, gamma=gamma, gamma_set_aside=None
        ),
        places=tuple(replace(place, hit_chance=None, winds_from_utc=None) for place in case.places),
        scenarios=tuple(
            replace(each, probability=each.probability or each.set_aside or 0.0, set_aside=None)
            for each in case.scenarios
            if not each.from_forecast
        ),
        past_track=(),
    )


def is_in_use(case: Case, outlook: Outlook) -> bool:
    """Whether accepting would change nothing but names, which follow the language, and Γ."""

    def substance(each: Case) -> object:
        unnamed = [replace(scenario, name="") for scenario in each.scenarios]
        return each.settings.advisory_utc, each.places, unnamed

    return holds(case, outlook.storm) and substance(case) == substance(with_forecast(case, outlook))


def holds(case: Case, storm: Storm) -> bool:
    """Whether the case's forecast is this storm's, of this time. Storms are advised on at the same hours."""
    settings = case.settings
    if not settings.advisory or settings.advisory_utc != utc_text(storm.issued):
        return False
    if holds_another_storm(case, storm):
        return False
    # The title follows the language, but the storm's name is in it in every one.
    return _ids_in_use(case) == {storm.id} or storm.name in settings.advisory


def holds_another_storm(case: Case, storm: Storm) -> bool:
    ids = _ids_in_use(case)
    return storm.kind == "forecast" and bool(ids) and storm.id not in ids


def _ids_in_use(case: Case) -> set[str]:
    issued = case.settings.advisory_utc
    return {fix.storm for fix in case.past_track if issued and fix.issued_utc == issued}


def scenarios_of(case: Case, outlook: Outlook) -> list[Scenario]:
    """For a case with no forecast in it."""
    taken = {fold(text) for scenario in case.scenarios for text in (scenario.id, scenario.name)}
    ids = (new for n in count(1) if fold(new := f"F{n}") not in taken)
    names = list(map(_with_closures, _names(case, outlook), outlook.drafts))
    repeats = Counter(names)
    return [
        Scenario(
            scenario_id,
            draft.probability,
            name if repeats[name] == 1 else f"{name} ({scenario_id})",
            demand=draft.demand(case),
            disruptions=draft.disruptions,
            from_forecast=True,
        )
        for draft, name, scenario_id in zip(outlook.drafts, names, ids, strict=False)
    ]


def _names(case: Case, outlook: Outlook) -> list[str]:
    """Scenarios that would share a name also give the wind at the place where they differ most."""
    names = [_name(case, draft, outlook.impact.hit_kt) for draft in outlook.drafts]
    alike = defaultdict(list)
    for name, draft in zip(names, outlook.drafts, strict=True):
        alike[name].append(draft)
    return [
        _with_wind_at(case, name, draft, _telling_place(alike[name])) if len(alike[name]) > 1 else name
        for name, draft in zip(names, outlook.drafts, strict=True)
    ]


def _telling_place(drafts: list[Draft]) -> int:
    winds = np.sort(np.floor([draft.wind_kt for draft in drafts]).clip(GALE_KT - 1), axis=0)
    different = np.count_nonzero(np.diff(winds, axis=0), axis=0)
    return int(np.lexsort((np.ptp([draft.extra for draft in drafts], axis=0), different))[-1])


def _with_wind_at(case: Case, name: str, draft: Draft, at: int) -> str:
    place, wind = case.places[at].name[:_LONGEST_PLACE], np.floor(draft.wind_kt[at])
    if wind < GALE_KT:
        return _("{name}; {place} spared", name=name, place=place)
    return _("{name}; {wind} kt at {place}", name=name, wind=number(wind, 0), place=place)


def _name(case: Case, draft: Draft, hit_kt: float) -> str:
    """After the places where most extra food is needed."""
    ranked = [at for at in np.lexsort((-draft.wind_kt, -draft.extra)) if draft.wind_kt[at] > 0]
    hit = [at for at in ranked if draft.wind_kt[at] >= hit_kt]
    if not (hit or draft.extra.any() or draft.disruptions):
        return _("No place hit")
    named = [case.places[at].name[:_LONGEST_PLACE] for at in hit or ranked]
    # The strongest wind may be at a small place that the name leaves out.
    wind = number(np.floor(draft.wind_kt[(hit or ranked)[0]]), 0)
    words = {"places": listing(named, _MOST_NAMED), "place": named[0], "wind": wind}
    if len(named) > 1:
        return (
            _("{places} hit, {wind} kt at {place}", **words)
            if hit
            else _("{places} brushed, {wind} kt at {place}", **words)
        )
    if hit:
        return _("{places} hit, {wind} kt on this track", **words)
    return _("{places} brushed, {wind} kt on this track", **words)


def _with_closures(name: str, draft: Draft) -> str:
    if cut_off := sum(each.cut_off and each.closed_hours is None for each in draft.disruptions):
        return ngettext("{name}; {n} cut off", "{name}; {n} cut off", cut_off, name=name)
    if longest := draft.longest_closure:
        return _("{name}; longest closure {hours}", name=name, hours=hours(longest))
    return name
