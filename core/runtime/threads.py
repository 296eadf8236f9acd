"""Work in HiGHS and numpy lets go of the interpreter, so a second thread can use a second core."""

import os
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_FEW_ITEMS = 8
# The idle threads of numpy's matrix library spin, and so take the second core from real work.
ONE_BLAS_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def keep_blas_to_one_thread() -> None:
    """For this process if numpy is not loaded yet, and for its children. The user's own setting stands."""
    for name, value in ONE_BLAS_THREAD.items():
        os.environ.setdefault(name, value)


def side_by_side(
    function: Callable[[Item], Result], items: Sequence[Item], fewest: int = _FEW_ITEMS
) -> list[Result]:
    """The results, in order. Below `fewest` items, a thread would cost more than it saves.

    The Python between the calls is serial, so a third thread would only wait.
    """
    if len(items) < fewest or (os.cpu_count() or 1) < 2:
        return [function(item) for item in items]
    waiting, results = deque(enumerate(items)), dict[int, Result]()

    def work() -> None:
        while waiting:
            try:
                at, item = waiting.popleft()
            except IndexError:
                return
            results[at] = function(item)

    with ThreadPoolExecutor(1) as beside:
        helping = beside.submit(work)
        try:
            work()
        finally:
            waiting.clear()
        helping.result()
    return [results[at] for at in range(len(items))]
