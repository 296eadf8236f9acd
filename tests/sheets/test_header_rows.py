import pytest

from core.wording.problems import InputError
from tests.support.lists import column, read, sheets_in


@pytest.mark.parametrize(
    "text",
    [
        "La Paz,250100\nTodos Santos,7200",
        "La Paz;2000\nTodos Santos;7200",
        "1,La Paz,24.1,-110.3\n2,Loreto,26,-111.3",
        "La Paz,45 kg\nLoreto,30 kg",
        "La Paz,,3\nLoreto,5,4",
        "La Paz\nLoreto",
    ],
)
def test_with_no_header_row_the_first_row_is_kept(text):
    (sheet,) = sheets_in(text)
    assert (sheet.headed, set(sheet.headers), sheet.row_numbers) == (False, {""}, [1, 2])
    assert "no header row" in str(sheet.warnings[0])


@pytest.mark.parametrize(
    "text",
    [
        "Parish,People\nA,1",
        "WKT\nPOINT (1 2)",
        "Parish,2010,2020\nA,1,2",
        ",1,2\n1,0,5\n2,5,0",
        "Parish,2020,Area\nA,1,2",
    ],
)
def test_unknown_headers_are_still_headers(text):
    (sheet,) = sheets_in(text)
    assert sheet.headed
    assert sheet.row_numbers[0] == 2


def test_a_row_of_codes_names_the_columns_that_the_first_does_not():
    rows, notes = read("Bodega,Total de residentes\nNOM_MUN,POB_TOTAL\nLa Paz,290000\nLoreto,*")
    assert rows == [{"name": "La Paz", "population": 290_000}, {"name": "Loreto"}]
    assert "row 2: This row was read as a second row of headers" in notes


@pytest.mark.parametrize("slip", ["Tijuana,many", "TIJUANA,PENDIENTE", "Tijuana,kg"])
def test_a_slip_in_the_first_row_is_no_header(slip):
    with pytest.raises(InputError, match="row 2, column stock"):
        read(f"name,stock\n{slip}\nLoreto,5")


@pytest.mark.parametrize(
    "head", ["name,lat,lon\n,N,W", "name,lat,lon\n,ºN,ºO", "name,Latitude (N),Longitude West"]
)
def test_a_header_gives_the_hemisphere(head):
    rows, _notes = read(f"{head}\nA,24ª06',110º18'\nB,24.1,110.3\nC,24.1,-110.3")
    assert {(row["lat"], row["lon"]) for row in rows} == {(24.1, -110.3)}


@pytest.mark.parametrize(
    "head",
    [
        "Bodega,Position,,Stock,\n,lat,lon,pallets,kg",
        "Site,Position,,Stock,\nBodega,lat,lon,pallets,kg",
        "Bodega,Position,,Stock,\nBodega,lat,lon,pallets,kg",
        ",,,Stock,\nBodega,lat,lon,pallets,kg",
    ],
)
def test_two_levels_of_headers(head):
    assert read(f"{head}\nA,24.1,-110.3,7,4500")[0] == [
        {"name": "A", "lat": 24.1, "lon": -110.3, "stock": 4.5}
    ]


def test_a_row_of_dashes_is_passed_over():
    assert column("stock", "name,stock\n,-\nA,5\n---,---") == [5]


def test_a_line_above_the_header_is_a_title():
    text = "Unidad:,kg\nname,stock\nA,500"
    assert (column("stock", text), sheets_in(text)[0].subheaders) == ([0.5], ())


def test_a_misspelt_name_gets_a_suggestion(files):
    (problem,) = files.problems(**files.edited("centers", "25006", "Culiacam"))
    assert "Did you mean “Culiacán”?" in str(problem)
