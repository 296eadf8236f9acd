"""NHC's Forecast/Advisory (TCM): its heading, and where each one ends."""

import re
from datetime import UTC, datetime
from functools import partial

from ...sheets.cell import quoted
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..track import Storm, basin_at, checked
from .advisory_body import garbled, read_body
from .bulletins import MONTHS, is_revised
from .storms_in_file import Listed
from .wind_odds import odds_in

_DAYS = "MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"
_NUMBER = re.compile(r"(?:SPECIAL |\bSP )?FORECAST/ADVISORY NUMBER 0*(\d+[A-Z]?)")
_NAME = re.compile(r".*(?:HURRICANE|STORM|DEPRESSION|CYCLONE|TYPHOON|REMNANTS OF) (.+) $")
# Before 2003 the year had two digits.
_ID = re.compile(r"\b((?:AL|EP|CP)\d\d)(\d{4}|\d\d)\b")
_ISSUED = re.compile(
    rf"\b(\d\d)(\d\d) ?(?:Z|UTC) ({'|'.join(_DAYS)}) ({'|'.join(MONTHS)}) (\d\d?) ((?:19|20)\d\d)\b"
)
_HEADING_LENGTH = 300


def list_advisories(words: str) -> list[Listed]:
    numbers = list(_NUMBER.finditer(words))
    if not numbers and re.search(r"(FORECAST|OUTLOOK) VALID \d\d/", words):
        message = Text(
            "The advisory's heading is missing. Copy all of it, from the storm's name down to “$$”."
        )
        raise InputError([message])
    ends = [*(number.start() for number in numbers[1:]), len(words)]
    found = [
        (words[max(number.start() - 80, 0) : number.start()], number[1], words[number.start() : end])
        for number, end in zip(numbers, ends, strict=False)
    ]
    # A page's title, or a mail's subject, may name the advisory too.
    dated = [each for each in found if _ISSUED.search(each[2][:_HEADING_LENGTH])]
    corrected_last = sorted(dated or found, key=lambda each: is_revised(each[2][:_HEADING_LENGTH]))
    return [_listed(*each, words) for each in corrected_last]


def _listed(before: str, number: str, words: str, whole: str) -> Listed:
    heading = words[:_HEADING_LENGTH]
    issued, named, known = _issued(heading), _NAME.match(before), _ID.search(heading)
    if not (named or known):
        raise garbled(before[-40:] + heading)
    name = quoted(named[1].title()) if named else ""
    storm_id = known[1] + str(issued.year)[: -len(known[2])] + known[2] if known else f"{name} {issued.year}"
    name = name or storm_id
    return Listed(storm_id, name, issued, partial(_storm, storm_id, name, number, issued, words, whole))


def _issued(heading: str) -> datetime:
    if not (found := _ISSUED.search(heading)):
        message = Text(
            "The advisory has no date line such as “0300 UTC SUN SEP 14 2014”. Copy all of it again from NHC."
        )
        raise InputError([message])
    hour, minute, weekday, month, day, year = found.groups()
    try:
        issued = datetime(int(year), MONTHS.index(month) + 1, int(day), int(hour), int(minute), tzinfo=UTC)
    except ValueError as error:
        raise garbled(found[0]) from error
    if _DAYS[issued.weekday()] != weekday:
        raise garbled(found[0])
    return issued


def _storm(storm_id: str, name: str, number: str, issued: datetime, words: str, whole: str) -> Storm:
    body = read_body(words, issued)
    return Storm(
        storm_id,
        name,
        "forecast",
        storm_id[:2] if _ID.match(storm_id) else basin_at(body.points[0]),
        issued,
        body.origin,
        checked(body.points),
        number,
        earlier=body.earlier,
        official_odds=odds_in(whole, storm_id, number),
        doubts=tuple(body.doubts),
    )
