"""Advisories as NHC has really issued them, and as they reach a planner."""

import quopri
from dataclasses import replace
from email.message import EmailMessage

import pandas as pd
import pytest

from core.storm.formats.wind_odds import match_places
from core.storm.reading import list_file
from core.storm.track import OfficialOdds
from core.wording.problems import InputError
from tests.support import shared
from tests.support.advisories import ADVISORY, read

RIGHT = read(ADVISORY)
LAST = ADVISORY[ADVISORY.index("OUTLOOK VALID 03/") : ADVISORY.index("OUTLOOK VALID 04/")]
TABLE = """
HURRICANE ZELMA WIND SPEED PROBABILITIES NUMBER   7
NWS NATIONAL HURRICANE CENTER MIAMI FL       EP212025
LOCATION       KT

SAN JOSE CABO  34  1   3( 4)  13(17)   8(25)   7(32)   1(33)   1(34)
SAN JOSE CABO  50  X   X( X)   1( 1)   2( 3)   2( 5)   X( 5)   X( 5)
P VALLARTA     34  X   4( 4)   X( 4)   X( 4)   X( 4)   X( 4)   X( 4)
LORETO         34  X   X( X)   X( X)   X( X)   6( 6)   X( 6)   X( 6)
LA PAZ         34 99   X(99)   X(99)   X(99)   X(99)   X(99)   X(99)
LA PAZ         50 60   X(60)   X(60)   X(60)   X(60)   X(60)   X(60)
$$
"""


def test_the_earlier_position_is_kept_with_the_present_winds():
    assert RIGHT.earlier == replace(RIGHT.points[0], time=RIGHT.origin, lat=17.7, lon=-106.8)
    assert RIGHT.doubts == ()


@pytest.mark.parametrize(
    ("old", "new", "points", "doubt"),
    [
        ("Z...DISSIPATED", "Z..DISSIPATED", 7, ""),
        ("Z...DISSIPATED", "Z 27.0N 114.0W...DISSIPATED", 7, ""),
        ("Z...DISSIPATED", "Z 27.0N 114.0W...INLAND...DISSIPATED", 7, ""),
        ("Z...DISSIPATED", "Z...EAST OF ZERO DEGREES LONGITUDE", 7, ""),
        ("Z...DISSIPATED", "Z...DISSIPATED\nMAX WIND   0 KT...GUSTS   0 KT.", 7, ""),
        ("Z...DISSIPATED", "Z 27.0N 114.0W...REMNANT LOW", 7, "no wind for 2026-01-04 06:00"),
        ("KT...GUSTS", "KT..GUSTS", 7, ""),
        ("LOCATED NEAR", "LOCATED INLAND NEAR", 7, ""),
        ("GUSTS  35 KT.", "GUSTS  35 KT NEAR THE CENTER.", 7, ""),
        ("4 M SEAS....150NE 120SE  90SW 120NW.", "ALL QUADRANT RADII IN NAUTICAL MILES", 7, ""),
        ("AT 30/0600Z CENTER", "AT 30/0000Z CENTER", 7, ""),
        ("AT 30/0600Z CENTER", "AT 30/0900Z CENTER", 7, ""),
        ("OUTLOOK VALID 03/", "REQUEST FOR SHIP REPORTS NEAR 18.0N 107.0W\nOUTLOOK VALID 03/", 7, ""),
        (LAST, "", 6, "no position between 2026-01-02 06:00"),
        ("...CENTER LOCATED NEAR 18.0N", "...CENTER LOCATED NEAR 17.9N", 7, "The first is used"),
        ("WITH GUSTS TO 100", "WITH GUSTS TO  70", 7, "80 kt with gusts of 70 kt"),
    ],
)
def test_a_slip_is_read_with_a_warning_where_a_figure_is_in_doubt(old, new, points, doubt):
    assert old in ADVISORY
    storm = read(ADVISORY.replace(old, new))
    assert storm.points == RIGHT.points[:points]
    assert [doubt in str(each) for each in storm.doubts] == [True] * bool(doubt)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("ZELMA FORECAST", "ZELMA SPECIAL FORECAST"),
        ("ZELMA FORECAST", "ZELMA SP FORECAST"),
        ("EP212025", "EP2125"),
    ],
)
def test_a_heading_of_another_form_names_the_same_storm(old, new):
    assert read(ADVISORY.replace(old, new)) == RIGHT


def test_the_old_layout_is_cut_off_until_its_outlook_has_come():
    start = ADVISORY[: ADVISORY.index("FORECAST VALID 01/")] + "REQUEST FOR SHIP REPORTS NEAR 18.0N 107.0W"
    with pytest.raises(InputError, match="cut off"):
        read(start)
    assert read(start + "\nNEXT ADVISORY AT 30/1500Z").points == RIGHT.points[:4]


def test_a_correction_wins_wherever_it_stands():
    corrected = ADVISORY.replace("NUMBER   7", "NUMBER   7...CORRECTED").replace("19.0N", "19.2N")
    assert read(corrected + ADVISORY) == read(ADVISORY + corrected) == read(corrected) != RIGHT


def mail(body, subtype="plain", encoding="quoted-printable", attached=None):
    message = EmailMessage()
    message["Subject"] = "Fwd: Hurricane Zelma Forecast/Advisory Number 7"
    message.set_content(body, subtype=subtype, cte=encoding)
    if attached:
        message.add_attachment(attached.encode(), "application", "octet-stream", filename="zelma.txt")
    return message.as_bytes()


def chat(sender):
    at = ADVISORY.index("FORECAST VALID 31/")
    return f"{sender}{ADVISORY[:at]}{sender}¿Ya llegó el camión 2?\n{sender}{ADVISORY[at:]}"


SPACED = "Buenos días\n" + ADVISORY.replace("\n", " \n")
SENT = {
    "quoted-printable": mail(SPACED),
    "base64": mail(SPACED, encoding="base64").replace(b"\n", b"\r\n"),
    "padded lines": mail(SPACED.replace("\n", "")).replace(b"\n", b"  \r"),
    "no headers": quopri.encodestring(SPACED.encode()),
    "HTML": mail("<div>" + SPACED.replace("\n", "</div><div>&gt; ").replace(".GUSTS", ".GU<wbr>STS"), "html"),
    "attached": mail("See the file.", attached=ADVISORY),
    "quoted in part": ADVISORY + "\nYou wrote:\n" + ADVISORY[:900],
    "iPhone": chat("\u200e[30/12/25, 10:05:12] Almacén: "),
    "Android": chat("30/12/2025, 10:05\u202fa.\xa0m. - +52 612 000 0000: "),
    "WhatsApp Web": chat("[10:05 AM, 12/30/2025] Almacén: "),
    "Telegram": chat("Almacén, [30.12.2025 10:05]\n"),
}


@pytest.mark.parametrize("form", SENT)
def test_it_reads_the_same_however_it_was_sent(form):
    assert read(SENT[form]) == RIGHT


def test_one_cut_off_inside_a_mail_is_refused():
    with pytest.raises(InputError, match="cut off"):
        read(mail(ADVISORY[: ADVISORY.index("FORECAST VALID 31/")]))


@pytest.mark.parametrize(
    ("file", "count", "last", "doubts"),
    [
        ("norma15-dissipated-gap/advisory.txt", 6, (24.7, -107.0, 35), 1),
        ("dissipated-two-dots/advisory.txt", 1, (17.7, -100.6, 30), 0),
        ("dissipated-with-position/advisory.txt", 1, (16.7, -126.0, 25), 0),
        ("longitude-without-zero/advisory.txt", 9, (55.8, 14.9, 30), 0),
        ("repeat-differs-by-tenth/advisory.txt", 9, (20.4, -131.3, 45), 1),
        ("gusts-below-wind/advisory.txt", 8, (25.1, -72.6, 45), 4),
        ("outlook-dropped/advisory.txt", 6, (23.2, -109.8, 90), 0),
        ("eml-upload/mail.eml", 6, (18.3, -102.0, 30), 0),
        ("whatsapp-two-messages/paste.txt", 6, (18.3, -102.0, 30), 0),
        ("deck-blank-radii/b.dat", 4, (17.1, -64.8, 35), 0),
        ("atcf-short-lines/best.dat", 3, (21.5, -109.0, 70), 0),
    ],
)
def test_the_real_ones(file, count, last, doubts):
    (listed,) = list_file(shared(f"storms/hard/{file}"))
    storm = listed.read()
    end = storm.points[-1]
    assert (len(storm.points), (end.lat, end.lon, end.wind_kt), len(storm.doubts)) == (count, last, doubts)


def test_a_longitude_without_its_zero():
    text = ADVISORY[: ADVISORY.index("FORECAST VALID 31/")] + "$$"
    storm = read(text.replace("107.", "   .").replace("106.8", "   .1"))
    assert [point.lon for point in (storm.earlier, *storm.points)] == [-0.1, 0, -0.7]


def test_short_deck_lines_have_no_radii():
    ends = "", ",  990", ",  985, HU", ",     , TD, , , , , , , , UNNAMED", ", 990, TS,   0,    ,"
    ends += ", 990, TS,  34, NEQ, , , , ,", ", -999, TS, -999, , -999, -999, -999, -999, 1008"
    deck = [
        f"EP, 08, 1994080{day}00,   , BEST,   0, 205N, 1080W,  60{end}" for day, end in enumerate(ends, 1)
    ]
    assert [point.radii for point in read("\n".join(deck)).points] == [(None, None, None)] * 7
    with pytest.raises(InputError, match="cut off"):
        read(deck[0] + ", 990, TS,  34, NEQ,  60,  4")


def test_nhcs_odds_are_taken_only_from_the_same_advisory_and_from_whole_rows():
    odds = read(TABLE + ADVISORY).official_odds
    assert (odds[0], len(odds)) == (OfficialOdds("SAN JOSE CABO", 0.34, 0.05, 0), 4)
    assert read(ADVISORY + TABLE.replace("NUMBER   7", "NUMBER   6")).official_odds == ()
    assert read(ADVISORY + TABLE[:-40]).official_odds == odds[:3]


def test_nhcs_names_match_only_the_place_that_they_mean():
    places = [
        ("San José del Cabo", 23.06, -109.7),
        ("San José", 24.0, -110.0),
        ("Puerto Vallarta", 20.6, -105.2),
        ("Loreto", 26.0, -111.3),
        ("Loreto", 22.3, -102.0),
        ("La Paz", -16.5, -68.1),
    ]
    matched = match_places(read(ADVISORY + TABLE), places)
    assert {name: odds.place for name, odds in matched.items()} == {
        "San José del Cabo": "SAN JOSE CABO",
        "Puerto Vallarta": "P VALLARTA",
    }
    # Loreto in Zacatecas is as near to the storm as the one that NHC means.
    assert [bool(match_places(read(ADVISORY + TABLE), [each])) for each in places[3:5]] == [True, False]


def test_every_real_table_of_odds_is_read_as_printed():
    folder = shared("storms/wind-odds")
    for name, rows in pd.read_csv(folder / "pairs.csv").groupby("advisory_file"):
        texts = (folder / name).read_text(), (folder / name.replace("fstadv", "wndprb")).read_text()
        ours = {odds.place: (odds.p34, odds.p50, odds.p64) for odds in read("".join(texts)).official_odds}
        for row in rows.itertuples():
            assert ours[" ".join(row.place.split())] == (row.nhc_p34, row.nhc_p50, row.nhc_p64), name
