"""Whether time limits hold on a large case: python -m scripts.benchmark.limits limit|sweep [CASE] [--adaptive]"""

import argparse
import time

from core.analysis.sweep import sweep
from core.case.model import Case
from core.jobs.batch import PooledWatch
from core.jobs.pool import Pool
from core.optimize.request import Request
from core.optimize.solve import plan_from, solve

from .cases import CASE_HELP, case_named

_LIMIT_SECONDS = 10.0


def time_a_limit(case: Case) -> None:
    request = Request(approach="sb", adaptive=True, time_limit=_LIMIT_SECONDS)
    began = time.monotonic()
    plan = solve(case, request)
    print(f"Adaptive SB, limited to {_LIMIT_SECONDS:.0f} s: a plan after {time.monotonic() - began:.1f} s")
    began = time.process_time()
    plan_from(case, request, plan.decision)
    print(f"Its {len(plan.responses)} responses: {time.process_time() - began:.1f} s of CPU")


def time_a_sweep(case: Case, adaptive: bool) -> None:
    began = time.monotonic()
    with Pool() as pool:
        swept = sweep(case, Request(adaptive=adaptive), "gamma", PooledWatch(pool=pool))
    plans = [point.plan for point in swept.points if point.plan]
    print(f"{len(plans)} plans for {len(swept.values)} values of Γ in {time.monotonic() - began:.0f} s")
    print(f"Within 1%: {sum(plan.status == 'optimal' for plan in plans)}")
    print(f"With nothing stocked: {sum(not any(plan.stock.values()) for plan in plans)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=["limit", "sweep"])
    parser.add_argument("case", nargs="?", default="national", help=CASE_HELP)
    parser.add_argument("--adaptive", action="store_true", help="sweep adaptive CC")
    options = parser.parse_args()
    case = case_named(options.case)
    if options.what == "limit":
        time_a_limit(case)
    else:
        time_a_sweep(case, options.adaptive)


if __name__ == "__main__":
    main()
