"""When a load must leave to stay ahead of the storm's winds."""

from datetime import datetime, timedelta

from .model import Case
from .network import network_of

# A lane given millions of hours, to mean “never”, must not run off the calendar.
_LONGEST_HOURS = 24 * 365.0


def dispatch_by(case: Case, center: str, place: str) -> datetime | None:
    """The last departure that is ahead of the winds at the center, at each stop, and at the place.

    None where the winds are expected at none of them.
    """
    network = network_of(case)
    start, end = case.center_index[center], case.place_index[place]
    whole = float(network.hours[start, end])
    hours_to = {int(network.home[start]): 0.0, end: whole}
    for stop in network.via.get((start, end), ()):
        # A stop with no lane of its own could be anywhere on the way.
        known = network.has_lane[start, stop]
        hours_to.setdefault(stop, min(float(network.hours[start, stop]), whole) if known else whole)
    return min(
        (
            datetime.fromisoformat(winds) - timedelta(minutes=round(60 * min(hours, _LONGEST_HOURS)))
            for stop, hours in hours_to.items()
            if (winds := case.places[stop].winds_from_utc)
        ),
        default=None,
    )


def is_past(case: Case, deadline: datetime | None) -> bool:
    """Whether the deadline had already passed when the advisory was issued."""
    issued = case.settings.advisory_utc
    return bool(deadline and issued and deadline < datetime.fromisoformat(issued))
