from dataclasses import replace

import pandas as pd
import pytest

from core.case.display_names import place_labels
from core.case.files.reading import read_case, read_case_bytes
from core.case.files.writing import case_to_zip
from core.case.model import Center, Disruption, Lane, Place
from core.case.network import lane_between, network_of
from core.editing.additions import add_center, add_place, add_scenario, place_near, usual_center
from core.editing.change_summary import differences
from core.editing.data_frames import case_from_tables, case_to_tables
from core.editing.lane_editor import lanes_from, with_lanes_from, with_lanes_listed
from core.editing.need_from_population import fill_preview, from_population, with_fill
from core.editing.removals import remove_center, remove_place, remove_scenario
from core.editing.settings import with_settings
from core.editing.table_editor import demand_grid, table_of, with_table
from core.wording.problems import InputError
from tests.support import three_towns

ODILE = read_case("odile")
LA_PAZ, MOCHIS, TOPOLOBAMPO, CABO = "13", "3", "11", "17"
WITH_LA_PAZ = add_center(ODILE, usual_center(ODILE, LA_PAZ))


def said(change, *arguments, **cells):
    with pytest.raises(InputError) as refusal:
        change(*arguments, **cells)
    return [str(problem) for problem in refusal.value.problems]


def test_a_new_center_has_the_median_figures_and_a_marked_lane_to_every_place():
    assert WITH_LA_PAZ.centers[-1] == Center(LA_PAZ, 50, 10_999, 4)
    added = WITH_LA_PAZ.lanes[len(ODILE.lanes) :]
    assert WITH_LA_PAZ.lanes[: len(ODILE.lanes)] == ODILE.lanes
    assert [(lane.center, lane.estimated) for lane in added] == [(LA_PAZ, True)] * 21
    assert "cross the sea" in str(WITH_LA_PAZ.warnings[0])


def test_an_estimate_across_the_sea_follows_the_ferry():
    assert lane_between(WITH_LA_PAZ, LA_PAZ, "1") == Lane(LA_PAZ, "1", 2459, 1513, 28.8, (TOPOLOBAMPO,), True)
    # The port has no lanes of its own: its estimate comes from Los Mochis, 22 km away.
    port, ferry = lane_between(WITH_LA_PAZ, LA_PAZ, TOPOLOBAMPO), lane_between(ODILE, MOCHIS, LA_PAZ)
    assert ferry.cost - 40 < port.cost < ferry.cost
    assert (port.hours, port.via) == (pytest.approx(7, abs=0.2), ())


def test_an_estimate_along_the_peninsula_pays_no_ferry():
    lane = lane_between(WITH_LA_PAZ, LA_PAZ, CABO)
    # 145 km in a straight line × 1.2 × 1.18 a km.
    assert (lane.km, lane.cost, lane.via) == (pytest.approx(174, abs=0.5), pytest.approx(205.4, abs=0.5), ())


def test_a_new_place_is_reached_like_its_neighbour():
    case = add_place(ODILE, name="El Centenario", lat="24.1", lon="110°24' W", baseline="1", surge="4")
    assert case.places[-1] == Place("23", "El Centenario", 24.1, -110.4, 1, 4)
    assert network_of(case).estimated[:, -1].all()
    assert 0 < lane_between(case, MOCHIS, "23").cost - lane_between(case, MOCHIS, LA_PAZ).cost < 20
    assert (place_near(case, 24.101, -110.4).id, place_near(ODILE, 24.1, -110.4)) == ("23", None)


def test_lanes_are_estimated_without_a_cost_for_each_km():
    case = add_place(three_towns(), name="Duna", lat=24.0, lon=-110.01, baseline=1, surge=0)
    assert network_of(case).has_lane.all()
    assert lane_between(case, "B", "1").cost == pytest.approx(2, abs=0.05)


def test_moving_a_place_renews_only_its_estimates():
    places = table_of("places", WITH_LA_PAZ)
    places.loc[places["id"] == CABO, "lat"] = 23.5
    moved = with_table("places", WITH_LA_PAZ, places)
    assert [(lane.center, lane.place) for lane in set(moved.lanes) - set(WITH_LA_PAZ.lanes)] == [
        (LA_PAZ, CABO)
    ]
    assert lane_between(moved, LA_PAZ, CABO).km == pytest.approx(99, abs=1)


def test_a_lane_stops_being_an_estimate_when_its_cost_is_typed():
    lanes = lanes_from(LA_PAZ, WITH_LA_PAZ)
    lanes.loc[0, "cost"], lanes.loc[1, "hours"] = 2000, 15
    edited = with_lanes_from(LA_PAZ, WITH_LA_PAZ, lanes)
    assert list(lanes_from(LA_PAZ, edited)["estimated"][:3]) == [False, True, True]
    # The editor hands back its stale mark with the next edit.
    assert with_lanes_from(LA_PAZ, edited, lanes) == edited


def test_lanes_show_stops_by_name_and_read_back():
    lanes = lanes_from("1", ODILE)
    assert lanes.set_index("place").loc[CABO, "via"] == "Topolobampo; La Paz"
    assert with_lanes_from("1", ODILE, lanes) == ODILE


def test_listing_the_estimates_changes_no_cost():
    unlisted = replace(ODILE, lanes=None)
    listed = with_lanes_listed(unlisted)
    assert len(listed.lanes) == 10 * 21
    assert (network_of(listed).cost == network_of(unlisted).cost).all()
    assert lanes_from("1", unlisted)["estimated"].all()


def test_problems_call_rows_by_name():
    lanes = lanes_from("1", ODILE)
    twice = pd.concat([lanes, lanes[:1]])
    assert said(with_lanes_from, "1", ODILE, twice) == [
        "Tijuana – Hermosillo, “Place”: It is listed twice. Keep only one of the two rows."
    ]
    demand = demand_grid(ODILE)
    demand.loc["La Paz", "S1"] = -1
    assert said(with_table, "demand", ODILE, demand)[0].startswith("La Paz, “Whole peninsula”: ")
    lost_sign = said(add_place, ODILE, name="Loreto", lat=26, lon=111.3, baseline=0, surge=0)
    assert lost_sign[0].startswith("Loreto, “Longitude”: This place is far")


def test_namesakes_are_told_apart():
    case = three_towns()
    places = [replace(p, name="Loreto", region=r) for p, r in zip(case.places, "XYY", strict=True)]
    labels = place_labels(replace(case, places=tuple(places)))
    assert labels == {"A": "Loreto (X)", "B": "Loreto (Y) (B)", "C": "Loreto (Y) (C)"}


def test_removing_a_place_says_what_goes_with_it():
    case = three_towns()
    north = replace(case.scenarios[0], disruptions=(Disruption("B", 0.5),))
    lanes = (case.lanes[0], Lane("A", "C", 10, via=("B",)), *case.lanes[2:])
    removal = remove_place(replace(case, lanes=lanes, scenarios=(north, case.scenarios[1])), "B")
    assert list(map(str, removal.losses)) == [
        "The center, with room for 30 t.",
        "Lanes: 3.",
        "Figures of demand in scenarios: 1.",
        "Disruptions: 1.",
        "Its baseline need of 10 t and its surge of 20 t.",
        "Its stop on lanes that pass through it, which keep their cost: 1.",
    ]
    assert removal.case.lanes == (Lane("A", "C", 10),)
    assert read_case_bytes("case.zip", case_to_zip(removal.case)) == removal.case
    assert said(remove_place, removal.case, "A") == [
        "Alba is the only center. Make another place a center first."
    ]


def test_removing_a_center_names_the_places_left_unreached():
    case = replace(three_towns(), lanes=(Lane("A", "B", 2), Lane("B", "C", 5)))
    assert str(remove_center(case, "B").losses[-1]) == "The only lane to Cabo, which will get nothing."
    assert remove_center(WITH_LA_PAZ, LA_PAZ).case == ODILE


def test_a_scenario_comes_and_goes():
    case = add_scenario(ODILE, "Norma", 0.25)
    assert (case.scenarios[-1].id, case.probabilities["S6"]) == ("S6", 0.2)
    removal = remove_scenario(case, "S6")
    assert removal.case == ODILE
    assert "20.0%" in str(removal.losses[0])


def test_demand_from_population(sample):
    fill = from_population(sample, share=0.1, days=7, ration_g=555)
    # 136,285 people × 10% × 7 days × 555 g.
    assert (fill.needs["03008"], fill.skipped) == (52.947, ("Culiacán",))
    filled = with_fill(sample, fill, "surge")
    assert (filled.place("03008").surge, filled.place("25006")) == (52.947, sample.place("25006"))

    one, scenario = from_population(sample, 1, 2, 500, ["03008"]), sample.scenarios[0]
    assert list(fill_preview(sample, one, scenario).iloc[0])[1:] == [136_285, 68, 136.285]
    assert with_fill(sample, one, scenario).scenarios[0].demand == {**scenario.demand, "03008": 136.285}


def test_differences_name_the_changes_and_count_rows():
    assert list(map(str, differences(with_settings(ODILE, truck_t=8), WITH_LA_PAZ))) == [
        "Centers added: La Paz (50 t).",
        "Settings: Load of a truck goes from 8 t to 20 t.",
        "Settings: 0 added, 1 changed, 0 removed.",
        "Centers: 1 added, 0 changed, 0 removed.",
        "Lanes: 21 added, 0 changed, 0 removed.",
    ]


@pytest.mark.parametrize(
    ("table", "column", "value"),
    [
        ("places", "baseline", 7.0),
        ("scenarios", "name", "Norte"),
        ("lanes", "cost", 3.0),
        ("demand", "north", 9.0),
    ],
)
def test_an_edit_gives_the_case_that_reading_every_table_would(table, column, value):
    tables = case_to_tables(three_towns())
    tables[table].loc[0, column] = value
    edited = with_table(table, three_towns(), tables[table])
    assert edited == case_from_tables(tables) != three_towns()
    assert edited.warnings == ()


def test_an_edit_that_changes_an_id_is_checked_against_the_demand():
    scenarios = table_of("scenarios", three_towns())
    scenarios.loc[0, ["id", "name"]] = "west", "West"
    assert any(
        "no scenario “north”" in each for each in said(with_table, "scenarios", three_towns(), scenarios)
    )
