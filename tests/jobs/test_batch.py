import pytest

from core.analysis.stress_test import foresee, usual_outcomes
from core.analysis.sweep import sweep
from core.analysis.timed_solves import solve_one
from core.jobs.batch import PooledWatch, run_each
from core.optimize.request import Priorities, Request
from core.optimize.solve import solve
from core.runtime.progress import Watch
from core.wording.i18n import Text
from core.wording.problems import WorkerError
from tests.support import errands, three_towns

STAGE = Text("Starting")


def test_calls_run_side_by_side_and_come_back_in_order(pool, tmp_path):
    calls = [(tmp_path, n) for n in range(9)]
    assert run_each(STAGE, errands.meet, calls, PooledWatch(pool=pool)) == list(range(9))


def test_a_stop_keeps_what_was_begun_and_begins_no_more(pool, tmp_path):
    watch = PooledWatch(cancelled=lambda: len(errands.begun(tmp_path)) == 2, pool=pool)
    assert run_each(STAGE, errands.polite, [(tmp_path,)] * 9, watch) == ["part", "part"]


def test_a_call_killed_with_nothing_to_show_ends_the_list(strict_pool, tmp_path):
    watch = PooledWatch(cancelled=lambda: bool(errands.begun(tmp_path)), pool=strict_pool)
    assert run_each(STAGE, errands.deaf, [(tmp_path, None)] * 3, watch) == []


def test_a_death_is_not_mistaken_for_a_short_list(pool):
    with pytest.raises(WorkerError):
        run_each(STAGE, errands.die, [()], PooledWatch(pool=pool))


def test_a_pool_changes_no_answer(pool):
    def answers(watch):
        case = three_towns()
        points = sweep(case, Request(), "budget", watch).points
        plans = [(point.value, point.plan and dict(point.plan.stock)) for point in points]
        return plans, foresee(case, usual_outcomes(case), Priorities(equity=True), watch)

    assert answers(PooledWatch(pool=pool)) == answers(Watch())


def test_a_checkpoint_can_be_turned_into_the_callers_kind_of_result():
    checkpoints = []
    Watch(checkpoint=checkpoints.append).converting(len).checkpoint(lambda: "plan")
    assert checkpoints[0]() == 4


def test_responses_shared_among_workers_make_the_same_plan_and_outlast_a_stop(pool, odile, monkeypatch):
    monkeypatch.setattr("core.optimize.time_to_respond._INSTANT_UP_TO_LANES", 0)
    request, reports = Request(approach="sb", adaptive=True, goal="time", equity=True), []

    def is_responding():
        return any(each.so_far for each in reports)

    shared = solve_one(odile, request, PooledWatch(reports.append, is_responding, pool=pool))
    alone = solve(odile, request)
    assert [each.flows for each in shared.responses] == [each.flows for each in alone.responses]
    assert (shared.objective, shared.status) == (alone.objective, "optimal")
    assert (reports[-1].winding_up, reports[-1].so_far) == (True, alone.stock)
