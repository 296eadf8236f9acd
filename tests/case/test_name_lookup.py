import pytest

from core.case.files.reading import read_case_bytes
from core.case.name_lookup import Directory
from core.sheets.references import UnknownReferenceError
from core.wording.problems import InputError
from tests.support.case_files import Files


def test_a_shortened_name_is_offered_its_town_unless_it_fits_several():
    centers = Directory("center", {"1": "Acapulco de Juárez", "2": "Tecpan de Juárez"})
    with pytest.raises(UnknownReferenceError, match="Did you mean “Acapulco de Juárez”"):
        centers.find("acapulco")
    with pytest.raises(UnknownReferenceError, match=r"add it there\.$"):
        centers.find("Juárez")


def references(la_paz="La Paz", culiacan="Culiacán", via="Topolobampo"):
    """Every table that refers to a place or a center."""
    return {
        "centers": f"place,capacity\n{culiacan},90\n{la_paz},50\n",
        "lanes": f'center,place,cost,via\n{culiacan},{la_paz},9,\n{culiacan},03008,7,"{via}"\n',
        "crossings": f"from,to,hours\n{culiacan},{la_paz},8\n",
        "fleet": f"center,trucks,tonnes\n{la_paz},2,10\n",
        "demand": f"place,S1\n{la_paz},12\n",
        "disruptions": f"scenario,place,stock_lost\nS1,{la_paz},0.4\n",
    }


def test_the_tables_of_a_case_may_refer_to_a_place_by_an_official_form():
    official = references("Municipio de La Paz", "Cd. de Culiacán", "Mpio. Topolobampo")
    assert Files().read(**official) == Files().read(**references())


@pytest.mark.parametrize(
    ("via", "stops"),
    [
        ("La Paz, Municipio", ("03003",)),
        ("Mpio. Topolobampo, Municipio de La Paz", ("25001", "03003")),
        ("La Paz, Capital", ("03003", "9")),
        ("topolobampo capital", ("25001", "9")),
    ],
)
def test_a_route_of_known_names_is_not_taken_for_one_official_form(via, stops):
    files = Files()
    case = files.read(places=files.text["places"] + "9,Capital,,24,-110,,0,0\n", **references(via=via))
    assert case.lanes[1].via == stops


QUEZON = "4,Quezon,7.73,125.099,0,14\n"
QUEZON_CITY = "5,Quezon City,14.649,121.051,0,900\n"


def philippine(places, name):
    tables = {
        "settings.csv": "key,value\ndonations,9\n",
        "places.csv": f"id,name,lat,lon,baseline,surge\n1,Iligan,8.229,124.243,0,266\n{places}",
        "centers.csv": "place,capacity\nCity of Iligan,9\n4,9\n",
        "lanes.csv": f"center,place,cost\nIligan City,{name},3\n4,{name},2\n",
    }
    return read_case_bytes("case.zip", Files.archive(tables))


@pytest.mark.parametrize(
    ("places", "name", "said"),
    [
        (QUEZON, "Quezon City", "name of another town. If you mean Quezon, write “Quezon”"),
        (QUEZON + QUEZON_CITY, "City of Quezon", "could be: Quezon and Quezon City"),
    ],
)
def test_a_case_is_refused_once_where_another_town_may_be_meant(places, name, said):
    with pytest.raises(InputError, match=said) as refusal:
        philippine(places, name)
    assert [(each.row, each.column) for each in refusal.value.problems] == [(2, "place")]


def test_a_name_as_listed_comes_before_any_other_form():
    lane = philippine(QUEZON + QUEZON_CITY, "quezon city").lanes[0]
    assert (lane.center, lane.place) == ("1", "5")
