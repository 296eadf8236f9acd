"""Files saved in format 1 must read the same for ever."""

from dataclasses import fields
from pathlib import Path

import pytest

from core.case.files.reading import built_in_cases, read_case
from core.case.files.writing import write_case_folder
from core.case.model import Case, Center, Disruption, Lane, Place, Scenario, Settings
from core.case.schema import OBSERVED, SETTINGS, STOCK, TABLES
from core.sheets.header_meaning import spellings
from core.wording.problems import InputError

EXPECTED = Case(
    Settings(
        donations=1200.5,
        name="Costa chica, muestra",
        currency="MXN",
        budget=1_250_000.0,
        max_centers=2,
        center_rule="exactly",
        gamma=1,
        cost_per_t_km=1.18,
        road_factor=1.25,
        speed_kmh=55.0,
        timezone="America/Mazatlan",
        costs_are_estimates=True,
        max_hours=30.0,
        ration_g=600.0,
        truck_t=18.5,
    ),
    (
        Place("03003", "La Paz", 24.1423, -110.3132, 11.0, 106.5, "Baja California Sur", 244219.0),
        Place(
            "03008", "San José del Cabo", 23.0589, -109.6972, 6.25, 1250.0, "Baja California Sur", 136285.0
        ),
        Place("25006", "Culiacán", 24.8021, -107.3942, 0.0, 0.0, "Sinaloa"),
        Place("25001", "Topolobampo", 25.6005, -109.0504, 0.5, 4.0, "Sinaloa", 6361.0),
    ),
    (Center("25006", 1500.0, 10999.0, 4.5, "open"), Center("03003", 50.5, 9969.0)),
    (
        Lane("25006", "03003", 1459.5, 445.0, 11.5, ("25001",)),
        Lane("25006", "03008", 1675.0, via=("25001", "03003"), estimated=True),
        Lane("25006", "25001", 270.0, 229.0, 3.8),
        Lane("03003", "03008", 215.25, 182.0, 3.0),
    ),
    (
        Scenario("S1", 0.75, "Península", 1.0, {"03003": 117.5, "03008": 68.0}, (Disruption("03003", 0.4),)),
        Scenario("S2", 0.25, "Solo el cabo", 0.8, {"03008": 1256.25}, (Disruption("25001", cut_off=True),)),
        Scenario("past", 0.0, "Año pasado", 1.0, {"03003": 20.0, "03008": 0.0}),
    ),
)


@pytest.mark.parametrize("container", ["folder", "case.xlsx"])
def test_the_stored_sample_keeps_its_values_and_their_types(files, container):
    case = read_case(files.path / container)
    assert repr(case) == repr(EXPECTED)
    assert case.warnings == ()


@pytest.mark.parametrize("name", built_in_cases())
def test_built_in_cases_read_without_warnings(name):
    assert read_case(name).warnings == ()


def test_a_bare_name_is_the_built_in_case_and_a_path_is_not(sample, odile, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_case_folder(sample, "odile")
    assert read_case("odile") == odile
    assert read_case("./odile") == read_case(Path("odile")) == sample


def test_a_missing_path_names_the_built_in_cases(tmp_path):
    with pytest.raises(InputError, match=r"no case at .* odile"):
        read_case(tmp_path / "absent")


def test_the_schema_covers_the_model():
    def names(kind):
        return {field.name for field in fields(kind)}

    def columns(table):
        return {column.name for column in TABLES[table].columns}

    assert set(SETTINGS) == names(Settings) | {"format"}
    assert [columns(table) for table in ("places", "centers", "lanes")] == [
        *map(names, (Place, Center, Lane))
    ]
    assert columns("scenarios") == names(Scenario) - {"demand", "disruptions"}
    assert columns("disruptions") == names(Disruption) | {"scenario"}


def test_no_spelling_names_two_things():
    groups = [table.columns for table in (*TABLES.values(), STOCK, OBSERVED)]
    for group in (*groups, SETTINGS.values(), TABLES.values()):
        every = [spelling for item in group for spelling in set(spellings(item))]
        assert len(every) == len(set(every))
