"""Whatever the router returns must pass a check that shares no code with it."""

import random
from dataclasses import replace

import pytest

from core.analysis.trips import trips_for
from core.case.model import Case, Center, Crossing, Disruption, Lane, Place, Settings, Trucks
from core.case.outcome import observed_outcome
from core.optimize.request import Priorities
from core.optimize.response.best_flows import respond
from core.trips.verification import check_trips
from tests.support.coasts import FERRY, GULF

TOWNS = (
    *GULF.places,
    Place("culiacan", "Culiacán", 24.8, -107.39, 0, 0),
    Place("loreto", "Loreto", 26.01, -111.35, 0, 0),
    Place("mochis", "Los Mochis", 25.79, -108.99, 0, 0),
)
IDS = [town.id for town in TOWNS]


def random_landfall(seed):
    dice = random.Random(seed)
    homes = dice.sample(IDS, 2)
    rate = dice.choice([None, 2.0, 2.0])

    def lane(center, place):
        if dice.random() < 0.3:
            return Lane(center, place)
        km, via = dice.uniform(20, 900), {dice.choice(IDS)} - {center, place}
        return Lane(
            center, place, rate and km * dice.uniform(1, 3), km, km / dice.uniform(30, 80), tuple(via)
        )

    lanes = tuple(lane(a, b) for a in homes for b in IDS if a != b and dice.random() < 0.85)
    case = Case(
        Settings(
            donations=200,
            cost_per_t_km=rate,
            estimates=dice.choice(["straight", "by land"]),
            max_hours=dice.choice([None, None, 20, 48]),
            truck_t=dice.choice([8, 20]),
            stop_hours=dice.choice([0, 0.5, 2]),
            detour_hours=dice.choice([0, 2, 6]),
        ),
        tuple(replace(town, baseline=dice.choice([0.004, 1, 3, 30]) * dice.random()) for town in TOWNS),
        tuple(Center(home, 100, ready_hours=dice.choice([0, 0, 7.5])) for home in homes),
        dice.choice([None, lanes]),
        crossings=(FERRY, Crossing("mochis", "loreto", 8.0))[: dice.randint(0, 2)],
        fleet=tuple(
            Trucks(home, dice.randint(1, 2), dice.choice([3.5, 10, 10, 25]), dice.choice([None, 18.0]))
            for home in homes
            for _row in range(dice.randint(0, 2))
        ),
    )
    damage = [
        Disruption(place, cut_off=True, closed_hours=dice.choice([None, 5, 12.3, 40]))
        for place in dice.sample(IDS, dice.randint(0, 3))
    ]
    goal, stock = dice.choice(["food", "time"]), {home: dice.uniform(5, 60) for home in homes}
    return (
        case,
        respond(case, stock, observed_outcome(case, {}, damage), Priorities(goal=goal, equity=seed % 2 == 1)),
        goal,
    )


@pytest.mark.parametrize("seed", range(3))
def test_trips_keep_every_rule(seed):
    case, response, goal = random_landfall(seed)
    leave_out = [(flow.center, flow.place) for flow in response.flows[: seed % 3]]
    check_trips(case, response, goal, trips_for(case, response, goal, leave_out=leave_out))
