import csv
import re

import pytest

from core.geo.geocoding import Located, guess_country, locate, locate_all
from tests.support import shared

GUERRERO = [(16.85, -99.9), (17.55, -99.5)]


@pytest.mark.parametrize(
    ("name", "region", "town", "state"),
    [
        ("Atoyac", "", "Atoyac de Álvarez", "Guerrero"),
        ("Atoyac", "Jal.", "Atoyac", "Jalisco"),
        ("Atoyac, Jalisco", "", "Atoyac", "Jalisco"),
        ("Atoyac", "Jalsico", "Atoyac", "Jalisco"),
        ("Acapulco, México", "", "Acapulco de Juárez", "Guerrero"),
        ("Loreto, B.C.S., Mexico", "", "Loreto", "Baja California Sur"),
        ("ACAPULCO", "Zona 3", "Acapulco de Juárez", "Guerrero"),
        ("Cd. de México", "", "Mexico City", "Mexico City"),
        ("Puebla", "", "Puebla", "Puebla"),
        ("Cajeme", "Sonora", "Ciudad Obregón", "Sonora"),
    ],
)
def test_a_sure_town(name, region, town, state):
    found = locate(name, region, "MX", GUERRERO).town
    assert (found.name, found.region) == (town, state)


@pytest.mark.parametrize(
    ("name", "region", "candidate"),
    [
        ("Emiliano Zapata", "", "Emiliano Zapata"),
        ("Acapluco", "", "Acapulco de Juárez"),
        ("Acapulco", "Sonora", "Acapulco de Juárez"),
        ("Todos Santos", "", "Todos Santos"),
    ],
    ids=["namesakes", "a typo", "another region", "small and far"],
)
def test_a_doubt_is_never_settled_silently(name, region, candidate):
    found = locate(name, region, "MX", GUERRERO)
    assert (found.town, found.candidates[0].name) == (None, candidate)


@pytest.mark.parametrize("name", ["", "—", "Xqzxq"])
def test_an_unknown_name_has_no_candidates(name):
    assert locate(name, country="MX") == Located()


def test_names_are_placed_with_no_country_given():
    found = locate_all(["Savannah, Georgia", "Kingston, Jamaica", "Tacloban City", "La Habana", "Kingston"])
    assert [each.town and each.town.country for each in found] == ["US", "JM", "PH", "CU", None]


def test_a_list_of_municipalities_is_placed_at_their_seats():
    found = locate_all(["Mulegé", "Comondú", "La Paz"], ["BCS"] * 3, "MX")
    assert [each.town.name for each in found] == ["Santa Rosalía", "Ciudad Constitución", "La Paz"]


@pytest.mark.parametrize(
    ("names", "country"),
    [
        (["Kingston", "Montego Bay", "Mandeville"], "JM"),
        (["Acapulco", "Chilpancingo", "Iguala"], "MX"),
        (["Tacloban City", "Ormoc City", "Palo"], "PH"),
        (["San José"], None),
        (["Bodega norte", "Bodega sur"], None),
        ([], None),
    ],
)
def test_a_lists_country_is_guessed_only_when_clear(names, country):
    assert guess_country(names) == country


def test_the_census_is_placed_in_the_right_states():
    path = shared("planner-files/inegi_censo2020_municipios_latin1.csv")
    rows = [row for row in csv.reader(path.read_text("latin-1").splitlines()) if len(row) > 2]
    names, states, state = [], [], ""
    for code, name, *_figures in rows:
        if re.search(r"\d\d \d{3}", code):
            names.append(name)
            states.append(state)
        else:
            state = name
    towns = [each.town for each in locate_all(names, states, guess_country(names))]
    assert sum(map(bool, towns)) / len(names) > 0.97
    assert len({(state, town.region) for state, town in zip(states, towns, strict=True) if town}) == 32
