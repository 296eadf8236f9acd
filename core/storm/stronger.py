"""A stress test: the same storm, two Saffir–Simpson categories stronger."""

from dataclasses import replace

import numpy as np

from ..geo.land import is_land
from ..runtime.arrays import Floats
from .decay import BACKGROUND_KT
from .track import STRONGEST_KT, THRESHOLDS_KT, WIDEST_NMI, Storm, radii_from
from .wind_radii import full_radii, typical_radii

# A remnant stays one. Then where a tropical storm and categories 1 to 4 begin, and the wind two steps up.
_FROM_KT = 0, 30, 34, 64, 83, 96, 113, STRONGEST_KT
_TO_KT = 0, 30, 83, 96, 113, 137, 155, STRONGEST_KT


def two_categories_stronger(storm: Storm) -> Storm:
    """The track stays, and so does what a forecast reports as past. The radii grow as a typical storm's do."""
    wind = np.array([point.wind_kt for point in storm.points], dtype=float)
    raised = _raised(storm, wind)
    typical = typical_radii(raised)[..., None]
    grown = full_radii(storm) * typical / typical_radii(wind)[..., None]
    radii = np.where(grown > 0, grown, typical).round().clip(max=WIDEST_NMI)
    points = (
        point
        if kt == point.wind_kt or (storm.kind == "forecast" and point.time <= storm.issued)
        else replace(point, wind_kt=kt, radii=radii_from(dict(zip(THRESHOLDS_KT, own, strict=True)), kt))
        for point, kt, own in zip(storm.points, raised.tolist(), radii.tolist(), strict=True)
    )
    return replace(storm, points=tuple(points))


def _raised(storm: Storm, wind: Floats) -> Floats:
    """Over land, the storm keeps the same share of its landfall strength as it did before."""
    raised = np.interp(wind, _FROM_KT, _TO_KT)
    excess = np.maximum(wind - BACKGROUND_KT, 0)
    inland = is_land(*np.array([(point.lat, point.lon) for point in storm.points]).T)
    for at in np.flatnonzero(inland[1:]) + 1:
        if excess[at] < excess[at - 1]:
            raised[at] = wind[at] + (raised[at - 1] - wind[at - 1]) * excess[at] / excess[at - 1]
    return raised.round().clip(wind, STRONGEST_KT)
