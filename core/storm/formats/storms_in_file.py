"""What a file holds. A file may list thousands of storms, so each is read only when it is chosen."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from ...sheets.cell import quoted
from ...wording.i18n import Text
from ...wording.problems import InputError, Problem
from ..track import Storm

_PADDING = re.compile("(?<! ) ++,")


@dataclass(frozen=True, eq=False)
class Listed:
    """One track in a file. `time` is a forecast's, and None for a best track.

    `notes` say how the file was read: which units were converted, and which rows left out.
    """

    id: str
    name: str
    time: datetime | None
    read: Callable[[], Storm]
    notes: tuple[Problem, ...] = ()

    @property
    def label(self) -> str:
        return self.id if self.name == self.id else f"{self.name} ({self.id})"

    @property
    def when(self) -> str:
        return f"{self.time:%Y%m%d%H}" if self.time else "best"


def atcf_id(basin: str, number: int, time: datetime) -> str:
    """Of a storm alive at `time`. It keeps the season in which it began, and southern ones end in June."""
    first_month = 7 if basin == "SH" else 1
    season = time.year + (basin == "SH" and time.month >= first_month)
    # A high number in a season's first month is left over from the last one.
    left_over = time.month == first_month and number >= (10 if basin in ("WP", "SH") else 4)
    return f"{basin}{number:02}{season - left_over}"


def damaged_line(number: int, line: str) -> InputError:
    message = Text("“{line}” is cut off or garbled. Download the file again.", line=quoted(line))
    return InputError([Problem(message, row=number)])


def as_published(text: str) -> str:
    """Lines of fields that went through a spreadsheet, with commas and capitals again, and no quotes.

    Each line keeps its number.
    """
    separator = max(",;\t", key=text.count)
    text = text.upper().replace('"', "").replace(separator, ",")
    return "\n".join(line if line.strip(", ") else "" for line in _PADDING.sub(",", text).splitlines())
