"""A workbook's sheet as it is laid out: with merged cells, and with rows and columns that are hidden."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from ...wording.i18n import Text
from ...wording.problems import Problem
from ..expected_tables import Vocabulary
from ..sheet import Sheet
from ..table_finder import find_table

# The first row, the row after the last, and the first column.
Merge = tuple[int, int, int]
_MOST_NAMED = 12


@dataclass
class Grid:
    """Rows and columns are counted from 0."""

    name: str
    rows: list[list[object]] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: list[range] = field(default_factory=list)
    hidden: bool = False


def tables_in(grids: Sequence[Grid], vocabulary: Vocabulary) -> list[Sheet]:
    """A hidden sheet is left out, unless it is named as a table, is in a whole case, or is all there is."""
    sheets = [(grid.hidden, _table(grid, vocabulary)) for grid in grids]
    any_shown = any(not hidden and not sheet.blank for hidden, sheet in sheets)
    whole_case = sum(vocabulary.table_named(grid.name) is not None for grid in grids) > 2
    kept, left_out = [], []
    for hidden, sheet in sheets:
        if not hidden or sheet.blank:
            kept.append(sheet)
        elif any_shown and not whole_case and not vocabulary.table_named(sheet.name):
            left_out.append(sheet.name)
        else:
            kept.append(_warned(sheet, Problem(Text("This sheet is hidden, and was counted."), sheet.name)))
    if not left_out:
        return kept
    message = Text("Hidden sheets were not counted: {names}. Unhide one to use it.", names=_listed(left_out))
    return [_warned(sheet, Problem(message)) for sheet in kept]


def _warned(sheet: Sheet, *warnings: Problem) -> Sheet:
    unfiltered = sheet.unfiltered and _warned(sheet.unfiltered, *warnings)
    return replace(sheet, warnings=(*sheet.warnings, *warnings), unfiltered=unfiltered)


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + ("…" if len(names) > _MOST_NAMED else "")


def _table(grid: Grid, vocabulary: Vocabulary) -> Sheet:
    merges = _fill_merges(grid.rows, grid.merges)
    sheet = _without_hidden_rows(find_table(grid.name, grid.rows, "workbook", vocabulary), grid.hidden_rows)
    body = set(sheet.row_numbers)
    warnings = [
        Problem(
            Text(
                "The cell is merged down to row {last}. Each of those rows takes its whole value.", last=last
            ),
            grid.name,
            first,
            sheet.label(column),
        )
        for first, last, column in merges
        if first in body
    ]
    columns = (at for at in range(len(sheet.headers)) if any(at in each for each in grid.hidden_columns))
    if labels := [sheet.label(at) for at in columns if any(row[at] is not None for row in sheet.rows)]:
        message = Text("These columns are hidden, and count like the others: {names}.", names=_listed(labels))
        warnings.append(Problem(message, grid.name))
    return _warned(sheet, *warnings)


def _fill_merges(rows: list[list[object]], merges: Iterable[Merge]) -> list[tuple[int, int, int]]:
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
    return sorted(filled)


def _without_hidden_rows(sheet: Sheet, hidden: set[int]) -> Sheet:
    """What the user sees is what counts."""
    left_out = [number for number in sheet.row_numbers if number and number - 1 in hidden]
    if not left_out:
        return sheet
    shown = [at for at, number in enumerate(sheet.row_numbers) if number and number - 1 not in hidden]
    rows = _listed(_runs(left_out))
    counted = Text(
        "Hidden or filtered rows were counted, as part of the case ({n:,} in all): {rows}. "
        "To leave one out, delete it.",
        n=len(left_out),
        rows=rows,
    )
    message = Text(
        "Hidden or filtered rows were not counted ({n:,} in all): {rows}. To count them, show them and save again.",
        n=len(left_out),
        rows=rows,
    )
    return replace(
        _warned(sheet, Problem(message, sheet.name)),
        rows=[sheet.rows[at] for at in shown],
        row_numbers=[sheet.row_numbers[at] for at in shown],
        unfiltered=_warned(sheet, Problem(counted, sheet.name)),
    )


def _runs(numbers: Sequence[int]) -> list[str]:
    runs = (
        [number for _at, number in run]
        for _gap, run in groupby(enumerate(numbers), lambda each: each[1] - each[0])
    )
    return [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
