"""An uploaded sheet on screen: its first rows, and which header is which column."""

import streamlit as st

from core.case.schema import TABLES
from core.i18n import _, current_language
from core.intake.upload import choose_columns, preview
from core.sheets.matching import Match, match_columns
from core.sheets.sheet import Sheet

from .. import say
from ..session import current


def choose(sheet: Sheet, guess: Match | None, key: str) -> Match | None:
    """The sheet as the user reads it, or None if it is left out."""
    key = f"{key}-{current_language()}"
    labels = {"": _("Leave it out")} | {name: str(table.label) for name, table in TABLES.items()}
    first = list(labels).index(guess.table.name if guess else "")
    name = st.selectbox(_("Read it as"), list(labels), first, labels.__getitem__, key=key, width=240)
    rows = preview(sheet)
    st.dataframe(rows, height=178)
    if not name:
        return None
    match, headers = match_columns(sheet, TABLES[name]), list(rows.columns)
    st.caption(_("Choose the column of your file that holds each of these."))
    positions = {}
    with st.container(horizontal=True):
        for column in match.table.columns:
            positions[column.name] = st.selectbox(
                say.label(str(column.heading(current().case.settings.currency))),
                range(len(headers)),
                None,
                headers.__getitem__,
                key=_seeded(f"{key}-{name}-{column.name}", match.columns.get(column.name)),
                placeholder=_("Choose a column") if column.required else _("None"),
                width=200,
            )
    return choose_columns(match, **positions)


def _seeded(key: str, position: int | None) -> str:
    """A box that starts from the session, not from an index, can be cleared."""
    st.session_state.setdefault(key, position)
    return key
