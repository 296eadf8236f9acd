"""The one place that talks to Numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit

Loop = TypeVar("Loop", bound=Callable[..., Any])

# Sums may be taken in any order, so that they use the processor's vector units.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "fastmath": {"reassoc", "contract"},
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}


def compiled(loop: Loop) -> Loop:
    # Numba files what it keeps under this name. Once installed, a module has two, and each needs its own file.
    loop.__qualname__ = f"{loop.__module__}.{loop.__name__}"
    try:
        return cast(Loop, njit(loop, cache=True, **_OPTIONS))
    except RuntimeError:
        # There is no folder that it may write in.
        return cast(Loop, njit(loop, **_OPTIONS))


def inner(loop: Loop) -> Loop:
    """For other loops alone to call. Numba keeps it with theirs, and notices a change only to their files."""
    return cast(Loop, njit(loop, no_cpython_wrapper=True, **_OPTIONS))


def inlined(loop: Loop) -> Loop:
    """Like `inner`, for a loop with one caller. Each level of calls would compile all below it once more."""
    return cast(Loop, njit(loop, inline="always"))
