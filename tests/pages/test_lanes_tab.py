from core.editing.settings import with_settings
from core.optimize.request import Request
from core.workspace.contents import Work
from core.workspace.store import Store
from pages.ui.session import Session
from tests.pages.test_data import labelled, section
from tests.support.coasts import GULF


def test_with_no_money_lanes_are_listed_and_a_ferry_is_added_without_any_cost(tmp_path):
    case = with_settings(GULF, cost_per_t_km=None)
    session = Session(Store(tmp_path / "work.db").create(local=True), Work(case, case, Request()))
    app = section("lanes", session)
    assert "cost" not in app.dataframe[0].value
    labelled(app.button, "List the lanes, to edit them").click().run()
    labelled(app.selectbox, "Ferry from").set_value("mazatlan").run()
    labelled(app.selectbox, "Ferry to").set_value("lapaz").run()
    labelled(app.button, "Add the ferry").click().run()
    assert not app.exception
    assert not session.case.counts_money
    assert [lane.via for lane in session.case.lanes if lane.place == "cabo"] == [("mazatlan", "lapaz")]
