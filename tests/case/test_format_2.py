from dataclasses import replace
from pathlib import Path

import pytest

from core.case.files.case_to_rows import format_of
from core.case.files.reading import read_case, read_case_bytes
from core.case.files.writing import case_to_workbook, case_to_zip, write_case_folder
from core.case.model import Center, Crossing, Disruption, Lane, Scenario, Settings, Trucks
from core.case.network import lane_between
from core.editing.removals import remove_place
from core.editing.settings import with_settings
from core.wording.problems import InputError
from core.workspace.serialization import pack_case, unpack_case

FERRY = Crossing("25001", "03003", hours=7.0, cost=900.0)


def test_the_stored_sample_keeps_its_meaning():
    case = read_case(Path(__file__).parents[1] / "samples" / "format-2")
    assert case.settings == Settings(
        300,
        "Mar de Cortés",
        "MXN",
        cost_per_t_km=1.5,
        estimates="by land",
        period_days=10,
        share_affected=0.25,
        past_storms=12,
        town_closures="64 kt: 12 h, 96 kt: 48 h",
        port_closures="never",
        stop_hours=0.75,
        detour_hours=4,
        parcel_kg=12,
    )
    assert case.fleet == (Trucks("25006", 2, 20, 31.5), Trucks("25006", 1, 3.5))
    assert case.centers == (Center("25006", 400, ready_hours=6),)
    assert case.scenarios[0].disruptions == (Disruption("25001", 0, True, 72), Disruption("03008", 0, True))
    assert case.crossings == (replace(FERRY, km=216),)
    assert case.lanes == (
        Lane("25006", "25001", km=229),
        Lane("25006", "03003", 1459.5, 445, 11.5, ("25001",), by_sea=True),
        Lane("25006", "03008"),
    )
    assert case.warnings == ()
    assert lane_between(case, "25006", "25001").cost == 1.5 * 229
    cape = lane_between(case, "25006", "03008")
    assert (cape.via, cape.by_sea, cape.estimated) == (("25001", "03003"), True, True)
    assert cape.cost == pytest.approx(900 + 1.5 * (cape.km - 216))


def test_a_case_that_uses_nothing_new_is_written_as_format_1(sample, tmp_path):
    write_case_folder(replace(sample, crossings=(FERRY,)), tmp_path)
    assert "format,2" in (tmp_path / "settings.csv").read_text("utf-8")
    write_case_folder(sample, tmp_path)
    assert "format,1" in (tmp_path / "settings.csv").read_text("utf-8")
    assert read_case(tmp_path) == sample


@pytest.mark.parametrize(
    "change",
    [
        lambda case: replace(case, crossings=(FERRY,)),
        lambda case: replace(case, lanes=(replace(case.lanes[0], by_sea=True), *case.lanes[1:])),
        lambda case: with_settings(case, estimates="by land"),
        lambda case: with_settings(case, period_days=3),
        lambda case: with_settings(case, stop_hours=0),
        lambda case: replace(
            case, fleet=tuple(Trucks(case.centers[0].place, 2, 3.5, rate) for rate in (None, 12.5))
        ),
        lambda case: with_settings(case, port_closures="34 kt: 24 h"),
        lambda case: replace(case, centers=(replace(case.centers[0], ready_hours=1.5), *case.centers[1:])),
        lambda case: replace(
            case, scenarios=(Scenario("S", 1.0, disruptions=(Disruption("25001", 0.0, True, 36.0),)),)
        ),
        lambda case: with_settings(replace(case, lanes=None), cost_per_t_km=None, budget=None),
    ],
)
def test_each_addition_is_format_2_and_reads_back(sample, change):
    case = change(sample)
    assert format_of(case) == 2
    assert read_case_bytes("case.zip", case_to_zip(case)) == case
    assert read_case_bytes("case.xlsx", case_to_workbook(case)) == case
    assert unpack_case(pack_case(case)) == case


def test_with_no_rate_a_lane_costs_its_kilometres_and_a_budget_is_refused(sample):
    case = with_settings(replace(sample, lanes=None), cost_per_t_km=None, budget=None)
    lane = lane_between(case, "03003", "03008")
    assert lane.cost == lane.km > 0
    with pytest.raises(InputError, match="tonne-kilometres"):
        with_settings(case, budget=1000)


def test_a_place_takes_its_crossings_with_it(sample):
    removal = remove_place(replace(sample, crossings=(FERRY,)), "25001")
    assert removal.case.crossings == ()
    assert "Crossings: 1." in map(str, removal.losses)
