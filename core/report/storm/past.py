"""What is not known about where a storm has been."""

from collections.abc import Iterator

from ...case.model import Case
from ...case.times import spoken
from ...geo.sphere import nmi_between, vectors
from ...runtime.arrays import Floats
from ...sheets.read_cell import utc_text
from ...storm.outlook import Outlook
from ...storm.track import Point
from ...storm.winds import GALE_KT
from ...wording.i18n import Text, _

# The gales of all but the widest storms end within this.
_NEAR_NMI = 250
# About as far as a storm travels in a week.
_BEHIND_NMI = 2000


def is_damage_unknown(case: Case, outlook: Outlook) -> bool:
    """Whether the known track starts late, and with a place in its gales or already moving away from one."""
    past = outlook.past
    if past is None or past.whole:
        return False
    first = past.track.points[0]
    away = _nmi(case, first)
    later = (point for point in (*past.track.points, *outlook.storm.points) if point.time > first.time)
    passed = _nmi(case, next(later, first)) >= away
    gales = max(first.radii[0] or [_NEAR_NMI * (first.wind_kt >= GALE_KT)])
    return bool(((away <= gales) | (passed & (away <= _BEHIND_NMI))).any())


def past_warnings(case: Case, outlook: Outlook, remedy: Text) -> Iterator[str]:
    """`remedy` says how to add a track."""
    past = outlook.past
    if past is None:
        return
    if is_damage_unknown(case, outlook):
        yield _(
            "Earlier damage is not known: a place hit before {time} is not counted. An earlier advisory or the "
            "best track would show it. {remedy}",
            time=spoken(case, past.track.points[0].time),
            remedy=remedy,
        )
    if near := [gap for gap in past.gaps if _passes_near(case, *gap)]:
        yield _(
            "Some hours between {start} and {end} have no known position, so the track and winds there are "
            "estimated. A skipped advisory or the best track would do better. {remedy}",
            start=spoken(case, near[0][0].time),
            end=spoken(case, near[-1][1].time),
            remedy=remedy,
        )
    issued = utc_text(outlook.storm.issued)
    if any(fix.storm == outlook.storm.id and (fix.issued_utc or "") > issued for fix in outlook.past_track):
        yield _(
            "The case has seen a later advisory on this storm. The winds until {time} still count, but this "
            "forecast is out of date: read the latest one again.",
            time=spoken(case, past.track.points[-1].time),
        )


def _passes_near(case: Case, start: Point, end: Point) -> bool:
    """Whether a place lies in an ellipse around the two."""
    straight = nmi_between(vectors(start.lat, start.lon), vectors(end.lat, end.lon))
    return bool((_nmi(case, start) + _nmi(case, end) <= straight + 2 * _NEAR_NMI).any())


def _nmi(case: Case, point: Point) -> Floats:
    places = vectors([place.lat for place in case.places], [place.lon for place in case.places])
    return nmi_between(places, vectors(point.lat, point.lon))
