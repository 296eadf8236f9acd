"""From Stop to a plan on the page, on a large case: python -m scripts.benchmark.stop [CASE]"""

import argparse
import time

from core.case.model import Case
from core.editing.settings import with_settings
from core.optimize.request import Request
from core.workspace.contents import Work

from .cases import CASE_HELP, TIGHT_BUDGET, case_named
from .dashboard import dashboard

_SLOW_QUESTIONS = {
    "adaptive SB": (None, Request(approach="sb", adaptive=True)),
    "adaptive SB with equity": (None, Request(approach="sb", adaptive=True, equity=True)),
    "SB with equity, tight budget": (TIGHT_BUDGET, Request(approach="sb", equity=True)),
    "adaptive CC with equity, one outage": (None, Request(adaptive=True, equity=True, outages=1)),
    "CC with equity, soonest": (None, Request(goal="time", equity=True)),
    "adaptive SB, soonest": (None, Request(approach="sb", adaptive=True, goal="time")),
    "adaptive SB with equity, soonest": (
        None,
        Request(approach="sb", adaptive=True, goal="time", equity=True),
    ),
}


def time_a_stop(case: Case, request: Request, after: float) -> str:
    with dashboard() as (server, visitor):
        page = visitor.open(server.link_to(Work(case, case, request)))
        stop, figures = page.locator(".st-key-stop-plan button"), page.locator(".acopio-figure")
        stop.first.wait_for()
        time.sleep(after)
        if not stop.count():
            return "ended before Stop"
        stop.first.click()
        began = time.monotonic()
        figures.or_(page.get_by_text("The plan's centers and stock")).first.wait_for()
        stock = time.monotonic() - began
        figures.first.wait_for()
        return f"centers and stock after {stock:.1f} s, the whole plan after {time.monotonic() - began:.1f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="?", default="national", help=CASE_HELP)
    parser.add_argument("--after", type=float, default=5, metavar="SECONDS", help="when to press Stop")
    options = parser.parse_args()
    case = case_named(options.case)
    for name, (budget, request) in _SLOW_QUESTIONS.items():
        asked = case if budget is None else with_settings(case, budget=budget)
        print(f"{name}: {time_a_stop(asked, request, options.after)}", flush=True)


if __name__ == "__main__":
    main()
