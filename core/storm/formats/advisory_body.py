"""The positions in a Forecast/Advisory. Every word among them must fit, so that damage cannot pass unseen."""

import re
from datetime import datetime, timedelta

from ...sheets.cell import quoted
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..track import HOUR, Point, degrees, radii_from, synoptic_hour

_TIME = r"(?P<time>\d\d/\d{4})Z"
_POSITION = r"(?P<lat>\d\d?\.\d)(?P<ns>[NS]) ?(?P<lon>\d{1,3}\.\d)(?P<ew>[EW])"
_QUADRANTS = r"\.+ ?(\d{1,4})NE ?(\d{1,4})SE ?(\d{1,4})SW ?(\d{1,4})NW\.?"
_RADIUS_LINE = re.compile(rf"(34|50|64) KT{_QUADRANTS}")
_WINDS = (
    r"(?P<wind>\d{1,3}) KT(?: WITH |\.\.\. ?)GUSTS (?:TO )?(?P<gusts>\d{1,3}) KT\.?"
    rf"(?P<radii>(?: {_RADIUS_LINE.pattern})*)"
)
_CENTER = re.compile(rf"(?:CENTER LOCATED|DISSIPATING) NEAR {_POSITION} AT {_TIME}")
_NOW = re.compile(rf"MAX SUSTAINED WINDS {_WINDS}(?= \d+ (?:FT|M) SEAS| WINDS AND SEAS| REPEAT|$)")
_EARLIER = re.compile(rf"AT {_TIME} CENTER WAS LOCATED")
_BLOCK = re.compile(r" (?=(?:FORECAST|OUTLOOK) VALID )")
_NOTE = r"(?: EXTENDED OUTLOOK[^/]*)?"
_FORECAST = re.compile(
    rf"\w+ VALID {_TIME} {_POSITION}(?: ?\.\.\. ?(?P<remark>\D{{0,80}}?))? MAX WIND {_WINDS}{_NOTE}"
)
_GONE = re.compile(rf"\w+ VALID {_TIME} ?\.\.\.(?P<remark>\D{{1,80}}?){_NOTE}")
_ENDED = re.compile("DISSIPATED|ABSORBED|MERGED")
_FOOTER = re.compile(
    r" (?:REQUEST FOR|INTERMEDIATE PUBLIC|NEXT ADVISORY|THIS IS THE LAST|FORECASTER |\$\$|NNNN)"
)
_LAST_LEAD = 120 * HOUR


def read_body(words: str, issued: datetime) -> tuple[datetime, list[Point]]:
    """The time that lead times count from, and the points."""
    if not (center := _CENTER.search(words)):
        raise _incomplete()
    footer = _FOOTER.search(words, center.end())
    present, *blocks = _BLOCK.split(words[center.start() : footer.start() if footer else None])
    if not blocks:
        raise _incomplete()
    earlier = _EARLIER.search(present)
    origin = _moment(earlier, issued) if earlier else synoptic_hour(issued)
    if not timedelta(0) <= issued - origin <= 12 * HOUR:
        raise garbled(earlier[0] if earlier else present)
    points, last, gone = [_present(present, center, issued)], origin, False
    for block in blocks:
        found = _FORECAST.fullmatch(block) or _GONE.fullmatch(block)
        if not found:
            raise garbled(block) if footer or block is not blocks[-1] else _incomplete()
        time = _moment(found, issued)
        # Forecasts are 12 hours apart for two days, and at most 24 after that.
        if not timedelta(0) < time - last <= (12 if last - origin < 48 * HOUR else 24) * HOUR:
            message = Text(
                "A forecast is missing or out of order at “{text}”. Copy all of the advisory again from NHC.",
                text=quoted(block),
            )
            raise InputError([message])
        last, gone = time, found.re is _GONE and bool(_ENDED.search(block))
        if found.re is _FORECAST:
            points.append(_point(time, found, found, found["remark"] or ""))
    if not (footer or gone or (last - origin >= _LAST_LEAD and words.endswith("."))):
        raise _incomplete()
    return origin, points


def garbled(words: str) -> InputError:
    message = Text("The advisory is garbled at “{text}”. Copy all of it again from NHC.", text=quoted(words))
    return InputError([message])


def _incomplete() -> InputError:
    message = Text(
        "The advisory is cut off, or its positions are missing. Copy all of it, from the storm's name down "
        "to “$$”."
    )
    return InputError([message])


def _present(words: str, center: re.Match[str], issued: datetime) -> Point:
    # The position is given twice, which catches a slip in either.
    for each in _CENTER.finditer(words):
        if each.groups() != center.groups() or abs(_moment(each, issued) - issued) > 3 * HOUR:
            raise garbled(each[0])
    if not (winds := _NOW.search(words)):
        raise garbled(words[max(words.find("MAX "), 0) :])
    return _point(_moment(center, issued), center, winds)


def _point(time: datetime, position: re.Match[str], winds: re.Match[str], remark: str = "") -> Point:
    wind, lines = float(winds["wind"]), _RADIUS_LINE.findall(winds["radii"])
    given = {int(kt): [float(radius) for radius in radii] for kt, *radii in lines}
    # Gusts run a quarter or so above the wind, so a lost digit in either shows.
    if not wind <= float(winds["gusts"]) <= 1.5 * wind + 15 or len(given) < len(lines):
        raise garbled(winds[0])
    lat, lon = (
        degrees(float(position["lat"]), position["ns"]),
        degrees(float(position["lon"]), position["ew"]),
    )
    return Point(time, lat, lon, wind, radii_from(given, wind), remark.strip(". "))


def _moment(found: re.Match[str], issued: datetime) -> datetime:
    """Only the day of the month is given. It is the one near the issue date, whatever its month or year."""
    day, hour, minute = int(found["time"][:2]), int(found["time"][3:5]), int(found["time"][5:])
    for date in (issued + timedelta(days=days) for days in range(-1, 9)):
        if date.day == day and hour < 24 and minute < 60:
            return date.replace(hour=hour, minute=minute)
    raise garbled(found[0])
