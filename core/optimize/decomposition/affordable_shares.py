"""A bound and a start for published SB with equity, when the budget binds.

No tonne reaches a place for less than its cheapest lane, with the handling and a full center's share of the
opening. The fairest shares at those prices bound the first goal. Scaled down until their cheapest centers fit
the budget, they also show which centers to open.
"""

from dataclasses import dataclass

import numpy as np

from ...case.clock import reachable
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats
from ...runtime.progress import Watch
from ...wording.i18n import Text
from ..formulation.instance import Instance
from .branch_and_bound import Aim, BranchAndBound
from .facility_location import FacilityLocation
from .ideal_deliveries import Ideal, most_food
from .ideal_shares import some_fairest_shares
from .lagrangian_relaxation import centers_of
from .node_model import Candidate
from .opening_rules import OpeningRules

_FIRST_SCALE, _RESCALINGS = 0.75, 4
_ROUGHLY = Aim(Text("Finding a first plan"), gap=0.02, most_nodes=20)


@dataclass(frozen=True, eq=False)
class Affordable:
    bound: float
    start: Flags


def affordable_shares(instance: Instance, watch: Watch) -> Affordable | None:
    """None if stopped."""
    case, first, rules = instance.case, instance.outcomes[0], OpeningRules(instance.case)
    network, weights = network_of(case), np.array(instance.weights)
    demand = np.array([each.demand for each in instance.outcomes]) * reachable(case, first, "food")
    centers, useful = (
        centers_of(instance, np.arange(demand.shape[1])),
        network.may_open & (network.capacity > 0),
    )
    per_tonne = centers.cost[useful] + (centers.opening_cost[useful] / centers.capacity[useful])[:, None]
    prices = np.nan_to_num(per_tonne.min(axis=0, initial=np.inf), posinf=0.0)
    unit = max(prices.mean(), 1.0)
    shares = some_fairest_shares(demand * prices / unit, weights, rules.budget / unit, watch)
    if shares is None:
        return None

    tonnes, scale = (shares[:, None] * demand).max(axis=0), _FIRST_SCALE
    opened = rules.favourites(network.capacity, rules.most)
    for _attempt in range(_RESCALINGS if tonnes.any() else 0):
        sent = tonnes * min(scale, most_food(case, first) / tonnes.sum())
        if (cheapest := _cheapest_centers(instance, sent, opened, watch)) is None:
            break
        opened, scale = cheapest.opened, scale * rules.budget / max(float(cheapest.goals[0]), 1e-9)
    return Affordable(float(1 - weights @ shares), opened)


def _cheapest_centers(instance: Instance, tonnes: Floats, like: Flags, watch: Watch) -> Candidate | None:
    rules = OpeningRules(instance.case)
    model = FacilityLocation(instance, Ideal(tonnes, tonnes, float(tonnes.sum()), 0.0), watch)
    tree = BranchAndBound(model, rules, [_ROUGHLY], watch.silent(), lambda _tree: None)
    if tree.offer(like) or tree.offer(rules.favourites(network_of(instance.case).capacity, rules.most)):
        tree.search()
    return tree.best
