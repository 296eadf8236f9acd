import csv
from dataclasses import replace
from pathlib import Path

import pytest

from core.analysis.sweep import MOST_COUNTS, Settling, settling, sweep
from core.case.model import Place
from core.optimize.request import Request
from tests.support import three_towns


def unmet(swept):
    return {point.value: point.plan and point.plan.unmet for point in swept.points}


def test_the_gamma_sweep_gives_tables_2a_and_2b(odile):
    swept = sweep(odile, Request(approach="sb"), "gamma")
    with (Path(__file__).parents[1] / "paper" / "plans.csv").open() as file:
        rows = list(csv.DictReader(file))
    tonnes = [float(row["unmet"]) for row in rows if row["table"] == "2a"]
    shares = [float(row["worst_share_pct"]) for row in rows if row["table"] == "2b"]
    assert [point.plan.unmet for point in swept.series[False]] == pytest.approx(tonnes)
    assert [100 * point.plan.worst_share for point in swept.series[True]] == pytest.approx(shares, abs=0.011)
    assert settling(swept, False) == Settling(7, exact=True)
    assert settling(swept, True) == Settling(15, exact=True)


def test_a_sampled_gamma_sweep_is_bounded_and_claims_no_exact_mark():
    hamlets = tuple(Place(f"h{n}", f"Hamlet {n}", 24.0, -110.0, 0.0, 1.0) for n in range(60))
    case = three_towns(gamma=33)
    swept = sweep(replace(case, places=case.places + hamlets), Request(), "gamma")
    assert len(swept.values) <= MOST_COUNTS
    assert {0, 33, 62} <= set(swept.values)
    # From Γ = 1, need exceeds the 50 t, and filling Brisa is the cheapest way to hold them.
    assert settling(swept, False) == Settling(1, exact=False)
    assert settling(replace(swept, points=swept.points[:-1]), True) is None


def test_the_budget_that_is_enough_is_measured():
    # Opening 300, handling 50, and 30 t to Cabo: 30 t from Brisa at 5, with Brisa fed from Alba at 2.
    swept = sweep(three_towns(budget=100.0), Request(), "budget")
    assert swept.enough == 300 + 50 + 30 * 5 + 10 * 2
    assert all((tonnes == pytest.approx(10)) == (value >= 520) for value, tonnes in unmet(swept).items())


def test_values_that_allow_no_plan_are_kept():
    swept = sweep(three_towns(max_centers=2, center_rule="exactly"), Request(), "budget")
    assert {tonnes is None for value, tonnes in unmet(swept).items() if value < 300} == {True}
    assert None not in [tonnes for value, tonnes in unmet(swept).items() if value >= 300]


def test_centers_and_donations():
    assert unmet(sweep(three_towns(), Request(), "max_centers")) == pytest.approx({1: 20, 2: 10})
    by_donations = unmet(sweep(three_towns(), Request(), "donations"))
    assert by_donations == pytest.approx({12.5 * n: max(60 - 12.5 * n, 0) for n in range(9)})


def test_a_value_that_runs_out_of_patience_is_kept_as_unproven(odile, monkeypatch):
    monkeypatch.setattr("core.analysis.timed_solves._PATIENCE_SECONDS", 1e-9)
    swept = sweep(odile, Request(), "donations")
    assert len(swept.points) == len(swept.values)
    assert not swept.points[-1].plan.proven
