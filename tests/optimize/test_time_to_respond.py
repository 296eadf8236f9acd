"""How much of a time limit the search leaves for the responses, by a clock that the test moves."""

from types import SimpleNamespace

import pytest

from core.optimize import time_to_respond
from core.optimize.request import Request
from core.optimize.request_checks import pose
from core.optimize.time_to_respond import TimeToRespond
from core.runtime.progress import Watch


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)

    def respond(_case, stock, *_question):
        clock.now += stock.get("seconds", 1)

    monkeypatch.setattr("core.runtime.progress.time", clock)
    monkeypatch.setattr(time_to_respond, "time", clock)
    monkeypatch.setattr(time_to_respond, "respond", respond)
    monkeypatch.setattr(time_to_respond, "_INSTANT_UP_TO_LANES", 0)
    return clock


def test_the_search_leaves_what_its_latest_stock_will_need(odile, clock):
    checked = pose(odile, Request(approach="sb", adaptive=True))
    reserve, outcomes = TimeToRespond(checked, Watch(deadline=100)), len(checked.outcomes)
    reserve.learn_from({"seconds": 4})
    assert clock.now == 1, "only the made-up stock is timed so soon"
    clock.now = 100 - 4 * outcomes - 4
    assert not reserve.searching.stopped
    reserve.learn_from({"seconds": 4})
    assert reserve.searching.stopped


def test_two_processes_that_respond_leave_the_search_more_time(odile, clock):
    checked = pose(odile, Request(approach="sb", adaptive=True))
    alone, shared = (TimeToRespond(checked, Watch(deadline=100), responders) for responders in (1, 2))
    clock.now = 100 - 1.5 * len(checked.outcomes)
    assert (alone.searching.stopped, shared.searching.stopped) == (True, False)


def test_the_search_keeps_a_fifth_of_a_limit_that_is_too_short_for_the_responses(odile, clock):
    reserve = TimeToRespond(pose(odile, Request(approach="sb", adaptive=True)), Watch(deadline=7))
    assert (clock.now, reserve.searching.stopped) == (1, False)
    clock.now = 1.5
    assert reserve.searching.stopped


def test_stop_still_stops_and_with_no_limit_nothing_is_timed(odile, clock):
    checked = pose(odile, Request(approach="sb", adaptive=True))
    assert TimeToRespond(checked, Watch(deadline=100, cancelled=lambda: True)).searching.stopped
    TimeToRespond(checked, Watch()).learn_from({"seconds": 1})
    assert clock.now == 0
