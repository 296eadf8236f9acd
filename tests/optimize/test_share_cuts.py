from itertools import product

import numpy as np
import pytest

from core.optimize.decomposition.opening_rules import Choices, OpeningRules, Span
from core.optimize.decomposition.shares.listed_demand import ListedDemand
from core.optimize.decomposition.shares.one_set import Means
from core.optimize.decomposition.shares.share_cuts import ShareCuts
from core.optimize.decomposition.shares.transport_cuts import TransportCuts
from core.optimize.request import Request
from core.optimize.request_checks import instance_of, pose
from core.runtime.progress import Watch
from tests.support.random_cases import changed, random_case

pytestmark = pytest.mark.slow

CENTERS = 4


def drawn(seed):
    case = random_case(seed, places=9, centers=CENTERS, every_lane=True)
    instance = instance_of(
        pose(changed(case, budget=None, max_centers=None), Request(approach="sb", equity=True))
    )
    needs, random = ListedDemand(instance), np.random.default_rng(seed)
    return instance, needs, random.uniform(0.1, 1, (CENTERS, len(needs.places))), random


def tonnes_for(needs, shares):
    return needs.touching(shares, np.arange(len(needs.places))) @ shares


@pytest.mark.parametrize("seed", range(4))
def test_a_limit_on_transport_and_rent_holds_for_every_set_of_centers(seed):
    instance, needs, cost, random = drawn(seed)
    cuts, count = TransportCuts(needs, cost), len(instance.outcomes)
    partly_open = random.dirichlet(np.ones(CENTERS)) * 1.5 * (np.arange(CENTERS) != seed)
    rents = random.uniform(0, 0.6, CENTERS)
    limits = cuts.limits(partly_open, np.append(random.random(count), 1.0), rents)
    assert limits.charged.any()
    assert (limits.charged <= rents).all()
    for opened in map(np.array, list(product([False, True], repeat=CENTERS))[1:]):
        shares = np.append(random.random(count), 1.0)
        price = (cost + limits.charged[cuts.cluster].T)[opened].min(axis=0)
        least = np.bincount(cuts.cluster, price * tonnes_for(needs, shares))
        assert (least + limits.slopes @ np.append(opened, shares) >= -1e-9).all()


def test_a_limit_is_exact_at_the_centers_that_it_was_made_for():
    instance, needs, cost, random = drawn(1)
    opened, rents = np.array([1.0, 0, 1, 1]), np.array([0.3, 0, 0, 0.1])
    shares = np.append(random.random(len(instance.outcomes)), 1.0)
    limits, tonnes = TransportCuts(needs, cost).limits(opened, shares, rents), tonnes_for(needs, shares)
    least = (cost + rents[:, None])[opened > 0].min(axis=0) @ tonnes
    assert -(limits.slopes @ np.append(opened, shares)).sum() == pytest.approx(least)
    assert limits.tonnes == pytest.approx(tonnes.sum())


def test_the_relaxation_pays_for_what_a_full_center_cannot_send():
    instance, needs, cost, _random = drawn(1)
    weights, opened = np.array(instance.weights), np.ones(CENTERS, dtype=bool)
    all_need = tonnes_for(needs, np.ones(len(weights) + 1)).sum()
    cost[:], cost[0] = 0.2, 0.1

    def mean_share(capacity):
        """The budget sends all the need from the first center, if that can hold it."""
        room = all_need * np.array([capacity, 1, 1, 1])
        means = Means(cost, room, np.zeros(CENTERS), 0.1 * all_need, all_need)
        cuts = ShareCuts(needs, weights, means, OpeningRules(instance.case), Watch())
        return cuts.posed(Choices(opened, opened), Span(1.0, 1.0), 0.0, None).best(0.0).beyond

    assert mean_share(1.0) == pytest.approx(1.0)
    assert mean_share(0.9) < 0.999
