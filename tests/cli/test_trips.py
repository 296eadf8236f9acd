"""Alba has 12 t for Bruma, 100 km and 2 h away, at 10 a tonne. A truck carries 10 t."""

import json
from dataclasses import replace

import pandas as pd
import pytest

from core.case.files.writing import write_case_folder
from core.case.model import Case, Center, Disruption, Lane, Place, Scenario, Settings, Trucks
from tests.support.command_line import run
from tests.support.random_cases import changed

CASE = Case(
    Settings(donations=12, budget=150, gamma=1, truck_t=10, currency="MXN"),
    (Place("A", "Alba", 24.0, -104.0, 0, 0), Place("B", "Bruma", 24.5, -104.0, 0, 12)),
    (Center("A", 12),),
    (Lane("A", "B", 10, 100, 2),),
    (
        Scenario("bad", 0.3, demand={"B": 12}, disruptions=(Disruption("B", 0, True, 24),)),
        Scenario("mild", 0.7, demand={"B": 4}),
    ),
)


@pytest.fixture
def solve(tmp_path, capsys):
    def solved(*flags, case=CASE, command="solve"):
        write_case_folder(case, tmp_path / "case")
        status, out, said = run(capsys, [command, tmp_path / "case", "--trips", *flags])
        assert status == 0, said
        return (json.loads(out) if "--json" in flags else out), said

    return solved


def test_whole_trucks_stand_beside_the_plan_and_its_budget(solve, tmp_path):
    record, said = solve("--json", "--out", tmp_path / "out")
    assert max(record["trips"], key=lambda trip: trip["stops"][0]["tonnes"]) | {"truck": 1} == {
        **{"center": "A", "truck": 1, "capacity": 10, "leaves": 0, "returns": 4.5, "km": 200, "cost": 100},
        "stops": [{"place": "B", "tonnes": 10, "arrives": 2}],
    }
    summary = record["trips_summary"]
    assert [summary[key] for key in ("km", "cost", "planned_cost", "over_budget")] == [400, 200, 120, 50]
    assert "50 MXN" in said
    table = pd.read_csv(tmp_path / "out" / "trips.csv")
    assert list(table[["tonnes", "km", "cost"]].sum()) == [12, 400, 200]
    assert {"waybills.pdf", "trips.gpx"} < {path.name for path in (tmp_path / "out").iterdir()}


@pytest.mark.parametrize(
    ("flags", "scenario", "tonnes", "arrives"),
    [
        ("--approach sb --adaptive", "mild", 4, 2),
        ("--approach sb --adaptive --scenario bad", "bad", 12, 26),
        ("--approach cc --scenario bad", "bad", 12, 26),
        ("--approach sb --scenario bad", "bad", 12, 26),
        ("--approach sb", None, 12, 2),
    ],
)
def test_trips_are_for_one_real_response(solve, flags, scenario, tonnes, arrives):
    record, _said = solve("--json", *flags.split())
    stops = [stop for trip in record["trips"] for stop in trip["stops"]]
    assert record["trips_summary"]["scenario"] == scenario
    assert sum(stop["tonnes"] for stop in stops) == pytest.approx(tonnes)
    assert {stop["arrives"] for stop in stops} == {arrives}


def test_what_one_truck_brings_late_is_told(solve, tmp_path):
    (tmp_path / "stock.csv").write_text("center,stock\nA,12\n")
    case = changed(replace(CASE, fleet=(Trucks("A", 1, 10),)), max_hours=27)
    flags = "--stock", tmp_path / "stock.csv", "--scenario", "bad"
    record, _said = solve("--json", *flags, case=case, command="evaluate")
    assert record["trips_summary"]["late"] == [
        {"center": "A", "place": "B", "tonnes": 2, "arrives": 30.5, "due": 27, "after_period": False}
    ]
    text, _said = solve(*flags, case=case, command="evaluate")
    assert "2 trips on 1 truck" in text
    assert "late" in text
