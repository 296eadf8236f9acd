"""The clock's way in: hours until a center is ready or a place reopens, and the period."""

from dataclasses import replace

import pytest

from core.case.files.case_to_rows import format_of
from core.case.files.opening import read_sheets
from core.case.model import Disruption
from core.editing.change_summary import differences
from core.editing.settings import with_settings
from core.editing.table_editor import table_of, with_table
from core.intake.proposal import propose
from core.intake.questions import Answers
from core.intake.stock_and_demand_lists import read_closures_bytes, read_demand_bytes
from core.intake.warehouse_list import read_warehouses
from core.wording.problems import InputError
from core.workspace.contents import Entries
from core.workspace.entry_editors import losses_grid, observed_grid, with_losses, with_observed
from tests.support import three_towns

CASE = three_towns()


def sheet(text):
    return read_sheets("list.csv", text.encode())[0]


def uploaded(text, case=CASE):
    return propose(case, sheet(text), Answers(), "merge")


@pytest.mark.parametrize(
    ("header", "cell", "hours"),
    [
        ("ready_hours", "6", 6),
        ("Ready after (days)", "1.5", 36),
        ("Ready to send after (h)", "2:30", 2.5),
        ("Lead time", "2 days", 48),
        ("Setup time (min)", "90", 1.5),
        ("Tiempo de preparación (días)", "2", 48),
        ("Listo en (horas)", "12", 12),
        ("Days to ready", "2", 48),
        ("Días de preparación", "2", 48),
    ],
)
def test_a_warehouse_list_says_when_each_is_ready(header, cell, hours):
    text = f"Town,Capacity,{header}\nAlba,40,{cell}\n"
    assert [each.ready_hours for each in uploaded(text).centers] == [hours, 0]
    assert read_warehouses(sheet(text), CASE.places, Answers()).centers[0].ready_hours == hours


def test_warehouses_in_one_town_are_ready_when_the_last_is():
    after = uploaded("Town,Capacity,Ready after (h)\nAlba,30,12\nAlba,10,2\n")
    assert "Alba: Ready to send after goes from 0 h to 12 h." in map(str, differences(CASE, after))


@pytest.mark.parametrize(
    ("header", "cell", "hours"),
    [
        ("closed_hours", "36", 36),
        ("Reopens after (hours)", "36", 36),
        ("Days closed", "3", 72),
        ("Días de cierre", "3", 72),
        ("Reabre en (días)", "2", 48),
        ("Closed for", "1 day 6 h", 30),
        ("Reopens after (h)", "", None),
    ],
)
def test_lists_say_when_a_place_reopens(header, cell, hours):
    after = uploaded(f"Scenario,Place,Cut off,{header}\nSouth,Cabo,yes,{cell}\n")
    assert after.scenarios[1].disruptions == (Disruption("C", 0, True, hours),)
    seen = "seen.csv", f"Place,Need,Cut off,{header}\nAlba,5,no,\nCabo,,yes,{cell}\n".encode(), CASE
    assert (read_demand_bytes(*seen), read_closures_bytes(*seen)) == ({"A": 5}, {"C": hours})


def test_a_list_that_opens_a_place_clears_its_hours():
    closed = uploaded("scenario,place,cut_off,closed_hours\nsouth,C,yes,36\n")
    assert uploaded("scenario,place,cut_off\nsouth,C,no\n", closed).scenarios[1].disruptions == (
        Disruption("C"),
    )


def test_observed_closures_need_no_demand_and_demand_no_closures():
    seen = "seen.csv", b"place,reopens after (hours)\nAlba,0\nCabo,30\nCabo,12\n", CASE
    assert (read_demand_bytes(*seen), read_closures_bytes(*seen)) == ({}, {"C": 30})
    assert read_closures_bytes("seen.csv", b"place,demand\nAlba,3\n", CASE) is None


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("place,ready_hours\nA,-2\n", "row 2.*from 0"),
        ("scenario,place,cut_off,closed_hours\nsouth,C,yes,-1\n", "row 2.*from 0"),
        ("scenario,place,cut_off,closed_hours\nsouth,C,no,24\n", "row 2.*is not cut off. Set"),
        ("scenario,place,closed_hours\nsouth,C,24\n", "row 2.*is not cut off. Set"),
        ("key,value\nperiod_days,0\n", "row 2.*from 0.01"),
        ("key,value\nport_closures,two days\n", "such as 64 kt: 12 h"),
    ],
)
def test_senseless_hours_get_a_remedy(text, remedy):
    with pytest.raises(InputError, match=remedy):
        uploaded(text)


@pytest.mark.parametrize(
    ("row", "days"), [("Periodo,72 h", 3), ("Planning period,10 days", 10), ("Period (hours),48", 2)]
)
def test_the_period_takes_any_unit_of_time(row, days):
    assert uploaded(f"key,value\n{row}\n") == with_settings(CASE, period_days=days)


def test_the_editors_offer_hours_and_leave_format_1_until_they_are_used():
    centers = table_of("centers", CASE)
    assert "closed_hours" in table_of("disruptions", CASE)
    assert format_of(with_table("centers", CASE, centers)) == 1
    centers.loc[1, "ready_hours"] = 8
    assert with_table("centers", CASE, centers).centers[1] == replace(CASE.centers[1], ready_hours=8)


def test_typing_hours_cuts_a_place_off_and_unticking_clears_them():
    grid = observed_grid(CASE, Entries())
    grid.loc["Cabo", "closed_hours"] = 30
    closed = with_observed(CASE, Entries(), grid)
    assert closed.damage == (Disruption("C", 0, True, 30),)
    assert with_losses(CASE, closed, losses_grid(CASE, closed)) == closed
    assert with_observed(CASE, closed, observed_grid(CASE, closed).assign(cut_off=False)).damage == ()
