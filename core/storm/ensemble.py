"""Tracks and intensities drawn around a forecast, after DeMaria et al. (2009), doi:10.1175/2009WAF2222286.1."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..geo.sphere import moved, nmi_between, vectors
from ..runtime.arrays import Floats
from .decay import share_left, weakened, wind_at_sea
from .forecast_errors import mean_track_error, mean_wind_error
from .track import QUADRANTS, STRONGEST_KT, Storm
from .wind_radii import TYPICAL_SHARE, full_radii, relative_radii, typical_radii

TRACKS = 1000
DEFAULT_SEED = 0

# A track that is off to one side tends to stay there: errors this many hours apart correlate this well.
_KNOT_HOURS, _CORRELATION = 12, 0.9
# Track errors follow Student's t. With normal ones of the right mean, too few positions lie in NHC's cone.
_FREEDOM = 5
# Wind errors follow Johnson's SU law, since storms surprise upward. `scripts.backtest tail` fits its shape.
_WIND_SKEW, _WIND_TAILS = -0.45, 1.84
# Agencies give winds in these steps, and tracks that share a wind share its profile.
_WIND_STEP_KT = 5
# Storms tend to grow. A radius wider than the typical one keeps this share of its excess, and a narrower one
# catches up. NHC's odds alone would have it lower, and the best tracks alone higher.
_EXCESS_KEPT = 2 / 3
# A drawn storm's radii pass smoothly from one quadrant's to the next, over this many sectors.
_SECTORS = 20
# Short enough that the storm's core cannot jump over a town.
_STEP_HOURS, _STEP_NMI = 1, 10


@dataclass(frozen=True)
class Parameters:
    """What `scripts.backtest fit` chooses.

    decay_nmi: the run over land that takes 63% of a storm's wind above the background.
    size_hours: the time in which a storm's size goes 63% of the way from the reported one to its own.
    size_spread: the standard deviation that the square root of a radius, in nautical miles, builds up to.
    """

    decay_nmi: float
    size_hours: float
    size_spread: float


FITTED = Parameters(decay_nmi=107, size_hours=13.8, size_spread=2.75)


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Every array runs over time steps first.

    leads: hours from the storm's origin.
    line, wind_kt: the forecast itself.
    radii: how far each threshold typically reaches in each sector, clockwise from north, for a storm of `wind_kt`.
        An exact storm's sectors are the four quadrants.
    centers, track_kt, wider: for each track, its position, its strongest wind, and what it adds to the square
        root of each radius.
    """

    leads: Floats
    line: Floats
    wind_kt: Floats
    radii: Floats
    centers: Floats
    track_kt: Floats
    wider: Floats


def draw(
    storm: Storm, seed: int = DEFAULT_SEED, tracks: int = TRACKS, parameters: Parameters = FITTED
) -> Ensemble:
    """An exact storm gives its one track. A forecast's tracks start at the earlier position, if it has one."""
    now = storm.leads[0]
    if storm.earlier and not storm.exact:
        storm = replace(storm, points=(storm.earlier, *storm.points))
    given = vectors([point.lat for point in storm.points], [point.lon for point in storm.points])
    leads = _steps(storm.leads, given)
    line = _between(leads, storm.leads, given)
    line /= np.linalg.norm(line, axis=1, keepdims=True)
    wind = _between(leads, storm.leads, np.array([point.wind_kt for point in storm.points]))
    if storm.exact:
        radii = TYPICAL_SHARE * _between(leads, storm.leads, full_radii(storm))
        return Ensemble(leads, line, wind, radii, line[:, None], wind[:, None], np.zeros((len(leads), 1)))

    random = np.random.default_rng(seed)
    # One factor for a whole track: some forecasts are simply harder than others.
    hardness = np.sqrt(_FREEDOM / random.chisquare(_FREEDOM, tracks))
    east, north, stronger, wider = _wandering(random, leads, tracks)
    centers = _strayed(line, hardness * east, hardness * north, mean_track_error(storm, leads))
    on_line, on_tracks = (share_left(path, leads, now, parameters.decay_nmi) for path in (line, centers))
    at_sea = _with_errors(wind_at_sea(storm, leads, on_line), stronger, mean_wind_error(storm, leads))
    track_kt = _WIND_STEP_KT * np.round(weakened(at_sea, on_tracks) / _WIND_STEP_KT)
    changed = 1 - np.exp(-np.maximum(leads - now, 0) / parameters.size_hours)
    radii = _likely_radii(storm, leads, wind, changed)
    wider *= parameters.size_spread * changed[:, None]
    return Ensemble(leads, line, wind, radii, centers, track_kt, wider)


def _strayed(line: Floats, east: Floats, north: Floats, mean_nmi: Floats) -> Floats:
    """This very sample gets the mean error."""
    scale = (mean_nmi / np.hypot(east, north).mean(axis=1))[:, None]
    return moved(line[:, None], scale * east, scale * north)


def _with_errors(wind_kt: Floats, normal: Floats, mean_kt: Floats) -> Floats:
    errors = np.sinh((normal - _WIND_SKEW) / _WIND_TAILS)
    errors -= errors.mean(axis=1, keepdims=True)
    scale = mean_kt / np.abs(errors).mean(axis=1)
    return np.asarray((wind_kt[:, None] + scale[:, None] * errors).clip(0, STRONGEST_KT))


def _likely_radii(storm: Storm, leads: Floats, wind_kt: Floats, changed: Floats) -> Floats:
    """Steps × thresholds × sectors. They are the forecast's where `changed` is 0."""
    given = _between(leads, storm.leads, relative_radii(storm))
    lasting = 1 + _EXCESS_KEPT * np.maximum(given - 1, 0)
    sizes = given + (lasting - given) * changed[:, None, None]
    quadrants, sectors = ((np.arange(count) + 0.5) / count for count in (len(QUADRANTS), _SECTORS))
    blend = [np.interp(sectors, quadrants, one, period=1) for one in np.eye(len(QUADRANTS))]
    return np.asarray(TYPICAL_SHARE * (sizes @ blend) * typical_radii(wind_kt)[..., None])


def _steps(leads: list[float], positions: Floats) -> Floats:
    legs = zip(pairwise(leads), nmi_between(positions[:-1], positions[1:]), strict=True)
    steps = (
        np.linspace(start, end, math.ceil(max((end - start) / _STEP_HOURS, nmi / _STEP_NMI)), endpoint=False)
        for (start, end), nmi in legs
    )
    return np.concatenate([*steps, leads[-1:]])


def _wandering(random: np.random.Generator, leads: Floats, tracks: int) -> Floats:
    """Four independent autoregressive series for each track, as 4 × steps × tracks."""
    knots = np.arange(0, leads[-1] + _KNOT_HOURS, _KNOT_HOURS)
    noise = random.standard_normal((len(knots), 4, tracks))
    for knot in range(1, len(knots)):
        noise[knot] = _CORRELATION * noise[knot - 1] + math.sqrt(1 - _CORRELATION**2) * noise[knot]
    return _between(leads, knots, noise).swapaxes(0, 1)


def _between(leads: Floats, known: ArrayLike, values: Floats) -> Floats:
    """Linear interpolation along the first axis."""
    position = np.interp(leads, np.asarray(known, dtype=float), np.arange(len(values)))
    before = position.astype(int)
    after = np.minimum(before + 1, len(values) - 1)
    weight = (position - before).reshape(-1, *[1] * (values.ndim - 1))
    return np.asarray(values[before] + weight * (values[after] - values[before]))
