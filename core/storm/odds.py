"""Each place's chance of strong winds, and when they may arrive."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np

from ..case.model import LEAST_THREAT
from ..runtime.arrays import Floats
from .track import HOUR, THRESHOLDS_KT, Storm
from .winds import Winds

# Trucks leave by the arrival time, so it errs early: few tracks come sooner, and a part of the wait is taken off.
_EARLY_SHARE, MARGIN = 0.02, 0.2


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
    leads = with_margin(first_gales(winds), 0 if storm.exact else MARGIN)
    arrival = tuple(None if np.isnan(lead) else storm.origin + lead * HOUR for lead in leads.tolist())
    return Odds(p34, p50, p64, hit, arrival)


def first_gales(winds: Winds) -> Floats:
    """For each place, the lead that few of the tracks with gales beat. NaN where they are no threat."""
    first, came = np.full(winds.arrival.shape[1], np.nan), np.isfinite(winds.arrival)
    for place in np.flatnonzero(came.mean(axis=0) >= LEAST_THREAT):
        first[place] = np.quantile(winds.arrival[came[:, place], place], _EARLY_SHARE, method="lower")
    return first


def with_margin(leads: Floats, margin: float) -> Floats:
    """In whole hours, with that share of the wait taken off."""
    return np.asarray(np.floor(leads - margin * np.maximum(leads, 0)))
