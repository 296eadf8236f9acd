"""Two short lists that go with a case: the stock held today, and the demand seen after landfall.

Each reader adds to `warnings`, if it is given, what the user should check.
"""

from collections.abc import Sequence
from pathlib import Path

from ..case.files.opening import read_path, read_sheets
from ..case.model import Case
from ..case.naming import directories_of
from ..problems import Problem
from ..sheets.columns import Table
from ..sheets.findings import Findings, shortlist
from ..sheets.records import Reader, Record
from ..sheets.sheet import Sheet
from .columns import content_notes, matched, with_column, with_rows
from .lists import OBSERVED_LIST, STOCK_LIST
from .parcels import asking_about_parcels
from .questions import Answers
from .recognition import pick_sheet
from .repeats import added_up_note, whether_to_add_up

_NO_ANSWERS = Answers()


def read_stock(
    path: str | Path, case: Case, warnings: list[Problem] | None = None, answers: Answers = _NO_ANSWERS
) -> dict[str, float]:
    """Tonnes by center id, from a file with the columns center and stock."""
    return _amounts(read_path(Path(path)), STOCK_LIST, case, warnings, answers)


def read_stock_bytes(
    name: str, data: bytes, case: Case, warnings: list[Problem] | None = None, answers: Answers = _NO_ANSWERS
) -> dict[str, float]:
    return _amounts(read_sheets(name, data), STOCK_LIST, case, warnings, answers)


def read_demand_bytes(
    name: str, data: bytes, case: Case, warnings: list[Problem] | None = None, answers: Answers = _NO_ANSWERS
) -> dict[str, float]:
    """Tonnes by place id, from a file with the columns place and demand. A blank demand is no report."""
    return _amounts(read_sheets(name, data), OBSERVED_LIST, case, warnings, answers)


def _amounts(
    sheets: Sequence[Sheet], table: Table, case: Case, warnings: list[Problem] | None, answers: Answers
) -> dict[str, float]:
    key, amount, _item = (column.name for column in table.columns)
    directories, sheet = directories_of(case), pick_sheet(sheets, table, answers)
    match = with_column(with_column(matched(sheet, table, answers, directories), key), amount)
    if table is OBSERVED_LIST and amount in match.columns:
        match = with_rows(
            match, [at for at, cell in enumerate(sheet.cells(match.columns[amount])) if cell is not None]
        )
    findings = Findings(content_notes(match))
    with asking_about_parcels(sheet.name):
        records = Reader([match], findings, directories).records(match)
    by_place: dict[str, list[Record]] = {}
    for record in (each for each in records if key in each.values):
        by_place.setdefault(record.values[key], []).append(record)
    repeated = {case.name_of(place): rows for place, rows in by_place.items() if len(rows) > 1}
    findings.raise_errors()
    if repeated:
        if "item" not in match.columns and not answers.add_up:
            # The rows may be the same stock, counted on different days.
            raise whether_to_add_up(match, *next(iter(repeated.items())))
        findings.warnings.append(added_up_note(match, list(repeated)))
    if warnings is not None:
        warnings.extend(shortlist(findings.warnings))
    return {place: sum(row.values[amount] for row in rows) for place, rows in by_place.items()}
