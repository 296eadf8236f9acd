"""Uploaded files as sheets, and a first look at one."""

from collections.abc import Iterable

import pandas as pd

from ..case.files.opening import read_sheets
from ..sheets.cell import shown
from ..sheets.sheet import Sheet
from ..sheets.size_limits import check_contents, check_file_count
from ..wording.problems import InputError, Problem
from .which_column import labels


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
    return pd.DataFrame(
        [[shown(cell) for cell in row] for row in sheet.rows[:rows]],
        index=list(sheet.row_numbers[:rows]),
        columns=labels(sheet),
    )
