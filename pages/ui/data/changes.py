"""Making a change from a button, and saying what came of it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from core.case.model import Case
from core.editing.removals import Removal
from core.editing.table_editor import table_of, with_table
from core.wording.i18n import Text, _
from core.wording.problems import InputError

from .. import say
from ..columns import column_config
from ..mirror import editor
from ..session import current


def apply(make: Callable[[], Case], done: Text, *, new_case: bool = False) -> None:
    """Keep what `make` gives and start the page afresh, or say why not."""
    session = current()
    try:
        case = make()
    except InputError as error:
        say.problems(error, _("This change is not applied"))
        return
    (session.open if new_case else session.change)(case)
    st.session_state["data-done"] = done
    st.session_state["data-round"] = st.session_state.get("data-round", 0) + 1
    st.rerun()


def fresh(name: str) -> str:
    """A key for a widget that is emptied by each change applied."""
    return f"data-{name}-{st.session_state.get('data-round', 0)}"


def report() -> None:
    if done := st.session_state.pop("data-done", None):
        st.toast(say.label(str(done)))
    say.notice("warning", current().case.warnings)


def table_editor(table: str, **options: Any) -> None:
    config = column_config(current().case, table)
    editor(table, partial(table_of, table), partial(with_table, table), column_config=config, **options)


def pick(label: str, names: Mapping[str, str], key: str) -> str | None:
    return st.selectbox(
        label, list(names), None, names.__getitem__, key=fresh(key), placeholder=_("Choose or type a name")
    )


def removal(label: str, names: Mapping[str, str], remove: Callable[[Case, str], Removal]) -> None:
    """Nothing goes until the user has seen what goes with it."""
    chosen = pick(label, names, remove.__name__)
    if chosen is None:
        return
    try:
        result = remove(current().case, chosen)
    except InputError as error:
        say.problems(error)
        return
    name = names[chosen]
    say.notice("warning", result.losses or [_("Nothing else.")], _("What goes with {name}", name=name))
    if st.button(say.label(_("Remove {name}", name=name)), icon=":material/delete:"):
        apply(lambda: result.case, Text("{name} is removed. Undo brings it back.", name=name))
