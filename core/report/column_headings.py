"""The heading and the unit of each column of a report's tables. Its name is the same in every language."""

import pandas as pd

from ..wording.i18n import Text, _
from ..wording.units import in_shown_units

_HEADINGS = {
    "center": Text("Center id"),
    "center_name": Text("Center"),
    "place": Text("Place id"),
    "place_name": Text("Place"),
    "region": Text("Region"),
    "plan_name": Text("Plan"),
    "planned_for": Text("Planned for"),
    "proof": Text("Solver status"),
    "stocks": Text("Centers and stock"),
    "stock_cc": Text("Worst places, CC (t)"),
    "stock_cc_equity": Text("Worst places shared fairly, CC (t)"),
    "stock_sb": Text("Scenarios, SB (t)"),
    "stock_sb_equity": Text("Scenarios shared fairly, SB (t)"),
    "stock_before": Text("Before (t)"),
    "stock_after": Text("After (t)"),
    "stock_change": Text("Change (t)"),
    "stock_held": Text("Held today (t)"),
    "stock_planned": Text("In the plan (t)"),
    "stock_added": Text("To add (t)"),
    "stock_left_over": Text("Left over (t)"),
    "from_name": Text("From"),
    "to_name": Text("To"),
    "worst_unmet": Text("Most unmet (t)"),
    "mean_unmet": Text("Average unmet (t)"),
    "regret": Text("Regret (t)"),
    "regret_share": Text("Regret (share met)"),
    "regret_waiting": Text("Regret (t·h)"),
    "regret_wait": Text("Regret (h)"),
    "gamma": Text("Places hit at once (Γ)"),
    "max_centers": Text("Centers to open (ρ)"),
    "donations": Text("Donations (t)"),
    "step": Text("Step"),
    "effect": Text("Effect"),
    "input": Text("Input"),
    "inputs": Text("Inputs"),
    "before": Text("Before"),
    "after": Text("After"),
    "currency": Text("Currency"),
    "open": Text("Open"),
    "stock": Text("Stock (t)"),
    "capacity": Text("Capacity (t)"),
    "shipped": Text("Shipped (t)"),
    "places_served": Text("Places served"),
    "tonnes": Text("Load (t)"),
    "tonne_km": Text("Transport (t·km)"),
    "by_sea": Text("By sea"),
    "via": Text("Via"),
    "route": Text("Route"),
    "km": Text("Distance (km)"),
    "hours": Text("Time (h)"),
    "arrives": Text("Arrives after (h)"),
    "mean_arrival": Text("Food arrives after (h)"),
    "waiting": Text("Waiting (t·h)"),
    "estimated": Text("Estimated lane"),
    "need": Text("Need (t)"),
    "delivered": Text("Delivered (t)"),
    "unmet": Text("Unmet (t)"),
    "share_met": Text("Need met"),
    "need_met": Text("Need met"),
    "overall_need_met": Text("Need met, all outcomes"),
    "worst_share_met": Text("Worst-served place"),
    "lowest_share_met": Text("Worst-served place, at worst"),
    "places_unreachable": Text("Places out of reach"),
    "mean_wait": Text("Average wait (h)"),
    "worst_wait": Text("Longest wait of a place (h)"),
    "surplus": Text("Surplus (t)"),
    "reachable": Text("Reachable"),
    "outcome": Text("Outcome"),
    "probability": Text("Probability"),
    "dispatch_by": Text("Dispatch by"),
    "already_past": Text("Already past"),
    "scenario_name": Text("Scenario"),
    "extra_need": Text("Extra need (t)"),
    "places_cut_off": Text("Places cut off"),
    "longest_closure": Text("Last reopens after (h)"),
    "centers_damaged": Text("Centers losing stock"),
    "threatened": Text("Threatened"),
    "winds_from": Text("Winds from"),
    "already_hit": Text("Already hit"),
    "wind_so_far": Text("Wind so far (kt)"),
    **{f"p{kt}_nhc": Text("NHC: {kt} kt", kt=kt) for kt in (34, 50, 64)},
    "winds_from_before": Text("Winds from, before"),
    "winds_from_after": Text("Winds from, now"),
    **{f"p{kt}": Text("Chance of {kt} kt", kt=kt) for kt in (34, 50, 64)},
    **{f"p{kt}_before": Text("{kt} kt, before", kt=kt) for kt in (34, 64)},
    **{f"p{kt}_after": Text("{kt} kt, now", kt=kt) for kt in (34, 64)},
}
_MONEY_HEADINGS = {
    "cost": Text("Cost"),
    "highest_cost": Text("Highest cost"),
    "budget": Text("Budget"),
    "opening_cost": Text("Opening"),
    "handling_cost": Text("Handling"),
    "transport_cost": Text("Transport"),
}
MONEY_COLUMNS = frozenset(_MONEY_HEADINGS)
TONNE_COLUMNS = frozenset({"stock", "capacity", "shipped", "tonnes", "need", "delivered", "unmet", "surplus"})
TONNE_COLUMNS |= {"worst_unmet", "mean_unmet", "regret", "extra_need"}
TONNE_COLUMNS |= {"donations", *(column for column in _HEADINGS if column.startswith("stock_"))}
HOUR_COLUMNS = frozenset({"hours", "arrives", "mean_arrival", "mean_wait", "worst_wait", "regret_wait"})
HOUR_COLUMNS |= {"longest_closure"}
SHARE_COLUMNS = frozenset({"share_met", "worst_share_met", "regret_share", "probability"})
SHARE_COLUMNS |= {"need_met", "overall_need_met", "lowest_share_met"}
SHARE_COLUMNS |= {column for column in _HEADINGS if column.startswith(("p34", "p50", "p64"))}


def column_label(column: str, currency: str) -> str:
    """The translated heading, with the unit that the column is stored in."""
    if column not in _MONEY_HEADINGS:
        return str(_HEADINGS[column])
    heading = str(_MONEY_HEADINGS[column])
    return _("{heading} ({unit})", heading=heading, unit=currency) if currency else heading


def in_units(table: pd.DataFrame, currency: str) -> tuple[pd.DataFrame, dict[str, str]]:
    """The table and its headings in the tab's units, for a reader. Files keep tonnes and km."""
    shown = {column: in_shown_units(column_label(column, currency)) for column in table.columns}
    converted = {
        column: table[column] * factor for column, (_heading, factor) in shown.items() if factor != 1
    }
    return table.assign(**converted), {column: heading for column, (heading, _factor) in shown.items()}
