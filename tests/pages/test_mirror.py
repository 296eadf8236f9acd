import pytest
from streamlit.testing.v1 import AppTest


def two_fields():
    from types import SimpleNamespace

    import streamlit as st

    from pages.ui.fields import figure_control
    from pages.ui.mirror import control

    held = st.session_state.setdefault("session", SimpleNamespace(mirrored={}, budget=1.0, name=""))
    figure_control("Budget", held.budget, lambda value: setattr(held, "budget", value), key="budget")
    control(st.text_input, "Name", held.name, lambda text: setattr(held, "name", text.strip()), key="name")


@pytest.fixture
def app():
    return AppTest.from_function(two_fields, default_timeout=30).run()


@pytest.mark.parametrize("first", ["500000", "500000.0", "500,000.00", "500 000", " 500000"])
def test_a_figure_counts_however_the_one_before_was_written(app, first):
    app.text_input[0].input(first).run()
    assert app.session_state["session"].budget == 500_000
    app.text_input[0].input("600000").run()
    assert app.session_state["session"].budget == 600_000


def test_a_text_counts_after_one_that_was_tidied(app):
    app.text_input[1].input("Otis ").run()
    app.text_input[1].input("John").run()
    assert app.session_state["session"].name == "John"


def test_a_run_that_nobody_asked_for_leaves_a_field_in_place_for_the_next_figure_being_typed(app):
    key = app.text_input[0].input("500 000").run().text_input[0].key
    assert app.run().text_input[0].key == key


@pytest.mark.parametrize("typed", ["500 000", "not a figure"])
def test_a_field_follows_the_session_when_that_moves_on(app, typed):
    app.text_input[0].input(typed).run()
    app.session_state["session"].budget = 7.0
    assert app.run().text_input[0].value == "7"
    assert app.session_state["session"].budget == 7
