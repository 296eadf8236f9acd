"""The one thread that hands calls to workers, and replaces those that overrun or die."""

import logging
import pickle
import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue

from ..wording.problems import StoppedError, WorkerError
from .call import Call, Share
from .pipe import Kind
from .policy import Policy
from .process import Worker

_TICK_SECONDS = 0.05
_MOST_FAILED_STARTS = 3
# After a call this long, a fresh worker costs little and gives the memory back.
_RENEW_AFTER_SECONDS = 20.0


class Supervisor:
    """Other threads only `post`. Everything else happens in `run`, so nothing needs a lock."""

    def __init__(self, policy: Policy, spare: int) -> None:
        self._policy, self._spare = policy, spare
        self._events: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._workers: list[Worker] = []
        self._waiting: list[Call] = []
        self._failed_starts = 0
        self._closing = self._in_use = False
        self.warm = False

    def post(self, event: Callable[[], None]) -> None:
        self._events.put(event)

    def accept(self, call: Call) -> None:
        self._in_use = True
        self._waiting.append(call)

    def close(self, cancel_waiting: bool, drop_running: bool) -> None:
        self._closing = True
        for call in self._waiting if cancel_waiting else ():
            call.drop()
        for worker in list(self._workers) if drop_running else ():
            if worker.call:
                worker.call.drop()
                self._kill(worker, worker.call)

    def run(self) -> None:
        while not self._closing or self._waiting or self._running:
            self._tend_running()
            self._tend_waiting()
            self._dispatch()
            busy = self._closing or self._waiting or self._running
            with suppress(Empty):
                self._events.get(timeout=_TICK_SECONDS if busy else None)()
        for worker in self._workers:
            worker.kill()
            worker.wait()

    @property
    def _running(self) -> list[Call]:
        return [worker.call for worker in self._workers if worker.call]

    def _tend_running(self) -> None:
        now = time.monotonic()
        evicted = self._policy.to_evict([c for c in self._waiting if not c.dropped], self._running, now)
        for worker in list(self._workers):
            if not (call := worker.call):
                continue
            call.share.slow |= now - call.started_at >= self._policy.quick
            if now >= self._policy.kill_at(call):
                self._kill(worker, call)
            elif call is evicted:
                self._retire(worker)
                call.progress = None
                self._waiting.append(call)
            elif call.stopping and not call.told_to_stop:
                call.told_to_stop = True
                worker.tell(Kind.STOP)

    def _tend_waiting(self) -> None:
        for call in list(self._waiting):
            if call.dropped or call.cancelled():
                self._refuse(call, CancelledError())
            elif self._failed_starts >= _MOST_FAILED_STARTS and not any(w.ready for w in self._workers):
                self._refuse(call, WorkerError())
            elif call.stopping and call.checkpoint and not call.from_checkpoint:
                call.fall_back()
            elif call.stopping and call.share.slow:
                # It has only moments left to run.
                call.share = Share()

    def _refuse(self, call: Call, error: BaseException) -> None:
        self._waiting.remove(call)
        if call.running() or call.set_running_or_notify_cancel():
            call.set_exception(error)

    def _dispatch(self) -> None:
        chosen = self._policy.to_start(self._waiting, self._running)
        # A call that is about to be killed will need a fresh worker to make its checkpoint's result.
        soon = time.monotonic() + self._policy.grace
        doomed = sum(self._policy.kill_at(call) < soon for call in self._running if call.checkpoint)
        wanted = len(self._running) + len(chosen) + max(self._spare if self._in_use else 0, doomed)
        idle = [worker for worker in self._workers if worker.ready and not worker.call]
        for worker, call in zip(idle, chosen, strict=False):
            self._waiting.remove(call)
            if call.running() or call.set_running_or_notify_cancel():
                worker.call, call.told_to_stop = call, False
                call.started_at = call.share.served_at = time.monotonic()
                worker.tell(Kind.RUN, call.order)
        if not self._waiting and self._failed_starts >= _MOST_FAILED_STARTS:
            # The next call tries again.
            self._failed_starts = 0
            return
        while (
            len(self._workers) < min(wanted, self._policy.size) and self._failed_starts < _MOST_FAILED_STARTS
        ):
            try:
                self._workers.append(Worker(lambda *message: self.post(partial(self._hear, *message))))
            except OSError:
                logging.getLogger(__name__).exception("A worker process could not start")
                self._failed_starts += 1

    def _hear(self, worker: Worker, kind: Kind, body: bytes) -> None:
        if worker not in self._workers:
            return
        call = worker.call
        if kind is Kind.READY:
            worker.ready = self.warm = True
            self._failed_starts = 0
        elif kind is Kind.GONE:
            self._workers.remove(worker)
            self._failed_starts += not worker.ready
            if call:
                call.set_exception(WorkerError())
        elif call and kind is Kind.PROGRESS:
            call.progress = pickle.loads(body)
        elif call and kind is Kind.CHECKPOINT:
            call.checkpoint = body
        elif call and kind is Kind.CUT_SHORT:
            call.cut_short = True
        elif call:
            worker.call = None
            if time.monotonic() - call.started_at > _RENEW_AFTER_SECONDS:
                self._retire(worker)
            _settle(call, kind, body)

    def _kill(self, worker: Worker, call: Call) -> None:
        self._retire(worker)
        if call.dropped:
            call.set_exception(CancelledError())
        elif call.checkpoint:
            call.fall_back()
            self._waiting.append(call)
        else:
            call.cut_short = call.stopping
            call.set_exception(StoppedError(by_time_limit=not call.stopping))

    def _retire(self, worker: Worker) -> None:
        self._workers.remove(worker)
        worker.kill()


def _settle(call: Call, kind: Kind, body: bytes) -> None:
    call.order, call.checkpoint = b"", None
    try:
        value = pickle.loads(body)
    except Exception as error:
        kind, value = Kind.ERROR, error
    if kind is Kind.RESULT:
        call.set_result(value)
    else:
        call.set_exception(value)
