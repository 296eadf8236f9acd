"""The plan of a search that is stopped before it has found one."""

from dataclasses import replace

import numpy as np
import pytest

from core.optimize.decomposition.linear_model import LinearModel
from core.optimize.decomposition.makeshift import makeshift
from core.optimize.request import Request
from core.optimize.request_checks import instance_of, pose
from core.optimize.solve import solve
from core.runtime.progress import Watch
from tests.support import three_towns
from tests.support.random_cases import changed, random_case, with_a_clock

REQUESTS = [
    Request(),
    Request(goal="time", equity=True),
    Request(approach="known", scenario="S1"),
    Request(approach="sb"),
    Request(approach="sb", equity=True),
    Request(approach="sb", adaptive=True),
    Request(adaptive=True, outages=1),
]


@pytest.fixture
def no_time_for_a_program(monkeypatch):
    monkeypatch.setattr(LinearModel, "value", lambda *_given: None)


@pytest.mark.usefixtures("no_time_for_a_program")
@pytest.mark.parametrize("request_", REQUESTS)
def test_it_stocks_all_the_donations_and_claims_no_optimum(odile, request_):
    plan = solve(changed(odile, budget=None), request_, Watch(deadline=0))
    assert (plan.status, sum(plan.stock.values())) == ("feasible", pytest.approx(200))
    assert plan.response.delivered > 0


@pytest.mark.usefixtures("no_time_for_a_program")
@pytest.mark.parametrize("request_", REQUESTS)
def test_it_keeps_every_rule_and_its_bound_is_true(request_):
    for seed in range(12):
        case = with_a_clock(random_case(seed, places=7, centers=4, disruptions=True), seed)
        # `solve` raises if a rule is broken.
        assert solve(case, request_, Watch(deadline=0)).bound <= _optimum(case, request_) + 1e-4, seed


def _optimum(case, request):
    return solve(case, request, method="formulation").objective


def test_with_equity_each_place_gets_the_same_share_of_its_largest_need():
    instance = instance_of(pose(three_towns(donations=10.0), Request(approach="sb", equity=True)))
    largest = np.max([each.demand for each in instance.outcomes], axis=0)
    received = makeshift(instance, np.ones(2, dtype=bool)).flows.sum(axis=0)
    assert received == pytest.approx(largest * 10 / largest.sum())


def test_it_closes_a_center_whose_opening_would_leave_nothing_for_transport():
    case = three_towns(budget=1_000.0)
    first, second = case.centers
    case = replace(case, centers=(replace(first, opening_cost=0.0), replace(second, opening_cost=1_000.0)))
    plan = makeshift(instance_of(pose(case, Request())), np.ones(2, dtype=bool))
    assert (plan.opened.tolist(), plan.stock.sum()) == ([True, False], pytest.approx(first.capacity))
