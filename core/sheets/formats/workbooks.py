"""Excel workbooks, new and old."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import Any

import openpyxl
import xlrd
from openpyxl.cell.read_only import EMPTY_CELL

from ...i18n import Text
from ..cell import Percent, Unreadable, tidy
from ..sheet import Sheet
from ..size_limits import check_extent
from ..vocabulary import Vocabulary
from .merged_cells import Merge, merges_in, table_with_merges

_UNCALCULATED = Unreadable(
    Text("The formula has no saved result. Open the workbook in a spreadsheet program and save it again.")
)
_LITERALS = re.compile(r'"[^"]*"|\\.')


def read_xlsx(data: bytes, vocabulary: Vocabulary) -> list[Sheet]:
    with warnings.catch_warnings():
        # openpyxl warns of the styles and extensions that it skips; none holds a value.
        warnings.filterwarnings("ignore", module="openpyxl")
        with (
            closing(_open(data, data_only=True)) as results,
            closing(_open(data, data_only=False)) as formulas,
        ):
            return [
                table_with_merges(
                    sheet.title, _xlsx_rows(sheet, formulas[sheet.title]), _xlsx_merges(sheet), vocabulary
                )
                for sheet in results.worksheets
            ]


def read_xls(data: bytes, vocabulary: Vocabulary) -> list[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    return [
        table_with_merges(
            sheet.name,
            [[_xls_cell(book, cell) for cell in row] for row in sheet.get_rows()],
            [(top, end, left) for top, end, left, _right in sheet.merged_cells],
            vocabulary,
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
                    _error(cell.value) if failed else _cell(cell.value, cell.number_format)
                )
            elif cell is not EMPTY_CELL and cell.data_type != "str":
                valueless.append((index, position))
    if valueless:
        written = list(_every_row(formulas))
        for index, position in valueless:
            if written[index][position].data_type == "f":
                rows[index][position] = _UNCALCULATED
    return rows


def _xlsx_merges(sheet: Any) -> list[Merge]:
    # openpyxl lists merged cells only if it loads the whole workbook into memory.
    with sheet._get_source() as source:
        return merges_in(source.read())


def _xls_cell(book: Any, cell: Any) -> object:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return _error(xlrd.error_text_from_code[cell.value])
    if cell.ctype == xlrd.XL_CELL_DATE:
        return xlrd.xldate_as_datetime(cell.value, book.datemode)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    return _cell(cell.value, number_format and number_format.format_str)


def _error(code: str) -> Unreadable:
    return Unreadable(Text("The cell shows the error {code}. Fix its formula or type the value.", code=code))


def _cell(value: object, number_format: str | None) -> object:
    if isinstance(value, str):
        return tidy(value) or None
    if isinstance(value, int | float) and number_format:
        if "%" in number_format and "%" in _LITERALS.sub("", number_format):
            return Percent(value)
        # The format 00000 shows 1001 as 01001, and that is the id that the user means.
        if len(number_format) > 1 and not number_format.strip("0") and float(value).is_integer():
            return f"{int(value):0{len(number_format)}d}"
    return value
