"""The built-in cases' names follow the reader's language. Users' names stay as typed."""

from dataclasses import replace

import pytest

from core.case.display_names import directories_of, scenario_labels
from core.case.files.reading import built_in_cases, read_case
from core.editing.additions import add_scenario
from core.editing.table_editor import table_of, with_table
from core.wording.i18n import language


@pytest.mark.parametrize("name", built_in_cases())
def test_every_built_in_name_is_translated(name):
    case = read_case(name)
    named = case.settings, *case.scenarios
    assert [each.label for each in named] == [each.name for each in named]
    with language("es_MX"):
        assert [each.name for each in named if each.label == each.name] == []


def test_a_name_that_a_user_typed_stays_even_if_it_is_a_message(odile):
    with language("es_MX"):
        case = add_scenario(add_scenario(odile, "Total", 0), "Whole peninsula", 0)
        labels = list(scenario_labels(case).values())
        assert (labels[0], labels[-2:]) == ("Toda la península", ["Total", "Whole peninsula"])
        assert replace(odile.settings, name="Total cost").label == "Total cost"


def test_a_translation_is_shown_and_understood_but_never_stored(odile):
    with language("es_MX"):
        table = table_of("scenarios", odile)
        assert table["name"][0] == "Toda la península"
        assert with_table("scenarios", odile, table) == odile
        table.loc[1, "name"] = "Los Cabos"
        names = [each.name for each in with_table("scenarios", odile, table).scenarios]
        assert names[:2] == ["Whole peninsula", "Los Cabos"]
        assert directories_of(odile)["scenario"].find("toda la peninsula") == "S1"
