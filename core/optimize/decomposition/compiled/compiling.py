"""The one place that talks to Numba."""

import hashlib
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit
from numba.core import event

Loop = TypeVar("Loop", bound=Callable[..., Any])

# Sums may be taken in any order, so that they use the processor's vector units.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "fastmath": {"reassoc", "contract"},
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}
_INNER_OPTIONS: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True, "forceinline": True}
_SOURCES = b"".join(file.read_bytes() for file in sorted(Path(__file__).parent.glob("*.py")))


def compiled(loop: Loop) -> Loop:
    # Numba files what it keeps under this name, and by itself notices a change only to the loop's own file.
    # Once installed, a module has two names, and each needs its own copy.
    digest = hashlib.sha256(loop.__module__.encode() + _SOURCES).hexdigest()
    loop.__qualname__ = f"{loop.__name__}_{digest[:12]}"
    try:
        return cast(Loop, njit(loop, cache=True, **_OPTIONS))
    except RuntimeError:
        # There is no folder that it may write in.
        return cast(Loop, njit(loop, **_OPTIONS))


def inner(loop: Loop) -> Loop:
    """For other loops alone to call. It is compiled twice if given an integer that began as a literal."""
    return cast(Loop, njit(loop, **_INNER_OPTIONS))


def inlined(loop: Loop) -> Loop:
    """Like `inner`, for a loop with one caller. Each level of calls would compile all below it once more."""
    return cast(Loop, njit(loop, inline="always"))


def is_worth_compiling_elsewhere(rehearsal: Callable[[], None]) -> bool:
    """Whether it calls a loop that Numba has not kept, but could keep. It loads what is kept, and compiles nothing."""
    try:
        with event.install_listener("numba:compile", _Refusal()):
            rehearsal()
    except _NotKeptError as missing:
        return missing.args[0].stats.cache_path is not None
    return False


class _NotKeptError(Exception):
    """Holds the loop."""


class _Refusal(event.Listener):
    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def on_start(self, event: Any) -> None:
        if threading.get_ident() == self._thread:
            raise _NotKeptError(event.data["dispatcher"])

    def on_end(self, event: Any) -> None:
        pass
