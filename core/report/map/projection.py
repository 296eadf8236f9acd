"""Web Mercator, in Leaflet's pixels: x runs east, y south, and each zoom level doubles both."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...geo.sphere import KM_PER_DEGREE
from ...runtime.arrays import Floats

LatLon = tuple[float, float]
# The south-west and north-east corners.
Bounds = tuple[LatLon, LatLon]
Size = tuple[float, float]

WORLD_PIXELS = 256
MOST_LATITUDE = 85.0
LEAST_SPAN_DEGREES = 0.02


def project(points: ArrayLike, zoom: float) -> Floats:
    """Rows of latitude and longitude as rows of x and y."""
    lat, lon = np.asarray(points, dtype=float).reshape(-1, 2).T
    northing = np.arcsinh(np.tan(np.radians(lat.clip(-MOST_LATITUDE, MOST_LATITUDE))))
    world = np.column_stack([0.5 + lon / 360, 0.5 - northing / (2 * np.pi)])
    return np.asarray(world * WORLD_PIXELS * 2**zoom)


def bounds_of(points: ArrayLike) -> Bounds:
    """The box around the points. Even one point gets a box that a view can fit."""
    south, west = np.min(points, axis=0) - LEAST_SPAN_DEGREES / 2
    north, east = np.max(points, axis=0) + LEAST_SPAN_DEGREES / 2
    return (float(south), float(west)), (float(north), float(east))


def fitting_zoom(bounds: Bounds, size: Size) -> float:
    extent = np.ptp(project(bounds, 0), axis=0)
    return float(-np.log2((extent / np.maximum(size, 1)).max()))


@dataclass(frozen=True, slots=True)
class Frame:
    """A rectangle of `size` pixels with `bounds` in its middle."""

    bounds: Bounds
    zoom: float
    size: Size

    @classmethod
    def fitting(cls, bounds: Bounds, size: Size, margin: Size) -> "Frame":
        room = size[0] - 2 * margin[0], size[1] - 2 * margin[1]
        return cls(bounds, fitting_zoom(bounds, room), size)

    @classmethod
    def at_zoom(cls, bounds: Bounds, zoom: float, margin: Size) -> "Frame":
        width, height = np.ptp(project(bounds, zoom), axis=0) + 2 * np.array(margin)
        return cls(bounds, zoom, (width, height))

    @property
    def km_per_pixel(self) -> float:
        lat = np.mean(self.bounds, axis=0)[0]
        return float(360 * KM_PER_DEGREE * np.cos(np.radians(lat)) / (WORLD_PIXELS * 2**self.zoom))

    def pixels(self, points: ArrayLike) -> Floats:
        """Measured from the frame's top left corner."""
        corner = project(self.bounds, self.zoom).mean(axis=0) - np.array(self.size) / 2
        return np.asarray(project(points, self.zoom) - corner)
