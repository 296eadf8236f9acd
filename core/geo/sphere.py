"""Distances and positions on the globe.

For a unit vector, whose last axis is x, y, z, the date line is nothing special.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.arrays import Floats

KM_PER_NMI = 1.852
EARTH_RADIUS_KM = 6371.0
EARTH_RADIUS_NMI = EARTH_RADIUS_KM / KM_PER_NMI
KM_PER_DEGREE = EARTH_RADIUS_KM * np.pi / 180


def great_circle_km(lat_a: ArrayLike, lon_a: ArrayLike, lat_b: ArrayLike, lon_b: ArrayLike) -> Floats:
    """The haversine distance between points in degrees. Arrays broadcast."""
    phi_a, phi_b = np.radians(lat_a), np.radians(lat_b)
    across = np.radians(lon_b) - np.radians(lon_a)
    haversine = np.sin((phi_b - phi_a) / 2) ** 2 + np.cos(phi_a) * np.cos(phi_b) * np.sin(across / 2) ** 2
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1))))


def lon_near(lon: ArrayLike, middle: float) -> Floats:
    """The same meridians, written within 180° of `middle`: near 179, −179 is 181."""
    return np.asarray(lon + 360 * np.round(np.subtract(middle, lon) / 360))


def unbroken(lon: ArrayLike) -> Floats:
    """The same meridians in the narrowest span, which runs past 180 if they lie on both sides of it."""
    lon = np.asarray(lon, dtype=float)
    ordered = np.sort(lon)
    gaps = np.diff(ordered, prepend=ordered[-1] - 360)
    return np.where(lon < ordered[gaps.argmax()], lon + 360, lon)


def vectors(lat: ArrayLike, lon: ArrayLike) -> Floats:
    phi, lam = np.radians(lat), np.radians(lon)
    return np.stack([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)], axis=-1)


def lat_lon(at: Floats) -> tuple[Floats, Floats]:
    return np.degrees(np.arcsin(at[..., 2].clip(-1, 1))), np.degrees(np.arctan2(at[..., 1], at[..., 0]))


def compass(at: Floats) -> tuple[Floats, Floats]:
    """The unit vectors that point east and north from there."""
    east = np.cross([0.0, 0.0, 1.0], at)
    east /= np.linalg.norm(east, axis=-1, keepdims=True)
    return east, np.cross(at, east)


def moved(at: Floats, east_nmi: Floats, north_nmi: Floats) -> Floats:
    """Along the great circle. Arrays broadcast."""
    east, north = compass(at)
    step = (east * east_nmi[..., None] + north * north_nmi[..., None]) / EARTH_RADIUS_NMI
    angle = np.linalg.norm(step, axis=-1, keepdims=True)
    return np.asarray(at * np.cos(angle) + step * np.sinc(angle / np.pi))


def nmi_between(one: Floats, other: Floats) -> Floats:
    chord = np.linalg.norm(one - other, axis=-1)
    return np.asarray(2 * EARTH_RADIUS_NMI * np.arcsin(np.minimum(chord / 2, 1)))
