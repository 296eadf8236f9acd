"""Every kind of workbook gives the same rows. Each writer takes rows, a number format and a row to hide."""

import io
import struct
import zipfile
from contextlib import suppress

import openpyxl
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from core.wording.problems import InputError
from tests.support.lists import column, read, seeded, sheets_in, zipped

ROWS = [["name", "stock"], ["A", 20], ["B", 30], ["C", 10]]


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def xlsx_book(rows, code="General", hidden=None):
    book = openpyxl.Workbook()
    for at, row in enumerate(rows):
        book.active.append(row)
        book.active.cell(at + 1, 2).number_format = code
        book.active.row_dimensions[at + 1].hidden = at == hidden
    return book


def xlsx(rows, unit="", hidden=None):
    return saved(xlsx_book(rows, f'0" {unit}"', hidden))


def xls(rows, unit="", hidden=None):
    book, style = xlwt.Workbook(), xlwt.easyxf(num_format_str=f'0" {unit}"')
    sheet = book.add_sheet("Sheet")
    for at, row in enumerate(rows):
        sheet.row(at).hidden = at == hidden
        for position, cell in enumerate(row):
            sheet.write(at, position, cell, style)
    return saved(book)


def ods_from(rows, prologue=""):
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "table", "text")
    )
    table = f'<office:spreadsheet><table:table table:name="Sheet">{rows}</table:table></office:spreadsheet>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"{prologue}<office:document-content {spaces}>{table}</office:document-content>",
        }
    )


def ods_row(row, unit="", attributes="", cell_attributes=""):
    cells = (
        f'<table:table-cell office:value-type="string" {cell_attributes}><text:p>{cell}</text:p></table:table-cell>'
        if isinstance(cell, str)
        else f'<table:table-cell office:value-type="float" office:value="{cell}">'
        f"<text:p>{cell} {unit}</text:p></table:table-cell>"
        for cell in row
    )
    return f"<table:table-row {attributes}>{''.join(cells)}</table:table-row>"


def ods(rows, unit="", hidden=None):
    filled = (ods_row(row, unit, 'table:visibility="filter"' * (at == hidden)) for at, row in enumerate(rows))
    # LibreOffice ends a sheet with every blank row that it could hold.
    blank = '<table:table-cell table:number-columns-repeated="16384"/>'
    return ods_from(
        f'{"".join(filled)}<table:table-row table:number-rows-repeated="1048000">{blank}</table:table-row>'
    )


def record(kind, body=b""):
    return bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(rows, unit="", hidden=None, first_row=0):
    sheet = record(129) + record(148, struct.pack("<4I", 0, len(rows) - 1, 0, 1)) + record(145)
    for at, row in enumerate(rows):
        sheet += record(
            0, struct.pack("<IIHBBBI", at and at + first_row, 0, 300, 0, 16 * (at == hidden), 0, 0)
        )
        for position, cell in enumerate(row):
            start = struct.pack("<II", position, 1)
            sheet += (
                record(6, start + wide(cell))
                if isinstance(cell, str)
                else record(5, start + struct.pack("<d", cell))
            )
    styles = record(615, struct.pack("<I", 1)) + record(44, struct.pack("<H", 164) + wide(f'0" {unit}"'))
    styles += record(617, struct.pack("<I", 2)) + b"".join(
        record(47, struct.pack("<HH12x", 0, code)) for code in (0, 164)
    )
    link = '<Relationships><Relationship Id="r1" Target="worksheets/sheet1.bin"/></Relationships>'
    return zipped(
        {
            "xl/workbook.bin": record(156, bytes(8) + wide("r1") + wide("Sheet")) + record(144) + record(132),
            "xl/_rels/workbook.bin.rels": link,
            "xl/styles.bin": styles,
            "xl/worksheets/sheet1.bin": sheet + record(146) + record(130),
        }
    )


every_kind = pytest.mark.parametrize("write", [xlsx, xls, ods, xlsb])


@every_kind
def test_a_hidden_row_is_named_and_not_counted(write):
    rows, notes = read(write(ROWS, hidden=2))
    assert [row["stock"] for row in rows] == [20, 10]
    assert "rows were not counted (1 in all): 3." in notes


@every_kind
def test_a_unit_in_the_number_format(write):
    assert column("stock", write(ROWS, "kg")) == [0.02, 0.03, 0.01]
    with pytest.raises(InputError, match="“cajas” has no fixed weight"):
        read(write(ROWS, "cajas"))


@pytest.mark.parametrize(
    ("code", "tonnes"),
    [(r"0\ \k\g", 45), ('#,##0," t"', 45), ('#,##0,"K"', 45_000), ('_(* #,##0_);[Red](0);"nil"', 45_000)],
)
def test_a_format_is_read_as_it_shows(code, tonnes):
    assert column("stock", saved(xlsx_book([ROWS[0], ["A", 45_000]], code))) == [tonnes]


def test_hidden_sheets_and_columns_are_named():
    book = xlsx_book(ROWS)
    book.active.column_dimensions["B"].hidden = True
    old = book.copy_worksheet(book.active)
    old.title, old.sheet_state = "2019", "hidden"
    (sheet,) = sheets_in(saved(book))
    assert [str(warning) for warning in sheet.warnings] == [
        "Sheet: These columns are hidden, and count like the others: stock.",
        "Hidden sheets were not counted: 2019. Unhide one to use it.",
    ]


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (ods_from(ods_row(["x"], "", 'table:number-rows-repeated="999999999"')), "limit of 2,000,000 rows"),
        (ods_from(ods_row(["x"], "", "", 'table:number-columns-repeated="999999999"')), "15,000,000 cells"),
        (ods_from(ods_row(["x" * 1000], "", 'table:number-rows-repeated="999999"')), "MB unpacked"),
        (ods_from(ods_row(['<text:s text:c="999999999"/>'])), "MB unpacked"),
        (ods_from(ods_row(["&a;"]), '<!DOCTYPE a [<!ENTITY a "b">]>'), "entities"),
        (ods_from("<a>" * 100), "64 levels"),
        (xlsb(ROWS, first_row=10**9), "limit of 2,000,000 rows"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_limits(data, said):
    with pytest.raises(InputError, match=said):
        sheets_in(data)


@pytest.mark.parametrize("write", [ods, xlsb])
@seeded
@given(
    st.lists(st.tuples(st.text("abñé", min_size=1, max_size=9), st.floats(0, 1e9)), min_size=1, max_size=5)
)
def test_any_rows_come_back(write, rows):
    assert read(write([ROWS[0], *rows]))[0] == [{"name": name, "stock": stock} for name, stock in rows]


@pytest.mark.parametrize("write", [ods, xlsb])
@seeded
@given(st.integers(0, 2000), st.binary(min_size=1, max_size=3))
def test_a_damaged_workbook_is_read_or_refused_plainly(write, at, patch):
    archive = zipfile.ZipFile(io.BytesIO(write(ROWS)))
    files = {name: archive.read(name) for name in archive.namelist()}
    name, cells = list(files.items())[-1]
    start = at % len(cells)
    with suppress(InputError):
        assert (
            len(read(zipped(files | {name: cells[:start] + patch + cells[start + len(patch) :]}))[0])
            <= len(ROWS) + 1
        )
