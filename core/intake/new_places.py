"""Giving each new place of a list a position and an id."""

from collections.abc import Collection, Sequence

from ..case.model import Place
from ..geo.gazetteer import Town
from ..geo.geocoding import Located
from ..sheets.cell import fold
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Record
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from ..wording.units import Listing
from .extra_columns import FIGURES
from .positions_from_names import Locator
from .questions import YES, Answers, Question, QuestionError
from .repeated_rows import added_up_note, whether_to_add_up
from .which_place import Register, is_code, km_from, names_of

_MOST_NAMED = 60
# Farther than this from its municipality's seat, a town of the right name is a namesake.
_MUNICIPALITY_KM = 80


def located(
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
        for record, own in zip(lacking, _one_each(lacking, named), strict=True)
        if _put(record, own, around.get(id(record)))
    ]
    if borrowed:
        message = Text(
            "With no coordinates of their own, these are put at their town or municipality: {names}.",
            names=Listing(names_of(borrowed), 5),
        )
        findings.warnings.append(match.problem(message))
    if lost := [record for record in lacking if "lat" not in record.values]:
        findings.warnings.append(_left_out(match, lost, read, answers))
    return [record for record in new if "lat" in record.values]


def _one_each(records: Sequence[Record], found: Sequence[Located]) -> list[Town | None]:
    """Rows with different ids are different places, though the map knows only one. It goes to the largest."""
    owners: dict[Town | None, object] = {}
    pairs = list(zip(records, (each.town for each in found), strict=True))
    for record, town in sorted(pairs, key=lambda pair: -pair[0].values.get("population", 0)):
        owners.setdefault(town, record.values.get("id"))
    return [town if owners[town] == record.values.get("id") else None for record, town in pairs]


def _put(record: Record, own: Town | None, around: Town | None) -> bool:
    """True where the position is only that of the town that it lies in."""
    values = record.values
    if own and around and (km_from(own, {"lat": around.lat, "lon": around.lon}) or 0) > _MUNICIPALITY_KM:
        own = None
    if town := own or around:
        values |= {"lat": town.lat, "lon": town.lon}
        if town.region and ("region" not in values or is_code(values["region"])):
            values["region"] = town.region
    if own and own.population and not values.keys() & FIGURES:
        values["population"] = own.population
    return own is None and around is not None


def _left_out(match: Match, lost: list[Record], read: int, answers: Answers) -> Problem:
    """A few are named and left out. Most of the list is not, unless the user agrees."""
    lost = sorted(lost, key=lambda record: -record.values.get("population", 0))
    counts = {"n": len(lost), "read": read}
    if len(lost) == read:
        message = Text(
            "None of these could be found on the map: {names}. "
            "Add columns of latitude and longitude, or of region and country.",
            names=Listing(names_of(lost)),
        )
        raise InputError([match.problem(message)])
    if 2 * len(lost) > read and not answers.skip_unlocated:
        text = Text(
            "{n:,} of the {read:,} places could not be found on the map: {names}. Go on without them?",
            names=Listing(names_of(lost)),
            **counts,
        )
        options = {YES: Text("Yes, leave them out")}
        raise QuestionError(Question("skip_unlocated", text, "--skip-unlocated", options), match.sheet.name)
    message = Text(
        "{n:,} of the {read:,} places could not be found on the map, or told from their namesakes, "
        "and are left out: {names}. "
        "To include them, give their region, or their latitude and longitude.",
        names=Listing(names_of(lost), _MOST_NAMED),
        **counts,
    )
    return match.problem(message)


def give_ids(
    match: Match, new: Sequence[Record], register: Register, answers: Answers, findings: Findings
) -> list[Record]:
    """One record for each place, with an id that is free."""
    same: dict[tuple[object, ...], list[Record]] = {}
    for record in new:
        values = record.values
        same.setdefault((values.get("id"), fold(values["name"]), values["lat"], values["lon"]), []).append(
            record
        )
    repeated = [rows for rows in same.values() if len(rows) > 1]
    for rows in repeated:
        if not answers.add_up:
            raise whether_to_add_up(match, rows[0].values["name"], rows)
        for figure in FIGURES & {name for row in rows for name in row.values}:
            rows[0].values[figure] = sum(row.values.get(figure, 0) for row in rows)
    if repeated:
        findings.warnings.append(added_up_note(match, names_of([rows[0] for rows in repeated])))
    kept = [rows[0] for rows in same.values()]
    # Codes that repeat, such as a locality's within its municipality, are no ids.
    usable = len({record.values.get("id") for record in kept}) == len(kept)
    for values in (record.values for record in kept):
        wanted = values.get("id", "") if usable else ""
        values["id"] = register.new_id(values["name"], values.get("region", ""), wanted)
    return kept
