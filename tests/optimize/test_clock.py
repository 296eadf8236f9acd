"""Arrivals, waiting, and the goal `time`."""

import itertools
from dataclasses import replace

import highspy
import numpy as np
import pytest

from core.case.clock import lanes_in
from core.case.files.reading import read_case
from core.case.model import Disruption, Lane
from core.case.outcome import observed_outcome, scenario_outcome, strike_outcome
from core.optimize.request import Priorities, Request
from core.optimize.response.best_flows import respond
from core.optimize.solve import solve
from core.optimize.worst_case import worst_strike
from core.wording.problems import InputError
from tests.support import three_towns
from tests.support.random_cases import changed, random_case, with_a_clock

SOONEST = Priorities(goal="time")


def on_the_road(ready=0.0, **settings):
    """Alba reaches Brisa in 2 hours and, through it, Cabo in 5. Each needs 10 t, and the period is a day."""
    case = three_towns(period_days=1, **settings)
    lanes = Lane("A", "B", 2.0, hours=2), Lane("A", "C", 9.0, hours=5, via=("B",))
    return replace(case, lanes=lanes, centers=(replace(case.centers[0], ready_hours=ready),))


def brisa_closed(case, hours, priorities=SOONEST):
    outcome = observed_outcome(case, {}, [Disruption("B", cut_off=True, closed_hours=hours)])
    return respond(case, {"A": 30.0}, outcome, priorities)


def arrivals(response):
    return {flow.place: flow.arrives for flow in response.flows}


def test_food_leaves_once_the_center_is_ready_and_the_way_is_open():
    response = brisa_closed(on_the_road(ready=3), 10)
    assert arrivals(response) == {"A": 3, "B": 12, "C": 15}
    assert (response.waiting, response.worst_wait, response.timing.mean_arrival) == (300, 15, 10)


def test_a_lane_that_arrives_after_max_hours_is_not_used_but_the_own_lane_is():
    assert arrivals(brisa_closed(on_the_road(max_hours=13), 10)) == {"A": 0, "B": 12}
    assert arrivals(brisa_closed(on_the_road(ready=14, max_hours=13), 10)) == {"A": 14}


def test_food_after_the_period_counts_as_food_but_not_as_time():
    most, soonest = (brisa_closed(on_the_road(), 20, each) for each in (Priorities(), SOONEST))
    assert (arrivals(most), most.unmet, most.waiting) == ({"A": 0, "B": 22, "C": 25}, 0, 220 + 240)
    assert (soonest.unmet, soonest.waiting, list(soonest.unreachable)) == (
        10,
        220 + 240,
        [False, False, True],
    )


@pytest.mark.parametrize("hours", [None, 24])
def test_closed_for_the_period_is_closed(hours):
    assert arrivals(brisa_closed(on_the_road(), hours, Priorities())) == {"A": 0}


def test_published_sb_sees_closures_only_in_its_waiting():
    case = on_the_road(donations=30.0, budget=None)
    closure = Disruption("B", cut_off=True, closed_hours=10)
    case = replace(case, scenarios=(replace(case.scenarios[0], demand={}, disruptions=(closure,)),))
    plan = solve(case, Request(approach="sb"))
    assert (arrivals(plan), plan.unmet, plan.waiting) == ({"A": 0, "B": 2, "C": 5}, 0, 120 + 150)
    with pytest.raises(InputError, match="--adaptive"):
        solve(case, Request(approach="sb", goal="time"))


def test_the_ferry_gives_the_values_of_the_milp_written_out():
    case = read_case("odile-ferry")
    most, soonest, fairest = (
        solve(case, Request(approach="sb", adaptive=True, **asked))
        for asked in ({}, {"goal": "time"}, {"goal": "time", "equity": True})
    )

    def on_the_peninsula(plan):
        return sum(plan.stock.get(center, 0) for center in ("12", "13", "18"))

    assert (most.objective, on_the_peninsula(most)) == (pytest.approx(98.4), 0)
    assert soonest.objective == pytest.approx(19_726, abs=0.5)
    assert (soonest.unmet, on_the_peninsula(soonest)) == (
        pytest.approx(111.6, abs=0.05),
        pytest.approx(156, abs=0.5),
    )
    assert fairest.objective == pytest.approx(67.62, abs=0.005)
    assert (round(most.response.timing.mean_arrival), round(soonest.response.timing.mean_arrival, 1)) == (
        43,
        5.5,
    )


def textbook_leximin(case, stock, outcome, money):
    """Mean waits, worst first, by minimising the sum of the k worst for each k in turn."""
    lanes, period, lp = lanes_in(case, outcome, "time"), case.settings.period_hours, highspy.Highs()
    lp.silent()
    zero, costs = lp.addVariable(ub=0), {(each.center, each.place): each.cost for each in case.lanes}
    flow = {(i, j): lp.addVariable() for i, j in np.argwhere(lanes.open).tolist()}
    for i, center in enumerate(case.centers):
        shipped = sum((tonnes for lane, tonnes in flow.items() if lane[0] == i), zero)
        lp.addConstr(shipped <= stock.get(center.place, 0) * outcome.usable[i])
    spent = (costs.get((case.centers[i].place, case.places[j].id), 0) * f for (i, j), f in flow.items())
    lp.addConstr(sum(spent, zero) <= money)
    waits = []
    for j, need in enumerate(outcome.demand):
        into = {i: tonnes for (i, place), tonnes in flow.items() if place == j}
        lp.addConstr(sum(into.values(), zero) <= need)
        if need:
            waits.append(
                period - sum(((period - lanes.arrives[i, j]) / need * f for i, f in into.items()), zero)
            )
    sums = [0.0]
    for count in range(1, len(waits) + 1):
        level, excess = lp.addVariable(), [lp.addVariable() for _wait in waits]
        lp.addConstrs([over + level >= wait for over, wait in zip(excess, waits, strict=True)])
        lp.minimize(worst := count * level + sum(excess))
        sums.append(lp.val(worst))
        lp.addConstr(worst <= sums[-1] + 1e-9)
    return np.diff(sums)


@pytest.mark.parametrize("seed", range(12))
def test_with_equity_the_waits_are_leximin(seed):
    case = with_a_clock(random_case(seed, places=8, centers=4, disruptions=True), seed)
    case = replace(
        case, centers=tuple(replace(c, status="free", opening_cost=0, handling_cost=0) for c in case.centers)
    )
    case = changed(case, budget=[1e6, 150.0, 500.0][seed % 3])
    stock = {center.place: center.capacity * (1 + seed % 4) for center in case.centers[:3]}
    outcome = scenario_outcome(case, "S1")
    response = respond(case, stock, outcome, Priorities(goal="time", equity=True))
    needy = outcome.demand > 0
    waits = sorted(response.timing.waits[needy] / outcome.demand[needy], reverse=True)
    assert waits == pytest.approx(textbook_leximin(case, stock, outcome, case.settings.budget), abs=1e-3)


@pytest.mark.parametrize("equity", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_a_guarantee_in_hours_is_the_worst_of_every_strike(seed, equity, monkeypatch):
    monkeypatch.setattr(worst_strike, "_BUNDLES", 2)
    case, outages = with_a_clock(random_case(seed), seed), seed % 2
    request = Request(goal="time", equity=equity, gamma=2, adaptive=True, outages=outages, gap=0)
    plan = solve(case, request)
    strikes = itertools.product(
        itertools.combinations(range(5), 2), itertools.combinations(range(3), outages)
    )
    responses = [
        respond(case, plan.stock, strike_outcome(case, *each), request.priorities) for each in strikes
    ]
    worst = max(each.first_goal(request.priorities) for each in responses)
    assert (plan.status, plan.guaranteed) == ("optimal", True)
    assert (plan.objective, plan.bound) == pytest.approx((worst, worst), abs=1e-3)
