import re
from dataclasses import replace

import pandas as pd
import pytest

from core.case.files.reading import read_case
from core.storm.formats.track_table import track_frame, what_if
from core.storm.reading import EXAMPLES, choose, doubts_about, example, list_file
from core.wording.problems import InputError
from tests.support import shared
from tests.support.advisories import ADVISORY, DECK, HURDAT, read

TABLE = "time_utc,lat,lon,wind_kt,ne34\n2026-09-01 00:00,20.5,-108,90,100\n2026-09-02 00:00,23,-110,70,\n"


def test_a_deck_gives_its_official_forecast():
    storm = read(DECK, when="2025-12-30 06:00")
    assert (str(storm.title), storm.issued.hour, storm.leads) == (
        "Zelma, official forecast",
        9,
        [0, 3, 12, 24],
    )
    assert (storm.points[2].lat, storm.points[2].lon) == (19.0, -107.7)
    assert storm.points[2].radii == ((120, 110, 70, 90), (45, 45, 45, 45), None)
    assert storm.points[3].radii == (None, None, None)
    assert read(DECK).origin.hour == 12


def test_a_best_track_has_minutes_and_no_spread():
    storm = read(HURDAT, "Zelma 2025")
    landfall = storm.points[1]
    assert (storm.exact, landfall.time.isoformat()) == (True, "2026-01-01T04:45:00+00:00")
    assert landfall.radii == ((110, 100, 70, 90), (50, 50, 40, 40), (30, 25, 0, 20))
    deck = read(
        "EP, 21, 2026010104, 45, BEST,   0, 229N, 1099W,  95,  965, HU,  34, NEQ,  110,  100,   70,   90,"
    )
    assert (deck.exact, deck.points[0].time, deck.points[0].radii[0]) == (
        True,
        landfall.time,
        landfall.radii[0],
    )
    assert read(HURDAT, "ep202025").points[0].wind_kt == 0


@pytest.mark.parametrize(
    ("content", "choice", "said"),
    [
        (HURDAT, (), r"2 storms fit.*Yago \(EP202025\), Zelma \(EP212025\)"),
        (HURDAT, ("Odile",), "no storm “Odile”"),
        (HURDAT[:-40], ("Zelma",), "row 6: .* is cut off or garbled"),
        (HURDAT[: HURDAT.index("20260101, 1200")], ("Zelma",), "should have 3 positions, and has 2"),
        (DECK, (None, "2025123100"), "Choose one of: 2025123006, 2025123012"),
        (DECK[:-20], (), "row 9: .* is cut off or garbled"),
        (DECK.replace("188N", "18#N"), (), "row 9"),
        (DECK.replace("OFCL", "HWRF"), (), "no official forecast"),
        ("#" + DECK[DECK.index("EP, 21, 2025123012") :], (), "row 1"),
        (
            TABLE.replace("2026-09-01 00", "01/09/2026 00").replace("2026-09-02 00", "01/09/2026 12"),
            (),
            "year first",
        ),
        (TABLE.replace("2026-09-02", "02/09/2026"), (), "row 3, column time_utc: .*year first"),
        (TABLE.replace("09-02", "09-01"), (), "does not come after"),
        (TABLE.replace("wind_kt", "wind (Beaufort)"), (), r"column Wind.*If “wind \(Beaufort\)” holds it"),
        (TABLE.replace("ne34", "ne34 (deg)"), (), r"ne34 \(deg\)"),
    ],
)
def test_refusals(content, choice, said):
    with pytest.raises(InputError, match=said):
        read(content, *choice)


def test_a_track_without_its_minus_signs_is_pointed_out():
    case = read_case("odile")
    (doubt,) = doubts_about(read(TABLE.replace("-1", "1")), case)
    assert "minus sign" in str(doubt)
    assert doubts_about(read(TABLE), case) == doubts_about(read(TABLE.replace("-1", "-")), case) == ()


def test_a_table_is_a_what_if_storm():
    storm = read(TABLE)
    assert (storm.kind, storm.basin, storm.leads) == ("what-if", "EP", [0, 24])
    assert [point.radii[0] for point in storm.points] == [(100, 100, 100, 100), None]
    assert read(TABLE.replace(",", ";").replace("20.5", "20,5")) == storm
    assert read(TABLE.replace("-108", "-86").replace("-110", "-90")).basin == "AL"


@pytest.mark.parametrize("written", [r"\1/09/2026", r"9/\1/26", r"\1.09.2026", r"\1 Sep 2026"])
def test_dates_that_a_spreadsheet_rewrote_are_read_where_one_way_fits(written):
    rewritten = re.sub(r"2026-09-(\d\d)", written, TABLE)
    assert read(rewritten) == read(TABLE)


RESAVED = {
    "small letters": lambda text: text.lower(),
    "a first line in small letters": lambda text: text[:60].lower() + text[60:],
    "spaces after the first line's fields": lambda text: text.replace(",", " ,", 20),
    "semicolons": lambda text: text.replace(",", ";"),
    "tabs": lambda text: re.sub(", *", "\t", text),
    "quotes": lambda text: re.sub("[^,\n]+", r'"\g<0>"', text),
    "rows of bare commas": lambda text: f",,,,\n{text},,,,\n",
}


@pytest.mark.parametrize("resave", RESAVED.values(), ids=RESAVED)
def test_a_deck_or_an_archive_that_went_through_a_spreadsheet_reads_the_same(resave):
    assert read(resave(DECK)) == read(DECK)
    best = DECK.replace("03, OFCL,   0", "  , BEST,   0")
    best = "".join(line for line in best.splitlines(keepends=True) if "BEST" in line)
    assert read(resave(best)) == read(best)
    assert read(resave(HURDAT), "Zelma") == read(HURDAT, "Zelma")


@pytest.mark.parametrize("damaged", [DECK[5:], DECK[30:], re.sub(r"\d{10}", "2.03E+09", DECK)])
def test_a_damaged_first_line_is_not_taken_for_a_title(damaged):
    with pytest.raises(InputError, match=r"row 1: .* Download the file again"):
        read(damaged)
    assert read(f"The best deck, for Zelma, today\n{DECK}") == read(DECK)


def test_a_deck_copied_from_a_screen_loses_no_line():
    assert read(DECK.replace(" ", "\xa0")) == read(f"\x1b[31m{DECK}\x1b[0m") == read(DECK)


def test_the_editor_keeps_a_track_and_sorts_new_rows():
    storm = read(ADVISORY)
    frame = track_frame(storm)
    shuffled = pd.concat([frame[1:], frame[:1]], ignore_index=True)
    assert what_if(shuffled).points == tuple(replace(point, remark="") for point in storm.points)


def test_the_examples_are_nhcs_forecasts_about_that_long_before_landfall():
    real = {each.time: each for each in list_file(shared("storms/odile_official_forecasts.csv"))}
    best = choose(list_file(shared("storms/hurdat2-pacific.txt")), "Odile 2014").read()
    landfall = next(point for point in best.points if point.time.minute == 45)
    assert (landfall.lat, landfall.lon, landfall.wind_kt) == (22.9, -109.9, 110)
    for name, hours in EXAMPLES.items():
        storm = example(name)
        assert storm.points == real[storm.issued].read().points
        assert (landfall.time - storm.issued).total_seconds() / 3600 == hours + 1.75


def test_the_real_decks_are_read_as_printed():
    olaf = choose(list_file(shared("storms/other/bep152021.dat"))).read()
    peak = max(olaf.points, key=lambda point: point.wind_kt)
    assert (olaf.name, olaf.exact, f"{peak.time:%Y%m%d%H}", peak.wind_kt) == ("Olaf", True, "2021091000", 80)
    charley = list_file(shared("storms/other/aal032004.dat"))
    assert len([each.read() for each in charley]) == 25
    point = choose(charley, when="2004081106").read().points[-3]
    assert (point.lat, point.lon, point.wind_kt) == (34.0, -79.5, 55)
    assert point.radii == ((120, 120, 50, 50), (40, 40, 0, 0), None)
