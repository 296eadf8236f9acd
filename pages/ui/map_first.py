"""A new tab gets its answer and map first, then its controls, and then its charts and tables.

Sent together, they would all wait for the slowest. The browser says that it has drawn each part in a plain
HTTP request. A widget's report would rerun the page, and race the user's input.
"""

import json
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Self, TypeVar

import streamlit as st
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from . import say, turns

Value = TypeVar("Value")

_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_FOLDER = "drawn"
# For a report that never comes.
_PATIENCE_SECONDS = 5.0
_awaited: dict[str, Callable[[], None]] = {}


class Reports:
    """Takes the browsers' reports, and passes every other request on. A plain `streamlit run` has none."""

    listening = False

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        Reports.listening = True

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        folder, _slash, token = scope.get("path", "").rpartition("/")
        is_report = scope.get("method") == "POST" and folder.endswith(f"/{_FOLDER}")
        if is_report and (wake := _awaited.get(token)):
            wake()
        await (Response(status_code=204) if is_report else self._app)(scope, receive, send)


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
            token = st.session_state["map-awaited"] = uuid.uuid4().hex
            with turns.pause(_PATIENCE_SECONDS) as wake, slot:
                _awaited[token] = wake
                say.script(f"{_SCRIPT}reportWhenDrawn({json.dumps(f'{_FOLDER}/{token}')});")
            del _awaited[token]
        self._release()

    def _release(self) -> None:
        self.holding = False
        while self._held:
            self._held.pop(0)()
