"""Where a scene's markers and labels go at one scale, and which crowd gets an enlarged inset."""

from dataclasses import dataclass

import numpy as np
from reportlab.pdfbase.pdfmetrics import stringWidth

from ...runtime.arrays import Flags, Floats
from .crowds import largest_crowd, spread
from .labels import FONT_SIZE, Label, place_labels
from .projection import Frame, bounds_of, fitting_zoom
from .scene import Marker, Scene
from .symbols import reach

# Room for labels around the outermost places.
MARGIN = 56.0, 24.0
INSET_SIZE = 280.0, 300.0
INSET_MARGIN = 75.0, 34.0
INSET_CROWDS = range(4, 41)
LARGE_CROWD = 20
# How far a leg bows to one side, as a share of its length. It parts legs that run both ways.
BOW = 0.1
SMALLEST = 0.42
BOLD_WIDENING = 1.09
# In a dense scene, more major markers than this would be pushed too far from their towns.
MOST_SPREAD = 25
# A marker pushed farther than both of these, in pixels and in km, seems to be another town, or out at sea.
FARTHEST_MOVE, FARTHEST_KM = 22.0, 3.0
# A thinner leg is drawn faint and with no arrowhead, so that thousands of them do not hide the rest.
HAIRLINE, FAINT = 1.0, 0.3
MOST_LABELS = 100
MOST_LEGS_AVOIDED = 100
LONGEST_NAME = 26


@dataclass(frozen=True, eq=False)
class Layout:
    """`moves` take markers off their true positions, in pixels. Minor markers are scaled by `shrink`.

    The `crowded` have no room near their towns at this scale, so they stay in place at their smallest.
    """

    frame: Frame
    shrink: float
    moves: dict[int, tuple[float, float]]
    labels: dict[int, Label]
    crowded: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Inset:
    members: tuple[int, ...]
    frame: Frame


def label_text(marker: Marker) -> str:
    name = " ".join(marker.label.split())
    if len(name) > LONGEST_NAME:
        name = name[: LONGEST_NAME - 1] + "…"
    return f"{name} · {marker.figure}" if marker.figure else name


def find_inset(scene: Scene, overview: Frame) -> Inset | None:
    """An enlargement of the largest crowd in the overview, if it is worth one."""
    if scene.dense or not scene.markers:
        return None
    points = overview.pixels([marker.at for marker in scene.markers])
    # Of a large crowd that will not do, its core may: those that would still touch at twice the scale.
    for scale in 1, 2:
        crowd = largest_crowd(scale * points)
        frame = Frame.fitting(
            bounds_of([scene.markers[member].at for member in crowd]), INSET_SIZE, INSET_MARGIN
        )
        if len(crowd) in INSET_CROWDS and frame.zoom >= overview.zoom + 1:
            return Inset(tuple(crowd), frame)
        if len(crowd) < LARGE_CROWD:
            break
    return None


class Arranger:
    """Lays a scene out at any scale. Minor markers are those that shrink when they have no room."""

    def __init__(self, scene: Scene, inset: Inset | None, font: str = "Helvetica") -> None:
        markers = scene.markers
        self._scene, self._inset = scene, inset
        self._positions = np.array([marker.at for marker in markers])
        self._radii = np.array([reach(marker.symbol) for marker in markers])
        self._major = np.array([marker.major for marker in markers], bool)
        direct = [(leg.start, leg.end) for leg in scene.legs[:MOST_LEGS_AVOIDED] if not leg.bends]
        self._legs = np.array(direct, int).reshape(-1, 2)
        small = range(len(markers)) if scene.dense else inset.members if inset else ()
        self.minor = np.array([row in small and not each.major for row, each in enumerate(markers)], bool)
        named = (row for row, marker in enumerate(markers) if marker.label)
        ranked = sorted(named, key=lambda row: (not markers[row].major, -markers[row].importance))
        self.widths = {row: _label_width(markers[row], font) for row in ranked[:MOST_LABELS]}

    def layout(self, frame: Frame) -> Layout:
        shrink = self._shrink(frame.zoom)
        true = frame.pixels(self._positions)
        radii = np.where(self.minor, shrink, 1) * self._radii
        # Shrunk markers stay in place. In a dense scene a label may cover them.
        full = ~self.minor | (shrink == 1 and not self._scene.dense)
        points, crowded = true, np.zeros(len(true), bool)
        if not self._scene.dense or full.sum() <= MOST_SPREAD:
            points, crowded = self._spread(true, radii, full, frame)
        radii = np.where(crowded, SMALLEST * self._radii, radii)
        solid = full | (not self._scene.dense)
        obstacles = np.column_stack([points, 0.85 * radii, 0.85 * radii])[solid]
        inside = ((points >= 0) & (points <= frame.size)).all(axis=1)
        named = inside & ~crowded & (~self.minor | (shrink > 0.7))
        widths = {row: width for row, width in self.widths.items() if named[row]}
        labels = place_labels(widths, points, radii, obstacles, self._along_legs(points), frame.size)
        moves = (points - true).round(1)
        moved = {int(row): (moves[row, 0], moves[row, 1]) for row in np.flatnonzero(moves.any(axis=1))}
        return Layout(frame, shrink, moved, labels, tuple(np.flatnonzero(crowded).tolist()))

    def _spread(self, true: Floats, radii: Floats, full: Flags, frame: Frame) -> tuple[Floats, Flags]:
        """The markers' places, and which of those in `full` size would be pushed too far."""
        farthest = max(FARTHEST_MOVE, FARTHEST_KM / frame.km_per_pixel)
        crowded = np.zeros(len(true), bool)
        while True:
            points, moving = true.copy(), full & ~crowded
            points[moving] = spread(true[moving], radii[moving])
            astray = (np.linalg.norm(points - true, axis=1) > farthest) & ~self._major
            if not astray.any():
                return points, crowded
            # Their neighbours too, or these would spread over them.
            touching = np.linalg.norm(true[:, None] - true[astray], axis=2) < radii[:, None] + radii[astray]
            crowded |= touching.any(axis=1) & moving & ~self._major | astray

    def _shrink(self, zoom: float) -> float:
        if self._scene.dense:
            # The scale at which the places, evenly spread, would be a symbol or two apart.
            side = 80 * len(self._scene.markers) ** 0.5
            roomy = fitting_zoom(self._scene.bounds, (side, side))
            return round(float(np.clip(2 ** ((zoom - roomy) / 2), SMALLEST, 1)), 2)
        return SMALLEST if self._inset and zoom < self._inset.frame.zoom - 0.5 else 1.0

    def _along_legs(self, points: Floats) -> Floats:
        starts, ends = points[self._legs[:, 0]], points[self._legs[:, 1]]
        shares = np.linspace(0, 1, 8 if self._scene.dense else 30)[:, None, None]
        return point_on_leg(starts, ends, shares).reshape(-1, 2)


def point_on_leg(start: Floats, end: Floats, share: Floats | float) -> Floats:
    """The point `share` of the way along a leg's parabola."""
    chord = end - start
    sideways = chord[..., ::-1] * (1, -1)
    return np.asarray(start + share * chord + 2 * share * (1 - share) * BOW * sideways)


def _label_width(marker: Marker, font: str) -> float:
    return float(stringWidth(label_text(marker), font, FONT_SIZE)) * (BOLD_WIDENING if marker.major else 1)
