"""Bad input is refused once, at the right cell. Doubtful input gets a warning."""

import pytest

from core.case.files.reading import read_case_bytes
from core.case.schema import MAX_PLACES
from core.editing.settings import with_settings
from core.sheets import size_limits
from core.wording.i18n import language
from core.wording.problems import InputError


@pytest.mark.parametrize(
    ("table", "old", "new", "row", "column", "cause"),
    [
        *(
            ("centers", "1500", bad, 2, "capacity", "not a number")
            for bad in ("NaN", "inf", "1.2.3", "15 00")
        ),
        *(("centers", "1500", bad, 2, "capacity", "out of range") for bad in ("-1", "1e30", "1e999")),
        ("centers", "1500", "", 2, "capacity", "empty"),
        ("centers", "1500", "1500 pallets", 2, "capacity", "unit"),
        ("centers", "1500", "15%", 2, "capacity", "percentages"),
        ("centers", "capacity", "capacity (m2)", None, "capacity", "capacity (m2)"),
        ("centers", "handling_cost", "Capacity", None, "capacity", "More than one"),
        ("centers", "place", "x", None, "place", "missing"),
        ("centers", "open\n", "maybe\n", 2, "status", "free, open, closed"),
        ("centers", "25006", "Atlantis", 2, "place", "no place"),
        ("centers", "10999", "10,999", 2, None, "more cells"),
        ("centers", "free\n", "free\nLa Paz,1,1,1,free\n", 4, "place", "already in row 3"),
        ("places", "id,", "x,", None, "id", "missing"),
        ("places", "La Paz", '"La Paz', 2, None, "quotation mark"),
        ("places", "24.1423", "24°75'", 2, "lat", "not a coordinate"),
        ("places", "-110.3132", "110.3132", 2, "lon", "opposite sign"),
        ("places", "-110.3132", "-110.3132 E", 2, "lon", "disagree"),
        ("places", "24.1423,-110.3132", "-110.3132,24.1423", 2, "lat", "Swap"),
        ("places", "24.1423,-110.3132", "-87.1,21.2", 2, "lat", "swapped"),
        ("places", "24.1423,-110.3132", "0,0", 2, "lat", "ocean"),
        ("lanes", "03003,03008", "25001,03008", 5, "center", "not a center"),
        ("lanes", "25001 03003", "25001 9", 3, "via", "no place “9”"),
        ("scenarios", "0.8", "80", 3, "donations_share", "80%"),
        ("scenarios", "pasado,0,1", "pasado,0,1\nplace,P,0,1", 5, "id", "cannot be an id"),
        ("disruptions", "0.4", "n/a", 2, "stock_lost", "not a number"),
        ("demand", "S2", "S9", None, "S9", "no scenario"),
        ("demand", "S2", "S1", None, "S1", "two columns"),
        ("settings", "format,1", "format,3\ngamma,x", 2, "value", "Update Acopio"),
        ("settings", "gamma,1", "gamma,1.5", 9, "value", "whole"),
        ("settings", "gamma,1", "gamma,1\nΓ,2", 10, "key", "already in row 9"),
        ("settings", "1200.5", "lots", 5, "value", "not a number"),
        ("settings", "donations,1200.5\n", "", None, None, "donations"),
        ("settings", "Mazatlan", "Atlantis", 13, "value", "time zone"),
    ],
)
def test_one_fault_is_one_problem(files, table, old, new, row, column, cause):
    (problem,) = files.problems(**files.edited(table, old, new))
    assert (problem.table, problem.row, problem.column) == (table, row, column)
    assert cause in str(problem)


def test_all_problems_come_at_once(files):
    faults = files.edited("places", "106.5", "x") | files.edited("lanes", "270", "-1") | {"settings": None}
    assert files.refused_at(**faults) == [
        ("settings", None, None),
        ("places", 2, "surge"),
        ("lanes", 4, "cost"),
    ]


def test_a_long_list_is_cut_without_hiding_other_problems(files):
    places = files.text["places"] + "".join(f"p{n},P,,24,-110,,x,0\n" for n in range(500))
    problems = files.problems(places=places, **files.edited("lanes", "270", "-1"))
    assert [problem.table for problem in problems] == ["places"] * 12 + ["lanes", None]
    assert "488" in str(problems[-1])


def test_a_name_that_two_places_share_is_refused(files):
    places = files.text["places"] + "15070,La Paz,México,19.36,-98.95,,0,0\n"
    (problem,) = files.problems(places=places, **files.edited("demand", "03003", "La Paz"))
    assert "03003, 15070" in str(problem)


def test_without_lanes_a_cost_per_km_is_needed(files):
    no_cost = files.edited("settings", "cost_per_t_km,1.18\n", "")
    assert files.read(**no_cost).settings.cost_per_t_km is None
    assert "cost_per_t_km" in str(files.problems(lanes=None, **no_cost)[0])


@pytest.mark.parametrize(
    ("table", "old", "new", "hint"),
    [
        ("settings", "budget", "budgte", "“budget”"),
        ("centers", "handling_cost", "handlng_cost", "“handling_cost”"),
        ("lanes", "km", "distance (leagues)", "“km”"),
        ("scenarios", "0.75", "0.5", "add up to 0.75"),
        ("lanes", "25006,25001,270,229,3.8,,no\n", "", "No lane reaches Topolobampo"),
    ],
)
def test_warnings(files, table, old, new, hint):
    (warning,) = files.read(**files.edited(table, old, new)).warnings
    assert hint in str(warning)


def test_probabilities_may_all_be_zero(files):
    case = files.read(scenarios="id,probability\nS1,0\nS2,0\npast,0")
    assert (case.probabilities, case.warnings) == ({}, ())


class TestAmbiguousNumbers:
    @staticmethod
    def centers(delimiter, capacity, other="50", cost="1"):
        rows = [("place", "capacity", "opening_cost"), ("25006", capacity, cost), ("03003", other, "1")]
        return "\n".join(delimiter.join(f'"{cell}"' for cell in row) for row in rows)

    @pytest.mark.parametrize("text", ["1,250", "1.250"])
    def test_alone_it_is_refused(self, files, text):
        assert files.refused_at(centers=self.centers(";", text)) == [("centers", 2, "capacity")]

    @pytest.mark.parametrize(
        ("other", "cost", "meant"),
        [
            ("2.5", "1", 1250),
            ("2,5", "1", 1.25),
            ("50", "1,000,000", 1250),
            ("50", "0,125", 1.25),
            ("2,5", "2.5", 1.25),
        ],
    )
    def test_the_column_then_the_file_settles_it(self, files, other, cost, meant):
        assert files.read(centers=self.centers(";", "1,250", other, cost)).centers[0].capacity == meant

    @pytest.mark.parametrize(("text", "meant"), [("1,250", 1250), ("1.250", 1.25)])
    def test_files_saved_the_same_way_settle_it_with_a_warning(self, files, text, meant):
        case = files.read(centers=self.centers(",", text))
        assert case.centers[0].capacity == meant
        assert [(warning.row, warning.column) for warning in case.warnings] == [(2, "capacity")]

    def test_a_column_that_uses_both_marks_settles_nothing(self, files):
        centers = self.centers(",", "1,250", "2.5") + '\n25001,"2,5",1'
        assert files.refused_at(centers=centers) == [("centers", 2, "capacity")]


class TestPositions:
    @staticmethod
    def located(files, *points, timezone="", currency=""):
        ids = ("03003", "03008", "25006", "25001")
        rows = [f"{each},P,{point},1,1" for each, point in zip(ids, points, strict=True)]
        return {
            "places": "\n".join(["id,name,lat,lon,baseline,surge", *rows]),
            "settings": f"key,value\ndonations,1\ntimezone,{timezone}\ncurrency,{currency}",
        }

    @pytest.mark.parametrize(
        "points",
        [
            ("14.6,121", "10.3,123.9", "11.2,125", "7.1,125.6"),
            ("-18.1,178.4", "-16.8,-179.9", "-21.1,-175.2", "-17.7,168.3"),
            ("24.1,-110.3", "23,-109.7", "21.3,-157.9", "14.6,121"),
            ("5.6,-0.2", "6.1,1.2", "6.5,3.4", "5.3,-4"),
            ("24.1,-110.3", "23,-109.7", "24.8,-107.4", "20,110.3 E"),
        ],
    )
    def test_any_part_of_the_world_loads(self, files, points):
        case = files.read(**self.located(files, *points))
        assert case.places[3].lon == float(points[3].split(",")[1].removesuffix(" E"))

    def test_when_every_longitude_is_positive_the_settings_decide(self, files):
        points = ("24.1,110.3", "23,109.7", "24.8,107.4", "25.6,109")
        for american in ({"timezone": "America/Mazatlan"}, {"currency": "MXN"}):
            assert files.refused_at(**self.located(files, *points, **american)) == [("places", 2, "lon")]
        assert len(files.read(**self.located(files, *points)).warnings) == 1
        assert files.read(**self.located(files, *points, timezone="Asia/Shanghai")).warnings == ()


class TestLimits:
    def test_too_many_places(self, files):
        places = files.text["places"] + "x,X,,24,-110,,0,0\n" * MAX_PLACES
        (problem,) = files.problems(places=places)
        assert "20,004 rows, above the limit of 20,000" in str(problem)

    @pytest.mark.parametrize("inside_a_workbook", [False, True])
    def test_a_small_archive_that_unpacks_too_large(self, files, monkeypatch, inside_a_workbook):
        monkeypatch.setattr(size_limits, "MAX_UNPACKED_MB", 1)
        data = files.archive({"[Content_Types].xml": "", "big.xml": "0" * 1_000_001})
        with pytest.raises(InputError, match="1 MB unpacked"):
            read_case_bytes("case.zip", files.archive({"case.xlsx": data}) if inside_a_workbook else data)

    def test_a_large_file(self, monkeypatch):
        monkeypatch.setattr(size_limits, "MAX_FILE_MB", 1)
        with pytest.raises(InputError, match="limit of 1 MB"):
            read_case_bytes("places.csv", b"0" * 1_000_001)

    @pytest.mark.parametrize("data", [b"", b"%PDF-1.7\n", bytes(range(256)), b"\xd0\xcf\x11\xe0 locked"])
    def test_what_is_not_a_table(self, data):
        with pytest.raises(InputError, match=r"no table|not a table|damaged"):
            read_case_bytes("case.xlsx", data)


class TestWithSettings:
    def test_it_changes_only_what_is_given(self, sample):
        changed = with_settings(sample, budget=None, gamma=3.0, donations="1.234")
        assert (changed.settings.budget, changed.settings.gamma, changed.settings.donations) == (
            None,
            3,
            1.234,
        )
        assert (
            with_settings(changed, budget=1_250_000, gamma=1, donations=1200.5).fingerprint
            == sample.fingerprint
        )

    def test_each_problem_names_its_setting(self, sample):
        with pytest.raises(InputError) as refusal:
            with_settings(sample, budget=float("nan"), gamma=-1, donations=None)
        assert {problem.column for problem in refusal.value.problems} == {"budget", "gamma", "donations"}

    def test_an_unknown_setting(self, sample):
        with pytest.raises(InputError, match="no such setting"):
            with_settings(sample, colour="red")


def test_a_missing_column_is_named_in_the_readers_language(files):
    (problem,) = files.problems(**files.edited("centers", "place", "x"))
    with language("es_MX"):
        assert "columna Localidad:" in str(problem)
