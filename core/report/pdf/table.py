"""Any of the report's tables, set for print."""

from collections.abc import Collection, Sequence
from typing import Any

import pandas as pd
from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Table

from ...wording.i18n import _
from .. import palette
from ..column_headings import in_units
from .cells import column_cells
from .style import BOLD, FONT, TINT, WIDTH, wrap

_SIZE, _LEADING = 8, 10
_HEADING_SIZE = 7
_PADDING, _ROW_PADDING = 5, 3
# A longer heading over figures wraps.
_HEADING_WIDTH = 75
# Headings over figures wrap at every word before text gets narrower than this.
_TEXT_WIDTH = 80
_TICK_WIDTH = 22
# Fewer rows than this are never left on a page by themselves.
_ROWS_TOGETHER = 3


class _PagedTable(Table):  # type: ignore[misc]
    def split(self, width: float, height: float) -> list[Table]:
        # Set afresh on each page: reportlab loses the range when it carries a table over.
        self._rowSplitRange = self.repeatRows + _ROWS_TOGETHER, -_ROWS_TOGETHER
        return list(super().split(width, height))


def data_table(
    frame: pd.DataFrame,
    currency: str,
    *,
    totals: Collection[str] = (),
    title: str | None = None,
    tick_boxes: bool = False,
) -> Table:
    """`frame` across the page, with its title and headings repeated on every page that it reaches.

    Columns are named as in `tables`, and the first is text. Those in `totals` are summed in a last row.
    """
    columns = [str(column) for column in frame.columns]
    numeric = [pd.api.types.is_numeric_dtype(frame[column]) for column in columns]
    frame, labels = in_units(frame, currency)
    headings = list(labels.values())
    values = {column: frame[column].tolist() for column in columns}
    printed = [
        _with_total(column, values[column], column in totals)
        if totals
        else column_cells(column, values[column])
        for column in columns
    ]
    rows = [list(row) for row in zip(*printed, strict=True)]
    if totals:
        rows[-1][0] = _("Total")
    widths = _widths(headings, rows, numeric, WIDTH - _TICK_WIDTH * tick_boxes)

    cells = [_wrapped(headings, widths, BOLD, _HEADING_SIZE), *(_wrapped(row, widths) for row in rows)]
    if tick_boxes:
        cells = [["☐" if 0 < at <= len(frame) else "", *row] for at, row in enumerate(cells)]
        widths, numeric = [_TICK_WIDTH, *widths], [False, *numeric]
    if title:
        cells.insert(0, _wrapped([title], [WIDTH], BOLD) + [""] * (len(widths) - 1))
    header_rows = len(cells) - len(rows)
    return _PagedTable(
        cells,
        colWidths=widths,
        rowHeights=[_LEADING * (1 + max(c.count("\n") for c in row)) + 2 * _ROW_PADDING for row in cells],
        style=_commands(numeric, header_rows, bool(totals), tick_boxes),
        repeatRows=header_rows,
        spaceAfter=9,
    )


def _with_total(name: str, values: list[Any], summed: bool) -> list[str]:
    return column_cells(name, [*values, sum(values)]) if summed else [*column_cells(name, values), ""]


def _widths(headings: list[str], rows: list[list[str]], numeric: list[bool], total: float) -> list[float]:
    """Figures get the room that they need, and text shares the rest equally, so that like tables line up."""
    needs, least = {}, {}
    for at, (heading, *cells) in enumerate(zip(headings, *rows, strict=True)):
        if numeric[at]:
            word = max(stringWidth(word, BOLD, _HEADING_SIZE) for word in heading.split())
            cell = stringWidth(max(cells, key=len, default=""), BOLD, _SIZE)
            line = min(stringWidth(heading, BOLD, _HEADING_SIZE), _HEADING_WIDTH)
            least[at] = max(word, cell) + 2 * _PADDING + 2
            needs[at] = max(least[at], line + 2 * _PADDING + 2)
    if total - sum(needs.values()) < _TEXT_WIDTH * numeric.count(False):
        needs = least
    for_text = (total - sum(needs.values())) / numeric.count(False)
    return [needs.get(at, for_text) for at in range(len(headings))]


def _wrapped(row: Sequence[str], widths: Sequence[float], font: str = FONT, size: float = _SIZE) -> list[str]:
    return [
        "\n".join(wrap(cell, font, size, width - 2 * _PADDING))
        for cell, width in zip(row, widths, strict=True)
    ]


def _commands(
    numeric: list[bool], header_rows: int, totals: bool, tick_boxes: bool
) -> list[tuple[object, ...]]:
    everything, headings = ((0, 0), (-1, -1)), ((0, header_rows - 1), (-1, header_rows - 1))
    commands: list[tuple[object, ...]] = [
        ("FONT", *everything, FONT, _SIZE, _LEADING),
        # Given as a string, the colour would be parsed again for every cell.
        ("TEXTCOLOR", *everything, HexColor(palette.TEXT)),
        ("VALIGN", *everything, "MIDDLE"),
        ("LEFTPADDING", *everything, _PADDING),
        ("RIGHTPADDING", *everything, _PADDING),
        ("LINEBELOW", (0, header_rows), (-1, -1), 0.5, palette.GRID),
        ("FONT", *headings, BOLD, _HEADING_SIZE, _LEADING),
        ("BACKGROUND", *headings, TINT),
        *(("ALIGN", (at, 0), (at, -1), "RIGHT") for at, is_figure in enumerate(numeric) if is_figure),
    ]
    if header_rows > 1:
        title = (0, 0), (-1, 0)
        commands += [
            ("FONT", *title, BOLD, _SIZE, _LEADING),
            ("BACKGROUND", *title, palette.PRIMARY),
            ("TEXTCOLOR", *title, palette.WHITE),
        ]
    if totals:
        commands.append(("FONT", (0, -1), (-1, -1), BOLD, _SIZE, _LEADING))
    if tick_boxes:
        commands.append(("FONT", (0, header_rows), (0, -1), FONT, 12, 14))
    return commands
