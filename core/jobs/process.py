"""A worker process, as the pool sees it.

It is a plain subprocess. `multiprocessing` would run the parent's main script again in it, and under
Streamlit that is whichever page was drawn last.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from queue import SimpleQueue
from typing import IO

from ..runtime.threads import ONE_BLAS_THREAD
from .call import Call
from .pipe import Kind, received, send

# The parent's import path and package name, which is `acopio.core` once installed.
_PROGRAM = f"import sys; sys.path[:] = sys.argv[1:]; from {__package__}.worker import serve; serve()"


class Worker:
    """Each pipe has its own thread, so that a frozen worker holds up nothing else."""

    def __init__(self, heard: Callable[["Worker", Kind, bytes], None]) -> None:
        self.ready = False
        self.call: Call | None = None
        self._orders: SimpleQueue[tuple[Kind, bytes] | None] = SimpleQueue()
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=ONE_BLAS_THREAD | dict(os.environ),
        )
        threading.Thread(target=self._write, args=(self._process.stdin,), daemon=True).start()
        threading.Thread(target=self._read, args=(self._process.stdout, heard), daemon=True).start()

    def tell(self, kind: Kind, body: bytes = b"") -> None:
        self._orders.put((kind, body))

    def kill(self) -> None:
        self._process.kill()

    def wait(self) -> None:
        self._process.wait()

    def _write(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:
            while order := self._orders.get():
                send(stream, *order)

    def _read(self, stream: IO[bytes], heard: Callable[["Worker", Kind, bytes], None]) -> None:
        with suppress(OSError, ValueError), stream:
            for kind, body in received(stream):
                heard(self, kind, body)
        self._orders.put(None)
        self.kill()
        self.wait()
        heard(self, Kind.GONE, b"")
