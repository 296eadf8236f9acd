"""The cuts found so far. The master's program holds only a few hundred, and draws on these before it seeks more."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ....runtime.arrays import Floats, Indices
from .cuts import Cut

# The oldest cut gives way to a new one. Only the latest are looked through.
_KEPT, _LATEST = 40_000, 8_000


@dataclass(frozen=True, eq=False)
class Columns:
    """Where the master keeps the plan (y, then x), and for each outcome its transport, unmet tonnes and floor."""

    plan: Indices
    outcomes: Indices


class Pool:
    """A cut is known by its number, counted from the first. It is kept as a row: on plan + on outcome ≥ limit."""

    def __init__(self, columns: Columns, need: Floats) -> None:
        self._columns, self._need, self._count = columns, need, 0
        self._on_plan, self._on_outcome = (
            np.empty((_KEPT, each.shape[-1])) for each in (columns.plan, columns.outcomes)
        )
        self._limit, self._group = np.empty(_KEPT), np.empty(_KEPT, dtype=np.intp)

    def add(self, groups: Indices, cuts: Sequence[Cut]) -> Indices:
        numbers = self._count + np.arange(len(cuts))
        for at, group, cut in zip(numbers % _KEPT, groups, cuts, strict=True):
            np.concatenate([cut.by_center, cut.by_stock], out=self._on_plan[at])
            self._on_outcome[at] = (cut.money, cut.per_tonne, -cut.per_share)[: self._on_outcome.shape[1]]
            self._limit[at], self._group[at] = cut.constant + cut.per_tonne * self._need[group], group
        self._count += len(cuts)
        return numbers

    def still_kept(self, numbers: Indices) -> Indices:
        return numbers[numbers >= self._count - _KEPT]

    def excess(self, at: Indices | slice, values: Floats) -> Floats:
        """Above 0 where the master's `values` are too good to be true."""
        at = at if isinstance(at, slice) else at % _KEPT
        claims = values[self._columns.outcomes][self._group[at]]
        means = self._on_plan[at] @ values[self._columns.plan] + np.einsum(
            "ck,ck->c", self._on_outcome[at], claims
        )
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

    def rows(self, numbers: Indices, width: int) -> tuple[Any, Floats]:
        at, columns = numbers % _KEPT, self._columns
        entries = np.hstack([self._on_plan[at], self._on_outcome[at]])
        where = np.hstack([np.tile(columns.plan, (len(at), 1)), columns.outcomes[self._group[at]]])
        real = np.abs(entries) > 1e-9
        starts = np.append(0, real.sum(axis=1).cumsum())
        return sparse.csr_array((entries[real], where[real], starts), (len(at), width)), self._limit[at]
