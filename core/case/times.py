"""Moments in time. A case holds them as text in UTC, which no spreadsheet rewrites."""

from datetime import datetime
from zoneinfo import ZoneInfo

from babel.dates import format_datetime

from ..wording.i18n import current_language
from .model import Case


def local(case: Case, moment: datetime | str) -> datetime:
    """In the case's time zone, or in UTC if it has none."""
    moment = datetime.fromisoformat(moment) if isinstance(moment, str) else moment
    return moment.astimezone(ZoneInfo(case.settings.timezone or "UTC"))


def stamp(case: Case, moment: datetime | str) -> str:
    """For a table: it sorts in order, and is the same in every language."""
    return f"{local(case, moment):%Y-%m-%d %H:%M %Z}"


def spoken(case: Case, moment: datetime | str, *, year: bool = False, zone: bool = True) -> str:
    """For a sentence: “Sun 14 Sep, 21:00 MDT”."""
    here = local(case, moment)
    day = format_datetime(here, "EEE d MMM y" if year else "EEE d MMM", locale=current_language())
    return f"{day}, {here:%H:%M %Z}" if zone else f"{day}, {here:%H:%M}"
