from dataclasses import replace

import pytest

from core.analysis.advice import Step, advise, judge
from core.optimize.request import Request
from core.optimize.solve import solve
from tests.support import three_towns


def effects(advice):
    return {(option.step.means, option.step.center): option.effect for option in advice.options}


def test_only_donations_help_where_they_are_all_in_stock():
    advice = advise(three_towns(), Request())
    (best,) = advice.best
    assert (best.step, best.gains[0]) == (Step("donations", 5), pytest.approx(5))
    # More room in Brisa saves the 2 a tonne from Alba. No budget or ρ is set, so neither is tried.
    assert effects(advice) == {
        ("donations", None): "more_food",
        ("capacity", "B"): "cheaper",
        ("capacity", "A"): "none",
    }


def test_steps_are_ranked_by_their_gain():
    # Alba alone holds 40 t of the 50 t: a second center adds 10 t, and more room in Alba 5 t.
    first, second, *rest = advise(three_towns(max_centers=1), Request()).options
    assert (first.step, second.step) == (Step("max_centers", 1), Step("capacity", 5, "A"))
    assert (first.gains[0], second.gains[0]) == pytest.approx((10, 5))
    assert {option.effect for option in rest} == {"none"}


def test_with_equity_the_gain_is_in_the_worst_share():
    (best,) = advise(three_towns(), Request(equity=True)).best
    assert (best.effect, best.gains[0]) == ("fairer", pytest.approx(5 / 60))


@pytest.mark.parametrize(("budget", "effect"), [(250.0, "no_plan"), (310.0, "worse")])
def test_one_more_center_can_hurt_when_rho_is_exact(budget, effect):
    advice = advise(three_towns(max_centers=1, center_rule="exactly", budget=budget), Request())
    assert effects(advice)["max_centers", None] == effect


def test_a_difference_within_the_gap_is_no_gain():
    base, better = (solve(three_towns(donations=tonnes), Request()) for tonnes in (50.0, 50.5))
    step = Step("donations", 0.5)
    assert judge(step, base, better).effect == "more_food"
    proof = replace(base.decision.proof, finished=False, gap=0.1)
    assert (
        judge(step, replace(base, decision=replace(base.decision, proof=proof)), better).effect == "unknown"
    )


@pytest.mark.parametrize(("bounded", "effect"), [(0.99, "more_food"), (0.0, "unknown")])
def test_a_bound_on_the_first_goal_alone_can_show_a_gain(bounded, effect):
    base, better = (solve(three_towns(donations=tonnes), Request()) for tonnes in (40.0, 50.0))
    proof = replace(base.decision.proof, finished=False, gap=None, bound=bounded * base.objective)
    stopped = replace(base, decision=replace(base.decision, proof=proof))
    assert judge(Step("donations", 10.0), stopped, better).effect == effect


def test_a_gain_needs_no_proof_of_the_plan_that_has_it():
    base, better = (solve(three_towns(donations=tonnes), Request()) for tonnes in (40.0, 50.0))
    proof = replace(better.decision.proof, finished=False, gap=None, bound=0.0)
    stopped = replace(better, decision=replace(better.decision, proof=proof))
    assert judge(Step("donations", 10.0), base, stopped).effect == "more_food"
