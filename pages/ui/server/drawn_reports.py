"""A tab says in a plain HTTP request that it has drawn what it was sent.

A widget's report would rerun the page, and race the user's input.
"""

import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

_FOLDER = "drawn"


@dataclass
class Report:
    """The tab posts to `address`. `wake` is called once the other tabs of its computer have reported too."""

    address: str
    computer: str | None
    wake: Callable[[], None] = lambda: None
    received: bool = False


_expected: dict[str, Report] = {}
_lock = threading.Lock()


class Reports:
    """Takes the tabs' reports, and passes every other request on. A plain `streamlit run` has none."""

    listening = False

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        Reports.listening = True

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        folder, _slash, token = scope.get("path", "").rpartition("/")
        if scope.get("method") != "POST" or not folder.endswith(f"/{_FOLDER}"):
            return await self._app(scope, receive, send)
        with _lock:
            if report := _expected.get(f"{_FOLDER}/{token}"):
                report.received = True
                _wake_if_all_have_reported(report.computer)
        return await Response(status_code=204)(scope, receive, send)


@contextmanager
def expect_report(computer: str | None) -> Iterator[Report]:
    report = Report(f"{_FOLDER}/{uuid.uuid4().hex}", computer)
    with _lock:
        _expected[report.address] = report
    try:
        yield report
    finally:
        with _lock:
            del _expected[report.address]
            _wake_if_all_have_reported(computer)


def _wake_if_all_have_reported(computer: str | None) -> None:
    """The tab in front would otherwise go on to its charts, and starve those behind it of CPU."""
    its_tabs = [each for each in _expected.values() if each.computer == computer]
    if all(each.received for each in its_tabs):
        for each in its_tabs:
            each.wake()
