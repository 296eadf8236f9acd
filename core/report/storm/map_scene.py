"""The map of a storm: its track, its cone, and each place's odds."""

from dataclasses import replace

import numpy as np
from scipy.spatial import ConvexHull

from ...case.model import LEAST_THREAT, Case
from ...case.times import spoken
from ...geo.sphere import lat_lon, moved, nmi_between, vectors
from ...runtime.arrays import Floats
from ...storm.ensemble import draw
from ...storm.forecast_errors import cone_radius
from ...storm.outlook import Outlook
from ...storm.track import THRESHOLDS_KT, Point, Storm
from ...wording.i18n import _
from .. import palette
from ..map.case_scenes import coloured_scene
from ..map.projection import LatLon, bounds_of
from ..map.scene import MOST_PLACES_IN_FULL, LegendGroup, Marker, Overlay, Scene
from ..map.symbols import Shape, Symbol, square
from .sentences import chance, wind

# Each band's least chance. They darken in order, so that they read without colour too.
_BANDS = {LEAST_THREAT: "#FBE08A", 0.2: "#F2B134", 0.5: "#D9661F", 0.8: palette.ALERT}
_PAST = "#3B1F2B"
_POSITION = (Shape(3.5, palette.STORM, palette.WHITE),)
_LINE = (Shape(10, stroke=palette.STORM, width=2, points=((-10, 0), (10, 0))),)
_IN_VIEW_NMI = 450
_LABEL_HOURS = 24
_MOST_NAMED = 5
_CONE_STEPS = 6
_CIRCLE = np.linspace(0, 2 * np.pi, 48, endpoint=False)


def storm_scene(case: Case, outlook: Outlook, kt: int) -> Scene:
    """Places are coloured by their chance of `kt`, one of the three thresholds."""
    storm, ids = outlook.storm, [place.id for place in case.places]
    shown = outlook.odds.chances[kt]
    lows, colours = list(_BANDS), list(_BANDS.values())
    bands = np.searchsorted(lows, shown, side="right") - 1
    ranges = [
        _("{low} to {high}", low=chance(low), high=chance(high))
        for low, high in zip(lows, [*lows[1:], 1], strict=True)
    ]
    # A wind that has blown is no longer a chance.
    had = outlook.blown_kt >= kt
    if had.any():
        bands[had] = len(colours)
        colours.append(_PAST)
        ranges.append(_("Has already had it"))
    scene = coloured_scene(
        case,
        {place: colours[band] for place, band in zip(ids, bands, strict=True) if band >= 0},
        {place: _odds_lines(case, outlook, at) for at, place in enumerate(ids)},
        _("Chance of {wind}", wind=wind(kt)),
        dict(zip(colours, ranges, strict=True)),
    )
    # Among thousands of places, only major markers keep their size and their label.
    dense = len(ids) + len(storm.points) > MOST_PLACES_IN_FULL
    leading = {
        at for at in np.argsort(-shown, kind="stable")[:_MOST_NAMED] if dense and shown[at] >= LEAST_THREAT
    }
    places = [
        replace(
            marker,
            figure=chance(share) if share >= LEAST_THREAT and not had[at] else "",
            # A town that needs food is named before the track's times, and those before other places.
            importance=float(share) + (marker.importance > 0),
            major=at in leading,
        )
        for at, (marker, share) in enumerate(zip(scene.markers, shown, strict=True))
    ]
    positions = vectors([point.lat for point in storm.points], [point.lon for point in storm.points])
    towns = vectors(*np.array([marker.at for marker in places]).T)
    line = _beside(positions, places[0].at[1])
    away = nmi_between(positions[:, None], towns).min(axis=1)
    # A far storm is shown by its nearest point, so that the map still says where it is.
    in_view = [at for at, nmi in zip(line, away, strict=True) if nmi <= max(_IN_VIEW_NMI, away.min())]
    marks = [
        _position(case, point, at, labelled=point is storm.points[0] or lead % _LABEL_HOURS == 0)
        for point, at, lead in zip(storm.points, line, storm.leads, strict=True)
    ]
    overlays = [Overlay(line, palette.STORM)]
    key: list[tuple[Symbol, str]] = [(_LINE + _POSITION, _("Track"))]
    if outlook.past and len(outlook.past.track.points) > 1:
        been = outlook.past.track.points
        behind = vectors([point.lat for point in been], [point.lon for point in been])
        overlays.append(Overlay(_beside(behind, line[0][1]), _PAST))
        key.append(((replace(_LINE[0], stroke=_PAST),), _("Past track")))
    if not storm.exact:
        overlays.insert(0, Overlay(_cone(storm, line[0][1]), palette.STORM, filled=True))
        key.append((square(6, palette.STORM_LIGHT, palette.STORM_LIGHT), _("Cone")))
    return Scene(
        bounds_of([*scene.bounds, *in_view]),
        (*places, *(replace(mark, major=dense) for mark in marks)),
        overlays=tuple(overlays),
        legend=(*scene.legend, LegendGroup(_("Storm"), tuple(key))),
    )


def _odds_lines(case: Case, outlook: Outlook, at: int) -> list[str]:
    odds = outlook.odds
    lines = [f"{wind(kt)}: {chance(odds.chances[kt][at])}" for kt in THRESHOLDS_KT]
    if outlook.already_hit[at]:
        lines.insert(0, _("Already hit, by about {wind}", wind=wind(outlook.blown_kt[at])))
    if arrival := odds.arrival[at]:
        lines.append(_("Winds from {time}", time=spoken(case, arrival)))
    return lines


def _position(case: Case, point: Point, at: LatLon, *, labelled: bool) -> Marker:
    label = spoken(case, point.time, zone=False) if labelled else ""
    tooltip = tuple(filter(None, (spoken(case, point.time), wind(point.wind_kt), point.remark)))
    return Marker(at, _POSITION, label, tooltip, importance=LEAST_THREAT)


def _beside(positions: Floats, lon: float) -> tuple[LatLon, ...]:
    """As one unbroken line near this longitude, even across the date line."""
    lats, lons = lat_lon(positions)
    lons = np.unwrap(lons, period=360)
    lons -= 360 * np.round((lons.mean() - lon) / 360)
    return tuple(zip(lats.round(3).tolist(), lons.round(3).tolist(), strict=True))


def _cone(storm: Storm, lon: float) -> tuple[LatLon, ...]:
    """The area swept by NHC's circles, as one outline.

    It goes round the hull of each circle and the next, then back the way it came. Filled, that is their union.
    """
    forecast = draw(replace(storm, exact=True))
    steps = np.r_[0 : len(forecast.leads) : _CONE_STEPS, -1]
    radii = cone_radius(storm, forecast.leads[steps])[:, None]
    circles = moved(forecast.line[steps, None], radii * np.cos(_CIRCLE), radii * np.sin(_CIRCLE))
    pairs = (np.array(_beside(circles[at : at + 2].reshape(-1, 3), lon)) for at in range(len(steps) - 1))
    hulls = [[(lat, lon) for lat, lon in pair[ConvexHull(pair).vertices].tolist()] for pair in pairs]
    return (*(at for hull in hulls for at in (*hull, hull[0])), *(hull[0] for hull in reversed(hulls)))
