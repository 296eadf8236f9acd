"""A new tab gets its answer and map first, then its controls, and then its charts and tables.

Sent together, they would all wait for the slowest.
"""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Self, TypeVar

import streamlit as st

from . import say, turns
from .drawn_reports import Reports, expect_report

Value = TypeVar("Value")

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
# For a report that never comes.
_PATIENCE_SECONDS = 5.0


class MapFirst:
    """Surrounds a run of a page. After the tab's first, it holds nothing back."""

    def __init__(self, answer_is_ready: Callable[[], bool]) -> None:
        self._first = Reports.listening and "map-awaited" not in st.session_state
        # Controls may wait only if they hold no input, and are not needed to change a slow or failing question.
        self.holding = self._first and turns.tab_is_blank() and answer_is_ready()
        self._held: list[Callable[[], object]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        # Streamlit ends a run early with exceptions of another kind.
        if isinstance(error, Exception):
            self._release()

    def controls(self, draw: Callable[[], Value], untouched: Value) -> Value:
        """What `draw` returns. If it has to wait for the map, what it is going to return."""
        if not self.holding:
            return draw()
        self._held.append(draw)
        return untouched

    def let_the_browser_draw(self) -> None:
        """Wait until the page so far, which has a map, is drawn. Any input ends the wait."""
        # In every run, so that what follows keeps its place.
        slot = st.empty()
        if self._first:
            st.session_state["map-awaited"] = True
            with (
                expect_report(st.context.ip_address) as report,
                turns.pause(_PATIENCE_SECONDS) as report.wake,
                slot,
            ):
                say.script(f"{_SCRIPT}reportWhenDrawn({json.dumps(report.address)});")
        self._release()

    def _release(self) -> None:
        self.holding = False
        while self._held:
            self._held.pop(0)()
