"""How land weakens a storm: Kaplan and DeMaria's (1995) exponential decay, with rates fitted to NHC's odds."""

import numpy as np

from ..geo.land import is_land
from ..geo.sphere import lat_lon, nmi_between
from ..runtime.arrays import Flags, Floats
from .track import Storm

# Over land, the wind falls toward this.
BACKGROUND_KT = 26.7
# The hours in which the wind above that falls by 63% over land, and in which as much of the loss returns at sea.
_DECAY_HOURS, _RECOVERY_HOURS = 20, 12
# However fast it moves, a storm keeps no more than a floor and a part that fades with the miles run over land.
_FLOOR_KT, _FADING_KT, _FADE_NMI = 20, 120, 130


def weakened(wind_kt: Floats, leads: Floats, centers: Floats, now: float) -> Floats:
    """What is left of winds at sea after the land that each track crosses. Both run over steps × tracks."""
    ashore = is_land(*lat_lon(centers))
    inland = np.zeros(ashore.shape)
    for step, nmi in enumerate(nmi_between(centers[:-1], centers[1:]), 1):
        inland[step] = (inland[step - 1] + nmi) * ashore[step]
    most = np.where(inland > 0, _FLOOR_KT + _FADING_KT * np.exp(-inland / _FADE_NMI), np.inf)
    lost = np.maximum(wind_kt - BACKGROUND_KT, 0) * (1 - _share_left(leads, ashore, now))
    return np.asarray(np.minimum(wind_kt - lost, most))


def wind_at_sea(storm: Storm, leads: Floats, line: Floats, now: float) -> Floats:
    """The forecast's wind at each step, had its line met no land.

    The land's toll is given back, but never beyond the strength that the storm had before it.
    """
    wind = np.array([point.wind_kt for point in storm.points], dtype=float)
    left = np.interp(storm.leads, leads, _share_left(leads, is_land(*lat_lon(line)), now))
    restored = BACKGROUND_KT + (wind - BACKGROUND_KT) / left
    for at in range(1, len(wind)):
        wind[at] = max(wind[at], min(wind[at - 1], restored[at]))
    return np.asarray(np.interp(leads, storm.leads, wind))


def _share_left(leads: Floats, ashore: Flags, now: float) -> Floats:
    """Decay starts at the lead `now`, since the wind reported then has already paid for the land behind it."""
    left = np.ones(ashore.shape)
    for step, hours in enumerate(np.diff(np.maximum(leads, now)), 1):
        decayed = left[step - 1] * np.exp(-hours / _DECAY_HOURS)
        recovered = 1 - (1 - left[step - 1]) * np.exp(-hours / _RECOVERY_HOURS)
        left[step] = np.where(ashore[step], decayed, recovered)
    return left
