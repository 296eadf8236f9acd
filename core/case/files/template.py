"""The workbook that Acopio writes. Its notes make it the template for a new case."""

import io
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ...sheets.cell import tidy
from ...sheets.table_spec import Column
from ...sheets.write_csv import guard
from ...wording.i18n import _
from ..schema import SETTINGS, TABLES
from .case_to_rows import Rows

_TEXT_FORMAT = "@"
_BOLD = Font(bold=True)


def workbook_bytes(tables: Mapping[str, Rows], currency: str) -> bytes:
    book = Workbook(write_only=True)
    _write_notes(book.create_sheet(_("notes")), currency)
    for name, rows in tables.items():
        _write_table(book.create_sheet(name), name, rows)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _cells(sheet: Any, values: Iterable[object], font: Font | None = None) -> Iterator[Any]:
    for value in values:
        if value is None or value == "":
            yield None
            continue
        # Left to itself, openpyxl makes a formula of "=1+2" and rounds a number to 16 digits.
        cell = WriteOnlyCell(sheet, tidy(str(value)))
        cell.data_type = "s" if isinstance(value, str) else "n"
        if isinstance(value, str):
            cell.number_format, cell.quotePrefix = _TEXT_FORMAT, guard(value) != value
        if font:
            cell.font = font
        yield cell


def _write_table(sheet: Any, name: str, rows: Rows) -> None:
    headers, body = rows
    texts = {column.name for column in TABLES[name].columns if not column.numeric and column.kind != "any"}
    for index, header in enumerate(headers):
        dimension = sheet.column_dimensions[get_column_letter(index + 1)]
        longest = max((len(text) for row in body if isinstance(text := row[index], str)), default=0)
        dimension.width = min(max(longest, len(header), 9) + 3, 50)
        if header in texts:
            # So that an id typed in a new row keeps its zeros.
            dimension.number_format = _TEXT_FORMAT
    sheet.freeze_panes = "A2"
    sheet.append(list(_cells(sheet, headers, _BOLD)))
    for row in body:
        sheet.append(list(_cells(sheet, row)))


def _write_notes(sheet: Any, currency: str) -> None:
    def line(*texts: object, font: Font | None = None) -> None:
        sheet.append(list(_cells(sheet, map(str, texts), font)))

    for letter, width in zip("ABCD", (22, 48, 12, 40), strict=True):
        sheet.column_dimensions[letter].width = width
    line(_("An Acopio case"), font=Font(bold=True, size=14))
    line(_("Each sheet is a table. Edit the rows, keep the headers, and upload the workbook to Acopio."))
    line(_("Weights are tonnes for the whole period that the plan covers. This sheet is not read."))
    for table in TABLES.values():
        line()
        line(table.name, table.label, _need(table.required), font=_BOLD)
        line("", table.about)
        for column in SETTINGS.values() if table.name == "settings" else table.columns:
            line(column.name, column.heading(currency), _need(column.required), _allowed(column))


def _need(required: bool) -> str:
    return _("required") if required else _("optional")


def _allowed(column: Column) -> str:
    if column.forecast:
        return _("Filled in by the Storm page")
    hints = {
        "flag": "yes, no",
        "choice": ", ".join(column.choices),
        "place": _("An id or a name from places"),
        "center": _("An id or a name from centers"),
        "scenario": _("An id or a name from scenarios"),
        "route": _("Place ids separated by spaces"),
        "share": _("Such as 0.2 or 20%"),
        "longitude": _("Negative in the Americas"),
        "timezone": _("Such as America/Mazatlan"),
    }
    by_name = {
        "ready_hours": _("Hours after landfall. Blank: at once"),
        "closed_hours": _("Hours after landfall, with cut_off. Blank: it stays cut off"),
        "cost_per_km": _("Loaded or empty. Blank: half of what a full load costs on the lane"),
        **dict.fromkeys(("town_closures", "port_closures"), _("Such as 64 kt: 12 h, 96 kt: 48 h")),
    }
    return by_name.get(column.name) or hints.get(column.kind, "")
