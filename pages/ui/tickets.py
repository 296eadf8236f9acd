"""The slow work that this tab is waiting for, or has the results of."""

import threading
from functools import cache

import streamlit as st

from core.jobs.pool import Pool
from core.jobs.runner import Runner, Task, Ticket

# Long enough for a reloaded page to claim the same work.
_LINGER_SECONDS = 5.0
_starting = threading.Lock()


def runner() -> Runner:
    """The one that all tabs share."""
    with _starting:
        return _runner()


@cache
def _runner() -> Runner:
    return Runner(Pool(spare=1))


class Tickets:
    """One ticket for each slot, which is a place on a page that shows a result."""

    def __init__(self) -> None:
        self._slots: dict[str, Ticket] = {}

    def held(self, slot: str, task: Task) -> Ticket | None:
        ticket = self._slots.get(slot)
        return ticket if ticket and ticket.task == task else None

    def claim(self, slot: str, task: Task) -> Ticket:
        self.release(slot)
        ticket = self._slots[slot] = runner().claim(task)
        return ticket

    def release(self, slot: str) -> None:
        if ticket := self._slots.pop(slot, None):
            runner().release(ticket)

    def release_all(self) -> None:
        for slot in list(self._slots):
            self.release(slot)


def _tab_closed(tickets: Tickets) -> None:
    timer = threading.Timer(_LINGER_SECONDS, tickets.release_all)
    timer.daemon = True
    timer.start()


@st.cache_resource(scope="session", on_release=_tab_closed, show_spinner=False)
def of_this_tab() -> Tickets:
    return Tickets()
