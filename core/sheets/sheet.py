"""A table as found in a file, before anything is known about what its cells mean."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ..wording.problems import Problem

Row = Sequence[object]
# A text file's origin is its delimiter.
Origin = Literal[",", ";", "\t", "|", "workbook", "map", "editor"]


@dataclass(frozen=True, eq=False)
class Sheet:
    """Every row is as long as `headers`, with None for a blank cell. `row_numbers` are the user's own.

    `errors` count only if the sheet is used: a page of notes need not be a sound table.
    `subheaders`, if any, are a second row of headers: codes, units, tags or groups.
    `title` is the text above and below the table. A sheet that is not `headed` has only blank headers.
    A sheet whose hidden rows were left out has the same table with them as `unfiltered`.
    """

    name: str
    headers: tuple[str, ...] = ()
    rows: Sequence[Row] = ()
    row_numbers: Sequence[int | None] = ()
    origin: Origin = "editor"
    warnings: tuple[Problem, ...] = ()
    errors: tuple[Problem, ...] = ()
    subheaders: tuple[str, ...] = ()
    title: str = ""
    headed: bool = True
    unfiltered: "Sheet | None" = None

    @property
    def blank(self) -> bool:
        return not (self.headers or self.errors)

    def label(self, index: int) -> str:
        """The column's header, or its letter if it has none."""
        return self.headers[index] or column_letter(index + 1)

    def subheader(self, index: int) -> str:
        return self.subheaders[index] if index < len(self.subheaders) else ""

    def cells(self, index: int) -> list[object]:
        return [row[index] for row in self.rows]

    @cached_property
    def wordy_cells(self) -> list[set[str]]:
        """For each column, the texts that could name a unit. Every other column asks for them."""
        return [
            {cell for cell in self.cells(at) if isinstance(cell, str) and (cell[:1].isalpha() or "/" in cell)}
            for at in range(len(self.headers))
        ]


def column_letter(number: int) -> str:
    """A for 1, and AA for 27."""
    before, last = divmod(number - 1, 26)
    return (column_letter(before) if before else "") + chr(ord("A") + last)
