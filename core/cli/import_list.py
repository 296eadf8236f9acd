"""`acopio import`."""

import argparse
from pathlib import Path

from ..case.schema import TABLES
from .answers import add_answers, answers_of
from .options import add_case, load_case, print_json, tell


def configure(parser: argparse.ArgumentParser) -> None:
    add_case(parser)
    add = parser.add_argument
    add(
        "file",
        type=Path,
        metavar="FILE",
        help="a list of places, warehouses, trucks, distances, demand or the like",
    )
    add("--out", type=Path, required=True, metavar="DIR", help="write the changed case here")
    add("--table", choices=list(TABLES), metavar="NAME", help=f"what the list holds: {', '.join(TABLES)}")
    add("--values", choices=("cost", "km", "hours"), help="what the figures of a matrix are")
    add("--empty-lanes", choices=("estimate", "keep"), help="what a lanes table with no rows means")
    add("--country", metavar="CC", help="where to look for places that have no coordinates")
    add_answers(parser)
    way = parser.add_mutually_exclusive_group().add_argument
    way("--replace", dest="mode", action="store_const", const="replace", help="replace the whole table")
    way("--update-only", dest="mode", action="store_const", const="update", help="add no rows")
    parser.set_defaults(run=run, mode="merge")


def run(options: argparse.Namespace) -> None:
    # Loaded here, so that `--help` does not wait for them.
    from ..case.files.opening import read_path
    from ..case.files.which_table import match_sheets
    from ..case.files.writing import write_case_folder
    from ..editing.change_summary import differences
    from ..intake.proposal import propose
    from ..intake.which_table import pick_sheet, table_of_list
    from ..intake.whole_case import is_whole_case, whole_case
    from ..storm.past_storms_upkeep import history_warnings, kept_current

    case, answers = load_case(options), answers_of(options)
    sheets = read_path(options.file)
    matches, warnings = match_sheets(sheets)
    if is_whole_case(matches) and not (answers.table or answers.sheet):
        table, changed = None, whole_case(matches, warnings, answers)
    else:
        sheet = pick_sheet(sheets, answers.table, answers)
        table = table_of_list(case, sheet, answers)
        changed = kept_current(case, propose(case, sheet, answers, options.mode))
    write_case_folder(changed, options.out)
    doubts = [*changed.warnings, *history_warnings(changed)]
    tell(doubts)
    changes = list(map(str, differences(case, changed, new_case=table is None)))
    if options.json:
        print_json({"table": table, "changes": changes, "warnings": list(map(str, doubts))})
    else:
        print("\n".join(changes))
