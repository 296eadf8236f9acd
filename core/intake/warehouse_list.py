"""A list of warehouses: the centers, and the places that they need to stand on."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from ..case.files.case_to_rows import match_rows
from ..case.model import Center, Place
from ..case.name_lookup import Directory
from ..sheets.cell import fold
from ..sheets.findings import Findings, shortlist
from ..sheets.match_columns import Match
from ..sheets.read_rows import Reader, Record
from ..sheets.sheet import Sheet
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from ..wording.units import Listing, tonnes
from .column_content import holds_words
from .extra_columns import WAREHOUSE_LIST
from .place_list import check_positions
from .positions_from_names import Locator
from .questions import Answers, asking_about_parcels
from .warehouse_sites import Sites, label_of
from .which_column import column_question, content_notes, matched, with_column
from .which_place import Values

_CENTER_FIELDS = [each.name for each in fields(Center) if each.name != "place"]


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
    names = Directory("place", {place.id: place.name for place in places}, places=places)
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

    sites = Sites(places, Locator(answers, places, (label_of(each.values) for each in records)))
    found = [sites.place_of(record.values) for record in records]
    lost = [record.values for record, place in zip(records, found, strict=True) if place is None]
    if add_new and 2 * len(lost) > len(records) and not match.columns.keys() & {"place", "address", "lat"}:
        _ask_for_towns(match, lost, sites, answers)
    by_place: dict[str, list[Record]] = {}
    left_out = []
    for record, place in zip(records, found, strict=True):
        if not add_new and (place is None or place.id not in centers):
            left_out.append(label_of(record.values))
        elif place is None:
            column = next((name for name in ("place", "name", "address") if name in record.values), None)
            findings.errors.append(match.problem(sites.not_found(record.values), record.row, column))
        elif "capacity" not in record.values and place.id not in centers:
            message = Text(
                "{name} has no capacity. Give the tonnes that it holds.", name=label_of(record.values)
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


def _ask_for_towns(match: Match, lost: Sequence[Values], sites: Sites, answers: Answers) -> None:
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
        names=Listing([label_of(values) for values in lost], 5),
    )
    raise InputError([match.problem(message)])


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
    if "ready_hours" in values:
        # The whole capacity can be counted on only once the last is ready.
        values["ready_hours"] = max(each.get("ready_hours", 0) for each in counted)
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
        elif fold(label := label_of(rows[0].values)) not in (fold(town), fold(each)):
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
