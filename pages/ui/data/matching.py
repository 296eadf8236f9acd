"""An uploaded sheet on screen: its first rows, and which header is which column."""

from collections.abc import Mapping

import streamlit as st

from core.case.schema import TABLES
from core.intake.upload import preview
from core.intake.which_column import labels
from core.sheets.match_columns import Match, match_columns
from core.sheets.sheet import Sheet
from core.wording.i18n import _, current_language

from .. import say
from ..session import current


def choose(sheet: Sheet, guess: Match | None, key: str) -> Match | None:
    """A sheet of a whole case as the user reads it, or None if it is left out."""
    name = table_box(guess.table.name if guess else "", key, _("Leave it out"))
    first_rows(sheet)
    if not name:
        return None
    match = match_columns(sheet, TABLES[name])
    chosen = {**match.columns, **column_boxes(match, key)}
    return Match(sheet, match.table, {name: index for name, index in chosen.items() if index is not None})


def first_rows(sheet: Sheet) -> None:
    st.dataframe(preview(sheet), height=min(178, 38 + 35 * len(sheet.rows)))


def table_box(guess: str, key: str, blank: str) -> str:
    names = {"": blank} | {name: str(table.label) for name, table in TABLES.items()}
    key, first = f"{key}-{current_language()}", list(names).index(guess)
    return st.selectbox(_("Read it as"), list(names), first, names.__getitem__, key=key, width=240)


def column_boxes(match: Match, key: str) -> Mapping[str, int | None]:
    """The columns that the user has moved to another position, or to none."""
    headers, changed = labels(match.sheet), {}
    st.caption(_("Choose the column of your file that holds each of these."))
    with st.container(horizontal=True):
        for column in (each for each in match.table.columns if not each.forecast):
            found = match.columns.get(column.name)
            position = st.selectbox(
                say.label(str(column.heading(current().case.settings.currency))),
                range(len(headers)),
                None,
                headers.__getitem__,
                key=_seeded(f"{key}-{current_language()}-{match.table.name}-{column.name}", found),
                placeholder=_("Choose a column") if column.required else _("None"),
                width=200,
            )
            if position != found:
                changed[column.name] = position
    return changed


def _seeded(key: str, position: int | None) -> str:
    """A box that starts from the session, not from an index, can be cleared."""
    st.session_state.setdefault(key, position)
    return key
