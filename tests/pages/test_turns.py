"""Input that arrives while the page is still dealing with the last."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from streamlit.proto.WidgetStates_pb2 import WidgetStates
from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx, script_runner
from streamlit.testing.v1 import AppTest

from pages.ui import turns
from tests.pages.test_data import labelled
from tests.pages.test_own_case import session_on
from tests.support.advisories import ADVISORY, HURDAT
from tests.support.coasts import FIJI


@pytest.fixture(autouse=True)
def in_turn():
    turns.install()


def browser_sends():
    """From another thread, as the server does."""
    run = get_script_run_ctx()
    with ThreadPoolExecutor() as server:
        request = RerunData(widget_states=WidgetStates(), page_script_hash=run.page_script_hash)
        server.submit(run.script_requests.request_rerun, request)


def steps_after_a_click(then):
    def script(steps, browser_sends, then):
        import streamlit as st

        steps.append("run")
        if st.button("Save"):
            browser_sends()
            then(st)
            st.text("Saving")
            steps.append("saved")

    steps = []
    app = AppTest.from_function(script, args=(steps, browser_sends, then), default_timeout=20).run()
    steps.clear()
    assert not app.button[0].click().run().exception
    return steps


@pytest.mark.parametrize(
    ("then", "steps"),
    [
        pytest.param(lambda st: None, ["run", "saved", "run"], id="a click is carried out first"),
        pytest.param(lambda st: turns.give_way(), ["run", "run"], id="a run that waits gives way"),
        pytest.param(lambda st: st.rerun(), ["run", "run"], id="the page's own rerun is at once"),
        pytest.param(lambda st: st.stop(), ["run", "run"], id="a stop drops no later input"),
    ],
)
def test_input_during_a_run(then, steps):
    assert steps_after_a_click(then) == steps


def test_an_edit_reaches_its_page_before_the_user_is_taken_to_another():
    requests = script_runner.ScriptRequests()
    for page in "data", "data", "plan":
        assert requests.request_rerun(RerunData(page_script_hash=page))
    assert [requests.on_scriptrunner_ready().rerun_data.page_script_hash for _ in range(2)] == [
        "data",
        "plan",
    ]
    assert requests.on_scriptrunner_ready().type.name == "STOP"
    assert not requests.request_rerun(RerunData())


def page(script, folder):
    app = AppTest.from_string(script, default_timeout=60)
    app.session_state["session"] = session_on(FIJI, folder)
    return app.run()


STORM_SIDEBAR = """
import streamlit as st
from pages.ui.storm import source
st.text("refused" if source.sidebar() else "read")
"""


def test_an_advisory_and_a_file_that_arrive_together_are_both_read(tmp_path):
    app = page(STORM_SIDEBAR, tmp_path)
    app.text_area[0].input(ADVISORY)
    labelled(app.button, "Read the advisory").click()
    app.file_uploader[0].set_value(("hurdat2.txt", HURDAT.encode(), "text/plain")).run()
    assert app.session_state["session"].entries.storm.pasted == ADVISORY
    assert [box.label for box in app.selectbox] == ["Tracks in this file (2)"]


def test_a_refusal_stays_until_something_is_read(tmp_path):
    app = page(STORM_SIDEBAR, tmp_path)
    app.text_area[0].input(ADVISORY[:900])
    labelled(app.button, "Read the advisory").click().run()
    assert app.run().text[0].value == "refused"
    assert labelled(app.button, "48 h").click().run().text[0].value == "read"


def test_an_upload_outlasts_other_changes_and_goes_when_it_is_applied(tmp_path):
    app = page("from pages.ui.data import files\nfiles.sidebar()\nfiles.show()", tmp_path)
    app.file_uploader[0].set_value([("centers.csv", b"Center,Capacity\nLabasa,70\n", "text/csv")]).run()
    labelled(app.button, "Reset to the original").click().run()
    labelled(app.button, "Apply").click().run()
    assert app.session_state["session"].case.centers[0].capacity == 70
    assert not app.file_uploader[0].value


def test_a_tab_that_was_already_drawn_is_told_from_a_blank_one():
    blank, drawn, widgets = script_runner.ScriptRequests(), script_runner.ScriptRequests(), WidgetStates()
    blank.request_rerun(RerunData(widget_states=WidgetStates()))
    widgets.widgets.add(id="equity", bool_value=True)
    drawn.request_rerun(RerunData(widget_states=widgets))
    assert (blank.tab_has_widgets, drawn.tab_has_widgets) == (False, True)


@pytest.mark.parametrize("end", ["request_stop", "wake"])
def test_a_tab_that_has_closed_or_reported_is_not_waited_for(end):
    requests = script_runner.ScriptRequests()
    with ThreadPoolExecutor() as threads:
        waiting = threads.submit(requests.wait, 20)
        getattr(requests, end)()
        assert waiting.exception(timeout=10) is None
