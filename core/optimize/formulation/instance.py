"""A planning problem over outcomes that are all written out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...case.model import Case
from ...case.outcome import Outcome

# The cautious setting looks at the worst scenarios that together have this probability.
TAIL = 0.2


@dataclass(frozen=True, eq=False)
class Instance:
    """
    weights: the outcomes' probabilities. With None, each goal is its largest value over the outcomes.
    shared_flows: one set of flows serves every outcome; otherwise each has its own.
    caution: above 0, a goal comes before the others that gives this weight to the worst outcomes.
    outages: with no weights, the first outcome must also make do without this many of the fullest centers.
    first_goal_only: leave ties unbroken.
    """

    case: Case
    outcomes: tuple[Outcome, ...]
    weights: tuple[float, ...] | None
    equity: bool
    shared_flows: bool = False
    caution: float = 0.0
    outages: int = 0
    first_goal_only: bool = False


def risk_weighted(values: Sequence[float], weights: Sequence[float], caution: float) -> float:
    """The mean, moved by `caution` towards the mean of the worst TAIL of the probability (the CVaR)."""
    worst_first = np.argsort(values)[::-1]
    in_tail = np.diff(np.minimum(np.cumsum(np.take(weights, worst_first)), TAIL), prepend=0)
    tail_mean = in_tail @ np.take(values, worst_first) / TAIL
    return float((1 - caution) * np.dot(values, weights) + caution * tail_mean)
