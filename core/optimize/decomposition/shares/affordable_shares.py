"""The node model. A relaxation bounds the tree, and each set of centers that it picks is looked at alone."""

import math
from collections.abc import Iterator

import numpy as np

from ....case.clock import reachable
from ....case.network import network_of
from ....runtime.arrays import Flags, Floats
from ....runtime.progress import Watch
from ...formulation.instance import Instance
from ..compiled.ahead import wait_for_compiling
from ..facility_location import FacilityLocation
from ..goal_rows import goal_scales
from ..ideal_deliveries import Ideal, most_food
from ..lagrangian_relaxation import centers_of
from ..linear_model import LinearModel
from ..node_model import Candidate, Estimate, margin
from ..opening_rules import Choices, OpeningRules, Span
from ..pseudo_costs import fractional
from .listed_demand import ListedDemand
from .one_set import Means, best_shares
from .share_cuts import LARGEST_Z, Mark, ShareCuts, Sharing

# A span of z is halved if it accounts for this share of a bound's way to the target.
_SLIP = 0.4
# Within narrower spans, the same branches on centers would only be made many times over.
_NARROW = 1.1
_ROOT_STRIDE, _STRIDE = 0.001, 0.02


class AffordableShares:
    leaves_at_once = 10

    def __init__(self, instance: Instance, watch: Watch) -> None:
        case, first = instance.case, instance.outcomes[0]
        self._instance, self._watch, self._rules = instance, watch, OpeningRules(case)
        self._scales, self._weights = goal_scales(instance), np.array(instance.weights)
        self._need = np.array([each.demand for each in instance.outcomes])
        self._demand, self._listed = self._need * reachable(case, first, "food"), ListedDemand(instance)
        self._food, self._centers = most_food(case, first), centers_of(instance, self._listed.places)
        centers, unit = self._centers, network_of(case).dearest_lane
        self._means = Means(
            centers.cost / unit,
            centers.capacity,
            centers.opening_cost / unit,
            self._rules.budget / unit,
            self._food,
        )
        self._cuts = ShareCuts(self._listed, self._weights, self._means, self._rules, watch)
        self._exact, self._estimates = LinearModel(instance, watch), 0
        # For each set that was looked at alone, shares whose mean it cannot better.
        self._shares: dict[bytes, Floats] = {}
        # Those that the tree has valued. Only these are left out from the start, so a search is the same every time.
        self._valued: dict[bytes, Flags] = {}

    def value(self, opened: Flags, rival: Candidate | None, rank: int, exactly: bool) -> Candidate | None:
        """The linear program takes seconds, so a plan made from nearly the best shares stands in for it."""
        target = 0.0 if rival is None else self._share(rival.goals[0] + margin(rival.goals[0]))
        shares = self._shares_alone(opened, target)
        if shares is None:
            return None
        self._valued[opened.tobytes()] = opened
        if self._weights @ shares < target:
            return None
        if not exactly and rival is not None and rival.rough and (rival.opened == opened).all():
            return rival
        candidate = None if exactly else self._scaled_to_the_budget(opened, shares)
        return candidate or self._exact.value(opened, rival, rank, exactly)

    def estimate(self, choices: Choices, caps: Floats, cutoff: float, start: Mark | None) -> Estimate | None:
        """Of a later goal, it knows only whether any plan here can match the first."""
        to_pass = float(caps[0] + 2 * margin(caps[0])) if len(caps) else cutoff
        first = self._first_goal(choices, self._share(to_pass), start)
        if first is None or not len(caps):
            return first
        bound = math.inf if first.bound >= to_pass else 0.0
        return Estimate(
            bound, first.opened, 0 * first.prices, first.promising, first.start, spans=first.spans
        )

    def _first_goal(self, choices: Choices, target: float, start: Mark | None) -> Estimate | None:
        """The tree's cutoff is `target` as a share."""
        if not wait_for_compiling(self._watch):
            return None
        low, high = max(choices.span.low, 1.0), min(choices.span.high, LARGEST_Z)
        span = Span(low, max(min(high, 2 / max(target, 1e-9)), low))
        cuts, alone = self._cuts.posed(choices, span, target, start), self._valued_within(choices)
        for opened in alone:
            cuts.exclude(opened)
        while (sharing := cuts.best(_ROOT_STRIDE if start is None else _STRIDE)) is not None:
            if sharing.beyond <= 0 or fractional(sharing.opened).any():
                break
            alone.append(sharing.opened > 0.5)
            cuts.exclude(alone[-1])
            self._shares_alone(alone[-1], target)
        if sharing is None or self._watch.stopped:
            return None

        # The relaxation leaves out the sets that are alone, and z beyond the span.
        means = [float(self._weights @ self._shares[each.tobytes()]) for each in alone]
        left_out = sorted([0.0, 1 / span.high if span.high < choices.span.high else 0.0, *means])
        relaxed = target + sharing.beyond / (span.low if sharing.beyond > 0 else span.high)
        highest, scale = max(relaxed, left_out[-1]), self._scales[0]
        if relaxed <= target < max(means, default=0.0):
            centers = alone[int(np.argmax(means))]
            prices = np.where(centers, -scale, scale) * (highest - max(relaxed, left_out[-2]))
            return Estimate(scale * (1 - highest), centers.astype(float), prices, alone)
        prices = scale * np.clip(sharing.prices / span.high, left_out[-1] - highest, highest - left_out[-1])
        if relaxed <= target:
            return Estimate(scale * (1 - highest), sharing.opened, prices, alone)
        is_loose = sharing.slip > _SLIP * sharing.beyond and span.high > _NARROW * span.low
        spans = _halves(choices.span, span, sharing) if is_loose else ()
        promising = self._promising(alone, sharing)
        return Estimate(
            scale * (1 - highest),
            sharing.opened,
            prices,
            promising,
            cuts.mark(),
            spans=spans,
            holds_counts=True,
        )

    def _promising(self, alone: list[Flags], sharing: Sharing) -> Iterator[Flags]:
        """The nearest whole set is tried often at first, and ever more seldom."""
        yield from alone
        self._estimates += 1
        if self._estimates == 1 or math.sqrt(2 * self._estimates).is_integer():
            yield self._rules.rounded(sharing.opened)

    def _shares_alone(self, opened: Flags, target: float) -> Floats | None:
        """None if stopped. Shares that missed `target` may be far too high."""
        if opened.tobytes() not in self._shares:
            shares = best_shares(self._listed, self._weights, self._means, opened, target, self._watch)
            if shares is None:
                return None
            self._shares[opened.tobytes()] = shares
        return self._shares[opened.tobytes()]

    def _valued_within(self, choices: Choices) -> list[Flags]:
        fewest, most = choices.limits(districts := self._rules.districts)
        sets = np.array(list(self._valued.values()), dtype=bool).reshape(-1, len(choices.must_open))
        counts = sets @ districts.members.T
        return list(sets[((fewest <= counts) & (counts <= most)).all(axis=1)])

    def _share(self, first_goal: float) -> float:
        return max(1 - float(first_goal) / self._scales[0], 0.0)

    def _scaled_to_the_budget(self, opened: Flags, shares: Floats) -> Candidate | None:
        """None unless money is what runs out. Cost is convex in the tonnes, so a blend of two plans fits it."""
        tonnes, budget = (shares[:, None] * self._demand).max(axis=0), self._rules.budget * (1 - 1e-9)
        opening = float(self._centers.opening_cost @ opened)
        room = min(float(self._centers.capacity @ opened), self._food)
        if not tonnes.any() or room <= 0 or opening >= budget:
            return None
        tonnes *= min(1.0, room / tonnes.sum())
        if (over := self._shipped(opened, tonnes)) is None or over.goals[0] <= budget:
            return None
        if (under := self._shipped(opened, tonnes * (budget - opening) / (over.goals[0] - opening))) is None:
            return None
        assert over.flows is not None and under.flows is not None
        part = max(budget - under.goals[0], 0.0) / (over.goals[0] - under.goals[0])
        flows, stock = (
            low + part * (high - low) for low, high in ((under.flows, over.flows), (under.stock, over.stock))
        )

        received = flows.sum(axis=0)
        met = np.divide(received, self._demand, out=np.ones_like(self._demand), where=self._demand > received)
        unmet = np.maximum(self._need - received, 0.0).sum(axis=1)
        goals = np.array([1 - self._weights @ met.min(axis=1), self._weights @ unmet, budget])
        return Candidate(opened, stock, goals * self._scales, flows, rough=True)

    def _shipped(self, opened: Flags, tonnes: Floats) -> Candidate | None:
        deliveries = Ideal(tonnes, tonnes, float(tonnes.sum()), 0.0)
        return FacilityLocation(self._instance, deliveries, self._watch).value(opened, None, 0, True)


def _halves(whole: Span, searched: Span, sharing: Sharing) -> tuple[Span, ...]:
    """Near the relaxation's z, where its products then become exact."""
    low, high = searched
    middle = float(np.clip(sharing.z, low**0.75 * high**0.25, low**0.25 * high**0.75))
    return whole._replace(high=middle), whole._replace(low=middle)
