"""HURDAT2, NHC's archive of best tracks: a heading for each storm, then a line for each position."""

import re
from datetime import UTC, datetime
from functools import partial

from ...wording.i18n import Text
from ...wording.problems import InputError
from ..track import THRESHOLDS_KT, Point, Storm, checked, degrees, radii_from
from .storms_in_file import Listed, as_published, damaged_line

_STORM_ID = re.compile(r'^[ "]*[A-Z]{2}\d{6}[ "]*[,;\t]', re.MULTILINE | re.IGNORECASE)
_HEADING = re.compile(r" *([A-Z]{2}\d{6}), *([^,]+?) *, *(\d+)[, ]*")
_LINE = re.compile(
    r" *(?P<date>\d{8}), *(?P<time>\d{1,4}),[ A-Z]*, *[A-Z]{2}, *(?P<lat>\d+\.\d)(?P<ns>[NS]),"
    r" *(?P<lon>\d+\.\d)(?P<ew>[EW]), *(?P<wind>-?\d+), *-?\d+(?P<radii>(?:, *-?\d+){12})(?:, *-?\d+)?[, ]*"
)


def list_best_tracks(text: str) -> list[Listed]:
    if not _STORM_ID.search(text):
        return []
    lines = as_published(text).splitlines()
    headings = [(at, found) for at, line in enumerate(lines) if (found := _HEADING.fullmatch(line))]
    ends = [*(at for at, _found in headings[1:]), len(lines)]
    listed = []
    for (at, found), end in zip(headings, ends, strict=False):
        storm_id, name = found[1], found[1] if found[2] == "UNNAMED" else found[2].title()
        read = partial(_storm, storm_id, name, int(found[3]), at + 2, lines[at + 1 : end])
        listed.append(Listed(storm_id, name, None, read))
    return listed


def _storm(storm_id: str, name: str, count: int, first_number: int, lines: list[str]) -> Storm:
    points = [_point(number, line) for number, line in enumerate(lines, first_number) if line.strip(", ")]
    if len(points) != count:
        message = Text(
            "{storm} should have {count} positions, and has {found}. Download the file again.",
            storm=name,
            count=count,
            found=len(points),
        )
        raise InputError([message])
    track = checked(points)
    return Storm(storm_id, name, "best track", storm_id[:2], track[0].time, track[0].time, track, exact=True)


def _point(number: int, line: str) -> Point:
    if not (found := _LINE.fullmatch(line)):
        raise damaged_line(number, line)
    try:
        time = datetime.strptime(f"{found['date']}{found['time']:0>4}", "%Y%m%d%H%M").replace(tzinfo=UTC)
    except ValueError as error:
        raise damaged_line(number, line) from error
    # Some old depressions have -99 for a wind that was never estimated.
    wind = max(float(found["wind"]), 0.0)
    radii = [float(radius) for radius in found["radii"].split(",")[1:]]
    given = {kt: radii[4 * at : 4 * at + 4] for at, kt in enumerate(THRESHOLDS_KT)}
    lon = degrees(float(found["lon"]), found["ew"])
    # A track that crosses Greenwich or the date line may count on past 180.
    lon = lon if abs(lon) <= 180 else round((lon + 180) % 360 - 180, 1)
    return Point(time, degrees(float(found["lat"]), found["ns"]), lon, wind, radii_from(given, wind))
