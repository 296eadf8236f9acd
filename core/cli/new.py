"""`acopio new`."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..case.model import Settings
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from .answers import add_answers, answers_of
from .options import add_output, print_json, tell

if TYPE_CHECKING:
    from ..intake.area import Area
    from ..intake.new_case import NewCase
    from ..intake.questions import Answers
    from ..sheets.sheet import Sheet

# Each has the flag of its name.
_SETTINGS = (
    "donations",
    "name",
    "currency",
    "budget",
    "cost_per_t_km",
    "share_affected",
    "period_days",
    "ration_g",
)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="DIR", help="write the case here")
    add("--centers", type=Path, required=True, metavar="FILE", help="warehouses: a town and a capacity each")
    add("--donations", required=True, metavar="X", help="the food to place, in tonnes")
    add("--name", metavar="TEXT", help="the case's name (default: its regions and country)")
    add_output(parser)

    add = parser.add_argument_group("where").add_argument
    add("--country", metavar="CC", help="an ISO code or a name")
    add("--region", action="append", default=[], metavar="NAME", help="a state or province; may be repeated")
    add("--min-population", type=int, metavar="N", help="leave out smaller towns (default: keep up to 60)")
    add(
        "--places", type=Path, metavar="FILE", help="your own list of places, in place of the country's towns"
    )

    add = parser.add_argument_group("assumptions about need").add_argument
    add("--share-affected", metavar="SHARE", help="of the people in a place that is hit (default: 0.2)")
    add("--period-days", metavar="DAYS", help="days of food (default: 7)")
    add("--ration-g", metavar="G", help="grams for a person for a day (default: 555)")

    add = parser.add_argument_group("money, which is optional").add_argument
    add("--cost-per-t-km", metavar="X", help="the freight rate; without it, plans count tonne-kilometres")
    add("--budget", metavar="X", help="needs a freight rate")
    add("--currency", metavar="CODE", help="default: the country's")
    add_answers(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    # Loaded here, so that `--help` does not wait for them.
    from ..case.files.writing import write_case_folder
    from ..intake.new_case import new_case
    from ..intake.warehouse_list import read_warehouses
    from ..storm.past_storms import history_note

    _check_flags(options)
    settings, answers = _settings(options), answers_of(options)
    area = _area(options, answers, settings)
    listed = _sheet(options.centers, "centers", answers)
    made = new_case(settings, area, read_warehouses(listed, area.places, area.guiding(answers)))
    write_case_folder(made.case, options.out)
    if made.case.scenarios:
        made = replace(made, assumptions=(*made.assumptions, history_note(made.case)))
    tell([*made.assumptions, *made.doubts, options.out])
    if options.json:
        print_json(_record(made, area))


def _check_flags(options: argparse.Namespace) -> None:
    from ..case.schema import TABLES

    problems = []
    if not (options.country or options.places):
        problems.append(Text("Say where the case is: give --country, or your own list with --places."))
    elif options.region and not options.country:
        problems.append(Text("--region needs its country. Give --country too."))
    if not options.donations.strip():
        problems.append(Text("--donations is empty. Give the tonnes of food to place."))
    if options.places and options.min_population is not None:
        problems.append(Text("--min-population chooses among a country's towns. Leave it out with --places."))
    if options.budget and not options.cost_per_t_km:
        problems.append(
            Text(
                "A budget needs a freight rate, since without one transport is counted in tonne-kilometres. "
                "Give --cost-per-t-km too, or leave out --budget."
            )
        )
    written = [path for table in TABLES if (path := options.out / f"{table}.csv").is_file()]
    for source in filter(None, (options.centers, options.places)):
        if source.exists() and any(map(source.samefile, written)):
            problems.append(Text("--out would overwrite “{path}”. Choose another folder.", path=str(source)))
    if problems:
        raise InputError(problems)


def _settings(options: argparse.Namespace) -> Settings:
    from ..intake.new_case import first_settings

    try:
        return first_settings(**{key: getattr(options, key) for key in _SETTINGS})
    except InputError as error:
        flagged = (Problem(each.message, f"--{each.column}".replace("_", "-")) for each in error.problems)
        raise InputError(flagged) from error


def _area(options: argparse.Namespace, answers: "Answers", settings: Settings) -> "Area":
    from ..intake.area import area_of_list, area_of_towns

    if options.places:
        return area_of_list(_sheet(options.places, "places", answers), answers, settings)
    return area_of_towns(options.country, options.region, options.min_population, settings)


def _sheet(path: Path, table: str, answers: "Answers") -> "Sheet":
    from ..case.files.opening import read_path
    from ..intake.which_table import pick_sheet

    return pick_sheet(read_path(path), table, answers)


def _record(made: "NewCase", area: "Area") -> dict[str, object]:
    case, settings = made.case, made.case.settings
    return {
        "name": settings.name,
        "country": area.country,
        "currency": settings.currency,
        "timezone": settings.timezone,
        "places": len(case.places),
        "centers": {center.place: center.capacity for center in case.centers},
        "scenarios": len(case.scenarios),
        "gamma": settings.gamma,
        "min_population": area.min_population,
        "share_held": area.share_held,
        "assumptions": list(map(str, made.assumptions)),
        "warnings": list(map(str, made.doubts)),
    }
