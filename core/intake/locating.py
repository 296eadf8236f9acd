"""Positions for rows that have only names, from the gazetteer."""

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from ..case.model import Place
from ..geo.gazetteer import find_country, nearest_town
from ..geo.locating import Located, guess_country, locate_all
from ..problems import InputError
from .identity import Values
from .questions import Answers

_MOST_NEIGHBOURS = 200
# Fewer names than this say less about the country than the case's places do.
_ENOUGH_NAMES = 10


class Locator:
    """`names` are those of the whole list, which show its country where nothing else does."""

    def __init__(self, answers: Answers, places: Collection[Place], names: Iterable[str]) -> None:
        self._answers, self._names = answers, set(names)
        self._near = [(place.lat, place.lon) for place in places][:: len(places) // _MOST_NEIGHBOURS + 1]

    def find(self, name: str, values: Values) -> Located:
        return self.find_all([(name, values)])[0]

    def find_all(self, rows: Sequence[tuple[str, Values]]) -> list[Located]:
        """In the regions chosen, if any, and then beyond them: a warehouse may lie outside those it serves."""
        found = [Located()] * len(rows)
        if not rows:
            return found
        codes = {text: _code_of(text) for text in {values.get("country", "") for _name, values in rows}}
        first, *others = self._countries
        searches = [(first, area) for area in (*self._answers.regions, "")] + [(each, "") for each in others]
        for usual, area in searches:
            pending: dict[str | None, list[int]] = {}
            for at, (_name, values) in enumerate(rows):
                if found[at].town is None and (usual == first or not found[at].candidates):
                    pending.setdefault(codes[values.get("country", "")] or usual, []).append(at)
            for country, positions in pending.items():
                names = [rows[at][0] for at in positions]
                regions = [rows[at][1].get("region", area) for at in positions]
                for at, each in zip(positions, locate_all(names, regions, country, self._near), strict=True):
                    found[at] = each
        return found

    @cached_property
    def _countries(self) -> list[str | None]:
        """In the order to search them. None is the world."""
        if self._answers.country:
            return [find_country(self._answers.country).code]
        if (not self._near or len(self._names) >= _ENOUGH_NAMES) and (guess := guess_country(self._names)):
            return [guess]
        return [nearest_town(*self._near[0]).country, None] if self._near else [None]


def _code_of(country: str) -> str | None:
    with suppress(InputError):
        return find_country(country).code if country else None
    return None
