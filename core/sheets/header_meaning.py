"""Which column a header means."""

from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from rapidfuzz import fuzz, process

from .cell import CellError, fold, words
from .table_spec import Column, Table
from .unit_conversion import Conversion, in_cell, in_header, is_unit

# A header in the column's own unit comes first, then one with a better name. Lower is better.
Rank = tuple[bool, int]


@cache
def spellings(item: Column | Table) -> tuple[str, ...]:
    """Folded, best first."""
    names = (item.name, item.label.template, *item.aliases.split(","))
    return tuple(fold(name) for name in names if name)


@cache
def _by_spelling(columns: tuple[Column, ...]) -> dict[str, Column]:
    return {spelling: column for column in columns for spelling in spellings(column)}


@lru_cache(maxsize=4096)
def _splits(header: str) -> list[tuple[str, str]]:
    """Each way to read the header as a folded name and some trailing words, longest name first."""
    parts = words(header)
    return [
        ("".join(parts[:length]), " ".join(parts[length:])) for length in range(min(len(parts), 12), 0, -1)
    ]


def _meaning(header: str, columns: tuple[Column, ...]) -> tuple[Column, Rank] | None:
    for name, rest in _splits(header):
        column = _by_spelling(columns).get(name)
        if column and (not rest or (column.numeric and is_unit(rest, column.unit))):
            conversion = in_cell(rest, column.unit)
            return column, (bool(conversion and conversion.changes), spellings(column).index(name))
    return None


def column_named(header: str, columns: tuple[Column, ...]) -> Column | None:
    """A header may end in a unit that converts: “Capacity (kg)” is capacity, and “Capacity (m²)” is not."""
    meaning = _meaning(header, columns)
    return meaning[0] if meaning else None


def unit_named(header: str, column: Column) -> Conversion | None:
    """The unit that a header gives to a column, whether or not it is one of the column's own names."""
    for name, rest in _splits(header):
        if name in spellings(column) and is_unit(rest, column.unit):
            following = in_cell(rest, column.unit)
            return following if following and following.is_measured else _in_name(header, column)
    return in_header(header, column.unit)


def _in_name(header: str, column: Column) -> Conversion | None:
    """A column's name may be a unit, as “Miles” is, or only look like one, as “Truck” does."""
    try:
        return in_header(header, column.unit)
    except CellError:
        return None


def candidates(headers: Sequence[str], table: Table) -> dict[str, list[int]]:
    """For each column found, the positions of the headers that name it best. More than one is a tie."""
    found: dict[str, dict[Rank, list[int]]] = {}
    for index, header in enumerate(headers):
        if meaning := _meaning(header, table.columns):
            column, rank = meaning
            found.setdefault(column.name, {}).setdefault(rank, []).append(index)
    return {name: ranks[min(ranks)] for name, ranks in found.items()}


def resembled(header: str, columns: Iterable[Column]) -> Column | None:
    """The column that the header may be a misspelling of, or may name in another unit."""
    known = _by_spelling(tuple(columns))
    close = [
        each[0] for each in process.extract(fold(header), list(known), scorer=fuzz.ratio, score_cutoff=78)
    ]
    close += [name for name, _rest in _splits(header) if name in known]
    return known[close[0]] if close else None
