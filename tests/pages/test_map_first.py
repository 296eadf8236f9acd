"""The order in which a new tab gets its page."""

import asyncio
from functools import partial

import pytest
from starlette.responses import Response
from streamlit.testing.v1 import AppTest

from pages.ui import map_first, say, turns
from pages.ui.server.drawn_reports import Reports, expect_report

PAGE = """
import streamlit as st
from pages.ui import map_first

order = st.session_state["order"] = []
with map_first.one_run():
    map_first.after_the_map(lambda: order.append("controls"), untouched=None)
    if not {ready}:
        map_first.release()
    with st.sidebar:
        map_first.in_its_place(lambda: st.button("Above"), untouched=False)
        st.text("Below")
    order.append("map")
    {then}
    order.append("charts")
"""


def post(path):
    sent = []

    async def send(message):
        sent.append(message)

    server = Reports(Response(status_code=418))
    asyncio.run(server({"type": "http", "method": "POST", "path": path}, None, send))
    return sent[0]["status"]


@pytest.fixture(autouse=True)
def quick_browser(monkeypatch):
    turns.install()
    monkeypatch.setattr(Reports, "listening", True)
    monkeypatch.setattr(map_first, "_PATIENCE_SECONDS", 60)
    monkeypatch.setattr(say, "script", lambda code: post("/behind/a/proxy/" + code.split('"')[-2]))


def opened(ready=True, then="map_first.let_the_browser_draw()"):
    return AppTest.from_string(PAGE.format(ready=ready, then=then), default_timeout=20).run()


def test_controls_follow_the_report_of_the_first_map_and_come_first_from_then_on():
    app = opened()
    assert app.session_state["order"] == ["map", "controls", "charts"]
    assert app.run().session_state["order"] == ["controls", "map", "charts"]


def test_controls_do_not_wait_for_a_slow_plan():
    assert opened(ready=False).session_state["order"] == ["controls", "map", "charts"]


def test_a_control_that_waited_stands_in_its_place_and_is_the_same_widget_as_in_later_runs():
    app = opened()
    first = app.sidebar.button[0].id
    assert [each.type for each in app.sidebar.children.values()] == ["button", "text"]
    assert app.run().sidebar.button[0].id == first


@pytest.mark.parametrize("ending", ["1 / 0", "st.stop()"])
def test_a_page_that_ends_early_still_gets_its_controls(ending):
    app = opened(then=ending)
    assert app.session_state["order"] == ["map", "controls"]
    assert app.sidebar.button[0].label == "Above"


def test_a_report_that_never_comes_loses_nothing(monkeypatch):
    monkeypatch.setattr(say, "script", lambda code: None)
    monkeypatch.setattr(map_first, "_PATIENCE_SECONDS", 0.01)
    assert opened().session_state["order"] == ["map", "controls", "charts"]


def test_a_late_report_is_ignored_and_other_requests_are_passed_on():
    assert (post("/drawn/long-ago"), post("/_stcore/upload_file/1")) == (204, 418)


def test_a_tab_waits_for_the_others_of_its_own_computer_alone():
    woken = []
    with expect_report("a") as front, expect_report("a") as behind, expect_report("b") as elsewhere:
        for name, report in {"front": front, "behind": behind, "elsewhere": elsewhere}.items():
            report.wake = partial(woken.append, name)
        post(f"/{front.address}")
        assert woken == []
        post(f"/{behind.address}")
        assert woken == ["front", "behind"]


def test_a_tab_that_is_closed_holds_up_no_other():
    woken = []
    with expect_report(None) as front:
        front.wake = partial(woken.append, "front")
        with expect_report(None):
            post(f"/{front.address}")
            assert woken == []
        assert woken == ["front"]
