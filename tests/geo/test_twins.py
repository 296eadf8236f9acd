import pandas as pd
import pytest

from core.geo.gazetteer import town_table, towns_in
from core.geo.geocoding import locate
from core.geo.place_names import spelling
from core.geo.town_search import find_towns
from core.geo.twins import twin_names
from core.runtime.resources import DATA


@pytest.mark.parametrize(
    ("country", "region", "name", "twin", "people"),
    [
        ("PH", "", "Iligan", "Iligan City", 342_618),
        ("PH", "", "Tabuk", "Tabuk", 122_771),
        ("PH", "", "Mandaluyong City", "Mandaluyong", 465_902),
        ("PH", "", "Bacolod City", "Mansilingan", 454_898),
        ("MX", "", "Cuetzalan", "Ciudad de Cuetzalan", 5_785),
        ("MX", "Nuevo León", "Cadereyta Jiménez", "Cadereyta", 68_111),
        ("HN", "Atlántida", "La Ceiba", "La Ceiba", 222_055),
        ("US", "Mississippi", "Gulfport", "West Gulfport", 71_856),
        ("VN", "", "Phú Quốc", "Phu Quoc", 179_480),
    ],
)
def test_a_town_listed_twice_is_counted_once_and_found_by_either_name(country, region, name, twin, people):
    (town,) = [
        each
        for each in towns_in(country)
        if each.name in (name, twin) and (each.population or 0) > people / 2
    ]
    assert (town.name, town.population) == (name, people)
    assert locate(name, region, country).town == locate(twin, region, country).town == town
    assert town in find_towns(twin, country=country)


def test_a_twin_is_not_left_behind_in_the_wrong_region():
    assert "Iligan City" not in {town.name for town in towns_in("PH", ["Soccsksargen"])}


@pytest.mark.parametrize(
    ("country", "names", "entries"),
    [
        ("US", ["Texarkana"], 2),
        ("US", ["Kansas City"], 2),
        ("US", ["Chino", "Chino Hills"], 2),
        ("US", ["Port Jefferson Station", "Lake Ronkonkoma", "Ronkonkoma"], 3),
        ("PH", ["Dupax Del Norte", "Dupax del Sur"], 2),
        ("MX", ["Texalpan de Arriba", "Texalpan de Abajo"], 2),
        ("MX", ["Bácum", "San José de Bácum"], 2),
        ("MX", ["Tixkokob", "Acanceh"], 2),
        ("HN", ["Guarita", "San Juan Guarita"], 2),
    ],
)
def test_neighbours_of_like_name_or_size_stay_two(country, names, entries):
    assert sum(town.name in names for town in towns_in(country)) == entries


def test_every_twin_left_its_name_to_a_town_of_the_gazetteer():
    twins = pd.read_csv(DATA / "geo" / "twins.csv", keep_default_na=False)
    kept = twins.merge(town_table(), on=["country", "name", "population"])
    assert len(kept) == len(twins) == 226
    for town in kept.itertuples():
        assert spelling(town.twin) in (town.spelling, *town.other_names.split("|"))
    assert town_table()["part_of"].isin([0, *town_table()["id"]]).all()


def test_the_other_name_holds_only_where_the_town_is():
    assert twin_names("ILIGAN", 8.23, 124.24) == ["Iligan City"]
    assert twin_names("Iligan City", 8.25, 124.4) == ["Iligan"]
    assert twin_names("Iligan", 14.6, 121.0) == []
