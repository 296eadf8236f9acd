"""The best worst shares that one set of deliveries can give several outcomes.

    maximise  Σ p[s] q[s]    subject to    Σ_j max_s q[s] d[s,j] ≤ food,    0 ≤ q[s] ≤ 1

A place's maximum is a row for each outcome, but few of them bind, so they are added as they are broken.
"""

import numpy as np
from scipy import sparse

from ...runtime.arrays import Floats
from ...runtime.progress import Watch
from ..highs.program import Program, sparse_columns


def fairest_shares(demand: Floats, weights: Floats, food: float, watch: Watch) -> Floats | None:
    """The share met in each outcome. None if stopped, or if other shares are just as good."""
    if demand.max(axis=0).sum() <= food:
        return np.ones(len(demand))
    if len(demand) == 1:
        return np.array([food / demand.sum()])
    sharing = _Sharing(demand, food, watch)
    best = sharing.maximise(weights * demand.sum(axis=1).max())
    if best is None:
        return None
    # The optimum is one point if a direction taken at random finds no width in it.
    sharing.program.stay_optimal()
    direction = np.random.default_rng(0).uniform(1, 2, len(weights))
    for sign in 1, -1:
        other = sharing.maximise(sign * direction)
        if other is None or np.abs(other - best).max() > 1e-7:
            return None
    return best


class _Sharing:
    """Columns: each outcome's share, the largest share, and what each place gets beyond that share of its least."""

    def __init__(self, demand: Floats, food: float, watch: Watch) -> None:
        self._demand, self._least, self._watch = demand, demand.min(axis=0), watch
        outcomes, places = demand.shape
        below_largest = sparse.hstack(
            [sparse.eye_array(outcomes), np.full((outcomes, 1), -1.0), sparse.csr_array((outcomes, places))]
        )
        within_food = np.concatenate([np.zeros(outcomes), [self._least.sum()], np.ones(places)])
        upper = np.concatenate([np.ones(outcomes + 1), np.full(places, np.inf)])
        rows = sparse.vstack([below_largest, within_food[None]])
        self.program = Program(rows, -np.inf, np.append(np.zeros(outcomes), food), 0.0, upper, presolve=False)
        self._written = np.zeros(demand.shape, dtype=bool)

    def maximise(self, gains: Floats) -> Floats | None:
        outcomes, places = self._demand.shape
        while True:
            solution = self.program.minimise(np.pad(-gains, (0, places + 1)), self._watch)
            if solution.values is None or not solution.finished:
                return None
            shares, (largest,), extra = np.split(solution.values, [outcomes, outcomes + 1])
            lack = (shares[:, None] * self._demand - largest * self._least - extra) * ~self._written
            place = np.flatnonzero(lack.max(axis=0) > 1e-8)
            if not len(place):
                return np.clip(shares, 0.0, 1.0)
            outcome = lack.argmax(axis=0)[place]
            self._written[outcome, place] = True
            rows = sparse_columns(
                self.program.columns,
                (outcome, self._demand[outcome, place]),
                (np.full(len(place), outcomes), -self._least[place]),
                (outcomes + 1 + place, -1.0),
            ).T
            self.program.add_rows(rows, -np.inf, 0.0)
