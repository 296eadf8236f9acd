"""Finding the table among a sheet's titles, tags, totals and footnotes."""

import re
from collections import Counter
from collections.abc import Sequence
from statistics import median_low

from ..i18n import Text
from ..problems import Problem
from .cell import fold, shown
from .sheet import Origin, Row, Sheet
from .size_limits import check_extent
from .vocabulary import Vocabulary

HEADER_WITHIN = 40
TOTAL_LABELS = {
    "total",
    "totals",
    "totales",
    "subtotal",
    "grandtotal",
    "totalgeneral",
    "grantotal",
    "suma",
    "sum",
}

_HXL_TAG = re.compile(r"#[a-z]\w*( ?\+\w+)*")
_NOTE = re.compile(r"[#*]|(source|fuente|note|nota)s?\b", re.IGNORECASE)
_NUMBER = re.compile(r"[-+$€ ]*[0-9][0-9.,' ]*[%$€]?")


def find_table(name: str, grid: Sequence[Row], origin: Origin, vocabulary: Vocabulary) -> Sheet:
    lines = [(number, row) for number, row in enumerate(grid, 1) if row.count(None) < len(row)]
    if not lines:
        return Sheet(name)
    start = _header_position([row for _number, row in lines[:HEADER_WITHIN]], vocabulary)
    (last_number, header), body = lines[start], lines[start + 1 :]
    kept, warnings = [], []
    end = max((number for number, row in body if len(row) - row.count(None) > 1), default=0)
    for number, row in body:
        cells = _filled(row)
        if row == header or _is_tags(cells):
            pass
        elif _is_total(cells):
            warnings.append(Problem(Text("This row was left out as a total."), name, number))
        elif _is_note(cells, set_apart=number > max(end, last_number + 1)):
            warnings.append(Problem(Text("This row was left out as a note."), name, number))
            continue
        else:
            kept.append((number, row))
        last_number = number

    width = max(_length(row) for row in (header, *(row for _number, row in kept)))
    check_extent(name, len(kept), len(kept) * width)
    errors = [] if origin == "workbook" else _overflows(name, header, kept, warnings)
    return Sheet(
        name,
        tuple(shown(cell) for cell in _padded(header, width)),
        [_padded(row, width) for _number, row in kept],
        [number for number, _row in kept],
        origin,
        tuple(warnings),
        tuple(errors),
    )


def _filled(row: Row) -> list[object]:
    return [cell for cell in row if cell is not None]


def _length(row: Row) -> int:
    return next(length for length in range(len(row), 0, -1) if row[length - 1] is not None)


def _padded(row: Row, width: int) -> Row:
    return row if len(row) == width else [*row[:width], *[None] * (width - len(row))]


def is_number(cell: object) -> bool:
    return isinstance(cell, int | float) or (isinstance(cell, str) and bool(_NUMBER.fullmatch(cell)))


def _is_tags(cells: list[object]) -> bool:
    return len(cells) > 1 and all(isinstance(cell, str) and _HXL_TAG.fullmatch(cell) for cell in cells)


def _is_total(cells: list[object]) -> bool:
    label, *rest = cells
    return (
        isinstance(label, str)
        and label[0] in "TtSsGg"
        and fold(label) in TOTAL_LABELS
        and all(is_number(cell) or not isinstance(cell, str) or not fold(cell) for cell in rest)
    )


def _is_note(cells: list[object], *, set_apart: bool) -> bool:
    text = cells[0]
    if len(cells) > 1 or not isinstance(text, str):
        return False
    return bool(_NOTE.match(text)) or (set_apart and " " in text)


def _header_position(rows: Sequence[Row], vocabulary: Vocabulary) -> int:
    filled = [_filled(row) for row in rows]
    scores = [0 if _is_tags(cells) else vocabulary.recognised(cells) for cells in filled]
    if max(scores) > 1:
        return scores.index(max(scores))
    for position, cells in enumerate(filled[1:]):
        if _is_tags(cells):
            return position
    # With few known headers, go by shape: titles are narrow, and the data starts with the first numbers.
    usual = median_low(map(len, filled))
    wide = [position for position, cells in enumerate(filled) if len(cells) > max(1, usual / 2)]
    for position in wide:
        if scores[position]:
            return position
        if any(map(is_number, filled[position])):
            break
    return wide[0] if wide else scores.index(max(scores))


def _overflows(
    name: str, header: Row, lines: list[tuple[int, Row]], warnings: list[Problem]
) -> list[Problem]:
    """Rows split in too many cells, as by an unquoted 1,250. With only blanks to spare it is a warning."""
    message = Text(
        "This row has more cells than the header. Put quotation marks around a value with a separator in it."
    )
    usual = max(
        (length for length, _count in Counter(len(row) for _number, row in lines).most_common(1)), default=0
    )
    errors = []
    for number, row in lines:
        if len(row) > len(header) and _length(row) > len(header):
            errors.append(Problem(message, name, number))
        elif len(row) > max(usual, len(header)):
            warnings.append(Problem(message, name, number))
    return errors
