"""The case as data frames, for editors. What comes back is checked exactly as a file is."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ..case.checks.assembly import case_from_matches
from ..case.files.case_to_rows import Rows, case_rows, match_rows
from ..case.model import Case
from ..case.schema import DEMAND, TABLES
from ..sheets.cell import shown
from ..sheets.match_columns import Match
from ..sheets.table_spec import Column
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem


def case_to_tables(case: Case) -> dict[str, pd.DataFrame]:
    """There is no "lanes" key when the case has no lanes table: an empty one would mean no lanes at all."""
    return {name: frame_of(name, rows) for name, rows in case_rows(case).items()}


def case_from_tables(tables: Mapping[str, pd.DataFrame]) -> Case:
    """Cells may be typed or text, and NaN is blank. A problem's row is the frame's position plus 2."""
    if unknown := [name for name in tables if name not in TABLES]:
        message = Text("There is no such table. The tables are: {tables}.", tables=", ".join(TABLES))
        raise InputError(Problem(message, name) for name in unknown)
    return case_from_matches([match_of(name, frame) for name, frame in tables.items()])


def frame_of(table: str, rows: Rows) -> pd.DataFrame:
    headers, cells = rows
    known = {column.name: column for column in TABLES[table].columns}
    columns = zip(*cells, strict=True) if cells else [()] * len(headers)
    return pd.DataFrame(
        {
            header: _typed(known.get(header, DEMAND), values)
            for header, values in zip(headers, columns, strict=True)
        }
    )


def _typed(column: Column, values: tuple[object, ...]) -> object:
    if column.kind == "any" or (column.numeric and str in map(type, values)):
        return np.array(values, dtype=object)
    if column.numeric or column.kind == "flag":
        return np.array(values, dtype=float if column.numeric else bool)
    return pd.array(np.array(values, dtype=object), dtype="str")


def match_of(name: str, frame: pd.DataFrame) -> Match:
    cells = frame.to_numpy(dtype=object, copy=True)
    cells[frame.isna().to_numpy(dtype=bool)] = None
    return match_rows(TABLES[name], map(shown, frame.columns), cells.tolist())
