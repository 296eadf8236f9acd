"""ATCF decks: the official forecasts (OFCL, JTWC) of an a-deck, and the best track (BEST) of a b-deck."""

import re
from collections import defaultdict
from datetime import UTC, datetime, timedelta
from functools import partial

from ...wording.i18n import Text
from ...wording.problems import InputError
from ..forecast_errors import BASINS
from ..track import HOUR, Point, Storm, basin_at, checked, degrees, radii_from
from .storms_in_file import Listed, as_published, atcf_id, damaged_line

# In any case, with any separator, and even if a spreadsheet has made 2.03E+09 of the time.
_GAP = r'[ "]*+[,;\t][ "]*+'
_DECK = re.compile(
    rf'^[ "]*[A-Z]{{2}}{_GAP}\d\d?{_GAP}(?:\d{{10}}|\d[.,]\d+E\+0?9){_GAP}\d*{_GAP}\w+{_GAP}',
    re.MULTILINE | re.IGNORECASE,
)
_START = re.compile(r" *([A-Z]{2}), *(\d\d?), *(\d{10}), *(\d*), *(\w+),")
# What tells a damaged first line from a title.
_OF_A_DECK = re.compile(r"\b(OFCL|JTWC|CARQ|BEST) *,|\d[NS], *\d+[EW]\b")
_BLANK = r",(?: *(?:0+|-9+))? *"
_REST = re.compile(
    r" *(?P<tau>\d{1,3}), *(?P<lat>\d{1,3})(?P<ns>[NS]), *(?P<lon>\d{1,4})(?P<ew>[EW]), *(?P<wind>\d{1,3})"
    r"(?:,[ \d-]*,[ \w]*, *(?P<kt>\d*), *(?P<code>\w*) *(?P<radii>(?:, *\d+){4})(?:,.*)?"
    # A line with no radii ends early, or leaves their fields blank.
    rf"|(?:,[ \d-]*(?:,[ A-Z]*(?:{_BLANK})*)?)? *|(?:,[ \d-]*,[ A-Z]*){{2}}(?:{_BLANK}){{4}}(?:,.*)?)"
)
_OFFICIAL = "OFCL", "JTWC"
_NAME_FIELD = 27
_Line = tuple[int, re.Match[str]]


def list_decks(text: str) -> list[Listed]:
    if not _DECK.search(text):
        return []
    tracks: dict[tuple[str, datetime | None], list[_Line]] = defaultdict(list)
    names: dict[str, str] = {}
    ids: dict[tuple[str, str], tuple[str, datetime]] = {}
    for number, line in enumerate(as_published(text).splitlines(), 1):
        if not (start := _START.match(line)):
            if line.count(",") > 1 and (ids or _OF_A_DECK.search(line)):
                raise damaged_line(number, line)
            continue
        if start[5] not in (*_OFFICIAL, "BEST", "CARQ"):
            continue
        # A storm keeps the year in which it began, and its number is used again the next season.
        time, key = _time((number, start)), (start[1], start[2])
        if key not in ids or abs(time - ids[key][1]) > timedelta(days=90):
            ids[key] = atcf_id(start[1], int(start[2]), time), time
        storm_id = ids[key][0]
        if name := "".join(line.split(",")[_NAME_FIELD : _NAME_FIELD + 1]).strip():
            names[storm_id] = name.title()
        if start[5] != "CARQ":
            tracks[storm_id, time if start[5] in _OFFICIAL else None].append((number, start))
    if not tracks:
        message = Text(
            "This deck has no official forecast (OFCL) and no best track (BEST). Get one that has either."
        )
        raise InputError([message])
    named = (
        (storm_id, names.get(storm_id, storm_id), time, lines) for (storm_id, time), lines in tracks.items()
    )
    return [Listed(*each[:3], partial(_storm, *each)) for each in named]


def _time(line: _Line) -> datetime:
    number, start = line
    try:
        hour = datetime.strptime(start[3], "%Y%m%d%H").replace(tzinfo=UTC)
        # In a best track, the field that otherwise numbers the model holds minutes.
        return hour.replace(minute=int(start[4] or 0)) if start[5] == "BEST" else hour
    except ValueError as error:
        raise damaged_line(number, start.string) from error


def _storm(storm_id: str, name: str, origin: datetime | None, lines: list[_Line]) -> Storm:
    by_time: dict[datetime, list[re.Match[str]]] = defaultdict(list)
    for number, start in lines:
        rest = _REST.fullmatch(start.string, start.end())
        if not rest or rest["code"] not in (None, "", "AAA", "NEQ"):
            raise damaged_line(number, start.string)
        by_time[_time((number, start)) + int(rest["tau"]) * HOUR].append(rest)
    # A storm that has dissipated is written at 0N 0W.
    located = {time: rows for time, rows in by_time.items() if int(rows[0]["lat"]) or int(rows[0]["lon"])}
    points = checked([_point(time, located[time]) for time in sorted(located)])
    first = points[0].time
    basin = storm_id[:2] if storm_id[:2] in BASINS else basin_at(points[0])
    if origin is None:
        return Storm(storm_id, name, "best track", basin, first, first, points, exact=True)
    # The point between the origin and the 12-hour forecast is the position when the advisory went out.
    issued = max((point.time for point in points if point.time < origin + 12 * HOUR), default=origin)
    return Storm(storm_id, name, "forecast", basin, issued, origin, points)


def _point(time: datetime, rows: list[re.Match[str]]) -> Point:
    """Each wind threshold has a line of its own, which repeats the position."""
    given = {}
    for row in rows:
        if row["kt"]:
            radii = [float(radius) for radius in row["radii"].split(",")[1:]]
            given[int(row["kt"])] = radii[:1] * 4 if row["code"] == "AAA" else radii
    row, wind = rows[0], float(rows[0]["wind"])
    lat, lon = degrees(int(row["lat"]) / 10, row["ns"]), degrees(int(row["lon"]) / 10, row["ew"])
    return Point(time, lat, lon, wind, radii_from(given, wind))
