"""A list of places: which are the case's own, where the others are, and what they need."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ..case.checks.positions import doubts
from ..case.model import Place, Settings
from ..case.name_lookup import Directory
from ..case.schema import DEMAND
from ..sheets.coordinates import Stated
from ..sheets.findings import Findings, shortlist
from ..sheets.header_meaning import column_named
from ..sheets.match_columns import Match
from ..sheets.read_rows import Reader, Record
from ..sheets.sheet import Sheet
from ..wording.i18n import Text
from ..wording.problems import Problem
from ..wording.units import Listing
from .census_totals import without_totals
from .city_or_not import use_known_names
from .extra_columns import FIGURES, PLACE_LIST
from .need_from_people import Need, completed, feed_the_affected, need_notes, with_assumed_need
from .new_places import give_ids, located
from .questions import Answers, asking_about_parcels
from .regions import Narrowing
from .update_or_add import identified
from .which_column import column_question, content_notes, matched, spare_numbers, with_column
from .which_place import Register, names_of


@dataclass(frozen=True)
class PlaceList:
    places: tuple[Place, ...]
    warnings: tuple[Problem, ...]


def read_places(
    sheet: Sheet, answers: Answers, need: Need | None = None, settings: Settings | None = None
) -> PlaceList:
    """For a case that has no places yet. `need` completes a place for which the list gives no surge."""
    findings, settings = Findings(), settings or Settings(donations=0)
    match = match_places(sheet, answers, ())
    records = place_records(match, (), answers, findings)
    feed_the_affected(match, records, settings, findings)
    places = completed(match, records, need or partial(with_assumed_need, settings), findings)
    if need is None:
        findings.warnings += need_notes(match, records, settings)
    check_positions(match, records, findings)
    return PlaceList(tuple(places), shortlist(findings.warnings))


def match_places(sheet: Sheet, answers: Answers, known: Collection[Place]) -> Match:
    names = (
        {"place": Directory("place", {place.id: place.name for place in known}, places=known)}
        if known
        else {}
    )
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
    narrowing = Narrowing(match, answers)
    records = narrowing.kept(without_totals(match, records, findings))

    register = Register(known)
    use_known_names(records, register, answers)
    old, new = identified(match, records, register, findings)
    if new and not add_new:
        message = Text(
            "Left out for not being in the case ({n:,}): {names}.", n=len(new), names=Listing(names_of(new))
        )
        findings.warnings.append(match.problem(message))
        new = []
    new = narrowing.kept(located(match, new, known, answers, findings, read=len(records)))
    findings.warnings[:0] = narrowing.notes()
    new = give_ids(match, new, register, answers, findings)
    if not old and not new and add_new:
        findings.errors.append(match.problem(Text("The table has no rows. Add at least one.")))
    findings.raise_errors()
    kept = set(map(id, old + new))
    for record in records:
        record.values.pop("town", None)
        record.values.pop("country", None)
    return [record for record in records if id(record) in kept]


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
    tonnes = [index for index in spare if column_named(match.sheet.headers[index], (DEMAND,))]
    if tonnes and "surge" not in {*match.columns, *answers.columns_of(match.table)}:
        text = Text("Which column holds the extra tonnes that a place needs if it is hit?")
        raise column_question(match, "surge", tonnes, text, optional=True)
    if not spare or match.columns.keys() & FIGURES or "population" in answers.columns_of(match.table):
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
