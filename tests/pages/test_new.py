import pytest
from streamlit.testing.v1 import AppTest

from core.case.files.reading import read_case
from core.intake.upload import read_files
from core.optimize.request import Request
from core.workspace.contents import Entries, Work
from core.workspace.store import Store
from pages.ui import shell
from pages.ui.new.draft import Draft, Upload
from pages.ui.session import FIRST_REQUEST, Session

ODILE = read_case("odile")
EARLIER = Work(ODILE, ODILE, Request(approach="sb", adaptive=True), Entries(held=(("2", 9.0),)))


@pytest.fixture
def session(tmp_path, monkeypatch):
    monkeypatch.setattr(shell, "go_to", lambda name: None)
    return Session(Store(tmp_path / "work.db").create(local=True), EARLIER)


def uploaded(text):
    return Upload(text, "list.csv", read_files([("list.csv", text.encode())]))


def make(session, draft, typed):
    """What the page says once the fields are typed and the button is pressed."""
    app = AppTest.from_string("from pages import new\nnew.show()", default_timeout=60)
    app.session_state["session"], app.session_state[f"new-draft-{session.workspace.id}"] = session, draft
    app.run()
    for field in (each for each in app.text_input if each.label in typed):
        field.input(typed[field.label])
    next(button for button in app.button if button.label == "Make the plan").click().run()
    assert not app.exception
    return " ".join(each.proto.body for each in app.get("html"))


def test_nothing_carries_over_and_undo_brings_it_all_back(session):
    files = {
        "places": uploaded("Town,Population,Lat,Lon\nNorth,1000,18.24,-63.02\nSouth,400,18.2,-63.09\n"),
        "centers": uploaded("Town,Capacity\nNorth,30\n"),
    }
    draft = Draft(own_list=True, warehouses="South, 4", uploads=files)
    make(session, draft, {"Donations (t)": "23,4", "Affected (%)": "50"})
    case = session.case
    assert (case.settings.donations, [each.capacity for each in case.centers]) == (23.4, [30, 4])
    assert [each.surge for each in case.places] == pytest.approx([1.9425, 0.777], abs=1e-3)
    assert session.work == Work(case, case, FIRST_REQUEST)
    session.undo()
    assert session.work == EARLIER


@pytest.mark.parametrize(
    ("draft", "typed", "said"),
    [
        ({}, {}, ["Step 1: choose a country", "Step 2: type a warehouse", "Step 3: type the donations"]),
        (
            {"country": "AI", "warehouses": "The Valley, 5"},
            {"Donations (t)": "5", "Budget": "100"},
            ["A budget needs a freight rate"],
        ),
        (
            {
                "country": "AI",
                "warehouses": "The Valley, 5",
                "uploads": {"centers": uploaded("town,capacity\nThe Valley,9")},
            },
            {"Donations (t)": "5"},
            ["Both your file and your typed lines have a warehouse in The Valley"],
        ),
    ],
)
def test_what_is_lacking_is_said_and_nothing_changes(session, draft, typed, said):
    page = make(session, Draft(**draft), typed)
    assert [sentence for sentence in said if sentence not in page] == []
    assert session.work == EARLIER


def test_entries_outlive_a_reload_and_stay_in_their_workspace(session, tmp_path):
    def opened(workspace):
        app = AppTest.from_string("from pages import new\nnew.show()", default_timeout=60)
        app.session_state["session"] = Session(workspace, EARLIER)
        return app.run()

    opened(session.workspace).text_area[0].input("Kingston, 5").run()
    assert opened(session.workspace).text_area[0].value == "Kingston, 5"
    assert opened(Store(tmp_path / "work.db").create(local=True)).text_area[0].value == ""


def test_the_regions_chosen_narrow_an_own_list(session):
    places = uploaded("Town,Population\nKingston,900\nMontego Bay,400\n")
    draft = Draft(True, "JM", ["Saint James Parish"], "Montego Bay, 4", uploads={"places": places})
    assert "Rows left out for being outside" in make(session, draft, {"Donations (t)": "3"})
    assert [each.name for each in session.case.places] == ["Montego Bay"]
