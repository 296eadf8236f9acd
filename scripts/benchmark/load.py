"""Ten tabs change inputs beside one long solve of a large case: python -m scripts.benchmark.load [CASE]"""

import argparse
import sys
import time
from contextlib import suppress
from typing import Any

import psutil
from playwright.sync_api import Page

from core.case.files.reading import read_case
from core.editing.settings import with_settings
from core.optimize.request import Request
from core.workspace.contents import Work

from .cases import CASE_HELP, TIGHT_BUDGET, case_named
from .dashboard import dashboard, spread_of
from .planner import Planner

_TABS = 10
_LONG_REQUEST = Request(approach="sb", adaptive=True, equity=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="?", default="national", help=CASE_HELP)
    parser.add_argument("--seconds", type=int, choices=range(10, 1801), default=120, metavar="N")
    options = parser.parse_args()
    # With money to spare, the search would end before the tabs do.
    large = with_settings(case_named(options.case), budget=TIGHT_BUDGET)
    with dashboard() as (server, visitor):
        planners = [_planner(server, visitor, number) for number in range(_TABS)]
        long_solve = visitor.open(server.link_to(Work(large, large, _LONG_REQUEST)))
        long_solve.locator(".st-key-stop-plan button").first.wait_for()
        _keep_changing(planners, psutil.Process(server.process.pid), options.seconds)
        faults = [fault for planner in planners for fault in planner.faults] + _stop(long_solve)
        faults += [f"a request left this computer: {url}" for url in visitor.outside]
        if "Traceback" in (log := server.log.read_text(encoding="utf-8")):
            faults.append(log)
    print(f"Changes: {sum(planner.changes for planner in planners)}")
    print(f"From a change to its figures: {spread_of([wait for each in planners for wait in each.waits])}")
    print(f"Errors and wrong results: {len(faults)}", *faults, sep="\n")
    return 1 if faults else 0


def _planner(server: Any, visitor: Any, number: int) -> Planner:
    case = with_settings(read_case("odile"), donations=Planner.donations(number, 200))
    request = Request(approach="sb" if number % 2 else "cc", equity=True)
    page = visitor.open(server.link_to(Work(case, case, request)))
    page.get_by_role("button", name="Plan (PDF)").first.wait_for()
    return Planner(page, number, case, request)


def _keep_changing(planners: list[Planner], server: psutil.Process, seconds: int) -> None:
    print("seconds  changes  server MB  each worker's MB")
    started, next_sample = time.monotonic(), 0.0
    while (elapsed := time.monotonic() - started) < seconds or not all(each.answered for each in planners):
        if elapsed >= next_sample:
            _print_memory(elapsed, planners, server)
            next_sample += seconds / 8
        for planner in planners:
            planner.look()
        # One change a round, so that an answer is seen soon after it appears.
        if elapsed < seconds and (idle := [each for each in planners if each.answered]):
            min(idle, key=lambda each: each.changes).change()
        else:
            time.sleep(0.05)


def _print_memory(elapsed: float, planners: list[Planner], server: psutil.Process) -> None:
    workers = []
    for child in server.children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            workers.append(child.memory_info().rss / 1e6)
    changes, own = sum(each.changes for each in planners), server.memory_info().rss / 1e6
    sizes = " ".join(f"{size:.0f}" for size in sorted(workers, reverse=True))
    print(f"{elapsed:7.0f}  {changes:7}  {own:9.0f}  {sizes}", flush=True)


def _stop(page: Page) -> list[str]:
    stop = page.locator(".st-key-stop-plan button")
    if not stop.count():
        return ["the long solve ended before the run did, so the load was lighter than meant"]
    stop.first.click()
    started = time.monotonic()
    page.locator(".acopio-figure, .acopio-notice.error").first.wait_for()
    print(f"From Stop to the long solve's best plan: {time.monotonic() - started:.1f} s")
    return page.locator(".acopio-notice.error").all_inner_texts()


if __name__ == "__main__":
    sys.exit(main())
