"""Merging an uploaded sheet into one of a case's tables."""

from typing import Any

from ..case.checks.demand import read_demand
from ..case.checks.settings import setting_records
from ..case.directory import Directory
from ..case.files.rows import Rows, match_rows, plain
from ..case.model import Case
from ..case.naming import directories_of
from ..i18n import Text
from ..problems import Problem
from ..sheets.cell import CellError
from ..sheets.columns import Column
from ..sheets.findings import Findings
from ..sheets.matching import Match
from ..sheets.records import Reader, Record
from ..sheets.references import UnknownReferenceError


def merge_key(match: Match) -> tuple[Column, ...]:
    """The columns that identify a row: the table's key, or the name where the sheet has no ids."""
    by_name = match.table.key == ("id",) and "id" not in match.columns and "name" in match.columns
    return tuple(map(match.table.column, ("name",) if by_name else match.table.key))


def merged(case: Case, match: Match, current: Rows, findings: Findings, *, add_new: bool) -> Match:
    """The table's rows with the sheet's values laid over them. Only rows from the sheet have a number."""
    table, (headers, cells) = match.table, current
    rows = [Record(None, dict(zip(headers, row, strict=True))) for row in cells]
    positions = {tuple(row.values[name] for name in table.key): index for index, row in enumerate(rows)}
    # A place with no row in demand is not new: it has been at its baseline.
    add_new = add_new or table.name == "demand"
    skipped = 0
    incomplete: dict[str, list[int | None]] = {}
    for record in _updates(case, match, findings):
        values = {name: plain(value) for name, value in record.values.items() if value is not None}
        position = positions.get(tuple(values[name] for name in table.key))
        if position is not None:
            rows[position] = Record(record.row, rows[position].values | values)
        elif not add_new:
            skipped += 1
        elif lacking := [each.name for each in table.columns if each.required and each.name not in values]:
            incomplete.setdefault(", ".join(lacking), []).append(record.row)
        else:
            rows.append(Record(record.row, values))
    findings.errors.extend(_incomplete(match, *each) for each in incomplete.items())
    findings.raise_errors()
    if skipped:
        findings.warnings.append(
            match.problem(Text("Rows left out for not being in the case: {n:,}.", n=skipped))
        )
    # The sheet may bring a forecast's columns, which the case has left out so far.
    headers = list(dict.fromkeys([*headers, *match.columns]))
    laid_out = [[row.values.get(header) for header in headers] for row in rows]
    return match_rows(table, headers, laid_out, [row.row for row in rows])


def _incomplete(match: Match, columns: str, rows: list[int | None]) -> Problem:
    if len(rows) == 1:
        message = Text("This row is new to the case, so it also needs: {columns}.", columns=columns)
    else:
        message = Text(
            "This row and {n:,} more are new to the case, so they also need: {columns}.",
            n=len(rows) - 1,
            columns=columns,
        )
    return match.problem(message, rows[0])


def _updates(case: Case, match: Match, findings: Findings) -> list[Record]:
    reader = Reader([match], findings, directories_of(case))
    if match.table.name == "settings":
        records = setting_records(reader, match)
    elif match.table.name == "demand":
        by_place: dict[str, dict[str, Any]] = {}
        for scenario, needs in read_demand(reader, match).items():
            for place, need in needs.items():
                by_place.setdefault(place, {"place": place})[scenario] = need
        records = [Record(None, values) for values in by_place.values()]
    else:
        records = reader.records(match, required=merge_key(match))
    findings.raise_errors()
    return _identified(case, reader, match, records) if match.table.key == ("id",) else records


def _identified(case: Case, reader: Reader, match: Match, records: list[Record]) -> list[Record]:
    """The records with the ids of the rows that they update. A new row with no id takes its name as one."""
    key = merge_key(match)[0].name
    kind, items = ("place", case.places) if match.table.name == "places" else ("scenario", case.scenarios)
    known = Directory(kind, {item.id: item.name if key == "name" else "" for item in items})
    as_named = {item.id: getattr(item, key) for item in items}
    existing = []
    for record in records:
        try:
            record.values["id"] = known.find(record.values[key])
            existing.append(Record(record.row, {key: as_named[record.values["id"]]}))
            if key == "name":
                del record.values["name"]
        except UnknownReferenceError:
            record.values["id"] = record.values[key]
        except CellError as error:
            reader.findings.errors.append(match.problem(error.message, record.row, key))
    reader.refuse_repeats(match, existing, (key,))
    reader.findings.raise_errors()
    return records
