"""Which place of the case a row is about. An id or a name alone is not enough: both get reused."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..case.model import Place
from ..case.name_lookup import Directory, by_twin_name
from ..geo.gazetteer import Town
from ..geo.sphere import great_circle_km
from ..sheets.cell import CellError, fold, words
from ..sheets.read_rows import Record
from ..sheets.table_finder import TOTAL_LABELS
from .column_content import knows

Values = Mapping[str, Any]

# Two sources put one town some way apart: at its square, or in the middle of its municipality.
SAME_NAME_KM = 30
SAME_TOWN_KM = 3
_SAME_SPOT_KM = 0.05
_KINDS_OF_REGION = {
    "estado",
    "state",
    "province",
    "provincia",
    "parish",
    "region",
    "departamento",
    "of",
    "de",
}
_LONGEST_CODE = 4


def km_from(place: Place | Town, values: Values) -> float | None:
    if "lat" not in values or "lon" not in values:
        return None
    return float(great_circle_km(place.lat, place.lon, values["lat"], values["lon"]))


def is_code(region: str) -> bool:
    """Such as 03, MX-BCS, AL or Dgo."""
    short = len(fold(region.rpartition("-")[2])) <= _LONGEST_CODE and (region.isupper() or "." in region)
    return short or (any(map(str.isdigit, region)) and sum(map(str.isalpha, region)) <= _LONGEST_CODE)


def regions_differ(one: str, other: str) -> bool:
    """False where it cannot be told, as with a blank or a number."""
    if not one or not other or fold(one) == fold(other):
        return False
    if is_code(one) != is_code(other):
        code, name = (one, other) if is_code(one) else (other, one)
        return not any(map(str.isdigit, code)) and not _abbreviates(code.rpartition("-")[2], name)
    return _core(one) != _core(other)


def _abbreviates(code: str, name: str) -> bool:
    letters = iter(fold(name))
    return fold(name)[:1] == fold(code)[:1] and all(letter in letters for letter in fold(code))


def _core(region: str) -> list[str]:
    """“Veracruz de Ignacio de la Llave” is Veracruz, and “Estado de México” is México."""
    parts = ["saint" if word == "st" else word for word in words(region)]
    while parts and parts[0] in _KINDS_OF_REGION:
        del parts[0]
    end = next((at for at, word in enumerate(parts) if word in _KINDS_OF_REGION), len(parts))
    return parts[:end]


def _names_agree(one: str, other: str) -> bool:
    """One may spell out the other, as “Acapulco de Juárez” does."""
    first, second = set(words(one)), set(words(other))
    return first <= second or second <= first


class Register:
    """The places so far, and ids for new ones."""

    def __init__(self, places: Iterable[Place]) -> None:
        self.places = {place.id: place for place in places}
        self._ids = Directory("place", dict.fromkeys(self.places, ""))
        self._named: dict[str, list[Place]] = {}
        for place in self.places.values():
            self._named.setdefault(fold(place.name) or place.name, []).append(place)
        self._twins = by_twin_name(self.places.values())
        self._forms = Directory("place", {}, places=tuple(self.places.values()))
        self._taken = {_loosely(each) for each in (*self.places, *TOTAL_LABELS)}

    def with_id(self, text: str) -> Place | None:
        found = knows(self._ids, text) if text else None
        return None if found is None else self.places[found]

    def namesakes(self, name: str) -> list[Place]:
        return self._named.get(fold(name) or name) or self._twins.get(fold(name), [])

    def named(self, name: str, values: Values) -> list[Place]:
        """The namesakes whose position and region agree with the row. With a position, only the nearest."""
        fitting = [place for place in self.namesakes(name) if _may_be(place, values)]
        if "lat" in values:
            return sorted(fitting, key=lambda place: km_from(place, values) or 0)[:1]
        return [place for place in fitting if place.name == name] or fitting

    def in_another_form(self, name: str, values: Values) -> Place | None:
        """The one place that “Municipality of Kauswagan” surely means, if the row agrees with it."""
        try:
            alike = [] if self.namesakes(name) else self._forms.in_another_form(name)
        except CellError:
            return None
        fitting = [place for place in alike if _may_be(place, values)]
        return fitting[0] if len(fitting) == 1 else None

    def shares_ids(self, rows: Sequence[Values]) -> bool:
        """Whether the list's ids are the case's own, and not row numbers that happen to be the same."""
        verdicts = [
            _names_agree(place.name, row["name"])
            for row in rows
            if "name" in row and (place := self.with_id(row.get("id", "")))
        ]
        only_renames = all(
            row.keys() <= {"id", "name"} and not self.namesakes(row.get("name", "")) for row in rows
        )
        return not verdicts or 2 * sum(verdicts) > len(verdicts) or only_renames

    def candidates(self, values: Values, *, shared_ids: bool) -> list[Place]:
        name = values.get("name", "")
        if place := self.with_id(values.get("id", "")):
            km = km_from(place, values)
            if km is not None and km <= (SAME_TOWN_KM if shared_ids else _SAME_SPOT_KM):
                return [place]
            if shared_ids and (
                fold(name) in ("", fold(place.name)) or (km is None and not self.namesakes(name))
            ):
                return [place]
            if _names_agree(place.name, name) and not self.namesakes(name) and _may_be(place, values):
                return [place]
        return self.named(name, values) if name else []

    def new_id(self, name: str, region: str = "", wanted: str = "") -> str:
        """Never a namesake's bare name, which would take over every mention of the other."""
        options = [wanted, "" if self.namesakes(name) else name, f"{name} ({region})" if region else ""]
        chosen = next((each for each in options if each and _loosely(each) not in self._taken), "")
        number = 2
        while not chosen or _loosely(chosen) in self._taken:
            chosen, number = f"{name} ({number})", number + 1
        self._taken.add(_loosely(chosen))
        return chosen

    def add(self, place: Place) -> None:
        self.places[place.id] = place
        self._named.setdefault(fold(place.name) or place.name, []).append(place)


def _may_be(place: Place, values: Values) -> bool:
    km = km_from(place, values)
    if km is not None and not SAME_TOWN_KM < km <= SAME_NAME_KM:
        return km <= SAME_TOWN_KM
    return not regions_differ(place.region, values.get("region", ""))


def _loosely(text: str) -> str:
    return text.casefold().lstrip("0")


def names_of(records: Sequence[Record]) -> list[str]:
    return [record.values.get("name") or record.values["id"] for record in records]
