from dataclasses import replace

import pytest

from core.case.model import Lane
from core.case.outcome import observed_outcome
from core.optimize import solve as solve_module
from core.optimize.request import Request
from core.optimize.results import Cost, Flow
from core.optimize.solve import solve
from core.optimize.tally import tally
from core.optimize.verification import BrokenRuleError, check_response, stock_breaches
from tests.support import three_towns


@pytest.mark.parametrize(
    ("flow", "breach"),
    [
        (Flow("A", "C", 1), "open lane"),
        (Flow("A", "B", -1), "open lane"),
        (Flow("A", "A", 21), "usable stock"),
        (Flow("B", "B", 1), "usable stock"),
        (Flow("A", "B", 6), "above the budget"),
    ],
)
def test_a_flow_that_breaks_a_rule_is_caught(flow, breach):
    case = replace(three_towns(budget=130.0), lanes=(Lane("A", "B", 2.0),))
    with pytest.raises(BrokenRuleError, match=breach):
        check_response(case, tally(case, {"A": 20.0}, [flow], observed_outcome(case, {})))


def test_a_misreported_cost_is_caught():
    case = three_towns()
    with pytest.raises(BrokenRuleError, match="the cost is"):
        check_response(case, replace(solve(case, Request()).response, cost=Cost(1, 1, 1)))


@pytest.mark.parametrize(
    ("settings", "status", "stock", "breach"),
    [
        ({}, "free", {"A": 41.0}, "above its capacity of 40 t"),
        ({}, "free", {"A": 40.0, "B": 11.0}, "above the donations of 50 t"),
        ({"max_centers": 1}, "free", {"A": 1.0, "B": 0.0}, "More centers"),
        ({"max_centers": 2, "center_rule": "exactly"}, "free", {"A": 1.0}, "Fewer centers"),
        ({"budget": 100.0}, "free", {"A": 1.0}, "above the budget of 100 MXN"),
        ({}, "closed", {"A": 1.0}, "marked closed"),
        ({}, "open", {"B": 1.0}, "forced open"),
    ],
)
def test_each_stock_rule_is_named(settings, status, stock, breach):
    case = three_towns(**settings)
    case = replace(case, centers=(replace(case.centers[0], status=status), case.centers[1]))
    (found,) = stock_breaches(case, stock)
    assert breach in str(found)


def test_a_faulty_model_never_reaches_the_user(monkeypatch):
    def without_the_donations_rule(statement, *others, decide=solve_module.decide):
        return decide(replace(statement, case=three_towns(donations=1000.0)), *others)

    monkeypatch.setattr(solve_module, "decide", without_the_donations_rule)
    with pytest.raises(BrokenRuleError, match="above the donations"):
        solve(three_towns(), Request())
