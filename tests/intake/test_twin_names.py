"""Lists may call a town that GeoNames has twice by either name."""

from dataclasses import replace

import pytest

from core.case.model import Case, Center, Place, Settings
from core.intake.area import area_of_towns
from core.intake.new_case import first_settings
from core.intake.stock_and_demand_lists import read_demand_bytes, read_stock_bytes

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
