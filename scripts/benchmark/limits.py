"""Whether time limits hold on a large case: python -m scripts.benchmark.limits limit|responses|sweep|advice [CASE]"""

import argparse
import subprocess
import sys
import time
from dataclasses import replace
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import get_args

from core.analysis.advice import advise
from core.analysis.sweep import Parameter, sweep
from core.case.clock import Goal
from core.case.files.writing import write_case_folder
from core.case.model import Case
from core.jobs.batch import PooledWatch
from core.jobs.policy import Policy
from core.jobs.pool import Pool
from core.optimize.request import Request
from core.optimize.solve import plan_from, solve
from core.runtime.resources import ROOT

from .cases import CASE_HELP, case_named

_LIMITED = Request(approach="sb", adaptive=True, time_limit=10.0)
_PRIORITIES = [
    replace(_LIMITED, goal=goal, equity=equity) for goal, equity in product(get_args(Goal), [False, True])
]


def time_limits(case: Case) -> None:
    """Of the whole command, which also reads the case and prints the plan."""
    with TemporaryDirectory() as folder:
        write_case_folder(case, Path(folder))
        for request, output in product(_PRIORITIES, ["", "--json"]):
            flags = f"--goal {request.goal} {'--equity' * request.equity} --time-limit {request.time_limit} {output}"
            command = ["-m", "core.cli", "solve", folder, "--approach", "sb", "--adaptive", *flags.split()]
            began = time.monotonic()
            subprocess.run([sys.executable, *command], cwd=ROOT, check=True, capture_output=True)
            print(f"{flags}: ended after {time.monotonic() - began:.1f} s", flush=True)


def time_responses(case: Case) -> None:
    """All of the same stock."""
    decision = solve(case, _LIMITED).decision
    for request in _PRIORITIES:
        began = time.process_time()
        count = len(plan_from(case, request, decision).responses)
        print(f"{request.priorities}: {count} responses in {time.process_time() - began:.1f} s of CPU")


def time_a_series(case: Case, request: Request, parameter: Parameter | None, cores: int) -> None:
    """A sweep of `parameter`, or else advice."""
    began = time.monotonic()
    with Pool(Policy(cores=cores)) as pool:
        watch = PooledWatch(pool=pool)
        parts = (
            sweep(case, request, parameter, watch).points
            if parameter
            else advise(case, request, watch).options
        )
    plans = [part.plan for part in parts if part.plan]
    print(f"{len(plans)} plans in {time.monotonic() - began:.0f} s")
    print(f"Within 1%: {sum(plan.status == 'optimal' for plan in plans)}")
    print(f"Gaps of the others: {[plan.gap for plan in plans if plan.status != 'optimal']}")
    print(f"With nothing stocked: {sum(not any(plan.stock.values()) for plan in plans)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["limit", "responses", "sweep", "advice"])
    parser.add_argument("case", nargs="?", default="national", help=CASE_HELP)
    parser.add_argument("--of", choices=get_args(Parameter), default="gamma", help="what to sweep")
    parser.add_argument("--approach", choices=["cc", "sb"], default="cc", help="of the sweep or advice")
    parser.add_argument("--adaptive", action="store_true")
    parser.add_argument("--cores", type=int, default=Policy().cores)
    options = parser.parse_args()
    case = case_named(options.case)
    if options.what == "limit":
        time_limits(case)
    elif options.what == "responses":
        time_responses(case)
    else:
        request = Request(approach=options.approach, adaptive=options.adaptive)
        time_a_series(case, request, options.of if options.what == "sweep" else None, options.cores)


if __name__ == "__main__":
    main()
