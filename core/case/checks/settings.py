"""The settings table."""

from typing import Any

from ...sheets.cell import quoted
from ...sheets.header_meaning import column_named, resembled
from ...sheets.match_columns import Match
from ...sheets.read_rows import Reader, Record
from ...wording.i18n import Text
from ...wording.problems import InputError
from ..closure_steps import NEVER, read_steps
from ..schema import FORMAT, SETTINGS

_NO_MONEY = Text(
    "A budget needs transport costs, and this case counts transport in tonne-kilometres. "
    "Set a freight rate (“cost_per_t_km”), or leave the budget blank."
)


def setting_records(reader: Reader, match: Match) -> list[Record]:
    """A record for each known key, spelt as in the schema. Its value is None if blank or wrong."""
    known = []
    for record in reader.records(match):
        key = record.values.get("key")
        if key is None or match.missing:
            continue
        if setting := column_named(key, tuple(SETTINGS.values())):
            cell = record.values.get("value")
            value = reader.value(match, record.row, match.columns["value"], setting, cell)
            known.append(Record(record.row, {"key": setting.name, "value": value, "written": key}))
        else:
            reader.findings.warnings.append(match.problem(_unknown(key), record.row, "key"))
    # The same key written twice is already reported. This finds it written in two ways.
    spelt = {record.values["written"]: record for record in known}
    reader.refuse_repeats(match, list(spelt.values()), ("key",))
    _refuse_newer_format(match, known)
    return known


def read_settings(reader: Reader, match: Match, *, has_lane_costs: bool) -> tuple[dict[str, Any], int]:
    """The values given, and the format that the table states."""
    records = {record.values["key"]: record for record in setting_records(reader, match)}
    needed = {
        name: Text("The setting “{key}” is missing. Add it, with: {label}.", key=name, label=setting.title)
        for name, setting in SETTINGS.items()
        if setting.required
    }
    faulty = {problem.row for problem in reader.findings.errors if problem.table == match.sheet.name}
    for name, message in needed.items() if not match.missing else ():
        record = records.get(name)
        if record is None:
            reader.findings.errors.append(match.problem(message))
        elif record.values["value"] is None and record.row not in faulty:
            reader.findings.errors.append(match.problem(message, record.row, "value"))
    values = {name: record.values["value"] for name, record in records.items() if name != "format"}
    if values.get("budget") is not None and not has_lane_costs and values.get("cost_per_t_km") is None:
        rate = records.get("cost_per_t_km")
        if rate is None or rate.row not in faulty:
            reader.findings.errors.append(match.problem(_NO_MONEY, records["budget"].row, "value"))
    for name in values.keys() & {"town_closures", "port_closures"}:
        try:
            read_steps(values[name] or NEVER)
        except InputError as error:
            reader.findings.errors += [
                match.problem(each.message, records[name].row, "value") for each in error.problems
            ]
    stated = records["format"].values["value"] if "format" in records else None
    return {name: value for name, value in values.items() if value is not None}, stated or 1


def _unknown(key: str) -> Text:
    if setting := resembled(key, SETTINGS.values()):
        return Text(
            "The setting “{key}” is unknown and was ignored. If it is {label}, write “{name}”.",
            key=quoted(key),
            label=setting.title,
            name=setting.name,
        )
    return Text(
        "The setting “{key}” is unknown and was ignored. The settings are: {keys}.",
        key=quoted(key),
        keys=", ".join(name for name, setting in SETTINGS.items() if not setting.forecast),
    )


def _refuse_newer_format(match: Match, records: list[Record]) -> None:
    for record in records:
        if record.values["key"] == "format" and (record.values["value"] or FORMAT) > FORMAT:
            message = Text(
                "The case is in format {found}, and this version reads format {known}. Update Acopio.",
                found=record.values["value"],
                known=FORMAT,
            )
            # Alone, because any other problem may be a rule that has since changed.
            raise InputError([match.problem(message, record.row, "value")])
