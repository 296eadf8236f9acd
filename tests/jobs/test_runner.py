import pickle
from concurrent.futures import CancelledError
from dataclasses import replace

import pytest

from core.editing.settings import with_settings
from core.jobs.packing import digest, pack
from core.jobs.pool import Pool
from core.jobs.runner import Runner, Task
from core.optimize.request import Request
from core.optimize.results import Flow
from core.optimize.solve import solve
from tests.support import errands, three_towns
from tests.support.errands import PATIENCE, begun, release, until


@pytest.fixture
def runner(pool):
    return Runner(pool)


def test_tabs_share_the_work_and_then_its_memory(runner, tmp_path):
    task = Task(errands.polite, (tmp_path,))
    leaving, staying = runner.claim(task), runner.claim(task)
    until(lambda: begun(tmp_path))
    runner.release(leaving)
    release(tmp_path)
    assert staying.call.result(PATIENCE) == runner.claim(task).call.result(PATIENCE) == "whole"
    assert len(begun(tmp_path)) == 1


def test_one_tabs_stop_leaves_the_others_work_running(runner, tmp_path):
    task = Task(errands.polite, (tmp_path,))
    hasty, patient = runner.claim(task), runner.claim(task)
    until(lambda: hasty.call.checkpoint)
    runner.stop(hasty)
    assert (hasty.call.result(PATIENCE), hasty.call.cut_short) == ("checkpoint", True)
    runner.release(hasty)
    release(tmp_path)
    assert (patient.call.result(PATIENCE), patient.call.cut_short) == ("whole", False)


def test_a_result_that_was_cut_short_is_not_remembered(runner, tmp_path):
    task = Task(errands.several, (tmp_path, 5))
    ticket = runner.claim(task)
    until(lambda: len(begun(tmp_path)) == 2)
    runner.stop(ticket)
    assert (ticket.call.result(PATIENCE), ticket.call.cut_short) == (["part"] * 2, True)
    release(tmp_path)
    assert runner.claim(task).call.result(PATIENCE) == ["whole"] * 5


def test_work_that_nobody_waits_for_is_dropped(runner, tmp_path):
    ticket = runner.claim(Task(errands.several, (tmp_path, 50)))
    until(lambda: begun(tmp_path))
    runner.release(ticket)
    with pytest.raises(CancelledError):
        ticket.call.result(PATIENCE)


def test_a_failure_is_tried_again(runner):
    task = Task(errands.fail, (ValueError(),))
    first = runner.claim(task)
    assert isinstance(first.call.exception(PATIENCE), ValueError)
    runner.release(first)
    assert runner.claim(task).call.exception(PATIENCE) is not first.call.exception()


def test_a_key_changes_with_every_input_and_with_nothing_else():
    case, request = three_towns(), Request()
    north = replace(case.scenarios[0], demand={"B": 31.0})
    questions = [
        (case, request),
        (case, Request(gap=0.01)),
        (with_settings(case, budget=900), request),
        (replace(case, scenarios=(north, case.scenarios[1])), request),
        (replace(case, warnings=("mind the gap",)), request),
    ]
    assert len({digest(question) for question in questions}) == len(questions)
    assert digest((case, case)) == digest((three_towns(), three_towns()))


def test_a_plan_of_many_scenarios_has_a_key():
    case = three_towns()
    plan, other = solve(case, Request()), solve(case, Request(equity=True))
    many = replace(plan, responses=plan.responses * 100)
    assert digest((case, many)) != digest((case, other))


def test_a_flow_keeps_its_arrival_between_processes():
    assert pickle.loads(pack(Flow("A", "B", 1.0, 7.5))).arrives == 7.5


def test_a_small_plan_on_a_new_server_waits_for_no_worker():
    with Pool(spare=1) as pool:
        runner = Runner(pool)
        plan = runner.claim(Task(solve, (three_towns(), Request()))).call.result(PATIENCE)
        assert plan.proven
        assert not runner.warm
        runner.claim(Task(solve, (three_towns(), Request(approach="sb", adaptive=True)))).call.result(
            PATIENCE
        )
        assert runner.warm
