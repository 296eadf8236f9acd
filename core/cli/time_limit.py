"""How the steps of `acopio solve` share --time-limit, which counts from the command's start."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from ..runtime.progress import UNWATCHED, Progress, Watch
from .options import tell

if TYPE_CHECKING:
    from ..case.model import Case

_LEAST_STEP_SECONDS = 2.0
# A check that is stopped still ends the program that it is solving.
_WINDING_DOWN_SECONDS = 1.0


class TimeLimit:
    def __init__(self, seconds: float | None) -> None:
        self._seconds = seconds
        self._whole_run = UNWATCHED.limited_to(seconds)
        self._stock_told = False

    def for_the_search(self, checks_follow: bool) -> float | None:
        """Reading the case and checking the plan never take more than half between them."""
        if self._seconds is None or not self._seconds > 0:
            # As it was typed, for the request's own check to refuse.
            return self._seconds
        kept = _LEAST_STEP_SECONDS + _WINDING_DOWN_SECONDS if checks_follow else 0.0
        return max(self._whole_run.seconds_left - kept, self._seconds / 2)

    def for_a_later_step(self) -> float | None:
        if self._seconds is None:
            return None
        return max(self._whole_run.seconds_left - _WINDING_DOWN_SECONDS, _LEAST_STEP_SECONDS)

    def telling_late_stock(self, case: "Case", watch: Watch) -> Watch:
        """Once the limit has passed, the centers and stock do not wait for the deliveries."""

        def report(progress: Progress) -> None:
            if progress.so_far is not None and self._whole_run.stopped:
                self._tell_stock(case, progress.so_far)

        return replace(watch, report=report)

    def tell_stock_if_due(self, case: "Case", stock: Mapping[str, float]) -> None:
        """Before files or trips, which would end well after a limit that is nearly used up."""
        if self._whole_run.seconds_left < 2 * _LEAST_STEP_SECONDS:
            self._tell_stock(case, stock)

    def _tell_stock(self, case: "Case", stock: Mapping[str, float]) -> None:
        from ..report.stock_so_far import stock_so_far

        if not self._stock_told:
            self._stock_told = True
            heading, lines = stock_so_far(case, stock)
            tell([heading, *lines])
