from dataclasses import replace

import pytest

from core.case.checks.assembly import case_from_matches
from core.case.files.opening import read_sheets
from core.case.files.which_table import guess_match, match_sheets
from core.case.model import Center
from core.case.schema import TABLES
from core.editing.replace_table import replace_table
from core.intake.proposal import propose
from core.intake.questions import Answers
from core.intake.stock_and_demand_lists import read_demand_bytes, read_stock, read_stock_bytes
from core.intake.upload import preview
from core.sheets.match_columns import match_columns
from core.wording.problems import InputError
from tests.support import shared


def uploaded(text, table=None):
    (sheet,) = read_sheets("upload.csv", text.encode())
    return match_columns(sheet, TABLES[table]) if table else guess_match(sheet)


def merge_table(case, match, mode="merge", **columns):
    return propose(case, match.sheet, Answers(columns=columns), mode)


@pytest.mark.parametrize("table", [name for name, table in TABLES.items() if table.since == 1])
def test_a_table_is_known_by_its_headers_and_changes_nothing(files, sample, table):
    (sheet,) = read_sheets("upload.csv", files.text[table].encode())
    match = guess_match(sheet, [scenario.id for scenario in sample.scenarios])
    assert (match.table.name, match.missing) == (table, ())
    assert replace_table(sample, match) == merge_table(sample, match) == sample


def test_unknown_headers_are_chosen_by_the_user(sample):
    match = uploaded("Bodegas 2026\nDónde;Cabe;Renta\nLa Paz;7,5;100\nCuliacán;9;200\n", "centers")
    assert [column.name for column in match.missing] == ["place", "capacity"]
    assert preview(match.sheet).loc[3].to_dict() == {"Dónde": "La Paz", "Cabe": "7,5", "Renta": "100"}
    case = merge_table(sample, match, "replace", place="Dónde", capacity="B", opening_cost="3")
    assert case.centers == (Center("03003", 7.5, 100), Center("25006", 9, 200))


def test_columns_are_chosen_for_a_whole_case_too(files, sample):
    matches, warnings = match_sheets(
        read_sheets("a.zip", files.zipped(**files.edited("places", "surge", "pico")))
    )
    chosen = [
        replace(match, columns={**match.columns, "surge": 7}) if match.missing else match for match in matches
    ]
    assert case_from_matches(chosen, warnings) == sample


def test_a_replacement_must_fit_the_other_tables(sample):
    with pytest.raises(InputError, match=r"^lanes, row 2, column center: “25006” is not a center[^\n]*$"):
        replace_table(sample, uploaded("place,capacity,opening_cost\n03003,1,1"))


@pytest.mark.parametrize(
    "text", ["id,surge,baseline\n3008,9,", "nombre,surge,baseline\nSAN JOSE DEL CABO,9,"]
)
def test_a_merge_changes_only_the_cells_given(sample, text):
    places = list(sample.places)
    places[1] = replace(places[1], surge=9)
    assert merge_table(sample, uploaded(text, "places")) == replace(sample, places=tuple(places))


def test_merging_demand_and_settings(sample):
    case = merge_table(sample, uploaded("place,S1\nLa Paz,5\nCuliacán,7", "demand"))
    assert case.scenarios[0].demand == {"03003": 5, "03008": 68, "25006": 7}
    assert case.scenarios[1:] == sample.scenarios[1:]
    case = merge_table(sample, uploaded("clave,valor\npresupuesto,$500", "settings"))
    assert case.settings == replace(sample.settings, budget=500)


def test_a_new_place_gets_estimated_lanes(sample):
    case = merge_table(sample, uploaded("name,lat,lon,baseline,surge\nLoreto,26.01,-111.35,1,9", "places"))
    assert case.lanes[:4] == sample.lanes
    assert [(lane.center, lane.place, lane.estimated) for lane in case.lanes[4:]] == [
        ("25006", "Loreto", True),
        ("03003", "Loreto", True),
    ]
    assert "estimated" in str(case.warnings[0])


def test_many_incomplete_rows_are_one_problem(sample):
    with pytest.raises(InputError) as refusal:
        propose(sample, uploaded("id,name\nX,Ex\nY,Why").sheet, Answers(table="scenarios"))
    assert str(refusal.value) == (
        "upload, row 2: This row and 1 more are new to the case, so they also need: Probability."
    )


def test_the_census_fills_in_a_population(sample):
    name = "inegi_censo2020_municipios_latin1.csv"
    (sheet,) = read_sheets(name, shared(f"planner-files/{name}").read_bytes())
    case = propose(sample, sheet, Answers(columns={"population": "Total"}), "update")
    # The State of Mexico has a La Paz too.
    assert [case.place(each).population for each in ("03003", "25006")] == [292_241, 1_003_530]


def test_stock_by_id_or_name_with_other_columns(sample, tmp_path):
    path = tmp_path / "stock.csv"
    path.write_bytes(
        "Bodega;Notas;Existencias (t)\nCuliacán;llena;1.100,5\n3003;;40\nTotal;;1.140,5".encode("cp1252")
    )
    assert read_stock(path, sample) == {"25006": 1100.5, "03003": 40}


def test_stock_as_acopio_exports_it(sample):
    assert read_stock_bytes("centers.csv", b"center,name,stock\n03003,La Paz,1.234", sample) == {
        "03003": 1.234
    }


def test_stock_problems_come_at_once(sample):
    with pytest.raises(InputError) as refusal:
        read_stock_bytes("stock.csv", b'center,stock\n25001,1\n25006,"1,250"\n03003,-1', sample)
    assert [problem.row for problem in refusal.value.problems] == [2, 3, 4]


def test_observed_demand(sample):
    assert read_demand_bytes("day.csv", b"lugar,demanda\nTopolobampo,12\n03003,0", sample) == {
        "25001": 12,
        "03003": 0,
    }
