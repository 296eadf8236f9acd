"""Positions for rows that have only names, from the gazetteer."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from ..case.model import Place
from ..geo.gazetteer import countries, find_country, nearest_town
from ..geo.geocoding import Located, guess_country, locate_all
from ..sheets.cell import fold
from ..wording.i18n import Text
from ..wording.problems import InputError
from .questions import Answers, Question, QuestionError
from .which_place import Values

_MOST_NEIGHBOURS = 200
# Fewer names than this say less about the country than the case's places do.
_ENOUGH_NAMES = 10


class Locator:
    """`names` are those of the whole list, which show its country where nothing else does."""

    def __init__(self, answers: Answers, places: Collection[Place], names: Iterable[str]) -> None:
        self._answers, self._names = answers, set(names)
        # A far-off depot says little about where the other places are.
        served = [place for place in places if place.baseline or place.surge] or list(places)
        self._regions = {fold(place.region) for place in served} - {""}
        self._near = [(place.lat, place.lon) for place in served][:: len(served) // _MOST_NEIGHBOURS + 1]

    def find(self, name: str, values: Values) -> Located:
        return self.find_all([(name, values)])[0]

    def find_all(self, rows: Sequence[tuple[str, Values]]) -> list[Located]:
        """In the regions chosen, if any, and then beyond them: a warehouse may lie outside those it serves."""
        found = [Located()] * len(rows)
        codes = {text: _code_of(text) for text in {values.get("country", "") for _name, values in rows}}
        for area in *self._answers.regions, "", "":
            # The rows found so far show where their doubtful neighbours are.
            towns = [each.town for each in found if each.town]
            near = (
                self._near + [(town.lat, town.lon) for town in towns][:: len(towns) // _MOST_NEIGHBOURS + 1]
            )
            pending: dict[str, list[int]] = {}
            for at, (_name, values) in enumerate(rows):
                if found[at].town is None:
                    pending.setdefault(codes[values.get("country", "")] or self._country, []).append(at)
            for country, positions in pending.items():
                names = [rows[at][0] for at in positions]
                regions = [rows[at][1].get("region", area) for at in positions]
                for at, each in zip(positions, locate_all(names, regions, country, near), strict=True):
                    found[at] = each
        return [
            each if "region" in values else self._at_home(name, each)
            for each, (name, values) in zip(found, rows, strict=True)
        ]

    def _at_home(self, name: str, found: Located) -> Located:
        """Of several namesakes, the likeliest is meant if it alone is in a region that the case serves."""
        local = [
            town
            for town in found.candidates
            if fold(town.region) in self._regions and fold(town.name) == fold(name)
        ]
        return Located(local[0]) if len(local) == 1 and local[0] is found.candidates[0] else found

    @cached_property
    def _country(self) -> str:
        if self._answers.country:
            return find_country(self._answers.country).code
        if (not self._near or len(self._names) >= _ENOUGH_NAMES) and (guess := guess_country(self._names)):
            return guess
        if self._near:
            return nearest_town(*self._near[0]).country
        options = {country.code: country.name for country in countries()}
        raise QuestionError(
            Question("country", Text("Which country is the list about?"), "--country CC", options)
        )


def _code_of(country: str) -> str | None:
    with suppress(InputError):
        return find_country(country).code if country else None
    return None
