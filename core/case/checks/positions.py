"""Coordinates that are valid numbers but cannot be what the user meant."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...geo.sphere import great_circle_km
from ...runtime.arrays import Floats
from ...wording.i18n import Text

# A place is far when it lies beyond FAR_KM of the middle of the case. If a slip of the pen would bring
# it within NEAR_KM of the other places it is refused; within FAR_KM, it gets a warning.
FAR_KM = 3_000
NEAR_KM = 1_000
_ANTARCTIC_LAT = -58
_SAMPLE = 300

_SIGN = Text(
    "This place is far from the others, and would be near them with the opposite sign. "
    "Change the sign, or confirm it by adding N, S, E or W to the number."
)
_SWAPPED = Text(
    "Latitude and longitude look swapped. Swap them, or confirm them by adding N or S to the latitude."
)
_ORIGIN = Text("0, 0 is in the ocean, far from the other places. Write this place's coordinates.")
_ALL_EAST = Text(
    "Every longitude is positive, which puts the case in Asia. In the Americas, add the minus signs. "
    "In Asia, set the case's timezone."
)


@dataclass(frozen=True)
class Doubt:
    index: int
    column: str
    message: Text
    refuse: bool


def doubts(points: Sequence[tuple[float, float]], timezone: str | None, currency: str) -> list[Doubt]:
    """At most one for each point of latitude and longitude."""
    if not points:
        return []
    lat, lon = np.array(points, dtype=float).T
    found = [
        *(
            Doubt(int(i), "lat", _SWAPPED, True)
            for i in np.flatnonzero((lat < _ANTARCTIC_LAT) & (abs(lon) <= 90))
        ),
        *_strays(lat, lon),
        *_mirrored_whole(lat, lon, timezone, currency),
    ]
    first: dict[int, Doubt] = {}
    for doubt in sorted(found, key=lambda doubt: (doubt.index, not doubt.refuse)):
        first.setdefault(doubt.index, doubt)
    return list(first.values())


def _strays(lat: Floats, lon: Floats) -> Iterator[Doubt]:
    median = np.quantile([lat, lon], 0.5, axis=1, method="lower")
    middle = great_circle_km(lat, lon, *median).argmin()
    is_far = great_circle_km(lat, lon, lat[middle], lon[middle]) > FAR_KM
    near = np.flatnonzero(~is_far)
    near = near[:: len(near) // _SAMPLE + 1]

    def km_to_others(a: float, b: float) -> float:
        return float(great_circle_km(a, b, lat[near], lon[near]).min()) if abs(a) <= 90 else np.inf

    for index in map(int, np.flatnonzero(is_far)):
        a, b = lat[index], lon[index]
        as_given = km_to_others(a, b)
        if a == b == 0:
            yield Doubt(index, "lat", _ORIGIN, as_given > FAR_KM)
        slips = (
            ("lon", _SIGN, (a, -b), True),
            ("lat", _SWAPPED, (b, a), True),
            ("lat", _SIGN, (-a, b), False),
        )
        for column, message, mended, may_refuse in slips:
            km = km_to_others(*mended)
            if km < min(FAR_KM, as_given / 4):
                yield Doubt(index, column, message, may_refuse and km < NEAR_KM)


def _mirrored_whole(lat: Floats, lon: Floats, timezone: str | None, currency: str) -> Iterator[Doubt]:
    """The mirror image of the American hurricane belt is South and East Asia, where cases are legitimate."""
    if not ((lat > 7) & (lat < 45) & (lon > 59) & (lon < 118.5)).all():
        return
    american = timezone.startswith(("America/", "Mexico/", "US/")) if timezone else currency.upper() == "MXN"
    if american or not timezone:
        yield Doubt(0, "lon", _ALL_EAST, american)
