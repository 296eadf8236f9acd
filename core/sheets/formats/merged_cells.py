"""Cells merged down a column. A workbook stores the value in the first row alone."""

import re
from collections.abc import Iterable
from dataclasses import replace

from openpyxl.utils import coordinate_to_tuple

from ...i18n import Text
from ...problems import Problem
from ..sheet import Sheet
from ..table_finder import find_table
from ..vocabulary import Vocabulary

# The first row, the row after the last, and the first column, all counted from 0.
Merge = tuple[int, int, int]

_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+):([A-Z]+[0-9]+)["']""")


def merges_in(sheet_xml: bytes) -> list[Merge]:
    corners = ([coordinate_to_tuple(cell.decode()) for cell in pair] for pair in _MERGE.findall(sheet_xml))
    return [(top - 1, bottom, left - 1) for (top, left), (bottom, _right) in corners]


def table_with_merges(
    name: str, rows: list[list[object]], merges: Iterable[Merge], vocabulary: Vocabulary
) -> Sheet:
    """The value is repeated in each row that holds something else, so that a tall row stays one row."""
    filled = []
    for top, end, column in merges:
        if top >= len(rows) or column >= len(rows[top]) or rows[top][column] is None:
            continue
        below = [row for row in rows[top + 1 : end] if row.count(None) < len(row)]
        for row in below:
            row.extend([None] * (column + 1 - len(row)))
            row[column] = rows[top][column]
        if below:
            filled.append((top + 1, end, column))
    sheet = find_table(name, rows, "workbook", vocabulary)
    body = set(sheet.row_numbers)
    warnings = [
        Problem(
            Text(
                "The cell is merged down to row {last}. Each of those rows takes its whole value.", last=last
            ),
            name,
            first,
            sheet.label(column),
        )
        for first, last, column in sorted(filled)
        if first in body
    ]
    return replace(sheet, warnings=(*sheet.warnings, *warnings))
