"""The cuts found so far. The master's program holds only some of them."""

from collections.abc import Sequence

import numpy as np

from ....runtime.arrays import Floats, Indices
from .cuts import Cut
from .master_rules import MasterRules

# The oldest cut gives way to a new one. Only the latest are looked through.
_KEPT, _LATEST = 40_000, 8_000
# A cut is broken if its excess passes this, in loads on the dearest lane.
ROUGHLY_BROKEN, BROKEN = 1e-4, 1e-6


class Pool:
    """A cut is known by its number, counted from the first. It is kept as a row: on plan + on outcome ≥ limit."""

    def __init__(self, master: MasterRules) -> None:
        self._plan = np.concatenate([master.plan.open, master.plan.stock, [master.plan.fixed_cost]])
        self._master, self._claims, self._count = master, master.claims, 0
        self._on_plan, self._on_outcome = (
            np.empty((_KEPT, len(self._plan))),
            np.empty((_KEPT, self._claims.shape[1])),
        )
        self._limit, self._group = np.empty(_KEPT), np.empty(_KEPT, dtype=np.intp)

    def add(self, groups: Indices, cuts: Sequence[Cut]) -> Indices:
        numbers = self._count + np.arange(len(cuts))
        if cuts:
            at = numbers % _KEPT
            money, constant, per_tonne, per_share, by_center, by_stock = map(
                np.array, zip(*cuts, strict=True)
            )
            self._on_plan[at] = np.column_stack([by_center, by_stock, -money])
            on_outcome, self._limit[at] = [money, per_tonne], constant + per_tonne * self._master.need[groups]
            if self._master.equity:
                on_outcome.append(per_share / self._master.whole_share)
                self._limit[at] += per_share
            self._on_outcome[at] = np.column_stack(on_outcome)
            self._group[at] = groups
        self._count += len(cuts)
        return numbers

    def still_kept(self, numbers: Indices) -> Indices:
        return numbers[numbers >= self._count - _KEPT]

    def excess(self, at: Indices | slice, values: Floats) -> Floats:
        """Above 0 where the master's `values` are too good to be true."""
        at = at if isinstance(at, slice) else at % _KEPT
        claims = values[self._claims][self._group[at]]
        means = self._on_plan[at] @ values[self._plan] + np.einsum("ck,ck->c", self._on_outcome[at], claims)
        return np.asarray(self._limit[at] - means)

    def most_broken(self, values: Floats) -> tuple[Indices, Floats]:
        """One of the latest cuts for each outcome that has any, and its excess."""
        end = (self._count - 1) % _KEPT + 1 if self._count else 0
        latest = slice(max(end - _LATEST, 0), end)
        excess = self.excess(latest, values)
        (broken,) = np.nonzero(excess > 0)
        broken = broken[np.argsort(-excess[broken], kind="stable")]
        worst = broken[np.unique(self._group[latest][broken], return_index=True)[1]]
        return self._count - len(excess) + worst, excess[worst]

    def rows(self, numbers: Indices, width: int) -> tuple[Floats, Floats]:
        at, rows = numbers % _KEPT, np.zeros((len(numbers), width))
        rows[:, self._plan] = self._on_plan[at]
        np.put_along_axis(rows, self._claims[self._group[at]], self._on_outcome[at], axis=1)
        return rows, self._limit[at]
