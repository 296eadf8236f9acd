from dataclasses import replace

import pytest

from core.case.files.reading import read_case
from core.case.model import Trucks
from core.editing.removals import remove_center
from core.editing.table_editor import table_of, with_table
from core.wording.problems import InputError

ODILE = read_case("odile")
ONE, OTHER = (center.place for center in ODILE.centers[:2])
NAME, OTHER_NAME = map(ODILE.name_of, (ONE, OTHER))
EQUIPPED = replace(ODILE, fleet=(Trucks(ONE, 1, 20, 30), Trucks(ONE, 4, 8), Trucks(OTHER, 2, 3.5)))
POUND_T, MILE_KM = 0.00045359237, 1.609344


@pytest.mark.parametrize(
    ("headers", "cells", "tonnes", "rate"),
    [
        ("center,trucks,tonnes", "2,8", 8, None),
        ("center,trucks,tonnes,cost_per_km", "2,80,14.5", 80, 14.5),
        ("Bodega,Camiones,Capacidad (t),Costo por km", "2,3.5,$18", 3.5, 18),
        ("Almacén,No. de unidades,Capacidad de carga (kg),Costo (MXN/km)", "2,3500,18", 3.5, 18),
        ("Centro de acopio,Cantidad,Kg por camión", "2,3500", 3.5, None),
        ("Centro,Número de camiones,Toneladas por camión", "2,3.5", 3.5, None),
        ("Warehouse,Number of trucks,Payload (lb),Cost per mile", "2,10000,3", 10000 * POUND_T, 3 / MILE_KM),
        ("Depot,Vehicles,Pounds per truck,Rate ($/mi)", "2,10000,3", 10000 * POUND_T, 3 / MILE_KM),
        ("Depot,Trucks,Capacity per truck", "2,3500 kg", 3.5, None),
    ],
)
def test_ordinary_headers_and_units_need_no_question(imported, headers, cells, tonnes, rate):
    after = imported(f"{headers}\n{NAME},{cells}\n")
    assert after.case, after.said
    assert after.case.fleet == (Trucks(ONE, 2, pytest.approx(tonnes), rate and pytest.approx(rate)),)
    assert after.case.centers == ODILE.centers
    assert "A bare figure" not in after.said


def test_a_row_for_each_vehicle_is_counted(imported):
    rows = [f"AB-1,2014,{NAME},3500", f"AB-2,2019,{NAME},3500", f"AB-3,2020,{NAME},8000"]
    after = imported("\n".join(["Placas,Modelo,Base,Capacidad (kg)", *rows]))
    assert after.case.fleet == (Trucks(ONE, 2, 3.5), Trucks(ONE, 1, 8))
    assert f"Trucks at {NAME}: 2 of 3.5 t and 1 of 8 t. Until now: as many as it needs." in after.out


def test_a_column_that_may_count_trucks_is_asked_about(imported):
    text = f"center,payload,on hand\n{NAME},8,3\n"
    assert "--column trucks=" in imported(text).said
    assert imported(text, "--column", "trucks=on hand").case.fleet == (Trucks(ONE, 3, 8),)
    assert imported(text, "--column", "trucks=none").case.fleet == (Trucks(ONE, 1, 8),)


def test_warehouses_that_count_their_trucks_are_still_warehouses(imported):
    after = imported(f"Bodega,Capacidad (t),Camiones\n{NAME},450,3\n").case
    assert (after.centers[0].capacity, after.fleet) == (450, ())
    assert "“centers”, “fleet”" in imported(f"Bodega,Capacidad (t),Camiones\n{NAME},50,3\n").said


def test_a_list_that_names_no_vehicle_or_no_center_is_not_guessed(imported):
    assert "“centers”, “fleet”" in imported(f"Bodega,Unidades,Capacidad (t)\n{NAME},2,8\n").said
    assert "Center: This required column is missing" in imported("trucks,tonnes\n2,8\n").said


def test_a_cost_that_names_no_distance_is_pointed_out(imported):
    assert "cost of one km" in imported(f"center,trucks,tonnes,Costo\n{NAME},2,8,4000\n").said


def test_a_list_gives_the_whole_fleet_of_the_centers_that_it_names(imported):
    text = f"center,trucks,tonnes\n{NAME},3,20\n"
    assert imported(text, into=EQUIPPED).case.fleet == (Trucks(OTHER, 2, 3.5), Trucks(ONE, 3, 20, 30))
    assert imported(text, "--replace", into=EQUIPPED).case.fleet == (Trucks(ONE, 3, 20),)
    assert imported(text, "--update-only").case.fleet == ()


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("Atlantis,2,8", "Atlantis"),
        ("La Paz,2,8", "La Paz"),
        (f"{NAME},2,0", "0.01"),
        (f"{NAME},2.5,8", "whole"),
        (f"{NAME},,8", "The cell is empty"),
        (f"{NAME},0,8", "has no truck"),
    ],
)
def test_a_wrong_row_is_named_and_nothing_is_written(imported, row, said):
    after = imported(f"center,trucks,tonnes\n{OTHER_NAME},1,8\n{row}\n")
    assert (after.status, after.case) == (2, None)
    assert said in after.said
    assert "row 3" in after.said


def test_trucks_go_with_their_center(imported):
    removal = remove_center(EQUIPPED, ONE)
    assert removal.case.fleet == (Trucks(OTHER, 2, 3.5),)
    assert "Trucks: 5." in map(str, removal.losses)
    after = imported(f"warehouse,capacity\n{OTHER_NAME},500\n", "--replace", into=EQUIPPED)
    assert after.case.fleet == removal.case.fleet


def test_trucks_stay_when_their_center_is_renamed():
    places = table_of("places", EQUIPPED).replace({"name": {NAME: "Bodega Norte"}})
    renamed = with_table("places", EQUIPPED, places)
    assert (renamed.name_of(ONE), renamed.fleet) == ("Bodega Norte", EQUIPPED.fleet)


def test_the_editor_calls_a_wrong_row_by_its_center():
    table = table_of("fleet", EQUIPPED)
    assert with_table("fleet", ODILE, table) == EQUIPPED
    table.loc[2, "trucks"] = 2.5
    with pytest.raises(InputError, match=f"{OTHER_NAME}, “Trucks”"):
        with_table("fleet", EQUIPPED, table)
