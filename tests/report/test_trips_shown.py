import io
import re
from dataclasses import replace
from datetime import UTC, datetime

import pandas as pd
from pypdf import PdfReader

from core.analysis.assessment import assess, at_a_glance
from core.analysis.response_to_carry_out import around_closures
from core.analysis.trips import trips_for
from core.analysis.trips_review import review_trips
from core.case.files.reading import read_case
from core.case.model import Center
from core.case.outcome import scenario_outcome
from core.optimize.request import Priorities, Request
from core.optimize.solve import solve
from core.report import tables
from core.report.briefing import key_figures
from core.report.exports import dispatch_files, plan_files
from core.report.local_time import clock, from_wall_clock, suggested_start
from core.report.map.trip_scene import trip_scene
from core.report.trip_files import trip_files
from core.report.trips.truck_chart import truck_chart
from core.report.trips.whole_trucks import WholeTrucks
from core.trips.results import Leg, Schedule, Stop, Trip
from tests.support import three_towns

FRACTION = re.compile(r"\d\.\d+ (trucks?|trips?)\b|truckload", re.IGNORECASE)


def round_trip(center, *places, km=1e4):
    ends = center, *places, center
    legs = tuple(Leg(ends[n], ends[n + 1], n, n + 1, km, 1.0) for n in range(len(ends) - 1))
    stops = tuple(Stop(place, 1.0, hour, hour) for hour, place in enumerate(places, 1))
    return Trip(center, 1, 20.0, stops, legs)


def tags(scene):
    return {marker.label: marker.symbol[-1].text for marker in scene.markers}


def test_stops_are_numbered_in_order_and_among_several_trips_by_trip():
    case, first, second = three_towns(), round_trip("A", "C", "B"), round_trip("A", "B")
    assert tags(trip_scene(case, {1: first})) == {"Alba": "", "Cabo": "1", "Brisa": "2"}
    assert tags(trip_scene(case, {1: first, 2: second})) == {"Alba": "", "Cabo": "1.1", "Brisa": "1.2, 2.1"}


def test_a_leg_goes_round_the_sea():
    case = read_case("odile")
    ids = {place.name: place.id for place in case.places}
    scene = trip_scene(case, {1: round_trip(ids["La Paz"], ids["Hermosillo"])})
    assert all(leg.bends and not leg.by_sea for leg in scene.legs)
    ferry = trip_scene(case, {1: round_trip(ids["Topolobampo"], ids["La Paz"], km=220.0)})
    assert all(leg.by_sea and not leg.bends for leg in ferry.legs)


def test_a_truck_that_goes_twice_has_one_row():
    trip = round_trip("A", "B")
    chart = truck_chart(three_towns(), Schedule((trip, trip, replace(trip, truck=2))), None)
    assert chart.layout.yaxis.ticktext == ("Alba, truck 1", "Alba, truck 2")
    assert chart.data[0].y == (0, 0, 1)


def test_hours_stay_true_when_the_clocks_change():
    case = three_towns(timezone="America/New_York")
    start = from_wall_clock(case, datetime(2026, 10, 31, 22, 0))
    assert clock(case, start, 6.5) == "Sun 1 Nov, 03:30"
    assert clock(case, None, 6.5) == "+6.5 h"


def test_a_forecast_suggests_landfall_from_the_place_likeliest_to_be_hit():
    case = three_towns()
    assert suggested_start(case) is None
    alba, brisa, cabo = case.places
    brisa = replace(brisa, hit_chance=0.2, winds_from_utc="2026-09-14T01:00:00+00:00")
    cabo = replace(cabo, hit_chance=0.9, winds_from_utc="2026-09-14T15:40:00+00:00")
    assert suggested_start(replace(case, places=(alba, brisa, cabo))) == datetime(2026, 9, 15, 3, tzinfo=UTC)


def test_with_a_forecast_the_ranges_leave_out_storms_of_no_probability():
    def cost_detail(case):
        plan = solve(case, Request())
        return key_figures(case, plan.response, assess(case, plan))[-1].detail

    case = three_towns(advisory="Odile 15")
    north, south = case.scenarios
    with_past = replace(case, scenarios=(north, replace(south, probability=0.0)))
    assert cost_detail(with_past) == cost_detail(replace(case, scenarios=(north,))) != cost_detail(case)


def test_no_table_or_pdf_has_a_fraction_of_a_truck():
    case = three_towns(truck_t=7.0)
    assessment = assess(case, solve(case, Request()))
    response = assessment.plan.response
    files = {
        **dispatch_files(case, response, Priorities()),
        **plan_files(assessment),
        **trip_files(case, response, trips_for(case, response, "food")),
    }
    for name in ("plan.pdf", "dispatch.pdf", "waybills.pdf"):
        text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(files[name]())).pages)
        assert "Alba" in text and not FRACTION.search(text)
    for table in (tables.flows_table, tables.centers_table, tables.places_table):
        assert not [name for name in table(case, response).select_dtypes(float) if "truck" in name]
    assert pd.read_csv(io.BytesIO(files["flows.csv"]())).eval("abs(truckloads * 7 - tonnes) < 1e-3").all()


def test_the_printed_plan_gives_whole_trucks_and_says_that_they_break_the_budget():
    """By weight, 30 t to Brisa and 10 t to Cabo cost 160. In trucks of 20 t they cost more."""
    towns = three_towns(donations=100.0, budget=170.0)
    case = replace(towns, centers=(Center("A", 100.0),), lanes=towns.lanes[:2], scenarios=towns.scenarios[:1])
    plan = solve(case, Request(approach="known", scenario="north"))
    trucks = WholeTrucks(case, plan.response, review_trips(case, plan.response, "food"))
    for pdf in (
        plan_files(at_a_glance(case, plan), trucks=lambda: trucks)["plan.pdf"],
        dispatch_files(case, plan.response, Priorities(), trucks=lambda: trucks)["dispatch.pdf"],
    ):
        text = " ".join(PdfReader(io.BytesIO(pdf())).pages[0].extract_text().split())
        assert text.count("In whole trucks:") == 2
        assert "over budget" in text and "above the budget of 170 MXN" in text


def test_a_published_plan_waits_for_the_ferry_before_its_checks_are_in():
    case = read_case("odile-ferry")
    plan = solve(case, Request(approach="sb"))
    closing = [each for each in plan.responses if scenario_outcome(case, each.outcome.scenario).closed]
    assert closing
    for blind in closing:
        seeing = around_closures(case, plan, blind)
        assert seeing.outcome.closed == scenario_outcome(case, blind.outcome.scenario).closed
        assert around_closures(case, plan, blind, [seeing]) is around_closures(case, plan, seeing) is seeing
