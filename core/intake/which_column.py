"""Which column of a list holds what: by the user's word, then by header, then by content. Or else it asks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ..case.name_lookup import Directory
from ..sheets.cell import fold, quoted, shown
from ..sheets.match_columns import Match, match_columns
from ..sheets.sheet import Sheet, column_letter
from ..sheets.table_spec import Column, Table
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from .column_content import (
    holds_codes,
    holds_names_in,
    holds_numbers,
    holds_row_numbers,
    holds_words,
    knows,
    position_columns,
    sample,
)
from .extra_columns import SECONDARY
from .questions import NO_COLUMN, Answers, Question, QuestionError

_ANY_ID = {"id", "clave", "clv"}


def labels(sheet: Sheet) -> list[str]:
    """A distinct name for each column."""
    plain = [sheet.label(index) for index in range(len(sheet.headers))]
    return [label if plain.count(label) == 1 else f"{label} ({n})" for n, label in enumerate(plain, 1)]


def matched(
    sheet: Sheet, table: Table, answers: Answers, directories: Mapping[str, Directory] | None = None
) -> Match:
    chosen = {name: _position(sheet, header) for name, header in answers.columns_of(table).items()}
    found = _past_row_numbers(sheet, table, _by_header(sheet, table), directories or {})
    found = {name: index for name, index in found.items() if index not in chosen.values()}
    columns = {name: index for name, index in (found | chosen).items() if index is not None}
    match = Match(sheet, table, columns, parcel_kg=answers.parcel_kg)
    for column in table.columns:
        if column.name not in match.columns and column.name not in chosen:
            guessed = _by_content(match, column, directories or {})
            match = replace(match, columns={**guessed, **match.columns})
    return match


def with_column(match: Match, name: str, text: Text | None = None) -> Match:
    """The match, if it has this column or the sheet has none that could be it. Otherwise it asks."""
    column = match.table.column(name)
    if name in match.columns or not (spare := spare_numbers(match) if column.numeric else _filled(match)):
        return match
    if len(spare) == 1 and not match.sheet.headers[spare[0]]:
        return replace(match, columns={**match.columns, name: spare[0]})
    raise column_question(match, name, spare, text)


def column_question(
    match: Match, name: str, among: Sequence[int], text: Text | None = None, *, optional: bool = False
) -> QuestionError:
    sheet, names = match.sheet, labels(match.sheet)
    options: dict[str, Text | str] = {
        names[index]: f"{names[index]}: {'; '.join(map(quoted, sample(sheet, index)[:2]))}" for index in among
    }
    if optional:
        options[NO_COLUMN] = Text("None of them")
    text = text or Text("Which column holds “{label}”?", label=match.table.column(name).label)
    header = next(iter(options)) if len(options) == 1 else "HEADER"
    # Double quotes keep a header with spaces or brackets whole in every shell.
    flag = f"--column {name}={header}" if header.isidentifier() else f'--column {name}="{header}"'
    return QuestionError(Question(f"{match.table.name}.{name}", text, flag, options), sheet.name)


def spare_numbers(match: Match) -> list[int]:
    sheet = match.sheet
    return [at for at in match.unused if holds_numbers(sheet, at) and not holds_row_numbers(sheet, at)]


def content_notes(match: Match) -> list[Problem]:
    """A column with no header was a guess, for the user to check."""
    sheet = match.sheet
    return [
        Problem(
            Text("It has no header, and was read as “{label}”.", label=match.table.column(name).title),
            sheet.name,
            column=sheet.label(index),
        )
        for name, index in sorted(match.columns.items(), key=lambda pair: pair[1])
        if not sheet.headers[index]
    ]


def with_rows(match: Match, kept: Collection[int]) -> Match:
    """Only the rows at these positions."""
    sheet = match.sheet
    rows, numbers = [sheet.rows[at] for at in kept], [sheet.row_numbers[at] for at in kept]
    return replace(match, sheet=replace(sheet, rows=rows, row_numbers=numbers))


def _filled(match: Match) -> list[int]:
    return [index for index in match.unused if sample(match.sheet, index)]


def _position(sheet: Sheet, header: str) -> int | None:
    """By its header, its letter or its number."""
    names = labels(sheet)
    if header in names:
        return names.index(header)
    if header in (NO_COLUMN, ""):
        return None
    numbers = range(1, len(names) + 1)
    for known in map(fold, names), (column_letter(n).lower() for n in numbers), map(str, numbers):
        if fold(header) in (spelt := list(known)):
            return spelt.index(fold(header))
    message = Text(
        "There is no column “{header}”. Choose one of: {headers}.", header=header, headers=", ".join(names)
    )
    raise InputError([Problem(message, sheet.name)])


def _by_header(sheet: Sheet, table: Table) -> dict[str, int]:
    """Each column is tried again on the headers left over: “Estado” may be a state, if it is no status."""
    first = tuple(column for column in table.columns if column not in SECONDARY)
    found = dict(match_columns(sheet, replace(table, columns=first)).columns)
    for column in table.columns:
        if column.name not in found:
            spare = tuple("" if at in found.values() else header for at, header in enumerate(sheet.headers))
            again = match_columns(replace(sheet, headers=spare), replace(table, columns=(column,))).columns
            found |= {name: index for name, index in again.items() if index not in found.values()}
    # “Población” is a town's name as often as its people.
    for name, index in list(found.items()):
        if fold(sheet.headers[index]) == "poblacion" and table.column(name).numeric == holds_words(
            sheet, index
        ):
            del found[name]
            if name == "population":
                others = replace(sheet, headers=(*sheet.headers[:index], "town", *sheet.headers[index + 1 :]))
                return _by_header(others, table)
    return found


def _past_row_numbers(
    sheet: Sheet, table: Table, found: dict[str, int], directories: Mapping[str, Directory]
) -> dict[str, int]:
    """A column of numbers beside one of names may only number the rows. Where they disagree, names are right."""
    for column in table.columns:
        index = found.get(column.name)
        if index is None or column.kind not in directories or fold(sheet.headers[index]) not in _ANY_ID:
            continue
        places = directories["place"]
        spare = (at for at in range(len(sheet.headers)) if at not in found.values())
        for names in (at for at in spare if holds_names_in(places, sheet, at)):
            pairs = (
                (knows(places, shown(row[index])), knows(places, shown(row[names]))) for row in sheet.rows
            )
            if any(by_name not in (None, by_id) for by_id, by_name in pairs):
                return found | {column.name: names}
    return found


def _by_content(match: Match, column: Column, directories: Mapping[str, Directory]) -> dict[str, int]:
    sheet = match.sheet
    unnamed = [index for index in match.unused if not sheet.headers[index]]
    if column.kind == "latitude":
        return position_columns(sheet, unnamed)
    if column.kind in directories and column.required:
        directory = directories["place" if column.kind == "center" else column.kind]
        fitting = [index for index in match.unused if holds_names_in(directory, sheet, index)]
    elif column.name == "name" and "place" not in match.columns:
        # Names differ from row to row more than regions do.
        texts = [index for index in unnamed if holds_words(sheet, index)]
        fitting = sorted(texts, key=lambda index: -len(set(sheet.cells(index))))
        if not fitting and "place" in directories:
            fitting = [index for index in match.unused if holds_names_in(directories["place"], sheet, index)]
    elif column.name == "id" and column.kind == "id":
        fitting = [index for index in unnamed if holds_codes(sheet, index)]
    elif column.name == "region" and not sheet.headed:
        fitting = [index for index in unnamed if holds_words(sheet, index)]
    else:
        return {}
    return {column.name: fitting[0]} if fitting else {}
