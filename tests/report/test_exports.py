import io
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from pypdf import PdfReader

from core.analysis.assessment import assess
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.exports import plan_files, write_plan
from core.wording.i18n import in_current_language, language
from core.wording.problems import InputError
from tests.support import three_towns, with_hostile_names


def assessed(case, **request):
    return assess(case, solve(case, Request(**request)))


def table(files, name):
    return pd.read_csv(io.BytesIO(files[name]()), encoding="utf-8-sig")


def test_the_five_files_are_written_to_a_new_folder(tmp_path):
    folder = tmp_path / "plans" / "today"
    paths = write_plan(assessed(three_towns()), folder)
    assert [path.name for path in paths] == ["plan.pdf", "centers.csv", "flows.csv", "places.csv", "map.html"]
    assert (folder / "plan.pdf").read_bytes().startswith(b"%PDF")
    assert pd.read_csv(folder / "places.csv")["unmet"].tolist() == [0, 0, 10]


def test_a_folder_that_cannot_be_written_is_an_input_error(tmp_path):
    (tmp_path / "taken").touch()
    with pytest.raises(InputError, match=r"taken.*Choose another folder"):
        write_plan(assessed(three_towns()), tmp_path / "taken")


def test_centers_csv_is_a_stock_file_of_the_open_centers():
    centers = table(plan_files(assessed(three_towns(max_centers=1))), "centers.csv")
    assert centers.iloc[:, :2].to_dict("records") == [{"center": "A", "stock": 40}]


def test_every_file_shows_the_outcome_being_viewed():
    assessment = assessed(three_towns(), approach="sb")
    files = plan_files(assessment, assessment.plan.responses[1])
    for name in ("centers.csv", "flows.csv", "places.csv"):
        assert set(table(files, name)["outcome"]) == {"South"}
    assert table(files, "places.csv")["need"].tolist() == [10, 10, 40]
    assert b"South" in files["map.html"]()
    assert "one scenario: South" in PdfReader(io.BytesIO(files["plan.pdf"]())).pages[0].extract_text()


def test_a_name_is_never_a_formula():
    places = table(plan_files(assessed(with_hostile_names(three_towns()))), "places.csv")
    assert places["place_name"].tolist() == ["'=1+2", "<script>alert(1)</script>", "{{ 6*7 }}"]


def test_a_file_made_later_in_another_thread_keeps_the_tabs_language():
    with language("es_MX"):
        make = in_current_language(plan_files(assessed(three_towns()))["plan.pdf"])
    with ThreadPoolExecutor() as pool:
        pdf = pool.submit(make).result()
    assert PdfReader(io.BytesIO(pdf)).root_object["/Lang"] == "es-MX"
