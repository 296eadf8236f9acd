"""A case with one table replaced, checked as a file would be."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ..case.checks.assembly import case_from_matches
from ..case.files.case_to_rows import case_rows, match_rows
from ..case.model import Case
from ..case.schema import TABLES
from ..sheets.match_columns import Match
from ..wording.i18n import Text
from ..wording.problems import InputError, Problem
from .new_lanes import pairs_to_estimate, with_estimates


def _rebuilt(case: Case, match: Match, warnings: Sequence[Problem]) -> Case:
    """Lanes and demand hold nearly all of a large case's cells, and depend on other tables only through ids.

    They are read again only if an id has changed, or to list every problem.
    """

    def with_bulk(changed: Case) -> Case:
        if _ids(changed) != _ids(case):
            return changed
        if match.table.name != "lanes":
            changed = replace(changed, lanes=case.lanes)
        if match.table.name != "demand":
            needs = {each.id: each.demand for each in case.scenarios}
            scenarios = (replace(each, demand=needs.get(each.id, {})) for each in changed.scenarios)
            changed = replace(changed, scenarios=tuple(scenarios))
        return changed

    with suppress(InputError):
        quick = case_from_matches(_matches(_without_bulk(case), match), warnings, with_bulk)
        if _ids(quick) == _ids(case):
            return quick
    return case_from_matches(_matches(case, match), warnings)


def _without_bulk(case: Case) -> Case:
    scenarios = tuple(replace(each, demand={}) for each in case.scenarios)
    return replace(case, lanes=None if case.lanes is None else (), scenarios=scenarios)


def _matches(case: Case, match: Match) -> list[Match]:
    tables = {name: match_rows(TABLES[name], *rows) for name, rows in case_rows(case).items()}
    return list((tables | {match.table.name: match}).values())


def _ids(case: Case) -> tuple[list[str], ...]:
    return list(case.place_index), list(case.center_index), [each.id for each in case.scenarios]


def replace_table(case: Case, match: Match, warnings: Sequence[Problem] = ()) -> Case:
    """The case with the sheet in place of one table. The other tables must still fit it."""
    changed = _rebuilt(case, match, warnings)
    if not (pairs := pairs_to_estimate(case, changed)):
        return changed
    connected = with_estimates(changed, pairs)
    if connected is None:
        message = Text(
            "Lanes for the new rows cannot be estimated without “cost_per_t_km”. Add them to lanes."
        )
        return replace(changed, warnings=(*changed.warnings, Problem(message, "lanes")))
    message = Text(
        "Lanes with estimated costs for what is new or has moved: {n:,}. Check any that cross the sea, "
        "where an estimate can be far too cheap and quick.",
        n=len(pairs),
    )
    if changed.settings.estimates == "by land":
        message = Text("Lanes estimated for what is new or has changed: {n:,}.", n=len(pairs))
    return _rebuilt(replace(case, lanes=connected.lanes), match, [*warnings, Problem(message)])
