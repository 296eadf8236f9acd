"""Lanes for the places and centers that a change brings into a case with a lanes table.

A straight line knows nothing of seas and mountains, but a listed lane does. So an estimate starts from the
listed lane, in either direction, whose ends are nearest to its own, and adds the difference in length.
By land, no water may lie between those ends, and a lane with no such guide goes round the sea.
"""

from dataclasses import replace

import numpy as np

from ..case.model import Case, Lane
from ..case.network import lane_between, usual_rate
from ..geo.sphere import great_circle_km

# A listed lane is a guide while the gaps at its two ends are at most this share of the trip.
_MOST_GAP = 2 / 3


def pairs_to_estimate(before: Case, after: Case) -> list[tuple[str, str]]:
    """The centers and places with no lane because one is new, or with an estimate that is out of date."""
    if after.lanes is None:
        return []
    old = {place.id: (place.lat, place.lon) for place in before.places}
    new = [place.id for place in after.places if place.id not in old]
    moved = {place.id for place in after.places if old.get(place.id) not in (None, (place.lat, place.lon))}
    missing = [
        (center, place)
        for center in after.center_index
        for place in (new if center in before.center_index else after.place_index)
    ]
    rerouted = after.settings.estimates == "by land" and after.crossings != before.crossings
    guessed = ((lane.center, lane.place) for lane in after.lanes if lane.estimated and not lane.measured)
    stale = (pair for pair in guessed if rerouted or not moved.isdisjoint(pair))
    pairs = [*missing, *stale]
    return [(center, place) for center, place in pairs if center != place]


def estimated_pairs(case: Case) -> list[tuple[str, str]]:
    return [(lane.center, lane.place) for lane in case.lanes or () if lane.estimated]


def with_estimates(case: Case, pairs: list[tuple[str, str]]) -> Case | None:
    """None if the case counts money, but has neither a cost for each km nor a lane to take one from."""
    if not pairs:
        return case
    estimator = _Estimator(case)
    if (rate := estimator.rate()) is None:
        return None
    guides = {pair: estimator.guide(*pair) for pair in pairs}
    by_land = _by_land(case, guides, rate) if case.settings.estimates == "by land" else {}
    lanes = {(lane.center, lane.place): lane for lane in case.lanes or ()}
    for pair, guide in guides.items():
        lane = by_land.get(pair) or estimator.lane(*pair, guide, rate)
        if (own := lanes.get(pair)) and own.measured:
            lane = replace(own, cost=lane.cost if own.km is None else round(own.km * rate, 6))
        lanes[pair] = lane if case.counts_money else replace(lane, cost=None)
    return replace(case, lanes=tuple(lanes.values()))


def _by_land(
    case: Case, guides: dict[tuple[str, str], Lane | None], rate: float
) -> dict[tuple[str, str], Lane]:
    """The lanes that take a crossing, or whose guide is missing or across the water."""
    from ..case.land_routes import positions
    from ..geo.overland import stays_on_land

    index, points = case.place_index, positions(case)
    unlisted = replace(case, lanes=None, settings=replace(case.settings, cost_per_t_km=rate))
    gaps = {
        pair: [*zip(pair, (guide.center, guide.place), strict=True)]
        for pair, guide in guides.items()
        if guide
    }
    ends = sorted({own for both in gaps.values() for own, other in both if own != other})
    dry = dict(zip(ends, stays_on_land(points[[index[end] for end in ends]], points), strict=True))
    lanes = {}
    for pair in guides:
        lane = lane_between(unlisted, *pair)
        guided = pair in gaps and all(own == other or dry[own][index[other]] for own, other in gaps[pair])
        if lane.via or not guided:
            cost, km, hours = (round(figure or 0.0, 2) for figure in (lane.cost, lane.km, lane.hours))
            lanes[pair] = replace(lane, cost=cost, km=km, hours=hours)
    return lanes


class _Estimator:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._points = np.array([(place.lat, place.lon) for place in case.places])
        self._listed: dict[str, dict[str, Lane]] = {}
        for lane in case.lanes or ():
            if not lane.estimated and lane.center != lane.place:
                self._listed.setdefault(lane.center, {})[lane.place] = lane
        self._nearest_found: dict[tuple[str | None, str], str] = {}

    def rate(self) -> float | None:
        """The cost of a tonne for a km: the setting, or else what the listed lanes usually cost."""
        if not self._case.counts_money:
            return 1.0
        if self._case.settings.cost_per_t_km is not None:
            return self._case.settings.cost_per_t_km
        rates = [
            lane.cost / km
            for lanes in self._listed.values()
            for lane in lanes.values()
            if lane.cost is not None and (km := lane.km or self._km(lane.center, lane.place))
        ]
        return usual_rate(rates)

    def lane(self, center: str, place: str, guide: Lane | None, rate: float) -> Lane:
        speed, direct = self._case.settings.speed_kmh, self._km(center, place)
        guide = guide or Lane(center, place, direct * rate)
        guide_direct = self._km(guide.center, guide.place)
        guide_km = guide_direct if guide.km is None else guide.km
        guide_hours = guide_km / speed if guide.hours is None else guide.hours

        def adjusted(listed: float, per_km: float) -> float:
            least = min(listed, direct * per_km)
            return round(max(least, listed + (direct - guide_direct) * per_km), 2)

        return Lane(
            center,
            place,
            cost=adjusted(guide_km * rate if guide.cost is None else guide.cost, rate),
            km=adjusted(guide_km, 1),
            hours=adjusted(guide_hours, 1 / speed),
            via=tuple(stop for stop in guide.via if stop not in (center, place)),
            estimated=True,
            by_sea=guide.by_sea,
        )

    def guide(self, center: str, place: str) -> Lane | None:
        if not self._listed:
            return None
        back = self._lane_near(place, center)
        back = replace(back, center=back.place, place=back.center, via=back.via[::-1])

        def gap(lane: Lane) -> float:
            return self._km(center, lane.center) + self._km(lane.place, place)

        best = min(self._lane_near(center, place), back, key=gap)
        return best if gap(best) <= _MOST_GAP * self._km(center, place) else None

    def _lane_near(self, start: str, end: str) -> Lane:
        center = self._nearest(start)
        return self._listed[center][self._nearest(end, center)]

    def _nearest(self, place: str, center: str | None = None) -> str:
        """Among the ends of this center's listed lanes or, with no center, among the centers with any."""
        among = self._listed if center is None else self._listed[center]
        if place in among:
            return place
        if (center, place) not in self._nearest_found:
            index, ids = self._case.place_index, list(among)
            others = self._points[[index[each] for each in ids]]
            lat, lon = self._points[index[place]]
            km = great_circle_km(lat, lon, others[:, 0], others[:, 1])
            self._nearest_found[center, place] = ids[km.argmin()]
        return self._nearest_found[center, place]

    def _km(self, start: str, end: str) -> float:
        a, b = self._case.place(start), self._case.place(end)
        return self._case.settings.road_factor * float(great_circle_km(a.lat, a.lon, b.lat, b.lon))
