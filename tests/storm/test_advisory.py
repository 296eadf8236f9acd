import gzip
import html
import io
import quopri
import re
import textwrap
import zipfile
from datetime import UTC, datetime

import pytest

from core.storm.reading import list_file
from core.storm.track import Point
from core.wording.problems import InputError
from tests.support import shared
from tests.support.advisories import ADVISORY, NEXT_ADVISORY, read

PAGE = f"<html><title>Zelma Forecast/Advisory Number 7</title><body>{'menu ' * 60}<pre>{ADVISORY}</pre></body></html>"


def feed(*texts):
    items = "".join(
        f"<item><description><![CDATA[<pre>{text}</pre>]]></description></item>" for text in texts
    )
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<rss version="2.0"><channel>{items}</channel></rss>'


def word_document(text):
    """Word ends a run of text anywhere, even inside a figure."""
    runs = [[line[:10], line[10:]] for line in text.splitlines()]
    body = "".join(f"<w:p><w:r><w:t>{a}</w:t></w:r><w:r><w:t>{b}</w:t></w:r></w:p>" for a, b in runs)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", f'<w:document xmlns:w="urn:word">{body}</w:document>')
    return file.getvalue()


def rtf(text, line_end):
    return (
        r"{\rtf1\ansi\ansicpg1252{\fonttbl\f0\fmodern Courier;}\f0\fs24 " + text.replace("\n", line_end) + "}"
    )


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


def test_an_advisory_over_the_turn_of_the_year():
    storm = read(ADVISORY)
    assert (storm.id, str(storm.title), storm.basin) == ("EP212025", "Zelma, advisory 7", "EP")
    assert (storm.issued, storm.leads) == (utc(2025, 12, 30, 9), [3, 12, 24, 36, 48, 72, 96])
    assert storm.points[0].radii == ((110, 100, 70, 90), (50, 40, 30, 40), (25, 20, 0, 15))
    assert storm.points[4] == Point(
        utc(2026, 1, 1, 6), 23.1, -109.9, 90, ((110, 100, 70, 90), (50, 50, 40, 40), None), "INLAND"
    )
    assert storm.points[-1] == Point(utc(2026, 1, 3, 6), 26.5, -113.8, 25, remark="POST-TROP/REMNT LOW")


TYPESET = "Buenos días\n" + ADVISORY.replace("...", "…").replace("  ", "\xa0 ")
SAME = {
    "pasted from a page, saved as ANSI": TYPESET.encode("cp1252"),
    "pasted from a page, saved on an old Mac": TYPESET.encode("mac_roman"),
    "pasted from a page, saved for DOS": TYPESET.replace("…", "...").encode("cp850"),
    "pasted from a page, in a Windows-1252 mail": b"Content-Transfer-Encoding: quoted-printable\n\n"
    + quopri.encodestring(TYPESET.encode("cp1252")),
    "encoded twice": TYPESET.encode().decode("cp1252"),
    "UTF-16 with a lost accent": f"voilà, d\ufffdas\n{TYPESET}".encode("utf-16"),
    "entities without tags": ADVISORY.replace("  ", "&nbsp; "),
    "Word": word_document(TYPESET),
    "TextEdit": rtf(ADVISORY.replace("...", r"\'85").replace("  ", r"\'a0 "), "\\\n"),
    "WordPad": rtf(ADVISORY.replace("...", r"\u8230?").replace("  ", r"\~ "), "\\par\r\n"),
    "Windows": ADVISORY.replace("\n", "\r\n").encode("utf-16"),
    "rewrapped": textwrap.fill(ADVISORY, 37, break_long_words=False, break_on_hyphens=False),
    "quoted in a mail": textwrap.indent(ADVISORY, "> > "),
    "word processor": ADVISORY.replace("...", "…").replace(" ", "\xa0").title(),
    "2004 date line": ADVISORY.replace("0900 UTC", "0900Z"),
    "no footer": ADVISORY[: ADVISORY.index("NEXT ADVISORY")],
    "web page": PAGE,
    "line breaks as tags": html.escape(ADVISORY).replace("\n", "<br/>").replace("  ", "&nbsp; "),
    "web archive": b'Content-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\n'
    b"Content-Transfer-Encoding: quoted-printable\n\n" + quopri.encodestring(PAGE.encode()) + b"\n--b--\n",
    "feed": feed("Hurricane Zelma Advisory Number 7", ADVISORY),
    "gzip": gzip.compress(ADVISORY.encode()),
}


@pytest.mark.parametrize("form", SAME)
def test_it_reads_the_same_however_it_was_saved(form):
    assert read(SAME[form]) == read(ADVISORY)


def test_a_feed_with_two_storms_asks_which():
    both = feed(ADVISORY, NEXT_ADVISORY.replace("ZELMA", "YAGO").replace("EP21", "EP20"))
    with pytest.raises(InputError, match=r"--storm.*Zelma \(EP212025\), Yago \(EP202025\)"):
        read(both)
    assert read(both, "yago").advisory == "8"


def test_an_advisory_cut_off_anywhere_is_refused():
    for length in range(ADVISORY.index("DISSIPATED") + len("DISSIPATED")):
        with pytest.raises(InputError):
            read(ADVISORY[:length])


def test_a_stray_character_never_changes_the_track_unseen():
    def figures(storm):
        return [(point.time, point.lat, point.lon, point.wind_kt, point.radii) for point in storm.points]

    right, refused = figures(read(ADVISORY)), 0
    for at in range(ADVISORY.index("HURRICANE ZELMA"), len(ADVISORY)):
        try:
            assert figures(read(f"{ADVISORY[:at]}#{ADVISORY[at + 1 :]}")) == right, ADVISORY[
                at - 20 : at + 20
            ]
        except InputError:
            refused += 1
    assert refused > 900


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("20.3N 108.5W", "20.3N 18.5W", "No storm moves as far"),
        ("20.3N 108.5W", "20.3N 1O8.5W", "garbled at “FORECAST VALID 31/0600Z"),
        ("MAX WIND  45", "MAX WIND  4", "garbled"),
        ("TUE DEC 30", "TUE DEC 20", "garbled at “0900 UTC TUE DEC 20 2025”"),
        ("DEC 30", "FEB 30", "garbled"),
        ("31/1800Z", "30/1800Z", "missing or out of order"),
        (re.search(r"FORECAST VALID 31/0600Z.*?\n\n", ADVISORY, re.DOTALL)[0], "", "missing or out of order"),
        ("REPEAT...CENTER LOCATED NEAR 18.0N", "REPEAT...CENTER LOCATED NEAR 13.0N", "garbled"),
        (ADVISORY[: ADVISORY.index("HURRICANE CENTER LOCATED")], "", "heading is missing"),
    ],
)
def test_damage_is_named(old, new, said):
    with pytest.raises(InputError, match=said):
        read(ADVISORY.replace(old, new))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "BULLETIN\nHurricane Zelma Intermediate Advisory Number 7A",
            "Public Advisory.*Get the Forecast/Advisory",
        ),
        ("BOLETÍN\nHuracán Zelma Advertencia Número 7", "Public Advisory"),
        ("Hurricane Zelma Discussion Number 7", "does not give a track.*Get the Forecast/Advisory"),
        ("Dear all, it looks bad.", "No storm was found"),
        ("", "No storm was found"),
        (word_document(""), "No storm was found"),
        (word_document(ADVISORY)[:200], "cut off or damaged"),
        (b"%PDF-1.7\n", "A PDF or a picture cannot be read. Copy the advisory's text"),
        (b"\x89PNG\r\n\x1a\n\0", "A PDF or a picture"),
        (feed(ADVISORY)[:900], "cut off or damaged"),
        ('<!DOCTYPE rss [<!ENTITY a "b">]><rss>&a;</rss>', "cut off or damaged"),
        (gzip.compress(ADVISORY.encode())[:200], "cut off or damaged"),
    ],
)
def test_other_things_are_told_apart(text, said):
    with pytest.raises(InputError, match=said):
        read(text)


def test_the_central_pacific_and_the_date_line():
    text = NEXT_ADVISORY.replace("EP21", "CP01").replace("108.0W", "178.0W").replace("109.6W", "179.6W")
    storm = read(text.replace("111.6W", "178.4E").replace("113.6W", "176.4E"))
    assert (storm.basin, [point.lon for point in storm.points]) == ("CP", [-178, -179.6, 178.4, 176.4])


def as_printed(text):
    """The figures of an advisory, taken line by line from their columns: another way than the product's."""
    points = []
    for line in text[text.index("FORECAST/ADVISORY") :].splitlines():
        words = line.replace("...", " ").split()
        if "CENTER LOCATED NEAR" in line and not points:
            lat, lon, _at, time = words[words.index("NEAR") + 1 :][:4]
            points.append([time, lat, lon])
        elif line.startswith(("FORECAST VALID", "OUTLOOK VALID")) and words[3][0].isdigit():
            points.append(words[2:5])
        elif line.startswith("MAX "):
            points[-1].append(float(words[words.index("KT") - 1]))
        elif line.startswith(("34 KT.", "50 KT.", "64 KT.")):
            points[-1].append(
                (int(line[:2]), tuple(float(each[:-2]) for each in line[5:].strip(". ").split()))
            )
    return points


def test_every_real_advisory_is_read_as_printed():
    folder = shared("storms")
    files = [*folder.glob("advisories/*/*"), *folder.glob("other/*fstadv*"), *folder.glob("other/*.xml")]
    assert len(files) == 98
    for file in files:
        (listed,) = list_file(file)
        storm, text = listed.read(), file.read_text(encoding="latin-1")
        assert [
            [f"{each.time:%d/%H%M}Z", f"{each.lat}N", f"{-each.lon}W", each.wind_kt]
            + [(kt, radii) for kt, radii in zip((64, 50, 34), reversed(each.radii), strict=True) if radii]
            for each in storm.points
        ] == as_printed(text), file.name
        assert storm.id in text
        assert f"{storm.issued:%a %b %d %Y}".upper() in text
        assert storm.leads == sorted(storm.leads) and storm.leads[-1] <= 120


def test_the_real_public_advisory_is_recognised():
    with pytest.raises(InputError, match="This is a Public Advisory"):
        list_file(shared("storms/other/olaf2021_003.ep152021.fst"))
