"""Demand worked out from population: people × share affected × days × ration."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from ..case.display_names import place_labels
from ..case.model import Case, Scenario, Settings
from ..wording.units import GRAMS_IN_A_TONNE
from .table_editor import demand_grid, table_of, with_table

Target = Literal["baseline", "surge"] | Scenario
# The level at which the starting curve of core/storm/impact.py ends, from the same fit.
DEFAULT_SHARE_AFFECTED = 0.2


@dataclass(frozen=True)
class Fill:
    """`needs` has tonnes by place. `skipped` names the places left alone for having no population."""

    needs: Mapping[str, float]
    skipped: tuple[str, ...]


def need_of(population: float, share: float, days: float, ration_g: float) -> float:
    """In tonnes, rounded to the kilogram."""
    return round(population * share * days * ration_g / GRAMS_IN_A_TONNE, 3)


def share_affected(settings: Settings) -> float:
    return DEFAULT_SHARE_AFFECTED if settings.share_affected is None else settings.share_affected


def assumed_surge(population: float, settings: Settings) -> float:
    """The surge of a place for which nobody gave one."""
    return need_of(population, share_affected(settings), settings.period_days, settings.ration_g)


def from_population(
    case: Case, share: float, days: float, ration_g: float, places: Collection[str] = ()
) -> Fill:
    """For the `places` given, or for all."""
    chosen = [place for place in case.places if not places or place.id in places]
    labels = place_labels(case)
    people = {place.id: place.population for place in chosen if place.population is not None}
    return Fill(
        {place: need_of(count, share, days, ration_g) for place, count in people.items()},
        tuple(labels[place.id] for place in chosen if place.population is None),
    )


def fill_preview(case: Case, fill: Fill, target: Target) -> pd.DataFrame:
    labels = place_labels(case)

    def now(place: str) -> float:
        if isinstance(target, Scenario):
            return target.demand.get(place, case.place(place).baseline)
        return float(getattr(case.place(place), target))

    rows = [(labels[each], case.place(each).population, now(each), need) for each, need in fill.needs.items()]
    return pd.DataFrame(rows, columns=["place", "population", "before", "after"])


def with_fill(case: Case, fill: Fill, target: Target) -> Case:
    """In a scenario, the figures become the total demand."""
    if isinstance(target, Scenario):
        table, frame, column = "demand", demand_grid(case), target.id
    else:
        table, frame, column = "places", table_of("places", case), target
    frame[column] = [fill.needs.get(*pair) for pair in zip(case.place_index, frame[column], strict=True)]
    return with_table(table, case, frame)
