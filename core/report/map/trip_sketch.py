"""A small black-and-white map of one trip. Unlike a printed scene, it is light enough to draw by the hundred."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable

from ...case.model import Case
from ...geo.sphere import KM_PER_DEGREE, lon_near
from ...runtime.arrays import Floats
from ...trips.results import Trip
from ...wording.units import number, shown_unit
from .basemap import basemap_around
from .crowds import spread
from .labels import place_labels
from .legs import Stretch, bends_by_land
from .projection import WORLD_PIXELS, Frame, Size, bounds_of
from .scene import case_bounds
from .trip_scene import stretches_of

_MARGIN = 40.0, 20.0
_LEAST_DEGREES = 0.1
_RADIUS, _SIZE = 7.5, 8.5
_LONGEST_NAME = 26
_SEA, _COAST = 0.92, 0.5


class Sketcher:
    """Finds the ways round the sea once, for all the trips."""

    def __init__(self, case: Case, trips: Sequence[Trip], font: str) -> None:
        self.case, self.font = case, font
        middle = float(np.mean(case_bounds(case), axis=0)[1])
        self.at = np.array([(place.lat, lon_near(place.lon, middle)) for place in case.places])
        self.stretches = {leg: stretches_of(case, leg) for trip in trips for leg in trip.legs}
        km = {stretch: leg.km for leg, stretches in self.stretches.items() for stretch in stretches}
        self.courses = {
            stretch: np.array([self.at[stretch.start], *bends, self.at[stretch.end]])
            for stretch, bends in zip(km, bends_by_land(case, list(km.items()), middle), strict=True)
        }
        reached: defaultdict[str, list[Floats]] = defaultdict(list)
        for trip in trips:
            reached[trip.center] += self.courses_of(trip).values()
        self.areas = {center: bounds_of(np.vstack(lines)) for center, lines in reached.items()}

    def courses_of(self, trip: Trip) -> dict[Stretch, Floats]:
        return {stretch: self.courses[stretch] for leg in trip.legs for stretch in self.stretches[leg]}

    def sketch(self, trip: Trip, size: Size) -> Flowable:
        return _Sketch(self, trip, size)


class _Sketch(Flowable):  # type: ignore[misc]
    def __init__(self, sketcher: Sketcher, trip: Trip, size: Size) -> None:
        super().__init__()
        self._sketcher, self._trip = sketcher, trip
        self.width, self.height = size
        self.spaceAfter = 3

    def draw(self) -> None:
        canvas, sketcher, size = self.canv, self._sketcher, (self.width, self.height)
        courses = sketcher.courses_of(self._trip)
        points = np.vstack(list(courses.values()))
        bounds = bounds_of([*(points - _LEAST_DEGREES / 2), *(points + _LEAST_DEGREES / 2)])
        frame = Frame.fitting(bounds, size, _MARGIN)
        edge = canvas.beginPath()
        edge.rect(0, 0, *size)
        canvas.setFillGray(_SEA)
        canvas.clipPath(edge, stroke=0, fill=1)
        canvas.setLineJoin(1)
        _land(canvas, frame, basemap_around(sketcher.areas[self._trip.center]).land)
        canvas.setStrokeGray(0)
        lines = _ways(canvas, frame, courses)
        _places(canvas, frame, sketcher, self._trip, lines)
        _scale(canvas, frame, sketcher.font)
        canvas.rect(0, 0, *size)


def _on_paper(frame: Frame, points: ArrayLike) -> Floats:
    """On paper, y runs up."""
    return np.asarray(frame.pixels(points) * (1, -1) + (0, frame.size[1]))


def _path(points: Floats) -> str:
    """In the PDF's own operators: reportlab formats each number far too slowly for a coast."""
    first, *rest = (f"{x:.1f} {y:.1f}" for x, y in points.tolist())
    return f"{first} m {' l '.join(rest)} l"


def _land(canvas: Canvas, frame: Frame, shores: Sequence[Floats]) -> None:
    canvas.setFillGray(1)
    canvas.setStrokeGray(_COAST)
    canvas.setLineWidth(0.5)
    if outlines := [f"{_path(shore)} h" for shore in _in_view(frame, shores)]:
        canvas.addLiteral(f"{' '.join(outlines)} B*")


def _in_view(frame: Frame, shores: Sequence[Floats]) -> Iterator[Floats]:
    """What lies outside the frame is pressed against its edge, where nearly all of it falls away."""
    low, high = -2.0, np.add(frame.size, 2)
    points = (2 * _on_paper(frame, np.concatenate(shores)).clip(low, high)).round() / 2
    edges = np.cumsum([0, *map(len, shores)])
    extent = np.maximum.reduceat(points, edges[:-1]) - np.minimum.reduceat(points, edges[:-1])
    for row in np.flatnonzero((extent > 1).all(axis=1)):
        shore = points[edges[row] : edges[row + 1]]
        shore = shore[(shore != np.roll(shore, 1, axis=0)).any(axis=1)]
        in_line = (shore == np.roll(shore, 1, axis=0)) & (shore == np.roll(shore, -1, axis=0))
        if len(corners := shore[~in_line.any(axis=1)]) > 2:
            yield corners


def _ways(canvas: Canvas, frame: Frame, courses: Mapping[Stretch, Floats]) -> Floats:
    """Returns points along the ways, for names to keep off."""
    canvas.setLineWidth(1.4)
    along = []
    for stretch, course in courses.items():
        # Dashes drawn there and back would fill each other's gaps.
        if stretch.start > stretch.end and stretch._replace(start=stretch.end, end=stretch.start) in courses:
            continue
        points = _on_paper(frame, course)
        canvas.setDash([5, 4] if stretch.by_sea else [])
        canvas.addLiteral(f"{_path(points)} S")
        along += [np.linspace(*ends, 2 + int(np.hypot(*np.subtract(*ends)) / 8)) for ends in pairwise(points)]
    canvas.setDash([])
    return np.vstack(along)


def _places(canvas: Canvas, frame: Frame, sketcher: Sketcher, trip: Trip, lines: Floats) -> None:
    """The center is a black square, a stop has its number, and a place on the way is a dot."""
    case, font = sketcher.case, sketcher.font
    called = [trip.center, *(stop.place for stop in trip.stops)]
    places = [*called, *dict.fromkeys(each for leg in trip.legs for each in leg.via if each not in called)]
    true = _on_paper(frame, sketcher.at[[case.place_index[place] for place in places]])
    radii = np.where(np.arange(len(places)) < len(called), _RADIUS, 2.5)
    points = spread(true, radii)
    names = [_short(case.name_of(place)) for place in places]
    if not np.allclose(true, points, atol=1):
        # In a crowd, a name could be read as a neighbour's.
        names[1 : len(called)] = [f"{row}. {names[row]}" for row in range(1, len(called))]
    widths = {row: stringWidth(name, font, _SIZE) for row, name in enumerate(names)}
    labels = place_labels(widths, points, radii, np.column_stack([points, radii, radii]), lines, frame.size)
    leaders = [[*points[row], *(points[row] + each.leader)] for row, each in labels.items() if each.leader]
    canvas.setLineWidth(0.6)
    canvas.lines([*np.hstack([true, points]).tolist(), *leaders])
    canvas.setFont(font, _SIZE)
    for row, label in labels.items():
        x, y = points[row] + label.offset
        canvas.setFillGray(1)
        canvas.rect(x - widths[row] / 2 - 1, y - 5, widths[row] + 2, 10, stroke=0, fill=1)
        _centred(canvas, x, y, names[row])
    canvas.setFillGray(0)
    canvas.rect(*(points[0] - 5.5), 11, 11, fill=1)
    for row, (x, y) in enumerate(points[1:].tolist(), 1):
        is_stop = row < len(called)
        canvas.setFillGray(1 if is_stop else 0)
        canvas.circle(x, y, radii[row], fill=1)
        if is_stop:
            _centred(canvas, x, y, str(row))


def _centred(canvas: Canvas, x: float, y: float, text: str) -> None:
    canvas.setFillGray(0)
    canvas.drawCentredString(x, y - 0.35 * _SIZE, text)


def _short(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"


def _scale(canvas: Canvas, frame: Frame, font: str) -> None:
    """A bar of a round length, true at the frame's middle, and which way is north."""
    unit, factor = shown_unit("km")
    lat = np.radians(np.mean(frame.bounds, axis=0)[0])
    per_point = factor * KM_PER_DEGREE * np.cos(lat) * 360 / (WORLD_PIXELS * 2**frame.zoom)
    power = 10 ** np.floor(np.log10(80 * per_point))
    length = max(step * power for step in (1, 2, 5) if step * power <= 80 * per_point)
    canvas.setLineWidth(1)
    canvas.setFillGray(0)
    canvas.setFont(font, 7)
    canvas.line(6, 6, 6 + length / per_point, 6)
    canvas.drawString(6, 9, f"{number(length)} {unit}")
    canvas.drawRightString(frame.size[0] - 6, 6, "↑ N")
