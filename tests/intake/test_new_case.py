import json
import random

import pytest

from core.case.files.reading import read_case
from core.cli.main import main
from core.intake.area import usual_min_population


@pytest.fixture
def new(tmp_path, capsys):
    def run(*flags, centers="Town,Capacity\nKingston,300\nMontego Bay,100\n"):
        (tmp_path / "centers.csv").write_text(centers, encoding="utf-8")
        given = ["--out", str(tmp_path / "case"), "--centers", str(tmp_path / "centers.csv"), "--json"]
        status = main(["new", *given, "--donations", "250", *flags])
        printed = capsys.readouterr()
        if status:
            assert (status, printed.out, (tmp_path / "case").exists()) == (2, "", False)
            return printed.err
        return json.loads(printed.out), read_case(tmp_path / "case")

    return run


def test_a_country_gives_a_case_that_owes_nothing_to_the_example(new, tmp_path, capsys):
    record, case = new("--country", "JM")
    settings = case.settings
    assert (settings.name, settings.currency, settings.timezone) == ("Jamaica", "JMD", "America/Jamaica")
    assert (settings.estimates, settings.budget, case.counts_money) == ("by land", None, False)
    assert {case.name_of(each.place): each.capacity for each in case.centers} == {
        "Kingston": 300,
        "Montego Bay": 100,
    }
    assert 10 <= record["places"] == len(case.places) <= 60
    for place in case.places:
        assert place.population >= record["min_population"]
        assert place.surge == pytest.approx(place.population * 0.2 * 7 * 555e-6, abs=1e-3)
    assert any("Gilbert 1988" in each.name for each in case.scenarios)
    for approach in "cc", "sb":
        assert main(["solve", str(tmp_path / "case"), "--approach", approach, "--json"]) == 0
        assert sum(json.loads(capsys.readouterr().out)["stock"].values()) == pytest.approx(250)


def test_an_own_list_keeps_its_needs_and_the_rest_are_assumed(new, tmp_path):
    (tmp_path / "mine.csv").write_text("name,lat,lon,population,surge\nA,18,-76.8,1000,\nB,18.4,-77.9,50,9\n")
    flags = "--share-affected", "50%", "--period-days", "10", "--ration-g", "400"
    _record, case = new("--places", str(tmp_path / "mine.csv"), *flags, centers="place,capacity\nA,5\n")
    assert [each.surge for each in case.places] == [2, 9]
    settings = case.settings
    assert (settings.share_affected, settings.period_days, settings.ration_g) == (0.5, 10, 400)
    assert (settings.currency, settings.timezone) == ("JMD", "America/Jamaica")


def test_a_warehouse_may_lie_outside_the_region(new):
    record, case = new("--country", "JM", "--region", "Saint James")
    kingston = case.place(case.centers[0].place)
    assert (kingston.name, kingston.surge) == ("Kingston", 0)
    assert any("Kingston" in warning for warning in record["warnings"])


def test_a_region_with_no_storms_is_told_why_it_has_no_scenarios(new):
    record, case = new("--country", "PY", centers="town,capacity\nAsunción,100\n")
    assert (case.scenarios, case.settings.gamma > 0) == ((), True)
    assert any("no scenarios" in sentence for sentence in record["warnings"])


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ((), "give --country, or your own list with --places"),
        (("--country", "JM", "--budget", "1000"), "Give --cost-per-t-km too"),
        (("--country", "JM", "--share-affected", "20"), "--share-affected: “20” is not a share"),
        (("--country", "JM", "--share-affected", "0"), "--share-affected: With 0 here"),
        (("--country", "JM", "--donations", ""), "--donations"),
        (("--country", "JM", "--min-population", "9000000"), "Lower the smallest population"),
        (("--country", "MX", "--region", "Gerrero"), "Guerrero"),
    ],
)
def test_bad_flags_are_refused_with_the_remedy(new, flags, said):
    assert said in new(*flags)


def test_a_question_names_its_flag_and_the_flag_answers_it(new):
    centers = "Town,Alpha,Beta\nKingston,1,2\n"
    assert "--column" in new("--country", "JM", centers=centers)
    _record, case = new("--country", "JM", "--column", "capacity=Beta", centers=centers)
    assert case.centers[0].capacity == 2


def test_the_users_own_list_is_never_overwritten(new, tmp_path):
    assert "would overwrite" in new("--country", "JM", "--out", str(tmp_path))


def test_the_usual_smallest_population_keeps_ten_to_sixty_towns():
    draw = random.Random(2)
    for count in (1, 9, 60, 61, 200, 5000) * 10:
        least, spread = draw.randint(100, 90_000), draw.choice([1.5, 30, 3000])
        people = draw.sample(range(least, int(least * spread) + 2 * count), count)
        threshold = usual_min_population(people)
        assert min(count, 10) <= sum(each >= threshold for each in people) <= 60


@pytest.mark.parametrize(
    "listed",
    [
        "NOM_ENT,NOM_LOC,POBTOT\nGuerrero,Acapulco,900\nOaxaca,Xyzzyq,70\nSonora,Hermosillo,500\n",
        "name,population\nAcapulco,900\nMonterrey,70\nHermosillo,500\n",
        "name,lat,lon,population\nAcapulco,16.86,-99.88,900\nB,17.06,-96.72,70\nC,18.92,-99.23,500\n",
    ],
)
def test_a_region_narrows_an_own_list(new, tmp_path, listed):
    (tmp_path / "mine.csv").write_text(listed)
    flags = "--places", str(tmp_path / "mine.csv"), "--country", "MX", "--region"
    centers = "town,capacity\nAcapulco,5\n"
    assert "No place of this list is in Yucatán" in new(*flags, "Yucatan", centers=centers)
    record, case = new(*flags, "Guerrero", centers=centers)
    assert (record["name"], [each.name for each in case.places]) == ("Guerrero, Mexico", ["Acapulco"])
    assert "Rows left out for being outside Guerrero (2)" in record["warnings"][0]


def test_warehouses_with_no_towns_get_one_question(new):
    said = new("--country", "JM", centers="Warehouse,Capacity\nNorth shed,30\nBig store,40\nUnit 7,5\n")
    (line,) = said.splitlines()
    assert "Where are these warehouses: North shed, Big store" in line
    listed = "Bodega,Zona,Toneladas\nNave A,Kingston,30\nNave B,Montego Bay,40\n"
    assert "--column place=" in new("--country", "JM", centers=listed)
    assert "Where are these" in new("--country", "JM", "--column", "place=none", centers=listed)
    _record, case = new("--country", "JM", "--column", "place=Zona", centers=listed)
    assert [case.name_of(each.place) for each in case.centers] == ["Kingston", "Montego Bay"]
