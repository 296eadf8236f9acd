"""The demand table, which has a column for each scenario, or a row for each scenario and place."""

from dataclasses import replace

from ...sheets.cell import CellError, fold
from ...sheets.header_meaning import column_named
from ...sheets.header_rows import is_number
from ...sheets.match_columns import Match, match_columns
from ...sheets.read_rows import Reader
from ...sheets.references import Lookup, UnknownReferenceError
from ...sheets.table_finder import TOTAL_LABELS
from ...wording.i18n import Text
from ...wording.problems import Problem
from ..schema import DEMAND, LONG_DEMAND, TABLES


def read_demand(reader: Reader, match: Match) -> dict[str, dict[str, float]]:
    """Demand by scenario, then by place."""
    long = match if match.table is LONG_DEMAND else match_columns(match.sheet, LONG_DEMAND)
    if "scenario" in long.columns:
        return _from_rows(
            reader, replace(match, table=LONG_DEMAND, columns={**long.columns, **match.columns})
        )
    records = reader.records(match)
    if match.missing:
        return {}
    misaligned = {problem.row for problem in match.sheet.errors}
    demand: dict[str, dict[str, float]] = {}
    for index, scenario in _scenario_columns(reader, match).items():
        needs = demand[scenario] = {}
        for record, cell in zip(records, match.sheet.cells(index), strict=True):
            if cell is not None and record.row not in misaligned:
                value = reader.value(match, record.row, index, DEMAND, cell)
                if value is not None and "place" in record.values:
                    needs[record.values["place"]] = value
    return demand


def _from_rows(reader: Reader, match: Match) -> dict[str, dict[str, float]]:
    demand: dict[str, dict[str, float]] = {}
    for record in reader.records(match):
        if record.values.keys() >= {"scenario", "place", "demand"}:
            demand.setdefault(record.values["scenario"], {})[record.values["place"]] = record.values["demand"]
    return demand


def _scenario_columns(reader: Reader, match: Match) -> dict[int, str]:
    sheet, scenarios = match.sheet, reader.directories.get("scenario")
    columns: dict[int, str] = {}
    for index in match.unused:
        header = sheet.headers[index]
        if scenarios is None or not header or all(row[index] is None for row in sheet.rows):
            continue
        try:
            scenario = _scenario_named(scenarios, header, sheet.cells(index))
            if scenario in columns.values():
                raise CellError(Text("Scenario “{id}” has two columns. Keep only one.", id=scenario))
            if scenario is not None:
                columns[index] = scenario
        except CellError as error:
            reader.findings.errors.append(Problem(error.message, sheet.name, column=header))
    return columns


def _scenario_named(scenarios: Lookup, header: str, cells: list[object]) -> str | None:
    """None for a column that is there for the reader, such as remarks, the population or a total."""
    try:
        return scenarios.find(header)
    except UnknownReferenceError:
        if header.endswith("(t)"):
            return _scenario_named(scenarios, header.removesuffix("(t)").strip(), cells)
        if column_named(header, TABLES["places"].columns) or fold(header) in TOTAL_LABELS:
            return None
        if any(map(is_number, cells)):
            raise
        return None
