"""Towns that GeoNames lists twice. The gazetteer keeps one entry, and a list may use the name of either."""

import csv
from functools import cache

from ..runtime.resources import DATA
from ..sheets.cell import fold
from .sphere import great_circle_km

# No two entries of one town are farther apart.
TWINS_KM = 35


def twin_names(name: str, lat: float, lon: float) -> list[str]:
    """The other names of the town that is called so there: “Iligan City” for Iligan, and the reverse."""
    return [
        other
        for other, position in _twins().get(fold(name), [])
        if great_circle_km(lat, lon, *position) <= TWINS_KM
    ]


@cache
def _twins() -> dict[str, list[tuple[str, tuple[float, float]]]]:
    # A file of its own, so that reading a list need not load the whole gazetteer.
    by_name: dict[str, list[tuple[str, tuple[float, float]]]] = {}
    with (DATA / "geo" / "twins.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            position = float(row["lat"]), float(row["lon"])
            for name, other in (row["name"], row["twin"]), (row["twin"], row["name"]):
                if fold(name) != fold(other):
                    by_name.setdefault(fold(name), []).append((other, position))
    return by_name
