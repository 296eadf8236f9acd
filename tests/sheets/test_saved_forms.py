"""Text files as people really save them give the same case as a clean file."""

import csv
import io
import re

import pytest

from core.case.files.reading import read_case_bytes
from core.sheets.formats.encoding import decode


def written(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


@pytest.mark.parametrize(
    ("encoding", "warns"),
    [
        ("utf-8-sig", False),
        ("utf-16", False),
        ("utf-16-le", False),
        ("utf-16-be", False),
        ("cp1252", True),
        ("mac_roman", True),
        ("cp850", True),
    ],
)
def test_encodings(files, sample, encoding, warns):
    case = files.read(**{name: text.encode(encoding) for name, text in files.text.items()})
    assert case == sample
    assert {warning.table for warning in case.warnings} == ({"places", "scenarios"} if warns else set())


@pytest.mark.parametrize(
    ("rows", "encodings"),
    [
        ("La Paz,1_200", "cp1252 mac_roman cp850"),
        ("La_Paz,1_200\nLoreto_,12_t", "cp1252 mac_roman cp850"),
        ("Playa_del_Carmen,3", "cp1252 mac_roman cp850"),
        ("Loreto_,3", "cp1252 mac_roman cp850"),
        ("Mulegé,1_200\nLoreto_,1\nLa Paz_,2", "cp1252 mac_roman cp850"),
        ("Mazatlán,1\nCárdenas,2", "cp1252 mac_roman cp850"),
        ("Bogotá,1\nMedellín,2", "cp1252 mac_roman cp850"),
        ("LA_PAZ,1", "cp1252"),
        ("TRÊS RIOS,1", "cp1252"),
    ],
)
def test_no_break_spaces_and_accents_are_not_taken_for_each_other(rows, encodings):
    text = f"place,demand\n{rows}\n".replace("_", "\xa0")
    for encoding in encodings.split():
        assert decode(text.encode(encoding))[0] == text, encoding


def test_a_stray_byte_spoils_no_other_accent(files):
    case = files.read(places=files.text["places"].encode().replace(b"La Paz", b"Muleg\xe9"))
    assert [place.name for place in case.places[:3]] == ["Mulegé", "San José del Cabo", "Culiacán"]
    assert "UTF-8" in str(case.warnings[0])


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("declared", [False, True])
@pytest.mark.parametrize("newline", ["\r\n", "\r"])
def test_delimiters_and_line_ends(files, sample, delimiter, declared, newline):
    first = f"sep={delimiter}{newline}" if declared else ""
    dialect = {"delimiter": delimiter, "lineterminator": newline}
    assert files.read(**{name: first + written(files.rows(name), **dialect) for name in files.text}) == sample


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize(("group", "mark"), [",.", ".,", " ,", "\xa0,", "'."])
def test_decimal_marks_and_thousands(files, sample, delimiter, group, mark):
    def local(cell):
        if not re.fullmatch(r"-?\d+(\.\d+)?", cell) or cell in sample.place_index:
            return cell
        return f"{float(cell):,}".removesuffix(".0").translate({ord(","): group, ord("."): mark})

    tables = {name: [[local(cell) for cell in row] for row in files.rows(name)] for name in files.text}
    case = files.read(**{name: written(rows, delimiter=delimiter) for name, rows in tables.items()})
    assert case == sample
    assert case.warnings == ()


@pytest.mark.parametrize(
    ("table", "old", "new"),
    [
        ("centers", "10999", '"$10,999.00"'),
        ("centers", "10999", "MXN $ 10999"),
        ("centers", "1500", "1500 t"),
        ("centers", "1500", "1.5E+03"),
        ("centers", "open\n", "Abierto\n"),
        ("centers", "place,capacity,opening_cost", "CENTRO,Capacidad (t), Costo de apertura (MXN)"),
        ("centers", "opening_cost", "OpeningCost"),
        ("centers", "25006", "25006.0"),
        ("centers", "25006", "culiacan"),
        ("centers", "03003", "3003"),
        ("centers", "03003", '="03003"'),
        ("scenarios", "0.8", "80%"),
        ("disruptions", "yes", "Sí"),
        ("disruptions", "S1", "Península"),
        ("disruptions", "stock_lost,cut_off\nS1,03003,0.4", "stock lost (%),cut off\nS1,03003,40"),
        ("lanes", "25001 03003", "Topolobampo; La Paz"),
        ("lanes", "25001 03003", '"25001, 3003"'),
        ("lanes", "1675,,", "1675,n/a,-"),
        ("demand", "place,S1,S2,past", "Lugar,s1,Solo el cabo,past (t)"),
        ("demand", "past\n03003,117.5,,20", "past,Remarks,Total\n03003,117.5,,20,by ferry,137.5"),
        ("settings", "key,value", "Parámetro,Valor"),
        ("settings", "donations", "Donaciones (t)"),
        ("settings", "exactly", "Exactamente"),
        ("settings", "America/Mazatlan", "america/mazatlan"),
        ("places", "25006,", "25006.0,"),
        ("places", "La Paz", '"La \nPaz\u200b "'),
        ("places", "24.1423,-110.3132", "24.1423° N,110.3132 O"),
        ("places", "24.1423,-110.3132", "2.41423E+01,−110.3132"),
    ],
)
def test_cells_and_headers(files, sample, table, old, new):
    case = files.read(**files.edited(table, old, new))
    assert case == sample
    assert case.warnings == ()


@pytest.mark.parametrize(
    "text", ["110°18'36\"W", "110° 18′ 36″ O", "W 110 18 36", "-110:18:36", "110°18,6' oeste"]
)
def test_degrees_minutes_seconds(files, text):
    rows = files.rows("places")
    rows[1][4] = text
    assert files.read(places=written(rows)).places[0].lon == pytest.approx(-110.31)


def test_columns_in_any_order(files, sample):
    assert (
        files.read(**{name: written(row[::-1] for row in files.rows(name)) for name in files.text}) == sample
    )


def test_titles_tags_gaps_totals_and_notes_are_dropped_and_rows_keep_their_numbers(files, sample):
    centers = """Banco de Alimentos,,
Prepared by,Logistics

,place,capacity,,opening_cost,handling_cost,status
,#loc+code,#capacity,,#value,#value+handling,#status
,25006,1500,,10999,4.5,open
,,,,,,
,03003,50.5,,9969,0,free
,TOTAL,1550.5,,20968,,

Fuente: inventario
"""
    case = files.read(centers=centers)
    assert case == sample
    assert [warning.row for warning in case.warnings] == [9, 11]
    assert files.refused_at(centers=centers.replace("50.5", "many", 1)) == [("centers", 8, "capacity")]


def test_a_scenario_called_total_loss_is_not_a_total(files):
    case = files.read(scenarios=files.text["scenarios"] + "Total loss,,0,0\n")
    assert case.scenarios[-1].id == "Total loss"


def test_estado_is_a_status_only_when_it_holds_statuses(files):
    header = "centro,capacidad,costo de apertura,estado\n"
    states = files.read(centers=header + "25006,1,1,Sinaloa\n03003,1,1,BCS")
    statuses = files.read(centers=header + "25006,1,1,cerrado\n03003,1,1,")
    assert [case.centers[0].status for case in (states, statuses)] == ["free", "closed"]
    assert [warning.column for warning in states.warnings] == ["estado"]


def test_a_zip_made_on_a_mac_with_spanish_names(files, sample):
    spanish = {"places": "Lugares", "centers": "CENTROS", "settings": "Configuracio\u0301n", "lanes": "rutas"}
    members = {f"mi caso/{spanish.get(name, name)}.CSV": text for name, text in files.text.items()}
    clutter = {
        "__MACOSX/mi caso/._Lugares.CSV": b"\0\5",
        "mi caso/.DS_Store": b"\0",
        "mi caso/README.txt": '"Hi',
    }
    case = read_case_bytes("caso.zip", files.archive(members | clutter))
    assert case == sample
    assert case.warnings == ()


def test_a_table_with_an_unknown_name_is_known_by_its_headers_and_says_so(files, sample):
    case = files.read(
        lanes=None, demand=None, Hoja1=files.text["lanes"], Hoja2=files.text["demand"], x="a,b\n1,2"
    )
    assert case == sample
    assert [warning.table for warning in case.warnings] == ["Hoja1", "Hoja2", "x"]


def test_an_empty_file_is_not_dropped_silently(files):
    case = files.read(lanes="")
    assert case.lanes is None
    said = [str(warning) for warning in case.warnings if warning.table == "lanes"]
    assert said == ["lanes: It is empty, and was left out."]
