"""What a map shows, with nothing about how it is drawn. All text is plain, and translated."""

from dataclasses import dataclass, replace

from ...case.model import Case
from ...geo.sphere import lon_near, unbroken
from .projection import Bounds, LatLon, bounds_of
from .symbols import Symbol

# With more places than this, their symbols shrink instead of moving apart.
MOST_PLACES_IN_FULL = 80


@dataclass(frozen=True, slots=True)
class Marker:
    """`tooltip` is a heading and its lines. A `major` marker is on top, in bold and never shrunk.

    Labels go first to those of greatest `importance`. A long one is cut short, but not its `figure`.
    """

    at: LatLon
    symbol: Symbol
    label: str
    tooltip: tuple[str, ...]
    figure: str = ""
    major: bool = False
    importance: float = 0.0


@dataclass(frozen=True, slots=True)
class Leg:
    """All that travels from one marker to another, turning at `bends`. `width` is in pixels."""

    start: int
    end: int
    tonnes: float
    width: float
    tooltip: tuple[str, ...]
    bends: tuple[LatLon, ...] = ()
    by_sea: bool = False


@dataclass(frozen=True, slots=True)
class Overlay:
    """A line under the markers, such as a storm's track, or with `filled` an area, such as its cone."""

    points: tuple[LatLon, ...]
    colour: str
    filled: bool = False


@dataclass(frozen=True, slots=True)
class LegendGroup:
    title: str
    entries: tuple[tuple[Symbol, str], ...]


@dataclass(frozen=True, slots=True)
class Scene:
    """The opening view fits `bounds`. Add to a scene with `dataclasses.replace`."""

    bounds: Bounds
    markers: tuple[Marker, ...] = ()
    legs: tuple[Leg, ...] = ()
    overlays: tuple[Overlay, ...] = ()
    legend: tuple[LegendGroup, ...] = ()

    def __post_init__(self) -> None:
        """Across 180°, every place is drawn on the side of the globe that the view is on."""
        (_south, west), (_north, east) = self.bounds
        if east <= 180:
            return

        def near(at: LatLon) -> LatLon:
            return at[0], float(lon_near(at[1], (west + east) / 2))

        object.__setattr__(self, "markers", tuple(replace(each, at=near(each.at)) for each in self.markers))

    @property
    def dense(self) -> bool:
        return len(self.markers) > MOST_PLACES_IN_FULL


def case_bounds(case: Case) -> Bounds:
    lon = unbroken([place.lon for place in case.places])
    return bounds_of(list(zip((place.lat for place in case.places), lon, strict=True)))
