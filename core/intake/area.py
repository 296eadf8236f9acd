"""Where a new case is: the towns of some regions, or the user's own list of places."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import floor, log10

from ..case.model import Place, Settings
from ..case.schema import MAX_PLACES
from ..editing.need_from_population import assumed_surge
from ..geo.gazetteer import Town, find_country, find_region, nearest_town, share_held, towns_in
from ..sheets.sheet import Sheet
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from ..wording.units import listing, number, percent
from .place_list import read_places
from .questions import Answers

# More towns than this crowd the map and the PDF.
_MOST_AT_FIRST = 60
_LEAST_AT_FIRST = 10
_MOST_REGIONS_IN_A_TITLE = 3


@dataclass(frozen=True)
class Area:
    """`source` says where the places come from. `assumed` counts those whose need comes from population."""

    title: str
    country: str
    places: tuple[Place, ...]
    source: Text
    assumed: int
    warnings: tuple[Problem, ...] = ()
    min_population: int | None = None
    share_held: float | None = None

    def guiding(self, answers: Answers) -> Answers:
        """For a list of warehouses: their towns are in this country, but need not be in its regions."""
        return replace(answers, country=self.country, regions=())


def area_of_towns(
    country: str, regions: Sequence[str], min_population: int | None, settings: Settings
) -> Area:
    """With no `regions`, the whole country. A town with no count is left out: its need is unknown."""
    code = find_country(country).code
    names = list(dict.fromkeys(find_region(code, region) for region in regions))
    title = _title(code, names)
    counted = [town for town in towns_in(code, names) if town.population]
    if not counted:
        message = Text("No town of {area} has a known population. Give your own list of places.", area=title)
        raise InputError([message])
    people = [int(town.population or 0) for town in counted]
    least = usual_min_population(people) if min_population is None else min_population
    towns = [town for town, count in zip(counted, people, strict=True) if count >= least]
    _check_count(len(towns), title, least, max(people))
    share = share_held(towns, code, names)
    places = tuple(_place(position, town, settings) for position, town in enumerate(towns, 1))
    source = _source(towns, len(counted), least, share)
    return Area(title, code, places, source, len(places), min_population=least, share_held=share)


def area_of_list(sheet: Sheet, answers: Answers, settings: Settings) -> Area:
    assumed = set()

    def with_need(place: Place) -> Place:
        assumed.add(place.id)
        return replace(place, baseline=0.0, surge=assumed_surge(place.population or 0, settings))

    listed = read_places(sheet, answers, with_need, settings)
    country = commonest([town.country for town in landmarks(listed.places)])
    country = find_country(answers.country or country).code
    chosen = {find_region(country, region) for region in answers.regions}
    regions = sorted(chosen or {place.region for place in listed.places})
    title = _title(country, regions if all(regions) else [])
    source = Text("Places from “{name}”: {n:,}.", name=sheet.name, n=len(listed.places))
    return Area(title, country, listed.places, source, len(assumed), listed.warnings)


def usual_min_population(people: Sequence[int]) -> int:
    """The least round figure that keeps a first case small, unless that leaves too few towns."""
    largest_first = sorted(people, reverse=True)
    if len(people) <= _MOST_AT_FIRST:
        return 0
    too_small = largest_first[_MOST_AT_FIRST]
    step = int(10 ** floor(log10(too_small)))
    return min((too_small // step + 1) * step, largest_first[_LEAST_AT_FIRST - 1])


def landmarks(places: Sequence[Place]) -> list[Town]:
    """The gazetteer's town nearest to each of the largest places, which tells its country and time zone."""
    largest = sorted(places, key=lambda place: -(place.population or 0))[:_LEAST_AT_FIRST]
    return [nearest_town(place.lat, place.lon) for place in largest]


def commonest(names: Sequence[str]) -> str:
    return Counter(names).most_common(1)[0][0]


def _title(country: str, regions: Sequence[str]) -> str:
    name = find_country(country).name
    return f"{listing(regions)}, {name}" if 0 < len(regions) <= _MOST_REGIONS_IN_A_TITLE else name


def _place(position: int, town: Town, settings: Settings) -> Place:
    surge = assumed_surge(town.population or 0, settings)
    return Place(str(position), town.name, town.lat, town.lon, 0.0, surge, town.region, town.population)


def _check_count(count: int, title: str, least: int, largest: int) -> None:
    if not count:
        message = Text(
            "No town of {area} has {least:,} people. Lower the smallest population to {largest:,} or less.",
            area=title,
            least=least,
            largest=largest,
        )
        raise InputError([message])
    if count > MAX_PLACES:
        message = Text(
            "That makes {n:,} towns, and a case holds {most:,}. Raise the smallest population, or choose regions.",
            n=count,
            most=MAX_PLACES,
        )
        raise InputError([message])


def _source(towns: Sequence[Town], known: int, least: int, share: float | None) -> Text:
    people = number(sum(town.population or 0 for town in towns), 0)
    if len(towns) == known:
        which = Text("Towns: all {n:,} that GeoNames counts.", n=known)
    else:
        which = Text(
            "Towns: the {n:,} with at least {least:,} people in GeoNames.", n=len(towns), least=least
        )
    if share is None:
        held = Text(
            "They hold {people} people. Anyone who lives elsewhere is not in the plan.", people=people
        )
    else:
        held = Text(
            "They hold {people} people, about {share} of the population. The rest are not in the plan.",
            people=people,
            share=percent(share, 0),
        )
    return Text("{which} {held}", which=which, held=held)
