"""A plan by arithmetic alone, for a search that is stopped before it has any: one share of every need."""

from typing import NamedTuple

import numpy as np

from ...case.clock import lanes_in
from ...case.network import network_of
from ...runtime.arrays import Flags, Floats
from ..formulation.instance import Instance
from .opening_rules import Choices, OpeningRules


class Makeshift(NamedTuple):
    """`flows` is centers × places."""

    opened: Flags
    stock: Floats
    flows: Floats


def makeshift(instance: Instance, opened: Flags) -> Makeshift:
    """From these centers, less those whose opening takes more money than it is worth."""
    sharing = _EvenSharing(instance)
    while fewer := sharing.with_one_closed(opened):
        best = max(fewer, key=sharing.tonnes_from)
        if sharing.tonnes_from(best) <= sharing.tonnes_from(opened):
            break
        opened = best
    flows = sharing.flows_from(opened)
    return Makeshift(opened, flows.sum(axis=1), flows)


class _EvenSharing:
    """On the first outcome's lanes. Where those differ by outcome, the responses find their own flows."""

    def __init__(self, instance: Instance) -> None:
        case, demand = instance.case, np.array([each.demand for each in instance.outcomes])
        self._network, self._rules = network_of(case), OpeningRules(case)
        self._donations = case.settings.donations
        # Equity goes by each outcome's worst place, so no place can be given less than its share of any need.
        self._need = demand.max(axis=0) if instance.equity else np.average(demand, 0, instance.weights)
        is_open = lanes_in(case, instance.outcomes[0].undisrupted(), instance.goal).open
        self._price = np.where(is_open, self._network.cost + self._network.handling_cost[:, None], np.inf)

    def with_one_closed(self, opened: Flags) -> list[Flags]:
        """The allowed sets that still reach the same places."""
        centers, reach = np.arange(len(opened)), np.isfinite(self._price)
        alone = reach[:, reach[opened].sum(axis=0) == 1].any(axis=1)
        sets = (opened & (centers != each) for each in centers[opened & ~alone & self._rules.start.undecided])
        return [each for each in sets if self._rules.allow(Choices(each, each))]

    def tonnes_from(self, opened: Flags) -> float:
        """If every place could have its cheapest center."""
        price = self._price[opened].min(axis=0, initial=np.inf)
        need, price = self._need[np.isfinite(price)], price[np.isfinite(price)]
        affordable = need.sum() * _share(self._money(opened), price @ need)
        return float(min(affordable, self._network.capacity @ opened, self._donations))

    def flows_from(self, opened: Flags) -> Floats:
        """Places ask their cheapest center that has room, until they are served or all are full."""
        room, flows = self._network.capacity * opened, np.zeros_like(self._price)
        wanted = self._need * np.isfinite(self._price[opened]).any(axis=0)
        wanted *= _share(self.tonnes_from(opened), wanted.sum())
        for _round in range(np.count_nonzero(opened)):
            offers = np.where(room[:, None] > 0, self._price, np.inf)
            places = np.flatnonzero((wanted > 0) & np.isfinite(offers).any(axis=0))
            centers = offers[:, places].argmin(axis=0)
            asked = np.bincount(centers, wanted[places], len(room))
            granted = np.divide(room, asked, out=np.ones(len(room)), where=asked > room)[centers]
            flows[centers, places] += granted * wanted[places]
            wanted[places] *= 1 - granted
            room = np.maximum(room - asked, 0.0)
        spent = float(flows[flows > 0] @ self._price[flows > 0])
        return flows * _share(self._money(opened), spent)

    def _money(self, opened: Flags) -> float:
        return max(self._rules.budget - float(self._network.opening_cost @ opened), 0.0)


def _share(available: float, wanted: float) -> float:
    return available / wanted if wanted > available else 1.0
