import psutil
import pytest
from streamlit.testing.v1 import AppTest

from core.editing.settings import with_settings
from core.jobs.runner import Task
from core.optimize.request import Request
from core.optimize.solve import solve
from core.runtime.progress import Watch
from core.workspace.contents import Work
from core.workspace.store import Store
from pages.ui.session import Session
from tests.support import errands


@pytest.fixture
def session(tmp_path, odile):
    return Session(Store(tmp_path / "work.db").create(local=True), Work(odile, odile, Request()))


def page(session, errand, *arguments):
    def script(errand, arguments):
        import streamlit as st

        from pages.ui.waiting import compute

        st.text(compute("slot", errand, *arguments))

    app = AppTest.from_function(script, args=(errand, arguments), default_timeout=errands.PATIENCE)
    app.session_state["session"] = session
    return app.run()


def notices(app):
    return " ".join(each.proto.body for each in app.get("html"))


def test_a_dead_worker_is_explained_and_the_work_can_be_tried_again(session, tmp_path):
    ticket = session.tickets.claim("slot", Task(errands.polite, (tmp_path,)))
    (worker,) = errands.until(lambda: errands.begun(tmp_path))
    psutil.Process(worker).kill()
    ticket.call.exception(errands.PATIENCE)
    errands.release(tmp_path)

    app = page(session, errands.polite, tmp_path)
    assert "ended unexpectedly" in notices(app)
    assert not app.exception and not app.text
    assert app.button("retry-slot").click().run().text[0].value == "whole"


def test_an_unforeseen_error_is_explained_with_its_details_folded_away(session):
    app = page(session, errands.fail, KeyError("gone"))
    assert "a fault of its own" in notices(app)
    assert "gone" in app.expander[0].exception[0].message


def test_a_changed_input_drops_the_work_of_every_page(session, tmp_path):
    ticket = session.tickets.claim("another page's", Task(errands.polite, (tmp_path,)))
    session.change(session.case)
    assert not ticket.call.dropped
    session.change(with_settings(session.case, donations=1))
    assert ticket.call.dropped


def test_an_unproven_saved_plan_can_be_run_to_the_end(session):
    def script():
        import streamlit as st

        from pages.ui.plans import current_plan, saved_as

        st.text(f"{current_plan().plan.status} {saved_as() is not None}")

    stopped = solve(session.case, session.request, Watch(deadline=0))
    session.save_plan("Hasty", stopped)
    session.reopen(session.workspace.plans()[0])
    app = AppTest.from_function(script, default_timeout=errands.PATIENCE)
    app.session_state["session"] = session
    assert app.run().text[0].value == "feasible True"
    assert app.button("resume-plan").click().run().text[0].value == "optimal False"
    assert session.workspace.plans()[0].decision == stopped.decision
