"""`--trips`, for `solve` and `evaluate`."""

import argparse
from typing import NamedTuple

from ..analysis.response_to_carry_out import response_to_carry_out
from ..analysis.trips_advice import one_more_truck
from ..analysis.trips_review import review_trips
from ..case.model import Case
from ..jobs.batch import PooledWatch
from ..jobs.pool import Pool
from ..optimize.results import Plan
from ..report.exports import write_files
from ..report.local_time import suggested_start
from ..report.trip_files import trip_files
from ..report.trips.json_output import trips_record
from ..report.trips.terminal_text import trips_cautions, trips_summary
from ..report.trips.whole_trucks import WholeTrucks
from .options import tell


class TripsOutput(NamedTuple):
    record: dict[str, object]
    text: str
    trucks: WholeTrucks | None
    """None where the trips are for another response than the plan's own."""


def carry_out(
    case: Case, plan: Plan, options: argparse.Namespace, seconds: float | None = None
) -> TripsOutput:
    """Finds the trips, and writes their files if asked to. Cut short after `seconds`, they still deliver all."""
    response, goal = response_to_carry_out(case, plan, options.scenario), plan.request.goal
    with Pool() as pool:
        watch = PooledWatch(pool=pool).limited_to(seconds)
        review = review_trips(case, response, goal, watch=watch)
        is_advised = review.late and not options.json
        extras = one_more_truck(case, response, goal, review.schedule, watch) if is_advised else ()
    if options.out:
        tell(write_files(trip_files(case, response, review.schedule, suggested_start(case)), options.out))
    trucks = WholeTrucks(case, response, review) if response is plan.response else None
    if options.json:
        tell(trips_cautions(case, plan, response, review))
        return TripsOutput(trips_record(case, response, review), "", trucks)
    return TripsOutput({}, trips_summary(case, plan, response, review, extras), trucks)
