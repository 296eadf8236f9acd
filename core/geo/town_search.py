"""Towns for a search box: whatever is typed, the likeliest come first."""

import numpy as np
import pandas as pd
from rapidfuzz import fuzz, process

from .gazetteer import Town, area_named, as_towns, countries, town_table
from .namesakes import Positions, Surroundings, likelihood
from .place_names import LIKE_A_TYPO, short_form, short_forms, spelling, without_kind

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
                km = Surroundings(near).km_to(found["lat"].to_numpy(), found["lon"].to_numpy())
                odds = found["fit"].to_numpy() * likelihood(found["population"].to_numpy(), km)
                return as_towns(found.iloc[np.argsort(-odds, kind="stable")[:most]])
    return []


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
    first_names = short_forms(towns["spelling"]).tolist()
    scores = process.cdist([short_form(wanted)], first_names, scorer=fuzz.ratio, score_cutoff=LIKE_A_TYPO)[0]
    # Ten points less alike is a hundred times less likely.
    alike = np.flatnonzero(scores)
    return towns.iloc[alike].assign(fit=10.0 ** (scores[alike] / 5 - 20))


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
