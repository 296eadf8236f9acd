"""Write a large case to a folder: python -m scripts.benchmark.cases regional|national FOLDER [--seed N]

The towns and storms are real, and come from the bundled files. Need, capacities and costs are made up.
"""

import argparse
import random
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from core.case.files.reading import read_case
from core.case.files.writing import write_case_folder
from core.case.model import Case, Center, Place, Scenario, Settings
from core.geo.gazetteer import as_towns, town_table
from core.geo.sphere import great_circle_km, vectors
from core.storm.best_track_archive import passages
from core.storm.impact import Impact


@dataclass(frozen=True)
class Recipe:
    """The places are Mexico's largest towns west of the longitude `west_of`."""

    centers: int
    places: int
    scenarios: int
    max_centers: int
    donations: float
    budget: float
    west_of: float = 0.0


RECIPES = {
    "regional": Recipe(20, 200, 20, max_centers=5, donations=979.0, budget=524_000.0, west_of=-103.0),
    "national": Recipe(60, 2500, 100, max_centers=12, donations=2604.0, budget=1_386_000.0),
}
TIGHT_BUDGET = 400_000.0
CASE_HELP = f"a case's path, a built-in case, or one to generate: {' or '.join(RECIPES)}"

_BASELINE_T_A_PERSON, _SURGE_T_A_PERSON = 15e-6, 600e-6
_CENTERS_APART_KM = 25
# Harsher than a planner's default, so that need often exceeds the donations.
_IMPACT = Impact(curve=((34.0, 0.3), (55.0, 1.0)))
# A storm that adds less than this share of the ordinary need would be a trivial scenario.
_LEAST_HARM = 1 / 6


def generated(name: str, seed: int = 0) -> Case:
    """The seed draws the centers' capacities and costs. The rest is the same for every seed."""
    recipe = RECIPES[name]
    mexico = town_table("MX").sort_values(["population", "id"], ascending=[False, True])
    towns = as_towns(mexico[mexico["lon"] < recipe.west_of].head(recipe.places))
    people = np.array([town.population for town in towns], dtype=float)
    baseline, surge = (np.round(people * each, 2) for each in (_BASELINE_T_A_PERSON, _SURGE_T_A_PERSON))
    ids = [f"P{row + 1}" for row in range(len(towns))]

    storms = reversed(passages(vectors([town.lat for town in towns], [town.lon for town in towns])))
    needs = ((storm, np.round(surge * _IMPACT.surge_share(storm.wind_kt), 2)) for storm in storms)
    harmful = ((storm, extra) for storm, extra in needs if extra.sum() >= _LEAST_HARM * baseline.sum())
    scenarios = tuple(
        Scenario(
            storm.id,
            1 / recipe.scenarios,
            f"{storm.name} {storm.day.year}".strip(),
            demand={ids[row]: round(float(baseline[row] + extra[row]), 2) for row in np.flatnonzero(extra)},
        )
        for storm, extra in islice(harmful, recipe.scenarios)
    )

    # A town that none of the storms reached has no surge, so that CC does not plan for it.
    surge *= np.isin(ids, list({place for each in scenarios for place in each.demand}))
    places = tuple(
        Place(id_, town.name, town.lat, town.lon, usual, extra, population=town.population)
        for id_, town, usual, extra in zip(ids, towns, baseline.tolist(), surge.tolist(), strict=True)
    )
    draw = random.Random(seed)
    centers = tuple(_center(site, recipe, draw) for site in _sites(places, recipe.centers))
    return Case(_settings(name, recipe), places, centers, scenarios=scenarios)


def case_named(source: str) -> Case:
    """For a benchmark's CASE argument."""
    return generated(source) if source in RECIPES else read_case(source)


def _sites(places: tuple[Place, ...], count: int) -> list[Place]:
    """The largest towns, without the suburbs of one that is already chosen."""
    sites: list[Place] = []
    for place in places:
        apart = (great_circle_km(place.lat, place.lon, site.lat, site.lon) for site in sites)
        if len(sites) < count and all(km >= _CENTERS_APART_KM for km in apart):
            sites.append(place)
    return sites


def _center(site: Place, recipe: Recipe, draw: random.Random) -> Center:
    """Not every set of ρ centers can hold the donations, and a larger one costs more to open."""
    capacity = round(draw.uniform(0.7, 1.8) * recipe.donations / recipe.max_centers)
    opening_cost = round(60 * capacity + draw.uniform(5_000, 11_000))
    return Center(site.id, float(capacity), float(opening_cost), float(round(draw.uniform(20, 60))))


def _settings(name: str, recipe: Recipe) -> Settings:
    return Settings(
        recipe.donations,
        name=f"Benchmark: {name}",
        currency="MXN",
        budget=recipe.budget,
        max_centers=recipe.max_centers,
        gamma=5,
        cost_per_t_km=1.2,
        illustrative=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=RECIPES)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    write_case_folder(generated(options.name, options.seed), options.folder)


if __name__ == "__main__":
    main()
