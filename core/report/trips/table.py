"""Trips as a table, with a row for each stop."""

import pandas as pd

from ...case.model import Case
from ...case.outcome import describe
from ...optimize.results import Response
from ...sheets.write_csv import csv_bytes
from ...trips.results import Schedule

_OF_TRIP = ["trip", "center", "center_name", "truck", "capacity", "leaves"]
_OF_STOP = ["stop", "place", "place_name", "tonnes", "arrives", "planned"]
_OF_DRIVE = ["km", "cost", "via", "by_sea", "estimated", "returns"]
_DECIMALS = {"tonnes": 6, "km": 1, **dict.fromkeys(("cost", "leaves", "arrives", "planned", "returns"), 2)}


def trips_table(case: Case, schedule: Schedule) -> pd.DataFrame:
    """A trip's last stop also has the km and cost of the way back, so that these columns add up."""
    rows = []
    for number, trip in enumerate(schedule.trips, 1):
        of_trip = number, trip.center, case.name_of(trip.center), trip.truck, trip.capacity, trip.leaves
        for order, stop in enumerate(trip.stops, 1):
            legs = trip.legs[order - 1 : None if order == len(trip.stops) else order]
            of_stop = order, stop.place, case.name_of(stop.place), stop.tonnes, stop.arrives, stop.planned
            of_drive = (
                sum(leg.km for leg in legs),
                sum(leg.cost for leg in legs),
                " → ".join(map(case.name_of, legs[0].via)),
                any(leg.by_sea for leg in legs),
                any(leg.estimated for leg in legs),
                trip.returns,
            )
            rows.append((*of_trip, *of_stop, *of_drive))
    table = pd.DataFrame(rows, columns=[*_OF_TRIP, *_OF_STOP, *_OF_DRIVE]).round(_DECIMALS)
    return table if case.counts_money else table.rename(columns={"cost": "tonne_km"})


def trips_csv(case: Case, response: Response, schedule: Schedule) -> bytes:
    return csv_bytes(trips_table(case, schedule).assign(outcome=describe(case, response.outcome)))
