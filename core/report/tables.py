"""A response as tables: centers, flows, places and outcomes. `column_headings` labels their columns."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ..case.departure_deadlines import dispatch_by, is_past
from ..case.model import Case
from ..case.network import lane_between, lane_cost
from ..case.outcome import describe
from ..case.times import stamp
from ..optimize.results import Flow, Response
from ..runtime.arrays import Floats
from .briefing.forecast import has_deadlines
from .column_headings import HOUR_COLUMNS, MONEY_COLUMNS, SHARE_COLUMNS, TONNE_COLUMNS
from .costs import as_counted

_DECIMALS = {
    **dict.fromkeys(TONNE_COLUMNS | SHARE_COLUMNS, 6),
    **dict.fromkeys(MONEY_COLUMNS, 2),
    "tonne_km": 6,
    "km": 1,
    **dict.fromkeys(HOUR_COLUMNS, 2),
    "waiting": 6,
}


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
        arrives=_floats(flow.arrives for flow in flows),
        **(_deadlines(case, flows) if has_deadlines(case, response) else {}),
        via=_texts(" → ".join(map(case.name_of, lane.via)) for lane in lanes),
        km=_floats(lane.km for lane in lanes),
        hours=_floats(lane.hours for lane in lanes),
        cost=load * _floats(lane_cost(case, flow.center, flow.place) for flow in flows),
        estimated=np.array([lane.estimated for lane in lanes], dtype=bool),
        **({"by_sea": by_sea} if by_sea.any() else {}),
    )


def with_truckloads(case: Case, flows: pd.DataFrame) -> pd.DataFrame:
    """For CSV files alone, whose readers may rely on the column. People are shown whole trucks."""
    counted = flows.copy()
    loads = (flows["tonnes"] / case.settings.truck_t).round(4)
    counted.insert(list(flows.columns).index("estimated"), "truckloads", loads)
    return counted


def places_table(case: Case, response: Response) -> pd.DataFrame:
    """Every place, in the case's order. `share_met` runs from 0 to 1, and is blank where there is no need.

    `mean_arrival` is of the food that arrives. `waiting` also counts the need that gets none.
    """
    return _table(
        case,
        place=_texts(place.id for place in case.places),
        place_name=_texts(place.name for place in case.places),
        region=_texts(place.region for place in case.places),
        need=response.need,
        delivered=response.met,
        unmet=response.shortfall,
        share_met=np.where(response.need > 0, 1 - response.unmet_shares, np.nan),
        mean_arrival=response.timing.arrival_by_place,
        waiting=response.timing.waits,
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
        mean_arrival=_floats(response.timing.mean_arrival for response in responses),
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
