"""What must stand out on a coast: boat trips, estimated lanes and places cut off."""

from dataclasses import replace

from core.analysis.assessment import assess
from core.analysis.scoring import Score
from core.analysis.stocks_to_test import Contender
from core.analysis.stress_test import StressTest
from core.optimize.request import Priorities, Request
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


def test_a_stress_test_does_not_hide_places_cut_off_behind_a_share():
    def report(cut_off):
        scores = {0: (Score(9.0, 0.0),), 1: (Score(18.0, 9.0, unreachable=cut_off),)}
        plans = (Contender(Text("Current plan"), (("durango", 50.0),)),)
        return stress_report(StressTest(GULF, plans, Priorities(equity=True), scores, 2), {})

    assert "100% of need met in the worst-served place" in report(2).headline
    assert "2 places can be left out of reach" in report(2).headline
    assert report(2).heat_maps[0].rows[1].endswith("2 places out of reach")
    assert "out of reach" not in report(0).headline
