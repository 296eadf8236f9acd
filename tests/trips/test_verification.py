"""Each rule must be able to fail. A sends 6 t to B and 3 t to C, in one round of 100 + 50 + 120 km."""

from dataclasses import replace

import pytest

from core.case.lane_estimates import ways_from
from core.case.model import Case, Center, Disruption, Lane, Place, Settings, Trucks
from core.case.outcome import observed_outcome
from core.optimize.request import Priorities
from core.optimize.response.best_flows import respond
from core.optimize.verification import BrokenRuleError
from core.trips.results import Leg, Schedule, Stop, Trip
from core.trips.verification import check_trips
from tests.support.random_cases import changed

CASE = Case(
    Settings(donations=9, truck_t=10, cost_per_t_km=1),
    (
        Place("A", "Alba", 24.0, -104.0, 0, 0),
        Place("B", "Bruma", 24.5, -104.0, 6, 0),
        Place("C", "Cabo", 24.5, -103.5, 3, 0),
        Place("D", "Duna", 24.2, -103.7, 0, 0),
    ),
    (Center("A", 9, ready_hours=1), Center("C", 9)),
    (Lane("A", "B", 10, 100, 2), Lane("A", "C", 12, 120, 3, via=("D",)), Lane("C", "B", 4, 50, 1)),
)
# A leg costs half of what 10 t cost on it.
OUT = Leg("A", "B", 1, 3, 100, 50)
ACROSS = Leg("B", "C", 3.5, 4.5, 50, 20)
BACK = Leg("C", "A", 5, 8, 120, 60, ("D",))
AT_B, AT_C = Stop("B", 6, 3, 3), Stop("C", 3, 4.5, 4)
ROUND = Trip("A", 1, 10, (AT_B, AT_C), (OUT, ACROSS, BACK))
TO_B = Trip("A", 1, 10, (AT_B,), (OUT, Leg("B", "A", 3.5, 5.5, 100, 50)))


def to_c(truck, leaves):
    legs = (
        Leg("A", "C", leaves, leaves + 3, 120, 60, ("D",)),
        replace(BACK, leaves=leaves + 3.5, arrives=leaves + 6.5),
    )
    return Trip("A", truck, 10, (replace(AT_C, arrives=leaves + 3),), legs)


def check(*trips, case=CASE, goal="food", closed=None, leave_out=""):
    response = respond(CASE, {"A": 9}, observed_outcome(CASE, {}), Priorities())
    damage = [Disruption(place, cut_off=True, closed_hours=hours) for place, hours in (closed or {}).items()]
    response = replace(response, outcome=observed_outcome(CASE, {}, damage))
    left_out = tuple(flow for flow in response.flows if flow.place in leave_out)
    check_trips(case, response, goal, Schedule(trips, left_out))


def with_fleet(*rows):
    return replace(CASE, fleet=tuple(Trucks("A", *row) for row in rows))


def with_legs(*legs):
    return replace(ROUND, legs=legs)


@pytest.mark.parametrize(
    ("trips", "given"),
    [
        ([ROUND], {"goal": "time", "closed": {"B": 1, "C": 3.5, "D": 5}}),
        ([TO_B, to_c(2, 1)], {}),
        ([TO_B], {"leave_out": "C"}),
        ([TO_B, to_c(1, 50)], {"case": with_fleet((1, 10)), "goal": "time"}),
        ([TO_B, to_c(2, 50)], {"closed": {"D": 50}, "goal": "time"}),
    ],
)
def test_trips_within_the_rules_pass(trips, given):
    check(*trips, **given)


@pytest.mark.parametrize(
    ("breach", "trips", "given"),
    [
        ("delivers 0.0 t to C", [TO_B], {}),
        ("delivers 12.0 t to B", [ROUND, replace(TO_B, truck=2)], {}),
        ("delivers 6.0 t to C", [ROUND], {"leave_out": "C"}),
        ("unloads nothing", [ROUND, replace(TO_B, truck=2, stops=(replace(AT_B, tonnes=0),))], {}),
        ("no round", [with_legs(OUT, ACROSS)], {}),
        ("no round", [replace(ROUND, stops=(AT_C, AT_B))], {}),
        ("overloaded", [replace(ROUND, capacity=8)], {"case": changed(CASE, truck_t=8)}),
        ("before it is back", [TO_B, to_c(1, 5)], {}),
        ("changes its size", [TO_B, replace(to_c(1, 6), capacity=5)], {"case": with_fleet((1, 10), (1, 5))}),
        ("uses 2 trucks of 10 t, and has 1", [TO_B, to_c(2, 1)], {"case": with_fleet((1, 10), (3, 20))}),
        ("uses 1 trucks of 10 t, and has 0", [ROUND], {"case": changed(CASE, truck_t=20)}),
        ("before its center is ready", [TO_B, to_c(2, 0.5)], {}),
        ("no time to unload", [ROUND], {"case": changed(CASE, stop_hours=0.6)}),
        ("two hours of arrival", [replace(ROUND, stops=(replace(AT_B, arrives=2), AT_C))], {}),
        ("misquotes", [replace(ROUND, stops=(AT_B, replace(AT_C, planned=4.5)))], {}),
        ("follows neither", [with_legs(OUT, ACROSS, replace(BACK, km=110))], {}),
        ("follows neither", [with_legs(OUT, ACROSS, replace(BACK, arrives=7))], {}),
        ("follows neither", [with_legs(OUT, ACROSS, replace(BACK, via=()))], {}),
        ("from A to B, starts while", [ROUND], {"closed": {"A": 2}}),
        ("from B to C, starts while", [ROUND], {"closed": {"C": 4}}),
        ("from C to A, starts while", [ROUND], {"closed": {"D": None}}),
        ("does not cost", [with_legs(OUT, ACROSS, replace(BACK, cost=0))], {}),
        ("does not cost", [ROUND], {"case": with_fleet((1, 10, 0.5))}),
        ("needlessly late at C", [ROUND], {"case": changed(CASE, detour_hours=0.25), "goal": "time"}),
        ("needlessly late at C", [ROUND], {"case": changed(CASE, max_hours=4.25)}),
    ],
)
def test_a_broken_rule_is_found(breach, trips, given):
    with pytest.raises(BrokenRuleError, match=breach):
        check(*trips, **given)


def test_a_leg_with_no_lane_is_estimated_by_land():
    case = replace(CASE, lanes=CASE.lanes[:2])
    km = ways_from(case, [1]).km[0, 2]
    there = 3.5 + km / 60
    legs = OUT, Leg("B", "C", 3.5, there, km, 5 * km), replace(BACK, leaves=there + 1, arrives=there + 4)
    check(replace(ROUND, stops=(AT_B, replace(AT_C, arrives=there)), legs=legs), case=case)
    with pytest.raises(BrokenRuleError, match="from B to C, follows neither"):
        check(ROUND, case=case)
