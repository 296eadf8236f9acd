"""Placing the rows of a list by name. In doubt it gives the candidates, and never picks a namesake."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import pandas as pd
from rapidfuzz import fuzz, process

from ..runtime.arrays import Floats
from .gazetteer import Town, area_meant, as_towns, country_named, nearest_town, town_table
from .namesakes import Positions, Surroundings, likelihood
from .place_names import LIKE_A_TYPO, region_spelling, short_form, short_forms, spelling, without_kind

# A town is sure when it is this many times as likely as all of its namesakes together.
_SURE_ODDS = 10
# A lone match this small and this far from the case is more likely a namesake of a village that is not listed.
_SMALL_TOWN, _FAR_KM = 50_000, 300
_MOST_CANDIDATES = 8
_MOSTLY = 0.8


@dataclass(frozen=True, slots=True)
class Located:
    """The `town` if it is sure. Otherwise the `candidates`, likeliest first, of which there may be none."""

    town: Town | None = None
    candidates: tuple[Town, ...] = ()


def locate(name: str, region: str = "", country: str | None = None, near: Positions = ()) -> Located:
    """`near` holds (lat, lon) pairs. A municipality is placed at its seat, or else at its largest town."""
    return _index_for([name], country, near).locate(name, region, Surroundings(near), districts=False)


def locate_all(
    names: Sequence[str], regions: Sequence[str] = (), country: str | None = None, near: Positions = ()
) -> list[Located]:
    """Like `locate`, but a list of municipalities is seen to be one, so that no village takes a seat's place."""
    index, surroundings = _index_for(names, country, near), Surroundings(near)
    seats = sum(region_spelling(name) in index.seats for name in names)
    # Towns often share their municipality's name, so it takes names that only a municipality has.
    only_seats = sum(region_spelling(name) in index.seats and not index.named(name) for name in names)
    districts = seats >= _MOSTLY * len(names) and only_seats > 0
    rows = zip(names, regions or [""] * len(names), strict=True)
    return [index.locate(name, region, surroundings, districts) for name, region in rows]


def guess_country(names: Iterable[str]) -> str | None:
    """The code of the country that has clearly the most of these towns, if one does."""
    wanted = {without_kind(spelling(name.partition(",")[0])) for name in names} - {""}
    world = town_table()
    short = short_forms(world["spelling"])
    found = world.assign(name=world["spelling"].where(world["spelling"].isin(wanted), short))
    found = found[found["name"].isin(wanted)]
    # Each name has one vote, shared among the countries by the size of its largest bearer in each.
    weight = found.groupby(["name", "country"])["population"].max().clip(lower=1) ** 0.5
    votes = (weight / weight.groupby("name").transform("sum")).groupby("country").sum()
    first, second, *_rest = [*votes.nlargest(2), 0, 0]
    return str(votes.idxmax()) if first > len(wanted) / 5 and first >= 2 * second else None


class _Index:
    """Rows of the gazetteer by each spelling of their names."""

    def __init__(self, table: pd.DataFrame) -> None:
        self.towns = as_towns(table)
        self.districts: list[str] = table["district"].tolist()
        self.names: dict[str, list[int]] = defaultdict(list)
        self.other_names: dict[str, list[int]] = defaultdict(list)
        self.seats: dict[str, list[int]] = defaultdict(list)
        columns = (table[name].tolist() for name in ("spelling", "other_names", "seat"))
        for row, (own, others, seat) in enumerate(zip(*columns, strict=True)):
            forms = {own, without_kind(own), short_form(own)}
            for form in forms:
                self.names[form].append(row)
            for form in set(others.split("|")) - forms - {""}:
                self.other_names[form].append(row)
            if seat:
                self.seats[region_spelling(self.districts[row])].append(row)

    @cached_property
    def spellings(self) -> list[str]:
        return list(self.names)

    def named(self, name: str) -> list[int]:
        spelt = spelling(name)
        rows = self.names.get(spelt, []) + self.other_names.get(spelt, [])
        return rows or self.names.get(without_kind(spelt), [])

    def locate(self, name: str, region: str, near: Surroundings, districts: bool) -> Located:
        country = None
        if "," in name and not self.named(name):
            name, region, country = self.address(name, region)
        named, seats = self.named(name), self.seats.get(region_spelling(name), [])
        every = [row for row in dict.fromkeys(named + seats) if country in (None, self.towns[row].country)]
        here = self.within(every, region)
        if not here:
            alike = self.alike(name)
            return self.in_doubt(self.within(alike, region) or every or alike, near)
        if districts:
            here = [row for row in here if row in seats] or here
        odds, km = self.odds(here, near)
        best = int(odds.argmax())
        row, town = here[best], self.towns[here[best]]
        stray = km[best] > _FAR_KM and (town.population or 0) < _SMALL_TOWN and not self.is_in(row, region)
        # A village may bear the name of a municipality whose seat is called something else.
        outranks_a_town = row not in named and any(other in named for other in here)
        if stray or outranks_a_town or odds[best] < _SURE_ODDS * (odds.sum() - odds[best]):
            return self.in_doubt(here, near)
        return Located(town)

    def address(self, text: str, region: str) -> tuple[str, str, str | None]:
        """The town, region and country code in “Loreto, BCS, México”."""
        name, *rest = text.split(",")
        # Two letters are more often a state's than a country's, as in “Mobile, AL”.
        country = country_named(rest[-1]) if len(spelling(rest[-1])) > 2 else None
        # And “Savannah, Georgia” is not in the Caucasus.
        if country not in {self.towns[row].country for row in self.named(name)}:
            return name, region or rest[0], None
        return name, region or next(iter(rest[:-1]), ""), country

    def within(self, rows: list[int], region: str) -> list[int]:
        """All of them if `region` is none that the gazetteer knows, such as a sales zone."""
        inside = [row for row in rows if self.is_in(row, region)]
        if inside or (region and any(area_meant(self.towns[row].country, region) for row in rows)):
            return inside
        return rows

    def is_in(self, row: int, region: str) -> bool:
        if not region_spelling(region):
            return False
        town, district = self.towns[row], self.districts[row]
        if area := area_meant(town.country, region):
            return area in (town.region, district)
        return region_spelling(region) == region_spelling(district)

    def alike(self, name: str) -> list[int]:
        found = process.extract(spelling(name), self.spellings, scorer=fuzz.ratio, score_cutoff=LIKE_A_TYPO)
        rows = [row for form, _score, _position in found for row in self.names[form]]
        return list(dict.fromkeys(self.names.get(short_form(spelling(name)), []) + rows))

    def odds(self, rows: list[int], near: Surroundings) -> tuple[Floats, Floats]:
        """The likelihood of each, and its km from the case."""
        towns = [self.towns[row] for row in rows]
        km = near.km_to([town.lat for town in towns], [town.lon for town in towns])
        return likelihood([town.population or 0 for town in towns], km), km

    def in_doubt(self, rows: list[int], near: Surroundings) -> Located:
        order = np.argsort(-self.odds(rows, near)[0], kind="stable")[:_MOST_CANDIDATES]
        return Located(candidates=tuple(self.towns[rows[position]] for position in order))


def _index_for(names: Sequence[str], country: str | None, near: Positions) -> _Index:
    """The whole world's would take seconds, so abroad it holds only the towns that bear one of `names`."""
    if country:
        return _country_index(country)
    spelt = {spelling(form) for name in names for form in (name, name.partition(",")[0])}
    wanted = {form for each in spelt for form in (each, without_kind(each), short_form(each))}
    world = town_table()
    others = world.loc[world["other_names"] != "", "other_names"].str.split("|").explode()
    bearers = short_forms(world["spelling"]).isin(wanted) | world.index.isin(
        others.index[others.isin(wanted)]
    )
    at_home = world["country"] == (nearest_town(*near[0]).country if len(near) else "")
    return _Index(world[bearers | at_home])


@lru_cache(maxsize=2)
def _country_index(country: str) -> _Index:
    return _Index(town_table(country))
