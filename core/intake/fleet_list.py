"""A list of trucks: a row for each size at a center, or a row for each vehicle."""

from collections import Counter
from dataclasses import astuple, replace

from ..case.checks.fleet import check_fleet, cost_doubts
from ..case.display_names import directories_of, place_labels
from ..case.files.case_to_rows import match_rows
from ..case.model import Case, Trucks
from ..case.schema import TABLES
from ..case.schema.header_words import PAYLOAD_WORDS
from ..sheets.cell import fold, words
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Reader
from ..wording.i18n import Text
from ..wording.problems import InputError
from .questions import Answers
from .which_column import column_question, content_notes, spare_numbers, with_column

_FLEET = TABLES["fleet"]
_OF_ONE_VEHICLE = {"plate", "plates", "placa", "placas", "matricula", "registration", "vin"}
_OF_VEHICLES = {"truck", "trucks", "camion", "camiones", "vehicle", "vehicles", "vehiculo", "vehiculos"}
# Few warehouses hold less than the first, and no road vehicle carries more than the second.
_SURELY_A_TRUCK_T, _PERHAPS_A_TRUCK_T = 40, 75


def fleet_or_centers(match: Match) -> list[str]:
    """A list of warehouses has the same two columns, and may count their trucks too. Empty if it is no fleet."""
    names_vehicles = _mentions(match, _OF_VEHICLES)
    if "tonnes" not in match.columns or not ("center" in match.columns or names_vehicles):
        return []
    load = fold(match.sheet.headers[match.columns["tonnes"]])
    if (
        load.startswith(tuple(map(fold, PAYLOAD_WORDS.split(","))))
        or _mentions(match, _OF_ONE_VEHICLE)
        or (names_vehicles and "trucks" in match.columns and load == "tonnes")
        or ("cost_per_km" in match.columns and not cost_doubts(match))
    ):
        return ["fleet"]
    if not (names_vehicles or "trucks" in match.columns):
        return []
    try:
        records = Reader([match], Findings()).records(match, required=())
    except InputError:
        return []
    largest = max((record.values.get("tonnes", 0) for record in records), default=0)
    if names_vehicles and largest <= _SURELY_A_TRUCK_T:
        return ["fleet"]
    return ["centers", "fleet"] if largest <= _PERHAPS_A_TRUCK_T else []


def fleet_with(
    case: Case, match: Match, answers: Answers, findings: Findings, *, keep_others: bool, add_new: bool
) -> Match:
    """The case's fleet table, in which each center that the list names has just the trucks listed."""
    match = with_column(with_column(match, "center"), "tonnes")
    if "trucks" not in match.columns:
        answered = "trucks" in answers.columns_of(_FLEET)
        if not (answered or _mentions(match, _OF_ONE_VEHICLE)) and (spare := spare_numbers(match)):
            raise column_question(match, "trucks", spare, optional=True)
        findings.warnings.append(
            match.problem(Text("No column counts the trucks, so each row is one truck."))
        )
    findings.warnings += content_notes(match)
    required = [_FLEET.column(name) for name in ("center", "tonnes", *match.columns.keys() & {"trucks"})]
    records = Reader([match], findings, directories_of(case)).records(match, required)
    check_fleet(match, records, place_labels(case), findings)
    findings.raise_errors()

    alike: Counter[Trucks] = Counter()
    for record in records:
        values = record.values
        alike[Trucks(values["center"], 0, values["tonnes"], values.get("cost_per_km"))] += values.get(
            "trucks", 1
        )
    listed = [replace(kind, trucks=count) for kind, count in alike.items()]
    if not add_new:
        equipped = {each.center for each in case.fleet}
        listed = [each for each in listed if each.center in equipped]
        if skipped := sum(record.values["center"] not in equipped for record in records):
            message = Text("Rows left out for not being in the case: {n:,}.", n=skipped)
            findings.warnings.append(match.problem(message))
    named = {each.center for each in listed}
    others = [each for each in case.fleet if keep_others and each.center not in named]
    rows = [*others, *(_with_known_cost(case, each) if keep_others else each for each in listed)]
    return match_rows(_FLEET, [each.name for each in _FLEET.columns], map(astuple, rows), [None] * len(rows))


def _with_known_cost(case: Case, row: Trucks) -> Trucks:
    """In a merge, a blank changes nothing."""
    known = {
        each.cost_per_km for each in case.fleet if (each.center, each.tonnes) == (row.center, row.tonnes)
    }
    return replace(row, cost_per_km=known.pop()) if row.cost_per_km is None and len(known) == 1 else row


def _mentions(match: Match, wanted: set[str]) -> bool:
    return not wanted.isdisjoint(word for header in match.sheet.headers for word in words(header))
