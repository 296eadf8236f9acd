"""Limits on how many centers open in each district, against trying every set."""

from itertools import product

import numpy as np

from core.optimize.decomposition.districts import districts_of
from tests.support.random_cases import random_case


def test_counts_can_hold_just_if_some_set_of_centers_has_them():
    answers = set()
    for seed in range(5):
        dice, districts = np.random.default_rng(seed), districts_of(random_case(seed, places=8, centers=6))
        counts = np.array(list(product([0, 1], repeat=6))) @ districts.members.T
        for _trial in range(60):
            fewest, most = np.zeros(11), districts.members.sum(axis=1)
            for district in dice.choice(11, 4):
                fewest[district], most[district] = np.sort(dice.integers(0, most[district] + 1, 2))
            possible = bool(((fewest <= counts) & (counts <= most)).all(axis=1).any())
            assert districts.can_hold(fewest.tolist(), most.tolist()) == possible
            answers.add(possible)
    assert answers == {False, True}
