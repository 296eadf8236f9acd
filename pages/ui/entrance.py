"""Finding the visitor's workspace from the address, and offering earlier work back."""

import os
from collections.abc import Sequence
from functools import cache
from urllib.parse import urlsplit

import streamlit as st

from core.case.built_in_names import shown_name
from core.case.files.reading import read_case
from core.case.model import Case
from core.wording.i18n import _
from core.workspace.contents import Work
from core.workspace.database import default_path
from core.workspace.store import Recent, Store

from . import say, tickets
from .session import FIRST_REQUEST, Session

_LOOPBACK = {"127.0.0.1", "localhost", "::1"}
_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-Ip")


@cache
def _store() -> Store:
    return Store(default_path())


@cache
def example() -> Case:
    """The case that an empty workspace shows."""
    return read_case("odile")


def enter() -> None:
    """Open the workspace that the address names, or a new one, and keep its id in the address."""
    session: Session | None = st.session_state.get("session")
    named = st.query_params.get("w")
    if session is None or named not in (None, session.workspace.id):
        found = _store().find(named) if named else None
        if named and not found:
            say.notice(
                "warning", [_("That link matches no workspace here, so this is a new one. Check the link.")]
            )
        workspace = found or _store().create(local=_is_local())
        session = st.session_state["session"] = Session(workspace, Work(example(), example(), FIRST_REQUEST))
    session.tickets = tickets.of_this_tab()
    session.refresh()
    if named != session.workspace.id:
        st.query_params["w"] = session.workspace.id


def earlier_work(session: Session) -> Sequence[Recent]:
    """Until something is changed in a new workspace, the way back to the last one stays in view."""
    return _store().recent_local() if session.revision == 0 and _is_local() else []


def offer(earlier: Sequence[Recent]) -> None:
    """Call it inside a row."""
    say.text(_("Your last work is kept: {work}.", work=_title(earlier[0])))
    st.button(_("Continue it"), type="primary", on_click=_go_to, args=(earlier[0],))
    if earlier[1:]:
        with st.popover(_("Older work")):
            for each in earlier[1:]:
                st.button(
                    say.label(_title(each)), key=each.id, on_click=_go_to, args=(each,), type="tertiary"
                )


def _go_to(recent: Recent) -> None:
    st.query_params["w"] = recent.id


def _title(recent: Recent) -> str:
    return f"{shown_name(recent.title) or _('Unnamed case')}, {recent.changed_at.astimezone():%Y-%m-%d %H:%M}"


def _is_local() -> bool:
    """Whether only this computer's own user can be the visitor. Any sign of a proxy means no."""
    headers = st.context.headers
    return (
        not os.environ.get("ACOPIO_SHARED")
        and st.get_option("server.address") in _LOOPBACK
        and urlsplit(f"//{headers.get('Host', '')}").hostname in _LOOPBACK
        and urlsplit(st.context.url or "").hostname in _LOOPBACK
        and not any(header in headers for header in _PROXY_HEADERS)
    )
