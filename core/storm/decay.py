"""How land weakens a storm: Kaplan and DeMaria's (1995) exponential decay, by the mile instead of the hour."""

import numpy as np

from ..geo.land import is_land
from ..geo.sphere import lat_lon, nmi_between
from ..runtime.arrays import Floats
from .track import Storm

# Over land, the wind falls toward this.
BACKGROUND_KT = 26.7
# A storm feeds on the sea under all of its core, so a cape or an island takes less from it than a continent.
# These are degrees north and east of the center: 45 nautical miles each way.
_CORE = 0.75 * np.array([(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1)])


def share_left(centers: Floats, leads: Floats, now: float, decay_nmi: float) -> Floats:
    """The share of its wind above the background that land has left a storm. Steps run along the first axis.

    It moves toward the share of the core that is at sea, by 63% in every `decay_nmi`. That starts at the lead
    `now`, since the wind reported then has already paid for the land behind it.
    """
    lat, lon = lat_lon(centers)
    parallel = np.cos(np.radians(lat))
    sea = np.mean([~is_land(lat + north, lon + east / parallel) for north, east in _CORE], axis=0)
    lasting = np.exp(-nmi_between(centers[:-1], centers[1:]) / decay_nmi)
    left = np.ones(sea.shape)
    for step in np.flatnonzero(leads > now):
        left[step] = sea[step] + (left[step - 1] - sea[step]) * lasting[step - 1]
    return left


def weakened(wind_kt: Floats, left: Floats) -> Floats:
    return np.asarray(wind_kt - np.maximum(wind_kt - BACKGROUND_KT, 0) * (1 - left))


def wind_at_sea(storm: Storm, leads: Floats, left: Floats) -> Floats:
    """The forecast's wind at each step, had its line met no land. `left` is the line's `share_left`.

    The land's toll is given back, but never beyond the strength that the storm had before it.
    """
    wind = np.array([point.wind_kt for point in storm.points], dtype=float)
    restored = BACKGROUND_KT + (wind - BACKGROUND_KT) / np.interp(storm.leads, leads, left)
    for at in range(1, len(wind)):
        wind[at] = max(wind[at], min(wind[at - 1], restored[at]))
    return np.asarray(np.interp(leads, storm.leads, wind))
