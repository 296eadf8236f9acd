"""`acopio solve`."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from ..optimize.request import DEFAULT_GAP, Approach, Method, Request
from ..runtime.progress import UNWATCHED, Watch
from ..wording.i18n import Text
from ..wording.problems import InputError
from .options import (
    add_case,
    add_means,
    add_out,
    add_priorities,
    add_trips,
    load_case,
    print_json,
    tell,
    with_means,
)
from .time_limit import TimeLimit

if TYPE_CHECKING:
    from ..analysis.assessment import Assessment
    from ..case.model import Case
    from ..optimize.results import Decision, Plan
    from ..report.trips.whole_trucks import WholeTrucks

_POOLED_FROM_LANES = 2_000


def configure(parser: argparse.ArgumentParser) -> None:
    add_case(parser)
    add = parser.add_argument
    add(
        "--approach",
        choices=get_args(Approach),
        default="cc",
        help="cc: the worst places hit at once (default); sb: weighted scenarios; known: one scenario",
    )
    add_priorities(parser)
    add("--gamma", type=int, metavar="N", help="places hit at once, for cc")
    add("--scenario", metavar="ID", help="the scenario, for known and for --trips")
    add_means(parser)
    add("--adaptive", action="store_true", help="decide deliveries after landfall; for cc, gives a guarantee")
    add(
        "--outages",
        type=int,
        default=0,
        metavar="K",
        help="for adaptive cc: any K centers may lose their stock",
    )
    add(
        "--caution",
        type=float,
        default=0.0,
        metavar="W",
        help="for adaptive sb: weight of the worst scenarios, 0 to 1",
    )
    add("--time-limit", type=float, metavar="SECONDS", help="then return the best plan so far")
    add("--gap", type=float, default=DEFAULT_GAP, metavar="FRACTION", help="default: %(default)s")
    add(
        "--method",
        choices=get_args(Method),
        default="search",
        help="formulation: solve the Pyomo model as written, to check the search (far slower)",
    )
    add("--write-model", type=Path, metavar="FILE", help="save the model for another solver, as .mps or .lp")
    add("--why", action="store_true", help="explain each center and each shortage, by solving again")
    add_trips(parser)
    add_out(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    limit = TimeLimit(options.time_limit)
    # Loaded here, so that `acopio --help` and the dashboard's start do not wait for them.
    from ..analysis.assessment import assess
    from ..case.outcome import find_scenario
    from ..jobs.batch import PooledWatch
    from ..jobs.pool import Pool
    from ..report.json_output import plan_record

    _check_flags(options)
    reported = bool(options.out) or not options.json
    with Pool() as pool:
        pooled = PooledWatch(pool=pool)
        if options.time_limit is not None:
            # A worker starts while the case is read.
            pool.submit(int)
        case, request = with_means(load_case(options), options), _request(options)
        if options.trips and options.scenario is not None:
            # A slip in the id must not wait for a long solve.
            find_scenario(case, options.scenario)
        # Starting workers takes longer than all the checks of a small case.
        large = len(case.centers) * len(case.places) > _POOLED_FROM_LANES
        request = replace(request, time_limit=limit.for_the_search(checks_follow=reported and large))
        watch = UNWATCHED if request.time_limit is None else limit.telling_late_stock(case, pooled)
        plan = _solve(case, request, options, watch)
        checking = pooled.limited_to(limit.for_a_later_step()) if large else UNWATCHED
        assessment = assess(case, plan, checking) if reported else None
        if reported and checking.stopped:
            tell([Text("The time limit cut short the checks of this plan in other outcomes.")])
    trips = None
    if options.trips:
        from .trips import carry_out

        if large:
            limit.tell_stock_if_due(case, plan.stock)
        try:
            trips = carry_out(case, plan, options, limit.for_a_later_step())
        except InputError:
            # A fleet that cannot do the work must not cost the plan its files.
            _write(assessment, options.out, None)
            raise
    if large and options.out:
        limit.tell_stock_if_due(case, plan.stock)
    _write(assessment, options.out, trips.trucks if trips else None)
    if options.json:
        tell(plan.notes)
        print_json(plan_record(case, plan) | (trips.record if trips else {}))
    elif assessment:
        from ..report.terminal_text import plan_summary

        print(plan_summary(assessment), flush=True)
        if plan.status != "optimal" and options.time_limit is not None:
            tell([Text("A longer --time-limit may find a better plan, or prove this one.")])
        if trips:
            print(f"\n{trips.text}", flush=True)
        if options.why:
            print(f"\n{_reasons(assessment, large)}")


def _check_flags(options: argparse.Namespace) -> None:
    if options.outages and options.approach != "cc":
        raise InputError([Text("--outages needs --approach cc. For others, list the losses as disruptions.")])
    if options.caution and options.approach != "sb":
        raise InputError([Text("--caution needs --approach sb.")])
    if options.why and options.json:
        raise InputError(
            [Text("--why prints sentences, which --json has no place for. Leave one of them out.")]
        )
    if options.write_model and options.write_model.suffix.lower() not in (".mps", ".lp"):
        raise InputError([Text("--write-model needs a file name that ends in .mps or .lp.")])


def _request(options: argparse.Namespace) -> Request:
    return Request(
        approach=options.approach,
        goal=options.goal,
        equity=options.equity,
        gamma=options.gamma,
        scenario=options.scenario,
        adaptive=options.adaptive,
        outages=options.outages,
        caution=options.caution,
        time_limit=options.time_limit,
        gap=options.gap,
    )


def _solve(case: "Case", request: Request, options: argparse.Namespace, watch: Watch) -> "Plan":
    from ..analysis.timed_solves import solve_one

    # Adaptive CC's model holds the strikes that its search finds. Any other is saved before a long solve.
    strikes_first = request.approach == "cc" and request.adaptive
    if options.write_model and not strikes_first:
        _write_model(options.write_model, case, request, None)
    plan = solve_one(case, request, watch, options.method)
    if options.write_model and strikes_first:
        _write_model(options.write_model, case, request, plan.decision)
    return plan


def _write_model(path: Path, case: "Case", request: Request, decision: "Decision | None") -> None:
    from ..optimize.formulation.model_file import model_text
    from ..optimize.request_checks import instance_of, main_problem_of, pose, require_writable
    from ..report.exports import write_files

    require_writable(checked := pose(case, request))
    instance = instance_of(checked) if decision is None else main_problem_of(checked, decision)
    tell(write_files({path.name: lambda: model_text(instance, path.suffix.lower()).encode()}, path.parent))


def _write(assessment: "Assessment | None", folder: Path | None, trucks: "WholeTrucks | None") -> None:
    if assessment and folder:
        from ..report.exports import write_plan

        tell(write_plan(assessment, folder, trucks))


def _reasons(assessment: "Assessment", large: bool) -> str:
    from ..analysis.why.centers import reverse_each
    from ..analysis.why.limits import shown_as
    from ..analysis.why.shortages import blame
    from ..jobs.batch import PooledWatch
    from ..jobs.pool import Pool
    from ..report.why.summary import reasons_summary

    case, plan = assessment.case, assessment.plan
    centers = tuple(sorted(case.center_index, key=lambda center: -plan.stock.get(center, -1.0)))
    with Pool() as pool:
        watch = PooledWatch(pool=pool) if large else UNWATCHED
        shortages = blame(case, plan, shown_as(plan.response.outcome), watch)
        reversals = reverse_each(case, plan, centers, watch)
    return reasons_summary(case, plan, shortages, reversals)
