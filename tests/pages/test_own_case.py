"""The pages on a case that is not the example."""

from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from core.case.model import Center
from core.editing.settings import with_settings
from core.optimize.request import Request
from core.workspace.contents import Work
from core.workspace.store import Store
from pages.ui.session import Session
from tests.pages.test_data import labelled, section
from tests.support.coasts import FIJI

pytestmark = pytest.mark.slow


def session_on(case, folder):
    return Session(Store(folder / "work.db").create(local=True), Work(case, case, Request()))


def test_the_example_storm_is_neither_shown_nor_offered_until_it_is_asked_for(tmp_path):
    app = AppTest.from_string("from pages import storm\nstorm.show()", default_timeout=60)
    app.session_state["session"] = session_on(FIJI, tmp_path)
    app.run()
    said = " ".join(each.proto.body for each in app.get("html"))
    assert not app.exception
    assert "No forecast is loaded yet" in said
    assert "JTWC" in said
    assert "Places threatened" not in said
    assert not app.main.button
    labelled(app.button, "48 h").click().run()
    assert "Accept these scenarios" in [button.label for button in app.button]


@pytest.mark.parametrize(
    ("case", "has_costs"),
    [
        (FIJI, False),
        (with_settings(FIJI, cost_per_t_km=2.0), True),
        (replace(FIJI, centers=(Center("labasa", 100.0, opening_cost=5.0),)), True),
    ],
)
def test_a_center_has_costs_only_where_there_is_money(tmp_path, case, has_costs):
    app = section("centers", session_on(case, tmp_path))
    shown = app.dataframe[0].proto.column_order
    assert "capacity" in shown
    assert ("opening_cost" in shown, "handling_cost" in shown) == (has_costs, has_costs)
    labelled(app.selectbox, "Make a place a center").set_value("buca").run()
    assert any("Opening" in field.label for field in app.text_input) == has_costs
    labelled(app.button, "Make it a center").click().run()
    assert [center.capacity for center in app.session_state["session"].case.centers] == [100, 100]
