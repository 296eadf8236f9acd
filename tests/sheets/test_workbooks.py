import io
from datetime import datetime

import openpyxl
import pytest
import xlwt

from core.case.files.reading import read_case_bytes
from core.case.files.writing import case_to_workbook
from core.wording.problems import InputError
from tests.support import with_hostile_names


@pytest.fixture
def book(files):
    return openpyxl.load_workbook(files.path / "case.xlsx")


def read(book):
    out = io.BytesIO()
    book.save(out)
    return read_case_bytes("case.xlsx", out.getvalue())


def test_xls_with_notes_first_and_ids_as_numbers(files, sample):
    book = xlwt.Workbook()
    book.add_sheet("Notas").write(0, 0, "Léeme")
    padded = xlwt.easyxf(num_format_str="00000")
    for name in files.text:
        sheet = book.add_sheet(name.upper())
        for r, row in enumerate(files.rows(name)):
            for c, cell in enumerate(row):
                value = float(cell) if cell.lstrip("-").replace(".", "").isdigit() else cell
                sheet.write(r + 2, c + 1, value, *([padded] if name == "places" and c == 0 else []))
    assert read(book) == sample


def test_percent_cells_and_truth_values(book, sample):
    book["scenarios"]["D1"] = "donations share (%)"
    for cell in book["scenarios"]["D"][1:]:
        cell.number_format = "0%"
    book["disruptions"]["D3"] = True
    assert read(book) == sample


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("=50*30", "no saved result"),
        ("#REF!", "#REF!"),
        (datetime(2026, 5, 1), "date"),
        (True, "not a number"),
    ],
)
def test_cells_without_a_number_are_named(book, value, cause):
    # An optional column, where taking the cell for blank would go unnoticed.
    book["centers"]["D2"] = value
    with pytest.raises(InputError, match=f"^centers, row 2, column handling_cost: [^\n]*{cause}[^\n]*$"):
        read(book)


def test_a_broken_formula_in_an_unused_column_does_no_harm(book, sample):
    book["centers"]["F1"], book["centers"]["F2"] = "check", "=1/0"
    assert read(book) == sample


def test_a_workbook_for_each_table_in_a_zip(files, sample):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in files.rows("places"):
        book.active.append(row)
    book.save(out)
    members = {f"{name}.csv": text for name, text in files.text.items() if name != "places"}
    assert read_case_bytes("case.zip", files.archive(members | {"places.xlsx": out.getvalue()})) == sample


def test_the_written_workbook_has_notes_first_and_no_formulas(sample):
    book = openpyxl.load_workbook(io.BytesIO(case_to_workbook(with_hostile_names(sample))))
    assert book.sheetnames[0] == "notes"
    assert ("opening_cost", "Opening cost (MXN)", "optional", None) in book["notes"].values
    assert ("capacity", "Capacity (t)", "required", None) in book["notes"].values
    assert [(cell.value, cell.data_type) for cell in book["places"][2][:2]] == [("03003", "s"), ("=1+2", "s")]


@pytest.mark.parametrize("size", [4, 2000])
def test_a_truncated_workbook(files, size):
    with pytest.raises(InputError, match="damaged"):
        read_case_bytes("case.xlsx", (files.path / "case.xlsx").read_bytes()[:size])
