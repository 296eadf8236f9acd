"""Tracks and intensities drawn around a forecast, after DeMaria et al. (2009), doi:10.1175/2009WAF2222286.1."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..geo.sphere import compass, moved, nmi_between, vectors
from ..runtime.arrays import Floats
from .decay import weakened, wind_at_sea
from .forecast_errors import mean_track_error, mean_wind_error
from .track import STRONGEST_KT, Storm
from .wind_radii import TYPICAL_SHARE, full_radii, relative_radii, typical_radii

TRACKS = 1000
DEFAULT_SEED = 0

# A track that is off to one side tends to stay there: errors this many hours apart correlate this well.
_KNOT_HOURS, _CORRELATION = 12, 0.9
# Track errors follow Student's t. With normal ones of the right mean, too few positions lie in NHC's cone.
_FREEDOM = 5
# A forecast errs this much more in when a storm comes than in where it passes.
_ALONG_TRACK = 1.35
# Wind errors follow Johnson's SU law, since storms surprise upward. `scripts.backtest tail` fits its shape.
_WIND_SKEW, _WIND_TAILS = -0.45, 1.84
# Agencies give winds in these steps, and tracks that share a wind share its profile.
_WIND_STEP_KT = 5
# A weaker storm's wind error shrinks in proportion, or dying remnants would often revive.
_FULL_ERROR_KT = 50
# The standard deviation of the logarithm of a storm's size, the hours it takes to build up, and where it is cut.
_SIZE_SPREAD, _SIZE_HOURS, _SIZE_DEVIATIONS = 0.57, 24, 2
# The weight left on the forecast's radii, and the hours in which the rest passes to a usual storm's.
# It runs over the thresholds: the gales keep more of their size than the core does.
_OWN_SIZE, _OWN_SIZE_HOURS = np.array([0.55, 0.45, 0.45]), 8
# That storm's radii, as a multiple of the median ones.
_USUAL_SIZE = 1.1
# Short enough that the storm's core cannot jump over a town.
_STEP_HOURS, _STEP_NMI = 1, 10


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Every array runs over time steps first.

    leads: hours from the storm's origin.
    line, wind_kt: the forecast itself.
    radii: how far each threshold typically reaches in each quadrant, for a storm of `wind_kt`.
    centers, track_kt, size: for each track, its position, its strongest wind, and a factor on its inner radii.
    """

    leads: Floats
    line: Floats
    wind_kt: Floats
    radii: Floats
    centers: Floats
    track_kt: Floats
    size: Floats


def draw(storm: Storm, seed: int = DEFAULT_SEED, tracks: int = TRACKS) -> Ensemble:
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
        return Ensemble(leads, line, wind, radii, line[:, None], wind[:, None], np.ones((len(leads), 1)))

    random = np.random.default_rng(seed)
    # One factor for a whole track: some forecasts are simply harder than others.
    hardness = np.sqrt(_FREEDOM / random.chisquare(_FREEDOM, tracks))
    ahead, aside, stronger, wider = _wandering(random, leads, tracks)
    centers = _strayed(line, hardness * (_ALONG_TRACK * ahead + 1j * aside), mean_track_error(storm, leads))
    at_sea = _with_errors(wind_at_sea(storm, leads, line, now), stronger, mean_wind_error(storm, leads))
    track_kt = _WIND_STEP_KT * np.round(weakened(at_sea, leads, centers, now) / _WIND_STEP_KT)
    radii = _likely_radii(storm, leads, wind)
    spread = _SIZE_SPREAD * np.sqrt(1 - np.exp(-np.maximum(leads, 0) / _SIZE_HOURS))
    size = np.exp(spread[:, None] * wider.clip(-_SIZE_DEVIATIONS, _SIZE_DEVIATIONS))
    return Ensemble(leads, line, wind, radii, centers, track_kt, size)


def _strayed(line: Floats, errors: NDArray[np.complex128], mean_nmi: Floats) -> Floats:
    """Real parts lie along the line and imaginary ones across it. This very sample gets the mean error."""
    motion = np.gradient(line, axis=0) if len(line) > 1 else np.zeros_like(line)
    east, north = (np.einsum("sk,sk->s", way, motion) for way in compass(line))
    turned = errors * (np.exp(1j * np.arctan2(north, east)) * mean_nmi / np.abs(errors).mean(axis=1))[:, None]
    return moved(line[:, None], turned.real, turned.imag)


def _with_errors(wind_kt: Floats, normal: Floats, mean_kt: Floats) -> Floats:
    errors = np.sinh((normal - _WIND_SKEW) / _WIND_TAILS)
    errors -= errors.mean(axis=1, keepdims=True)
    scale = mean_kt * np.minimum(wind_kt / _FULL_ERROR_KT, 1) / np.abs(errors).mean(axis=1)
    return np.asarray((wind_kt[:, None] + scale[:, None] * errors).clip(0, STRONGEST_KT))


def _likely_radii(storm: Storm, leads: Floats, wind_kt: Floats) -> Floats:
    """Steps × thresholds × quadrants. They start as reported, and move toward those of a usual storm."""
    own = _OWN_SIZE + (1 - _OWN_SIZE) * np.exp(-np.maximum(leads, 0)[:, None] / _OWN_SIZE_HOURS)
    sizes = _USUAL_SIZE + (_between(leads, storm.leads, relative_radii(storm)) - _USUAL_SIZE) * own[..., None]
    return np.asarray(TYPICAL_SHARE * sizes * typical_radii(wind_kt)[..., None])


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
