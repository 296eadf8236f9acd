"""Whether some allowed set of centers reaches every place in need. If none does, the worst share met is 0.

A relaxation cannot see this, since it reaches every place a little from centers that are partly open.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...case.clock import Goal, lanes_in, reachable
from ...case.model import Case
from ...case.network import network_of
from ...case.outcome import Outcome
from ...runtime.arrays import Flags
from ...runtime.progress import Watch
from ..highs.program import InfeasibleError, Program
from .opening_rules import OpeningRules

_MOST_SECONDS = 1.0


@dataclass(frozen=True, eq=False)
class Cover:
    """`centers` is None where any will do, or where none were found in time."""

    possible: bool
    centers: Flags | None = None


def cover(case: Case, outcome: Outcome, goal: Goal) -> Cover:
    network, rules = network_of(case), OpeningRules(case)
    lanes = lanes_in(case, outcome, goal).open & (outcome.usable * network.capacity > 0)[:, None]
    lanes = lanes[network.may_open][:, reachable(case, outcome, goal) & (outcome.demand > 0)]
    if lanes.all():
        return Cover(True)
    found = _any_cover(
        np.unique(np.packbits(lanes.T, axis=1), axis=0).tobytes(),
        tuple(network.must_open[network.may_open].tolist()),
        rules.most,
    )
    if found.centers is None:
        return found
    centers = np.zeros_like(network.may_open)
    centers[network.may_open] = found.centers
    return Cover(
        True, rules.favourites(centers + network.capacity / (1 + network.capacity.max()), rules.most)
    )


@lru_cache(maxsize=32)
def _any_cover(packed_lanes: bytes, must_open: tuple[bool, ...], most: int) -> Cover:
    """Scenarios mostly share their lanes, so the answer is remembered by them."""
    count = len(must_open)
    reaches = np.unpackbits(
        np.frombuffer(packed_lanes, np.uint8).reshape(-1, -(-count // 8)), axis=1, count=count
    )
    program = Program(reaches.astype(float), 1.0, np.inf, must_open, 1.0)
    program.add_rows(np.ones((1, count)), 0, most)
    program.require_integers(np.arange(count), heuristics=False)
    try:
        values = program.minimise(np.ones(count), Watch().limited_to(_MOST_SECONDS), gap=1.0).values
    except InfeasibleError:
        return Cover(False)
    return Cover(True, None if values is None else values > 0.5)
