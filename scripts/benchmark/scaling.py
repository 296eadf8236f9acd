"""How the work around a solve grows with the case: python -m scripts.benchmark.scaling [CASE]"""

import argparse
import time
import timeit
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from core.analysis.assessment import at_a_glance
from core.analysis.scoring import score
from core.case.files.reading import read_case
from core.case.files.writing import case_to_workbook, write_case_folder
from core.case.model import Case
from core.case.outcome import scenario_outcome
from core.editing.settings import with_settings
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.exports import plan_files

from .cases import CASE_HELP, case_named

_FACTOR = 10
_REPEATS = 3


def part_of(case: Case, places: int, scenarios: int) -> Case:
    """Every center and an even sample of the other places, with the means cut in step with the need."""
    others = [place.id for place in case.places if place.id not in case.center_index]
    count = max(places - len(case.centers), 0)
    kept = {*case.center_index, *(others[n * len(others) // count] for n in range(count))}
    part = replace(
        case,
        places=tuple(place for place in case.places if place.id in kept),
        lanes=case.lanes and tuple(lane for lane in case.lanes if kept >= {lane.place, *lane.via}),
        scenarios=tuple(
            replace(
                each,
                demand={place: need for place, need in each.demand.items() if place in kept},
                disruptions=tuple(damage for damage in each.disruptions if damage.place in kept),
            )
            for each in case.scenarios[:scenarios]
        ),
    )
    share = sum(place.baseline for place in part.places) / sum(place.baseline for place in case.places)
    return with_settings(part, donations=case.settings.donations * share)


def cpu_seconds(case: Case) -> dict[str, float]:
    plan = solve(case, Request(equity=True, gap=0.01))
    trials = [
        (plan.stock, scenario_outcome(case, each.id), plan.request.priorities) for each in case.scenarios
    ]
    files = plan_files(replace(at_a_glance(case, plan), in_scenarios=tuple(score(case, trials))))
    with TemporaryDirectory() as folder:
        write_case_folder(case, Path(folder))
        steps: dict[str, Callable[[], object]] = {
            "reading": lambda: read_case(folder),
            "responses": lambda: score(case, trials),
            "map": files["map.html"],
            "PDF": files["plan.pdf"],
            "CSV files": lambda: [make() for name, make in files.items() if name.endswith(".csv")],
            "workbook": lambda: case_to_workbook(case),
        }
        return {
            name: min(timeit.repeat(step, timer=time.process_time, repeat=_REPEATS, number=1))
            for name, step in steps.items()
        }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="?", default="national", help=CASE_HELP)
    case = case_named(parser.parse_args().case)
    places, scenarios = len(case.places), len(case.scenarios)
    few_places, few_scenarios = places // _FACTOR, max(scenarios // _FACTOR, 1)
    sizes = (few_places, few_scenarios), (places, few_scenarios), (places, scenarios)
    small, wide, whole = (cpu_seconds(part_of(case, *size)) for size in sizes)
    print(f"CPU seconds, best of {_REPEATS}, for places × scenarios. Linear growth is ×{_FACTOR}.")
    print(f"{'':10}", *(f"{f'{size[0]} × {size[1]}':>12}" for size in sizes), "  places  scenarios")
    for step in small:
        times = (f"{each[step]:12.3f}" for each in (small, wide, whole))
        print(
            f"{step:10}", *times, f"   ×{wide[step] / small[step]:4.1f}      ×{whole[step] / wide[step]:4.1f}"
        )


if __name__ == "__main__":
    main()
