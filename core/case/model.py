"""The case: all the input. It is validated at the door, by `checks`, and trusted after it."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Literal

from ..wording.problems import Problem
from .built_in_names import shown_name

Status = Literal["free", "open", "closed"]
CenterRule = Literal["at most", "exactly"]
Estimates = Literal["straight", "by land"]
# The places cut off, each with the hours until it reopens; None if it stays closed.
Closures = Mapping[str, float | None]

# A smaller chance than this is no threat. NHC's maps of wind odds start here too.
LEAST_THREAT = 0.05


@dataclass(frozen=True, slots=True)
class Settings:
    donations: float
    name: str = ""
    currency: str = ""
    budget: float | None = None
    max_centers: int | None = None
    center_rule: CenterRule = "at most"
    gamma: int | None = None
    cost_per_t_km: float | None = None
    road_factor: float = 1.3
    speed_kmh: float = 60.0
    timezone: str | None = None
    costs_are_estimates: bool = False
    illustrative: bool = False
    max_hours: float | None = None
    ration_g: float = 555.0
    truck_t: float = 20.0
    advisory: str = ""
    advisory_utc: str | None = None
    threatened_only: bool = False
    gamma_set_aside: int | None = None
    estimates: Estimates = "straight"
    period_days: float = 7.0
    share_affected: float | None = None
    past_storms: int | None = None
    town_closures: str = ""
    port_closures: str = ""
    stop_hours: float = 0.5
    detour_hours: float = 6.0
    parcel_kg: float | None = None

    @property
    def label(self) -> str:
        return shown_name(self.name)

    @property
    def period_hours(self) -> float:
        return 24 * self.period_days


@dataclass(frozen=True, slots=True)
class Place:
    id: str
    name: str
    lat: float
    lon: float
    baseline: float
    surge: float
    region: str = ""
    population: float | None = None
    hit_chance: float | None = None
    winds_from_utc: str | None = None

    @property
    def threatened(self) -> bool:
        """A place that the forecast did not cover is not known to be safe."""
        return self.hit_chance is None or self.hit_chance >= LEAST_THREAT


@dataclass(frozen=True, slots=True)
class Center:
    place: str
    capacity: float
    opening_cost: float = 0.0
    handling_cost: float = 0.0
    status: Status = "free"
    ready_hours: float = 0.0


@dataclass(frozen=True, slots=True)
class Lane:
    """With no `cost`, a tonne costs the km at the freight rate.

    An `estimated` lane is `measured` if the user gave its km or hours. Only its cost is estimated again.
    """

    center: str
    place: str
    cost: float | None = None
    km: float | None = None
    hours: float | None = None
    via: tuple[str, ...] = ()
    estimated: bool = False
    by_sea: bool = False
    measured: bool = False


@dataclass(frozen=True, slots=True)
class Crossing:
    """A ferry, boat or flight between two places, usable both ways."""

    start: str
    end: str
    hours: float
    cost: float | None = None
    km: float | None = None


@dataclass(frozen=True, slots=True)
class Trucks:
    """A center's trucks of one size. With no `cost_per_km`, a leg costs half of what a full load costs on it."""

    center: str
    trucks: int
    tonnes: float
    cost_per_km: float | None = None


@dataclass(frozen=True, slots=True)
class Disruption:
    """A place that is `cut_off` reopens after `closed_hours`. With None, it stays closed."""

    place: str
    stock_lost: float = 0.0
    cut_off: bool = False
    closed_hours: float | None = None


@dataclass(frozen=True, slots=True)
class Scenario:
    """`probability` is as the user wrote it. `demand` holds totals; a place left out needs its baseline."""

    id: str
    probability: float
    name: str = ""
    donations_share: float = 1.0
    demand: Mapping[str, float] = field(default_factory=dict)
    disruptions: tuple[Disruption, ...] = ()
    from_forecast: bool = False
    set_aside: float | None = None

    @property
    def label(self) -> str:
        return shown_name(self.name, self.id) or self.id


@dataclass(frozen=True, slots=True)
class Fix:
    """A position of a storm. One after `issued_utc` is that advisory's forecast; a best track has no such time.

    radii: nautical miles to the NE, SE, SW and NW, for 34, 50 and 64 kt.
    """

    storm: str
    time_utc: str
    lat: float
    lon: float
    wind_kt: float
    radii: tuple[float | None, ...]
    advisory: str = ""
    issued_utc: str | None = None


@dataclass(frozen=True)
class Case:
    """With `lanes` None, every center reaches every place at a cost estimated from the distance."""

    settings: Settings
    places: tuple[Place, ...]
    centers: tuple[Center, ...]
    lanes: tuple[Lane, ...] | None = None
    scenarios: tuple[Scenario, ...] = ()
    warnings: tuple[Problem, ...] = field(default=(), compare=False, repr=False)
    crossings: tuple[Crossing, ...] = ()
    fleet: tuple[Trucks, ...] = ()
    past_track: tuple[Fix, ...] = ()

    @cached_property
    def counts_money(self) -> bool:
        """False with no freight rate and no lane costs: transport is then counted in tonne-kilometres."""
        return self.settings.cost_per_t_km is not None or self.has_lane_costs

    @property
    def has_lane_costs(self) -> bool:
        """True of an empty lanes table too, as format 1 had it."""
        return self.lanes == () or any(lane.cost is not None for lane in self.lanes or ())

    @cached_property
    def place_index(self) -> Mapping[str, int]:
        return {place.id: index for index, place in enumerate(self.places)}

    @cached_property
    def center_index(self) -> Mapping[str, int]:
        return {center.place: index for index, center in enumerate(self.centers)}

    @property
    def served_places(self) -> set[str]:
        """Those with a center or a lane, however long it takes."""
        if self.lanes is None:
            return set(self.place_index)
        return {*self.center_index, *(lane.place for lane in self.lanes)}

    @cached_property
    def probabilities(self) -> Mapping[str, float]:
        """The scenarios that count in planning, scaled to sum to 1."""
        total = sum(scenario.probability for scenario in self.scenarios)
        return {s.id: s.probability / total for s in self.scenarios if s.probability > 0}

    @cached_property
    def fingerprint(self) -> str:
        """Differs between any two cases that differ, so it can key a cache."""
        return hashlib.sha256(repr(self).encode(errors="backslashreplace")).hexdigest()

    @property
    def identity(self) -> str:
        """Keys a cache that holds whole cases: equal ones can come from files with different warnings."""
        return f"{self.fingerprint}{self.warnings!r}"

    @cached_property
    def footprint(self) -> int:
        """Roughly the bytes that it takes in memory."""
        rows = len(self.places) + len(self.centers) + len(self.lanes or ()) + len(self.past_track)
        return 400 * rows + 100 * sum(len(each.demand) + len(each.disruptions) + 4 for each in self.scenarios)

    def place(self, place_id: str) -> Place:
        return self.places[self.place_index[place_id]]

    def name_of(self, place_id: str) -> str:
        return self.place(place_id).name

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __getstate__(self) -> dict[str, object]:
        # The indexes are quicker to rebuild than to send to a worker.
        kept = {"fingerprint", *(each.name for each in fields(self))}
        return {name: value for name, value in vars(self).items() if name in kept}
