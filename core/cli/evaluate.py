"""`acopio evaluate`."""

import argparse
from pathlib import Path

from ..wording.problems import Problem
from .answers import add_answers, answers_of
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


def configure(parser: argparse.ArgumentParser) -> None:
    add_case(parser)
    add = parser.add_argument
    add("--stock", type=Path, required=True, metavar="FILE", help="a table with the columns center and stock")
    add("--scenario", required=True, metavar="ID", help="the scenario to score the stock in")
    add_answers(parser, locates=False)
    add_priorities(parser)
    add_means(parser)
    add_trips(parser)
    add_out(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    # Loaded here, so that `--help` does not wait for them.
    from ..analysis.stock_evaluation import evaluate
    from ..intake.stock_and_demand_lists import read_stock
    from ..report.json_output import plan_record
    from ..report.terminal_text import dispatch_summary

    case = with_means(load_case(options), options)
    doubts: list[Problem] = []
    stock = read_stock(options.stock, case, doubts, answers_of(options))
    plan = evaluate(case, stock, options.scenario, equity=options.equity, goal=options.goal)
    tell([*doubts, *plan.notes])
    if options.out:
        from ..report.exports import dispatch_files, write_files

        tell(write_files(dispatch_files(case, plan.response, plan.request.priorities), options.out))
    trips = None
    if options.trips:
        from .trips import carry_out

        trips = carry_out(case, plan, options)
    if options.json:
        print_json(plan_record(case, plan) | (trips.record if trips else {}))
    else:
        print(dispatch_summary(case, plan.response))
        if trips:
            print(f"\n{trips.text}")
