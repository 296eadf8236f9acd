"""The tables that a caller hopes to find. Their names and headers show where a table starts in a file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .cell import fold
from .header_meaning import candidates, spellings
from .table_spec import Table


@dataclass(frozen=True)
class Vocabulary:
    """A sheet may be named after one of the `tables`. The `lists` are known only by their headers."""

    tables: tuple[Table, ...] = ()
    lists: tuple[Table, ...] = ()

    def table_named(self, name: str) -> Table | None:
        return next((table for table in self.tables if fold(name) in spellings(table)), None)

    def recognised(self, row: Iterable[object]) -> int:
        """The most columns of any one table that the row names."""
        texts = [cell for cell in row if isinstance(cell, str) and any(map(str.isalpha, cell))][:60]
        return max((len(candidates(texts, table)) for table in (*self.tables, *self.lists)), default=0)

    def locates(self, headers: Sequence[str]) -> bool:
        """Whether the headers name both a latitude and a longitude."""
        return any(
            {"latitude", "longitude"}
            <= {table.column(name).kind for name in candidates(headers[:200], table)}
            for table in (*self.tables, *self.lists)
        )
