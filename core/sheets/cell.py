"""What a cell can hold: None, text, a number, a truth value, a date, or one of the kinds below."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime, time

from ..wording.i18n import Text

# Statistics offices write * for a figure that they withhold.
NO_VALUE = {
    "-",
    "–",
    "—",
    "*",
    "..",
    "...",
    "n/a",
    "na",
    "n/d",
    "nd",
    "n.d.",
    "s/d",
    "null",
    "none",
    "ninguno",
}

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff\ud800-\udfff]")
_BREAKS = re.compile(r" ?(?:[\x00-\x1f\x7f-\xa0\u2028\u2029]|_x000D_)+ ?")


class Percent(float):
    """A share that the workbook shows as a percentage: 0.2 for 20%."""


class Measured(float):
    """A number that the workbook shows with a unit: 40 for “40 kg”."""

    unit: str

    def __new__(cls, value: float, unit: str = "") -> "Measured":
        measured = super().__new__(cls, value)
        measured.unit = unit
        return measured


@dataclass(frozen=True)
class Unreadable:
    """A workbook cell with no value to give. It matters only in a column that is used."""

    reason: Text


class CellError(Exception):
    def __init__(self, message: Text) -> None:
        self.message = message


def tidy(text: str) -> str:
    """On one line, trimmed, and without characters that cannot be seen."""
    if not text.isprintable() or "_x000D_" in text:
        text = _BREAKS.sub(" ", _INVISIBLE.sub("", text))
    return unicodedata.normalize("NFC", text).strip()


def shown(cell: object) -> str:
    """The cell as text, much as a spreadsheet shows it."""
    if cell is None or isinstance(cell, Unreadable):
        return ""
    if isinstance(cell, float):
        return repr(float(cell)).removesuffix(".0")
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return tidy(str(cell))


def quoted(cell: object) -> str:
    """The cell, short enough for a message."""
    text = shown(cell)
    return text if len(text) <= 60 else f"{text[:60]}…"


def words(text: str) -> list[str]:
    """The words in `text`, without case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f]", "", letters))


def fold(text: str) -> str:
    """Equal for texts that differ only in case, accents, spacing or punctuation."""
    return "".join(words(text))
