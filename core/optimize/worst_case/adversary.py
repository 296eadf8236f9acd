"""The storm's side of the game: a MILP for the strike that leaves a stock most short.

The least unmet tonnes in a known outcome is a linear program, so it equals its dual's maximum:

    maximise    Σ d[j] π[j] − Σ a[i] x[i] α[i] − R λ          R is the budget left for transport
    subject to  π[j] ≤ α[i] + c[i,j] λ  on every lane,   0 ≤ π[j] ≤ 1,   α[i] ≥ 0,   λ ≥ 0

The strike sets d[j] = baseline[j] + surge[j] z[j] and a[i] = 1 − o[i], with z and o binary. No α[i] above
1 can help, since π[j] ≤ 1. With both prices in [0, 1], the two products are linearised exactly. Multiplying
Σ z[j] ≤ Γ by each price as well keeps the relaxation from hitting every place a little.

With the goal `time`, a lane's tonne counts as 1 − δ[i,j], and only the share q of each need is asked for,
while a place can still take its whole need. That limit has the price σ[j]:

    maximise    Σ d[j] (q π[j] − σ[j]) − Σ a[i] x[i] α[i] − R λ
    subject to  (1 − δ[i,j]) π[j] − σ[j] ≤ α[i] + c[i,j] λ
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...runtime.arrays import Floats, Indices
from ...runtime.progress import UNWATCHED, Watch
from ..highs.assembly import Assembly
from ..highs.program import Program, Solution
from ..results import NEGLIGIBLE_T
from .needs import Needs


class Adversary:
    """Written straight as a matrix: it has a row for every center and target, and is solved again at every round."""

    def __init__(
        self,
        stock: Floats,
        money: float,
        baseline: Needs,
        surges: Needs,
        gamma: int,
        outages: int,
        places: Floats | float = 1.0,
    ) -> None:
        """`places` is how many of the Γ each surge takes."""
        self._rules = rules = Assembly()
        self._money, self._lanes = money, np.hstack([baseline.cost, surges.cost])
        centers, targets = len(stock), len(surges.tonnes)
        self.hit, self.lost = rules.columns(targets, 0, 1), rules.columns(centers, 0, 1)
        # α[i], and last λ. Then each of them times z[j], and α[i] (1 − o[i]).
        highest = np.append(np.ones(centers), np.inf if np.isfinite(money) else 0.0)
        self.prices = rules.columns(centers + 1, 0, highest)
        self._if_hit = if_hit = rules.columns((centers + 1) * targets).reshape(centers + 1, targets)
        kept = rules.columns(centers, 0, 1)

        everywhere = np.broadcast_to(self.prices[:, None], (centers + 1, len(baseline.tonnes)))
        (need_price, need_room), (surge_price, surge_room) = (
            self._lanes_cap(baseline, everywhere),
            self._lanes_cap(surges, if_hit),
        )
        self._at_most(surge_price, self.hit)
        self._at_most(if_hit, self.prices[:, None])

        paid_at_most_gamma_times = rules.rows(centers + 1, upper=0)
        rules.put(paid_at_most_gamma_times[:, None], if_hit, places)
        rules.put(paid_at_most_gamma_times, self.prices, -gamma)
        stock_counts_unless_lost = rules.rows(centers, lower=0)
        rules.put(stock_counts_unless_lost, [kept, self.lost])
        rules.put(stock_counts_unless_lost, self.prices[:-1], -1)
        rules.put(rules.rows(1, upper=gamma), self.hit, places)
        rules.put(rules.rows(1, upper=outages), self.lost)

        self._need, self._means = np.zeros((2, rules.column_count))
        self._need[need_price], self._need[surge_price] = baseline.tonnes, surges.tonnes
        self._means[kept], self._means[self.prices[-1]] = stock, money if np.isfinite(money) else 0.0
        self._means[need_room], self._means[surge_room] = baseline.tonnes, surges.tonnes

    def hardest(self, share: float, watch: Watch = UNWATCHED) -> Solution:
        """The objective is minus the shortfall: minimised, like every other goal."""
        return self._program().minimise(self._minus_shortfall(share), watch)

    def any_short(self, share: float, watch: Watch) -> Solution:
        """`hardest` with food to spare (see `_bounds`), where it only matters whether the shortfall is above 0."""
        costs = self._minus_shortfall(share)
        nothing_short = np.zeros(len(costs))
        best = Solution(nothing_short, 0.0, 0.0, finished=True)
        for center, bound in enumerate(self._bounds(share, watch, spare_food=True)):
            if bound > NEGLIGIBLE_T:
                found = self._program_sparing(center).minimise(costs, watch, start=nothing_short)
                best = min(best, found, key=lambda each: each.objective)
                if not found.finished:
                    return replace(best, bound=-np.inf, finished=False)
        return best

    def never_beyond(self, shortfall: float, share: float, watch: Watch, *, spare_food: bool) -> bool:
        """Whether the relaxation shows that no strike, nor any mix of parts of strikes, leaves more unmet."""
        return all(bound <= shortfall for bound in self._bounds(share, watch, spare_food))

    def _bounds(self, share: float, watch: Watch, spare_food: bool) -> Iterator[float]:
        """The relaxation's shortfall: once, or with `spare_food` for each center in turn as the one with α[i] = 0.

        There is food to spare if tonnes count in full, and no strike asks for more than it leaves in stock. Lowering
        every α[i] together then loses nothing, so one of them is 0. Naming it makes the relaxation far tighter.
        """
        relaxed, centers = self._program(integer=False), len(self.lost)
        for highest in 1 - np.eye(centers) if spare_food else np.ones((1, centers)):
            relaxed.bound_columns(self.prices[:-1], 0, highest)
            yield -relaxed.minimise(self._minus_shortfall(share), watch).bound

    def _program_sparing(self, center: int) -> Program:
        """With this center's α at 0. It keeps the sign of the shortfall, but not its size.

        If the center reaches everyone, the prices can be scaled to λ ≤ 1, and no α[i] need exceed what center i saves
        on some lane. Within such limits, a hit can be made to pay each price in full, so that branching on it tells.
        """
        program, highest = self._program(), np.ones(len(self.prices))
        if np.isfinite(self._lanes[center]).all() and np.isfinite(self._money):
            highest[:-1] = (self._lanes[center] - self._lanes).max(axis=1, initial=0.0)
            program.bound_columns(self.prices, 0, highest)
            rows, most = Assembly(), np.repeat(highest, len(self.hit))
            rows.columns(program.columns)
            only_if_hit, in_full = (
                each.reshape(self._if_hit.shape)
                for each in (rows.rows(len(most), upper=0), rows.rows(len(most), lower=-most))
            )
            for each in only_if_hit, in_full:
                rows.put(each, self._if_hit)
                rows.put(each, self.hit, -highest[:, None])
            rows.put(in_full, self.prices[:, None], -1)
            program.add_rows(rows.matrix(), *rows.row_limits())
        program.bound_columns(self.prices[[center]], 0, 0)
        return program

    def _program(self, *, integer: bool = True) -> Program:
        (row_lower, row_upper), (lower, upper) = self._rules.row_limits(), self._rules.column_limits()
        program = Program(self._rules.matrix(), row_lower, row_upper, lower, upper)
        if integer:
            program.require_integers(np.append(self.hit, self.lost), heuristics=False)
        return program

    def _minus_shortfall(self, share: float) -> Floats:
        return self._means - share * self._need

    def _lanes_cap(self, needs: Needs, prices: Indices) -> tuple[Indices, Indices]:
        """A tonne of need is worth no more than the stock and money that would meet it. Returns π and σ."""
        rules, (center, place) = self._rules, np.nonzero(np.isfinite(needs.cost))
        need_price = rules.columns(len(needs.tonnes), 0, 1)
        # Where every tonne counts in full, σ would never be above 0.
        room_price = rules.columns(len(needs.tonnes), 0, needs.delay is not None)
        lanes = rules.rows(len(center), upper=0)
        rules.put(lanes, need_price[place], 1.0 if needs.delay is None else 1 - needs.delay[center, place])
        rules.put(lanes, [room_price[place], prices[center, place]], -1)
        rules.put(lanes, prices[-1, place], -needs.cost[center, place])
        return need_price, room_price

    def _at_most(self, columns: Indices, limits: Indices) -> None:
        rows = self._rules.rows(columns.size, upper=0).reshape(columns.shape)
        self._rules.put(rows, columns)
        self._rules.put(rows, limits, -1)
