"""Warnings about estimates that the sea makes doubtful."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...wording.i18n import Text
from ...wording.problems import Problem
from ...wording.units import number
from ..model import Case

_UNUSED = Text("Crossings are not used while “estimates” is “straight”. Set it to “by land”.")
_MOST_NAMED = 12


def _by_boat(places: object = "") -> Text:
    return Text(
        "No road or crossing joins these places to the rest: {places}. Their lanes are estimated as boat "
        "trips, at 20 km/h plus 6 hours in port. If there is a ferry or a bridge, add it as a crossing.",
        places=places,
    )


def _over_sea(count: int = 0, center: str = "", place: str = "") -> Text:
    return Text(
        "Estimated lanes that cross the sea as if it were road: {n:,}, such as {center} to {place}. "
        "Set “estimates” to “by land” to go round it.",
        n=count,
        center=center,
        place=place,
    )


def with_sea_warnings(case: Case) -> Case:
    """The case with these warnings brought up to date."""
    own = {each.template for each in (_by_boat(), _over_sea(), _UNUSED)}
    others = (each for each in case.warnings if each.message.template not in own)
    return replace(case, warnings=(*others, *map(Problem, sea_notes(case))))


def sea_notes(case: Case) -> Iterator[Text]:
    """The coastline is loaded only if some lane is an estimate."""
    if case.settings.estimates == "by land":
        if islanders := _reached_by_boat(case):
            yield _by_boat(_named(islanders))
        return
    if wet := _straight_over_sea(case):
        yield _over_sea(*wet)
    if case.crossings:
        yield _UNUSED


def _named(names: list[str]) -> Text | str:
    """Unlike `units.listing`, this is translated when it is shown."""
    shown, more = ", ".join(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return Text("{names} and {n} more", names=shown, n=number(more, 0)) if more > 0 else shown


def _reached_by_boat(case: Case) -> list[str]:
    """The names of the places with such a lane, apart from those on the land with most centers."""
    index = case.place_index
    guessed = [
        lane
        for lane in case.lanes or ()
        if (lane.estimated and lane.by_sea and not lane.measured) or (lane.km, lane.hours) == (None, None)
    ]
    if case.lanes is not None and not guessed:
        return []
    from ...geo.overland import land_masses
    from ..land_routes import positions

    groups = land_masses(positions(case)).copy()
    for crossing in case.crossings:
        groups[groups == groups[index[crossing.start]]] = groups[index[crossing.end]]
    centers = Counter(groups[index[center]] for center in case.center_index)
    main = max(centers, key=lambda group: (centers[group], (groups == group).sum()))
    apart = groups != main
    if case.lanes is not None:
        pairs = ((index[lane.center], index[lane.place]) for lane in guessed)
        apart &= np.isin(range(len(groups)), [pair for pair in pairs if groups[pair[0]] != groups[pair[1]]])
    return [case.places[row].name for row in np.flatnonzero(apart)]


def _straight_over_sea(case: Case) -> tuple[int, str, str] | None:
    """How many estimates cross the sea, and the ends of the shortest."""
    estimated = np.full((len(case.centers), len(case.places)), case.lanes is None)
    for lane in case.lanes or ():
        guessed = lane.estimated and not (lane.measured or lane.via or lane.by_sea)
        estimated[case.center_index[lane.center], case.place_index[lane.place]] = guessed
    if not estimated.any():
        return None
    from ...geo.overland import direct_km, stays_on_land
    from ..land_routes import positions

    points = positions(case)
    homes = points[[case.place_index[center] for center in case.center_index]]
    wet = estimated & ~stays_on_land(homes, points)
    if not wet.any():
        return None
    center, place = np.argwhere(wet)[direct_km(homes, points)[wet].argmin()]
    return int(wet.sum()), case.name_of(case.centers[center].place), case.places[place].name
