"""The case as it would be with a list brought into it. The case itself is never touched."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from functools import partial
from typing import Literal

from ..case.files.case_to_rows import Rows, case_rows
from ..case.model import Case, Place
from ..case.schema import TABLES
from ..editing.keep_places import keeping_only
from ..editing.lane_editor import with_lanes_listed
from ..editing.replace_table import replace_table
from ..editing.settings import with_settings
from ..sheets.currencies import other_currencies
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Record
from ..sheets.sheet import Sheet
from ..wording.i18n import Text
from ..wording.units import Listing
from .distance_list import lane_records
from .fleet_list import fleet_with
from .merge_rows import merged, table_records
from .need_from_people import completed, feed_the_affected, need_notes, with_assumed_need
from .place_list import check_positions, place_records
from .questions import Answers, asking_about_parcels
from .warehouse_list import center_records
from .which_column import with_column
from .which_table import match_list, table_of_list
from .whole_case import asks_for_estimates

Mode = Literal["merge", "update", "replace"]


def propose(case: Case, sheet: Sheet, answers: Answers, mode: Mode = "merge") -> Case:
    """Blank cells and absent columns change nothing. The case's `warnings` say what to check."""
    table = table_of_list(case, sheet, answers)
    match, findings = match_list(case, sheet, table, answers), Findings()
    findings.warnings += other_currencies(match, case.settings.currency)
    bring_in = {"places": _places, "centers": _centers, "lanes": _lanes, "fleet": _fleet}.get(table, _other)
    with asking_about_parcels(sheet.name):
        return bring_in(case, match, answers, mode, findings)


def _places(case: Case, match: Match, answers: Answers, mode: Mode, findings: Findings) -> Case:
    records = place_records(match, case.places, answers, findings, add_new=mode != "update")
    new = [record for record in records if record.values["id"] not in case.place_index]
    check_positions(match, new, findings, case.places)
    feed_the_affected(match, records, case.settings, findings)
    findings.warnings += need_notes(match, new, case.settings)
    places = completed(match, new, partial(with_assumed_need, case.settings), findings)
    for record, place in zip(new, places, strict=True):
        record.values.update(baseline=place.baseline, surge=place.surge)
    if mode == "replace":
        listed = {record.values["id"] for record in records}
        if homes := [case.name_of(each) for each in case.center_index if each not in listed]:
            message = Text("These are centers, so they stay, with no need: {names}.", names=Listing(homes))
            findings.warnings.append(match.problem(message))
        case = keeping_only(case, listed)
    return _with_records(case, match, records, mode, findings)


def _centers(case: Case, match: Match, answers: Answers, mode: Mode, findings: Findings) -> Case:
    known = () if mode == "replace" else case.center_index
    records, places = center_records(match, case.places, known, answers, findings, add_new=mode != "update")
    if places:
        case = _with_places(case, match, places)
    if mode == "replace":
        homes = {record.values["place"] for record in records}
        case = replace(
            case,
            centers=tuple(each for each in case.centers if each.place in homes),
            lanes=case.lanes and tuple(lane for lane in case.lanes if lane.center in homes),
            fleet=tuple(each for each in case.fleet if each.center in homes),
        )
    return _with_records(case, match, records, mode, findings)


def _lanes(case: Case, match: Match, answers: Answers, mode: Mode, findings: Findings) -> Case:
    if mode == "replace" and asks_for_estimates(match.sheet, answers):
        return with_settings(replace(case, lanes=None))
    records = lane_records(case, match, answers, findings, replacing=mode == "replace")
    if mode != "replace" and case.lanes is None:
        case = with_lanes_listed(case)
        findings.warnings.append(match.problem(Text("The lanes that it does not list stay as estimates.")))
    return _with_records(case, match, records, mode, findings)


def _fleet(case: Case, match: Match, answers: Answers, mode: Mode, findings: Findings) -> Case:
    table = fleet_with(
        case, match, answers, findings, keep_others=mode != "replace", add_new=mode != "update"
    )
    return replace_table(case, table, findings.warnings)


def _other(case: Case, match: Match, _answers: Answers, mode: Mode, findings: Findings) -> Case:
    wanted = [column.name for column in match.table.columns if column.required]
    for name in wanted if match.table.name == "demand" else set(wanted) & set(match.table.key) - {"id"}:
        match = with_column(match, name)
    if mode == "replace" and match.table.name != "demand":
        return replace_table(case, match)
    if match.table.name == "crossings" and not all(lane.estimated for lane in case.lanes or ()):
        message = Text("Crossings shape estimated lanes only. Those that you gave stay as they are.")
        findings.warnings.append(match.problem(message))
    return _with_records(case, match, table_records(case, match, findings), mode, findings)


def _with_places(case: Case, match: Match, places: Sequence[Place]) -> Case:
    records = [
        Record(None, {key: value for key, value in asdict(each).items() if value not in (None, "")})
        for each in places
    ]
    return _with_records(case, replace(match, table=TABLES["places"]), records, "merge", Findings())


def _with_records(
    case: Case, match: Match, records: Sequence[Record], mode: Mode, findings: Findings
) -> Case:
    table = match.table.name
    headers, rows = case_rows(case, table).get(table) or _no_rows(table)
    # A place that stays keeps what the list does not give.
    kept = [] if mode == "replace" and table != "places" else rows
    laid_over = merged(match, records, (headers, kept), findings, add_new=mode != "update")
    return replace_table(case, laid_over, findings.warnings)


def _no_rows(table: str) -> Rows:
    return list(TABLES[table].key), []
