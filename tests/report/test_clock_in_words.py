"""Hours, and the places that no food reaches, as a planner reads them."""

from dataclasses import replace

import pytest

from core.analysis.assessment import assess, at_a_glance
from core.case.model import Disruption, Lane
from core.optimize.request import Priorities, Request
from core.optimize.solve import solve
from core.report.briefing import brief, key_figures, views
from core.report.goals import goal_axis, goal_change, goal_figure
from core.report.map.arrival import arrival_band
from core.report.map.plan_scene import plan_scene
from core.report.pdf.plan import plan_pdf
from core.report.terminal_text import plan_summary
from core.report.timeline import curves
from core.wording.units import hours, shown_in, tonne_hours
from tests.support import three_towns
from tests.support.reports import text_of


def assessed(case, **request):
    return assess(case, solve(case, Request(**request)))


def on_the_clock(**settings):
    """Alba, the one center, is 2 h from Brisa and 30 h from Cabo. With Cabo hit they need 10, 10 and 40 t."""
    case = three_towns(**settings)
    lanes = Lane("A", "B", 1.0, hours=2.0), Lane("A", "C", 1.0, hours=30.0)
    return replace(case, centers=(replace(case.centers[0], capacity=100.0),), lanes=lanes)


def with_cabo_cut_off_in_the_south():
    case = on_the_clock(donations=100)
    north, south = case.scenarios
    return replace(case, scenarios=(north, replace(south, disruptions=(Disruption("C", cut_off=True),))))


@pytest.mark.parametrize(
    ("goal", "equity", "figure", "change", "axis"),
    [
        ("food", False, "0.5 t unmet", "0.5 t", "(t)"),
        ("food", True, "50% of need met in the worst-served place", "50 percentage points", "place"),
        ("time", False, "an average wait of 2 h (0.5 t·h)", "0.5 t·h", "(t·h)"),
        ("time", True, "an average wait of 0.5 h at the place that waits longest", "0.5 h", "(h)"),
    ],
)
def test_each_goal_has_its_own_unit(goal, equity, figure, change, axis):
    priorities = Priorities(goal=goal, equity=equity)
    assert goal_figure(0.5, priorities, need=0.25) == figure
    assert goal_change(0.5, priorities) == change
    assert goal_axis(priorities)[0].endswith(axis)


def test_minutes_are_not_no_time_and_waiting_follows_the_units():
    assert [hours(0), hours(0.01), hours(5.46)] == ["0 h", "<0.1 h", "5.5 h"]
    with shown_in("us"):
        assert tonne_hours(1000) == "1,102 ton·h"


def test_the_headline_the_tile_and_the_curve_tell_one_story():
    # 10 t at once, 10 t after 2 h and 30 t after 30 h: 920 t·h. The last 10 t wait all 168 h.
    case = on_the_clock()
    assessment = at_a_glance(case, solve(case, Request(goal="time")))
    response = assessment.plan.response
    assert brief(assessment).headline.endswith("Food arrives after 18.4 h on average.")
    arrival = key_figures(case, response, assessment)[3]
    assert arrival.value == "18.4 h"
    assert arrival.detail.endswith("43.3 h (2,600 t·h).")
    (curve,) = curves({"": response})
    assert curve.hours == [0, 0, 2, 30, 36]
    assert curve.shares == pytest.approx([0, 1 / 6, 2 / 6, 5 / 6, 5 / 6])
    assert "Need met, hour by hour" in text_of(plan_pdf(assessment))


def test_a_guarantee_under_soonest_is_in_hours():
    # Cabo hit is the worst strike: all its need waits 30 h.
    case = on_the_clock(donations=100)
    plan = solve(case, Request(goal="time", equity=True, adaptive=True))
    assert "nothing can do worse than an average wait of 30 h at" in brief(at_a_glance(case, plan)).guarantee


def test_the_map_can_be_coloured_by_arrival():
    case = on_the_clock()
    scene = plan_scene(case, solve(case, Request(goal="time")).response, by_arrival=True)
    assert scene.legend[0].title == "Food arrives"
    assert arrival_band(30).colour in {shape.fill for shape in scene.markers[2].symbol}
    labels = [str(arrival_band(hour).label) for hour in (6, 6.1, 30, 49, float("nan"))]
    assert labels == ["Within 6 h", "6 to 24 h", "24 to 48 h", "After 48 h", "Never"]


def test_a_place_cut_off_stands_in_the_headline_and_beside_the_worst_served():
    case = with_cabo_cut_off_in_the_south()
    assessment = assessed(case, approach="known", scenario=case.scenarios[1].id)
    headline, figures = plan_summary(assessment).split("\n\n")[:2]
    assert headline.endswith("Cabo cannot be reached, and lacks 40 t.")
    (worst,) = (line for line in figures.splitlines() if line.startswith("Worst-served"))
    assert worst.startswith("Worst-served place within reach: 100% met")
    assert "Cabo cannot be reached" in worst


def test_an_average_does_not_hide_a_place_cut_off_in_one_scenario():
    assessment = assessed(with_cabo_cut_off_in_the_south(), approach="sb", adaptive=True)
    assert brief(assessment).headline.endswith("In some scenarios, no food can reach Cabo.")
    assert "South. Cabo cannot be reached" in text_of(plan_pdf(assessment))


def test_the_cost_says_what_it_covers_and_how_far_it_ranges(odile):
    assessment = assessed(odile, equity=True)
    cost = key_figures(odile, assessment.plan.response, assessment)[-1]
    assert cost.value == "133,640 MXN"
    assert cost.detail.startswith("Opening, handling and transport in this outcome.")
    assert cost.detail.endswith("150,611 MXN to 337,583 MXN.")
    assert all(label.endswith(", re-routed") for key, (label, _) in views(assessment).items() if " " in key)


@pytest.mark.parametrize(
    ("asked", "blind"),
    [({}, True), ({"approach": "sb"}, False), ({"approach": "sb", "adaptive": True}, False)],
)
def test_an_arrival_that_saw_no_closure_says_so(asked, blind):
    case = with_cabo_cut_off_in_the_south()
    headline = brief(at_a_glance(case, solve(case, Request(**asked)))).headline
    assert ("If no route closes" in headline) == blind


@pytest.mark.parametrize("adaptive", [False, True])
def test_a_share_that_saw_no_disruption_says_so(adaptive):
    case = with_cabo_cut_off_in_the_south()
    headline = brief(at_a_glance(case, solve(case, Request(approach="sb", adaptive=adaptive)))).headline
    assert ("if no stock is lost" in headline) != adaptive
