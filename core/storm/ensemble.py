"""Tracks and intensities drawn around a forecast, after DeMaria et al. (2009), doi:10.1175/2009WAF2222286.1."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..geo.sphere import moved, nmi_between, vectors
from ..runtime.arrays import Floats
from .forecast_errors import mean_track_error, mean_wind_error
from .track import STRONGEST_KT, Storm
from .wind_radii import full_radii

TRACKS = 1000
DEFAULT_SEED = 0

# A track that is off to one side tends to stay there: errors this many hours apart correlate this well.
_KNOT_HOURS, _CORRELATION = 12, 0.9
# Track errors follow Student's t. With normal ones of the right mean, too few positions lie in NHC's cone.
_FREEDOM = 5
# A weaker storm's wind error shrinks in proportion, or dying remnants would often revive.
_FULL_ERROR_KT = 50
# Short enough that the storm's core cannot jump over a town.
_STEP_HOURS, _STEP_NMI = 1, 10


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Every array runs over time steps first.

    leads: hours from the storm's origin.
    line, wind_kt, radii: the forecast itself.
    centers, strength: for each track, its position and its wind as a multiple of the forecast's.
    """

    leads: Floats
    line: Floats
    wind_kt: Floats
    radii: Floats
    centers: Floats
    strength: Floats


def draw(storm: Storm, seed: int = DEFAULT_SEED, tracks: int = TRACKS) -> Ensemble:
    """An exact storm gives its one track."""
    given = vectors([point.lat for point in storm.points], [point.lon for point in storm.points])
    leads = _steps(storm.leads, given)
    line = _between(leads, storm.leads, given)
    line /= np.linalg.norm(line, axis=1, keepdims=True)
    wind = _between(leads, storm.leads, np.array([point.wind_kt for point in storm.points]))
    radii = _between(leads, storm.leads, full_radii(storm))
    if storm.exact:
        return Ensemble(leads, line, wind, radii, line[:, None], np.ones((len(leads), 1)))

    random = np.random.default_rng(seed)
    # One factor for a whole track: some forecasts are simply harder than others.
    hardness = np.sqrt(_FREEDOM / random.chisquare(_FREEDOM, tracks))
    east, north, stronger = _wandering(random, leads, tracks)
    # Scaled so that the mean error of this very sample is NHC's.
    scale = (
        hardness * (mean_track_error(storm, leads) / (hardness * np.hypot(east, north)).mean(axis=1))[:, None]
    )
    share = mean_wind_error(storm, leads) / np.maximum(wind, _FULL_ERROR_KT) / np.abs(stronger).mean(axis=1)
    strength = np.clip(1 + share[:, None] * stronger, 0, STRONGEST_KT / np.maximum(wind, 1)[:, None])
    return Ensemble(leads, line, wind, radii, moved(line[:, None], scale * east, scale * north), strength)


def _steps(leads: list[float], positions: Floats) -> Floats:
    legs = zip(pairwise(leads), nmi_between(positions[:-1], positions[1:]), strict=True)
    steps = (
        np.linspace(start, end, math.ceil(max((end - start) / _STEP_HOURS, nmi / _STEP_NMI)), endpoint=False)
        for (start, end), nmi in legs
    )
    return np.concatenate([*steps, leads[-1:]])


def _wandering(random: np.random.Generator, leads: Floats, tracks: int) -> Floats:
    """Three independent autoregressive series for each track, as 3 × steps × tracks."""
    knots = np.arange(0, leads[-1] + _KNOT_HOURS, _KNOT_HOURS)
    noise = random.standard_normal((len(knots), 3, tracks))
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
