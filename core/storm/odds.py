"""Each place's chance of strong winds, and when they may arrive."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from ..case.model import LEAST_THREAT
from ..runtime.arrays import Floats
from .track import HOUR, THRESHOLDS_KT, Storm
from .winds import Winds

_EARLY_SHARE = 0.1


@dataclass(frozen=True, eq=False)
class Odds:
    """Each runs over the places.

    arrival: the earliest likely time of 34 kt winds. Of the tracks that bring them, one in ten is earlier.
        None where their chance is too small to be a threat.
    """

    p34: Floats
    p50: Floats
    p64: Floats
    hit: Floats
    arrival: tuple[datetime | None, ...]

    @property
    def chances(self) -> dict[int, Floats]:
        return dict(zip(THRESHOLDS_KT, (self.p34, self.p50, self.p64), strict=True))


def odds_of(storm: Storm, winds: Winds, hit_kt: float) -> Odds:
    p34, p50, p64, hit = ((winds.peak_kt >= kt).mean(axis=0) for kt in (*THRESHOLDS_KT, hit_kt))
    arrival = tuple(
        # Rounded down to the hour, on the safe side.
        storm.origin + math.floor(np.quantile(leads[np.isfinite(leads)], _EARLY_SHARE, method="lower")) * HOUR
        if chance >= LEAST_THREAT
        else None
        for chance, leads in zip(p34, winds.arrival.T, strict=True)
    )
    return Odds(p34, p50, p64, hit, arrival)
