"""Figures that the user types or pastes. They go through the reader of uploads, so both agree."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ..case.files.case_to_rows import match_rows
from ..sheets import table_spec
from ..sheets.cell import CellError, tidy
from ..sheets.findings import Findings
from ..sheets.read_cell import parse_cell
from ..sheets.read_rows import Reader
from ..sheets.table_spec import Column, Table, Unit
from ..sheets.unit_conversion import ParcelWeightError
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from ..wording.units import in_shown_units, unit_of

_UNITS = {
    "t": table_spec.TONNES,
    "km": table_spec.KM,
    "h": table_spec.HOURS,
    "km/h": table_spec.KM_PER_HOUR,
    "g": table_spec.GRAMS,
    "d": table_spec.DAYS,
    "kt": table_spec.KNOTS,
}
_PLAIN = re.compile(r"-?[0-9]+(\.[0-9]+)?")


@dataclass(frozen=True)
class Field:
    """A figure under a heading such as “Stock (t)”, which is shown and typed in the tab's units.

    `column` gives its kind and range. Without one it is any number, in the heading's unit.
    """

    stored_heading: str
    column: Column | None = None

    @property
    def heading(self) -> str:
        return in_shown_units(self.stored_heading)[0]

    @property
    def factor(self) -> float:
        return in_shown_units(self.stored_heading)[1]

    def written(self, values: Sequence[object]) -> list[str | None]:
        """Without separators or exponents, so that each reads back as it stands."""
        factor = self.factor
        return [_written(value, factor) for value in values]

    def read(self, texts: Sequence[str]) -> list[float | None]:
        """Texts that came together settle each other's decimal mark. A problem's `row` is a position."""
        cells = {at: cell for at, text in enumerate(texts) if (cell := tidy(text))}
        if unit_of(self.stored_heading) == "%":
            cells = {at: cell.removesuffix("%").strip() or cell for at, cell in cells.items()}
        values: list[float | None] = [None] * len(texts)
        if not cells:
            return values
        table = Table("figures", Text("Value"), "", Text("Value"), (self._stored,), key=())
        match, findings = match_rows(table, ("figure",), [(cell,) for cell in cells.values()]), Findings()
        reader, positions = Reader([match], findings), dict(zip(match.sheet.row_numbers, cells, strict=True))
        for row, at in positions.items():
            column, factor = self._reading(cells[at])
            try:
                value = reader.value(match, row, 0, column, cells[at])
            except ParcelWeightError as error:
                message = Text("Food parcels differ in weight. Write their total weight, such as 500 kg.")
                raise InputError([Problem(message, row=at)]) from error
            if isinstance(value, int | float):
                values[at] = value if factor == 1 else value / factor
        if findings.errors:
            raise InputError(Problem(each.message, row=positions[each.row or 0]) for each in findings.errors)
        return values

    def readings(self, texts: Sequence[str], values: Sequence[float | None]) -> list[Text]:
        """How each text was read, unless that is plain to see."""
        return [
            Text(
                "“{typed}” is read as {figure} in “{column}”.", typed=text, figure=shown, column=self.heading
            )
            for text, shown in zip(texts, self.written(values), strict=True)
            if shown and not (_PLAIN.fullmatch(text) and float(text) == float(shown))
        ]

    @property
    def _stored(self) -> Column:
        if self.column:
            return replace(self.column, name="figure", required=False)
        unit = _UNITS.get(unit_of(self.stored_heading), Unit())
        return Column("figure", "number", Text("Value"), unit=unit, low=-1e15, high=1e15)

    def _reading(self, text: str) -> tuple[Column, float]:
        """A figure that names its unit is converted by the reader. A bare one is in the unit shown."""
        column, factor = self._stored, self.factor
        if factor == 1:
            return column, 1.0
        bare = Unit() if unit_of(self.stored_heading) in _UNITS else table_spec.MONEY
        try:
            parse_cell(replace(column, unit=bare, low=-math.inf, high=math.inf), text, ".")
        except CellError:
            return column, 1.0
        return replace(column, unit=bare, low=column.low * factor, high=column.high * factor), factor


def _written(value: object, factor: float) -> str | None:
    if isinstance(value, str):
        return value
    if not isinstance(value, int | float) or math.isnan(value):
        return None
    digits = 12 if factor == 1 else max(6, len(f"{value * factor:.0f}"))
    return np.format_float_positional(value * factor + 0.0, digits, fractional=False, trim="-")


def as_typed(table: pd.DataFrame, fields: Mapping[str, Field]) -> pd.DataFrame:
    """The table with its figures as text. A browser's own number cell drops the comma from 23,4."""
    texts = {name: _aligned(field.written(table[name].tolist())) for name, field in fields.items()}
    cells = {
        name: pd.array(texts[name], dtype="str") if name in texts else table[name].array
        for name in table.columns
    }
    return pd.DataFrame(cells, index=table.index)


def _aligned(texts: list[str | None]) -> list[str | None]:
    """Padded to line up their decimal points, so that sorting the text puts 9 before 10."""
    widths = [len((text or "").partition(".")[0]) for text in texts]
    widest = max(widths, default=0)
    return [text and " " * (widest - width) + text for text, width in zip(texts, widths, strict=True)]


def read_edits(
    edited: pd.DataFrame, texts: pd.DataFrame, values: pd.DataFrame, fields: Mapping[str, Field]
) -> tuple[pd.DataFrame, list[Text]]:
    """`edited` with figures again, and how those not plainly written were read.

    `texts` stood for `values` before this edit. Cells left alone keep their value to the last digit.
    """
    texts, values = texts.reindex(edited.index), values.reindex(edited.index)
    read, notes, problems = edited.copy(), [], []
    for name, field in fields.items():
        typed = edited[name].fillna("").to_numpy()
        rows = np.flatnonzero(typed != texts[name].fillna("").to_numpy())
        entered, cells = [text.strip() for text in typed[rows]], values[name].to_numpy(copy=True)
        try:
            figures = field.read(entered)
        except InputError as error:
            problems += [_located(each, edited, rows[each.row or 0], field) for each in error.problems]
            continue
        cells[rows] = [math.nan if figure is None else figure for figure in figures]
        read[name] = cells
        notes += field.readings(entered, figures)
    if problems:
        raise InputError(problems)
    return read, notes


def _located(problem: Problem, table: pd.DataFrame, position: int, field: Field) -> Text:
    labels = table.index[position], table.iloc[position].get("name")
    name = next((label for label in labels if isinstance(label, str) and label), None)
    row = name or Text("Row {number}", number=position + 1)
    return Text("{row}, “{column}”: {message}", row=row, column=field.heading, message=problem.message)
