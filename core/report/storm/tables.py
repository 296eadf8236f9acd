"""The odds and the scenarios as tables."""

import pandas as pd

from ...case.display_names import place_labels
from ...case.model import Case
from ...case.times import stamp
from ...storm.apply_forecast import scenarios_of
from ...storm.formats.wind_odds import match_places
from ...storm.outlook import Outlook
from ...storm.track import OfficialOdds, Storm


def odds_table(case: Case, outlook: Outlook) -> pd.DataFrame:
    """Every place, the most threatened first, indexed by its row in the case."""
    odds = outlook.odds
    table = pd.DataFrame(
        {
            "place": [place.id for place in case.places],
            "place_name": list(place_labels(case).values()),
            "p34": odds.p34,
            "p50": odds.p50,
            "p64": odds.p64,
            "winds_from": [stamp(case, time) if time else "" for time in odds.arrival],
            "threatened": outlook.threatened,
        }
    )
    if outlook.blown_kt.any():
        table.insert(2, "already_hit", outlook.already_hit)
        table.insert(3, "wind_so_far", [f"{int(kt)}" if kt else "" for kt in outlook.blown_kt])
    if official := official_odds(case, outlook.storm):
        for column in "p34", "p50", "p64":
            theirs = table["place"].map({place: getattr(each, column) for place, each in official.items()})
            table.insert(list(table.columns).index(column) + 1, f"{column}_nhc", theirs)
    return table.sort_values(["p50", "p34"], ascending=False, kind="stable")


def official_odds(case: Case, storm: Storm) -> dict[str, OfficialOdds]:
    """By place id, where the advisory came with NHC's own table."""
    named = match_places(storm, [(place.name, place.lat, place.lon) for place in case.places])
    return {place.id: named[place.name] for place in case.places if place.name in named}


def scenarios_table(case: Case, outlook: Outlook) -> pd.DataFrame:
    """The most harmful first."""
    drafts = outlook.drafts
    return pd.DataFrame(
        {
            "scenario_name": [scenario.name for scenario in scenarios_of(case, outlook)],
            "probability": [draft.probability for draft in drafts],
            "extra_need": [round(float(draft.extra.sum()), 3) for draft in drafts],
            "places_cut_off": [sum(each.cut_off for each in draft.disruptions) for draft in drafts],
            "longest_closure": pd.Series([draft.longest_closure for draft in drafts], dtype=float),
            "centers_damaged": [sum(each.stock_lost > 0 for each in draft.disruptions) for draft in drafts],
        }
    )
