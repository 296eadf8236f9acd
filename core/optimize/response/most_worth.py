"""The response without equity among many places: the most worth, then the least cost.

Places that prefer the same source are bundled into one. The small program's prices show which bundles disagree
within themselves; those are split, until every place is served from a source that is best for it.
"""

from dataclasses import dataclass
from itertools import count

import numpy as np
from scipy import sparse

from ...runtime.arrays import Flags, Floats, Indices
from ..aggregation import refined
from .mixing import Options, best_mix
from .supplies import Supplies, charges, totals

# A bundle is offered only this many more sources than it uses: its best at the last prices.
_SHORTLIST = 3
_TURNS_TO_SETTLE, _CLOSE_CALLS = 4, 80
_UNPRICED = 1e-9


@dataclass(frozen=True, eq=False)
class Optimum:
    """At the limits' `prices`, a tonne loses `lowest` on its place's best lane, and `regret` more on each other.

    No flows lose less than `bound`.
    """

    tonnes: Floats
    prices: Floats
    lowest: Floats
    regret: Floats
    bound: float
    bundle: Indices


def most_worth(supplies: Supplies) -> Floats:
    """Sources × places."""
    best = least_loss(supplies, -supplies.worth)
    exhausted = best.prices > _UNPRICED
    if exhausted[-1]:
        # Every response of this worth spends all the money.
        return best.tonnes
    # Those of this worth are those that exhaust the same centers, and use no lane with a regret.
    ties = supplies.narrowed(best.regret <= _UNPRICED, best.tonnes)
    floors = np.where(exhausted, supplies.used_by(best.tonnes), -np.inf)
    return least_loss(ties, supplies.cost * supplies.dearest, best, floors).tonnes


def least_loss(
    supplies: Supplies,
    loss: Floats,
    start: Optimum | None = None,
    floors: Floats | None = None,
    cutoff: float = np.inf,
) -> Optimum:
    """Fill every place, using at least `floors` of the limits. The lanes that `start` uses must allow that.

    It ends early if the bound passes `cutoff`.
    """
    sources, need = len(loss), supplies.need
    # A bundle has a lane only if all its places do, so a missing one makes the mean infinite.
    loss = np.where(supplies.open, loss, np.inf)
    by_place = np.vstack([loss, supplies.cost]).T.copy()
    bundle = supplies.first_bundles() if start is None else start.bundle
    prices, in_use = (np.zeros(sources), None) if start is None else (start.prices, start.tonnes > 0)
    for turn in count(1):
        size = totals(bundle, need)
        means = sparse.csc_array((need / size[bundle], bundle, np.arange(len(need) + 1))) @ by_place
        mean_loss, mean_cost = means[:, :sources], means[:, sources:]
        listed = np.isfinite(mean_loss)
        if in_use is not None:
            listed &= _shortlist(mean_loss + charges(prices, mean_cost.T).T, in_use, bundle)
        shares = np.zeros(listed.shape)
        options = _options(listed, mean_loss, mean_cost)
        shares[listed], prices = best_mix(options, size, supplies.limits, prices, floors)

        shares, offers = shares.T.take(bundle, axis=1), loss + charges(prices, supplies.cost)
        lowest = offers.min(axis=0)
        regret, bound = offers - lowest, float(lowest @ need - prices @ supplies.limits)
        regretful = ((shares > 0) & (regret > _UNPRICED * (1 + np.abs(lowest)))).any(axis=0)
        torn = np.flatnonzero(np.bincount(bundle, regretful)[bundle])
        preferred = np.zeros_like(bundle)
        preferred[torn] = offers.take(torn, axis=1).argmin(axis=0)
        finer = refined(bundle, preferred)
        is_split = finer.max() >= len(size)
        # If every lane was listed and no bundle is split, any regret is the solver's rounding.
        if not len(torn) or (in_use is None and not is_split):
            break
        bundle = _close_calls_apart(finer, regret) if turn == _TURNS_TO_SETTLE else finer
        in_use = shares > 0 if is_split else None
        if bound > cutoff:
            break
    return Optimum(shares * need, prices, lowest, regret, bound, bundle)


def _shortlist(offers: Floats, in_use: Flags, bundle: Indices) -> Flags:
    """Bundles × sources. It has the lanes in use, so the last flows stay possible."""
    member = np.empty(len(offers), dtype=np.intp)
    member[bundle] = np.arange(len(bundle))
    listed = in_use.T[member]
    listed[np.arange(len(offers))[:, None], offers.argsort(axis=1)[:, :_SHORTLIST]] = True
    return listed


def _options(listed: Flags, loss: Floats, cost: Floats) -> Options:
    bundle, source = np.nonzero(listed)
    uses = np.eye(listed.shape[1])[:, source]
    uses[-1] = cost[listed]
    return Options(bundle, uses, loss[listed])


def _close_calls_apart(bundle: Indices, regret: Floats) -> Indices:
    """The places that are nearest to changing their source each get a bundle, which saves the last few turns."""
    closest = np.where(regret > 0, regret, np.inf).min(axis=0).argsort()[:_CLOSE_CALLS]
    label = np.zeros_like(bundle)
    label[closest] = 1 + np.arange(len(closest))
    return refined(bundle, label)
