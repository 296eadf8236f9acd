"""Work that would be over before a worker had started."""

from collections.abc import Callable, Sequence
from typing import Any

from ..optimize.solve import solve

_MOST_LANES_IN_PROCESS = 1_000


def is_brief(function: Callable[..., object], arguments: Sequence[Any]) -> bool:
    """A published model of a small case."""
    if function is not solve:
        return False
    case, request, *_rest = arguments
    return not request.adaptive and len(case.centers) * len(case.places) <= _MOST_LANES_IN_PROCESS
