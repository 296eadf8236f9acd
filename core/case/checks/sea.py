"""Warnings about estimates that the sea makes doubtful."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...i18n import Text
from ...problems import Problem
from ..model import Case

# No other warning is about this column of this table, so it tells these from the rest.
_WHERE = {"table": "settings", "column": "estimates"}
_MOST_NAMED = 12


def with_sea_warnings(case: Case) -> Case:
    """The case with these warnings brought up to date."""
    others = (each for each in case.warnings if (each.table, each.column) != tuple(_WHERE.values()))
    found = (Problem(message, _WHERE["table"], column=_WHERE["column"]) for message in sea_notes(case))
    return replace(case, warnings=(*others, *found))


def sea_notes(case: Case) -> Iterator[Text]:
    """The coastline is loaded only if some lane is an estimate."""
    if case.settings.estimates == "by land":
        if islanders := _reached_by_boat(case):
            yield Text(
                "No road or crossing joins these places to the rest: {places}. Their lanes are estimated as boat "
                "trips, at 20 km/h plus 6 hours in port. If there is a ferry or a bridge, add it as a crossing.",
                places=_named(islanders),
            )
        return
    if wet := _straight_over_sea(case):
        yield Text(
            "Estimated lanes that cross the sea as if it were road: {n:,}, such as {center} to {place}. "
            "Set “estimates” to “by land” to go round it.",
            n=wet[0],
            center=wet[1],
            place=wet[2],
        )
    if case.crossings:
        yield Text("Crossings are not used while “estimates” is “straight”. Set it to “by land”.")


def _named(names: list[str]) -> Text | str:
    """Unlike `units.listing`, this is translated when it is shown."""
    shown, more = ", ".join(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return Text("{names} and {n} more", names=shown, n=f"{more:,}") if more > 0 else shown


def _reached_by_boat(case: Case) -> list[str]:
    """The names of the places with such a lane, apart from those on the land with most centers."""
    index = case.place_index
    guessed = [
        lane
        for lane in case.lanes or ()
        if (lane.estimated and lane.by_sea) or (lane.km, lane.hours) == (None, None)
    ]
    if case.lanes is not None and not guessed:
        return []
    from ...geo.overland import land_masses
    from ..ways import positions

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
        guessed = lane.estimated and not lane.via and not lane.by_sea
        estimated[case.center_index[lane.center], case.place_index[lane.place]] = guessed
    if not estimated.any():
        return None
    from ...geo.overland import direct_km, stays_on_land
    from ..ways import positions

    points = positions(case)
    homes = points[[case.place_index[center] for center in case.center_index]]
    wet = estimated & ~stays_on_land(homes, points)
    if not wet.any():
        return None
    center, place = np.argwhere(wet)[direct_km(homes, points)[wet].argmin()]
    return int(wet.sum()), case.name_of(case.centers[center].place), case.places[place].name
