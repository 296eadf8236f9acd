"""Demand worked out from population: people × share affected × days × ration."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from ..case.model import Case, Scenario
from ..case.naming import place_labels
from .grids import demand_grid, table_of, with_table

Target = Literal["baseline", "surge"] | Scenario
_GRAMS_IN_A_TONNE = 1e6


@dataclass(frozen=True)
class Fill:
    """`needs` has tonnes by place. `skipped` names the places left alone for having no population."""

    needs: Mapping[str, float]
    skipped: tuple[str, ...]


def from_population(
    case: Case, share: float, days: float, ration_g: float, places: Collection[str] = ()
) -> Fill:
    """For the `places` given, or for all. Tonnes are rounded to the kilogram."""
    chosen = [place for place in case.places if not places or place.id in places]
    each, labels = share * days * ration_g / _GRAMS_IN_A_TONNE, place_labels(case)
    return Fill(
        {place.id: round(place.population * each, 3) for place in chosen if place.population is not None},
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
