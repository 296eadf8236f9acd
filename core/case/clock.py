"""The clock: which lanes an outcome leaves, and when food arrives on each. Hours count from landfall."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..runtime.arrays import Flags, Floats
from .model import Case
from .network import network_of
from .outcome import Outcome

# Feed the most, or feed them soonest.
Goal = Literal["food", "time"]


@dataclass(frozen=True, eq=False)
class Lanes:
    """Centers × places.

    delay: the share of the period that has passed on arrival, so that a tonne counts as 1 − delay of a tonne.
        None under the goal `food`, where every tonne counts in full.
    """

    open: Flags
    arrives: Floats
    delay: Floats | None


def lanes_in(case: Case, outcome: Outcome, goal: Goal) -> Lanes:
    network, settings = network_of(case), case.settings
    is_open, arrives = network.has_lane, network.arrives
    if closed := outcome.closed:
        arrives = np.maximum(network.ready_hours[:, None], network.reopening(closed)) + network.hours
        in_time = np.isfinite(arrives) if settings.max_hours is None else arrives <= settings.max_hours
        in_time[np.arange(len(network.home)), network.home] = True
        is_open = is_open & in_time
    if goal == "food":
        return Lanes(is_open, arrives, None)
    is_open = is_open & (arrives < settings.period_hours)
    return Lanes(is_open, arrives, np.where(is_open, arrives / settings.period_hours, 0.0))


def unit_of(case: Case, goal: Goal) -> float:
    """What a tonne that never arrives adds to the goal: 1, or under `time` the hours of the period."""
    return case.settings.period_hours if goal == "time" else 1.0


def reachable(case: Case, outcome: Outcome, goal: Goal) -> Flags:
    """The places that some center not marked closed could reach."""
    return np.asarray(lanes_in(case, outcome, goal).open[network_of(case).may_open].any(axis=0))


def best_worth(case: Case, outcome: Outcome, goal: Goal) -> Floats:
    """The most that a tonne can count at each place: 0 where none can arrive."""
    lanes, may_open = lanes_in(case, outcome, goal), network_of(case).may_open
    if lanes.delay is None:
        return np.asarray(lanes.open[may_open].any(axis=0), dtype=float)
    return np.asarray((lanes.open - lanes.delay)[may_open].max(axis=0, initial=0.0))
