import pytest

from core.case.model import Center
from core.intake.questions import Answers
from core.intake.warehouse_list import read_warehouses, typed_warehouses


def added(case, odile):
    return {
        case.name_of(each.place): each.capacity
        for each in case.centers
        if each.place not in odile.center_index
    }


@pytest.mark.parametrize(
    ("source", "flags"),
    [
        ("unit-chosen-column/bodegas.csv", []),
        (
            "Dónde,Cabe (kg)\nTijuana,45000\nHermosillo,30000\n",
            ["--table=centers", "--column=capacity=Cabe (kg)"],
        ),
        ("Bodega,Toneladas\nTijuana,45\nHermosillo,30\n", []),
        ("id,name,capacity\n1,Hermosillo,30\n2,Tijuana,45\n", []),
        ("Bodega,Despensas\nTijuana,3000\nHermosillo,2000\n", ["--parcel-kg=15"]),
        ("Tijuana,45\nHermosillo,30\n", ["--table=centers"]),
    ],
)
def test_capacities_are_updated(imported, odile, source, flags):
    case = imported(source, *flags).case
    assert [center.capacity for center in case.centers[:2]] == [45, 30]
    assert (case.centers[2:], case.places) == (odile.centers[2:], odile.places)


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("Bodega,Despensas\nTijuana,3000\n", "--parcel-kg"),
        ("Bodega,Cabe,Renta\nTijuana,3,4\n", "--column capacity="),
        ("Tijuana,45\nHermosillo,30\n", "--table"),
    ],
)
def test_a_question_names_its_flag(imported, text, flag):
    done = imported(text)
    assert done.status == 2
    assert flag in done.said


@pytest.mark.parametrize(
    ("text", "centers"),
    [
        ("warehouse,capacity\nLoreto,40\nLa Paz,20\n", {"Loreto": 40, "La Paz": 20}),
        ("Nombre,Ciudad,Estado,Capacidad\nCáritas,Loreto,Baja California Sur,40\n", {"Loreto": 40}),
        ("name,capacity\nBodega Guaymas,40\nLa Paz Food Bank,5\n", {"Heroica Guaymas": 40, "La Paz": 5}),
        (
            'name,address,capacity\nCáritas,"Av. Colima 12, Col. Centro, 23000 La Paz, B.C.S.",40\n',
            {"La Paz": 40},
        ),
        ("name,town,capacity\nNorte,La Paz,40\nSur,La Paz,15\n", {"La Paz": 55}),
        ("name,town,capacity,status\nNorte,La Paz,40,\nSur,La Paz,15,closed\n", {"La Paz": 40}),
        ("name,lat,lon,capacity\nNorte,24.16,-110.3,40\nSur,24.1,-110.32,15\n", {"Norte": 40, "Sur": 15}),
    ],
)
def test_a_warehouse_need_not_be_a_place_already(imported, odile, text, centers):
    case = imported(text).case
    assert added(case, odile) == centers
    assert case.places[:22] == odile.places
    assert {lane.center for lane in case.lanes} == set(case.center_index)


def test_a_list_with_no_towns_is_asked_for_them(imported):
    assert "--column name=" in imported("Estado,Capacidad\nSonora,150\n", "--table=centers").said


def test_a_warehouse_that_cannot_be_found_is_never_left_out(imported):
    said = imported("warehouse,capacity\nLa Paz,40\nXyzzyq,20\n").said
    assert "row 3, column warehouse: “Xyzzyq” could not be found on the map" in said


def test_replacing_the_centers_takes_their_lanes_too(imported):
    done = imported("warehouse,capacity\nMazatlán,90\n", "--replace")
    assert done.case.centers == (Center("6", 90),)
    assert {lane.center for lane in done.case.lanes} == {"6"}


def test_typed_rows_with_and_without_coordinates():
    sheet = typed_warehouses(
        [{"name": "Kingston", "capacity": "80"}, {"lat": 18.47, "lon": -77.92, "capacity": 30}]
    )
    found = read_warehouses(sheet, (), Answers(country="JM"))
    assert [center.capacity for center in found.centers] == [80, 30]
    assert [round(place.lon) for place in found.new_places] == [-77, -78]
