"""Many independent calls as one piece of work: on every core if the watch has a pool, else one by one."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import FIRST_COMPLETED, wait
from dataclasses import dataclass
from itertools import islice, takewhile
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
    """Marks work that leaves all that is slow to this module's `run_` functions, and so needs no worker itself."""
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
    results: dict[int, Result] = {}

    def note(at: int, result: Result) -> None:
        results[at] = result
        report()

    def report() -> None:
        if len(results) < len(calls) and not watch.stopped:
            watch.report(Progress(stage, len(results) / len(calls)))

    report()
    # Only a few are queued at a time, because each holds its own packed copy of the case.
    run_as_ready(function, calls, note, watch, time_limit, per_core=2)
    return [results[at] for at in takewhile(results.__contains__, range(len(calls)))]


def run_as_ready(
    function: Callable[..., Result],
    calls: Iterable[Sequence[object]],
    on_result: Callable[[int, Result], None],
    watch: Watch,
    time_limit: float | None = None,
    per_core: int = 1,
) -> None:
    """Each call is drawn only when a core is ready for it, so it can build on the results so far.

    `on_result` gets a call's position and its result. One failure fails them all, without waiting for the rest.
    """
    waiting = enumerate(calls)
    if not isinstance(watch, PooledWatch):
        for at, arguments in takewhile(lambda _call: not watch.stopped, waiting):
            on_result(at, function(*arguments, watch.silent()))
        return
    share, at_once = Share(), per_core * cores_of(watch)
    pending: dict[Call, int] = {}
    try:
        while True:
            if watch.stopped:
                for call in pending:
                    call.cancel()
                    call.stop()
            else:
                for at, arguments in islice(waiting, at_once - len(pending)):
                    pending[watch.pool.start(function, arguments, time_limit, share)] = at
            if not pending:
                return
            wait(pending, _POLL_SECONDS, FIRST_COMPLETED)
            for call in [each for each in pending if each.done()]:
                at = pending.pop(call)
                if _got_anywhere(call):
                    on_result(at, call.result())
    finally:
        for call in pending:
            call.drop()


def cores_of(watch: Watch) -> int:
    return watch.pool.policy.cores if isinstance(watch, PooledWatch) else 1


def _got_anywhere(call: Call) -> bool:
    return not call.cancelled() and not (call.stopping and isinstance(call.exception(), StoppedError))
