"""One piece of work on its way to a result."""

import math
import pickle
import time
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any

from ..runtime.progress import Progress, Watch
from .packing import pack


@dataclass(eq=False)
class Share:
    """Calls that count as one when the workers are shared out, such as the solves of a sweep."""

    served_at: float = -math.inf
    slow: bool = False


class Call(Future[Any]):
    """A future that reports progress, and can be stopped while it runs.

    order: the function and its arguments, packed.
    checkpoint: a packed function that makes the best result so far.
    cut_short: whether being stopped changed the result. Work that never looks runs to its end.
    """

    def __init__(
        self, order: bytes = b"", time_limit: float | None = None, share: Share | None = None
    ) -> None:
        super().__init__()
        self.order = order
        self.time_limit = math.inf if time_limit is None else time_limit
        self.share = share or Share()
        self.progress: Progress | None = None
        self.checkpoint: bytes | None = None
        self.cut_short = False
        self.started_at = self.stopped_at = self.dropped_at = math.inf
        self.told_to_stop = self.from_checkpoint = False

    @property
    def stopping(self) -> bool:
        return self.stopped_at < math.inf

    @property
    def dropped(self) -> bool:
        return self.dropped_at < math.inf

    def stop(self) -> None:
        """Ask for the best result so far."""
        self.stopped_at = min(self.stopped_at, time.monotonic())

    def drop(self) -> None:
        """Nobody wants the result any more."""
        self.dropped_at = min(self.dropped_at, time.monotonic())
        self.stop()
        self.cancel()

    def fall_back(self) -> None:
        """Become the work of making the checkpoint's result, which goes to the head of the queue."""
        self.order, self.share = pack((_resume, (self.checkpoint,))), Share()
        self.from_checkpoint, self.cut_short = True, self.stopping


def _resume(checkpoint: bytes, _watch: Watch) -> object:
    return pickle.loads(checkpoint)()
