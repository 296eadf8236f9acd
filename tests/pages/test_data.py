import pytest
from streamlit.testing.v1 import AppTest

from core.case.files.reading import read_case
from core.optimize.request import Request
from core.workspace.contents import Work
from core.workspace.store import Store
from pages.ui.session import Session

ODILE = read_case("odile")


@pytest.fixture
def session(tmp_path):
    return Session(Store(tmp_path / "work.db").create(local=True), Work(ODILE, ODILE, Request()))


def section(name, session):
    app = AppTest.from_string(f"from pages.ui.data import {name}\n{name}.show()", default_timeout=60)
    app.session_state["session"] = session
    return app.run()


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def test_a_town_is_added_by_name_with_its_population(session):
    app = section("places", session)
    labelled(app.text_input, "Town").input("loreto baja").run()
    labelled(app.button, "Add this place").click().run()
    added = session.case.places[-1]
    assert (added.name, added.region, added.population) == ("Loreto", "Baja California Sur", 14_724)
    assert added.surge == pytest.approx(14_724 * 0.2 * 7 * 555 / 1e6, abs=0.001)


def test_a_center_is_added_at_a_town_in_one_step(session):
    app = section("centers", session)
    labelled(app.text_input, "Or add one in another town").input("Loreto").run()
    labelled(app.text_input, "Capacity (t)").input("23,4")
    labelled(app.button, "Make it a center").click().run()
    center = session.case.centers[-1]
    assert (session.case.place(center.place).region, center.capacity) == ("Baja California Sur", 23.4)


def test_a_place_goes_only_when_confirmed_and_undo_brings_it_back(session):
    app = section("places", session)
    labelled(app.selectbox, "Remove a place").set_value("13").run()
    assert session.case == ODILE
    labelled(app.button, "Remove La Paz").click().run()
    assert "13" not in session.case.place_index
    session.undo()
    assert session.case == ODILE


def test_a_setting_is_kept_and_a_wrong_one_is_not(session):
    app = section("settings", session)
    labelled(app.text_input, "Longest delivery (h)").set_value("24").run()
    labelled(app.text_input, "Load of a truck (t)").set_value("-1").run()
    assert not app.exception
    assert (session.case.settings.max_hours, session.case.settings.truck_t) == (24, 20)


def test_the_fleet_starts_empty_and_says_what_that_means(session):
    app = section("fleet", session)
    assert not app.exception
    assert "as many trucks of 20 t as it needs" in app.caption[0].value
