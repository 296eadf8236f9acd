"""Two short lists that go with a case: the stock held today, and the demand seen after landfall.

Each reader adds to `warnings`, if it is given, what the user should check.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..case.files.opening import read_path, read_sheets
from ..case.model import Case
from ..case.naming import directories_of
from ..case.schema import OBSERVED, STOCK
from ..i18n import Text
from ..problems import InputError, Problem
from ..sheets.columns import Table
from ..sheets.findings import Findings, shortlist
from ..sheets.matching import Match, match_columns
from ..sheets.records import Reader
from ..sheets.sheet import Sheet


def read_stock(path: str | Path, case: Case, warnings: list[Problem] | None = None) -> dict[str, float]:
    """Tonnes by center id, from a file with the columns center and stock."""
    return _amounts(_best_match(read_path(Path(path)), STOCK), case, warnings)


def read_stock_bytes(
    name: str, data: bytes, case: Case, warnings: list[Problem] | None = None
) -> dict[str, float]:
    return _amounts(_best_match(read_sheets(name, data), STOCK), case, warnings)


def read_demand_bytes(
    name: str, data: bytes, case: Case, warnings: list[Problem] | None = None
) -> dict[str, float]:
    """Tonnes by place id, from a file with the columns place and demand. A blank demand is no report."""
    match = _best_match(read_sheets(name, data), OBSERVED)
    return _amounts(_without_blanks(match, "demand"), case, warnings)


def _best_match(sheets: Sequence[Sheet], table: Table) -> Match:
    matches = [match_columns(sheet, table) for sheet in sheets]
    if len(complete := [match.sheet.name for match in matches if not match.missing]) > 1:
        raise InputError(
            [Text("Several sheets have these columns: {names}. Keep only one.", names=", ".join(complete))]
        )
    return min(matches, key=lambda each: len(each.missing))


def _without_blanks(match: Match, column: str) -> Match:
    if match.missing:
        return match
    sheet = match.sheet
    kept = [at for at, cell in enumerate(sheet.cells(match.columns[column])) if cell is not None]
    rows, numbers = [sheet.rows[at] for at in kept], [sheet.row_numbers[at] for at in kept]
    return replace(match, sheet=replace(sheet, rows=rows, row_numbers=numbers))


def _amounts(match: Match, case: Case, warnings: list[Problem] | None) -> dict[str, float]:
    findings = Findings()
    records = Reader([match], findings, directories_of(case)).records(match)
    findings.raise_errors()
    if warnings is not None:
        warnings.extend(shortlist(findings.warnings))
    key, amount = (column.name for column in match.table.columns)
    return {record.values[key]: record.values[amount] for record in records}
