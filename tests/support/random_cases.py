"""Seeded tiny cases with binding budgets, missing lanes, forced centers and zeros."""

import itertools
import random
from dataclasses import replace

from core.case.model import Case, Center, Disruption, Lane, Place, Scenario, Settings


def random_case(seed, *, places=5, centers=3, every_lane=False, disruptions=False):
    dice = random.Random(seed)

    def amount(most):
        return 0.0 if dice.random() < 0.15 else round(dice.uniform(1, most), 2)

    towns = tuple(
        Place(f"P{n}", f"Town {n}", dice.uniform(20, 25), dice.uniform(-110, -105), amount(10), amount(50))
        for n in range(places)
    )
    ids = [town.id for town in towns]
    statuses = ["free", *dice.choices(["free", "open", "closed"], [8, 1, 1], k=centers - 1)]
    depots = tuple(
        Center(place, amount(60), amount(100), amount(3), status)
        for place, status in zip(dice.sample(ids, centers), statuses, strict=True)
    )
    lanes = tuple(
        Lane(depot.place, place, round(dice.uniform(1, 20), 2))
        for depot in depots
        for place in ids
        if place != depot.place and (every_lane or dice.random() < 0.7)
    )

    def scenario(n):
        demand = {place: amount(50) for place in dice.sample(ids, 3)}
        plain = Scenario(f"S{n}", dice.uniform(0.1, 1), demand=demand)
        if not disruptions:
            return plain
        damage = Disruption(dice.choice(ids), dice.choice([0.0, 0.4, 1.0]), dice.random() < 0.5)
        return replace(plain, disruptions=(damage,), donations_share=dice.choice([1.0, 0.7]))

    settings = Settings(
        donations=round(dice.uniform(10, 120), 1),
        budget=dice.choice([None, round(dice.uniform(100, 350)), round(dice.uniform(100, 900))]),
        max_centers=dice.randint(max(statuses.count("open"), 1), centers),
        center_rule=dice.choice(["at most", "at most", "exactly"]),
        gamma=dice.randint(0, 3),
    )
    case = Case(settings, towns, depots, lanes, tuple(scenario(n) for n in range(3)))
    if not allowed_openings(case):
        return changed(case, budget=100.0 * centers)
    return case


def with_a_clock(case, seed):
    """Slow lanes, centers that are late and places closed for a while, within a period of two days."""
    dice = random.Random(seed)
    ids = [place.id for place in case.places]
    centers = tuple(replace(each, ready_hours=dice.choice([0, 0, 6, 20, 50])) for each in case.centers)
    lanes = tuple(
        replace(
            each,
            hours=round(dice.uniform(0.5, 30), 1),
            via=tuple({dice.choice(ids)} - {each.center, each.place}),
        )
        for each in case.lanes
    )

    def closing(scenario):
        others = [place for place in ids if place not in {each.place for each in scenario.disruptions}]
        closure = Disruption(dice.choice(others), cut_off=True, closed_hours=dice.choice([5, 24, 40, 48]))
        return replace(scenario, disruptions=(*scenario.disruptions, closure))

    case = replace(case, centers=centers, lanes=lanes, scenarios=tuple(map(closing, case.scenarios)))
    return changed(case, period_days=2, max_hours=dice.choice([None, None, 40]))


def changed(case, **settings):
    return replace(case, settings=replace(case.settings, **settings))


def allowed_openings(case):
    """Every set of centers that status, ρ and the budget allow, found by trying them all."""
    settings = case.settings
    usable = [center for center in case.centers if center.status != "closed"]
    forced = {center for center in usable if center.status == "open"}
    most = min(settings.max_centers, len(usable))
    sizes = [most] if settings.center_rule == "exactly" else range(most + 1)
    return [
        chosen
        for size in sizes
        for chosen in itertools.combinations(usable, size)
        if forced <= set(chosen)
        and (settings.budget is None or sum(center.opening_cost for center in chosen) <= settings.budget)
    ]
