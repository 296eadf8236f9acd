"""Laying a list's rows over one of a case's tables."""

from collections.abc import Sequence
from typing import Any

from ..case.checks.demand import read_demand
from ..case.checks.settings import setting_records
from ..case.display_names import directories_of
from ..case.files.case_to_rows import Rows, match_rows, plain
from ..case.model import Case
from ..case.name_lookup import Directory
from ..case.schema import TABLES
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Reader, Record
from ..wording.i18n import Text
from ..wording.problems import Problem
from ..wording.units import Listing
from .column_content import knows


def merged(
    match: Match, records: Sequence[Record], current: Rows, findings: Findings, *, add_new: bool
) -> Match:
    """The table's rows with the records' values laid over them. Only rows from the list have a number."""
    table, (headers, cells) = TABLES[match.table.name], current
    rows = [Record(None, dict(zip(headers, row, strict=True))) for row in cells]
    positions = {tuple(row.values[name] for name in table.key): index for index, row in enumerate(rows)}
    # A place with no row in demand is not new: it has been at its baseline.
    add_new = add_new or table.name == "demand"
    skipped = 0
    incomplete: dict[Listing, list[int | None]] = {}
    for record in records:
        values = {name: plain(value) for name, value in record.values.items() if value is not None}
        position = positions.get(tuple(values[name] for name in table.key))
        if values.get("cut_off") is False:
            # A place that the list opens loses the hours that it had.
            values.setdefault("closed_hours", None)
        if position is not None:
            rows[position] = Record(record.row, rows[position].values | values)
        elif not add_new:
            skipped += 1
        elif lacking := [each.label for each in table.columns if each.required and each.name not in values]:
            incomplete.setdefault(Listing(tuple(lacking)), []).append(record.row)
        else:
            rows.append(Record(record.row, values))
    findings.errors.extend(_incomplete(match, *each) for each in incomplete.items())
    findings.raise_errors()
    if skipped:
        findings.warnings.append(
            match.problem(Text("Rows left out for not being in the case: {n:,}.", n=skipped))
        )
    # The list may bring columns that the case has left out so far.
    headers = list(dict.fromkeys([*headers, *(name for record in records for name in record.values)]))
    laid_out = [[row.values.get(header) for header in headers] for row in rows]
    return match_rows(table, headers, laid_out, [row.row for row in rows])


def _incomplete(match: Match, columns: Listing, rows: list[int | None]) -> Problem:
    if len(rows) == 1:
        message = Text("This row is new to the case, so it also needs: {columns}.", columns=columns)
    else:
        message = Text(
            "This row and {n:,} more are new to the case, so they also need: {columns}.",
            n=len(rows) - 1,
            columns=columns,
        )
    return match.problem(message, rows[0])


def table_records(case: Case, match: Match, findings: Findings) -> list[Record]:
    """For the tables whose lists are laid out as the case's own, but for the columns that they leave out."""
    reader = Reader([match], findings, directories_of(case))
    if match.table.name == "settings":
        records = setting_records(reader, match)
    elif match.table.name == "demand":
        by_place: dict[str, dict[str, Any]] = {}
        for scenario, needs in read_demand(reader, match).items():
            for place, need in needs.items():
                by_place.setdefault(place, {"place": place})[scenario] = need
        records = [Record(None, values) for values in by_place.values()]
    elif match.table.name == "scenarios":
        records = _scenario_records(case, reader, match)
    else:
        records = reader.records(match, required=list(map(match.table.column, match.table.key)))
    findings.raise_errors()
    if match.table.name == "crossings":
        _turn_as_listed(case, records)
    return records


def _scenario_records(case: Case, reader: Reader, match: Match) -> list[Record]:
    """With the ids of the scenarios that they update. A new one with no id takes its name as one."""
    key = "name" if "id" not in match.columns and "name" in match.columns else "id"
    records = reader.records(match, required=[match.table.column(key)])
    reader.findings.raise_errors()
    known = Directory("scenario", {each.id: each.name for each in case.scenarios})
    for record in records:
        found = knows(known, record.values[key])
        record.values["id"] = found or record.values[key]
        if found and key == "name":
            del record.values["name"]
    reader.refuse_repeats(match, records, ("id",))
    return records


def _turn_as_listed(case: Case, records: Sequence[Record]) -> None:
    """A crossing goes both ways, so the way back is the same one."""
    listed = {(each.start, each.end) for each in case.crossings}
    for values in (record.values for record in records):
        if (values["from"], values["to"]) not in listed and (values["to"], values["from"]) in listed:
            values["from"], values["to"] = values["to"], values["from"]
