"""Above the plan: the way to a case of one's own, or what was assumed in making it."""

import streamlit as st

from core.i18n import _

from .. import entrance, say, shell
from ..session import current


def show() -> None:
    session = current()
    made = session.started
    with st.container(key="welcome"):
        if made and made.case == session.case:
            say.notice("info", made.assumptions)
            say.notice("warning", made.doubts)
        elif session.work.original == entrance.example():
            with st.container(horizontal=True, vertical_alignment="center"):
                if st.button(_("New case"), type="primary", icon=":material/add:"):
                    shell.go_to("new")
                say.text(_("This is an example. Make a plan for your own region from a list of warehouses."))
