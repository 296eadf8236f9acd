"""What several commands share."""

import argparse
import json
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import get_args

from ..case.clock import Goal
from ..case.files.reading import built_in_cases, read_case
from ..case.model import Case
from ..editing.settings import with_settings
from ..wording.i18n import Text
from ..wording.problems import InputError

_INDENTED_UP_TO = 2_000_000


def add_case(parser: argparse.ArgumentParser) -> None:
    built_in = ", ".join(built_in_cases())
    parser.add_argument(
        "case", metavar="CASE", help=f"a folder of CSV files, a zip, a workbook, or: {built_in}"
    )
    add_output(parser)


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")
    parser.add_argument(
        "--lang", choices=("en", "es"), default="en", help="the language of messages and reports"
    )


def add_priorities(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--goal",
        choices=get_args(Goal),
        default="food",
        help="food: feed the most (default); time: feed them soonest",
    )
    parser.add_argument("--equity", action="store_true", help="help the worst-served place first")


def add_means(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--budget",
        type=float,
        metavar="X",
        help="replaces the case's budget; it needs a freight rate or lane costs",
    )
    add("--donations", type=float, metavar="X", help="replaces the case's donations, in tonnes")
    add("--max-centers", type=int, metavar="N", help="replaces the case's number of centers")


def add_out(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out", type=Path, metavar="DIR", help="write the PDF, the CSV files and the map here"
    )


def add_trips(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--trips", action="store_true", help="turn the deliveries into truck trips; with --out, also waybills"
    )


def with_means(case: Case, options: argparse.Namespace) -> Case:
    given = {key: getattr(options, key) for key in ("budget", "donations", "max_centers")}
    return with_settings(case, **{key: value for key, value in given.items() if value is not None})


def load_case(options: argparse.Namespace) -> Case:
    case = read_case(options.case)
    out, source = getattr(options, "out", None), Path(options.case)
    if out and out.is_dir() and source.is_dir() and out.samefile(source):
        raise InputError(
            [Text("--out is the case's own folder, and would overwrite its tables. Choose another.")]
        )
    tell(case.warnings)
    return case


def tell(messages: Iterable[object]) -> None:
    for message in messages:
        print(message, file=sys.stderr)


def print_json(record: Mapping[str, object]) -> None:
    """Indenting is slow, and nobody reads a country's flows by eye."""
    text = json.dumps(record, allow_nan=False, check_circular=False)
    print(text if len(text) > _INDENTED_UP_TO else json.dumps(record, indent=2))
