"""Rows that call a place of the case “City of Iligan” or “Ozamiz”, where it has “Iligan” or “Ozamiz City”."""

from collections.abc import Collection, Sequence

from ..case.model import Place
from ..geo.place_names import plain_name
from ..sheets.cell import fold
from ..sheets.read_rows import Record
from .positions_from_names import Locator
from .questions import Answers
from .which_place import SAME_TOWN_KM, Register, km_from


def use_known_names(records: Sequence[Record], register: Register, answers: Answers) -> None:
    """Where the row is found at the place, or no other town can be meant: Quezon is not Quezon City."""
    known = register.places.values()
    rows = [record.values for record in records if "name" in record.values] if known else []
    listed = {fold(values["name"]) for values in rows}
    unlisted = _by_plain_name([place for place in known if fold(place.name) not in listed])
    locator = Locator(answers, known, (values["name"] for values in rows))
    alike = [
        values
        for values in rows
        if plain_name(values["name"]) in unlisted and not register.namesakes(values["name"])
    ]
    for values, found in zip(alike, locator.find_all([(each["name"], each) for each in alike]), strict=True):
        at = values if "lat" in values or not found.town else {"lat": found.town.lat, "lon": found.town.lon}
        namesakes = unlisted[plain_name(values["name"])]
        there = [each for each in namesakes if (km := km_from(each, at)) is not None and km <= SAME_TOWN_KM]
        place = there[-1] if there else register.in_another_form(values["name"], values)
        # A row with the place's own id means to rename it.
        if place and place in namesakes and values.get("id") != place.id:
            values["name"] = place.name


def _by_plain_name(places: Collection[Place]) -> dict[str, list[Place]]:
    found: dict[str, list[Place]] = {}
    for place in places:
        found.setdefault(plain_name(place.name), []).append(place)
    return found
