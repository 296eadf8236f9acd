"""Finding the table among a sheet's titles, tags, totals and footnotes."""

import re
from collections import Counter
from collections.abc import Sequence

from ..wording.i18n import Text
from ..wording.problems import Problem
from .cell import fold, shown
from .expected_tables import Vocabulary
from .header_rows import filled, find_heading, is_number, is_tags
from .position_cells import with_positions
from .sheet import Origin, Row, Sheet
from .size_limits import MAX_TEXT, check_extent
from .unit_names import terms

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

_NOTE = re.compile(r"[#*]|(source|fuente|note|nota)s?\b", re.IGNORECASE)


def find_table(name: str, grid: Sequence[Row], origin: Origin, vocabulary: Vocabulary) -> Sheet:
    lines = [(number, row) for number, row in enumerate(grid, 1) if row.count(None) < len(row)]
    if not lines:
        return Sheet(name)
    heading = find_heading(lines[:HEADER_WITHIN], vocabulary, name)
    header_lines, body = lines[heading.top : heading.end], lines[heading.end :]
    header_rows = [row for _number, row in header_lines]
    prose = [row for _number, row in lines[: heading.top]]
    kept, warnings = [], _heading_notes(name, header_lines)
    last_number = header_lines[-1][0] if header_lines else body[0][0]
    end = max((number for number, row in body if len(row) - row.count(None) > 1), default=0)
    for number, row in body:
        cells = filled(row)
        if row in header_rows or is_tags(cells) or _is_ruled(cells):
            pass
        elif _is_total(cells):
            warnings.append(Problem(Text("This row was left out as a total."), name, number))
        elif _is_note(cells, set_apart=number > max(end, last_number + 1)):
            warnings.append(Problem(Text("This row was left out as a note."), name, number))
            prose.append(row)
            continue
        else:
            kept.append((number, row))
        last_number = number

    prose += _side_notes(heading.headers, [row for _number, row in kept[:5]]) if header_lines else []
    width = max((_length(row) for row in (*header_rows, *(row for _number, row in kept))), default=0)
    check_extent(name, len(kept), len(kept) * width)
    errors = [] if origin == "workbook" else _overflows(name, heading.headers, kept, warnings)
    sheet = Sheet(
        name,
        tuple(map(shown, _padded(heading.headers, width))),
        [_padded(row, width) for _number, row in kept],
        [number for number, _row in kept],
        origin,
        tuple(warnings),
        tuple(errors),
        tuple(map(shown, _padded(heading.subheaders, width))) if heading.subheaders else (),
        "\n".join(" ".join(map(shown, filled(row)))[:MAX_TEXT] for row in prose[: 2 * HEADER_WITHIN]),
        headed=bool(header_lines),
    )
    return with_positions(sheet, vocabulary)


def _heading_notes(name: str, lines: list[tuple[int, Row]]) -> list[Problem]:
    if not lines:
        return [Problem(Text("It has no header row, so its first row was read as data."), name)]
    message = Text("This row was read as a second row of headers.")
    return [Problem(message, name, number) for number, row in lines[1:] if not is_tags(filled(row))]


def _length(row: Row) -> int:
    return next(length for length in range(len(row), 0, -1) if row[length - 1] is not None)


def _padded(row: Row, width: int) -> Row:
    return row if len(row) == width else [*row[:width], *[None] * (width - len(row))]


def _is_ruled(cells: list[object]) -> bool:
    return all(isinstance(cell, str) and not cell.strip("-‐‑‒–—―−=_ ()[]:") for cell in cells)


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
    return bool(_NOTE.match(text)) or (set_apart and " " in text) or _gives_a_unit(text)


def _gives_a_unit(text: str) -> bool:
    """As “All figures in kg” does."""
    ending = list(terms(text[-80:]))[-5:]
    return any(term.after in ("in", "en") for term in ending) and ending[-1].measure is not None


def _side_notes(headers: Sequence[str], rows: list[Row]) -> list[Row]:
    """Remarks on the units, written beside the first rows."""
    beside = (cell for row in rows for at, cell in enumerate(row) if not any(headers[at : at + 1]))
    return [[cell] for cell in beside if isinstance(cell, str) and _gives_a_unit(cell)]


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
