"""A cell's value, checked against its column's kind and range."""

import zoneinfo
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from functools import cache
from numbers import Number
from typing import SupportsFloat

from ..wording.i18n import Text
from ..wording.units import number
from .cell import NO_VALUE, CellError, Measured, Percent, Unreadable, fold, quoted, shown
from .coordinates import Stated, in_hemisphere, parse_coordinate
from .durations import hours_in
from .numbers import parse_quantity
from .size_limits import MAX_TEXT
from .table_spec import Column
from .unit_conversion import in_cell, is_unit

_FLAGS = {"yes": "y, sí, s, true, verdadero, 1, x", "no": "n, false, falso, 0"}


@dataclass(frozen=True)
class Context:
    """What the sheet says about a column's cells.

    `in_percent` says that the header has a %, and `hemisphere` is the sign that it gives to coordinates.
    `factor` converts a figure, given the unit that its cell names. Without it, only that unit counts.
    """

    in_percent: bool = False
    hemisphere: int | None = None
    factor: Callable[[str], float] | None = None


_ALONE = Context()


def parse_cell(column: Column, cell: object, mark: str | None = None, context: Context = _ALONE) -> object:
    """None for no value. `mark` settles an ambiguous number."""
    if isinstance(cell, Unreadable):
        raise CellError(cell.reason)
    if cell is None or column.kind == "any" or (column.kind == "flag" and isinstance(cell, bool)):
        return cell
    if column.numeric:
        if column.nullable and isinstance(cell, str) and cell.casefold() in NO_VALUE:
            return None
        return _within_range(column, _number(column, cell, mark, context), cell)
    text = shown(cell)
    if len(text) > MAX_TEXT:
        raise CellError(Text("The text is longer than {most:,} characters. Shorten it.", most=MAX_TEXT))
    if column.kind == "flag":
        return _choice(text, _FLAGS) == "yes"
    if column.kind == "choice":
        return _choice(text, column.choices)
    if column.kind == "timezone":
        return _timezone(text)
    return _moment(text) if column.kind == "time" else text


def _number(column: Column, cell: object, mark: str | None, context: Context) -> float:
    percent = isinstance(cell, Percent) or (isinstance(cell, str) and cell.endswith("%"))
    if percent and column.kind != "share":
        raise CellError(Text("This column does not take percentages. Write the amount itself."))
    if column.unit.dimension == "time" and (hours := hours_in(cell)) is not None:
        return _converted(hours, "h", column, context)
    if isinstance(cell, date | time | timedelta):
        raise CellError(
            Text(
                "“{value}” is a date or a time. Format the cell as a number and type it again.",
                value=shown(cell),
            )
        )
    if column.kind in ("latitude", "longitude"):
        angle = cell if isinstance(cell, float) else parse_coordinate(shown(cell), column.kind)
        return in_hemisphere(angle if isinstance(angle, Stated) else float(angle) + 0.0, context.hemisphere)
    if isinstance(cell, float | Number) and isinstance(cell, SupportsFloat) and not isinstance(cell, int):
        value, unit = float(cell), ""
    else:
        value, unit = parse_quantity(shown(cell), mark)
    # A format's text may be mere decoration, unless the column is one that measures.
    if isinstance(cell, Measured) and (column.unit.dimension or is_unit(cell.unit, column.unit)):
        unit = cell.unit
    value = _converted(value, unit, column, context)
    # Adding zero turns -0.0 into 0.0.
    return value / 100 if context.in_percent and column.kind == "share" and not percent else value + 0.0


def _converted(value: float, unit: str, column: Column, context: Context) -> float:
    if context.factor:
        factor = context.factor(unit)
    else:
        factor = conversion.factor() if (conversion := in_cell(unit, column.unit)) else 1
    # Rounded, so that 45,000 kg is 45 t and not 45.00000000000001.
    return value if factor == 1 else float(f"{value * factor:.12g}")


def _within_range(column: Column, value: float, cell: object) -> float:
    if column.low <= value <= column.high:
        if column.kind != "whole":
            return value
        if value.is_integer():
            return int(value)
        raise CellError(Text("“{value}” is not a whole number. Write one such as 3.", value=quoted(cell)))
    if column.kind == "latitude" and abs(value) <= 180:
        message = Text(
            "A latitude lies between -90 and 90, so “{value}” looks like a longitude. Swap the two.",
            value=quoted(cell),
        )
    elif column.kind == "share" and column.high == 1:
        message = Text(
            "“{value}” is not a share from 0 to 1. Write one such as 0.8 or 80%.", value=quoted(cell)
        )
    else:
        message = Text(
            "“{value}” is out of range. Write a number from {low} to {high}.",
            value=quoted(cell),
            low=number(column.low, 2),
            high=number(column.high, 2),
        )
    raise CellError(message)


def _choice(text: str, choices: Mapping[str, str]) -> str:
    if text in choices:
        return text
    for choice, aliases in choices.items():
        if "-" not in text[:1] and fold(text) in map(fold, (choice, *aliases.split(","))):
            return choice
    raise CellError(
        Text(
            "“{value}” is not allowed here. Write one of: {choices}.",
            value=quoted(text),
            choices=", ".join(choices),
        )
    )


def _moment(text: str) -> str:
    """Only year-first dates are taken: 03/09 is March in one country and September in the next."""
    try:
        moment = datetime.fromisoformat(text.upper().replace("/", "-").removesuffix("UTC").strip())
    except ValueError:
        moment = datetime.min
    if not 1800 <= moment.year <= 2200:
        message = Text(
            "“{value}” is not a date and time, year first. Write one such as 2014-09-14 15:00, in UTC.",
            value=quoted(text),
        )
        raise CellError(message)
    return utc_text(moment if moment.tzinfo else moment.replace(tzinfo=UTC))


@cache
def _timezones() -> dict[str, str]:
    return {name.casefold(): name for name in zoneinfo.available_timezones()}


def _timezone(text: str) -> str:
    if name := _timezones().get(text.casefold().replace(" ", "_")):
        return name
    raise CellError(
        Text("“{value}” is not a time zone. Write one such as America/Mazatlan.", value=quoted(text))
    )


def utc_text(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M}Z"
