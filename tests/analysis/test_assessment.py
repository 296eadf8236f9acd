from dataclasses import replace

import pytest

from core.analysis.assessment import assess
from core.case.model import Lane
from core.optimize.request import Request
from core.optimize.solve import solve
from core.runtime.progress import Watch
from tests.support import three_towns


@pytest.mark.parametrize(
    ("case", "limits"),
    [
        (three_towns(), ("donations",)),
        (three_towns(gamma=0), ()),
        (three_towns(donations=100.0, gamma=2), ("capacity",)),
        (three_towns(max_centers=1), ("capacity", "max_centers")),
        (three_towns(budget=125.0), ("budget",)),
        (replace(three_towns(), lanes=(Lane("A", "B", 2.0),)), ("lanes",)),
    ],
)
def test_what_limits_the_plan(case, limits):
    assert assess(case, solve(case, Request())).limits == limits


def test_the_same_stock_can_cost_several_times_more_in_another_outcome(odile):
    assessment = assess(odile, solve(odile, Request()))
    costs = [response.cost.total for response in assessment.in_scenarios]
    assert len(costs) == 6
    assert max(costs) > 5 * assessment.plan.cost.total


def test_a_stopped_assessment_gives_no_partial_range(odile):
    answers = iter([False, False])
    assert (
        assess(odile, solve(odile, Request()), Watch(cancelled=lambda: next(answers, True))).in_scenarios
        == ()
    )
