"""Uploads with a preview: see the sheets, adjust which header is which column, then apply.

    sheets = read_sheets(name, data)
    match = guess_match(sheets[0])
    match = choose_columns(match, population=2)
    case = merge_table(case, match)

For a whole case, adjust the matches from `match_sheets` and give them to `case_from_matches`.
"""

from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from ..case.files.opening import read_sheets
from ..case.files.rows import case_rows
from ..case.model import Case
from ..editing.replacement import replace_table
from ..i18n import Text
from ..problems import InputError, Problem
from ..sheets.cell import shown
from ..sheets.findings import Findings
from ..sheets.matching import Match
from ..sheets.sheet import Sheet
from ..sheets.size_limits import check_contents, check_file_count
from .merging import merged


def read_files(files: Iterable[tuple[str, bytes]]) -> tuple[Sheet, ...]:
    """The sheets of several files, given by name and content, under the same limits as a folder."""
    files = list(files)
    names = ", ".join(name for name, _data in files[:3])
    check_file_count(names, len(files))
    check_contents(names, [len(data) for _name, data in files])
    sheets: list[Sheet] = []
    problems: list[Problem] = []
    for name, data in files:
        try:
            sheets += read_sheets(name, data)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    return tuple(sheets)


def preview(sheet: Sheet, rows: int = 20) -> pd.DataFrame:
    """The first rows as text, indexed by their numbers in the file, under headers made distinct."""
    labels = [sheet.label(index) for index in range(len(sheet.headers))]
    return pd.DataFrame(
        [[shown(cell) for cell in row] for row in sheet.rows[:rows]],
        index=list(sheet.row_numbers[:rows]),
        columns=[
            label if labels.count(label) == 1 else f"{label} ({n})" for n, label in enumerate(labels, 1)
        ],
    )


def choose_columns(match: Match, **positions: int | None) -> Match:
    """The match with these columns taken from these positions among the headers. None leaves one out."""
    chosen = {**match.columns, **positions}
    return replace(match, columns={name: index for name, index in chosen.items() if index is not None})


def merge_table(case: Case, match: Match, *, add_new: bool = True) -> Case:
    """The case with its rows updated from the sheet. Blank cells and absent columns change nothing."""
    current = case_rows(case, match.table.name).get(match.table.name)
    if current is None:
        message = Text(
            "The case has no lanes table to merge into. Replace it instead: only your lanes will then exist."
        )
        raise InputError([match.problem(message)])
    findings = Findings()
    return replace_table(case, merged(case, match, current, findings, add_new=add_new), findings.warnings)
