"""Reading a storm from any file that holds one. The content tells the kind of file, not the extension."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from ..case.files.opening import read_sheets
from ..case.model import Case
from ..geo.sphere import nmi_between, vectors
from ..runtime.resources import DATA
from ..sheets.cell import fold, quoted
from ..sheets.size_limits import check_file_size
from ..wording.i18n import Text
from ..wording.problems import InputError
from .formats.advisory import list_advisories
from .formats.atcf import list_decks
from .formats.bulletins import once_each, run_of_words
from .formats.hurdat import list_best_tracks
from .formats.jtwc import list_warnings
from .formats.storms_in_file import Listed
from .formats.track_table import list_tables
from .formats.wrappers import plain_text, unzipped
from .track import Storm

# Odile's advisories from about this many hours before its landfall.
EXAMPLES = {"odile-72": 72, "odile-48": 48, "odile-24": 24}

_MOST_LISTED = 40
_NEAR_NMI = 600
_PUBLIC = re.compile(
    r"\bTCP(AT|EP|CP)\d|ADVISORY\s+NUMBER|(ADVERTENCIA|AVISO)\s+(\w+\s+)?N[UÚ]MERO", re.IGNORECASE
)
_OTHER_PRODUCT = re.compile(
    r"(DISCUSSION|PROBABILITIES)\s+NUMBER|TROPICAL\s+WEATHER\s+OUTLOOK", re.IGNORECASE
)
_OTHER_JTWC = re.compile(r"FORMATION\s+ALERT|PROGNOSTIC\s+REASONING|\bPGTW\b", re.IGNORECASE)


def list_storms(name: str, data: bytes) -> list[Listed]:
    """Every track in the file. There is at least one."""
    data = unzipped(name, data)
    text = plain_text(name, data)
    listed = list_best_tracks(text) or list_decks(text) or _list_bulletins(run_of_words(text))
    if (
        not listed
        and text.strip()
        and not any(each.search(text) for each in (_PUBLIC, _OTHER_PRODUCT, _OTHER_JTWC))
    ):
        listed = list_tables(read_sheets(name, data))
    if not listed:
        raise InputError([_why_not(text)])
    return listed


def list_file(path: str | Path) -> list[Listed]:
    file = Path(path)
    try:
        check_file_size(file.name, file.stat().st_size)
        data = file.read_bytes()
    except (OSError, ValueError) as error:
        message = Text(
            "“{path}” cannot be opened. Check that it exists and that you may read it.", path=str(path)
        )
        raise InputError([message]) from error
    return list_storms(file.name, data)


@cache
def example(name: str) -> Storm:
    storm = list_file(DATA / "storms" / "odile.csv")[list(EXAMPLES).index(name)].read()
    return replace(storm, id="EP152014", name="Odile")


def choose(listed: Sequence[Listed], storm: str | None = None, when: str | None = None) -> Listed:
    """`storm` is an id, a name, or a name and a year. With no `when`, the latest forecast is taken."""
    found = [each for each in listed if storm is None or fold(storm) in _names(each)]
    if len({each.id for each in found}) != 1:
        labels = list(dict.fromkeys(each.label for each in found or listed))
        choices = {"count": len(labels), "storms": _latest(labels)}
        if found:
            raise InputError(
                [Text("{count:,} storms fit. Choose one with --storm, such as: {storms}.", **choices)]
            )
        message = Text(
            "The file has no storm “{name}”. It has: {storms}.", name=quoted(storm), storms=_latest(labels)
        )
        raise InputError([message])
    timely = [each for each in in_order(found) if when is None or _is_at(each, when)]
    if not timely:
        times = ", ".join(each.when for each in in_order(found))
        raise InputError(
            [Text("There is no track for “{time}”. Choose one of: {times}.", time=quoted(when), times=times)]
        )
    return timely[-1]


def doubts_about(storm: Storm, case: Case) -> tuple[Text, ...]:
    """What to warn of: the source's own slips, and a track that seems to lack its minus signs."""
    places = vectors([place.lat for place in case.places], [place.lon for place in case.places])
    lats, lons = np.array([(point.lat, point.lon) for point in storm.points]).T

    def is_near(north: int, east: int) -> bool:
        track = vectors(north * lats, east * lons)
        return bool((nmi_between(track[:, None], places) <= _NEAR_NMI).any())

    if not is_near(1, 1) and (is_near(1, -1) or is_near(-1, 1) or is_near(-1, -1)):
        message = Text(
            "This track is far from your places, but would be near them with other signs. If it was typed, "
            "check that southern latitudes and western longitudes have a minus sign."
        )
        return (*storm.doubts, message)
    return storm.doubts


def in_order(listed: Sequence[Listed]) -> list[Listed]:
    """A best track first, then the forecasts, the latest last."""
    return sorted(listed, key=lambda each: (each.time is not None, each.time or 0))


def _list_bulletins(words: str) -> list[Listed]:
    return once_each([*list_advisories(words), *list_warnings(words)])


def _is_at(listed: Listed, when: str) -> bool:
    return listed.when in (fold(when), re.sub(r"\D", "", when)[:10])


def _names(listed: Listed) -> set[str]:
    return {fold(listed.id), fold(listed.name), fold(listed.name + listed.id[-4:])}


def _latest(labels: Sequence[str]) -> str:
    return ", ".join(["…"] * (len(labels) > _MOST_LISTED) + list(labels[-_MOST_LISTED:]))


def _why_not(text: str) -> Text:
    remedy = Text(
        "Get the Forecast/Advisory, which hurricanes.gov lists under the storm as “Forecast Advisory”."
    )
    if _OTHER_JTWC.search(text):
        return Text(
            "This JTWC text has no forecast track. Get the storm's “TC Warning Text”, and copy all of it."
        )
    if _PUBLIC.search(text):
        return Text("This is a Public Advisory, which has no forecast track. {remedy}", remedy=remedy)
    if _OTHER_PRODUCT.search(text):
        return Text("This NHC product does not give a track with its wind radii. {remedy}", remedy=remedy)
    return Text(
        "No storm was found in this. {remedy} A JTWC warning, an ATCF deck, a HURDAT2 file, or a table with "
        "the columns time_utc, lat, lon and wind_kt will also do.",
        remedy=remedy,
    )
