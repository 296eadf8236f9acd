"""The positions in a Forecast/Advisory. Every word among them must fit, so that damage cannot pass unseen."""

import re
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

from ...sheets.cell import quoted
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..track import HOUR, Point, checked, radii_from, synoptic_hour
from .bulletins import POSITION, clock, gust_doubt, gusts_agree, moment_near, place

_TIME = r"(?P<time>\d\d/\d{4})Z"
_QUADRANTS = r"\.+ ?(\d{1,4})NE ?(\d{1,4})SE ?(\d{1,4})SW ?(\d{1,4})NW\.?"
_RADIUS_LINE = re.compile(rf"(34|50|64) KT{_QUADRANTS}")
_WINDS = (
    r"(?P<wind>\d{1,3}) KT(?: WITH |\.\.\. ?)GUSTS (?:TO )?(?P<gusts>\d{1,3}) KT\.?"
    rf"(?P<radii>(?: {_RADIUS_LINE.pattern})*)"
)
_CENTER = re.compile(rf"(?:CENTER LOCATED|DISSIPATING) NEAR {POSITION} AT {_TIME}")
_NOW = re.compile(rf"MAX SUSTAINED WINDS {_WINDS}(?= \d+ (?:FT|M) SEAS| WINDS AND SEAS| REPEAT|$)")
_EARLIER = re.compile(rf"AT {_TIME} CENTER WAS LOCATED(?: NEAR {POSITION})?")
_BLOCK = re.compile(r" (?=(?:FORECAST|OUTLOOK) VALID )")
_NOTE = r"(?: EXTENDED OUTLOOK[^/]*)?"
_FORECAST = re.compile(
    rf"\w+ VALID {_TIME} {POSITION}(?:[. ]+(?P<remark>\D{{0,80}}?))? MAX WIND {_WINDS}{_NOTE}"
)
_ENDED = re.compile("DISSIPATED|ABSORBED|MERGED")
_GONE = re.compile(
    rf"\w+ VALID {_TIME}(?: {POSITION}(?=[. ]+(?:{_ENDED.pattern})))?[. ]+[A-Z]\D{{0,80}}?{_NOTE}"
)
_FOOTER = re.compile(
    r" (?:REQUEST FOR|INTERMEDIATE PUBLIC|NEXT ADVISORY|THIS IS THE LAST|FORECASTER |\$\$|NNNN)"
)
# Before 2004, this request and a remark on errors came between the forecasts and the outlook.
_BEFORE_OUTLOOK = re.compile(r" REQUEST FOR (?:(?!NEXT ADVISORY)[^/$]){0,300}?(?= OUTLOOK VALID )")
_LAST_LEAD = 120 * HOUR
# A position that was revised in one of its two places differs by a tenth or two. More is damage.
_REVISED_DEGREES = 0.35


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
        found = _FORECAST.fullmatch(block) or _GONE.fullmatch(block)
        if not found:
            raise garbled(block) if footer or block is not blocks[-1] else _incomplete()
        time, was_gone = _moment(found, issued), gone
        gone = found.re is _GONE and bool(_ENDED.search(block))
        # Forecasts are 12 hours apart for two days, and at most 24 after that. A closing line may skip one.
        step = (12 if last - body.origin < 48 * HOUR else 24) * HOUR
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
        last = time
    if not (footer or gone or (last - body.origin >= _LAST_LEAD and words.endswith("."))):
        raise _incomplete()
    return body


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
    # The position is given twice, which catches a slip in either.
    for each in _CENTER.finditer(words):
        apart = max(
            abs((one - other + 180) % 360 - 180)
            for one, other in zip(place(each), place(center), strict=True)
        )
        if apart > _REVISED_DEGREES or abs(_moment(each, issued) - issued) > 3 * HOUR:
            raise garbled(each[0])
        if each.groups() != center.groups():
            message = Text(
                "The advisory gives the center as “{first}” and then as “{second}”. The first is used.",
                first=center[0].partition("NEAR ")[2],
                second=each[0].partition("NEAR ")[2],
            )
            body.doubts.append(message)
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
