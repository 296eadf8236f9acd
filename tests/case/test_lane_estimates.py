"""Estimates by land, from the case's file to its lanes, its edits and its map."""

import subprocess
import sys
from dataclasses import replace

import pytest

from core.case.checks.sea import with_sea_warnings
from core.case.clock import lanes_in
from core.case.files.reading import read_case, read_case_bytes
from core.case.files.writing import case_to_zip, write_case_folder
from core.case.model import Case, Center, Crossing, Disruption, Lane, Place, Settings
from core.case.network import lane_between
from core.case.outcome import observed_outcome
from core.editing.crossings import suggested_crossing, with_crossing
from core.editing.lane_editor import lanes_from, with_lanes_from, with_lanes_listed
from core.editing.settings import with_settings
from core.editing.table_editor import table_of, with_table
from core.geo.sphere import great_circle_km
from core.wording.problems import InputError
from tests.support.coasts import FERRY, GULF

pytestmark = pytest.mark.slow


def km(one, other):
    one, other = GULF.place(one), GULF.place(other)
    return float(great_circle_km(one.lat, one.lon, other.lat, other.lon))


def warnings(case):
    return " ".join(map(str, read_case_bytes("case.zip", case_to_zip(case)).warnings))


def test_a_lane_on_land_is_as_in_format_1():
    straight = with_settings(GULF, estimates="straight")
    assert lane_between(GULF, "durango", "mazatlan") == lane_between(straight, "durango", "mazatlan")


def test_with_no_ferry_a_lane_goes_round_the_sea():
    lane = lane_between(GULF, "durango", "lapaz")
    assert 2700 < lane.km < 3200
    assert (lane.cost, lane.hours) == pytest.approx((2 * lane.km, lane.km / 60))
    assert not lane.by_sea


def test_an_island_is_a_boat_trip_and_is_named():
    lane, direct = lane_between(GULF, "durango", "maria"), km("durango", "maria")
    assert (lane.km, lane.hours, lane.cost) == pytest.approx((direct, direct / 20 + 6, 2 * direct))
    assert lane.by_sea
    assert "to the rest: Isla María Madre." in warnings(GULF)


def test_a_lane_through_a_ferry_adds_its_parts_and_closes_with_its_port():
    case = replace(GULF, crossings=(FERRY,))
    lane, road = (
        lane_between(case, "durango", "cabo"),
        1.3 * (km("durango", "mazatlan") + km("lapaz", "cabo")),
    )
    assert (lane.via, lane.by_sea) == (("mazatlan", "lapaz"), True)
    assert (lane.cost, lane.hours) == pytest.approx((2 * road + 900, road / 60 + 14))
    assert lane.km == pytest.approx(road + km("mazatlan", "lapaz"))
    assert lane_between(case, "durango", "lapaz").via == ("mazatlan",)
    still_open = lanes_in(
        case, observed_outcome(case, {}, [Disruption("mazatlan", cut_off=True)]), "food"
    ).open[0]
    assert [place.id for place, is_open in zip(case.places, still_open, strict=True) if is_open] == [
        "durango",
        "maria",
    ]


def test_a_ferry_slower_than_the_road_is_not_taken():
    case = replace(GULF, crossings=(replace(FERRY, hours=60.0),))
    assert lane_between(case, "durango", "cabo") == lane_between(GULF, "durango", "cabo")


def test_a_line_on_land_takes_no_crossing_however_quick():
    case = replace(GULF, crossings=(Crossing("durango", "mazatlan", 0.1, 1.0),))
    assert lane_between(case, "durango", "mazatlan") == lane_between(GULF, "durango", "mazatlan")


def test_crossings_follow_one_another_in_either_direction():
    case = replace(GULF, crossings=(FERRY, Crossing("maria", "cabo", 5.0, 100.0, km=400.0)))
    lane, to_cabo = lane_between(case, "durango", "maria"), lane_between(case, "durango", "cabo")
    assert lane.via == ("mazatlan", "lapaz", "cabo")
    assert (lane.cost, lane.hours, lane.km) == pytest.approx(
        (to_cabo.cost + 100, to_cabo.hours + 5, to_cabo.km + 400)
    )
    assert not warnings(case)


def test_with_no_money_a_ferry_counts_its_kilometres_and_listing_makes_up_no_cost():
    case = with_settings(replace(GULF, crossings=(FERRY,)), cost_per_t_km=None)
    lane = lane_between(case, "durango", "cabo")
    assert lane.cost == lane.km
    listed = read_case_bytes("case.zip", case_to_zip(with_lanes_listed(case)))
    assert not listed.counts_money
    assert lane_between(listed, "durango", "cabo") == lane
    assert with_lanes_from("durango", listed, lanes_from("durango", listed)) == listed
    assert lane_between(with_settings(listed, cost_per_t_km=3), "durango", "cabo").cost == 3 * lane.km


def test_a_blank_cost_needs_format_2_and_a_rate(tmp_path):
    case = replace(GULF, lanes=(Lane("durango", "cabo", km=10.0), Lane("durango", "lapaz", 7.0)))
    write_case_folder(case, tmp_path)
    assert lane_between(read_case(tmp_path), "durango", "cabo").cost == 20
    with pytest.raises(InputError, match="freight rate is needed"):
        with_settings(case, cost_per_t_km=None)
    settings = tmp_path / "settings.csv"
    settings.write_text(settings.read_text("utf-8").replace("format,2", "format,1"), "utf-8")
    with pytest.raises(InputError, match="row 2, column cost: The cell is empty"):
        read_case(tmp_path)


def test_a_cost_of_n_a_with_no_rate_is_not_a_free_lane(tmp_path):
    lanes = Lane("durango", "cabo", 123.0, km=10.0), Lane("durango", "lapaz", 456.0, km=5.0)
    write_case_folder(with_settings(replace(GULF, lanes=lanes), cost_per_t_km=None), tmp_path)
    listed = tmp_path / "lanes.csv"
    listed.write_text(listed.read_text("utf-8").replace("123.0", "N/A"), "utf-8")
    with pytest.raises(InputError, match="row 2, column cost: This lane has no cost"):
        read_case(tmp_path)
    listed.write_text(listed.read_text("utf-8").replace("456.0", "-"), "utf-8")
    assert not read_case(tmp_path).counts_money


def test_a_straight_case_is_warned_until_it_goes_by_land():
    straight = with_sea_warnings(replace(GULF, settings=replace(GULF.settings, estimates="straight")))
    assert "as if it were road: 3, such as Durango to Isla María Madre" in warnings(straight)
    assert not any("as if" in str(each) for each in with_settings(straight, estimates="by land").warnings)
    inland = Case(Settings(1.0), GULF.places[:2], (Center("durango", 1.0),))
    assert not warnings(inland)


def test_a_case_with_no_estimates_loads_no_coast():
    code = "import sys, core.case.files.reading as r; r.read_case('odile'); print('shapely' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"


def test_a_ferry_is_added_in_one_step_and_reroutes_listed_estimates():
    case = with_lanes_listed(with_settings(GULF, estimates="straight"))
    ferry = suggested_crossing(case, "lapaz", "mazatlan")
    assert (ferry.hours, ferry.cost) == pytest.approx((26.5, 819), rel=0.005)
    changed = with_crossing(with_crossing(case, FERRY), ferry)
    assert (changed.settings.estimates, changed.crossings) == ("by land", (ferry,))
    assert lane_between(changed, "durango", "cabo").via == ("mazatlan", "lapaz")
    with pytest.raises(InputError, match="two different places"):
        with_crossing(case, replace(FERRY, end=FERRY.start))


def test_a_new_place_follows_a_listed_lane_only_on_its_own_side_of_the_water():
    case = replace(GULF, lanes=(Lane("durango", "lapaz", 1000.0, 700.0, 20.0, ("mazatlan",), by_sea=True),))
    new = Place("triunfo", "El Triunfo", 23.8, -110.11, 1, 1), Place("isla", "Cerralvo", 24.22, -109.87, 1, 1)
    case = with_table("places", case, table_of("places", replace(case, places=(*case.places, *new))))
    inland, island = (lane_between(case, "durango", place.id) for place in new)
    assert (inland.via, inland.hours) == (("mazatlan",), pytest.approx(20, abs=1))
    assert (island.via, island.by_sea) == ((), True)
    assert island.hours == pytest.approx(island.km / 20 + 6, abs=0.01)
