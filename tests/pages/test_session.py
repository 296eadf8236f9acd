from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from core.editing.settings import with_settings
from core.optimize.request import Request
from core.wording.i18n import LANGUAGES
from core.workspace.contents import Work
from core.workspace.store import Store
from pages.ui.session import Session
from tests.support import three_towns


@pytest.fixture
def session(tmp_path):
    case = three_towns()
    return Session(Store(tmp_path / "workspaces.sqlite").create(local=False), Work(case, case, Request()))


@pytest.mark.parametrize(
    "steps", [({"goal": "time"}, {"approach": "sb"}), ({"approach": "sb"}, {"goal": "time"})]
)
def test_soonest_under_sb_decides_deliveries_after_landfall(session, steps):
    for step in (*steps, {"adaptive": False}):
        session.change(request=replace(session.request, **step))
    assert session.request == Request(approach="sb", goal="time", adaptive=True)


def test_a_forecast_leads_to_its_odds_once_and_undo_takes_both_back(session):
    session.change(with_settings(session.case, advisory="Otis 9"))
    assert session.request == Request(approach="sb", adaptive=True)
    session.undo()
    assert (session.case.settings.advisory, session.request) == ("", Request())

    session.change(with_settings(session.case, advisory="Otis 9"))
    session.change(request=Request())
    session.change(with_settings(session.case, donations=10))
    assert session.request == Request()


def test_a_page_moves_when_the_language_changes_so_that_its_tables_are_measured_again():
    app = AppTest.from_string(
        "from pages.ui import language\nlanguage.adopt()\nlanguage.place_for_the_page().text('A table')"
    )
    places = []
    for code in LANGUAGES:
        app.session_state["language"] = code
        places.append([child.type != "empty" for child in app.run().main.children.values()])
    assert places == [[True, False], [False, True]]
