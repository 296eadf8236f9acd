"""Excel workbooks, .xlsx and .xls."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import openpyxl
import xlrd
from openpyxl.cell.read_only import EMPTY_CELL
from openpyxl.utils import coordinate_to_tuple

from ...wording.i18n import Text
from ..cell import Unreadable
from ..size_limits import check_extent
from .cell_formats import error_cell, formatted
from .merged_and_hidden import Grid

_UNCALCULATED = Unreadable(
    Text("The formula has no saved result. Open the workbook in a spreadsheet program and save it again.")
)
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+[0-9]+):([A-Z]+[0-9]+)["']""")
_ROW, _COLUMN = (re.compile(rb"<(?:\w+:)?%b\b([^<>]*)>" % tag) for tag in (b"row", b"col"))
_ATTRIBUTE = re.compile(rb"""\s(r|ht|hidden|min|max)=["']([^"']*)""")
_TRUE = b"1", b"true"


def read_xlsx(data: bytes) -> list[Grid]:
    with warnings.catch_warnings():
        # openpyxl warns of the styles and extensions that it skips; none holds a value.
        warnings.filterwarnings("ignore", module="openpyxl")
        with (
            closing(_open(data, data_only=True)) as results,
            closing(_open(data, data_only=False)) as formulas,
        ):
            return [_xlsx_grid(sheet, formulas[sheet.title]) for sheet in results.worksheets]


def read_xls(data: bytes) -> list[Grid]:
    """By xlrd, since calamine shows neither hidden rows nor number formats."""
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [
        Grid(
            sheet.name,
            [[_xls_cell(book, cell) for cell in row] for row in sheet.get_rows()],
            [(top, end, left) for top, end, left, _right in sheet.merged_cells],
            {at for at, row in sheet.rowinfo_map.items() if row.hidden},
            [range(at, at + 1) for at, column in sheet.colinfo_map.items() if column.hidden],
            hidden=sheet.visibility != 0,
        )
        for sheet in book.sheets()
    ]


def _open(data: bytes, *, data_only: bool) -> Any:
    return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False)


def _every_row(sheet: Any) -> Iterator[Any]:
    # Some programs declare a size that leaves rows out.
    sheet.reset_dimensions()
    cells = 0
    for count, row in enumerate(sheet.iter_rows(), 1):
        cells += len(row)
        check_extent(sheet.title, count, cells)
        yield row


def _xlsx_rows(results: Any, formulas: Any) -> list[list[object]]:
    rows: list[list[object]] = []
    valueless = []
    for index, row in enumerate(_every_row(results)):
        rows.append([None] * len(row))
        for position, cell in enumerate(row):
            if cell.value is not None:
                failed = cell.data_type == "e"
                rows[index][position] = (
                    error_cell(cell.value) if failed else formatted(cell.value, cell.number_format)
                )
            elif cell is not EMPTY_CELL and cell.data_type != "str":
                valueless.append((index, position))
    if valueless:
        written = list(_every_row(formulas))
        for index, position in valueless:
            if written[index][position].data_type == "f":
                rows[index][position] = _UNCALCULATED
    return rows


def _xlsx_grid(results: Any, formulas: Any) -> Grid:
    # openpyxl shows merged and hidden cells only if it loads the whole workbook into memory.
    with results._get_source() as source:
        xml = source.read()
    corners = ([coordinate_to_tuple(cell.decode()) for cell in pair] for pair in _MERGE.findall(xml))
    return Grid(
        results.title,
        _xlsx_rows(results, formulas),
        [(top - 1, bottom, left - 1) for (top, left), (bottom, _right) in corners],
        _xlsx_hidden_rows(xml),
        [
            range(int(column[b"min"]) - 1, int(column[b"max"]))
            for column in _attributes(_COLUMN, xml)
            if column.get(b"hidden") in _TRUE
        ],
        hidden=results.sheet_state != "visible",
    )


def _attributes(tag: re.Pattern[bytes], xml: bytes) -> Iterator[dict[bytes, bytes]]:
    return (dict(_ATTRIBUTE.findall(found[1])) for found in tag.finditer(xml))


def _xlsx_hidden_rows(xml: bytes) -> set[int]:
    hidden, number = set(), 0
    for row in _attributes(_ROW, xml):
        number = int(float(row.get(b"r", number + 1)))
        if row.get(b"hidden") in _TRUE or row.get(b"ht") == b"0":
            hidden.add(number - 1)
    return hidden


def _xls_cell(book: Any, cell: Any) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_cell(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    return formatted(cell.value, number_format and number_format.format_str)
