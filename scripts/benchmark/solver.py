"""Acopio beside the baseline, as a Markdown table: python -m scripts.benchmark.solver [SUITE ...]

Each row runs alone in a new process, so that its peak memory is its own. That needs Linux or macOS.
"""

import argparse
import math
import multiprocessing
import resource
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from core.api import Case, Request, read_case, solve, with_settings
from core.case.files.writing import write_case_folder
from core.optimize.rounding import relative_gap
from core.runtime.progress import Watch
from core.runtime.threads import keep_blas_to_one_thread

from .baseline import Answer, solve_plainly
from .cases import RECIPES, TIGHT_BUDGET, generated

# HiGHS can overrun its limit, and Pyomo has none while it builds.
_OVERRUN_S = 60


@dataclass(frozen=True)
class Work:
    """Several requests are timed together, and the last one's answer is shown."""

    name: str
    case: str
    requests: tuple[Request, ...]
    has_baseline: bool = True
    repeats: int = 1
    budget: float | None = None


@dataclass(frozen=True)
class Measurement:
    answer: Answer
    seconds: float
    first_plan: float | None = None
    megabytes: float | None = None


def _models(case: str, asked: Request, approaches: str, *, has_baseline: bool = True) -> list[Work]:
    requests = [
        replace(asked, approach=approach, equity=equity)
        for approach in ("cc", "sb")
        for equity in (False, True)
        if approach in approaches
    ]
    return [
        Work(
            f"{'adaptive ' * each.adaptive}{each.approach.upper()}{' with equity' * each.equity}",
            case,
            (each,),
            has_baseline,
        )
        for each in requests
    ]


def _question(name: str, budget: float | None = None, **asked: Any) -> Work:
    return Work(
        name, "national", (Request(gap=0.01, time_limit=60, **asked),), has_baseline=False, budget=budget
    )


_PAPER = tuple(Request(gamma=gamma, equity=equity) for equity in (False, True) for gamma in range(16))
_PAPER += Request(approach="sb"), Request(approach="sb", equity=True)
_REGIONAL_ADAPTIVE = Request(adaptive=True, gamma=5, gap=1e-3, time_limit=120)
SUITES = {
    "odile": [Work("Tables 2 and 3", "odile", _PAPER, repeats=5)],
    "regional": _models("regional", Request(time_limit=300), "cc sb"),
    "regional-adaptive": _models("regional", _REGIONAL_ADAPTIVE, "sb")
    + _models("regional", _REGIONAL_ADAPTIVE, "cc", has_baseline=False),
    "national": _models("national", Request(gap=0.01, time_limit=45), "cc sb"),
    # Those that follow have no baseline: written out, adaptive SB would have 15 million flows.
    "country": [
        _question("CC"),
        _question("SB", approach="sb"),
        _question("SB with equity", approach="sb", equity=True),
        _question("adaptive CC", adaptive=True),
        _question("adaptive CC with equity", adaptive=True, equity=True),
        _question("adaptive CC, one outage", adaptive=True, outages=1),
        _question("SB, tight budget", TIGHT_BUDGET, approach="sb"),
        _question("CC with equity, tight budget", TIGHT_BUDGET, equity=True),
    ],
    "country-hard": [
        _question("adaptive SB", approach="sb", adaptive=True),
        _question("adaptive SB with equity", approach="sb", adaptive=True, equity=True),
        _question("SB with equity, tight budget", TIGHT_BUDGET, approach="sb", equity=True),
    ],
    "country-soonest": [
        _question("CC, soonest", goal="time"),
        _question("adaptive SB, soonest", approach="sb", adaptive=True, goal="time"),
    ],
}


def _solve(case: Case, request: Request, moments: list[float]) -> Answer:
    plan = solve(case, request, Watch(checkpoint=lambda _plan: moments.append(time.perf_counter())))
    first_gap = relative_gap(plan.objective, plan.bound)
    return Answer(plan.status == "optimal", plan.objective, plan.cost.total, first_gap, plan.gap)


def _measure(work: Work, cases: Path, plainly: bool) -> Measurement:
    """The median of the repeats. Reading the case is not timed; Acopio's responses and checks are."""
    case, runs = read_case("odile" if work.case == "odile" else cases / work.case), []
    if work.budget is not None:
        case = with_settings(case, budget=work.budget)
    for _repeat in range(work.repeats):
        moments: list[float] = []
        started = time.perf_counter()
        answers = [
            solve_plainly(case, each) if plainly else _solve(case, each, moments) for each in work.requests
        ]
        seconds = time.perf_counter() - started
        answer = replace(answers[-1], finished=all(each.finished for each in answers))
        runs.append(Measurement(answer, seconds, moments[0] - started if moments else None))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return replace(sorted(runs, key=lambda run: run.seconds)[len(runs) // 2], megabytes=peak)


def _measure_apart(work: Work, cases: Path, plainly: bool) -> Measurement:
    """A baseline that does not finish counts as its limit."""
    limit = work.requests[0].time_limit
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            found = pool.apply_async(_measure, (work, cases, plainly)).get(limit and limit + _OVERRUN_S)
        except multiprocessing.TimeoutError:
            found = Measurement(Answer(), math.inf)
    return replace(found, seconds=limit) if plainly and limit and not found.answer.finished else found


def _generate_apart(name: str, seed: int, folder: Path) -> None:
    """A child inherits its parent's peak memory, so the gazetteer must not be loaded in this process."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        write_case_folder(pool.apply(generated, (name, seed)), folder)


def _row(label: str, who: str, found: Measurement, ratio: float | None = None) -> str:
    answer = found.answer
    figures = [
        (found.seconds, "{:.2f}" if answer.finished else "{:.0f}, stopped"),
        (ratio, "{:.1f}×"),
        (found.first_plan, "{:.2f}"),
        (answer.objective, "{:.6g}"),
        (answer.cost, "{:,.0f}"),
        (answer.first_gap, "{:.2%}"),
        (answer.gap, "{:.2%}"),
        (found.megabytes, "{:,.0f}"),
    ]
    cells = [label, who, *("" if value is None else form.format(value) for value, form in figures)]
    return f"| {' | '.join(cells)} |"


def _print_suite(suite: str, cases: Path, *, with_baseline: bool) -> None:
    pairs = []
    for work in SUITES[suite]:
        label, ours = f"`{work.case}` {work.name}", _measure_apart(work, cases, plainly=False)
        if not (with_baseline and work.has_baseline):
            print(_row(label, "Acopio", ours), flush=True)
            continue
        plain = _measure_apart(work, cases, plainly=True)
        print(_row(label, "Acopio", ours, plain.seconds / ours.seconds))
        print(_row("", "Baseline", plain), flush=True)
        pairs.append((ours.seconds, plain.seconds))
    if len(pairs) > 1:
        ours_in_all, plain_in_all = map(sum, zip(*pairs, strict=True))
        together = Measurement(Answer(finished=True), ours_in_all)
        print(_row(f"Those {len(pairs)} together", "Acopio", together, plain_in_all / ours_in_all))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"default: all of {', '.join(SUITES)}")
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--seed", type=int, default=0, help="for the generated cases")
    source.add_argument("--cases", type=Path, metavar="FOLDER", help="holds your own regional and national")
    parser.add_argument("--no-baseline", action="store_true")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(SUITES):
        parser.error(f"there is no suite {min(unknown)}; choose from {', '.join(SUITES)}")
    suites = options.suites or SUITES
    keep_blas_to_one_thread()

    print(
        "| Work | By | Seconds | Ratio | First plan (s) | First goal | Cost | First gap | Largest gap | Peak MB |"
    )
    print("| --- " * 10 + "|")
    with TemporaryDirectory() as folder:
        if not options.cases:
            for name in RECIPES.keys() & {work.case for suite in suites for work in SUITES[suite]}:
                _generate_apart(name, options.seed, Path(folder, name))
        for suite in suites:
            _print_suite(suite, options.cases or Path(folder), with_baseline=not options.no_baseline)


if __name__ == "__main__":
    main()
