"""The case laid out as the rows of its tables, in plain values."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from ...sheets.cell import tidy
from ...sheets.columns import Column, Table
from ...sheets.coordinates import with_hemisphere
from ...sheets.matching import Match, match_columns
from ...sheets.references import route_text
from ...sheets.sheet import Row, Sheet
from ..checks.positions import doubts
from ..model import Case, Settings
from ..schema import FORMAT, SETTINGS, TABLES

Rows = tuple[list[str], list[list[object]]]


def case_rows(case: Case, *only: str) -> dict[str, Rows]:
    """The headers and rows of each table, or of `only` some. A case may have no `lanes`."""
    makers: dict[str, Callable[[], Rows]] = {
        "settings": lambda: _setting_rows(case.settings),
        "places": lambda: _place_rows(case),
        "centers": lambda: _rows("centers", case.centers),
        "lanes": lambda: _rows("lanes", case.lanes or ()),
        "scenarios": lambda: _rows("scenarios", case.scenarios),
        "demand": lambda: _demand_rows(case),
        "disruptions": lambda: _disruption_rows(case),
    }
    if case.lanes is None:
        del makers["lanes"]
    return {name: make() for name, make in makers.items() if not only or name in only}


def setting_values(settings: Settings) -> Mapping[str, object]:
    return {key: FORMAT if key == "format" else getattr(settings, key) for key in SETTINGS}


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


def _is_written(column: Column, items: Iterable[object]) -> bool:
    values = (getattr(item, column.name) for item in items)
    return not column.forecast or any(value not in (None, "") and value is not False for value in values)


def _setting_rows(settings: Settings) -> Rows:
    values = setting_values(settings).items()
    return ["key", "value"], [[key, value] for key, value in values if _is_written(SETTINGS[key], [settings])]


def _rows(table: str, items: Sequence[object], skip: int = 0) -> Rows:
    names = [column.name for column in TABLES[table].columns if _is_written(column, items)]
    return names, [[plain(getattr(item, name)) for name in names[skip:]] for item in items]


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
