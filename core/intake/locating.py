"""Positions for rows that have only names, from the gazetteer."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from ..case.model import Place
from ..geo.gazetteer import Town, find_country
from ..geo.locating import guess_country, locate
from ..problems import InputError
from .identity import Values, is_code
from .questions import Answers

_MOST_NEIGHBOURS = 200


class Locator:
    """`names` are those of the whole list, which show its country where nothing else does."""

    def __init__(self, answers: Answers, places: Collection[Place], names: Iterable[str]) -> None:
        self._answers, self._names = answers, list(names)
        self._near = [(place.lat, place.lon) for place in places][:: len(places) // _MOST_NEIGHBOURS + 1]
        self._found: dict[tuple[str, str, str | None], tuple[Town | None, Sequence[Town]]] = {}

    def town(self, name: str, values: Values) -> Town | None:
        return self._located(name, values)[0]

    def candidates(self, name: str, values: Values) -> list[str]:
        """For a name that fits several towns, or nearly fits some."""
        return [", ".join(filter(None, (each.name, each.region))) for each in self._located(name, values)[1]]

    def _located(self, name: str, values: Values) -> tuple[Town | None, Sequence[Town]]:
        region = values.get("region", "")
        if is_code(region) and any(map(str.isdigit, region)):
            region = ""
        country = _code_of(values.get("country", "")) or self._country
        if (name, region, country) not in self._found:
            # A warehouse may well lie outside the regions that it serves.
            areas = [region] if region else [*self._answers.regions, ""]
            tries = [locate(name, area, country, self._near) for area in areas]
            best = next((each for each in tries if each.town), tries[-1])
            self._found[name, region, country] = best.town, best.candidates
        return self._found[name, region, country]

    @cached_property
    def _country(self) -> str | None:
        if self._answers.country:
            return find_country(self._answers.country).code
        return None if self._near else guess_country(self._names)


def _code_of(country: str) -> str | None:
    with suppress(InputError):
        return find_country(country).code if country else None
    return None
