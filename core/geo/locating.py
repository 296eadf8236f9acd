"""Placing the rows of a list by name. In doubt it gives the candidates, and never picks a namesake."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from rapidfuzz import fuzz, process

from .gazetteer import Town, area_named, as_towns, town_table
from .place_names import region_spelling, short_form, spelling, without_kind
from .town_search import LIKE_A_TYPO, Positions, km_from, pull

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
    """`near` holds (lat, lon) pairs. A municipality that no town is named after is placed at its seat."""
    return _index(country).locate(name, region, near, districts=False)


def locate_all(
    names: Sequence[str], regions: Sequence[str] = (), country: str | None = None, near: Positions = ()
) -> list[Located]:
    """Like `locate`, but a list of municipalities is seen to be one, so that no village takes a seat's place."""
    index = _index(country)
    seats = sum(region_spelling(name) in index.seats for name in names)
    # Towns often share their municipality's name, so it takes names that only a municipality has.
    only_seats = sum(region_spelling(name) in index.seats and not index.named(name) for name in names)
    districts = seats >= _MOSTLY * len(names) and only_seats > 0
    rows = zip(names, regions or [""] * len(names), strict=True)
    return [index.locate(name, region, near, districts) for name, region in rows]


def guess_country(names: Iterable[str]) -> str | None:
    """The code of the country that has clearly the most of these towns or districts, if one does."""
    wanted = {spelling(name.partition(",")[0]) for name in names} - {""}
    world = town_table()
    short = world["spelling"].str.replace(" del? .*| city$", "", regex=True)
    found = world.assign(name=world["spelling"].where(world["spelling"].isin(wanted), short))
    found = found[found["name"].isin(wanted)]
    # Each name has one vote, shared among its bearers by their size.
    weight = found["population"].clip(lower=1) ** 0.5
    votes = (weight / weight.groupby(found["name"]).transform("sum")).groupby(found["country"]).sum()
    ranked = [*Counter(votes.to_dict()).most_common(2), ("", 0.0)]
    if ranked[0][1] >= len(wanted) / 5 and len(ranked) > 1 and ranked[0][1] >= 2 * ranked[1][1]:
        return str(ranked[0][0])
    return None


class _Index:
    """Rows of the gazetteer by each spelling of their names."""

    def __init__(self, country: str | None) -> None:
        table = town_table(country)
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

    def locate(self, name: str, region: str, near: Positions, districts: bool) -> Located:
        if "," in name and not self.named(name):
            name, _comma, rest = name.partition(",")
            region = region or rest.partition(",")[0]
        named, seats = self.named(name), self.seats.get(region_spelling(name), [])
        every = list(dict.fromkeys(named + seats))
        if not every:
            alike = self.alike(name)
            return self.in_doubt(self.within(alike, region) or alike, near)
        here = self.within(every, region)
        if not here:
            return self.in_doubt(self.within(self.alike(name), region) or every, near)
        if districts:
            here = [row for row in here if row in seats] or here
        odds, km = self.odds(here, near)
        best = int(odds.argmax())
        town = self.towns[here[best]]
        stray = (
            km[best] > _FAR_KM and (town.population or 0) < _SMALL_TOWN and not self.is_in(here[best], region)
        )
        # A village may bear the name of a municipality whose seat is called something else.
        outranks_a_town = here[best] not in named and any(row in named for row in here)
        if stray or outranks_a_town or odds[best] < _SURE_ODDS * (odds.sum() - odds[best]):
            return self.in_doubt(here, near)
        return Located(town)

    def within(self, rows: list[int], region: str) -> list[int]:
        """All of them if `region` is none that the gazetteer knows, such as a sales zone."""
        if any(area_named(self.towns[row].country, region) or self.is_in(row, region) for row in rows):
            return [row for row in rows if self.is_in(row, region)]
        return rows

    def is_in(self, row: int, region: str) -> bool:
        if not region:
            return False
        town, district = self.towns[row], self.districts[row]
        area = area_named(town.country, region)
        return (
            area in (town.region, district) if area else region_spelling(region) == region_spelling(district)
        )

    def alike(self, name: str) -> list[int]:
        found = process.extract(spelling(name), self.spellings, scorer=fuzz.ratio, score_cutoff=LIKE_A_TYPO)
        rows = [row for form, _score, _position in found for row in self.names[form]]
        return list(dict.fromkeys(self.names.get(short_form(spelling(name)), []) + rows))

    def odds(self, rows: list[int], near: Positions) -> tuple[np.ndarray, np.ndarray]:
        towns = [self.towns[row] for row in rows]
        lat, lon, people = np.array([(t.lat, t.lon, t.population or 0) for t in towns]).reshape(-1, 3).T
        km = km_from(lat, lon, near)
        return pull(people, km), km

    def in_doubt(self, rows: list[int], near: Positions) -> Located:
        order = np.argsort(-self.odds(rows, near)[0], kind="stable")[:_MOST_CANDIDATES]
        return Located(candidates=tuple(self.towns[rows[position]] for position in order))


@lru_cache(maxsize=2)
def _index(country: str | None) -> _Index:
    return _Index(country)
