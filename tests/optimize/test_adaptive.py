import csv
import itertools
import pickle
from dataclasses import replace

import pytest

from core.analysis.adaptive_gains import measure_gains
from core.case.outcome import strike_outcome
from core.optimize.cvar import risk_weighted
from core.optimize.request import Priorities, Request
from core.optimize.response.best_flows import respond
from core.optimize.solve import resume, solve
from core.optimize.worst_case import column_and_constraint, envelope
from core.optimize.worst_case import worst_strike as worst_case
from core.optimize.worst_case.worst_strike import find_worst_case
from core.runtime.progress import Watch
from core.runtime.resources import ROOT
from core.wording.problems import InputError
from tests.support import three_towns
from tests.support.brute_force import best_goals, scenario_of, strike
from tests.support.random_cases import changed, random_case

pytestmark = pytest.mark.slow

equity_or_not = pytest.mark.parametrize("equity", [False, True])


def choices(items, most):
    return [chosen for size in range(most + 1) for chosen in itertools.combinations(items, size)]


def worst_by_enumeration(case, stock, gamma, outages, equity):
    strikes = itertools.product(
        choices(range(len(case.places)), gamma), choices(range(len(case.centers)), outages)
    )
    return max(
        respond(case, stock, strike_outcome(case, *each), Priorities(equity=equity)).first_goal(
            Priorities(equity=equity)
        )
        for each in strikes
    )


@equity_or_not
@pytest.mark.parametrize("outages", [0, 1])
def test_the_guarantee_is_the_best_and_no_outcome_is_worse(equity, outages):
    for seed in range(14):
        case, gamma = random_case(seed), 1 + seed % 2
        plan = solve(case, Request(gamma=gamma, equity=equity, adaptive=True, outages=outages, gap=0))
        hits = itertools.combinations([place.id for place in case.places], gamma)
        losses = list(itertools.combinations([center.place for center in case.centers], outages))
        written_out = best_goals(case, [strike(case, hit, lost) for hit in hits for lost in losses], equity)

        assert (plan.status, plan.guaranteed, plan.gap) == ("optimal", True, 0), seed
        assert plan.objective == pytest.approx(written_out[0], abs=1e-5), seed
        assert plan.objective == pytest.approx(
            worst_by_enumeration(case, plan.stock, gamma, outages, equity), abs=1e-5
        )

        published = solve(case, Request(gamma=gamma, equity=equity)).stock
        true_worst = find_worst_case(
            case, published, gamma, outages, Priorities(equity=equity)
        ).response.first_goal(Priorities(equity=equity))
        assert true_worst == pytest.approx(
            worst_by_enumeration(case, published, gamma, outages, equity), abs=1e-5
        )
        assert plan.objective <= true_worst + 1e-5, seed


@equity_or_not
@pytest.mark.parametrize("quick_targets", [0, 40])
def test_bundles_and_shortcuts_hide_no_strike(equity, quick_targets, monkeypatch):
    monkeypatch.setattr(worst_case, "_BUNDLES", 2)
    monkeypatch.setattr(worst_case, "_QUICK_TARGETS", quick_targets)
    monkeypatch.setattr(envelope, "_REGIONS", 3)
    for seed in range(8):
        case = changed(random_case(seed, places=9, every_lane=seed < 6), budget=[350.0, 600.0][seed // 2 % 2])
        stock = {center.place: center.capacity for center in case.centers}
        found = find_worst_case(case, stock, 2, seed % 2, Priorities(equity=equity))
        assert found.proven
        assert found.response.first_goal(Priorities(equity=equity)) == pytest.approx(
            worst_by_enumeration(case, stock, 2, seed % 2, equity), abs=1e-5
        )


@equity_or_not
def test_adaptive_sb_agrees_with_brute_force(equity):
    for seed in range(20):
        case = random_case(seed, disruptions=True)
        plan = solve(case, Request(approach="sb", adaptive=True, equity=equity, gap=0))
        outcomes = [scenario_of(case, scenario) for scenario in case.scenarios]
        expected = best_goals(case, outcomes, equity, list(case.probabilities.values()))
        assert plan.objective == pytest.approx(expected[0], abs=1e-5), seed
        if not equity:
            assert plan.cost.total == pytest.approx(expected[1], abs=1e-3), seed


def test_the_published_claim_fails_on_a_tight_budget(odile):
    case = changed(odile, budget=80_000.0, gamma=2)
    published = solve(case, Request())
    assert published.objective == pytest.approx(139.5, abs=0.05)
    assert find_worst_case(case, published.stock, 2, 0, Priorities()).response.unmet == pytest.approx(
        183, abs=0.5
    )
    assert solve(case, Request(adaptive=True)).objective == pytest.approx(175.8, abs=0.05)

    fair = solve(case, Request(adaptive=True, equity=True))
    assert fair.objective == pytest.approx(0.8561, abs=5e-5)
    lower, upper = zip(*fair.decision.guarantee.rounds, strict=True)
    assert lower[0] < lower[-1] == pytest.approx(upper[-1], rel=1e-4)
    assert upper[0] > upper[-1] == fair.objective


def test_at_the_default_budget_the_guarantee_is_tables_2a_and_2b(odile):
    rows = [
        row
        for row in csv.DictReader((ROOT / "tests/paper/plans.csv").read_text().splitlines())
        if row["gamma"]
    ]
    assert len(rows) == 32
    for row in rows:
        equity = row["equity"] == "yes"
        plan = solve(odile, Request(gamma=int(row["gamma"]), equity=equity, adaptive=True))
        printed = float(row["worst_share_pct"]) / 100 if equity else float(row["unmet"])
        assert plan.objective == pytest.approx(printed, abs=1.1e-4), row


def test_on_odile_rerouting_gains_all_the_tonnes(odile):
    gains = measure_gains(odile, solve(odile, Request(approach="sb", adaptive=True)))
    assert (gains.fixed, gains.rerouted, gains.adaptive, gains.foreseen) == pytest.approx(
        (161.8, 90.4, 90.4, 90.4)
    )
    assert solve(odile, Request(approach="sb", adaptive=True, equity=True)).objective == pytest.approx(
        0.2852, abs=5e-5
    )


@equity_or_not
def test_deciding_later_never_hurts(equity):
    for seed in range(6):
        case = random_case(seed, disruptions=True)
        request = Request(approach="sb", adaptive=True, equity=equity, caution=0.5 * (seed % 2), gap=0)
        gains = measure_gains(case, solve(case, request))
        steps = [gains.fixed, gains.rerouted, gains.adaptive, gains.foreseen]
        assert all(before >= after - 1e-4 for before, after in itertools.pairwise(steps)), seed


def test_the_tail_is_the_worst_fifth_of_the_probability():
    assert risk_weighted([10, 100, 40], [0.7, 0.1, 0.2], 1.0) == pytest.approx((100 + 40) / 2)
    assert risk_weighted([10, 100, 40], [0.7, 0.1, 0.2], 0.5) == pytest.approx((25 + 70) / 2)


def test_caution_gives_up_some_of_the_average_for_the_worst_scenario():
    # Each center reaches only its own town. Of 30 t, a tonne in Alba helps 3 times in 4, and in Brisa once.
    north, south = three_towns().scenarios
    scenarios = (
        replace(north, demand={"A": 30.0, "B": 0.0, "C": 0.0}),
        replace(south, demand={"A": 0.0, "B": 30.0, "C": 0.0}),
    )
    case = replace(three_towns(donations=30.0), lanes=(), scenarios=scenarios)
    assert solve(case, Request(approach="sb", adaptive=True)).stock == {"A": 30}
    cautious = solve(case, Request(approach="sb", adaptive=True, caution=1.0))
    assert (cautious.stock, cautious.objective) == ({"A": 15, "B": 15}, 15)


def test_an_outage_spreads_the_stock():
    plan = solve(three_towns(), Request(adaptive=True, outages=1))
    assert (plan.stock, plan.objective, len(plan.response.outcome.lost)) == ({"A": 25, "B": 25}, 60 - 25, 1)


def test_outages_are_never_silently_ignored():
    with pytest.raises(InputError, match="adaptive"):
        solve(three_towns(), Request(outages=1))


def test_a_stopped_search_claims_only_what_it_proved(odile):
    case, request = changed(odile, budget=80_000.0, gamma=2), Request(adaptive=True)
    at_once = solve(case, request, Watch(deadline=0))
    assert (at_once.status, at_once.guaranteed, at_once.gap) == ("feasible", False, None)

    reports = []
    later = solve(case, request, Watch(reports.append, lambda: len(reports) >= 2))
    assert (later.status, later.guaranteed) == ("feasible", True)
    assert later.bound < 175.7 < 175.9 < later.objective
    assert later.objective == pytest.approx(worst_by_enumeration(case, later.stock, 2, 0, False))


@equity_or_not
@pytest.mark.parametrize("gap", [0, 0.01])
def test_a_resumed_guarantee_loses_no_strike_and_no_bound_and_ends_at_the_best(odile, equity, gap):
    case, request = changed(odile, budget=80_000.0, gamma=2), Request(adaptive=True, equity=equity, gap=gap)
    reports = []
    plan = solve(case, request, Watch(reports.append, lambda: len(reports) >= 2))
    assert (plan.status, plan.guaranteed) == ("feasible", True)
    for patience in (4**power for power in itertools.count()):
        looks, before = itertools.count(), pickle.loads(pickle.dumps(plan))
        plan = resume(case, request, before.decision, Watch(cancelled=lambda: next(looks) >= patience))  # noqa: B023
        assert set(plan.decision.guarantee.strikes) >= set(before.decision.guarantee.strikes)
        assert plan.bound >= before.bound - 1e-6
        if plan.status == "optimal":
            break
        assert plan.objective <= before.objective + 1e-6
    assert plan.objective == pytest.approx(worst_by_enumeration(case, plan.stock, 2, 0, equity), abs=1e-5)
    best = solve(case, replace(request, gap=0)).objective
    assert (1 - gap) * plan.objective - 1e-5 <= plan.bound <= best + 1e-5


def test_a_round_that_was_stopped_goes_on_from_its_frontier(odile, monkeypatch):
    def noting(*given, decide=column_and_constraint.decide, **options):
        decision = decide(*given, **options)
        rounds.append((given[0].outcomes, options["frontier"], decision.frontier))
        return decision

    rounds, checks = [], itertools.count()
    monkeypatch.setattr(column_and_constraint, "decide", noting)
    case, request = changed(odile, budget=80_000.0, gamma=2), Request(adaptive=True)
    stopped = solve(case, request, Watch(cancelled=lambda: next(checks) >= 10))
    plan = resume(case, request, stopped.decision)
    (strikes, _fresh, left), (same_strikes, taken_up, _left), *_later = rounds
    assert left is not None
    assert (same_strikes, taken_up) == (strikes, left)
    assert (plan.status, plan.objective) == ("optimal", pytest.approx(175.8, abs=0.05))


@equity_or_not
def test_an_empty_stock_has_a_worst_case_among_many_places(equity):
    case = random_case(1, places=120, every_lane=True)
    need = sum(place.baseline for place in case.places) + max(place.surge for place in case.places)
    found = find_worst_case(case, {}, 1, 1, Priorities(equity=equity))
    assert (found.proven, found.response.unmet) == (True, pytest.approx(need))


@equity_or_not
def test_a_guarantee_whose_ties_are_only_tidied_is_true_and_within_its_gap(equity):
    for seed in range(4):
        case, request = random_case(seed), Request(gamma=2, equity=equity, adaptive=True, outages=seed % 2)
        plan, best = solve(case, replace(request, gap=0.05)), solve(case, request).objective
        assert (plan.status, plan.guaranteed) == ("optimal", True), seed
        assert plan.objective == pytest.approx(
            worst_by_enumeration(case, plan.stock, 2, seed % 2, equity), abs=1e-5
        )
        assert 0.95 * plan.objective - 1e-5 <= plan.bound <= best + 1e-5, seed


def test_tidying_goes_on_when_a_new_strike_has_used_up_some_of_the_gap():
    case, request = random_case(4), Request(gamma=2, equity=True, adaptive=True)
    assert solve(case, replace(request, gap=0.05)).objective == pytest.approx(solve(case, request).objective)
