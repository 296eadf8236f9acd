"""Two short lists that go with a case: the stock held today, and the demand seen after landfall.

Each reader adds to `warnings`, if it is given, what the user should check.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..case.checks.closures import check_closures
from ..case.display_names import directories_of
from ..case.files.opening import read_path, read_sheets
from ..case.model import Case, Closures
from ..sheets.cell import words
from ..sheets.findings import Findings, shortlist
from ..sheets.match_columns import Match
from ..sheets.read_rows import Reader, Record
from ..sheets.sheet import Sheet
from ..sheets.table_finder import TOTAL_LABELS
from ..sheets.table_spec import Table
from ..wording.i18n import Text
from ..wording.problems import Problem
from ..wording.units import Listing
from .extra_columns import OBSERVED_LIST, STOCK_LIST
from .questions import NO_COLUMN, Answers, QuestionError, asking_about_parcels
from .repeated_rows import added_up_note, whether_to_add_up
from .which_column import column_question, content_notes, matched, spare_numbers, with_column, with_rows
from .which_table import pick_sheet

_NO_ANSWERS = Answers()
_ALL_COLUMNS = "all"
_CLOSURE_COLUMNS = "cut_off", "closed_hours"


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


def read_closures_bytes(
    name: str, data: bytes, case: Case, answers: Answers = _NO_ANSWERS
) -> Closures | None:
    """The places that the same file gives as cut off. None if it has no column for that.

    Hours alone mean that a place is cut off. Of several rows for one place, the longest closure counts.
    """
    directories, findings = directories_of(case), Findings()
    sheet = pick_sheet(read_sheets(name, data), OBSERVED_LIST, answers)
    match = with_column(
        matched(sheet, OBSERVED_LIST, _without_adding(sheet, OBSERVED_LIST, answers), directories), "place"
    )
    if not (columns := {each: match.columns[each] for each in _CLOSURE_COLUMNS if each in match.columns}):
        return None
    match = replace(match, columns={"place": match.columns["place"], **columns})
    records = Reader([match], findings, directories).records(match, required=[OBSERVED_LIST.column("place")])
    for record in records:
        record.values.setdefault("cut_off", bool(record.values.get("closed_hours")))
    check_closures(match, records, findings)
    findings.raise_errors()
    closed = [
        (each.values["place"], each.values.get("closed_hours")) for each in records if each.values["cut_off"]
    ]
    return dict(sorted(closed, key=lambda each: math.inf if each[1] is None else each[1]))


def _without_adding(sheet: Sheet, table: Table, answers: Answers) -> Answers:
    """The same `answers`, unless they ask to add up all the columns, which names no one column."""
    amount = table.columns[1].name
    if answers.columns_of(table).get(amount) != _ALL_COLUMNS or _ALL_COLUMNS in sheet.headers:
        return answers
    return replace(answers, columns={**answers.columns, f"{table.name}.{amount}": NO_COLUMN})


def _amounts(
    sheets: Sequence[Sheet], table: Table, case: Case, warnings: list[Problem] | None, answers: Answers
) -> dict[str, float]:
    key, amount = (column.name for column in table.columns[:2])
    directories, sheet = directories_of(case), pick_sheet(sheets, table, answers)
    by_column = _without_adding(sheet, table, answers)
    match = with_column(matched(sheet, table, by_column, directories), key)
    if match.columns.keys() & _CLOSURE_COLUMNS and amount not in match.columns and not spare_numbers(match):
        return {}
    products = spare_numbers(match) if by_column is not answers else []
    if not products:
        match = _with_amount(match, amount)
    if table is OBSERVED_LIST and amount in match.columns:
        match = with_rows(
            match, [at for at, cell in enumerate(sheet.cells(match.columns[amount])) if cell is not None]
        )
    findings = Findings(content_notes(match))
    with asking_about_parcels(sheet.name):
        reader = Reader([match], findings, directories)
        records = _added_across(reader, match, products) if products else reader.records(match)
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


def _with_amount(match: Match, amount: str) -> Match:
    """Several columns of figures may be one for each product, unless one of them is their total."""
    spare = spare_numbers(match)
    totalled = any(TOTAL_LABELS.intersection(words(match.sheet.headers[at])) for at in spare)
    if amount in match.columns or len(spare) < 2 or totalled:
        return with_column(match, amount)
    text = Text(
        "Which column holds “{label}”? If each is a product, all can be added up.",
        label=match.table.column(amount).label,
    )
    question = column_question(match, amount, spare, text).question
    options = {**question.options, _ALL_COLUMNS: Text("All of them, added up")}
    raise QuestionError(replace(question, options=options), match.sheet.name)


def _added_across(reader: Reader, match: Match, products: Sequence[int]) -> list[Record]:
    """Each column is read in its own unit. A blank is none of that product."""
    key, amount = match.table.columns[:2]
    sheet, product = match.sheet, replace(amount, nullable=True)
    parts = {at: replace(match, columns={**match.columns, amount.name: at}) for at in products}
    records = reader.records(match, required=[key])
    for record, cells in zip(records, sheet.rows, strict=True):
        figures = (reader.value(parts[at], record.row, at, product, cells[at]) for at in products)
        record.values[amount.name] = sum(filter(None, figures), 0.0)
    names = Listing([sheet.label(at) for at in products])
    reader.findings.warnings.append(match.problem(Text("These columns were added up: {names}.", names=names)))
    return [
        each
        for each, cells in zip(records, sheet.rows, strict=True)
        if any(cells[at] is not None for at in products)
    ]
