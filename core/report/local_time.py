"""Hours after landfall on the local clock. `start` is the moment of hour 0, or None while it is unknown."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from ..case.model import Case, Place
from ..case.times import local, spoken
from ..wording.i18n import _
from ..wording.units import hours
from .briefing.forecast import zone_note

# An assumption: a storm's center is taken to follow its first 34 kt winds by half a day.
WINDS_TO_LANDFALL_HOURS = 12.0
# A lane given millions of hours must not run off the calendar.
_LONGEST_HOURS = 24 * 3650.0


def suggested_start(case: Case) -> datetime | None:
    """A guess at landfall, on the hour, from the winds at the place most likely to be hit."""
    place = likeliest_hit(case)
    if place is None or place.winds_from_utc is None:
        return None
    guess = local(case, place.winds_from_utc).astimezone(UTC) + timedelta(hours=WINDS_TO_LANDFALL_HOURS)
    return local(case, guess).replace(minute=0, second=0, microsecond=0).astimezone(UTC)


def likeliest_hit(case: Case) -> Place | None:
    timed = (place for place in case.places if place.winds_from_utc)
    return max(timed, key=lambda place: place.hit_chance or 0.0, default=None)


def from_wall_clock(case: Case, shown: datetime) -> datetime:
    """The moment at which the case's clocks show this."""
    return shown.replace(tzinfo=ZoneInfo(case.settings.timezone or "UTC")).astimezone(UTC)


def moment(case: Case, start: datetime, after: float) -> datetime:
    """To the minute. Hours are added in UTC, so they stay true when the clocks change."""
    return local(case, start.astimezone(UTC) + timedelta(minutes=round(60 * min(after, _LONGEST_HOURS))))


def clock(case: Case, start: datetime | None, after: float) -> str:
    """“Mon 15 Sep, 06:30”, or with no start “+6.5 h”."""
    return f"+{hours(after)}" if start is None else spoken(case, moment(case, start, after), zone=False)


def start_note(case: Case, start: datetime | None) -> str:
    if start is None:
        return _("Times are hours after landfall.")
    return _("Trips count from landfall on {time}. {zone}", time=spoken(case, start), zone=zone_note(case))
