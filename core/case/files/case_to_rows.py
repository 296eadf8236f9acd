"""The case laid out as the rows of its tables, in plain values."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import fields
from typing import Any

from ...sheets.cell import tidy
from ...sheets.coordinates import with_hemisphere
from ...sheets.match_columns import Match, match_columns
from ...sheets.references import route_text
from ...sheets.sheet import Row, Sheet
from ...sheets.table_spec import Column, Table
from ..checks.positions import doubts
from ..model import Case, Settings
from ..schema import PAST_TRACK, RADII, SETTINGS, TABLES

Rows = tuple[list[str], list[list[object]]]


def case_rows(case: Case, *only: str) -> dict[str, Rows]:
    """The headers and rows of each table, or of `only` some. Some optional ones are left out if empty."""
    makers: dict[str, Callable[[], Rows]] = {
        "settings": lambda: _setting_rows(case),
        "places": lambda: _place_rows(case),
        "centers": lambda: _rows("centers", case.centers),
        "lanes": lambda: _rows("lanes", case.lanes or ()),
        "crossings": lambda: _rows("crossings", case.crossings),
        "fleet": lambda: _rows("fleet", case.fleet),
        "scenarios": lambda: _rows("scenarios", case.scenarios),
        "demand": lambda: _demand_rows(case),
        "disruptions": lambda: _disruption_rows(case),
        "past_track": lambda: _past_track_rows(case),
    }
    if case.lanes is None:
        del makers["lanes"]
    for name in "crossings", "fleet", "past_track":
        if not getattr(case, name) and name not in only:
            del makers[name]
    return {name: make() for name, make in makers.items() if not only or name in only}


def by_key(table: str, rows: Rows) -> dict[tuple[str, ...], dict[str, object]]:
    """Each row under its key. The fleet has none, so its rows are numbered at each center."""
    headers, cells = rows
    seen: Counter[object] = Counter()
    keyed: dict[tuple[str, ...], dict[str, object]] = {}
    for record in (dict(zip(headers, row, strict=True)) for row in cells):
        key = [record[name] for name in TABLES[table].key]
        if not key:
            seen[record["center"]] += 1
            key = [record["center"], seen[record["center"]]]
        keyed[tuple(map(str, key))] = record
    return keyed


def setting_values(settings: Settings) -> Mapping[str, object]:
    return {key: getattr(settings, key) for key in SETTINGS if key != "format"}


def format_of(case: Case) -> int:
    """The oldest format that holds the whole case, so that older releases read all that they can."""
    disruptions = [each for scenario in case.scenarios for each in scenario.disruptions]
    parts: list[tuple[Iterable[Column], Sequence[object]]] = [
        (SETTINGS.values(), [case.settings]),
        (TABLES["centers"].columns, case.centers),
        (TABLES["lanes"].columns, case.lanes or ()),
        (TABLES["disruptions"].columns, disruptions),
    ]
    newer = [
        each.since
        for columns, items in parts
        for each in columns
        if each.since > 1 and _is_written(each, items)
    ]
    costed = case.counts_money and all(lane.cost is not None for lane in case.lanes or ())
    return max([1 if costed and not (case.crossings or case.fleet or case.past_track) else 2, *newer])


def match_rows(
    table: Table, headers: Iterable[str], rows: Iterable[Row], numbers: Sequence[int | None] | None = None
) -> Match:
    """Rows that come from no file, ready to be checked like one. They are numbered as if under a header."""
    tidied = [[(tidy(cell) or None) if isinstance(cell, str) else cell for cell in row] for row in rows]
    numbered = zip(numbers or range(2, len(tidied) + 2), tidied, strict=True)
    filled = [(number, row) for number, row in numbered if row.count(None) < len(row)]
    sheet = Sheet(
        table.name, tuple(headers), [row for _number, row in filled], [number for number, _row in filled]
    )
    return match_columns(sheet, table)


def _is_written(column: Column, items: Sequence[Any]) -> bool:
    if not column.forecast and column.since == 1:
        return True
    defaults = {each.name: each.default for item in items[:1] for each in fields(item)}
    return any(getattr(item, column.attribute) != defaults[column.attribute] for item in items)


def _setting_rows(case: Case) -> Rows:
    values = setting_values(case.settings).items()
    written = [[key, value] for key, value in values if _is_written(SETTINGS[key], [case.settings])]
    return ["key", "value"], [["format", format_of(case)], *written]


def _rows(table: str, items: Sequence[object], skip: int = 0) -> Rows:
    columns = [column for column in TABLES[table].columns if _is_written(column, items)]
    rows = [[plain(getattr(item, column.attribute)) for column in columns[skip:]] for item in items]
    return [column.name for column in columns], rows


def plain(value: object) -> object:
    """A value of the model as a cell."""
    return route_text(value) if isinstance(value, tuple) else value


def _place_rows(case: Case) -> Rows:
    names, rows = _rows("places", case.places)
    points = [(place.lat, place.lon) for place in case.places]
    # A coordinate that had to be confirmed by its hemisphere keeps it, or it would not read back.
    for doubt in doubts(points, case.settings.timezone, case.settings.currency):
        if doubt.refuse:
            value = getattr(case.places[doubt.index], doubt.column)
            kind = TABLES["places"].column(doubt.column).kind
            rows[doubt.index][names.index(doubt.column)] = with_hemisphere(value, kind)
    return names, rows


def _demand_rows(case: Case) -> Rows:
    listed = {place for scenario in case.scenarios for place in scenario.demand}
    return ["place", *(scenario.id for scenario in case.scenarios)], [
        [place.id, *(scenario.demand.get(place.id) for scenario in case.scenarios)]
        for place in case.places
        if place.id in listed
    ]


def _disruption_rows(case: Case) -> Rows:
    owners = [scenario.id for scenario in case.scenarios for _each in scenario.disruptions]
    names, rows = _rows("disruptions", [each for s in case.scenarios for each in s.disruptions], skip=1)
    return names, [[owner, *row] for owner, row in zip(owners, rows, strict=True)]


def _past_track_rows(case: Case) -> Rows:
    names = [column.name for column in PAST_TRACK.columns]
    return names, [
        [*(getattr(fix, name) for name in names[: -len(RADII)]), *fix.radii] for fix in case.past_track
    ]
