from dataclasses import replace

import pytest

from core.analysis.stock_held_today import review
from core.analysis.stocks_to_test import CURRENT, from_held, from_plan
from core.analysis.transfers import transfers
from core.case.files.reading import read_case
from core.case.model import Center, Lane
from core.editing.settings import with_settings
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.stress.stock_held_today import held_report
from core.runtime.progress import UNWATCHED, Watch
from tests.support import three_towns, with_hostile_names
from tests.support.reports import exported, printed


def reviewed(case, held, watch=UNWATCHED, **asked):
    plan = solve(case, Request(**asked))
    return review(case, from_held(case, tuple(held.items())), from_plan(CURRENT, plan), plan.request, watch)


def moves(found):
    return [(flow.center, flow.place, flow.tonnes) for flow in found.moves.flows]


def three_centers(**settings):
    case = three_towns(**settings)
    return replace(case, centers=(*case.centers, Center("C", 50.0, 0.0)))


def test_transfers_take_the_cheapest_stock_whatever_the_budget_and_hours():
    # Cabo is 5 a tonne from Brisa and 10 from Alba.
    found = transfers(three_centers(budget=1, max_hours=0.1), {"A": 20, "B": 10}, {"C": 25})
    assert moves(found) == [("A", "C", 15), ("B", "C", 10)]
    assert (found.moves.cost.transport, found.to_add, found.left_over) == (200, {}, {"A": 5})


def test_a_missing_lane_is_estimated_and_marked():
    case = replace(three_towns(max_centers=1), lanes=(Lane("A", "B", 2.0), Lane("A", "C", 10.0)))
    report = held_report(reviewed(case, {"B": 30}))
    assert "move 30 t in 1 transfer, for an estimated 60 MXN" in report.findings[0]
    assert exported(report, "transfers.csv")["estimated"].tolist() == [True]


def test_with_no_lane_to_estimate_from_nothing_moves():
    found = transfers(replace(three_towns(), lanes=()), {"A": 10}, {"B": 10})
    assert (moves(found), found.to_add, found.left_over) == ([], {"B": 10}, {"A": 10})


def test_the_stock_beside_the_plan():
    # The plan holds 20 t in Alba and 30 t in Brisa, for a need of 60 t.
    report = held_report(reviewed(with_hostile_names(three_towns()), {"A": 45, "gone": 3}))
    assert (
        report.headline
        == "With the worst places hit at once (Γ = 1), your stock gives 15 t unmet, and the plan 10 t."
    )
    assert report.findings[0].startswith(
        "To match the plan, move 25 t in 1 transfer, for 50 MXN. The plan needs 5 t more, in <script>"
    )
    text = printed(report)
    assert all(
        part in text for part in ("3 t in “gone” is left out", "above its capacity", "<script>alert(1)")
    )
    assert exported(report, "transfers.csv").loc[0, ["from_name", "tonnes", "cost"]].tolist() == [
        "'=1+2",
        25,
        50,
    ]


@pytest.mark.parametrize(
    ("asked", "goals"),
    [
        ({"approach": "sb"}, (0.75 * 10 + 0.25 * 20, 0.25 * 10)),
        ({"approach": "known", "scenario": "north"}, (10, 0)),
        ({"gamma": 9, "equity": True}, (1 - 40 / 80, 1 - 50 / 80)),
        ({"adaptive": True, "outages": 1}, (60, 35)),
    ],
)
def test_both_are_judged_by_what_the_plan_was_made_for(asked, goals):
    assert reviewed(three_towns(), {"A": 40}, **asked).goals == pytest.approx(goals, abs=1e-3)


def test_a_stock_that_matches_the_plan_needs_no_transfer():
    report = held_report(reviewed(three_towns(), {"A": 20, "B": 30}))
    assert "does as well as the plan" in report.headline
    assert "nothing needs to move" in report.findings[0]


def test_a_held_stock_gets_its_true_worst_case():
    case = with_settings(read_case("odile"), gamma=2, budget=80_000)
    found = reviewed(case, solve(case, Request()).stock)
    assert found.goals[0] == pytest.approx(139.5, abs=0.05)
    assert found.exposures[0].response.unmet == pytest.approx(183, abs=1)


def test_a_stopped_review_claims_nothing():
    report = held_report(reviewed(three_towns(), {"A": 40}, Watch(cancelled=lambda: True)))
    assert report.headline == "The comparison was stopped before it was complete."
    assert report.headline in printed(report)


def test_transfers_that_gain_nothing_say_so():
    assert "gain nothing" in held_report(reviewed(three_towns(), {"A": 40, "B": 10})).findings[0]
    assert "gain nothing" not in held_report(reviewed(three_towns(), {"A": 40})).findings[0]
