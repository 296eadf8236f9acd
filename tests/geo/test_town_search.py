import pytest

from core.geo.town_search import find_towns

GUERRERO = [(16.85, -99.9), (17.55, -99.5)]


@pytest.mark.parametrize(
    ("query", "name", "region"),
    [
        ("MAZATLAN", "Mazatlán", "Sinaloa"),
        ("Acapulco", "Acapulco de Juárez", "Guerrero"),
        ("Acapluco", "Acapulco de Juárez", "Guerrero"),
        ("Chilpancingo de los Bravo", "Chilpancingo", "Guerrero"),
        ("Tacloban City", "Tacloban", "Eastern Visayas"),
        ("CDMX", "Mexico City", "Mexico City"),
        ("Ciudad de México", "Mexico City", "Mexico City"),
        ("Loreto, Zacatecas", "Loreto", "Zacatecas"),
        ("loreto baja", "Loreto", "Baja California Sur"),
        ("Palo, Leyte, Philippines", "Palo", "Eastern Visayas"),
        ("St Anns Bay", "Saint Ann’s Bay", "Saint Ann Parish"),
        ("Montego", "Montego Bay", "Saint James Parish"),
    ],
)
def test_the_town_meant_comes_first(query, name, region):
    first = find_towns(query)[0]
    assert (first.name, first.region) == (name, region)


def test_the_namesake_near_the_case_comes_first():
    assert find_towns("Atoyac", GUERRERO)[0].region == "Guerrero"
    assert find_towns("Atoyac", [(20.0, -103.5)])[0].region == "Jalisco"
    assert find_towns("La Paz", [(23.0, -109.7)])[0].country == "MX"
    assert find_towns("La Paz")[0].country == "BO"


def test_a_search_keeps_to_its_country_and_its_length():
    assert [town.country for town in find_towns("San José", country="PH", most=3)] == ["PH"] * 3


@pytest.mark.parametrize("query", ["", "?", ", Guerrero", "xqzxq", "(.*", "Acapulco, Sonora"])
def test_nothing_fits(query):
    assert find_towns(query) == []
