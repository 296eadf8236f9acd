"""Everything that a plan prints is swept for a unit, or a cost, that does not belong there."""

import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import pytest

from core.analysis.advice import advise
from core.analysis.assessment import assess
from core.analysis.comparison import compare_approaches
from core.analysis.plan_difference import NamedPlan, difference
from core.analysis.stock_held_today import review
from core.analysis.stocks_to_test import CURRENT, from_held, from_plan
from core.analysis.stress_test import foresee, stress_test
from core.analysis.sweep import sweep
from core.optimize.request import Priorities, Request
from core.optimize.solve import solve
from core.report.briefing import brief, key_figures
from core.report.charts import need_chart, transport_chart
from core.report.column_headings import in_units
from core.report.compare.advice import advice_report
from core.report.compare.approaches import approaches_report
from core.report.compare.exports import report_files
from core.report.compare.saved_plans import difference_report
from core.report.compare.sweeps import sweep_report
from core.report.exports import plan_files
from core.report.json_output import plan_record
from core.report.stress.stock_held_today import held_report
from core.report.stress.stress_test import stress_report
from core.report.tables import centers_table, flows_table
from core.report.terminal_text import plan_summary
from core.wording.i18n import Text, in_current_language, language
from core.wording.problems import InputError
from core.wording.units import shown_in, tonnes
from tests.support import three_towns
from tests.support.reports import text_of

POUNDS = 2204.6226
METRIC = re.compile(r".{0,30}(?:\d t\b|\(t\)|\bkm\b|[Tt]onnes|oneladas).{0,30}")
MONEY = re.compile(r".{0,30}(?:MXN|\$|[Cc]ost|[Bb]udget|[Cc]heap|[Dd]ear|Opening|Handling).{0,30}")
PRICED = replace(three_towns(cost_per_t_km=2.0, budget=1e5), lanes=None)
UNPRICED = replace(three_towns(), lanes=None)


@cache
def results(case):
    """Worked out once in tonnes, as a worker would, and shown in any units."""
    plan, more = solve(case, Request()), replace(case, settings=replace(case.settings, donations=60.0))
    contenders = from_held(case, (("A", 45.0),)), from_plan(CURRENT, plan)
    pair = NamedPlan("a", case, plan), NamedPlan("b", more, solve(more, Request()))
    assessments = [assess(case, solve(case, Request(approach=name, adaptive=True))) for name in ("cc", "sb")]
    return assessments, [
        (approaches_report, compare_approaches(case, Request())),
        (advice_report, advise(case, Request())),
        (sweep_report, sweep(case, Request(), "donations")),
        (difference_report, difference(*pair)),
        (held_report, review(case, *contenders, plan.request)),
        (
            stress_report,
            stress_test(case, contenders, ["south"], Priorities()),
            foresee(case, ["south"], Priorities()),
        ),
    ]


def reports(case):
    return [make(*parts) for make, *parts in results(case)[1]]


def all_printed(case):
    plans = results(case)[0]
    pdfs = [plan_files(each)["plan.pdf"] for each in plans]
    pdfs += [report_files(report)[f"{report.name}.pdf"] for report in reports(case)]
    return " ".join([*(text_of(make()) for make in pdfs), *map(plan_summary, plans)])


@pytest.mark.parametrize(("case", "code"), [(PRICED, "es_MX"), (UNPRICED, "en")])
@pytest.mark.slow
def test_in_pounds_nothing_is_printed_in_tonnes_or_km(case, code):
    results(case)
    with shown_in("us"), language(code):
        printed = all_printed(case)
    assert METRIC.findall(printed) == []
    assert "99,208 lb" in printed


def test_tables_and_charts_change_their_figures_with_their_headings():
    response = solve(UNPRICED, Request()).response
    flows, plain = flows_table(UNPRICED, response), reports(UNPRICED)[2].charts[1]
    with shown_in("us"):
        shown, headings = in_units(flows, "")
        swept, need = reports(UNPRICED)[2].charts[1], need_chart(UNPRICED, response)
        transport = transport_chart(UNPRICED, response)
    for column, heading, factor in (
        ("tonnes", "Load (lb)", POUNDS),
        ("km", "Distance (mi)", 0.621371),
        ("tonne_km", "Transport (ton·mi)", 0.684944),
        ("hours", "Time (h)", 1),
    ):
        assert headings[column] == heading
        assert shown[column].tolist() == pytest.approx((factor * flows[column]).tolist())
    assert (swept.title, swept.axis) == ("Unmet (lb)", "Donations (lb)")
    assert (swept.values[-1], swept.series[0].figures[0]) == pytest.approx((100 * POUNDS, 60 * POUNDS))
    assert (plain.values[-1], plain.series[0].figures[0]) == (100, 60)
    assert sum(need.data[0].x) == pytest.approx(50 * POUNDS)
    assert sum(transport.data[0].x) == pytest.approx(0.684944 * response.cost.total, rel=1e-5)


def test_a_download_keeps_its_tabs_units_and_a_csv_keeps_tonnes():
    files = plan_files(results(PRICED)[0][0])
    with shown_in("us"):
        pdf, flows = in_current_language(files["plan.pdf"]), in_current_language(files["flows.csv"])
    with ThreadPoolExecutor(1) as later:
        assert "110,231 lb" in text_of(later.submit(pdf).result())
        assert later.submit(flows).result() == files["flows.csv"]()


def test_a_cached_message_follows_the_units_of_its_reader():
    message = pickle.loads(pickle.dumps(Text("Need: {tonnes}", tonnes=tonnes(2))))
    with shown_in("us"):
        assert str(message) == "Need: 4,409 lb"
    assert str(message) == "Need: 2 t"


def test_without_a_rate_money_is_named_only_to_say_that_it_is_left_out():
    printed = all_printed(UNPRICED)
    for remark in (
        "Costs need a freight rate",
        "What a step would cost to obtain is not counted",
        "Give a freight rate to see costs",
        "opening and handling costs are left out",
    ):
        assert remark in printed
        printed = printed.replace(remark, "")
    assert MONEY.findall(printed) == []
    files = [*map(plan_files, results(UNPRICED)[0]), *map(report_files, reports(UNPRICED))]
    headers = [
        make().splitlines()[0] for each in files for name, make in each.items() if name.endswith("csv")
    ]
    assert not any(b"cost" in header for header in headers)
    assert any(b"tonne_km" in header for header in headers)
    with pytest.raises(InputError, match="needs a freight rate"):
        sweep(UNPRICED, Request(), "budget")


def test_opening_and_handling_are_never_added_to_tonne_kilometres():
    # Counted, Brisa's opening cost would keep it closed, though it saves 10 t a trip of 98 km.
    alba, brisa = UNPRICED.centers
    case = replace(UNPRICED, centers=(replace(alba, capacity=50.0), replace(brisa, opening_cost=1e6)))
    plan = solve(case, Request())
    flows, cost = flows_table(case, plan.response), plan_record(case, plan)["cost"]
    assert dict(plan.stock) == pytest.approx({"A": 40, "B": 10})
    assert (cost["opening"], cost["handling"]) == (0, 0)
    assert cost["total"] == pytest.approx((flows["tonnes"] * flows["km"]).sum(), rel=1e-3)


def test_a_need_from_population_is_marked_as_assumed():
    case = three_towns(share_affected=0.2, period_days=10.0, ration_g=500.0)
    case = replace(case, places=tuple(replace(each, population=1000 * each.surge) for each in case.places))
    assessment = assess(case, solve(case, Request()))
    assert key_figures(case, assessment.plan.response)[1].detail == "16.7% of an assumed need of 60 t"
    assert "20% of its people need 500 g of food a day for 10 days" in text_of(
        plan_files(assessment)["plan.pdf"]()
    )
    assert "It counts only the 50,000 people of the places in this case." in brief(assessment).estimates
    longer = replace(assessment, case=replace(case, settings=replace(case.settings, period_days=20.0)))
    assert brief(longer).estimates[0] == "The need is an assumption, estimated from population."


def test_a_lane_by_sea_is_marked():
    case = three_towns()
    case = replace(case, lanes=tuple(replace(lane, by_sea=lane.place == "C") for lane in case.lanes))
    assessment = assess(case, solve(case, Request()))
    assert set(flows_table(case, assessment.plan.response).query("by_sea")["place"]) == {"C"}
    assert "Cabo By sea" in text_of(plan_files(assessment)["plan.pdf"]())


def test_the_centers_tonne_kilometres_add_up_to_the_plans_before_any_rounding():
    case = replace(UNPRICED, settings=replace(UNPRICED.settings, donations=47.123))
    response = solve(case, Request(equity=True)).response
    assert response.cost.total != pytest.approx(round(response.cost.total, 2), abs=1e-4)
    assert centers_table(case, response)["tonne_km"].sum() == pytest.approx(response.cost.total, abs=1e-5)
