"""What the user wrote is what the case holds: no estimate, filter or title takes its place."""

import io
from dataclasses import replace

import openpyxl
import pytest

from core.case.files.case_to_rows import case_rows
from core.case.files.reading import read_case, read_case_bytes
from core.case.network import lane_between
from core.case.schema import TABLES
from core.editing.lane_editor import lanes_from, with_lanes_from, with_lanes_listed
from core.editing.new_lanes import estimated_pairs, with_estimates
from core.editing.table_editor import table_of, with_table
from core.editing.typed_figures import Field
from core.intake.stock_and_demand_lists import read_stock_bytes
from core.wording.problems import InputError


@pytest.fixture(scope="module")
def odile():
    return read_case("odile")


def said(case):
    return " ".join(map(str, case.warnings))


def figures(case):
    lane = lane_between(case, "2", "13")
    return lane.km, lane.hours


def estimated_again(case, rate):
    case = replace(case, settings=replace(case.settings, cost_per_t_km=rate))
    return with_estimates(case, estimated_pairs(case))


def test_an_imported_distance_outlasts_every_estimate(imported):
    case = imported("From,To,km,hours\nHermosillo,La Paz,900,20\n").case
    assert "cross the sea" not in said(case)
    dearer = estimated_again(case, 2)
    assert (*figures(dearer), lane_between(dearer, "2", "13").cost) == (900, 20, 1800)
    places = table_of("places", case)
    places.loc[places["id"] == "13", "lat"] += 0.1
    assert figures(with_table("places", case, places)) == (900, 20)


def test_a_typed_distance_outlasts_every_estimate(odile):
    case = with_lanes_listed(replace(odile, lanes=None))
    grid = lanes_from("2", case)
    grid.loc[grid["place"] == "13", ["km", "hours"]] = 900, 20
    case = with_lanes_from("2", case, grid)
    case = with_lanes_from("2", case, lanes_from("2", case))
    assert [(lane.center, lane.place) for lane in case.lanes if lane.measured] == [("2", "13")]
    assert figures(estimated_again(case, 2)) == (900, 20)


def workbook(case, title=None, hidden=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, (headers, rows) in case_rows(case).items():
        sheet = book.create_sheet(name)
        for row in [*([[title], []] if title else []), headers, *rows]:
            sheet.append(row)
        if hidden:
            sheet.row_dimensions[hidden].hidden = True
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_a_whole_case_keeps_its_hidden_rows(odile):
    case = read_case_bytes("case.xlsx", workbook(odile, hidden=3))
    assert case_rows(case) == case_rows(odile)
    assert "rows were counted" in said(case)
    assert "not counted" not in said(case)


@pytest.mark.parametrize(
    "title", ["Programa de despensas", "Kilos de Ayuda", "Apoyo a miles de familias", "Ayuda en despensas"]
)
def test_a_whole_case_is_not_converted_by_its_name(odile, title):
    assert case_rows(read_case_bytes("case.xlsx", workbook(odile, title))) == case_rows(odile)


@pytest.mark.parametrize(
    ("source", "flags", "stock", "note"),
    [
        ("Programa de despensas\n\nBodega,Existencias\nTijuana,4\n", [], {"1": 4}, "not converted"),
        ("Programa de despensas (kg)\n\nBodega,Existencias\nTijuana,4000\n", [], {"1": 4}, "kilograms"),
        ("Inventario de despensas\n\nBodega,Existencias\nTijuana,4\n", [], None, "--parcel-kg"),
        ("Bodega,Existencias\n- -,(—)\nTijuana,4\n", [], {"1": 4}, ""),
        ("Bodega,Existencias\n-,-\nTijuana,4\n", [], {"1": 4}, ""),
        ("Bodega,Arroz (kg),Frijol (t)\nTijuana,2000,3\n", [], None, "“all”"),
        (
            "Bodega,Arroz (kg),Frijol (t)\nTijuana,2000,3\nHermosillo,,1\n",
            ["--column=stock=all"],
            {"1": 5, "2": 1},
            "added up: Arroz",
        ),
    ],
)
def test_stock(evaluated, source, flags, stock, note):
    scored, notes = evaluated(source, *flags)
    assert scored == stock
    assert note in notes


def test_columns_with_their_total_are_not_offered_for_adding_up(evaluated):
    assert "“all”" not in evaluated("Warehouse,Rice,Beans,Total\nTijuana,2,3,5\n")[1]


def test_a_unit_in_a_cells_format_reaches_the_stock(evaluated, tmp_path):
    book = openpyxl.Workbook()
    for row in ("center", "stock"), ("Tijuana", 20000), ("Hermosillo", 3):
        book.active.append(row)
    book.active["B2"].number_format = '#,##0 "kg"'
    book.save(tmp_path / "stock.xlsx")
    scored, notes = evaluated(tmp_path / "stock.xlsx")
    assert scored == {"1": 20, "2": 3}
    assert "kilograms" in notes


def test_a_town_named_like_a_header_keeps_its_row(odile):
    case = replace(odile, places=(replace(odile.places[0], name="Centro"), *odile.places[1:]))
    assert read_stock_bytes("a.csv", b"Centro,4\nHermosillo,3\n", case) == {"1": 4, "2": 3}


@pytest.mark.parametrize("text", ["5 JMD", "PHP 5", "5 htg"])
def test_money_may_name_any_currency(text):
    assert Field("Cost", TABLES["centers"].column("opening_cost")).read([text]) == [5]


def test_other_words_are_no_currency():
    with pytest.raises(InputError):
        Field("Cost", TABLES["centers"].column("opening_cost")).read(["5 ABC"])


@pytest.mark.parametrize(("code", "warned"), [("JMD", True), ("USD", True), ("MXN", False)])
def test_a_list_in_another_currency_gets_a_warning(imported, code, warned):
    outcome = imported(f"center,capacity,opening cost ({code})\nTijuana,50,5 {code}\n")
    assert outcome.case.centers[0].opening_cost == 5
    assert ("were read as MXN" in outcome.said) == warned


def test_a_whole_case_in_parcels_is_not_read_as_tonnes(odile):
    with pytest.raises(InputError, match="food parcels"):
        read_case_bytes("case.xlsx", workbook(odile, "Cifras en despensas"))


def test_a_whole_case_keeps_a_hidden_table_and_a_column_of_its_own(odile):
    book = openpyxl.load_workbook(io.BytesIO(workbook(odile)))
    book["lanes"].sheet_state, book["lanes"].title = "hidden", "Hoja3"
    book["centers"]["H1"], book["centers"]["H2"] = "unidad", "Norte"
    book.save(data := io.BytesIO())
    assert case_rows(read_case_bytes("case.xlsx", data.getvalue())) == case_rows(odile)


def test_storage_is_capacity(imported):
    assert imported("Warehouse,Storage (kg)\nTijuana,45000\n").case.centers[0].capacity == 45


def test_a_rounded_position_is_no_move(imported):
    outcome = imported("name,lat,lon\nTijuana,32.503,-117.004\n")
    assert outcome.case.places[0].lat == 32.503
    assert "moves" not in outcome.out + outcome.said
