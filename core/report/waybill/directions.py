"""What a driver should know of each leg: the places that it passes, and where it crosses water."""

from collections.abc import Iterator, Mapping, Sequence

from ...case.land_routes import Roads, roads_from
from ...case.model import Case
from ...trips.results import Leg
from ...wording.i18n import _
from ...wording.units import listing
from ..map.trip_scene import stretches_of

# A listed lane need not say that it is by sea. It gives itself away if the way by land is this much longer.
_TOO_FAR_ROUND = 2.0


def directions(case: Case, names: Mapping[str, str], legs: Sequence[Leg]) -> dict[Leg, list[str]]:
    starts = [case.place_index[place] for leg in legs for place in (leg.start, *leg.via)]
    if not starts:
        return {}
    roads = roads_from(case, starts)
    return {leg: list(_sentences(case, names, roads, leg)) for leg in legs}


def _sentences(case: Case, names: Mapping[str, str], roads: Roads, leg: Leg) -> Iterator[str]:
    if leg.via:
        yield _("Go through {places}.", places=listing([names[each] for each in leg.via]))
    stretches = stretches_of(case, leg)
    for each in stretches:
        start, end = (names[case.places[row].id] for row in (each.start, each.end))
        if each.by_sea:
            yield _("Cross by sea from {start} to {end}.", start=start, end=end)
        elif not (leg.by_sea or leg.estimated) and _far_round(roads, each.start, each.end, leg.km):
            yield _("From {start} to {end} seems to be over water: ask about a ferry.", start=start, end=end)
    if leg.by_sea:
        if not any(each.by_sea for each in stretches):
            yield _("Part of this way is by sea.")
        yield _("Confirm the sailing before you leave.")


def _far_round(roads: Roads, start: int, end: int, km: float) -> bool:
    water_between = not roads.land.straight[roads.rows[start], end]
    return water_between and roads.km_between(start, end) > _TOO_FAR_ROUND * km
