"""Cutting flows up: full loads first, and later a split wherever other trucks' spare room saves driving."""

import heapq
from collections.abc import Sequence

from .rounds import CRUMB_T, Drop, Round, Yard

_MOST_PIECES = 8
# Only the rounds that pass nearest are asked for their spare room.
_NEAREST = 8


def cheapest_size(yard: Yard, drop: Drop) -> int:
    """To take a drop on its own."""
    fitting = [size for size, row in enumerate(yard.fleet) if row.tonnes >= drop.tonnes] or [0]
    return min(fitting, key=lambda size: yard.cost(Round(size, (drop,))))


def cheapest_full_loads(yard: Yard) -> tuple[list[Round], list[Drop]]:
    """Each place's full loads go in the size that is cheapest for a tonne. Also gives what is left."""
    rounds, rest = [], []
    for place, tonnes in yard.drops:
        loads = [Round(size, (Drop(place, row.tonnes),)) for size, row in enumerate(yard.fleet)]
        load = min(loads, key=lambda each: float(f"{yard.cost(each) / each.tonnes:.9g}"))
        while tonnes >= yard.fleet[0].tonnes - CRUMB_T:
            rounds.append(load)
            tonnes -= load.tonnes
        rest += _pieces(yard, Drop(place, tonnes))
    return rounds, rest


def soonest_full_loads(yard: Yard) -> tuple[list[Round], list[Drop]]:
    """Full loads go in whichever truck is free next, the most urgent first. Also gives what is left."""
    most = int(sum(drop.tonnes for drop in yard.drops) / yard.fleet[-1].tonnes) + 1
    free = [
        (yard.order.ready, size) for size, row in enumerate(yard.fleet) for _ in range(min(row.trucks, most))
    ]
    rounds, rest = [], []
    for place, tonnes in sorted(yard.drops, key=lambda drop: yard.deadline[drop.place]):
        while tonnes >= yard.fleet[0].tonnes - CRUMB_T:
            hour, size = free[0]
            rounds.append(Round(size, (Drop(place, yard.fleet[size].tonnes),)))
            heapq.heapreplace(free, (yard.times(rounds[-1], hour)[-1][1], size))
            tonnes -= rounds[-1].tonnes
        rest += _pieces(yard, Drop(place, tonnes))
    return rounds, rest


def _pieces(yard: Yard, drop: Drop) -> list[Drop]:
    """Small enough for the smaller trucks to share. The search may well put them together again."""
    sizes = [row.tonnes for row in yard.fleet if row.tonnes * _MOST_PIECES >= drop.tonnes]
    whole, rest = divmod(drop.tonnes + CRUMB_T, sizes[-1])
    pieces = [Drop(drop.place, sizes[-1])] * int(whole)
    return [*pieces, Drop(drop.place, rest - CRUMB_T)] if rest > 10 * CRUMB_T else pieces


def with_splits(yard: Yard, rounds: Sequence[Round]) -> list[Round]:
    """Does away with each round whose load the others can share for less, the lightest first."""
    kept = dict(enumerate(rounds))
    for number in sorted(kept, key=lambda each: kept[each].tonnes):
        others = {other: round_ for other, round_ in kept.items() if other != number}
        if (shared := _shared_out(yard, kept[number], others)) is not None:
            kept = shared
    return list(kept.values())


def _shared_out(yard: Yard, spare: Round, others: dict[int, Round]) -> dict[int, Round] | None:
    """None if the others have no room or no time for it, or if it saves nothing."""

    def room(number: int) -> float:
        return yard.fleet[others[number].size].tonnes - others[number].tonnes

    def distance(number: int, place: int) -> float:
        return float(min(yard.roads.km[drop.place, place] for drop in others[number].drops))

    saving = yard.cost(spare) * (1 - 1e-9)
    for place, left in spare.drops:
        while left > CRUMB_T:
            # No truck makes a stop for a sliver of someone's load.
            roomy = [number for number in others if room(number) >= min(left - CRUMB_T, left / 20)]
            offers = [
                (
                    (extra := yard.cost(longer) - yard.cost(others[number])) / tonnes,
                    number,
                    extra,
                    tonnes,
                    longer,
                )
                for number in sorted(roomy, key=lambda each: distance(each, place))[:_NEAREST]
                if (tonnes := left if room(number) >= left - CRUMB_T else room(number))
                and (longer := _with_drop(yard, others[number], Drop(place, tonnes)))
            ]
            if not offers:
                return None
            _rate, number, extra, tonnes, longer = min(offers)
            others[number], left, saving = longer, left - tonnes, saving - extra
            if saving <= 0:
                return None
    return others


def _with_drop(yard: Yard, round_: Round, drop: Drop) -> Round | None:
    drops = round_.drops
    there = [at for at, each in enumerate(drops) if each.place == drop.place]
    ways = [
        Round(round_.size, (*drops[:at], drop, *drops[at:])).merged for at in there or range(len(drops) + 1)
    ]
    return next(filter(yard.drivable, sorted(ways, key=yard.cost)), None)
