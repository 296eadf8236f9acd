"""One center's trips: full loads, then rounds for the rest, then a truck for each."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..runtime.progress import Watch
from ..wording.i18n import Text
from ..wording.problems import InputError
from .dispatch import dispatched, merit
from .orders import Order
from .results import LEEWAY_HOURS, Trip
from .rounds import Drop, Round, Yard
from .splitting import cheapest_full_loads, cheapest_size, soonest_full_loads, with_splits

# Beyond this many loads, a search over every truck's whole period is slow and finds little.
_MOST_DROPS_TO_SEQUENCE = 150


class Routed(NamedTuple):
    trips: tuple[Trip, ...]
    cut_short: bool


def route(order: Order, watch: Watch) -> Routed:
    """The cheapest trips found. If the fleet makes those late, the trips that bring the most food on time."""
    yard = Yard(order)
    _require_a_way(yard)
    full, rest = cheapest_full_loads(yard)
    trips = dispatched(yard, [*full, *_rounds(yard, rest, order.iterations, watch)])
    if _held_up(yard, trips):
        trips = min([trips, *_with_few_trucks(yard, watch)], key=merit)
    return Routed(tuple(trips), watch.stopped)


def _require_a_way(yard: Yard) -> None:
    area = yard.order.district.area
    problems = [
        Text(
            "No truck can go from {center} to {place}, because a place on the way stays closed. "
            "Leave this load out, or plan again for this damage.",
            center=area.places[0].name,
            place=area.places[place].name,
        )
        for place in np.flatnonzero(np.isinf(yard.earliest))
    ]
    if problems:
        raise InputError(problems)


def _held_up(yard: Yard, trips: Sequence[Trip]) -> bool:
    deadline = dict(zip(yard.roads.places, yard.deadline, strict=True))
    return any(stop.arrives > deadline[stop.place] + LEEWAY_HOURS for trip in trips for stop in trip.stops)


def _rounds(yard: Yard, drops: Sequence[Drop], iterations: int, watch: Watch) -> list[Round]:
    rounds = [Round(cheapest_size(yard, drop), (drop,)) for drop in drops]
    if len(rounds) < 2:
        return rounds
    # Most commands route nothing, and need not wait for PyVRP to load.
    from .search import FEW_STEPS, cheaper_rounds

    # A first few steps leave far fewer trucks, which makes every later step quicker.
    rounds = cheaper_rounds(yard, rounds, FEW_STEPS, watch)
    rounds = [round_.merged for round_ in cheaper_rounds(yard, rounds, iterations, watch)]
    if len(fewer := with_splits(yard, rounds)) < len(rounds):
        rounds = cheaper_rounds(yard, fewer, iterations // 4, watch)
    return [_better_way_round(yard, round_.merged) for round_ in rounds]


def _better_way_round(yard: Yard, round_: Round) -> Round:
    """A round often costs the same backwards, and may then feed people sooner."""
    back, ready = Round(round_.size, round_.drops[::-1]), yard.order.ready
    no_worse = yard.drivable(back) and yard.cost(back) <= yard.cost(round_) * (1 + 1e-9)
    return back if no_worse and yard.waiting(back, ready) < yard.waiting(round_, ready) else round_


def _with_few_trucks(yard: Yard, watch: Watch) -> list[list[Trip]]:
    from .search import most_on_time

    iterations = yard.order.iterations // 2
    full, rest = soonest_full_loads(yard)
    choices = []
    if len(yard.fleet) > 1:
        choices.append(dispatched(yard, [*full, *_rounds(yard, rest, iterations, watch)]))
    drops = [*(round_.drops[0] for round_ in full), *rest]
    if len(drops) <= _MOST_DROPS_TO_SEQUENCE:
        booked, late = most_on_time(yard, drops, iterations, watch)
        choices.append(dispatched(yard, _rounds(yard, late, iterations // 2, watch), booked))
    return choices
