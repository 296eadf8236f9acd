import random
import re
import textwrap
from datetime import UTC, datetime, timedelta

import numpy as np
import pandas as pd
import pytest

from core.case.files.reading import read_case
from core.cli.main import main
from core.report.storm.map_scene import storm_scene
from core.storm.forecast_errors import cone_radius, mean_track_error
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from core.storm.reading import list_file
from core.wording.problems import InputError
from tests.support import shared
from tests.support.advisories import read
from tests.support.jtwc import LEADS, RADII, warning

ORIGIN = datetime(2025, 12, 30, 18, tzinfo=UTC)
FIJI = [
    (-16.0, -177.0, 90),
    (-16.6, -179.2, 100),
    (-17.4, 178.9, 110),
    (-18.2, 177.0, 100),
    (-19.5, 175.0, 30),
]
WARNING = warning("05P", ORIGIN, FIJI)


def test_a_warning_south_of_the_equator_over_the_date_line_and_the_new_year():
    storm = read(WARNING)
    assert (storm.id, str(storm.title), storm.agency) == ("SH052026", "Zelma, advisory 7", "JTWC")
    assert (storm.origin, storm.issued.hour, storm.leads) == (ORIGIN, 21, [0, 12, 24, 36, 48])
    assert [(point.lat, point.lon, point.wind_kt) for point in storm.points] == FIJI
    assert storm.points[2].radii == RADII
    assert storm.points[-1].remark.startswith("DISSIPATED")


def test_a_new_case_on_both_sides_of_the_date_line_gets_a_forecast_and_a_map(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    towns = "Savusavu,-16.78,179.33,3400\nLomaloma,-17.29,-178.99,900\nRotuma,-12.5,177.07,1600\n"
    (tmp_path / "towns.csv").write_text(f"name,lat,lon,population\n{towns}")
    (tmp_path / "centers.csv").write_text("place,capacity\nSavusavu,50\n")
    (tmp_path / "warning.txt").write_text(WARNING)
    files = "--places", "towns.csv", "--centers", "centers.csv"
    assert main(["new", *files, "--donations", "20", "--out", "fiji"]) == 0
    assert main(["forecast", "fiji", "warning.txt", "--out", "warned"]) == 0
    case = read_case("warned")
    outlook = outlook_for(case, read(WARNING), Impact())
    west, east, far = outlook.odds.chances[34]
    assert min(west, east) > 0.5 > 0.05 > far
    scene = storm_scene(case, outlook, 34)
    lons = [at[1] for at in (*scene.bounds, *(at for each in scene.overlays for at in each.points))]
    assert np.ptp(lons + [marker.at[1] for marker in scene.markers]) < 15


@pytest.mark.parametrize(
    ("code", "days", "storm_id"),
    [("30W", (0, 4), "WP302025"), ("05P", (0, 4), "SH052026"), ("06B", (0, 4), "IO062025"),
     ("25S", (181, 185), "SH252026"), ("01S", (190, 220), "SH012027"), ("01W", (5, 40), "WP012026")],
)  # fmt: skip
def test_a_storm_keeps_its_id_from_one_season_into_the_next(code, days, storm_id):
    assert {read(warning(code, ORIGIN + timedelta(days=each), FIJI)).id for each in days} == {storm_id}


def test_a_deck_gives_the_same_id_as_the_warning():
    storm = read("SH, 05, 2025123018, 03, JTWC,   0, 160S, 1770W,  90")
    assert (storm.id, storm.basin, storm.points[0].lat) == ("SH052026", "SH", -16)


@pytest.mark.parametrize(
    ("lat", "lon", "basin", "read_as"),
    [(13, 125, "WP", 125), (19, 90, "IO", 90), (-18, 50, "SH", 50), (-17, 182.5, "SH", -177.5)],
)
def test_a_table_may_be_in_any_basin(lat, lon, basin, read_as):
    storm = read(f"time_utc,lat,lon,wind_kt\n2026-02-01 00:00,{lat},{lon},90\n")
    assert (storm.basin, storm.points[0].lon) == (basin, read_as)


def test_any_warning_is_read_back_however_it_is_wrapped():
    chance = random.Random(13)
    for _ in range(60):
        lat, lon = chance.uniform(-30, 30), chance.uniform(-180, 180)
        track = [
            (round(lat + at / 2, 1), round((lon + at + 180) % 360 - 180, 1), chance.randrange(20, 165, 5))
            for at in range(chance.randint(1, len(LEADS)))
        ]
        origin = ORIGIN + timedelta(hours=6 * chance.randrange(3000))
        text = warning(f"12{chance.choice('WABSP')}", origin, track)
        quote = chance.choice(["", "> ", ">> "])
        lines = textwrap.wrap(text, chance.randint(25, 90), break_on_hyphens=False)
        storm = read("\r\n".join(quote + line for line in lines))
        assert [(point.lat, point.lon, point.wind_kt) for point in storm.points] == track
        assert (storm.origin, storm.leads) == (origin, list(LEADS[: len(track)]))


@pytest.mark.parametrize("dash", "\u2010\u2011\u2013\u2014\u2212")
def test_any_dash_stands_for_a_hyphen(dash):
    assert read(WARNING.replace("-", dash)) == read(WARNING)


def test_a_warning_that_is_cut_off_or_damaged_is_never_misread():
    right = read(WARNING).points
    for at in range(0, WARNING.index("DEC25"), 23):
        with pytest.raises(InputError):
            read(WARNING[:at])
        try:
            assert read(f"{WARNING[:at]}#{WARNING[at + 1 :]}").points == right
        except InputError:
            continue


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (re.sub(r"(?s)\n24 HRS.*?(?=\n36 HRS)", "", WARNING), "garbled at “36 HRS"),
        (re.sub(r"(?s)\n48 HRS.*?(?=\nREMARKS)", "", WARNING), "cut off"),
        (WARNING + "\n" + WARNING.replace("NR 007", "NR 008")[:900], "cut off"),
        (WARNING.replace("30DEC25", ""), "month and year"),
        ("WTPN21 PGTW 200600\nSUBJ/TROPICAL CYCLONE FORMATION ALERT", "no forecast track"),
    ],
)
def test_refusals(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("30DEC25", "30DECEMBER2025"),
        ("--- NEAR", "---"),
        ("\n36 HRS", "\n// END PART 01/02 //\nNNNN\nWTPS31 PGTW 302100\n36 HRS"),
    ],
)
def test_other_ways_to_write_the_same_warning(old, new):
    assert old in WARNING
    assert read(WARNING.replace(old, new)) == read(WARNING)


def test_a_repeated_position_may_differ_by_a_tenth_but_no_more():
    storm = read(WARNING.replace("POSIT: 16.0S", "POSIT: 16.1S"))
    assert storm.points == read(WARNING).points
    assert "“16.0S 177.0W” and then as “16.1S 177.0W”" in str(storm.doubts[0])
    with pytest.raises(InputError, match="garbled"):
        read(WARNING.replace("POSIT: 16.0S", "POSIT: 16.0N"))


@pytest.mark.parametrize("number", ["007A", "007 CORRECTED", "007 RELOCATED"])
def test_a_revised_warning_wins_wherever_it_stands(number):
    revised = WARNING.replace("NR 007", f"NR {number}").replace("16.6S", "16.9S")
    assert read(f"{revised}\n{WARNING}") == read(f"{WARNING}\n{revised}") == read(revised) != read(WARNING)


def test_a_tcw_file_takes_its_date_from_its_coded_heading():
    assert read("2025123018 05P ZELMA 007\n" + WARNING.replace("30DEC25", "")) == read(WARNING)


def test_every_real_warning_is_read_as_printed():
    files = [file for file in shared("storms/jtwc").glob("*.txt") if "wp95" not in file.name]
    assert len(files) == 17
    for file in files:
        (listed,) = list_file(file)
        storm, text = listed.read(), file.read_text().partition("REMARKS:")[0]
        rows = [line.split() for line in text.splitlines()]
        assert [
            [f"{point.time:%d%H%M}Z", f"{point.lat}N", f"{abs(point.lon)}{'EW'[point.lon < 0]}"]
            for point in storm.points
        ] == [[row[0], *row[-2:]] for row in rows if row[1:2] == ["---"]]
        assert [point.wind_kt for point in storm.points] == [int(row[4]) for row in rows if "GUSTS" in row]
        assert [
            nmi for point in storm.points for radii in point.radii[::-1] for nmi in radii or () if nmi
        ] == [int(row[-4]) for row in rows if "QUADRANT" in row and int(row[-4])]


def test_each_basin_has_its_published_errors_and_a_cone_a_little_wider():
    published = pd.read_csv(shared("storms/jtwc/mean_track_errors_nmi.csv")).iloc[:, 2:].to_numpy()
    for code, errors in zip(("12W", "02B", "05P"), published, strict=True):
        storm = read(warning(code, ORIGIN, FIJI))
        assert mean_track_error(storm, LEADS) == pytest.approx(errors)
        # In the east Pacific at 24 hours, NHC's cone is 37 nmi and its mean error 32.1.
        assert cone_radius(storm, 24) == pytest.approx(errors[2] * 37 / 32.1)
