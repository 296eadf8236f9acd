"""What to decide next: the center whose two branches have raised the bound most so far (pseudo-costs).

Districts compete with the centers, if the model holds their counts. Where a look ahead is cheap, the likeliest few
are tried first (strong branching).
"""

import math
from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Flags, Floats
from ...runtime.threads import side_by_side
from .node_model import Estimate, Probe
from .opening_rules import Choices, Count, OpeningRules

_NEARLY_WHOLE, _LIKELIEST = 1e-3, 12
# A branch that gains nothing still counts for this share of the way to the cutoff.
_LEAST_GAIN = 0.02


class Branch(NamedTuple):
    """`distance` is how far the branch moves the count from where the relaxation had it."""

    limit: Count
    opens: bool
    distance: float

    @property
    def record(self) -> tuple[int, int]:
        """Where its gains are kept."""
        return int(self.opens), self.limit.district


class Part(NamedTuple):
    """Of a leaf. Where one `branch` made it, that learns from its bound."""

    choices: Choices
    branch: Branch | None = None
    reaches_cutoff: bool = False


class Branching:
    def __init__(self, rules: OpeningRules) -> None:
        self._rules, self._centers = rules, len(rules.cheapest)
        self._gains, self._trials = np.zeros((2, 2, 2 * self._centers))

    def learn(self, branch: Branch, gain: float) -> None:
        self._gains[branch.record] += max(gain, 0.0) / branch.distance
        self._trials[branch.record] += 1

    def parts(self, choices: Choices, estimate: Estimate, cutoff: float) -> list[Part]:
        """Between them, they hold every set of centers that `choices` do."""
        if not choices.undecided.any():
            return [Part(choices)]
        pairs = self._likeliest(estimate.opened) if estimate.holds_counts and cutoff < math.inf else []
        to_cutoff = cutoff - estimate.bound
        if not pairs:
            return _parted(choices, self._on_a_center(estimate.opened, choices.undecided))
        if estimate.probe is not None:
            return self._by_probing(choices, pairs, estimate.probe, to_cutoff)
        rates, _usual = self._rates(2 * self._centers)
        gains = [[rates[each.record] * each.distance for each in pair] for pair in pairs]
        return _parted(choices, pairs[_best_pair(np.minimum(gains, to_cutoff), to_cutoff)])

    def _on_a_center(self, opened: Floats, undecided: Flags) -> list[Branch]:
        score = np.where(fractional(opened), 1 + self._expected(opened), opened / 2)
        center = int(np.argmax(np.where(undecided, score, -1)))
        return self._both_ways(center, 0, float(opened[center]))

    def _rates(self, districts: int) -> tuple[Floats, Floats]:
        """For closing and for opening: each district's gain for a whole step, and the usual one."""
        gains, trials = self._gains[:, :districts], self._trials[:, :districts]
        usual = (gains.sum(axis=1, keepdims=True) + 1e-6) / np.maximum(trials.sum(axis=1, keepdims=True), 1)
        return (gains + usual / 2) / (trials + 0.5), usual

    def _expected(self, fraction: Floats) -> Floats:
        rates, usual = self._rates(len(fraction))
        closing, opening = rates * [fraction, 1 - fraction]
        return np.asarray(closing * opening / usual.prod())

    def _likeliest(self, opened: Floats) -> list[list[Branch]]:
        """A district that counts the same as a part of it adds nothing."""
        counts = self._rules.districts.members @ opened
        whole, fraction = np.divmod(counts, 1)
        distinct = np.unique(counts.round(9), return_index=True)[1]
        distinct = distinct[np.minimum(fraction, 1 - fraction)[distinct] > _NEARLY_WHOLE]
        likeliest = distinct[np.argsort(-self._expected(fraction)[distinct], kind="stable")[:_LIKELIEST]]
        return [self._both_ways(each, int(whole[each]), float(fraction[each])) for each in likeliest.tolist()]

    def _by_probing(
        self, choices: Choices, pairs: list[list[Branch]], probe: Probe, to_cutoff: float
    ) -> list[Part]:
        """Every branch that reaches the cutoff is set aside. If none does, the strongest pair is taken."""
        rises = side_by_side(probe, [branch.limit for pair in pairs for branch in pair])
        gains, parts = np.clip(rises, 0.0, to_cutoff).reshape(len(pairs), 2), []
        for pair, both in zip(pairs, gains.tolist(), strict=True):
            for branch, other, gain in zip(pair, reversed(pair), both, strict=True):
                self.learn(branch, gain)
                if gain >= to_cutoff:
                    parts.append(Part(choices.counting(branch.limit), reaches_cutoff=True))
                    choices = choices.counting(other.limit)
            if min(both) >= to_cutoff:
                return parts
        if parts:
            return [*parts, Part(choices)]
        return _parted(choices, pairs[_best_pair(gains, to_cutoff)])

    def _both_ways(self, district: int, whole: int, fraction: float) -> list[Branch]:
        return [
            Branch(Count(district, whole + 1, self._centers), True, max(1 - fraction, 0.05)),
            Branch(Count(district, 0, whole), False, max(fraction, 0.05)),
        ]


def _parted(choices: Choices, pair: list[Branch]) -> list[Part]:
    return [Part(choices.counting(branch.limit), branch) for branch in pair]


def _best_pair(gains: Floats, to_cutoff: float) -> int:
    """Both branches should gain, unless one of them reaches the cutoff."""
    both = (gains + _LEAST_GAIN * to_cutoff).prod(axis=1)
    return int(np.argmax(both + (gains.max(axis=1) >= to_cutoff) * 2 * to_cutoff**2))


def fractional(opened: Floats) -> Flags:
    return np.abs(opened - opened.round()) > 1e-6
