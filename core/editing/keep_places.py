"""A case cut down to some of its places."""

from collections.abc import Collection
from dataclasses import replace

from ..case.model import Case


def keeping_only(case: Case, places: Collection[str]) -> Case:
    """The centers stay too, with their places: without them there would be nothing to plan."""
    kept = {*places, *case.center_index}
    lanes = (
        replace(lane, via=tuple(stop for stop in lane.via if stop in kept))
        for lane in case.lanes or ()
        if lane.place in kept
    )
    return replace(
        case,
        places=tuple(
            place if place.id in places else replace(place, baseline=0.0, surge=0.0)
            for place in case.places
            if place.id in kept
        ),
        lanes=None if case.lanes is None else tuple(lanes),
        crossings=tuple(each for each in case.crossings if {each.start, each.end} <= kept),
        scenarios=tuple(
            replace(
                scenario,
                demand={place: need for place, need in scenario.demand.items() if place in places},
                disruptions=tuple(each for each in scenario.disruptions if each.place in kept),
            )
            for scenario in case.scenarios
        ),
    )
