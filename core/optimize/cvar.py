"""Caution as conditional value at risk: the mean of the worst scenarios."""

from collections.abc import Sequence

import numpy as np

# The cautious setting looks at the worst scenarios that together have this probability.
TAIL = 0.2


def risk_weighted(values: Sequence[float], weights: Sequence[float], caution: float) -> float:
    """The mean, moved by `caution` towards the mean of the worst TAIL of the probability (the CVaR)."""
    worst_first = np.argsort(values)[::-1]
    in_tail = np.diff(np.minimum(np.cumsum(np.take(weights, worst_first)), TAIL), prepend=0)
    tail_mean = in_tail @ np.take(values, worst_first) / TAIL
    return float((1 - caution) * np.dot(values, weights) + caution * tail_mean)
