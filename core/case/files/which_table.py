"""Which of a case's tables each sheet is."""

from collections.abc import Collection, Iterable, Sequence

from ...sheets.cell import fold, words
from ...sheets.header_meaning import spellings
from ...sheets.match_columns import Match, match_columns
from ...sheets.sheet import Sheet
from ...wording.i18n import Text
from ...wording.problems import Problem
from ..schema import TABLES
from .opening import table_named

_NOTES = {"notes", "notas", "readme", "leeme", "instructions", "instrucciones", "about", "license"}


def guess_match(sheet: Sheet, scenario_ids: Collection[str] = ()) -> Match:
    """The likeliest table, by the sheet's name and then by its headers. It may still lack columns."""
    if table := table_named(sheet.name):
        return match_columns(sheet, table)

    def likelihood(match: Match) -> tuple[bool, bool, int, bool]:
        hinted = _hinted(match, scenario_ids)
        return _is_complete(match, scenario_ids), hinted, len(match.columns), match.table.name == "places"

    return max((match_columns(sheet, table) for table in TABLES.values()), key=likelihood)


def match_sheets(sheets: Sequence[Sheet]) -> tuple[list[Match], list[Problem]]:
    """The sheets that are tables of a case, and warnings about those guessed or left out."""
    warnings = [
        Problem(Text("It is empty, and was left out."), sheet.name) for sheet in sheets if sheet.blank
    ]
    sheets = [sheet for sheet in sheets if not sheet.blank]
    matches = [match_columns(sheet, table) for sheet in sheets if (table := table_named(sheet.name))]
    named = {match.table for match in matches}
    others = [sheet for sheet in sheets if not table_named(sheet.name) and fold(sheet.name) not in _NOTES]
    scenario_ids = _scenario_ids([*matches, *map(guess_match, others)])
    for sheet in others:
        match = guess_match(sheet, scenario_ids)
        if match.table not in named and _is_complete(match, scenario_ids):
            matches.append(match)
            message = Text("It was read as the {table} table, going by its headers.", table=match.table.name)
        else:
            message = Text("It was left out. To use it, name it one of: {tables}.", tables=", ".join(TABLES))
        warnings.append(Problem(message, sheet.name))
    return matches, warnings


def _hinted(match: Match, scenario_ids: Collection[str]) -> bool:
    if match.table.name == "demand" and any(header in scenario_ids for header in match.sheet.headers):
        return True
    return any(word in spellings(match.table) for word in words(match.sheet.name))


def _is_complete(match: Match, scenario_ids: Collection[str]) -> bool:
    if match.missing:
        return False
    if match.table.name == "fleet" and fold(match.sheet.headers[match.columns["tonnes"]]) == "tonnes":
        return True
    # Almost any sheet has the one column that demand requires, and a list of warehouses may count their trucks.
    return match.table.name not in ("demand", "fleet") or _hinted(match, scenario_ids)


def _scenario_ids(matches: Iterable[Match]) -> set[str]:
    return {
        str(cell)
        for match in matches
        if match.table.name == "scenarios" and not match.missing
        for cell in match.sheet.cells(match.columns["id"])
    }
