"""Lists may call a town that GeoNames has twice by either name, and any town by its official one."""

from dataclasses import replace

import pytest

from core.case.files.opening import read_sheets
from core.case.model import Case, Center, Place, Settings
from core.intake.area import area_of_towns
from core.intake.new_case import first_settings
from core.intake.questions import Answers
from core.intake.stock_and_demand_lists import read_demand_bytes, read_stock_bytes
from core.intake.warehouse_list import read_warehouses
from core.wording.problems import InputError

ILIGAN = Place("1", "Iligan", 8.229, 124.243, 0, 266, "Northern Mindanao", 342_618)
OZAMIZ = Place("2", "Ozamiz City", 8.148, 123.84, 0, 72, "Northern Mindanao", 93_082)
CASE = Case(Settings(donations=100), (ILIGAN, OZAMIZ), (Center("1", 100),))


def test_a_new_philippine_case_feeds_iligan_once():
    places = area_of_towns("PH", [], None, first_settings(donations=100)).places
    # 342,618 people, of whom a fifth need 555 g for 7 days.
    assert [(each.name, round(each.surge)) for each in places if "Iligan" in each.name] == [("Iligan", 266)]


def test_stock_and_demand_may_use_the_other_name():
    assert read_stock_bytes("a.csv", b"center,stock\nILIGAN CITY,40\n", CASE) == {"1": 40}
    assert read_demand_bytes("a.csv", b"place,demand\nIligan City,9\n", CASE) == {"1": 9}


def test_a_list_of_places_updates_the_town_and_does_not_add_it_again(imported):
    case = imported("name,surge\nIligan City,300\n", into=CASE).case
    assert [(each.name, each.surge) for each in case.places] == [("Iligan", 300), ("Ozamiz City", 72)]


@pytest.mark.parametrize(("name", "place"), [("Iligan", "1"), ("Iligan City", "3")])
def test_a_case_made_with_both_entries_still_tells_them_apart(imported, name, place):
    both = replace(CASE, places=(*CASE.places, Place("3", "Iligan City", 8.25, 124.4, 0, 243)))
    assert read_demand_bytes("a.csv", f"place,demand\n{name},9\n".encode(), both) == {place: 9}
    case = imported(f"name,surge\n{name},300\n", into=both).case
    assert (len(case.places), [each.id for each in case.places if each.surge == 300]) == (3, [place])


def test_city_may_be_added_to_a_name_or_left_off(imported):
    case = imported("name,surge\nOzamiz,30\nCity of Iligan,5\n", into=CASE).case
    assert [(each.name, each.surge) for each in case.places] == [("Iligan", 5), ("Ozamiz City", 30)]


def test_another_town_that_differs_only_by_city_is_added(imported):
    quezon = Place("3", "Quezon", 7.73, 125.099, 0, 14, "Northern Mindanao")
    case = imported("name,surge\nQuezon City,900\n", into=replace(CASE, places=(*CASE.places, quezon))).case
    assert [(each.name, each.surge, round(each.lat)) for each in case.places[2:]] == [
        ("Quezon", 14, 8),
        ("Quezon City", 900, 15),
    ]


# A village that the gazetteer does not have.
VILLAGE = Place("3", "Tubigmanok Norte", 8.3, 124.3, 0, 5, "Northern Mindanao")
QUEZON = Place("4", "Quezon", 7.73, 125.099, 0, 14, "Northern Mindanao")
WIDER = replace(CASE, places=(*CASE.places, VILLAGE, QUEZON), centers=(*CASE.centers, Center("4", 9)))


def demand_in(name, case=WIDER):
    return read_demand_bytes("a.csv", f'place,demand\n"{name}",9\n'.encode(), case)


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("City of Iligan", "1"),
        ("CITY OF ILIGAN (Capital)", "1"),
        ("Iligan, City of", "1"),
        ("Lungsod ng Iligan", "1"),
        ("Cd. de Iligan", "1"),
        ("Ozamiz", "2"),
        ("City of Ozamiz", "2"),
        ("Municipio de Tubigmanok Norte", "3"),
        ("Mpio. Tubigmanok Norte", "3"),
        ("Municipality of Quezon", "4"),
    ],
)
def test_a_place_answers_to_the_official_forms_of_its_name(name, place):
    assert demand_in(name) == {place: 9}


def test_every_kind_of_list_knows_the_official_forms(imported):
    assert read_stock_bytes("a.csv", b"center,stock\nCity of Iligan,40\n", WIDER) == {"1": 40}
    village = "Municipality of Tubigmanok Norte"
    case = imported(f"name,surge\n{village},30\n", into=WIDER).case
    assert [each.surge for each in case.places] == [266, 72, 30, 14]
    for listed in f"town,capacity\n{village},7\n", f"name,lat,lon,capacity\n{village},8.3,124.3,7\n":
        (sheet,) = read_sheets("a.csv", listed.encode())
        found = read_warehouses(sheet, WIDER.places, Answers())
        assert (found.centers, found.new_places) == ((Center("3", 7),), ())


@pytest.mark.parametrize("name", ["Quezon City", "City of Quezon"])
def test_a_form_that_names_another_town_is_refused(name):
    with pytest.raises(InputError, match=r"name of another town. If you mean Quezon, write “Quezon”"):
        demand_in(name)


def test_a_form_that_fits_two_places_is_refused_even_if_only_one_is_a_center():
    both = replace(WIDER, places=(*WIDER.places, Place("5", "Quezon City", 14.649, 121.051, 0, 900)))
    with pytest.raises(InputError, match=r"could be: Quezon and Quezon City. Write the one meant"):
        read_stock_bytes("a.csv", b"center,stock\nCity of Quezon,4\n", both)
