"""Telling the rows that update the case's places from those that add one."""

from collections.abc import Sequence

from ..case.model import Place
from ..sheets.findings import Findings
from ..sheets.match_columns import Match
from ..sheets.read_rows import Record
from ..wording.i18n import Text
from ..wording.units import Listing, number
from .which_place import Register, is_code, km_from, names_of, regions_differ


def identified(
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
            names=Listing(names_of(reused)),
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
