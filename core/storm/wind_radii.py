"""Wind radii for every point. NHC forecasts none for the last days, and old best tracks have none."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.arrays import Floats
from ..runtime.resources import DATA
from .track import QUADRANTS, THRESHOLDS_KT, Point, Storm

# How much smaller or larger than the typical storm an estimate may be.
_SIZES = 0.5, 2.0
# Agencies give the largest radius in each quadrant. Its typical one is this share of that.
TYPICAL_SHARE = 0.85


def full_radii(storm: Storm) -> Floats:
    """Points × thresholds × quadrants, in nautical miles, and zero where the wind is not reached.

    A missing radius is the typical one for the wind, scaled to the storm's last known size in that quadrant.
    """
    radii = np.zeros((len(storm.points), len(THRESHOLDS_KT), len(QUADRANTS)))
    size = np.ones(len(QUADRANTS))
    typicals = typical_radii([point.wind_kt for point in storm.points])
    for point, typical, filled in zip(storm.points, typicals, radii, strict=True):
        if point.radii[0]:
            size = np.clip(np.array(point.radii[0]) / typical[0], *_SIZES)
        outer = np.full(len(QUADRANTS), np.inf)
        for level, kt in enumerate(THRESHOLDS_KT):
            if kt <= point.wind_kt:
                filled[level] = point.radii[level] or np.minimum(typical[level] * size, outer)
                outer = filled[level]
    return _nested(radii)


def relative_radii(storm: Storm) -> Floats:
    """`full_radii` as multiples of the typical ones for each point's wind.

    A wind that a point lacks, but a stronger track may have, takes the multiple of the next wind down.
    Below gale force, the storm keeps its last size.
    """
    winds = [point.wind_kt for point in storm.points]
    sizes = full_radii(storm) / typical_radii(winds)[..., None]
    last = np.ones(sizes.shape[1:])
    for wind, size in zip(winds, sizes, strict=True):
        if wind < THRESHOLDS_KT[0]:
            size[:] = last
        else:
            for level in np.flatnonzero(wind < np.array(THRESHOLDS_KT)):
                size[level] = size[level - 1].clip(*_SIZES)
        last = size.clip(*_SIZES)
    return sizes


def resized(radii: Floats, from_kt: float, to_kt: Floats) -> Floats:
    """Thresholds × sectors at one wind become winds × thresholds × sectors, growing as typical radii do."""
    return _nested(radii * (typical_radii(to_kt) / typical_radii(from_kt))[..., None])


def _nested(radii: Floats) -> Floats:
    """Where a stronger wind blows, so does a weaker one."""
    return np.maximum.accumulate(radii[:, ::-1], axis=1)[:, ::-1]


def lacks_radii(point: Point) -> bool:
    return any(
        kt <= point.wind_kt and not radii for kt, radii in zip(THRESHOLDS_KT, point.radii, strict=True)
    )


def widest_gales(wind_kt: Floats, given_nmi: ArrayLike) -> Floats:
    """No gale radius of `full_radii` is larger. `given_nmi` is each point's widest, or zero for none."""
    return np.where(given_nmi, given_nmi, _SIZES[1] * typical_radii(wind_kt)[..., 0])


def typical_radii(wind_kt: ArrayLike) -> Floats:
    """In nautical miles, with a last axis over the thresholds."""
    winds, *columns = _typical_table().T
    at = np.asarray(wind_kt, dtype=float)
    return np.stack([np.interp(at, winds[radii > 0], radii[radii > 0]) for radii in columns], axis=-1)


@cache
def _typical_table() -> Floats:
    return np.loadtxt(DATA / "storms" / "typical_radii.csv", delimiter=",", skiprows=1)
