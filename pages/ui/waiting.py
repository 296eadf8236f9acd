"""Waiting for slow work, with its progress and a way to stop it."""

import time
from collections.abc import Callable
from concurrent.futures import wait
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from core.jobs.runner import Task, Ticket
from core.wording.i18n import _
from core.wording.problems import InputError, NoPlanError, StoppedError, WorkerError
from core.wording.units import percent

from . import say, turns
from .session import current
from .tickets import runner

Result = TypeVar("Result")

_QUIET_SECONDS, _POLL_SECONDS, _LONG_SECONDS = 0.8, 0.2, 5.0


def compute(
    slot: str,
    function: Callable[..., Result],
    *arguments: object,
    time_limit: float | None = None,
    preview: Callable[[Any], None] | None = None,
    go_on: Callable[[Result], None] | None = None,
    if_stopped: str | None = None,
) -> Result:
    """`function(*arguments, watch)`, in other processes. New arguments drop the slot's stale work.

    `preview` draws a progress report's `so_far`. `go_on` gets the stopped result at "Run to the end".
    `if_stopped` says what is then missing, where the page's main result is not.
    If the work fails through no fault of the inputs, the page ends here with an offer to try again.
    """
    status = st.empty()
    ticket = _claimed(slot, Task(function, arguments, time_limit))
    if not ticket.call.done():
        with status.container(key=f"progress-{slot}"):
            _show_progress(slot, ticket, preview)
    status.empty()
    try:
        result: Result = ticket.call.result()
    except (InputError, NoPlanError):
        raise
    except Exception as error:
        with status.container():
            _show_failure(slot, error)
        st.stop()
    if ticket.call.cut_short:
        with status.container(horizontal=True, vertical_alignment="center"):
            say.notice("warning", [if_stopped or _("Stopped early. This is what had been found by then.")])
            offer_to_finish(slot, partial(go_on, result) if go_on else None)
    return result


def offer_to_finish(slot: str, prepare: Callable[[], None] | None) -> None:
    def finish() -> None:
        if prepare:
            prepare()
        _forget(slot)

    st.button(_("Run to the end"), key=f"resume-{slot}", on_click=finish)


def ready(
    slot: str, function: Callable[..., object], *arguments: object, time_limit: float | None = None
) -> bool:
    """Start the work, and say whether `compute` would return its result at once."""
    call = _claimed(slot, Task(function, arguments, time_limit)).call
    return call.done() and call.exception() is None


def begun(slot: str, function: Callable[..., object], *arguments: object) -> bool:
    return current().tickets.held(slot, Task(function, arguments)) is not None


def finished(slot: str, function: Callable[..., Result], *arguments: object) -> Result | None:
    """What `compute` has already returned for this work. Nothing is started."""
    ticket = current().tickets.held(slot, Task(function, arguments))
    if ticket is None or not ticket.call.done() or ticket.call.cancelled() or ticket.call.exception():
        return None
    result: Result = ticket.call.result()
    return result


def hide_what_is_stale() -> None:
    """Streamlit keeps what is left of the last page until the run ends. The style sheet hides it from here on."""
    st.container(key="drawn").html("<span></span>")


def _claimed(slot: str, task: Task) -> Ticket:
    """New work gets a moment to finish, so that quick work shows no progress bar."""
    tickets = current().tickets
    if not (ticket := tickets.held(slot, task)):
        ticket = tickets.claim(slot, task)
        wait([ticket.call], _QUIET_SECONDS)
    return ticket


def _forget(slot: str) -> None:
    current().tickets.release(slot)


def _show_progress(slot: str, ticket: Ticket, preview: Callable[[Any], None] | None) -> None:
    bar, button = st.columns([4, 1], vertical_alignment="bottom")
    line, stop = bar.empty(), runner().stop
    button.button(
        _("Stop"), key=f"stop-{slot}", on_click=stop, args=(ticket,), help=_("Keep the best result so far.")
    )
    below, shown = st.empty(), None
    began = min(ticket.call.started_at, time.monotonic())
    while not ticket.call.done():
        progress = ticket.call.progress
        words = _("Stopping") if ticket.call.stopping else str(progress.stage) if progress else _("Starting")
        if progress and progress.gap is not None:
            words = _("{stage}: within {gap} of the best", stage=words, gap=percent(progress.gap, 2))
        if (seconds := time.monotonic() - began) >= _LONG_SECONDS:
            words = f"{words} · {int(seconds) // 60}:{int(seconds) % 60:02}"
        turns.give_way()
        line.progress(min(progress.fraction or 0.0, 1.0) if progress else 0.0, say.label(words))
        if preview and progress and progress.so_far is not None and progress.so_far is not shown:
            shown = progress.so_far
            with below.container():
                preview(shown)
        wait([ticket.call], _POLL_SECONDS)


def _show_failure(slot: str, error: Exception) -> None:
    if isinstance(error, StoppedError | WorkerError):
        say.problems(error, _("The calculation did not finish"))
    else:
        say.fault(error)
    st.button(_("Try again"), key=f"retry-{slot}", type="primary", on_click=_forget, args=(slot,))
