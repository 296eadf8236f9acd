"""The positions in a Forecast/Advisory. Every word among them must fit, so that damage cannot pass unseen."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from ...sheets.cell import quoted
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..track import HOUR, Point, checked, radii_from, synoptic_hour
from .bulletins import POSITION, center_doubt, clock, gust_doubt, gusts_agree, moment_near, place, same_center

_TIME = r"(?P<time>\d\d/\d{4})Z"
_QUADRANTS = r"\.+ ?(\d{1,4})NE ?(\d{1,4})SE ?(\d{1,4})SW ?(\d{1,4})NW\.*"
_RADIUS_LINE = re.compile(rf"(34|50|64) KT{_QUADRANTS}")
_WINDS = (
    r"(?P<wind>\d{1,3}) KT(?: WITH |\.+ ?)GUSTS (?:TO )?(?P<gusts>\d{1,3}) KT(?: NEAR THE CENTER)?\.*"
    rf"(?P<radii>(?: {_RADIUS_LINE.pattern})*)"
)
_CENTER = re.compile(rf"(?:CENTER LOCATED|DISSIPATING)(?: INLAND)? NEAR {POSITION} AT {_TIME}")
_NOW = re.compile(
    rf"MAX SUSTAINED WINDS {_WINDS}(?= \d+ (?:FT|M) SEAS| WINDS AND SEAS| ALL QUADRANT| REPEAT|$)"
)
_EARLIER = re.compile(rf"AT {_TIME} CENTER WAS LOCATED(?:(?: INLAND)? NEAR {POSITION})?")
_BLOCK = re.compile(r" (?=(?:FORECAST|OUTLOOK) VALID )")
_NOTE = r"(?: EXTENDED OUTLOOK[^/]*)?"
_FORECAST = re.compile(
    rf"\w+ VALID {_TIME} {POSITION}(?:[. ]+(?P<remark>\D{{0,80}}?))? MAX WIND {_WINDS}{_NOTE}"
)
_ENDED = re.compile("DISSIPATED|ABSORBED|MERGED")
_NO_WIND = re.compile(
    rf"\w+ VALID {_TIME}(?: {POSITION})?[. ]+[A-Z]\D{{0,80}}?(?: MAX WIND 0 KT\.+ ?GUSTS 0 KT\.?)?{_NOTE}"
)
_SIGNED = re.compile(r" (?:INTERMEDIATE PUBLIC|NEXT ADVISORY|THIS IS THE LAST|FORECASTER |\$\$|NNNN)")
_FOOTER = re.compile(f" REQUEST FOR|{_SIGNED.pattern}")
# Before 2004, this request and a remark on errors came between the forecasts and the outlook.
_BEFORE_OUTLOOK = re.compile(r" REQUEST FOR (?:(?!NEXT ADVISORY)[^/$]){0,300}?(?= OUTLOOK VALID )")
_LAST_LEAD = 120 * HOUR


@dataclass
class Body:
    """`origin` is the time that lead times count from."""

    origin: datetime
    points: list[Point] = field(default_factory=list)
    earlier: Point | None = None
    doubts: list[Text] = field(default_factory=list)


def read_body(words: str, issued: datetime) -> Body:
    words = _BEFORE_OUTLOOK.sub("", words)
    if not (center := _CENTER.search(words)):
        raise _incomplete()
    footer = _FOOTER.search(words, center.end())
    present, *blocks = _BLOCK.split(words[center.start() : footer.start() if footer else None])
    if not blocks:
        raise _incomplete()
    body = _present(present, center, issued)
    last, gone = body.origin, False
    for block in blocks:
        found = _FORECAST.fullmatch(block) or _NO_WIND.fullmatch(block)
        if not found:
            raise garbled(block) if footer or block is not blocks[-1] else _incomplete()
        time, was_gone = _moment(found, issued), gone
        gone = found.re is _NO_WIND and bool(_ENDED.search(block))
        step = _longest_step(body.points)
        # A closing line may skip a forecast.
        if not (was_gone and gone) and not timedelta(0) < time - last <= step + gone * 24 * HOUR:
            message = Text(
                "A forecast is missing or out of order at “{text}”. Copy all of the advisory again from NHC.",
                text=quoted(block),
            )
            raise InputError([message])
        if gone and not was_gone and time - last > step:
            message = Text(
                "The advisory gives no position between {last} UTC and the storm's end at {end} UTC. The "
                "track stops at the first of these.",
                last=clock(last),
                end=clock(time),
            )
            body.doubts.append(message)
        if found.re is _FORECAST:
            body.points.append(_point(time, found, found, body.doubts, found["remark"] or ""))
        elif found["lat"] and not gone:
            message = Text(
                "The advisory gives no wind for {time} UTC, so that position is left out.", time=clock(time)
            )
            body.doubts.append(message)
        last = time
    # The old layout's outlook follows its request for reports, so that request is not yet the end.
    closed = footer and (last - body.origin > 42 * HOUR or _SIGNED.search(words, footer.start()))
    if not (closed or gone or (last - body.origin >= _LAST_LEAD and words.endswith("."))):
        raise _incomplete()
    return body


def _longest_step(points: list[Point]) -> timedelta:
    """Four forecasts come 12 hours apart, and the rest at most 24.

    A special advisory keeps the hours of the last regular one, or takes those of the next.
    """
    return (18 if len(points) == 1 else 12 if len(points) <= 4 else 24) * HOUR


def garbled(words: str) -> InputError:
    message = Text("The advisory is garbled at “{text}”. Copy all of it again from NHC.", text=quoted(words))
    return InputError([message])


def _incomplete() -> InputError:
    message = Text(
        "The advisory is cut off, or its positions are missing. Copy all of it, from the storm's name down "
        "to “$$”."
    )
    return InputError([message])


def _present(words: str, center: re.Match[str], issued: datetime) -> Body:
    earlier = _EARLIER.search(words)
    body = Body(_moment(earlier, issued) if earlier else synoptic_hour(issued))
    if not timedelta(0) <= issued - body.origin <= 12 * HOUR:
        raise garbled(earlier[0] if earlier else words)
    for each in _CENTER.finditer(words):
        if not same_center(each, center) or abs(_moment(each, issued) - issued) > 3 * HOUR:
            raise garbled(each[0])
        if each.groups() != center.groups():
            body.doubts.append(center_doubt(*(said[0].partition("NEAR ")[2] for said in (center, each))))
    if not (winds := _NOW.search(words)):
        raise garbled(words[max(words.find("MAX "), 0) :])
    now = _point(_moment(center, issued), center, winds, body.doubts)
    body.points.append(now)
    if earlier and earlier["lat"] and body.origin < now.time:
        # No wind is given for the earlier position, so it takes the present one.
        lat, lon = place(earlier)
        body.earlier = checked([replace(now, time=body.origin, lat=lat, lon=lon), now])[0]
    return body


def _point(
    time: datetime, position: re.Match[str], winds: re.Match[str], doubts: list[Text], remark: str = ""
) -> Point:
    wind, gusts, lines = int(winds["wind"]), int(winds["gusts"]), _RADIUS_LINE.findall(winds["radii"])
    given = {int(kt): [float(radius) for radius in radii] for kt, *radii in lines}
    if len(given) < len(lines):
        raise garbled(winds[0])
    if not gusts_agree(wind, gusts):
        if not (doubt := gust_doubt(time, wind, gusts, max(given, default=0))):
            raise garbled(winds[0])
        doubts.append(doubt)
    return Point(time, *place(position), float(wind), radii_from(given, wind), remark.strip(". "))


def _moment(found: re.Match[str], issued: datetime) -> datetime:
    if not (moment := moment_near(issued, found["time"])):
        raise garbled(found[0])
    return moment
