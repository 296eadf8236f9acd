"""Benders cuts: limits on what one outcome's flows can do, linear in the plan and in how well it serves.

For any price m ≥ 0 of money, rent u[i] ≥ 0 on stock, worth w ≥ 0 of a tonne delivered, and price v[j] at a place,

    m × transport ≥ Σ v[j] r[j] − Σ u[i] a[i] x[i] − Σ y[i] Σ_j d[j] max(0, v[j] − m c[i,j] − u[i])

where r[j], what j receives, lies between floor × d[j] and d[j]. A small problem over bundled places suggests
m, u and w. The cut is then worked out over every place and lane, so it holds however rough the bundles are.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

import numpy as np

from ....runtime.arrays import Floats

Aim = Literal["floor", "served", "transport"]

# A center that is opened by less than this is closed.
CLOSED = 1e-7


@dataclass(frozen=True, eq=False)
class Service:
    """A plan, whose centers may be partly open, and what it claims to do in one outcome.

    Every plan of interest has a floor within `floor_range`.
    """

    opened: Floats
    stock: Floats
    floor: float
    served: float
    transport: float
    floor_range: Sequence[float]


class Cut(NamedTuple):
    """money × transport ≥ constant + per_tonne × served + per_share × floor − by_center @ y − by_stock @ x"""

    money: float
    constant: float
    per_tonne: float
    per_share: float
    by_center: Floats
    by_stock: Floats


class CutGenerator(Protocol):
    """For one outcome."""

    def cuts(self, service: Service, aim: Aim, *, exactly: bool) -> list[Cut]:
        """Cuts that touch the best value of `aim` for this plan, with the claims before it held.

        With `exactly`, a generator that can do so bundles no places: a claim that breaks none is then true.
        """


def rents_when_full(profit: Floats, size: Floats, room: Floats) -> Floats:
    """For each center, the least profit that it would still have room for. A cut gives it to a closed one."""
    order, centers = np.argsort(-profit, axis=1), np.arange(len(room))
    overflows = np.cumsum(size[order], axis=1) > room[:, None]
    last = profit[centers, order[centers, overflows.argmax(axis=1)]]
    return np.asarray(np.maximum(np.where(overflows[:, -1], last, 0.0), 0.0))
