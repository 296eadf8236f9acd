import os
import subprocess
import sys
from concurrent.futures import CancelledError, Executor
from dataclasses import replace

import psutil
import pytest

from core.jobs.policy import Policy
from core.jobs.pool import Pool
from core.optimize.request import Request
from core.optimize.solve import solve
from core.runtime.progress import Watch
from core.runtime.resources import ROOT
from core.wording.i18n import Text
from core.wording.problems import NoPlanError, StoppedError, WorkerError
from tests.support import errands
from tests.support.errands import PATIENCE, begun, release, until

pytestmark = pytest.mark.slow


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_it_is_a_bounded_executor_whose_workers_end_with_it():
    with Pool(Policy(cores=1, extra=0)) as pool:
        assert isinstance(pool, Executor)
        assert list(pool.map(pow, [2, 3], [5, 2])) == [32, 9]
        futures = [pool.submit(os.getpid) for _ in range(5)]
    (worker,) = {future.result() for future in futures}
    assert worker != os.getpid()
    until(lambda: is_gone(worker))
    with pytest.raises(RuntimeError, match="shutdown"):
        pool.submit(os.getpid)


def test_progress_comes_out_and_stop_goes_in(pool, tmp_path):
    call = pool.start(errands.polite, [tmp_path])
    assert until(lambda: call.progress).fraction == 0.5
    call.stop()
    assert (call.result(PATIENCE), call.cut_short) == ("part", True)


def test_work_that_finishes_without_noticing_a_stop_is_whole(pool, tmp_path):
    call = pool.start(errands.deaf, [tmp_path, None])
    call.stop()
    until(lambda: call.told_to_stop)
    release(tmp_path)
    assert (call.result(PATIENCE), call.cut_short) == ("whole", False)


@pytest.mark.parametrize("time_limit", [None, 0.5])
def test_an_overrun_is_killed_and_gives_its_checkpoint(strict_pool, tmp_path, time_limit):
    call = strict_pool.start(errands.deaf, [tmp_path, "best so far"], time_limit)
    (worker,) = until(lambda: begun(tmp_path))
    if time_limit is None:
        call.stop()
    assert (call.result(PATIENCE), call.cut_short) == ("best so far", time_limit is None)
    until(lambda: is_gone(worker))


def test_an_overrun_with_no_checkpoint_says_so(strict_pool, tmp_path):
    with pytest.raises(StoppedError, match="Allow more time"):
        strict_pool.start(errands.deaf, [tmp_path, None], time_limit=0).result(PATIENCE)


def test_a_solves_checkpoint_makes_a_plan_that_claims_no_proof(pool, odile):
    checkpoints = []
    best = solve(odile, Request(approach="sb", equity=True), Watch(checkpoint=checkpoints.append))
    plan = pool.submit(checkpoints[0]).result(PATIENCE)
    assert (plan.status, plan.proven) == ("feasible", False)
    assert plan.bound <= best.objective + 1e-9 <= plan.objective + 1e-6


def test_dropped_work_is_killed(strict_pool, tmp_path):
    call = strict_pool.start(errands.deaf, [tmp_path, "unwanted"])
    (worker,) = until(lambda: begun(tmp_path))
    call.drop()
    with pytest.raises(CancelledError):
        call.result(PATIENCE)
    until(lambda: is_gone(worker))


def test_quick_work_gets_a_worker_when_slow_work_holds_them_all(strict_pool, tmp_path):
    slow = [strict_pool.start(errands.deaf, [tmp_path, None]) for _ in range(2)]
    until(lambda: len(begun(tmp_path)) == 2)
    assert strict_pool.start(errands.echo, ["quick"]).result(PATIENCE) == "quick"
    assert not any(call.done() for call in slow)
    release(tmp_path)
    assert [call.result(PATIENCE) for call in slow] == ["whole", "whole"]


def test_a_death_fails_only_its_own_call_and_the_worker_is_replaced(strict_pool, tmp_path):
    bystander = strict_pool.start(errands.polite, [tmp_path])
    with pytest.raises(WorkerError, match="inputs are unchanged"):
        strict_pool.start(errands.die, []).result(PATIENCE)
    assert strict_pool.start(errands.echo, [1]).result(PATIENCE) == 1
    release(tmp_path)
    assert bystander.result(PATIENCE) == "whole"


def test_workers_that_cannot_start_fail_the_call_and_are_tried_again_later(strict_pool, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(WorkerError):
        patch.setattr("core.jobs.process._PROGRAM", "raise SystemExit")
        strict_pool.start(errands.echo, [1]).result(PATIENCE)
    assert strict_pool.start(errands.echo, [2]).result(PATIENCE) == 2


def test_errors_keep_their_kind_and_their_traceback(pool):
    with pytest.raises(NoPlanError, match="Starting") as caught:
        pool.start(errands.fail, [NoPlanError([Text("Starting")])]).result(PATIENCE)
    assert "errands.py" in caught.value.__notes__[0]
    with pytest.raises(RuntimeError, match="out of tea"):
        pool.start(errands.fail_beyond_pickling, []).result(PATIENCE)


def test_printing_does_not_garble_the_result(pool):
    assert pool.start(errands.chatter, []).result(PATIENCE) == "heard"


def test_equal_cases_keep_their_own_warnings(pool, odile):
    for case in odile, replace(odile, warnings=("mind the gap",)), odile:
        assert pool.start(errands.echo, [case]).result(PATIENCE).warnings == case.warnings


def test_no_worker_outlives_a_killed_parent(tmp_path):
    program = (
        "import pathlib, sys; from core.jobs.pool import Pool; from tests.support.errands import deaf;"
        "Pool().start(deaf, [pathlib.Path(sys.argv[1]), None]).result()"
    )
    with subprocess.Popen([sys.executable, "-c", program, tmp_path], cwd=ROOT) as parent:
        try:
            (worker,) = until(lambda: begun(tmp_path))
        finally:
            parent.kill()
    until(lambda: is_gone(worker))
