"""A position held in one cell, as “lat, lon”, WKT or a map's link, laid out as two ordinary columns."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from urllib.parse import unquote

from ..wording.i18n import Text
from .cell import CellError, Unreadable, quoted, words
from .coordinates import parse_coordinate
from .expected_tables import Vocabulary
from .shape_to_point import Position, wkt_position
from .sheet import Sheet

_WKT = re.compile(
    r"(?:SRID=\d+;)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?[ZM]* ?(\(|EMPTY)", re.I
)
_DEGREES = r"(-?[0-9]{1,3}\.[0-9]+)"
# A link's pin comes first, since the @ is only where the map was centred.
_LINKS = [
    re.compile(rf"!3d{_DEGREES}!4d{_DEGREES}"),
    re.compile(rf"mlat={_DEGREES}&mlon={_DEGREES}"),
    re.compile(rf"(?:geo:|[?&](?:q|ll|query|destination)=|/place/|/search/){_DEGREES},[ +]*{_DEGREES}"),
    re.compile(rf"@{_DEGREES},{_DEGREES}"),
]
# Survey tools add the altitude and the accuracy.
_GEOPOINT = re.compile(rf"{_DEGREES} {_DEGREES}(?: -?[0-9.]+){{1,2}}")
_BREAKS = [re.compile(each) for each in (" ?[;/] ?", ", ", ",", " ")]
_PRECISE = re.compile(r"[0-9][.,][0-9]|[°ºª˚]")
_POSITION_WORDS = {
    "lat",
    "latitude",
    "latitud",
    "latlon",
    "latlng",
    "coordinates",
    "coordenadas",
    "coords",
    "gps",
}
_LONGITUDE_FIRST = re.compile(r"(lon|lng).*lat|\bx ?y\b")
_SAMPLE = 20


def with_positions(sheet: Sheet, vocabulary: Vocabulary) -> Sheet:
    """The sheet with `lat` and `lon` added, if it lacks them and one of its columns holds both."""
    if vocabulary.locates(sheet.headers):
        return sheet
    for index, header in enumerate(sheet.headers):
        sample = [row[index] for row in islice(sheet.rows, 5 * _SAMPLE) if row[index] is not None][:_SAMPLE]
        read = [cell for cell in sample if isinstance(cell, str) and _position(cell, header)]
        if 2 * len(read) >= len(sample) > 0 or any(cell.startswith("http") for cell in read):
            return replace(
                sheet,
                headers=(*sheet.headers, "lat", "lon"),
                subheaders=sheet.subheaders and (*sheet.subheaders, "", ""),
                rows=[[*row, *_two_cells(row[index], header)] for row in sheet.rows],
            )
    return sheet


def is_position(text: str) -> bool:
    return _position(text, "") is not None


def _two_cells(cell: object, header: str) -> Position:
    if cell is None or isinstance(cell, Unreadable):
        return cell, cell
    if position := _position(str(cell), header):
        return position
    if str(cell).startswith("http"):
        reason = Text("The link holds no coordinates. Open it, and write them as 24.14, -110.31.")
    else:
        reason = Text("“{value}” is not a position. Write one such as 24.14, -110.31.", value=quoted(cell))
    return Unreadable(reason), Unreadable(reason)


def _position(text: str, header: str) -> Position | None:
    if shape := _WKT.match(text):
        return wkt_position(text[shape.start(1) :])
    if text.startswith(("http", "geo:")):
        link = next(filter(None, (pattern.search(unquote(text)) for pattern in _LINKS)), None)
        return (float(link[1]), float(link[2])) if link else None
    if len(text) > 80 or not any(mark in text for mark in " ,;/") or not re.search("[0-9]", text):
        return None
    if point := _GEOPOINT.fullmatch(text):
        return float(point[1]), float(point[2])
    return _pair(text.strip("()[] "), " ".join(words(header)))


def _pair(text: str, header: str) -> Position | None:
    """Without a header that says so, “12, 13” is too plain to be taken for a position."""
    named = not _POSITION_WORDS.isdisjoint(header.split())
    for pattern in _BREAKS:
        readings = []
        for gap in pattern.finditer(text):
            halves = text[: gap.start()].strip(), text[gap.end() :].strip()
            if all(map(_PRECISE.search, halves)) or (named and not re.fullmatch(r"-?[0-9.]+,[0-9]+", text)):
                readings += _readings(*(halves[::-1] if _LONGITUDE_FIRST.search(header) else halves))
        if len(readings) == 1:
            return readings[0]
    return None


def _readings(first: str, second: str) -> list[Position]:
    """Latitude first, unless that is impossible."""
    for lat, lon in ((first, second), (second, first)):
        with suppress(CellError):
            position = parse_coordinate(lat, "latitude"), parse_coordinate(lon, "longitude")
            if abs(position[0]) <= 90 and abs(position[1]) <= 180:
                return [position]
    return []
