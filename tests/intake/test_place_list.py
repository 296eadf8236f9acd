import random
from dataclasses import replace

import pytest

from core.case.files.opening import read_sheets
from core.intake.place_list import read_places
from core.intake.questions import Answers, QuestionError
from core.intake.which_place import regions_differ
from tests.support import shared

pytestmark = pytest.mark.slow

LA_PAZ, SAN_JUAN = "13", "14"


def listed(text, **answers):
    return read_places(read_sheets("list.csv", text.encode())[0], Answers(**answers))


def test_row_numbers_are_not_the_ids_of_the_case(imported, odile):
    done = imported("row-ids-overwrite/shelters.csv")
    assert done.case.places[:22] == odile.places
    assert [place.name for place in done.case.places[22:]] == ["Escuela Uno", "Gimnasio Dos", "Salón Tres"]
    assert "need 0 t even if hit" in done.said


def test_beside_row_numbers_a_name_finds_its_place(imported, odile):
    case = imported("id,name,population\n1,La Paz,7\n2,Hermosillo,8\n3,Mazatlán,9\n").case
    assert [place.name for place in case.places] == [place.name for place in odile.places]
    assert [case.place(each).population for each in (LA_PAZ, "2", "6", "1")] == [7, 8, 9, 1_301_000]


def test_the_ids_of_the_case_still_rename_and_move(imported):
    done = imported("id,name,lat,lon\n13,La Paz,23.7,-105.3\n2,HMO,29.0887,-110.9668\n1,Tijuana,32.5,-117\n")
    assert len(done.case.places) == 22
    assert done.out.splitlines()[:2] == ["La Paz moves 512 km.", "Hermosillo is renamed HMO."]


@pytest.mark.parametrize(
    ("source", "reason"),
    [
        ("namesake-merge/census.csv", "km from the one in the case"),
        ("name,state,population\nSan Juan,Durango,41\n", "is in Durango"),
        ("name,state,population\nSan Juan,DGO,41\n", "is in DGO"),
        ("name,state,population\nSan Juan,Baja California,41\n", "is in Baja California and"),
    ],
)
def test_a_namesake_is_no_match(imported, odile, source, reason):
    done = imported(source, "--update-only")
    assert done.case == odile
    assert reason in done.said


def test_a_namesake_is_added_without_taking_over_the_name(imported, odile):
    case = imported("namesake-merge/census.csv").case
    assert case.place(SAN_JUAN) == odile.place(SAN_JUAN)
    assert [(place.id, place.population) for place in case.places[22:]] == [
        ("San Juan (Durango)", 41),
        ("El Pino", 350),
    ]


@pytest.mark.parametrize("code", ["03", "BCS", "B.C.S.", "MX-BCS"])
def test_a_code_does_not_replace_a_regions_name(imported, code):
    place = imported(f"name,state,population\nLa Paz,{code},9\n").case.place(LA_PAZ)
    assert (place.region, place.population) == ("Baja California Sur", 9)


@pytest.mark.parametrize(
    "pair",
    [("Veracruz", "Veracruz de Ignacio de la Llave"), ("St. Ann", "Saint Ann Parish"), ("Dgo.", "Durango")],
)
def test_a_region_has_several_spellings(pair):
    assert not regions_differ(*pair)


@pytest.mark.parametrize(
    ("source", "people"),
    [
        ("no-header-row/people.csv", {LA_PAZ: 250_100, "12": 7_200, "17": 202_700}),
        ("250100;La Paz\n7200;Todos Santos\n", {LA_PAZ: 250_100, "12": 7_200}),
        ("ods/people.ods", {LA_PAZ: 250_100}),
        ("second-header-row/census.xlsx", {LA_PAZ: 290_000, "6": 500_000}),
        ("NOM_ENT,NOM_MUN,NOM_LOC,POBTOT\nBaja California Sur,La Paz,Todos Santos,7185\n", {"12": 7_185}),
        ("Población,Habitantes\nLa Paz,250100\n", {LA_PAZ: 250_100}),
        ("Sitio,Total\n#loc+name,#population+total\nLa Paz,250100\n", {LA_PAZ: 250_100}),
    ],
)
def test_populations_are_updated(imported, odile, source, people):
    expected = tuple(replace(each, population=people.get(each.id, each.population)) for each in odile.places)
    assert imported(source).case.places == expected


def test_small_figures_with_no_header_are_asked_about(imported):
    text = "La Paz,120\nTodos Santos,7\n"
    assert "--column" in imported(text).said
    assert imported(text, "--column", "surge=B").case.place(LA_PAZ).surge == 120


@pytest.mark.parametrize(
    "source",
    [
        "map-exports/sites.csv",
        "map-exports/sites.geojson",
        'name,coordinates\nLa Paz,"24.1, -110.3"\n',
        "La Paz,-110.3,24.1\nTijuana,-117.0,32.5\n",
    ],
)
def test_positions_from_a_map(imported, source):
    case = imported(source).case
    assert (len(case.places), case.place(LA_PAZ).lat, case.place(LA_PAZ).lon) == (22, 24.1, -110.3)


def test_new_places_get_their_need_from_their_people(imported):
    done = imported("new-places-need-needs/towns.csv")
    # 750 people × 20% × 7 days × 555 g
    assert [(each.name, each.baseline, each.surge) for each in done.case.places[22:]] == [
        ("Santiago", 0, 0.583),
        ("Miraflores", 0, 1.088),
    ]
    assert "is an assumption" in done.said


def test_bare_tonnes_beside_a_town_are_asked_about(imported):
    text = "Localidad,Toneladas\nLa Paz,30\n"
    assert "“places”, “centers”" in imported(text).said
    assert "--column surge=" in imported(text, "--table=places").said
    assert imported(text, "--column=surge=Toneladas").case.place(LA_PAZ).surge == 30


def test_a_town_may_be_named_like_a_total(imported):
    assert imported("name,lat,lon,region\nSuma,21.09,-89.15,Yucatán\n").case.places[-1].name == "Suma"


def test_everyone_affected_is_fed(imported):
    place = imported("Localidad,Damnificados\nLa Paz,1000\n").case.place(LA_PAZ)
    assert (place.surge, place.population) == (3.885, 244_219)


def test_a_name_is_enough_and_what_cannot_be_found_is_named(imported):
    done = imported("town,population\nLoreto,16000\nCiudad Constitución,44000\nXyzzyq,50\n")
    assert [(each.name, round(each.lat)) for each in done.case.places[22:]] == [
        ("Loreto", 26),
        ("Ciudad Constitución", 25),
    ]
    assert "are left out: Xyzzyq" in done.said


def test_most_of_a_list_is_left_out_only_if_the_user_agrees(imported):
    text = "town,population\nLoreto,16000\nQwfpgj,44000\nXyzzyq,50\n"
    assert "--skip-unlocated" in imported(text).said
    assert len(imported(text, "--skip-unlocated").case.places) == 23


def test_replacing_the_places_keeps_the_centers(imported, odile):
    done = imported(
        "name,lat,lon,population\nLa Paz,24.14,-110.31,9\nSantiago,23.48,-109.72,750\n", "--replace"
    )
    assert done.case.centers == odile.centers
    assert [place.name for place in done.case.places if place.surge] == ["La Paz", "Santiago"]
    assert "Places removed: Cabo San Lucas" in done.out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,surge\nLa Paz,5\nLA PAZ,9\n", "row 3, column name: “La Paz” is already in row 2"),
        ("name,lat,lon\nSantiago,23.48,\n", "row 2, column lon: The cell is empty"),
        ("name,lat,lon\nSantiago,23.48,109.72\n", "row 2, column lon: This place is far from the others"),
        ("id,surge\n99,5\n", "row 2, column id: There is no place “99”"),
    ],
)
def test_bad_input_names_its_cell(imported, text, message):
    done = imported(text)
    assert done.status == 2
    assert message in done.said


@pytest.mark.parametrize("seed", range(12))
def test_nobody_is_counted_twice_or_dropped(seed):
    chance = random.Random(seed)
    states = [
        [chance.randint(1, 300) for _town in range(chance.randint(2, 9))]
        for _state in range(chance.randint(2, 6))
    ]
    rows, totals_first, nested = [], chance.random() < 0.5, seed % 3
    for state, towns in enumerate(states):
        parts = [(f"Town {state} {at}", people) for at, people in enumerate(towns)]
        total = [(f"State {state}", sum(towns))] if nested else []
        rows += total + parts if totals_first else parts + total
    everyone = sum(map(sum, states))
    rows = [("Nation", everyone)] * (nested == 2 and totals_first) + rows
    text = "".join(f"{name},{people},{20 + at / 100},-100\n" for at, (name, people) in enumerate(rows))
    places = listed(f"name,population,lat,lon\n{text}").places
    assert sum(place.population for place in places) == everyone


def test_totals_are_known_by_their_label_or_code():
    places = listed(
        "id,name,population,lat,lon\n12000,Guerrero,3540685,17.6,-99.9\n12001,Acapulco,779566,16.86,-99.88\n"
        "12029,Chilpancingo,283354,17.55,-99.5\n9998,Localidades de una vivienda,80,,\n0,Total del municipio,7,,\n"
    ).places
    assert [(place.name, place.region) for place in places] == [
        ("Acapulco", "Guerrero"),
        ("Chilpancingo", "Guerrero"),
    ]


@pytest.mark.parametrize(
    ("name", "asks", "places", "people"),
    [
        ("inegi_localidades_durango.csv", None, 1309, 580_473),
        ("us_census_counties_gazetteer.txt", None, 3221, 312_471_327),
        ("hdx_caf_population_adm2.csv", "add_up", 40, None),
        ("hxl_somalia_drought.csv", "skip_unlocated", 30, None),
        ("refugios_acapulco_2026.csv", None, 53, None),
        ("inegi_censo2020_municipios_latin1.csv", "places.population", 2350, None),
    ],
)
def test_agency_files_need_one_question_at_most(name, asks, places, people):
    (sheet,) = read_sheets(name, shared(f"planner-files/{name}").read_bytes())
    answers = Answers()
    if asks:
        with pytest.raises(QuestionError) as asked:
            read_places(sheet, answers)
        question = asked.value.question
        assert question.key == asks
        answers = answers.given(question, next(each for each in question.options if each in ("yes", "Total")))
    found = read_places(sheet, answers).places
    assert len(found) >= places
    total = sum(place.population or 0 for place in found)
    assert total == people if people else total <= 126_014_024
    assert sum(place.surge for place in found) > 0
