"""A tab's inputs are dealt with in turn, so that none is lost to the next.

Left alone, Streamlit abandons a run at any `st` call once the browser sends something newer. The click
that started the run is then forgotten, and an edit is too if the newer request is for another page.
It has no setting for this, so its queue of requests is replaced. tests/pages/test_turns.py holds the
replacement to its word on each new release of Streamlit.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from streamlit.runtime.scriptrunner import StopException, get_script_run_ctx, script_runner
from streamlit.runtime.scriptrunner_utils.script_requests import (
    RerunData,
    ScriptRequest,
    ScriptRequests,
    ScriptRequestType,
)


class _InTurn(ScriptRequests):
    """The browser's requests wait until the run ends or gives way. The page's own take effect at once."""

    def __init__(self) -> None:
        super().__init__()
        self._waiting: deque[RerunData] = deque()
        self._turn = threading.Condition()
        self._woken = False
        self.tab_has_widgets = False

    def request_rerun(self, new_data: RerunData) -> bool:
        run = get_script_run_ctx(suppress_warning=True)
        with self._turn:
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

    def wait(self, seconds: float) -> None:
        with self._turn:
            self._turn.wait_for(
                lambda: self._woken or self._waiting or self._state is ScriptRequestType.STOP, seconds
            )
            self._woken = False

    def wake(self) -> None:
        with self._turn:
            self._woken = True
            self._turn.notify_all()

    def _admit(self, page: str) -> None:
        """Streamlit merges requests. That loses nothing as long as they are for one page."""
        while self._waiting and self._waiting[0].page_script_hash in ("", page):
            super().request_rerun(self._waiting.popleft())


def install() -> None:
    script_runner.ScriptRequests = _InTurn  # type: ignore[attr-defined]


def give_way() -> None:
    """Let newer input end this run at its next `st` call. For a run that only waits."""
    if requests := _requests():
        requests.admit_next()


def tab_is_blank() -> bool:
    """Whether the tab had no widgets when it asked for this run."""
    requests = _requests()
    return requests is not None and not requests.tab_has_widgets


@contextmanager
def pause(seconds: float) -> Iterator[Callable[[], None]]:
    """Wait after the block, until the tab sends something newer or any thread calls what is yielded."""
    requests = _requests()
    yield requests.wake if requests else lambda: None
    if requests:
        requests.wait(seconds)


def _requests() -> _InTurn | None:
    run = get_script_run_ctx()
    return run.script_requests if run and isinstance(run.script_requests, _InTurn) else None
