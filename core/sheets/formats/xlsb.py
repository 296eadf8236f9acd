"""Excel's binary workbooks. The records are those of Microsoft's specification, [MS-XLSB]."""

import struct
from collections.abc import Callable, Iterator
from posixpath import join

from openpyxl.styles.numbers import BUILTIN_FORMATS

from ..size_limits import check_extent
from .calamine import cell_values
from .cell_formats import error_cell, formatted
from .merged_and_hidden import Grid
from .safe_xml import elements

WORKBOOK = "xl/workbook.bin"
_ROW, _FORMAT, _STYLE, _COLUMNS, _DIMENSIONS, _SHEET, _MERGE, _CELL_STYLES = 0, 44, 47, 60, 148, 156, 176, 617
_CELLS, _ERROR_CELLS = range(2, 12), (3, 11)
_ERRORS = {0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}


def read_xlsb(name: str, data: bytes, part: Callable[[str], bytes]) -> list[Grid]:
    """`part` gives a file from the workbook's archive, or nothing if there is none."""
    links = elements(name, part("xl/_rels/workbook.bin.rels"))
    targets = {each.get("Id"): each.get("Target", "") for _opens, each in links}
    formats = _number_formats(part("xl/styles.bin"))
    grids = []
    for kind, record in _records(part(WORKBOOK)):
        if kind != _SHEET:
            continue
        link, end = _text(record, 8)
        if "worksheets/" in targets[link]:
            grid = Grid(_text(record, end)[0], hidden=record[0] != 0)
            _fill(grid, data, part(join("xl", targets[link]).lstrip("/")), formats)
            grids.append(grid)
    return grids


def _fill(grid: Grid, data: bytes, sheet: bytes, formats: list[str | None]) -> None:
    row = height = width = 0
    looks: dict[tuple[int, int], str | None] = {}
    errors = {}
    for kind, record in _records(sheet):
        if kind == _ROW:
            row = struct.unpack_from("<I", record)[0]
            if record[11] & 0x10:
                grid.hidden_rows.add(row)
        elif kind in _CELLS:
            column, style = struct.unpack_from("<IH", record)
            height, width = max(height, row + 1), max(width, column + 1)
            if kind in _ERROR_CELLS:
                errors[row, column] = error_cell(_ERRORS.get(record[8], "#N/A"))
            elif 0 < style < len(formats):
                looks[row, column] = formats[style]
        elif kind == _COLUMNS and record[16] & 1:
            first, last = struct.unpack_from("<2I", record)
            grid.hidden_columns.append(range(first, last + 1))
        elif kind == _MERGE:
            top, bottom, left = struct.unpack_from("<3I", record)
            grid.merges.append((top, bottom + 1, left))
        elif kind == _DIMENSIONS:
            top, bottom, left, right = struct.unpack_from("<4I", record)
            check_extent(grid.name, bottom + 1, (abs(bottom - top) + 1) * (abs(right - left) + 1))
    check_extent(grid.name, height, height * width)
    (rows,) = cell_values(data, [grid.name])
    grid.rows = [
        [errors.get((row, at)) or formatted(value, looks.get((row, at))) for at, value in enumerate(values)]
        for row, values in enumerate(rows)
    ]


def _number_formats(styles: bytes) -> list[str | None]:
    """The number format of each cell style."""
    codes = dict(BUILTIN_FORMATS)
    formats: list[str | None] = []
    for kind, record in _records(styles):
        if kind == _FORMAT:
            codes[struct.unpack_from("<H", record)[0]] = _text(record, 2)[0]
        elif kind == _CELL_STYLES:
            # The styles before these are named ones, which no cell refers to.
            formats.clear()
        elif kind == _STYLE:
            formats.append(codes.get(struct.unpack_from("<H", record, 2)[0]))
    return formats


def _records(stream: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(stream):
        kind, at = _varying_number(stream, at)
        size, at = _varying_number(stream, at)
        yield kind, stream[at : at + size]
        at += size


def _varying_number(stream: bytes, at: int) -> tuple[int, int]:
    """Seven bits to a byte, lowest first. The eighth says that another byte follows."""
    number = 0
    for shift in range(0, 28, 7):
        number |= (stream[at] & 0x7F) << shift
        at += 1
        if stream[at - 1] < 0x80:
            break
    return number, at


def _text(record: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * struct.unpack_from("<I", record, at)[0]
    return record[at + 4 : end].decode("utf-16-le"), end
