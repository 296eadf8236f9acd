"""A bounded pool of worker processes.

The standard library's pool cannot end one call without breaking all the others, and HiGHS sometimes has
to be ended.
"""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future
from functools import partial
from typing import Any, ParamSpec, TypeVar

from ..runtime.progress import Watch
from .call import Call, Share
from .packing import pack
from .policy import Policy
from .supervisor import Supervisor

Parameters = ParamSpec("Parameters")
Result = TypeVar("Result")


class Pool(Executor):
    """Workers start as they are needed, and from then on `spare` more are kept ready.

    A slow call may be started again to make room for a quick one, so it must be safe to repeat.
    """

    def __init__(self, policy: Policy | None = None, spare: int = 0) -> None:
        self.policy = policy or Policy()
        self._supervisor = Supervisor(self.policy, spare)
        self._submitted = Share()
        self._lock, self._closed = threading.Lock(), False
        self._thread = threading.Thread(target=self._supervisor.run, name="pool", daemon=True)
        self._thread.start()

    @property
    def warm(self) -> bool:
        """Whether the first worker has started."""
        return self._supervisor.warm

    def start(
        self,
        function: Callable[..., object],
        arguments: Sequence[object],
        time_limit: float | None = None,
        share: Share | None = None,
    ) -> Call:
        """`function(*arguments, watch)`. It must heed its own `time_limit`: the pool only ends an overrun."""
        return self.queue(Call(pack((function, arguments)), time_limit, share))

    def queue(self, call: Call) -> Call:
        with self._lock:
            if self._closed:
                raise RuntimeError("cannot schedule new futures after shutdown")
            self._supervisor.post(partial(self._supervisor.accept, call))
        return call

    def submit(
        self, fn: Callable[Parameters, Result], /, *args: Parameters.args, **kwargs: Parameters.kwargs
    ) -> Future[Result]:
        return self.start(_unwatched, [partial(fn, *args, **kwargs)], share=self._submitted)

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        self._close(cancel_waiting=cancel_futures, drop_running=False)
        if wait:
            self._thread.join()

    def __exit__(self, kind: type[BaseException] | None, *_details: Any) -> None:
        # After an error or Ctrl+C, nobody is left to want the results.
        self._close(cancel_waiting=kind is not None, drop_running=kind is not None)
        self._thread.join()

    def _close(self, cancel_waiting: bool, drop_running: bool) -> None:
        with self._lock:
            self._closed = True
            self._supervisor.post(partial(self._supervisor.close, cancel_waiting, drop_running))


def _unwatched(function: Callable[[], Result], _watch: Watch) -> Result:
    return function()
