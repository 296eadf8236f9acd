"""Figures are worked out by hand from the table in `three_towns`."""

from dataclasses import replace

import pytest

from core.analysis.assessment import assess
from core.case.files.reading import read_case
from core.case.model import Center, Disruption, Lane
from core.optimize.request import Request
from core.optimize.results import Decision, Proof
from core.optimize.solve import solve
from core.report.briefing import approach_name, brief, key_figures
from core.wording.i18n import Text
from tests.support import HOSTILE_NAMES, three_towns, with_hostile_names
from tests.support.random_cases import changed


def assessed(case, **request):
    return assess(case, solve(case, Request(**request)))


def briefed(case, **request):
    return brief(assessed(case, **request))


def figures(case, **request):
    return [(f.value, f.detail) for f in key_figures(case, solve(case, Request(**request)).response)]


def without_need(case):
    return replace(case, places=tuple(replace(place, baseline=0.0, surge=0.0) for place in case.places))


def test_the_answer_names_centers_stock_share_and_outcome():
    briefing = briefed(three_towns())
    assert briefing.headline == (
        "Open Alba and Brisa with 50 t of stock, to meet 83.3% of the 60 t needed. "
        "Food arrives after 2.7 h on average."
    )
    assert briefing.outcome == "The flows and figures are for this outcome: Cabo hit."
    assert briefing.warnings == briefing.estimates == ()


def test_key_figures():
    # Alba alone: 100 to open, 20 to handle, and 10 t to Brisa at 2 a tonne.
    assert figures(three_towns(donations=20, budget=1000)) == [
        ("33.3%", "20 t delivered: about 36,000 person-days of food"),
        ("40 t", "66.7% of the 60 t needed"),
        ("0% met", "Cabo"),
        ("0.8 h", "On average, from landfall"),
        ("140 MXN", "Opening, handling and transport in this outcome. 14% of the budget of 1,000 MXN"),
    ]


def test_equity_reports_a_tie_not_one_place():
    assert figures(three_towns(donations=30), equity=True)[2] == (
        "50% met",
        "3 of 3 places tie at this share",
    )


def test_weighted_scenarios_are_called_averages_and_blame_no_place():
    case = three_towns(donations=70)
    briefing = briefed(case, approach="sb")
    assert "needed on average" in briefing.headline
    assert "weighted by their probability" in briefing.outcome
    # 10, 30 and 30 t are sent. Each scenario leaves 20 t over, and South misses a quarter of Cabo's need.
    assert any("On average, 20 t arrives where it is not needed" in each for each in briefing.warnings)
    assert figures(case, approach="sb")[2] == ("93.8% met", "Average of each scenario's worst-served place")


def test_each_view_of_a_plan_says_whether_its_flows_are_fixed():
    assessment = assessed(three_towns(), approach="sb")
    assert "North. One set of flows" in brief(assessment, assessment.plan.responses[0]).outcome
    assert (
        "re-routed after landfall in this outcome: South"
        in brief(assessment, assessment.in_scenarios[1]).outcome
    )


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, ["all 50 t are in stock"]),
        ({"donations": 0}, ["There are no donations"]),
        ({"donations": 100, "gamma": 2}, ["Alba and Brisa are full, with 30 t of donations left"]),
        ({"max_centers": 1}, ["Alba is full, with 10 t of donations left", "limit of 1 center (ρ)"]),
        ({"budget": 140}, ["all 140 MXN is spent"]),
        ({"budget": 50}, ["0 MXN of 50 MXN is spent"]),
        ({"gamma": 0}, []),
    ],
)
def test_limits_come_with_their_figures(settings, expected):
    for sentence, words in zip(briefed(three_towns(**settings)).limits, expected, strict=True):
        assert words in sentence


def test_places_left_with_nothing_are_told_apart_from_those_out_of_reach():
    case = replace(three_towns(donations=10), lanes=())
    assert briefed(case).warnings == (
        "1 place gets nothing, though it needs 10 t: Brisa.",
        "No center can reach 1 place, which needs 40 t: Cabo.",
    )


def test_an_empty_center_comes_with_the_reason():
    (by_count,) = briefed(three_towns(donations=0, max_centers=1, center_rule="exactly")).warnings[1:]
    assert (
        "Alba opens empty, at a cost of 100 MXN, because the number of centers (ρ) is exactly 1" in by_count
    )
    forced = replace(three_towns(donations=0), centers=(Center("B", 30.0, 200.0, status="open"),), lanes=())
    assert "Brisa opens empty, at a cost of 200 MXN, because its status" in briefed(forced).warnings[-1]


@pytest.mark.parametrize(("approach", "blind"), [("cc", True), ("sb", True), ("known", False)])
def test_a_published_plan_admits_that_it_saw_no_disruptions(approach, blind):
    case = three_towns()
    flooded = replace(case.scenarios[0], disruptions=(Disruption("A", stock_lost=0.5),))
    case = replace(case, scenarios=(flooded, case.scenarios[1]))
    warnings = briefed(case, approach=approach, scenario=None if blind else "north").warnings
    assert sum("disruptions" in warning for warning in warnings) == blind


def test_cost_range_names_the_cheapest_and_the_dearest_scenario():
    # Alba holds 20 t and Brisa 30 t, for 350. North adds 10 t to Cabo at 5 and 10 t to Brisa at 2.
    assert "from 420 MXN in “North” to 520 MXN in “South”" in briefed(three_towns()).cost_range
    assert briefed(replace(three_towns(), scenarios=())).cost_range is None


@pytest.mark.parametrize(
    ("status", "gap", "start", "end"),
    [
        ("optimal", 0.0, "Proven optimal", "0.01%."),
        ("optimal", 0.03, "Not proven", "3%."),
        ("feasible", 0.125, "Not proven", "12.5%."),
        ("feasible", None, "Not proven", "unknown."),
    ],
)
def test_only_a_proven_plan_is_called_optimal(status, gap, start, end):
    assessment = assessed(three_towns())
    plan = replace(
        assessment.plan, decision=Decision({}, Proof(status == "optimal", 0.0, gap)), notes=(Text("A note."),)
    )
    briefing = brief(replace(assessment, plan=plan))
    assert briefing.proof.startswith(start)
    assert briefing.proof.endswith(end)
    assert briefing.warnings == ("A note.",)


def test_a_gap_on_the_unmet_share_is_not_set_beside_shares_that_are_met():
    # With 6 t for 60 t, 10% is met. A bound of 81% unmet is a gap of 10%, but nearly twice the food.
    assessment = assessed(three_towns(donations=6.0), equity=True)
    decision = replace(assessment.plan.decision, proof=Proof(False, 0.81, 0.1))
    assert brief(replace(assessment, plan=replace(assessment.plan, decision=decision))).proof == (
        "Not proven optimal: this plan keeps every rule. "
        "No plan can do better than 19% of need met in the worst-served place."
    )


def test_estimates_count_only_the_lanes_in_use():
    lanes = (Lane("B", "C", 5.0, estimated=True), Lane("B", "A", 2.0, estimated=True), Lane("A", "B", 2.0))
    costs, in_use = briefed(replace(three_towns(costs_are_estimates=True), lanes=lanes)).estimates
    assert "costs in this case are estimates" in costs
    assert in_use.startswith("1 lane in use")


def test_nothing_to_give_and_nothing_needed():
    assert (
        briefed(three_towns(donations=0)).headline
        == "No center opens, so none of the 60 t needed is delivered."
    )
    calm = without_need(three_towns(currency=""))
    assert briefed(calm).headline == "No place needs food, so no center opens."
    assert [value for value, _detail in figures(calm)] == ["–", "0 t", "–", "–", "0"]


def test_names_are_passed_on_untouched():
    headline = briefed(with_hostile_names(three_towns())).headline
    assert f"{HOSTILE_NAMES[0]} and {HOSTILE_NAMES[1]}" in headline


def test_the_papers_plan_without_equity_names_the_peninsula_and_the_empty_center():
    nothing, empty = briefed(read_case("odile")).warnings
    assert "La Paz" in nothing
    assert "Vistahermosa" in nothing
    assert empty.startswith("Zacatecas opens empty, at a cost of 8,787 MXN")


def test_approaches_lead_with_their_plain_name():
    assert approach_name(Request(approach="sb")) == "Weighted scenarios (SB)"


@pytest.mark.parametrize(
    ("bound", "words"),
    [
        (10.0, "no plan improves on 10 t unmet, but"),
        (8.0, "every rule. No plan can do better than 8 t unmet."),
    ],
)
def test_a_stopped_plan_says_what_is_known_of_its_first_goal(bound, words):
    assessment = assessed(three_towns())
    decision = replace(assessment.plan.decision, proof=Proof(False, bound, None))
    assert words in brief(replace(assessment, plan=replace(assessment.plan, decision=decision))).proof


def test_where_money_runs_out_too_more_food_is_not_the_advice(odile):
    limits = briefed(changed(odile, budget=80_000.0), approach="sb", adaptive=True).limits
    assert [each.split()[:2] for each in limits] == [["The", "budget"], ["Allowing", "fewer"], ["All", "200"]]


def test_a_worst_served_place_above_the_need_met_says_why():
    case = read_case("odile-ferry")
    response = solve(case, Request(approach="sb", adaptive=True, equity=True)).response
    met, _unmet, worst, *_rest = key_figures(case, response)
    assert (met.value, worst.value) == ("66.1%", "68.6% met")
    assert "Mild storms lift it" in worst.detail
