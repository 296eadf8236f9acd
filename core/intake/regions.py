"""Narrowing a list of places to the regions chosen, such as a national census to one state."""

from collections.abc import Sequence
from functools import cache

from ..geo.gazetteer import area_meant, find_country, find_region, nearest_town, regions, town_table
from ..sheets.match_columns import Match
from ..sheets.read_rows import Record
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from ..wording.units import Listing, listing
from .questions import Answers
from .which_place import Values, names_of


class Narrowing:
    """Goes by the region that a row names, or else by the town nearest to it. With no regions, it keeps all."""

    def __init__(self, match: Match, answers: Answers) -> None:
        self._match = match
        self._country = find_country(answers.country).code if answers.regions else ""
        self._names = list(dict.fromkeys(find_region(self._country, each) for each in answers.regions))
        self._towns = frozenset[int]().union(*(_towns_of(self._country, name) for name in self._names))
        self._verdicts: dict[str, bool | None] = {}
        self._left_out: list[Record] = []

    def kept(self, records: list[Record]) -> list[Record]:
        """A row that cannot be judged until it has a position is kept."""
        if not (self._names and records):
            return records
        inside: list[Record] = []
        for record in records:
            (inside if self._may_hold(record.values) else self._left_out).append(record)
        if not inside:
            message = Text(
                "No place of this list is in {regions}. Choose other regions, or none.",
                regions=listing(self._names),
            )
            raise InputError([self._match.problem(message)])
        return inside

    def notes(self) -> Sequence[Problem]:
        if not self._left_out:
            return []
        message = Text(
            "Rows left out for being outside {regions} ({n:,}): {names}.",
            regions=listing(self._names),
            n=len(self._left_out),
            names=Listing(names_of(self._left_out), 5),
        )
        return [self._match.problem(message)]

    def _may_hold(self, values: Values) -> bool:
        region = values.get("region", "")
        if region not in self._verdicts:
            self._verdicts[region] = self._holds_region(region)
        if (verdict := self._verdicts[region]) is not None:
            return verdict
        return "lat" not in values or nearest_town(values["lat"], values["lon"]).id in self._towns

    def _holds_region(self, text: str) -> bool | None:
        """None for a name that the gazetteer lacks, and for a region of which only a district was chosen."""
        if not (name := text and area_meant(self._country, text)):
            return None
        towns = _towns_of(self._country, name)
        if name in self._names or (towns and towns <= self._towns):
            return True
        return False if towns.isdisjoint(self._towns) else None


@cache
def _towns_of(country: str, area: str) -> frozenset[int]:
    table = town_table(country)
    return frozenset(table.loc[table["region" if area in regions(country) else "district"] == area, "id"])
