"""What several test modules share: the commonest cases here, and other builders in the modules beside it."""

from dataclasses import replace
from pathlib import Path

import pytest

from core.case.model import Case, Center, Lane, Place, Scenario, Settings

SHARED = Path(__file__).resolve().parents[3] / "shared"
HOSTILE_NAMES = ("=1+2", "<script>alert(1)</script>", "{{ 6*7 }}", "**x**", "${6*7}")


def shared(relative):
    """A path in the reference data beside the checkout. Skips the test where there is none."""
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"needs ../shared/{relative}, which is not distributed with the project")
    return path


def three_towns(**settings):
    """Small enough to check on paper.

    town  baseline  surge | center  capacity  opening  handling | cost a tonne to  A   B   C
    A     10        0     | A       40        100      1        |                  0   2  10
    B     10        20    | B       30        200      1        |                  2   0   5
    C     10        30    |
    """
    return Case(
        Settings(**{"donations": 50.0, "currency": "MXN", "gamma": 1, **settings}),
        places=(
            Place("A", "Alba", 24.0, -110.0, 10.0, 0.0),
            Place("B", "Brisa", 24.5, -110.5, 10.0, 20.0),
            Place("C", "Cabo", 23.0, -109.8, 10.0, 30.0),
        ),
        centers=(Center("A", 40.0, 100.0, 1.0), Center("B", 30.0, 200.0, 1.0)),
        lanes=(Lane("A", "B", 2.0), Lane("A", "C", 10.0), Lane("B", "A", 2.0), Lane("B", "C", 5.0)),
        scenarios=(
            Scenario("north", 0.75, "North", demand={"B": 30.0}),
            Scenario("south", 0.25, "South", demand={"C": 40.0}),
        ),
    )


def with_hostile_names(case):
    """The case with its first places named like formulas, markup and templates."""
    renamed = [replace(place, name=name) for place, name in zip(case.places, HOSTILE_NAMES, strict=False)]
    return replace(case, places=(*renamed, *case.places[len(renamed) :]))
