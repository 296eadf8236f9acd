"""Checks on a sheet as a whole: its size and its headers."""

from collections.abc import Collection, Iterator

from ..wording.i18n import Text
from ..wording.problems import Problem
from .header_meaning import candidates, resembled
from .match_columns import Match
from .table_spec import Column


def size_errors(match: Match) -> Iterator[Problem]:
    count, most = len(match.sheet.rows), match.table.max_rows
    if count > most:
        yield match.problem(
            Text(
                "It has {count:,} rows, above the limit of {most:,}. Group or remove some.",
                count=count,
                most=most,
            )
        )


def header_errors(match: Match, required: Collection[Column]) -> Iterator[Problem]:
    found = candidates(match.sheet.headers, match.table)
    unused = set(match.unused)
    for column in match.table.columns:
        if column.name in match.columns:
            continue
        tied = found.get(column.name, [])
        if len(tied) > 1 and unused.issuperset(tied):
            message = Text("More than one column has this header. Keep one, and rename or remove the rest.")
        elif column not in required:
            continue
        elif similar := [header for header in _spare_headers(match) if resembled(header, [column])]:
            message = Text(
                "This required column is missing. If “{header}” holds it, as {label}, rename that column.",
                header=similar[0],
                label=column.title,
            )
        else:
            message = Text("This required column is missing. Add it, with: {label}.", label=column.title)
        yield match.problem(message, column=column.name)


def header_warnings(match: Match) -> Iterator[Problem]:
    sheet = match.sheet
    optional = (each for each in match.table.columns if not each.required and not each.forecast)
    absent = [each for each in optional if each.name not in match.columns]
    for header in _spare_headers(match) if absent else ():
        if column := resembled(header, absent):
            message = Text(
                "This column was ignored. If it holds {label}, rename it “{name}”.",
                label=column.title,
                name=column.name,
            )
            yield Problem(message, sheet.name, column=header)
    # A first column with no header is usually just the row numbers.
    for index in match.unused:
        if (
            index
            and sheet.headed
            and not sheet.headers[index]
            and any(cell is not None for cell in sheet.cells(index))
        ):
            message = Text("This column has no header and was ignored. Give it one to use it.")
            yield Problem(message, sheet.name, column=sheet.label(index))


def _spare_headers(match: Match) -> list[str]:
    return [match.sheet.headers[index] for index in match.unused if match.sheet.headers[index]]
