"""Lengths of time: 19:30, “2 h 30 min”, and the durations that a workbook stores."""

import re
from datetime import datetime, time, timedelta

from .unit_names import terms

_CLOCK = re.compile(
    r"(?:([0-9]{1,4}) ?d[a-zí]*,? )?([0-9]{1,5}) ?[:h] ?([0-5][0-9])(?::([0-5][0-9]))?(?: ?(?:h|hrs?|horas|hours)\.?)?",
    re.IGNORECASE,
)
_PART = r"([0-9]{1,9}(?:[.,][0-9]{1,2})?) ?([^\W\d_]+)\.?(?:,? (?:and |y )?)?"
_PARTS = re.compile(rf"(?:{_PART}){{2,4}}")
# Excel shows a duration of a day or more as a date counted from here.
_EPOCH = datetime(1899, 12, 31)
_HOUR = timedelta(hours=1)


def hours_in(cell: object) -> float | None:
    """None unless the cell is a duration. A number with one unit is left to the rules for numbers."""
    if isinstance(cell, time):
        cell = datetime.combine(_EPOCH, cell, tzinfo=None)
    if isinstance(cell, datetime) and cell.year <= 1900:
        cell = cell - _EPOCH
    if isinstance(cell, timedelta):
        return cell / _HOUR
    if not isinstance(cell, str) or len(cell) > 60:
        return None
    if clock := _CLOCK.fullmatch(cell):
        days, hours, minutes, seconds = (int(part or 0) for part in clock.groups())
        return timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds) / _HOUR
    return _sum_of_parts(cell.removeprefix("PT"))


def _sum_of_parts(text: str) -> float | None:
    if not _PARTS.fullmatch(text):
        return None
    hours, last = 0.0, float("inf")
    for amount, unit in re.findall(_PART, text):
        measure = next((term.measure for term in terms(unit, ("time",))), None)
        if measure is None or measure.dimension != "time" or measure.size >= last:
            return None
        hours, last = hours + float(amount.replace(",", ".")) * measure.size, measure.size
    return hours
