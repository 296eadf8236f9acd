"""Typing in, uploading and clearing the entries that stand beside the case."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from core.case.model import Case, Closures, Disruption
from core.intake.questions import Answers
from core.wording.i18n import _, ngettext
from core.wording.problems import Problem
from core.wording.units import tonnes
from core.workspace.contents import Amounts, Entries
from core.workspace.entry_editors import with_closures

from .. import say
from ..data.questions import answered
from ..mirror import grid
from ..session import current


def enter(**changes: Any) -> None:
    session = current()
    session.change(entries=replace(session.entries, **changes))


def entries_editor(
    name: str,
    view: Callable[[Case, Entries], pd.DataFrame],
    apply: Callable[[Case, Entries, pd.DataFrame], Entries],
    rows: str,
    **columns: Any,
) -> None:
    """`rows` is the heading over the names."""
    session = current()
    grid(
        name,
        lambda: view(session.case, session.entries),
        lambda edited: session.change(entries=apply(session.case, session.entries, edited)),
        column_config={"_index": st.column_config.Column(rows, disabled=True), **columns},
        hide_index=False,
    )


def upload(
    field: str,
    label: str,
    read: Callable[[str, bytes, Case, list[Problem], Answers], dict[str, float]],
    read_closures: Callable[[str, bytes, Case, Answers], Closures | None] = lambda *_file: None,
) -> None:
    """A file replaces the amounts in `field`, once the user has seen what it adds up to."""
    rounds = st.session_state.setdefault("entry-uploads", {})
    file = st.file_uploader(label, key=f"upload-{field}-{rounds.get(field, 0)}")
    if file is None:
        return
    doubts: list[Problem] = []
    session = current()
    given = file.name, file.getvalue(), session.case
    found = answered(
        lambda answers: (read(*given, doubts, answers), read_closures(*given, answers)), file.file_id
    )
    if found is None:
        return
    amounts, closed = found
    say.notice("warning", doubts)
    changes: dict[str, Amounts | tuple[Disruption, ...]] = {}
    if amounts or closed is None:
        changes[field] = tuple(amounts.items())
        say.text(
            ngettext(
                "The file has {n} row, with {total}. It replaces the figures in the table.",
                "The file has {n} rows, with {total} in all. It replaces the figures in the table.",
                len(amounts),
                total=tonnes(sum(amounts.values())),
            )
        )
    if closed is not None:
        changes["damage"] = with_closures(session.case, session.entries, closed).damage
        say.text(_("Places cut off in the file: {n}. They replace those in the table.", n=len(closed)))
    if st.button(_("Use this file"), key=f"use-{field}", type="primary"):
        enter(**changes)
        rounds[field] = rounds.get(field, 0) + 1
        st.rerun()
