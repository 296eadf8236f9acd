from dataclasses import replace

import numpy as np
import pytest

from core.analysis.advisory_comparison import plans_for
from core.analysis.assessment import at_a_glance
from core.case.departure_deadlines import dispatch_by
from core.case.model import Lane
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.briefing import brief
from core.report.compare.exports import report_files
from core.report.exports import plan_files
from core.report.storm import sentences as words
from core.report.storm.changes import changes_report
from core.report.storm.map_scene import storm_scene
from core.report.tables import flows_table
from core.sheets.read_cell import utc_text
from core.storm.apply_forecast import with_forecast
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from tests.support import HOSTILE_NAMES, three_towns
from tests.support.advisories import ADVISORY, NEXT_ADVISORY, read
from tests.support.reports import text_of


def with_winds(timezone=None, **arrivals):
    """From Alba it is 2 h to Brisa, and 10 h to Cabo by way of Brisa. The advisory is from 03:00 UTC."""
    case = three_towns(advisory="Zelma, advisory 7", advisory_utc="2026-01-01T03:00Z", timezone=timezone)
    places = [
        replace(
            place,
            hit_chance=0.5,
            winds_from_utc=arrivals.get(place.id) and f"2026-01-01T{arrivals[place.id]}Z",
        )
        for place in case.places
    ]
    lanes = Lane("A", "B", 2.0, hours=2.0), Lane("A", "C", 10.0, hours=10.0, via=("B",))
    return replace(case, places=tuple(places), centers=case.centers[:1], lanes=lanes)


@pytest.mark.parametrize(
    ("arrivals", "deadline"),
    [
        ({"C": "20:00"}, "10:00"),
        ({"C": "20:00", "B": "09:00"}, "07:00"),
        ({"C": "20:00", "B": "09:00", "A": "06:00"}, "06:00"),
        ({"B": "23:00"}, "21:00"),
    ],
)
def test_a_load_must_be_ahead_of_the_winds_all_the_way(arrivals, deadline):
    assert utc_text(dispatch_by(with_winds(**arrivals), "A", "C")) == f"2026-01-01T{deadline}Z"


def test_deadlines_are_local_and_past_ones_are_flagged():
    case = with_winds("America/Mazatlan", C="12:00", B="09:00")
    plan = solve(case, Request(equity=True))
    flows = flows_table(case, plan.response).set_index("place")
    assert flows["dispatch_by"].to_dict() == {
        "A": "",
        "B": "2026-01-01 00:00 MST",
        "C": "2025-12-31 19:00 MST",
    }
    assert flows["already_past"].to_dict() == {"A": False, "B": False, "C": True}
    printed = text_of(plan_files(at_a_glance(case, plan))["plan.pdf"]())
    for expected in (
        "Forecast: Zelma, advisory 7 · Wed 31 Dec 2025, 20:00 MST",
        "Already past: Wed 31 Dec, 19:00",
        "dispatch from Alba to Brisa by Thu 1 Jan, 00:00 MST",
        "1 load of 26.7 t could meet the winds",
        "does not replace official warnings",
    ):
        assert expected in printed


def test_utc_is_named_when_the_case_has_no_time_zone():
    case = with_winds(C="20:00")
    printed = text_of(plan_files(at_a_glance(case, solve(case, Request(equity=True))))["plan.pdf"]())
    assert (
        "Thu 1 Jan, 10:00 UTC" in printed and "Times are in UTC, because the case has no time zone" in printed
    )


def test_a_place_added_since_the_forecast_is_not_taken_as_safe():
    case = with_winds()
    places = replace(case.places[1], hit_chance=0.0), replace(case.places[2], hit_chance=None)
    case = replace(
        case, places=(case.places[0], *places), settings=replace(case.settings, threatened_only=True)
    )
    briefing = brief(at_a_glance(case, solve(case, Request())))
    assert "1 of the 2 with extra need" in briefing.storm[0]
    assert "The forecast was accepted without Cabo" in briefing.warnings[0]


@pytest.mark.parametrize("name", HOSTILE_NAMES[:3])
def test_a_storms_name_stays_text(name):
    case, texts = three_towns(), (ADVISORY, NEXT_ADVISORY)
    before, after = (outlook_for(case, read(text.replace("ZELMA", name)), Impact()) for text in texts)
    assert words.storm_line(case, after.storm).startswith(f"{name.title()}, advisory 8")
    plans = plans_for([with_forecast(case, each) for each in (before, after)], Request(approach="sb"))
    pdf, *_tables = report_files(changes_report(case, before, after, plans)).values()
    assert f"Since “{name.title()}, advisory 7”, the chance of a hit at Cabo has gone" in text_of(pdf())


def test_the_cone_is_as_wide_as_nhcs_and_unbroken_at_the_date_line():
    storm = read("time_utc,lat,lon,wind_kt\n2026-09-01,0,-175,80\n2026-09-03,0,175,80\n")
    cone, line = (
        np.array(each.points)
        for each in storm_scene(three_towns(), outlook_for(three_towns(), storm, Impact()), 34).overlays
    )
    assert line[:, 1].tolist() == [-175, -185]
    # The radius at 48 h is 56 nmi, and a degree is 60.
    assert (cone[:, 0].max(), cone[:, 1].min()) == pytest.approx((56 / 60, -185 - 56 / 60), abs=0.01)
