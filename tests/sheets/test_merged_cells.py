import io

import openpyxl
import pytest
import xlwt

from core.case.files.opening import read_sheets
from core.case.files.which_table import guess_match
from core.editing.replace_table import replace_table
from core.intake.stock_and_demand_lists import read_demand_bytes, read_stock_bytes
from tests.support import three_towns

HEADERS = ["place", "capacity", "opening_cost", "handling_cost"]


def xlsx(rows, merges):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for top, bottom, column in merges:
        book.active.merge_cells(None, top + 1, column + 1, bottom + 1, column + 1)
    book.save(out)
    return out.getvalue()


def xls(rows, merges):
    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    for top, bottom, column in merges:
        sheet.merge(top, bottom, column, column)
    book.save(out)
    return out.getvalue()


def with_centers(data):
    return replace_table(three_towns(), guess_match(read_sheets("centers.xlsx", data)[0]))


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_merged_cell_counts_in_each_of_its_rows(save):
    case = with_centers(save([HEADERS, ["A", 40, 100, 7], ["B", 30, 200]], [(1, 2, 3)]))
    assert [center.handling_cost for center in case.centers] == [7, 7]
    assert [(warning.row, warning.column) for warning in case.warnings] == [(2, "handling_cost")]


@pytest.mark.parametrize("save", [xlsx, xls])
def test_a_row_merged_in_every_column_is_one_row(save):
    rows = [HEADERS, ["A", 40, 100, 1], [], ["B", 30, 200, 1]]
    case = with_centers(save(rows, [(1, 2, column) for column in range(4)]))
    assert (case, case.warnings) == (three_towns(), ())


@pytest.mark.parametrize(
    ("read", "header"), [(read_stock_bytes, "center,stock"), (read_demand_bytes, "place,demand")]
)
def test_short_lists_pass_on_their_warnings(read, header):
    warnings = []
    assert read("list.csv", f"{header}\nA,5\nTotal,5".encode(), three_towns(), warnings) == {"A": 5}
    assert list(map(str, warnings)) == ["list, row 3: This row was left out as a total."]
