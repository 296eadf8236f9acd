"""Each place's chance of strong winds, and when they may arrive."""

import math
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from ..case.model import LEAST_THREAT
from ..runtime.arrays import Floats
from .track import HOUR, THRESHOLDS_KT, Storm
from .winds import Winds

# Trucks leave by the arrival time, so it errs early: few tracks come sooner, and a part of the wait is taken off.
_EARLY_SHARE, _MARGIN = 0.02, 0.17


@dataclass(frozen=True, eq=False)
class Odds:
    """Each runs over the places.

    arrival: the earliest likely time of 34 kt winds. Of the tracks that bring them, under one in fifty is earlier.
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
        _earliest(storm, leads) if chance >= LEAST_THREAT else None
        for chance, leads in zip(p34, winds.arrival.T, strict=True)
    )
    return Odds(p34, p50, p64, hit, arrival)


def _earliest(storm: Storm, leads: Floats) -> datetime:
    lead = np.quantile(leads[np.isfinite(leads)], _EARLY_SHARE, method="lower")
    margin = 0 if storm.exact else _MARGIN * max(lead, 0)
    return storm.origin + math.floor(lead - margin) * HOUR
