"""Sweeps and advice on a case that counts as large."""

from dataclasses import replace

import pytest

from core.analysis import timed_solves
from core.analysis.advice import advise, advise_on
from core.analysis.sweep import sweep
from core.optimize.request import Request
from core.optimize.results import Proof
from core.optimize.solve import solve
from core.report.compare.advice import advice_report
from core.report.compare.sweeps import sweep_report
from core.runtime.progress import Watch
from core.wording.problems import StoppedError
from tests.support import three_towns


@pytest.fixture
def starts(monkeypatch):
    starts, solve = [], timed_solves.solve

    def noting(case, request, watch, start=(), **options):
        starts.append(start)
        return solve(case, request, watch, start, **options)

    monkeypatch.setattr(timed_solves, "_LARGE_FROM_LANES", 0)
    monkeypatch.setattr(timed_solves, "solve", noting)
    return starts


def test_each_point_starts_from_its_neighbour_and_is_shown_as_it_comes(starts):
    reports = []
    swept = sweep(three_towns(), Request(), "donations", Watch(report=reports.append))
    plans, parts = [point.plan for point in swept.points], [each.so_far for each in reports[1:]]
    assert starts == [(), *(tuple(plan.stock) for plan in plans[:-1])]
    assert [len(part.points) for part in parts] == list(range(1, len(swept.values)))
    assert len(sweep_report(parts[1]).listings[0].frame) == 2
    assert {plan.request.gap for plan in plans} == {0.01}
    assert plans[0].request.time_limit <= timed_solves.SERIES_SECONDS / len(plans)


def test_a_solve_that_finds_nothing_in_time_leaves_the_earlier_points(starts, monkeypatch):
    def overrunning(*arguments, solve=timed_solves.solve):
        if len(starts) == 2:
            raise StoppedError(by_time_limit=True)
        return solve(*arguments)

    monkeypatch.setattr(timed_solves, "solve", overrunning)
    report = sweep_report(sweep(three_towns(), Request(), "donations"))
    assert "The sweep was stopped after 2 of its 9 values." in report.warnings


def test_advice_counts_the_centers_that_it_leaves_untried(starts):
    advice = advise(three_towns(max_centers=1), Request())
    assert {option.step.center for option in advice.options} == {None, *advice.plan.stock}
    assert set(starts[1:]) == {tuple(advice.plan.stock)}
    assert "1 step was not tried, and may help more." in advice_report(advice).warnings
    assert advice_report(advice).planned == ""


def test_unproven_points_go_on_with_the_time_that_is_left(starts, monkeypatch):
    def cut_short(*arguments, solve=timed_solves.solve):
        plan = solve(*arguments)
        proof = replace(plan.decision.proof, finished=len(starts) % 4 > 0)
        return replace(plan, decision=replace(plan.decision, proof=proof))

    def statuses():
        starts.clear()
        return [point.plan.status for point in sweep(three_towns(), Request(), "donations").points]

    monkeypatch.setattr(timed_solves, "solve", cut_short)
    assert statuses() == ["optimal"] * 9
    monkeypatch.setattr("core.analysis.sweep.SERIES_SECONDS", 1.0)
    assert statuses().count("feasible") == 2


@pytest.mark.usefixtures("starts")
@pytest.mark.parametrize(
    ("work", "asked", "report"), [(advise, (), advice_report), (sweep, ("budget",), sweep_report)]
)
def test_every_preview_is_of_the_series_and_none_of_the_plan_that_it_starts_from(work, asked, report):
    reports = []
    work(three_towns(), Request(), *asked, Watch(report=reports.append))
    previews = [each.so_far for each in reports if each.so_far is not None]
    assert previews and all(map(report, previews))


def test_a_point_that_was_stopped_short_keeps_the_plan_of_the_value_before(starts, monkeypatch):
    def failing_at_the_fourth(case, *arguments, solve=timed_solves.solve):
        if len(starts) != 3:
            return solve(case, *arguments)
        plan = solve(three_towns(donations=0.0), *arguments)
        return replace(plan, decision=replace(plan.decision, proof=Proof(False, 1.0, None)))

    monkeypatch.setattr(timed_solves, "solve", failing_at_the_fourth)
    monkeypatch.setattr("core.analysis.sweep.SERIES_SECONDS", 1.0)
    third, fourth, fifth = (point.plan for point in sweep(three_towns(), Request(), "donations").points[2:5])
    assert (fourth.stock, fourth.status, fourth.bound, fourth.gap) == (third.stock, "feasible", 1.0, None)
    assert fifth.unmet < third.unmet


def test_with_many_sets_of_flows_each_point_chooses_its_own_centers(starts, odile, monkeypatch):
    monkeypatch.setattr("core.optimize.time_to_respond._INSTANT_UP_TO_LANES", 0)
    monkeypatch.setattr("core.analysis.sweep._counts", lambda *_range: (1, 2))
    sweep(odile, Request(approach="sb", adaptive=True), "max_centers")
    assert starts == [(), ()]


def test_a_step_that_was_stopped_short_shows_the_plan_as_it_is(starts, monkeypatch):
    def stopped_short(_case, *arguments, solve=timed_solves.solve):
        plan = solve(three_towns(donations=0.0), *arguments)
        return replace(plan, decision=replace(plan.decision, proof=Proof(False, 1.0, None)))

    base = solve(three_towns(), Request())
    monkeypatch.setattr(timed_solves, "solve", stopped_short)
    monkeypatch.setattr("core.analysis.advice.SERIES_SECONDS", 1.0)
    advice = advise_on(three_towns(), base)
    assert advice.plan is base
    assert {(each.effect, each.plan.unmet, each.plan.status) for each in advice.options} == {
        ("unknown", base.unmet, "feasible")
    }
    assert starts == [tuple(base.stock)] * len(advice.options)
