"""Keeping scenarios from past storms true to a case that changes, and saying so where they are not."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from math import isclose

import numpy as np

from ..case.model import Case
from ..runtime.cache import Memory
from ..wording.i18n import LANGUAGES, _, current_language, language
from ..wording.units import listing
from .apply_forecast import without_forecast
from .closures import closing_of, ports_of
from .past_storms import history_note, is_past_storm, needs_by_storm, with_past_storms

_MOST_NAMED = 5
# Needs are kept to the kilogram.
_SAME_T = 0.001

_rebuilt: Memory[Case] = Memory(32, lambda case: case.footprint)


def kept_current(before: Case, after: Case) -> Case:
    """`after`, with its past storms worked out again if its places, needs, centers or closures are not `before`'s.

    Scenarios that the planner has edited are left alone, and so are a Γ and names that they chose.
    """
    if not (_has_history(before) and _has_history(after)) or _exposed(before) == _exposed(after):
        return after
    kept = after.place_index
    if not _is_as_built(before) or _substance(before, kept) != _substance(after, kept):
        return after
    if any(each.probability and not is_past_storm(each) for each in without_forecast(after).scenarios):
        return after
    rebuilt = _with_given_names(with_past_storms(after), before)
    if without_forecast(after).settings.gamma == without_forecast(_as_built(before)).settings.gamma:
        return rebuilt
    return replace(rebuilt, settings=replace(after.settings, past_storms=rebuilt.settings.past_storms))


def history_notes(case: Case) -> tuple[str, ...]:
    """Where the scenarios come from. Nothing for a case that does not plan on past storms."""
    if not _has_history(case) or case.settings.advisory:
        return ()
    if _is_as_built(case):
        return (str(history_note(case)),)
    return (_("The scenarios began as past storms, and they or the places have been changed since."),)


def history_warnings(case: Case) -> tuple[str, ...]:
    """The places that the scenarios misjudge, by the winds that they really had."""
    if not _has_history(case) or case.settings.advisory:
        return ()
    return tuple(_warnings(case))


def _with_given_names(rebuilt: Case, before: Case) -> Case:
    """A planner who knows that the storm of 8 November 2013 was Haiyan says so only once."""
    given = {each.id: each.name for each in before.scenarios if is_past_storm(each)}
    for code in LANGUAGES:
        with language(code):
            for each in _as_built(before).scenarios:
                if given.get(each.id) == each.name:
                    del given[each.id]
    return replace(
        rebuilt,
        scenarios=tuple(replace(each, name=given.get(each.id, each.name)) for each in rebuilt.scenarios),
    )


def _warnings(case: Case) -> Iterator[str]:
    def names(ids: Collection[str]) -> str:
        places = sorted((each for each in case.places if each.id in ids), key=lambda each: -each.surge)
        return listing([each.name for each in places], _MOST_NAMED)

    real = needs_by_storm(case)
    unlike = {
        place.id
        for scenario in case.scenarios
        if scenario.id in real
        for place, need in zip(case.places, real[scenario.id].tolist(), strict=True)
        if not isclose(scenario.demand.get(place.id, place.baseline), need, abs_tol=_SAME_T)
    }
    if unlike:
        yield _(
            "In the scenarios, the need of {places} does not follow from the past storms' winds. Unless you "
            "meant that, rebuild the scenarios from past storms, under Data, Scenarios.",
            places=names(unlike),
        )
    worst = np.max([np.zeros(len(case.places)), *real.values()], axis=0)
    missed = {
        place.id
        for place, need in zip(case.places, worst, strict=True)
        if need > place.baseline + _SAME_T and not any(place.id in each.demand for each in case.scenarios)
    }
    if missed := missed - unlike:
        yield _(
            "Past storms reached {places}, but none of the scenarios does. A plan for the scenarios (SB) "
            "expects no extra need there.",
            places=names(missed),
        )


def _has_history(case: Case) -> bool:
    storms = case.settings.past_storms
    return storms == 0 or (storms is not None and any(map(is_past_storm, case.scenarios)))


def _exposed(case: Case) -> object:
    """All that the scenarios are worked out from."""
    places = [(each.id, each.lat, each.lon, each.baseline, each.surge) for each in case.places]
    closing = closing_of(case), ports_of(case).tolist(), case.settings.period_days
    return places, [(each.place, each.capacity) for each in case.centers], closing


def _as_built(case: Case) -> Case:
    return _rebuilt.recall((case.identity, current_language()), lambda: with_past_storms(case))


def _is_as_built(case: Case) -> bool:
    return _substance(case, case.place_index) == _substance(_as_built(case), case.place_index)


def _substance(case: Case, places: Collection[str]) -> dict[str, object]:
    """What the scenarios say of `places`, forecast and names aside."""
    return {
        each.id: (
            round(each.probability, 9),
            each.donations_share,
            {place: need for place, need in each.demand.items() if place in places},
            {damage for damage in each.disruptions if damage.place in places},
        )
        for each in without_forecast(case).scenarios
        if each.probability or is_past_storm(each)
    }
