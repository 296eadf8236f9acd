"""A list of places: which are the case's own, where the others are, and what they need."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ..case.checks.positions import doubts
from ..case.directory import Directory
from ..case.model import Place, Settings
from ..editing.listing import Listing
from ..editing.need_from_population import assumed_surge, share_affected
from ..geo.gazetteer import Town
from ..i18n import Text
from ..problems import InputError, Problem
from ..sheets.cell import fold
from ..sheets.coordinates import Stated
from ..sheets.findings import Findings, shortlist
from ..sheets.matching import Match
from ..sheets.records import Reader, Record
from ..sheets.sheet import Sheet
from ..units import number, percent
from .columns import column_question, content_notes, matched, spare_numbers, with_column
from .identity import Register, is_code, km_from, regions_differ
from .levels import without_totals
from .lists import PLACE_LIST
from .locating import Locator
from .parcels import asking_about_parcels
from .questions import YES, Answers, Question, QuestionError

Need = Callable[[Place], Place]

_FIGURES = {"population", "baseline", "surge"}
_MOST_NAMED = 60
# Farther than this from its municipality's seat, a town of the right name is a namesake.
_MUNICIPALITY_KM = 80


@dataclass(frozen=True)
class PlaceList:
    places: tuple[Place, ...]
    warnings: tuple[Problem, ...]


def read_places(sheet: Sheet, answers: Answers, need: Need | None = None) -> PlaceList:
    """For a case that has no places yet. `need` completes a place for which the list gives no surge."""
    findings, settings = Findings(), Settings(donations=0)
    match = match_places(sheet, answers, ())
    records = place_records(match, (), answers, findings)
    places = completed(match, records, need or partial(with_assumed_need, settings), findings)
    if need is None:
        findings.warnings += need_notes(match, records, settings)
    check_positions(match, records, findings)
    return PlaceList(tuple(places), shortlist(findings.warnings))


def match_places(sheet: Sheet, answers: Answers, known: Collection[Place]) -> Match:
    names = {"place": Directory("place", {place.id: place.name for place in known})} if known else {}
    return matched(sheet, PLACE_LIST, answers, names)


def place_records(
    match: Match, known: Collection[Place], answers: Answers, findings: Findings, *, add_new: bool = True
) -> list[Record]:
    """Each has an id: a known place's, or else one that is free, and then a name and a position too."""
    match = _settled(match, answers, known)
    findings.warnings += content_notes(match)
    with asking_about_parcels(match.sheet.name):
        reader = Reader([match], findings)
        records = reader.records(match)
    _check_filled(match, records, findings)
    findings.raise_errors()
    records = without_totals(match, records, findings)

    register = Register(known)
    old, new = _identified(match, records, register, findings)
    if new and not add_new:
        message = Text(
            "Left out for not being in the case ({n:,}): {names}.", n=len(new), names=Listing(_names(new))
        )
        findings.warnings.append(match.problem(message))
        new = []
    new = _located(match, new, known, answers, findings, read=len(records))
    _give_ids(match, new, register, findings)
    if not old and not new and add_new:
        findings.errors.append(match.problem(Text("The table has no rows. Add at least one.")))
    findings.raise_errors()
    kept = set(map(id, old + new))
    for record in records:
        record.values.pop("town", None)
        record.values.pop("country", None)
    return [record for record in records if id(record) in kept]


def with_assumed_need(settings: Settings, place: Place) -> Place:
    return replace(place, surge=assumed_surge(place.population or 0, settings))


def completed(match: Match, records: Sequence[Record], need: Need, findings: Findings) -> list[Place]:
    places = []
    for record in records:
        position = {axis: record.values[axis] + 0.0 for axis in ("lat", "lon")}
        place = Place(**{"baseline": 0.0, "surge": 0.0, **record.values, **position})
        if "surge" not in record.values:
            place = need(place)
            place = replace(place, baseline=record.values.get("baseline", place.baseline))
        places.append(place)
    if unknown := [each for each in records if not each.values.keys() & {"surge", "population"}]:
        message = Text(
            "With no population and no surge given, these need 0 t even if hit: {names}. "
            "Type their surge under Places, or their population and fill the need from it under Demand.",
            names=Listing(_names(unknown)),
        )
        findings.warnings.append(match.problem(message))
    return places


def need_notes(match: Match, records: Sequence[Record], settings: Settings) -> list[Problem]:
    assumed = [each for each in records if "surge" not in each.values and "population" in each.values]
    message = Text(
        "The surge of {names} is an assumption: {share} of the people, for {days} days, at {ration} g a day.",
        names=Listing(_names(assumed), 5),
        share=percent(share_affected(settings)),
        days=number(settings.period_days),
        ration=number(settings.ration_g),
    )
    return [match.problem(message)] if assumed else []


def check_positions(
    match: Match, records: Sequence[Record], findings: Findings, others: Collection[Place] = ()
) -> None:
    """For swapped or unsigned coordinates, which only the rest of the places can show."""
    points = [(each.values["lat"], each.values["lon"]) for each in records]
    for doubt in doubts([*points, *((place.lat, place.lon) for place in others)], None, ""):
        if doubt.index < len(records) and not isinstance(records[doubt.index].values[doubt.column], Stated):
            problem = match.problem(doubt.message, records[doubt.index].row, doubt.column)
            (findings.errors if doubt.refuse else findings.warnings).append(problem)
    findings.raise_errors()


def _settled(match: Match, answers: Answers, known: Collection[Place]) -> Match:
    """With the columns that it cannot do without, and with its figures if it seems to have any."""
    if "id" not in match.columns or not known:
        match = with_column(match, "name", Text("Which column holds the places' names?"))
    for axis, other in ("lat", "lon"), ("lon", "lat"):
        if other in match.columns:
            match = with_column(match, axis)
    spare = spare_numbers(match)
    if not spare or match.columns.keys() & _FIGURES or "population" in answers.columns_of(match.table):
        return match
    if len(spare) == 1 and not match.sheet.headed and _counts_people(match, spare[0], known):
        return replace(match, columns={**match.columns, "population": spare[0]})
    text = Text("Which column holds the number of people?")
    raise column_question(match, "population", spare, text, optional=True)


def _counts_people(match: Match, index: int, known: Collection[Place]) -> bool:
    """Whole numbers far above any place's need in tonnes."""
    trial = Match(match.sheet, match.table, {"population": index})
    counts = [each.values.get("population", 0.0) for each in Reader([trial], Findings()).records(trial)]
    most_need = max((place.baseline + place.surge for place in known), default=0)
    return all(count % 1 == 0 for count in counts) and max(counts) > max(1_000, 3 * most_need)


def _check_filled(match: Match, records: Sequence[Record], findings: Findings) -> None:
    if not match.columns.keys() & {"id", "name"}:
        message = Text("This required column is missing. Add it, with: {label}.", label=Text("Name"))
        findings.errors.append(match.problem(message, column="name"))
        return
    wrong = {problem.row for problem in findings.errors}
    empty = Text("The cell is empty. Fill it in, or remove the row.")
    for record in (each for each in records if each.row not in wrong):
        if not record.values.keys() & {"id", "name"}:
            findings.errors.append(match.problem(empty, record.row, "name"))
        elif len(lacking := {"lat", "lon"} - record.values.keys()) == 1:
            findings.errors.append(match.problem(empty, record.row, lacking.pop()))


def _identified(
    match: Match, records: Sequence[Record], register: Register, findings: Findings
) -> tuple[list[Record], list[Record]]:
    """The rows about known places, which get their ids, and the others."""
    shared_ids = register.shares_ids([record.values for record in records])
    claims: dict[str, list[Record]] = {}
    for record in records:
        found = register.candidates(record.values, shared_ids=shared_ids)
        if len(found) > 1:
            message = Text(
                "“{value}” fits several ids: {ids}. Write the one meant.",
                value=record.values["name"],
                ids=", ".join(place.id for place in found[:10]),
            )
            findings.errors.append(match.problem(message, record.row, "name"))
        elif found:
            claims.setdefault(found[0].id, []).append(record)
    old = [
        _as_update(register.places[each], _best(match, register.places[each], rows, findings))
        for each, rows in claims.items()
    ]
    findings.raise_errors()
    updates = set(map(id, old))
    new = [record for record in records if id(record) not in updates]
    for record in new:
        if namesakes := register.namesakes(record.values.get("name", "")):
            findings.warnings.append(match.problem(_no_match(namesakes[0], record), record.row))
    if reused := [
        each for each in new if register.with_id(each.values.get("id", "")) and "name" in each.values
    ]:
        message = Text(
            "These have ids that the case uses for other places, which are left as they are: {names}.",
            names=Listing(_names(reused)),
        )
        findings.warnings.append(match.problem(message, column="id"))
        for record in new:
            record.values.pop("id", None)
    return old, new


def _best(match: Match, place: Place, rows: list[Record], findings: Findings) -> Record:
    """Of several rows that may be one place, the nearest is. Without positions, nothing tells them apart."""
    distances = [km_from(place, row.values) for row in rows]
    if len(rows) > 1 and (None in distances or len(set(distances)) < len(rows)):
        _refuse_repeat(match, place.name, rows[0], rows[1], findings)
    return min(rows, key=lambda row: km_from(place, row.values) or 0)


def _refuse_repeat(match: Match, name: str, first: Record, second: Record, findings: Findings) -> None:
    message = Text(
        "“{value}” is already in row {row}. Keep only one of the two rows.", value=name, row=first.row
    )
    findings.errors.append(match.problem(message, second.row, "name" if "name" in match.columns else "id"))


def _as_update(place: Place, record: Record) -> Record:
    """Only a row that has the place's id respells its name. A code never takes the place of a region's name."""
    values = record.values
    if values.get("id") != place.id:
        values.pop("name", None)
    region = values.get("region", "")
    if place.region and (is_code(region) > is_code(place.region) or not regions_differ(place.region, region)):
        values.pop("region", None)
    values["id"] = place.id
    return record


def _no_match(namesake: Place, record: Record) -> Text:
    if (km := km_from(namesake, record.values)) is not None:
        return Text(
            "This {name} is {km} km from the one in the case, so it is taken for another place.",
            name=namesake.name,
            km=number(km, 0),
        )
    return Text(
        "This {name} is in {region} and the one in the case is in {other}, so it is taken for another place.",
        name=namesake.name,
        region=record.values.get("region", ""),
        other=namesake.region,
    )


def _located(
    match: Match, new: list[Record], known: Collection[Place], answers: Answers, findings: Findings, read: int
) -> list[Record]:
    """The rows that have a position, or get one. The others are named."""
    for record in (each for each in new if "name" not in each.values):
        message = Text(
            "There is no place “{value}”. Use an id or a name from places.", value=record.values["id"]
        )
        findings.errors.append(match.problem(message, record.row, "id"))
    findings.raise_errors()
    lacking = [record for record in new if "lat" not in record.values]
    locator = Locator(answers, known, (each.values.get("town", each.values["name"]) for each in lacking))
    named = locator.find_all([(each.values["name"], each.values) for each in lacking])
    in_towns = [each for each in lacking if "town" in each.values]
    towns = locator.find_all([(each.values["town"], each.values) for each in in_towns])
    around = {id(record): found.town for record, found in zip(in_towns, towns, strict=True)}
    borrowed = [
        record
        for record, found in zip(lacking, named, strict=True)
        if _put(record, found.town, around.get(id(record)))
    ]
    if borrowed:
        message = Text(
            "With no coordinates of their own, these are put at their town or municipality: {names}.",
            names=Listing(_names(borrowed), 5),
        )
        findings.warnings.append(match.problem(message))
    if lost := [record for record in lacking if "lat" not in record.values]:
        findings.warnings.append(_left_out(match, lost, read, answers))
    return [record for record in new if "lat" in record.values]


def _put(record: Record, own: Town | None, around: Town | None) -> bool:
    """True where the position is only that of the town that it lies in."""
    values = record.values
    if own and around and (km_from(own, {"lat": around.lat, "lon": around.lon}) or 0) > _MUNICIPALITY_KM:
        own = None
    if town := own or around:
        values |= {"lat": town.lat, "lon": town.lon}
        if town.region and ("region" not in values or is_code(values["region"])):
            values["region"] = town.region
    if own and own.population and not values.keys() & _FIGURES:
        values["population"] = own.population
    return own is None and around is not None


def _left_out(match: Match, lost: list[Record], read: int, answers: Answers) -> Problem:
    """A few are named and left out. Most of the list is not, unless the user agrees."""
    lost = sorted(lost, key=lambda record: -record.values.get("population", 0))
    counts = {"n": len(lost), "read": read}
    if len(lost) == read:
        message = Text(
            "None of these could be found on the map: {names}. Add columns of latitude and longitude.",
            names=Listing(_names(lost)),
        )
        raise InputError([match.problem(message)])
    if 2 * len(lost) > read and not answers.skip_unlocated:
        text = Text(
            "{n:,} of the {read:,} places could not be found on the map: {names}. Go on without them?",
            names=Listing(_names(lost)),
            **counts,
        )
        options = {YES: Text("Yes, leave them out")}
        raise QuestionError(Question("skip_unlocated", text, "--skip-unlocated", options), match.sheet.name)
    message = Text(
        "{n:,} of the {read:,} places could not be found on the map, and are left out: {names}. "
        "To include them, give their region, or their latitude and longitude.",
        names=Listing(_names(lost), _MOST_NAMED),
        **counts,
    )
    return match.problem(message)


def _give_ids(match: Match, new: Sequence[Record], register: Register, findings: Findings) -> None:
    seen: dict[tuple[object, ...], Record] = {}
    ids = [record.values.get("id") for record in new]
    # Codes that repeat, such as a locality's within its municipality, are no ids.
    usable = len(set(ids)) == len(ids)
    for record in new:
        values = record.values
        same = values.get("id"), fold(values["name"]), values["lat"], values["lon"]
        if (first := seen.setdefault(same, record)) is not record:
            _refuse_repeat(match, values["name"], first, record, findings)
        values["id"] = register.new_id(
            values["name"], values.get("region", ""), values.get("id", "") if usable else ""
        )


def _names(records: Sequence[Record]) -> list[str]:
    return [record.values.get("name") or record.values["id"] for record in records]
