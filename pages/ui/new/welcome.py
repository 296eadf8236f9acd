"""On the plan: the way to a case of one's own, and what was assumed in making it."""

from collections.abc import Collection

import streamlit as st

from core.wording.i18n import _

from .. import entrance, map_first, say, shell
from ..session import current


def invitation() -> None:
    if current().work.original == entrance.example():
        with st.container(key="invitation"):
            map_first.in_its_place(_invite, untouched=None)


def _invite() -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        earlier = entrance.earlier_work(current())
        if st.button(_("New case"), type="secondary" if earlier else "primary", icon=":material/add:"):
            shell.go_to("new")
        if earlier:
            entrance.offer(earlier)
        else:
            say.text(_("This is an example. Make a plan for your own region from a list of warehouses."))


def first_notes(said: Collection[str]) -> tuple[str, str]:
    """What was assumed, and the doubts not already `said`, until the case that was just made is changed."""
    session = current()
    made = session.started
    if made is None or made.case != session.case:
        return "", ""
    doubts = (doubt for doubt in map(str, made.doubts) if doubt not in said)
    return " ".join(map(str, made.assumptions)), " ".join(doubts)
