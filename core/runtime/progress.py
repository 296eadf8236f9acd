"""How long work reports its progress, and learns that it should stop."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from ..wording.i18n import Text


@dataclass(frozen=True)
class Progress:
    """`winding_up` marks the short steps that remain once the search is over, which are worth waiting for.

    `so_far` is the part of the result that is already final, to be shown while the rest follows.
    """

    stage: Text
    fraction: float | None = None
    gap: float | None = None
    winding_up: bool = False
    so_far: Any = None


def _ignore(_anything: object) -> None:
    return None


def _never() -> bool:
    return False


@dataclass(frozen=True)
class Watch:
    """Handed to anything slow. Once `stopped`, the work returns the best it has.

    `checkpoint` takes a function that pickles and makes that best result, in case the work has to be killed.
    """

    report: Callable[[Progress], None] = _ignore
    cancelled: Callable[[], bool] = _never
    deadline: float = math.inf
    checkpoint: Callable[[Callable[[], object]], None] = _ignore

    @property
    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.monotonic())

    @property
    def stopped(self) -> bool:
        return self.seconds_left == 0 or self.cancelled()

    def limited_to(self, seconds: float | None) -> "Watch":
        if seconds is None:
            return self
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def silent(self) -> "Watch":
        """For a step of a larger job, which has its own progress and result."""
        return replace(self, report=_ignore, checkpoint=_ignore)

    def without_previews(self) -> "Watch":
        """For a step whose progress is the job's, but whose result is not."""
        return replace(self, report=lambda progress: self.report(replace(progress, so_far=None)))

    def converting(self, convert: Callable[[Any], object]) -> "Watch":
        """For a step whose result, once through `convert`, is the whole job's."""
        return replace(self, checkpoint=lambda make: self.checkpoint(partial(_converted, convert, make)))


def _converted(convert: Callable[[Any], object], make: Callable[[], object]) -> object:
    return convert(make())


def nothing() -> None:
    """The checkpoint of work whose result is None until it has found something."""


UNWATCHED = Watch()
