"""The bundled best tracks of every basin, and the wind that each storm brought to given places."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime
from functools import cache

import numpy as np
import scipy
from numpy.typing import NDArray

from ..geo.sphere import EARTH_RADIUS_NMI, lat_lon, nmi_between, vectors
from ..runtime.arrays import Floats, Indices
from ..runtime.cache import Memory
from ..runtime.resources import DATA
from .ensemble import draw
from .track import HOUR, QUADRANTS, THRESHOLDS_KT, Point, Storm, radii_from
from .wind_radii import widest_gales
from .winds import GALE_KT, peaks_along

FILE = DATA / "storms" / "best_tracks.npz"
# Satellites have watched every basin since 1980. Earlier seasons miss storms, which would skew the count.
SEASONS = range(1980, 2025)
# HURDAT2's, such as AL081988, or IBTrACS's, such as 2013306N07162.
STORM_ID = re.compile(r"(AL|EP|CP)\d{6}|\d{7}[NS]\d{5}")


@dataclass(frozen=True, eq=False)
class Passage:
    """A storm that brought gales. `name` may be blank, `wind_kt` is by place, and `day` is of its peak."""

    id: str
    name: str
    day: date
    wind_kt: NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class _Tracks:
    """`ids` and `names` run over storms. The rest run over positions, with `storm` saying whose each is."""

    ids: list[str]
    names: list[str]
    storm: Indices
    seconds: NDArray[np.int64]
    lat: Floats
    lon: Floats
    wind_kt: Floats
    radii: NDArray[np.int16]


_passages: Memory[tuple[Passage, ...]] = Memory(32, lambda found: sum(each.wind_kt.nbytes for each in found))


def passages(places: Floats) -> tuple[Passage, ...]:
    """Every storm that brought 34 kt to any of `places`, which are unit vectors. The earliest is first."""
    return _passages.recall(places.tobytes(), lambda: tuple(_find_passages(places)))


def _find_passages(places: Floats) -> Iterator[Passage]:
    for storm in _storms_near(places):
        track = draw(storm)
        peak, step = peaks_along(track, places)
        if peak.any():
            # By the sun, since people remember a storm by their own calendar and not by UTC's.
            hours = float(track.leads[step] + lat_lon(track.line[step])[1] / 15)
            yield Passage(storm.id, storm.name, (storm.origin + hours * HOUR).date(), peak)


def _storms_near(places: Floats) -> Iterator[Storm]:
    """Each is cut down to the stretch from which its gales might reach a place."""
    tracks = _tracks()
    at = vectors(tracks.lat, tracks.lon)
    widest = widest_gales(tracks.wind_kt, tracks.radii[:, 0].max(axis=1))
    reach = np.maximum(widest[:-1], widest[1:]) + nmi_between(at[:-1], at[1:]) / 2
    blows = np.maximum(tracks.wind_kt[:-1], tracks.wind_kt[1:]) >= GALE_KT
    legs = np.flatnonzero(blows & (np.diff(tracks.storm) == 0))
    middles = at[legs] + at[legs + 1]
    middles /= np.linalg.norm(middles, axis=1, keepdims=True)
    limit = reach[legs] / EARTH_RADIUS_NMI
    chords, _nearest = scipy.spatial.KDTree(places).query(middles, distance_upper_bound=limit.max())
    near = legs[chords <= limit]
    for storm in np.unique(tracks.storm[near]):
        own = near[tracks.storm[near] == storm]
        points = tuple(_point(tracks, row) for row in range(own[0], own[-1] + 2))
        start = points[0].time
        yield Storm(
            tracks.ids[storm], tracks.names[storm], "best track", "", start, start, points, exact=True
        )


def _point(tracks: _Tracks, row: int) -> Point:
    wind = float(tracks.wind_kt[row])
    radii = radii_from(dict(zip(THRESHOLDS_KT, tracks.radii[row].tolist(), strict=True)), wind)
    time = datetime.fromtimestamp(int(tracks.seconds[row]), UTC)
    return Point(time, float(tracks.lat[row]), float(tracks.lon[row]), wind, radii)


@cache
def _tracks() -> _Tracks:
    with np.load(FILE) as stored:
        return _Tracks(
            stored["ids"].tolist(),
            stored["names"].tolist(),
            np.repeat(np.arange(len(stored["ids"])), stored["lengths"]),
            60 * stored["minute_steps"].cumsum(dtype=np.int64),
            stored["lat_tenths"] / 10,
            stored["lon_tenths"] / 10,
            stored["wind_kt"].astype(float),
            stored["radii_nmi"].reshape(-1, len(THRESHOLDS_KT), len(QUADRANTS)),
        )
