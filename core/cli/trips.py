"""`--trips`, for `solve` and `evaluate`."""

import argparse
from typing import NamedTuple

from ..analysis.response_to_carry_out import response_to_carry_out
from ..analysis.trips import trips_for
from ..case.model import Case
from ..jobs.batch import PooledWatch
from ..jobs.pool import Pool
from ..optimize.results import Plan
from ..report.exports import write_files
from ..report.trips.json_output import trips_record
from ..report.local_time import suggested_start
from ..report.trips.terminal_text import trips_cautions, trips_summary
from ..report.trips.files import trip_files
from .options import tell


class TripsOutput(NamedTuple):
    record: dict[str, object]
    text: str


def carry_out(case: Case, plan: Plan, options: argparse.Namespace, seconds: float | None = None) -> TripsOutput:
    """Finds the trips, and writes their files if asked to. Cut short after `seconds`, they still deliver all."""
    response, goal = response_to_carry_out(case, plan, options.scenario), plan.request.goal
    with Pool() as pool:
        schedule = trips_for(case, response, goal, PooledWatch(pool=pool).limited_to(seconds))
    if options.out:
        tell(write_files(trip_files(case, response, schedule, suggested_start(case)), options.out))
    if options.json:
        tell(trips_cautions(case, plan, response, schedule))
        return TripsOutput(trips_record(case, response, goal, schedule), "")
    return TripsOutput({}, trips_summary(case, plan, response, schedule))
