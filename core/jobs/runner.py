"""Work that several browser tabs may want: done once, remembered, and dropped when nobody waits for it."""

import pickle
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ..runtime.cache import Memory
from ..runtime.progress import Watch
from .batch import PooledWatch, only_fans_out
from .brief import is_brief
from .call import Call
from .packing import digest, pack
from .pool import Pool

_REMEMBERED_MEGABYTES = 128


@dataclass(frozen=True)
class Task:
    """`function(*arguments, watch)`. The result depends on nothing else, not even on the language."""

    function: Callable[..., Any]
    arguments: tuple[object, ...]
    time_limit: float | None = None


@dataclass(eq=False)
class Ticket:
    """One tab's claim on a task's result."""

    task: Task
    key: bytes
    call: Call = field(default_factory=Call)


class Runner:
    def __init__(self, pool: Pool, megabytes: float = _REMEMBERED_MEGABYTES) -> None:
        self._pool = pool
        # Packed, so that their size is known and no tab can change another's.
        self._results: Memory[bytes] = Memory(megabytes, len)
        self._claims: dict[bytes, list[Ticket]] = {}
        self._lock = threading.RLock()

    @property
    def warm(self) -> bool:
        return self._pool.warm

    def claim(self, task: Task) -> Ticket:
        ticket = Ticket(task, digest(task))
        with self._lock:
            packed = self._results.get(ticket.key)
            if packed is None and ticket.key in self._claims:
                ticket.call = self._claims[ticket.key][0].call
                self._claims[ticket.key].append(ticket)
            elif packed is None:
                ticket.call = self._begin(task)
                self._claims[ticket.key] = [ticket]
                ticket.call.add_done_callback(partial(self._finish, ticket.key))
        if packed is not None:
            ticket.call.set_result(pickle.loads(packed))
        return ticket

    def release(self, ticket: Ticket) -> None:
        if not self._leave(ticket) and not ticket.call.done():
            ticket.call.drop()

    def stop(self, ticket: Ticket) -> None:
        """The ticket gets the best result so far. The work goes on for any other that waits for it."""
        if ticket.call.done() or not self._leave(ticket):
            ticket.call.stop()
        elif checkpoint := ticket.call.checkpoint:
            ticket.call = Call()
            ticket.call.checkpoint = checkpoint
            ticket.call.stop()
            self._pool.queue(ticket.call)
        else:
            ticket.call = self._begin(ticket.task)
            ticket.call.stop()

    def _leave(self, ticket: Ticket) -> bool:
        """Whether others still wait for the ticket's call."""
        with self._lock:
            claims = self._claims.get(ticket.key, [])
            if ticket in claims:
                claims.remove(ticket)
                if not claims:
                    del self._claims[ticket.key]
            return bool(claims) and claims[0].call is ticket.call

    def _begin(self, task: Task) -> Call:
        in_a_thread = only_fans_out(task.function) or (
            not self.warm and is_brief(task.function, task.arguments)
        )
        if not in_a_thread:
            return self._pool.start(task.function, task.arguments, task.time_limit)
        call = Call()
        call.set_running_or_notify_cancel()
        threading.Thread(target=self._direct, args=(task, call), daemon=True).start()
        return call

    def _direct(self, task: Task, call: Call) -> None:
        fans_out = only_fans_out(task.function)

        def cancelled() -> bool:
            # A solve asks from within HiGHS, which no exception may cross.
            if call.dropped and fans_out:
                raise CancelledError
            call.cut_short = call.stopping
            return call.cut_short

        report = partial(setattr, call, "progress")
        watch = PooledWatch(report, cancelled, pool=self._pool) if fans_out else Watch(report, cancelled)
        try:
            result = task.function(*task.arguments, watch)
        except Exception as error:
            call.set_exception(error)
        else:
            call.set_result(result)

    def _finish(self, key: bytes, call: Any) -> None:
        try:
            if not (call.cancelled() or call.exception() or call.cut_short):
                self._results.put(key, pack(call.result()))
        finally:
            with self._lock:
                if key in self._claims and self._claims[key][0].call is call:
                    del self._claims[key]
