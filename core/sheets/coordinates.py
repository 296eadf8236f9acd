"""Latitudes and longitudes, in decimal degrees or in degrees, minutes and seconds."""

import re

from ..wording.i18n import Text
from .cell import CellError, quoted, words
from .numbers import plain_signs

_SIDE = "north|norte|south|sur|east|este|west|oeste|[nsewo]"
_PART = r"[0-9]+(?:[.,][0-9]+)?"
_ANGLE = re.compile(
    rf"(?P<before>{_SIDE})? ?(?P<sign>[-+]?) ?(?P<degrees>{_PART}(?:e[-+][0-9]{{1,3}})?)"
    rf"(?:[°ºª˚: ]+(?P<minutes>{_PART})(?:['′´: ]+(?P<seconds>{_PART}))?)?[°ºª˚'′´\"″” ]*(?P<after>{_SIDE})?",
    re.IGNORECASE,
)
_SIGNS = {"latitude": {"n": 1, "s": -1}, "longitude": {"e": 1, "w": -1, "o": -1}}


class Stated(float):
    """A coordinate written with its hemisphere, so its sign is not in doubt."""


def with_hemisphere(value: float, kind: str) -> str:
    positive, negative = "NS" if kind == "latitude" else "EW"
    return f"{abs(value)!r} {negative if value < 0 else positive}"


def hemisphere_in(header: str, kind: str) -> int | None:
    """The sign that a header such as “Longitude (W)” gives. “N/S” gives none."""
    sides = [word[0] for word in words(re.sub("[ºª]", " ", header)) if re.fullmatch(_SIDE, word)]
    return _SIGNS[kind].get(sides[0]) if len(sides) == 1 else None


def in_hemisphere(value: float, sign: int | None) -> float:
    """A coordinate's own letter or minus sign overrules its header."""
    return value if sign is None or isinstance(value, Stated) or value < 0 else Stated(sign * value + 0.0)


def parse_coordinate(text: str, kind: str) -> float:
    angle = _ANGLE.fullmatch(plain_signs(text))
    written = [part for part in angle.group("degrees", "minutes", "seconds") if part] if angle else []
    parts = [float(part.replace(",", ".")) for part in written]
    if (
        not angle
        or (angle["before"] and angle["after"])
        or not all(part.isdigit() for part in written[:-1])
        or any(part > 60 for part in parts[1:])
    ):
        raise CellError(
            Text(
                "“{value}” is not a coordinate. Write one such as -110.31 or 110°18'36\" W.",
                value=quoted(text),
            )
        )
    degrees = sum(part / 60**position for position, part in enumerate(parts))
    side = (angle["before"] or angle["after"] or "")[:1].lower()
    if not side:
        return -degrees if angle["sign"] == "-" else degrees
    if side not in _SIGNS[kind]:
        raise CellError(
            Text("“{value}” belongs in the other column. Swap latitude and longitude.", value=text)
        )
    if angle["sign"] and int(f"{angle['sign']}1") != _SIGNS[kind][side]:
        raise CellError(Text("The sign and the letter of “{value}” disagree. Keep only one.", value=text))
    return Stated(_SIGNS[kind][side] * degrees)
