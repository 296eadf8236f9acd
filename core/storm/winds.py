"""The wind that each track brings to each place."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..geo.sphere import EARTH_RADIUS_NMI, compass, nmi_between
from ..runtime.arrays import Floats, Indices
from ..runtime.progress import UNWATCHED, Progress, Watch
from ..wording.i18n import Text
from .ensemble import Ensemble
from .track import THRESHOLDS_KT, WIDEST_NMI
from .wind_radii import resized

GALE_KT = THRESHOLDS_KT[0]
# The strongest wind blows out to here, or halfway to the first radius given if that is nearer.
_CORE_NMI = 20.0
# A track's own size makes no radius more than this many times as wide, or as narrow.
_MOST_WIDENED = 4
# The middle of each whole nautical mile.
_DISTANCES: Floats = np.arange(0.5, 2 * WIDEST_NMI, dtype=np.float64)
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


def peaks_along(ensemble: Ensemble, places: Floats) -> tuple[NDArray[np.float32], int]:
    """For an exact storm, each place's peak as `winds_at` gives it, and the step of the highest of all.

    It takes every step at once, which makes hundreds of past storms quick.
    """
    line, radii = ensemble.line, ensemble.radii.swapaxes(1, 2)
    reach = (radii.max(axis=(1, 2)) + 1) * (ensemble.wind_kt >= GALE_KT)
    cosines = np.einsum("sk,kp->sp", line, np.ascontiguousarray(places.T))
    step, place = np.nonzero(cosines > np.cos(reach / EARTH_RADIUS_NMI)[:, None])
    nmi, sector = _bearings(line, step, places[place], cosines[step, place], radii.shape[1])
    miles = nmi.astype(np.intp)
    table = profile(ensemble.wind_kt[:, None], radii, _DISTANCES[: miles.max(initial=0) + 1])
    wind = table[step, sector, miles]
    peak = np.zeros(len(places))
    np.maximum.at(peak, place, wind * (wind >= GALE_KT))
    return peak.astype(np.float32), int(step[wind.argmax()]) if len(wind) else 0


def profile(wind_kt: ArrayLike, radii: Floats, distances: Floats = _DISTANCES) -> Floats:
    """The wind in one sector at each nautical mile from the center, given a radius for each threshold.

    It passes through the radii as a power of the distance, and beyond the last falls as 1 / distance.
    The calm eye is left out: a town under it meets the eyewall first. Leading axes broadcast.
    """
    wind, levels = np.asarray(wind_kt, dtype=float)[..., None], np.array(THRESHOLDS_KT)
    reached = levels <= wind
    known = reached & (radii > 0)
    # A radius of zero says that this sector stays below that wind.
    top = np.where(reached & ~known, levels - 1, wind).min(axis=-1, keepdims=True)
    core = np.where(known, radii / 2, np.inf).min(axis=-1, keepdims=True, initial=_CORE_NMI)
    at, inner, inner_kt = np.log(distances), np.log(core), np.log(np.maximum(top, 1))
    logs = inner_kt
    for level in reversed(range(len(levels))):
        has = known[..., level, None]
        outer = np.log(radii[..., level, None], out=inner.copy(), where=has)
        outer_kt = np.where(has, np.log(levels[level]), inner_kt)
        # Between two equal radii the wind drops in one step.
        to_go = ((outer - at) / np.maximum(outer - inner, 1e-12)).clip(0, 1)
        logs = logs + (outer_kt - inner_kt) * (1 - to_go)
        inner, inner_kt = outer, outer_kt
    return np.asarray(np.exp(logs - np.maximum(at - inner, 0)).round(6))


def _gales(ensemble: Ensemble, step: int, places: Floats) -> tuple[NDArray[np.intp], Floats]:
    """The cells of tracks × places with at least 34 kt at this step, and their wind."""
    centers, wider = ensemble.centers[step], ensemble.wider[step]
    strengths, strength = np.unique(ensemble.track_kt[step], return_inverse=True)
    radii = resized(ensemble.radii[step], ensemble.wind_kt[step], strengths).swapaxes(1, 2)
    widest = (radii.max(axis=(1, 2)) + 1) * (strengths >= GALE_KT)
    # Most pairs are far apart. Ruling them out first is what makes thousands of places quick.
    reach = _widened(widest[strength], wider)
    line = ensemble.line[step]
    near = np.flatnonzero(nmi_between(places, line) <= (nmi_between(centers, line) + reach).max())
    if not (len(near) and widest.any()):
        return np.empty(0, np.intp), np.empty(0)
    cosines = np.einsum("tk,kp->tp", centers, np.ascontiguousarray(places[near].T))
    track, column = np.nonzero(cosines > np.cos(reach / EARTH_RADIUS_NMI)[:, None])
    place = near[column]

    nmi, sector = _bearings(centers, track, places[place], cosines[track, column], radii.shape[1])
    nmi = _widened(nmi, -wider[track])
    miles, row = np.minimum(nmi.astype(np.intp), len(_DISTANCES) - 1), strength[track]
    distances = _DISTANCES[: miles.max(initial=0) + 1]
    # Both give the same wind. A table pays only when there are nearly as many pairs as it has cells.
    if len(miles) > len(strengths) * radii.shape[1] * len(distances) / 2:
        wind = profile(strengths[:, None], radii, distances)[row, sector, miles]
    else:
        wind = profile(strengths[row], radii[row, sector], distances[miles, None])[:, 0]
    felt = wind >= GALE_KT
    return (track * len(places) + place)[felt], wind[felt]


def _widened(nmi: Floats, wider: Floats) -> Floats:
    """Adds to the square root, so that a small core can double where wide gales cannot. `-wider` undoes it."""
    moved = np.maximum(np.sqrt(nmi) + wider, 0) ** 2
    return np.asarray(moved.clip(nmi / _MOST_WIDENED, nmi * _MOST_WIDENED))


def _bearings(
    centers: Floats, which: Indices, there: Floats, cosines: Floats, sectors: int
) -> tuple[Floats, Indices]:
    """For pairs of a center and a place, the nautical miles between them and the place's sector."""
    nmi = EARTH_RADIUS_NMI * np.arccos(np.minimum(cosines, 1))
    east, north = (np.einsum("nk,nk->n", way[which], there) for way in compass(centers))
    if sectors == _QUADRANT.size:
        return nmi, _QUADRANT[(east >= 0).view(np.uint8), (north >= 0).view(np.uint8)]
    return nmi, np.floor(np.arctan2(east, north) * (sectors / (2 * np.pi))).astype(np.intp) % sectors
