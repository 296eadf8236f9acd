"""JTWC's Tropical Cyclone Warning, for the west Pacific, the Indian Ocean and the south Pacific."""

import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial

from ...sheets.cell import quoted
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..track import HOUR, Point, Storm, checked, radii_from
from .bulletins import (
    MONTHS,
    POSITION,
    center_doubt,
    gust_doubt,
    gusts_agree,
    is_revised,
    moment_near,
    place,
    same_center,
)
from .storms_in_file import Listed, atcf_id

_BASINS = {"W": "WP", "A": "IO", "B": "IO", "S": "SH", "P": "SH", "E": "EP", "C": "CP", "L": "AL"}
_HEADING = re.compile(
    rf"\b(?P<storm>\d\d)(?P<letter>[{''.join(_BASINS)}]) (?:\((?P<name>[^()]{{1,30}})\) )?"
    r"WARNING NR 0*(?P<number>\d+[A-Z]?)"
)
_START = "WARNING POSITION:"
# The forecaster types the date, and not always alike.
_DATE = re.compile(rf"\b(\d\d?)({'|'.join(MONTHS)})[A-Z]*(?:20)?(\d\d)\b")
# A long warning is sent in parts, each under the heading of the first.
_BETWEEN_PARTS = re.compile(r" ?// ?END PART \d+(?:/\d+)? ?//(?: NNNN)?(?: WT[A-Z]{2}\d\d [A-Z]{4} \d{6})?")
# The .tcw file has the same text, under a coded heading with the full date.
_CODED_DATE = re.compile(r"\b(20\d\d)(\d\d)(\d\d)\d\d (\d\d[A-Z]) ")
_ISSUED = re.compile(r"REMARKS: (\d{6})Z POSITION")
_RADIUS = re.compile(
    r" RADIUS OF 0(34|50|64) KT WINDS - (\d{3}) NM NORTHEAST QUADRANT (\d{3}) NM SOUTHEAST QUADRANT"
    r" (\d{3}) NM SOUTHWEST QUADRANT (\d{3}) NM NORTHWEST QUADRANT"
)
_WINDS = (
    r"MAX SUSTAINED WINDS - (?P<wind>\d{3}) KT, GUSTS (?P<gusts>\d{3}) KT"
    r"(?: WIND RADII VALID OVER OPEN WATER ONLY)?(?P<remark>[A-Z -]*?)"
    rf"(?P<radii>(?:{_RADIUS.pattern})*)"
)
_TITLES = r"(?:[ -]+(?:FORECASTS:|(?:EXTENDED|LONG RANGE) OUTLOOK:(?: NOTE[^:]*?)?))*[ -]*"
_PRESENT = re.compile(
    rf"{_START} (?P<time>\d{{6}})Z -+ (?:NEAR )?(?P<center>{POSITION}) .{{0,400}}?{_WINDS}"
    rf" REPEAT POSIT: (?P<repeat>\S+ \S+){_TITLES}"
)
_FORECAST = re.compile(
    rf"(?P<lead>\d+) HRS, VALID AT: (?P<time>\d{{6}})Z -+ {POSITION} {_WINDS}"
    rf"(?: VECTOR TO (?P<next>\d+) HR POSIT: \d+ DEG/ ?\d+ KTS)?{_TITLES}"
)
_BLOCK = re.compile(r" (?=\d+ HRS, VALID AT)")


def list_warnings(words: str) -> list[Listed]:
    words = _BETWEEN_PARTS.sub("", words)
    headings = list(_HEADING.finditer(words))
    if not headings and "HRS, VALID AT" in words:
        raise _incomplete()
    ends = [*(heading.start() for heading in headings[1:]), len(words)]
    # The subject line names the warning too.
    found = [
        (heading, words[heading.start() : end])
        for heading, end in zip(headings, ends, strict=False)
        if _START in words[heading.start() : end]
    ]
    # A cut-off copy has no date, and must not hide a whole one.
    whole = [each for each in found if "REMARKS:" in each[1]]
    if {heading.groups() for heading, _words in found} != {heading.groups() for heading, _words in whole}:
        raise _incomplete()
    revised_last = sorted(
        whole, key=lambda each: (each[0]["number"], is_revised(each[1].partition(_START)[0]))
    )
    return [_listed(*each) for each in revised_last]


def _listed(heading: re.Match[str], words: str) -> Listed:
    body, _title, remarks = words[words.index(_START) :].partition("REMARKS:")
    date = _date(heading, remarks)
    stamp = _ISSUED.search(words) or re.search(r"(\d{6})Z", body)
    if not (stamp and (issued := moment_near(date, stamp[1]))) or abs(issued - date) > timedelta(days=2):
        raise _garbled(remarks)
    storm_id = atcf_id(_BASINS[heading["letter"]], int(heading["storm"]), issued)
    name = heading["name"].title() if heading["name"] else heading["storm"] + heading["letter"]
    return Listed(storm_id, name, issued, partial(_storm, storm_id, name, heading["number"], issued, body))


def _date(heading: re.Match[str], remarks: str) -> datetime:
    with suppress(ValueError):
        if found := _DATE.search(remarks):
            return datetime(2000 + int(found[3]), MONTHS.index(found[2]) + 1, int(found[1]), tzinfo=UTC)
        for year, month, day, storm in reversed(_CODED_DATE.findall(heading.string, 0, heading.start())):
            if storm == heading["storm"] + heading["letter"]:
                return datetime(int(year), int(month), int(day), tzinfo=UTC)
    message = Text(
        "The warning does not give its month and year. Copy all of it, or add its date at the end, written "
        "like 08NOV25."
    )
    raise InputError([message])


def _storm(storm_id: str, name: str, number: str, issued: datetime, body: str) -> Storm:
    first, *blocks = _BLOCK.split(body)
    present = _PRESENT.fullmatch(first)
    repeat = present and re.fullmatch(POSITION, present["repeat"])
    origin = present and moment_near(issued, present["time"])
    if not (present and repeat and origin and same_center(repeat, present)):
        raise _garbled(first)
    if not timedelta(0) <= issued - origin <= 12 * HOUR:
        raise _garbled(first)
    doubts = [] if place(repeat) == place(present) else [center_doubt(present["center"], repeat[0])]
    points = [_point(origin, present, doubts)]
    # Each forecast names the next, so one that is missing shows.
    expected: str | None = "12" if "FORECASTS:" in first else None
    for block in blocks:
        found = _FORECAST.fullmatch(block)
        if not found or found["lead"] != (expected or found["lead"]):
            raise _garbled(block)
        time = origin + int(found["lead"]) * HOUR
        if time != moment_near(issued, found["time"]):
            raise _garbled(block)
        points.append(_point(time, found, doubts))
        expected = found["next"]
    if blocks and expected:
        raise _incomplete()
    # A storm keeps its id when it crosses the date line, but JTWC takes over its forecasts.
    basin = "WP" if storm_id[:2] in ("EP", "CP") and points[0].lon > 0 else storm_id[:2]
    return Storm(
        storm_id, name, "forecast", basin, issued, origin, checked(points), number, doubts=tuple(doubts)
    )


def _point(time: datetime, found: re.Match[str], doubts: list[Text]) -> Point:
    wind, gusts, lines = int(found["wind"]), int(found["gusts"]), _RADIUS.findall(found["radii"])
    given = {int(kt): [float(radius) for radius in radii] for kt, *radii in lines}
    if len(given) < len(lines):
        raise _garbled(found[0])
    if not gusts_agree(wind, gusts):
        if not (doubt := gust_doubt(time, wind, gusts, max(given, default=0))):
            raise _garbled(found[0])
        doubts.append(doubt)
    return Point(time, *place(found), float(wind), radii_from(given, wind), found["remark"].strip())


def _garbled(words: str) -> InputError:
    message = Text("The warning is garbled at “{text}”. Copy all of it again from JTWC.", text=quoted(words))
    return InputError([message])


def _incomplete() -> InputError:
    message = Text("The warning is cut off. Copy all of it, from the storm's name to the end of its remarks.")
    return InputError([message])
