"""Time and judge the trips: python -m scripts.benchmark.trips [CASE ...] [--goal time] [--cvrplib FOLDER]

FOLDER has CVRPLIB instances (NAME.vrp), each beside its best known solution (NAME.sol).
"""

import argparse
import time
from pathlib import Path

import numpy as np
import psutil
from pyvrp import read

from core.analysis.trips import trips_for
from core.case.clock import Goal
from core.case.model import Case, Center, Lane, Place, Settings
from core.case.outcome import observed_outcome
from core.jobs.batch import PooledWatch
from core.jobs.pool import Pool
from core.optimize.request import Priorities, Request
from core.optimize.response.best_flows import respond
from core.optimize.results import Response
from core.optimize.solve import solve
from core.trips.orders import to_drive
from core.trips.results import Schedule

from .cases import CASE_HELP, case_named


def cpu_seconds() -> float:
    """Of this process and its workers."""
    processes = [psutil.Process(), *psutil.Process().children(recursive=True)]
    return float(sum(sum(each.cpu_times()[:2]) for each in processes))


def timed(case: Case, response: Response, goal: Goal) -> tuple[Schedule, str]:
    with Pool() as pool:
        wall, cpu = time.perf_counter(), cpu_seconds()
        schedule = trips_for(case, response, goal, PooledWatch(pool=pool))
        return schedule, f"{time.perf_counter() - wall:.1f} s, {cpu_seconds() - cpu:.1f} s of CPU"


def time_case(source: str, goal: Goal) -> None:
    """The plan that the dashboard shows first: CC with equity. On `national`, without the long proof."""
    case = case_named(source)
    response = solve(
        case, Request(equity=True, goal=goal, gap=0.5 if source == "national" else 1e-4)
    ).response
    schedule, took = timed(case, response, goal)
    print(
        f"{source}: {len(to_drive(response)):,} flows in {len(schedule.trips):,} trips, {schedule.km:,.0f} km, "
        f"cost {schedule.cost:,.0f} against the plan's {response.cost.transport:,.0f}; {took}"
    )
    if source == "odile":
        print(f"Again, with the libraries loaded: {timed(case, response, goal)[1]}")


def as_case(instance: Path) -> Case:
    """Every stop is listed as a center with no stock, so that lanes can give the instance's own distances."""
    data = read(instance, round_func="round")
    km, needs = data.distance_matrix(0), [0, *(client.delivery[0] for client in data.clients())]
    return Case(
        Settings(sum(needs), truck_t=data.vehicle_type(0).capacity[0], cost_per_t_km=1.0, stop_hours=0.0),
        tuple(
            Place(str(row), str(row), 24.0, -104.0 + row / 1000, need, 0.0) for row, need in enumerate(needs)
        ),
        tuple(Center(str(row), sum(needs)) for row in range(len(needs))),
        tuple(
            Lane(str(start), str(end), km=float(length), hours=0.0)
            for (start, end), length in np.ndenumerate(km)
            if start < end
        ),
    )


def judge(instance: Path) -> None:
    case = as_case(instance)
    best = float(instance.with_suffix(".sol").read_text(encoding="utf-8").split("Cost")[1].split()[0])
    response = respond(case, {"0": case.settings.donations}, observed_outcome(case, {}), Priorities())
    schedule, took = timed(case, response, "food")
    splits = sum(len(trip.stops) for trip in schedule.trips) - len(to_drive(response))
    print(
        f"{instance.stem}: {schedule.km:,.0f} against {best:,.0f}, {schedule.km / best - 1:+.2%}, "
        f"with {splits} splits; {took}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=CASE_HELP)
    parser.add_argument("--goal", choices=["food", "time"], default="food")
    parser.add_argument("--cvrplib", type=Path, metavar="FOLDER")
    options = parser.parse_args()
    for source in options.cases or (() if options.cvrplib else ("odile", "regional", "national")):
        time_case(source, options.goal)
    for instance in sorted(options.cvrplib.glob("*.vrp")) if options.cvrplib else ():
        judge(instance)


if __name__ == "__main__":
    main()
