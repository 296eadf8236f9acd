"""Sets of centers: partly decided, and whole."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...case.model import Case
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats
from ..openings import center_range, cheapest_opening
from .districts import Districts, districts_of

# A center may be swapped for one of this many closed ones near it.
_SWAPS = 4


class Count(NamedTuple):
    """How many centers open in a district."""

    district: int
    fewest: int
    most: int


class Span(NamedTuple):
    """The range of a quantity of the model's own, on which it has asked to branch."""

    low: float = -math.inf
    high: float = math.inf


_EVERYTHING = Span()


@dataclass(frozen=True, eq=False)
class Choices:
    """A model that cannot hold `counts` may ignore them: its bound is then weaker, but true."""

    must_open: Flags
    may_open: Flags
    counts: tuple[Count, ...] = ()
    span: Span = _EVERYTHING

    @property
    def undecided(self) -> Flags:
        return self.may_open & ~self.must_open

    def fixing(self, center: int, opened: bool) -> "Choices":
        must_open, may_open = self.must_open.copy(), self.may_open.copy()
        must_open[center] = may_open[center] = opened
        return Choices(must_open, may_open, self.counts, self.span)

    def counting(self, count: Count) -> "Choices":
        if count.district < len(self.must_open):
            return self.fixing(count.district, count.fewest > 0)
        return replace(self, counts=(*self.counts, count))

    def limits(self, districts: Districts) -> tuple[Floats, Floats]:
        """The fewest and the most that open in each."""
        fewest, most = districts.members @ self.must_open, districts.members @ self.may_open
        for district, low, high in self.counts:
            fewest[district], most[district] = max(fewest[district], low), min(most[district], high)
        return fewest, most


class OpeningRules:
    """Status, ρ and the budget, as far as they bear on which centers open."""

    def __init__(self, case: Case) -> None:
        network, budget = network_of(case), case.settings.budget
        self.start = Choices(network.must_open, network.may_open)
        self.cheapest = cheapest_opening(case)
        self.fewest, self.most = center_range(case)
        self.budget = np.inf if budget is None else budget
        self._cost, self._apart = network.opening_cost, network.cost[:, network.home]
        self._case = case

    @cached_property
    def districts(self) -> Districts:
        return districts_of(self._case)

    def allow(self, choices: Choices) -> bool:
        """Whether some set of centers within these choices keeps the rules."""
        count = np.count_nonzero(choices.must_open)
        if count > self.most or np.count_nonzero(choices.may_open) < self.fewest:
            return False
        if choices.counts:
            fewest, most = choices.counting(Count(2 * len(self._cost) - 2, self.fewest, self.most)).limits(
                self.districts
            )
            if not self.districts.can_hold(fewest.tolist(), most.tolist()):
                return False
        cheapest_others = np.sort(self._cost[choices.undecided])[: max(self.fewest - count, 0)]
        return bool(self._cost[choices.must_open].sum() + cheapest_others.sum() <= self.budget)

    def favourites(self, liking: Floats, count: float) -> Flags:
        """An allowed set of about `count` centers, the best liked first."""
        choices = self.start
        for center in np.argsort(-liking, kind="stable").tolist():
            if np.count_nonzero(choices.must_open) >= max(count, self.fewest):
                break
            if choices.undecided[center]:
                choices = choices.fixing(center, self.allow(choices.fixing(center, True)))
        return (
            choices.must_open if self.allow(Choices(choices.must_open, choices.must_open)) else self.cheapest
        )

    def rounded(self, opened: Floats) -> Flags:
        """The allowed set nearest to centers that are partly open."""
        return self.favourites(opened, math.ceil(opened.sum() - 0.1))

    def neighbours(self, opened: Flags) -> Iterator[Flags]:
        """The allowed sets that swap, open or close one center."""
        free, moves = self.start.undecided, []
        for center in np.flatnonzero(free & opened):
            others = np.argsort(self._apart[center], kind="stable")
            moves += [[center, other] for other in others[(free & ~opened)[others]][:_SWAPS]]
        for centers in *moves, *np.flatnonzero(free):
            moved = opened.copy()
            moved[centers] ^= True
            if self.allow(Choices(moved, moved)):
                yield moved

    def largest(self, capacity: Floats, choices: Choices) -> float:
        """The most that centers within these choices can hold."""
        places_left = max(self.most - np.count_nonzero(choices.must_open), 0)
        others = np.sort(capacity[choices.undecided])[::-1][:places_left]
        return float(capacity[choices.must_open].sum() + others.sum())
