"""Every fast path against the Pyomo formulation, solved as written."""

import pickle
from dataclasses import replace
from functools import cache
from itertools import count, product

import numpy as np
import pytest

from core.case.outcome import strike_outcome
from core.optimize import aggregation, methods
from core.optimize.decomposition import column_generation, linear_model, strategy, subproblem
from core.optimize.decomposition.benders import flow_cuts, many_cuts, pool, program_cuts, separation
from core.optimize.decomposition.benders.master import Master
from core.optimize.decomposition.compiled import rehearsals
from core.optimize.decomposition.strategy import search
from core.optimize.formulation.goals import goals_of
from core.optimize.formulation.instance import Instance
from core.optimize.formulation.lexicographic import minimise_in_order
from core.optimize.formulation.models import formulate
from core.optimize.highs.program import SolverError
from core.optimize.highs.pyomo_matrix import compile_model
from core.optimize.request import Request
from core.optimize.request_checks import instance_of, pose
from core.optimize.solve import solve
from core.runtime.progress import UNWATCHED, Watch
from tests.support import three_towns
from tests.support.random_cases import changed, random_case, with_a_clock

pytestmark = pytest.mark.slow

REQUESTS = {
    "cc": Request(),
    "known": Request(approach="known", scenario="S1"),
    "sb": Request(approach="sb"),
    "adaptive": Request(approach="sb", adaptive=True),
    "cautious": Request(approach="sb", adaptive=True, caution=0.6),
}
KINDS = [*REQUESTS, "strikes"]
# Only with several outcomes does a huge case get methods of its own.
TREATMENTS = [
    *product(KINDS, ["as small", "as large"]),
    *product(["sb", "adaptive", "cautious", "strikes"], ["as huge"]),
]


@pytest.fixture(params=["as small", "as large"])
def treated(request, monkeypatch):
    """Cases that the formulation solves quickly are too small for bundles, pricing and cuts, unless told."""
    if request.param == "as huge":
        monkeypatch.setattr(separation, "MANY_FLOWS", 0)
        monkeypatch.setattr(strategy, "begin_compiling", lambda: None)
        monkeypatch.setattr(pool, "_KEPT", 40)
        monkeypatch.setattr(many_cuts, "_MOST_ROWS", 30)
        monkeypatch.setattr(many_cuts, "_ROWS_SPARED", 20)
        monkeypatch.setattr("core.optimize.decomposition.benders.search.SWAPS_FROM_FLOWS", 0)
        monkeypatch.setattr(strategy, "SHARE_CUTS_FROM_LANES", 0)
    if request.param != "as small":
        for module in aggregation, subproblem, linear_model:
            monkeypatch.setattr(module, "FEW_SINKS", 2)
        monkeypatch.setattr(column_generation, "_PRICED_FROM_LANES", 0)
        monkeypatch.setattr(strategy, "LAGRANGIAN_FROM_LANES", 0)
        for module in flow_cuts, program_cuts:
            monkeypatch.setattr(module, "_BUNDLES", 3)


def seeded(seed, kind, equity):
    case = random_case(seed, places=9, centers=6, every_lane=seed % 2 == 0, disruptions=True)
    if kind != "strikes":
        return instance_of(pose(case, replace(REQUESTS[kind], equity=equity)))
    strikes = tuple(strike_outcome(case, (n, n + 4), (n,)) for n in range(3))
    return Instance(case, strikes, None, equity, outages=seed % 4, first_goal_only=seed % 3 == 0)


def clocked(seed, kind, equity, goal):
    case = with_a_clock(
        random_case(seed, places=9, centers=5, every_lane=seed % 2 == 0, disruptions=True), seed
    )
    if kind != "strikes":
        return instance_of(pose(case, replace(REQUESTS[kind], equity=equity, goal=goal)))
    strikes = tuple(strike_outcome(case, (n, n + 4), (n,)) for n in range(3))
    return Instance(case, strikes, None, equity, goal, outages=seed % 3)


def spacious(seed):
    case = changed(random_case(seed, places=20, centers=10, every_lane=True), budget=None)
    return instance_of(pose(case, Request(equity=True)))


def formulated_goals(instance, decision=None):
    """The optimum of each goal, or what the formulation makes of this decision."""
    case, model = instance.case, formulate(instance)
    for i, center in enumerate(case.centers if decision else ()):
        tonnes = decision.stock.get(center.place, 0.0)
        model.open[i].bounds = (center.place in decision.stock,) * 2
        model.stock[i].bounds = max(tonnes - 1e-7, 0.0), tonnes + 1e-7
    if decision and decision.flows is not None:
        sent = {
            (case.center_index[each.center], case.place_index[each.place]): each.tonnes
            for each in decision.flows
        }
        for lane, flow in model.deliveries[0].flow.items():
            flow.bounds = max(sent.get(lane, 0.0) - 1e-7, 0.0), sent.get(lane, 0.0) + 1e-7
    matrix = compile_model(model)[0]
    return matrix.goals @ minimise_in_order(matrix, goals_of(instance), 0.0, UNWATCHED)[0]


@cache
def optimum(build, *arguments):
    """The formulation is the same however the search is treated, so it is solved once."""
    return formulated_goals(build(*arguments))


@pytest.mark.parametrize("equity", [False, True])
@pytest.mark.parametrize(("kind", "treated"), TREATMENTS, indirect=["treated"])
def test_every_goal_is_the_formulations_optimum(kind, treated, equity):
    for seed in range(8):
        instance = seeded(seed, kind, equity)
        decision, best = search(instance, 0.0, UNWATCHED), optimum(seeded, seed, kind, equity)
        assert formulated_goals(instance, decision) == pytest.approx(best, rel=2e-5, abs=2e-5), seed
        assert decision.proof.finished, seed
        assert decision.proof.bound == pytest.approx(best[0], abs=1e-4), seed


@pytest.mark.parametrize("treated", ["as huge"], indirect=True)
def test_a_search_that_counts_districts_and_narrows_floors_ends_at_the_optimum(treated, monkeypatch):
    pose_master, counts, floors = Master.pose, [], []

    def noting(master, choices, *arguments):
        counts.extend(choices.counts)
        floors.append(master.floors[:, 0].max())
        pose_master(master, choices, *arguments)

    monkeypatch.setattr(Master, "pose", noting)
    for seed in 19, 34:
        case = random_case(seed, places=12, centers=10, every_lane=True)
        instance = instance_of(pose(case, replace(REQUESTS["adaptive"], equity=True)))
        decision = search(instance, 0.0, UNWATCHED)
        assert decision.proof.finished
        assert formulated_goals(instance, decision) == pytest.approx(formulated_goals(instance), rel=2e-5)
    assert counts
    assert max(floors) > 0
    # What another process compiles ahead is what the search calls.
    rehearsals.cuts()
    rehearsals.pivots()
    loops = rehearsals.flow_cut, rehearsals.pivot, rehearsals.settle
    assert [len(loop.signatures) for loop in loops] == [1, 1, 1]


@pytest.mark.parametrize(("kind", "treated"), TREATMENTS, indirect=["treated"])
def test_wherever_it_is_stopped_its_bound_and_gap_are_true(kind, treated):
    instance = seeded(4, kind, equity=True)
    best = optimum(seeded, 4, kind, True)
    for patience in 0, 3, 10, 30, 100, 300, 1000:
        looks = count()
        decision = search(instance, 0.0, Watch(cancelled=lambda: next(looks) >= patience))  # noqa: B023
        reached, proof = formulated_goals(instance, decision), decision.proof
        assert proof.bound <= best[0] + 1e-6 <= reached[0] + 2e-6
        assert proof.gap is None or (reached * (1 - proof.gap))[0] <= best[0] + 1e-5
        assert not proof.finished or reached == pytest.approx(best, rel=2e-5, abs=2e-5)


@pytest.mark.parametrize("treated", ["as huge"], indirect=True)
def test_a_stop_in_the_middle_of_a_leafs_cuts_proves_nothing(treated):
    instance, best = seeded(4, "adaptive", equity=True), optimum(seeded, 4, "adaptive", True)
    for patience in count(6, 12):
        looks = count()
        proof = search(instance, 0.0, Watch(cancelled=lambda: next(looks) >= patience)).proof  # noqa: B023
        assert proof.bound <= best[0] + 1e-6
        if next(looks) < patience:
            break


@pytest.mark.usefixtures("treated")
@pytest.mark.parametrize(
    "question", [(spacious, 1), (spacious, 3), (seeded, 4, "cc", True), (seeded, 4, "adaptive", True)]
)
def test_a_resumed_search_keeps_its_bounds_true_and_ends_at_the_optimum(question):
    instance, best = question[0](*question[1:]), optimum(*question)
    frontier, bound, resumed = None, 0.0, 0
    for patience in (2**power for power in count()):
        looks = count()
        watch = Watch(cancelled=lambda: next(looks) >= patience)  # noqa: B023
        decision = search(instance, 0.0, watch, frontier=frontier)
        assert decision.proof.bound <= best[0] + 1e-5
        if frontier is not None:
            assert decision.proof.bound >= bound - 1e-6
            resumed += 1
        if decision.proof.finished:
            break
        frontier, bound = pickle.loads(pickle.dumps(decision.frontier)), decision.proof.bound
    assert resumed
    assert formulated_goals(instance, decision) == pytest.approx(best, rel=2e-5, abs=2e-5)


@pytest.mark.usefixtures("treated")
@pytest.mark.parametrize("seed", range(10))
def test_a_wide_gap_is_still_a_proven_one(seed):
    instance = spacious(seed)
    decision = search(instance, 0.2, UNWATCHED)
    assert decision.proof.gap <= 0.2
    proven = formulated_goals(instance, decision) * (1 - decision.proof.gap)
    assert np.all(proven <= optimum(spacious, seed) + 1e-4)


@pytest.mark.usefixtures("treated")
def test_a_start_changes_no_answer(odile):
    request = Request(approach="sb", equity=True)
    plan = solve(odile, request)
    for start in plan.stock, [center.place for center in odile.centers], ["nowhere"]:
        again = solve(odile, request, start=start)
        assert (again.objective, again.cost.total) == pytest.approx(
            (plan.objective, plan.cost.total), rel=1e-4
        )


@pytest.mark.parametrize("request_", [Request(), REQUESTS["adaptive"], Request(adaptive=True)])
def test_checkpoints_are_whole_plans_that_claim_no_more_than_the_last(odile, request_):
    checkpoints = []
    plan = solve(odile, request_, Watch(checkpoint=checkpoints.append))
    first = pickle.loads(pickle.dumps(checkpoints[0]))()
    assert first.status == "feasible"
    assert first.bound <= plan.objective + 1e-6


@pytest.mark.usefixtures("treated")
def test_free_deliveries_still_stay_within_the_donations():
    case = three_towns(donations=5.0)
    case = replace(case, centers=tuple(replace(center, handling_cost=0.0) for center in case.centers))
    assert sum(solve(case, Request()).stock.values()) == pytest.approx(5)


@pytest.mark.usefixtures("treated")
@pytest.mark.parametrize("approach", ["cc", "sb"])
def test_places_may_need_nothing_until_they_are_hit(approach):
    case = three_towns(budget=200.0)
    calm = replace(case.scenarios[0], id="calm", demand={})
    places = tuple(replace(place, baseline=0.0) for place in case.places)
    case = replace(case, places=places, scenarios=(*case.scenarios, calm))
    plan = solve(case, Request(approach=approach, adaptive=True))
    assert (plan.status, plan.response.delivered > 0) == ("optimal", True)


@pytest.mark.usefixtures("treated")
def test_a_plan_stopped_on_its_first_goal_still_delivers():
    # No one center reaches every town, so on the worst share alone, stocking nothing is as good as anything.
    case = replace(three_towns(max_centers=1), lanes=())
    found = []
    plan = solve(case, Request(equity=True), Watch(cancelled=lambda: bool(found), checkpoint=found.append))
    assert (plan.worst_share, plan.response.delivered > 0) == (1, True)


def test_many_scenarios_stopped_before_any_plan_are_stocked_for_their_mean_need(monkeypatch, odile):
    monkeypatch.setattr(strategy, "LAGRANGIAN_FROM_LANES", 0)
    value = linear_model.LinearModel.value

    def too_slow_for_scenarios(model, *given):
        return value(model, *given) if len(model._instance.outcomes) == 1 else None

    monkeypatch.setattr(linear_model.LinearModel, "value", too_slow_for_scenarios)
    plan = solve(odile, Request(approach="sb", adaptive=True), Watch(deadline=0))
    assert (plan.status, sum(plan.stock.values())) == ("feasible", pytest.approx(odile.settings.donations))


def test_where_no_centers_reach_every_town_the_worst_share_needs_no_search():
    case = replace(three_towns(max_centers=1), lanes=())
    assert solve(case, Request(equity=True), Watch(deadline=0)).bound == 1


def test_if_the_search_fails_the_formulation_answers(odile, monkeypatch):
    def failing(*_arguments):
        raise SolverError("Unknown")

    monkeypatch.setattr(methods, "search", failing)
    plan = solve(odile, Request(approach="sb"))
    assert (plan.status, plan.unmet) == ("optimal", pytest.approx(161.8))


@pytest.mark.usefixtures("treated")
@pytest.mark.parametrize("equity", [False, True])
@pytest.mark.parametrize(
    ("kind", "goal"), [*((kind, "time") for kind in KINDS if kind != "sb"), ("adaptive", "food")]
)
def test_with_a_clock_every_goal_is_the_formulations_optimum(kind, goal, equity):
    for seed in range(3):
        instance, best = clocked(seed, kind, equity, goal), optimum(clocked, seed, kind, equity, goal)
        decision = search(instance, 0.0, UNWATCHED)
        assert formulated_goals(instance, decision) == pytest.approx(best, rel=2e-5, abs=2e-4), seed
        assert (decision.proof.finished, decision.proof.bound) == (True, pytest.approx(best[0], rel=1e-5)), (
            seed
        )


@pytest.mark.parametrize("treated", ["as huge"], indirect=True)
def test_a_bundles_regret_counts_that_a_cheaper_floor_may_rise(treated):
    instance = seeded(8, "known", equity=True)
    reached = formulated_goals(instance, search(instance, 0.0, UNWATCHED))
    assert reached == pytest.approx(formulated_goals(instance), rel=2e-5)
    opened = np.array([0, 1, 1, 0, 1, 1], dtype=bool)
    model = linear_model.LinearModel(instance, UNWATCHED)
    best = model.value(opened, None, 0, exactly=True)
    rival = replace(best, goals=best.goals * 1.0001)
    assert linear_model.LinearModel(instance, UNWATCHED).value(opened, rival, 0, exactly=True).beats(rival)


@pytest.mark.parametrize("treated", ["as huge"], indirect=True)
@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 11])
def test_shares_under_a_tight_budget_are_the_formulations(treated, seed):
    case = changed(random_case(seed, places=9, centers=6, every_lane=True), budget=None)
    request = Request(approach="sb", equity=True)
    budget = solve(case, request).cost.total * (0.35 + 0.1 * (seed % 6))
    instance = instance_of(pose(changed(case, budget=budget), request))
    decision, best = search(instance, 0.0, UNWATCHED), formulated_goals(instance)
    assert formulated_goals(instance, decision) == pytest.approx(best, rel=2e-5, abs=2e-5)
    assert (decision.proof.finished, decision.proof.bound) == (True, pytest.approx(best[0], abs=1e-5))


def test_goals_held_at_their_exact_optima_do_not_end_the_search(odile):
    instance = instance_of(pose(odile, Request(approach="sb", adaptive=True, goal="time", equity=True)))
    assert search(instance, 0.0, UNWATCHED).proof.finished


@pytest.mark.usefixtures("treated")
@pytest.mark.parametrize(("kind", "equity"), [("cc", True), ("sb", False), ("sb", True), ("adaptive", False)])
def test_under_a_wide_gap_the_first_goal_is_still_proven(kind, equity):
    for seed in 0, 1:
        instance, best = seeded(seed, kind, equity), optimum(seeded, seed, kind, equity)
        decision = search(instance, 0.05, UNWATCHED)
        assert decision.proof.finished, seed
        assert (
            0.95 * formulated_goals(instance, decision)[0] - 1e-5 <= decision.proof.bound <= best[0] + 1e-5
        ), seed


def test_if_the_search_fails_on_a_case_too_large_to_write_out_its_best_plan_stands(odile, monkeypatch):
    def failing(*_arguments):
        raise SolverError("Unknown")

    monkeypatch.setattr(strategy, "_MOST_FLOWS_WRITTEN", 0)
    monkeypatch.setattr(linear_model.LinearModel, "estimate", failing)
    plan = solve(odile, Request(approach="sb", adaptive=True))
    assert (plan.status, sum(plan.stock.values()) > 0) == ("feasible", True)


@pytest.mark.usefixtures("treated")
def test_a_search_with_no_time_at_all_still_stocks_its_centers(odile):
    plan = solve(odile, Request(approach="sb"), Watch(deadline=0))
    assert (plan.status, sum(plan.stock.values())) == ("feasible", pytest.approx(200))


@pytest.mark.parametrize("treated", ["as large"], indirect=True)
@pytest.mark.parametrize("equity", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_where_only_large_centers_hold_the_donations_every_goal_is_the_formulations(treated, seed, equity):
    case = random_case(seed, places=20, centers=10, every_lane=True)
    case = changed(case, donations=500.0, max_centers=4, budget=None if seed % 2 else 700.0)
    instance = instance_of(pose(case, Request(equity=equity)))
    decision = search(instance, 0.0, UNWATCHED)
    assert formulated_goals(instance, decision) == pytest.approx(
        formulated_goals(instance), rel=2e-5, abs=2e-5
    )
    assert decision.proof.finished


@pytest.mark.parametrize("treated", ["as large"], indirect=True)
@pytest.mark.parametrize("equity", [False, True])
def test_under_a_tight_budget_the_start_is_the_first_plan(treated, odile, equity):
    instance = instance_of(pose(changed(odile, budget=60_000.0), Request(equity=equity)))
    best, found = search(instance, 0.0, UNWATCHED), []
    search(instance, 0.0, UNWATCHED, best.stock, found.append)
    assert found[0].stock.keys() == best.stock.keys()


@pytest.mark.parametrize("treated", ["as large"], indirect=True)
def test_goals_held_at_their_exact_optima_do_not_end_the_formulation(treated):
    for instance in seeded(8043, "adaptive", True), seeded(60703, "cautious", True):
        reached = formulated_goals(instance, search(instance, 0.0, UNWATCHED))
        assert reached == pytest.approx(formulated_goals(instance), rel=2e-5, abs=2e-5)
