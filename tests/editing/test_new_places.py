import pytest

from core.case.files.reading import read_case
from core.case.model import Center
from core.editing.new_places import center_at_town, is_in_the_area_served, new_place
from core.editing.settings import with_settings
from core.geo.town_search import find_towns
from core.wording.problems import InputError

ODILE = read_case("odile")
LA_PAZ = ODILE.place("13")
NEAR_LA_PAZ = {"name": "El Centenario", "lat": 24.1, "lon": -110.4, "baseline": 1}
WAREHOUSE = Center("", capacity=30)


def town(query):
    return find_towns(query, country="MX")[0]


def test_a_blank_surge_is_assumed_from_population_and_said_to_be():
    added = new_place(ODILE, 10_000, None, **NEAR_LA_PAZ)
    # 10,000 people × 20% × 7 days × 555 g.
    assert added.case.places[-1].surge == 7.77
    assert "is an assumption: 20% of 10,000 people" in str(added.notes[0])
    halved = with_settings(ODILE, share_affected=0.1)
    assert new_place(halved, 10_000, None, **NEAR_LA_PAZ).case.places[-1].surge == 3.885


def test_no_surge_is_zero_unless_the_user_says_so():
    with pytest.raises(InputError, match="Give its population, or its surge"):
        new_place(ODILE, None, None, **NEAR_LA_PAZ)
    added = new_place(ODILE, 10_000, 0, **NEAR_LA_PAZ)
    assert (added.case.places[-1].surge, added.notes) == (0, ())


def test_the_scenarios_hit_a_new_place_as_they_hit_its_neighbour():
    added = new_place(ODILE, None, 10, **NEAR_LA_PAZ)
    hits = [
        (each.demand.get("13", LA_PAZ.baseline) - LA_PAZ.baseline) / LA_PAZ.surge for each in ODILE.scenarios
    ]
    assert max(hits) > 0
    needs = [each.demand.get("23", 1) for each in added.case.scenarios]
    assert needs == pytest.approx([1 + 10 * min(max(hit, 0), 1) for hit in hits], abs=0.001)
    assert "as hard as nearby La Paz" in str(added.notes[0])


def test_a_place_with_no_neighbour_is_said_to_be_in_no_scenario():
    added = new_place(ODILE, None, 10, name="Guerrero Negro", lat=27.97, lon=-114.04, baseline=0)
    assert all("23" not in each.demand for each in added.case.scenarios)
    assert "No scenario hits Guerrero Negro yet" in str(added.notes[0])


def test_a_center_is_added_at_a_town_that_is_no_place_yet():
    loreto = town("Loreto, BCS")
    case = center_at_town(ODILE, loreto, WAREHOUSE, is_in_the_area_served(ODILE, loreto)).case
    assert (case.centers[-1], case.place("23").name) == (Center("23", capacity=30), "Loreto")
    assert case.place("23").surge > 0


def test_a_far_warehouse_does_not_bring_its_citys_need():
    city = town("Monterrey")
    added = center_at_town(ODILE, city, WAREHOUSE, is_in_the_area_served(ODILE, city))
    assert added.case.place("23").surge == 0
    assert "only stores food" in str(added.notes[0])


def test_a_town_that_is_a_place_is_not_added_twice():
    case = center_at_town(ODILE, town("La Paz, BCS"), WAREHOUSE, True).case
    assert (case.places, case.centers[-1].place) == (ODILE.places, "13")
    with pytest.raises(InputError, match="La Paz is already a center"):
        center_at_town(case, town("La Paz, BCS"), WAREHOUSE, True)
