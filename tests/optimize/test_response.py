from dataclasses import replace

import numpy as np
import pytest

from core.case.model import Disruption, Lane
from core.case.outcome import observed_outcome, scenario_outcome
from core.optimize.formulation.goals import goals_of
from core.optimize.formulation.instance import Instance
from core.optimize.formulation.lexicographic import minimise_in_order
from core.optimize.formulation.models import formulate
from core.optimize.highs.program import SolverError
from core.optimize.highs.pyomo_matrix import compile_model
from core.optimize.request import Priorities, Request
from core.optimize.response import best_flows as response_module
from core.optimize.response.best_flows import respond
from core.optimize.solve import solve
from core.runtime.progress import UNWATCHED
from tests.support import three_towns
from tests.support.random_cases import changed, random_case, with_a_clock


def test_one_hopeless_town_does_not_switch_fairness_off():
    # Only the empty center in Brisa reaches Cabo. Alba's 20 t are still split evenly, not kept at home.
    case = replace(three_towns(), lanes=(Lane("A", "B", 2.0), Lane("B", "C", 5.0)))
    response = respond(case, {"A": 20.0}, observed_outcome(case, {"B": 30.0}), Priorities(equity=True))
    assert list(response.unmet_shares) == pytest.approx([0.5, 0.5, 1])


def test_leximin_raises_each_group_as_far_as_it_can_go():
    case = replace(three_towns(), lanes=(Lane("A", "B", 2.0), Lane("B", "C", 5.0)))
    response = respond(case, {"A": 15.0, "B": 2.0}, observed_outcome(case, {}), Priorities(equity=True))
    assert list(response.met) == pytest.approx([7.5, 7.5, 2])


def test_cut_off_closes_lanes_from_to_and_via_a_place():
    case = replace(
        three_towns(), lanes=(Lane("A", "B", 2.0), Lane("A", "C", 9.0, via=("B",)), Lane("B", "C", 5.0))
    )
    outcome = observed_outcome(case, {}, [Disruption("B", cut_off=True)])
    response = respond(case, {"A": 40.0, "B": 5.0}, outcome, Priorities())
    assert list(response.met) == [10, 5, 0]


def test_lost_stock_and_missing_donations_multiply():
    case = three_towns()
    outcome = observed_outcome(case, {}, [Disruption("A", stock_lost=0.25)], donations_share=0.5)
    response = respond(case, {"A": 40.0}, outcome, Priorities())
    assert (response.delivered, response.cost.handling) == (40 * 0.5 * 0.75, 40)


def test_stock_beyond_the_budget_still_serves_its_own_town():
    case = three_towns(budget=50.0)
    response = respond(case, {"A": 40.0}, observed_outcome(case, {}), Priorities(equity=True))
    assert (list(response.met), response.cost.transport) == ([10, 0, 0], 0)


def pyomo_goals(case, stock, outcome, equity):
    instance = Instance(case, (outcome,), (1.0,), equity)
    model = formulate(instance)
    for i, center in enumerate(case.centers):
        model.open[i].bounds = (center.place in stock,) * 2
        model.stock[i].bounds = (stock.get(center.place, 0.0),) * 2
    matrix = compile_model(model)[0]
    return matrix.goals @ minimise_in_order(matrix, goals_of(instance), 0.0, UNWATCHED)[0]


@pytest.mark.parametrize("goal", ["food", "time"])
@pytest.mark.parametrize("equity", [False, True])
@pytest.mark.parametrize("seed", range(24))
def test_bundling_changes_no_goal(seed, equity, goal, monkeypatch, caplog):
    case = random_case(seed, places=60, centers=6, every_lane=seed % 3 > 0, disruptions=seed % 7 > 2)
    case = changed(case, budget=[None, 700.0, 1000.0, 1500.0][seed % 4])
    case = with_a_clock(case, seed) if goal == "time" else case
    stock = {center.place: center.capacity * (1 + seed % 5) ** 2 for center in case.centers[:4]}

    def goals(from_lanes):
        monkeypatch.setattr(response_module, "BUNDLED_FROM_LANES", from_lanes)
        found = respond(case, stock, scenario_outcome(case, "S1"), Priorities(goal=goal, equity=equity))
        short = found.shortfall if goal == "food" else found.timing.waits / found.timing.period
        return [short.sum(), found.cost.total, *(short if equity else ())]

    assert goals(from_lanes=0) == pytest.approx(goals(from_lanes=np.inf), abs=1e-4)
    assert not caplog.records


def test_the_whole_program_is_solved_if_a_small_one_fails(monkeypatch):
    def failing(_supplies):
        raise SolverError

    monkeypatch.setattr(response_module, "BUNDLED_FROM_LANES", 0)
    monkeypatch.setattr(response_module, "most_worth", failing)
    case = three_towns()
    assert respond(case, {"A": 25.0}, observed_outcome(case, {}), Priorities()).delivered == 25


@pytest.mark.parametrize("seed", range(25))
def test_agrees_with_the_pyomo_formulation(seed):
    case = random_case(seed, places=7, disruptions=True)
    stock, outcome = solve(case, Request(gamma=2)).stock, scenario_outcome(case, "S1")

    plain = respond(case, stock, outcome, Priorities())
    assert [plain.unmet, plain.cost.total] == pytest.approx(
        pyomo_goals(case, stock, outcome, False), abs=1e-4
    )

    fair = respond(case, stock, outcome, Priorities(equity=True))
    assert fair.worst_share == pytest.approx(pyomo_goals(case, stock, outcome, True)[0], abs=1e-6)
    worst_first = [list(-np.sort(-each.unmet_shares.round(6))) for each in (fair, plain)]
    assert worst_first[0] <= worst_first[1]
