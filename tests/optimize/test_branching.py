"""How a leaf is parted, and in what order the parts are taken."""

from itertools import product

import numpy as np
import pytest

from core.optimize.decomposition.leaves import Agenda, Leaf
from core.optimize.decomposition.node_model import Estimate
from core.optimize.decomposition.opening_rules import Choices, OpeningRules
from core.optimize.decomposition.pseudo_costs import Branching


def leaf(bound):
    return Leaf(Choices(np.zeros(1, dtype=bool), np.ones(1, dtype=bool)), np.array([bound]))


@pytest.mark.parametrize(("diving", "order"), [(False, [2, 3, 4]), (True, [4, 3, 2])])
def test_the_weakest_leaf_comes_first_unless_a_dive_is_under_way(diving, order):
    agenda = Agenda([leaf(2), leaf(1)], 0)
    assert [each.bounds[0] for each in agenda.take(1)] == [1]
    for bound in 3, 4:
        agenda.add(leaf(bound), diving=diving)
    for at, bound in enumerate(order):
        assert agenda.take(1)[0].bounds[0] == bound
        assert agenda.weakest <= min(order[at:])
    assert not agenda


@pytest.mark.parametrize("seed", range(8))
def test_each_set_of_centers_is_in_one_part_and_only_a_probe_rules_it_out(odile, seed):
    rules, random = OpeningRules(odile), np.random.default_rng(seed)
    sets = np.array(list(product([0, 1], repeat=len(odile.centers))))
    counts, ruled_out = sets @ rules.districts.members.T, np.zeros(len(sets), dtype=bool)

    def probe(limit):
        rise = np.random.default_rng([seed, *limit]).uniform(0, 1 + seed / 20)
        if rise >= 1:
            count = counts[:, limit.district]
            ruled_out[(limit.fewest <= count) & (count <= limit.most)] = True
        return rise

    opened = random.uniform(0.1, 0.9, len(odile.centers))
    estimate = Estimate(0.0, opened, 0 * opened, probe=probe, holds_counts=True)
    parts = Branching(rules).parts(rules.start, estimate, cutoff=1.0)
    limits = (part.choices.limits(rules.districts) for part in parts)
    inside = np.array([((fewest <= counts) & (counts <= most)).all(axis=1) for fewest, most in limits])
    assert (inside.sum(axis=0) == 1).all()
    assert ruled_out[inside[[part.reaches_cutoff for part in parts]].any(axis=0)].all()
