"""The wind that each track brings to each place."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ..case.network import Floats
from ..geo.sphere import EARTH_RADIUS_NMI, compass, nmi_between
from ..i18n import Text
from ..progress import UNWATCHED, Progress, Watch
from .ensemble import Ensemble
from .track import THRESHOLDS_KT, WIDEST_NMI

GALE_KT = THRESHOLDS_KT[0]
# The strongest wind blows out to here, or halfway to the first radius given if that is nearer.
_CORE_NMI = 20.0
# The middle of each whole nautical mile.
_DISTANCES = np.arange(2 * WIDEST_NMI) + 0.5
# By whether the place lies to the east, and then to the north.
_QUADRANT = np.array([[2, 3], [1, 0]])


@dataclass(frozen=True, eq=False)
class Winds:
    """Tracks × places. Below 34 kt, the peak is zero and the arrival, in hours of lead time, is infinite."""

    peak_kt: NDArray[np.float32]
    arrival: NDArray[np.float32]


def winds_at(ensemble: Ensemble, places: Floats, watch: Watch = UNWATCHED) -> Winds:
    """`places` are unit vectors. It is never stopped early, since half a track would give false odds."""
    shape = ensemble.centers.shape[1], len(places)
    peak, arrival = np.zeros(shape, np.float32), np.full(shape, np.inf, np.float32)
    for step, lead in enumerate(ensemble.leads):
        if step % 10 == 0:
            watch.report(Progress(Text("Following each track"), step / len(ensemble.leads)))
        cells, wind = _gales(ensemble, step, places)
        peak.ravel()[cells] = np.maximum(peak.ravel()[cells], wind)
        arrival.ravel()[cells] = np.minimum(arrival.ravel()[cells], lead)
    return Winds(peak, arrival)


def profile(wind_kt: float, radii: Floats) -> Floats:
    """The wind in one quadrant at each nautical mile from the center, given a radius for each threshold.

    It passes through the radii as a power of the distance, and beyond the last falls as 1 / distance.
    The calm eye is left out: a town under it meets the eyewall first.
    """
    levels = [(radius, kt) for radius, kt in zip(radii, THRESHOLDS_KT, strict=True) if kt <= wind_kt]
    # A radius of zero says that this quadrant stays below that wind.
    top = min([wind_kt, *(kt - 1 for radius, kt in levels if radius <= 0)])
    knots = [(radius, kt) for radius, kt in reversed(levels) if radius > 0]
    core = min([_CORE_NMI, *(radius / 2 for radius, _kt in knots)])
    distances, winds = np.log([(core, max(top, 1)), *knots]).T
    at = np.log(_DISTANCES)
    return np.asarray(np.exp(np.interp(at, distances, winds) - np.maximum(at - distances[-1], 0)).round(6))


def _gales(ensemble: Ensemble, step: int, places: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The cells of tracks × places with at least 34 kt at this step, and their wind."""
    centers, strength = ensemble.centers[step], ensemble.strength[step]
    table = np.array([profile(ensemble.wind_kt[step], radii) for radii in ensemble.radii[step].T])
    # Most pairs are far apart. Ruling them out first is what makes thousands of places quick.
    reach = np.searchsorted(-table.max(axis=0), -GALE_KT / np.maximum(strength, 1e-9), side="right")
    line = ensemble.line[step]
    near = np.flatnonzero(nmi_between(places, line) <= (nmi_between(centers, line) + reach).max())
    cosines = np.einsum("tk,kp->tp", centers, np.ascontiguousarray(places[near].T))
    track, column = np.nonzero(cosines > np.cos(reach / EARTH_RADIUS_NMI)[:, None])
    place = near[column]

    miles = (EARTH_RADIUS_NMI * np.arccos(np.minimum(cosines[track, column], 1))).astype(np.intp)
    there = places[place]
    east, north = (np.einsum("nk,nk->n", way[track], there) >= 0 for way in compass(centers))
    quadrant = _QUADRANT[east.view(np.uint8), north.view(np.uint8)]
    wind = table[quadrant, np.minimum(miles, len(_DISTANCES) - 1)] * strength[track]
    felt = wind >= GALE_KT
    return (track * len(places) + place)[felt], wind[felt]
