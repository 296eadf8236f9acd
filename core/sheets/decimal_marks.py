"""Whether 1,250 is a thousand or a decimal: the rest of the column, the sheet or the case settles it."""

from collections.abc import Sequence
from functools import cache

from .match_columns import Match
from .numbers import decimal_mark


class Notation:
    def __init__(self, matches: Sequence[Match]) -> None:
        self._matches = matches
        self._in_column = cache(_marks_in_column)
        self._in_sheet = cache(self._marks_in_sheet)

    def within_sheet(self, match: Match, index: int) -> str | None:
        """The decimal mark, if the column shows just one or, failing any there, the sheet does."""
        return _only(self._in_column(match, index) or self._in_sheet(match))

    def beyond_sheet(self, match: Match, text: str) -> str | None:
        """The mark in the files saved the same way. Failing that, a point between commas is decimal."""
        if self._in_sheet(match):
            return None
        origin = match.sheet.origin
        marks = {
            mark for other in self._matches if other.sheet.origin == origin for mark in self._in_sheet(other)
        }
        if not marks and origin in (",", "editor") and "," not in text:
            return "."
        return _only(marks)

    def _marks_in_sheet(self, match: Match) -> set[str]:
        texts = {each.name for each in match.table.columns if not each.numeric and each.kind != "any"}
        indexes = [*match.unused, *(index for name, index in match.columns.items() if name not in texts)]
        return {mark for index in indexes for mark in self._in_column(match, index)}


def _marks_in_column(match: Match, index: int) -> set[str]:
    texts = {cell for cell in match.sheet.cells(index) if isinstance(cell, str)}
    if index in (match.columns.get("lat"), match.columns.get("lon")):
        # A coordinate has no thousands, so any separator in it is the decimal mark.
        return {mark for text in texts for mark in ".," if mark in text}
    return {mark for text in texts if (mark := decimal_mark(text))}


def _only(marks: set[str]) -> str | None:
    return next(iter(marks)) if len(marks) == 1 else None
