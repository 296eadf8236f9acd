"""A new tab gets its answer and map first, then its menu and controls, and then its charts and tables.

Sent together, they would all wait for the slowest.
"""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TypeVar

import streamlit as st
from streamlit.runtime.scriptrunner import StopException

from . import say, turns
from .server.drawn_reports import Reports, expect_report

Value = TypeVar("Value")

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
# For a report that never comes.
_PATIENCE_SECONDS = 5.0


@dataclass
class _Run:
    is_first: bool
    holding: bool
    held: list[Callable[[], object]] = field(default_factory=list)


_run: ContextVar[_Run] = ContextVar("run")


@contextmanager
def one_run() -> Iterator[None]:
    """Surrounds a run of a page. After the tab's first map, it holds nothing back."""
    is_first = Reports.listening and "map-awaited" not in st.session_state
    # Controls may wait only if they hold no input.
    _run.set(_Run(is_first, holding=is_first and turns.tab_is_blank()))
    try:
        yield
    # Not for a rerun, which draws them itself.
    except (Exception, StopException):
        release()
        raise
    release()


def is_holding() -> bool:
    return _this_run().holding


def after_the_map(draw: Callable[[], Value], untouched: Value) -> Value:
    """What `draw` returns. If it has to wait for the map, what it is going to return."""
    if not is_holding():
        return draw()
    # The context holds the open containers, and the page that Streamlit makes part of each widget's id.
    _this_run().held.append(partial(copy_context().run, draw))
    return untouched


def in_its_place(draw: Callable[[], Value], untouched: Value) -> Value:
    """The same, for a single element or container that others follow."""
    if not is_holding():
        return draw()
    with st.empty():
        return after_the_map(draw, untouched)


def release() -> None:
    """Draw all that waits. For a page whose map is not about to come."""
    run = _this_run()
    run.holding = False
    while run.held:
        run.held.pop(0)()


def let_the_browser_draw() -> None:
    """Wait until the page so far, which has a map, is drawn. Any input ends the wait."""
    # In every run, so that what follows keeps its place.
    slot = st.empty()
    if _this_run().is_first:
        st.session_state["map-awaited"] = True
        with (
            expect_report(st.context.ip_address) as report,
            turns.pause(_PATIENCE_SECONDS) as report.wake,
            slot,
        ):
            say.script(f"{_SCRIPT}reportWhenDrawn({json.dumps(report.address)});")
    release()


def _this_run() -> _Run:
    """A page that is shown without the shell holds nothing back."""
    return _run.get(_Run(is_first=False, holding=False))
