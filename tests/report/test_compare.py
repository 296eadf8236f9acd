from dataclasses import replace

import pandas as pd
import pytest

from core.analysis.advice import advise
from core.analysis.comparison import compare_approaches
from core.analysis.plan_difference import NamedPlan, difference
from core.analysis.sweep import sweep
from core.case.model import Place
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.compare.advice import advice_report
from core.report.compare.approaches import approaches_report
from core.report.compare.charts import chart_figure
from core.report.compare.report import Bars, Series
from core.report.compare.saved_plans import difference_report, saved_report
from core.report.compare.sweeps import sweep_report
from core.runtime.progress import Watch
from tests.support import three_towns, with_hostile_names
from tests.support.reports import exported, printed

PARAMETERS = "gamma", "budget", "max_centers", "donations"


def test_the_price_of_fairness():
    # Plain: Cabo gets 30 t of 40 t, for 520. Fair: all get 5/6, which sends 10/3 t from Alba to Cabo at 10
    # and 5/3 t less to Brisa at 2.
    report = approaches_report(compare_approaches(three_towns(), Request()))
    assert report.headline == (
        "Sharing fairly takes the worst-served place from 75% to 83.3% of its need, in “Worst places (CC)”. "
        "It delivers as much food. It costs 30 MXN more."
    )
    assert report.headline in printed(report)
    table = exported(report, "approaches.csv")
    assert table.loc[1, ["approach", "equity", "unmet", "cost"]].tolist() == ["cc", True, 10, 550]


def test_a_budget_sweep_shows_its_mark_and_the_values_with_no_plan():
    report = sweep_report(sweep(three_towns(max_centers=2, center_rule="exactly"), Request(), "budget"))
    assert report.headline.startswith("Beyond 520 MXN")
    first = exported(report, "sweep-budget.csv").iloc[0]
    assert (first["budget"], first["proof"], pd.isna(first["unmet"])) == (278, "No plan is possible", True)
    assert "No plan is possible at 278 MXN." in printed(report)


def test_an_unproven_plan_is_marked_everywhere():
    swept = sweep(three_towns(), Request(), "max_centers")
    point = swept.points[0]
    decision = replace(
        point.plan.decision, proof=replace(point.plan.decision.proof, finished=False, gap=0.05)
    )
    report = sweep_report(
        replace(swept, points=(replace(point, plan=replace(point.plan, decision=decision)),))
    )
    assert exported(report, "sweep-max_centers.csv")["proof"].tolist() == ["Not proven optimal: within 5%"]
    assert chart_figure(report.charts[0]).data[0].marker.symbol == ("x",)
    assert "✖" in printed(report)
    assert "stopped after 1 of its 2 values" in printed(report)


def test_advice_names_the_best_step_and_what_does_not_help():
    report = advice_report(advise(three_towns(budget=1000.0), Request()))
    assert report.headline == "Of the steps tried, what helps most is 5 t more donations: 5 t more need met."
    assert "People are no better off with 100 MXN more budget" in printed(report)


def test_two_plans_keep_their_names_as_text():
    cases = with_hostile_names(three_towns()), with_hostile_names(three_towns(max_centers=1))
    plans = [
        NamedPlan(name, case, solve(case, Request()))
        for name, case in zip(("=A1", "<b>"), cases, strict=True)
    ]
    report = difference_report(difference(*plans))
    assert "Only “=A1” opens <script>alert(1)</script>." in printed(report)
    assert exported(report, "difference-stock.csv")["stock_change"].tolist() == [20, -30]
    assert exported(report, "difference-inputs.csv").to_numpy().tolist() == [
        ["Number of centers (ρ)", "Not set", 1]
    ]
    assert exported(saved_report(plans, 2), "saved-plans.csv")["plan_name"].tolist() == ["'=A1", "<b>"]


@pytest.mark.parametrize(
    ("case", "watch"),
    [(three_towns(), Watch(cancelled=lambda: True)), (three_towns(donations=0.0, budget=0.0), Watch())],
    ids=["stopped at once", "no means"],
)
def test_reports_with_nothing_to_show_still_print(case, watch):
    reports = [
        approaches_report(compare_approaches(case, Request(), watch)),
        advice_report(advise(case, Request(), watch)),
        *(sweep_report(sweep(case, Request(), parameter, watch)) for parameter in PARAMETERS),
    ]
    for report in reports:
        assert report.headline in printed(report)


def test_the_longest_bars_figure_has_room_beside_it():
    chart = Bars("Unmet", ["Storm"], [Series("CC", [11_085.5], [True])])
    assert chart_figure(chart).layout.margin.r >= 6 * len("11,085.5")


def test_a_sampled_count_is_charted_at_even_steps_under_its_own_figures():
    case = three_towns(gamma=33)
    hamlets = tuple(Place(f"h{n}", f"Hamlet {n}", 24.0, -110.0, 0.0, 1.0) for n in range(60))
    swept = sweep(replace(case, places=case.places + hamlets), Request(), "gamma")
    figure = chart_figure(sweep_report(swept).charts[0])
    axis = figure.layout.xaxis
    assert figure.data[0].x == axis.tickvals == tuple(range(len(swept.values)))
    assert axis.ticktext == tuple(map(str, swept.values))
    assert axis.ticktext[figure.layout.annotations[0].x] == "33"
    assert "not to scale" in axis.title.text
    assert not sweep_report(sweep(case, Request(), "gamma")).charts[0].stepped
