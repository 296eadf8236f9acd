"""Where a listed warehouse stands: at a place of the case, at its coordinates, or at a town that it names."""

from collections.abc import Collection, Iterator, Sequence

from ..case.model import Place
from ..geo.gazetteer import Town
from ..sheets.cell import words
from ..wording.i18n import Text
from .positions_from_names import Locator
from .which_place import SAME_NAME_KM, SAME_TOWN_KM, Register, Values, km_from

_KINDS_OF_BUILDING = set(
    words(
        "warehouse depot food bank center centre hub store storage main central of the "
        "bodega almacén depósito banco alimentos centro acopio distribución cedis principal de del"
    )
)


class Sites:
    """Finds each warehouse's place, adding one where there is none."""

    def __init__(self, places: Collection[Place], locator: Locator) -> None:
        self.register, self._locator = Register(places), locator
        self.added: list[Place] = []

    def place_of(self, values: Values) -> Place | None:
        if {"lat", "lon"} <= values.keys():
            return self._at_position(values)
        if "name" in values and "place" in values and (own := self._known(values["name"], values)):
            town = self._town(values["place"], values)
            if town is None or (km_from(own, {"lat": town.lat, "lon": town.lon}) or 0) <= SAME_NAME_KM:
                return own
        return next(filter(None, (self._town(name, values) for name in _town_names(values))), None)

    def candidates(self, values: Values) -> Sequence[Town]:
        name = values.get("place") or label_of(values)
        return self._locator.find(name, values).candidates if name else ()

    def not_found(self, values: Values) -> Text:
        name = values.get("place") or label_of(values)
        if candidates := self.candidates(values):
            return Text(
                "“{name}” could be: {towns}. Write the one meant with its region, or give its coordinates.",
                name=name,
                towns="; ".join(f"{each.name}, {each.region}" for each in candidates[:5]),
            )
        return Text(
            "“{name}” could not be found on the map. Give its town, or its latitude and longitude.", name=name
        )

    def _at_position(self, values: Values) -> Place:
        name = values.get("name") or values.get("place") or values.get("id", "")
        known = self._known(name, values)
        if known and (km_from(known, values) or 0) <= SAME_TOWN_KM:
            return known
        name = name or f"{values['lat']:.3f}, {values['lon']:.3f}"
        if known and "name" not in values:
            name = str(Text("{town} warehouse", town=known.name))
        return self._add(name, values["lat"] + 0.0, values["lon"] + 0.0, values.get("region", ""))

    def _known(self, text: str, values: Values) -> Place | None:
        found = self.register.named(text, values) if text else []
        if found:
            return found[0] if len(found) == 1 else None
        return self.register.with_id(text) or self.register.in_another_form(text, values)

    def _town(self, name: str, values: Values) -> Place | None:
        if known := self._known(name, values):
            return known
        if name.isdigit() or not (town := self._locator.find(name, values).town):
            return None
        # The gazetteer knows other names for a town that the case has already.
        position = {"lat": town.lat, "lon": town.lon}
        same = self.register.named(town.name, position) or self.register.named(name, position)
        return same[0] if same else self._add(town.name, town.lat, town.lon, town.region, town.population)

    def _add(self, name: str, lat: float, lon: float, region: str, population: float | None = None) -> Place:
        place = Place(self.register.new_id(name, region), name, lat, lon, 0.0, 0.0, region, population)
        self.register.add(place)
        self.added.append(place)
        return place


def label_of(values: Values) -> str:
    return str(next((values[key] for key in ("name", "place", "address", "id") if key in values), ""))


def _town_names(values: Values) -> Iterator[str]:
    """Whatever may name its town, likeliest first. An id counts only alone: beside a name it numbers the rows."""
    if "place" in values:
        yield values["place"]
        return
    parts = [" ".join(filter(str.isalpha, words(part))) for part in values.get("address", "").split(",")]
    parts = list(filter(None, parts))
    # An address ends in its town and region, and starts with a street that may be named after another town.
    yield from (", ".join(parts[at : at + 2]) for at in range(len(parts) - 2, 0, -1))
    if "name" in values:
        yield values["name"]
    yield from parts[:0:-1] or parts
    own = words(values.get("name", ""))
    while own and own[0] in _KINDS_OF_BUILDING:
        del own[0]
    while own and (own[-1] in _KINDS_OF_BUILDING or own[-1].isdigit()):
        del own[-1]
    if own:
        yield " ".join(own)
    if not values.keys() & {"name", "address"} and "id" in values:
        yield values["id"]
