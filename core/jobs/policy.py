"""Who gets a worker next, who must give one up, and when patience ends."""

import math
import os
import sys
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..wording.i18n import Text
from ..wording.problems import InputError
from .call import Call

_MOST_CORES = 64
# Killing a call that is putting its result together would only start that again.
_WINDING_UP_GRACES = 15


def available_cores() -> int:
    """`ACOPIO_CORES`, or else all that this process may use."""
    if given := os.environ.get("ACOPIO_CORES", "").strip():
        if given.isdecimal() and 1 <= int(given) <= _MOST_CORES:
            return int(given)
        message = Text(
            "ACOPIO_CORES is “{value}”. Use a whole number from 1 to {most}.", value=given, most=_MOST_CORES
        )
        raise InputError([message])
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass(frozen=True)
class Policy:
    """
    cores: a share gets a second worker only while fewer calls than this are running.
    extra: further workers, so that other people's work starts while every core is taken.
    quick: seconds after which a call counts as slow.
    grace: seconds for which a call may overrun its limit, or a stop, before it is killed.
    """

    cores: int = field(default_factory=available_cores)
    extra: int = 2
    quick: float = 2.0
    grace: float = 2.0

    @property
    def size(self) -> int:
        return self.cores + self.extra

    def to_start(self, waiting: Sequence[Call], running: Sequence[Call]) -> list[Call]:
        """The calls that may start now, most deserving first. The last worker is not for slow work."""
        held = Counter(call.share for call in running)
        chosen: list[Call] = []
        queue = list(waiting)
        while queue and held.total() < self.size:
            call = min(queue, key=lambda each: (held[each.share], each.share.served_at))
            queue.remove(call)
            room = self.cores if held[call.share] else max(self.size - call.share.slow, self.cores)
            if held.total() < room:
                chosen.append(call)
                held[call.share] += 1
        return chosen

    def to_evict(self, waiting: Sequence[Call], running: Sequence[Call], now: float) -> Call | None:
        """When slow calls hold every worker and new work waits, the one with least to lose starts again later."""
        if len(running) < self.size or any(now - call.started_at < self.quick for call in running):
            return None
        served = {call.share for call in running}
        if all(call.share.slow or call.share in served for call in waiting):
            return None
        movable = [call for call in running if not (call.stopping or call.from_checkpoint)]
        return max(movable, key=lambda call: call.started_at, default=None)

    def kill_at(self, call: Call) -> float:
        """Work with no checkpoint gets twice the grace, since killing it leaves nothing."""
        unwanted = call.dropped_at + self.grace / 2
        due = min(call.started_at + call.time_limit, max(call.stopped_at, call.started_at))
        patience = math.inf if call.from_checkpoint else self.grace * (1 if call.checkpoint else 2)
        if call.progress and call.progress.winding_up:
            patience *= _WINDING_UP_GRACES
        return min(unwanted, due + patience)
