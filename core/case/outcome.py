"""Outcomes: what the storm did."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from ..runtime.arrays import Floats
from ..wording.i18n import Text, _, ngettext
from ..wording.problems import InputError
from ..wording.units import listing
from .model import Case, Disruption, Scenario
from .network import network_of


@dataclass(frozen=True, eq=False)
class Outcome:
    """Demand at each place, the usable share of each center's stock, and the places closed.

    Places `cut_off` stay closed for the whole period. Those in `reopens` are closed for so many hours.
    A `strike` is a choice of places `hit` and centers `lost`. An `average` is no single storm: it
    stands for the probability-weighted scenarios.
    """

    kind: Literal["scenario", "strike", "observed", "average"]
    demand: Floats
    usable: Floats
    cut_off: frozenset[int] = frozenset()
    scenario: str | None = None
    hit: tuple[str, ...] = ()
    lost: tuple[str, ...] = ()
    reopens: Mapping[int, float] = field(default_factory=dict)

    @property
    def closed(self) -> dict[int, float]:
        """The hours for which each place is closed; infinite if it stays so."""
        return {**self.reopens, **dict.fromkeys(self.cut_off, math.inf)}

    @property
    def disrupted(self) -> bool:
        return bool(self.closed) or bool((self.usable < 1).any())

    def undisrupted(self) -> "Outcome":
        return replace(self, usable=np.ones_like(self.usable), cut_off=frozenset(), reopens={})


def find_scenario(case: Case, scenario_id: str) -> Scenario:
    for scenario in case.scenarios:
        if scenario.id == scenario_id:
            return scenario
    if not case.scenarios:
        raise InputError([Text("The case has no scenarios. Add one to the scenarios table.")])
    known = ", ".join(scenario.id for scenario in case.scenarios[:30])
    raise InputError(
        [Text("There is no scenario “{id}”. Choose one of: {known}.", id=scenario_id, known=known)]
    )


def scenario_outcome(case: Case, scenario_id: str) -> Outcome:
    scenario = find_scenario(case, scenario_id)
    outcome = observed_outcome(case, scenario.demand, scenario.disruptions, scenario.donations_share)
    return replace(outcome, kind="scenario", scenario=scenario.id)


def observed_outcome(
    case: Case,
    demand: Mapping[str, float],
    disruptions: Sequence[Disruption] = (),
    donations_share: float = 1.0,
) -> Outcome:
    """Places left out of `demand` need their baseline."""
    need = network_of(case).baseline.copy()
    need[[case.place_index[place] for place in demand]] = list(demand.values())
    usable = np.full(len(case.centers), float(donations_share))
    for disruption in disruptions:
        if disruption.place in case.center_index:
            usable[case.center_index[disruption.place]] *= 1 - disruption.stock_lost
    closed = {case.place_index[each.place]: each.closed_hours for each in disruptions if each.cut_off}
    period = case.settings.period_hours
    reopens = {place: hours for place, hours in closed.items() if hours is not None and hours < period}
    return Outcome("observed", need, usable, frozenset(closed.keys() - reopens.keys()), reopens=reopens)


def strike_outcome(case: Case, hit: Iterable[int], lost: Iterable[int] = ()) -> Outcome:
    """The places `hit` need baseline + surge, and the centers `lost` can ship nothing."""
    network, places, centers = network_of(case), sorted(hit), sorted(lost)
    demand, usable = network.baseline.copy(), np.ones(len(case.centers))
    demand[places] += network.surge[places]
    usable[centers] = 0
    return Outcome(
        "strike",
        demand,
        usable,
        hit=tuple(case.places[place].id for place in places),
        lost=tuple(case.centers[center].place for center in centers),
    )


def places_at_risk(case: Case) -> list[int]:
    """The places that a strike can hit, largest surge first; ties go to the earlier row."""
    surge, everywhere = network_of(case).surge, not case.settings.threatened_only
    ranked = map(int, np.argsort(-surge, kind="stable"))
    return [place for place in ranked if surge[place] > 0 and (everywhere or case.places[place].threatened)]


def largest_surges(case: Case, gamma: int) -> Outcome:
    return strike_outcome(case, places_at_risk(case)[:gamma])


def describe(case: Case, outcome: Outcome) -> str:
    """A short name for the outcome, in the current language."""
    if outcome.scenario is not None:
        return find_scenario(case, outcome.scenario).label
    if outcome.kind == "average":
        return _("Average over the scenarios")
    if outcome.kind == "observed":
        return _("Observed after landfall")
    hit = [case.name_of(place) for place in outcome.hit]
    name = ngettext("{places} hit", "{places} hit at once", len(hit), places=listing(hit))
    if not hit:
        name = _("No place hit")
    if outcome.lost:
        lost = listing([case.name_of(center) for center in outcome.lost])
        return _("{strike}; stock lost in {centers}", strike=name, centers=lost)
    return name
