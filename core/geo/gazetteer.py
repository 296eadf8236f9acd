"""The world's countries, regions and towns, from GeoNames (CC BY 4.0). See `scripts/build_gazetteer.py`."""

import csv
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

import pandas as pd
from babel import Locale
from rapidfuzz import fuzz, process

from ..runtime.arrays import Floats
from ..runtime.resources import DATA
from ..wording.i18n import LANGUAGES, Text, current_language
from ..wording.problems import InputError
from .place_names import LIKE_A_TYPO, region_spelling, spelling
from .sphere import vectors

STEPS_IN_A_DEGREE = 1000
_OTHER_COUNTRY_NAMES = {
    "eua": "US",
    "ee uu": "US",
    "eeuu": "US",
    "united states of america": "US",
    "uk": "GB",
}
_CLOSE = 70


@dataclass(frozen=True, slots=True)
class Town:
    """`id` is GeoNames' own, and `country` an ISO code."""

    id: int
    name: str
    region: str
    country: str
    lat: float
    lon: float
    population: float | None
    timezone: str


@dataclass(frozen=True, slots=True)
class Country:
    code: str
    name: str
    currency: str
    population: float | None


def countries() -> list[Country]:
    """Named in the reader's language, and in its order."""
    return sorted(map(_country, _countries()), key=lambda country: spelling(country.name))


def find_country(text: str) -> Country:
    """By ISO code, or by name in any of Acopio's languages."""
    if found := country_named(text):
        return _country(found)
    if close := [_country(code).name for code in _closest(spelling(text), _country_codes())]:
        message = Text(
            "No country is called “{name}”. Did you mean {close}?", name=text, close=", ".join(close)
        )
    else:
        message = Text(
            "No country is called “{name}”. Give its two-letter code, such as MX or JM.", name=text
        )
    raise InputError([message])


def regions(country_code: str) -> list[str]:
    """Its states, provinces or parishes. The smallest countries have none."""
    return sorted(_regions().get(country_code, {}), key=spelling)


def find_region(country_code: str, text: str) -> str:
    """The gazetteer's name for a region, or else for a district, such as the province of Leyte."""
    if found := area_named(country_code, text):
        return found
    country = _country(country_code).name
    if close := _closest(region_spelling(text), _areas(country_code)) or regions(country_code):
        message = Text(
            "{country} has no region called “{name}”. Choose from: {close}.",
            country=country,
            name=text,
            close=", ".join(close),
        )
    else:
        message = Text("{country} is not divided into regions. Choose the whole country.", country=country)
    raise InputError([message])


def area_named(country_code: str, text: str) -> str | None:
    areas = _areas(country_code)
    # Agencies write “Region VIII (Eastern Visayas)”.
    forms = spelling(text), region_spelling(text), region_spelling(text.partition("(")[0])
    return next((areas[form] for form in forms if form in areas), None)


@lru_cache(maxsize=4096)
def area_meant(country_code: str, text: str) -> str | None:
    """Like `area_named`, but it forgives a typo in a region's name."""
    if found := area_named(country_code, text):
        return found
    close = _closest(region_spelling(text), _areas(country_code), LIKE_A_TYPO)
    return next((name for name in close[:1] if name in _regions().get(country_code, {})), None)


def country_named(text: str) -> str | None:
    return _country_codes().get(spelling(text).removeprefix("the "))


def towns_in(country_code: str, regions: Collection[str] = ()) -> list[Town]:
    """Largest first, without the parts of a city that the city's own population counts."""
    rows = town_table(country_code)
    if regions:
        names = {find_region(country_code, region) for region in regions}
        districts = names - set(_regions().get(country_code, {}))
        rows = rows[rows["region"].isin(names) | rows["district"].isin(districts)]
    rows = rows[~rows["part_of"].isin(rows["id"])]
    return as_towns(rows.sort_values(["population", "id"], ascending=[False, True]))


def share_held(towns: Iterable[Town], country_code: str, regions: Collection[str] = ()) -> float | None:
    """The share of those regions' people, or the country's, who live in `towns`. None where it is not known."""
    known = _regions().get(country_code, {})
    names = {find_region(country_code, region) for region in regions}
    if names and names != set(known):
        counts = [float(known[name]["population"] or 0) if name in known else 0 for name in names]
    else:
        counts = [_country(country_code).population or 0]
    held = sum(town.population or 0 for town in towns)
    # More people in the towns than in the whole means that the counts are of different years, or overlap.
    return held / sum(counts) if all(counts) and held <= sum(counts) else None


def nearest_town(lat: float, lon: float) -> Town:
    """Gives any point a time zone, a region and a country. Near a border they may be the neighbour's."""
    return as_towns(town_table().iloc[[int((_positions() @ vectors(lat, lon)).argmax())]])[0]


@lru_cache(maxsize=8)
def town_table(country_code: str | None = None) -> pd.DataFrame:
    """A country's rows, or the world's. They are shared: do not change them."""
    if country_code:
        world = town_table()
        return world[world["country"] == country_code]
    table = pd.read_parquet(DATA / "geo" / "towns.parquet")
    table[["lat", "lon"]] = table[["lat", "lon"]] / STEPS_IN_A_DEGREE
    return table.assign(spelling=table["spelling"].fillna(table["name"].str.lower()))


def as_towns(rows: pd.DataFrame) -> list[Town]:
    columns = [rows[name].tolist() for name in ("id", "name", "region", "country", "lat", "lon")]
    # GeoNames writes 0 where it has no count.
    people = [float(count) or None for count in rows["population"].tolist()]
    return [Town(*cells) for cells in zip(*columns, people, rows["timezone"].tolist(), strict=True)]


@cache
def _positions() -> Floats:
    return vectors(town_table()["lat"].to_numpy(), town_table()["lon"].to_numpy())


def _country(code: str) -> Country:
    row = _countries()[code]
    name = Locale.parse(current_language()).territories.get(code, row["name"])
    return Country(code, name, row["currency"], float(row["population"]) or None)


@cache
def _countries() -> dict[str, dict[str, str]]:
    return {row["code"]: row for row in _read("countries.csv")}


@cache
def _country_codes() -> dict[str, str]:
    translated = [Locale.parse(language).territories for language in LANGUAGES]
    return _OTHER_COUNTRY_NAMES | {
        spelling(name).removeprefix("the "): code
        for code, row in _countries().items()
        for name in (code, row["code3"], row["name"], *(names.get(code, code) for names in translated))
    }


@cache
def _regions() -> dict[str, dict[str, dict[str, str]]]:
    by_country: dict[str, dict[str, dict[str, str]]] = {}
    for row in _read("regions.csv"):
        by_country.setdefault(row["country"], {})[row["name"]] = row
    return by_country


@cache
def _areas(country_code: str) -> dict[str, str]:
    """Regions and districts by each of their spellings. A region comes before a district of its name."""
    districts = town_table(country_code)[["region", "district"]].drop_duplicates()["district"]
    named = [(name, name) for name in districts.drop_duplicates(keep=False)]
    areas = {spell(text): name for spell in (region_spelling, spelling) for text, name in named}
    named = [
        (text, name)
        for name, row in _regions().get(country_code, {}).items()
        for text in (name, *row["other_names"].split("|"))
    ]
    areas |= {spell(text): name for spell in (region_spelling, spelling) for text, name in named}
    return {text: name for text, name in areas.items() if text}


def _closest(wanted: str, choices: Mapping[str, str], least: int = _CLOSE) -> list[str]:
    names = [name for name in choices if len(name) > 3]
    found = process.extract(wanted, names, scorer=fuzz.ratio, score_cutoff=least)
    return list(dict.fromkeys(choices[name] for name, _score, _position in found))


def _read(name: str) -> list[dict[str, str]]:
    with (DATA / "geo" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
