"""Removing a place, a center or a scenario, with an account of what goes with it."""

from dataclasses import dataclass, replace

from ..case.model import Case
from ..wording.i18n import Text
from ..wording.problems import InputError
from ..wording.units import tonnes


@dataclass(frozen=True)
class Removal:
    """`case` is what is left, and `losses` has a sentence for each kind of thing that goes too."""

    case: Case
    losses: tuple[Text, ...]


def remove_place(case: Case, place: str) -> Removal:
    left = _without_center(case, place) if place in case.center_index else case
    lanes = [lane for lane in left.lanes or () if lane.place != place]
    rerouted = tuple(replace(lane, via=tuple(stop for stop in lane.via if stop != place)) for lane in lanes)
    left = replace(
        left,
        places=tuple(each for each in case.places if each.id != place),
        lanes=None if case.lanes is None else rerouted,
        crossings=tuple(each for each in case.crossings if place not in (each.start, each.end)),
        scenarios=tuple(
            replace(
                scenario,
                demand={each: need for each, need in scenario.demand.items() if each != place},
                disruptions=tuple(each for each in scenario.disruptions if each.place != place),
            )
            for scenario in case.scenarios
        ),
    )
    gone, losses = case.place(place), []
    if gone.baseline or gone.surge:
        needs = {"baseline": tonnes(gone.baseline), "surge": tonnes(gone.surge)}
        losses.append(Text("Its baseline need of {baseline} and its surge of {surge}.", **needs))
    if through := sum(place in lane.via for lane in lanes):
        losses.append(
            Text("Its stop on lanes that pass through it, which keep their cost: {n:,}.", n=through)
        )
    return _removal(case, left, *losses)


def remove_center(case: Case, place: str) -> Removal:
    """The place stays, with its need."""
    return _removal(case, _without_center(case, place))


def remove_scenario(case: Case, scenario: str) -> Removal:
    left = replace(case, scenarios=tuple(each for each in case.scenarios if each.id != scenario))
    if not (share := case.probabilities.get(scenario)):
        return _removal(case, left)
    if not left.probabilities:
        return _removal(case, left, Text("No scenario with a probability will be left to plan for."))
    loss = Text("Its probability of {share:.1%}, which is shared among the other scenarios.", share=share)
    return _removal(case, left, loss)


def _without_center(case: Case, place: str) -> Case:
    if len(case.centers) == 1:
        name = case.name_of(place)
        raise InputError([Text("{place} is the only center. Make another place a center first.", place=name)])
    return replace(
        case,
        centers=tuple(center for center in case.centers if center.place != place),
        lanes=case.lanes and tuple(lane for lane in case.lanes if lane.center != place),
        fleet=tuple(each for each in case.fleet if each.center != place),
    )


def _removal(case: Case, left: Case, *particular: Text) -> Removal:
    losses = [
        Text("The center, with room for {capacity}.", capacity=tonnes(center.capacity))
        for center in case.centers
        if center.place not in left.center_index
    ]
    lanes, demand, disruptions = (old - new for old, new in zip(_counts(case), _counts(left), strict=True))
    counted = (
        Text("Lanes: {n:,}.", n=lanes),
        Text("Figures of demand in scenarios: {n:,}.", n=demand),
        Text("Disruptions: {n:,}.", n=disruptions),
        Text("Crossings: {n:,}.", n=len(case.crossings) - len(left.crossings)),
        Text("Trucks: {n:,}.", n=sum(each.trucks for each in case.fleet if each not in left.fleet)),
    )
    losses += [*(text for text in counted if text.values["n"]), *particular]
    losses += [
        Text("The only lane to {place}, which will get nothing.", place=place.name)
        for place in map(
            left.place, sorted((case.served_places - left.served_places) & left.place_index.keys())
        )
    ]
    return Removal(replace(left, warnings=()), tuple(losses))


def _counts(case: Case) -> tuple[int, int, int]:
    return (
        len(case.centers) * (len(case.places) - 1) if case.lanes is None else len(case.lanes),
        sum(len(scenario.demand) for scenario in case.scenarios),
        sum(len(scenario.disruptions) for scenario in case.scenarios),
    )
