import json
from types import SimpleNamespace

import pytest

from core.analysis.assessment import at_a_glance
from core.optimize.solve import solve
from core.runtime.progress import Watch
from tests.support.command_line import run


def test_json_has_the_promised_keys(capsys):
    status, out, err = run(capsys, "solve odile --approach cc --json")
    plan = json.loads(out)
    assert (status, err) == (0, "")
    assert [plan[key] for key in ("status", "objective", "gap", "unmet")] == ["optimal", 462, 0, 462]
    assert plan["cost"]["total"] == pytest.approx(
        sum(plan["cost"][k] for k in ("opening", "handling", "transport"))
    )
    assert (len(plan["stock"]), sum(plan["stock"].values())) == (5, 200)
    assert sum(flow["tonnes"] for flow in plan["flows"]) == 200
    assert set(plan["flows"][0]) == {"center", "place", "tonnes", "arrives"}


def test_flags_replace_the_settings(capsys):
    plan = json.loads(
        run(capsys, "solve odile --gamma 1 --donations 50 --max-centers 2 --budget 1e5 --json")[1]
    )
    assert (plan["unmet"], len(plan["stock"])) == (82 + 119 - 50, 2)


def test_sb_is_probability_weighted(capsys):
    plan = json.loads(run(capsys, "solve odile --approach sb --json")[1])
    assert plan["unmet"] == pytest.approx(sum(0.2 * each["unmet"] for each in plan["scenarios"].values()))


def test_out_writes_every_file_and_the_answer_is_printed(capsys, tmp_path):
    status, out, err = run(capsys, ["solve", "odile", "--equity", "--out", tmp_path / "new"])
    names = {"plan.pdf", "centers.csv", "flows.csv", "places.csv", "map.html"}
    assert {path.name for path in (tmp_path / "new").iterdir()} == names
    assert (status, err.count("\n")) == (0, 5)
    assert "30.2% of the 662 t needed" in out


@pytest.mark.parametrize(
    ("command", "expected", "message"),
    [
        ("solve odile --budget 40000", 3, "at least 47,245 MXN"),
        ("solve odile --budget -1", 2, "budget"),
        ("solve odile --time-limit 0", 2, "time limit"),
        ("solve odile --time-limit nan", 2, "time limit"),
        ("solve odile --donations nan", 2, "donations"),
        ("solve odile --approach known --scenario S9", 2, "S1, S2"),
        ("solve nowhere", 2, "nowhere"),
    ],
)
def test_failures_go_to_stderr_with_their_status(capsys, command, expected, message):
    status, out, err = run(capsys, command)
    assert (status, out) == (expected, "")
    assert message in err


@pytest.mark.slow
def test_a_time_limit_also_ends_a_large_cases_checks_and_says_so(capsys, monkeypatch):
    monkeypatch.setattr("core.cli.solve._POOLED_FROM_LANES", 0)
    monkeypatch.setattr("core.cli.time_limit._LEAST_STEP_SECONDS", 0)
    status, out, err = run(capsys, "solve odile --time-limit 0.001")
    assert (status, "Re-routed" in out, "cut short the checks" in err) == (0, False, True)
    status, out, err = run(capsys, "solve odile")
    assert (status, "Re-routed" in out, err) == (0, True, "")


@pytest.fixture
def timed(monkeypatch, odile):
    """A clock that only the reading of the case moves, and the limits that the search was given."""
    timed = SimpleNamespace(now=0.0, reading=0.0, limits=[])

    def read(_options):
        timed.now += timed.reading
        return odile

    def solve_one(case, request, watch, _method):
        timed.limits.append(request.time_limit)
        return solve(case, request, Watch(report=watch.report))

    monkeypatch.setattr("core.runtime.progress.time", SimpleNamespace(monotonic=lambda: timed.now))
    monkeypatch.setattr("core.jobs.pool.Pool.submit", lambda *_given: None)
    monkeypatch.setattr("core.cli.solve.load_case", read)
    monkeypatch.setattr("core.analysis.timed_solves.solve_one", solve_one)
    return timed


def stock_lines(err):
    return [line for line in err.splitlines() if line.endswith(" t")]


@pytest.mark.parametrize(("reading", "searching"), [(0, 60), (20, 40), (100, 30)])
def test_the_limit_counts_the_reading_and_once_past_it_the_stock_is_told_first(
    capsys, timed, reading, searching
):
    timed.reading = reading
    status, out, err = run(capsys, "solve odile --approach sb --time-limit 60 --json")
    assert (status, timed.limits) == (0, [searching])
    assert len(stock_lines(err)) == (len(json.loads(out)["stock"]) if reading > 60 else 0)


@pytest.fixture
def large_odile(monkeypatch):
    monkeypatch.setattr("core.cli.solve._POOLED_FROM_LANES", 0)
    monkeypatch.setattr("core.analysis.assessment.assess", lambda case, plan, _watch: at_a_glance(case, plan))


@pytest.mark.parametrize(("flags", "searching"), [("", 57), ("--json", 60)])
def test_a_large_search_leaves_time_for_the_checks_if_they_are_shown(
    capsys, timed, large_odile, flags, searching
):
    run(capsys, f"solve odile --time-limit 60 {flags}")
    assert timed.limits == [searching]


@pytest.mark.parametrize(("reading", "centers"), [(0, 0), (58, 5), (100, 5)])
def test_near_the_limit_the_stock_is_told_once_before_a_large_cases_files(
    capsys, monkeypatch, timed, large_odile, reading, centers
):
    timed.reading = reading
    monkeypatch.setattr("core.report.exports.write_plan", lambda *_given: ["the files"])
    err = run(capsys, "solve odile --time-limit 60 --out somewhere")[2]
    assert len(stock_lines(err)) == centers
    assert err.endswith("the files\n")


def test_only_an_unproven_plan_suggests_a_longer_limit(capsys, monkeypatch, timed):
    assert run(capsys, "solve odile --time-limit 60")[2] == ""
    monkeypatch.setattr("core.optimize.results.Plan.status", "feasible")
    assert "A longer --time-limit" in run(capsys, "solve odile --time-limit 60")[2]


def test_very_long_json_is_the_same_but_not_indented(capsys, monkeypatch):
    indented = run(capsys, "solve odile --json")[1]
    monkeypatch.setattr("core.cli.options._INDENTED_UP_TO", 100)
    plain = run(capsys, "solve odile --json")[1]
    assert json.loads(plain) == json.loads(indented)
    assert plain.count("\n") == 1 < indented.count("\n")


def test_an_unforeseen_error_ends_with_an_explanation(capsys, monkeypatch):
    monkeypatch.setattr("core.cli.solve.load_case", lambda options: 1 / 0)
    status, out, err = run(capsys, "solve odile")
    assert (status, out) == (1, "")
    assert "ZeroDivisionError" in err and err.endswith("Please report the details above.\n")
