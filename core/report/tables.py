"""A response as tables. Column names are the same in every language; `column_label` gives the heading."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ..case.departure_deadlines import dispatch_by, is_past
from ..case.model import Case
from ..case.network import Floats, lane_between, lane_cost
from ..case.outcome import describe
from ..case.times import stamp
from ..optimize.results import Flow, Response
from ..wording.i18n import Text, _
from ..wording.units import in_shown_units
from .briefing.forecast import has_deadlines
from .costs import as_counted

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
    "stock_cc": Text("CC (t)"),
    "stock_cc_equity": Text("CC with equity (t)"),
    "stock_sb": Text("SB (t)"),
    "stock_sb_equity": Text("SB with equity (t)"),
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
    "truckloads": Text("Truckloads"),
    "estimated": Text("Estimated lane"),
    "need": Text("Need (t)"),
    "delivered": Text("Delivered (t)"),
    "unmet": Text("Unmet (t)"),
    "share_met": Text("Share of need met"),
    "worst_share_met": Text("Worst share met"),
    "surplus": Text("Surplus (t)"),
    "reachable": Text("Reachable"),
    "outcome": Text("Outcome"),
    "probability": Text("Probability"),
    "dispatch_by": Text("Dispatch by"),
    "already_past": Text("Already past"),
    "scenario_name": Text("Scenario"),
    "extra_need": Text("Extra need (t)"),
    "places_cut_off": Text("Places cut off"),
    "centers_damaged": Text("Centers losing stock"),
    "threatened": Text("Threatened"),
    "winds_from": Text("Winds from"),
    "winds_from_before": Text("Winds from, before"),
    "winds_from_after": Text("Winds from, now"),
    **{f"p{kt}": Text("Chance of {kt} kt", kt=kt) for kt in (34, 50, 64)},
    **{f"p{kt}_before": Text("{kt} kt, before", kt=kt) for kt in (34, 64)},
    **{f"p{kt}_after": Text("{kt} kt, now", kt=kt) for kt in (34, 64)},
}
_MONEY_HEADINGS = {
    "cost": Text("Cost"),
    "budget": Text("Budget"),
    "opening_cost": Text("Opening"),
    "handling_cost": Text("Handling"),
    "transport_cost": Text("Transport"),
}
MONEY_COLUMNS = frozenset(_MONEY_HEADINGS)
TONNE_COLUMNS = frozenset({"stock", "capacity", "shipped", "tonnes", "need", "delivered", "unmet", "surplus"})
TONNE_COLUMNS |= {"worst_unmet", "mean_unmet", "regret", "extra_need"}
TONNE_COLUMNS |= {"donations", *(column for column in _HEADINGS if column.startswith("stock_"))}
SHARE_COLUMNS = frozenset({"share_met", "worst_share_met", "regret_share", "probability"})
SHARE_COLUMNS |= {column for column in _HEADINGS if column.startswith(("p34", "p50", "p64"))}

_DECIMALS = {
    **dict.fromkeys(TONNE_COLUMNS | SHARE_COLUMNS, 6),
    **dict.fromkeys(MONEY_COLUMNS, 2),
    "tonne_km": 6,
    "km": 1,
    "hours": 2,
    "truckloads": 4,
}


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


def centers_table(case: Case, response: Response) -> pd.DataFrame:
    """Every center, the open ones first. The costs are what this response pays, so zero where closed."""
    shipped: dict[str, float] = defaultdict(float)
    transport: dict[str, float] = defaultdict(float)
    for flow in response.flows:
        shipped[flow.center] += flow.tonnes
        transport[flow.center] += flow.tonnes * lane_cost(case, flow.center, flow.place)
    served = Counter(flow.center for flow in response.flows)
    centers = sorted(case.centers, key=lambda center: center.place not in response.stock)
    ids = [center.place for center in centers]
    is_open = np.array([center in response.stock for center in ids], dtype=bool)
    stock = _floats(response.stock.get(center, 0.0) for center in ids)
    return _table(
        case,
        center=_texts(ids),
        stock=stock,
        center_name=_texts(map(case.name_of, ids)),
        open=is_open,
        capacity=_floats(center.capacity for center in centers),
        shipped=_floats(shipped[center] for center in ids),
        places_served=np.array([served[center] for center in ids], dtype=int),
        opening_cost=is_open * _floats(center.opening_cost for center in centers),
        handling_cost=stock * _floats(center.handling_cost for center in centers),
        transport_cost=_floats(transport[center] for center in ids),
    )


def flows_table(case: Case, response: Response) -> pd.DataFrame:
    """By center, the largest load first. `cost` is the whole load's."""
    flows = sorted(response.flows, key=lambda flow: (case.center_index[flow.center], -flow.tonnes))
    lanes = [lane_between(case, flow.center, flow.place) for flow in flows]
    load = _floats(flow.tonnes for flow in flows)
    by_sea = np.array([lane.by_sea for lane in lanes], dtype=bool)
    return _table(
        case,
        center=_texts(flow.center for flow in flows),
        place=_texts(flow.place for flow in flows),
        tonnes=load,
        center_name=_texts(case.name_of(flow.center) for flow in flows),
        place_name=_texts(case.name_of(flow.place) for flow in flows),
        **(_deadlines(case, flows) if has_deadlines(case, response) else {}),
        via=_texts(" → ".join(map(case.name_of, lane.via)) for lane in lanes),
        km=_floats(lane.km for lane in lanes),
        hours=_floats(lane.hours for lane in lanes),
        cost=load * _floats(lane_cost(case, flow.center, flow.place) for flow in flows),
        truckloads=load / case.settings.truck_t,
        estimated=np.array([lane.estimated for lane in lanes], dtype=bool),
        **({"by_sea": by_sea} if by_sea.any() else {}),
    )


def places_table(case: Case, response: Response) -> pd.DataFrame:
    """Every place, in the case's order. `share_met` runs from 0 to 1, and is blank where there is no need."""
    return _table(
        case,
        place=_texts(place.id for place in case.places),
        place_name=_texts(place.name for place in case.places),
        region=_texts(place.region for place in case.places),
        need=response.need,
        delivered=response.met,
        unmet=response.shortfall,
        share_met=np.where(response.need > 0, 1 - response.unmet_shares, np.nan),
        surplus=response.surplus,
        reachable=~response.unreachable,
    )


def outcomes_table(case: Case, responses: Sequence[Response]) -> pd.DataFrame:
    """One row for each response."""
    return _table(
        case,
        outcome=_texts(describe(case, response.outcome) for response in responses),
        need=_floats(response.need.sum() for response in responses),
        delivered=_floats(response.delivered for response in responses),
        unmet=_floats(response.unmet for response in responses),
        worst_share_met=_floats(1 - response.worst_share for response in responses),
        cost=_floats(response.cost.total for response in responses),
    )


def _deadlines(case: Case, flows: Sequence[Flow]) -> dict[str, object]:
    times = [dispatch_by(case, flow.center, flow.place) for flow in flows]
    return {
        "dispatch_by": _texts(stamp(case, time) if time else "" for time in times),
        "already_past": np.array([is_past(case, time) for time in times], dtype=bool),
    }


def _table(case: Case, /, **columns: object) -> pd.DataFrame:
    return as_counted(case, pd.DataFrame(columns)).round(_DECIMALS)


# Typed explicitly, so that a table with no rows has the same types as any other.
def _texts(values: Iterable[str]) -> "pd.Series[str]":
    return pd.Series(list(values), dtype=str)


def _floats(values: Iterable[float | None]) -> Floats:
    return np.array(list(values), dtype=float)
