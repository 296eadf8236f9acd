import io
import random
from dataclasses import replace
from datetime import UTC, datetime
from itertools import pairwise
from xml.etree.ElementTree import fromstring

import pytest
from pypdf import PdfReader

from core.case.files.reading import read_case
from core.case.model import Crossing, Place
from core.optimize.request import Request
from core.optimize.results import Flow
from core.optimize.solve import solve
from core.report.pdf.waybills import waybills_pdf
from core.report.trip_files import trip_files
from core.report.trips.chat_text import chat_text
from core.report.trips.gpx import trips_gpx
from core.report.waybill.parcels import Load, loads_of, parcel_note
from core.trips.results import Leg, Schedule, Stop, Trip
from core.wording.units import shown_in
from tests.support import HOSTILE_NAMES, three_towns, with_hostile_names

ALBA, BRISA, CABO = three_towns().places
# Brisa is moved ashore, so that no trip needs a ferry.
CASE = replace(
    three_towns(timezone="America/Mazatlan"), places=(ALBA, replace(BRISA, lat=23.5, lon=-110.1), CABO)
)
# 20:00 on Monday in the case's zone.
START = datetime(2025, 9, 16, 3, 0, tzinfo=UTC)
GPX = "{http://www.topografix.com/GPX/1/1}"


def round_trip(center, loads, truck=1):
    """Each leg takes 2 h and 100 km, and each stop the default half hour."""
    places = [center, *loads, center]
    legs = [Leg(*ends, 2.5 * at, 2.5 * at + 2, 100.0, 0.0) for at, ends in enumerate(pairwise(places))]
    stops = [Stop(leg.end, loads[leg.end], leg.arrives, leg.arrives) for leg in legs[:-1]]
    return Trip(center, truck, 20.0, tuple(stops), tuple(legs))


SCHEDULE = Schedule((round_trip("A", {"B": 12.345, "C": 7.655}), round_trip("B", {"C": 3.0})))


@pytest.fixture(scope="module")
def response():
    flows = Flow("A", "A", 10.0), Flow("A", "B", 12.345), Flow("A", "C", 7.655), Flow("B", "C", 3.0)
    return replace(solve(CASE, Request()).response, stock={"A": 32.0, "B": 3.0}, flows=flows)


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def test_parcels_are_whole_add_up_and_never_outweigh_the_load():
    draw = random.Random(12)
    for _ in range(300):
        kg, parts = draw.uniform(1, 30), [draw.uniform(0, 3) for _ in range(draw.randint(1, 9))]
        loads = loads_of(three_towns(parcel_kg=kg), parts)
        total = sum(loads, Load())
        assert 0 <= 1000 * sum(parts) - total.parcels * kg < kg
        assert total.steps == round(1000 * sum(parts))
        assert all(abs(load.parcels - 1000 * part / kg) < 1 for load, part in zip(loads, parts, strict=True))


def test_no_parcel_is_lost_to_floating_point():
    assert [loads_of(CASE, [n * 0.01 - 1e-12])[0].parcels for n in range(1, 200)] == list(range(1, 200))


def test_only_a_default_parcel_is_called_an_assumption():
    assert parcel_note(CASE).startswith("A parcel is assumed to weigh 10 kg.")
    assert parcel_note(three_towns(parcel_kg=12.5)) == "A parcel weighs 12.5 kg."


def test_a_chat_text_has_all_that_a_driver_needs():
    *lines, notes = chat_text(CASE, SCHEDULE, 1, START).splitlines()
    assert lines == [
        "Trip 1: truck 1 of Alba",
        "2,000 parcels (20 t) on a truck of 20 t. 300 km there and back.",
        "Leave: Mon 15 Sep, 20:00",
        "1) Brisa, Mon 15 Sep, 22:00: 1,235 parcels (12.345 t)",
        "2) Cabo, Tue 16 Sep, 00:30: 765 parcels (7.655 t)",
        "Back in Alba: Tue 16 Sep, 03:00",
    ]
    assert "estimates" in notes


def test_without_a_start_times_count_from_landfall_and_pounds_are_pounds():
    with shown_in("us"):
        text = chat_text(CASE, SCHEDULE, 2)
    assert "1) Cabo, +2 h: 300 parcels (6,614 lb)" in text
    assert all(words in text for words in ("124 mi", "22.05 lb", "hours after landfall"))


def test_the_driver_is_told_of_a_wait_and_a_crossing(response):
    case, trip = replace(CASE, crossings=(Crossing("B", "C", 2.0),)), SCHEDULE.trips[0]
    there, on, back = trip.legs
    legs = there, replace(on, leaves=9.0, arrives=11.0, by_sea=True), replace(back, leaves=11.5, via=("B",))
    stops = trip.stops[0], replace(trip.stops[1], arrives=11.0)
    schedule = Schedule((replace(trip, legs=legs, stops=stops),))
    for text in chat_text(case, schedule, 1), pages_of(waybills_pdf(case, response, schedule))[-1]:
        told = "Wait in Brisa until +9 h", "by sea from Brisa to Cabo", "Go through Brisa"
        assert sorted(told, key=text.index) == list(told)
        assert text.count("Wait in") == 1


def test_a_ferry_that_the_lanes_do_not_mark_is_still_mentioned():
    odile = read_case("odile")
    ids = {place.name: place.id for place in odile.places}
    trip = round_trip(ids["Culiacán"], {ids["La Paz"]: 20.0})
    legs = tuple(replace(leg, km=433.0, via=(ids["Topolobampo"],)) for leg in trip.legs)
    text = chat_text(odile, Schedule((replace(trip, legs=legs),)), 1)
    assert "From Topolobampo to La Paz seems to be over water" in text
    assert text.count("over water") == 2


def test_a_short_lane_over_land_is_not_taken_for_a_ferry():
    trip = round_trip("A", {"B": 1.0})
    trip = replace(trip, legs=tuple(replace(leg, km=1.0) for leg in trip.legs))
    assert "ferry" not in chat_text(CASE, Schedule((trip,)), 1)


def test_each_warehouse_and_each_trip_has_its_own_page(response):
    overview, alba, brisa, first, second = pages_of(waybills_pdf(CASE, response, SCHEDULE, START))
    assert "Total 2,300 23 t" in overview
    assert "2 Cabo 765 7.655 t ☐ 1 Brisa 1,235 12.345 t Total 2,000 20 t" in alba
    assert "Keep for Alba itself: 1,000 parcels (10 t)" in alba
    assert "sends nowhere: 2 t" in alba
    assert "Loading list: Brisa" in brisa
    assert "Keep for" not in brisa
    assert first.index("Brisa 100 km") < first.index("Cabo 100 km")
    assert all(
        words in second for words in ("Trip 2", "Driver", "Plate", "Received by", "22:00", "estimates")
    )


def test_a_load_left_out_is_named_and_no_trips_is_no_error(response):
    schedule = Schedule((), left_out=(Flow("B", "C", 3.0),))
    overview, _alba, brisa = pages_of(waybills_pdf(CASE, response, schedule))
    assert "No truck has to leave" in overview
    assert "do not load: 300 parcels (3 t) for Cabo" in brisa


def test_a_long_trip_runs_on_under_its_number_and_loses_no_stop(response):
    towns = [Place(f"t{n}", f"Town{n} " + "long " * 60, 23.5 + n / 90, -110.2, 1.0, 0.0) for n in range(40)]
    case = replace(CASE, places=(*CASE.places, *towns))
    schedule = Schedule((round_trip("A", {town.id: 0.5 for town in towns}),))
    sheets = [page for page in pages_of(waybills_pdf(case, response, schedule)) if "Received by" in page]
    assert len(sheets) > 1
    assert all("Stops of trip 1" in page for page in sheets)
    assert all(f"{n + 1} Town{n} " in " ".join(sheets) for n in range(40))


def test_names_stay_text_in_every_file(response):
    files = {name: make() for name, make in trip_files(with_hostile_names(CASE), response, SCHEDULE).items()}
    assert list(files) == ["waybills.pdf", "trips.csv", "trips.gpx", "trips.txt"]
    sheet, points = pages_of(files["waybills.pdf"])[3], fromstring(files["trips.gpx"]).findall(f"{GPX}wpt")
    assert tuple(point.findtext(f"{GPX}name") for point in points) == HOSTILE_NAMES[:3]
    assert all(name in sheet and name in files["trips.txt"].decode() for name in HOSTILE_NAMES[:3])


def test_gpx_keeps_the_schemas_order_and_has_times_in_utc():
    def tags(element):
        return [child.tag.removeprefix(GPX) for child in element]

    root = fromstring(trips_gpx(CASE, SCHEDULE, START))
    assert tags(root) == ["metadata", "wpt", "wpt", "wpt", "rte", "rte"]
    assert tags(root[4]) == ["name", "desc", "number", *["rtept"] * 4]
    assert tags(root[4][4]) == ["time", "name", "desc"]
    assert [child.text for child in root[4][4][:2]] == ["2025-09-16T05:00:00Z", "1. Brisa"]
    one = fromstring(trips_gpx(CASE, SCHEDULE, only=2))
    assert [each.text for each in one.iter(f"{GPX}number")] == ["2"]
    assert not list(one.iter(f"{GPX}time"))


def test_files_hold_across_180_degrees_and_with_control_characters(response):
    moved = zip(CASE.places, (179.4, 180.0, -179.9), strict=True)
    case = replace(
        CASE, places=tuple(replace(p, lat=-16.8, lon=lon, name=f"{p.id}\x0b&\n") for p, lon in moved)
    )
    points = fromstring(trips_gpx(case, SCHEDULE)).findall(f"{GPX}wpt")
    assert [(float(each.get("lon")), each[0].text) for each in points] == [
        (179.4, "A &"),
        (-180.0, "B &"),
        (-179.9, "C &"),
    ]
    # The scale bar of a map of these 75 km, and not of one that goes round the world.
    assert " 10 km ↑ N" in pages_of(waybills_pdf(case, response, SCHEDULE))[3]
