"""The models on a case that can be checked on paper. See `three_towns` for its table."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from core.case.model import Lane
from core.optimize.request import Request
from core.optimize.results import Flow
from core.optimize.solve import solve
from core.runtime.progress import Watch
from core.wording.problems import InputError, NoPlanError
from tests.support import three_towns

CC, FAIR, SB = Request(), Request(equity=True), Request(approach="sb")


def with_status(case, **statuses):
    return replace(
        case, centers=tuple(replace(c, status=statuses.get(c.place, c.status)) for c in case.centers)
    )


def test_cc_delivers_all_donations_at_least_cost():
    # Cabo is hit: need is 10 + 10 + 40 against 50 t. Brisa is nearer Cabo, so it fills first.
    plan = solve(three_towns(), CC)
    assert plan.stock == {"A": 20, "B": 30}
    assert plan.unmet == 10
    assert plan.cost.total == pytest.approx(300 + 50 + (10 * 2 + 30 * 5))


def test_equity_gives_every_town_the_same_share():
    plan = solve(three_towns(), FAIR)
    assert plan.objective == pytest.approx(10 / 60)
    assert plan.response.unmet_shares == pytest.approx([10 / 60] * 3)


def test_tied_surges_go_to_the_earlier_row():
    case = three_towns()
    tied = replace(case, places=(*case.places[:2], replace(case.places[2], surge=20.0)))
    assert solve(tied, CC).response.outcome.hit == ("B",)


def test_sb_shows_surplus_apart_from_need_met():
    # 10 t each are needed for sure; the other 20 t go to Brisa, which needs them three times in four.
    plan = solve(three_towns(), SB)
    north, south = plan.responses
    assert (north.unmet, south.unmet, plan.unmet) == (0, 30, 0.25 * 30)
    assert list(south.surplus) == [0, 20, 0]
    assert south.delivered == 30


def test_known_plans_for_its_scenario():
    assert solve(three_towns(), Request(approach="known", scenario="north")).unmet == 0


def test_capacity_and_number_of_centers_bind():
    assert solve(three_towns(max_centers=1), CC).stock == {"A": 40}


def test_exactly_opens_a_center_even_if_empty():
    plan = solve(three_towns(donations=10.0, max_centers=2, center_rule="exactly"), CC)
    assert set(plan.stock) == {"A", "B"}
    assert set(solve(three_towns(donations=10.0, max_centers=2), CC).stock) == {"A"}


def test_budget_binds():
    # Alba opens for 100 and serves itself for 10. The other 15 buy 5 t for Brisa at 1 + 2 each.
    plan = solve(three_towns(budget=125.0), CC)
    assert plan.flows == (Flow("A", "A", 10), Flow("A", "B", 5))


def test_status_forces_centers_open_and_closed():
    assert solve(with_status(three_towns(), A="closed"), CC).stock == {"B": 30}
    assert solve(with_status(three_towns(donations=10.0), B="open"), CC).stock == {"B": 10}


def test_a_town_without_a_lane_is_unmet_but_not_in_the_worst_share():
    plan = solve(replace(three_towns(), lanes=(Lane("A", "B", 2.0),)), FAIR)
    assert (plan.objective, plan.unmet) == (0, 40)
    assert list(plan.response.unreachable) == [False, False, True]


def test_without_a_lanes_table_costs_follow_distance():
    # Alba to Cabo is 1° of latitude and 0.2° of longitude: 113.05 km.
    case = with_status(replace(three_towns(cost_per_t_km=2.0, donations=11.0), lanes=None), B="closed")
    case = replace(case, places=(case.places[0], replace(case.places[1], baseline=0.0), case.places[2]))
    assert solve(case, CC).cost.transport == pytest.approx(113.05 * 1.3 * 2, abs=0.02)


def test_an_hours_limit_removes_slow_lanes():
    assert solve(three_towns(max_hours=2.0), CC).response.unreachable[2]


@pytest.mark.parametrize("request_", [CC, FAIR, SB])
def test_zero_donations_open_nothing(request_):
    plan = solve(three_towns(donations=0.0), request_)
    assert (plan.stock, plan.cost.total, plan.worst_share) == ({}, 0, 1)


@pytest.mark.parametrize("request_", [CC, FAIR])
def test_zero_demand_needs_nothing(request_):
    case = three_towns()
    plan = solve(
        replace(case, places=tuple(replace(p, baseline=0.0, surge=0.0) for p in case.places)), request_
    )
    assert (plan.stock, plan.objective, plan.gap) == ({}, 0, 0)


def test_gamma_and_rho_above_what_exists_mean_all():
    plan = solve(three_towns(max_centers=9, center_rule="exactly"), Request(gamma=9))
    assert (plan.unmet, len(plan.stock)) == (80 - 50, 2)
    assert [note.values["count"] for note in plan.notes] == [2, 2]


def test_an_unaffordable_rho_names_a_budget_that_would_do():
    with pytest.raises(NoPlanError, match=r"at least 300 MXN.*\(ρ\) to 1"):
        solve(three_towns(budget=299.0, max_centers=2, center_rule="exactly"), CC)
    assert solve(three_towns(budget=300.0, max_centers=2, center_rule="exactly"), CC).stock == {
        "A": 0,
        "B": 0,
    }


def test_every_conflict_is_reported():
    case = with_status(three_towns(max_centers=1, budget=50.0), A="open", B="open")
    with pytest.raises(NoPlanError, match=r"Raise ρ to 2.*\n.*force fewer"):
        solve(case, CC)


@pytest.mark.parametrize(
    ("request_", "remedy"),
    [
        (Request(gamma=-1), "whole number"),
        (Request(approach="known"), "north, south"),
        (Request(approach="known", scenario="east"), "north, south"),
        (Request(approach="best"), "cc, sb or known"),
        (Request(gap=float("nan")), "fraction"),
        (Request(time_limit=0), "seconds above 0"),
    ],
)
def test_a_senseless_request_is_refused(request_, remedy):
    with pytest.raises(InputError, match=remedy):
        solve(three_towns(), request_)


def test_a_stopped_search_returns_a_valid_plan_and_no_claim(odile):
    plan = solve(odile, SB, Watch(deadline=0))
    assert (plan.status, plan.gap, len(plan.stock)) == ("feasible", None, 5)
    assert plan.bound <= 161.8 <= plan.objective + 1e-6


def test_threads_solve_at_once(odile):
    requests = [Request(gamma=gamma) for gamma in (1, 2, 3, 7)]
    with ThreadPoolExecutor(4) as tabs:
        assert [plan.unmet for plan in tabs.map(solve, [odile] * 4, requests, timeout=120)] == [
            1,
            107,
            203,
            462,
        ]
