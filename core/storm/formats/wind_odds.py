"""NHC's Wind Speed Probabilities (PWS): its own odds for a fixed list of places, under shortened names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache

import pandas as pd

from ...geo.sphere import great_circle_km
from ...runtime.resources import DATA
from ...sheets.cell import words
from ..track import THRESHOLDS_KT, OfficialOdds, Storm

_HEADING = re.compile(r"WIND SPEED PROBABILITIES NUMBER 0*(\d+[A-Z]?) .{0,80}?\b([A-Z]{2}\d{6})\b")
_TABLE = re.compile(r" LOCATION KT (.*?)(?:\$\$|FORECAST/ADVISORY|PROBABILITIES NUMBER|$)")
_ROW = re.compile(r"([A-Z\d][^()]{0,30}?) (34|50|64) (?:X|\d+)(?: (?:X|\d+)\( ?(X|\d+)\)){6}")

_SHORT = {
    "cp": "cape",
    "cty": "city",
    "ft": "fort",
    "is": "isla",
    "isl": "island",
    "mt": "mount",
    "pt": "point",
    "st": "saint",
    "w": "west",
}
_SPELT_OUT = {
    "CHARLOTTESVIL": ("Charlottesville",),
    "HAVANA": ("La Habana",),
    "L CARDENAS": ("Lázaro Cárdenas", "Ciudad Lázaro Cárdenas"),
    "ACAPULCO": ("Acapulco de Juárez",),
    "CULIACAN": ("Culiacán Rosales",),
    "GUAYMAS": ("Heroica Guaymas",),
    "P ABREOJOS": ("Punta Abreojos",),
    "P ANGEL": ("Puerto Ángel",),
    "P MALDONADO": ("Punta Maldonado",),
    "P PENASCO": ("Puerto Peñasco",),
    "P SAN JOSE": ("Puerto San José",),
    "P VALLARTA": ("Puerto Vallarta",),
}
_LINKS = {"de", "del"}
_REGION = re.compile(
    r" (AL|AZ|CA|CT|DC|DE|FL|GA|HI|LA|MA|MD|ME|MS|MX|NB|NC|NFLD|NH|NJ|NS|NY|PA|PR|RI|SC|TX|VA)$"
)
# NHC lists no place much farther than this from its track.
_REACH_KM = 1000
_SAME_TOWN_KM = 50


def odds_in(text: str, storm_id: str, number: str) -> tuple[OfficialOdds, ...]:
    """The table issued with this very advisory, in text that is one run of words."""
    rows: dict[str, dict[int, float]] = defaultdict(dict)
    for heading in _HEADING.finditer(text):
        if heading.groups() == (number, storm_id) and (table := _TABLE.search(text, heading.end())):
            name = ""
            for name, kt, percent in _ROW.findall(table[1]):
                rows[name][int(kt)] = 0 if percent == "X" else int(percent) / 100
            if "$$" not in table[0]:
                # Cut off, so the last place may lack its stronger winds.
                rows.pop(name, None)
    return tuple(
        OfficialOdds(name, *(chances.get(kt, 0.0) for kt in THRESHOLDS_KT))
        for name, chances in rows.items()
        if THRESHOLDS_KT[0] in chances
    )


def match_places(storm: Storm, places: Iterable[tuple[str, float, float]]) -> dict[str, OfficialOdds]:
    """NHC's odds by place name, from (name, lat, lon). A name that could mean two places matches neither."""
    places = list(places)
    namesakes = Counter(name for name, _lat, _lon in places)
    keys = [
        (name, _key(name), (lat, lon))
        for name, lat, lon in places
        if namesakes[name] == 1
        and min(great_circle_km(lat, lon, point.lat, point.lon) for point in storm.points) <= _REACH_KM
    ]
    pairs = [
        (name, odds)
        for odds in storm.official_odds
        for spellings in [_spellings(odds.place)]
        for name, key, at in keys
        if key in spellings and _may_be_at(odds.place, at)
    ]
    names, rows = Counter(name for name, _odds in pairs), Counter(odds for _name, odds in pairs)
    return {name: odds for name, odds in pairs if names[name] == rows[odds] == 1}


def _may_be_at(place: str, at: tuple[float, float]) -> bool:
    """San Juan is in Puerto Rico, and in the Dominican Republic too."""
    known = _positions().get(place)
    return known is None or bool(great_circle_km(*known, *at) <= _SAME_TOWN_KM)


@cache
def _positions() -> dict[str, tuple[float, float]]:
    table = pd.read_csv(DATA / "storms" / "odds_places.csv")
    return {place: (lat, lon) for place, lat, lon in table.itertuples(index=False)}


def _spellings(place: str) -> set[str]:
    return {_key(name) for name in (place, _REGION.sub("", place), *_SPELT_OUT.get(place, ()))}


def _key(name: str) -> str:
    return " ".join(_SHORT.get(word, word) for word in words(name) if word not in _LINKS)
