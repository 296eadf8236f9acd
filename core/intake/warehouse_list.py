"""A list of warehouses: the centers, and the places that they need to stand on."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from ..case.files.case_to_rows import match_rows
from ..case.model import Center, Place
from ..case.name_lookup import Directory
from ..editing.name_lists import Listing
from ..geo.gazetteer import Town
from ..sheets.cell import fold, words
from ..sheets.findings import Findings, shortlist
from ..sheets.match_columns import Match
from ..sheets.read_rows import Reader, Record
from ..sheets.sheet import Sheet
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from ..wording.units import tonnes
from .column_content import holds_words
from .extra_columns import WAREHOUSE_LIST
from .parcels import asking_about_parcels
from .place_list import check_positions
from .positions_from_names import Locator
from .questions import Answers
from .which_column import column_question, content_notes, matched, with_column
from .which_place import SAME_NAME_KM, SAME_TOWN_KM, Register, Values, km_from

_CENTER_FIELDS = [each.name for each in fields(Center) if each.name != "place"]
_KINDS_OF_BUILDING = set(
    words(
        "warehouse depot food bank center centre hub store storage main central of the "
        "bodega almacén depósito banco alimentos centro acopio distribución cedis principal de del"
    )
)


@dataclass(frozen=True)
class WarehouseList:
    centers: tuple[Center, ...]
    new_places: tuple[Place, ...]
    warnings: tuple[Problem, ...]


def typed_warehouses(rows: Iterable[Mapping[str, object]]) -> Sheet:
    """Each row has a capacity, and some of: place (its town), name, region, lat and lon."""
    headers = [column.name for column in WAREHOUSE_LIST.columns]
    cells = [[row.get(header) for header in headers] for row in rows]
    return match_rows(WAREHOUSE_LIST, headers, cells, range(1, len(cells) + 1)).sheet


def read_warehouses(sheet: Sheet, places: Collection[Place], answers: Answers) -> WarehouseList:
    findings = Findings()
    match = match_warehouses(sheet, answers, places)
    records, new_places = center_records(match, places, (), answers, findings)
    centers = tuple(Center(**record.values) for record in records)
    return WarehouseList(centers, tuple(new_places), shortlist(findings.warnings))


def match_warehouses(sheet: Sheet, answers: Answers, places: Collection[Place]) -> Match:
    names = Directory("place", {place.id: place.name for place in places})
    return matched(sheet, WAREHOUSE_LIST, answers, {"place": names})


def center_records(
    match: Match,
    places: Collection[Place],
    centers: Collection[str],
    answers: Answers,
    findings: Findings,
    *,
    add_new: bool = True,
) -> tuple[list[Record], list[Place]]:
    """A row of the centers table for each place, and the new places. `centers` have a capacity already."""
    if not match.columns.keys() & {"place", "name", "id", "address", "lat"}:
        texts = [index for index in range(len(match.sheet.headers)) if holds_words(match.sheet, index)]
        if not texts:
            message = Text("This required column is missing. Add it, with: {label}.", label=Text("Town"))
            raise InputError([match.problem(message, column="place")])
        raise column_question(
            match, "name", texts, Text("Which column holds the warehouses' towns or names?")
        )
    if not centers or not match.columns.keys() & set(_CENTER_FIELDS):
        match = with_column(match, "capacity", Text("Which column holds the warehouses' capacity?"))
    findings.warnings += content_notes(match)
    with asking_about_parcels(match.sheet.name):
        records = Reader([match], findings).records(match)
    if not records:
        findings.errors.append(match.problem(Text("The table has no rows. Add at least one.")))
    findings.raise_errors()
    check_positions(
        match, [each for each in records if {"lat", "lon"} <= each.values.keys()], findings, places
    )

    sites = _Sites(places, Locator(answers, places, (_label(each.values) for each in records)))
    found = [sites.place_of(record.values) for record in records]
    lost = [record.values for record, place in zip(records, found, strict=True) if place is None]
    if add_new and 2 * len(lost) > len(records) and not match.columns.keys() & {"place", "address", "lat"}:
        _ask_for_towns(match, lost, sites, answers)
    by_place: dict[str, list[Record]] = {}
    left_out = []
    for record, place in zip(records, found, strict=True):
        if not add_new and (place is None or place.id not in centers):
            left_out.append(_label(record.values))
        elif place is None:
            column = next((name for name in ("place", "name", "address") if name in record.values), None)
            findings.errors.append(match.problem(sites.not_found(record.values), record.row, column))
        elif "capacity" not in record.values and place.id not in centers:
            message = Text(
                "{name} has no capacity. Give the tonnes that it holds.", name=_label(record.values)
            )
            findings.errors.append(match.problem(message, record.row, "capacity"))
        else:
            by_place.setdefault(place.id, []).append(record)
    findings.raise_errors()
    new_places = [place for place in sites.added if place.id in by_place]
    findings.warnings += map(match.problem, _notes(by_place, sites.register.places, new_places, left_out))
    return [
        Record(rows[0].row, {"place": each, **_together(rows)}) for each, rows in by_place.items()
    ], new_places


class _Sites:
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
        name = values.get("place") or _label(values)
        return self._locator.find(name, values).candidates if name else ()

    def not_found(self, values: Values) -> Text:
        name = values.get("place") or _label(values)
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
        return found[0] if len(found) == 1 else None if found else self.register.with_id(text)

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


def _ask_for_towns(match: Match, lost: Sequence[Values], sites: _Sites, answers: Answers) -> None:
    """Once for the whole list, unless its names are towns that only need telling from their namesakes."""
    if all(map(sites.candidates, lost)):
        return
    spare = [*match.unused, *(match.columns[name] for name in match.columns.keys() & {"region"})]
    texts = sorted(index for index in spare if holds_words(match.sheet, index))
    if texts and "place" not in answers.columns_of(match.table):
        text = Text("Which column holds the warehouses' towns?")
        raise column_question(match, "place", texts, text, optional=True)
    message = Text(
        "Where are these warehouses: {names}? Add a column “Town”, or columns of latitude and longitude.",
        names=Listing([_label(values) for values in lost], 5),
    )
    raise InputError([match.problem(message)])


def _label(values: Values) -> str:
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


def _counted(rows: Sequence[Record]) -> list[Values]:
    """A closed warehouse adds nothing to those in its town that may open."""
    usable = [row.values for row in rows if row.values.get("status") != "closed"]
    return list(usable or [row.values for row in rows])


def _together(rows: Sequence[Record]) -> dict[str, Any]:
    """Warehouses in one town act as one center."""
    counted = _counted(rows)
    values = {key: each[key] for each in counted for key in _CENTER_FIELDS if key in each}
    if len(counted) == 1:
        return values
    for key in values.keys() & {"capacity", "opening_cost"}:
        values[key] = sum(each.get(key, 0) for each in counted)
    if "handling_cost" in values and values.get("capacity"):
        spent = sum(each.get("handling_cost", 0) * each.get("capacity", 0) for each in counted)
        values["handling_cost"] = spent / values["capacity"]
    if any(each.get("status") == "open" for each in counted):
        values["status"] = "open"
    return values


def _notes(
    by_place: Mapping[str, list[Record]],
    places: Mapping[str, Place],
    new: Sequence[Place],
    left_out: list[str],
) -> Iterator[Text]:
    put = []
    for each, rows in by_place.items():
        town = places[each].name
        if len(rows) > 1:
            yield Text(
                "Rows {rows} are all in {town}, and count as one center of {capacity}. "
                "Give them coordinates to keep them apart.",
                rows=Listing([str(row.row) for row in rows]),
                town=town,
                capacity=tonnes(_together(rows).get("capacity", 0)),
            )
        elif fold(label := _label(rows[0].values)) not in (fold(town), fold(each)):
            put.append(f"{label} → {town}")
    if put:
        yield Text("Warehouses are put at their towns: {names}.", names=Listing(put))
    if new:
        names = [f"{place.name} ({place.region})" if place.region else place.name for place in new]
        yield Text("Added as places that store food and need none: {names}.", names=Listing(names))
    if left_out:
        yield Text(
            "Left out for not being in the case ({n:,}): {names}.", n=len(left_out), names=Listing(left_out)
        )
