"""The odds and the scenarios as tables."""

import pandas as pd

from ...case.display_names import place_labels
from ...case.model import Case
from ...case.times import stamp
from ...storm.apply_forecast import scenarios_of
from ...storm.outlook import Outlook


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
    return table.sort_values(["p50", "p34"], ascending=False, kind="stable")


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
