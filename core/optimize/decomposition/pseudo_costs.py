"""Which center to decide next: the one whose two branches have raised the bound most so far (pseudo-costs)."""

from typing import NamedTuple

import numpy as np

from ...runtime.arrays import Flags, Floats


class Branch(NamedTuple):
    """`distance` is how far the branch moves the center from where the relaxation had it."""

    center: int
    opens: bool
    distance: float


class Branching:
    def __init__(self, centers: int) -> None:
        self._gains, self._trials = np.zeros((2, 2, centers))

    def learn(self, branch: Branch, gain: float) -> None:
        self._gains[int(branch.opens), branch.center] += max(gain, 0.0) / branch.distance
        self._trials[int(branch.opens), branch.center] += 1

    def branches(self, opened: Floats, undecided: Flags) -> list[Branch]:
        if not undecided.any():
            return []
        gains, trials = self._gains, self._trials
        usual = (gains.sum(axis=1, keepdims=True) + 1e-6) / np.maximum(trials.sum(axis=1, keepdims=True), 1)
        closing, opening = (gains + usual / 2) / (trials + 0.5) * [opened, 1 - opened]
        score = np.where(fractional(opened), 1 + closing * opening / usual.prod(), opened / 2)
        center = int(np.argmax(np.where(undecided, score, -1)))
        return [Branch(center, opens, max(abs(opens - opened[center]), 0.05)) for opens in (True, False)]


def fractional(opened: Floats) -> Flags:
    return np.abs(opened - opened.round()) > 1e-6
