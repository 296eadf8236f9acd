"""Trips on the Plan and Landfall pages, on a case that can be checked on paper."""

from dataclasses import replace
from datetime import datetime

import pytest
from streamlit.testing.v1 import AppTest

from core.analysis import trips_review
from core.case.model import Center, Trucks
from core.optimize.request import Request
from core.workspace.contents import Entries, Work
from core.workspace.store import Store
from pages.ui.session import Session
from tests.pages.test_data import labelled
from tests.pages.test_why_tab import words
from tests.support import three_towns

pytestmark = pytest.mark.slow

# Alba alone holds food. A truck of 20 t costs 40 to Brisa and back, and 200 to Cabo and back.
TOWNS = three_towns(donations=100.0, timezone="America/Mazatlan")
CASE = replace(TOWNS, centers=(Center("A", 100.0),), lanes=TOWNS.lanes[:2], scenarios=TOWNS.scenarios[:1])
NORTH = Request(approach="known", scenario="north")
SEEN = Entries(observed=(("A", 0.0), ("B", 60.0), ("C", 0.1)), held=(("A", 100.0),), dispatch_from="held")


def page(name, folder, case=CASE, entries=SEEN):
    app = AppTest.from_string(f"from pages import {name}\n{name}.show()", default_timeout=60)
    work = Work(case, case, NORTH, entries)
    app.session_state["session"] = Session(Store(folder / "work.db").create(local=True), work)
    return app.run()


def in_the_tab(app):
    app.session_state["details-en"] = "Trips and waybills"
    return app.run()


def with_budget(budget):
    return replace(CASE, settings=replace(CASE.settings, budget=budget))


def test_whole_trucks_that_break_the_budget_are_in_the_headline_and_one_click_fits_them(tmp_path):
    # By weight, 30 t to Brisa and 10 t to Cabo cost 160.
    app = page("plan", tmp_path, with_budget(170.0))
    assert "Whole trucks go" in app.get("html")[1].proto.body + app.get("html")[0].proto.body
    labelled(app.button, "Plan again so that whole trucks fit").click().run()
    assert "over budget" not in words(app)
    assert "within your 170 MXN" in words(app)
    assert app.session_state["session"].case.settings.budget < 170

    labelled(app.button, "Plan with the whole budget").click().run()
    assert app.session_state["session"].case.settings.budget == 170
    assert "over budget" in words(app)


def test_a_small_load_can_be_left_out_and_the_start_is_kept(tmp_path):
    app = in_the_tab(page("landfall", tmp_path))
    assert "Alba needs 4 trucks for 4 trips" in words(app)
    assert "from Alba to Cabo: leaving it out saves" in words(app)
    labelled(app.button, "Leave out").click()
    assert "3 trips on 3 trucks carry 60 t" in words(in_the_tab(app))
    assert "You left 0.1 t off the trucks" in words(app)
    assert "In whole trucks: 120 MXN" in words(app)

    app.datetime_input[0].set_value(datetime(2026, 9, 14, 22, 0))
    labelled(app.selectbox, "Trip").set_value(1)
    assert "Mon 14 Sep, 22:00" in in_the_tab(app).code[0].value
    assert (
        app.session_state["session"].workspace.load().entries.trips_start_utc == "2026-09-15T05:00:00+00:00"
    )


def test_too_few_trucks_say_what_is_late_and_what_one_more_changes(tmp_path):
    case = replace(CASE, fleet=(Trucks("A", 1, 20.0),), settings=replace(CASE.settings, period_days=0.25))
    said = words(
        in_the_tab(page("landfall", tmp_path, case, replace(SEEN, observed=(("B", 80.0), ("C", 0.0)))))
    )
    assert "too late for the period" in said
    assert "does not arrive within the period" in said
    assert "One more truck of 20 t in Alba cuts what is late" in said


def test_a_large_case_gets_trips_only_on_request(tmp_path, monkeypatch):
    monkeypatch.setattr(trips_review, "_QUICK_STOPS", 1)
    app = page("landfall", tmp_path)
    assert "In whole trucks" not in words(app)
    assert "In whole trucks" in words(labelled(app.button, "Work out the trips").click().run())


def test_a_new_forecast_forgets_the_time_of_landfall(tmp_path):
    work = Work(CASE, CASE, NORTH, Entries(trips_start_utc="2025-09-15T05:00:00+00:00"))
    session = Session(Store(tmp_path / "work.db").create(local=True), work)
    session.change(with_budget(500.0))
    assert session.entries == work.entries
    session.change(replace(CASE, settings=replace(CASE.settings, advisory_utc="2026-09-13T15:00:00+00:00")))
    assert session.entries.trips_start_utc is None


def test_after_landfall_one_click_fits_the_trucks_and_the_case_keeps_its_budget(tmp_path):
    """By weight 50 t cost 100, and three trucks 120. Two trucks fit."""
    app = page("landfall", tmp_path, with_budget(110.0), replace(SEEN, observed=(("B", 50.0), ("C", 0.0))))
    labelled(app.button, "Plan again so that whole trucks fit").click().run()
    assert "2 trips on 2 trucks" in words(app) and "over budget" not in words(app)
    assert app.session_state["session"].case.settings.budget == 110
    assert "over budget" in words(labelled(app.button, "Plan with the whole budget").click().run())
