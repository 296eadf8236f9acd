"""Towns for a search box: whatever is typed, the likeliest come first."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from rapidfuzz import fuzz, process

from .gazetteer import Town, area_named, as_towns, countries, town_table
from .place_names import short_form, spelling, without_kind
from .sphere import EARTH_RADIUS_KM, Floats, vectors

Positions = Sequence[tuple[float, float]]

LIKE_A_TYPO = 80
_NEIGHBOURHOOD_KM = 50
_UNCOUNTED_PEOPLE = 500
_WHOLE_NAME, _OTHER_NAME, _SOME_WORDS = 1.0, 0.2, 0.002


def find_towns(query: str, near: Positions = (), country: str | None = None, most: int = 30) -> list[Town]:
    """`query` is a town, perhaps with its region or country. `near` holds (lat, lon) pairs."""
    name, _comma, where = query.partition(",")
    towns, typed = town_table(country), spelling(name).split()
    if not typed:
        return []
    # Without a comma, the last words may be the region's: “loreto baja california sur”.
    readings = [
        (" ".join(typed[:cut]), [" ".join(typed[cut:]), *where.split(",")])
        for cut in range(len(typed), max(len(typed) - 5, 0), -1)
    ]
    for match in _by_words, _by_likeness:
        for wanted, areas in readings:
            found = match(towns, wanted)
            for area in filter(spelling, areas):
                found = _within(found, area)
            if len(found):
                odds = found["fit"].to_numpy() * likelihood(found, near)
                return as_towns(found.iloc[np.argsort(-odds, kind="stable")[:most]])
    return []


def likelihood(towns: pd.DataFrame, near: Positions) -> Floats:
    """How likely each is to be the one meant, other things equal: the larger and the nearer, the more."""
    return pull(
        towns["population"].to_numpy(), km_from(towns["lat"].to_numpy(), towns["lon"].to_numpy(), near)
    )


def pull(people: Floats, km: Floats) -> Floats:
    return np.maximum(people, _UNCOUNTED_PEOPLE) / (1 + (km / _NEIGHBOURHOOD_KM) ** 2)


def km_from(lat: Floats, lon: Floats, near: Positions) -> Floats:
    """In a straight line to the nearest of `near`, or 0 if there are none."""
    if not len(near):
        return np.zeros(len(lat))
    from scipy.spatial import KDTree

    chord, _which = KDTree(vectors(*np.transpose(near))).query(vectors(lat, lon))
    return np.asarray(chord * EARTH_RADIUS_KM)


def _by_words(towns: pd.DataFrame, wanted: str) -> pd.DataFrame:
    """Those with a name in which every word typed starts a word."""
    plain = without_kind(wanted)
    longest = max(plain.split(), key=len)
    found = towns[
        towns["spelling"].str.contains(longest, regex=False)
        | towns["other_names"].str.contains(longest, regex=False)
    ]
    names = zip(found["spelling"].tolist(), found["other_names"].tolist(), strict=True)
    found = found.assign(fit=[_fit(wanted, plain, own, others.split("|")) for own, others in names])
    return found[found["fit"] > 0]


def _fit(wanted: str, plain: str, own: str, others: list[str]) -> float:
    if wanted in own and wanted in (own, without_kind(own), short_form(own)):
        return _WHOLE_NAME
    if wanted in others or plain == own:
        return _OTHER_NAME
    starts = [f" {word}" for word in wanted.split()]
    if all(start in f" {own}" for start in starts):
        return _SOME_WORDS
    return _SOME_WORDS * _OTHER_NAME * any(f" {wanted}" in f" {name}" for name in others)


def _by_likeness(towns: pd.DataFrame, wanted: str) -> pd.DataFrame:
    first_names = towns["spelling"].str.replace(" del? .*| city$", "", regex=True).tolist()
    scores = process.cdist([short_form(wanted)], first_names, scorer=fuzz.ratio, score_cutoff=LIKE_A_TYPO)[0]
    # Ten points less alike is a hundred times less likely.
    return towns.assign(fit=10.0 ** (scores / 5 - 20))[scores > 0]


def _within(towns: pd.DataFrame, area: str) -> pd.DataFrame:
    """Those whose region, district or country is called `area`, or else starts so."""
    wanted = spelling(area)
    names = {country.code: spelling(country.name) for country in countries()}
    where = towns[["country", "region", "district"]].itertuples(index=False)
    fits = [
        (
            area_named(code, area) in (region, district) or wanted in (code.lower(), names[code]),
            any(f" {wanted}" in f" {text}" for text in (spelling(region), spelling(district), names[code])),
        )
        for code, region, district in where
    ]
    named, started = np.array(fits, dtype=bool).reshape(-1, 2).T
    return towns.loc[named if named.any() else started]
