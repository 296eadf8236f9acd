"""Warehouses typed one to a line, as a sheet that is then read like any uploaded list.

Acapulco, 200
Atoyac, Guerrero 1,500 t
Port shed (16.85, -99.9), 80
"""

import re
from dataclasses import replace

from ..sheets.cell import quoted, tidy
from ..sheets.findings import shortlist
from ..sheets.sheet import Sheet
from ..sheets.size_limits import MAX_TEXT
from ..wording.i18n import Text, _
from ..wording.problems import InputError, Problem
from .warehouse_list import typed_warehouses

_DEGREES = r"-?\d+(?:\.\d+)?"
_POSITION = re.compile(rf"\( ?(?P<lat>{_DEGREES}), ?(?P<lon>{_DEGREES}) ?\)")
# A mark or a tab ends the name, which may hold digits. A comma between digits belongs to the number.
_MARK = re.compile(r"[;:\t]|,(?!\d)|(?<!\d),")
_LAST_FIGURE = re.compile(r"(?<= )-?[\d.,]*\d[^\d]*$")


def sheet_of_lines(text: str) -> Sheet:
    """Its row numbers are those of the lines."""
    title, lines = _("Warehouses"), text.splitlines()
    rows = [_cells(line) if tidy(line) else {} for line in lines]
    if unclear := [at for at, row in enumerate(rows) if row is None]:
        raise InputError(shortlist(Problem(_unclear(lines[at]), title, at + 1) for at in unclear))
    return replace(typed_warehouses(row or {} for row in rows), name=title)


def with_line(text: str, name: str, lat: float, lon: float, capacity: float) -> str:
    """`text` with one more warehouse, at a known position."""
    return f"{text.rstrip()}\n{tidy(name)} ({lat:.4f}, {lon:.4f}), {capacity:.10g}".lstrip()


def _cells(line: str) -> dict[str, object] | None:
    if len(line) > MAX_TEXT:
        return None
    position = _POSITION.search(line)
    parts = [part for part in map(tidy, _MARK.split(_POSITION.sub(",", line, 1))) if part]
    if len(parts) > 1 and re.match(r"-?[\d.]", parts[-1]):
        *names, capacity = parts
    elif parts and (figure := _LAST_FIGURE.search(parts[-1])):
        names, capacity = [*parts[:-1], parts[-1][: figure.start()].strip()], figure[0]
    else:
        return None
    # “Kingston 1 500” and “Kingston, 100, 200” hold two figures, or else one.
    if names[-1].isdigit() or (len(names) == len(parts) and names[-1][-1].isdigit()):
        return None
    if position:
        return {"name": ", ".join(names), "capacity": capacity} | position.groupdict()
    return {"place": ", ".join(names), "capacity": capacity}


def _unclear(line: str) -> Text:
    return Text(
        "“{line}” is not a town and a capacity. Write the town, a comma and the tonnes: Acapulco, 200.",
        line=quoted(line),
    )
