"""Towns on one straight road, at so many km from the center A. Trucks of 10 t drive 50 km/h and cost 5 a km."""

from dataclasses import replace
from itertools import combinations

import pytest

from core.analysis.trips import trips_for
from core.analysis.trips_advice import late_loads, not_worth_a_truck, one_more_truck, trucks_needed
from core.analysis.trips_budget import over_budget, plan_within_budget
from core.api import read_case
from core.case.model import Case, Center, Disruption, Lane, Place, Settings, Trucks
from core.case.outcome import observed_outcome
from core.optimize.request import Priorities, Request
from core.optimize.response.best_flows import respond
from core.optimize.solve import solve
from core.runtime.progress import Watch
from core.wording.problems import InputError, StoppedError
from tests.support import three_towns
from tests.support.coasts import FERRY, GULF
from tests.support.random_cases import changed


def road(fleet=(), ready=0.0, settings=None, **towns):
    """Each town is (km, tonnes)."""
    towns = {"A": (0, 0), **towns}
    given = {"donations": 1e9, "truck_t": 10, "cost_per_t_km": 1, "speed_kmh": 50, **(settings or {})}
    return Case(
        Settings(**given),
        tuple(Place(name, name, 24, -104 + km / 1000, need, 0) for name, (km, need) in towns.items()),
        (
            Center("A", 1e9, ready_hours=ready),
            *(Center(name, 0, status="closed") for name in list(towns)[1:]),
        ),
        tuple(Lane(a, b, km=abs(towns[a][0] - towns[b][0])) for a, b in combinations(towns, 2)),
        fleet=tuple(Trucks("A", *row) for row in fleet),
    )


def response_of(case, goal="food", closed=None):
    damage = [Disruption(place, cut_off=True, closed_hours=hours) for place, hours in (closed or {}).items()]
    stock = {case.centers[0].place: sum(place.baseline for place in case.places)}
    return respond(case, stock, observed_outcome(case, {}, damage), Priorities(goal=goal))


def routed(case, goal="food", closed=None, **options):
    return trips_for(case, response_of(case, goal, closed), goal, **options)


def advice(function, case, goal="food"):
    return function(case, response_of(case, goal), goal, routed(case, goal))


def stops(schedule):
    return sorted([(stop.place, round(stop.arrives, 6)) for stop in trip.stops] for trip in schedule.trips)


@pytest.mark.parametrize("rate", [1, None])
def test_full_trucks_cost_what_the_plan_says(rate):
    case = road(B=(100, 30), settings={"cost_per_t_km": rate})
    schedule = routed(case)
    assert schedule.cost == pytest.approx(response_of(case).cost.transport) == 3000
    assert (schedule.km, schedule.trucks) == (600, {"A": 3})


def test_the_way_back_is_the_centers_own_lane():
    case = road(B=(100, 10))
    assert routed(replace(case, lanes=(*case.lanes, Lane("B", "A", km=300)))).cost == 1000


def test_small_loads_share_a_truck_nearest_first_once_the_center_is_ready():
    assert stops(routed(road(B=(100, 4), C=(150, 4), ready=3))) == [[("B", 5), ("C", 6.5)]]


def test_a_load_is_split_where_that_saves_a_truck():
    schedule = routed(road(B=(100, 20 / 3), C=(101, 20 / 3), D=(102, 20 / 3)))
    assert [trip.tonnes for trip in schedule.trips] == pytest.approx([10, 10])


def test_no_load_is_split_where_that_costs_more():
    assert stops(routed(road(B=(100, 6), C=(-100, 6), D=(1, 6)))) == [[("B", 2)], [("C", 2)], [("D", 0.02)]]


def test_each_load_takes_the_cheapest_size():
    schedule = routed(road([(1, 10, 3), (1, 2, 1)], B=(100, 10), C=(-100, 1.5)))
    assert {trip.stops[0].place: trip.capacity for trip in schedule.trips} == {"B": 10, "C": 2}
    assert schedule.cost == 800


def test_a_dearer_truck_goes_when_the_cheap_one_would_be_late():
    schedule = routed(road([(1, 10, 1), (4, 5, 9)], B=(100, 30), settings={"detour_hours": 1}), "time")
    assert stops(schedule) == [[("B", 2)]] * 5


def test_one_truck_comes_back_and_goes_again():
    assert stops(routed(road([(1, 10)], B=(100, 25)))) == [[("B", 2)], [("B", 6.5)], [("B", 11)]]


def test_a_truck_serves_an_open_town_and_waits_there_for_a_closed_one():
    schedule = routed(road(B=(100, 4), C=(150, 4)), "time", closed={"C": 20})
    assert stops(schedule) == [[("B", 2), ("C", 21)]]


@pytest.mark.parametrize(("hours", "legs"), [(None, [2, 2]), (1, [3]), (30, [2, 2])])
def test_a_leg_waits_for_its_via_place_or_is_not_used(hours, legs):
    case = road(B=(100, 4), C=(150, 4), V=(120, 0))
    lanes = [
        replace(lane, via=("V",)) if (lane.center, lane.place) == ("B", "C") else lane for lane in case.lanes
    ]
    schedule = routed(replace(case, lanes=tuple(lanes)), "time", closed={"V": hours})
    assert [len(trip.legs) for trip in schedule.trips] == legs


@pytest.mark.parametrize(
    ("goal", "settings", "trips"),
    [("food", {"detour_hours": 0}, 1), ("time", {"detour_hours": 0}, 2), ("food", {"max_hours": 3.2}, 2)],
)
def test_a_deadline_takes_another_truck(goal, settings, trips):
    assert len(routed(road(B=(100, 4), C=(150, 4), settings=settings), goal).trips) == trips


def test_trucks_take_the_ferry_whatever_the_estimates():
    schedule = routed(changed(replace(GULF, crossings=(FERRY,)), estimates="straight"))
    over = [
        leg for trip in schedule.trips for leg in trip.legs if (leg.start, leg.end) == ("durango", "cabo")
    ]
    assert {(leg.via, leg.by_sea) for leg in over} == {(("mazatlan", "lapaz"), True)}


def test_trucks_go_round_a_port_that_stays_closed():
    schedule = routed(
        changed(replace(GULF, crossings=(FERRY,)), estimates="straight"), closed={"lapaz": None}
    )
    legs = [leg for trip in schedule.trips for leg in trip.legs if leg.end == "cabo"]
    assert legs
    assert all(not leg.via and leg.km > 2000 for leg in legs)


def test_driving_between_stops_is_not_free_in_a_case_with_no_freight_rate():
    case = replace(three_towns(truck_t=100), lanes=(Lane("A", "B", 50, 100), Lane("A", "C", 100, 200)))
    (trip,) = routed(case).trips
    assert trip.legs[1].cost == pytest.approx(trip.legs[1].km * 0.5 * 100 / 2)


def test_odile_takes_seven_trips_and_the_same_ones_again():
    case = read_case("odile")
    response = solve(case, Request(equity=True)).response
    schedule = trips_for(case, response, "food")
    assert len(schedule.trips) <= 7
    assert trips_for(case, response, "food") == schedule


def test_a_stop_still_gives_whole_trips():
    schedule = routed(road(B=(100, 14), C=(150, 4)), watch=Watch(cancelled=lambda: True))
    assert schedule.cut_short
    assert sum(trip.tonnes for trip in schedule.trips) == pytest.approx(18)


@pytest.mark.parametrize(
    ("fleet", "cause"), [([(1, 1e-5)], "more than 20,000 trips"), ([(0, 10)], "no trucks")]
)
def test_impossible_fleets_are_refused(fleet, cause):
    with pytest.raises(InputError, match=cause):
        routed(road(fleet, B=(100, 10)))


def test_too_few_trucks_are_late_and_one_more_helps():
    """A round takes 20.5 h, so one truck arrives at 10, 30.5 and 51 h."""
    case = road([(1, 10)], B=(500, 30), settings={"period_days": 2})
    late = late_loads(case, routed(case, "time"))
    assert [(load.arrives, load.due, load.after_period) for load in late] == [
        (51, 16, True),
        (30.5, 16, False),
    ]
    (extra,) = advice(one_more_truck, case, "time")
    assert (extra.center, extra.late_before, extra.late_after, extra.hours_sooner) == ("A", 20, 10, 20.5)
    assert [advice(trucks_needed, case, goal)[0].fewest for goal in ("time", "food")] == [3, 2]


def test_one_truck_serves_the_open_towns_before_it_waits_for_a_closed_one():
    case = road([(1, 10)], B=(50, 5), C=(60, 5), D=(-5, 5), settings={"detour_hours": 3})
    assert not late_loads(case, routed(case, "time", closed={"C": 30}))


def test_a_load_not_worth_a_truck_saves_what_it_says():
    case = road(B=(100, 50), C=(-200, 0.5))
    (load,) = advice(not_worth_a_truck, case)
    without = routed(case, leave_out=[("A", "C")])
    assert (load.place, load.saving) == ("C", 2000)
    assert routed(case).cost - without.cost == pytest.approx(2000)
    assert [flow.place for flow in without.left_out] == ["C"]


def test_planning_again_makes_whole_trucks_fit():
    """15 t cost the plan 1,500, and two trucks 2,000. One truck fits."""
    case, request = road(B=(100, 15), settings={"budget": 1600, "gamma": 0}), Request()
    response = solve(case, request).response
    assert over_budget(case, response, trips_for(case, response, "food")) == 400
    fitted = plan_within_budget(case, request)
    assert fitted.schedule.cost == pytest.approx(1000)
    assert 9.9 <= fitted.plan.response.delivered <= 10
    assert plan_within_budget(changed(case, budget=900), request) is None
    with pytest.raises(StoppedError):
        plan_within_budget(case, request, Watch(cancelled=lambda: True))


def test_a_center_with_many_places_serves_each_neighbourhood_apart(monkeypatch):
    monkeypatch.setattr("core.trips.roads._MOST_NEIGHBOURS", 2)
    case = replace(road(B=(10, 1), C=(110, 1), D=(20, 1), E=(100, 1)), lanes=None)
    assert [[place for place, _hour in trip] for trip in stops(routed(case))] == [["B", "D"], ["E", "C"]]
