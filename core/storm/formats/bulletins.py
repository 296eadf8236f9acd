"""What NHC's and JTWC's texts share. Each is read as one run of words, however a mail has wrapped it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from ...sheets.cell import tidy
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..track import Storm, degrees
from .storms_in_file import Listed

MONTHS = "JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"
POSITION = r"(?P<lat>\d?\d?\.\d)(?P<ns>[NS]) ?(?P<lon>\d{0,3}\.\d)(?P<ew>[EW])"

# A position that was revised in one of its two places differs by a tenth or two. More is damage.
_REVISED_DEGREES = 0.35
# Quote marks begin a word. A star between digits is no emphasis.
_MARKS = re.compile(r"(?<![^\s*`])>+|(?<!\d)\*|\*(?!\d)|`")


def run_of_words(text: str) -> str:
    """Without a mail's quote marks, a chat's emphasis, or a word processor's punctuation."""
    plain = _MARKS.sub(" ", re.sub("[\u2010-\u2015\u2212]", "-", text.replace("…", "...")))
    return " ".join(tidy(plain).upper().split())


def place(found: re.Match[str]) -> tuple[float, float]:
    """Of a match that holds `POSITION`."""
    return degrees(float(found["lat"]), found["ns"]), degrees(float(found["lon"]), found["ew"])


def same_center(one: re.Match[str], other: re.Match[str]) -> bool:
    """The center is given twice, which catches a slip in either."""
    apart = (abs((a - b + 180) % 360 - 180) for a, b in zip(place(one), place(other), strict=True))
    return max(apart) <= _REVISED_DEGREES


def center_doubt(first: str, second: str) -> Text:
    return Text(
        "The advisory gives the center as “{first}” and then as “{second}”. The first is used.",
        first=first,
        second=second,
    )


def is_revised(heading: str) -> bool:
    """A mail may quote the first issue below its correction, so their order does not tell."""
    return bool(re.search(r"CORRECT|AMENDED|RELOCATED", heading))


def moment_near(known: datetime, stamp: str) -> datetime | None:
    """A stamp gives only day, hour and minute. It is the day near a known one, whatever its month or year."""
    day, hour, minute = int(stamp[:2]), int(stamp[-4:-2]), int(stamp[-2:])
    for date in (known + timedelta(days=days) for days in range(-1, 9)):
        if date.day == day and hour < 24 and minute < 60:
            return date.replace(hour=hour, minute=minute)
    return None


def clock(time: datetime) -> str:
    return f"{time:%Y-%m-%d %H:%M}"


def gusts_agree(wind: int, gusts: int) -> bool:
    """Gusts run a quarter or so above the wind, so a slip in either shows."""
    return wind <= gusts <= 1.5 * wind + 15


def gust_doubt(time: datetime, wind: int, gusts: int, strongest_radius_kt: int) -> Text | None:
    """Forecasters have left old gusts beside a revised wind. None if the wind itself looks damaged."""
    if wind % 5 or not gusts / 3 <= wind <= 3 * gusts or wind < strongest_radius_kt:
        return None
    return Text(
        "For {time} UTC the advisory gives a wind of {wind} kt with gusts of {gusts} kt, which do not "
        "agree. The wind is used. Check it against the next advisory.",
        time=clock(time),
        wind=wind,
        gusts=gusts,
    )


def once_each(listed: Sequence[Listed]) -> list[Listed]:
    """A mail may hold one bulletin twice, or quote part of it."""
    copies: dict[tuple[str, datetime | None], list[Listed]] = defaultdict(list)
    for each in listed:
        copies[each.id, each.time].append(each)
    return [replace(same[-1], read=partial(_last_whole, same)) for same in copies.values()]


def _last_whole(copies: Sequence[Listed]) -> Storm:
    for copy in reversed(copies[1:]):
        with suppress(InputError):
            return copy.read()
    return copies[0].read()
