from dataclasses import replace

import pytest
from openpyxl import load_workbook

from core.case.files.writing import case_to_workbook
from core.case.model import Crossing
from core.case.network import lane_between
from tests.support import three_towns

MATRIX = ",Tijuana,Hermosillo,La Paz\nTijuana,0,870,1470\nHermosillo,870,0,900\nLa Paz,1470,900,0\n"
WITHOUT_MONEY = replace(three_towns(), lanes=None)


@pytest.mark.parametrize(
    ("source", "flags"),
    [
        ("distances-as-lanes/roads.csv", []),
        ("distances-as-lanes/roads.csv", ["--replace"]),
        ("From,To,Miles\nTijuana,La Paz,913.4157\n", []),
        ("Origen,Destino,Kilómetros\nLa Paz,Tijuana,1470\n", []),
        ("Tijuana,La Paz,1470\nHermosillo,La Paz,900\n", ["--values=km"]),
        (MATRIX, ["--values=km"]),
        ("km,Tijuana,Hermosillo\nLa Paz,1470,900\nTodos Santos,-,\n", ["--values=km"]),
    ],
)
def test_a_distance_is_priced_at_the_freight_rate(imported, source, flags):
    lane = lane_between(imported(source, *flags).case, "1", "13")
    assert (lane.km, lane.cost, lane.estimated) == (pytest.approx(1470), pytest.approx(1470 * 1.18), True)


def test_a_matrix_is_asked_what_it_holds(imported):
    assert "--values, choosing from: “cost”, “km”, “hours”" in imported(MATRIX).said
    lane = lane_between(imported(MATRIX, "--values=cost").case, "2", "13")
    assert (lane.cost, lane.estimated) == (900, False)


def test_a_cost_that_the_user_gave_outlasts_a_distance(imported):
    done = imported("from,to,km\nAlba,Cabo,300\n", into=three_towns(cost_per_t_km=2.0))
    lane = lane_between(done.case, "A", "C")
    assert (lane.km, lane.cost) == (300, 10)
    assert "keep the cost" in done.said


@pytest.mark.parametrize("flags", [[], ["--replace"]])
def test_kilometres_are_never_passed_off_as_money(imported, flags):
    case = imported("from,to,km\nAlba,Cabo,300\n", *flags, into=WITHOUT_MONEY).case
    assert not case.counts_money
    assert {lane.cost for lane in case.lanes} == {None}
    assert lane_between(case, "A", "C").km == 300


def test_hours_as_a_clock_shows_them(imported, odile):
    lane = lane_between(imported("hours-as-clock/lanes.xlsx").case, "1", "13")
    assert lane == replace(lane_between(odile, "1", "13"), hours=19.5)


def test_the_preview_names_the_towns_that_lose_their_lanes(imported):
    out = imported("distances-as-lanes/roads.csv", "--replace").out
    assert out.startswith("These lose all their lanes, and could get no food: Cabo San Lucas")


def test_an_emptied_lanes_sheet_is_offered_estimates(imported, odile, tmp_path):
    path = tmp_path / "case.xlsx"
    path.write_bytes(case_to_workbook(odile))
    workbook = load_workbook(path)
    workbook["lanes"].delete_rows(2, 999)
    workbook.save(path)
    assert "every town loses its lanes" in imported(path).said
    assert imported(path, "--empty-lanes=estimate").case == replace(odile, lanes=None)
    assert imported(path, "--empty-lanes=keep").out.startswith("Every town loses its lanes")


def test_crossings_are_known_by_name_or_asked_about(imported):
    text, ferry = "from,to,hours,cost\nCabo,Alba,9,40\n", (Crossing("C", "A", 9, 40),)
    case = replace(three_towns(cost_per_t_km=2.0), lanes=None)
    assert "“lanes”, “crossings”" in imported(text, into=case).said
    assert imported(text, into=case, name="ferry 2026.csv").case.crossings == ferry
    back = imported("from,to,hours\nAlba,Cabo,7\n", "--table=crossings", into=replace(case, crossings=ferry))
    assert back.case.crossings == (Crossing("C", "A", 7, 40),)
