"""The ways in which anyone can check a plan: the formulation as written, and the model in a file."""

import json
from dataclasses import replace

import highspy
import pytest

from core.optimize import methods
from core.optimize.formulation.model_file import _plain, model_text
from core.optimize.request import Request
from core.optimize.request_checks import instance_of, main_problem_of, pose
from core.optimize.solve import solve
from tests.support import three_towns
from tests.support.command_line import run


def goals_in_file(path):
    """As docs/reference.md says: minimise each goal, then hold it."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("mip_rel_gap", 0.0)
    assert highs.readModel(str(path)) == highspy.HighsStatus.kOk
    names, reached = list(highs.getLp().col_names_), []
    for goal in sorted(name for name in names if name.startswith("goal_")):
        column = names.index(goal)
        if reached:
            highs.changeColCost(column, 1.0)
        highs.run()
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        reached.append(highs.getObjectiveValue())
        highs.changeColBounds(column, 0.0, reached[-1] * (1 + 1e-7))
        highs.changeColCost(column, 0.0)
    return reached


@pytest.mark.parametrize("suffix", [".mps", ".lp"])
@pytest.mark.parametrize("goal", ["food", "time"])
@pytest.mark.parametrize(
    "asked",
    [Request(), Request(approach="sb", adaptive=True, equity=True), Request(adaptive=True, outages=1)],
)
def test_the_file_has_the_plans_optimum(tmp_path, asked, goal, suffix):
    case, asked = three_towns(), replace(asked, goal=goal)
    plan, checked = solve(case, asked), pose(case, asked)
    instance = main_problem_of(checked, plan.decision) if asked.outages else instance_of(checked)
    (path := tmp_path / f"model{suffix}").write_text(model_text(instance, suffix))
    goals = goals_in_file(path)
    assert goals[0] == pytest.approx(plan.objective, rel=1e-4, abs=1e-6)
    assert asked.outages or goals[-1] == pytest.approx(plan.cost.total, rel=1e-3)


def test_the_command_writes_readable_names(capsys, tmp_path, odile):
    status, out, _err = run(capsys, f"solve odile --json --write-model {tmp_path / 'new' / 'odile.LP'}")
    text = (tmp_path / "new" / "odile.LP").read_text()
    assert (status, json.loads(out)["objective"]) == (0, 462)
    center, place = _plain(odile.center_index)[0], _plain(odile.place_index)[1]
    for name in f"open({center})", f"flow({center},{place})", f"unmet_is_counted({place})", "goal_2":
        assert name in text


def test_ids_stay_apart_in_plain_letters():
    ids = ["San José", "San Jose", "東京", "La Paz (BCS)"]
    assert _plain(ids) == ["San_Jose.1", "San_Jose.2", ".3", "La_Paz__BCS_"]


@pytest.mark.parametrize("flags", ["", "--adaptive"])
def test_the_formulation_answers_without_the_search(capsys, monkeypatch, flags):
    monkeypatch.setattr("core.cli.solve.load_case", lambda _options: three_towns())
    searched = json.loads(run(capsys, f"solve towns --json {flags}")[1])
    monkeypatch.setattr(methods, "search", None)
    plan = json.loads(run(capsys, f"solve towns --json --method formulation {flags}")[1])
    assert (plan["status"], plan["objective"]) == ("optimal", pytest.approx(searched["objective"]))


@pytest.mark.parametrize(
    ("flags", "message"),
    [("--write-model odile.txt", "ends in .mps or .lp"), ("--method formulation", "the limit is 10")],
)
def test_what_cannot_be_written_is_refused(capsys, monkeypatch, flags, message):
    monkeypatch.setattr("core.optimize.request_checks._MOST_FLOWS", 10)
    status, out, err = run(capsys, f"solve odile {flags}")
    assert (status, out, message in err) == (2, "", True)
