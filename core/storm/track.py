"""A storm as its source gives it: positions, winds and wind radii over time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Literal

import numpy as np

from ..geo.sphere import KM_PER_NMI, great_circle_km
from ..wording.i18n import Text
from ..wording.problems import InputError

THRESHOLDS_KT = 34, 50, 64
QUADRANTS = "ne", "se", "sw", "nw"
STRONGEST_KT = 200
WIDEST_NMI = 1200
HOUR = timedelta(hours=1)

_FASTEST_KT = 100
_POSITION_SLACK_NMI = 60
LONGEST = timedelta(days=60)

Kind = Literal["forecast", "best track", "what-if"]
# Nautical miles in each of `QUADRANTS`, for each of `THRESHOLDS_KT`. None where the source gives none.
Radii = tuple[tuple[float, ...] | None, ...]


@dataclass(frozen=True, slots=True)
class Point:
    """`wind_kt` is the strongest sustained wind anywhere in the storm. `remark` is NHC's, such as INLAND."""

    time: datetime
    lat: float
    lon: float
    wind_kt: float
    radii: Radii = (None, None, None)
    remark: str = ""


@dataclass(frozen=True, slots=True)
class OfficialOdds:
    """NHC's own chances of each wind within five days, at a place as it names it. 0 where it gives none."""

    place: str
    p34: float
    p50: float
    p64: float


@dataclass(frozen=True)
class Storm:
    """
    id: the same for every advisory on one storm, such as EP152014.
    origin: where lead times count from. NHC issues an advisory three hours after it.
    exact: the track is taken as certain, and gets no spread.
    earlier: the position at the origin, where the source gives one before `points`.
    doubts: figures that the source itself leaves in doubt, and how each was read.
    """

    id: str
    name: str
    kind: Kind
    basin: str
    issued: datetime
    origin: datetime
    points: tuple[Point, ...]
    advisory: str = ""
    exact: bool = False
    earlier: Point | None = None
    official_odds: tuple[OfficialOdds, ...] = ()
    doubts: tuple[Text, ...] = ()

    @property
    def agency(self) -> str:
        """Who forecasts the storm's basin."""
        return "JTWC" if self.basin in ("WP", "IO", "SH") else "NHC"

    @property
    def title(self) -> Text:
        if self.kind == "what-if":
            return Text("What-if storm")
        if self.kind == "best track":
            return Text("{name} ({year}), best track", name=self.name, year=self.issued.year)
        if self.advisory:
            return Text("{name}, advisory {number}", name=self.name, number=self.advisory)
        return Text("{name}, official forecast", name=self.name)

    @property
    def leads(self) -> list[float]:
        """Hours from the origin to each point."""
        return [(point.time - self.origin) / HOUR for point in self.points]


def radii_from(given: Mapping[int, Sequence[float]], wind_kt: float) -> Radii:
    """Files write zeros or -999 for radii that were not forecast, so only a positive one counts."""
    return tuple(
        tuple(max(float(radius), 0.0) for radius in given[kt])
        if kt <= wind_kt and max(given.get(kt, [0])) > 0
        else None
        for kt in THRESHOLDS_KT
    )


def degrees(value: float, hemisphere: str) -> float:
    return -value if hemisphere in "SW" else value


def basin_at(point: Point) -> str:
    """As ATCF names it. AL and EP are split along Mexico and Central America."""
    if point.lat < 0:
        return "SH"
    if point.lon >= 100:
        return "WP"
    if point.lon >= 40:
        return "IO"
    divide = np.interp(point.lat, (8.5, 9.5, 13, 17, 20, 30), (-77, -83, -85.5, -95, -100, -105))
    return "AL" if divide < point.lon else "EP"


def synoptic_hour(moment: datetime) -> datetime:
    """The last of 00, 06, 12 and 18 UTC."""
    return moment.replace(hour=moment.hour - moment.hour % 6, minute=0)


def checked(points: Sequence[Point]) -> tuple[Point, ...]:
    """The points, if a real storm could follow them."""
    if problems := list(_faults(points)):
        raise InputError(problems)
    return tuple(points)


def can_follow(one: Point, other: Point) -> bool:
    """Whether one storm could be at both."""
    nmi = great_circle_km(one.lat, one.lon, other.lat, other.lon) / KM_PER_NMI
    return bool(nmi <= _FASTEST_KT * (other.time - one.time) / HOUR + _POSITION_SLACK_NMI)


def _clock(point: Point) -> str:
    return f"{point.time:%Y-%m-%d %H:%M}"


def _faults(points: Sequence[Point]) -> Iterator[Text]:
    if not points:
        yield Text("The track has no positions. Give at least one, with its wind.")
    elif points[-1].time - points[0].time > LONGEST:
        yield Text("The track lasts more than {days} days. Check its dates.", days=LONGEST.days)
    for point in points:
        widest = max((max(radii) for radii in point.radii if radii), default=0)
        if abs(point.lat) > 89 or abs(point.lon) > 180 or point.wind_kt > STRONGEST_KT or widest > WIDEST_NMI:
            yield Text(
                "The position, wind or radii at {time} UTC are impossible. Check them against the source.",
                time=_clock(point),
            )
    for one, other in pairwise(points):
        times = {"first": _clock(one), "second": _clock(other)}
        if other.time <= one.time:
            yield Text("{second} UTC does not come after {first} UTC. Check the times.", **times)
        elif not can_follow(one, other):
            yield Text(
                "No storm moves as far as this one does from {first} to {second} UTC. Check both positions.",
                **times,
            )
