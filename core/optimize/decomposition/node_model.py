"""What the tree needs from a model: bounds for partly decided sets of centers, and values for whole ones."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from ...runtime.arrays import Flags, Floats
from .opening_rules import Choices, Count, Span

# Two values of a goal that differ by less than this share are a tie.
_ROUNDING = 1e-6

# How much a bound would rise with this count. A rise that reaches the cutoff must be proven.
Probe = Callable[[Count], float]


def margin(value: Floats | float) -> Floats:
    return np.asarray(_ROUNDING * np.maximum(value, 1.0))


@dataclass(frozen=True, eq=False)
class Candidate:
    """The best plan with the centers `opened`. `flows` is centers × places, where one set serves all outcomes.

    A `rough` one is a real plan that a closer look could still improve a little.
    """

    opened: Flags
    stock: Floats
    goals: Floats
    flows: Floats | None = None
    rough: bool = False

    def beats(self, rival: "Candidate") -> bool:
        lead = (rival.goals - self.goals) / margin(rival.goals)
        decisive = lead[(lead > 0.5) | (lead < -1)]
        return bool(len(decisive) and decisive[0] > 0)


@dataclass(frozen=True, eq=False)
class Estimate:
    """
    bound: no plan within the choices does better.
    opened: how far the relaxation opens each center.
    prices: opening a center with a positive price, or closing one with a negative, raises the bound by that much.
    promising: sets of centers worth valuing, each before the next is asked for.
    start: where the estimates for narrower choices should start, in the model's own terms.
    probe: where a look ahead is cheap and telling.
    holds_counts: whether the bound heeds the counts of districts, so that the next branch may be on one.
    spans: if there are any, the next branch is between these.
    """

    bound: float
    opened: Floats
    prices: Floats
    promising: Iterable[Flags] = ()
    start: Any = None
    probe: Probe | None = None
    holds_counts: bool = False
    spans: tuple[Span, ...] = ()


class NodeModel(Protocol):
    # Above 1, `estimate` is called from two threads, and its answers must not depend on their timing.
    leaves_at_once: int

    def estimate(self, choices: Choices, caps: Floats, cutoff: float, start: Any) -> Estimate | None:
        """Bound the next goal among the plans within `caps` on the earlier ones. None if stopped.

        Any bound of `cutoff` or more will do.
        """

    def value(self, opened: Flags, rival: Candidate | None, rank: int, exactly: bool) -> Candidate | None:
        """The best plan with these centers on the goals up to `rank`, unless stopped.

        May be None if `rival` is better, and rough unless asked for `exactly`.
        """
