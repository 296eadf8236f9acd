"""One response's program as arrays, for the methods that bundle its places."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ...runtime.arrays import Flags, Floats, Indices
from ..aggregation import first_bundles

Entry = TypeVar("Entry", np.float64, np.intp)


@dataclass(frozen=True, eq=False)
class Supplies:
    """Matrices are sources × places. The last source is nobody: need left to it is free, and worth nothing.

    worth: what a tonne counts on each lane, from 0 to 1.
    cost: of a tonne, in units of the `dearest` lane's, and 0 on a lane that is not `open`.
    limits: each center's stock, and last the money, since nobody needs no limit.
    """

    open: Flags
    worth: Floats
    cost: Floats
    need: Floats
    limits: Floats
    dearest: float

    @classmethod
    def of(cls, cost: Floats, worth: Floats, supply: Floats, need: Floats, money: float) -> "Supplies":
        """From matrices of centers × places, where a missing lane has an infinite cost."""
        is_open, nobody = np.isfinite(cost), np.zeros(len(need))
        cost = np.where(is_open, cost, 0.0)
        dearest = float(cost.max(initial=1.0))
        return cls(
            np.vstack([is_open, np.ones(len(need), dtype=bool)]),
            np.vstack([worth, nobody]),
            np.vstack([cost / dearest, nobody]),
            need,
            # No flows can spend this much, and unlike infinity it can be priced.
            np.append(supply, min(money / dearest, 2 * need.sum())),
            dearest,
        )

    @cached_property
    def quickest(self) -> Indices:
        return np.asarray(np.where(self.open, self.worth, -np.inf).argmax(axis=0))

    @cached_property
    def slowest(self) -> Indices:
        return np.asarray(np.where(self.open, self.worth, np.inf).argmin(axis=0))

    @property
    def ceilings(self) -> Floats:
        return picked(self.worth, self.quickest)

    @property
    def floors(self) -> Floats:
        return picked(self.worth, self.slowest)

    def first_bundles(self) -> Indices:
        """By the nearest center. A bundle need not share its lanes, since it can always be left to nobody."""
        return first_bundles(self.need, np.where(self.open, self.cost - self.worth, 1.0)[:-1])

    def used_by(self, tonnes: Floats) -> Floats:
        """Of each limit."""
        return np.append(tonnes[:-1].sum(axis=1), (self.cost * tonnes).sum())

    def narrowed(self, useful: Flags, tonnes: Floats) -> "Supplies":
        """With only these lanes. Lanes and limits give way to the solver's rounding, so that `tonnes` stay possible."""
        return replace(self, open=useful | (tonnes > 0), limits=np.maximum(self.limits, self.used_by(tonnes)))

    def without(self, places: Flags, tonnes: Floats) -> "Supplies":
        """What remains once these places have had their `tonnes`."""
        is_open, worth, cost = (each.compress(~places, axis=1) for each in (self.open, self.worth, self.cost))
        limits = np.maximum(self.limits - self.used_by(tonnes * places), 0.0)
        return Supplies(is_open, worth, cost, self.need[~places], limits, self.dearest)


def charges(prices: Floats, cost: Floats) -> Floats:
    """For a tonne from each source, at these prices of the limits."""
    by_source = prices[:, None].copy()
    by_source[-1] = 0.0
    return np.asarray(by_source + prices[-1] * cost if prices[-1] else by_source)


def totals(index: Indices, values: Floats, count: int = 0) -> Floats:
    """The sum of the values at each index, whatever their shape."""
    return np.bincount(index.ravel(), values.ravel(), count).astype(float, copy=False)


def picked(matrix: NDArray[Entry], sources: Indices) -> NDArray[Entry]:
    """Each place's entry for its source. `sources` may have many rows of them."""
    return np.asarray(matrix.take(sources * matrix.shape[1] + np.arange(matrix.shape[1])))
