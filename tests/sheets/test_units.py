from datetime import datetime, time, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from core.sheets.durations import hours_in
from core.sheets.unit_conversion import ParcelWeightError
from core.storm.reading import list_storms
from core.wording.problems import InputError
from tests.support.lists import column, read, seeded

LAYOUTS = (
    "name,{name} ({unit})\nA,{n}",
    "name,{name} in {unit}\nA,{n}",
    "Figures in {unit}\nname,{name}\nA,{n}",
    "name,{name}\nA,{n}\n\nNota: cifras en {unit}",
    "name,{name}\nA,{n}\nAll figures in {unit}",
    "name,{name},\nA,{n},Cifras en {unit}",
    "name,{name},unidad\nA,{n},{unit}",
    "name,{name}\n,{unit}\nA,{n}",
    "name,{name}\nA,{n} {unit}",
)


@pytest.mark.parametrize(
    ("name", "unit", "one"),
    [
        ("stock", "kg", 0.001),
        ("stock", "g", 1e-6),
        ("stock", "Libras", 0.00045359237),
        ("stock", "lbs", 0.00045359237),
        ("stock", "short tons", 0.90718474),
        ("stock", "toneladas largas", 1.0160469088),
        ("stock", "quintales métricos", 0.1),
        ("stock", "miles de toneladas", 1000),
        ("km", "miles", 1.609344),
        ("km", "metros", 0.001),
        ("km", "nautical miles", 1.852),
        ("hours", "min", 1 / 60),
        ("hours", "días", 24),
        ("speed", "mph", 1.609344),
        ("speed", "m/s", 3.6),
        ("speed", "nudos", 1.852),
        ("cost", "USD per kg", 1000),
        ("cost", "$/lb", 2204.6226218),
        ("rate", "USD per short ton mile", 0.68494449),
    ],
)
def test_a_unit_is_converted_wherever_it_is_stated(name, unit, one):
    header = {"km": "distance", "hours": "time"}.get(name, name)
    for layout in LAYOUTS:
        rows, notes = read(layout.format(name=header, unit=unit, n=30))
        assert rows == [{"name": "A", name: pytest.approx(30 * one)}], layout
        assert "converted" in notes


@pytest.mark.parametrize(
    "unit", ["m²", "pallets", "cajas", "litros", "quintales", "personas", "sacos de 50 kg"]
)
def test_what_has_no_fixed_weight_is_never_tonnes(unit):
    for layout in LAYOUTS:
        with pytest.raises(InputError, match=r"no fixed weight|not a number"):
            read(layout.format(name="stock", unit=unit, n=30), stock=1)


@pytest.mark.parametrize(
    "header", ["Peso neto kg", "NetWeightKg", "KILOS", "Existencias 2025 (kg)", "Despensas (kg)"]
)
def test_a_chosen_column_keeps_its_unit(header):
    assert column("stock", f"name,{header}\nA,45000", stock=1) == [45]


@pytest.mark.parametrize(
    "title",
    [
        "Plan for 7 days",
        "Days of food: 7",
        "Días:,7",
        "Truck capacity 20 t",
        "Kilo depot",
        "Personas afectadas",
        "Ayuda para miles de familias",
        "Metro Manila",
        "Mi lista",
    ],
)
def test_a_title_that_states_no_unit_changes_nothing(title):
    values = {"name": "A", "stock": 1, "km": 2, "hours": 3, "population": 4, "cost": 5}
    assert read(f"{title}\nname,stock,km,hours,population,cost\nA,1,2,3,4,5") == ([values], "")


def test_the_nearest_statement_decides():
    assert column("stock", "In pounds\nname,stock (kg)\nA,500\nB,2 t") == [0.5, 2]
    assert read("Stock in kg\nname,stock,cost\nA,500,7")[0] == [{"name": "A", "stock": 0.5, "cost": 7}]
    assert read("name,hours (min),km in miles\nA,30,1")[0] == [{"name": "A", "hours": 0.5, "km": 1.609344}]
    assert column("stock", "name,stock (kg),stock (t)\nA,1,2") == [2]


def test_a_unit_column_is_known_by_its_cells():
    assert column("stock", "name,stock,tipo\nA,45,KG\nB,3,t") == [0.045, 3]
    assert column("km", "name,distance,state\nA,45,MI\nB,3,NM") == [45, 3]
    assert column("stock", "name,unit,stock\nA,Norte,45") == [45]


def test_each_row_has_its_own_unit():
    text = "name,stock,cost,unit\nA,20,3,t\nB,45,3,kg"
    assert (column("stock", text), column("cost", text)) == ([20, 0.045], [3, 3])
    with pytest.raises(InputError, match=r"row 4, column stock: .*has none"):
        read(f"{text}\nC,1,3,")
    assert "the header names another" in read(text.replace("stock", "stock (t)"))[1]


@pytest.mark.parametrize("header", ["Cost per mile", "Costo por viaje"])
def test_a_cost_that_is_not_by_weight_is_refused(header):
    with pytest.raises(InputError, match="unit"):
        read(f"name,{header}\nA,3", cost=1)


@pytest.mark.parametrize("unit", ["despensas", "food packs", "kits"])
def test_parcels_need_a_weight(unit):
    for layout in LAYOUTS:
        text = layout.format(name="stock", unit=unit, n=500)
        with pytest.raises(ParcelWeightError):
            read(text)
        rows, notes = read(text, parcel_kg=12)
        assert rows[0]["stock"] == 6
        assert "weigh 12 kg" in notes


def test_a_setting_takes_the_unit_of_its_key(files):
    settings = files.read(settings="key,value\ndonations (kg),45000\nspeed (mph),50\nration,0.5 kg").settings
    assert (settings.donations, settings.speed_kmh, settings.ration_g) == (45, 80.4672, 500)


@pytest.mark.parametrize("key", ["truck", "Load of a truck", "camión", "truck_t"])
def test_a_settings_name_is_not_its_unit(files, key):
    assert files.read(settings=f"key,value\ndonations,1\n{key},12").settings.truck_t == 12


@pytest.mark.parametrize(
    ("name", "header"), [("cost", "Cost per 100 kg"), ("stock", "Stock (1,000 t)"), ("stock", "kg or lb")]
)
def test_a_unit_in_doubt_is_refused(name, header):
    with pytest.raises(InputError, match="unclear"):
        read(f'name,"{header}"\nA,3', **{name: 1})


def test_a_scenario_named_like_a_unit_is_in_tonnes(files):
    case = files.read(
        scenarios="id,probability\nKit,1", demand="place,Kit\n03003,70", disruptions="scenario,place"
    )
    assert case.scenarios[0].demand == {"03003": 70}


@pytest.mark.parametrize(
    "head",
    ["time_utc,lat,lon,wind (km/h),ne34 (km)", "Winds in km/h and radii in km\ntime_utc,lat,lon,wind,ne34"],
)
def test_a_track_in_kilometres(head):
    text = f"{head}\n2026-09-01 00:00,20.5,-108,185.2,92.6\n2026-09-02 00:00,23,-110,100,50"
    (listed,) = list_storms("track.csv", text.encode())
    first = listed.read().points[0]
    assert (first.wind_kt, first.radii[0][0]) == (100, 50)
    assert "km/h were converted to knots" in str(listed.notes[0])


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        ("19:30", 19.5),
        ("0:45:00", 0.75),
        ("2 h 30 min", 2.5),
        ("2h30", 2.5),
        ("1 día y 3 horas", 27),
        ("90 min", 1.5),
    ],
)
def test_hours_as_people_write_them(cell, hours):
    assert column("hours", f"name,time\nA,{cell}") == [hours]


def test_a_workbooks_durations():
    cells = time(19, 30), timedelta(hours=43.5), datetime(1900, 1, 1, 19, 30), datetime(2026, 1, 1), "19:75"
    assert list(map(hours_in, cells)) == [19.5, 43.5, 43.5, None, None]


@seeded
@given(st.integers(0, 10**8), st.sampled_from(LAYOUTS))
def test_any_kilograms_come_out_exactly(kg, layout):
    assert column("stock", layout.format(name="stock", unit="kg", n=kg)) == [kg / 1000]
