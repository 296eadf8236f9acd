import random
from dataclasses import replace

import pytest

from core.optimize.request import Request
from core.optimize.solve import solve
from tests.support.brute_force import best_goals, scenario_of, strike
from tests.support.random_cases import changed, random_case

pytestmark = pytest.mark.slow

equity_or_not = pytest.mark.parametrize("equity", [False, True])
every_approach = pytest.mark.parametrize("approach", ["cc", "sb", "known"])


def best(case, approach, equity, **options):
    return solve(case, Request(approach=approach, equity=equity, scenario="S0", gap=0, **options))


def brute_force(case, approach, equity):
    if approach == "cc":
        by_surge = sorted(case.places, key=lambda place: -place.surge)
        return best_goals(case, [strike(case, {p.id for p in by_surge[: case.settings.gamma]})], equity)
    if approach == "known":
        return best_goals(case, [scenario_of(case, case.scenarios[0])], equity)
    outcomes = [(scenario_of(case, scenario)[0], {}, set()) for scenario in case.scenarios]
    return best_goals(case, outcomes, equity, list(case.probabilities.values()), shared_flows=True)


@every_approach
@equity_or_not
def test_agrees_with_brute_force_over_center_sets(approach, equity):
    for seed in range(30):
        case = random_case(seed, disruptions=True)
        plan, expected = best(case, approach, equity), brute_force(case, approach, equity)
        assert plan.objective == pytest.approx(expected[0], abs=1e-5), seed
        if equity and approach != "sb":
            # Leximin may spend tonnes or money on the next-worst places; it can never do better on them.
            assert plan.unmet >= expected[1] - 1e-4, seed
        else:
            assert (plan.unmet, plan.cost.total) == pytest.approx(expected[-2:], abs=1e-3), seed


@every_approach
@equity_or_not
def test_more_budget_or_donations_never_hurts(approach, equity):
    for seed in range(10):
        case = changed(random_case(seed), budget=320.0)
        before = best(case, approach, equity).objective
        for richer in changed(case, budget=400.0), changed(case, donations=case.settings.donations + 15):
            assert best(richer, approach, equity).objective <= before + 1e-6, seed


@equity_or_not
def test_a_larger_gamma_never_helps(equity):
    for seed in range(10):
        case = random_case(seed, every_lane=True)
        objectives = [round(best(case, "cc", equity, gamma=gamma).objective, 5) for gamma in range(6)]
        assert objectives == sorted(objectives), seed


@every_approach
@equity_or_not
def test_row_order_does_not_matter(approach, equity):
    for seed in range(10):
        case, dice = random_case(seed), random.Random(seed)
        tables = {name: getattr(case, name) for name in ("places", "centers", "lanes", "scenarios")}
        shuffled = replace(
            case, **{name: tuple(dice.sample(rows, len(rows))) for name, rows in tables.items()}
        )
        before, after = best(case, approach, equity), best(shuffled, approach, equity)
        assert after.objective == pytest.approx(before.objective, abs=1e-6), seed
        assert (after.unmet, after.cost.total) == pytest.approx(
            (before.unmet, before.cost.total), abs=1e-3
        ), seed
