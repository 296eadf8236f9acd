"""A tab's inputs are dealt with in turn, so that none is lost to the next.

Left alone, Streamlit abandons a run at any `st` call once the browser sends something newer. The click
that started the run is then forgotten, and an edit is too if the newer request is for another page.
It has no setting for this, so its queue of requests is replaced. tests/pages/test_turns.py holds the
replacement to its word on each new release of Streamlit.
"""

import threading
import time
from collections import deque

from streamlit.runtime.scriptrunner import StopException, get_script_run_ctx, script_runner
from streamlit.runtime.scriptrunner_utils.script_requests import (
    RerunData,
    ScriptRequest,
    ScriptRequests,
    ScriptRequestType,
)

_POLL_SECONDS = 0.05
_awaited: set[ScriptRequests] = set()


class _InTurn(ScriptRequests):
    """The browser's requests wait until the run ends or gives way. The page's own take effect at once."""

    def __init__(self) -> None:
        super().__init__()
        self._waiting: deque[RerunData] = deque()
        self._turn = threading.Condition()
        self._last_page = ""
        self.tab_has_widgets = False

    def request_rerun(self, new_data: RerunData) -> bool:
        run = get_script_run_ctx(suppress_warning=True)
        with self._turn:
            if not new_data.fragment_id:
                self._last_page = new_data.page_script_hash
            elif self._last_page not in ("", new_data.page_script_hash):
                # A map that loads just as its page is left would bring the user back.
                return self._state is not ScriptRequestType.STOP
            if run and run.script_requests is self:
                # Left waiting, a request for this page would undo a switch to another.
                self._admit(run.page_script_hash)
                return super().request_rerun(new_data)
            self.tab_has_widgets |= bool(new_data.widget_states and new_data.widget_states.widgets)
            self._waiting.append(new_data)
            self._turn.notify_all()
            return self._state is not ScriptRequestType.STOP

    def request_stop(self) -> None:
        run = get_script_run_ctx(suppress_warning=True)
        if run and run.script_requests is self:
            # `st.stop` ends this run, and not those that wait.
            raise StopException
        with self._turn:
            super().request_stop()
            self._turn.notify_all()

    def on_scriptrunner_ready(self) -> ScriptRequest:
        with self._turn:
            self.admit_next()
            return super().on_scriptrunner_ready()

    def admit_next(self) -> None:
        with self._turn:
            self._admit(next((each.page_script_hash for each in self._waiting if each.page_script_hash), ""))

    def wait(self, seconds: float, *, for_whole_page: bool = False) -> bool:
        """Whether a request has come, or the tab has closed."""

        def heard() -> bool:
            asked = any(not (for_whole_page and each.fragment_id) for each in self._waiting)
            return asked or self._state is ScriptRequestType.STOP

        with self._turn:
            return self._turn.wait_for(heard, seconds)

    def _admit(self, page: str) -> None:
        """Streamlit merges requests. That loses nothing as long as they are for one page."""
        while self._waiting and self._waiting[0].page_script_hash in ("", page):
            super().request_rerun(self._waiting.popleft())


def install() -> None:
    script_runner.ScriptRequests = _InTurn  # type: ignore[attr-defined]


def give_way() -> None:
    """Let newer input end this run at its next `st` call. For a run that only waits."""
    run = get_script_run_ctx()
    if run and isinstance(run.script_requests, _InTurn):
        run.script_requests.admit_next()


def wait_for_the_browser(seconds: float, seconds_if_blank: float) -> None:
    """Pause until the tab has sent something newer, if it has not yet. A blank tab had no widgets when it asked."""
    run = get_script_run_ctx()
    if run and isinstance(tab := run.script_requests, _InTurn):
        _awaited.add(tab)
        tab.wait(seconds if tab.tab_has_widgets else seconds_if_blank)
        _awaited.remove(tab)


def wait_for_other_tabs(seconds: float) -> None:
    """Pause while any tab is in `wait_for_the_browser`, unless this one's user does something."""
    run, until = get_script_run_ctx(), time.monotonic() + seconds
    while run and isinstance(tab := run.script_requests, _InTurn) and _awaited and time.monotonic() < until:
        if tab.wait(_POLL_SECONDS, for_whole_page=True):
            return
