"""A place that the user adds. What is not known of its need is assumed, and the user is told."""

from dataclasses import dataclass, replace

from ..case.model import Case, Center
from ..geo.gazetteer import Town
from ..geo.namesakes import Positions
from ..geo.place_names import region_spelling
from ..wording.i18n import Text
from ..wording.problems import InputError
from ..wording.units import number, percent, tonnes
from .additions import add_center, add_place, nearest_place, place_near
from .need_from_population import Fill, assumed_surge, share_affected, with_fill

# About the reach of a hurricane's strongest winds.
_HIT_ALIKE_KM = 50


@dataclass(frozen=True)
class Addition:
    """`notes` say what was assumed, and what is left for the user to fill in."""

    case: Case
    notes: tuple[Text, ...] = ()


def new_place(case: Case, population: float | None, surge: float | None, **cells: object) -> Addition:
    """`cells` are the other columns of places, as for `add_place`. With no `surge`, population gives it."""
    notes = []
    if surge is None:
        if not population:
            message = Text(
                "Give its population, or its surge. Type a surge of 0 if a storm adds no need there."
            )
            raise InputError([message])
        surge = assumed_surge(population, case.settings)
        notes.append(surge_assumption(case, population))
    grown = add_place(case, population=population, surge=surge, **cells)
    # Scenarios that come from past storms are worked out again from the tracks.
    if surge and case.scenarios and case.settings.past_storms is None:
        grown, note = _hit_like_its_neighbour(grown)
        notes.append(note)
    return Addition(grown, tuple(notes))


def surge_assumption(case: Case, population: float) -> Text:
    return Text(
        "A surge of {surge} is an assumption: {share} of {people} people, with {ration} g a day for {days} days.",
        surge=tonnes(assumed_surge(population, case.settings)),
        share=percent(share_affected(case.settings), 0),
        people=number(population),
        ration=number(case.settings.ration_g),
        days=number(case.settings.period_days),
    )


def center_at_town(case: Case, town: Town, center: Center, needs_food: bool) -> Addition:
    """Makes `town` a place first, unless the case has one at that spot. `center.place` is not read."""
    if place := place_near(case, town.lat, town.lon):
        if place.id in case.center_index:
            raise InputError([Text("{name} is already a center. Edit it in the table.", name=place.name)])
        return Addition(add_center(case, replace(center, place=place.id)))
    cells = {"name": town.name, "region": town.region, "lat": town.lat, "lon": town.lon, "baseline": 0}
    added = new_place(case, town.population, None if needs_food and town.population else 0, **cells)
    grown = add_center(added.case, replace(center, place=added.case.places[-1].id))
    if grown.places[-1].surge:
        return Addition(grown, added.notes)
    note = Text("{name} only stores food. If it needs food too, type its surge under Places.", name=town.name)
    return Addition(grown, (note,))


def area_served(case: Case) -> Positions:
    """Where the need is. A warehouse may lie far from it."""
    return [(place.lat, place.lon) for place in [each for each in case.places if each.surge] or case.places]


def is_in_the_area_served(case: Case, town: Town) -> bool:
    """A far warehouse's own city is seldom part of the plan."""
    needy = [place for place in case.places if place.surge]
    if town.region and region_spelling(town.region) in {region_spelling(place.region) for place in needy}:
        return True
    return nearest_place(needy, town.lat, town.lon, _HIT_ALIKE_KM) is not None


def _hit_like_its_neighbour(case: Case) -> tuple[Case, Text]:
    """In each scenario the last place gets the share of its surge that its neighbour gets of its own."""
    *others, place = case.places
    neighbour = nearest_place([each for each in others if each.surge], place.lat, place.lon, _HIT_ALIKE_KM)
    if neighbour is None:
        return case, Text(
            "No scenario hits {name} yet. Give its need in each one under Demand.", name=place.name
        )
    for scenario in case.scenarios:
        extra = scenario.demand.get(neighbour.id, neighbour.baseline) - neighbour.baseline
        if extra > 0:
            need = round(place.baseline + place.surge * min(extra / neighbour.surge, 1), 3)
            case = with_fill(case, Fill({place.id: need}, ()), scenario)
    return case, Text(
        "The scenarios are assumed to hit {name} as hard as nearby {neighbour}. Change that under Demand.",
        name=place.name,
        neighbour=neighbour.name,
    )
