"""A sheet's headers matched to the columns of a table."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ..wording.i18n import Text
from ..wording.problems import Problem
from .cell import fold, shown, words
from .header_meaning import candidates
from .sheet import Sheet
from .table_spec import Column, Table


@dataclass(frozen=True, eq=False)
class Match:
    """A sheet read as a table. `columns` gives each column's position among the sheet's headers.

    `parcel_kg` is the weight of one food parcel, for amounts that are counted in them.
    A table `of_whole_case` is in the case's own units, unless it plainly gives others.
    """

    sheet: Sheet
    table: Table
    columns: Mapping[str, int]
    parcel_kg: float | None = None
    of_whole_case: bool = False

    def in_whole_case(self) -> "Match":
        """A filter left on in a stored case must not take rows from it."""
        return replace(self, sheet=self.sheet.unfiltered or self.sheet, of_whole_case=True)

    @property
    def missing(self) -> tuple[Column, ...]:
        """The required columns that the sheet lacks."""
        return tuple(each for each in self.table.columns if each.required and each.name not in self.columns)

    @property
    def unused(self) -> list[int]:
        used = set(self.columns.values())
        return [index for index in range(len(self.sheet.headers)) if index not in used]

    def problem(self, message: Text, row: int | None = None, column: str | None = None) -> Problem:
        """A problem located in the user's own terms: their sheet's name and their header."""
        if column and column in self.columns:
            return Problem(message, self.sheet.name, row, self.sheet.label(self.columns[column]))
        heading = next((each.label for each in self.table.columns if each.name == column), None)
        return Problem(message, self.sheet.name, row, column, heading)


def match_columns(sheet: Sheet, table: Table) -> Match:
    """A column that two headers name equally well is left for the user to choose."""
    found = candidates(sheet.headers, table)
    columns = {name: indexes[0] for name, indexes in found.items() if len(indexes) == 1}
    for headers in _second_readings(sheet):
        taken = {index for indexes in found.values() for index in indexes} | set(columns.values())
        spare = ["" if index in taken else header for index, header in enumerate(headers)]
        named = candidates(spare, table).items()
        columns |= {name: at[0] for name, at in named if len(at) == 1 and name not in {*found, *columns}}
    meant = {name: at for name, at in columns.items() if not _means_another(sheet, at, table.column(name))}
    return Match(sheet, table, meant)


def _second_readings(sheet: Sheet) -> list[list[str]]:
    """With two rows of headers: both together, in either order, then the second alone."""
    if not sheet.subheaders:
        return []
    pairs = list(zip(sheet.headers, sheet.subheaders, strict=False))
    return [
        [" ".join(pair) for pair in pairs],
        [" ".join(pair[::-1]) for pair in pairs],
        list(sheet.subheaders),
    ]


def _means_another(sheet: Sheet, index: int, column: Column) -> bool:
    if not column.homonym or fold(sheet.headers[index]) != column.homonym:
        return False
    choices = {word for choice in column.choices.items() for word in words(" ".join(choice))}
    return choices.isdisjoint(fold(shown(cell)) for cell in sheet.cells(index))
