"""Many independent calls as one piece of work: on every core if the watch has a pool, else one by one."""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, wait
from dataclasses import dataclass
from itertools import takewhile
from typing import Any, TypeVar

from ..runtime.progress import Progress, Watch
from ..wording.i18n import Text
from ..wording.problems import StoppedError
from .call import Call, Share
from .pool import Pool

Result = TypeVar("Result")
Function = TypeVar("Function", bound=Callable[..., Any])

_POLL_SECONDS = 0.1
_fanning_out: set[Callable[..., Any]] = set()


@dataclass(frozen=True, kw_only=True)
class PooledWatch(Watch):
    """Work under this watch runs its batches in the pool's processes."""

    pool: Pool


def fans_out(function: Function) -> Function:
    """Marks work that leaves all that is slow to `run_each` and `run_one`, and so needs no worker itself."""
    _fanning_out.add(function)
    return function


def only_fans_out(function: Callable[..., Any]) -> bool:
    return function in _fanning_out


def run_one(
    function: Callable[..., Result],
    arguments: Sequence[object],
    watch: Watch,
    time_limit: float | None = None,
) -> Result:
    """`function(*arguments, watch)`. In a pool, it is ended if it overruns its own `time_limit`."""
    if not isinstance(watch, PooledWatch):
        return function(*arguments, watch)
    call = watch.pool.start(function, arguments, time_limit)
    try:
        while not wait([call], _POLL_SECONDS).done:
            if call.progress:
                watch.report(call.progress)
            if watch.stopped:
                call.stop()
    finally:
        call.drop()
    result: Result = call.result()
    return result


def run_each(
    stage: Text,
    function: Callable[..., Result],
    calls: Sequence[Sequence[object]],
    watch: Watch,
    time_limit: float | None = None,
) -> list[Result]:
    """`run_one` for each call, with the results in order. Once stopped, only the first ones."""
    if isinstance(watch, PooledWatch):
        return _spread(watch.pool, stage, function, calls, watch, time_limit)
    results = []
    for done, call in enumerate(calls):
        if watch.stopped:
            break
        watch.report(Progress(stage, done / len(calls)))
        results.append(function(*call, watch.silent()))
    return results


def _spread(
    pool: Pool,
    stage: Text,
    function: Callable[..., Result],
    calls: Sequence[Sequence[object]],
    watch: Watch,
    time_limit: float | None,
) -> list[Result]:
    share, ahead = Share(), 2 * pool.policy.cores
    begun: list[Call] = []
    pending: set[Call] = set()
    try:
        while pending or len(begun) < len(calls):
            if watch.stopped:
                calls = calls[: len(begun)]
                for call in pending:
                    call.cancel()
                    call.stop()
            else:
                watch.report(Progress(stage, (len(begun) - len(pending)) / len(calls)))
            # Only a few are queued at a time, because each holds its own packed copy of the case.
            for arguments in calls[len(begun) : len(begun) + ahead - len(pending)]:
                begun.append(pool.start(function, arguments, time_limit, share))
                pending.add(begun[-1])
            wait(pending, _POLL_SECONDS, FIRST_COMPLETED)
            for call in [each for each in pending if each.done()]:
                pending.remove(call)
                if _got_anywhere(call):
                    # One failure fails them all, without waiting for the rest.
                    call.result()
    finally:
        for call in pending:
            call.drop()
    return [call.result() for call in takewhile(_got_anywhere, begun)]


def _got_anywhere(call: Call) -> bool:
    return not call.cancelled() and not (call.stopping and isinstance(call.exception(), StoppedError))
