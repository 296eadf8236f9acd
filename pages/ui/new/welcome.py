"""On the plan: the way to a case of one's own, and what was assumed in making it."""

import streamlit as st

from core.i18n import _

from .. import entrance, say, shell
from ..session import current


def invitation() -> None:
    if current().work.original == entrance.example():
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button(_("New case"), type="primary", icon=":material/add:"):
                shell.go_to("new")
            say.text(_("This is an example. Make a plan for your own region from a list of warehouses."))


def first_notes() -> tuple[str, str]:
    """What was assumed and what is doubtful, until the case that was just made is changed."""
    session = current()
    made = session.started
    if made is None or made.case != session.case:
        return "", ""
    return " ".join(map(str, made.assumptions)), " ".join(map(str, made.doubts))
