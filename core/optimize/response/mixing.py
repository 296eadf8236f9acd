"""The small program of both bundling methods: each bundle mixes its options, within limits that all share."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...runtime.arrays import Floats, Indices
from ..highs.program import Program


@dataclass(frozen=True, eq=False)
class Options:
    """Ways to serve a tonne of a bundle, in the order of the bundles. `uses` is limits × options."""

    bundle: Indices
    uses: Floats
    loss: Floats


def best_mix(
    options: Options, size: Floats, limits: Floats, guess: Floats, floors: Floats | None = None
) -> tuple[Floats, Floats]:
    """Each option's share of its bundle at the least loss, and the limits' prices. `floors` are their least uses.

    The program is written in departures from each bundle's best option at a `guess` of the prices. The simplex
    method then starts there, and a good guess leaves it few pivots.
    """
    bundle, count, height = options.bundle, len(options.bundle), len(limits)
    offers, choices = options.loss + guess @ options.uses, np.bincount(bundle)
    key = np.lexsort((offers, bundle))[np.cumsum(choices) - choices]
    others = np.delete(np.arange(count), key)
    instead_of = key[bundle[others]]

    # A row for each limit, with a last column for what is left of it. Then a row for each bundle.
    changes = np.hstack([options.uses[:, others] - options.uses[:, instead_of], np.eye(height)])
    rows, columns = np.nonzero(changes)
    entries = np.concatenate([changes[rows, columns], np.ones(len(others))])
    starts = np.cumsum(np.concatenate([[0], np.bincount(rows), choices - 1]))
    matrix = sparse.csr_array((entries, np.concatenate([columns, np.arange(len(others))]), starts))
    left = limits - options.uses[:, key] @ size
    lower, upper = np.concatenate([left, np.full(len(size), -np.inf)]), np.concatenate([left, size])
    most = np.concatenate(
        [size[bundle[others]], np.full(height, np.inf) if floors is None else limits - floors]
    )
    program = Program(matrix, lower, upper, 0.0, most, presolve=False)
    tonnes = program.optimum(np.concatenate([offers[others] - offers[instead_of], guess]))[:-height]

    shares = np.zeros(count)
    shares[others] = tonnes / size[bundle[others]]
    shares[key] = 1 - np.bincount(bundle, shares)
    return np.where(shares > 1e-14, shares, 0.0), guess - program.row_duals()[:height]
