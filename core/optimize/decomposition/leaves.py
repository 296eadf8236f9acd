"""The leaves of the search tree, and the order in which they are split."""

import heapq
from collections.abc import Iterable
from dataclasses import dataclass

from ...runtime.arrays import Floats
from .opening_rules import Choices
from .pseudo_costs import Branch


@dataclass(frozen=True, eq=False)
class Leaf:
    """`bounds` has one for each goal. `start` is the model's own, from the parent's estimate."""

    choices: Choices
    bounds: Floats
    start: object = None
    branch: Branch | None = None


class Agenda:
    """The leaves that still need work on one goal. The weakest comes first, unless a dive is under way.

    Where every leaf must be ruled out, the order cannot save any. But in a dive each finds the cuts, prices and
    pseudo-costs of its near relatives, so its bound is better and comes sooner.
    """

    def __init__(self, leaves: Iterable[Leaf], rank: int) -> None:
        self._rank, self._dive = rank, list[Leaf]()
        self._waiting = sorted(map(self._ranked, leaves))
        # No leaf here has a lower bound. `take` raises it.
        self.weakest = 0.0

    def __len__(self) -> int:
        return len(self._waiting) + len(self._dive)

    def take(self, most: int) -> list[Leaf]:
        if not self._dive:
            self.weakest = self._waiting[0][0]
        count = min(most, len(self))
        return [
            self._dive.pop() if self._dive else heapq.heappop(self._waiting)[-1] for _leaf in range(count)
        ]

    def add(self, leaf: Leaf, *, diving: bool) -> None:
        if diving:
            self._dive.append(leaf)
        else:
            heapq.heappush(self._waiting, self._ranked(leaf))

    def _ranked(self, leaf: Leaf) -> tuple[float, tuple[object, ...], Leaf]:
        """Ties go by the first goal and then the choices, so that a search is the same every time."""
        choices = leaf.choices
        centers = (~choices.must_open).tobytes(), choices.may_open.tobytes()
        return leaf.bounds[self._rank], (leaf.bounds[0], centers, choices.counts, choices.span), leaf
