"""Work in HiGHS and numpy lets go of the interpreter, so a second thread can use a second core."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# The Python between the calls is serial, so more threads than this only wait for each other.
_MOST_THREADS = 2
_FEW_ITEMS = 8


def side_by_side(function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """The results, in order."""
    if len(items) < _FEW_ITEMS or (os.cpu_count() or 1) < _MOST_THREADS:
        return [function(item) for item in items]
    with ThreadPoolExecutor(_MOST_THREADS) as threads:
        return list(threads.map(function, items))
