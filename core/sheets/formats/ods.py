"""OpenDocument spreadsheets, as LibreOffice saves them."""

import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from ..cell import Measured, Percent
from ..size_limits import check_contents, check_extent
from .calamine import cell_values
from .cell_formats import error_cell, formatted
from .merged_and_hidden import Grid
from .safe_xml import elements

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SHOWN_UNIT = re.compile(r"([^\W\d_]*)[^0-9]*?[0-9][0-9.,'\s]*(?:[eE][-+][0-9]+)?(.*)")
_PLAIN_FIGURE = re.compile(r"-?(?!0[0-9]+$)[0-9.,]*")

# A kind of value and the text shown for it, where the two say more than the value does.
_Look = tuple[str, str]


@dataclass
class _Layout:
    """A sheet so far. `height` and `width` reach its last cell that holds something."""

    grid: Grid
    looks: dict[tuple[int, int], _Look] = field(default_factory=dict)
    row: int = 0
    column: int = 0
    height: int = 0
    width: int = 0
    characters: int = 0


def read_ods(name: str, data: bytes, content: bytes) -> list[Grid]:
    layouts = _layouts(name, content)
    for layout, rows in zip(layouts, cell_values(data, [each.grid.name for each in layouts]), strict=True):
        layout.grid.rows = [
            [_cell(value, layout.looks.get((row, column))) for column, value in enumerate(values)]
            for row, values in enumerate(rows)
        ]
    return [layout.grid for layout in layouts]


def _layouts(name: str, content: bytes) -> list[_Layout]:
    layouts: list[_Layout] = []
    hidden_styles: set[str | None] = set()
    cells = characters = 0
    for opens, element in elements(name, content):
        if opens:
            if element.tag == "table":
                cells += sum(each.height * each.width for each in layouts[-1:])
                characters += sum(each.characters for each in layouts[-1:])
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                layouts.append(_Layout(Grid(element.get(f"{_TABLE}name", ""), hidden=hidden)))
        elif element.tag == "style" and any(each.get(f"{_TABLE}display") == "false" for each in element):
            hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == "table-column":
            _add_column(layouts[-1], element)
        elif element.tag == "table-row":
            _add_row(layouts[-1], element, cells)
            check_contents(name, [characters, layouts[-1].characters])
            element.clear()
    return layouts


def _count(element: Element, attribute: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{attribute}", 1)))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility") in ("collapse", "filter")


def _add_column(layout: _Layout, element: Element) -> None:
    columns = range(layout.column, layout.column + _count(element, "columns-repeated"))
    layout.column = columns.stop
    if _is_hidden(element):
        layout.grid.hidden_columns.append(columns)


def _add_row(layout: _Layout, element: Element, cells_before: int) -> None:
    """A row or a cell may be repeated a million times, which is usual if it is blank."""
    rows = range(layout.row, layout.row + _count(element, "rows-repeated"))
    layout.row, end = rows.stop, 0
    for cell in element:
        columns = range(end, end + _count(cell, "columns-repeated"))
        end = columns.stop
        if not len(cell) and not any(
            key.startswith(_OFFICE) or key.endswith("formula") for key in cell.attrib
        ):
            continue
        layout.height, layout.width = rows.stop, max(layout.width, end)
        check_extent(layout.grid.name, layout.height, cells_before + layout.height * layout.width)
        text = "".join(part for paragraph in cell.findall("p") for part in paragraph.itertext())
        spaces = sum(abs(int(each.get(f"{_TEXT}c", 1))) for each in cell.iter("s"))
        length = (
            len(text)
            + spaces
            + len(cell.get(f"{_OFFICE}string-value", ""))
            + len(cell.get(f"{_TABLE}formula", ""))
        )
        layout.characters += length * len(rows) * len(columns)
        kind = cell.get(f"{_CALC}value-type") or cell.get(f"{_OFFICE}value-type", "")
        if kind in ("error", "percentage") or (
            kind in ("float", "currency") and not _PLAIN_FIGURE.fullmatch(text)
        ):
            layout.looks.update({(row, column): (kind, text) for row in rows for column in columns})
        if (tall := _count(cell, "rows-spanned")) > 1:
            layout.grid.merges.append((rows.start, rows.start + tall, columns.start))
    if _is_hidden(element) and layout.height == rows.stop:
        layout.grid.hidden_rows.update(rows)


def _cell(value: object, look: _Look | None) -> object:
    kind, text = look or ("", "")
    if kind == "error":
        return error_cell(text)
    if not kind or not isinstance(value, int | float):
        return formatted(value, None)
    if kind == "percentage":
        return Percent(value)
    if text.isdigit():
        return formatted(value, "0" * len(text))
    parts = _SHOWN_UNIT.fullmatch(text[:100])
    unit = " ".join(parts.groups()).strip() if parts else ""
    return Measured(value, unit) if any(map(str.isalpha, unit)) else value
