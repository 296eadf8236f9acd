import io
from dataclasses import replace

from pypdf import PdfReader
from streamlit.testing.v1 import AppTest

from core.analysis.assessment import at_a_glance
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.exports import plan_files
from core.workspace.contents import Work
from core.workspace.store import Store
from pages.ui import reasons
from pages.ui.session import Session
from tests.support import three_towns

SCRIPT = """
import streamlit as st
from pages.ui import reasons
reasons.show(st.session_state.assessment, st.session_state.assessment.plan.response)
"""


def words(app):
    assert not app.exception
    return " ".join(each.proto.body for each in app.get("html"))


def test_a_slow_plan_is_explained_only_on_request(tmp_path):
    case = three_towns(donations=30.0, max_centers=1)
    plan = solve(case, Request())
    slow = replace(plan.decision, proof=replace(plan.decision.proof, seconds=60.0))
    app = AppTest.from_string(SCRIPT, default_timeout=60)
    app.session_state["session"] = Session(
        Store(tmp_path / "work.db").create(local=True), Work(case, case, Request())
    )
    app.session_state["assessment"] = at_a_glance(case, replace(plan, decision=slow))
    assert "Alba holds 30 t" in words(app.run())
    assert "If it closed" not in words(app)

    app.button[0].click()
    app.selectbox[0].set_value("B").run()
    for sentence in ("If it closed, Brisa", "If Brisa had to open", "Cabo goes 30 t short."):
        assert sentence in words(app)


def test_the_pdf_gives_the_reasons_that_are_quick_to_solve():
    case = three_towns(donations=30.0, max_centers=1)
    glance = at_a_glance(case, solve(case, Request()))

    def printed(*solved):
        pages = PdfReader(io.BytesIO(plan_files(glance, None, *solved)["plan.pdf"]())).pages
        return " ".join(" ".join(page.extract_text() for page in pages).split())

    plain, full = printed(), printed(reasons.for_print(glance, glance.plan.response))
    assert "Alba holds 30 t" in plain and "If it closed" not in plain
    assert "If it closed, Brisa" in full and "Cabo goes 30 t short." in full
