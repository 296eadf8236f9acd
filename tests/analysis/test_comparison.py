from dataclasses import replace

import pytest

from core.analysis.comparison import compare_approaches
from core.optimize.request import Request
from core.runtime.progress import Watch
from core.wording.problems import InputError
from tests.support import three_towns


def test_the_four_approaches_on_odile_match_the_paper(odile):
    comparison = compare_approaches(odile, Request())
    cc, fair_cc, sb, fair_sb = comparison.plans
    assert (cc.unmet, sb.unmet) == pytest.approx((462, 161.8))
    assert (fair_cc.worst_share, fair_sb.worst_share) == pytest.approx((0.6978, 0.6793), abs=1.1e-4)
    as_it_happened = [row[-1] for row in comparison.scores]
    assert [each.unmet for each in as_it_happened] == pytest.approx([110] * 4)
    assert [each.worst_share for each in as_it_happened[1::2]] == pytest.approx([0.3548] * 2, abs=1e-4)


def test_every_plan_is_scored_on_the_strike_the_average_and_each_scenario():
    # 50 t against needs of 60 t (Cabo hit), 50 t (north, 75%) and 60 t (south, 25%).
    for row in compare_approaches(three_towns(), Request()).scores:
        assert [each.outcome.kind for each in row] == ["strike", "average", "scenario", "scenario"]
        assert [each.unmet for each in row] == pytest.approx([10, 2.5, 0, 10])


def test_the_rest_of_the_request_carries_through():
    plans = compare_approaches(three_towns(), Request(approach="known", scenario="north", gap=1e-6)).plans
    assert [plan.request.gap for plan in plans] == [1e-6] * 4


@pytest.mark.parametrize(
    ("case", "solved", "missing"),
    [(three_towns(gamma=None), "sb", "cc"), (replace(three_towns(), scenarios=()), "cc", "sb")],
)
def test_an_approach_without_its_input_is_left_out(case, solved, missing):
    comparison = compare_approaches(case, Request())
    assert [plan.request.approach for plan in comparison.plans] == [solved] * 2
    assert [approach for approach, _problem in comparison.left_out] == [missing]


def test_a_case_that_suits_neither_approach_hears_both_reasons():
    with pytest.raises(InputError, match=r"(?s)Γ.*probability"):
        compare_approaches(replace(three_towns(gamma=None), scenarios=()), Request())


def test_a_stopped_comparison_has_no_scores():
    assert compare_approaches(three_towns(), Request(), Watch(cancelled=lambda: True)).scores == ()
