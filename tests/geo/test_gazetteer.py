from zoneinfo import available_timezones

import pytest

from core.geo.gazetteer import (
    countries,
    find_country,
    find_region,
    nearest_town,
    regions,
    share_held,
    town_table,
    towns_in,
)
from core.wording.i18n import language
from core.wording.problems import InputError


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("jm", "JM"),
        ("MEXICO", "MX"),
        ("Filipinas", "PH"),
        ("The Bahamas", "BS"),
        ("USA", "US"),
        ("St Lucia", "LC"),
    ],
)
def test_a_country_is_found_by_code_or_name(text, code):
    assert find_country(text).code == code


def test_countries_are_named_in_the_readers_language():
    with language("es_MX"):
        philippines = next(country for country in countries() if country.code == "PH")
    assert (philippines.name, philippines.currency) == ("Filipinas", "PHP")


@pytest.mark.parametrize(
    ("country", "text", "region"),
    [
        ("MX", "estado de GUERRERO", "Guerrero"),
        ("MX", "Estado de México", "México"),
        ("MX", "Ciudad de Mexico", "Mexico City"),
        ("MX", "Veracruz de Ignacio de la Llave", "Veracruz"),
        ("MX", "B.C.S.", "Baja California Sur"),
        ("JM", "St. Ann", "Saint Ann Parish"),
        ("JM", "Parish of Saint Elizabeth", "St. Elizabeth"),
        ("PH", "Región VIII", "Eastern Visayas"),
        ("PH", "Region VIII (Eastern Visayas)", "Eastern Visayas"),
        ("PH", "Leyte", "Province of Leyte"),
        ("US", "FL", "Florida"),
    ],
)
def test_a_region_is_found_however_it_is_written(country, text, region):
    assert find_region(country, text) == region


def test_every_region_is_found_by_its_own_name():
    for code in "MX", "JM", "PH", "US", "CU", "DO", "HT", "BD", "VN", "MZ", "FJ":
        assert [find_region(code, name) for name in regions(code)] == regions(code)


def test_a_misspelt_name_is_refused_with_the_close_ones():
    with pytest.raises(InputError, match="Choose from: Guerrero"):
        find_region("MX", "Gerrero")
    with pytest.raises(InputError, match="Did you mean Jamaica"):
        find_country("Jamaika")


@pytest.mark.parametrize(
    ("country", "region", "city", "part"),
    [
        ("MX", ["CDMX"], "Mexico City", "Iztapalapa"),
        ("JM", [], "Kingston", "New Kingston"),
        ("PH", ["VIII"], "Tacloban", "Panalanoy"),
        ("BD", [], "Dhaka", "Pallabi"),
        ("US", ["NY"], "New York City", "Staten Island"),
        ("CU", [], "Havana", "Boyeros"),
        ("KY", [], "Bodden Town", "Midland Acres"),
        ("DO", [], "Santo Domingo", "Cristo Rey"),
    ],
)
def test_a_city_is_not_counted_again_through_its_parts(country, region, city, part):
    assert part in set(town_table(country)["name"])
    names = {town.name for town in towns_in(country, region)}
    assert (city in names, part in names) == (True, False)


def test_a_citys_neighbours_are_kept():
    assert {"Monterrey", "Guadalupe"} <= {town.name for town in towns_in("MX", ["Nuevo León"])[:5]}
    assert {"Manila", "Quezon City", "Marikina City"} <= {town.name for town in towns_in("PH", ["NCR"])}


def test_a_part_of_a_city_stands_for_itself_where_the_city_is_not_chosen():
    assert towns_in("JM", ["St Andrew", "St Thomas"])[0].name == "New Kingston"


def test_the_share_held_is_given_only_where_it_is_known():
    acapulco = towns_in("MX", ["Guerrero"])[0]
    # Guerrero had 3,540,685 people at the census of 2020.
    assert share_held([acapulco], "MX", ["Guerrero"]) == acapulco.population / 3_540_685
    assert 0.5 < share_held(towns_in("JM"), "JM") < 0.7
    assert share_held(towns_in("PH", ["VIII"]), "PH", ["VIII"]) is None
    assert share_held(towns_in("MX", ["CDMX"]), "MX", ["CDMX"]) is None


def test_small_islands_have_towns():
    islands = {
        "AI",
        "AG",
        "BB",
        "DM",
        "KY",
        "MS",
        "TC",
        "VG",
        "BM",
        "KM",
        "MU",
        "RE",
        "GU",
        "PW",
        "TO",
        "VU",
        "WS",
    }
    assert islands <= set(town_table()["country"].unique())


def test_every_time_zone_is_a_real_one():
    assert set(town_table()["timezone"].unique()) <= available_timezones()


def test_the_nearest_town_may_be_across_the_date_line():
    town = nearest_town(-16.8, -179.99)
    assert (town.country, town.timezone, town.lon > 0) == ("FJ", "Pacific/Fiji", True)
