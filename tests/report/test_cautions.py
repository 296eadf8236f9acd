"""What must stand out on a coast: boat trips, estimated lanes and places cut off."""

from dataclasses import replace

from core.analysis.assessment import assess
from core.analysis.stocks_to_test import Contender
from core.analysis.stress_test import Score, StressTest
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.briefing import brief
from core.report.briefing.dispatch import dispatch_warnings
from core.report.compare.plan_labels import estimates
from core.report.stress.stress_test import stress_report
from core.wording.i18n import Text
from tests.support.coasts import GULF

BY_BOAT = "No road or crossing joins these places to the rest: Isla María Madre."


def test_a_boat_trip_is_a_warning_and_is_said_once():
    plan = solve(GULF, Request(gamma=0))
    words = brief(assess(GULF, plan))
    assert BY_BOAT in " ".join(words.warnings)
    assert BY_BOAT not in " ".join(words.estimates)
    assert BY_BOAT in " ".join(dispatch_warnings(GULF, plan.response))
    assert BY_BOAT in " ".join(estimates(GULF, [plan]))


def test_a_comparison_counts_the_estimated_lanes_of_all_its_plans():
    scarce = replace(GULF, settings=replace(GULF.settings, donations=5.0))
    nearest, fair = (solve(scarce, Request(gamma=0, equity=equity)) for equity in (False, True))
    assert estimates(scarce, [nearest])[0].startswith("1 lane in use")
    assert estimates(scarce, [nearest, fair])[0].startswith("4 lanes in use")


def test_a_stress_test_warns_that_a_full_share_hides_places_cut_off():
    def warnings(cut_off):
        scores = {0: (Score(0.0, 0.0, 1.0),), 1: (Score(9.0, 0.0, 1.0, cut_off),)}
        plans = (Contender(Text("Current plan"), (("durango", 50.0),)),)
        return " ".join(stress_report(StressTest(GULF, plans, True, scores, 2), {}).warnings)

    assert "cannot be reached, and get nothing: 1 of 2." in warnings(True)
    assert "cannot be reached" not in warnings(False)
