"""The life of a worker process: one call at a time, until its pool is gone."""

import os
import pickle
import signal
import sys
import threading
import traceback
from importlib import import_module
from queue import SimpleQueue
from typing import IO

from ..runtime.progress import Watch
from .packing import pack
from .pipe import Kind, received, send

_NICENESS = 5


def serve() -> None:
    # Ctrl+C reaches every process of the terminal, and is the pool's to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    orders, replies = _private_streams()
    calls: SimpleQueue[tuple[bytes, threading.Event]] = SimpleQueue()
    threading.Thread(target=_listen, args=(orders, calls), daemon=True).start()
    if sys.platform != "win32":
        # Drawing a page comes before solving.
        os.nice(_NICENESS)
    import_module("..optimize.solve", __package__)
    try:
        send(replies, Kind.READY)
        while True:
            send(replies, *_run(*calls.get(), replies))
    except OSError:
        os._exit(0)


def _private_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Moves the pipes off standard input and output, where any library might read or print."""
    orders, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return orders, replies


def _listen(orders: IO[bytes], calls: SimpleQueue[tuple[bytes, threading.Event]]) -> None:
    stop = threading.Event()
    for kind, body in received(orders):
        if kind is Kind.RUN:
            calls.put((body, stop := threading.Event()))
        else:
            stop.set()
    # The system closes the pipe however the pool's process ends, so no worker outlives it.
    os._exit(0)


def _run(call: bytes, stop: threading.Event, replies: IO[bytes]) -> tuple[Kind, bytes]:
    # HiGHS may call back from threads of its own.
    lock, noticed = threading.Lock(), threading.Event()

    def tell(kind: Kind, value: object) -> None:
        body = pack(value)
        with lock:
            send(replies, kind, body)

    def cancelled() -> bool:
        if stop.is_set() and not noticed.is_set():
            noticed.set()
            tell(Kind.CUT_SHORT, None)
        return noticed.is_set()

    watch = Watch(
        report=lambda progress: tell(Kind.PROGRESS, progress),
        cancelled=cancelled,
        checkpoint=lambda make: tell(Kind.CHECKPOINT, make),
    )
    try:
        function, arguments = pickle.loads(call)
        return Kind.RESULT, pack(function(*arguments, watch))
    except Exception as error:
        return Kind.ERROR, _packed_error(error)


def _packed_error(error: Exception) -> bytes:
    """A traceback does not pickle, so it travels as a note."""
    trace = "".join(traceback.format_exception(error))
    error.add_note(f"In the worker process:\n{trace}")
    try:
        pickle.loads(packed := pack(error))
    except Exception:
        return pack(RuntimeError(trace))
    return packed
