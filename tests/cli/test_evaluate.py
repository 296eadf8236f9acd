import json
import shutil

import pytest

from core.api import InputError, evaluate
from tests.support import three_towns
from tests.support.command_line import run
from tests.support.paper import PAPER

CASE = PAPER / "odile-outcomes"


def scored(capsys, tmp_path, text, *flags):
    (tmp_path / "stock.csv").write_text(text, encoding="utf-8")
    return run(
        capsys, ["evaluate", "odile", "--stock", tmp_path / "stock.csv", "--scenario", "odile", *flags]
    )


def test_a_stock_is_scored_as_on_paper():
    # South needs 10, 10 and 40. From A, the cheapest 30 t go to A (free), B (2) and C (10).
    plan = evaluate(three_towns(), {"A": 30}, "south")
    assert (plan.objective, plan.cost.total, plan.notes) == (30, 100 + 30 + 20 + 100, ())
    assert evaluate(three_towns(), {"A": 30}, "south", equity=True).objective == pytest.approx(0.5)


@pytest.mark.parametrize("stock", [{"C": 1}, {1: 1}, {"A": -1}, {"A": float("nan")}, {"A": "5"}, {"A": None}])
def test_a_stock_that_makes_no_sense_is_refused(stock):
    with pytest.raises(InputError):
        evaluate(three_towns(), stock, "south")


def test_what_solve_writes_is_scored_as_solve_scored_it(capsys, tmp_path):
    question = ["odile", "--scenario", "S2", "--equity", "--json"]
    solved = json.loads(run(capsys, ["solve", *question, "--approach", "known", "--out", tmp_path])[1])
    status, out, err = run(capsys, ["evaluate", *question, "--stock", tmp_path / "centers.csv"])
    again = json.loads(out)
    assert (status, err, set(again), again["status"], again["gap"]) == (0, "", set(solved), "optimal", 0)
    for key in "objective", "unmet", "cost", "stock":
        assert again[key] == pytest.approx(solved[key], rel=1e-6)


def test_broken_rules_warn_and_are_still_scored(capsys, tmp_path):
    status, out, err = scored(capsys, tmp_path, "center,stock\n2,300\n3,0\n", "--json", "--budget", "1e7")
    assert (status, json.loads(out)["unmet"], json.loads(out)["stock"]) == (0, 10, {"2": 300, "3": 0})
    assert all(rule in err for rule in ("capacity", "donations", "ρ"))


def test_no_stock_at_all_meets_no_need(capsys, tmp_path):
    status, out, _err = scored(capsys, tmp_path, "center,stock\n")
    assert (status, out.splitlines()[0]) == (0, "Nothing can be sent, so all of the 310 t needed is unmet.")


def test_out_writes_the_dispatch_list(capsys, tmp_path):
    status, out, _err = scored(capsys, tmp_path, "center,stock\n2,31\n", "--out", tmp_path / "new")
    assert (status, "10% of the 310 t needed" in out) == (0, True)
    assert {"dispatch.pdf", "flows.csv"} <= {path.name for path in (tmp_path / "new").iterdir()}


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("center,stock\n99,5\n", (), "row 2"),
        ("center,stock\n2,-5\n", (), "row 2"),
        ("center,stock\n2,5\n2,6\n", (), "row 3"),
        ("center\n2\n", (), "stock"),
        ("center,stock\n2,5\n", ("--scenario", "S9"), "S1, S2"),
        ("", ("--stock", "nowhere.csv"), "nowhere.csv"),
    ],
)
def test_bad_input_exits_with_2(capsys, tmp_path, text, flags, message):
    status, out, err = scored(capsys, tmp_path, text, *flags)
    assert (status, out) == (2, "")
    assert message in err


def test_out_never_overwrites_the_case(capsys, tmp_path):
    case = shutil.copytree(CASE, tmp_path / "case")
    assert run(capsys, ["solve", case, "--out", case])[0] == 2
    assert (case / "centers.csv").read_bytes() == (CASE / "centers.csv").read_bytes()


def test_the_goal_of_time_is_scored_in_hours(capsys, tmp_path):
    (stock := tmp_path / "stock.csv").write_text("center,stock\n2,50\n")
    question = ["evaluate", "odile-ferry", "--stock", stock, "--scenario", "S1", "--goal", "time", "--json"]
    found = json.loads(run(capsys, question)[1])
    assert {flow["place"]: flow["arrives"] for flow in found["flows"]}.items() >= {"2": 0}.items()
    waits = sum(flow["tonnes"] * flow["arrives"] for flow in found["flows"]) + 168 * found["unmet"]
    assert (found["goal"], found["objective"]) == ("time", found["waiting"])
    assert found["waiting"] == pytest.approx(waits)


def test_the_published_sb_has_no_goal_of_time(capsys):
    status, out, err = run(capsys, "solve odile-ferry --approach sb --goal time")
    assert (status, out, "--adaptive" in err) == (2, "", True)
