"""Where a storm has already been, pieced together from every advisory and best track that a case has seen.

The pieces are kept apart and joined only when asked, so the order in which they came makes no difference.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import pairwise
from string import ascii_uppercase

import numpy as np

from ..case.model import Case, Fix
from ..sheets.read_cell import utc_text
from ..wording.i18n import Text
from ..wording.problems import InputError
from .decay import share_left, weakened
from .ensemble import FITTED, draw
from .formats.storms_in_file import Listed
from .track import LONGEST, QUADRANTS, THRESHOLDS_KT, Point, Storm, can_follow, radii_from

# Between positions farther apart than this, a straight line would cut corners.
_USUAL_GAP = timedelta(hours=6)


@dataclass(frozen=True)
class Past:
    """
    track: an exact storm that ends at the latest known position.
    gaps: pairs of known positions between which an advisory was skipped, and the track is estimated.
    whole: it reaches back to the storm's first advisory, or is a best track.
    """

    track: Storm
    gaps: tuple[tuple[Point, Point], ...]
    whole: bool


def remembering(case: Case, *storms: Storm) -> Case:
    """The case with these tracks among those that it keeps. A corrected advisory replaces the first one."""
    kept = case.past_track
    for storm in storms:
        kept = merged(kept, tuple(_fixes(storm)))
    return case if kept == case.past_track else replace(case, past_track=kept)


def merged(old: Sequence[Fix], new: Sequence[Fix]) -> tuple[Fix, ...]:
    """Storms of another season are dropped, and so is the part of a forecast that later advisories cover."""
    if not new:
        return tuple(old)
    sources = _by_source(old) | _by_source(new)
    now = _time(new[-1])
    kept: list[Fix] = []
    for (storm, issued), fixes in sorted(sources.items()):
        if abs(_time(fixes[-1]) - now) > LONGEST:
            continue
        later = [when for other, when in sources if other == storm and issued and when > issued]
        beyond = [at for at, fix in enumerate(fixes) if later and fix.time_utc >= min(later)]
        kept += fixes[: beyond[0] + 1] if beyond else fixes
    return tuple(kept)


def earlier_in(listed: Iterable[Listed], storm: Storm) -> list[Storm]:
    """A file's best track and earlier advisories of this storm. One that cannot be read leaves a gap."""
    found = []
    for each in listed:
        if storm.kind == "forecast" and each.id == storm.id:
            with suppress(InputError):
                found.append(each.read())
    return [each for each in found if each.kind == "best track" or each.issued < storm.issued]


def required_earlier_in(listed: Sequence[Listed], storm: Storm) -> list[Storm]:
    """For a file that was given to add the past."""
    if found := earlier_in(listed, storm):
        return found
    for each in listed:
        if each.id == storm.id:
            # Says why, if it is garbled.
            each.read()
    message = Text(
        "This holds nothing earlier on “{storm}”. Give an earlier advisory or the best track of {id}.",
        storm=storm.title,
        id=storm.id,
    )
    raise InputError([message])


def as_of(case: Case, storm: Storm) -> Case:
    """The case without the advisories that came after this one."""
    issued = utc_text(storm.issued)
    return replace(case, past_track=tuple(fix for fix in case.past_track if (fix.issued_utc or "") <= issued))


def past_of(case: Case, storm: Storm) -> Past | None:
    """None but for a forecast. An older advisory does not undo what a later one in the case has seen."""
    if storm.kind != "forecast":
        return None
    fixes = [fix for fix in remembering(case, storm).past_track if fix.storm == storm.id]
    sources = {issued: each for (_storm, issued), each in sorted(_by_source(fixes).items())}
    best = [_point(fix) for fix in sources.pop("", [])]
    seen = {
        _time(fix): _point(fix)
        for issued, each in sources.items()
        for fix in each
        if fix.time_utc <= max(issued, each[0].time_utc)
    }
    now = max(seen)
    best = [point for point in best if point.time <= now]
    # A best track is the later and better word on the hours that it covers.
    rest = [seen[time] for time in sorted(seen) if not (best and best[0].time <= time <= best[-1].time)]
    known = _unbroken(sorted([*best, *rest], key=lambda point: point.time))
    gaps = tuple(pair for pair in pairwise(known) if pair[1].time - pair[0].time > _USUAL_GAP)
    forecasts = [[_point(fix) for fix in each] for each in sources.values()]
    estimated = [point for start, end in gaps for point in _bridge(storm, start, end, forecasts)]
    points = tuple(sorted([*known, *estimated], key=lambda point: point.time))
    track = Storm(storm.id, storm.name, "best track", storm.basin, now, points[0].time, points, exact=True)
    # South of the equator, JTWC may warn only every 12 hours.
    numbers = {_time(each[0]): _number(each[0]) for each in sources.values()}
    skipped = tuple(gap for gap in gaps if numbers.get(gap[1].time, 0) - numbers.get(gap[0].time, -2) != 1)
    return Past(track, skipped, bool(best) or 1 in numbers.values())


def _number(fix: Fix) -> int:
    """Of its advisory, or 0. An amended one adds a letter."""
    digits = fix.advisory.rstrip(ascii_uppercase)
    return int(digits) if digits.isdecimal() else 0


def _unbroken(points: list[Point]) -> list[Point]:
    """Back from the latest, without a position from which no storm could have come."""
    kept = [points[-1]]
    for point in reversed(points[:-1]):
        if can_follow(point, kept[-1]):
            kept.append(point)
    return kept[::-1]


def _bridge(storm: Storm, start: Point, end: Point, forecasts: list[list[Point]]) -> Iterator[Point]:
    """The bent forecast, with no more wind than the land under it allows: the forecast may have stayed at sea.

    Its wind is never below the straight line's: a storm often peaks between two advisories, just before land.
    """
    bent = list(_bent(start, end, forecasts))
    track = replace(storm, points=(start, *bent, end), exact=True)
    path = draw(track)
    left = np.interp(
        track.leads, path.leads, share_left(path.line, path.leads, path.leads[0], FITTED.decay_nmi)
    )
    allowed = weakened(np.maximum.accumulate([point.wind_kt for point in track.points]), left)
    for point, most in zip(bent, allowed[1:-1].tolist(), strict=True):
        part = (point.time - start.time) / (end.time - start.time)
        straight = start.wind_kt + part * (end.wind_kt - start.wind_kt)
        yield replace(point, wind_kt=max(min(point.wind_kt, most), straight))


def _bent(start: Point, end: Point, forecasts: list[list[Point]]) -> Iterator[Point]:
    """The last forecast before a gap, bent to meet the position after it. A straight line would cut corners."""
    before = [each for each in forecasts if each[0].time <= start.time and each[-1].time >= end.time]
    if not before:
        return
    forecast = before[-1]
    times = [(point.time - start.time) / (end.time - start.time) for point in forecast]
    lons = np.unwrap([start.lon, end.lon, *(point.lon for point in forecast)], period=360)
    line = np.array([[start.lat, end.lat, *(point.lat for point in forecast)], lons])
    misses = line[:, :2] - [np.interp((0, 1), times, axis[2:]) for axis in line]
    for point, part, position in zip(forecast, times, line.T[2:], strict=True):
        if 0 < part < 1:
            lat, lon = (position + misses @ (1 - part, part)).tolist()
            yield replace(point, lat=lat, lon=(lon + 180) % 360 - 180)


def _by_source(fixes: Iterable[Fix]) -> dict[tuple[str, str], list[Fix]]:
    sources = defaultdict(list)
    for fix in sorted(fixes, key=lambda fix: fix.time_utc):
        sources[fix.storm, fix.issued_utc or ""].append(fix)
    return dict(sources)


def _fixes(storm: Storm) -> Iterator[Fix]:
    if storm.kind == "what-if":
        return
    issued = utc_text(storm.issued) if storm.kind == "forecast" else None
    for point in filter(None, (storm.earlier, *storm.points)):
        radii = tuple(radius for each in point.radii for radius in each or [None] * len(QUADRANTS))
        position = float(point.lat), float(point.lon), float(point.wind_kt)
        yield Fix(storm.id, utc_text(point.time), *position, radii, storm.advisory, issued)


def _time(fix: Fix) -> datetime:
    return datetime.fromisoformat(fix.time_utc)


def _point(fix: Fix) -> Point:
    rows = np.reshape([radius or 0.0 for radius in fix.radii], (len(THRESHOLDS_KT), -1)).tolist()
    radii = radii_from(dict(zip(THRESHOLDS_KT, rows, strict=True)), fix.wind_kt)
    return Point(_time(fix), fix.lat, fix.lon, fix.wind_kt, radii)
