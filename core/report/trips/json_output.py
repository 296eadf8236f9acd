"""Trips as JSON. The keys are public: add to them, but never rename or remove one."""

from dataclasses import asdict
from typing import Any

from ...analysis.trips_budget import cost_with_trips, over_budget
from ...analysis.trips_review import TripsReview
from ...case.model import Case
from ...optimize.results import Response
from ...trips.results import Trip
from ..json_output import flow_records


def trips_record(case: Case, response: Response, review: TripsReview) -> dict[str, object]:
    schedule = review.schedule
    summary = {
        "scenario": response.outcome.scenario,
        "flows": flow_records(case, response),
        "km": schedule.km,
        "cost": schedule.cost,
        "planned_cost": response.cost.transport,
        "total_cost": cost_with_trips(response, schedule).total,
        "over_budget": over_budget(case, response, schedule),
        "trucks": [asdict(each) for each in review.needed],
        "late": [_rounded(asdict(each)) for each in review.late],
        "cut_short": schedule.cut_short,
    }
    return {"trips": list(map(_trip, schedule.trips)), "trips_summary": _rounded(summary)}


def _trip(trip: Trip) -> dict[str, object]:
    # Tonnes keep every digit, so that they add up to the flows.
    stops = [
        {"place": stop.place, "tonnes": stop.tonnes, "arrives": round(stop.arrives, 6)} for stop in trip.stops
    ]
    figures = {"leaves": trip.leaves, "returns": trip.returns, "km": trip.km, "cost": trip.cost}
    truck = {"center": trip.center, "truck": trip.truck, "capacity": trip.capacity}
    return {**truck, **_rounded(figures), "stops": stops}


def _rounded(record: dict[str, Any]) -> dict[str, object]:
    return {key: round(value, 6) if isinstance(value, float) else value for key, value in record.items()}
