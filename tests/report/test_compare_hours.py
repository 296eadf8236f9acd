"""Comparisons under the clock, and the figures that they share with the Plan page."""

from dataclasses import replace

import pytest

from core.analysis.adaptive_gains import measure_gains
from core.analysis.advice import advise
from core.analysis.comparison import compare_approaches
from core.analysis.most_or_soonest import trade_question, weigh_goals
from core.analysis.plan_difference import NamedPlan, difference
from core.analysis.scoring import Score
from core.analysis.stock_held_today import review
from core.analysis.stocks_to_test import CURRENT, Contender, approaches_on_offer, from_held, from_plan
from core.analysis.stress_test import StressTest, foresee, stress_test, usual_outcomes
from core.analysis.sweep import sweep
from core.case.files.reading import read_case
from core.optimize.request import Priorities, Request
from core.optimize.request_checks import pose
from core.optimize.solve import solve
from core.report.briefing import key_figures
from core.report.compare.advice import advice_report
from core.report.compare.approaches import approaches_report
from core.report.compare.most_or_soonest import trade_report
from core.report.compare.saved_plans import difference_report
from core.report.compare.sweeps import sweep_report
from core.report.stress.stock_held_today import held_report
from core.report.stress.stress_test import stress_report
from core.report.stress.verdict import verdict
from core.wording.i18n import Text
from core.wording.units import percent
from tests.support import three_towns
from tests.support.reports import exported, printed

pytestmark = pytest.mark.slow

ADAPTIVE_SB = Request(approach="sb", adaptive=True)


@pytest.fixture(scope="module")
def ferry():
    return read_case("odile-ferry")


def traded(case, request):
    return trade_report(weigh_goals(case, request, solve(case, request)))


@pytest.mark.parametrize("asked", [Request(), Request(approach="sb"), replace(ADAPTIVE_SB, goal="time")])
def test_the_ferry_trade_is_seen_whatever_the_current_plan(ferry, asked):
    report = traded(ferry, asked)
    assert report.headline == (
        "Feeding them soonest gets food there after 5.5 h in place of 43.2 h, on average, and gives up 13.2 t of 192 t."
    )
    assert list(report.timeline) == ["Feed the most", "Feed them soonest"]
    table = exported(report, "most-or-soonest.csv")
    assert len(table) == (2 if asked.adaptive else 3)
    assert table["waiting"].iloc[-1] == pytest.approx(19_726, abs=1)


def test_with_no_closure_the_trade_is_for_the_question_as_it_is():
    assert trade_question(three_towns(), Request()) == Request()


def test_a_plan_leads_with_the_plan_pages_figures_everywhere(odile):
    # Re-routed, the published SB plan's stock does better than its one set of flows: another figure.
    asked = Request(approach="sb", equity=True)
    plan = solve(odile, asked)
    tiles = {each.label: each.value for each in key_figures(odile, plan.response)}
    met, worst = tiles["Need met, on average"], tiles["Worst-served place"].removesuffix(" met")
    assert (met, worst) == ("39.8%", "32.1%")
    current, approaches = from_plan(CURRENT, plan), approaches_report(compare_approaches(odile, asked))
    reports = [
        traded(odile, asked),
        approaches,
        stress_report(stress_test(odile, (current,), usual_outcomes(odile), asked.priorities), {}),
    ]
    for report in reports:
        assert (
            f"Need met: {met}. Worst-served place: {worst}. Food arrives after: {tiles['Food arrives after']}."
            in report.planned
        )
        assert printed(report).index(report.planned) < printed(report).index(report.headline)
    assert f"to {worst} of its need" in approaches.headline
    own = exported(approaches, "approaches.csv").iloc[-1]
    assert (percent(own["need_met"]), percent(own["worst_share_met"])) == (met, worst)


@pytest.mark.parametrize("equity", [False, True])
def test_plans_that_deliver_the_same_do_not_tie_when_one_is_sooner(equity):
    plans = tuple(Contender(Text("{name}", name=name), ()) for name in ("slow", "quick"))
    scores = {0: (Score(10, 2, arrival=40.0), Score(10, 2, arrival=5.0))}
    answer = verdict(StressTest(three_towns(), plans, Priorities(equity=equity), scores, 1))[0]
    assert answer.startswith("“quick” holds up best")
    assert answer.endswith("Hours break a tie: food arrives after 5 h, against 40 h.")


def test_gains_in_waiting_fall_as_more_is_decided_later(ferry):
    gains = measure_gains(ferry, solve(ferry, replace(ADAPTIVE_SB, goal="time")))
    assert gains.fixed > gains.rerouted >= gains.adaptive >= gains.foreseen
    assert gains.adaptive == pytest.approx(19_726, abs=1)


@pytest.mark.parametrize(("equity", "effect"), [(False, "sooner"), (True, "sooner_for_worst")])
def test_every_comparison_keeps_the_goal_time(equity, effect):
    case, asked = three_towns(), Request(goal="time", equity=equity)
    plan, outcomes = solve(case, asked), usual_outcomes(case)
    comparison, advice = compare_approaches(case, asked), advise(case, asked)
    assert [(each.request.goal, each.request.adaptive) for each in comparison.plans] == [
        ("time", False)
    ] * 2 + [("time", True)] * 2
    assert (advice.best[0].step.means, advice.best[0].effect) == ("donations", effect)
    offers = {
        key: pose(case, each).request.goal for key, (_name, each) in approaches_on_offer(case, asked).items()
    }
    assert [key for key, goal in offers.items() if goal == "food"] == ["other-goal"]

    current, most = from_plan(CURRENT, plan), solve(case, replace(asked, goal="food"))
    test = stress_test(case, (current,), outcomes, asked.priorities)
    differing = difference_report(difference(NamedPlan("a", case, most), NamedPlan("b", case, plan)))
    assert exported(differing, "difference-inputs.csv").to_numpy().tolist() == [
        ["Goal", "Feed the most", "Feed them soonest"]
    ]
    for report in (
        approaches_report(comparison),
        advice_report(advice),
        sweep_report(sweep(case, asked, "donations")),
        stress_report(test, foresee(case, outcomes, asked.priorities)),
        held_report(review(case, from_held(case, (("A", 40),)), current, plan.request)),
    ):
        assert "wait" in report.headline
        assert "Food arrives after" in printed(report)
