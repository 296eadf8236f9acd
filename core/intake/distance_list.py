"""Lanes from a list or a matrix of costs, distances or travel times."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..case.display_names import directories_of
from ..case.model import Case
from ..case.name_lookup import Directory
from ..case.network import lane_between, usual_rate
from ..sheets.cell import shown
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Reader, Record
from ..sheets.sheet import Sheet
from ..wording.i18n import Text
from ..wording.units import Listing, number
from .column_content import holds_words, knows
from .extra_columns import LANE_LIST
from .questions import Answers, Question, QuestionError
from .which_column import column_question, content_notes, spare_numbers, with_column

VALUES = {"cost": Text("Cost of a tonne"), "km": Text("Distance"), "hours": Text("Travel time")}


def matrix_columns(sheet: Sheet, places: Directory) -> list[int]:
    """The columns of figures, where the sheet has places both down its side and across its top."""
    named = [at for at, header in enumerate(sheet.headers) if at and header and knows(places, header)]
    figures = [at for at in range(1, len(sheet.headers)) if sheet.headers[at] and not holds_words(sheet, at)]
    return figures if named and 2 * len(named) >= len(figures) else []


def lane_records(
    case: Case, match: Match, answers: Answers, findings: Findings, *, replacing: bool
) -> list[Record]:
    """From centers only, and each with a cost if the case counts money."""
    places = directories_of(case)["place"]
    if columns := matrix_columns(match.sheet, places):
        records = _from_matrix(match, columns, places, answers, findings)
    else:
        match = _settled(match, answers)
        findings.warnings += content_notes(match)
        records = Reader([match], findings, {"place": places}).records(match)
    findings.raise_errors()
    records = _from_centers(case, match, records, findings)
    return _costed(case, match, records, findings, replacing=replacing)


def _what_it_holds(sheet: Sheet, answers: Answers) -> str:
    if answers.values:
        return answers.values
    text = Text("Do its figures give the cost of a tonne, the distance or the travel time?")
    raise QuestionError(Question("values", text, "--values", VALUES), sheet.name)


def _settled(match: Match, answers: Answers) -> Match:
    match = with_column(
        with_column(match, "center", Text("Which column holds where each lane starts?")), "place"
    )
    spare = spare_numbers(match)
    if match.columns.keys() & VALUES.keys() or not spare:
        return match
    values = _what_it_holds(match.sheet, answers)
    if len(spare) > 1:
        raise column_question(match, values, spare)
    return replace(match, columns={**match.columns, values: spare[0]})


def _from_matrix(
    match: Match, columns: Sequence[int], places: Directory, answers: Answers, findings: Findings
) -> list[Record]:
    """A blank, or a dash, is no lane."""
    sheet, column = (
        match.sheet,
        replace(LANE_LIST.column(_what_it_holds(match.sheet, answers)), nullable=True),
    )
    # The corner may give the unit of every figure, as a title would.
    sheet = replace(sheet, title=f"{sheet.title} {sheet.headers[0]}".strip())
    match = replace(match, sheet=sheet, columns={"center": 0})
    reader, end = Reader([match], findings, {"place": places}), LANE_LIST.column("place")
    findings.errors += sheet.errors
    findings.warnings += sheet.warnings
    ends = {at: reader.value(match, None, at, end, sheet.headers[at]) for at in columns}
    records = []
    for row, cells in zip(sheet.row_numbers, sheet.rows, strict=True):
        start = reader.value(match, row, 0, end, shown(cells[0]))
        for at in (at for at in columns if start != ends[at] and cells[at] is not None):
            if (value := reader.value(match, row, at, column, cells[at])) is not None:
                records.append(Record(row, {"center": start, "place": ends[at], column.name: value}))
    reader.refuse_repeats(match, records, LANE_LIST.key)
    return records


def _from_centers(case: Case, match: Match, records: list[Record], findings: Findings) -> list[Record]:
    """A distance holds both ways, so a row that ends at a center is a lane from it, unless that is listed too."""
    given = {(each.values["center"], each.values["place"]) for each in records}
    both_ways = bool(matrix_columns(match.sheet, directories_of(case)["place"]))
    kept, turned, idle = [], 0, []
    for record in records:
        start, end = record.values["center"], record.values["place"]
        if start in case.center_index:
            kept.append(record)
        elif end not in case.center_index:
            idle.append(case.name_of(start))
        if (
            (both_ways or start not in case.center_index)
            and end in case.center_index
            and (end, start) not in given
        ):
            way_back = {"via": record.values["via"][::-1]} if "via" in record.values else {}
            kept.append(Record(record.row, {**record.values, "center": end, "place": start, **way_back}))
            turned += 1
    if turned:
        message = Text("Lanes read the other way round, so that they start at a center: {n:,}.", n=turned)
        findings.warnings.append(match.problem(message))
    if idle:
        message = Text(
            "Left out for having no center at either end ({n:,}): the lanes from {names}. "
            "Make a place a center first or, if these are ferries, read them as crossings.",
            n=len(idle),
            names=Listing(list(dict.fromkeys(idle))),
        )
        (findings.warnings if kept else findings.errors).append(match.problem(message))
    findings.raise_errors()
    return kept


def _costed(
    case: Case, match: Match, records: list[Record], findings: Findings, *, replacing: bool
) -> list[Record]:
    """A cost that the user gave stays. One that was an estimate follows the distance."""
    listed = {} if replacing else {(lane.center, lane.place): lane for lane in case.lanes or ()}
    rate, estimated, kept = _rate(case, records), 0, 0
    # A table that Acopio wrote says for itself which of its distances are estimates.
    marked = "estimated" in match.columns
    for values in (record.values for record in records):
        lane = listed.get(pair := (values["center"], values["place"]))
        if "cost" in values or (rate is None and "km" in values):
            values.setdefault("estimated", False)
        elif rate is None or (lane and "km" not in values):
            continue
        elif lane and not lane.estimated and not case.settings.costs_are_estimates:
            kept += 1
        else:
            km = values["km"] if "km" in values else lane_between(case, *pair).km or 0.0
            values |= {"cost": round(km * rate, 6), "estimated": True}
            estimated += 1
    for values in (record.values for record in records):
        lane = listed.get((values["center"], values["place"]))
        is_estimate = values.get(
            "estimated", lane.estimated if lane else case.lanes is None and not replacing
        )
        if is_estimate and not marked and values.keys() & {"km", "hours"}:
            values["measured"] = True
    if estimated and rate is not None:
        message = Text(
            "Lanes whose cost is estimated as km × {rate} for a tonne: {n:,}.",
            rate=number(rate, 4),
            n=estimated,
        )
        findings.warnings.append(match.problem(message))
    if kept:
        message = Text("Lanes that keep the cost that you gave them before: {n:,}.", n=kept)
        findings.warnings.append(match.problem(message))
    return records


def _rate(case: Case, records: Sequence[Record]) -> float | None:
    """The case's own, or else what a tonne usually costs for a km. None where nothing has a price."""
    if case.settings.cost_per_t_km is not None:
        return case.settings.cost_per_t_km
    priced: list[tuple[Any, ...]] = [
        (each.center, each.place, each.cost, each.km) for each in case.lanes or ()
    ]
    priced += [tuple(map(each.values.get, ("center", "place", "cost", "km"))) for each in records]
    rates = [
        cost / length
        for center, place, cost, km in priced
        if cost is not None and (length := km or lane_between(case, center, place).km)
    ]
    return usual_rate(rates)
