"""Compiling cannot be interrupted, so other processes do it while a search finds its first plan.

They leave the loops in Numba's cache, even if the search has ended. If one fails, the search compiles its own.
"""

import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress

from ....runtime.progress import Watch

# The parent's import path and package name, which is `acopio.core` once installed.
_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; from {0.__module__} import {0.__name__}; {0.__name__}()"
# Out of reach of the terminal's Ctrl+C, and on Windows with no window of its own.
_APART = getattr(subprocess, "CREATE_NO_WINDOW", 0)
_LOOK_SECONDS, _MOST_SECONDS = 0.05, 300

_begun: dict[Callable[[], None], threading.Thread] = {}
_lock = threading.Lock()


def begin_compiling() -> None:
    from . import rehearsals
    from .compiling import is_worth_compiling_elsewhere

    with _lock:
        for rehearsal in rehearsals.cuts, rehearsals.pivots, rehearsals.layers:
            if rehearsal not in _begun and is_worth_compiling_elsewhere(rehearsal):
                thread = threading.Thread(target=_rehearse_elsewhere, args=(rehearsal,), daemon=True)
                thread.start()
                _begun[rehearsal] = thread


def wait_for_compiling(watch: Watch) -> bool:
    """False if stopped first."""
    for thread in list(_begun.values()):
        while thread.is_alive():
            if watch.stopped:
                return False
            thread.join(_LOOK_SECONDS)
    return True


def _rehearse_elsewhere(rehearsal: Callable[[], None]) -> None:
    with suppress(OSError, subprocess.TimeoutExpired):
        subprocess.run(
            [sys.executable, "-P", "-c", _PROGRAM.format(rehearsal), *map(str, sys.path)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=_APART,
            timeout=_MOST_SECONDS,
            check=False,
        )
