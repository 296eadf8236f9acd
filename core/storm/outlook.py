"""What a storm means for a case: odds, scenarios and a suggested Γ."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..case.model import LEAST_THREAT, Case, Disruption, Fix
from ..case.network import network_of
from ..geo.sphere import vectors
from ..runtime.arrays import Flags, Floats
from ..runtime.progress import UNWATCHED, Watch
from .closures import ports_of
from .ensemble import DEFAULT_SEED, draw
from .impact import Impact
from .odds import Odds, odds_of
from .past_track import Past, past_of, remembering
from .scenario_reduction import FORECAST_BANDS, Bands, representatives
from .track import HOUR, Storm
from .winds import GALE_KT, Winds, winds_at

_GAMMA_SHARE = 0.9
# To the kilogram.
_DECIMALS = 3


@dataclass(frozen=True, eq=False)
class Draft:
    """A scenario that is yet to be named. `wind_kt` and `extra`, the tonnes above baseline, are by place."""

    probability: float
    wind_kt: Floats
    extra: Floats
    disruptions: tuple[Disruption, ...]

    @property
    def longest_closure(self) -> float | None:
        """In hours, of the places that reopen."""
        return max((each.closed_hours for each in self.disruptions if each.closed_hours), default=None)

    def demand(self, case: Case) -> dict[str, float]:
        """The whole need of each place that needs more than its baseline."""
        return {
            case.places[at].id: round(case.places[at].baseline + float(self.extra[at]), 6)
            for at in np.flatnonzero(self.extra)
        }


@dataclass(frozen=True, eq=False)
class Outlook:
    """
    drafts: the most harmful first.
    gamma: of the tracks that hit a threatened place with a surge, nine in ten hit no more of them than this.
    expected_extra: the mean tonnes above baseline, over every track.
    past, blown_kt: where the storm has been, and the wind that it has brought to each place. Every track counts it.
    past_track: what the case is to keep of the storm.
    winds_to_beat: by place, the arrival that trucks must stay ahead of. None once the winds are over.
    """

    storm: Storm
    impact: Impact
    tracks: int
    odds: Odds
    drafts: tuple[Draft, ...]
    gamma: int
    expected_extra: float
    past: Past | None
    blown_kt: Floats
    past_track: tuple[Fix, ...]
    winds_to_beat: tuple[datetime | None, ...]

    @property
    def already_hit(self) -> Flags:
        return self.blown_kt >= self.impact.hit_kt

    @property
    def threatened(self) -> Flags:
        return self.odds.hit >= LEAST_THREAT


def outlook_for(
    case: Case, storm: Storm, impact: Impact, seed: int = DEFAULT_SEED, watch: Watch = UNWATCHED
) -> Outlook:
    network = network_of(case)
    places = vectors([place.lat for place in case.places], [place.lon for place in case.places])
    winds, past = winds_at(draw(storm, seed), places, watch), past_of(case, storm)
    blown_kt, coming = np.zeros(len(places)), odds_of(storm, winds, impact.hit_kt)
    if past:
        blown = winds_at(draw(past.track), places)
        blown_kt = blown.peak_kt[0].astype(float)
        winds = _together(winds, blown, (past.track.origin - storm.origin) / HOUR)
    odds, peak = odds_of(storm, winds, impact.hit_kt) if past else coming, winds.peak_kt
    # Winds that are still blowing began when the past track says.
    to_beat = tuple(
        first if again and again <= storm.issued else again
        for first, again in zip(odds.arrival, coming.arrival, strict=True)
    )

    counted = (odds.hit >= LEAST_THREAT) & (network.surge > 0)
    hits = (peak[:, counted] >= impact.hit_kt).sum(axis=1)
    # CC plans for a strike. Counting the misses would stock nothing for a hurricane that is days away.
    gamma = usual_most(hits[hits > 0]) if hits.any() else 0
    drafts = _distinct(drafts_of(case, peak, impact, FORECAST_BANDS).values())
    expected_extra = float(extra_need(case, peak, impact).sum(axis=1).mean())
    past_track = remembering(case, storm).past_track
    return Outlook(
        storm, impact, len(peak), odds, drafts, gamma, expected_extra, past, blown_kt, past_track, to_beat
    )


def _together(coming: Winds, blown: Winds, start: float) -> Winds:
    """`start` is the lead from which the hours of `blown` count."""
    return replace(
        coming,
        peak_kt=np.maximum(coming.peak_kt, blown.peak_kt),
        arrival=np.minimum(coming.arrival, blown.arrival + np.float32(start)),
    )


def _distinct(drafts: Iterable[Draft]) -> tuple[Draft, ...]:
    """Those with the same damage, and the same winds to the knot, become the most harmful of them."""
    alike = defaultdict(list)
    for draft in drafts:
        alike[np.floor(draft.wind_kt).clip(GALE_KT - 1).tobytes(), draft.disruptions].append(draft)
    return tuple(
        replace(same[0], probability=round(sum(each.probability for each in same), 12))
        for same in alike.values()
    )


def drafts_of(
    case: Case, peak: NDArray[np.float32], impact: Impact, bands: Bands, spare: int = 0
) -> dict[int, Draft]:
    """The few tracks that stand for all, the most harmful first. `peak` is the wind, as tracks × places."""
    network, extra = network_of(case), extra_need(case, peak, impact)
    lost = _reaches(peak[:, network.home], impact.loss_kt) * impact.loss_share
    closed = impact.closing.hours(peak, ports_of(case))
    closed[_reaches(peak, impact.cut_off_kt)] = np.inf
    # A port on the way needs nothing itself, yet closing it matters as much as losing a town.
    at_stake = np.maximum(network.baseline + network.surge, network.surge.mean())
    ever = closed.any(axis=0)
    share_closed = np.minimum(closed[:, ever] / case.settings.period_hours, 1)
    harm = np.hstack([extra[:, extra.any(axis=0)], lost * network.capacity, share_closed * at_stake[ever]])
    struck = extra * (peak >= impact.hit_kt) if spare else None
    return {
        track: Draft(
            share, peak[track].astype(float), extra[track].copy(), _damage(case, lost[track], closed[track])
        )
        for track, share in representatives(harm, bands, struck, spare).items()
    }


def usual_most(hits: ArrayLike) -> int:
    """Nine tracks in ten hit no more places than this."""
    return int(np.quantile(np.asarray(hits), _GAMMA_SHARE, method="inverted_cdf"))


def extra_need(case: Case, peak: NDArray[np.float32], impact: Impact) -> Floats:
    """The tonnes above baseline that these winds cause. The last axis runs over places."""
    return (impact.surge_share(peak) * network_of(case).surge).round(_DECIMALS)


def _reaches(wind_kt: ArrayLike, threshold: float | None) -> Flags:
    return np.asarray(wind_kt) >= (np.inf if threshold is None else threshold)


def _damage(case: Case, lost: Floats, closed: Floats) -> tuple[Disruption, ...]:
    """`closed` is in hours by place, and infinite for one that stays so."""
    shares = np.zeros(len(case.places))
    shares[network_of(case).home] = lost
    return tuple(
        Disruption(
            case.places[at].id,
            float(shares[at]),
            bool(closed[at]),
            float(closed[at]) if 0 < closed[at] < np.inf else None,
        )
        for at in np.flatnonzero((closed > 0) | (shares > 0))
    )
