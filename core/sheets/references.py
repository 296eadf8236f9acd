"""Finding the row that a cell refers to, by id or by name."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property

from rapidfuzz import fuzz, process

from ..wording.i18n import Text
from .cell import CellError, quoted, words
from .findings import MOST_IN_ALL

_WHOLE = re.compile(r"([0-9]+)[.,]0+")
_DECIMAL = re.compile(r"[0-9]+[.,][0-9]+")


class UnknownReferenceError(CellError):
    """Nothing has this id or name."""


def restored_ids(ids: Collection[str]) -> dict[str, str]:
    """The ids that a spreadsheet turned from 2 into 2.0, unless the rest run like 2.1 and 2.2."""
    restored = {each: whole[1] for each in ids if (whole := _WHOLE.fullmatch(each))}
    meant = any(_DECIMAL.fullmatch(each) and each not in restored for each in ids)
    return {} if meant else restored


def _loose_id(text: str) -> str:
    digits = whole[1] if (whole := _WHOLE.fullmatch(text)) else text
    return digits.lstrip("0") if digits.isdigit() else text.casefold()


def _loose_name(text: str) -> str:
    return " ".join(words(text)) or text


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for key, value in pairs:
        groups.setdefault(key, []).append(value)
    return groups


class Lookup:
    """`names` maps ids to names. With `among`, only those ids may be referred to.

    `unknown` words the error for a text that refers to nothing.
    """

    def __init__(
        self, unknown: Callable[[str], Text], names: Mapping[str, str], among: Collection[str] | None = None
    ) -> None:
        self._unknown, self._names = unknown, names
        self._among = names if among is None else among
        self._misses = 0

    @cached_property
    def _indexes(self) -> list[tuple[Callable[[str], str], dict[str, list[str]]]]:
        named = [(name, each) for each, name in self._names.items() if name]
        return [
            (str, _grouped(named)),
            (_loose_id, _grouped((_loose_id(each), each) for each in self._names)),
            (_loose_name, _grouped((_loose_name(name), each) for name, each in named)),
        ]

    def find(self, text: str) -> str:
        found = [text] if text in self._names else self._search(text) or self._by_other_name(text)
        found = [each for each in found if each in self._among]
        if not found:
            raise UnknownReferenceError(self._not_found(text))
        if len(found) > 1:
            raise CellError(
                Text(
                    "“{value}” fits several ids: {ids}. Write the one meant.",
                    value=text,
                    ids=", ".join(found[:10]),
                )
            )
        return found[0]

    def find_route(self, text: str) -> tuple[str, ...]:
        """Ids separated by spaces, or ids and names separated by semicolons or commas."""
        return tuple(map(self.find, self._stops(text)))

    def _stops(self, text: str) -> list[str]:
        if all(stop in self._names for stop in text.split()):
            return text.split()
        separator = next((mark for mark in ";," if mark in text), None)
        stops = [stop.strip() for stop in text.split(separator) if stop.strip()]
        if separator == ";":
            return stops
        # “Iligan, Capital” is another name of Iligan, unless there is a place called Capital.
        is_one = self._knows(text) or (not all(map(self._knows, stops)) and self._by_other_name(text))
        return [text] if is_one else stops

    def _knows(self, text: str) -> bool:
        return text in self._names or bool(self._search(text))

    def _not_found(self, text: str) -> Text:
        message = self._unknown(quoted(text))
        # Only the first few are ever listed, and each search goes through every name.
        self._misses += 1
        if self._misses > MOST_IN_ALL:
            return message
        loose, names = _loose_name(text), self._loose_names
        close = process.extractOne(loose, names, scorer=fuzz.ratio, score_cutoff=80)
        # People shorten a town's official name, as Acapulco de Juárez to Acapulco.
        longer = [each for each, name in names.items() if f" {loose} " in f" {name} "]
        if close is None and len(longer) != 1:
            return message
        meant = close[2] if close else longer[0]
        return Text("{problem} Did you mean “{name}”?", problem=message, name=self._names[meant])

    @cached_property
    def _loose_names(self) -> dict[str, str]:
        return {each: _loose_name(name) for each, name in self._names.items() if name and each in self._among}

    def _search(self, text: str) -> list[str]:
        return next((index[key(text)] for key, index in self._indexes if key(text) in index), [])

    def _by_other_name(self, text: str) -> list[str]:
        """Asked only when no id or name fits."""
        return []


def route_text(stops: tuple[str, ...]) -> str:
    """What `find_route` reads back as `stops`."""
    return " ".join(f"{stop};" for stop in stops) if any(" " in stop for stop in stops) else " ".join(stops)
